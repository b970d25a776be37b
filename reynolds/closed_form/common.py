"""What the journal-bearing formulas share."""

from typing import Any

import numpy as np

from reynolds.errors import InputError

Values = Any  # a number, or an array that broadcasts with the other arguments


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


def journal_friction(
    e: Values, centred_force: Values, load: Values, attitude: Values, clearance_ratio: Values
) -> Values:
    """F = F0 / sqrt(1 - e^2) + (c/R) e W sin(phi) / 2: shear, and the pressure's share."""
    return centred_force / (1 - e**2) ** 0.5 + clearance_ratio * e * load * np.sin(attitude) / 2
