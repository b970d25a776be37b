"""The kernels' cache, seen from separate processes."""

import os
import shutil
import subprocess
import sys

from tests.support import ROOT

CALL = "import reynolds.linear.lanes as m; print(m.__file__, len(m.aligned_zeros(3)))"


def installed_copy(tmp_path):
    """A file in the place of __pycache__ makes the folder useless for a cache, even to root."""
    shutil.copytree(
        ROOT / "reynolds", tmp_path / "reynolds", ignore=shutil.ignore_patterns("__pycache__")
    )
    (tmp_path / "reynolds" / "linear" / "__pycache__").touch()


def call(tmp_path, cache):
    keep = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    environment = keep | {"XDG_CACHE_HOME": str(cache), "HOME": str(cache)}
    done = subprocess.run(
        [sys.executable, "-c", CALL], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert done.stdout.split() == [str(tmp_path / "reynolds" / "linear" / "lanes.py"), "3"], (
        done.stderr
    )
    return done.stderr


def test_only_the_first_run_compiles_and_says_so_though_the_install_is_read_only(tmp_path):
    installed_copy(tmp_path)
    assert call(tmp_path, tmp_path / "home").count("compiling") == 1
    assert call(tmp_path, tmp_path / "home") == ""


def test_with_nowhere_to_write_it_still_works(tmp_path):
    installed_copy(tmp_path)
    (tmp_path / "home").touch()
    assert "set NUMBA_CACHE_DIR" in call(tmp_path, tmp_path / "home")


BITS = """
import reynolds as rn
case = rn.read_case("cases/short-bearing.toml")
for load in (300.0, 600.0, 900.0):
    print(rn.solve(case.replace({"operation.load": load})).to_dict())
"""


def test_the_run_that_compiles_gets_the_same_bits_as_the_run_that_loads(tmp_path):
    compiling, loading = (
        subprocess.run(
            [sys.executable, "-c", BITS],
            cwd=ROOT,
            env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)},
            capture_output=True,
            text=True,
            check=True,
        )
        for _ in range(2)
    )
    assert "compiling" in compiling.stderr
    assert "compiling" not in loading.stderr
    assert compiling.stdout.count("minimum_film") >= 3
    assert compiling.stdout == loading.stdout
