"""Where the closed forms can be trusted."""

from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.case import Case
from reynolds.closed_form import long, short
from reynolds.results.solve import solve_quietly


class ValidityMap(NamedTuple):
    """How far each closed form is from the 2-D answer at one position, indexed [L/D, e]."""

    length_ratios: Floats
    eccentricity_ratios: Floats
    short_load: Floats  # relative
    short_peak_pressure: Floats  # relative
    short_attitude_angle: Floats  # rad
    long_load: Floats  # relative


def validity_map(cavitation: str) -> ValidityMap:
    """For a plain bore at one viscosity, these differences depend on L/D and e alone."""
    ratios, es = np.geomspace(0.05, 4, 14), np.sin(np.linspace(0.02, 1.37, 14))
    differences = np.empty((4, len(ratios), len(es)))
    for i, j in np.ndindex(len(ratios), len(es)):
        e, sizes = es[j], {"diameter": 0.1, "length": 0.1 * ratios[i], "radial_clearance": 1e-4}
        result = solve_quietly(
            Case.from_dict(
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
        load, attitude = short.load(e, **bearing), short.attitude_angle(e)
        if cavitation == "none":  # the suction cancels the radial force, and doubles the other
            load, attitude = 2 * load * np.sin(attitude), np.pi / 2
        differences[:, i, j] = (
            load / result.load - 1,
            short.peak_pressure(e, **bearing) / result.peak_pressure - 1,
            attitude - result.attitude_angle,
            long.load(e, **bearing, cavitation=cavitation != "none") / result.load - 1,
        )
    return ValidityMap(ratios, es, *differences)
