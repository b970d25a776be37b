"""Continuation in the thinnest film, for a load whose position Newton's method does not find.

With the film given, the equations are much tamer. So the film is halved step by step. Either the
load that it carries passes the one that is asked for, and Newton's method starts again from there;
or the film reaches its limit, and the load has no solution.
"""

import itertools
import math
from contextlib import suppress

from reynolds.errors import NoSolutionError, UnexplainedFailure
from reynolds.geometry.geometry import THINNEST_FILM
from reynolds.numerics.continuation import Continuation
from reynolds.solvers.refinement import coarse_equilibrium, nested_iteration
from reynolds.solvers.starts import Start, other_start, start_at
from reynolds.solvers.static import FilmClosed, Log
from reynolds.system.constraints import GivenFilm
from reynolds.system.model import BearingModel
from reynolds.system.state import State

_RESIDUAL = 1e-4


class Overloaded(NoSolutionError):
    """The film carries the load `most` at best, where it is `film` thick."""

    def __init__(self, most: float, film: float) -> None:
        super().__init__("the load is more than the film can bear")
        self.most, self.film = most, film


def continued_in_film(model: BearingModel, failure: NoSolutionError | None) -> Start:
    """A start that is near the answer. Raises Overloaded if there is no answer, and the earlier
    `failure` if even that cannot be told."""
    if start := _near_the_load_line(model):
        return start
    load, found = model.duty.load or 0.0, _thinned(model, failure)
    best = max(found, key=lambda state: state["load"])
    if best is not found[-1] and best is not found[0]:
        best = _summit(model, best)
    most = best["load"] if best["load"] >= 1.05 * load else _refined_load(model, best)
    if most <= 0:
        raise failure or UnexplainedFailure("the film carries no load, however thin")
    if most < load:
        raise Overloaded(most, best.gap.film)
    start = start_at(best, method="thinning the film", minimum_film=best.gap.film)
    return start._replace(unknowns=model.changed(best.unknowns, load=load))


def _thinned(model: BearingModel, failure: NoSolutionError | None) -> list[State]:
    """The equilibria at ever thinner films, until one carries the load or no more can be found."""
    load, limit = model.duty.load or 0.0, THINNEST_FILM * model.geometry.clearance
    start = other_start(model, 0.3, 0.5)
    film = model.geometry.thinnest(start.unknowns[: model.bodies.count])

    def at_film(film: float, before: State | None) -> State:
        state = _at_film(model, start_at(before) if before else start, film)
        if _is_at_the_far_wall(state):
            state = _at_film(model, _on_the_load_line(model, film), film)
        return state

    path = Continuation[State | None](at_film, None)
    while True:
        found = [state for state in path.found if state]
        try:
            state = path.to(film)
        except NoSolutionError as error:
            # Past the greatest load, a thinner film may well overheat or lose its balance.
            if len(found) < 2 or found[-1]["load"] > 1.02 * found[-2]["load"]:
                raise failure or error from None
            return found
        if not state or _is_at_the_far_wall(state):
            raise failure or UnexplainedFailure("no position was found that carries the load")
        if film <= limit or state["load"] >= 1.05 * load:  # a coarse grid may flatter
            return [*found, state]
        film = max(film / 2, limit)


def _near_the_load_line(model: BearingModel) -> Start | None:
    """Between narrow pads there can be several equilibria. The thinnest lies near that line."""
    for e, attitude in ((0.9, 0.15), (0.98, 0.05)) if model.geometry.journal else ():
        with suppress(NoSolutionError, FilmClosed):
            state = coarse_equilibrium(model, other_start(model, e, attitude), _RESIDUAL)
            if state.gap.film > 1.2 * THINNEST_FILM * model.geometry.clearance:
                return start_at(state, method="near the load line")
    return None


def _is_at_the_far_wall(state: State) -> bool:
    """That gives the same film, and the opposite load, which proves nothing."""
    direction = state.model.geometry.direction
    return bool(len(direction) == 2 and state.q[:2] @ direction < 0 and state["load"] < 0)


def _on_the_load_line(model: BearingModel, film: float) -> Start:
    """Where that leaves about this film. Between lobes it can be several clearances out."""
    geometry, start = model.geometry, other_start(model, 0.0, 0.0)
    eccentricity, step = 0.0, 16 * geometry.clearance
    while step > film / 10:
        step /= 2
        eccentricity += step * (
            geometry.thinnest(geometry.start((eccentricity + step) * geometry.direction)) > film
        )
    q = geometry.start(eccentricity * geometry.direction)
    return start._replace(unknowns=model.unknowns(q, load=model.duty.load or 0.0))


def _at_film(model: BearingModel, start: Start, film: float) -> State:
    return coarse_equilibrium(model.replace(constraint=GivenFilm(film)), start, _RESIDUAL)


def _summit(model: BearingModel, near: State) -> State:
    """The state of the greatest load, which lies within a factor of two of this film."""
    from scipy.optimize import minimize_scalar

    def state_at(log_ratio: float) -> State:
        return _at_film(model, start_at(near), near.gap.film * math.exp(log_ratio))

    span = (-math.log(2), math.log(2))
    found = minimize_scalar(lambda x: -state_at(x)["load"], bounds=span, options={"xatol": 0.05})
    return state_at(found.x)


def _refined_load(model: BearingModel, coarse: State) -> float:
    held = model.replace(constraint=GivenFilm(coarse.gap.film))
    levels = nested_iteration(held, start_at(coarse), None, _RESIDUAL, Log())
    _, middle, fine = (state["load"] for state, _ in itertools.islice(levels, 3))
    return fine + (fine - middle) / 3
