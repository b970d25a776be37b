"""Tilting pads that bend under their load and their heat."""

import numpy as np
import pytest

import reynolds as rn
from tests.support import CASES, changed, solved

FILLON = rn.read_case(CASES / "fillon.toml")
RADIUS, THICKNESS, LENGTH, ARC = 0.05, 0.02, 0.07, np.radians(75)
COLD = changed(FILLON, model={"thermal": "isothermal"}).replace({"housing": None})


def test_the_bow_is_the_mean_curvature_of_a_beam_under_the_pressure():
    result = rn.solve(COLD)
    fields, middle = result.fields, RADIUS + THICKNESS / 2
    for pad, bow in enumerate(result.pad_bow):
        rows = fields.pad == np.unique(fields.pad)[pad]
        psi = fields.along[rows] - np.radians(45 + 90 * pad)
        line_load = RADIUS * np.trapezoid(fields.pressure[rows], fields.across)
        moments = []
        for section in (sections := np.linspace(-ARC / 2, ARC / 2, 400)):
            beyond = np.maximum(np.sign(section) * (psi - section), 0.0)
            moments.append(np.trapezoid(line_load * middle * np.sin(beyond), psi))
        curvature = np.trapezoid(moments, sections) / ARC / (210e9 * LENGTH * THICKNESS**3 / 12)
        assert bow == pytest.approx(curvature * middle**2, rel=5e-3)


def test_pads_that_all_bow_alike_are_rigid_pads_of_more_preload():
    centred = changed(COLD, operation={"load": 0})
    soft = solved(centred, bearing={"pad_elastic_modulus": "20 GPa"})
    preload = 1 - 78.44e-6 / (148e-6 + soft.pad_bow[0])
    rigid = solved(centred, bearing={"pad_elastic_modulus": None, "preload": preload})
    assert preload > 0.5
    assert soft.pad_load == pytest.approx(rigid.pad_load, rel=1e-3)
    assert soft.minimum_film == pytest.approx(rigid.minimum_film, rel=1e-3)
    assert soft.damping[1, 1] < rigid.damping[1, 1]


def test_the_stiffness_of_bending_pads_is_the_slope_of_their_force():
    case = changed(COLD, model={"whirl_frequency": 0}, numerics={"tolerance": 1e-4})
    less, here, more = (solved(case, operation={"load": load}) for load in (9900, 10000, 10100))
    slope = 200 / (less.displacement_y - more.displacement_y)
    assert here.stiffness[1, 1] == pytest.approx(slope, rel=3e-3)


def test_heat_opens_a_pad_as_it_does_a_cut_ring():
    """With T = A + B ln r such a ring has no stress, and its bore grows by alpha R (T - B)."""
    housing = {
        "shaft_thermal_expansion": 0,
        "edge_heat_transfer_coefficient": 0,
        "ambient_temperature": "30 degC",
    }
    case = changed(FILLON, bearing={"pad_elastic_modulus": None}, housing=housing)
    result = solved(case, operation={"load": 0})
    fields, first = result.fields, result.fields.pad == result.fields.pad[0]
    lining = np.trapezoid(fields.lining_temperature[first], fields.across)
    mean = np.trapezoid(lining, fields.along[first]) / (ARC * LENGTH)
    slope = -result.heat_through_housing / (4 * ARC * LENGTH * 50)
    grown = result.pad_bow + result.clearance_change
    assert grown == pytest.approx(12e-6 * RADIUS * (mean - 293.15 - slope), rel=3e-3)


def test_a_bearing_of_one_steel_at_one_temperature_keeps_its_shape():
    result = solved(FILLON, operation={"speed": "1 rpm", "load": 0, "supply_temperature": 370})
    assert abs(result.clearance_change) < 1e-9
    assert np.abs(result.pad_bow).max() < 1e-9


def test_a_pad_that_bends_needs_its_thickness():
    with pytest.raises(rn.InputError, match="pad_thickness: is missing"):
        changed(FILLON, bearing={"pad_thickness": None})
