"""A list of operating points in a CSV or xlsx file."""

import re
import warnings
from functools import partial

import numpy as np

from reynolds.errors import InputError
from reynolds.files.tables import Table, read_table
from reynolds.files.text import PathLike
from reynolds.schema.values import letters
from reynolds.studies.inputs import Inputs
from reynolds.studies.plan import POINT, Varied

_TITLES = ("name", "label", "case")
_TOTALS = ("total", "totals", "grandtotal", "sum")
_REMARKS = re.compile(r"|id|no|nr|number|index|point|unnamed0|notes?|comments?|remarks?")


def read_points(path: PathLike, inputs: Inputs) -> list[Varied]:
    """A column for each input. One of names becomes the titles; remarks are passed over."""

    def key_of(heading: str) -> str | None:
        found = inputs.get("title" if letters(heading) in _TITLES else heading)
        return found.key if found else None

    table = _without_totals(read_table(path, key_of, "speed [rpm], load [kN]"), path)
    varied = []
    mistakes: list[str] = []
    for index, (heading, key, _) in enumerate(table.columns):
        if key is None and _REMARKS.fullmatch(letters(heading)):
            continue
        try:
            found = inputs[key or heading]
        except InputError as error:
            mistakes += error.mistakes
            continue
        values = table.values(index, partial(inputs.value, found, reading=table.reading), mistakes)
        array = np.array(values, float if found.kind else object)
        varied.append(Varied(found.key, POINT, array, found.kind))
    if mistakes:
        raise InputError(*mistakes, source=str(path))
    return varied


def _without_totals(table: Table, path: PathLike) -> Table:
    """A spreadsheet's last row may sum the others, and is then no operating point."""
    *others, (number, cells) = table.rows
    if others and any(letters(cell) in _TOTALS for cell in cells):
        warnings.warn(f"{path}: row {number} sums up the others, and is left out", stacklevel=2)
        return table._replace(rows=others)
    return table
