"""A whole process, with its kernels cached"""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.timing import Row, race


def process(*arguments: str) -> partial:
    return partial(subprocess.run, [sys.executable, *arguments], capture_output=True, check=True)


def measure() -> Iterator[Row]:
    bare = process("-c", "import numba, scipy.linalg")
    for command, target in (("solve", 3), ("--help", None)):
        outcome = race(process("-m", "reynolds", command), bare, 7)
        yield Row(
            f"`reynolds {command}`, in time over importing numba and scipy.linalg",
            1 / outcome.ratio,
            str(outcome),
            at_most=target,
        )
