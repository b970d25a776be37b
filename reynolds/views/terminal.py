"""Results as terminal tables. Text goes in as `Text`, so that no title is taken for markup."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from reynolds.analysis.result import Result
from reynolds.analysis.rows import Row, components, rows_of
from reynolds.case import Case
from reynolds.quantities import QUANTITIES
from reynolds.studies.compare import Comparison
from reynolds.units import kinds
from reynolds.units.display import System, convert
from reynolds.views.checks import VERDICTS, checks_part
from reynolds.views.describe import convergence_line, model_line, title_of
from reynolds.views.page import Part

_HEADLINE = (
    "Eccentricity ratio",
    "Minimum film",
    "Peak pressure",
    "Power loss",
    "Peak temperature",
)
_VERDICT_STYLES = dict(zip(VERDICTS.values(), ("green", "bold red", "yellow"), strict=True))


def table_of(columns: Sequence[str], rows: Iterable[Sequence[str | Text] | None]) -> Table:
    """A table in the house style. A heading that starts with ">" is set right; None is a gap."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in columns:
        right = heading.startswith(">")
        table.add_column(
            Text(heading.lstrip(">")), justify="right" if right else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row or ()))
    return table


def heading(title: str, subtitle: str) -> Text:
    return Text.assemble((title, "bold"), "\n", (subtitle, "dim"), "\n")


def shown_rows(result: Result, system: System) -> Iterable[Row]:
    values = dict(result.values)
    if result.case.operation.attitude_angle is None:  # else the force is what was asked for
        hidden = [name for name, q in QUANTITIES.items() if q.group == "In x and y"]
        values |= dict.fromkeys([*hidden, "load_direction"])
    return rows_of(values, result.errors, system)


def summary(result: Result, system: System, more: Iterable[Part] = ()) -> RenderableType:
    return Group(
        heading(title_of(result.case), model_line(result.case)),
        grouped_table(shown_rows(result, system)),
        Text(f"\n{convergence_line(result)}\n" if result.convergence else "", "dim"),
        *map(part_view, (checks_part(result.checks.values(), system), *more)),
    )


def parts_view(case: Case, parts: Iterable[Part]) -> RenderableType:
    return Group(heading(title_of(case), model_line(case)), *map(part_view, parts))


def part_view(part: Part) -> RenderableType:
    rows = [[Text(cell, _VERDICT_STYLES.get(cell, "")) for cell in row] for row in part.rows]
    table = table_of(part.columns, rows)
    for column in table.columns[:-1]:  # only the last is prose
        column.no_wrap = True
    return Group(Text(part.heading, "bold cyan"), table, *map(Text, part.notes), Text())


def grouped_table(rows: Iterable[Row]) -> Table:
    lines: list[Sequence[str | Text]] = []
    for group, members in groupby(rows, key=lambda row: row.group):
        lines.append([Text(group, "bold cyan")])
        for row in members:
            style = "bold" if row.label in _HEADLINE else ""
            label, value = Text(f"  {row.label}", style), Text(row.value, style)
            lines.append([label, value, row.unit, Text(row.error, "dim")])
    return table_of(["", ">Value", "Unit", "Grid error"], lines)


def comparison_rows(comparison: Comparison, system: System) -> list[list[str]]:
    """Label, unit, the 2-D value, and each closed form's value and difference from it."""
    result, lines = comparison.result, []
    for name in comparison.short_bearing:
        if (value := result.values[name]) is None:
            continue
        own = [[r.label, r.unit, r.value] for r in rows_of({name: value}, result.errors, system)]
        for form in (comparison.short_bearing, comparison.long_bearing):
            texts = [row.value for row in rows_of({name: form.get(name)}, {}, system)]
            for line, text, (_, index) in zip(own, texts, components(value), strict=False):
                line += [text, _difference(name, form[name], value, index)]
        lines += [line + [""] * (7 - len(line)) for line in own]
    return lines


COMPARISON_COLUMNS = ["", "Unit", ">2-D", ">Short", ">Off by", ">Long", ">Off by"]
COMPARISON_NOTE = (
    "The closed forms are for a plain, aligned bore with no feeds. The short bearing has half a "
    "film and its own heat balance. The long one loses no oil, so it takes the 2-D viscosity."
)


def comparison_view(comparison: Comparison, system: System) -> RenderableType:
    case = comparison.result.case
    return Group(
        heading(title_of(case), model_line(case)),
        table_of(COMPARISON_COLUMNS, comparison_rows(comparison, system)),
        Text(f"\n{COMPARISON_NOTE}\n{convergence_line(comparison.result)}", "dim"),
    )


def _difference(name: str, closed: Any, solved: Any, index: tuple[int, ...]) -> str:
    """In degrees for angles, and otherwise relative; nothing where there is none to speak of."""
    own = np.asarray(solved)[index]
    change = np.asarray(closed)[index] - own
    if QUANTITIES[name].kind is kinds.ANGLE:
        return f"{convert(change, kinds.ANGLE):+.1f}°"
    if abs(own) <= 1e-6 * np.abs(closed).max() or abs(change) <= 1e-6 * abs(own):
        return ""
    return f"{100 * change / abs(own):+.1f} %"
