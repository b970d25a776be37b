"""Petroff's centred journal: laminar shear in a full film of even thickness.

Exact at zero load, and low by about 1 - sqrt(1 - e^2) under a light one.
Lengths are in m, speed in rad/s, viscosity in Pa s and load in N.
"""

import math
from typing import Unpack

from reynolds.closed_form.arguments import with_units
from reynolds.closed_form.common import JournalKeywords, Values

__all__ = ["friction_coefficient", "friction_force", "friction_torque", "power_loss"]


@with_units
def friction_force(
    *, diameter: Values, length: Values, radial_clearance: Values, speed: Values, viscosity: Values
) -> Values:
    """F = 2 pi mu U L R / c [N], with U = omega R."""
    return math.pi * viscosity * abs(speed) * length * diameter**2 / (2 * radial_clearance)


@with_units
def friction_torque(**bearing: Unpack[JournalKeywords]) -> Values:
    """T = F R [N m], for the arguments of `friction_force`."""
    return friction_force(**bearing) * bearing["diameter"] / 2


@with_units
def power_loss(**bearing: Unpack[JournalKeywords]) -> Values:
    """P = T omega [W], for the arguments of `friction_force`."""
    return friction_torque(**bearing) * abs(bearing["speed"])


@with_units
def friction_coefficient(load: Values, **bearing: Unpack[JournalKeywords]) -> Values:
    """f = F / W = 2 pi^2 (R/c) mu N / P, for the arguments of `friction_force`."""
    return friction_force(**bearing) / load
