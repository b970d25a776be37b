"""Seeded random inputs to the parts that read what people write."""

import math

import numpy as np
import pytest

import reynolds as rn
from reynolds.files.points import read_points
from reynolds.schema.values import TYPED, Measure
from reynolds.studies.inputs import Inputs
from reynolds.units import kinds
from tests.support import CASES, EXAMPLE
from validation.robustness import FAMILIES, pick, random_case

UNITS = [
    (kinds.LENGTH, {"mm": 1e-3, "MM": 1e-3, "µm": 1e-6, "in": 0.0254, "mil": 2.54e-5}),
    (kinds.ROTATION, {"rpm": math.pi / 30, "1/min": math.pi / 30, "Hz": math.tau, "rad/s": 1}),
    (kinds.FORCE, {"N": 1, "kN": 1e3, "lb": 4.4482216152605, "kgf": 9.80665}),
    (kinds.PRESSURE, {"bar": 1e5, "MPa": 1e6, "N/mm²": 1e6, "psi": 6894.757293168}),
]


def test_a_quantity_reads_back_however_it_is_written():
    random = np.random.default_rng(1)
    for _ in range(3000):
        kind, units = UNITS[random.integers(len(UNITS))]
        unit, number = (
            pick(random, *units),
            round(random.uniform(-1, 1) * 10 ** random.integers(0, 7), 2),
        )
        text = pick(
            random,
            f"{number:.2f}",
            f"{number:.2f}".replace(".", ","),
            f"{number:,.2f}",
            f"{number:,.2f}".replace(",", pick(random, " ", "\u00a0", "\u202f")),
            f"{number:.10e}",
            f"{number:+.2f}".replace("-", "\u2212"),
        )
        typed = pick(random, "", " ") + text + pick(random, " ", "  ", "\u00a0") + unit
        assert Measure(kind).read(typed, TYPED) == pytest.approx(number * units[unit]), typed


def test_noise_is_a_finite_number_or_is_refused():
    random, read = np.random.default_rng(2), 0
    parts = [*"0123456789" * 2, *".,-+e/ ^*()°%_'", "mm", "m", "in", "**", "9e999", "nan", "__x__"]
    for _ in range(3000):
        typed = "".join(random.choice(parts, random.integers(1, 7))) + pick(random, "", " mm")
        try:
            value = Measure(kinds.LENGTH).read(typed, TYPED)
        except rn.InputError:
            continue
        read += 1
        assert math.isfinite(value), typed
    assert read > 100


@pytest.mark.parametrize("seed", range(60))
def test_a_table_reads_back_however_it_is_saved(tmp_path, seed):
    random = np.random.default_rng(seed)
    values = random.uniform([100, 0.1], [9000, 9], (random.integers(1, 9), 2)).round(2)
    between = pick(random, ",", ";", "\t")
    mark = "." if between == "," else pick(random, ".", ",")
    header = pick(random, ("speed [rpm]", "load [kN]"), ("Speed (RPM)", " LOAD (kN) "))
    rows = [header, *([f"{x:.2f}".replace(".", mark) for x in row] for row in values)]
    quote = pick(random, "{}", '"{}"')
    lines = [between.join(map(quote.format, row)) for row in rows]
    lines.insert(random.integers(1, len(lines) + 1), pick(random, "", between))
    text = pick(random, "\n", "\r\n").join([*pick(random, [], ["Prüfstand 2", ""]), *lines])
    path = tmp_path / "points.csv"
    path.write_bytes(text.encode(pick(random, "utf-8", "utf-8-sig", "utf-16", "cp1252")))
    found = np.transpose([column.values for column in read_points(path, Inputs(EXAMPLE))])
    assert found == pytest.approx(values * [math.pi / 30, 1e3])


@pytest.mark.parametrize("family", FAMILIES)
def test_a_case_comes_back_from_its_file_to_the_last_bit(tmp_path, family):
    for seed in range(15):
        random = np.random.default_rng(seed)
        title = "".join(random.choice(list("a\"'\\#=[]{}$<é漢 "), 12))
        case = random_case(family, random).replace({"title": title})
        rn.write_case(case, tmp_path / "case.toml", force=True)
        assert rn.read_case(tmp_path / "case.toml") == case


def test_every_case_in_the_folder_comes_back_too(tmp_path):
    for path in CASES.glob("*.toml"):
        rn.write_case(case := rn.read_case(path), tmp_path / path.name)
        assert rn.read_case(tmp_path / path.name) == case
