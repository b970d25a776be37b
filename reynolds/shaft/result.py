"""What solving a shaft returns. All is in SI."""

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from reynolds.analysis.result import Result, plain
from reynolds.analysis.rows import Row, rows_of
from reynolds.analysis.verdict import Check
from reynolds.quantities import Quantity
from reynolds.shaft.diagrams import Diagrams
from reynolds.shaft.model import Shaft
from reynolds.shaft.rolling import Life
from reynolds.shaft.strength import Sizing
from reynolds.shaft.whirl import Whirl
from reynolds.units import kinds
from reynolds.units.display import System

QUANTITIES = {
    name: Quantity(name, label, kind, group)
    for group, name, label, kind in (
        ("Loads", "largest_moment", "Largest bending moment", kinds.MOMENT),
        ("Loads", "largest_moment_position", "Its position", kinds.LENGTH),
        ("Loads", "largest_torque", "Largest torque", kinds.MOMENT),
        ("Strength", "safety_factor", "Least safety factor", kinds.NUMBER),
        ("Strength", "least_diameter", "Diameter for strength", kinds.LENGTH),
        ("Strength", "standard_diameter", "Next standard size", kinds.LENGTH),
        ("Stiffness", "largest_deflection", "Largest deflection", kinds.FILM),
        ("Stiffness", "largest_slope", "Largest slope", kinds.SLOPE),
        ("Stiffness", "largest_twist", "Largest twist", kinds.TWIST),
        ("Stiffness", "stiffness_scale", "Diameters needed, over these", kinds.NUMBER),
        ("Stiffness", "stiffness_diameter", "Largest diameter for stiffness", kinds.LENGTH),
        ("Stiffness", "standard_stiffness_diameter", "Next standard size", kinds.LENGTH),
        ("Dynamics", "rayleigh_speed", "Rayleigh's estimate", kinds.ROTATION),
        ("Dynamics", "critical_speeds", "Critical speed, rigid supports", kinds.ROTATION),
        ("Dynamics", "critical_speed_margin", "First over the forcing", kinds.NUMBER),
        ("Dynamics", "whirl_onset_speed", "Onset of whirl", kinds.ROTATION),
    )
}


@dataclass(frozen=True, eq=False)
class SupportResult:
    """What one support does to the shaft. A rolling one has its lives, and a film its `bearing`."""

    name: str
    position: float
    force_x: float
    force_y: float
    axial_force: float
    radial_force: float
    radial_force_error: float
    moment_about_x: float
    moment_about_y: float
    slope: float
    life: Life | None = None
    reverse_life: Life | None = None
    bearing: Result | None = None


@dataclass(frozen=True, eq=False, repr=False)
class ShaftResult:
    """A solved shaft. Each name in `values` is also an attribute, and None where there is none.

    The statics are exact for beam theory, so only what is approximated has an entry in `errors`.
    """

    shaft: Shaft
    values: Mapping[str, Any]
    errors: Mapping[str, Any]
    supports: tuple[SupportResult, ...]
    diagrams: Diagrams
    strength: Mapping[str, Sizing]
    whirl: Whirl | None
    checks: Mapping[str, Check]
    warnings: tuple[str, ...]

    def __getattr__(self, name: str) -> Any:
        if name in QUANTITIES:
            return self.values[name]
        raise AttributeError(
            f"a shaft's result has no {name!r}; its values are {', '.join(QUANTITIES)}"
        )

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *QUANTITIES]

    def to_dict(self) -> dict[str, Any]:
        """Plain data in SI, as `reynolds shaft --json` prints it."""
        found = {
            field.name: plain(getattr(self, field.name), nan=None)
            for field in dataclasses.fields(self)
        }
        units = {name: quantity.kind.si for name, quantity in QUANTITIES.items()}
        return found | {"units": units, "checks": list(found["checks"].values())}

    def _rows(self, system: System = "metric") -> Iterator[Row]:
        return rows_of(self.values, self.errors, system, QUANTITIES)

    def __repr__(self) -> str:
        lines = [
            f"  {row.label:<34}{row.value:>10} {row.unit:<7}{row.error}".rstrip()
            for row in self._rows()
        ]
        failed = [
            f"  {check._complaint()}" for check in self.checks.values() if check.verdict == "fail"
        ]
        return "\n".join([self.shaft.title or "Shaft", *lines, *failed])
