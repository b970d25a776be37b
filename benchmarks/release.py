"""Whole solves with coefficients, in times faster than release 1.0.0

The release is taken from this repository's history, and each side runs in a process of its own.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from benchmarks.systems import CASES
from benchmarks.timing import Row, race_of, timed

RELEASE = "e8001f1"
TARGETS = {"short-bearing": 3, "two-groove": 1.5, "tilting-pad": 1.5}
FIRST_SOLVES = ("short-bearing", "two-groove")
CORRECTED = ("ferron", "fillon")  # their grooves mix otherwise than in the release
_SERVER = Path(__file__).with_name("serve.py")


class Side:
    """One version of the package, which solves and times the files that it is sent."""

    def __init__(self, root: Path, stack: ExitStack) -> None:
        self._command = [sys.executable, str(_SERVER)]
        self._environment = os.environ | {"PYTHONPATH": str(root)}
        pipe = subprocess.PIPE
        self._process = stack.enter_context(
            subprocess.Popen(
                self._command, stdin=pipe, stdout=pipe, text=True, env=self._environment
            )
        )

    def solve(self, path: Path) -> dict:
        print(path, file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())

    def first_solve(self, path: Path) -> float:
        """The seconds of a new process that has to compile."""
        with tempfile.TemporaryDirectory() as empty:
            options = {"env": self._environment | {"NUMBA_CACHE_DIR": empty}, "input": str(path)}
            return timed(
                lambda: subprocess.run(
                    self._command, **options, text=True, capture_output=True, check=True
                )
            )


def measure() -> Iterator[Row]:
    with ExitStack() as stack:
        release = Path(os.environ.get("RELEASE") or _exported(stack))
        ours, theirs = Side(CASES.parent, stack), Side(release, stack)
        for path in sorted((release / "cases").glob("*.toml")):
            new, old = ours.solve(path), theirs.solve(path)
            differ = abs(new["film"] - old["film"]) > old["error"] + new["error"]
            if differ and path.stem not in CORRECTED:
                raise SystemExit(f"{path.name}: the two films differ by more than their errors")
            rounds = 3 if old["seconds"] > 0.2 else 15
            race = race_of(
                (ours.solve(path)["seconds"], theirs.solve(path)["seconds"]) for _ in range(rounds)
            )
            errors = (f"{side['error'] / side['film']:.0e}" for side in (new, old))
            note = f"{race}; film good to {' against '.join(errors)}"
            yield Row(path.stem, race.ratio, note, at_least=TARGETS.get(path.stem, 1))
        for name in FIRST_SOLVES:
            path = release / "cases" / f"{name}.toml"
            race = race_of([(ours.first_solve(path), theirs.first_solve(path))])
            yield Row(f"{name}, with compilation", race.ratio, str(race), at_least=1)


def _exported(stack: ExitStack) -> str:
    folder = stack.enter_context(tempfile.TemporaryDirectory())
    packed = subprocess.run(
        ["git", "archive", RELEASE], cwd=CASES.parent, capture_output=True, check=True
    )
    with tarfile.open(fileobj=io.BytesIO(packed.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return folder
