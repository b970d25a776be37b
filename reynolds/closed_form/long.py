"""Sommerfeld's long bearing: no oil leaves at the ends.

With `cavitation` the suction half is dropped (half-Sommerfeld); without it the film is full.
The load is too high for any real length: by a third at L/D = 4 and light load, by less as
the film thins. The film is laminar and of one viscosity.

Lengths are in m, speed in rad/s, viscosity in Pa s and angles in rad. R is the radius, c the
radial clearance, U = omega R, e the eccentricity ratio, and theta runs from the widest gap in the
direction of rotation. `bearing` stands for the keywords of `load`.
"""

import math
from typing import Unpack

import numpy as np

from reynolds.closed_form import petroff
from reynolds.closed_form.arguments import with_units
from reynolds.closed_form.common import (
    JournalKeywords,
    Values,
    check_keywords,
    inside,
    inverted,
    journal_friction,
)

__all__ = [
    "attitude_angle",
    "eccentricity_ratio",
    "friction_force",
    "load",
    "peak_pressure",
    "peak_pressure_angle",
    "pressure",
]


@with_units
def pressure(
    eccentricity_ratio: Values,
    angle: Values,
    *,
    diameter: Values,
    radial_clearance: Values,
    speed: Values,
    viscosity: Values,
    length: Values = None,
    cavitation: bool = True,
) -> Values:
    """p = 6 mu omega (R/c)^2 e sin(theta) (1 + H) / ((2 + e^2) H^2) [Pa]; H = 1 + e cos(theta)."""
    e = inside(eccentricity_ratio)
    film = 1 + e * np.cos(angle)
    scale = 6 * viscosity * abs(speed) * (diameter / (2 * radial_clearance)) ** 2
    full = scale * e * np.sin(angle) * (1 + film) / ((2 + e**2) * film**2)
    return np.maximum(full, 0.0) if cavitation else full


@with_units
def load(
    eccentricity_ratio: Values,
    *,
    diameter: Values,
    length: Values,
    radial_clearance: Values,
    speed: Values,
    viscosity: Values,
    cavitation: bool = True,
) -> Values:
    """W = 6 mu U L (R/c)^2 e G / ((2 + e^2) (1 - e^2)) [N].

    G = sqrt(pi^2 (1 - e^2) + 4 e^2) for the half film, and 2 pi sqrt(1 - e^2) for the full one.
    """
    e = inside(eccentricity_ratio)
    across = math.pi * (1 - e**2) ** 0.5
    size = np.hypot(across, 2 * e) if cavitation else 2 * across
    scale = 6 * viscosity * abs(speed) * length * (diameter / 2) ** 3 / radial_clearance**2
    return scale * e * size / ((2 + e**2) * (1 - e**2))


@with_units
def eccentricity_ratio(
    carried: Values, /, *, cavitation: bool = True, **bearing: Unpack[JournalKeywords]
) -> Values:
    """The e at which `load` is what is `carried` [N]."""
    return inverted(lambda e: load(e, cavitation=cavitation, **bearing), carried)


@with_units
def attitude_angle(
    eccentricity_ratio: Values, *, cavitation: bool = True, **bearing: Values
) -> Values:
    """tan(phi) = pi sqrt(1 - e^2) / (2 e) for the half film; a right angle for the full one."""
    check_keywords(bearing, JournalKeywords)
    e = inside(eccentricity_ratio)
    return np.arctan2(math.pi * (1 - e**2) ** 0.5, 2 * e * cavitation)


@with_units
def peak_pressure_angle(eccentricity_ratio: Values, **bearing: Values) -> Values:
    """cos(theta) = -3 e / (2 + e^2)."""
    check_keywords(bearing, JournalKeywords)
    e = inside(eccentricity_ratio)
    return np.arccos(-3 * e / (2 + e**2))


@with_units
def peak_pressure(
    eccentricity_ratio: Values, *, cavitation: bool = True, **bearing: Values
) -> Values:
    """`pressure` at `peak_pressure_angle` [Pa]."""
    angle = peak_pressure_angle(eccentricity_ratio)
    return pressure(eccentricity_ratio, angle, cavitation=cavitation, **bearing)


@with_units
def friction_force(
    eccentricity_ratio: Values, *, cavitation: bool = True, **bearing: Unpack[JournalKeywords]
) -> Values:
    """F = 2 pi mu U L R / (c sqrt(1 - e^2)) + c e W sin(phi) / (2 R) [N], on the journal."""
    e = inside(eccentricity_ratio)
    return journal_friction(
        e,
        petroff.friction_force(**bearing),
        load(e, cavitation=cavitation, **bearing),
        attitude_angle(e, cavitation=cavitation),
        2 * bearing["radial_clearance"] / bearing["diameter"],
    )
