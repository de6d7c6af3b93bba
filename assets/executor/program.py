"""Turn a cell's text into code, and run that."""

import ast
import inspect
import linecache
import re
import sys
import textwrap
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from types import CodeType, ModuleType
from typing import Any

from executor import libraries
from executor.usage import Usage, usage_of

DOCTEST_PROMPT = re.compile(r"(>>>|\.\.\.)( |$)")
# A magic, a shell command, a prompt or a request for help. Only IPython says what they mean.
IPYTHON_SYNTAX = re.compile(r"(?m)^\s*(?:(?:[\w, ]+=\s*)?[%!]|In \[\d*\]:|\?|[\w.*]+\?\??\s*$)")

LABELS: dict[str, str] = {}  # each cell's, by the file name that its code was compiled under
_numbers = count(1)


@dataclass(frozen=True)
class Program:
    file_name: str
    statements: CodeType
    last_expression: CodeType | None
    imports: frozenset[str]

    async def run_in(self, module: ModuleType) -> Any:
        """Returns the value of the last expression."""
        libraries.connect(self.imports, module)
        # pickle, timeit and doctest find a script's names under __main__.
        outer_main, sys.modules["__main__"] = sys.modules["__main__"], module
        try:
            await _evaluate(self.statements, module)
            return await _evaluate(self.last_expression, module) if self.last_expression else None
        finally:
            sys.modules["__main__"] = outer_main


async def _evaluate(code: CodeType, module: ModuleType) -> Any:
    value = eval(code, vars(module))
    return await value if code.co_flags & inspect.CO_COROUTINE else value


@lru_cache(maxsize=256)
def load(text: str, label: str = "") -> Program:
    """Raises NeedsPackages if the text needs IPython, and that has yet to be fetched."""
    name = f"<cell {next(_numbers)}>"
    LABELS[name] = label
    text = _as_typed(text)
    linecache.cache[name] = (len(text), None, text.splitlines(True), name)
    python = text
    if uses_ipython := _needs_ipython(text):
        libraries.require({"IPython"})
        from executor.ipython import to_python

        python = to_python(text)
    tree = ast.parse(python, name)
    imports = _imports(tree)
    if uses_ipython:
        imports |= {"IPython", *re.findall(r"\b(matplotlib|pylab|scipy|plotly)\b", text)}

    last, flags = None, ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    if tree.body and isinstance(final := tree.body[-1], ast.Expr) and not _is_muted(final, python):
        last = compile(ast.Expression(final.value), name, "eval", flags)
        tree.body.pop()
    return Program(name, compile(tree, name, "exec", flags), last, imports)


@lru_cache(maxsize=256)
def usages(text: str, by_statement: bool = False) -> tuple[Usage, ...]:
    """What the whole text may do, or what each of its statements may. It never loads IPython."""
    text = _as_typed(text)
    if not _needs_ipython(text) and (tree := _parsed(text)):
        parts = [[statement] for statement in tree.body] if by_statement else [tree.body]
        return tuple(map(usage_of, parts))
    if not _needs_ipython(text):
        return (Usage(),)  # it cannot run, and so does nothing
    words = set(re.findall(r"[^\W\d]\w*", text))
    # A word before a dot names a library or an object, and is only read.
    bound = set(re.findall(r"(?<![\w.])[^\W\d]\w*(?![\w.])", text))
    usage = Usage(reads=words, may_bind=bound, later_reads=words, uses_outside_state=True)
    usage.affects_all = bool(re.search(r"%(pylab|precision|run)|import \*|rcParams", text))
    usage.reads_all = bool(re.search(r"%(who|reset)", text))
    return (usage,)


def _parsed(text: str) -> ast.Module | None:
    try:
        return ast.parse(text)
    except (SyntaxError, ValueError):
        return None


def _needs_ipython(text: str) -> bool:
    # `In [1]: x` is also valid Python, as an annotation.
    has_prompt = re.search(r"(?m)^In \[\d*\]:", text)
    return bool(IPYTHON_SYNTAX.search(text) and (has_prompt or not _parsed(text)))


def _as_typed(text: str) -> str:
    """Undo what pasting adds: indentation, and a doctest's prompts and results. Every line keeps
    its number."""
    if not re.search(r"\A\s*[ \t]|\xa0|>>>", text) or _parsed(text):
        return text
    lines = textwrap.dedent(text.replace("\xa0", " ")).split("\n")
    if any(line.startswith(">>>") for line in lines):
        lines = [line[4:] if DOCTEST_PROMPT.match(line) else "" for line in lines]
    return "\n".join(lines)


def _is_muted(last: ast.Expr, text: str) -> bool:
    """As in Jupyter, a semicolon hides the last value."""
    line = text.split("\n")[(last.end_lineno or 1) - 1].encode()
    return line[last.end_col_offset :].lstrip().startswith(b";")


def _imports(tree: ast.Module) -> frozenset[str]:
    modules = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            modules.append(node.module)
    return frozenset(module.partition(".")[0] for module in modules)
