"""Is this a good bearing? Each check sets one value against its limit, and says what to change."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from reynolds.bearings.queries import family_of, from_a_groove, grooves_of, is_round
from reynolds.case import Case
from reynolds.case.queries import thermal_model
from reynolds.criteria.limits import Limits, limit_on
from reynolds.criteria.surfaces import combined_roughness
from reynolds.film.turbulence import TURBULENT_FROM
from reynolds.quantities import QUANTITIES
from reynolds.results import remedies
from reynolds.results.cures import cures
from reynolds.results.verdict import Check, ample, judged, unknown
from reynolds.results.warnings import CRITICAL_TAYLOR_NUMBER
from reynolds.units import kinds

_Values = Mapping[str, Any]
_USUAL_RANGE = Limits().least_eccentricity_ratio, Limits().most_eccentricity_ratio


def checks_of(case: Case, values: _Values, errors: _Values) -> tuple[Check, ...]:
    """Those that apply to this kind of bearing, less any that the case skips."""
    found = [
        *_film(case, values, errors),
        *_pressures(case, values, errors),
        _temperature(case, values, errors),
        _turbulence(case, values),
    ]
    if values["eccentricity_ratio"] is not None:
        found = [
            _eccentricity(case, values, errors),
            *found,
            *_groove(case, values),
            *_whirl(case, values, errors),
        ]
    return tuple(
        replace(check, advice=remedies.advice(cures(check, case, values)))
        if check.verdict == "fail"
        else check
        for check in found
        if check.name not in case.limits.skip
    )


def _eccentricity(case: Case, values: _Values, errors: _Values) -> Check:
    about = "eccentricity_ratio", "Eccentricity ratio", kinds.NUMBER
    value, limits = values["eccentricity_ratio"], case.limits
    least, most = limits.least_eccentricity_ratio, limits.most_eccentricity_ratio
    if not is_round(case.bearing) and (least, most) == _USUAL_RANGE:
        advice = "The usual range is for round bores; give limits for this one"
        return unknown(*about, advice, value=value)
    lowest = None if family_of(case.bearing).hydrostatic else (least, "")
    return judged(*about, value, errors["eccentricity_ratio"], least=lowest, most=(most, ""))


def _film(case: Case, values: _Values, errors: _Values) -> Iterator[Check]:
    film, error, limits = values["minimum_film"], errors["minimum_film"] or 0.0, case.limits
    about = "film_ratio", "Film over roughness", kinds.NUMBER
    if size := combined_roughness(case.surfaces):
        yield judged(*about, film / size, error / size, least=(limits.film_ratio, ""))
    else:
        advice = "Give surfaces.shaft_roughness and surfaces.bearing_roughness"
        yield unknown(*about, advice, least=limits.film_ratio)
    if limits.minimum_film:
        least = (limits.minimum_film, "")
        yield judged("minimum_film", "Minimum film", kinds.FILM, film, error, least=least)


def _pressures(case: Case, values: _Values, errors: _Values) -> Iterator[Check]:
    for name in ("mean_pressure", "peak_pressure"):
        about = name, QUANTITIES[name].label, kinds.PRESSURE
        if limit := limit_on(case.limits, name):
            yield judged(*about, values[name], errors[name], most=(limit, ""))
        else:
            yield unknown(*about, f"Give limits.lining or limits.{name}", value=values[name])


def _temperature(case: Case, values: _Values, errors: _Values) -> Check:
    """Only the lining's own temperature can pass. A mean over the film is cooler than its hottest
    place, so it can show a failure; and its margin still guides a design."""
    name = "peak_temperature"
    about, limit = (name, QUANTITIES[name].label, kinds.TEMPERATURE), limit_on(case.limits, name)
    key = name if values["peak_lining_temperature"] is None else "peak_lining_temperature"
    how = f"to find the lining's, {remedies.lining_model(case).words}"
    if case.model.turbulence != "none":
        how = "no model finds the lining's for a turbulent film"
    if thermal_model(case) == "isothermal":
        return unknown(*about, f"No temperature is found; {how}", most=limit)
    if limit is None:
        return unknown(*about, f"Give limits.lining or limits.{name}", value=values[key])
    check = judged(*about, values[key], errors[key], most=(limit, ""))
    if check.passed and key == name:
        return replace(check, verdict="unknown", advice=f"This is a mean temperature; {how}")
    return check


def _turbulence(case: Case, values: _Values) -> Check:
    """Turbulence is no fault in itself, but an answer that ignores it is."""
    number, limit = values["reynolds_number"], case.limits.reynolds_number
    if limit is None and case.model.turbulence == "none":
        taylor = values["taylor_number"]
        limit = min(
            TURBULENT_FROM, CRITICAL_TAYLOR_NUMBER * number / taylor if taylor else math.inf
        )
    return judged("turbulence", "Reynolds number", kinds.NUMBER, number, most=(limit or 0.0, ""))


def _groove(case: Case, values: _Values) -> Iterator[Check]:
    """The pressure stands about the load line, so the loaded zone is an angle to each side."""
    grooves, line = grooves_of(case.bearing), values["load_direction"]
    if grooves and line is not None:
        apart = from_a_groove(case.bearing, line)
        limit = case.limits.groove_angle
        limit = math.radians(min(45, 135 / len(grooves))) if limit is None else limit
        yield judged("groove", "Groove from load line", kinds.ANGLE, apart, least=(limit, ""))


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
        error = (errors["critical_mass"] or 0.0) / mass
        yield judged(*about, critical / mass, error, least=(least, ""))
