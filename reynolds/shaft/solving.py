"""One shaft to one result."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from reynolds.analysis.result import Record
from reynolds.arrays import Floats
from reynolds.errors import InputError, ModelWarning
from reynolds.shaft import checks
from reynolds.shaft.beam import Beam, Bent
from reynolds.shaft.diagrams import diagrams_of, twist_rate
from reynolds.shaft.model import Shaft
from reynolds.shaft.result import QUANTITIES, ShaftResult, SupportResult
from reynolds.shaft.rolling import life_of
from reynolds.shaft.rotor import critical_speeds
from reynolds.shaft.seating import Seated, seated
from reynolds.shaft.stiffness import demands, named
from reynolds.shaft.strength import Stations, method_name, sizings, standard_size
from reynolds.shaft.supports import RollingSupport
from reynolds.shaft.whirl import whirl_of
from reynolds.units import kinds
from reynolds.units.display import show


def solve(shaft: Shaft) -> ShaftResult:
    """Solve a shaft together with its bearings. Raises NoSolutionError if a film has no answer."""
    result = solve_quietly(shaft)
    for text in result.warnings:
        warnings.warn(text, ModelWarning, stacklevel=2)
    return result


def solve_quietly(shaft: Shaft) -> ShaftResult:
    if not isinstance(shaft, Shaft):
        raise InputError(
            f"solve takes a Shaft, not {type(shaft).__name__}; use read_shaft for a file"
        )
    beam, speed = Beam(shaft), shaft.operation.speed
    state = seated(shaft, beam, speed or 0.0)
    backward = beam.bent(shaft._actions(-1.0), state.seats)
    supports = tuple(_supports(shaft, state, backward))
    ways = [state.bent, backward] if shaft.operation.reverses else [state.bent]
    drawn, *_ = diagrams = [diagrams_of(shaft, bent) for bent in ways]

    def worst(*names: str) -> Floats:
        """The size of a vector at each place, whichever way the shaft runs."""
        return np.max(
            [np.linalg.norm([getattr(each, name) for name in names], axis=0) for each in diagrams],
            axis=0,
        )

    moment, torque = worst("moment_x", "moment_y"), worst("torque")
    strength = sizings(
        shaft,
        Stations(
            drawn.position,
            moment,
            torque,
            worst("axial_force"),
            drawn.diameter,
            drawn.bore / drawn.diameter,
        ),
    )
    sizing = strength[method_name(shaft.strength.method, shaft.strength.theory)]

    deflection = float(worst("deflection_x", "deflection_y").max())
    twist = float(np.abs(twist_rate(shaft, state.bent).c).max())
    asked = [
        each
        for each in demands(shaft, ways, deflection, twist)
        if not shaft.limits._skips(each.name)
    ]
    critical = critical_speeds(shaft)
    whirl, notes = whirl_of(shaft, beam, state) if state.films else (None, [])

    values: dict[str, Any] = {
        "largest_moment": float(moment.max()),
        "largest_moment_position": float(drawn.position[moment.argmax()]),
        "largest_torque": float(torque.max()),
        "largest_deflection": deflection,
        "largest_slope": float(worst("slope_x", "slope_y").max()),
        "largest_twist": twist,
        "rayleigh_speed": critical.rayleigh,
    }
    errors: dict[str, Any] = {}
    if sizing.safety_factor:
        values |= {
            name: getattr(sizing, name)
            for name in ("safety_factor", "least_diameter", "standard_diameter")
        }
    if scale := max((each.scale for each in asked), default=0.0):
        needed = scale * float(drawn.diameter.max())
        values |= {
            "stiffness_scale": scale,
            "stiffness_diameter": needed,
            "standard_stiffness_diameter": standard_size(needed, shaft.strength.size_step),
        }
    if len(critical.speeds):
        values["critical_speeds"], errors["critical_speeds"] = critical[:2]
        if forcing := abs(speed or 0.0) * shaft.operation.forcing_order:
            values["critical_speed_margin"], errors["critical_speed_margin"] = (
                float(each[0]) / forcing for each in critical[:2]
            )
    if whirl:
        values["whirl_onset_speed"], errors["whirl_onset_speed"] = (
            whirl.onset_speed,
            whirl.onset_speed_error,
        )

    found = (
        *checks.strength_check(sizing),
        *map(checks.stiffness_check, asked),
        *checks.speed_checks(
            shaft, values.get("critical_speed_margin"), bool(len(critical.speeds)), whirl
        ),
        *checks.support_checks(shaft, supports, state.bent),
    )
    return ShaftResult(
        shaft,
        Record(dict.fromkeys(QUANTITIES) | values),
        Record(dict.fromkeys(QUANTITIES) | errors),
        supports,
        drawn,
        Record(strength),
        whirl,
        Record({each.name: each for each in found if not shaft.limits._skips(each.name)}),
        (*_cautions(shaft, supports, values["largest_slope"]), *notes),
    )


def _supports(shaft: Shaft, state: Seated, backward: Bent) -> Iterator[SupportResult]:
    for k, (support, reaction) in enumerate(zip(shaft.supports, state.bent.reactions, strict=True)):
        life = reverse_life = None
        if isinstance(support, RollingSupport):
            life, reverse_life = (
                life_of(
                    support, f"supports.{k + 1}", each, shaft.operation.speed, shaft.limits.life
                )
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


def _cautions(shaft: Shaft, supports: tuple[SupportResult, ...], slope: float) -> Iterator[str]:
    if slope > 0.1:
        yield (
            f"the shaft bends by {slope:.2g} rad, too far for linear beam theory; "
            "check sizes and units"
        )
    for k, film in shaft._films.items():
        sizes = shaft._section(np.array([film.position - 1e-6, film.position + 1e-6]))[0]
        if np.abs(sizes / film._journal.diameter - 1).min() > 0.01:
            yield (
                f"{supports[k].name}: the bearing is "
                f"{show(film._journal.diameter, kinds.LENGTH)} across, but the "
                f"shaft there {show(sizes[0], kinds.LENGTH)}; "
                "that needs a sleeve, which adds no stiffness here"
            )
    for support in supports:
        yield from (
            f"{support.name}: {text}"
            for text in (support.bearing.warnings if support.bearing else ())
        )
