"""The kernels' cache, seen from separate processes."""

import ast
import os
import shutil
import subprocess
import sys

import pytest

from tests.copies import change, changed_copy
from tests.support import ROOT

pytestmark = pytest.mark.slow

CALL = """
import numpy as np, reynolds.linear.separable as m
print(m.__file__, m._free_span(np.zeros((2, 3), bool), np.zeros(2))[2])
"""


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
    assert done.stdout.split() == [str(tmp_path / "reynolds" / "linear" / "separable.py"), "3"], (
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


OUTER = """
from reynolds.compiled import kernel
from reynolds.linear.inner import (
    inner,
)
from reynolds.linear.lanes import LANES

@kernel
def outer(divisor):
    return inner(), LANES, 1.0 / divisor
"""
INNER = """
from reynolds.compiled import kernel
from . import factors

@kernel
def inner():
    return factors.FACTOR + 1
"""


@pytest.fixture
def install(tmp_path):
    """A kernel that calls one in another folder, which reads a constant from a third file."""
    package = changed_copy(tmp_path) / "reynolds"
    (package / "film/outer.py").write_text(OUTER)
    (package / "linear/inner.py").write_text(INNER)
    (package / "linear/factors.py").write_text("FACTOR = 1")
    return tmp_path


def outer(install, before=""):
    code = f"{before}\nfrom reynolds.film.outer import outer; print(outer(0.0))"
    environment = os.environ | {
        "NUMBA_CACHE_DIR": str(install / "kept"),
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    return subprocess.run(
        [sys.executable, "-c", code], cwd=install, env=environment, capture_output=True, text=True
    )


def test_an_upgrade_in_place_runs_no_old_machine_code(install):
    assert outer(install).stdout == "(2, 8, inf)\n"
    change(install, "views/report.py", "import", "import  ")
    assert outer(install).stderr == ""
    change(install, "linear/factors.py", "1", "2")
    assert outer(install).stdout == "(3, 8, inf)\n"
    change(install, "linear/lanes.py", "LANES = 8", "LANES = 4")
    assert outer(install).stdout == "(3, 4, inf)\n"
    assert len(list(install.glob("kept/*/outer.*.nbc"))) == 1
    change(install, "compiled.py", '"error_model": "numpy"', '"error_model": "python"')
    assert "ZeroDivisionError" in outer(install).stderr


def test_a_numba_that_names_its_files_otherwise_gets_no_cache(install):
    other = (
        "from numba.core.caching import CacheImpl; CacheImpl.get_filename_base = lambda *_: 'same'"
    )
    done = outer(install, other)
    assert (done.stdout, "cannot be kept with numba" in done.stderr) == ("(2, 8, inf)\n", True)
    assert not list(install.glob("kept/*/*.nbc"))


def test_the_key_follows_every_import_that_pythons_parser_finds():
    from reynolds.digests import imported_by

    files = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in ROOT.glob("reynolds/**/*.py")
    }
    for path in files.values():
        named = set()
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                named |= {each.name for each in node.names}
            elif isinstance(node, ast.ImportFrom):
                named |= {node.module, *(f"{node.module}.{each.name}" for each in node.names)}
        assert imported_by(path) >= {files[name] for name in named & files.keys()}, path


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
