"""The formulas of `short` on plain numbers and at unit viscosity, for the start of a solve."""

import math

from reynolds.closed_form.common import ocvirk_attitude, ocvirk_load


class OcvirkBearing:
    """Sizes are in m, and the speed in rad/s."""

    def __init__(
        self, diameter: float, length: float, radial_clearance: float, speed: float
    ) -> None:
        self._sliding, self._ratio = abs(speed) * diameter / 2, 2 * radial_clearance / diameter
        self._load = self._sliding * length**3 / (4 * radial_clearance**2)
        self._petroff = math.pi * self._sliding * length * diameter / radial_clearance
        self._swept = self._sliding * radial_clearance * length

    def attitude_angle(self, e: float) -> float:
        return float(ocvirk_attitude(e))

    def at(self, e: float) -> tuple[float, float, float]:
        """The load [N] and the power [W] for each Pa s, and the side flow [m^3/s]."""
        load = self._load * ocvirk_load(e)
        root = math.sqrt(1 - e * e)
        sin = math.pi * root / math.hypot(math.pi * root, 4 * e)  # of the attitude angle
        friction = self._petroff / root + self._ratio * e * load * sin / 2
        return load, friction * self._sliding, self._swept * e
