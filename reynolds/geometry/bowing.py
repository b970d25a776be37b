"""A journal pad whose arc can open, under load or heat."""

import math
from functools import partial

import numpy as np

from reynolds.arrays import Floats
from reynolds.film.patch import Patch
from reynolds.geometry.bore import Bore
from reynolds.geometry.geometry import Land, ThinnestFilm


def bending_stiffness(
    modulus: float, radius: float, arc: float, length: float, thickness: float
) -> float:
    """k = E I arc / r^3 [N/m], with I = L t^3 / 12 and r the radius at mid-thickness.

    The pad is a curved beam on its pivot, and its radius grows by the integral of p (1 - cos psi)
    over k. That is the mean of the curvature that the bending moment gives; it holds for t below
    about r / 2. The arc stays circular, so the edges move a third less than a beam's would under
    an even pressure.
    """
    return modulus * length * thickness**3 / 12 * arc / (radius + thickness / 2) ** 3


class BowingPad:
    """A bore with one more coordinate, its bow: the growth of its radius about a pivot that stays
    in place. That adds bow (1 - cos psi) to the film, at an angle psi from the pivot."""

    linear = True

    def __init__(self, bore: Bore, pivot_angle: float, bow: int) -> None:
        self._bore, self._angle = bore, pivot_angle
        self.link = np.vstack((bore.link, np.eye(bore.link.shape[1])[bow]))

    def gap(self, local: Floats, growth: float = 0.0, land: Land | None = None) -> ThinnestFilm:
        gap = self._bore.gap(self._shifted(local), growth + local.item(-1))
        return gap._replace(growth=growth)

    def patch(self, local: Floats, gap: ThinnestFilm) -> Patch:
        wider = gap._replace(growth=gap.growth + local.item(-1))
        bare = self._bore.patch(self._shifted(local), wider)
        return bare._replace(surface=partial(self._surface, bare))

    def _shifted(self, local: Floats) -> Floats:
        """The bowed pad is a wider bore, with the journal as much nearer to its pivot."""
        shifted = local[:-1].copy()
        shifted[:2] += local[-1] * np.array([math.cos(self._angle), math.sin(self._angle)])
        return shifted

    def _surface(self, bare: Patch, angle: Floats, z: Floats) -> Floats:
        stack = bare.surface(angle, z)
        bow = np.broadcast_to(1 - np.cos(angle - self._angle), stack[:1].shape)
        return np.concatenate((stack, bow))
