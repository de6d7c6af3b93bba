"""The filter that the slides share: a remembered design, or the taps of a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

from pycore import validate
from pycore.errors import DesignError, NoDesignError
from pycore.search import Method, design
from pycore.spec import Spec
from pycore.spec.estimates import estimate_numtaps
from pycore.validate import MAX_TAPS, MAX_WINDOW_TAPS, Floats

from .form import Form, read_form
from .given_length import Recipe, design_of_length
from .outputs import collected_warnings
from .rules import FILTER_NAMES
from .uploads import Upload, load_taps, upload_from

TUNED = "_tuned"
METHOD_NAMES = {key: name for key, name in FILTER_NAMES.items() if not key.endswith(TUNED)}
FROM_FILE, OF_LENGTH = "file", "length"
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


def is_window(method: str) -> bool:
    return method + TUNED in FILTER_NAMES


def _search(spec: Spec, key: str) -> Floats | str:
    method, least = key.removesuffix(TUNED), estimate_numtaps(spec, "equiripple")
    limit = MAX_WINDOW_TAPS if is_window(method) else MAX_TAPS
    if least > 1.1 * limit:
        return f"It needs more than the limit of {limit:,} taps."
    # Frequency sampling tries each length in turn, so a hopeless search has to be cut short.
    most = min(
        max(MAX_TAPS, 4 * least) if method != "frequency_sampling" else 3 * least + 100, limit
    )
    try:
        with collected_warnings():  # about lengths that the search then rejects
            return design(spec, cast(Method, method), max_taps=most, tune=key != method)
    except NoDesignError:
        if is_window(method) and method != "kaiser" and 3 * least < most:
            return "It ripples too much at any length."
        return f"The search found none of up to {most:,} taps."
    except DesignError as error:
        return str(error)


@dataclass(frozen=True)
class Choice:
    form: Form
    method: str
    margin_db: float = 0
    upload: Upload | None = None
    given: tuple[str, int] = (
        "equiripple",
        51,
    )  # the design and the taps under Length

    @property
    def name(self) -> str:
        return FILTER_NAMES.get(self.method, "Your taps")

    @property
    def color(self) -> str:
        return METHOD_NAMES.get(self.method.removesuffix(TUNED), "ink")

    @property
    def recipe(self) -> Recipe:
        return design_of_length(self.form, *self.given)[0]

    @property
    def spec(self) -> Spec:
        return self.recipe.spec if self.method == OF_LENGTH else self.form.spec

    @property
    def is_differentiator(self) -> bool:
        return self.method == OF_LENGTH and self.given[0] == "differentiator"

    @property
    def taps_file(self) -> Upload:
        if self.upload is None:
            raise DesignError("No taps file is loaded. Load one under Taps file, or pick a method.")
        return self.upload

    @cached_property
    def taps(self) -> Floats:
        if self.method == FROM_FILE:
            return load_taps(self.taps_file)[0]
        if self.method == OF_LENGTH:
            return design_of_length(self.form, *self.given)[1].copy()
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
    given: Sequence[Any] = Choice.given,
) -> Choice:
    """The filter that the page's controls describe. It is designed when its taps are first used."""
    validate.choice(method, "method", [*FILTER_NAMES, FROM_FILE, OF_LENGTH])
    if not 0 <= validate.number(margin_db, "The margin") <= 20:
        raise DesignError(f"The margin is {margin_db:g} dB, but must be from 0 to 20.")
    margin = margin_db if method in FILTER_NAMES else 0
    return Choice(read_form(fields), method, margin, upload_from(taps_file), (given[0], given[1]))
