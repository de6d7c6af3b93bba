"""The shortest filter: of each method, the first that is measured to meet a specification."""

from collections.abc import Iterator
from typing import Literal

from . import validate
from .analysis import check
from .errors import DesignError, NoDesignError
from .parks_mcclellan.search import equiripple_candidates
from .sampling.search import sampling_candidates
from .spec import Spec, estimate_numtaps, require_spec
from .validate import MAX_TAPS, MAX_WINDOW_TAPS, Floats
from .window_method.search import (
    design_at,
    kaiser_candidates,
    kaiser_windows,
    middle_cutoffs,
    window_candidates,
)
from .window_method.tuning import TunedWindow, shortest_tuned
from .window_method.windows import COSINE_TERMS, Window

WindowMethod = Literal["kaiser"] | Window
Method = Literal["equiripple", "frequency_sampling"] | WindowMethod

METHODS = ("equiripple", "kaiser", *COSINE_TERMS, "frequency_sampling")
FINEST = 1e-12  # a deviation this far below the gain (240 dB) is lost in round-off
NEXT_LENGTHS = 10


def design(
    spec: Spec, method: Method = "equiripple", *, max_taps: int | None = None, tune: bool = False
) -> Floats:
    """The shortest filter by a method that is measured to meet a specification.

    Both odd and even lengths are tried. A filter passes if `check` finds it `ok`, with no
    `overshoots`.

    Parameters
    ----------
    spec : Spec
        What the filter must do.
    method : str or tuple
        "equiripple" takes the optimum at each length, and holds down any peak in a gap.
        "frequency_sampling" optimises the samples in the gaps. A window's name, or ("kaiser",
        beta), puts the cutoffs in the middle of the gaps. "kaiser" does so with β from Kaiser's
        formula, and raises β a little if no length near the estimate passes.
    max_taps : int, optional
        The longest filter to try. The default is `MAX_TAPS`, or for a window that needs more, up to
        `MAX_WINDOW_TAPS`.
    tune : bool
        For a window, also search the cutoffs and Kaiser's β, as `tuned_window` does. The other
        methods have nothing left to tune.

    Returns
    -------
    taps : ndarray
        The N taps, h[0] first.

    Raises
    ------
    DesignError
        If no filter of up to `max_taps` passes. The message names a method that can do it.

    Notes
    -----
    A window's overshoot does not shrink with length, so Hamming's reaches 60 dB only if the
    passband allows 0.2 %. A window can also pass at one length by luck: see `is_lucky`.

    SciPy has no such search. MATLAB: `designfilt`, with the minimum order.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.5 to §7.7.

    Examples
    --------
    >>> import pycore as fir
    >>> spec = fir.Spec.lowpass(800, 1000, ripple_db=1, atten_db=40, fs=8000)
    >>> len(fir.design(spec, "equiripple"))
    54
    """
    max_taps = _longest_to_try(spec, method, max_taps)
    if method == "equiripple":
        return _first_to_pass(equiripple_candidates(spec, max_taps), spec, method, max_taps)
    if method == "frequency_sampling":
        return _first_to_pass(sampling_candidates(spec, max_taps), spec, method, max_taps)
    if tune:
        return tuned_window(spec, method, max_taps=max_taps).taps
    if method == "kaiser":
        return _first_to_pass(kaiser_candidates(spec, max_taps), spec, method, max_taps)
    return _first_to_pass(window_candidates(spec, method, max_taps), spec, method, max_taps)


def tuned_window(
    spec: Spec, method: WindowMethod = "kaiser", *, max_taps: int | None = None
) -> TunedWindow:
    """The shortest window design found when the cutoffs, and Kaiser's β, may be chosen too.

    It is never longer than the textbook design. The search is local, so a shorter one may exist.

    Parameters
    ----------
    spec : Spec
        What the filter must do.
    method : str or tuple
        "kaiser", which also chooses β; another window's name; or ("kaiser", beta).
    max_taps : int, optional
        The longest filter to try. The default is `MAX_TAPS`, or for a window that needs more, up to
        `MAX_WINDOW_TAPS`.

    Returns
    -------
    tuned : TunedWindow
        The taps, with the cutoffs and the window that give them.

    Raises
    ------
    DesignError
        If no filter of up to `max_taps` passes.

    Notes
    -----
    SciPy and MATLAB have no such search. Pass the cutoffs and window to `signal.firwin` with
    `scale=False` for the same taps.

    References
    ----------
    J. F. Kaiser, "Nonrecursive digital filter design using the I₀-sinh window function", Proc. IEEE
    ISCAS, 1974.

    Examples
    --------
    >>> import pycore as fir
    >>> spec = fir.Spec.lowpass(1500, 2000, ripple_db=1, atten_db=60, fs=10000)
    >>> len(fir.design(spec, "kaiser")), len(fir.tuned_window(spec).taps)
    (76, 56)
    """
    max_taps = _longest_to_try(spec, _window_method(method), max_taps)
    try:
        textbook = design(spec, method, max_taps=max_taps)
    except NoDesignError:
        textbook = None
    guess = _rule_of_thumb(spec, method)
    # A window that is too weak for the job fails at any length, so that search is kept short.
    most = min(4 * guess + 50, max_taps) if textbook is None else len(textbook) - 1
    if tuned := shortest_tuned(
        spec, None if method == "kaiser" else method, min(guess, most), most
    ):
        return tuned
    if textbook is None:
        raise _no_design(spec, method, max_taps)
    window = _passing_window(spec, method, len(textbook))
    assert window is not None
    return TunedWindow(textbook, tuple((middle_cutoffs(spec) * spec.fs / 2).tolist()), window)


def is_lucky(spec: Spec, method: WindowMethod, numtaps: int) -> bool:
    """Whether a textbook window design passes at this length, but fails at most of the next ten.

    Then a null of the response happens to lie on a band edge, and the least change to the
    specification can need a much longer filter.

    Parameters
    ----------
    spec : Spec
        What the filter must do.
    method : str or tuple
        "kaiser", which also chooses β; another window's name; or ("kaiser", beta).
    numtaps : int
        The length N, in taps. The order is N - 1.

    Returns
    -------
    lucky : bool
        False also if this length does not pass.

    Raises
    ------
    DesignError
        If the method is not a window.

    Notes
    -----
    SciPy and MATLAB have no such function.

    References
    ----------
    A. V. Oppenheim and R. W. Schafer, *Discrete-Time Signal Processing*, 3rd ed., §7.5.

    Examples
    --------
    >>> import pycore as fir
    >>> spec = fir.Spec.lowpass(2000, 3000, ripple_db=0.1, atten_db=60, fs=16000)
    >>> fir.is_lucky(spec, "hamming", 83)
    True
    """
    require_spec(spec)
    numtaps = validate.numtaps(numtaps, most=MAX_WINDOW_TAPS)
    if not (window := _passing_window(spec, _window_method(method), numtaps)):
        return False
    step = 2 if spec.needs_odd_length else 1
    longer = range(numtaps + step, MAX_WINDOW_TAPS + 1, step)[:NEXT_LENGTHS]
    failures = sum(_passing_window(spec, window, length) is None for length in longer)
    return failures > NEXT_LENGTHS / 2


def _window_method(method: WindowMethod) -> WindowMethod:
    if not isinstance(method, tuple | list):
        validate.choice(method, "method", ["kaiser", *COSINE_TERMS])
    return method


def _passing_window(spec: Spec, method: WindowMethod, numtaps: int) -> Window | None:
    """The window with which the textbook design of this length passes, if it does."""
    windows = [window for window, _ in kaiser_windows(spec)] if method == "kaiser" else [method]
    for window in windows:
        report = check(design_at(spec, middle_cutoffs(spec), window, numtaps), spec)
        if report.ok and not report.overshoots:
            return window
    return None


def _rule_of_thumb(spec: Spec, method: Method) -> int:
    if isinstance(method, tuple | list):
        return estimate_numtaps(spec, "kaiser")
    return estimate_numtaps(spec, "equiripple" if method == "frequency_sampling" else method)


def _longest_to_try(spec: Spec, method: Method, max_taps: int | None) -> int:
    require_spec(spec)
    if not isinstance(method, tuple | list):
        validate.choice(method, "method", METHODS)
    if min(spec.deviations) < FINEST * max(spec.desired):
        raise DesignError(
            f"A deviation of {min(spec.deviations):.3g} is lost in round-off, whatever the method."
            f" Allow at least {FINEST:g} of the largest gain, which is 240 dB."
        )
    limit = MAX_TAPS if method in ("equiripple", "frequency_sampling") else MAX_WINDOW_TAPS
    if max_taps is not None:
        return validate.count(max_taps, "max_taps", most=limit)
    return min(max(MAX_TAPS, 8 * _rule_of_thumb(spec, method)), limit)


def _first_to_pass(candidates: Iterator[Floats], spec: Spec, method: Method, most: int) -> Floats:
    for taps in candidates:
        report = check(taps, spec)
        if report.ok and not report.overshoots:
            return taps
        # More taps change a window's overshoot by no more than the ripple that reaches its bands.
        excess = (report.transition_peak or 0) - spec.ceiling
        ripple = max(band.deviation for band in report.bands)
        if _is_one_window(method) and report.ok and excess > 2 * ripple:
            break
    raise _no_design(spec, method, most)


def _is_one_window(method: Method) -> bool:
    return method not in ("equiripple", "frequency_sampling", "kaiser")


def _no_design(spec: Spec, method: Method, max_taps: int) -> DesignError:
    sentences = [f"No {method} design of up to {max_taps:,} taps meets this specification."]
    if _is_one_window(method) and (needed := _rule_of_thumb(spec, method)) > max_taps:
        sentences.append(f"Its transition band alone needs about {needed:,} taps.")
    elif _is_one_window(method):
        sentences.append("A window's shape sets its highest ripple, and more taps only move it.")
    guesses = {"kaiser": _rule_of_thumb(spec, "kaiser")}
    guesses["equiripple"] = _rule_of_thumb(spec, "equiripple")
    limits = {"kaiser": MAX_WINDOW_TAPS, "equiripple": MAX_TAPS}
    able = [
        f"{other!r} (about {numtaps:,} taps)"
        for other, numtaps in guesses.items()
        if method not in (other, "equiripple") and 1.1 * numtaps <= min(max_taps, limits[other])
    ]
    if able:
        sentences.append(f"Use {' or '.join(able)}.")
    else:
        sentences.append(
            f"The shortest method, 'equiripple', needs about {guesses['equiripple']:,}. Widen the"
            " narrowest transition band, or allow more ripple."
        )
    return NoDesignError(" ".join(sentences))
