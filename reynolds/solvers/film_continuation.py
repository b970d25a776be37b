"""When Newton's method does not find a load's position: is there one, and if not, what is carried?

With the film given, the equations are much tamer. So the film is halved step by step. Either the
load that it carries passes the one that is asked for, and Newton's method starts again from there;
or the film reaches its limit, and the load has no solution.
"""

import itertools
import math
from contextlib import suppress
from typing import NoReturn

from reynolds.case import Case
from reynolds.errors import NoSolutionError, UnexplainedFailure
from reynolds.geometry.geometry import THINNEST_FILM
from reynolds.solvers.newton import FilmClosed, Log
from reynolds.solvers.refinement import nested_iteration
from reynolds.solvers.remedies import advice, less_load, thicker_film
from reynolds.solvers.starts import Start, other_start
from reynolds.system.constraints import GivenFilm
from reynolds.system.state import LOAD, BearingModel, State
from reynolds.units import kinds
from reynolds.units.display import show

_RESIDUAL = 1e-4


def continued_in_film(case: Case, system: BearingModel, failure: NoSolutionError | None) -> Start:
    """A start that is near the answer. Raises NoSolutionError if there is no answer, and the
    earlier `failure` if even that cannot be told."""
    load, limit = case.operation.load or 0.0, THINNEST_FILM * system.geometry.clearance
    if start := _near_the_load_line(case, system):
        return start

    start = other_start(case, system, 0.3, 0.5)
    film = system.geometry.thinnest(start.u[: len(system.geometry.rest)])
    found: list[State] = []
    while True:
        try:
            state = _at_film(system, start, film)
            if _is_at_the_far_wall(state):
                state = _at_film(system, _on_the_load_line(case, system, film), film)
        except NoSolutionError as error:
            # Past the greatest load, a thinner film may well overheat or lose its balance.
            if len(found) < 2 or found[-1].u[LOAD] > 1.02 * found[-2].u[LOAD]:
                raise failure or error from None
            break
        if _is_at_the_far_wall(state):
            raise failure or UnexplainedFailure("no position was found that carries the load")
        found.append(state)
        start = Start(found[-1].u, found[-1].guesses, {})
        if film <= limit or found[-1].u[LOAD] >= 1.05 * load:  # a coarse grid may flatter
            break
        film = max(film / 2, limit)

    best = max(found, key=lambda state: state.u[LOAD])
    if best is not found[-1] and best is not found[0]:
        best = _summit(system, best)
    most = best.u[LOAD] if best.u[LOAD] >= 1.05 * load else _refined_load(system, best)
    if most < load:
        if most <= 0:
            raise failure or UnexplainedFailure("the film carries no load, however thin")
        _refuse(load, most, best.gap.film, limit, case)
    u = best.u.copy()
    u[LOAD] = load
    return Start(u, best.guesses, {"method": "thinning the film", "minimum_film": best.gap.film})


def _near_the_load_line(case: Case, system: BearingModel) -> Start | None:
    """Between narrow pads there can be several equilibria. The thinnest lies near that line."""
    for e, attitude in ((0.9, 0.15), (0.98, 0.05)) if system.geometry.journal else ():
        with suppress(NoSolutionError, FilmClosed):
            start = other_start(case, system, e, attitude)
            state, _ = next(nested_iteration(system, start, None, _RESIDUAL, Log()))
            if state.gap.film > 1.2 * THINNEST_FILM * system.geometry.clearance:
                return Start(state.u, state.guesses, {"method": "near the load line"})
    return None


def _refuse(load: float, most: float, film: float, limit: float, case: Case) -> NoReturn:
    # Near the wall, a hydrostatic journal that turns is carried by its motion, and not its pump.
    is_hybrid = case.bearing.type == "hydrostatic-journal" and case.operation.speed
    fix = advice(less_load(case) if is_hybrid else thicker_film(case))
    thinnest = f"{show(limit, kinds.FILM)} ({THINNEST_FILM:g} of the clearance)"
    reason = f"needs a film thinner than the limit of {thinnest}"
    if film > 1.5 * limit:
        reason = (
            "is more than the film can bear, however thin (it bears most at "
            f"{show(film, kinds.FILM, digits=2)})"
        )
    raise NoSolutionError(
        f"a load of {show(load, kinds.FORCE)} {reason}; the largest load carried is "
        f"{show(most, kinds.FORCE, digits=3)}. {fix}"
    ) from None


def _is_at_the_far_wall(state: State) -> bool:
    """That gives the same film, and the opposite load, which proves nothing."""
    direction = state.system.geometry.direction
    return bool(len(direction) == 2 and state.q[:2] @ direction < 0 and state.u[LOAD] < 0)


def _on_the_load_line(case: Case, system: BearingModel, film: float) -> Start:
    """Where that leaves about this film. Between lobes it can be several clearances out."""
    geometry, start = system.geometry, other_start(case, system, 0.0, 0.0)
    eccentricity, step = 0.0, 16 * geometry.clearance
    while step > film / 10:
        step /= 2
        eccentricity += step * (
            geometry.thinnest(geometry.start((eccentricity + step) * geometry.direction)) > film
        )
    start.u[: len(geometry.rest)] = geometry.start(eccentricity * geometry.direction)
    return start


def _at_film(system: BearingModel, start: Start, film: float) -> State:
    return next(
        nested_iteration(system._replace(problem=GivenFilm(film)), start, None, _RESIDUAL, Log())
    ).state


def _summit(system: BearingModel, near: State) -> State:
    """The state of the greatest load, which lies within a factor of two of this film."""
    from scipy.optimize import minimize_scalar

    start = Start(near.u, near.guesses, {})

    def state_at(log_ratio: float) -> State:
        return _at_film(system, start, near.gap.film * math.exp(log_ratio))

    span = (-math.log(2), math.log(2))
    found = minimize_scalar(lambda x: -state_at(x).u[LOAD], bounds=span, options={"xatol": 0.05})
    return state_at(found.x)


def _refined_load(system: BearingModel, coarse: State) -> float:
    held = system._replace(problem=GivenFilm(coarse.gap.film))
    hierarchy = nested_iteration(held, Start(coarse.u, coarse.guesses, {}), None, _RESIDUAL, Log())
    _, middle, fine = (state.u.item(LOAD) for state, _ in itertools.islice(hierarchy, 3))
    return fine + (fine - middle) / 3
