"""What a groove does to the heat: how its oil enters the next film, and how it cools its floor.

Oil that leaves a full film clings to the runner as a layer, and fresh oil fills the rest of the
next film, on the side of the wall. Oil that leaves a ruptured film is in streamers, which span the
gap with fresh oil between them, and so it is mixed. The share that stays a layer is taken to be the
least fill fraction that the oil has passed through. Eddies mix the oil as well, and so does a
collar, which throws its layer outward across the groove.
"""

import math

import numpy as np

from reynolds.arrays import Floats, Integers
from reynolds.compiled import kernel

IN_OIL = 500.0  # W/(m^2 K), from metal to the oil that it stands in
# The share of the flow, nearest the wall, that is mixed. Else the last drop of fresh oil would keep
# the wall cold, and a groove that just fills the next film would have no steady state.
_MIXED_AT_THE_WALL = 0.1


def inlet_profile(exchange: Floats, kept: float, fresh: float) -> Floats:
    """The temperature of each layer that a groove gives, from the wall to the runner.

    `exchange` is its part of `Exchange.grooves`. The flow `kept` that is nearest the runner goes
    on, and oil at the temperature `fresh` makes up the rest.
    """
    given, returned, heat, layered = exchange
    flows, heats, wanted = (np.append(0.0, np.cumsum(x[::-1])) for x in (returned, heat, given))
    if not wanted[-1]:
        return np.full(len(given), fresh)
    unmixed = np.minimum(wanted, (1 - _MIXED_AT_THE_WALL) * wanted[-1])
    ends = np.append(unmixed, wanted[-1])
    carried = np.minimum(ends, kept)
    below = np.interp(carried, flows, heats) + fresh * (ends - carried)
    at_the_wall = (below[-1] - below[-2]) / (ends[-1] - ends[-2])
    brought = np.diff(below[:-1] + at_the_wall * (wanted - unmixed))[::-1]
    in_order = np.full(len(given), at_the_wall)
    np.divide(brought, given, out=in_order, where=given > 1e-12 * wanted[-1])
    share = layered.sum() / (flows[-1] + 1e-300)
    profile: Floats = share * in_order + (1 - share) * brought.sum() / wanted[-1]
    return profile


@kernel
def least_fill(fill: Floats, owner: Integers, least: Floats) -> None:
    """At each node, the least fill fraction upstream since the last feed. A ring is walked
    twice."""
    rows, columns = fill.shape
    for step in range(1, 2 * rows):
        i, behind = step % rows, (step - 1) % rows
        for j in range(columns):
            here = min(max(fill[behind, j], 0.0), least[behind, j])
            least[i, j] = here if owner[behind, j] < 0 else 1.0


def floor_coefficient(
    length: float, speed: float, kinematic_viscosity: float, conductivity: float, diffusivity: float
) -> float:
    """From a groove's floor and walls to its oil [W/(m^2 K)], for each unit of the floor's area.

    It is Pohlhausen's mean for a laminar plate, Nu = 0.664 Re^(1/2) Pr^(1/3), on the groove's
    `length` and the runner's `speed`. The oil there is slower, but the walls add area. It is good
    to a factor of two, and is never less than in still oil.
    """
    prandtl = kinematic_viscosity / diffusivity
    nusselt = 0.664 * math.sqrt(speed * length / kinematic_viscosity) * math.cbrt(prandtl)
    return max(nusselt * conductivity / length, IN_OIL)
