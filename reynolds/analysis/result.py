"""What a solve returns."""

import html
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields as members, is_dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from reynolds.analysis.checks import checks_of
from reynolds.analysis.fields import Fields
from reynolds.analysis.rows import rows_of
from reynolds.analysis.verdict import Check
from reynolds.case import Case
from reynolds.quantities import QUANTITIES

Value = TypeVar("Value")


class Record(Mapping[str, Value]):
    """A mapping that cannot be changed, and that pickles."""

    def __init__(self, items: Mapping[str, Value]) -> None:
        self._items = dict(items)
        for value in self._items.values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __getitem__(self, name: str) -> Value:
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __reduce__(self) -> tuple[type, tuple[dict[str, Value]]]:
        return Record, (self._items,)

    def __repr__(self) -> str:
        return repr(self._items)


@dataclass(frozen=True)
class Convergence:
    """How an answer was reached."""

    iterations: int  # Newton steps, on all grids
    thermal_passes: int  # between the film and a field of temperatures, on all grids
    tolerance: float
    residuals: tuple[float, ...]  # the relative size of each step that was found, taken or not
    grids: tuple[tuple[int, int], ...]  # cells along (all pads together) and across
    solver: str  # the linear method on the last grid
    sweeps: int  # of an iterative solver, over all pressure fields
    starting_guess: Mapping[str, float | str]
    orders: Mapping[str, float]  # of accuracy, as observed on the last three grids
    tolerance_met: bool | None  # None on a set grid


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A solved case. Each name in `values` is also an attribute: `result.peak_pressure`.

    Values are SI, and None where the case has none. `errors` holds the estimated absolute error
    that the grid leaves in each; it says nothing of how well the model fits a real bearing.
    """

    case: Case
    values: Mapping[str, Any]
    errors: Mapping[str, Any]
    _fields: Fields | Callable[[], Fields]
    convergence: Convergence
    warnings: tuple[str, ...]

    @cached_property
    def fields(self) -> Fields:
        return self._fields() if callable(self._fields) else self._fields

    @cached_property
    def checks(self) -> Mapping[str, Check]:
        """The design checks that apply to this bearing, by name."""
        return Record(
            {check.name: check for check in checks_of(self.case, self.values, self.errors)}
        )

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        return Result, (
            self.case,
            self.values,
            self.errors,
            self.fields,
            self.convergence,
            self.warnings,
        )

    def __getattr__(self, name: str) -> Any:
        if name in QUANTITIES:
            return self.values[name]
        raise AttributeError(f"a result has no {name!r}; its values are {', '.join(QUANTITIES)}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *QUANTITIES]

    def to_dict(self) -> dict[str, Any]:
        """Plain data in SI, as `reynolds solve --json` prints it."""
        return {
            "values": plain(self.values),
            "errors": plain(self.errors),
            "units": {name: quantity.kind.si for name, quantity in QUANTITIES.items()},
            "checks": [check.to_dict() for check in self.checks.values()],
            "warnings": list(self.warnings),
            "convergence": plain(self.convergence or {}),
            "case": self.case.to_dict(),
        }

    def __repr__(self) -> str:
        lines = [
            f"  {row.label:<26}{row.value:>11} {row.unit:<8}{row.error}".rstrip()
            for row in rows_of(self.values, self.errors)
        ]
        notes = [f"  {note}" for note in self._notes()]
        return "\n".join([self.case.title or f"{self.case.bearing.type} bearing", *lines, *notes])

    def _notes(self) -> list[str]:
        failed = [check for check in self.checks.values() if check.verdict == "fail"]
        return [
            *(f"Warning: {warning}" for warning in self.warnings),
            *(check._complaint() for check in failed),
        ]

    def _repr_html_(self) -> str:
        cells = (map(html.escape, row[1:]) for row in rows_of(self.values, self.errors))
        left = " style='text-align:left'"
        row = f"<tr><th{left}>{{}}</th><td>{{}}</td><td{left}>{{}}</td><td>{{}}</td></tr>"
        body = "".join(row.format(*texts) for texts in cells)
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self._notes())
        return f"<table><caption>{html.escape(self.case.title)}</caption>{body}</table>{notes}"


def plain(value: Any, nan: float | None = math.nan) -> Any:
    """Dictionaries, lists and Python numbers only, with `nan` in place of NaN."""
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in members(value)}
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item, nan) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [plain(item, nan) for item in value]
    return nan if isinstance(value, float) and math.isnan(value) else value
