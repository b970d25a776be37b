"""Anderson's acceleration of a fixed-point iteration."""

import numpy as np

from reynolds.arrays import Floats

_MEMORY = 15


class Anderson:
    """Finds x = g(x) from the mixture of the last few g that leaves the least residual."""

    def __init__(self, size: int) -> None:
        self._residuals, self._values = np.empty((2, _MEMORY, size))
        self._products = np.zeros((_MEMORY, _MEMORY))
        self._last: tuple[Floats, Floats] | None = None
        self._count = 0

    def next(self, x: Floats, g: Floats) -> Floats:
        """Remember this pair, and return the next x to try."""
        residual, last = g - x, self._last
        self._last = residual, g
        if last is None:
            return g
        slot, self._count = self._count % _MEMORY, self._count + 1
        used, length = min(self._count, _MEMORY), np.linalg.norm(residual - last[0]) or 1.0
        self._residuals[slot] = (residual - last[0]) / length
        self._values[slot] = (g - last[1]) / length
        self._products[slot, :used] = self._products[:used, slot] = (
            self._residuals[:used] @ self._residuals[slot]
        )
        products = self._products[:used, :used] + 1e-10 * np.eye(used)
        return (
            g - np.linalg.solve(products, self._residuals[:used] @ residual) @ self._values[:used]
        )
