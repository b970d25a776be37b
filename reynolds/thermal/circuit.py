"""The oil outside a film that has a temperature field: its supply, its drain, and any sump."""

from typing import NamedTuple

from reynolds.geometry.grooves import GrooveDrag


class HeatBudget(NamedTuple):
    """Where the heat went, in W."""

    made: float
    oil: float
    wall: float
    runner: float
    drained: float  # m^3/s: the oil that leaves the films for good, which make-up oil replaces
    drag: float = 0.0  # the part of `made`, and of `oil`, that comes from the grooves


class OilTemperatures(NamedTuple):
    """Rises [K]."""

    source: float  # what is supplied: zero, or the sump's
    make_up: float
    bath: float  # what pads stand in
    drain: float


class Circuit(NamedTuple):
    """Make-up oil is fresh as far as `supply_flow` goes, and the rest comes back from the drain.
    What is supplied beyond the need only cools the drain, and shares the heat of the `drag`."""

    heat_capacity: float  # rho cp [J/(m^3 K)]
    supply_flow: float | None = None
    sump: float = 0.0  # if the oil comes from one, its conductance to the surroundings [W/K]
    drag: GrooveDrag | None = None  # if it heats the oil

    def leaving(self, budget: HeatBudget) -> float:
        return self.supply_flow or budget.drained

    def with_drag(self, budget: HeatBudget, viscosity: float, heat_to_oil: float) -> HeatBudget:
        drag = heat_to_oil * self.drag(viscosity) if self.drag else 0.0
        return budget._replace(made=budget.made + drag, oil=budget.oil + drag, drag=drag)

    def temperatures(
        self, budget: HeatBudget, is_bathed: bool, runner_is_insulated: bool
    ) -> OilTemperatures:
        """The heat of a wall that `is_bathed` comes back to the oil."""
        heat = budget.made - (0.0 if is_bathed else budget.wall)
        heat -= 0.0 if runner_is_insulated else budget.runner
        source, leaving = heat / self.sump if self.sump else 0.0, self.leaving(budget)
        # A sump takes the wall's heat directly, and not by way of the drain.
        drained = heat - budget.wall if self.sump and is_bathed else heat
        warmer = drained / max(self.heat_capacity * leaving, 1e-300)
        make_up = budget.drag / max(self.heat_capacity * max(leaving, budget.drained), 1e-300)
        if budget.drained > leaving:
            make_up += warmer * (1 - leaving / budget.drained)
        bath = source if self.sump else warmer
        return OilTemperatures(source, source + make_up, bath, source + warmer)
