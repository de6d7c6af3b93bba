"""Errors: what pycore raises, and what it warns of."""


class DesignError(ValueError):
    """A request that cannot be met. The message gives the value, the rule and a fix."""


class NoDesignError(DesignError):
    """A search tried every length that it may, and no filter passed."""


class DesignWarning(UserWarning):
    """A result that is what was asked for, but probably not what was wanted."""
