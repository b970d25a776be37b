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
_MEANS = ("average", "mean")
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
    """A spreadsheet's last rows may sum the others up, and are then no operating points."""
    named = [k for k, column in enumerate(table.columns) if not k or column.key == "title"]
    rows, words = list(table.rows), set[str]()
    while rows[1:] and (found := {letters(rows[-1][1][k]) for k in named} & {*_TOTALS, *_MEANS}):
        words |= found
        rows.pop()
    if words.isdisjoint(_TOTALS):  # alone, "average" may well be a load case
        return table
    numbers = ", ".join(str(number) for number, _ in table.rows[len(rows) :])
    warnings.warn(f"{path}: row {numbers} sums up the others, and is left out", stacklevel=2)
    return table._replace(rows=rows)
