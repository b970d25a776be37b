"""One case to one result."""

import warnings
from typing import NoReturn

from reynolds.analysis.cautions import cautions
from reynolds.analysis.estimates import Estimates, completed, estimate
from reynolds.analysis.fields import fields_of
from reynolds.analysis.guess import Start, starting_point
from reynolds.analysis.measure import measured
from reynolds.analysis.newton import Log
from reynolds.analysis.problems import GivenFilm, problem_of
from reynolds.analysis.refinement import FilmClosed, states
from reynolds.analysis.result import Convergence, Record, Result
from reynolds.analysis.system import LOAD, State, System
from reynolds.case import THINNEST_FILM, Case
from reynolds.errors import InputError, ModelWarning, NoSolutionError
from reynolds.film.film import Physics
from reynolds.quantities import QUANTITIES
from reynolds.thermal.lumped import Isothermal, Lumped
from reynolds.units import kinds
from reynolds.units.display import show

_SET_GRID_RESIDUAL = 1e-9


def solve(case: Case) -> Result:
    """Solve a case, refining the grid until its static results meet `numerics.tolerance`.

    Raises NoSolutionError if the case has no answer or an iteration fails. Whatever strains the
    model is listed in `result.warnings`, and is also issued as a ModelWarning.
    """
    result = solve_quietly(case)
    for text in result.warnings:
        warnings.warn(text, ModelWarning, stacklevel=2)
    return result


def solve_quietly(case: Case) -> Result:
    """`solve` for callers that pass on `result.warnings` themselves."""
    if not isinstance(case, Case):
        raise InputError(f"solve takes a Case, not {type(case).__name__}; use read_case for a file")
    system, log = system_of(case), Log()
    start = starting_point(case, system)
    numerics, grids, samples = case.numerics, [], []
    residual = _SET_GRID_RESIDUAL if numerics.grid else max(numerics.tolerance / 100, 1e-10)
    excess: dict[str, float] = {}
    try:
        for state in states(system, start, numerics.grid, residual, log):
            cells = [mesh.grid.cells for mesh in state.meshes]
            grids.append((sum(along for along, _ in cells), cells[0][1]))
            if not numerics.grid:
                samples.append(measured(case, state))
            if len(samples) >= 3:
                found = estimate(case, system, samples, max(log.settled[-2:]))
                if not (excess := found.excess(numerics.tolerance)):
                    break
    except FilmClosed as closed:
        _refuse_load(case, closed.state)
    if numerics.grid:
        found = Estimates(completed(case, system, measured(case, state)), {}, {})
    _check(case, state, found)

    notes = list(cautions(case, system, found.values))
    if found.values["outlet_flow"] < 0:  # invented oil, or round-off
        found.values["outlet_flow"] = found.errors["outlet_flow"] = None
    if excess:
        worst = max(excess, key=excess.__getitem__)
        notes.append(
            f"the tolerance of {numerics.tolerance:g} was not met on the finest grid allowed, "
            f"{grids[-1][0]}x{grids[-1][1]}: {worst} is good to {excess[worst]:.1e}"
        )
    convergence = Convergence(
        iterations=log.steps,
        residuals=tuple(log.residuals),
        grids=tuple(grids[-1:] if numerics.grid else grids),
        solver=state.films[0].solution.inverse.name,
        sweeps=log.sweeps,
        starting_guess=Record(start.record),
        orders=Record(found.orders),
        tolerance_met=None if numerics.grid else not excess,
    )
    values, errors = (Record(dict.fromkeys(QUANTITIES) | table) for table in found[:2])
    return Result(case, values, errors, fields_of(state), convergence, tuple(notes))


def system_of(case: Case) -> System:
    setting, model = case._setting, case.model
    geometry = case.bearing._geometry(setting)
    if case.operation.load and not geometry.speed and not case.operation.supply_pressure:
        raise NoSolutionError(
            "a bearing at rest builds no pressure, so it cannot carry a load; give it a speed, "
            "or choose a hydrostatic bearing"
        )
    # At rest nothing drags oil into a widening gap, so nothing ruptures.
    physics = (
        Physics(model.cavitation, model.cavitation_pressure) if geometry.speed else Physics("none")
    )
    return System(
        geometry, physics, heat_of(case), problem_of(case, geometry), case.numerics.solver, setting
    )


def heat_of(case: Case) -> Isothermal:
    oil, model, housing = case.lubricant, case.model, case.housing
    supply = case.operation.supply_temperature or 0.0
    if case._thermal == "isothermal":
        return Isothermal(oil.law, supply)
    return Lumped(
        oil.law,
        supply,
        mixing=model.mixing,
        heat_capacity=oil.density * oil.specific_heat,
        heat_to_oil=model.heat_to_oil,
        carry_over=case.bearing._carry_over if model.carry_over is None else model.carry_over,
        conductance=(housing.area or 0.0) * housing.heat_transfer_coefficient,
        ambient_temperature=housing.ambient_temperature or 0.0,
    )


def _check(case: Case, state: State, found: Estimates) -> None:
    limit = THINNEST_FILM * state.system.geometry.clearance
    if case.operation.load and found.values["minimum_film"] < limit:
        _refuse_load(case, state)
    if found.values["load"] < 0:
        raise NoSolutionError(
            "at this position the film pulls along the load instead of opposing it; "
            "give attitude_angle as well, to have the force found"
        )


def _refuse_load(case: Case, state: State) -> NoReturn:
    """Find the load that the thinnest allowed film carries, and say that it is the most."""
    limit = THINNEST_FILM * state.system.geometry.clearance
    thinnest = f"{show(limit, kinds.FILM)} ({THINNEST_FILM:g} of the clearance)"
    reason = f"a film thinner than the limit of {thinnest}"
    if not case.operation.load:
        raise NoSolutionError(
            f"the equilibrium needs {reason}; move the journal away from the wall"
        )
    system = state.system._replace(problem=GivenFilm(limit))
    u = state.u.copy()
    u[LOAD] = -state.totals[: len(system.geometry.direction)] @ system.geometry.direction
    ladder = states(system, Start(u, state.guesses, {}), None, 1e-5, Log())
    try:
        _, middle, fine = (next(ladder).u[LOAD] for _ in range(3))
        most = (
            f"the largest load carried is {show(fine + (fine - middle) / 3, kinds.FORCE, digits=3)}"
        )
    except NoSolutionError:
        most = f"the largest load carried is about {show(u[LOAD], kinds.FORCE, digits=2)}"
    raise NoSolutionError(
        f"a load of {show(case.operation.load, kinds.FORCE)} needs {reason}; {most}. "
        "Lower the load, or raise the speed, the viscosity or the size"
    ) from None
