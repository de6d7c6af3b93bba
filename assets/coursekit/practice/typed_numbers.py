"""Read a number as a student types it. The text is parsed as arithmetic, and never run."""

import ast
import math
import operator
import re
from collections.abc import Callable

LONGEST = 80
OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}
SIGNS = {"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "^": "**", "π": "pi", "√": "sqrt"}
FRACTIONS = {"½": "(1/2)", "⅓": "(1/3)", "¼": "(1/4)", "¾": "(3/4)"}
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
# For an answer that is wanted in a unit: what may follow the number, and its factor.
UNITS: dict[str, dict[str, float]] = {
    "Hz": {"khz": 1e3, "k": 1e3, "mhz": 1e6},
    "ms": {"s": 1e3, "µs": 1e-3, "μs": 1e-3, "us": 1e-3},
    "rad": {"radians": 1, "°": math.pi / 180, "deg": math.pi / 180, "degrees": math.pi / 180},
    "": {"%": 0.01},
}


class NotANumber(ValueError):
    """The text is no arithmetic that we understand."""


def readings_of(text: str, unit: str = "") -> list[float]:
    """Each value that the text can mean, in `unit`. Only a comma can give two.

    >>> readings_of("1/4"), readings_of("0,25"), readings_of("1,500"), readings_of("2 kHz", "Hz")
    ([0.25], [0.25], [1.5, 1500.0], [2000.0])
    """
    if len(text) > LONGEST:
        raise NotANumber(text)
    # Whatever stands before an equals sign names the answer, as in "N = 51".
    text = re.split("[=≈]", text)[-1].strip().lower()
    text, factor = _without_unit(text, unit)
    text = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", text)  # 48 000
    spellings = [text.replace(",", ".")]
    if re.search(r"(?<![\d.])[1-9]\d{0,2},\d{3}\b", text):
        spellings.append(text.replace(",", ""))

    values = []
    for spelling in spellings:
        try:
            values.append(factor * _value(ast.parse(_as_python(spelling), mode="eval").body))
        except (SyntaxError, ValueError, ArithmeticError):
            continue
    if not values or not all(map(math.isfinite, values)):
        raise NotANumber(text)
    return values


def _without_unit(text: str, unit: str) -> tuple[str, float]:
    own = {unit.lower(): 1.0, unit.lower().removesuffix("s"): 1.0} if unit else {}
    factors = UNITS.get(unit, {}) | own
    for name in sorted(factors, key=len, reverse=True):
        if text.endswith(name):
            return text.removesuffix(name).strip(), factors[name]
    return text, 1.0


def _as_python(text: str) -> str:
    for sign, plain in (SIGNS | FRACTIONS).items():
        text = text.replace(sign, plain)
    lowered = str.maketrans(SUPERSCRIPTS, "0123456789-")
    text = re.sub(f"[{SUPERSCRIPTS}]+", lambda power: "**" + power[0].translate(lowered), text)
    text = re.sub(r"(?<![\d.])0+(?=\d)", "", text)  # Python refuses 007
    text = re.sub(r"(?<=\d)\s*x\s*(?=\d)", "*", text)
    text = re.sub(r"sqrt\s*([\d.]+)", r"sqrt(\1)", text)
    return re.sub(r"(?<=[\d)])\s*(?=pi|sqrt|\()", "*", text).lstrip("± ")  # 2pi


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return float(number)
        case ast.Name(id="pi"):
            return math.pi
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument], keywords=[]):
            return math.sqrt(_value(argument))
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in OPERATORS:
            return OPERATORS[type(sign)](_value(operand))
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in OPERATORS:
            return OPERATORS[type(sign)](_value(left), _value(right))
    raise NotANumber(ast.unparse(node))
