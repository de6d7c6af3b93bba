"""The linear step of the Remez exchange: make the error +δ, -δ, +δ, ... on the reference.

With r cosines and r + 1 frequencies, that is r + 1 equations: P(ωᵢ) + (-1)ⁱ·δ/Wᵢ = Dᵢ.
"""

import numpy as np

from .. import validate
from ..analysis.peaks import ResponseCurve
from ..validate import Floats
from .problem import cosine_taps

SMALL = 80  # up to this many equations, elimination is the faster way
LARGE = 1100  # above this many, it is too slow even as a last resort


def level(f: Floats, target: Floats, scale: Floats) -> tuple[Floats, float, ResponseCurve]:
    """The coefficients of P, δ, and P as a curve, such that target - scale·P = (-1)ⁱ·δ at f."""
    signs = np.resize([1.0, -1.0], len(f))
    if len(f) > SMALL:
        p, delta, curve, miss = _interpolate(f, target, scale, signs)
        if miss < 1e-4 * abs(delta) or len(f) > LARGE:
            return p, delta, curve
    # Elimination costs r³, but meets the equations to round-off however ill-conditioned they are.
    cosines = np.cos(np.pi * np.outer(f, np.arange(len(f))))
    cosines[:, -1] = signs / scale
    solution = validate.solution(cosines, target / scale)
    return solution[:-1], float(solution[-1]), ResponseCurve(cosine_taps(solution[:-1]), real=True)


def _interpolate(
    f: Floats, target: Floats, scale: Floats, signs: Floats
) -> tuple[Floats, float, ResponseCurve, float]:
    """Solve in r² steps, since P is a polynomial in x = cos ω. Also return the largest miss."""
    size = len(f) - 1
    weights = _barycentric_weights(f)
    cauchy = _differences(np.linspace(0, 1, size + 1), f)
    cauchy[cauchy == 0] = 1e-100  # on a reference frequency, that one term outweighs the rest
    np.reciprocal(cauchy, out=cauchy)
    denominator = cauchy @ weights
    denominator[denominator == 0] = np.inf

    p, delta, residual = np.zeros(size), 0.0, target
    # Interpolating across a gap magnifies round-off. Solving again for what is left removes it.
    for _ in range(5):
        step = weights @ (residual / scale) / (weights @ (signs / scale))  # the closed form for δ
        samples = cauchy @ (weights * (residual - signs * step) / scale) / denominator
        cosines = np.fft.irfft(samples)[:size]  # a DCT: from samples of P to its coefficients
        cosines[1:] *= 2
        p, delta = p + cosines, delta + float(step)
        curve = ResponseCurve(cosine_taps(p), real=True)
        residual = target - scale * curve(f) - signs * delta
        miss = float(np.abs(residual).max())
        if miss < 1e-7 * abs(delta):
            break
    return p, delta, curve, miss


def _differences(a: Floats, b: Floats) -> Floats:
    """(cos πa - cos πb)/2 for every pair, in a form that keeps its digits near 0 and Nyquist."""
    left = np.sin(np.pi / 2 * np.column_stack([1 - a, a])) ** 2
    right = np.sin(np.pi / 2 * np.vstack([b, 1 - b])) ** 2
    return np.asarray((left * [1, -1]) @ right)


def _barycentric_weights(f: Floats) -> Floats:
    """1 / Π(xᵢ - xⱼ) over j ≠ i, up to a common factor."""
    differences = _differences(f, f)
    np.fill_diagonal(differences, 1)
    # The whole product would underflow, so take it in runs and keep the exponents apart.
    mantissa, exponent = np.ones(len(f)), np.zeros(len(f), dtype=np.intc)
    for start in range(0, len(f), 16):
        mantissa, more = np.frexp(mantissa * differences[start : start + 16].prod(axis=0))
        exponent += more
    return np.asarray(np.ldexp(1 / mantissa, exponent.min() - exponent))
