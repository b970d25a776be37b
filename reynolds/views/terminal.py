"""Results as terminal tables. Text goes in as `Text`, so that no title is taken for markup."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from reynolds.analysis.result import Result
from reynolds.quantities import MAIN, QUANTITIES
from reynolds.units.display import System
from reynolds.views.checks import VERDICTS, checks_part
from reynolds.views.describe import model_line
from reynolds.views.page import Part
from reynolds.views.results import results_part

_HEADLINE = [QUANTITIES[name].label for name in MAIN if name not in ("load", "side_flow")]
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


def summary(result: Result, system: System, more: Iterable[Part] = ()) -> RenderableType:
    parts = results_part("", result, system), checks_part(result.checks.values(), system), *more
    return parts_view(result.case._title, model_line(result.case), parts)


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
    for column in table.columns[:-1] if part.ends_in_prose else ():
        column.no_wrap = True
    title = [Text(part.heading, "bold cyan")] * bool(part.heading)
    return Group(*title, table, *map(Text, part.notes), Text())
