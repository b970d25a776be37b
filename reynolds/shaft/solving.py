"""One shaft to one result."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from reynolds.arrays import Floats
from reynolds.errors import expect, warn_of
from reynolds.records import Record
from reynolds.results.fuller import for_whirl, model_words
from reynolds.results.verdict import Check
from reynolds.shaft import checks
from reynolds.shaft.beam import Beam, Bent
from reynolds.shaft.diagrams import Diagrams, diagrams_of, twist_rate
from reynolds.shaft.model import Shaft
from reynolds.shaft.remedies import Remedies
from reynolds.shaft.result import QUANTITIES, ShaftResult, SupportResult
from reynolds.shaft.rolling import life_of
from reynolds.shaft.rotor import critical_speeds
from reynolds.shaft.seating import Seated, seated
from reynolds.shaft.stiffness import Demand, demands, named
from reynolds.shaft.strength import Sizing, Stations, method_name, sizings, standard_size
from reynolds.shaft.supports import RollingSupport
from reynolds.shaft.warnings import warnings_of
from reynolds.shaft.whirl import ALWAYS_WHIRLS, Whirl, is_stable, whirl_of

_Values = dict[str, Any]


def solve(shaft: Shaft) -> ShaftResult:
    """Solve a shaft together with its bearings. Raises NoSolutionError if a film has no answer."""
    result = solve_quietly(shaft)
    warn_of(result.warnings)
    return result


def solve_quietly(shaft: Shaft) -> ShaftResult:
    expect(Shaft, shaft, "solve")
    beam = Beam(shaft)
    speed = shaft.operation.speed or 0.0
    state = seated(shaft, beam, speed)
    whirl, notes = whirl_of(shaft, beam, state) if state.films else (None, [])
    result = _result(shaft, beam, state, whirl)

    fuller, model = _for_whirl(state) if "whirl" in result.checks else ({}, "")
    onset, found = whirl and whirl.onset_speed, dict(result.checks)
    if fuller:
        found["whirl"], onset = checks.confirmed_whirl_check(shaft, shaft.replace(fuller), model)

    def judge(changed: Shaft) -> Mapping[str, Check]:
        changed = changed.replace({f"supports.{k + 1}.limits.confirm": False for k in shaft._films})
        own = Beam(changed)
        return _result(changed, own, seated(changed, own, speed, state), None).checks

    def is_stable_at_onset(changed: Shaft) -> bool:
        return is_stable(changed.replace(fuller), 1.02 * (onset or 0.0), state)

    remedies = Remedies(shaft, judge, is_stable_at_onset, ALWAYS_WHIRLS not in notes)
    return dataclasses.replace(
        result,
        checks=Record({name: remedies.advised(check) for name, check in found.items()}),
        warnings=(*warnings_of(shaft, result.supports, result.largest_slope), *notes),
    )


def _for_whirl(state: Seated) -> tuple[dict[str, Any], str]:
    """The changes that let the films judge whirl, and their models then."""
    cases = {k: (film.case, for_whirl(film.case, film.values)) for k, film in state.films.items()}
    changes = {
        f"supports.{k + 1}.{key}": value for k in cases for key, value in cases[k][1].items()
    }
    models = dict.fromkeys(model_words(case.replace(own)) for case, own in cases.values())
    return changes, "; ".join(models)


def _result(shaft: Shaft, beam: Beam, state: Seated, whirl: Whirl | None) -> ShaftResult:
    """As yet with no warnings, and with no advice that has to be tried."""
    backward = beam.bent(shaft._actions(-1.0), state.seats)
    supports = tuple(_supports(shaft, state, backward))
    ways = [state.bent, backward] if shaft.operation.reverses else [state.bent]
    diagrams = [diagrams_of(shaft, bent) for bent in ways]

    stations = _stations(diagrams)
    strength = sizings(shaft, stations)
    sizing = strength[method_name(shaft.strength.method, shaft.strength.theory)]
    values = _statics(shaft, state.bent, diagrams, stations)
    unseated = [beam.bent(shaft._actions(sense), 0 * state.seats) for sense in (1, -1)[: len(ways)]]
    largest = values["largest_deflection"], values["largest_twist_rate"]
    asked = [d for d in demands(shaft, ways, unseated, largest) if not shaft.limits._skips(d.name)]
    speeds, errors = _dynamics(shaft, whirl)
    values |= _sizes(shaft, sizing, asked) | speeds

    found = (
        *checks.strength_check(sizing),
        *map(checks.stiffness_check, asked),
        *checks.critical_speed_check(shaft, values),
        *([checks.whirl_check(shaft, whirl)] if whirl else []),
        *checks.support_checks(shaft, supports, state.bent),
    )
    return ShaftResult(
        shaft=shaft,
        values=Record(values, QUANTITIES),
        errors=Record(errors, QUANTITIES),
        supports=supports,
        diagrams=diagrams[0],
        strength=Record(strength),
        whirl=whirl,
        checks=Record({each.name: each for each in found if not shaft.limits._skips(each.name)}),
        warnings=(),
    )


def _worst(diagrams: Sequence[Diagrams], *names: str) -> Floats:
    """The size of a vector at each place, whichever way the shaft runs."""
    vectors = [[getattr(each, name) for name in names] for each in diagrams]
    return np.linalg.norm(vectors, axis=1).max(axis=0)


def _stations(diagrams: Sequence[Diagrams]) -> Stations:
    return Stations(
        position=diagrams[0].position,
        moment=_worst(diagrams, "moment_x", "moment_y"),
        torque=_worst(diagrams, "torque"),
        axial=_worst(diagrams, "axial_force"),
        diameter=diagrams[0].diameter,
        hollowness=diagrams[0].bore / diagrams[0].diameter,
    )


def _statics(shaft: Shaft, bent: Bent, diagrams: Sequence[Diagrams], at: Stations) -> _Values:
    return {
        "largest_moment": float(at.moment.max()),
        "largest_moment_position": float(at.position[at.moment.argmax()]),
        "largest_torque": float(at.torque.max()),
        "largest_deflection": float(_worst(diagrams, "deflection_x", "deflection_y").max()),
        "largest_slope": float(_worst(diagrams, "slope_x", "slope_y").max()),
        "largest_twist_rate": float(np.abs(twist_rate(shaft, bent).c).max()),
    }


def _sizes(shaft: Shaft, sizing: Sizing, asked: Sequence[Demand]) -> _Values:
    names = ("safety_factor", "least_diameter", "standard_diameter")
    values = {name: getattr(sizing, name) for name in names if sizing.safety_factor}
    if scale := max((each.scale for each in asked), default=0.0):
        needed = scale * max(segment.diameter for segment in shaft.segments)
        values |= {
            "stiffness_scale": scale,
            "stiffness_diameter": needed,
            "standard_stiffness_diameter": standard_size(needed, shaft.strength.size_step),
        }
    return values


def _dynamics(shaft: Shaft, whirl: Whirl | None) -> tuple[_Values, _Values]:
    """The values, and their errors."""
    critical = critical_speeds(shaft)
    values: _Values = {"rayleigh_speed": critical.rayleigh}
    errors: _Values = {}
    if len(critical.speeds):
        values["critical_speeds"], errors["critical_speeds"] = critical.speeds, critical.errors
        if forcing := abs(shaft.operation.speed or 0.0) * shaft.operation.forcing_order:
            values["critical_speed_ratio"] = float(critical.speeds[0]) / forcing
            errors["critical_speed_ratio"] = float(critical.errors[0]) / forcing
    if whirl:
        values["whirl_onset_speed"] = whirl.onset_speed
        errors["whirl_onset_speed"] = whirl.onset_speed_error
    return values, errors


def _supports(shaft: Shaft, state: Seated, backward: Bent) -> Iterator[SupportResult]:
    for k, (support, reaction) in enumerate(zip(shaft.supports, state.bent.reactions, strict=True)):
        life = reverse_life = None
        if isinstance(support, RollingSupport):
            life, reverse_life = (
                life_of(support, each, shaft.operation.speed, shaft.limits.life)
                for each in (reaction, backward.reactions[k])
            )
        yield SupportResult(
            name=named(support, "support", k + 1),
            position=support.position,
            force_x=reaction.force.real,
            force_y=reaction.force.imag,
            axial_force=reaction.axial,
            radial_force=abs(reaction.force),
            radial_force_error=float(state.errors[k]),
            moment_about_x=-reaction.couple.imag,
            moment_about_y=reaction.couple.real,
            slope=float(abs(state.bent.slope(support.position))),
            life=life,
            reverse_life=reverse_life,
            bearing=state.films.get(k),
        )
