"""How much oil enters a film, and how much is left at its end."""

import math

from reynolds.arrays import Floats, Integers
from reynolds.compiled import kernel
from reynolds.film.film import INLET_FLOW, SIDE_FLOW, Film
from reynolds.film.flow import ALONG, COUETTE
from reynolds.film.mesh import FREE, SIDE


def passage_of(film: Film, widest: float) -> tuple[float, float]:
    """The inlet and outlet flows [m^3/s]. Their difference is the side flow.

    Oil enters over leading edges and from closed feeds, and leaves over trailing edges. A ring
    with no feed begins and ends at the angle `widest`. Oil that a model invents to fill its
    ruptured zone is left out, but what a mass-conserving one draws in at the sides is counted.
    """
    mesh = film.mesh
    to_sides, to_free, to_feeds = _by_owner(mesh.owner, film.net)
    drawn, inlet = film.totals.item(SIDE_FLOW) - to_sides, film.totals.item(INLET_FLOW)
    if not mesh.patch.feeds:
        inlet += _through(film.cells.values, film.solution.pressure, mesh.centres[0], widest)
    if film.model.conserves_mass:
        return inlet + drawn, inlet + to_feeds
    return inlet, inlet + to_feeds + to_free - drawn


@kernel
def _by_owner(owner: Integers, net: Floats) -> tuple[float, float, float]:
    sides = free = feeds = 0.0
    for i in range(net.shape[0]):
        for j in range(net.shape[1]):
            sides += net[i, j] * (owner[i, j] == SIDE)
            free += net[i, j] * (owner[i, j] == FREE)
            feeds += net[i, j] * (owner[i, j] >= 0)
    return sides, free, feeds


@kernel
def _through(values: Floats, p: Floats, centres: Floats, angle: float) -> float:
    """The flow round a ring at an angle, from those through the rows of cells on either side."""
    flow = span = 0.0
    for sense in range(-1, 2, 2):
        i, distance = 0, math.inf
        for row in range(len(p)):
            away = sense * (centres[row, 0] - angle) % math.tau + 1e-12
            i, distance = (row, away) if away < distance else (i, distance)
        ahead = (i + 1) % len(p)
        for j in range(values.shape[2]):
            drop = p[i, j] - p[ahead, j] + p[i, j + 1] - p[ahead, j + 1]
            flow += (2 * values[COUETTE, i, j] + values[ALONG, i, j] * drop) / distance
        span += 1 / distance
    return flow / span
