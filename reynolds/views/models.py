"""A case under several models, as a table."""

import math

from reynolds.quantities import QUANTITIES, Quantity
from reynolds.results.rows import side_by_side
from reynolds.studies.models import ModelComparison
from reynolds.units import kinds
from reynolds.units.display import UnitSystem, show
from reynolds.views.page import Part

_COMPARED = (
    "load",
    "eccentricity_ratio",
    "minimum_film",
    "peak_pressure",
    "power_loss",
    "required_flow",
    "peak_temperature",
    "critical_mass",
)
_NOTE = (
    "The first row is the case's own. The spread is the greatest less the least, as a share of "
    "that row's; models that agree can still be wrong together."
)
_WHIRL = QUANTITIES["critical_mass"]
_MEAN = "Only the conjugate model's peak temperature is a hot spot's; the others are means."


def compared(comparison: ModelComparison) -> list[Quantity]:
    """Those that some model has, and that are not given."""
    operation, results = vars(comparison.result.case.operation), comparison.results.values()
    return [
        QUANTITIES[name]
        for name in _COMPARED
        if operation.get(name) is None and any(each.values[name] is not None for each in results)
    ]


def models_part(heading: str, comparison: ModelComparison, system: UnitSystem) -> Part:
    results = comparison.results.values()
    names, columns = ["\nModel"], [[*comparison.results, "Spread"]]
    for quantity in compared(comparison):
        values = [each.values[quantity.name] for each in results]
        rows = side_by_side(quantity, [(value, None) for value in values], system)
        unit = next(row[0].unit for row in rows if row)
        names.append(">" + quantity.label.replace(" ", "\n") + f"\n{unit or ' '}")
        spread = _spread(quantity, [value for value in values if value is not None], system)
        columns.append([*(row[0].value if row else "" for row in rows), spread])
    notes = [_NOTE, *[_MEAN] * (QUANTITIES["peak_temperature"] in compared(comparison))]
    if any(each.critical_mass is None for each in results) and _WHIRL in compared(comparison):
        notes.append("Where there is no critical mass, no rigid rotor whirls.")
    notes += [
        f"On {name}, the {quantity.label.lower()} is not known to within its own size."
        for name, each in comparison.results.items()
        for quantity in compared(comparison)
        if (each.errors[quantity.name] or 0.0) > abs(each.values[quantity.name] or math.inf)
    ]
    notes += [f"No answer on {name}: {why}" for name, why in comparison.failures.items()]
    return Part(heading, names, list(zip(*columns, strict=True)), notes)


def _spread(quantity: Quantity, values: list[float], system: UnitSystem) -> str:
    spread = max(values) - min(values)
    if quantity.kind is kinds.TEMPERATURE:
        return show(spread, kinds.TEMPERATURE_STEP, system, 2)
    return f"{100 * spread / abs(values[0]):.0f} %" if values[0] and values[1:] else ""
