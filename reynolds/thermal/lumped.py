"""What the equilibrium needs of a heat model; and one temperature for the whole film."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from reynolds.arrays import Floats
from reynolds.errors import NoSolutionError
from reynolds.lubricants.laws import Law

HOTTEST_RISE = 1000.0  # K; no oil survives it, so a balance that needs more has no answer


class HeatBalance(NamedTuple):
    """A residual that is zero at the right temperature rise, and its slopes."""

    residual: float
    by_rise: float
    by_inlet_flow: float = 0.0
    by_side_flow: float = 0.0
    by_power: float = 0.0


@dataclass(frozen=True)
class Isothermal:
    """The film is at the supply temperature. The rise is an unknown all the same, held at zero."""

    law: Law
    supply_temperature: float
    mixing: float = 0.0
    # For each pad, those of `film.Conditions`: a field of temperatures that is held still.
    factors: tuple[Floats, ...] = ()

    def temperature(self, rise: float) -> float:
        return self.supply_temperature + self.mixing * rise

    def viscosity(self, rise: float) -> float:
        return float(self.law(self.supply_temperature + self.mixing * rise))

    def viscosity_slope(self, rise: float) -> float:
        """d ln(viscosity) / d rise [1/K]."""
        return self.mixing * self.law.log_slope(self.supply_temperature + self.mixing * rise)

    def rise(self, power: float, flow: float) -> float:
        """The rise [K] at which `flow` [m^3/s] and the housing carry off `power` [W]."""
        return 0.0

    def balance(
        self, rise: float, inlet_flow: float, side_flow: float, power: float
    ) -> HeatBalance:
        return HeatBalance(rise, 1.0)


@dataclass(frozen=True)
class Lumped(Isothermal):
    """heat_to_oil P = rho cp Q dT + kA (T - T_air), with the film at T = T_supply + mixing dT.

    P is the power lost [W], rho cp the `heat_capacity` [J/(m^3 K)] and kA the housing's
    `conductance` [W/K]. Q is the oil that leaves for good: the side flow, and what leaves the
    trailing edges without being carried over; but no more than is supplied, `most_flow`. Good while
    the rise is below about 30 K; it says nothing of hot spots.
    """

    heat_capacity: float = 0.0
    heat_to_oil: float = 1.0
    carry_over: float = 1.0
    most_flow: float = math.inf
    may_starve: bool = False
    conductance: float = 0.0
    ambient_temperature: float = 0.0

    def to_air(self, rise: float) -> float:
        return self.conductance * (self.temperature(rise) - self.ambient_temperature)

    def rise(self, power: float, flow: float) -> float:
        cooling = self.heat_capacity * min(flow, self.most_flow) + self.conductance * self.mixing
        heat = self.heat_to_oil * power - self.to_air(0.0)
        return heat / cooling if heat < HOTTEST_RISE * cooling else HOTTEST_RISE

    def balance(
        self, rise: float, inlet_flow: float, side_flow: float, power: float
    ) -> HeatBalance:
        drained = 1 - self.carry_over if inlet_flow > side_flow else 0.0
        flow = side_flow + drained * (inlet_flow - side_flow)
        # A step may have overshot into a dry film.
        if flow > self.most_flow or (self.may_starve and flow < 1e-6 * self.most_flow):
            flow = self.most_flow
        cooling = self.heat_capacity * flow + self.conductance * self.mixing
        if not cooling and not self.heat_to_oil * power:
            return HeatBalance(rise, 1.0)
        if cooling <= 1e-13 * self.heat_to_oil * power:
            raise NoSolutionError(
                "nothing cools the film: no oil leaves it. A load, a feed at a supply pressure or "
                'a [housing] that loses heat would; or set model.thermal = "isothermal"'
            )
        per_flow = -self.heat_capacity * rise if flow < self.most_flow else 0.0
        residual = self.heat_to_oil * power - self.heat_capacity * flow * rise - self.to_air(rise)
        by_flows = per_flow * drained, per_flow * (1 - drained)
        return HeatBalance(residual, -cooling, *by_flows, self.heat_to_oil)
