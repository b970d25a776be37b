"""Awkward input, through every command that takes it."""

import json
import subprocess
import sys

import pytest

from tests.support import CASES, ROOT

CASE = (CASES / "design.toml").read_text("utf-8").partition("[design]")[0]
SHAFT = (ROOT / "reynolds/files/templates/shaft.toml").read_text("utf-8")
ROUGH = ("--set", "numerics.grid=32x8")
COMMANDS = {
    "solve": (CASE, ROUGH),
    "compare": (CASE, ROUGH),
    "sweep": (CASE, (*ROUGH, "--vary", "length=50 mm;60 mm", "--workers", "1")),
    "design": (CASE, (*ROUGH, "--vary", "length=50 mm;60 mm")),
    "stribeck": (CASE, ("--set", "numerics.tolerance=0.1")),
    "shaft": (SHAFT, ()),
}


@pytest.fixture(params=COMMANDS)
def command(request, run, tmp_path):
    """Runs one command on a changed copy of a good file."""
    text, flags = COMMANDS[request.param]

    def call(change=str, *more):
        content = change(text)
        (tmp_path / "in.toml").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        return run(request.param, "in.toml", "--json", *flags, *more)

    return call


def with_speed(value):
    return lambda text: text.replace('"3000 rpm"', value).replace('"960 rpm"', value)


def test_a_file_as_people_save_it_gives_the_clean_files_answer(command):
    status, clean, _ = command(with_speed('"3000 rpm"'))
    assert (status, type(json.loads(clean))) == (0, dict)
    for speed, save in (
        ('"50 Hz"', lambda text: text.replace("\n", "\r\n").encode("utf-16")),
        ('"3 000 1/min"', lambda text: text.replace("speed =", "  Speed  =").encode("utf-8-sig")),
        (
            '"3000,0 RPM"',
            lambda text: f"# 45 °C\n{text}".replace("[operation]", "[OPERATION]").encode("cp1252"),
        ),
    ):
        assert (
            command(lambda text, speed=speed, save=save: save(with_speed(speed)(text)))[1] == clean
        )


@pytest.mark.parametrize(
    ("value", "advice"),
    [
        ("3000", "unit"),
        ('"3,000 rpm"', "3000"),
        ('"3000 mm"', "rpm"),
        ('"2*1500 rpm"', "speed"),
        ("nan", "speed"),
        ('"inf rpm"', "speed"),
        ('"1e9 rpm"', "out of range"),
        ('["3000 rpm"]', "speed"),
    ],
)
def test_a_bad_value_is_refused_with_its_file_and_key(command, value, advice):
    status, out, err = command(with_speed(value))
    assert (status, out) == (2, "")
    assert all(part in err for part in ("in.toml", "operation.speed", advice))


def test_all_mistakes_come_at_once(command):
    status, _, err = command(
        lambda text: (
            with_speed("1")(text)
            .replace("\ndiameter", "\ndiamter", 1)
            .replace('length = "', 'length = "-', 1)
        )
    )
    assert status == 2
    assert all(part in err for part in ("3 mistakes", 'Did you mean "diameter"', "length", "speed"))


@pytest.mark.parametrize("content", [b"", b"\x89PNG\r\n\x1a\n\0\0", b"[operation\nspeed ="])
def test_a_file_of_another_kind_is_refused(command, content):
    status, _, err = command(lambda _: content)
    assert (status, "in.toml" in err) == (2, True)


@pytest.mark.parametrize(
    "setting", ["operation.speed", "operation.sped=1 rpm", "operation.speed.x=1"]
)
def test_a_bad_setting_is_refused(command, setting):
    status, _, err = command(str, "--set", setting)
    assert (status, "--set" in err) == (2, True)


@pytest.mark.parametrize("name", ["show", "plot", "export", "solve", "sweep"])
@pytest.mark.parametrize("kept", [0, 0.5, None])
def test_an_archive_that_is_empty_cut_off_or_missing_is_refused(run, tmp_path, name, kept):
    whole = (ROOT / "tests/data/format-1-sweep.h5").read_bytes()
    if kept is not None:
        (tmp_path / "in.h5").write_bytes(whole[: int(kept * len(whole))])
    status, _, err = run(name, "in.h5", *["out.csv"] * (name == "export"))
    assert (status, "in.h5" in err) == (2, True)


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
@pytest.mark.parametrize(
    "arguments",
    [
        ("solve", "--set", "numerics.grid=16384x2048"),
        ("sweep", "--vary", "load=1 N..2 N:1000000000"),
        (
            "sweep",
            "--vary",
            "load=1 N..2 N:2000",
            "--vary",
            "speed=1..2 rpm:2000",
            "--vary",
            "length=1..2 mm:2000",
        ),
        ("solve", "huge.toml"),
        ("shaft", "huge.toml"),
        ("sweep", "--points", "huge.csv"),
    ],
)
def test_what_is_past_a_limit_is_refused_under_a_cap_on_memory(tmp_path, arguments):
    import resource

    for name in ("huge.toml", "huge.csv"):
        with (tmp_path / name).open("wb") as sparse:
            sparse.truncate(4 * 2**30)
    ended = subprocess.run(
        [sys.executable, "-m", "reynolds", *arguments],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30)),
    )
    assert (ended.returncode, "limit" in ended.stderr) == (2, True), ended.stderr


def test_help_imports_neither_numba_nor_scipy():
    command = [sys.executable, "-X", "importtime", "-m", "reynolds", "--help"]
    ended = subprocess.run(command, capture_output=True, text=True, check=True)
    assert ("stribeck" in ended.stdout, "numba" in ended.stderr, "scipy" in ended.stderr) == (
        True,
        False,
        False,
    )


def test_every_command_is_mended_by_a_setting(command):
    clean = command(with_speed('"3000 rpm"'))[1]
    assert command(with_speed("3000"), "--set", "operation.speed=3000 rpm")[:2] == (0, clean)


@pytest.mark.parametrize("name", ["show", "plot", "export", "shaft"])
def test_a_missing_argument_is_named(run, name):
    status, _, err = run(name)
    assert (status, "Missing argument" in err) == (2, True)
