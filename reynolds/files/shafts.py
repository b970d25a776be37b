"""Shaft files."""

from pathlib import Path
from typing import Any

from reynolds.errors import InputError, blaming, expect
from reynolds.files.cases import case_text, read_case, with_shapes
from reynolds.files.output import write_text
from reynolds.files.text import PathLike
from reynolds.files.toml import read_toml
from reynolds.schema.section import read_as
from reynolds.schema.values import TYPED, InSI, letters
from reynolds.shaft.model import Shaft
from reynolds.shaft.supports import CASE_TABLES, SUPPLY_KEYS


def read_shaft(path: PathLike) -> Shaft:
    """The shaft in a TOML file. Raises InputError with all of the file's mistakes."""
    folder = Path(path).parent
    with blaming(path):
        tables = with_shapes(read_toml(path), folder)
        if not tables:
            raise InputError("holds no shaft; `reynolds new shaft` prints one to start from")
        for key, supports in tables.items():
            if letters(key) == "supports" and isinstance(supports, list):
                tables[key] = [_with_case(support, folder) for support in supports]
        return read_as(Shaft, tables, TYPED)


def write_shaft(shaft: Shaft, path: PathLike, *, force: bool = False) -> None:
    """Write a TOML file that reads back as an equal shaft."""
    expect(Shaft, shaft, "write_shaft")
    write_text(path, case_text(shaft), force)


def _with_case(support: Any, folder: Path) -> Any:
    """`case = "bearing.toml"` stands for that case's tables and supply, unless they are given."""
    keys = {letters(key): key for key in support} if isinstance(support, dict) else {}
    if "case" not in keys:
        return support
    case = read_case(folder / str(support.pop(keys["case"])).strip())
    supply = {key: getattr(case.operation, key) for key in SUPPLY_KEYS}
    taken = {"kind": "film"} | {table: getattr(case, table) for table in CASE_TABLES}
    taken |= {key: InSI(value) for key, value in supply.items() if value}
    return {key: value for key, value in taken.items() if letters(key) not in keys} | support
