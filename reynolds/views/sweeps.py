"""A sweep in the terminal."""

from collections import Counter
from typing import Any

import numpy as np
from rich.console import Group, RenderableType
from rich.text import Text

from reynolds.quantities import MAIN, QUANTITIES
from reynolds.studies.plan import Varied
from reynolds.studies.table import SweepTable
from reynolds.units.display import System, convert, figures, unit_of
from reynolds.units.kinds import Kind
from reynolds.views.describe import title_of
from reynolds.views.terminal import heading, table_of

MOST_ROWS = 40


def scalar_names(table: SweepTable) -> list[str]:
    """The results that have one number at each point."""
    first = table._at((0,) * len(table.shape))
    return [name for name in table if name in QUANTITIES and first[name].ndim == 0]


def main_names(table: SweepTable, count: int = 6) -> list[str]:
    """The results that an engineer looks at first, less those that were given."""
    given = [name for name in MAIN if getattr(table.case.operation, name, None) is not None]
    return [
        name
        for name in (*MAIN, "attitude_angle")
        if name in scalar_names(table) and name not in given
    ][:count]


def input_name(varied: Varied) -> str:
    return varied.key.split(".", 1)[-1].replace("_", " ").replace(".", " ").capitalize()


def cell(value: Any, kind: Kind | None, system: System) -> str:
    if kind is None:
        return str(value)
    return "" if np.isnan(value) else figures(round(convert(float(value), kind, system), 10))


def point_rows(table: SweepTable, system: System) -> tuple[list[str], list[list[str]]]:
    """A column for each varied input and main result, and a row for each point."""
    parts = [(input_name(each), each.kind, table[each.key]) for each in table._varied]
    parts += [
        (QUANTITIES[name].label, QUANTITIES[name].kind, table[name]) for name in main_names(table)
    ]
    columns = [
        (">" if kind else "")
        + "\n".join([*(["", *label.rsplit(" ", 1)][-2:]), unit_of(kind, system) if kind else ""])
        for label, kind, _ in parts
    ]
    rows = [
        [cell(values[at], kind, system) for _, kind, values in parts]
        for at in np.ndindex(table.shape)
    ]
    if not table.solved.all():
        columns.append("\nStatus\n")
        rows = [[*row, status] for row, status in zip(rows, table["status"].flat, strict=True)]
    return columns, rows


def range_rows(table: SweepTable, system: System) -> tuple[list[str], list[list[str]]]:
    """The least and greatest of each result, and its largest error."""
    rows = []
    for name in scalar_names(table):
        quantity, values, errors = QUANTITIES[name], table[name], table.errors[name]
        if quantity.group != "In x and y" and not np.isnan(values).all():
            ends = [cell(pick(values), quantity.kind, system) for pick in (np.nanmin, np.nanmax)]
            error = convert(np.nan_to_num(errors).max(), quantity.kind, system, difference=True)
            exact = error <= 1e-9 * abs(convert(np.nanmax(values), quantity.kind, system))
            rows.append(
                [
                    quantity.label,
                    *ends,
                    unit_of(quantity.kind, system),
                    "" if exact else f"± {figures(error, 2)}",
                ]
            )
    return ["", ">Least", ">Greatest", "Unit", "Largest grid error"], rows


def failure_lines(table: SweepTable) -> list[str]:
    counts = Counter(reason for reason in table["reason"].flat if reason)
    lines = [f"{count} failed: {reason}" for reason, count in counts.most_common(4)]
    return lines + [f"and {len(counts) - 4} other reasons; `reynolds export` lists all"] * (
        len(counts) > 4
    )


def sweep_view(table: SweepTable, system: System) -> RenderableType:
    rows = point_rows if table.solved.size <= MOST_ROWS else range_rows
    failures = [Text(f"\n{line}", "yellow") for line in failure_lines(table)]
    return Group(
        heading(title_of(table.case), "\n".join(table._lines(system))),
        table_of(*rows(table, system)),
        *failures,
    )
