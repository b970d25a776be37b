"""A list of operating points in a CSV or xlsx file."""

import warnings
from collections.abc import Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from reynolds.case import Case
from reynolds.errors import InputError
from reynolds.files.tables import MOST_MISTAKES, read_table
from reynolds.files.text import PathLike
from reynolds.schema.values import letters
from reynolds.studies.inputs import Inputs
from reynolds.studies.plan import POINT, Varied

_TITLES = ("name", "label", "case")
_TOTALS = ("total", "totals", "grandtotal", "sum", "average")
_REMARKS = (
    "",
    "id",
    "no",
    "nr",
    "number",
    "index",
    "point",
    "unnamed0",
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
)


def read_points(path: PathLike, case: Case) -> list[Varied]:
    """A column for each input. One of names becomes the titles; remarks are passed over."""
    inputs = Inputs(case)

    def key_of(heading: str) -> str | None:
        found = inputs.get("title" if letters(heading) in _TITLES else heading)
        return found.key if found else None

    table = read_table(path, key_of, "speed [rpm], load [kN]")
    rows = _without_totals(table.rows, path)
    varied = []
    mistakes: list[str] = []
    for index, (heading, key, _) in enumerate(table.columns):
        if key is None and letters(heading) in _REMARKS:
            continue
        try:
            found = inputs[key or heading]
        except InputError as error:
            mistakes += error.mistakes
            continue
        read, values = cache(partial(inputs.value, found, reading=table.reading)), []
        for number, cells in rows:
            try:
                values.append(read(cells[index] if key == "title" else table.text(cells, index)))
            except InputError as error:
                mistakes.append(f"row {number}, {heading}: {error}")
                if len(mistakes) >= MOST_MISTAKES:
                    break
        varied.append(
            Varied(found.key, POINT, np.array(values, float if found.kind else object), found.kind)
        )
    if mistakes:
        raise InputError(*mistakes, source=str(path))
    return varied


def _without_totals(rows: Sequence[Any], path: PathLike) -> Sequence[Any]:
    """A spreadsheet's last row may sum the others, and is then no operating point."""
    number, cells = rows[-1]
    if len(rows) > 1 and any(letters(cell) in _TOTALS for cell in cells):
        warnings.warn(f"{path}: row {number} sums up the others, and is left out", stacklevel=2)
        return rows[:-1]
    return rows
