"""Move a SciPy module's imports of other subpackages into the functions that use them.

`scipy.signal` otherwise links most of SciPy before it can design one filter. Every name is still
the real object, so `except` and `isinstance` work, and the source that `inspect` shows is SciPy's.
"""

import ast
from collections.abc import Iterator
from importlib.util import resolve_name

Function = ast.FunctionDef | ast.AsyncFunctionDef


def defer_imports(tree: ast.Module, package: str) -> ast.Module:
    functions = list(_outermost_functions(tree))
    in_bodies = {
        node for function in functions for part in function.body for node in ast.walk(part)
    }
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    must_stay = {n.id for n in names if n not in in_bodies or not isinstance(n.ctx, ast.Load)}
    must_stay |= {node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)}

    deferred: dict[str, ast.ImportFrom] = {}
    for statement in list(tree.body):
        if not isinstance(statement, ast.ImportFrom):
            continue
        module = resolve_name("." * statement.level + (statement.module or ""), package)
        for alias in list(statement.names):
            name = alias.asname or alias.name
            if _is_another_subpackage(f"{module}.{alias.name}", package) and name not in must_stay:
                deferred[name] = ast.ImportFrom(module, [alias], 0)
                statement.names.remove(alias)
        if not statement.names:
            tree.body.remove(statement)

    for function in functions:
        used = {node.id for node in ast.walk(function) if isinstance(node, ast.Name)}
        after_docstring = int(ast.get_docstring(function) is not None)
        for name in sorted(used & deferred.keys()):
            function.body.insert(after_docstring, deferred[name])
    return ast.fix_missing_locations(tree)


def _outermost_functions(scope: ast.Module | ast.ClassDef) -> Iterator[Function]:
    for node in scope.body:
        if isinstance(node, Function):
            yield node
        elif isinstance(node, ast.ClassDef):
            yield from _outermost_functions(node)


def _is_another_subpackage(imported: str, package: str) -> bool:
    top, subpackage, *_ = imported.split(".")
    is_public = top == "scipy" and not subpackage.startswith("_") and not imported.endswith("*")
    return is_public and subpackage != package.split(".")[1]
