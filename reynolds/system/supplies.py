"""A supply's level, as an unknown that its flow balance determines."""

from typing import TYPE_CHECKING

from reynolds.arrays import Floats
from reynolds.geometry.supplies import Balance, Supply
from reynolds.system.component import Component, Equations, Imposed, Layout

if TYPE_CHECKING:
    from reynolds.system.state import State


class SupplyLevel(Component):
    """`flow` is the place of its flow among the integrals, and of its level among the inputs."""

    def __init__(self, layout: Layout, supply: Supply, flow: int) -> None:
        self.supply, self.flow = supply, flow
        self.level = layout.add(f"level of supply {flow}", supply.start)

    def at(self, state: "State") -> Balance:
        return self.supply.balance(state.values[self.level], state.integrals[self.flow])

    def impose(self, state: "State", imposed: Imposed) -> None:
        imposed.inflows.append(self.supply.inflow(state.values[self.level]))
        imposed.slopes[self.flow, self.level] = 1.0

    def balance(self, state: "State", equations: Equations) -> None:
        row, found = self.level, self.at(state)
        equations.residual[row] = found.residual
        equations.by_unknowns[row, row] = found.by_level
        equations.by_integrals[row, self.flow] = found.by_flow

    def norm(self, state: "State", step: list[float]) -> float:
        return abs(step[self.level]) / (abs(state.values[self.level]) + 1e-2)

    def limit(self, state: "State", step: list[float]) -> float:
        change = step[self.level]
        return 0.8 * (self.supply.lowest - state.values[self.level]) / change if change < 0 else 1.0

    def project(self, state: "State", u: Floats) -> None:
        u[self.level] = min(u.item(self.level), self.supply.highest)
