"""Mixed lubrication: Patir and Cheng's average flow, and Greenwood and Tripp's contact.

H is the distance between the two mean planes over the combined roughness. Where the asperities
carry much, H falls below zero. So that the solver still sees an open film, it is handed one that
is thicker by `Roughness.allowance`, and all that is here takes that off again.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from reynolds.arrays import Floats
from reynolds.film.laws import Factors, LocalFilm
from reynolds.numerics.roots import root_between

LEAST_RATIO = 0.5  # the flow factors were fitted down to this H, and are held below it
_DEEPEST, _APART = 4.0, 8.0  # the range of H, from minus the first, in which there is contact


@dataclass(frozen=True)
class Roughness:
    """Two isotropic, Gaussian surfaces.

    `size` is sqrt(Rq1^2 + Rq2^2) [m], and `bias` the sliding surface's share of its square less the
    still one's. The asperities press with `contact_stiffness` F_5/2(H) [Pa], and rub with
    `friction` times that. They are elastic, and the bodies behind them rigid.
    """

    size: float
    bias: float
    contact_stiffness: float
    friction: float

    depends_on_pressure = False

    @property
    def allowance(self) -> float:
        return _DEEPEST * self.size

    def ratio(self, thickness: Any) -> Any:
        return thickness / self.size - _DEEPEST

    def gap(self, thickness: Any) -> Any:
        """The mean depth of the oil [m]: the distance between the mean planes, if H > 3."""
        return self.size * _mean_gap(self.ratio(thickness))

    def thickness(self, gap: float) -> float:
        """The inverse of `gap`, or the thinnest film that there is."""

        gap = max(gap, self.gap(0.01 * self.size))
        return float(
            root_between(
                lambda h: self.gap(h) - gap, 0.0, 2 * (gap + self.allowance), within=1e-14 * gap
            )
        )

    def __call__(self, film: LocalFilm) -> Factors:
        """G = phi_x h^3 / (12 mu), F = U (h_mean + bias size phi_s) / 2, M = h_mean, and the shear
        is phi_f mu U / h. With the same h_mean in F and M, a whirl at half speed builds nothing."""
        ratio, seen = self._held_ratio(film.thickness), film.thickness / self.size
        poiseuille, gap = (1 - 0.9 * np.exp(-0.56 * ratio)) * (ratio / seen) ** 3, _mean_gap(ratio)
        return Factors(
            along=poiseuille,
            across=poiseuille,
            couette=(gap + self.bias * shear_flow_factor(ratio)) / seen,
            shear=shear_stress_factor(ratio) * seen / ratio,
            storage=gap / seen,
        )

    def _held_ratio(self, thickness: Floats) -> Floats:
        """H, kept smoothly above the least for which the flow factors hold."""
        held: Floats = np.logaddexp(0.0, 4 * (self.ratio(thickness) - LEAST_RATIO)) / 4
        return LEAST_RATIO + held

    def contact(self, thickness: Any) -> tuple[Any, Any]:
        """The asperities' mean pressure [Pa], and its slope by the film [Pa/m]."""
        ratio, log_integral = self.ratio(thickness), _log_contact_integral()
        within = np.clip(ratio, -_DEEPEST, _APART)  # inside a groove, the film may be anything
        pressure = self.contact_stiffness * np.exp(log_integral(within)) * (ratio < _APART)
        return pressure, pressure * log_integral(within, 1) / self.size


def _mean_gap(ratio: Any) -> Any:
    from scipy.special import ndtr

    return ratio * ndtr(ratio) + np.exp(-(ratio**2) / 2) / math.sqrt(2 * math.pi)


def shear_flow_factor(ratio: Floats) -> Floats:
    """Phi_s: the oil that one rough surface carries along in its valleys. For H from 0.5 up."""
    near = np.minimum(ratio, 5.0)
    fitted = 1.899 * near**0.98 * np.exp(-0.92 * near + 0.05 * near**2)
    return fitted * np.exp(-0.25 * (ratio - near))


def shear_stress_factor(ratio: Floats) -> Floats:
    """phi_f: the mean of h / (h + height), for heights with the density 35/96 (1 - (y/3)^2)^3, and
    leaving out films below a hundredth of the roughness. It tends to 1 + 1/H^2."""
    z = np.minimum(ratio / 3, 5.0)
    touching = -55 + z * (132 + z * (345 + z * (-160 + z * (-405 + z * (60 + 147 * z)))))
    rest = np.where(z <= 1, touching / 60, z / 15 * (66 + z**2 * (30 * z**2 - 80)))
    exact = 35 / 32 * z * ((1 - z**2) ** 3 * np.log((z + 1) / np.maximum(z - 1, 1 / 300)) + rest)
    series = 1 + ratio**-2 + 27 / 11 * ratio**-4 + 1215 / 143 * ratio**-6
    return np.where(z < 5, exact, series)  # far apart, the exact form cancels to round-off


@cache
def _log_contact_integral() -> Any:
    """ln F_5/2(H), where F_5/2 is the mean of max(s - H, 0)^(5/2) over a standard normal s."""
    from scipy.interpolate import CubicSpline
    from scipy.special import pbdv

    ratio = np.linspace(-_DEEPEST, _APART, 61)
    scale = math.gamma(3.5) / math.sqrt(2 * math.pi)
    return CubicSpline(ratio, np.log(scale * pbdv(-3.5, ratio)[0]) - ratio**2 / 4)
