"""A minimax fit to any basis. Remez's rule of alternating signs holds only for polynomials."""

from contextlib import suppress

import numpy as np

from ..validate import Floats, solution


def minimax(basis: Floats, target: Floats, give_up: float = np.inf) -> tuple[Floats, float]:
    """The x that makes max|target - basis·x| least, and a lower bound on that error.

    This is the simplex method: level the error on a few rows, bring in the row with the largest
    error, and drop the row that lets the level rise. It stops early if the bound passes `give_up`.
    """
    u, gains, v = np.linalg.svd(basis, full_matrices=False)
    rank = int((gains > 1e-13 * gains.max(initial=0)).sum())
    u, to_x = u[:, :rank], v[:rank].T / gains[:rank]

    # Least squares leaves a residual that no x can reduce, which is a first bound.
    fit = u.T @ target
    residual = target - u @ fit
    bound = float(residual @ residual / (np.abs(residual).sum() or 1))
    if bound > give_up or rank in (0, len(target)):
        return to_x @ fit, bound

    best, least = np.zeros(rank), np.abs(residual).max()
    with suppress(np.linalg.LinAlgError):  # round-off made two rows alike; keep the best so far
        rows, signs = _first_rows(u, residual)
        for _ in range(30 * (rank + 1)):
            levelling = np.column_stack([signs[:, None] * u[rows], np.ones(rank + 1)])
            inverse = solution(levelling, np.eye(rank + 1))
            levelled = inverse @ (signs * residual[rows])
            error, bound = residual - u @ levelled[:-1], max(bound, float(levelled[-1]))
            worst = int(np.argmax(np.abs(error)))
            if abs(error[worst]) < least:
                best, least = levelled[:-1], abs(error[worst])
            if bound > give_up or least <= bound * (1 + 1e-9):
                break
            sign = np.sign(error[worst])
            shift = np.append(sign * u[worst], 1) @ inverse
            room = np.where(shift > 1e-9, inverse[-1] / np.maximum(shift, 1e-9), np.inf)
            leaving = np.argmin(room)
            rows[leaving], signs[leaving] = worst, sign
    return to_x @ (fit + best), bound


def _first_rows(u: Floats, residual: Floats) -> tuple[list[int], Floats]:
    """Rows that are as independent as can be, one more, and the sign of the error on each."""
    rows, rest = [], u
    for _ in range(u.shape[1]):
        rows.append(int(np.argmax((rest**2).sum(axis=1))))
        pivot = rest[rows[-1]]
        rest = rest - np.outer(rest @ pivot, pivot / (pivot @ pivot))
    extra = int(np.argmax(np.abs(residual - u @ solution(u[rows], residual[rows]))))
    signs = np.where(np.append(solution(u[rows].T, -u[extra]), 1) < 0, -1.0, 1.0)
    return [*rows, extra], signs
