"""Units are read by their grammar. The sizes here come from the units' definitions."""

import math

import pytest

from reynolds import InputError
from reynolds.schema.values import TYPED, Measure
from reynolds.units import kinds

G, INCH, POUND = 9.80665, 0.0254, 0.45359237
PSI = POUND * G / INCH**2

SPELLINGS = [
    (kinds.VISCOSITY, 1e6, "Nsec/mm2; N-s/mm2; N·s·mm⁻²; newton seconds per sq. mm"),
    (kinds.VISCOSITY, PSI, "lb-s/in2; lb • s/in2; lb.sec/sq.in; psi-s; lb_f s/in²; reyns"),
    (kinds.VISCOSITY, G, "kgf.s/m2; kp s/m²; kg-sec/m2"),
    (kinds.VISCOSITY, 0.1, "dyne-s/cm2; g/cm.s; dPa s"),
    (kinds.VISCOSITY, POUND / 12 / INCH / 3600, "lb/ft.hr; lbm/(ft h)"),
    (kinds.KINEMATIC_VISCOSITY, 1e-6, "mm2/sec; mm² s⁻¹; centi-stokes; cS"),
    (kinds.DENSITY, 1e3, "gm/cc; gms/cm3; t/m3; kg/ltr; grams per cubic centimetre"),
    (kinds.SPECIFIC_HEAT, 4184, "kcal/kg°C; kcal/kg/°C; cal/g-K; kcal/kg grd"),
    (kinds.SPECIFIC_HEAT, 4186.8, "Btu/lb-°F; BTU/lbm·R"),
    (kinds.HEAT_TRANSFER, 4184 / 3600, "kcal/m²h°C; kcal/hr/m2/°C"),
    (kinds.CONDUCTIVITY, 1, "W/mK; W/m-K; W m-1 K-1"),
    (kinds.FLOW, 1e-3 / 60, "dm³/min; litres per minute; lit/min"),
    (kinds.PRESSURE, 1e4 * G, "kp/cm²; kg/cm2g; atü; ksc"),
    (kinds.PRESSURE, 1e3, "kPag; kPa(g); kPa gauge; kN/sq.m"),
    (kinds.FORCE, 1e3 * G, "tonnes; t; tonne-force; Mp; metric tons"),
    (kinds.FORCE, 2240 * POUND * G, "long tons"),
    (kinds.MOMENT, G / 100, "kgf-cm; kpcm"),
    (kinds.ROTATION, math.tau / 60, "r.p.m.; revs per minute; rev min-1"),
    (kinds.LENGTH, 1e-6, "µ; micrometres"),
    (kinds.NUMBER, 1e-3, "‰; per mille; o/oo; mm/m; mil/in"),
    (kinds.PER_DEGREE, 1.8, "in/in/°F; per deg F"),
    (kinds.TEMPERATURE, (2 + 459.67) / 1.8 / 2, "oF; deg. F; degrees Fahrenheit; F°"),
]


@pytest.mark.parametrize(
    ("kind", "size", "unit"),
    [(kind, size, unit) for kind, size, units in SPELLINGS for unit in units.split("; ")],
)
def test_a_unit_as_an_engineer_types_it(kind, size, unit):
    assert Measure(kind).read(f"2 {unit}", TYPED) == pytest.approx(2 * size, rel=1e-6)


@pytest.mark.parametrize(
    "number", ["3.3 × 10^-6", "3.3x10-6", "3,3·10⁻⁶", "3.3 * 10**-6", "3.3 X 10^(−6)", "33 10^-7"]
)
def test_a_power_of_ten_as_it_is_printed(number):
    assert Measure(kinds.VISCOSITY).read(f"{number} reyn", TYPED) == pytest.approx(3.3e-6 * PSI)


@pytest.mark.parametrize("unit", ["Saybolt", "Saybolt seconds", "sec Saybolt", "S.U.S."])
def test_saybolt_by_its_name(unit):
    found = Measure(kinds.KINEMATIC_VISCOSITY).read(f"150 {unit}", TYPED)
    assert found == pytest.approx((0.22 * 150 - 135 / 150) * 1e-6, rel=0.01)


@pytest.mark.parametrize(
    ("kind", "text", "advice", "followed", "value"),
    [
        (kinds.FORCE, "2 tons", "write tonne, short ton or", "2 short ton", 4e3 * POUND * G),
        (kinds.PRESSURE, "3 bara", "subtract the ambient .* in bar$", "2 bar", 2e5),
        (kinds.MASS, "2 MG", "its own letter case", "2 Mg", 2e3),
        (kinds.SLOPE, "2 mils", "not a unit of angle; convert the value to mrad", "2 mrad", 2e-3),
        (kinds.DENSITY, "30 °API", "convert the value to kg/m.3", "876 kg/m^3", 876),
    ],
)  # fmt: skip
def test_a_unit_in_doubt_is_refused_with_a_fix_that_works(kind, text, advice, followed, value):
    with pytest.raises(InputError, match=advice):
        Measure(kind).read(text, TYPED)
    assert Measure(kind).read(followed, TYPED) == pytest.approx(value)


@pytest.mark.parametrize(
    ("kind", "text", "word"), [(kinds.MASS, "1 ton", "2000 lb"), (kinds.ANGLE, "90 grad", "400")]
)
def test_a_word_with_several_meanings_is_read_with_a_warning(kind, text, word):
    with pytest.warns(UserWarning, match=word):
        Measure(kind).read(text, TYPED)
