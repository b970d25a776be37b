"""The equation of each pad that tilts.

Its moment also vanishes if it leans back and sheds all pressure, and Newton's method would find
that. So the equation asks for the centre of pressure, moment over force, to lie on the pivot.
A pad for which there is no such tilt idles, and its equation then holds it leaning back.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from reynolds.arrays import Floats
from reynolds.geometry.geometry import Pivot

UNSTEADY = 2  # times that a pad may cease to idle, before it is left on its unstable branch
MOST_SWITCHES = 8  # likewise, before it is taken to have no rest
FLUTTER = (
    "a pad has no stable tilt here, and may flutter; more preload cures it, or more oil if it is "
    "starved"
)


class Tilts:
    def __init__(self, pivots: Sequence[Pivot], q: Floats, totals: Floats) -> None:
        self._pivots, self._totals = pivots, totals
        self._slacks = [pivot.slack(q) for pivot in pivots]
        self.flutters = False
        self.unloaded = [
            slack is not None
            and (totals[pivot.force] <= 0 or slack[0] <= 0 or pivot.must_unload(q))
            for pivot, slack in zip(pivots, self._slacks, strict=True)
        ]

    def put_residuals(self, residual: Floats) -> None:
        for pivot, slack, unloaded in zip(self._pivots, self._slacks, self.unloaded, strict=True):
            if slack and unloaded:
                residual[pivot.tilt] = slack[0]
            elif force := self._totals[pivot.force]:
                residual[pivot.tilt] = self._totals[pivot.tilt] / force

    def put_slopes(self, slopes: Floats, residual: Floats, switches: Counter[int]) -> None:
        """A pad that can idle does so once its tilt no longer restores it.

        But if the journal then comes back and loads it again, time after time, the only
        equilibrium is on the unstable branch between the two, and the pad is left there.
        """
        for k, (pivot, slack) in enumerate(zip(self._pivots, self._slacks, strict=True)):
            row = slopes[pivot.tilt]
            if not self.unloaded[k] and (force := self._totals[pivot.force]):
                row[:] = (row - residual[pivot.tilt] * slopes[pivot.force]) / force
                self.flutters |= (unstable := row[pivot.tilt] >= 0) and switches[k] >= UNSTEADY
                self.unloaded[k] = slack is not None and unstable and switches[k] < UNSTEADY
            if slack and self.unloaded[k]:
                self.flutters |= switches[k] >= MOST_SWITCHES
                row[:] = 0.0
                residual[pivot.tilt], row[: len(slack[1])] = slack


NO_TILTS = Tilts((), np.zeros(0), np.zeros(0))
