import html
import re
import shutil
import subprocess

import pytest

import reynolds as rn
from tests.support import CASES

TITLE = "<script>document.body.remove()</script> $x^$ & {{ 7 * 7 }}"
CASE = rn.read_case(CASES / "design.toml").replace({"title": TITLE})
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
# Added to a copy of the page, in place of its ban on scripts.
PROBE = """<script>onload = () => document.title = [
  [...document.images].filter(image => image.naturalWidth > 0).length,
  document.documentElement.scrollWidth <= innerWidth, document.scripts.length,
  document.querySelector("h1").textContent].join("|")</script>"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    rn.write_report(rn.solve(CASE), path)
    return path


def headings(path):
    return re.findall("<h2>(.*)</h2>", path.read_text(encoding="utf-8"))


def test_it_has_every_part_and_needs_no_other_file(report):
    parts = [
        "Checks",
        "Inputs and drawing",
        "Results",
        "Pads",
        "The film",
        "Beside the closed forms",
        "On other models",
        "Assumptions",
    ]
    assert headings(report) == parts
    text = report.read_text(encoding="utf-8")
    assert set(re.findall(r'(?:src|href)="(.{5})', text)) == {"data:"}
    assert "<script" not in text


@pytest.mark.skipif(not CHROMIUM, reason="chromium is not installed; .ci/run installs it")
def test_a_browser_shows_and_prints_it(report, tmp_path):
    def browse(*arguments):
        flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
        command = [CHROMIUM, *flags, f"--user-data-dir={tmp_path / 'profile'}", *arguments]
        return subprocess.run(
            command, capture_output=True, text=True, timeout=120, check=True
        ).stdout

    probed = tmp_path / "probed.html"
    probed.write_text(re.sub("<meta http-equiv.*", PROBE, report.read_text("utf-8")), "utf-8")
    page = browse("--window-size=900,900", "--dump-dom", probed.as_uri())
    assert html.unescape(re.search("<title>(.*)</title>", page)[1]) == f"4|true|1|{TITLE}"
    browse(f"--print-to-pdf={tmp_path / 'report.pdf'}", report.as_uri())
    assert 2 <= len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes())) <= 6


def test_a_sweep_has_one_too_and_says_what_failed(run, tmp_path):
    sweep = ("--vary", "speed=0 rpm..3000 rpm:4", "--workers", 1, "-o", "map.h5")
    assert run("sweep", CASES / "design.toml", *sweep, "--report", "map.html")[0] == 3
    assert headings(tmp_path / "map.html")[:3] == ["Inputs", "Curves", "Checks"]
    assert "1 failed: a bearing at rest" in (tmp_path / "map.html").read_text(encoding="utf-8")
    assert run("show", "map.h5", "--at", "speed=3000 rpm", "--report", "one.html")[0] == 0
    assert "Results" in headings(tmp_path / "one.html")


@pytest.mark.parametrize("name", ["slider", "hydrostatic-pad", "tilting-pad"])
def test_other_bearings_have_one(run, tmp_path, name):
    assert run("solve", CASES / f"{name}.toml", "--report", "a.html", "--units", "us")[0] == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    # A few letters alone are sure to turn up in the pictures' base64.
    shown = re.search(r"Peak pressure</td><td[^>]*>([\d.]+)</td><td[^>]*>psi<", page)[1]
    pascals = rn.solve(rn.read_case(CASES / f"{name}.toml")).peak_pressure
    assert float(shown) == pytest.approx(pascals / 6894.757, rel=1e-3)


def test_it_replaces_no_file(report):
    with pytest.raises(rn.InputError, match="exists already"):
        rn.write_report(rn.solve(CASE), report)


def test_a_sweep_over_models_names_each_of_them(tmp_path):
    rn.write_report(rn.sweep(CASE, {"cavitation": ["elrod", "none"]}), tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "Elrod cavitation or no cavitation" in page
    assert "never ruptures" in page
