import json
import os
import subprocess
import sys
import warnings

import pytest

import reynolds as rn
from tests.support import CASES, EXAMPLE, ROOT

TEXT = (CASES / "short-bearing.toml").read_text("utf-8").replace("30 degC", "30 °C")
TITLES = {
    "cp1250": "Łożysko ślizgowe",
    "cp1254": "Kaymalı yatağı",
    "mac-roman": "Palier à gorge",
    "gbk": "滑动轴承",
    "cp1251": "Подшипник",
}


def write(path, title, encoding):
    micro = "μ" if encoding == "gbk" else "µ"
    text = TEXT.replace(EXAMPLE.title, title).replace("20 um", f"20 {micro}m")
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize(("encoding", "title"), [*TITLES.items(), ("gbk", "A"), ("cp1250", "Wał")])
def test_a_guess_is_told_of_and_its_advice_works(tmp_path, encoding, title):
    path = write(tmp_path / "a.toml", title, encoding)
    with pytest.warns(UnicodeWarning, match="a.toml: is not UTF-8.*--encoding"):
        guessed = rn.read_case(path)
    assert guessed.replace({"title": EXAMPLE.title}) == EXAMPLE  # the units survive any guess
    with warnings.catch_warnings(action="error"):
        assert rn.read_case(path, encoding=encoding) == EXAMPLE.replace({"title": title})


def test_signs_that_the_windows_pages_share_are_no_guess(tmp_path):
    with warnings.catch_warnings(action="error"):
        assert rn.read_case(write(tmp_path / "a.toml", EXAMPLE.title, "cp1250")) == EXAMPLE


@pytest.mark.parametrize(("encoding", "advice"), [("klingon", "not known"), ("utf-8", "line 1 is")])
def test_an_encoding_that_cannot_be_right_is_refused(tmp_path, encoding, advice):
    with pytest.raises(rn.InputError, match=advice):
        rn.read_case(write(tmp_path / "a.toml", "Wał", "cp1250"), encoding=encoding)


def test_the_encoding_reaches_every_file_that_is_not_unicode(run, tmp_path):
    (tmp_path / "p.csv").write_bytes("name,load [N]\nWał,500\n".encode("cp1250"))
    (tmp_path / "s.csv").write_bytes("Zużycie\nangle [°],depth [µm]\n0,0\n9,1\n".encode("cp1250"))
    text = write(tmp_path / "a.toml", "Łoże", "utf-8").read_text("utf-8")
    text = text.replace("[bearing]", '[bearing]\nshape = "s.csv"') + '[sweep]\nPoints = "p.csv"'
    (tmp_path / "a.toml").write_text(text, "utf-8")
    flags = ("--json", "--workers", "1", "--set", "grid=32x8")
    assert run("sweep", "a.toml", *flags)[2].count("is not UTF-8") == 2
    _, out, err = run("sweep", "a.toml", *flags, "--encoding", "cp1250")
    assert "UTF-8" not in err
    assert all(json.dumps(word) in out for word in ("Wał", "Łoże"))
    with warnings.catch_warnings(action="error", category=UnicodeWarning):
        assert rn.read_shape("s.csv", encoding="cp1250").depth.max() == 1e-6
        assert rn.sweep(EXAMPLE, points="p.csv", encoding="cp1250").case_at(0).title == "Wał"


def test_the_encoding_reaches_a_shaft_and_its_cases(tmp_path):
    write(tmp_path / "a.toml", "Łoże", "cp1250")
    text = 'title = "Wał"\nsegments = [{length = "1 m", diameter = "40 mm"}]\n'
    text += 'supports = [{position = "0 m", case = "a.toml"}, {position = "1 m"}]\n'
    (tmp_path / "b.toml").write_bytes(f'{text}operation = {{speed = "900 rpm"}}'.encode("cp1250"))
    with warnings.catch_warnings(action="error"):
        assert rn.read_shaft(tmp_path / "b.toml", encoding="cp1250").title == "Wał"


def test_redirected_output_is_utf8_in_any_locale(tmp_path):
    case = EXAMPLE.replace({"title": "Łożysko é 轴承"})
    rn.write_archive(rn.solve(case), tmp_path / "a.h5")
    with (tmp_path / "a.toml").open("wb") as file:
        subprocess.run(
            [sys.executable, "-m", "reynolds", "show", tmp_path / "a.h5", "--case"],
            stdout=file,
            cwd=ROOT,
            env=os.environ | {"PYTHONIOENCODING": "cp1252"},
            check=True,
        )
    assert case.title in (tmp_path / "a.toml").read_text("utf-8")
