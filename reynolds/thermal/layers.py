"""The film in layers, each of its own viscosity: the generalised Reynolds equation.

With y from the still surface (0) to the sliding one (1), and f = mu_ref / mu, let In be the
integral of f y^n, and c = I1 / I0. Then G is multiplied by 12 (I2 - c I1), F by 2 (1 - c), and the
shear by 1 / I0. The shear stress is linear in y about c, which gives each layer's flow and heat.
All integrals are exact for layers of even viscosity, so one such layer is the laminar film.
"""

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel

# Each layer's share of the Couette and the Poiseuille flow, and of the heat of each; and, summing
# to zero, the heat that the two make together, for a unit of Couette flow times pressure rise.
COUETTE_FLOW, POISEUILLE_FLOW, SHEAR_HEAT, PRESSURE_HEAT, JOINT_HEAT = range(5)


def faces(count: int) -> Floats:
    """From 0 to 1, closer at the two surfaces, where the thermal boundary layers are."""
    even = np.linspace(0.0, 1.0, count + 1)
    return even - 0.7 * np.sin(2 * np.pi * even) / (2 * np.pi)


@kernel
def profiles(fluidity: Floats, faces: Floats) -> tuple[Floats, Floats]:
    """The factors of `film.Conditions`, and the shares at each node as [i, j, layer, kind]."""
    rows, columns, count = fluidity.shape
    factors, shares = np.zeros((4, rows, columns)), np.empty((rows, columns, count, 5))
    for i in range(rows):
        for j in range(columns):
            zeroth = first = second = 0.0
            for k in range(count):
                f, low, high = fluidity[i, j, k], faces[k], faces[k + 1]
                zeroth += f * (high - low)
                first += f * (high * high - low * low) / 2
                second += f * (high * high * high - low * low * low) / 3
            centre = first / zeroth
            spread = second - centre * first
            couette = poiseuille = 0.0  # the two velocities at the layer's lower face
            for k in range(count):
                f, low, high = fluidity[i, j, k], faces[k] - centre, faces[k + 1] - centre
                width = high - low
                bend = f * width * (low + high) / 2
                shares[i, j, k, COUETTE_FLOW] = (
                    width * (couette + f * width / 2) / (zeroth * (1 - centre))
                )
                shares[i, j, k, POISEUILLE_FLOW] = (
                    -width * (poiseuille + f * width * (2 * low + high) / 6) / spread
                )
                shares[i, j, k, SHEAR_HEAT] = f * width / zeroth
                shares[i, j, k, PRESSURE_HEAT] = (
                    f * (high * high * high - low * low * low) / (3 * spread)
                )
                shares[i, j, k, JOINT_HEAT] = 2 * bend / (zeroth * (1 - centre))
                couette, poiseuille = couette + f * width, poiseuille + bend
            for corner in range(4):
                row, column = i - corner // 2, j - corner % 2  # -1 is a ghost, or closes a ring
                factors[0, row, column] += 3 * spread
                factors[1, row, column] += 3 * spread
                factors[2, row, column] += (1 - centre) / 2
                factors[3, row, column] += 0.25 / zeroth
    return factors, shares
