"""The endlessly wide slider: plane, taper-land or Rayleigh step.

Over the share `taper_fraction` (1) of the length, the film falls evenly by `taper_height` to
`minimum_film`; or over `step_fraction` (0.72) it is thicker by `step_height`. The rest is a land.
With h* the film where the pressure peaks, dp/dx = 6 mu U (h - h*) / h^3, and h* = I2 / I3 where In
is the integral of h^-n.

The film is laminar and of one viscosity. A real pad leaks at its sides, and so carries less.
`pad` stands for those keywords, and `length`, `width` [m], `sliding_speed` [m/s] and `viscosity`
[Pa s].
"""

from typing import NamedTuple, Unpack

import numpy as np

from reynolds.closed_form.arguments import with_units
from reynolds.closed_form.common import Slider, Values, check_keywords
from reynolds.errors import InputError

__all__ = ["flow", "friction_force", "load", "peak_pressure", "pressure"]


class _Film(NamedTuple):
    outlet: Values
    height: Values
    wedge: Values  # the length of the taper or the step
    length: Values
    stepped: bool

    def integrals(self, end: Values) -> tuple[Values, Values, Values]:
        """I1, I2 and I3 from the inlet to `end`."""
        outlet, height, wedge, _, stepped = self
        first = np.minimum(end, wedge)
        land, inlet = end - first, outlet + height
        there = inlet if stepped else inlet - height * first / wedge
        once = first / inlet if stepped else wedge * np.log(inlet / there) / height
        twice = first / (inlet * there)
        thrice = twice * (inlet + there) / (2 * inlet * there)
        return once + land / outlet, twice + land / outlet**2, thrice + land / outlet**3

    @property
    def at_peak(self) -> Values:
        _, second, third = self.integrals(self.length)
        return second / third


def _film(outlet: Values, pad: Slider, *needed: str) -> _Film:
    check_keywords(pad, Slider, "length", "sliding_speed", *needed)
    kinds = {key.partition("_")[0] for key in pad} & {"taper", "step"}
    if len(kinds) != 1 or f"{min(kinds)}_height" not in pad:
        raise TypeError("give taper_height or step_height, and only its own fraction")
    stepped, outlet = "step_height" in pad, np.asarray(outlet, dtype=float)
    height = pad["step_height"] if stepped else pad["taper_height"]
    if not np.all((outlet > 0) & (height > 0)):
        raise InputError("minimum_film and the height of the taper or step must be above 0")
    fraction = pad.get("step_fraction", 0.72) if stepped else pad.get("taper_fraction", 1.0)
    return _Film(outlet, height, fraction * pad["length"], pad["length"], stepped)


@with_units
def pressure(minimum_film: Values, position: Values, **pad: Unpack[Slider]) -> Values:
    """p = 6 mu U (I2 - h* I3) [Pa], with the integrals taken from the inlet to `position`."""
    film = _film(minimum_film, pad, "viscosity")
    _, second, third = film.integrals(position)
    return 6 * pad["viscosity"] * pad["sliding_speed"] * (second - film.at_peak * third)


@with_units
def peak_pressure(minimum_film: Values, **pad: Unpack[Slider]) -> Values:
    """`pressure` where the film is h*, or at the step [Pa]."""
    film = _film(minimum_film, pad)
    share = 1.0 if film.stepped else (film.outlet + film.height - film.at_peak) / film.height
    return pressure(minimum_film, share * film.wedge, **pad)


@with_units
def load(minimum_film: Values, **pad: Unpack[Slider]) -> Values:
    """W = B times the integral of p [N]. For the plane slider, with K = taper_height / h0, that is
    6 mu U B L^2 (ln(1 + K) - 2 K / (2 + K)) / (K h0)^2.

    >>> unit = dict(length=1, width=1, sliding_speed=1, viscosity=1)
    >>> round(float(load(1.0, taper_height=1.1889, **unit)), 4)
    0.1602
    """
    film = _film(minimum_film, pad, "width")
    inlet, at_land = film.outlet + film.height, pressure(minimum_film, film.wedge, **pad)
    over_wedge = at_land * film.wedge / 2
    if not film.stepped:
        # By parts: the integral of p is [x p] less that of x dp/dx.
        second = (np.log(film.outlet / inlet) + film.height / film.outlet) / film.height**2
        third = 1 / (2 * inlet * film.outlet**2)
        moment = film.wedge**2 * (second - film.at_peak * third)
        over_wedge = at_land * film.wedge - 6 * pad["viscosity"] * pad["sliding_speed"] * moment
    return pad["width"] * (over_wedge + at_land * (film.length - film.wedge) / 2)


@with_units
def flow(minimum_film: Values, **pad: Unpack[Slider]) -> Values:
    """Q = U h* B / 2 [m^3/s]."""
    return _film(minimum_film, pad, "width").at_peak * pad["sliding_speed"] * pad["width"] / 2


@with_units
def friction_force(minimum_film: Values, **pad: Unpack[Slider]) -> Values:
    """F = mu U B (4 I1 - 3 h* I2) [N], on the runner."""
    film = _film(minimum_film, pad, "width", "viscosity")
    first, second, _ = film.integrals(film.length)
    shear = pad["viscosity"] * pad["sliding_speed"] * (4 * first - 3 * film.at_peak * second)
    return shear * pad["width"]
