"""Forces and flows as weighted sums over the nodes.

Where only the positive part of a field counts, the weights integrate it up to its zero crossing
inside a cell. The same weights then give the exact derivative of the integral.
"""

import numpy as np

from reynolds.arrays import Floats, Integers
from reynolds.compiled import kernel
from reynolds.film.mesh import SIDE, Mesh


def positive_force_weights(mesh: Mesh, pressure: Floats) -> Floats:
    """w_k such that sum(w_k p) is the integral of max(p, 0) s_k."""
    weights = np.zeros((len(mesh.strips), *pressure.shape))
    _force_weights(mesh.strips, pressure, weights)
    return weights


def flow_weights(mesh: Mesh, net: Floats) -> Floats:
    """Weights on the nodes' net outflow for what each supply gives on balance, what leaves by the
    sides, and what flows out of feeds."""
    weights = np.zeros((len(mesh.sourced) + 2, *net.shape))
    weights[:-2] = mesh.sourced
    _flow_weights(mesh.owner, mesh.steps, net, weights[-2:])
    return weights


@kernel
def weigh(weights: Floats, fields: Floats, sums: Floats) -> None:
    """Each weighted sum of each field. Unlike BLAS, it gives the same bits on any thread count."""
    size = fields.shape[1] * fields.shape[2]
    for w in range(len(weights)):
        for f in range(len(fields)):
            total = 0.0
            for node in range(size):
                total += weights.flat[np.uint64(w * size + node)] * fields.flat[np.uint64(f * size + node)]
            sums[w, f] = total


@kernel
def _shares(first: float, second: float) -> tuple[float, float]:
    """The integrals of the two hat functions of a unit link, over the part where it is positive."""
    if first <= 0 and second <= 0:
        return 0.0, 0.0
    if first >= 0 and second >= 0:
        return 0.5, 0.5
    part = (first if first > 0 else second) / abs(first - second)
    far = part * part / 2
    return (part - far, far) if first > 0 else (far, part - far)


@kernel
def _force_weights(strips: Floats, pressure: Floats, weights: Floats) -> None:
    for i in range(strips.shape[1]):
        ahead = i + 1 if i + 1 < len(pressure) else 0
        for j in range(strips.shape[2]):
            first, second = _shares(pressure[i, j], pressure[ahead, j])
            for k in range(len(strips) if first else 0):
                weights[k, i, j] += first * strips[k, i, j]
                weights[k, ahead, j] += second * strips[k, i, j]


@kernel
def _flow_weights(owner: Integers, steps: Floats, net: Floats, weights: Floats) -> None:
    rows, columns = net.shape
    for i in range(rows):
        for j in range(columns):
            weights[1, i, j] = owner[i, j] >= 0 and net[i, j] > 0
    for j in range(0, columns, columns - 1):
        for i in range(len(steps)):
            ahead = i + 1 if i + 1 < rows else 0
            # Per unit of length, and zero where the node is no side: a feed counts that oil.
            here = 2 * (owner[i, j] == SIDE) / (steps[i - 1] + steps[i])
            there = 2 * (owner[ahead, j] == SIDE) / (steps[i] + steps[ahead % len(steps)])
            first, second = _shares(-net[i, j] * here, -net[ahead, j] * there)
            weights[0, i, j] -= first * steps[i] * here
            weights[0, ahead, j] -= second * steps[i] * there
