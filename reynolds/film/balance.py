"""The finite-volume balance: what flows into each node, and what power the film takes.

`links` stacks, for the links that start at each node: the conductances ALONG and ACROSS
[m^3/(Pa s)], the COUETTE flow along [m^3/s], and the SHEAR power of a full film [W]. If the density
varies, the flows are of mass over the ambient density, and a fifth part is the volume that is
SWEPT. Every flow comes from the same link fluxes, so mass balances to round-off.

The inner functions take pointers to flat fields of `size` nodes, in rows of `columns`.
"""

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import inner, kernel
from reynolds.linear.lanes import dot, pointer

ALONG, ACROSS, COUETTE, SHEAR, SWEPT = range(5)


def links_of(values: Floats) -> Floats:
    """The links, from each cell's share of those on its edges."""
    links = np.empty(values.shape)
    _assemble(values, links)
    return links


@inner
def assemble(values: Floats, links: Floats, parts: int, size: int, columns: int) -> None:
    for part in range(parts):
        cell, link = pointer(values, part * size), pointer(links, part * size)
        shift = columns if part == ACROSS else 1
        for k in range(shift):
            link[k] = cell[k] + cell[k - shift + size]
        for k in range(shift, size):
            link[k] = cell[k] + cell[k - shift]


@inner
def add_inflow(
    links: Floats, p: Floats, fill: Floats, net: Floats, size: int, columns: int
) -> None:
    """It is linear in the links, and in (p, fill)."""
    along, across = pointer(links, ALONG * size), pointer(links, ACROSS * size)
    couette, first = pointer(links, COUETTE * size), 0
    while first < size:  # the first row, the inner ones, and the last: they close the ring
        is_last = first + columns == size
        back, ahead = -columns if first else size - columns, -first if is_last else columns
        end = first + columns if is_last or not first else size - columns
        for k in range(first, end):
            net[k] += (couette[k + back] * fill[k + back] - couette[k] * fill[k]) + (
                along[k + back] * (p[k + back] - p[k]) + along[k] * (p[k + ahead] - p[k])
            )
        first = end
    net[0] += across[0] * (p[1] - p[0])
    for k in range(1, size - 1):
        net[k] += across[k - 1] * (p[k - 1] - p[k]) + across[k] * (p[k + 1] - p[k])
    net[size - 1] += across[size - 2] * (p[size - 2] - p[size - 1])


@inner
def power(
    shear: Floats,
    swept: Floats,
    p: Floats,
    fill: Floats,
    acts: Floats,
    rise: Floats,
    size: int,
    columns: int,
) -> float:
    """The work of the sliding surface [W], counting the pressure where `acts` is 1, and not 0.
    `rise` is scratch."""
    for k in range(size - columns):
        rise[k] = p[k + columns] * acts[k + columns] - p[k] * acts[k]
    for j in range(columns):
        k = size - columns + j
        rise[k] = p[j] * acts[j] - p[k] * acts[k]
    return dot(shear, fill, size) + dot(swept, rise, size)


@kernel
def _assemble(values: Floats, links: Floats) -> None:
    parts, rows, columns = values.shape
    assemble(pointer(values, 0), pointer(links, 0), parts, rows * columns, columns)


@kernel
def add_inflows(links: Floats, pressure: Floats, fill: Floats, net: Floats) -> None:
    """For stacks of pressure, fill and inflow. A stack of one fill serves all."""
    size, columns = links.size // len(links), links.shape[2]
    for k in range(len(pressure)):
        p, filled = pointer(pressure, k * size), pointer(fill, k % len(fill) * size)
        add_inflow(pointer(links, 0), p, filled, pointer(net, k * size), size, columns)
