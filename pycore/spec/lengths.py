"""Finding the shortest length that passes a test, if all longer ones of its parity pass too."""

from collections.abc import Callable

from .bands import Spec


def _first_passing(test: Callable[[int], bool], lengths: range, guess: int) -> int | None:
    """The first length that passes, if all later ones do: stride out from a guess, then bisect."""
    fails, passes = -1, len(lengths)
    i, stride = (guess - lengths.start) // lengths.step, 1 + guess // 200
    while passes - fails > 1:
        i = min(max(i, fails + 1), passes - 1)
        if test(lengths[i]):
            passes = i
            i = max(i - stride, (fails + passes) // 2)
        else:
            fails = i
            i = min(i + stride, (fails + passes) // 2)
        stride *= 2
    return lengths[passes] if passes < len(lengths) else None


def shortest_length(spec: Spec, test: Callable[[int], bool], guess: int, most: int) -> int | None:
    """The first length of either parity that passes."""
    odd = _first_passing(test, range(1, most + 1, 2), guess)
    if spec.needs_odd_length:
        return odd
    return _first_passing(test, range(2, odd or most + 1, 2), odd or most) or odd
