"""Richardson extrapolation: the limit of a sequence of nested grids, and its error."""

import math

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel


def extrapolate(samples: Floats, safety_factors: Floats) -> Floats:
    """The limit, its error and the observed order of each column of `samples`, whose three rows
    are from grids that each halve the spacing of the last.

    The limit removes the scheme's second-order term, with the same weights for every quantity, so
    sums that balance on each grid still balance. The error is the distance from there to the limit
    at the order that was observed, plus a safety factor times the last change, for what does not
    shrink regularly, such as the edge of a ruptured zone that moves from node to node. The order is
    NaN if the two changes differ in sign, or are round-off.

    >>> extrapolate(np.array([[1.16], [1.04], [1.01]]), np.zeros(1)).round(6).ravel()
    array([1., 0., 2.])
    """
    found = np.empty(samples.shape)
    _extrapolate(samples, safety_factors, found)
    return found


@kernel
def _extrapolate(samples: Floats, safety_factors: Floats, found: Floats) -> None:
    for k in range(samples.shape[1]):
        fine = samples[2, k]
        first, last = samples[1, k] - samples[0, k], fine - samples[1, k]
        # |1/(ratio - 1) - 1/3| |last|, but a ratio far from 4 may be chance: it counts as 1.5 or 5.
        ratio = first / last if last else 1.5
        held = 1.5 if ratio < 1.5 else 5.0 if ratio > 5.0 else ratio
        change = abs(last) if abs(last) > abs(first) / 4 else abs(first) / 4
        found[0, k] = fine + last / 3
        found[1, k] = abs(first - 4 * last) / (3 * (held - 1)) + safety_factors[k] * change
        is_regular = first * last > 1e-24 * fine * fine
        found[2, k] = math.log(ratio) / math.log(2.0) if is_regular else math.nan
