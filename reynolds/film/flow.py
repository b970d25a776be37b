"""How oil flows through a cell of film.

The flow per unit width is q = F fill - G grad p, and the sliding surface does the work
U^2 S fill + F dp/dx per unit area. Laminar and of one viscosity, G = h^3 / (12 mu) [m^3/(Pa s)],
F = U h / 2 [m^2/s] and S = mu / h [Pa s/m]. That holds while the film is thin, h << L, R, and the
inertia of the oil is negligible. Other physics only multiplies G, F and S by factors.
"""

from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film.mesh import Mesh

ALONG, ACROSS, DRAG, SHEAR = range(4)
_BY_FILM = np.array([3.0, 3.0, 1.0, -1.0]).reshape(4, 1, 1)
_BY_VISCOSITY = np.array([-1.0, -1.0, 0.0, 1.0]).reshape(4, 1, 1)


class Cells(NamedTuple):
    """Four numbers for each cell: its share of the conductance of each edge ALONG and ACROSS, of
    the flow that the surface DRAGs down each edge, and its SHEAR power."""

    thickness: Floats
    values: Floats
    by_film: Floats  # d ln(values) / d ln(h)
    by_viscosity: Floats  # d ln(values) / d ln(mu)


def laminar_cells(mesh: Mesh, coordinates: Floats, viscosity: float | Floats) -> Cells:
    thickness, values = np.empty(mesh.area.shape), np.empty(mesh.metric.shape)
    thickness[:] = viscosity  # the kernel reads the viscosity here before it writes the film
    _laminar(mesh.surface, coordinates, mesh.metric, thickness, values)
    return Cells(thickness, values, _BY_FILM, _BY_VISCOSITY)


def changes(cells: Cells, shapes: Floats, unchanged: int, by_viscosity: bool) -> Floats:
    """A stack of changes of `cells.values`: one for each of the film's `shapes`, then so many that
    change nothing, and then, if wanted, one for ln(viscosity)."""
    stack = np.empty((len(shapes) + unchanged + by_viscosity, *cells.values.shape))
    _changes(cells.values, cells.by_film, cells.thickness, shapes, stack)
    if unchanged:
        stack[len(shapes) :] = 0.0
    if by_viscosity:
        np.multiply(cells.values, cells.by_viscosity, out=stack[-1])
    return stack


def links(values: Floats, rows: int) -> tuple[Floats, Floats, Floats]:
    """The conductances along and across, and the dragged flow, on the links between nodes."""
    _, n, m = values.shape
    along, across, drag = np.zeros((n, m + 1)), np.zeros((rows, m)), np.zeros((n, m + 1))
    _links(values, along, across, drag)
    return along, across, drag


def outflow(values: Floats, pressure: Floats, fill: Floats) -> Floats:
    """The net flow out of each node [m^3/s]. It is linear in `values`, and in (pressure, fill).

    Each argument is a stack, and a stack of one serves all the others.
    """
    net = np.zeros((max(len(values), len(pressure)), *pressure.shape[1:]))
    _outflow(values, pressure, fill, net)
    return net


def power(values: Floats, pressure: Floats, fill: Floats) -> Floats:
    """The work of the sliding surface [W], for stacks as in `outflow`, and as linear."""
    total = np.zeros(max(len(values), len(pressure)))
    _power(values, pressure, fill, total)
    return total


@kernel
def _laminar(
    surface: Floats, coordinates: Floats, metric: Floats, thickness: Floats, values: Floats
) -> None:
    for i in range(thickness.shape[0]):
        for j in range(thickness.shape[1]):
            h, viscosity = surface[0, i, j], thickness[i, j]
            for k in range(len(coordinates)):
                h += coordinates[k] * surface[k + 1, i, j]
            thickness[i, j] = h
            shear = viscosity / h
            values[ALONG, i, j] = metric[ALONG, i, j] * (h * h / shear)
            values[ACROSS, i, j] = metric[ACROSS, i, j] * (h * h / shear)
            values[DRAG, i, j] = metric[DRAG, i, j] * h
            values[SHEAR, i, j] = metric[SHEAR, i, j] * shear


@kernel
def _changes(
    values: Floats, powers: Floats, thickness: Floats, shapes: Floats, stack: Floats
) -> None:
    size, uniform = thickness.size, powers.size == len(values)
    for k in range(len(shapes)):
        for part in range(len(values)):
            for cell in range(size):
                here = np.uint64(part * size + cell)
                power = powers.flat[np.uint64(part)] if uniform else powers.flat[here]
                strain = shapes.flat[np.uint64(k * size + cell)] / thickness.flat[np.uint64(cell)]
                stack.flat[np.uint64(k * values.size) + here] = values.flat[here] * power * strain


@kernel
def _links(values: Floats, along: Floats, across: Floats, drag: Floats) -> None:
    for i in range(values.shape[1]):
        ahead = i + 1 if i + 1 < len(across) else 0
        for j in range(values.shape[2]):
            along[i, j] += values[ALONG, i, j]
            along[i, j + 1] += values[ALONG, i, j]
            drag[i, j] += values[DRAG, i, j]
            drag[i, j + 1] += values[DRAG, i, j]
            across[i, j] += values[ACROSS, i, j]
            across[ahead, j] += values[ACROSS, i, j]


@kernel
def _outflow(values: Floats, p: Floats, fill: Floats, net: Floats) -> None:
    for k in range(len(net)):
        v, s, f = k % len(values), k % len(p), k % len(fill)
        for i in range(values.shape[2]):
            e = i + 1 if i + 1 < p.shape[1] else 0
            behind = ahead = 0.0  # what the cell before left on the two nodes that it shares
            for j in range(values.shape[3]):
                along, across = values[v, ALONG, i, j], values[v, ACROSS, i, j]
                drag = values[v, DRAG, i, j]
                low = drag * fill[f, i, j] + along * (p[s, i, j] - p[s, e, j])
                high = drag * fill[f, i, j + 1] + along * (p[s, i, j + 1] - p[s, e, j + 1])
                first = across * (p[s, i, j] - p[s, i, j + 1])
                second = across * (p[s, e, j] - p[s, e, j + 1])
                net[k, i, j] += behind + low + first
                net[k, e, j] += ahead - low + second
                behind, ahead = high - first, -high - second
            net[k, i, values.shape[3]] += behind
            net[k, e, values.shape[3]] += ahead


@kernel
def _power(values: Floats, p: Floats, fill: Floats, total: Floats) -> None:
    for k in range(len(total)):
        v, s, f = k % len(values), k % len(p), k % len(fill)
        work = 0.0
        for i in range(values.shape[2]):
            e = i + 1 if i + 1 < p.shape[1] else 0
            for j in range(values.shape[3]):
                rise = p[s, e, j] - p[s, i, j] + p[s, e, j + 1] - p[s, i, j + 1]
                wetted = (fill[f, i, j] + fill[f, i, j + 1]) / 2
                work += values[v, SHEAR, i, j] * wetted + values[v, DRAG, i, j] * rise
        total[k] = work
