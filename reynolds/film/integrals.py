"""Forces and flows as weighted sums over the nodes.

Where only the positive part of a field counts, the weights integrate it up to its zero crossing
inside a cell. The same weights then give the exact derivative of the integral.
"""

import numpy as np

from reynolds.arrays import Floats, Integers
from reynolds.compiled import kernel
from reynolds.film.mesh import SIDE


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
def positive_force_weights(strips: Floats, pressure: Floats) -> tuple[Floats, Floats]:
    """w_k such that sum(w_k p) is the integral of max(p, 0) s_k; and 1 where p > 0, else 0."""
    rows, columns = pressure.shape
    weights, positive = np.zeros((len(strips), rows, columns)), np.zeros((rows, columns))
    for i in range(strips.shape[1]):
        ahead = i + 1 if i + 1 < rows else 0
        for j in range(columns):
            positive[i, j], positive[ahead, j] = pressure[i, j] > 0, pressure[ahead, j] > 0
            first, second = _shares(pressure[i, j], pressure[ahead, j])
            for k in range(len(strips) if first else 0):
                weights[k, i, j] += first * strips[k, i, j]
                weights[k, ahead, j] += second * strips[k, i, j]
    return weights, positive


@kernel
def flow_weights(
    owner: Integers, steps: Floats, gauges: Floats, net: Floats, only_out: bool
) -> Floats:
    """Weights on the flow into the nodes: for what comes out of the nodes of each gauge, and then
    for what leaves by the sides. Unless `only_out`, what enters there counts against that."""
    count, rows, columns = gauges.shape
    weights = np.zeros((count + 1, rows, columns))
    for node in range(gauges.size):
        weights.flat[node] = -gauges.flat[node]
    for j in range(0, columns, columns - 1):
        for i in range(len(steps)):
            ahead = i + 1 if i + 1 < rows else 0
            # Per unit of length, and zero where the node is no side: a feed counts that oil.
            here = 2 * (owner[i, j] == SIDE) / (steps[i - 1] + steps[i])
            there = 2 * (owner[ahead, j] == SIDE) / (steps[i] + steps[ahead % len(steps)])
            first, second = (
                _shares(net[i, j] * here, net[ahead, j] * there) if only_out else (0.5, 0.5)
            )
            weights[-1, i, j] += first * steps[i] * here
            weights[-1, ahead, j] += second * steps[i] * there
    return weights
