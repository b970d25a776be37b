"""Is this a good bearing? Each check sets one value against its limit, and says what to change."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from reynolds.analysis.cautions import CRITICAL_TAYLOR_NUMBER, turbulence_advice
from reynolds.analysis.verdict import Check, ample, judged, unknown
from reynolds.case import Case
from reynolds.film.turbulence import TURBULENT_FROM
from reynolds.quantities import QUANTITIES
from reynolds.units import kinds

_Values = Mapping[str, Any]
_THICKER = "Use a thicker or cooler oil, or a larger bearing"
_FOR_THE_LINING = {
    "mean_pressure": "Enlarge the bearing, or choose a stronger lining",
    "peak_pressure": f"{_THICKER}; or a stronger lining",
    "peak_temperature": "Cool the supply, widen the clearance or feed more oil",
}


def checks_of(case: Case, values: _Values, errors: _Values) -> tuple[Check, ...]:
    """Those that apply to this kind of bearing, less any that the case skips."""
    found = [
        *_film(case, values, errors),
        *_lining(case, values, errors),
        _turbulence(case, values),
    ]
    if values["eccentricity_ratio"] is not None:
        found = [
            _eccentricity(case, values, errors),
            *found,
            *_groove(case, values),
            *_whirl(case, values, errors),
        ]
    return tuple(check for check in found if check.name not in case.limits.skip)


def _eccentricity(case: Case, values: _Values, errors: _Values) -> Check:
    lighter = "Too lightly loaded: shorten the bearing, widen the clearance or thin the oil"
    heavier = _thicker(case)
    if getattr(case.bearing, "preload", 0.0):
        lighter = heavier = "This rule is for round bores; set its limits for this one, or skip it"
    least = None if case.bearing._hydrostatic else (case.limits.least_eccentricity_ratio, lighter)
    return judged(
        "eccentricity_ratio",
        "Eccentricity ratio",
        kinds.NUMBER,
        values["eccentricity_ratio"],
        errors["eccentricity_ratio"],
        least=least,
        most=(case.limits.most_eccentricity_ratio, heavier),
    )


def _thicker(case: Case) -> str:
    return "Raise the supply, or enlarge the recesses" if case.bearing._hydrostatic else _THICKER


def _film(case: Case, values: _Values, errors: _Values) -> Iterator[Check]:
    film, error, limits = values["minimum_film"], errors["minimum_film"] or 0.0, case.limits
    names = ("film_ratio", "Film over roughness")
    if size := case.surfaces._size:
        least = (limits.film_ratio, f"{_thicker(case)}; or polish the surfaces")
        yield judged(*names, kinds.NUMBER, film / size, error / size, least=least)
    else:
        advice = "Give surfaces.shaft_roughness and surfaces.bearing_roughness"
        yield unknown(*names, kinds.NUMBER, advice, least=limits.film_ratio)
    if limits.minimum_film:
        least = (limits.minimum_film, _thicker(case))
        yield judged("minimum_film", "Minimum film", kinds.FILM, film, error, least=least)


def _lining(case: Case, values: _Values, errors: _Values) -> Iterator[Check]:
    for name, advice in _FOR_THE_LINING.items():
        key, limit = name, case.limits._of_lining(name)
        if name == "peak_temperature" and values["peak_lining_temperature"] is not None:
            key = "peak_lining_temperature"
        about = name, QUANTITIES[name].label, QUANTITIES[name].kind
        if name == "peak_temperature" and case._thermal == "isothermal":
            yield unknown(*about, "Give model.thermal a heat model", most=limit)
        elif limit is None:
            yield unknown(*about, f"Give limits.lining or limits.{name}", value=values[key])
        else:
            yield judged(*about, values[key], errors[key], most=(limit, advice))


def _turbulence(case: Case, values: _Values) -> Check:
    """Turbulence is no fault in itself, but an answer that ignores it is."""
    number, limit = values["reynolds_number"], case.limits.reynolds_number
    advice = "Narrow the clearance, or use a thicker oil"
    if limit is None and case.model.turbulence == "none":
        taylor, advice = values["taylor_number"], f"{advice}; or {turbulence_advice(case)}"
        limit = min(
            TURBULENT_FROM, CRITICAL_TAYLOR_NUMBER * number / taylor if taylor else math.inf
        )
    return judged(
        "turbulence", "Reynolds number", kinds.NUMBER, number, most=(limit or 0.0, advice)
    )


def _groove(case: Case, values: _Values) -> Iterator[Check]:
    """The pressure stands about the load line, so the loaded zone is an angle to each side."""
    grooves, line = case.bearing._grooves(), values["load_direction"]
    if grooves and line is not None:
        apart = min(
            max(abs(math.remainder((start + end) / 2 - line, math.tau)) - (end - start) / 2, 0.0)
            for start, end in grooves
        )
        limit = case.limits.groove_angle
        limit = math.radians(min(45, 135 / len(grooves))) if limit is None else limit
        advice = "Turn the bearing, or move the feed, out of the loaded zone"
        yield judged("groove", "Groove from load line", kinds.ANGLE, apart, least=(limit, advice))


def _whirl(case: Case, values: _Values, errors: _Values) -> Iterator[Check]:
    about = ("whirl", "Critical over rotor mass", kinds.NUMBER)
    least = case.limits.critical_mass_ratio
    critical, mass = values["critical_mass"], case.operation.rotor_mass
    if not case.operation.speed:
        return
    if values["stiffness"] is None:
        yield unknown(*about, "A film with no pressure has no stiffness; load it", least=least)
    elif critical is None:
        yield ample(*about, "No rigid rotor whirls here", least)
    elif mass is None:
        advice = "Give operation.rotor_mass, the share of the rotor on this bearing"
        yield unknown(*about, advice, least=least)
    else:
        advice = "Shorten the bearing or thin the oil; or choose lobes, a dam or tilting pads"
        error = (errors["critical_mass"] or 0.0) / mass
        yield judged(*about, critical / mass, error, least=(least, advice))
