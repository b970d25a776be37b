"""The energy equation of a film, rho cp u . grad T = k d2T/dy2 + dissipation, by finite volumes.

Conduction along and across the film is left out: it is smaller by (h/L)^2. Convection is upwind,
and of second order downstream and toward the sides; backflow is of first order. Temperatures are
rises above the supply's, and every flux is in m^3 K/s, which is heat over rho cp.
"""

import math

import numpy as np

from reynolds.arrays import Floats, Integers
from reynolds.compiled import kernel
from reynolds.linear.lanes import pointer


@kernel
def _reach(flow: float, upstream: float) -> float:
    """How far along a link the slope from upstream is carried: half way, fading to nothing as the
    flow from there stops. With a sudden switch, the temperatures would never converge."""
    return min(max(2 * upstream / flow, 0.0), 0.5)


@kernel
def sweep(
    along: Floats,
    across: Floats,
    upward: Floats,
    leaving: Floats,
    heat: Floats,
    source_slope: Floats,
    about: Floats,
    steps: Floats,
    widths: Floats,
    middle: int,
    conduction: Floats,
    resistance: Floats,
    groove: Integers,
    oils: Floats,
    wall: Floats,
    runner: float,
    rise: Floats,
) -> None:
    """Solve each node's stack of layers in turn, in place, in the order in which oil reaches them.

    That is downstream, and outward from the column `middle`. Without backflow or a closed ring,
    one sweep is the solution. `conduction` is each node's k A / (rho cp h), and `resistance` has
    those from the wall to the first layer, between layers, and on to the runner, over h / k, for
    one node or for each. `heat` is made at the temperatures `about`, and `source_slope` less for
    each kelvin more. Oil that enters at a node is that which its `groove` has in `oils`.
    """
    rows, columns, count = rise.shape
    links = len(along)
    ratio, value = np.zeros((count, 1)), np.zeros((count, 1))
    for i in range(rows):
        behind, before, ahead = (i - 1) % rows, (i - 2) % rows, (i + 1) % rows
        for place in range(columns):
            j = middle + place if middle + place < columns else columns - 1 - place
            entering = pointer(oils, groove[i, j] * count)
            spacing = pointer(resistance, (i * columns + j) * (count + 1) * (len(resistance) > 1))
            for k in range(count):
                own, known = (
                    source_slope[i, j, k],
                    heat[i, j, k] + source_slope[i, j, k] * about[i, j, k],
                )
                own += leaving[i, j, k] if leaving[i, j, k] > 0 else 0.0
                known -= leaving[i, j, k] * entering[k] if leaving[i, j, k] < 0 else 0.0

                came = along[behind, j, k] if behind < links else 0.0
                if came > 0:
                    fed = along[before, j, k] if before < links else 0.0
                    reach = _reach(came, fed) * steps[behind] / steps[before % links]
                    known += came * (
                        rise[behind, j, k] + reach * (rise[behind, j, k] - rise[before, j, k])
                    )
                else:
                    own -= came
                goes = along[i, j, k] if i < links else 0.0
                if goes > 0:
                    reach = _reach(goes, came) * steps[i] / steps[behind % links]
                    own += goes * (1 + reach)
                    known += goes * reach * rise[behind, j, k]
                else:
                    known -= goes * rise[ahead, j, k]

                for sense in range(-1, 2, 2):
                    other, face = j + sense, j + (sense - 1) // 2
                    if 0 <= other < columns:
                        out = sense * across[i, face, k]
                        source, way = (j, sense) if out > 0 else (other, -sense)
                        reach = 0.0
                        if way * (source - middle) > 0 and out:
                            reach = _reach(abs(out), way * across[i, face - way, k])
                            reach *= widths[face] / widths[face - way]
                        upstream = rise[i, source - way, k] if reach else 0.0
                        if out > 0:
                            own += out * (1 + reach)
                            known += out * reach * upstream
                        else:
                            known -= out * (rise[i, other, k] * (1 + reach) - reach * upstream)

                # Central across the layers, with just enough more conduction to stay monotone.
                below, above = conduction[i, j] / spacing[k], conduction[i, j] / spacing[k + 1]
                if k:
                    up = upward[i, j, k - 1] / 2
                    below = math.sqrt(below * below + up * up) + up
                    own += below - 2 * up - below * ratio[k - 1, 0]
                    known += below * value[k - 1, 0]
                else:
                    own, known = own + below, known + below * wall[i, j]
                if k + 1 < count:
                    up = upward[i, j, k] / 2
                    above = math.sqrt(above * above + up * up) - up
                    own += above + 2 * up
                else:
                    own, known, above = own + above, known + above * runner, 0.0
                # Inside a groove nothing flows at all, and the oil is the groove's.
                ratio[k, 0] = above / own if own > 0 else 0.0
                value[k, 0] = known / own if own > 0 else entering[k]
            last = 0.0
            for k in range(count - 1, -1, -1):
                last = rise[i, j, k] = value[k, 0] + ratio[k, 0] * last
