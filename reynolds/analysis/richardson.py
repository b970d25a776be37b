"""The limit of a sequence of nested grids, and how far it can be trusted."""

from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats


class Estimate(NamedTuple):
    value: Floats
    error: Floats
    order: Floats  # as observed; NaN where the last two changes differ in sign or are zero


def extrapolate(
    coarse: Floats, middle: Floats, fine: Floats, roughness: Floats | float
) -> Estimate:
    """Richardson's extrapolation from three grids, each with half the spacing of the last.

    The value removes the scheme's second-order term, with the same weights for every quantity, so
    sums that balance on each grid still balance. The error is the distance from there to the limit
    at the order that was observed, plus a share `roughness` of the last change, for what does not
    shrink regularly, such as the edge of a ruptured zone that moves from node to node.
    """
    first, last = middle - coarse, fine - middle
    ratio = np.divide(first, last, out=np.zeros_like(last), where=last != 0)
    # |1/(ratio - 1) - 1/3| |last|, but a ratio far from 4 may be chance, and counts as 1.5 or 5.
    departure = np.abs(first - 4 * last) / (3 * (np.minimum(np.maximum(ratio, 1.5), 5.0) - 1))
    error = departure + roughness * np.maximum(np.abs(last), np.abs(first) / 4)
    order = np.log2(ratio, out=np.full_like(ratio, np.nan), where=ratio > 0)
    return Estimate(fine + last / 3, error, order)
