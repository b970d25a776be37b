"""The one equation that poses a problem: the load is given, or something about the position."""

import math
from typing import NamedTuple, Protocol

import numpy as np

from reynolds.arrays import Floats
from reynolds.bearings.geometry import Geometry
from reynolds.case import Case


class Problem(Protocol):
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
    throw: float  # m

    def equation(self, geometry: Geometry, q: Floats, load: float) -> tuple[float, Floats, float]:
        throw, slope = math.hypot(q[0], q[1]), np.zeros(len(q))
        slope[:2] = q[:2] / throw
        return throw - self.throw, slope, 0.0

    def restore(self, q: Floats) -> None:
        q[:2] *= self.throw / math.hypot(q[0], q[1])


class GivenFilm(NamedTuple):
    film: float

    def equation(self, geometry: Geometry, q: Floats, load: float) -> tuple[float, Floats, float]:
        film, nudge = geometry.thinnest(q), 1e-5 * self.film
        nudged = [geometry.thinnest(q + step) for step in nudge * np.eye(len(q))]
        return film - self.film, (np.array(nudged) - film) / nudge, 0.0

    def restore(self, q: Floats) -> None:
        pass


def problem_of(case: Case, geometry: Geometry) -> Problem:
    operation = case.operation
    if operation.load is not None:
        return GivenLoad(operation.load)
    if operation.minimum_film is not None:
        rough = case.model.mixed_lubrication
        return GivenFilm(
            case.surfaces._roughness.thickness(operation.minimum_film)
            if rough
            else operation.minimum_film
        )
    if operation.eccentricity_ratio and operation.attitude_angle is None:
        return GivenEccentricity(operation.eccentricity_ratio * geometry.clearance)
    return GivenPosition(0.0)
