"""How the problems write their numbers and their working."""

from collections.abc import Iterable


def listed(values: Iterable[float]) -> str:
    """A sequence, for use inside mathematics."""
    return "(" + ", ".join(f"{value:g}" for value in values) + ")"


def term(value: float) -> str:
    """A number that can follow an operator: a negative one gets brackets."""
    return f"({value:.4g})" if value < 0 else f"{value:.4g}"


def steps(*lines: str) -> str:
    """A numbered list."""
    return "\n".join(f"{number}. {line}" for number, line in enumerate(lines, 1))
