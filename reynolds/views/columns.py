"""Fitting a table into a width without breaking a word or a number."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len

GAP = 2  # between two columns
_SHORT, _SHORT_WITH_A_NUMBER = 12, 24  # cells up to these lengths stay on one line


class Width(NamedTuple):
    """Of a column: with its text wrapped as far as it may be, and not wrapped at all."""

    least: int
    natural: int


def width_of(texts: Sequence[str]) -> Width:
    lines = [line for text in texts for line in text.split("\n")]
    return Width(max(map(_least, lines)), max(map(cell_len, lines)))


def _least(line: str) -> int:
    has_number = any(map(str.isdigit, line))
    if cell_len(line) <= (_SHORT_WITH_A_NUMBER if has_number else _SHORT):
        return cell_len(line)
    return max(map(cell_len, line.split()), default=0)


def total(widths: Sequence[int]) -> int:
    return sum(widths) + GAP * (len(widths) - 1)


def fitted(widths: Sequence[Width], room: int) -> list[int] | None:
    """The columns' widths, with the widest wrapped first; None if they cannot fit."""
    for most in range(min(room, max(width.natural for width in widths)), -1, -1):
        found = [max(width.least, min(width.natural, most)) for width in widths]
        if total(found) <= room:
            return found
    return None


def split(widths: Sequence[Width], keys: int, room: int) -> list[dict[int, int]] | None:
    """The fewest tables of like size that hold all columns, each as {column: width}.

    The first `keys` columns are in every table. None if they leave no room for some other.
    """
    others = len(widths) - keys
    for count in range(1, max(others, 1) + 1):
        cuts = [keys + k * others // count for k in range(count + 1)]
        tables = [[*range(keys), *range(*ends)] for ends in itertools.pairwise(cuts)]
        sizes = [fitted([widths[k] for k in table], room) for table in tables]
        if all(sizes):
            return [
                dict(zip(table, size or (), strict=True))
                for table, size in zip(tables, sizes, strict=True)
            ]
    return None
