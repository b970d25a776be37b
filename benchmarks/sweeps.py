"""Sweeps of the example into an archive, each in a process of its own"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import reynolds as rn
from benchmarks.systems import EXAMPLE
from benchmarks.timing import Race, Row, duration, race_of


def _work(points: int, workers: int) -> None:
    """With no workers, a bare loop that keeps nothing."""
    speeds, loads = np.linspace(100, 400, points // 100), np.linspace(200, 800, 100)
    rn.sweep(EXAMPLE, {"operation.load": [600.0]})  # load the kernels and the modules
    start = time.perf_counter()
    if workers:
        with tempfile.TemporaryDirectory() as folder:
            vary = {"operation.speed": speeds, "operation.load": loads}
            assert rn.sweep(
                EXAMPLE, vary, archive=Path(folder, "map.h5"), workers=workers
            ).solved.all()
    else:
        for speed in speeds:
            for load in loads:
                rn.solve(EXAMPLE.replace({"operation.speed": speed, "operation.load": load}))
    peaks = [
        resource.getrusage(who).ru_maxrss
        for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    ]
    print(json.dumps([time.perf_counter() - start, max(peaks)]))


def _run(points: int, workers: int) -> tuple[float, float]:
    """Seconds, and the peak memory of the largest process."""
    # A process inherits its parent's peak, so a small one goes between.
    between = [sys.executable, "-c", "import subprocess, sys; subprocess.check_call(sys.argv[1:])"]
    command = [*between, sys.executable, "-m", "benchmarks.sweeps", str(points), str(workers)]
    seconds, memory = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return seconds, memory / (2**20 if sys.platform == "darwin" else 2**10)


def _in_turns(points: int, workers: int, others: int) -> Race:
    """The medians of three pairs of runs, since a machine's speed wanders over minutes."""
    return race_of([(_run(points, workers)[0], _run(points, others)[0]) for _ in range(3)])


def measure() -> Iterator[Row]:
    one = _in_turns(2000, 1, 0)
    yield Row("One worker over a bare loop, 2,000 points", 1 / one.ratio, str(one), at_most=1.2)

    two = _in_turns(20_000, 2, 1)
    yield Row(
        "Two workers, times faster than one, 20,000 points", two.ratio, str(two), at_least=1.7
    )

    (short, small), (long, large) = _run(10_000, 2), _run(100_000, 2)
    yield Row(
        "Time, 100,000 over 10,000 points",
        long / short,
        f"{duration(long)} against {duration(short)}",
        at_most=11,
    )
    yield Row(
        "Peak memory, likewise",
        large / small,
        f"{large:.0f} MB against {small:.0f} MB",
        at_most=1.5,
    )


if __name__ == "__main__":
    _work(*map(int, sys.argv[1:]))
