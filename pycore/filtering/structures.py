"""The same filter as a cascade of short sections, or as a lattice."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .. import validate
from ..analysis import zeros
from ..errors import DesignError
from ..validate import Complexes, Floats

FAITHFUL = 1e-7  # the taps must come back to within this share of the largest


def to_cascade(taps: ArrayLike) -> tuple[float, Floats]:
    """Factor a filter into second-order sections, each with a pair of its zeros.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], which must be real.

    Returns
    -------
    gain : float
        The factor in front.
    sections : ndarray
        A row of three taps for each section, in an order that keeps the signal between them small.
        A row is [1, b₁, b₂], or [0, 1, 0] for a plain delay.

    Raises
    ------
    DesignError
        If round-off hides the zeros, so that the sections would not give the taps back.

    Notes
    -----
    SciPy: `signal.tf2sos(taps, 1)`. MATLAB: `tf2sos(taps, 1)`.

    References
    ----------
    J. G. Proakis and D. G. Manolakis, *Digital Signal Processing*, 4th ed., §9.2.2.

    Examples
    --------
    >>> import pycore as fir
    >>> gain, sections = fir.to_cascade([2, 2, 2])
    >>> gain, sections.round(9).tolist()
    (2.0, [[1.0, 1.0, 1.0]])
    """
    taps = validate.vector(taps, "taps")
    if not taps.any():
        raise DesignError("The taps are all 0, so they have no zeros to share among sections.")
    delay = int(np.argmax(np.abs(taps) >= 1e-14 * np.abs(taps).max()))
    roots = zeros(taps)
    real = np.sort(roots[roots.imag == 0].real)
    pairs = [np.array([z, z.conjugate()]) for z in roots[roots.imag > 0]]
    pairs += [real[start : start + 2] for start in range(0, len(real), 2)]
    sections = [np.pad(np.poly(pair).real, (0, 2 - len(pair))) for pair in _far_apart(pairs)]
    sections += [np.array([0.0, 1.0, 0.0])] * delay

    product = taps[delay : delay + 1]
    for section in sections:
        product = np.convolve(product, section)
    product = np.pad(product, (0, max(len(taps) - len(product), 0)))[: len(taps)]
    if not np.abs(product - taps).max() <= FAITHFUL * np.abs(taps).max():
        raise DesignError(
            f"Round-off hides the zeros of these {len(taps)} taps, so no cascade would give them"
            " back. Use the direct form."
        )
    return float(taps[delay]), np.reshape(sections, (-1, 3))


def _far_apart(pairs: list[Complexes]) -> list[Complexes]:
    """Leja's order: each pair is the furthest from those before, so no partial product is huge."""
    ordered, firsts = [], np.array([pair[0] for pair in pairs])
    distances = np.log(np.abs(firsts) + 1e-300)
    for _ in pairs:
        chosen = int(np.argmax(distances))
        ordered.append(pairs[chosen])
        distances += np.log(np.abs(firsts[:, None] - pairs[chosen]) + 1e-300).sum(axis=1)
        distances[chosen] = -np.inf
    return ordered


def to_lattice(taps: ArrayLike) -> tuple[float, Floats]:
    """The reflection coefficients of the lattice that has the same transfer function.

    Parameters
    ----------
    taps : array_like
        The impulse response h[n], which must be real.

    Returns
    -------
    gain : float
        The factor in front, which is h[0].
    reflections : ndarray
        k₁ to k_M. All lie inside ±1 exactly when the filter has minimum phase.

    Raises
    ------
    DesignError
        If the filter has no lattice: when h[0] is 0, or a stage after the first has k = ±1, as the
        last stage of a linear-phase filter does.

    Notes
    -----
    SciPy has no such function. MATLAB: `tf2latc`.

    References
    ----------
    J. G. Proakis and D. G. Manolakis, *Digital Signal Processing*, 4th ed., §9.2.4.

    Examples
    --------
    >>> import pycore as fir
    >>> fir.to_lattice([1, 0.75, 0.5])[1].tolist()
    [0.5, 0.5]
    """
    taps = validate.vector(taps, "taps")
    if abs(taps[0]) <= 1e-14 * np.abs(taps).max():
        raise DesignError("The first tap is 0, and a lattice has no such delay. Leave it out.")
    polynomial, reflections = taps / taps[0], np.zeros(len(taps) - 1)
    for stage in range(len(reflections), 0, -1):
        k = reflections[stage - 1] = polynomial[stage]
        if stage == 1:
            break
        if abs(1 - k * k) < FAITHFUL:
            raise DesignError(
                f"These taps have no lattice: stage {stage} has the reflection coefficient"
                f" {k:+.0f}, as every linear-phase filter does. Use a cascade, or minimum_phase."
            )
        polynomial = (polynomial - k * polynomial[::-1])[:stage] / (1 - k * k)

    rebuilt = taps[:1]
    for k in reflections:
        rebuilt = np.append(rebuilt, 0) + k * np.append(0, rebuilt[::-1])
    if not np.abs(rebuilt - taps).max() <= FAITHFUL * np.abs(taps).max():
        raise DesignError("Round-off spoils the lattice of these taps. Use a cascade.")
    return float(taps[0]), reflections
