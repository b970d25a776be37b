"""Ocvirk's short bearing: pressure flow along the film is neglected, and suction is dropped.

The load is within 10 % of the two-dimensional answer up to L/D = 0.25 at e = 0.5, and up to
L/D = 0.1 at e = 0.85; beyond that it is too high. The film is laminar and of one viscosity.

Lengths are in m, speed in rad/s, viscosity in Pa s and angles in rad. R is the radius, c the
radial clearance, U = omega R, e the eccentricity ratio, and theta runs from the widest gap in the
direction of rotation. `bearing` stands for the keywords of `load`; a formula that needs fewer
takes them all the same.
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
    ocvirk_attitude,
    ocvirk_load,
)

__all__ = [
    "attitude_angle",
    "damping",
    "eccentricity_ratio",
    "friction_force",
    "load",
    "minimum_film",
    "peak_pressure",
    "peak_pressure_angle",
    "pressure",
    "side_flow",
    "stiffness",
    "temperature_rise",
]


@with_units
def pressure(
    eccentricity_ratio: Values,
    angle: Values,
    axial_position: Values = 0.0,
    *,
    diameter: Values,
    length: Values,
    radial_clearance: Values,
    speed: Values,
    viscosity: Values,
    cavitation: bool = True,
) -> Values:
    """p = 3 mu U e sin(theta) (L^2/4 - z^2) / (R c^2 (1 + e cos(theta))^3) [Pa].

    With `cavitation`, zero where that is negative. The diameter cancels.
    """
    e = inside(eccentricity_ratio)
    wedge = e * np.sin(angle) / (1 + e * np.cos(angle)) ** 3
    across = length**2 / 4 - axial_position**2
    full = 3 * viscosity * abs(speed) * wedge * across / radial_clearance**2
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
) -> Values:
    """W = mu U L^3 e sqrt(pi^2 (1 - e^2) + 16 e^2) / (4 c^2 (1 - e^2)^2) [N].

    >>> round(load(0.8086, diameter=0.04, length=0.01, radial_clearance=20e-6,
    ...            speed=209.44, viscosity=9.12e-3))
    600
    """
    e = inside(eccentricity_ratio)
    scale = viscosity * abs(speed) * diameter * length**3 / (8 * radial_clearance**2)
    return scale * ocvirk_load(e)


@with_units
def eccentricity_ratio(carried: Values, /, **bearing: Unpack[JournalKeywords]) -> Values:
    """The e at which `load` is what is `carried` [N]."""
    return inverted(lambda e: load(e, **bearing), carried)


@with_units
def attitude_angle(eccentricity_ratio: Values, **bearing: Values) -> Values:
    """tan(phi) = pi sqrt(1 - e^2) / (4 e)."""
    check_keywords(bearing, JournalKeywords)
    return ocvirk_attitude(inside(eccentricity_ratio))


@with_units
def minimum_film(eccentricity_ratio: Values, **bearing: Values) -> Values:
    """h = c (1 - e) [m]."""
    check_keywords(bearing, JournalKeywords, "radial_clearance")
    return bearing["radial_clearance"] * (1 - inside(eccentricity_ratio))


@with_units
def peak_pressure_angle(eccentricity_ratio: Values, **bearing: Values) -> Values:
    """cos(theta) = (1 - sqrt(1 + 24 e^2)) / (4 e), here in a form that holds at e = 0 too."""
    check_keywords(bearing, JournalKeywords)
    e = inside(eccentricity_ratio)
    return np.arccos(-6 * e / (1 + (1 + 24 * e**2) ** 0.5))


@with_units
def peak_pressure(eccentricity_ratio: Values, **bearing: Unpack[JournalKeywords]) -> Values:
    """`pressure` at the mid-plane and `peak_pressure_angle` [Pa]."""
    return pressure(eccentricity_ratio, peak_pressure_angle(eccentricity_ratio), **bearing)


@with_units
def friction_force(eccentricity_ratio: Values, **bearing: Unpack[JournalKeywords]) -> Values:
    """F = 2 pi mu U L R / (c sqrt(1 - e^2)) + c e W sin(phi) / (2 R) [N], on the journal."""
    e = inside(eccentricity_ratio)
    centred = petroff.friction_force(**bearing)
    ratio = 2 * bearing["radial_clearance"] / bearing["diameter"]
    return journal_friction(e, centred, load(e, **bearing), attitude_angle(e), ratio)


@with_units
def side_flow(
    eccentricity_ratio: Values,
    *,
    diameter: Values,
    length: Values,
    radial_clearance: Values,
    speed: Values,
    viscosity: Values = None,
) -> Values:
    """Q = U c e L [m^3/s], from both ends. The viscosity cancels."""
    return abs(speed) * diameter / 2 * radial_clearance * inside(eccentricity_ratio) * length


@with_units
def temperature_rise(
    eccentricity_ratio: Values,
    *,
    density: Values,
    specific_heat: Values,
    heat_to_oil: Values = 1.0,
    **bearing: Unpack[JournalKeywords],
) -> Values:
    """dT = heat_to_oil F U / (rho cp Q) [K], in kg/m^3 and J/(kg K). It has no bound as e -> 0."""
    e = eccentricity_ratio
    power = friction_force(e, **bearing) * abs(bearing["speed"]) * bearing["diameter"] / 2
    return heat_to_oil * power / (density * specific_heat * side_flow(e, **bearing))


@with_units
def stiffness(eccentricity_ratio: Values, **bearing: Unpack[JournalKeywords]) -> Values:
    """[[kxx, kxy], [kyx, kyy]] in the last two axes [N/m], for a load along -y and e > 0.

    These are the derivatives of the force of the half film, as multiples of W / c.
    """
    e, pi2 = inside(eccentricity_ratio), math.pi**2
    carried, rest = load(e, **bearing), 1 - e**2
    cross = np.sign(bearing["speed"]) * math.pi / (e * rest**0.5)
    vertical = pi2 * (1 + 2 * e**2) + 32 * e**2 * (1 + e**2) / rest
    rows = [
        [4 * (pi2 * (2 - e**2) + 16 * e**2), cross * (pi2 * rest**2 - 16 * e**4)],
        [-cross * rest * vertical, 4 * vertical],
    ]
    return _matrix(rows, e, carried / bearing["radial_clearance"])


@with_units
def damping(eccentricity_ratio: Values, **bearing: Unpack[JournalKeywords]) -> Values:
    """[[cxx, cxy], [cyx, cyy]] in the last two axes [N s/m], for a load along -y and e > 0.

    These are the derivatives of the force of the half film, as multiples of W / (c omega).
    """
    e, pi2 = inside(eccentricity_ratio), math.pi**2
    carried, rest = load(e, **bearing), 1 - e**2
    level = pi2 * (1 + 2 * e**2) - 16 * e**2
    cross = -8 * np.sign(bearing["speed"]) * level
    rows = [
        [2 * math.pi * rest**0.5 * level / e, cross],
        [cross, 2 * math.pi * (pi2 * rest**2 + 48 * e**2) / (e * rest**0.5)],
    ]
    unit = carried / (bearing["radial_clearance"] * abs(bearing["speed"]))
    return _matrix(rows, e, unit)


def _matrix(rows: list[list[Values]], e: Values, unit: Values) -> Values:
    scale = unit / (math.pi**2 * (1 - e**2) + 16 * e**2) ** 1.5
    return np.moveaxis(np.array([[x * scale for x in row] for row in rows]), (0, 1), (-2, -1))
