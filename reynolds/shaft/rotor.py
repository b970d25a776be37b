"""A shaft that vibrates: cubic beam elements with consistent mass, and rigid discs.

The matrices are for one plane, with a deflection and a slope at each node. The shaft's own rotary
inertia and shear are left out, so a mode is too high if its half wave is under some ten diameters.
"""

import itertools
import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh, null_space

from reynolds.arrays import Floats
from reynolds.shaft.model import Shaft

_GAUSS = np.polynomial.legendre.leggauss(4)
_MODES = 3


class CriticalSpeeds(NamedTuple):
    """In rad/s. Empty and None if nothing has any mass."""

    speeds: Floats
    errors: Floats
    rayleigh: float | None


class Rotor:
    """The matrices of `stiffness` and `mass`, and of the discs' `tilting` and `polar` inertia."""

    def __init__(self, shaft: Shaft, elements: int, least_density: float = 0.0) -> None:
        self.nodes = _nodes(shaft, elements)
        # Integrated piece by piece, in case a step was too near a node to have its own.
        cuts = np.union1d(self.nodes, shaft._places)
        half = np.diff(cuts)[:, None] / 2
        z, weights = (cuts[:-1, None] + half * (1 + _GAUSS[0])).ravel(), (half * _GAUSS[1]).ravel()
        shapes, bends = self.shapes(z), self.shapes(z, 2)
        self.stiffness = bends.T * (weights * shaft._rigidity(z)) @ bends
        density = max(shaft.material.density, least_density)
        self.mass = shapes.T * (weights * density * shaft._area(z)) @ shapes

        bodies = shaft._bodies
        places = np.array([body.position for body in bodies])
        moves, tilts = self.shapes(places), self.shapes(places, 1)
        polar = np.array([body.polar_inertia for body in bodies])
        diametral = [
            body.polar_inertia / 2 if body.diametral_inertia is None else body.diametral_inertia
            for body in bodies
        ]
        self.mass += moves.T * [body._mass for body in bodies] @ moves
        self.tilting, self.polar = tilts.T * diametral @ tilts, tilts.T * polar @ tilts
        self._shaft = shaft

    def shapes(self, z: Floats, derivative: int = 0) -> Floats:
        """A row for each place: the deflection there, or a derivative of it, by each unknown."""
        element = np.clip(self.nodes.searchsorted(z) - 1, 0, len(self.nodes) - 2)
        length = np.diff(self.nodes)[element]
        cubics = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T
        values = np.polynomial.polynomial.polyval(
            (z - self.nodes[element]) / length, np.polynomial.polynomial.polyder(cubics, derivative)
        )
        rows = np.zeros((len(z), 2 * len(self.nodes)))
        for k in range(4):
            rows[np.arange(len(z)), 2 * element + k] = values[k] * length ** (k % 2 - derivative)
        return rows

    def free(self, on_films: bool) -> Floats:
        """A basis of the motions that the supports allow. Films hold nothing, if `on_films`."""
        held = [
            each
            for k, each in enumerate(self._shaft.supports)
            if not (on_films and k in self._shaft._films)
        ]
        pins, clamps = (
            np.array([each.position for each in some])
            for some in (held, [each for each in held if each._clamps])
        )
        rows = np.vstack((self.shapes(pins), self.shapes(clamps, 1)))
        return null_space(rows) if len(rows) else np.eye(rows.shape[1])


def _nodes(shaft: Shaft, elements: int) -> Floats:
    """At every place, but for those so near another that the matrices would lose their digits."""
    kept = [0.0]
    for place in shaft._places[1:-1]:
        if min(place - kept[-1], shaft.length - place) > shaft.length / 1000:
            kept.append(place)
    spans = itertools.pairwise([*kept, shaft.length])
    # A short span still bends in the higher modes, unless there are very many, or it is a sliver.
    least, nodes = elements // 8 if len(kept) < 16 else 1, []
    for a, b in spans:
        share = (b - a) / shaft.length
        count = max(math.ceil(elements * share), least if share > 0.01 else 1)
        nodes += np.linspace(a, b, count, endpoint=False).tolist()
    return np.array([*nodes, shaft.length])


def critical_speeds(shaft: Shaft) -> CriticalSpeeds:
    """On rigid supports: where a forward whirl keeps pace with the shaft, which unbalance excites.

    Then K u = w^2 (M + Id - Ip) u. Rayleigh's estimate is w^2 = g sum(W d) / sum(W d^2), with each
    weight acting the way that it moves in the first mode, and no disc's tilt.
    """
    elements = max(16, 4 * len(shaft.supports))
    (coarse, _), (speeds, rayleigh) = (
        _on_rigid_supports(Rotor(shaft, n)) for n in (elements, 2 * elements)
    )
    speeds = speeds[: len(coarse)]
    # At fourth order the error would be a fifteenth of the change; this allows for the third.
    errors = np.abs(coarse[: len(speeds)] - speeds) / 7 + 1e-6 * speeds
    return CriticalSpeeds(speeds, errors, rayleigh)


def _on_rigid_supports(rotor: Rotor) -> tuple[Floats, float | None]:
    basis = rotor.free(on_films=False)
    stiffness, mass, tilting = (
        basis.T @ matrix @ basis
        for matrix in (rotor.stiffness, rotor.mass, rotor.tilting - rotor.polar)
    )
    if np.abs(mass).max() <= 1e-12 * np.abs(rotor.mass).max():
        return np.zeros(0), None
    inverse_squares = eigh(mass + tilting, stiffness, eigvals_only=True)[::-1][:_MODES]
    speeds = inverse_squares[inverse_squares > 1e-9 * np.abs(inverse_squares).max()] ** -0.5

    first = basis @ eigh(mass, stiffness)[1][:, -1]
    ways = np.sign(np.round(first / np.abs(first[::2]).max(), 9))
    ways[1::2] = 0.0  # the slopes
    weights = basis.T @ rotor.mass @ ways
    sag = np.linalg.solve(stiffness, weights)
    return speeds, math.sqrt(weights @ sag / (sag @ mass @ sag))
