"""`python tools/private_members.py` fails if a folder of the package uses another's private names.

A name that starts with an underscore may be imported, or read as an attribute, only in a folder
that defines it. A subclass may use what it inherits, through `self`, `cls` or `super()`.
"""

import ast
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).parent.parent / "reynolds"


def _is_private(name: str) -> bool:
    return name.startswith("_") and not name.endswith("__")


def _defined(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(getattr(node, "ctx", None), ast.Store):
            yield getattr(node, "id", None) or getattr(node, "attr", "")


def _is_inherited(owner: ast.expr) -> bool:
    return ast.unparse(owner) in ("self", "cls", "super()", "type(self)")


def _used(tree: ast.AST) -> Iterator[tuple[int, str]]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and not _is_inherited(node.value):
            yield node.lineno, node.attr
        elif isinstance(node, ast.ImportFrom):
            yield from ((node.lineno, alias.name) for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("getattr", "hasattr"):
            yield node.lineno, str(getattr(node.args[1], "value", ""))


def trespasses(package: Path) -> Iterator[str]:
    trees = {path: ast.parse(path.read_text("utf-8")) for path in sorted(package.rglob("*.py"))}
    folders = {path: path.relative_to(package).parts[0] for path in trees}
    owners = defaultdict(set)
    for path, tree in trees.items():
        for name in filter(_is_private, _defined(tree)):
            owners[name].add(folders[path])
    for path, tree in trees.items():
        for line, name in sorted(_used(tree)):
            if name in owners and folders[path] not in owners[name]:
                where = f"{path.relative_to(package.parent)}:{line}"
                yield f"{where}: {name} is private to {', '.join(sorted(owners[name]))}"


if __name__ == "__main__":
    sys.exit("\n".join(trespasses(PACKAGE)) or None)
