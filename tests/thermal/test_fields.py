"""The `adiabatic` and `conjugate` models, through `solve`."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import reynolds as rn
from tests.support import CASES, EXAMPLE, MODELS, TWO_GROOVE, at, changed, solved
from validation import coverage, robustness

FIELDS = ["adiabatic", "conjugate"]
WARM = changed(TWO_GROOVE, operation={"supply_temperature": "40 degC"})
PADS = rn.read_case(CASES / "tilting-pad.toml")
OIL = {"reference_temperature": "40 degC", "temperature_coefficient": 0.03}


@pytest.mark.parametrize("thermal", FIELDS)
@pytest.mark.parametrize(
    "name", ["short-bearing", "fed-groove", "tilting-pad", "thrust", "slider", "hydrostatic-pad"]
)
def test_the_power_lost_is_the_heat_carried_off(name, thermal):
    result = solved(rn.read_case(CASES / f"{name}.toml"), model={"thermal": thermal})
    assert result.heat_carried_by_oil > 0
    assert robustness.reported_heat_imbalance(result) < 1e-3
    assert result.peak_temperature >= result.outlet_temperature - 1e-6
    assert result.errors["peak_temperature"] > 0


@pytest.mark.parametrize("thermal", FIELDS)
@pytest.mark.parametrize("cavitation", MODELS)
def test_a_constant_viscosity_gives_the_isothermal_pressures(cavitation, thermal):
    case = changed(WARM, operation=at(0.6, 0.8), numerics={"grid": [48, 12]})
    cold = solved(case, model={"cavitation": cavitation})
    thermal = solved(case, model={"cavitation": cavitation, "thermal": thermal})
    assert thermal.peak_temperature > 320
    assert thermal.fields.pressure == pytest.approx(
        cold.fields.pressure, abs=1e-9 * cold.peak_pressure
    )


def test_a_wide_adiabatic_slider_warms_as_the_one_dimensional_equation_says():
    length, outlet, taper, speed, viscosity = 0.05, 3e-5, 3e-5, 10.0, 0.02
    result = rn.solve(
        rn.Case(
            bearing={
                "type": "slider",
                "length": length,
                "width": 50 * length,
                "taper_height": taper,
            },
            lubricant={"viscosity": viscosity},
            operation={"sliding_speed": speed, "minimum_film": outlet, "supply_temperature": 300},
            model={"thermal": "adiabatic"},
            numerics={"tolerance": 1e-3},
        )
    )
    level = 2 * outlet * (outlet + taper) / (2 * outlet + taper)  # the film where dp/dx = 0

    def heat(x):
        film = outlet + taper * (1 - x / length)
        return viscosity * speed**2 / film * (1 + 3 * (1 - level / film) ** 2)

    rise = quad(heat, 0, length)[0] / (860 * 2000 * speed * level / 2)
    middle = np.argmin(abs(result.fields.across))
    assert result.fields.temperature[-1, middle] - 300 == pytest.approx(rise, rel=2e-3)


def test_a_wide_slider_between_cold_walls_has_the_parabola_of_couette_flow():
    """So slow that convection is nothing: the peak is mu U^2 / (8 k) above both walls."""
    result = rn.solve(
        rn.Case(
            bearing={"type": "slider", "length": 1.0, "width": 1.0, "taper_height": 1e-8},
            lubricant={"viscosity": 100.0, "thermal_conductivity": 0.125},
            operation={"sliding_speed": 0.05, "minimum_film": 1e-4, "supply_temperature": 300},
            housing={
                "thickness": 1e-4,
                "thermal_conductivity": 2000,
                "heat_transfer_coefficient": 1e6,
            },
            model={"thermal": "conjugate"},
        )
    )
    assert result.peak_temperature - 300 == pytest.approx(0.25, rel=0.01)
    assert result.heat_through_housing == pytest.approx(result.power_loss / 2, rel=0.02)


def test_a_bush_conducts_as_a_thick_cylinder_does():
    housing = {"thickness": 0.01, "thermal_conductivity": 5, "heat_transfer_coefficient": 200}
    long, model = {"length": 8.0}, {"thermal": "conjugate", "carry_over": 0}
    result = solved(WARM, bearing=long, operation=at(0.5), housing=housing, model=model)
    fields = result.fields
    lining = fields.lining_temperature - 313.15
    mean = np.trapezoid(np.trapezoid(lining, fields.across), fields.along) / (math.tau * 8)
    resistance = (math.log(0.06 / 0.05) / 5 + 1 / (200 * 0.06)) / (math.tau * 8)
    assert result.heat_through_housing == pytest.approx(mean / resistance, rel=0.01)


def test_a_lining_that_conducts_less_runs_hotter_down_to_a_polymer():
    case = changed(WARM, lubricant=OIL, model={"thermal": "conjugate"})
    peaks = [
        solved(case, housing={"thermal_conductivity": k}).peak_lining_temperature
        for k in (250, 5, 0.25)
    ]
    assert peaks[0] < peaks[1] < peaks[2]


def test_more_oil_carried_over_is_hotter():
    peaks = [
        solved(
            WARM, lubricant=OIL, model={"thermal": "adiabatic", "carry_over": share}
        ).peak_temperature
        for share in (0, 0.5, 1)
    ]
    assert peaks[0] + 1 < peaks[1] < peaks[2] - 1


def test_a_warm_shaft_takes_up_clearance_as_if_it_had_been_made_so():
    case = changed(
        WARM,
        lubricant=OIL,
        model={"thermal": "conjugate"},
        operation={"shaft_temperature": "60 degC"},
    )
    grown = solved(case, housing={"shaft_thermal_expansion": 1e-5})
    assert grown.clearance_change == pytest.approx(-0.05 * 1e-5 * 40)
    made = solved(case, bearing={"radial_clearance": 80e-6})
    assert grown.minimum_film == pytest.approx(made.minimum_film, rel=2e-3)
    assert grown.peak_lining_temperature == pytest.approx(made.peak_lining_temperature, abs=0.1)


@pytest.mark.parametrize("thermal", ["lumped", *FIELDS])
@pytest.mark.parametrize("cavitation", ["swift-stieber", "elrod"])
def test_no_more_oil_cools_the_pads_than_is_supplied(cavitation, thermal):
    flooded = changed(PADS, model={"cavitation": cavitation, "thermal": thermal})
    short = solved(flooded, operation={"supply_flow": 2e-5})
    assert 860 * 2000 * 2e-5 * short.temperature_rise == pytest.approx(short.power_loss, rel=1e-3)
    assert short.peak_temperature > rn.solve(flooded).peak_temperature + 3


def test_pads_stand_in_the_oil_that_leaves_unless_their_bath_is_given():
    found = solved(PADS, model={"thermal": "conjugate"}, operation={"supply_flow": 2e-4})
    assert found.heat_through_housing == 0
    assert 860 * 2000 * 2e-4 * found.temperature_rise == pytest.approx(found.power_loss, rel=1e-3)
    given = solved(found.case, housing={"ambient_temperature": found.outlet_temperature})
    assert given.peak_lining_temperature == pytest.approx(found.peak_lining_temperature, abs=0.01)


def test_a_shaft_that_outgrows_its_bush_seizes():
    with pytest.raises(rn.NoSolutionError, match="seizes"):
        solved(EXAMPLE, model={"thermal": "conjugate"}, housing={"shaft_thermal_expansion": 2e-4})


@pytest.mark.parametrize("change", [{"turbulence": "constantinescu"}, {"heat_to_oil": 0.8}])
def test_what_the_conjugate_model_cannot_do_is_refused(change):
    with pytest.raises(rn.InputError, match=next(iter(change))):
        changed(EXAMPLE, model={"thermal": "conjugate", **change})


def test_random_hot_cases_converge():
    tally = robustness.examine(robustness.HOT, 6)
    assert (tally.solved, tally.faults) == (6, [])


def test_no_oil_runs_back_into_a_part_full_film():
    """Gümbel's pressure ahead of the groove would flush the hot wall there, off and on."""
    case = robustness.hot_case(np.random.default_rng(94))
    result = rn.solve(case.replace({"numerics.tolerance": 0.1}))
    assert len(result.convergence.grids) >= 3
    assert robustness.reported_heat_imbalance(result) < 1e-3


def test_the_shafts_temperature_settles_under_a_thick_fast_film():
    bearing = {"diameter": 0.27, "length": 0.16, "radial_clearance": 3.1e-4, "preload": 0.65}
    operation = {"speed": "2500 rpm", "load": 6000}
    result = solved(PADS, bearing=bearing, operation=operation, model={"thermal": "conjugate"})
    assert 313.15 < result.shaft_temperature < result.peak_temperature
    assert result.convergence.thermal_passes < 15 * len(result.convergence.grids)


def test_a_pad_that_neither_carries_nor_idles_is_held_and_warned_of():
    """The warm oil gives a parallel pad some pressure, so its force jumps as it begins to carry."""
    case = rn.Case(
        bearing={
            "type": "tilting-pad",
            "diameter": 0.1482704,
            "length": 0.0445116,
            "radial_clearance": 1.248597e-4,
            "pads": 5,
            "pad_arc": 0.9430367,
            "preload": 0.1383123,
            "first_pad_angle": 1.3698515,
        },
        lubricant={"grade": "ISO VG 32"},
        operation={
            "speed": 143.7574,
            "load": 6613.296,
            "load_direction": 4.8592607,
            "supply_temperature": 306.8593,
        },
        model={"cavitation": "swift-stieber", "thermal": "conjugate"},
    )
    with pytest.warns(rn.ModelWarning, match="may flutter"):
        result = rn.solve(case)
    assert robustness.force_imbalance(result) < 5e-3
    assert result.pad_load[4] < 2e-3 * result.load


def test_a_thrust_pad_in_reverse_counts_from_its_own_inlet():
    flat = {"taper_height": None, "taper_fraction": None, "thermal": "conjugate"}
    case = rn.read_case(CASES / "thrust.toml").replace(flat | {"offset": 0.6})
    forward = rn.solve(case)
    reverse = rn.solve(case.replace({"offset": 0.4, "speed": -case.operation.speed}))
    for name in ("peak_pressure_angle", "peak_lining_angle", "pad_tilt"):
        assert reverse.values[name] == pytest.approx(forward.values[name], rel=1e-3)


def test_a_starved_slider_finds_the_film_that_carries_its_load():
    changes = {"cavitation": "elrod", "thermal": "adiabatic", "supply_flow": "0.5 L/min"}
    case = rn.read_case(CASES / "slider.toml").replace(changes)
    back = rn.solve(case.replace({"load": None, "minimum_film": rn.solve(case).minimum_film}))
    assert back.load == pytest.approx(case.operation.load, rel=0.01)


def test_heat_that_is_kept_from_the_oil_goes_to_the_housing():
    result = solved(WARM, lubricant=OIL, model={"thermal": "adiabatic", "heat_to_oil": 0})
    assert result.heat_through_housing == pytest.approx(result.power_loss)


@pytest.mark.parametrize("cavitation", ["gumbel", "swift-stieber", "elrod"])
def test_the_peak_beside_a_pressurised_groove_converges(cavitation):
    changes = {"supply_pressure": "0.15 MPa", "thermal": "adiabatic", "cavitation": cavitation}
    result = rn.solve(rn.read_case(CASES / "elliptical.toml").replace(changes))
    assert result.convergence.tolerance_met
    comparison = coverage.compared(result, finer=2)
    steps = np.abs(np.diff([sample["peak_temperature"] for sample in comparison.samples]))
    assert steps[-1] < min(0.1, steps[0] / 4)
    assert comparison.misses()["peak_temperature"][0]
