"""The parts of a temperature field, each against a closed form."""

import itertools
import math

import numpy as np
import pytest
from scipy.integrate import quad

from reynolds.thermal import energy, layers


def _swept(rows, columns, count, heat, *, sideways=0.0, conduction=0.0):
    """A unit square with plug flow along it, on a stretched grid, between walls at zero."""
    x = np.linspace(0, 1, rows + 1)
    x, z, y = x + 0.1 * np.sin(np.pi * x), np.linspace(0, 1, columns + 1), layers.faces(count)
    lengths, widths = (np.diff([0, *(a[1:] + a[:-1]) / 2, 1]) for a in (x, z))
    volume = np.einsum("i,j,k->ijk", lengths, widths, np.diff(y))
    along = volume[:-1] / lengths[:-1, None, None]
    across = sideways * volume[:, :-1] / widths[:-1, None]
    leaving = np.zeros_like(volume)
    leaving[0] -= along[0]
    leaving[-1] += along[0]
    leaving[:, 0] -= across[:, 0]
    leaving[:, -1] += across[:, 0]
    centres = (y[1:] + y[:-1]) / 2
    source = volume * heat(*np.meshgrid(x, z, centres, indexing="ij"))
    rise, flat = np.zeros_like(volume), np.zeros(volume.shape[:2])
    flows = along, across, 0 * rise, leaving, source, 0 * rise, 0 * rise
    spacing = np.diff([0, *centres, 1])[None, None]
    metric = np.diff(x), np.diff(z), 0, conduction * volume.sum(axis=2), spacing
    energy.sweep(*flows, *metric, flat.astype(np.int64), np.zeros((1, count)), flat, 0.0, rise)
    return rise, np.meshgrid(x, z, centres, indexing="ij"), volume


def _orders(errors):
    return [math.log2(a / b) for a, b in itertools.pairwise(errors)]


def test_oblique_convection_is_of_second_order():
    def heat(x, z, _):  # of T = sin(x)^2 sin(z)^2, with a velocity of (1, 0.3)
        return np.sin(2 * x) * np.sin(z) ** 2 + 0.3 * np.sin(x) ** 2 * np.sin(2 * z)

    errors = []
    for n in (32, 64, 128):
        rise, (x, z, _), volume = _swept(n, n, 1, heat, sideways=0.3)
        errors.append(np.sum(volume * abs(rise - (np.sin(x) * np.sin(z)) ** 2)))
    assert _orders(errors) == pytest.approx([2, 2], abs=0.15)


def test_and_so_is_conduction_across_the_film():
    errors = []
    for n in (128, 256, 512):
        rise, (x, _, y), volume = _swept(n, 2, n, lambda x, z, y: np.sin(np.pi * y), conduction=0.2)
        rate = 0.2 * np.pi**2
        exact = np.sin(np.pi * y) * (1 - np.exp(-rate * x)) / rate
        errors.append(np.sum(volume * abs(rise - exact)))
    assert _orders(errors) == pytest.approx([2, 2], abs=0.15)


def test_the_layers_give_the_integrals_of_the_generalised_reynolds_equation():
    faces = layers.faces(200)
    fluidity = np.tile(np.exp(faces[1:] + faces[:-1]), (2, 2, 1))
    factors, shares = layers.profiles(fluidity, faces)
    i0, i1, i2 = (quad(lambda y, n=n: np.exp(2 * y) * y**n, 0, 1)[0] for n in range(3))
    flow = 12 * (i2 - i1**2 / i0)
    assert factors[:, 0, 0] == pytest.approx([flow, flow, 2 * (1 - i1 / i0), 1 / i0], rel=1e-4)
    assert shares[0, 0].sum(axis=0) == pytest.approx([1, 1, 1, 1, 0], abs=1e-12)
