"""The filter that the slides share: a remembered design, or the taps of a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pycore import validate
from pycore.errors import DesignError
from pycore.search import design
from pycore.spec import Spec
from pycore.spec.estimates import estimate_numtaps
from pycore.validate import MAX_TAPS, Floats

from .form import Form, read_form
from .outputs import collected_warnings
from .uploads import Upload, load_taps, upload_from

# From the quickest search to the slowest.
METHOD_NAMES = {
    "kaiser": "Kaiser",
    "blackman": "Blackman",
    "hann": "Hann",
    "hamming": "Hamming",
    "rectangular": "Rectangular",
    "equiripple": "Equiripple",
    "frequency_sampling": "Frequency sampling",
}
FROM_FILE = "file"
REMEMBERED = 40

_outcomes: dict[tuple[Spec, str], Floats | str] = {}


def is_known(spec: Spec, method: str) -> bool:
    return (spec, method) in _outcomes


def outcome(spec: Spec, method: str) -> Floats | str:
    """The shortest filter by a method, or why there is none."""
    if not is_known(spec, method):
        if len(_outcomes) >= REMEMBERED:
            del _outcomes[next(iter(_outcomes))]
        _outcomes[spec, method] = _search(spec, method)
    found = _outcomes[spec, method]
    return found if isinstance(found, str) else found.copy()


def _search(spec: Spec, method: str) -> Floats | str:
    least = estimate_numtaps(spec, "equiripple")
    if least > 1.1 * MAX_TAPS:
        return f"It needs more than the limit of {MAX_TAPS:,} taps."
    # Frequency sampling tries each length in turn, so a hopeless search has to be cut short.
    most = min(3 * least + 100, MAX_TAPS) if method == "frequency_sampling" else MAX_TAPS
    try:
        with collected_warnings():  # about lengths that the search then rejects
            return design(spec, method, max_taps=most)
    except DesignError as error:
        if not str(error).startswith("No "):
            return str(error)
        is_fixed = method not in ("kaiser", "equiripple", "frequency_sampling")
        if is_fixed and 3 * least < most:
            return f"It ripples too much, even at {most:,} taps."
        return f"The search found none of up to {most:,} taps."


@dataclass(frozen=True)
class Choice:
    form: Form
    method: str
    margin_db: float = 0
    upload: Upload | None = None

    @property
    def name(self) -> str:
        return METHOD_NAMES.get(self.method, "Your taps")

    @property
    def spec(self) -> Spec:
        return self.form.spec

    @property
    def taps_file(self) -> Upload:
        if self.upload is None:
            raise DesignError("No taps file is loaded. Load one under Taps file, or pick a method.")
        return self.upload

    @cached_property
    def taps(self) -> Floats:
        if self.method == FROM_FILE:
            return load_taps(self.taps_file)[0]
        spec, scale = self.spec, 10 ** (-self.margin_db / 20)
        tighter = Spec(spec.bands, spec.desired, [d * scale for d in spec.deviations], spec.fs)
        found = outcome(tighter, self.method)
        if isinstance(found, str):
            spare = f" with a margin of {self.margin_db:g} dB" if self.margin_db else ""
            raise DesignError(
                f"{self.name} cannot meet this specification{spare}. {found}"
                " Pick another method, widen the narrowest transition, or relax a limit."
            )
        return found


def choose(
    fields: Sequence[object],
    method: str,
    margin_db: float = 0,
    taps_file: Mapping[str, Any] | None = None,
) -> Choice:
    """The filter that the page's controls describe. It is designed when its taps are first used."""
    validate.choice(method, "method", [*METHOD_NAMES, FROM_FILE])
    if not 0 <= validate.number(margin_db, "The margin") <= 20:
        raise DesignError(f"The margin is {margin_db:g} dB, but must be from 0 to 20.")
    margin = 0 if method == FROM_FILE else margin_db
    return Choice(read_form(fields), method, margin, upload_from(taps_file))
