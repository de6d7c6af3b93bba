"""What leaves the workbench: a file of taps, the Python behind it, and a link."""

import re
import textwrap

from coursekit.display import verdict
from pycore import validate
from pycore.analysis import quantize
from pycore.files.export import EXPORT_FORMATS, Format, export, export_filename

from .designs import FROM_FILE, OF_LENGTH, TUNED, Choice
from .form import Band, Form
from .measures import assess
from .outputs import collected_warnings, link, notice, text_file
from .views import word_length

CODE_WIDTH = 72


def file_stem(name: str, fallback: str) -> str:
    """A person's text as a file name that every system takes."""
    return "_".join(re.findall(r"[^\W_]+", name))[:60] or fallback


def show_export(choice: Choice, format: Format, name: str, bits: int, fill: bool = False) -> None:
    """The file, and a verdict on the numbers that it really holds."""
    validate.choice(format, "format", EXPORT_FORMATS)
    taps, bits, variable = choice.taps, word_length(bits), name or "taps"
    word = {"cmsis_q15": 16, "cmsis_q31": 32, "coe": bits, "c_filter": bits}.get(format)
    with collected_warnings() as remarks:
        text = export(taps, format, name=variable, fs=choice.form.fs, bits=word or 16, fill=fill)
    held, how = taps, "with every digit"
    if word:
        held, how = quantize(taps, word, fill=fill), f"rounded to {word} bits"
    elif format == "c":
        held, how = taps.astype("f4").astype("f8"), "as 32-bit floats"
    verdict(*assess(choice, held, f"These {len(taps):,} taps, {how},")[1:])
    for remark in remarks:
        notice(remark)
    text_file(export_filename(file_stem(name, "taps"), format, name=variable), text)


def share(choice: Choice, bits: int, fill: bool = False) -> None:
    link(query_for(choice, word_length(bits), fill))
    text_file("design.py", python_for(choice, word_length(bits), fill))


def query_for(choice: Choice, bits: int, fill: bool = False) -> str:
    """Built from checked values alone, so it holds nothing but numbers and fixed words."""
    form = choice.form
    parts: dict[str, object] = {"type": form.kind, "fs": _literal(form.fs)}
    if form.kind == "multiband":
        gains = ("stop" if b.gain_db is None else _literal(b.gain_db) for b in form.bands)
        parts |= {"edges": ",".join(map(_literal, form.edges)), "gains": ",".join(gains)}
        parts["limits"] = ",".join(_literal(band.limit_db) for band in form.bands)
    else:
        ripple, atten = _limits(form)
        edges = ",".join(map(_literal, form.edges[1:-1]))
        parts |= {"edges": edges, "ripple": ripple, "atten": atten}
    method = "equiripple" if choice.method == FROM_FILE else choice.method
    parts |= {"bits": bits, "spare": _literal(choice.margin_db), "method": method}
    if method == OF_LENGTH:
        parts |= {"numtaps": len(choice.taps), "design": choice.given[0]}
    if fill:
        parts["fill"] = 1
    return "&".join(f"{key}={value}" for key, value in parts.items())


def python_for(choice: Choice, bits: int, fill: bool = False) -> str:
    lines = ["import pycore as fir", "", *_spec_lines(choice.form)]
    method = f'"{choice.method.removesuffix(TUNED)}"'
    method += ", tune=True" if choice.method.endswith(TUNED) else ""
    if choice.method == OF_LENGTH:
        lines[2:] = [
            *_wrapped(f"spec = fir.{choice.spec}"),
            *_wrapped(f"taps = {choice.recipe.code}"),
        ]
    elif choice.method == FROM_FILE:
        upload = choice.taps_file
        options = "".join(f", {key}={value!r}" for key, value in upload.options.items())
        lines.append(f"taps = fir.read_taps({upload.name!r}{options})")
    elif choice.margin_db:
        lines += [
            f"limits = [d * 10**(-{_literal(choice.margin_db)}/20) for d in spec.deviations]",
            "with_margin = fir.Spec(spec.bands, spec.desired, limits, spec.fs)",
            f"taps = fir.design(with_margin, {method})",
        ]
    else:
        lines.append(f"taps = fir.design(spec, {method})")
    lines.append(f"rounded = fir.quantize(taps, {bits}{', fill=True' if fill else ''})")
    if not choice.is_differentiator:
        lines.append("print(fir.check(rounded, spec))")
    return "\n".join(lines) + "\n"


def _literal(number: float) -> str:
    """Every digit, and no plus sign, which in a link would mean a space."""
    return repr(float(number)).removesuffix(".0").replace("+", "")


def _limits(form: Form) -> tuple[str, str]:
    by_stopping = {band.gain_db is None: _literal(band.limit_db) for band in form.bands}
    return by_stopping[False], by_stopping[True]


def _spec_lines(form: Form) -> list[str]:
    fs = f"fs={_literal(form.fs)}"
    if form.kind != "multiband":
        ripple, atten = _limits(form)
        edges = ", ".join(map(_literal, form.edges[1:-1]))
        arguments = f"    {edges}, ripple_db={ripple}, atten_db={atten}, {fs}"
        return [f"spec = fir.Spec.{form.kind}(", arguments, ")"]
    return [
        "ripple, atten = fir.ripple_to_deviation, fir.atten_to_deviation",
        *_list_lines("bands", [_literal(edge) for edge in form.edges]),
        *_list_lines("gains", [_gain_code(band) for band in form.bands]),
        *_list_lines("deviations", [_deviation_code(*item) for item in enumerate(form.bands)]),
        f"spec = fir.Spec(bands, gains, deviations, {fs})",
    ]


def _gain_code(band: Band) -> str:
    return f"10**({_literal(band.gain_db)}/20)" if band.gain_db else _literal(band.gain)


def _deviation_code(index: int, band: Band) -> str:
    if band.gain_db is None:
        return f"atten({_literal(band.limit_db)})"
    return f"gains[{index}]*" * bool(band.gain_db) + f"ripple({_literal(band.limit_db)})"


def _list_lines(name: str, items: list[str]) -> list[str]:
    return _wrapped(f"{name} = [{', '.join(items)}]")


def _wrapped(line: str) -> list[str]:
    return textwrap.wrap(line, CODE_WIDTH, subsequent_indent="    ", break_on_hyphens=False)
