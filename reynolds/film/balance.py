"""The conservative differences: what flows into each node, and what power the film takes.

`values` are those of `flow.Cells`. Every flow is taken from the same link fluxes, so mass balances
to round-off.
"""

import numpy as np

from reynolds.arrays import Floats, Mask
from reynolds.compiled import kernel
from reynolds.film.flow import ACROSS, ALONG, COUETTE, SHEAR


@kernel
def links(values: Floats, rows: int) -> tuple[Floats, Floats, Floats]:
    """The conductances along and across, and the dragged flow, on the links between nodes."""
    _, n, m = values.shape
    along, across, couette = np.zeros((n, m + 1)), np.zeros((rows, m)), np.zeros((n, m + 1))
    for i in range(n):
        ahead = i + 1 if i + 1 < rows else 0
        for j in range(m):
            along[i, j] += values[ALONG, i, j]
            along[i, j + 1] += values[ALONG, i, j]
            couette[i, j] += values[COUETTE, i, j]
            couette[i, j + 1] += values[COUETTE, i, j]
            across[i, j] += values[ACROSS, i, j]
            across[ahead, j] += values[ACROSS, i, j]
    return along, across, couette


@kernel
def add_inflow(values: Floats, p: Floats, fill: Floats, net: Floats) -> None:
    """Add the flow into each node [m^3/s] to `net`. It is linear in `values`, and in (p, fill)."""
    _, n, m = values.shape
    for row in range(n):
        i, e = np.uint64(row), np.uint64(row + 1 if row + 1 < len(p) else 0)
        behind = ahead = 0.0  # what the cell before left on the two nodes that it shares
        for j in range(m):
            along, across, couette = (
                values[ALONG, i, j],
                values[ACROSS, i, j],
                values[COUETTE, i, j],
            )
            low = couette * fill[i, j] + along * (p[i, j] - p[e, j])
            high = couette * fill[i, j + 1] + along * (p[i, j + 1] - p[e, j + 1])
            first, second = across * (p[i, j] - p[i, j + 1]), across * (p[e, j] - p[e, j + 1])
            net[i, j] += behind - low - first
            net[e, j] += ahead + low - second
            behind, ahead = first - high, high + second
        net[i, m] += behind
        net[e, m] += ahead


@kernel
def inflow(values: Floats, pressure: Floats, fill: Floats) -> Floats:
    net = np.zeros(pressure.shape)
    add_inflow(values, pressure, fill, net)
    return net


@kernel
def equations(values: Floats, p: Floats, fill: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """The `links`, and the `inflow` as a stack of one."""
    along, across, couette = links(values, len(p))
    source = np.zeros((1, p.shape[0], p.shape[1]))
    add_inflow(values, p, fill, source[0])
    return along, across, couette, source


@kernel
def multipliers(
    values: Floats, p: Floats, state: Floats, fill: Floats, ruptured: Mask, slack: float
) -> tuple[Floats, Mask]:
    """The flow that each `ruptured` node lacks to be full, with `slack` to spare; and the nodes
    that should be ruptured, which are those that lack some and those of a negative `state`."""
    lack, found = np.zeros(p.shape), np.empty(p.shape, np.bool_)
    add_inflow(values, p, fill, lack)
    for i in range(p.shape[0]):
        for j in range(p.shape[1]):
            lack[i, j] = (slack - lack[i, j]) * ruptured[i, j]
            found[i, j] = (lack[i, j] > 0) | (state[i, j] < 0)
    return lack, found


@kernel
def power(values: Floats, p: Floats, fill: Floats, acts: Floats) -> float:
    """The work of the sliding surface [W], counting the pressure where `acts` is 1, and not 0."""
    work = 0.0
    for row in range(values.shape[1]):
        i, e = np.uint64(row), np.uint64(row + 1 if row + 1 < len(p) else 0)
        for j in range(values.shape[2]):
            rise = p[e, j] * acts[e, j] + p[e, j + 1] * acts[e, j + 1]
            rise -= p[i, j] * acts[i, j] + p[i, j + 1] * acts[i, j + 1]
            wetted = (fill[i, j] + fill[i, j + 1]) / 2
            work += values[SHEAR, i, j] * wetted + values[COUETTE, i, j] * rise
    return work


@kernel
def disturb(
    thickness: Floats,
    values: Floats,
    powers: Floats,
    shapes: Floats,
    pressure: Floats,
    fill: Floats,
    acts: Floats,
    net: Floats,
    work: Floats,
) -> None:
    """The inflow and the work that a unit of each shape adds, before the pressure responds.

    If `net` has room for one more, that is for a unit of ln(viscosity). `work` may be empty.
    """
    change, size = np.empty(values.shape), thickness.size
    for k in range(len(net)):
        by_film = k < len(shapes)
        for part in range(4):
            first = part if by_film else 4 + part
            for cell in range(size):
                rate = powers.flat[np.uint64(first if powers.size == 8 else first * size + cell)]
                if by_film:
                    rate *= (
                        shapes.flat[np.uint64(k * size + cell)] / thickness.flat[np.uint64(cell)]
                    )
                here = np.uint64(part * size + cell)
                change.flat[here] = rate * values.flat[here]
        add_inflow(change, pressure, fill, net[k])
        if len(work):
            work[k] = power(change, pressure, fill, acts)


@kernel
def _dot(a: Floats, b: Floats) -> float:
    """Four sums go at once, so that none waits for its last addition."""
    first = second = third = fourth = 0.0
    for k in range(a.size // 4):
        first += a.flat[np.uint64(4 * k)] * b.flat[np.uint64(4 * k)]
        second += a.flat[np.uint64(4 * k + 1)] * b.flat[np.uint64(4 * k + 1)]
        third += a.flat[np.uint64(4 * k + 2)] * b.flat[np.uint64(4 * k + 2)]
        fourth += a.flat[np.uint64(4 * k + 3)] * b.flat[np.uint64(4 * k + 3)]
    for k in range(a.size - a.size % 4, a.size):
        first += a.flat[k] * b.flat[k]
    return (first + second) + (third + fourth)


@kernel
def totals(
    values: Floats,
    acts: Floats,
    forces: Floats,
    flows: Floats,
    pressure: Floats,
    fill: Floats,
    net: Floats,
    work: Floats,
    respond: bool,
) -> Floats:
    """A column of forces, flows and power for each of a stack of pressures.

    If they `respond` to a disturbance, their flow is added to `net`. Their power is added to
    `work`, and is left out if that is empty. A stack of one fill serves all.
    """
    sums = np.empty((len(forces) + len(flows) + (len(work) > 0), len(pressure)))
    for k in range(len(pressure)):
        if respond and len(flows):
            add_inflow(values, pressure[k], fill[k % len(fill)], net[k])
        for row in range(len(forces)):
            sums[row, k] = _dot(forces[row], pressure[k])
        for row in range(len(flows)):
            sums[len(forces) + row, k] = _dot(flows[row], net[k])
        if len(work):
            sums[-1, k] = work[k] + power(values, pressure[k], fill[k % len(fill)], acts)
    return sums
