"""Hashes of the package's source, which tell one state of the code from another."""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parent

# Parsing the files would slow every start. A match too many, as in a docstring, does no harm.
_IMPORT = re.compile(r"\n *(?:from (\.*)([\w.]*) )?import (\([^)]*\)|.*)")


def package_digest() -> str:
    """Of every module."""
    return _digest(path for path in PACKAGE.rglob("*.py") if path.stem.isidentifier())


@cache
def module_digest(module: Path, *others: str) -> str:
    """Of a module, of the package's modules that it imports directly or not, and of `others`."""
    found, unread = {module}, [module]
    while unread:
        unread += (new := imported_by(unread.pop()) - found)
        found |= new
    return _digest(found, *others)


@cache
def imported_by(module: Path) -> frozenset[Path]:
    """The files of the package that a module's import statements name."""
    places = set()
    for dots, origin, listed in _IMPORT.findall(f"\n{_text(module)}"):
        root = module.parents[: len(dots)][-1] if dots else PACKAGE.parent
        names = re.findall(r"[\w.]+", listed)
        for name in (origin, *(f"{origin}.{n}" for n in names)) if dots or origin else names:
            parts = tuple(filter(None, name.split(".")))
            if dots or parts[:1] == (PACKAGE.name,):
                places.add((root, parts))
    return frozenset(file for place in places if (file := _file_of(*place)))


@cache
def _file_of(root: Path, parts: tuple[str, ...]) -> Path | None:
    """None if the dotted name is no module's."""
    if len(parts) > 1 and (parent := _file_of(root, parts[:-1])) and parent.stem != "__init__":
        return None
    place = root.joinpath(*parts)
    return next(filter(Path.is_file, (place / "__init__.py", place.with_suffix(".py"))), None)


@cache
def _text(module: Path) -> str:
    """Read once, like the module itself, and alike whatever a system ends its lines with."""
    return module.read_text(encoding="utf-8", errors="replace")


def _digest(modules: Iterable[Path], *others: str) -> str:
    texts = (*sorted(f"{module.name}\0{_text(module)}" for module in modules), *others)
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:12]
