import math

import openpyxl
import pytest

import reynolds as rn
from reynolds.files.points import read_points
from reynolds.studies.inputs import Inputs
from tests.support import EXAMPLE

CLEAN = "speed [rpm],Load (kN),supply temperature [°C]\n1500,0.6,30\n2000,1.25,42.5\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
EXPECTED = {
    "operation.speed": pytest.approx([50 * math.pi, 2000 * math.pi / 30]),
    "operation.load": [600, 1250],
    "operation.supply_temperature": [303.15, 315.65],
}


def read(tmp_path, content):
    (tmp_path / "points.csv").write_bytes(
        content if isinstance(content, bytes) else content.encode()
    )
    return {
        each.key: each.values.tolist()
        for each in read_points(tmp_path / "points.csv", Inputs(EXAMPLE))
    }


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        EUROPEAN.replace("\n", "\r\n").encode("cp1252"),
        "sep=;\n" + EUROPEAN.replace("1500", "1.500"),
        EUROPEAN.replace(";", "\t"),
        CLEAN.replace("1500", '"1,500"'),
        CLEAN.replace(",", " , ").upper(),
        "Load cases, rev. B\n\n" + CLEAN.replace("\n", ",,\n,,,\n") + "# checked\n",
        "speed,load,operation.supply_temperature\n25 Hz,600 N,86 F\n2000 rpm,1.25 kN,42.5 C\n",
        "No.,Speed,Load,Supply_temperature,Notes\n,1/min,kN,°C,\n1,1500,0.6,30,a\n2,2000,1.25,42.5,\n",
        CLEAN.replace(" [rpm]", " / rpm").replace(" (kN)", " in kN"),
    ],
)
def test_tables_as_people_save_them(tmp_path, content):
    assert read(tmp_path, content) == EXPECTED


def test_a_workbook_with_a_cover_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the pump"])
    sheet = book.create_sheet()
    for row in (
        ["Points"],
        [],
        [None, *CLEAN.split("\n")[0].split(",")],
        [None, 1500, 0.6, 30],
        [None, 2000, "1,25", 42.5],
    ):
        sheet.append(row)
    book.save(tmp_path / "points.xlsx")
    assert read(tmp_path, (tmp_path / "points.xlsx").read_bytes()) == EXPECTED


def test_one_column_with_decimal_commas(tmp_path):
    assert read(tmp_path, "load [kN]\n0,6\n1,25\n") == {"operation.load": [600, 1250]}


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (CLEAN.replace("1.25", ""), "row 3, Load: is empty"),
        (CLEAN.replace(",42.5", ""), "row 3, supply temperature: is empty"),
        (CLEAN.replace(" [rpm]", ""), "row 2, speed: 1500 has no unit"),
        (
            CLEAN.replace("Load", "Laod"),
            'Laod: is not an input that can be varied. Did you mean "operation.load"',
        ),
        (CLEAN.replace("1.25", "1,25"), "row 3: has 4 cells under 3 headings"),
        ("speed [rpm]\tload [N]\n1000\t1,500\n", "row 2, load: .* is ambiguous"),
        ("speed [rpm];load [N]\n1000;1.500\n", "row 2, load: .* is ambiguous"),
        ("load [N],Load [kN]\n1,2\n", "has two columns"),
        ("load [N]\n", "no rows"),
        ("", "no header"),
        (b"PK\x03\x04broken", "not a sound xlsx"),
    ],
)
def test_a_faulty_table_names_its_row_and_the_fix(tmp_path, content, advice):
    with pytest.raises(rn.InputError, match=advice) as refusal:
        read(tmp_path, content)
    assert "points.csv" in str(refusal.value)


def test_a_row_of_totals_is_no_point(tmp_path):
    path = tmp_path / "points.csv"
    path.write_text("name,load [N]\nidle,100\nrated,500\nTotal,600\n")
    with pytest.warns(UserWarning, match="row 4 sums up"):
        assert read_points(path, Inputs(EXAMPLE))[1].values.tolist() == [100, 500]


def test_two_tables_pasted_together_keep_all_their_rows(tmp_path):
    assert read(tmp_path, CLEAN + CLEAN)["operation.load"] == [600, 1250] * 2


def test_a_first_row_of_words_is_not_taken_for_units(tmp_path):
    found = read(tmp_path, "name,grade\nidle,SAE 10\n50% load,SAE 30\naverage,SAE 20\n")
    assert found["title"] == ["idle", "50% load", "average"]
    with pytest.raises(rn.InputError, match="row 2, speed"):
        read(tmp_path, "speed [rpm],load [N]\ntbd,tbd\n1000,5\n2000,5\n")


@pytest.mark.parametrize("more", ["# 3,3,3\n", "Total,3,3\nAverage,1.5,1.5\n"])
def test_rows_that_are_left_out_are_told_of(more, tmp_path):
    with pytest.warns(UserWarning, match="left out"):
        found = read(tmp_path, "name,speed [rpm],load [N]\na,1,1\nb,2,2\n" + more)
    assert found["title"] == ["a", "b"]
