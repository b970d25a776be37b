"""A sector-shaped thrust pad by a sine series, which shares no code with the package.

With s = ln(r / inner), and a film h that varies with the angle a alone, the Reynolds equation is
(h^3 p_a)_a + h^3 p_ss = 6 mu r^2 (speed h_a + 2 dh/dt). Each term sin(k s) of the pressure then has
an ordinary differential equation in the angle, which is solved by central differences.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.linalg import solve_banded

TERMS, CELLS = 200, 4000


def sector_pad(
    film: Callable[[np.ndarray], np.ndarray],
    inner: float,
    outer: float,
    arc: float,
    speed: float,
    viscosity: float,
) -> dict[str, float]:
    """The results of one pad, in SI. `inner` and `outer` are radii."""
    span, step = math.log(outer / inner), arc / CELLS
    order = np.arange(1, TERMS + 1)
    k, sign = order * math.pi / span, (-1.0) ** order
    moments = k * (inner**2 - sign * outer**2) / (4 + k**2)  # of sin(k s) r dr
    h = film((np.arange(CELLS) + 0.5) * step)

    def terms(h: np.ndarray, source: np.ndarray) -> np.ndarray:
        """The pressure's coefficients, by term and by node."""
        links, at_nodes = h**3 / step**2, (h[1:] ** 3 + h[:-1] ** 3) / 2
        found = np.zeros((TERMS, CELLS + 1))
        for row, wave, weight in zip(found, k, 12 * viscosity * moments / span, strict=True):
            bands = (links[:-1], -links[:-1] - links[1:] - wave**2 * at_nodes, links[1:])
            row[1:-1] = solve_banded((1, 1), np.array(bands), weight * source)
        return found

    def force(pressure: np.ndarray) -> float:
        return float(moments @ pressure.sum(axis=1) * step)

    wedge, nudge = speed * np.diff(h) / step, 1e-3 * h.min()
    pressure = terms(h, wedge)
    rises = np.diff(pressure)
    shear = viscosity * speed * (outer**4 - inner**4) / 4 * step * (1 / h).sum()
    # What leaves by the rims is what enters the pad less what leaves its trailing edge.
    couette = speed * (outer**2 - inner**2) / 4 * h
    flow = couette - h**3 / (12 * viscosity) * ((1 - sign) / k @ rises) / step
    inlet, outlet = 1.5 * flow[[0, -1]] - 0.5 * flow[[1, -2]]
    closer, wider = (force(terms(h + move, wedge)) for move in (-nudge, nudge))
    return {
        "load": force(pressure),
        "power_loss": speed * (shear + moments @ rises @ h / 2),
        "side_flow": inlet - outlet,
        "stiffness": (closer - wider) / (2 * nudge),
        "damping": -force(terms(h, np.full(CELLS - 1, 2.0))),
    }
