"""What the equilibrium needs of a heat model; and one temperature for the whole film."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from reynolds.arrays import Floats
from reynolds.errors import NoSolutionError
from reynolds.geometry.grooves import GrooveDrag
from reynolds.lubricants.laws import Law

HOTTEST_RISE = 1000.0  # K; no oil survives it, so a balance that needs more has no answer
_NOT_COOLED = (
    "nothing cools the film: no oil leaves it. A load, a feed at a supply pressure or a [housing] "
    'that loses heat would; or set model.thermal = "isothermal"'
)
_NO_OIL_LEAVES = (
    "no oil leaves the film to carry its heat to the sump; give it a load, or set model.thermal = "
    '"conjugate", which conducts the heat there'
)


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
    drag: GrooveDrag | None = None  # if it heats the oil
    film_share: float = 1.0  # for a sump, the case's `mixing`

    def to_air(self, rise: float) -> float:
        return self.conductance * (self.temperature(rise) - self.ambient_temperature)

    def rise(self, power: float, flow: float) -> float:
        cooling = self.heat_capacity * min(flow, self.most_flow) + self.conductance * self.mixing
        heat = self.heat_to_oil * power - self.to_air(0.0)
        return heat / cooling if heat < HOTTEST_RISE * cooling else HOTTEST_RISE

    def balance(
        self, rise: float, inlet_flow: float, side_flow: float, power: float
    ) -> HeatBalance:
        flow, by_inlet, by_side = self.cooling_flow(inlet_flow, side_flow)
        heat, by_rise = self.heat(rise, power)
        cooling = self.heat_capacity * flow + self.conductance * self.mixing
        if not cooling and not heat:
            return HeatBalance(rise, 1.0)
        if cooling <= 1e-13 * heat:
            raise NoSolutionError(_NOT_COOLED)
        per_flow = -self.heat_capacity * rise
        residual = heat + per_flow * flow - self.to_air(rise)
        by_flows = per_flow * by_inlet, per_flow * by_side
        return HeatBalance(residual, by_rise - cooling, *by_flows, self.heat_to_oil)

    def cooling_flow(self, inlet_flow: float, side_flow: float) -> tuple[float, float, float]:
        """Q, and its slopes by the two flows."""
        drained = 1 - self.carry_over if inlet_flow > side_flow else 0.0
        flow = side_flow + drained * (inlet_flow - side_flow)
        # A step may have overshot into a dry film.
        if flow >= self.most_flow or (self.may_starve and flow < 1e-6 * self.most_flow):
            return self.most_flow, 0.0, 0.0
        return flow, drained, 1 - drained

    def heat(self, rise: float, power: float) -> tuple[float, float]:
        """What goes into the oil [W], and its slope by the rise at that power of the film."""
        if not self.drag:
            return self.heat_to_oil * power, 0.0
        drag, warmer = (self.drag(self.viscosity(rise + step)) for step in (0.0, 1e-4))
        return self.heat_to_oil * (power + drag), self.heat_to_oil * (warmer - drag) / 1e-4

    def temperatures(
        self, rise: float, inlet_flow: float, side_flow: float, power: float
    ) -> dict[str, float]:
        """The results, at a balance. With no supply, the film is as warm as its sump."""
        sump = {} if self.most_flow else {"sump_temperature": self.temperature(rise)}
        return {"temperature_rise": rise} | sump


@dataclass(frozen=True)
class SumpCooled(Lumped):
    """The film is fed from a sump, which loses all the heat through the housing and any cooler:

    heat_to_oil P = kA (T_sump - T_air) = rho cp Q dT, with the film at T_sump + film_share dT.

    The `supply_temperature` is T_air, and the rise is the film's over that.
    """

    def rise(self, power: float, flow: float) -> float:
        cooling = self.heat_capacity * min(flow, self.most_flow) + 1e-300
        resistance = 1 / self.conductance + self.film_share / cooling
        return min(self.heat_to_oil * power * resistance, HOTTEST_RISE)

    def balance(
        self, rise: float, inlet_flow: float, side_flow: float, power: float
    ) -> HeatBalance:
        flow, by_inlet, by_side = self.cooling_flow(inlet_flow, side_flow)
        heat, by_rise = self.heat(rise, power)
        if not heat:
            return HeatBalance(-rise, -1.0)
        if self.heat_capacity * flow <= 1e-13 * heat:
            raise NoSolutionError(_NO_OIL_LEAVES)
        of_the_film = self.film_share / (self.heat_capacity * flow)
        resistance, per_flow = 1 / self.conductance + of_the_film, -heat * of_the_film / flow
        slopes = per_flow * by_inlet, per_flow * by_side, self.heat_to_oil * resistance
        return HeatBalance(heat * resistance - rise, by_rise * resistance - 1, *slopes)

    def temperatures(
        self, rise: float, inlet_flow: float, side_flow: float, power: float
    ) -> dict[str, float]:
        heat, flow = self.heat(rise, power)[0], self.cooling_flow(inlet_flow, side_flow)[0]
        through = heat / (self.heat_capacity * flow) if heat else 0.0
        sump = self.temperature(rise) - self.film_share * through
        return {"temperature_rise": through, "sump_temperature": sump}
