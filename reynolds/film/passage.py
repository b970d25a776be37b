"""How much oil enters a film, and how much is left at its end."""

import numpy as np

from reynolds.film import flow
from reynolds.film.film import FEED_FLOW, SIDE_FLOW, Film
from reynolds.film.mesh import SIDE


def passage_of(film: Film) -> tuple[float, float]:
    """The inlet and outlet flows [m^3/s]. Their difference is the side flow.

    Oil enters from feeds and over leading edges, and leaves over trailing edges. A ring with no
    feed begins and ends at its seam. Oil that a model invents to fill its ruptured zone is left
    out, but what a mass-conserving one draws in at the sides counts as entering.
    """
    owner, net = film.mesh.owner, film.net
    # One sum for the sides, one for the free nodes, and one for all the feeds.
    sides, invented, feeds = np.bincount(np.minimum(owner, 0).ravel() - SIDE, net.ravel(), 3)
    drawn = film.totals[SIDE_FLOW] + sides
    through = 0.0 if film.mesh.patch.feeds else _through_seam(film)
    inlet = film.totals[FEED_FLOW] + through
    outlet = inlet - feeds
    if film.model.conserves_mass:
        return inlet + drawn, outlet
    return inlet, outlet - invented - drawn


def _through_seam(film: Film) -> float:
    """Interpolated between the flows through the last cells and the first."""
    pressure, steps = film.solution.pressure, film.mesh.steps
    flows = []
    for i in (-1, 0):
        drop = pressure[i] - pressure[i + 1]
        along, drag = film.cells.values[flow.ALONG, i], film.cells.values[flow.DRAG, i]
        flows.append(2 * drag.sum() + along @ (drop[:-1] + drop[1:]))
    return float((flows[0] * steps[0] + flows[1] * steps[-1]) / (steps[0] + steps[-1]))
