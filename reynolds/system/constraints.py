"""The one equation that poses a problem: the load is given, or something about the position."""

import math
from typing import NamedTuple, Protocol

import numpy as np

from reynolds.arrays import Floats
from reynolds.geometry.geometry import Geometry


class Constraint(Protocol):
    def equation(
        self, geometry: Geometry, q: Floats, load: float
    ) -> tuple[float, Floats | float, float]:
        """The residual, and its slopes by the coordinates and by the load."""

    def restore(self, q: Floats) -> None:
        """Put q back on the constraint, in place, after a step along its tangent."""


class GivenLoad(NamedTuple):
    load: float

    def equation(self, geometry: Geometry, q: Floats, load: float) -> tuple[float, float, float]:
        return load - self.load, 0.0, 1.0

    def restore(self, q: Floats) -> None:
        pass


class GivenPosition(GivenLoad):
    """The moving part is held, so its force need not balance, and the load is left at zero."""


class GivenEccentricity(NamedTuple):
    eccentricity: float  # m

    def equation(self, geometry: Geometry, q: Floats, load: float) -> tuple[float, Floats, float]:
        eccentricity, slope = math.hypot(q[0], q[1]), np.zeros(len(q))
        slope[:2] = q[:2] / eccentricity
        return eccentricity - self.eccentricity, slope, 0.0

    def restore(self, q: Floats) -> None:
        q[:2] *= self.eccentricity / math.hypot(q[0], q[1])


class GivenFilm(NamedTuple):
    film: float

    def equation(self, geometry: Geometry, q: Floats, load: float) -> tuple[float, Floats, float]:
        film, nudge = geometry.thinnest(q), 1e-5 * self.film
        nudged = [geometry.thinnest(q + step) for step in nudge * np.eye(len(q))]
        return film - self.film, (np.array(nudged) - film) / nudge, 0.0

    def restore(self, q: Floats) -> None:
        pass
