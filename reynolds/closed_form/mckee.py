"""McKee's measured friction of a lightly loaded journal: Petroff's line, nearly, plus a constant.

For a full film, and L/D from about 0.75 to 2.8. Lengths are in m, speed in rad/s, viscosity in
Pa s, load in N and the arc in rad.
"""

import math

from reynolds.closed_form.arguments import with_units
from reynolds.closed_form.common import Values

__all__ = ["friction_coefficient"]


@with_units
def friction_coefficient(
    load: Values,
    *,
    diameter: Values,
    length: Values,
    radial_clearance: Values,
    speed: Values,
    viscosity: Values,
    arc: Values = math.tau,
    end_leakage: Values = 0.002,
) -> Values:
    """f = 541.33e-10 arc[deg] (mu N / P[MPa]) (R/c) + end_leakage, with N in rev/s."""
    hersey = viscosity * abs(speed) / math.tau * diameter * length / load
    return (
        541.33e-4 * (360 * arc / math.tau) * hersey * diameter / (2 * radial_clearance)
        + end_leakage
    )
