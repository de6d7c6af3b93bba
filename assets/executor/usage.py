"""What a piece of code may do to the names and the state that cells share.

Every answer errs on the safe side: it may claim a use that never happens, but misses none.
"""

import ast
from collections.abc import Iterable
from dataclasses import dataclass, field

# Through these, cells share state that no variable holds: random numbers and files.
STATEFUL_MODULES = {"random", "os", "sys", "pathlib", "shutil", "glob", "wave", "zipfile"}
STATEFUL_NAMES = {
    *("random", "rvs"),
    *("open", "load", "loadtxt", "genfromtxt", "fromfile", "loadmat", "wavfile"),
    *("save", "savez", "savez_compressed", "savetxt", "tofile", "savemat", "savefig", "imread"),
    *("read_signal", "read_taps", "inspect_signal", "inspect_taps", "write_csv", "write_wav"),
}
OWN_GENERATORS = {"default_rng", "Generator", "RandomState", "Random"}
# These change how any later cell behaves, whatever names it uses.
SETTING_NAMES = {"set_printoptions", "seterr", "rcParams", "rc", "style", "setattr", "builtins"}
SETTING_NAMES |= {"filterwarnings", "simplefilter"}
# These reach variables without naming them.
DYNAMIC_NAMES = {"eval", "exec", "globals", "locals", "vars", "dir", "__main__", "get_ipython"}
DYNAMIC_NAMES |= {"cProfile", "doctest", "unittest"}

Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp


@dataclass
class Usage:
    reads: set[str] = field(default_factory=set)  # before it has bound them itself
    may_bind: set[str] = field(default_factory=set)
    surely_binds: set[str] = field(default_factory=set)
    # Names that end up holding a library or a literal, which no cell can change, and which one.
    constants: dict[str, str] = field(default_factory=dict)
    # What its functions and generators read and bind when they run, perhaps from a later cell.
    later_reads: set[str] = field(default_factory=set)
    later_binds: set[str] = field(default_factory=set)
    assigns_into: set[str] = field(default_factory=set)  # x, in `x.y = ...` or `x[0] = ...`
    uses_outside_state: bool = False
    affects_all: bool = False
    reads_all: bool = False


def usage_of(statements: list[ast.stmt]) -> Usage:
    usage = Usage()
    scope = _Scope()
    for statement in statements:
        scope.latest_binds = set()
        scope.visit(statement)
        for name in scope.latest_binds:
            usage.constants.pop(name, None)
        usage.constants |= _constants_bound_by(statement)
        _note_shared_state(statement, usage)
    usage.reads, usage.may_bind, usage.surely_binds = scope.reads, scope.may_bind, scope.bound
    usage.later_reads, usage.later_binds = scope.later_reads, scope.later_binds
    usage.may_bind |= usage.later_binds
    for name in usage.later_binds:
        usage.constants.pop(name, None)
    return usage


def _constants_bound_by(statement: ast.stmt) -> dict[str, str]:
    match statement:
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Constant(value=value)):
            return {name: repr(value)}
        case ast.Import() | ast.ImportFrom():
            return {
                _name_of(alias): f"import {path}"
                for alias in statement.names
                if not _is_stateful(path := f"{getattr(statement, 'module', '')}.{alias.name}")
            }
    return {}


def _name_of(alias: ast.alias) -> str:
    return alias.asname or alias.name.partition(".")[0]


def _is_stateful(import_path: str) -> bool:
    parts = set(import_path.split("."))
    return bool(parts & (STATEFUL_MODULES | STATEFUL_NAMES)) and not parts & OWN_GENERATORS


def _note_shared_state(statement: ast.stmt, usage: Usage) -> None:
    words, harmless = set(), set()
    for node in ast.walk(statement):  # a parent comes before its children
        if isinstance(node, ast.Attribute | ast.Subscript) and not isinstance(node.ctx, ast.Load):
            usage.assigns_into.add(_root_of(node))
        if isinstance(node, ast.Attribute) and node.attr in OWN_GENERATORS:
            harmless.add(node.value)
        elif isinstance(node, ast.Attribute) and node not in harmless:
            words.add(node.attr)
        elif isinstance(node, ast.Name):
            words.add(node.id)
        elif isinstance(node, ast.Constant) and "__main__ import" in str(node.value):
            words.add("__main__")  # code in a string, as timeit takes it
        elif isinstance(node, ast.Import | ast.ImportFrom):
            paths = [f"{getattr(node, 'module', '')}.{alias.name}" for alias in node.names]
            usage.uses_outside_state |= any(map(_is_stateful, paths))
            words |= {part for path in paths for part in path.split(".")} - STATEFUL_NAMES
    usage.uses_outside_state |= bool(words & STATEFUL_NAMES)
    usage.reads_all |= bool(words & DYNAMIC_NAMES)
    usage.affects_all |= bool(words & {*SETTING_NAMES, *DYNAMIC_NAMES, "*"})


def _root_of(node: ast.expr) -> str:
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


class _Scope(ast.NodeVisitor):
    """Follows one scope's code in the order in which it runs."""

    def __init__(self, bound: Iterable[str] = ()) -> None:
        self.bound = set(bound)  # on every path to here
        self.reads: set[str] = set()
        self.may_bind: set[str] = set()
        self.latest_binds: set[str] = set()
        self.declared_global: set[str] = set()
        self.later_reads: set[str] = set()
        self.later_binds: set[str] = set()

    def read(self, names: Iterable[str]) -> None:
        self.reads |= set(names) - self.bound

    def bind(self, name: str, surely: bool = True) -> None:
        self.may_bind.add(name)
        self.latest_binds.add(name)
        if surely:
            self.bound.add(name)

    def visit_all(self, *nodes: ast.AST | None) -> None:
        for node in nodes:
            if node is not None:
                self.visit(node)

    def perhaps(self, *nodes: ast.AST | None) -> set[str]:
        """Visit code that may not run. Returns what is surely bound if it does."""
        before = set(self.bound)
        self.visit_all(*nodes)
        after, self.bound = self.bound, before
        return after

    def visit_Name(self, node: ast.Name) -> None:
        if not isinstance(node.ctx, ast.Store):
            self.read([node.id])
        if not isinstance(node.ctx, ast.Load):
            self.bind(node.id)

    def visit_alias(self, node: ast.alias) -> None:
        self.bind(_name_of(node))

    def visit_Global(self, node: ast.Global) -> None:
        self.declared_global |= set(node.names)

    def visit_Assign(self, node: ast.Assign) -> None:
        self.visit_all(node.value, *node.targets)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> None:
        self.visit_all(node.annotation, node.value, node.target if node.value else None)

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        self.read([_root_of(node.target)])
        self.visit_all(node.value, node.target)

    def visit_NamedExpr(self, node: ast.NamedExpr) -> None:
        self.visit(node.value)
        self.bind(node.target.id, surely=False)

    def visit_If(self, node: ast.If) -> None:
        self.visit(node.test)
        self.bound = self.perhaps(*node.body) & self.perhaps(*node.orelse)

    def visit_For(self, node: ast.For | ast.AsyncFor) -> None:
        self.visit(node.iter)
        self.perhaps(node.target, *node.body)
        self.perhaps(*node.orelse)

    def visit_While(self, node: ast.While) -> None:
        self.visit(node.test)
        self.perhaps(*node.body)
        self.perhaps(*node.orelse)

    def visit_With(self, node: ast.With | ast.AsyncWith) -> None:
        self.visit_all(*node.items)
        self.perhaps(*node.body)  # a context manager may swallow an error

    def visit_Try(self, node: ast.Try | ast.TryStar) -> None:
        self.perhaps(*node.body, *node.orelse)
        for handler in node.handlers:
            self.perhaps(handler)
        self.visit_all(*node.finalbody)

    def visit_match_case(self, node: ast.match_case) -> None:
        self.perhaps(node.pattern, node.guard, *node.body)

    def visit_ExceptHandler(self, node: ast.AST) -> None:
        """A handler and a pattern hold the name that they bind as plain text."""
        if name := getattr(node, "name", None) or getattr(node, "rest", None):
            self.bind(name)
        self.generic_visit(node)

    def visit_FunctionDef(self, node: Function) -> None:
        self.visit_all(*getattr(node, "decorator_list", []), getattr(node, "returns", None))
        self.visit(node.args)  # defaults and annotations
        parameters = {arg.arg for arg in ast.iter_child_nodes(node.args) if type(arg) is ast.arg}
        body = _Scope()
        body.visit_all(*node.body if isinstance(node.body, list) else [node.body])
        own = (parameters | body.may_bind) - body.declared_global
        self.read_later((body.reads | body.later_reads) - own)
        self.later_binds |= body.later_binds | body.declared_global
        if not isinstance(node, ast.Lambda):
            self.bind(node.name)

    def visit_ClassDef(self, node: ast.ClassDef) -> None:
        self.visit_all(*node.decorator_list, *node.bases, *node.keywords)
        body = _Scope()
        body.visit_all(*node.body)
        self.read(body.reads)
        self.read_later(body.later_reads)
        self.later_binds |= body.later_binds | body.declared_global
        self.bind(node.name)

    def visit_ListComp(self, node: Comprehension) -> None:
        self.visit(node.generators[0].iter)
        inner, loop_names = _Scope(), set()
        for position, loop in enumerate(node.generators):
            inner.visit_all(loop.iter if position else None, loop.target, *loop.ifs)
            loop_names |= inner.bound
        inner.visit_all(*(node.key, node.value) if isinstance(node, ast.DictComp) else [node.elt])
        self.read(inner.reads)
        self.read_later(inner.later_reads - loop_names)
        if isinstance(node, ast.GeneratorExp):
            self.read_later(inner.reads)
        for name in inner.may_bind - loop_names:  # by :=
            self.bind(name, surely=False)

    def read_later(self, names: set[str]) -> None:
        self.read(names)
        self.later_reads |= names

    visit_AsyncFor = visit_For
    visit_AsyncWith = visit_With
    visit_TryStar = visit_Try
    visit_MatchAs = visit_MatchStar = visit_MatchMapping = visit_ExceptHandler
    visit_AsyncFunctionDef = visit_Lambda = visit_FunctionDef
    visit_SetComp = visit_DictComp = visit_GeneratorExp = visit_ListComp
