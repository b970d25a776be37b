"""One result, and its closed forms, as tables."""

from typing import Any

import numpy as np

from reynolds.analysis.result import Result
from reynolds.analysis.rows import components, rows_of
from reynolds.quantities import COMPONENTS, QUANTITIES
from reynolds.studies.compare import COMPARED, Comparison
from reynolds.units import kinds
from reynolds.units.display import System, convert
from reynolds.views.describe import convergence_line
from reynolds.views.page import Part, values_part

_ASSUMED = (
    "The closed forms are for a plain, aligned bore with no feeds. The short bearing has half a "
    "film and its own heat balance. The long one loses no oil, so it takes the 2-D viscosity."
)


def results_part(heading: str, result: Result, system: System) -> Part:
    values = dict(result.values)
    if result.case.operation.attitude_angle is None:  # else the force is what was asked for
        values |= dict.fromkeys([*COMPONENTS, "load_direction"])
    notes = [convergence_line(result)] if result.convergence else []
    return values_part(heading, rows_of(values, result.errors, system))._replace(notes=notes)


def comparison_part(heading: str, comparison: Comparison, system: System) -> Part:
    """The 2-D value, and each closed form's value and difference from it."""
    result = comparison.result
    forms = (comparison.short_bearing, comparison.long_bearing)
    lines = []
    for name in COMPARED:
        if (value := result.values[name]) is None:
            continue
        for row, (_, index) in zip(
            rows_of({name: value}, result.errors, system), components(value), strict=True
        ):
            lines.append([row.label, row.unit, row.value])
            for form in forms:
                texts = {r.label: r.value for r in rows_of({name: form.get(name)}, {}, system)}
                off = _difference(name, form[name], value, index) if texts else ""
                lines[-1] += [texts.get(row.label, ""), off]
    notes = [_ASSUMED]
    if not all(forms):
        notes.append("A closed form whose columns are empty has no film, or no heat balance, here.")
    return Part(
        heading, ["", "Unit", ">2-D", ">Short", ">Off by", ">Long", ">Off by"], lines, notes
    )


def _difference(name: str, closed: Any, solved: Any, index: tuple[int, ...]) -> str:
    """In degrees for angles, and otherwise relative; nothing where there is none to speak of."""
    own = np.asarray(solved)[index]
    change = np.asarray(closed)[index] - own
    if QUANTITIES[name].kind is kinds.ANGLE:
        return f"{convert(change, kinds.ANGLE):+.1f}°"
    if abs(own) <= 1e-6 * np.abs(closed).max() or abs(change) <= 1e-6 * abs(own):
        return ""
    return f"{100 * change / abs(own):+.1f} %"
