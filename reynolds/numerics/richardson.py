"""The limit of a sequence of nested grids, and how far it can be trusted."""

import math


def extrapolate(
    coarse: float, middle: float, fine: float, safety_factor: float
) -> tuple[float, float]:
    """The limit and its error, from three grids that each halve the spacing of the last.

    The value removes the scheme's second-order term, with the same weights for every quantity, so
    sums that balance on each grid still balance. The error is the distance from there to the limit
    at the order that was observed, plus `safety_factor` times the last change, for what does not
    shrink regularly, such as the edge of a ruptured zone that moves from node to node.

    >>> extrapolate(1.16, 1.04, 1.01, safety_factor=0.0)[0]  # doctest: +NUMBER
    1.0
    """
    first, last = middle - coarse, fine - middle
    # |1/(ratio - 1) - 1/3| |last|, but a ratio far from 4 may be chance, and counts as 1.5 or 5.
    ratio = min(max(first / last, 1.5), 5.0) if last else 1.5
    departure = abs(first - 4 * last) / (3 * (ratio - 1))
    return fine + last / 3, departure + safety_factor * max(abs(last), abs(first) / 4)


def observed_order(coarse: float, middle: float, fine: float) -> float | None:
    """None if the two changes differ in sign, or are round-off."""
    first, last = middle - coarse, fine - middle
    return math.log2(first / last) if first * last > (1e-12 * fine) ** 2 else None
