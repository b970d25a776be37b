"""Results as terminal tables. Text goes in as `Text`, so that no title is taken for markup."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from reynolds.analysis.result import Result
from reynolds.analysis.rows import components, rows_of
from reynolds.quantities import QUANTITIES
from reynolds.studies.compare import Comparison
from reynolds.units import kinds
from reynolds.units.display import System, convert
from reynolds.views.checks import VERDICTS, checks_part
from reynolds.views.describe import convergence_line, model_line, title_of
from reynolds.views.page import Part, values_part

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


def results_part(heading: str, result: Result, system: System) -> Part:
    values = dict(result.values)
    if result.case.operation.attitude_angle is None:  # else the force is what was asked for
        hidden = [name for name, q in QUANTITIES.items() if q.group == "In x and y"]
        values |= dict.fromkeys([*hidden, "load_direction"])
    notes = [convergence_line(result)] if result.convergence else []
    return values_part(heading, rows_of(values, result.errors, system))._replace(notes=notes)


def summary(result: Result, system: System, more: Iterable[Part] = ()) -> RenderableType:
    parts = results_part("", result, system), checks_part(result.checks.values(), system), *more
    return parts_view(title_of(result.case), model_line(result.case), parts)


def parts_view(title: str, subtitle: str, parts: Iterable[Part]) -> RenderableType:
    return Group(heading(title, subtitle), *map(part_view, parts))


def part_view(part: Part) -> RenderableType:
    indent, rows = "  " * any(len(row) == 1 for row in part.rows), []
    for first, *rest in part.rows:
        style = "cyan" if not rest else "bold" if indent and first in _HEADLINE else ""
        cells = (
            Text(cell, "dim" if cell.startswith("±") else _VERDICT_STYLES.get(cell, style))
            for cell in rest
        )
        rows.append([Text(indent * bool(rest) + first, style), *cells])
    table = table_of(part.columns, rows)
    for column in table.columns[:-1]:  # only the last is prose
        column.no_wrap = True
    title = [Text(part.heading, "bold cyan")] * bool(part.heading)
    return Group(*title, table, *map(Text, part.notes), Text())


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
