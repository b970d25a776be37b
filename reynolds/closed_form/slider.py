"""The endlessly wide slider: plane, taper-land or Rayleigh step.

The inlet film is `minimum_film` + `height`. Over the share `fraction` of the length it falls evenly
to the outlet film, or if `stepped` stays as it is; the rest is a land. With h* the film where the
pressure peaks, dp/dx = 6 mu U (h - h*) / h^3, and h* = I2 / I3 where In is the integral of h^-n.

The film is laminar and of one viscosity. A real pad leaks at its sides, and so carries
less. Lengths are in m, the speed in m/s and the viscosity in Pa s; `pad` stands for the
keywords of `pressure`.
"""

import numpy as np

from reynolds.closed_form.common import Values

__all__ = ["flow", "friction_force", "load", "peak_pressure", "pressure"]


def pressure(
    minimum_film: Values,
    position: Values,
    *,
    length: Values,
    height: Values,
    sliding_speed: Values,
    viscosity: Values,
    fraction: Values = 1.0,
    stepped: bool = False,
    width: Values = None,
) -> Values:
    """p = 6 mu U (I2 - h* I3) [Pa], with the integrals taken from the inlet to `position`."""
    shape = {"length": length, "height": height, "fraction": fraction, "stepped": stepped}
    _, second, third = _integrals(minimum_film, position, **shape)
    return 6 * viscosity * sliding_speed * (second - _at_peak(minimum_film, **shape) * third)


def peak_pressure(minimum_film: Values, **pad: Values) -> Values:
    """`pressure` where the film is h*, or at the step [Pa]."""
    share = (minimum_film + pad["height"] - _at_peak(minimum_film, **pad)) / pad["height"]
    place = pad["length"] * pad.get("fraction", 1.0) * (1.0 if pad.get("stepped") else share)
    return pressure(minimum_film, place, **pad)


def load(minimum_film: Values, **pad: Values) -> Values:
    """W = B times the integral of p [N]. For the plane slider, with K = height / h0, that is
    6 mu U B L^2 (ln(1 + K) - 2 K / (2 + K)) / (K h0)^2.

    >>> round(float(load(1.0, length=1, width=1, height=1.1889, sliding_speed=1, viscosity=1)), 4)
    0.1602
    """
    inlet, first = minimum_film + pad["height"], pad["length"] * pad.get("fraction", 1.0)
    at_land = pressure(minimum_film, first, **pad)
    over_first = at_land * first / 2
    if not pad.get("stepped"):
        # By parts: the integral of p is [x p] less that of x dp/dx.
        second = (np.log(minimum_film / inlet) + pad["height"] / minimum_film) / pad["height"] ** 2
        third = 1 / (2 * inlet * minimum_film**2)
        moment = first**2 * (second - _at_peak(minimum_film, **pad) * third)
        over_first = at_land * first - 6 * pad["viscosity"] * pad["sliding_speed"] * moment
    return pad["width"] * (over_first + at_land * (pad["length"] - first) / 2)


def flow(minimum_film: Values, **pad: Values) -> Values:
    """Q = U h* B / 2 [m^3/s]."""
    return pad["sliding_speed"] * _at_peak(minimum_film, **pad) * pad["width"] / 2


def friction_force(minimum_film: Values, **pad: Values) -> Values:
    """F = mu U B (4 I1 - 3 h* I2) [N], on the runner."""
    first, second, third = _integrals(minimum_film, pad["length"], **pad)
    return (
        pad["viscosity"] * pad["sliding_speed"] * pad["width"] * (4 * first - 3 * second**2 / third)
    )


def _at_peak(minimum_film: Values, **pad: Values) -> Values:
    _, second, third = _integrals(minimum_film, pad["length"], **pad)
    return second / third


def _integrals(
    outlet: Values,
    end: Values,
    /,
    *,
    length: Values,
    height: Values,
    fraction: Values = 1.0,
    stepped: bool = False,
    **_: Values,
) -> tuple[Values, Values, Values]:
    """I1, I2 and I3 from the inlet to `end`."""
    first = np.minimum(end, fraction * length)
    land, inlet = end - first, outlet + height
    there = inlet if stepped else inlet - height * first / (fraction * length)
    once = first / inlet if stepped else fraction * length * np.log(inlet / there) / height
    twice = first / (inlet * there)
    thrice = twice * (inlet + there) / (2 * inlet * there)
    return once + land / outlet, twice + land / outlet**2, thrice + land / outlet**3
