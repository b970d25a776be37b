"""What the journal-bearing formulas share."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NotRequired, TypedDict

import numpy as np

from reynolds.arrays import maths
from reynolds.errors import InputError

Values = Any  # a number, or an array that broadcasts with the other arguments


class JournalKeywords(TypedDict):
    """The keywords of a journal's formulas, in m, rad/s and Pa s."""

    diameter: Values
    length: Values
    radial_clearance: Values
    speed: Values
    viscosity: Values


class Slider(TypedDict):
    """Those of a slider's, in m, m/s and Pa s. It has a taper or a step, as in a case."""

    length: Values
    width: NotRequired[Values]
    sliding_speed: Values
    viscosity: Values
    taper_height: NotRequired[Values]
    taper_fraction: NotRequired[Values]
    step_height: NotRequired[Values]
    step_fraction: NotRequired[Values]


def check_keywords(given: Mapping[str, Any], known: Any, *needed: str) -> None:
    """A formula takes all of the `known` keywords, so that one mapping serves every call."""
    if strange := given and given.keys() - known.__annotations__.keys():
        raise TypeError(f"{min(strange)} is not among {', '.join(known.__annotations__)}")
    if missing := [name for name in needed if name not in given]:
        raise TypeError(f"this formula also needs {', '.join(missing)}")


def inside(eccentricity_ratio: Values) -> Values:
    """The eccentricity ratio, once it is known to leave a film."""
    e = eccentricity_ratio
    if isinstance(e, float) and 0 <= e < 1:
        return e
    e = np.asarray(e, dtype=float)
    if not np.all((e >= 0) & (e < 1)):
        raise InputError(
            "eccentricity_ratio: must be at least 0 and below 1, where the film closes"
        )
    return e


def inverted(load: Callable[[Values], Values], carried: Values) -> Values:
    """The eccentricity ratio at which a rising `load` is what is `carried`, by bisection."""
    carried = np.asarray(carried, dtype=float)
    if not np.all((carried >= 0) & (load(0.5) > 0)):
        raise InputError("the load must be at least 0, and the speed, viscosity and sizes not 0")
    e = 0.0 * (carried + load(0.5))
    for bit in 0.5 ** np.arange(1, 51):
        e = e + bit * (load(e + bit) <= carried)
    return e


def journal_friction(
    e: Values, centred_force: Values, load: Values, attitude: Values, clearance_ratio: Values
) -> Values:
    """F = F0 / sqrt(1 - e^2) + (c/R) e W sin(phi) / 2: shear, and the pressure's share."""
    return (
        centred_force / (1 - e**2) ** 0.5
        + clearance_ratio * e * load * maths(attitude).sin(attitude) / 2
    )


def ocvirk_load(e: Values) -> Values:
    """The short bearing's load over mu U L^3 / (4 c^2)."""
    return e * (math.pi**2 * (1 - e * e) + 16 * e * e) ** 0.5 / (1 - e * e) ** 2


def ocvirk_attitude(e: Values) -> Values:
    return maths(e).atan2(math.pi * (1 - e * e) ** 0.5, 4 * e)
