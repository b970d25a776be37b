import csv
import fcntl
import shutil
import tomllib

import h5py
import numpy as np
import pytest
import xarray

import reynolds as rn
from reynolds.files import archive, layout
from tests.support import CASES, EXAMPLE, ROOT, TWO_GROOVE

VARY = {"operation.speed": "3000 rpm;1000 rpm;0 rpm", "lubricant.grade": "SAE 10;SAE 30"}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("archive") / "map.h5"
    rn.sweep(EXAMPLE, VARY, archive=path, fields=True)
    return path


def test_xarray_finds_labelled_axes_and_units(path):
    with xarray.open_dataset(path) as data:
        assert data.minimum_film.dims == ("operation.speed", "lubricant.grade")
        assert data.stiffness.dims[2:] == ("force", "motion")
        assert (data["operation.speed"].units, data.peak_pressure.units) == ("rad/s", "Pa")
        assert all("units" in item.attrs for item in data.variables.values())
        point = data.sel({"lubricant.grade": "SAE 30", "force": "y", "motion": "x"}).isel(
            {"operation.speed": 1}
        )
        alone = rn.solve(
            EXAMPLE.replace({"operation.speed": "1000 rpm", "lubricant.grade": "SAE 30"})
        )
        assert point.stiffness == alone.stiffness[1, 0]
        assert point.pressure.max() == alone.fields.pressure.max()
    assert rn.read_archive(path).select({"grade": "SAE 10"}).to_xarray().load_error.shape == (3,)


def test_fields_are_chunked_and_compressed(path):
    with h5py.File(path) as root:
        assert (root["pressure"].compression, root["pressure"].chunks[:2]) == ("gzip", (1, 1))


def test_one_solve_comes_back_whole_with_its_grid_as_axes(tmp_path):
    result = rn.solve(rn.read_case(CASES / "worn.toml").replace({"model.cavitation": "elrod"}))
    rn.write_archive(result, tmp_path / "one.h5")
    stored = rn.read_archive(tmp_path / "one.h5").result_at()
    assert stored.to_dict() == result.to_dict()
    np.testing.assert_equal(vars(stored.fields), vars(result.fields))
    assert rn.solve(stored.case).minimum_film == result.minimum_film
    with xarray.open_dataset(tmp_path / "one.h5") as data:
        assert (data.pressure.dims, data.along.units) == (("along", "across"), "rad")


def test_runs_of_points_land_in_the_right_places(monkeypatch):
    monkeypatch.setattr(layout, "_BLOCK_BYTES", 0)
    case = EXAMPLE.replace({"numerics.grid": [16, 4]})
    table = rn.sweep(
        case, {"load": [100.0, 200.0, 300.0], "speed": "1..3 krpm:5", "length": "8..12 mm:3"}
    )
    np.testing.assert_allclose(
        table["mean_pressure"], table["operation.load"] / 0.04 / table["bearing.length"]
    )
    np.testing.assert_allclose(
        table["power_loss"] / table["friction_torque"], table["operation.speed"]
    )


def test_format_1_stays_readable():
    """These two files are never made again."""
    table = rn.read_archive(ROOT / "tests" / "data" / "format-1-sweep.h5")
    assert table.case.bearing == EXAMPLE.bearing
    assert table["status"].tolist() == [["solved", "solved"], ["no solution", "no solution"]]
    assert table.axes["model.cavitation"].tolist() == ["gumbel", "elrod"]
    assert table.result_at(0, 0).peak_pressure == pytest.approx(7.038e6, rel=1e-3)
    assert table.result_at(0, 1).fields.fill_fraction.max() == 1
    one = rn.read_archive(ROOT / "tests" / "data" / "format-1-solve.h5").result_at()
    assert (one.case, one.convergence.tolerance_met) == (TWO_GROOVE, True)
    assert one.stiffness[1, 0] == pytest.approx(-187.5e6, rel=1e-3)


def test_a_file_that_is_cut_off_foreign_or_newer_gets_a_clear_message(path, tmp_path):
    bad = tmp_path / "bad.h5"

    def refused(advice):
        with pytest.raises(rn.InputError, match=f"bad.h5: .*{advice}"):
            dict(rn.read_archive(bad))

    refused("cannot be read")
    for content, advice in (
        (b"speed,load", "not an HDF5 file"),
        (path.read_bytes()[:60_000], "cut off"),
    ):
        bad.write_bytes(content)
        refused(advice)
    h5py.File(bad, "w").close()
    refused("not one that reynolds wrote")
    shutil.copy(path, bad)
    with h5py.File(bad, "r+") as root:
        place = root["minimum_film"].id.get_chunk_info(0).byte_offset
    with bad.open("r+b") as file:
        file.seek(place + 20)
        file.write(b"\x55\xaa")
    refused("damaged")
    with h5py.File(bad, "r+") as root:
        root.attrs["format_version"] = 2
    refused("newer than this one")


def test_a_large_archive_that_is_replaced_is_not_misread(path, tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "_HELD_IN_MEMORY", 100)
    table = rn.read_archive(shutil.copy(path, tmp_path / "map.h5"))
    assert table["load"][0, 0] == 600
    rn.write_archive(rn.solve(EXAMPLE), tmp_path / "map.h5", force=True)
    with pytest.raises(rn.InputError, match="has changed"):
        table["load"]


def test_a_large_archive_is_read_where_it_cannot_be_locked(path, monkeypatch):
    monkeypatch.setattr(archive, "_HELD_IN_MEMORY", 100)
    with path.open("rb+") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert rn.read_archive(path)["load"][0, 0] == 600


def test_csv_has_units_in_its_header_and_keeps_text_as_text(tmp_path):
    table = rn.sweep(
        EXAMPLE,
        points=[{"title": '=HYPERLINK("x"), ü', "speed": "2000 rpm"}, {"title": "b", "speed": 0}],
    )
    rn.export_csv(table, tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        solved, failed = csv.DictReader(file)
    assert solved["title"] == '\'=HYPERLINK("x"), ü'
    assert float(solved["minimum_film [um]"]) == pytest.approx(3.329, rel=1e-3)
    # An error is a difference of temperatures, so its unit brings no offset.
    assert 0 < float(solved["peak_temperature_error [degC]"]) < 0.1
    assert float(solved["stiffness_yx [MN/m]"]) == pytest.approx(table["stiffness"][0, 1, 0] / 1e6)
    assert (failed["status"], failed["minimum_film [um]"]) == ("no solution", "")


def test_a_ross_bearing_has_its_coefficients_over_rising_speed(path, tmp_path):
    table = rn.sweep(TWO_GROOVE, {"speed": "3000 rpm;1500 rpm"})
    rn.export_ross(table, tmp_path / "bearing.toml", node=4, tag="left")
    element = tomllib.loads((tmp_path / "bearing.toml").read_text())["BearingElement_left"]
    assert (element["n"], element["tag"]) == (4, "left")
    assert element["speed"] == pytest.approx([50 * np.pi, 100 * np.pi])
    assert [element["kyx"][1], element["cyy"][1]] == pytest.approx([-187.5e6, 1096e3], rel=2e-3)
    whole = rn.read_archive(path)
    for part, advice in (
        (whole, "fix the others"),
        (whole.select({"grade": "SAE 10"}), "there are none at 0 rpm"),
    ):
        with pytest.raises(rn.InputError, match=advice):
            rn.export_ross(part, tmp_path / "other.toml")


def test_a_table_in_memory_can_be_stored_and_a_result_exported(tmp_path):
    table = rn.sweep(EXAMPLE, {"load": [300, 900]})
    rn.write_archive(table, tmp_path / "a.h5")
    assert rn.read_archive(tmp_path / "a.h5").to_dict() == table.to_dict()
    with pytest.raises(rn.InputError, match="a part of a table"):
        rn.write_archive(table.select({"load": 300}), tmp_path / "b.h5")

    result = table.result_at(1)
    rn.export_csv(result, tmp_path / "a.csv", units="US")
    (row,) = csv.DictReader((tmp_path / "a.csv").read_text().splitlines())
    assert float(row["minimum_film [mil]"]) == pytest.approx(result.minimum_film / 25.4e-6)
    assert row["failed_checks"] == "eccentricity_ratio"
    rn.export_ross(result, tmp_path / "a.toml")
    (element,) = tomllib.loads((tmp_path / "a.toml").read_text()).values()
    assert element["kyy"] == [result.stiffness[1, 1]]
