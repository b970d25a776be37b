"""A temperature field and the film's equilibrium, brought to agree by Anderson's acceleration."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.errors import NoSolutionError, UnexplainedFailure
from reynolds.geometry.geometry import Geometry
from reynolds.solvers.newton import FilmClosed, Log, newton_solve
from reynolds.system.state import RISE, FactoredJacobian, State
from reynolds.thermal.expansion import ThermalDistortion
from reynolds.thermal.field import HeatBudget, TemperatureField
from reynolds.thermal.lumped import HOTTEST_RISE

PASSES_A_DIGIT = 40  # at most, on each grid, for each digit that is asked for
_MEMORY = 15
_MOST_RETREATS = 8
_REVIEWS = (14, 34, 64)  # the passes after which progress is judged


class ThermalSolution(NamedTuple):
    """Temperatures that agree with a state."""

    field: TemperatureField
    x: Floats
    budget: HeatBudget


class Anderson:
    """Finds x = g(x) from the mixture of the last few g that leaves the least residual."""

    def __init__(self, size: int) -> None:
        self._residuals, self._values = np.empty((2, _MEMORY, size))
        self._products = np.zeros((_MEMORY, _MEMORY))
        self._last: tuple[Floats, Floats] | None = None
        self._count = 0

    def next(self, x: Floats, g: Floats) -> Floats:
        residual, last = g - x, self._last
        self._last = residual, g
        if last is None:
            return g
        slot, self._count = self._count % _MEMORY, self._count + 1
        used, length = min(self._count, _MEMORY), np.linalg.norm(residual - last[0]) or 1.0
        self._residuals[slot] = (residual - last[0]) / length
        self._values[slot] = (g - last[1]) / length
        self._products[slot, :used] = self._products[:used, slot] = (
            self._residuals[:used] @ self._residuals[slot]
        )
        products = self._products[:used, :used] + 1e-10 * np.eye(used)
        return (
            g - np.linalg.solve(products, self._residuals[:used] @ residual) @ self._values[:used]
        )


def coupled(
    state: State,
    field: TemperatureField,
    x: Floats,
    tolerance: float,
    log: Log,
    check: Callable[[State], bool],
) -> tuple[State, ThermalSolution]:
    """From a state on the field's meshes, and a guess `x` at its temperatures."""
    anderson, tangent, good = Anderson(len(x)), None, None
    residuals: list[float] = []
    retreats, most = 0, round(PASSES_A_DIGIT * max(-math.log10(tolerance), 4))
    for _ in range(most):
        try:
            state, tangent = _at_temperatures(state, field, x, tolerance, log, check, tangent)
        except (FilmClosed, NoSolutionError):
            # The mixture may have overshot. If the way back keeps ending here, it has not.
            if good is None or (retreats := retreats + 1) > _MOST_RETREATS:
                raise
            anderson, tangent, x = Anderson(len(x)), None, (x + good) / 2
            continue
        better, budget = field.improved(x, state.films)
        hottest = float(np.abs(better).max())
        if not hottest < HOTTEST_RISE and (not np.abs(x).max() < HOTTEST_RISE / 2):
            raise UnexplainedFailure(
                f"the heat balance needs a rise of more than {HOTTEST_RISE:g} K somewhere"
            )
        flows = abs(budget.made) + abs(budget.wall) + abs(budget.runner) + 1e-300
        unbalanced = abs(budget.made - budget.oil - budget.wall - budget.runner) / flows
        if field.model.runner_rise is None:
            unbalanced += abs(budget.runner) / flows
        residuals.append(max(float(np.abs(better - x).max()) / (hottest + 1e-3), unbalanced))
        log.passes += 1
        if residuals[-1] <= tolerance:
            log.settled.append(max(residuals[-1], log.settled.pop()))
            return state, ThermalSolution(field, better, budget)
        if field.model.body and _has_stalled(residuals):
            anderson, field.under_relaxation = Anderson(len(x)), 2.5 * field.under_relaxation
        elif residuals[-1] > 30 * min(residuals):
            anderson = Anderson(len(x))
        good, step = x, anderson.next(x, better) - x
        # No viscosity should change more than tenfold or so at once.
        x = x + step / max(1.0, float(np.abs(step).max()) / (30 + 0.5 * float(np.abs(x).max())))
    raise UnexplainedFailure(f"the temperatures did not converge in {most} iterations", residuals)


def _has_stalled(residuals: list[float]) -> bool:
    """Behind a wall that hardly conducts, short waves of temperature can outgrow the mixing."""
    return len(residuals) in _REVIEWS and min(residuals[-8:]) > 0.2 * min(residuals[:-8])


def _at_temperatures(
    state: State,
    field: TemperatureField,
    x: Floats,
    tolerance: float,
    log: Log,
    check: Callable[[State], bool],
    tangent: FactoredJacobian | None,
) -> tuple[State, FactoredJacobian]:
    heat, geometry, u = field.heat(x), state.system.geometry, state.u.copy()
    u[RISE] = 0.0
    if distortion := field.distortion(x):
        geometry = _distorted(state, distortion, u[: len(state.q)])
    first = State(
        state.system._replace(heat=heat, geometry=geometry), state.meshes, u, state.guesses
    )
    if first.gap.film <= 0:
        raise FilmClosed
    own = Log()  # each pass has the whole allowance of Newton steps
    try:
        return newton_solve(first, tolerance / 3, own, check, None if geometry.pivots else tangent)
    finally:
        log.add(own)


def _distorted(state: State, distortion: ThermalDistortion, q: Floats) -> Geometry:
    """The geometry at new temperatures. `q` follows it in place, and keeps clear of the wall."""
    before, film = state.system.geometry, state.gap.film
    geometry, held = before.grown(*distortion), list(before.held)
    q += geometry.rest - before.rest
    q[held] = geometry.rest[held]
    if geometry.thinnest(geometry.start(np.zeros(2))) <= 0:
        raise UnexplainedFailure("the shaft grows into the bush and seizes")
    is_free = 0 not in state.system.held
    while is_free and geometry.thinnest(q) < film / 3 and np.hypot(*q[:2]) > film / 100:
        q[:] = geometry.start(0.9 * q[:2])
    return geometry
