"""What `help` and editors show of a section: its keys, and nothing of pydantic's."""

import inspect
import textwrap
from collections.abc import Iterable
from typing import Any, NamedTuple

from reynolds.schema.values import Reader

_WIDTH = 88


class Key(NamedTuple):
    name: str
    default: Any  # `inspect.Parameter.empty` if it is needed
    reader: Reader | None
    table: str | None  # the class of the table that it holds, if it holds one
    is_a_list: bool


def signature_of(keys: Iterable[Key]) -> inspect.Signature:
    only = inspect.Parameter.KEYWORD_ONLY
    return inspect.Signature(
        [inspect.Parameter(key.name, only, default=key.default) for key in _needed_first(keys)]
    )


def documentation(summary: str | None, keys: Iterable[Key]) -> str:
    """The class's own docstring, and a line for each key with what it takes."""
    keys = _needed_first(keys)
    width = max((len(key.name) for key in keys), default=0) + 2
    lines = [
        textwrap.fill(
            f"  {key.name:{width}}{_takes(key)}",
            _WIDTH,
            subsequent_indent=" " * (width + 2),
            break_on_hyphens=False,
        )
        for key in keys
    ]
    heading = 'Keys. A quantity is text with its unit, as in "40 mm", or a number in SI.'
    return "\n\n".join((inspect.cleandoc(summary or ""), "\n".join((heading, *lines)))).lstrip()


def _needed_first(keys: Iterable[Key]) -> list[Key]:
    return sorted(keys, key=lambda key: key.default is not inspect.Parameter.empty)


def _takes(key: Key) -> str:
    takes = key.table or (key.reader.takes() if key.reader else "text")
    if key.is_a_list:
        takes = f"a list of {takes}"
    if key.default is inspect.Parameter.empty:
        return f"{takes}; needed"
    if key.table or key.default in (None, (), ""):
        return takes
    if key.reader is None:  # the key that names the class in a file
        return repr(key.default)
    return f"{takes}; by default {key.reader.text(key.default)}"
