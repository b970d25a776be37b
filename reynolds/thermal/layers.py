"""The film in layers, each of its own viscosity: the generalised Reynolds equation.

With y from the still surface (0) to the sliding one (1), and f = mu_ref / mu, let In be the
integral of f y^n, and c = I1 / I0. Then G is multiplied by 12 (I2 - c I1), F by 2 (1 - c), and the
shear by 1 / I0. The shear stress is linear in y about c, which gives each layer's flow and heat.
All integrals are exact for layers of even viscosity, so one such layer is the laminar film.
"""

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.linear.lanes import pointer

# Each layer's share of the Couette and the Poiseuille flow, and of the heat of each; and, summing
# to zero, the heat that the two make together, for a unit of Couette flow times pressure rise.
COUETTE_FLOW, POISEUILLE_FLOW, SHEAR_HEAT, PRESSURE_HEAT, JOINT_HEAT = range(5)


def faces(count: int) -> Floats:
    """From 0 to 1, closer at the two surfaces, where the thermal boundary layers and the viscous
    sublayers are."""
    even = np.linspace(0.0, 1.0, count + 1)
    return even - 0.93 * np.sin(2 * np.pi * even) / (2 * np.pi)


def profiles(fluidity: Floats, faces: Floats) -> tuple[Floats, Floats]:
    """At each node: the factors on G along and across, F and the shear; and the shares, as
    [i, j, layer, kind]."""
    factors, shares = np.empty((4, *fluidity.shape[:2])), np.empty((*fluidity.shape, 5))
    _profiles(fluidity, faces, factors, shares)
    return factors, shares


def in_cells(nodes: Floats) -> Floats:
    """The mean over the corners of each cell, for a stack of fields."""
    pairs = nodes + np.concatenate((nodes[:, 1:], nodes[:, :1]), axis=1)
    return (pairs + np.concatenate((pairs[:, :, 1:], pairs[:, :, :1]), axis=2)) / 4


@kernel
def _profiles(fluidity: Floats, faces: Floats, factors: Floats, shares: Floats) -> None:
    rows, columns, count = fluidity.shape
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
            factors[0, i, j] = factors[1, i, j] = 12 * spread
            factors[2, i, j], factors[3, i, j] = 2 * (1 - centre), 1 / zeroth
            per_couette, per_spread, per_shear = 1 / (zeroth - first), 1 / spread, 1 / zeroth
            couette = poiseuille = 0.0  # the two velocities at the layer's lower face
            for k in range(count):
                low, high = faces[k] - centre, faces[k + 1] - centre
                width, share = high - low, pointer(shares, ((i * columns + j) * count + k) * 5)
                rise = fluidity[i, j, k] * width
                bend = rise * (low + high) / 2
                share[COUETTE_FLOW] = width * (couette + rise / 2) * per_couette
                share[POISEUILLE_FLOW] = (
                    -width * (poiseuille + rise * (2 * low + high) * (1 / 6)) * per_spread
                )
                share[SHEAR_HEAT] = rise * per_shear
                share[PRESSURE_HEAT] = (
                    rise * (high * high + high * low + low * low) * (1 / 3) * per_spread
                )
                share[JOINT_HEAT] = 2 * bend * per_couette
                couette, poiseuille = couette + rise, poiseuille + bend
