"""Results as terminal tables. Text goes in as `Text`, so that no title is taken for markup."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from rich import box
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from reynolds.case.queries import title_of
from reynolds.quantities import MAIN, QUANTITIES
from reynolds.results.fuller import model_words
from reynolds.results.result import Result
from reynolds.units.display import UnitSystem
from reynolds.views import columns as fitting
from reynolds.views.checks import VERDICTS, checks_part
from reynolds.views.describe import model_line
from reynolds.views.page import Part
from reynolds.views.results import pads_parts, results_part

_HEADLINE = [QUANTITIES[name].label for name in MAIN if name not in ("load", "side_flow")]
_VERDICT_STYLES = dict(zip(VERDICTS.values(), ("green", "bold red", "yellow"), strict=True))
_IN_A_PIPE = 100  # columns
_LEAST_PROSE = 30  # columns


def print_view(view: RenderableType) -> None:
    """As wide as COLUMNS says, or else as the terminal is."""
    console = Console(highlight=False)
    if not (console.is_terminal or os.environ.get("COLUMNS", "").isdigit()):
        console.width = _IN_A_PIPE
    console.print(view)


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


def summary(result: Result, system: UnitSystem, more: Iterable[Part] = ()) -> RenderableType:
    checks = checks_part(result.checks.values(), system, model_words(result.case))
    parts = results_part("", result, system), *pads_parts(result, system), checks, *more
    return parts_view(title_of(result.case), model_line(result.case), parts)


def parts_view(title: str, subtitle: str, parts: Iterable[Part]) -> RenderableType:
    return Group(heading(title, subtitle), *map(_PartView, parts))


@dataclass
class _PartView:
    """A part, laid out once the width is known."""

    part: Part

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        part, room = self.part, options.max_width
        below: list[RenderableType] = []
        if part.heading:
            yield Text(part.heading, "bold cyan")
        if part.ends_in_prose:
            *widths, prose = (width.natural for width in _widths(part))
            if fitting.total([*widths, min(prose, _LEAST_PROSE)]) > room:
                below = list(_prose(part))
                part = part._replace(columns=part.columns[:-1], rows=[r[:-1] for r in part.rows])
        if part.rows:
            tables = fitting.split(_widths(part), part.keys, room)
            yield from _tables(part, tables) if tables else _records(part)
        yield from below
        yield from map(Text, part.notes)
        yield Text()


def _widths(part: Part) -> list[fitting.Width]:
    rows = [[name.lstrip(">") for name in part.columns], *(r for r in part.rows if len(r) > 1)]
    first, *rest = (fitting.width_of(texts) for texts in zip(*rows, strict=True))
    indent, groups = _indent(part), [row[0] for row in part.rows if len(row) == 1]
    heads = fitting.width_of(["", *groups])
    return [fitting.Width(*(max(a + indent, b) for a, b in zip(first, heads, strict=True))), *rest]


def _indent(part: Part) -> int:
    """Of the rows under the head of a group."""
    return 2 * any(len(row) == 1 for row in part.rows)


def _prose(part: Part) -> Iterator[RenderableType]:
    """The last column, as a list."""
    items = Table.grid(padding=(0, 1))
    items.add_column()
    items.add_column(overflow="fold")
    for first, *_, last in part.rows:
        if last:
            items.add_row("-", Text.assemble((f"{first}: ", "bold"), last))
    yield from (Text(), items) if items.rows else ()


def _tables(part: Part, tables: list[dict[int, int]]) -> Iterator[RenderableType]:
    rows = [_styled(row, _indent(part)) for row in part.rows]
    for number, widths in enumerate(tables):
        table = table_of([part.columns[k] for k in widths], ())
        for column, width in zip(table.columns, widths.values(), strict=True):
            column.width = width
        for row in rows:
            table.add_row(*(row[k] for k in widths if k < len(row)))
        yield from [Text()] * bool(number)
        yield table


def _styled(row: Sequence[str], indent: int) -> list[RenderableType]:
    first, *rest = row
    if not rest:
        return [Text(first, "cyan")]
    style = "bold" if indent and first in _HEADLINE else ""
    styles = ("dim" if cell.startswith("±") else _VERDICT_STYLES.get(cell, style) for cell in rest)
    label = Text(first, style)
    return [Padding.indent(label, indent) if indent else label, *map(Text, rest, styles)]


def _records(part: Part) -> Iterator[Text]:
    """A line for each cell, where not even two columns fit."""
    names = [" ".join(name.lstrip(">").split()) for name in part.columns]
    for row in part.rows:
        yield Text()
        for name, cell in zip(names, row, strict=False):
            if cell:
                yield Text(f"{name}: {cell}" if name else cell, "" if name else "bold")
