"""Up the ladder of grids: find the equilibrium on the coarsest, and follow it to finer ones."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from reynolds.analysis.coupling import Warm, warmed
from reynolds.analysis.guess import Start
from reynolds.analysis.newton import FilmClosed, Log, advanced, settle
from reynolds.analysis.problems import GivenFilm
from reynolds.analysis.system import LOAD, RISE, State, System
from reynolds.bearings.geometry import THINNEST_FILM, Gap
from reynolds.film.grid import Grid, Ladder
from reynolds.thermal.field import Field, FieldModel

MOST_REFINED_CELLS = 600_000  # over all patches; refinement stops before it would pass this
MOST_FIELD_CELLS = 80_000  # likewise, with a temperature in each; or in each of so many layers
MOST_LAYERS = 64
_LEAST_LAYERS, _SET_LAYERS = 4, 16  # on the coarsest grid, and on one that is set
_MOST_REGRIDS = 40


class Rung(NamedTuple):
    """The equilibrium on one grid, and its temperatures if they are a field."""

    state: State
    warm: Warm | None = None


def rungs(
    system: System, start: Start, grid: tuple[int, int] | None, tolerance: float, log: Log
) -> Iterator[Rung]:
    """The equilibrium on finer and finer grids: nested ones, or ones that lead up to `grid`."""
    # The coarsest grid only serves to observe the order, and to start the next.
    ladders, state = _located(system, start, grid, 10 * tolerance, log)
    warm, layers = None, _LEAST_LAYERS
    if system.field:
        field = Field(system.field, state.meshes, layers)
        state, warm = warmed(
            state, field, field.even(0.7 * state.u[RISE]), tolerance, log, _check_film
        )
    yield Rung(state, warm)

    change, tangent = None, None
    for grids in _finer(ladders, grid, system.field):
        # At second order each change is a quarter of the last, and the Jacobian hardly changes.
        before = u = state.u
        pose, system = None, state.system
        if change is not None:
            u, pose, _ = advanced(state, change / 4)
        meshes = [system.mesh(ladder.patch, g) for ladder, g in zip(ladders, grids, strict=True)]
        if warm:
            layers = min(2 * layers, MOST_LAYERS)
            field = Field(warm.field.model, meshes, _SET_LAYERS if grid else layers)
            x = field.carried_from(warm.field, warm.x)
            log.settled.append(0.0)
            first = State(system._replace(heat=field.heat(x)), meshes, u, state.guesses, pose)
            state, warm = warmed(first, field, x, tolerance, log, _check_film)
        else:
            first = State(system, meshes, u, state.guesses, pose)
            borrowed = None if system.geometry.pivots else tangent
            state, tangent = settle(first, tolerance, log, _check_film, borrowed)
        change = state.u - before
        yield Rung(state, warm)


def _located(
    system: System, start: Start, grid: tuple[int, int] | None, tolerance: float, log: Log
) -> tuple[list[Ladder], State]:
    """Settle on the coarsest grid, laying it anew whenever the thinnest film has moved off it."""
    u, guesses, regrids = start.u, start.guesses, 0
    may_halve = grid is None or grid[1] % 2 == 0
    while True:
        pose = system.geometry.pose(u[: len(system.geometry.rest)])
        ladders = [
            Ladder(patch, may_halve, bool(system.field)) for patch in system.geometry.patches(pose)
        ]
        meshes = [system.mesh(ladder.patch, ladder.rung(0)) for ladder in ladders]
        first = State(system, meshes, u, guesses, pose)

        def has_moved(state: State, laid: list[Gap] = first.gaps, tries: int = regrids) -> bool:
            _check_film(state)
            if tries >= _MOST_REGRIDS or not any(map(_has_moved, laid, state.gaps)):
                return False
            # Where the film bears nothing, a new start would not know the way back.
            forces = state.totals[: len(state.system.geometry.direction)]
            return not state.u[LOAD] or bool(forces.any())

        state, _ = settle(first, tolerance, log, has_moved)
        if not has_moved(state):
            return ladders, state
        system, u, guesses, regrids = state.system, state.u, state.guesses, regrids + 1


def _has_moved(old: Gap, new: Gap) -> bool:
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
    ladders: list[Ladder], grid: tuple[int, int] | None, field: FieldModel | None
) -> Iterator[list[Grid]]:
    most = MOST_FIELD_CELLS * (1 if field.body else 3) if field else MOST_REFINED_CELLS
    coarsest = [ladder.rung(0).cells for ladder in ladders] if grid else []
    if grid is None:
        for level in range(1, 20):
            grids = [ladder.rung(level) for ladder in ladders]
            if level > 2 and sum(math.prod(g.cells) for g in grids) > most:
                return
            yield grids
    else:
        halvings = max(round(math.log2(grid[0] / coarsest[0][0])) - 1, 0)
        for k in range(halvings, -1, -1):
            along, across = grid[0] >> k, max(grid[1] >> k, min(grid[1], 4))
            yield [ladder.sized(along * ladder.patch.pads, across) for ladder in ladders]
