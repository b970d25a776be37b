"""The defaults that a report lists."""

import html
import re

import numpy as np
import pytest

import reynolds as rn
from reynolds.schema.paths import leaves
from reynolds.schema.section import given_items, reader_of
from reynolds.schema.values import Measure
from tests.support import CASES

COARSE = {"numerics.grid": [24, 6]}


def read(name, **changes):
    return rn.read_case(CASES / f"{name}.toml").replace(COARSE | changes)


def listed(subject, folder):
    """The inputs of a report by their dotted keys: the value, and "default" or nothing."""
    rn.write_report(subject, folder / "a.html")
    page = (folder / "a.html").read_text(encoding="utf-8")
    found, table = {}, ""
    for row in re.findall("<tr.*</tr>", re.search("<h2>Inputs.*?</table>", page, re.S)[0]):
        key, *cells = map(html.unescape, re.findall("<t[hd].*?>(.*?)</t[hd]>", row))
        if cells:
            found[f"{table}.{key}"] = tuple(cells)
        else:
            table = key.lower()
    return found


def test_those_of_tilting_pads(tmp_path):
    found = listed(rn.solve(read("tilting-pad", thermal=None)), tmp_path)
    assert found["bearing.preload"] == ("0.5", "")
    for key, value in {
        "bearing.offset": "0.5",
        "bearing.pivot_stiffness": "rigid",
        "model.thermal": "lumped",
        "model.carry_over": "0.8",
        "lubricant.density": "860 kg/m^3",
        "lubricant.specific_heat": "2000 J/(kg K)",
        "lubricant.viscosity_index": "100",
    }.items():
        assert found[key] == (value, "default")


@pytest.mark.parametrize(
    "case",
    [
        read("two-groove"),
        read("multilobe"),
        read("tilting-pad", thermal="adiabatic"),
        read("thrust"),
        read("slider", thermal="conjugate"),
        read("design", mixed_lubrication=True, speed=10.0, thermal="isothermal"),
        read("partial", area=0.1, ambient_temperature=300.0),
    ],
    ids=lambda case: case.bearing.type,
)
@pytest.mark.slow
def test_a_number_is_listed_if_and_only_if_the_answer_depends_on_it(case, tmp_path):
    result = rn.solve(case)
    found = listed(result, tmp_path)

    def is_the_same(changes):
        # `mixing` also sets where the iteration of a field starts, and so just where that stops.
        noise = 1e-4 if "model.mixing" in changes and case.model.thermal == "adiabatic" else 1e-9
        values = rn.solve(case.replace(changes)).values
        return all(
            value is None or np.allclose(values[name], value, rtol=noise, atol=0)
            for name, value in result.values.items()
        )

    for path, holder, key in leaves(case):
        value, is_given = getattr(holder, key), key in dict(given_items(holder))
        if isinstance(value, float) and value and not is_given and not path.startswith("limits"):
            try:
                matters = not is_the_same({path: 0.97 * value})
            except rn.InputError:  # this model takes no other value
                matters = False
            assert (path in found) == matters, path
        elif value is None and path in found and found[path][0][0].isdigit():
            assert isinstance(reader_of(type(holder), key), Measure)
            assert is_the_same({path: found[path][0]}), path


def test_a_sweep_lists_those_that_any_of_its_models_reads(tmp_path):
    table = rn.sweep(read("thrust"), {"thermal": ["isothermal", "lumped"]}, workers=1)
    found = listed(table, tmp_path)
    assert (found["model.carry_over"], "model.thermal" in found) == (("0.8", "default"), False)


def test_those_of_a_shaft(tmp_path):
    shaft = rn.read_shaft(CASES / "shafts" / "pulley-and-pinion.toml")
    found = listed(rn.shaft.solve(shaft), tmp_path)
    assert found["material.elastic_modulus"] == ("210 GPa", "default")
    assert found["strength.allowable_shear"] == ("40 MPa", "default")
    assert not {"pulleys.1.tension_ratio", "gears.1.pressure_angle", "strength.theory"} & {*found}
