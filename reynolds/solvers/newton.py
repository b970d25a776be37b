"""Newton's method for the whole bearing: damped, bounded in work, and kept in the clearance."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from reynolds.arrays import Floats
from reynolds.errors import UnexplainedFailure
from reynolds.geometry.geometry import Pose
from reynolds.system.constraints import GivenLoad
from reynolds.system.pivots import MOST_SWITCHES
from reynolds.system.state import LOAD, RISE, FactoredJacobian, State
from reynolds.thermal.lumped import HOTTEST_RISE

MOST_STEPS = 80  # in one solve, on all grids together
_MOST_HALVINGS = 6
_LOST = 1e12  # a step of this size comes from a Jacobian that is singular but for round-off
_FILM_SHRINKS_TO = 0.3  # at most, in one step; nor may it grow by more than the inverse
_FORCE_POWER = 1.5  # between a long bearing's 1 and a short one's 2
_VISCOSITY_STEP = 0.7  # in its logarithm


class FilmClosed(Exception):
    """The iteration has passed the thinnest film that is allowed, and the load is not yet met."""


@dataclass
class Log:
    """The work of one solve."""

    residuals: list[float] = field(default_factory=list)
    settled: list[float] = field(default_factory=list)  # the last residual on each grid
    steps: int = 0
    sweeps: int = 0
    pass_steps: int = 0
    passes: int = 0  # between the film and its temperatures

    def add(self, other: "Log") -> None:
        """The work of one such pass."""
        self.pass_steps, self.sweeps = self.pass_steps + other.steps, self.sweeps + other.sweeps
        self.settled[-1:] = other.settled or self.settled[-1:]

    def counted(self, state: State) -> State:
        self.sweeps += sum(film.solution.sweeps for film in state.films)
        return state


def newton_solve(
    state: State,
    tolerance: float,
    log: Log,
    stop: Callable[[State], bool],
    chord: FactoredJacobian | None = None,
) -> tuple[State, FactoredJacobian]:
    """Iterate until the next step is within `tolerance` (see `size`), or until `stop` says so.

    A Jacobian that is `chord` from a state nearby serves for the first step.
    """
    log.counted(state)
    last: State | None = None
    while True:
        tangent, chord = chord or state.tangent(), None
        step = tangent.step(state.residual)
        residual = math.inf if step is None else size(state, step)
        if not residual < _LOST and last is not None and log.steps < MOST_STEPS:
            # The step went where no film has any pressure, and so nothing points the way back.
            log.steps += 1
            u, pose, _ = advanced(last, (state.u - last.u) / 2)
            state = log.counted(State(state.system, state.meshes, u, last.guesses, pose))
            continue
        if step is None or not math.isfinite(residual):
            raise UnexplainedFailure(
                "no equilibrium was found: the film's force does not change with the position here",
                log.residuals,
            )
        log.residuals.append(residual)
        if residual <= tolerance:
            break
        if log.steps >= MOST_STEPS:
            is_restless = max(state.system.switches.values(), default=0) >= MOST_SWITCHES
            raise UnexplainedFailure(
                f"no equilibrium was found in {MOST_STEPS} Newton steps"
                + ", in which a pad kept taking load and shedding it" * is_restless,
                log.residuals,
            )
        log.steps += 1
        last, (state, residual) = state, _damped(state, tangent, step, residual, log)
        state = _revived(last, state)
        if state.u[RISE] > HOTTEST_RISE:
            raise UnexplainedFailure(
                f"the heat balance needs a rise of more than {HOTTEST_RISE:g} K"
            )
        if stop(state):
            return state, tangent
        if residual <= tolerance:  # by the last Jacobian, which spares finding the next
            log.residuals.append(residual)
            break
        # A Jacobian that has just cut the residual by so much will finish the work, too.
        if 2 * residual**2 <= tolerance * log.residuals[-1] and not state.system.geometry.pivots:
            chord = tangent
    log.settled.append(residual)
    return state, tangent


def _revived(last: State, state: State) -> State:
    """Count the pads that have ceased to idle.

    Oil that warms along a parallel film gives it a little pressure. A pad's force then jumps as it
    begins to carry, and a balance within that jump is never found. Such a pad is let idle.
    """
    for pad, was_unloaded in enumerate(last.tilts.unloaded):
        if was_unloaded and not state.tilts.unloaded[pad]:
            system = state.system
            system.switches[pad] += 1
            if system.switches[pad] == MOST_SWITCHES:
                system = system._replace(geometry=system.geometry.relaxed(pad))
                state = State(system, state.meshes, state.u, state.guesses)
    return state


def size(state: State, step: Floats) -> float:
    """The largest relative change that a step makes. Positions count against the thinnest film."""
    u, changes, count = state.u.tolist(), step.tolist(), len(state.q)
    geometry = state.system.geometry
    length = state.gap.film
    if geometry.journal:  # near the centre the force is proportional to the displacement
        length = min(
            length,
            math.hypot(u[0], u[1]) + (1e-2 if geometry.pivots else 1e-5) * geometry.clearance,
        )
    largest = max(
        math.hypot(*changes[:count]) / length,
        abs(changes[RISE]) / (abs(u[RISE]) + 1e-3),
        abs(changes[LOAD]) / (abs(u[LOAD]) + abs(changes[LOAD]) + 1e-9),
    )
    for k in range(count, len(u) + RISE):
        largest = max(largest, abs(changes[k]) / (abs(u[k]) + 1e-2))
    return largest


def advanced(state: State, step: Floats) -> tuple[Floats, Pose, float]:
    """The unknowns and the pose after as much of the step as is safe, and that fraction of it."""
    system, count = state.system, len(state.q)
    fraction = 1 / max(1.0, abs(state.viscosity_slope * step.item(RISE)) / _VISCOSITY_STEP)
    for index, supply in enumerate(system.geometry.supplies, count):
        if step[index] < 0:
            fraction = min(fraction, 0.8 * (supply.lowest - state.u[index]) / step[index])
    while True:
        u = state.u + (step if fraction == 1 else fraction * step)
        for index, supply in enumerate(system.geometry.supplies, count):
            u[index] = min(u[index], supply.highest)
        system.geometry.bend(state.q, u[:count], u[count:RISE].tolist())
        system.problem.restore(u[:count])
        pose = system.geometry.pose(u[:count])
        ratio = pose.gap.film / state.gap.film
        if _FILM_SHRINKS_TO <= ratio <= 1 / _FILM_SHRINKS_TO or fraction < 1e-30:
            return u, pose, fraction
        fraction *= 0.7


def _damped(
    state: State, tangent: FactoredJacobian, step: Floats, residual: float, log: Log
) -> tuple[State, float]:
    """Halve the step until the next one would be shorter, by this Jacobian (Deuflhard's test).

    If none passes, the state sits on a kink, and the shortest step gets it off. Returns the new
    state and the size of that next step.
    """
    for halvings in range(_MOST_HALVINGS):
        u, pose, fraction = advanced(state, step)
        if fraction == 1 and not halvings and (curved := _curved(state, step, pose)) is not None:
            u, pose, fraction = advanced(state, curved)
        trial = log.counted(State(state.system, state.meshes, u, state.guesses, pose))
        left = _left(state, tangent, trial, residual)
        if left < residual:
            break
        step = step * (fraction / 2)
    return trial, left


def _curved(state: State, step: Floats, pose: Pose) -> Floats | None:
    """Newton's step takes the force to be linear in the film, but it goes more as h^-n. This is the
    step that such a force would need, if that differs, where the given one leads to `pose`."""
    change = _FORCE_POWER * (pose.gap.film / state.gap.film - 1)
    system = state.system
    is_plain = type(system.problem) is GivenLoad and not system.geometry.pivots
    if not (is_plain and abs(change) > 0.01 and change < 0.6):
        return None
    curved = step.copy()
    curved[: len(state.q)] *= _FORCE_POWER * ((1 - change) ** (-1 / _FORCE_POWER) - 1) / change
    return curved


def _left(state: State, tangent: FactoredJacobian, trial: State, before: float) -> float:
    """A pad that began or ceased to idle has a new equation, which this Jacobian cannot judge."""
    residual, least = trial.residual, 0.0
    if trial.tilts.unloaded != state.tilts.unloaded:
        residual, least = residual.copy(), 0.9 * before
        for k, pivot in enumerate(state.system.geometry.pivots):
            residual[pivot.tilt] *= trial.tilts.unloaded[k] == state.tilts.unloaded[k]
    following = tangent.step(residual)
    return math.inf if following is None else max(size(state, following), least)
