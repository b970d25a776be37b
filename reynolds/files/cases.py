"""Case files."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from reynolds.case import Case
from reynolds.errors import InputError, blaming, expect
from reynolds.files.output import write_text
from reynolds.files.shapes import read_shape
from reynolds.files.text import PathLike
from reynolds.files.toml import parse_toml, read_toml
from reynolds.schema.paths import typed_table
from reynolds.schema.section import Section, read_as
from reynolds.schema.values import TYPED, letters

TEMPLATES = Path(__file__).parent / "templates"
STUDIES = ("sweep", "design")  # tables of a case file that are no part of the case itself
EXAMPLE = TEMPLATES / "plain.toml"


def read_case(path: PathLike) -> Case:
    """The case in a TOML file. Raises InputError with all of the file's mistakes."""
    with blaming(path):
        return _case_of(with_shapes(read_toml(path), Path(path).parent))


def read_study(path: PathLike, name: str) -> dict[str, Any]:
    """One of a case file's `STUDIES`, with the keys of tables inside it joined by dots."""

    def flat(table: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
        for key, value in table.items():
            yield from (
                flat(value, f"{prefix}{key}.")
                if isinstance(value, dict)
                else [(prefix + key, value)]
            )

    table: Any = next((value for key, value in read_toml(path).items() if letters(key) == name), {})
    if not isinstance(table, dict):
        raise InputError(f"{name}: this must be a table, headed [{name}]", source=str(path))
    return dict(flat(table, ""))


def write_case(case: Case, path: PathLike, *, force: bool = False) -> None:
    """Write a TOML file that reads back as an equal case."""
    expect(Case, case, "write_case")
    write_text(path, case_text(case), force)


def case_text(case: Section) -> str:
    import tomli_w

    return tomli_w.dumps(typed_table(case))


def parse_case(text: str) -> Case:
    return _case_of(parse_toml(text))


def with_shapes(tables: Any, folder: Path) -> Any:
    """The tables, with the shape that each `shape = "file.csv"` names in place of the name."""
    if isinstance(tables, list):
        return [with_shapes(item, folder) for item in tables]
    if not isinstance(tables, dict):
        return tables
    return {
        key: read_shape(folder / value.strip())
        if letters(key.rpartition(".")[2]) == "shape" and isinstance(value, str) and "." in value
        else with_shapes(value, folder)
        for key, value in tables.items()
    }


def _case_of(tables: dict[str, Any]) -> Case:
    if not tables:
        raise InputError("holds no case; `reynolds new` prints one to start from")
    return read_as(Case, {k: v for k, v in tables.items() if letters(k) not in STUDIES}, TYPED)
