"""The drag of the deep oil in grooves and between pads."""

from typing import NamedTuple


class Groove(NamedTuple):
    """A stretch of the runner that passes through deep oil."""

    length: float  # m, in the direction of motion
    area: float  # m^2
    speed: float  # m/s


class GrooveDrag(NamedTuple):
    """The boundary layer that the runner drags through each groove, and loses at the next pad.

    P = C_D rho U^3 A / 2 [W]. With Re = U l / nu on the groove's length, C_D is the larger of
    1.775 Re^(-1/2), from the laminar similarity solution for a moving surface (Sakiadis), and
    0.056 Re^(-1/5), from the momentum integral with a 1/7 power profile. It holds for a flooded
    groove that is deeper than that layer, above Re of about 100; directed feeds drag less.
    """

    grooves: tuple[Groove, ...]
    density: float

    def __call__(self, viscosity: float) -> float:
        power = 0.0
        for length, area, speed in self.grooves:
            number = self.density * speed * length / viscosity
            power += max(1.775 * number**-0.5, 0.056 * number**-0.2) * area * speed**3
        return self.density * power / 2
