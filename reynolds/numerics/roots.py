"""A bracketed root for the start of a solve, since scipy.optimize is slow to import."""

from collections.abc import Callable


def root_between(
    function: Callable[[float], float], low: float, high: float, within: float
) -> float:
    """By Chandrupatla's method: inverse quadratic steps where they are safe, and else bisection.

    Raises ValueError if the function has one sign at both ends.

    >>> round(root_between(lambda x: x**3 - 2, 0.0, 100.0, 1e-12), 10)
    1.2599210499
    """
    (a, at_a), (b, at_b), share = (low, function(low)), (high, function(high)), 0.5
    if at_a * at_b > 0:
        raise ValueError("the ends do not bracket a root")
    while at_a and at_b and abs(b - a) > within + 4e-16 * abs(a):
        least = min((within / 2 + 2e-16 * abs(a)) / abs(b - a), 0.5)
        new = a + min(max(share, least), 1 - least) * (b - a)
        at_new = function(new)
        if (at_new > 0) == (at_a > 0):
            c, at_c = a, at_a
        else:
            c, at_c, b, at_b = b, at_b, a, at_a
        a, at_a, share = new, at_new, 0.5
        place, height = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
        if height**2 < place and (1 - height) ** 2 < 1 - place:
            share = at_a / (at_b - at_a) * at_c / (at_b - at_c)
            share += (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)
    return a if abs(at_a) < abs(at_b) else b
