"""From each pad's own coordinates to the bearing's.

The matrices are tiny, and numpy would spend far longer on its calls than on their arithmetic.
Rows are those of `Film.totals`; columns are the unknowns of `system`.
"""

import math

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel


@kernel
def _entry(link: Floats, turn: float, local: int, k: int) -> float:
    """d (a pad's coordinate) / d q_k, in a frame that stands at the angle `turn`."""
    if not turn:
        return float(link[local, k])
    mate = link[local, k - 1] if k % 2 else -link[local, k + 1]
    return float(math.cos(turn) * link[local, k] + math.sin(turn) * mate)


@kernel
def add_totals(local: Floats, link: Floats, turn: float, totals: Floats) -> None:
    own, size = link.shape
    for row in range(len(local)):
        for k in range(size if row < own else 0):
            totals[k] += _entry(link, turn, row, k) * local[row]
        if row >= own:
            totals[size + row - own] += local[row]


@kernel
def add_slopes(
    local: Floats, link: Floats, turn: float, viscosity_slope: float, slopes: Floats
) -> None:
    """Add `Film.slopes`. It has a column for the viscosity if there is a `viscosity_slope`.

    If the pad's last coordinate is its frame's turn, that slope is left in the column of the load.
    """
    own, size = link.shape
    first_level = own + (viscosity_slope != 0)
    for row in range(len(local)):
        for i in range(size if row < own else 1):
            target, share = (
                (i, _entry(link, turn, row, i)) if row < own else (size + row - own, 1.0)
            )
            for column in range(local.shape[1] if share else 0):
                slope = share * local[row, column]
                if column >= first_level:
                    slopes[target, size + column - first_level] += slope
                elif column == own:
                    slopes[target, -2] += slope * viscosity_slope
                else:
                    linked = False
                    for k in range(size):
                        linked |= link[column, k] != 0
                        slopes[target, k] += slope * _entry(link, turn, column, k)
                    slopes[target, -1] += 0.0 if linked else slope


@kernel
def add_turning(q: Floats, totals: Floats, slopes: Floats) -> None:
    """Add what comes of a frame that turns with the journal: q turns back in it, and the forces
    turn with it. q holds pairs: (x, y), and any tilts."""
    squared = q[0] * q[0] + q[1] * q[1]
    for row in range(len(slopes)):
        by_turn, slopes[row, -1] = slopes[row, -1], 0.0
        for k in range(0, len(q), 2):
            by_turn += slopes[row, k] * q[k + 1] - slopes[row, k + 1] * q[k]
        if row < len(q):
            by_turn += totals[row - 1] if row % 2 else -totals[row + 1]
        if squared:
            slopes[row, 0] -= by_turn * q[1] / squared
            slopes[row, 1] += by_turn * q[0] / squared


@kernel
def with_heat_balance(
    slopes: Floats, by_rise: float, by_inlet_flow: float, by_side_flow: float, by_power: float
) -> Floats:
    """The slopes of the two flows and the power become the heat balance's, and a row of zeros."""
    for k in range(slopes.shape[1]):
        flows = by_inlet_flow * slopes[-3, k] + by_side_flow * slopes[-2, k]
        slopes[-3, k], slopes[-2, k] = flows + by_power * slopes[-1, k], 0.0
    slopes[-3, -2] += by_rise
    return slopes[:-1]


@kernel
def equilibrate(jacobian: Floats, residual: Floats, size: int) -> Floats:
    """Scale each row to a largest entry of 1, and return minus the factors.

    A coordinate that is in balance, and that no film acts on, gets the equation "stay put".
    """
    count = len(residual)
    scales = np.zeros(count)
    for row in range(count):
        largest = 0.0
        for column in range(count - (row < size)):
            largest = (
                abs(jacobian[row, column]) if abs(jacobian[row, column]) > largest else largest
            )
        if row < size and not largest and not residual[row]:
            jacobian[row, row], jacobian[row, count - 1] = 1.0, 0.0
        scales[row] = -1 / largest if largest else -1.0
        for column in range(count):
            jacobian[row, column] *= -scales[row]
    return scales
