"""The file for ROSS. `make validate-export` runs it in ROSS itself."""

import tomllib

import numpy as np
import pytest

import reynolds as rn
from tests.support import TWO_GROOVE


@pytest.fixture(scope="module")
def table():
    return rn.sweep(TWO_GROOVE, {"speed": "3000 rpm;1500 rpm"})


def exported(table, path, **options):
    rn.export_ross(table, path, **options)
    (element,) = tomllib.loads(path.read_text("utf-8")).values()
    return element


def test_the_speeds_are_the_shafts_for_ross_3_and_frequencies_for_ross_2(table, tmp_path):
    new = exported(table, tmp_path / "new.toml", tag="left")
    assert new.pop("speed") == pytest.approx([50 * np.pi, 100 * np.pi])
    old = exported(table, tmp_path / "old.toml", tag="left", ross_version=2)
    assert old.pop("frequency") == pytest.approx([50 * np.pi, 100 * np.pi])
    assert new == old


def test_default_tags_differ_by_file_or_by_node(table, tmp_path):
    tags = {
        exported(table, tmp_path / name, node=node, force=True)["tag"]
        for name, node in (("a.toml", 0), ("b.toml", 0), ("a.toml", np.int64(6)))
    }
    assert len(tags) == 3


def test_reverse_rotation_keeps_its_sign_and_is_the_mirror_image(tmp_path):
    table = rn.sweep(TWO_GROOVE, {"speed": "-1500 rpm;-3000 rpm"})
    element = exported(table, tmp_path / "reverse.toml")
    assert element["speed"] == pytest.approx([-100 * np.pi, -50 * np.pi])
    # An independent solution at +3000 rpm, with the signs of its cross terms changed. As in the
    # validation, each is held to 0.2 % of its matrix's largest.
    for letter, mirrored in (
        ("k", [82.8e6, -7.8e6, 187.5e6, 207.4e6]),
        ("c", [252e3, 294e3, 294e3, 1096e3]),
    ):
        written = [element[letter + part][0] for part in ("xx", "xy", "yx", "yy")]
        assert written == pytest.approx(mirrored, abs=2e-3 * max(mirrored))


@pytest.mark.parametrize(
    "options", [{"ross_version": 1}, {"ross_version": "3.1"}, {"node": -1}, {"node": 1.5}]
)
def test_an_option_that_ross_cannot_take_is_refused(table, tmp_path, options):
    with pytest.raises(rn.InputError, match=f"{next(iter(options))}: must be"):
        rn.export_ross(table, tmp_path / "bad.toml", **options)
    assert not list(tmp_path.iterdir())
