"""Up the ladder of grids: find the equilibrium on the coarsest, and follow it to finer ones."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from reynolds.film.grid import Grid, GridHierarchy
from reynolds.geometry.geometry import THINNEST_FILM, ThinnestFilm
from reynolds.solvers.newton import FilmClosed, Log, advanced, newton_solve
from reynolds.solvers.starts import Start
from reynolds.solvers.thermal_coupling import ThermalSolution, coupled
from reynolds.system.constraints import GivenFilm
from reynolds.system.state import LOAD, RISE, BearingModel, State
from reynolds.thermal.field import FieldModel, TemperatureField

MOST_REFINED_CELLS = 600_000  # over all patches; refinement stops before it would pass this
MOST_FIELD_CELLS = 80_000  # likewise, with a temperature in each; or in each of so many layers
MOST_LAYERS = 64
_LEAST_LAYERS, _SET_LAYERS = 4, 16  # on the coarsest grid, and on one that is set
_MOST_REGRIDS = 40


class Level(NamedTuple):
    """The equilibrium on one grid, and its temperatures if they are a field."""

    state: State
    thermal: ThermalSolution | None = None


def nested_iteration(
    system: BearingModel, start: Start, grid: tuple[int, int] | None, tolerance: float, log: Log
) -> Iterator[Level]:
    """The equilibrium on finer and finer grids: nested ones, or ones that lead up to `grid`."""
    # The coarsest grid only serves to observe the order, and to start the next.
    hierarchies, state = _located(system, start, grid, 10 * tolerance, log)
    thermal, layers = None, _LEAST_LAYERS
    if system.field:
        field = TemperatureField(system.field, state.meshes, layers)
        state, thermal = coupled(
            state, field, field.even(0.7 * state.u[RISE]), tolerance, log, _check_film
        )
    yield Level(state, thermal)

    change, tangent = None, None
    for grids in _finer(hierarchies, grid, system.field):
        # At second order each change is a quarter of the last, and the Jacobian hardly changes.
        before = u = state.u
        pose, system = None, state.system
        if change is not None:
            u, pose, _ = advanced(state, change / 4)
        meshes = [
            system.mesh(hierarchy.patch, g) for hierarchy, g in zip(hierarchies, grids, strict=True)
        ]
        if thermal:
            layers = min(2 * layers, MOST_LAYERS)
            field = TemperatureField(thermal.field.model, meshes, _SET_LAYERS if grid else layers)
            x = field.carried_from(thermal.field, thermal.x)
            log.settled.append(0.0)
            first = State(system._replace(heat=field.heat(x)), meshes, u, state.guesses, pose)
            state, thermal = coupled(first, field, x, tolerance, log, _check_film)
        else:
            first = State(system, meshes, u, state.guesses, pose)
            chord = None if system.geometry.pivots else tangent
            state, tangent = newton_solve(first, tolerance, log, _check_film, chord)
        change = state.u - before
        yield Level(state, thermal)


def _located(
    system: BearingModel, start: Start, grid: tuple[int, int] | None, tolerance: float, log: Log
) -> tuple[list[GridHierarchy], State]:
    """Settle on the coarsest grid, laying it anew whenever the thinnest film has moved off it."""
    u, guesses, regrids = start.u, start.guesses, 0
    may_halve = grid is None or grid[1] % 2 == 0
    while True:
        pose = system.geometry.pose(u[: len(system.geometry.rest)])
        hierarchies = [
            GridHierarchy(patch, may_halve, bool(system.field))
            for patch in system.geometry.patches(pose)
        ]
        meshes = [system.mesh(hierarchy.patch, hierarchy.level(0)) for hierarchy in hierarchies]
        first = State(system, meshes, u, guesses, pose)

        def has_moved(
            state: State, laid: list[ThinnestFilm] = first.gaps, tries: int = regrids
        ) -> bool:
            _check_film(state)
            if tries >= _MOST_REGRIDS or not any(map(_has_moved, laid, state.gaps)):
                return False
            # Where the film bears nothing, a new start would not know the way back.
            forces = state.totals[: len(state.system.geometry.direction)]
            return not state.u[LOAD] or bool(forces.any())

        state, _ = newton_solve(first, tolerance, log, has_moved)
        if not has_moved(state):
            return hierarchies, state
        system, u, guesses, regrids = state.system, state.u, state.guesses, regrids + 1


def _has_moved(old: ThinnestFilm, new: ThinnestFilm) -> bool:
    """Whether a grid crowded around `old` no longer suits `new`."""
    shift = abs(math.remainder(new.along - old.along, 2 * math.pi))
    return abs(math.log(new.width / old.width)) > 0.3 or shift > 0.5 * old.width > 0


def _check_film(state: State) -> bool:
    """Coarse grids get some leeway; the limit itself is applied to the refined result."""
    too_thin = state.gap.film < 0.4 * THINNEST_FILM * state.system.geometry.clearance
    if too_thin and not isinstance(state.system.problem, GivenFilm):
        raise FilmClosed
    return False


def _finer(
    hierarchies: list[GridHierarchy], grid: tuple[int, int] | None, field: FieldModel | None
) -> Iterator[list[Grid]]:
    most = MOST_FIELD_CELLS * (1 if field.body else 3) if field else MOST_REFINED_CELLS
    coarsest = [hierarchy.level(0).cells for hierarchy in hierarchies] if grid else []
    if grid is None:
        for level in range(1, 20):
            grids = [hierarchy.level(level) for hierarchy in hierarchies]
            if level > 2 and sum(math.prod(g.cells) for g in grids) > most:
                return
            yield grids
    else:
        halvings = max(round(math.log2(grid[0] / coarsest[0][0])) - 1, 0)
        for k in range(halvings, -1, -1):
            along, across = grid[0] >> k, max(grid[1] >> k, min(grid[1], 4))
            yield [
                hierarchy.sized(along * hierarchy.patch.pads, across) for hierarchy in hierarchies
            ]
