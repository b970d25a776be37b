"""What the results of a bearing and of a shaft share: values by name, and how they print."""

import html
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from reynolds.quantities import Quantity
from reynolds.results.rows import Row, rows_of
from reynolds.results.verdict import Check, complaint_of
from reynolds.units.display import UnitSystem


class Answer:
    _quantities: ClassVar[Mapping[str, Quantity]]
    values: Mapping[str, Any]
    errors: Mapping[str, Any]
    warnings: tuple[str, ...]

    if TYPE_CHECKING:

        @property
        def checks(self) -> Mapping[str, Check]: ...

    def __getattr__(self, name: str) -> Any:
        if name in self._quantities:
            return self.values[name]
        raise AttributeError(
            f"a {type(self).__name__} has no {name!r}; its values are {', '.join(self._quantities)}"
        )

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._quantities]

    def __repr__(self) -> str:
        rows = list(rows_in(self))
        width = max(len(row.label) for row in rows)
        lines = [
            f"{row.label:<{width}}{row.value:>11} {row.unit:<8}{row.error}".rstrip() for row in rows
        ]
        return "\n  ".join([self._title(), *lines, *self._notes()])

    def _repr_html_(self) -> str:
        cells = (map(html.escape, row[1:]) for row in rows_in(self))
        left = " style='text-align:left'"
        row = f"<tr><th{left}>{{}}</th><td>{{}}</td><td{left}>{{}}</td><td>{{}}</td></tr>"
        body = "".join(row.format(*texts) for texts in cells)
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self._notes())
        return f"<table><caption>{html.escape(self._title())}</caption>{body}</table>{notes}"

    def _title(self) -> str:
        raise NotImplementedError

    def _units(self) -> dict[str, str]:
        return {name: quantity.kind.si for name, quantity in self._quantities.items()}

    def _notes(self) -> list[str]:
        return [
            *(f"Warning: {warning}" for warning in self.warnings),
            *(complaint_of(check) for check in self.checks.values() if check.verdict == "fail"),
        ]


def rows_in(answer: Answer, system: UnitSystem = "metric") -> Iterator[Row]:
    return rows_of(answer.values, answer.errors, system, answer._quantities)


def caption_of(answer: Answer) -> str:
    return answer._title()
