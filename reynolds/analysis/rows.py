"""Results as rows of text, for whatever table shows them."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from reynolds.quantities import QUANTITIES, Quantity
from reynolds.units.display import System, convert, figures, unit_of


class Row(NamedTuple):
    group: str
    label: str
    value: str
    unit: str
    error: str


def components(value: Any) -> list[tuple[str, Any]]:
    """The suffix and index of each number in a value: "xy" in a matrix, "1" in a list."""
    shape = np.shape(value)
    if len(shape) == 2:
        return [("xy"[i] + "xy"[j], (i, j)) for i, j in np.ndindex(shape)]
    return [(str(k + 1), (k,)) for k in range(shape[0])] if shape else [("", ())]


def rows_of(
    values: Mapping[str, Any],
    errors: Mapping[str, Any],
    system: System = "metric",
    quantities: Mapping[str, Quantity] = QUANTITIES,
) -> Iterator[Row]:
    """A row for each number that has a value."""
    for name, quantity in quantities.items():
        if (value := values.get(name)) is not None:
            error = errors.get(name)
            for suffix, index in components(value):
                number = float(np.asarray(value)[index])
                spread = None if error is None else float(np.asarray(error)[index])
                yield Row(
                    quantity.group,
                    f"{quantity.label} {suffix}".rstrip(),
                    _value_text(quantity, number, float(np.abs(value).max()), spread, system),
                    unit_of(quantity.kind, system),
                    _error_text(quantity, number, spread, system),
                )


def _value_text(
    quantity: Quantity, number: float, largest: float, error: float | None, system: System
) -> str:
    """What is round-off beside its error, or beside the rest of its matrix, is shown as 0."""
    if abs(number) < 1e-9 * largest or (error and abs(number) < 1e-3 * error):
        number = 0.0
    return figures(round(convert(number, quantity.kind, system), 10))


def _error_text(quantity: Quantity, number: float, error: float | None, system: System) -> str:
    """Nothing for what is exact."""
    shown = convert(error or 0.0, quantity.kind, system, difference=True)
    if error is None or error <= 1e-11 * abs(number) or shown < 1e-10:
        return ""
    return f"± {figures(shown, 2)}"
