"""Tables in CSV and xlsx files, as people really save them."""

import csv
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from reynolds.errors import MOST_MISTAKES, InputError, blaming
from reynolds.files.text import MEGABYTE, PathLike, decode, read_bytes
from reynolds.schema.values import Reading
from reynolds.units.kinds import is_a_unit
from reynolds.units.numbers import EITHER, decimal_mark_of, tidy

MOST_BYTES = 64 * MEGABYTE
_HEADER_WITHIN = 50  # rows
_UNIT = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|\s/\s*(.*)|\sin\s(.*)|,(.*))")
_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_BARE_NUMBER = re.compile(r"[-+\d.,' /_]+(?:[eE][-+]?\d+)?")

Row = tuple[int, list[str]]  # its number in the file, and its cells


class Column(NamedTuple):
    heading: str
    key: str | None  # what the caller knows it as
    unit: str


class Table(NamedTuple):
    columns: list[Column]
    rows: list[Row]  # each with a cell for each column
    reading: Reading

    def text(self, cells: list[str], index: int) -> str:
        """A cell, with its column's unit if it is a bare number."""
        cell, unit = cells[index], self.columns[index].unit
        if not cell:
            raise InputError("is empty; fill it in, or remove the row")
        return f"{cell} {unit}" if unit and _BARE_NUMBER.fullmatch(tidy(cell)) else cell

    def values(self, index: int, read: Callable[[str], Any], mistakes: list[str]) -> list[Any]:
        """A column, read cell by cell. What cannot be read is added to `mistakes`."""
        column, read, values = self.columns[index], cache(read), []  # a grid repeats its values
        for number, cells in self.rows:
            try:
                values.append(
                    read(cells[index] if column.key == "title" else self.text(cells, index))
                )
            except InputError as error:
                mistakes.append(f"row {number}, {column.heading}: {error}")
                if len(mistakes) >= MOST_MISTAKES:
                    break
        return values


def read_table(path: PathLike, key_of: Callable[[str], str | None], example: str) -> Table:
    """The table under the row with the most headings that `key_of` knows."""
    content = read_bytes(path, MOST_BYTES)
    with blaming(path):
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("is an old or a locked Excel file; save it as xlsx or CSV")
        if content.startswith(b"PK\x03\x04"):
            return _table(_sheet(content, key_of), None, key_of, example)
        text = decode(content)
        try:
            # Among equals, the mark that leaves the rows no wider than their header.
            mark = max(",;\t|", key=lambda mark: _fit(_split(text, mark), key_of))
            return _table(_split(text, mark), mark, key_of, example)
        except csv.Error as error:
            raise InputError(f"is not a table ({error}); save it as CSV") from None


def _split(text: str, mark: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    return _filled((reader.line_num, cells) for cells in reader)


def _filled(rows: Iterable[Row]) -> Iterator[Row]:
    for number, cells in rows:
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        # A comment that holds numbers may be a row that was meant, so `_table` tells of it.
        if cells and (not _is_comment(cells) or any(map(_BARE_NUMBER.fullmatch, cells[1:]))):
            yield number, cells


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("# ")


def _sheet(content: bytes, key_of: Callable[[str], str | None]) -> list[Row]:
    """The rows of the sheet that has the best header."""
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            "reading xlsx needs the extra `xlsx`; install it, or save as CSV"
        ) from None

    def rows(sheet: openpyxl.worksheet.worksheet.Worksheet) -> Iterator[Row]:
        values = enumerate(sheet.iter_rows(values_only=True, max_col=256), 1)
        return _filled((number, [_cell_text(value) for value in row]) for number, row in values)

    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > 4 * MOST_BYTES
        ):
            raise InputError(
                f"unpacks to more than {4 * MOST_BYTES // MEGABYTE} MB; save it as CSV"
            )
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        return list(rows(max(book.worksheets, key=lambda sheet: _fit(rows(sheet), key_of))))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises whatever its XML or zip parser meets
        raise InputError(f"is not a sound xlsx file ({error}); save it again") from None


def _cell_text(value: object) -> str:
    # With an exponent, a number cannot be mistaken for one with a thousands mark.
    return f"{value:.16e}" if isinstance(value, float) else "" if value is None else str(value)


def _column(heading: str, key_of: Callable[[str], str | None]) -> Column:
    if key := key_of(heading):
        return Column(heading, key, "")
    if match := _UNIT.fullmatch(heading):
        unit = next(part for part in match.groups()[1:] if part is not None).strip()
        if not re.search(r"[,;\t|]", unit) and not key_of(unit):
            return Column(match[1], key_of(match[1]), "" if unit in ("-", "1") else unit)
    return Column(heading, None, "")


def _known(row: Row, key_of: Callable[[str], str | None]) -> int:
    return sum(_column(cell, key_of).key is not None for cell in row[1][:256] if len(cell) < 200)


def _header_at(top: list[Row], key_of: Callable[[str], str | None]) -> int:
    """Among equals the last, since a title may be an input's name; but not if a number lies
    between them, as it does where two tables have been pasted together."""
    known = [_known(row, key_of) for row in top]
    best = known.index(max(known))
    for k in range(best + 1, len(top)):
        if known[k] == known[best] and top[k][1] != top[best][1]:
            best = k
        elif any(_BARE_NUMBER.fullmatch(cell) for cell in top[k][1]):
            break
    return best


def _fit(rows: Iterable[Row], key_of: Callable[[str], str | None]) -> tuple[int, bool]:
    if not (top := list(itertools.islice(rows, _HEADER_WITHIN))):
        return 0, False
    header, *body = top[_header_at(top, key_of) :]
    return _known(header, key_of), all(len(cells) <= len(header[1]) for _, cells in body)


def _table(
    rows: Iterable[Row], mark: str | None, key_of: Callable[[str], str | None], example: str
) -> Table:
    rows = list(rows)
    if not _fit(rows, key_of)[0]:
        raise InputError(f'has no header that is known; start it with a row such as "{example}"')
    (_, headings), *body = rows[_header_at(rows[:_HEADER_WITHIN], key_of) :]
    columns = [_column(heading, key_of) for heading in headings]
    if skipped := [str(number) for number, cells in body if _is_comment(cells)]:
        warnings.warn(f'rows that start with "# " are left out: {", ".join(skipped)}', stacklevel=2)
    body, repeats = [row for row in body if not _is_comment(row[1])], [headings]
    if len(body) > 1 and _holds_units(columns, body[0][1], body[1][1]):
        repeats.append(body.pop(0)[1])
        for k, unit in enumerate(repeats[-1][: len(columns)]):
            unit = re.sub(r"^[\[(](.*)[\])]$", r"\1", unit)
            columns[k] = columns[k]._replace(unit=columns[k].unit or unit.strip("-"))
    body = [row for row in body if row[1] not in repeats]
    if not body:
        raise InputError("has a header but no rows; add some")
    keys = [column.key for column in columns if column.key]
    mistakes = [f"{key}: has two columns; keep one" for key in set(keys) if keys.count(key) > 1]
    for number, cells in body:
        if len(cells) > len(columns) and len(mistakes) < MOST_MISTAKES:
            mistakes.append(
                f"row {number}: has {len(cells)} cells under {len(columns)} headings; "
                "put quotes around numbers that hold a comma"
            )
        cells += [""] * (len(columns) - len(cells))
    if mistakes:
        raise InputError(*mistakes)
    settles = mark if len(columns) > 1 else None
    return Table(
        columns, body, Reading(typed=True, decimal_mark=_decimal_mark(columns, body, settles))
    )


def _holds_units(columns: list[Column], cells: list[str], below: list[str]) -> bool:
    """Whether a row has a unit, and no number, where the next has the numbers of an input."""
    triples = zip(columns, cells, below, strict=False)
    above = [cell for column, cell, under in triples if column.key and _NUMBER.match(under)]
    has_number = any(_NUMBER.match(cell) and cell[:2] != "1/" for cell in above)
    return not has_number and any(
        is_a_unit(cell.strip("[]()")) or cell[:1] in ("[", "(") for cell in above
    )


def _decimal_mark(columns: list[Column], body: list[Row], delimiter: str | None) -> str | None:
    """What the numbers prove; or else what goes with the delimiter."""
    known = [k for k, column in enumerate(columns) if column.key]
    cells = {row[k] for _, row in body for k in known if "," in row[k] or "." in row[k]}
    proven = {decimal_mark_of(cell) for cell in cells} - {None}
    if proven:
        return proven.pop() if len(proven) == 1 else EITHER
    if delimiter == ";":
        return EITHER if any("." in cell for cell in cells) else ","
    return "." if delimiter == "," else None
