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
# The share of the inlet flow, nearest the wall, that is fully mixed. Without it the wall's layer
# jumps in temperature as the flow of fresh oil passes zero, and the iteration has no fixed point.
_MIXED_AT_THE_WALL = 0.1


def inlet_profile(exchange: Floats, kept: float, fresh: float) -> Floats:
    """The inlet temperature rise [K] of each layer of the next film, from the wall to the runner.

    `exchange` is the groove's part of `Exchange.grooves`. The hot oil carry-over `kept` [m^3/s]
    stays nearest the runner, and oil at the rise `fresh` makes up the rest. A layer's temperature
    is the heat between its two streamlines over the flow between them.
    """
    given, returned, heat, layered = exchange
    # These are summed from the runner, and so are stream functions.
    flows, heats, inflow = (np.append(0.0, np.cumsum(x[::-1])) for x in (returned, heat, given))
    if not inflow[-1]:
        return np.full(len(given), fresh)
    unmixed = np.minimum(inflow, (1 - _MIXED_AT_THE_WALL) * inflow[-1])
    streamlines = np.append(unmixed, inflow[-1])
    carried = np.minimum(streamlines, kept)
    heat_up_to = np.interp(carried, flows, heats) + fresh * (streamlines - carried)
    at_the_wall = (heat_up_to[-1] - heat_up_to[-2]) / (streamlines[-1] - streamlines[-2])
    layer_heat = np.diff(heat_up_to[:-1] + at_the_wall * (inflow - unmixed))[::-1]
    stratified = np.full(len(given), at_the_wall)
    np.divide(layer_heat, given, out=stratified, where=given > 1e-12 * inflow[-1])
    share = layered.sum() / (flows[-1] + 1e-300)
    profile: Floats = share * stratified + (1 - share) * layer_heat.sum() / inflow[-1]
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
