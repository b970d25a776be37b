"""Results as rows of text, for whatever table shows them."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from reynolds.quantities import QUANTITIES, Quantity
from reynolds.units.display import System, convert, figures, number_text, unit_of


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
    """A row for each number that has a value. Round-off is shown as 0."""
    for name, quantity in quantities.items():
        if (value := values.get(name)) is not None:
            error = errors.get(name)
            # Beside the rest of its matrix, or beside what its error counts against.
            round_off = max(1e-9 * float(np.abs(value).max()), 1e-8 * (quantity.floor or 0.0))
            for suffix, index in components(value):
                number = float(np.asarray(value)[index])
                spread = 0.0 if error is None else float(np.asarray(error)[index])
                is_nothing = abs(number) < max(round_off, 1e-3 * spread)
                is_exact = spread <= max(1e-11 * abs(number), round_off * is_nothing)
                shown = convert(spread, quantity.kind, system, difference=True)
                yield Row(
                    quantity.group,
                    f"{quantity.label} {suffix}".rstrip(),
                    number_text(0.0 if is_nothing else number, quantity.kind, system),
                    unit_of(quantity.kind, system),
                    "" if is_exact else f"± {figures(shown, 2)}",
                )
