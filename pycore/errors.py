"""Errors: the one error and the one warning that pycore raises."""


class DesignError(ValueError):
    """A request that cannot be met. The message gives the value, the rule and a fix."""


class DesignWarning(UserWarning):
    """A result that is what was asked for, but probably not what was wanted."""
