"""The edge of a ruptured zone, placed between the nodes.

The pressure meets that edge with no slope, so it hardly matters that the grid rounds the edge to a
node. A small change of the pressure does have a slope there, and the rounding would leave errors
of a few per cent in stiffness and damping that jump about from grid to grid.
"""

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film.balance import ACROSS, ALONG
from reynolds.film.cavitation import Solution


def beyond_the_edge(solution: Solution, links: Floats, changes: Floats) -> Floats:
    """The values that `changes` of pressure would have on the first ruptured nodes, if they fell
    to zero at the true edge and not on those nodes.

    If pressure pushes in a share f of what a node's widening gap needs, the edge lies f - 1/2 of
    a cell beyond that node.
    """
    assert solution.multiplier is not None
    if np.iscomplexobj(changes):
        parts = (beyond_the_edge(solution, links, p.copy()) for p in (changes.real, changes.imag))
        return next(parts) + 1j * next(parts)
    beyond = np.zeros(changes.shape)
    _extend(links[ALONG], links[ACROSS], solution.state, solution.multiplier, changes, beyond)
    return beyond


@kernel
def _extend(
    along: Floats,
    across: Floats,
    state: Floats,
    multiplier: Floats,
    changes: Floats,
    beyond: Floats,
) -> None:
    rows, columns = state.shape
    for i in range(rows):
        for j in range(columns):
            # Where the film re-forms, or is passed sideways, the pressure does have a slope.
            if multiplier[i, j] > 0 and state[i - 1, j] > 0:
                ahead, left, right = (i + 1) % rows, j - (j > 0), j + (j < columns - 1)
                from_behind, from_ahead = along[i - 1, j], along[i, j] * (state[ahead, j] > 0)
                from_left = across[i, left] * (state[i, left] > 0)
                from_right = across[i, right - 1] * (state[i, right] > 0)
                pushed = from_behind * state[i - 1, j] + from_ahead * state[ahead, j]
                pushed += from_left * state[i, left] + from_right * state[i, right]
                offset = pushed / (pushed + multiplier[i, j]) - 0.5
                offset /= from_behind + from_ahead + from_left + from_right
                for k in range(len(changes)):
                    beyond[k, i, j] = offset * (
                        from_behind * changes[k, i - 1, j]
                        + from_ahead * changes[k, ahead, j]
                        + from_left * changes[k, i, left]
                        + from_right * changes[k, i, right]
                    )
