"""What is to be said of a subject, apart from how it is shown: in a terminal, or as a report."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from reynolds.results.rows import Row

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Part(NamedTuple):
    """A heading over any of a table, a figure and some notes, in that order.

    A column's name that starts with ">" is set right. A row of one cell heads a group of rows.
    """

    heading: str
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    notes: Sequence[str] = ()
    figure: "Figure | None" = None
    keys: int = 1  # the first columns, which name a row: each piece of a split table has them
    ends_in_prose: bool = False  # so the last column goes below the table, where room is short

    def without_empty_columns(self) -> "Part":
        kept = [k for k in range(len(self.columns)) if any(row[k] for row in self.rows)]
        return self._replace(
            columns=[self.columns[k] for k in kept],
            rows=[[row[k] for k in kept] for row in self.rows],
            ends_in_prose=self.ends_in_prose and len(self.columns) - 1 in kept,
        )


class Page(NamedTuple):
    title: str
    subtitle: str
    parts: Sequence[Part]
    warnings: Sequence[str] = ()


def values_part(heading: str, values: Iterable[Row], errors: str = "Grid error") -> Part:
    rows: list[Sequence[str]] = []
    for group, members in groupby(values, key=lambda row: row.group):
        rows += [[group], *(row[1:] for row in members)]
    return Part(heading, ["", ">Value", "Unit", errors], rows)
