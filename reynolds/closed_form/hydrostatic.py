"""The round hydrostatic pad with a round recess and a parallel film.

Exact for laminar flow of one viscosity, if the recess is deep and the oil has no inertia.
Lengths are in m, pressures in Pa and the viscosity in Pa s.
"""

import math

import numpy as np

from reynolds.closed_form.arguments import with_units
from reynolds.closed_form.common import Values

__all__ = ["flow", "load"]


@with_units
def load(recess_pressure: Values, *, outer_diameter: Values, recess_diameter: Values) -> Values:
    """W = pi pr (Ro^2 - Ri^2) / (2 ln(Ro / Ri)) [N]."""
    ring = math.pi * (outer_diameter**2 - recess_diameter**2) / 4
    return recess_pressure * ring / (2 * np.log(outer_diameter / recess_diameter))


@with_units
def flow(
    recess_pressure: Values,
    *,
    minimum_film: Values,
    outer_diameter: Values,
    recess_diameter: Values,
    viscosity: Values,
) -> Values:
    """Q = pi h^3 pr / (6 mu ln(Ro / Ri)) [m^3/s]."""
    return (
        math.pi
        * minimum_film**3
        * recess_pressure
        / (6 * viscosity * np.log(outer_diameter / recess_diameter))
    )
