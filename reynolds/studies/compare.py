"""The two-dimensional solution beside the short- and long-bearing closed forms."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from reynolds.analysis.guess import short_bearing_point
from reynolds.analysis.heating import heat_of
from reynolds.analysis.result import Record, Result, plain
from reynolds.analysis.solve import solve_quietly
from reynolds.arrays import Floats
from reynolds.bearings.geometry import Journal
from reynolds.case import Case
from reynolds.closed_form import long, short
from reynolds.errors import InputError
from reynolds.quantities import QUANTITIES
from reynolds.roots import root_between


@dataclass(frozen=True, eq=False)
class Comparison:
    """Three answers to one case. The closed forms' values have the names of a result's.

    The short bearing has its own heat balance. The long one loses no oil and so can have none: it
    takes the viscosity of `result`. Both ignore feeds, lobes and tilt.
    """

    result: Result
    short_bearing: Mapping[str, Any]
    long_bearing: Mapping[str, Any]

    def to_dict(self) -> dict[str, Any]:
        """The result's own dictionary, and the two closed forms."""
        forms = {"short_bearing": self.short_bearing, "long_bearing": self.long_bearing}
        return self.result.to_dict() | dict(plain(forms))


class ValidityMap(NamedTuple):
    """How far each closed form is from the 2-D answer at one position, indexed [L/D, e]."""

    length_ratios: Floats
    eccentricity_ratios: Floats
    short_load: Floats  # relative
    short_peak_pressure: Floats  # relative
    short_attitude_angle: Floats  # rad
    long_load: Floats  # relative


def compare(case: Case) -> Comparison:
    """Solve a journal bearing three ways."""
    if case._geometry().journal is None or not case.operation.speed:
        raise InputError("the closed forms are for a journal bearing that turns; use solve instead")
    return comparison_of(solve_quietly(case))


def comparison_of(result: Result) -> Comparison:
    return Comparison(result, Record(short_bearing(result.case)), Record(_long_bearing(result)))


def short_bearing(case: Case) -> dict[str, Any]:
    """The short bearing's answer to a case; nothing, if that is not a journal that turns."""
    journal = getattr(case.bearing, "_journal", None)
    if journal is None or not case.operation.speed:
        return {}
    point = short_bearing_point(case, journal, heat_of(case))
    e, bearing = point.eccentricity_ratio, _keywords(case, journal, point.effective_viscosity)
    values = _values(short, e, bearing) | {"side_flow": short.side_flow(e, **bearing)}
    if case._thermal != "isothermal":
        values["temperature_rise"] = point.temperature_rise
    if e:
        # The formulas are for a load straight down.
        given = case.operation.attitude_angle
        lead = (
            0.0
            if given is None
            else math.copysign(1, case.operation.speed) * (given - point.attitude_angle)
        )
        turn = case.operation.load_direction + lead + math.pi / 2
        frame = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
        values["stiffness"] = frame @ short.stiffness(e, **bearing) @ frame.T
        values["damping"] = frame @ short.damping(e, **bearing) @ frame.T
    return {name: values[name] for name in QUANTITIES if name in values}


def _long_bearing(result: Result) -> dict[str, Any]:
    case, journal = result.case, result.case._geometry().journal
    assert journal is not None
    bearing = _keywords(case, journal, result.effective_viscosity)
    model = {"cavitation": case.model.cavitation != "none"}
    e, nearly_one = case.operation.eccentricity_ratio, 1 - 1e-12
    if e is None:
        e = root_between(
            lambda e: long.load(e, **bearing, **model) - result.load, 0.0, nearly_one, 1e-13
        )
    values = _values(long, min(e, nearly_one), bearing, **model)
    return {name: values[name] for name in QUANTITIES if name in values}


def _keywords(case: Case, journal: Journal, viscosity: float) -> dict[str, Any]:
    return {**journal._asdict(), "speed": case.operation.speed, "viscosity": viscosity}


def _values(form: Any, e: float, bearing: dict[str, Any], **model: bool) -> dict[str, Any]:
    load, friction = form.load(e, **bearing, **model), form.friction_force(e, **bearing, **model)
    values = {
        "load": load,
        "eccentricity_ratio": e,
        "minimum_film": short.minimum_film(e, **bearing),
        "peak_pressure": form.peak_pressure(e, **bearing),
        "friction_force": friction,
        "power_loss": friction * abs(bearing["speed"]) * bearing["diameter"] / 2,
        "effective_viscosity": bearing["viscosity"],
    }
    if e:
        values["attitude_angle"] = form.attitude_angle(e, **model)
        values["peak_pressure_angle"] = form.peak_pressure_angle(e)
        values["friction_coefficient"] = friction / load
    return {name: float(value) for name, value in values.items()}


def validity_map(cavitation: str) -> ValidityMap:
    """For a plain bore at one viscosity, these differences depend on L/D and e alone."""
    ratios, es = np.geomspace(0.05, 4, 14), np.sin(np.linspace(0.02, 1.37, 14))
    differences = np.empty((4, len(ratios), len(es)))
    for i, j in np.ndindex(len(ratios), len(es)):
        e, sizes = es[j], {"diameter": 0.1, "length": 0.1 * ratios[i], "radial_clearance": 1e-4}
        result = solve_quietly(
            Case.read(
                {
                    "bearing": {"type": "plain", **sizes},
                    "lubricant": {"viscosity": 0.02},
                    "operation": {"speed": 100.0, "eccentricity_ratio": e},
                    "model": {"cavitation": cavitation},
                    "numerics": {"tolerance": 0.01},
                }
            )
        )
        bearing = {**sizes, "speed": 100.0, "viscosity": 0.02}
        differences[:, i, j] = (
            short.load(e, **bearing) / result.load - 1,
            short.peak_pressure(e, **bearing) / result.peak_pressure - 1,
            short.attitude_angle(e) - result.attitude_angle,
            long.load(e, **bearing, cavitation=cavitation != "none") / result.load - 1,
        )
    return ValidityMap(ratios, es, *differences)
