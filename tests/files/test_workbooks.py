import io
import re
import zipfile

import openpyxl
import pytest

import reynolds as rn
from tests.files.test_points import read

HEADER = ["name", "load [N]"]


def book_of(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet(f"S{len(book.worksheets) + 1}")
        for row in rows:
            sheet.append(row)
    return book


def saved(book, pattern="^$", replacement=""):
    """The file's bytes, with its sheets' XML edited as another program would have written it."""
    plain, edited = io.BytesIO(), io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            target.writestr(name, re.sub(pattern, replacement, text) if "sheet" in name else text)
    return edited.getvalue()


def test_formulas_need_their_stored_values(tmp_path):
    book = book_of([["load [N]", "notes"], [100, "=1+1"], ["=A2*2"]])
    with pytest.raises(rn.InputError, match=r"row 3, load: .*no stored value; open .* save it"):
        read(tmp_path, saved(book))
    calculated = saved(book, r"(<f>A2\*2</f>)<v ?(/>|></v>)", r"\1<v>200</v>")
    assert read(tmp_path, calculated) == {"operation.load": [100, 200]}
    with pytest.raises(rn.InputError, match="a heading is a formula"):
        read(tmp_path, saved(book_of([['="load [N]"'], [100]])))


def test_a_formula_that_gave_no_text_is_an_empty_cell(tmp_path):
    book = book_of([["load [N]"], [100], ['=IF(A2>0,"",1)']])
    content = saved(book, '<c r="A3"', '<c r="A3" t="str"')
    assert read(tmp_path, content) == {"operation.load": [100]}


@pytest.mark.parametrize("stated", ["A1", "A1:B2"])
def test_a_wrong_dimension_loses_no_rows(tmp_path, stated):
    book = book_of([HEADER, ["a", 1], ["b", 2], ["c", 3]])
    content = saved(book, 'dimension ref="[^"]*"', f'dimension ref="{stated}"')
    assert read(tmp_path, content)["operation.load"] == [1, 2, 3]


def test_the_visible_sheet_is_read(tmp_path):
    book = book_of([HEADER, ["old", 1]], [["load [N]"], [2]], [["load [N]"], [3]], [["Notes"]])
    book["S1"].sheet_state, book.active = "hidden", 3
    with pytest.warns(UserWarning, match='only the sheet "S2" is read, and not "S3"$'):
        assert read(tmp_path, saved(book)) == {"operation.load": [2]}
    book["S2"].sheet_state = book["S3"].sheet_state = "hidden"
    with pytest.raises(rn.InputError, match='hidden sheet "S1"; unhide it'):
        read(tmp_path, saved(book))
    book["S1"].sheet_state = "visible"
    assert read(tmp_path, saved(book))["title"] == ["old"]


def test_numbers_are_read_as_they_are_shown(tmp_path):
    rows = [[*HEADER, "viscosity_factor [%]"], [1.5, 1.234, 0.9], [1.234, "2,5", 110]]
    book = book_of(rows)
    book["S1"]["C2"].number_format, book["S1"]["C3"].number_format = "0%", '0" %"'
    assert read(tmp_path, saved(book)) == {
        "title": ["1.5", "1.234"],
        "operation.load": [1.234, 2.5],
        "lubricant.viscosity_factor": [0.9, 1.1],
    }


def test_stored_numbers_do_not_settle_a_typed_comma(tmp_path):
    with pytest.raises(rn.InputError, match="ambiguous"):
        read(tmp_path, saved(book_of([["load [kN]"], [0.6], ["1,250"]])))
