"""How a solved film carries its oil, layer by layer, and where it makes its heat.

The flows are the film's own link fluxes. A model that does not conserve oil is made to: a ruptured
zone carries on only what reaches it, and what more a pressure then needs is fresh from the supply.
"""

from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats, Integers
from reynolds.compiled import kernel
from reynolds.film import balance
from reynolds.film.film import Film
from reynolds.film.flow import SHEAR
from reynolds.film.mesh import FREE, SIDE
from reynolds.thermal.layers import DRAGGED, JOINT_HEAT, PRESSED, PRESSURE_HEAT, SHEAR_HEAT

# A film is full from this share of its peak pressure up. Were the least pressure enough to fill it,
# a node on the edge would swing between hot oil and fresh, and the temperatures never settle.
_FILLS = 0.1


class Streams(NamedTuple):
    """Flows in m^3/s and heat in W, with the layer as the last index."""

    along: Floats
    across: Floats
    upward: Floats  # through the top of each layer
    leaving: Floats  # the film, at each node; negative where oil enters
    heat: Floats


def streams_of(film: Film, shares: Floats) -> Streams:
    mesh, values, pressure = film.mesh, film.cells.values, film.pressure
    along, across, drag = balance.links(values, len(mesh.owner))
    carried = film.fill
    if not film.model.conserves_mass:
        carried = _carried(along, across, drag, pressure, mesh.owner, mesh.grid.half)
    wetted = (film.fill[: len(along), 1:] + film.fill[: len(along), :-1]) / 2
    rubbed = film.contact.heat if film.contact else 0.0
    shear = mesh.around_nodes(values[SHEAR] * wetted / mesh.area + rubbed)
    state = pressure, film.solution.pressure, film.fill, carried
    return Streams(*_streams(along, across, drag, *state, shear, shares, mesh.owner))


@kernel
def _carried(
    along: Floats, across: Floats, drag: Floats, p: Floats, owner: Integers, half: bool
) -> Floats:
    """The fill that conserves oil, or more where a pressure needs it. A ring is walked twice."""
    rows, columns = p.shape
    fill, full = np.ones((rows, columns)), 1e-300
    for i in range(rows):
        for j in range(columns):
            full = max(full, _FILLS * p[i, j])
    for step in range(1, 2 * rows if len(along) == rows else rows - 1):
        i, behind, ahead = step % rows, (step - 1) % rows, (step + 1) % rows
        for j in range(columns):
            if owner[i, j] == FREE and drag[i, j] > 0:
                here = p[i, j]
                oil = drag[behind, j] * fill[behind, j] + along[behind, j] * (p[behind, j] - here)
                oil += along[i, j] * (p[ahead, j] - here) + across[i, j] * (p[i, j + 1] - here)
                oil += across[i, j - 1] * (p[i, j - 1] - here) if j else 0.0
                fill[i, j] = max(oil / drag[i, j], min(here / full, 1.0))
        fill[i, columns - 1] = fill[i, columns - 2] if owner[i, columns - 1] == SIDE else 1.0
        if not half:
            fill[i, 0] = fill[i, 1] if owner[i, 0] == SIDE else 1.0
    return fill


@kernel
def _streams(
    along: Floats,
    across: Floats,
    drag: Floats,
    p: Floats,
    raw: Floats,
    fill: Floats,
    carried: Floats,
    shear: Floats,
    shares: Floats,
    owner: Integers,
) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """The links' heat is written so that all of it sums to the film's power and its feeds' p Q."""
    rows, columns, count, _ = shares.shape
    forward, sideways = np.zeros((len(along), columns, count)), np.zeros((rows, columns - 1, count))
    upward, leaving = np.zeros((rows, columns, count)), np.zeros((rows, columns, count))
    heat = np.zeros((rows, columns, count))
    for i in range(rows):
        for j in range(columns):
            for way in range(2):
                e, n = ((i + 1) % rows, j) if way == 0 else (i, j + 1)
                if (way == 0 and i >= len(along)) or n >= columns:
                    continue
                link, dragged = (along[i, j], drag[i, j]) if way == 0 else (across[i, j], 0.0)
                fall = p[i, j] - p[e, n]
                lost = fall * (link * (raw[i, j] - raw[e, n]) - dragged * (1 - fill[i, j]))
                for k in range(count):
                    flow = (
                        dragged
                        * carried[i, j]
                        * (shares[i, j, k, DRAGGED] + shares[e, n, k, DRAGGED])
                        / 2
                    )
                    flow += link * fall * (shares[i, j, k, PRESSED] + shares[e, n, k, PRESSED]) / 2
                    if way == 0:
                        forward[i, j, k] = flow
                    else:
                        sideways[i, j, k] = flow
                    leaving[i, j, k] -= flow
                    leaving[e, n, k] += flow
                    joint = -dragged * fall
                    heat[i, j, k] += (
                        lost * shares[i, j, k, PRESSURE_HEAT] + joint * shares[i, j, k, JOINT_HEAT]
                    ) / 2
                    heat[e, n, k] += (
                        lost * shares[e, n, k, PRESSURE_HEAT] + joint * shares[e, n, k, JOINT_HEAT]
                    ) / 2

    # A feed exchanges oil with each layer. Elsewhere what a layer gains passes to the next.
    for i in range(rows):
        for j in range(columns):
            total = rising = 0.0
            for k in range(count):
                total += leaving[i, j, k]
                heat[i, j, k] += shear[i, j] * shares[i, j, k, SHEAR_HEAT]
            for k in range(count if owner[i, j] < 0 else 0):
                leaves = total * shares[i, j, k, PRESSED]
                rising += leaving[i, j, k] - leaves
                upward[i, j, k], leaving[i, j, k] = rising if k + 1 < count else 0.0, leaves
    return forward, sideways, upward, leaving, heat
