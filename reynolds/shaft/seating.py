"""Where a shaft sits in its film bearings.

Each film is solved with the shaft's reaction and slope. On more than two supports, the places that
the films then give change the reactions, so Newton's method brings the two to agree. A film's own
moment is not fed back: it is slight beside the shaft's.
"""

import cmath
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import block_diag

from reynolds.arrays import Floats
from reynolds.errors import InputError, NoSolutionError
from reynolds.results.result import Result
from reynolds.results.solve import solve_quietly
from reynolds.shaft.beam import Beam, Bent
from reynolds.shaft.model import Shaft
from reynolds.shaft.supports import FilmSupport, in_a_shaft
from reynolds.units import kinds
from reynolds.units.display import show

_MOST_STEPS, _MOST_HALVINGS = 40, 8


class Seated(NamedTuple):
    bent: Bent
    seats: Any  # the shaft's axis in each support, as x + iy
    films: dict[int, Result]  # by the support's index
    errors: Floats  # of each reaction, in N


def seated(shaft: Shaft, beam: Beam, speed: float, near: Seated | None = None) -> Seated:
    actions, own = shaft._actions(), list(shaft._films)
    housings = np.array([complex(each.offset_x, each.offset_y) for each in shaft.supports])
    if not own:
        return Seated(beam.bent(actions, housings), housings, {}, np.zeros(len(housings)))
    stiffness = beam.seat_stiffness[:, own]

    def tried(seats: Any) -> tuple[Seated, Any]:
        """The films with the shaft at `seats`, and Newton's step from there."""
        bent = beam.bent(actions, seats)
        films = {k: _film(shaft, k, beam, bent, speed) for k in own}
        places = np.array(
            [complex(film.displacement_x, film.displacement_y) for film in films.values()]
        )
        softness = block_diag(*(np.linalg.pinv(film.stiffness) for film in films.values()))
        yielding = np.linalg.inv(
            np.eye(2 * len(own)) + softness @ np.kron(stiffness[own], np.eye(2))
        )
        step = (yielding @ (housings[own] + places - seats[own]).view(float)).view(complex)
        spread = [
            film.errors[f"displacement_{axis}"] or 0.0 for film in films.values() for axis in "xy"
        ]
        errors = np.abs(np.kron(stiffness, np.eye(2)) @ yielding) @ spread
        return Seated(
            bent, seats, films, np.abs(errors.view(complex)) + np.abs(stiffness @ step)
        ), step

    def size(state: Seated, step: Any) -> float:
        """In tolerances: of the reactions, and of the films, since a step also tilts the shaft."""
        films = list(state.films.values())
        loads, gaps = (
            np.array([film.values[name] for film in films]) for name in ("load", "minimum_film")
        )
        changes = np.maximum(np.abs(stiffness[own] @ step) / loads.max(), 0.5 * np.abs(step) / gaps)
        return float(np.max(changes / [film.convergence.tolerance for film in films]))

    state, step = tried(near.seats if near else housings)
    residuals = [size(state, step)]
    while residuals[-1] > 0.5:
        if len(residuals) > _MOST_STEPS:
            raise NoSolutionError(
                "the reactions of the films and the shaft did not converge", residuals
            )
        # Near the wall a film stiffens so fast that the next step may well be longer than this
        # one. So each halving forgives more, and the last step is taken as it comes.
        for halvings in range(_MOST_HALVINGS + 1):
            seats = state.seats.copy()
            seats[own] += step
            try:
                trial = tried(seats)
                if np.abs(trial[1]).max() < np.abs(step).max() * 2**halvings:
                    break
            except NoSolutionError:
                if halvings == _MOST_HALVINGS:
                    raise
            step = step / 2
        state, step = trial
        residuals.append(size(state, step))
    return state


def _film(shaft: Shaft, index: int, beam: Beam, bent: Bent, speed: float) -> Result:
    support, load = shaft._films[index], -bent.reactions[index].force
    slope = 0j if support.self_aligning else complex(bent.slope(support.position))
    journal = support._journal._journal
    if abs(slope) * journal.length < 1e-6 * journal.radial_clearance:  # round-off
        slope = 0j
    where = f"supports.{index + 1}"
    try:
        result = _solved(support, index, speed, load, slope)
    except (InputError, NoSolutionError):
        if not slope:
            raise
        _solved(support, index, speed, load, 0j)  # raises, unless the slope is the cause
        in_line = beam.bent(shaft._actions(), np.zeros(len(shaft.supports)))
        bending = complex(in_line.slope(support.position))
        trials = {"stiffen the shaft": (load, slope - bending)}
        if any(each.offset_x or each.offset_y for each in shaft.supports):
            trials["align the supports"] = -in_line.reactions[index].force, bending
        fixes = [text for text, trial in trials.items() if _bears(support, speed, *trial)]
        raise NoSolutionError(
            f"{where}: the shaft's slope of {1e3 * abs(slope):.3g} mrad is more than its film "
            f"bears; {', or '.join([*fixes, f'set {where}.self_aligning'])}"
        ) from None
    if result.stiffness is None:
        # Where statics alone settle the reactions, an offset loads nothing.
        fix = "load it, or give it an offset" if beam.seat_stiffness.any() else "load it"
        raise NoSolutionError(
            f"{where}: its film has no stiffness under a load of {show(abs(load), kinds.FORCE)}; "
            f"{fix}"
        )
    return result


def _bears(support: FilmSupport, speed: float, load: complex, slope: complex) -> bool:
    try:
        _solved(support, 0, speed, load, slope)
    except (InputError, NoSolutionError):
        return False
    return True


def _solved(
    support: FilmSupport, index: int, speed: float, load: complex, slope: complex
) -> Result:
    """The film's own result. Its errors name the support, and the keys as the shaft has them."""

    def told(text: str) -> str:
        return f"supports.{index + 1}: {in_a_shaft(text, index)}"

    try:
        case = support._case(
            speed=speed,
            load=abs(load),
            load_direction=cmath.phase(load) % cmath.tau,
            tilt_about_x=-slope.imag,
            tilt_about_y=slope.real,
        )
        return solve_quietly(case)
    except InputError as error:
        raise InputError(*map(told, error.mistakes)) from None
    except NoSolutionError as error:
        raise NoSolutionError(told(error.reason), error.residuals) from None
