"""A real dask scheduler and workers, on loopback."""

import json
import subprocess
import sys
import time

import numpy as np

import reynolds as rn
from tests.support import EXAMPLE, wait_for

VALUES = "200 N..900 N:1200"


def test_a_sweep_outlives_a_killed_worker(tmp_path):
    def start(*arguments):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        started.append(subprocess.Popen([sys.executable, "-m", *arguments], cwd=tmp_path, **quiet))
        return started[-1]

    started, about = [], tmp_path / "scheduler.json"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    try:
        start("dask", "scheduler", "--port", "0", "--scheduler-file", about, *local)
        wait_for(lambda: about.exists() and about.read_text().rstrip().endswith("}"))
        address = json.loads(about.read_text())["address"]
        doomed = start("dask", "worker", address, "--nthreads", "1", "--no-nanny", *local)
        client = start(
            "reynolds", "sweep", "--vary", f"load={VALUES}", "--scheduler", address, "-o", "map.h5"
        )
        # So far only the doomed worker can have solved anything, and it has more in hand.
        wait_for(lambda: len(list(tmp_path.glob("map.h5.partial/*.npz"))) >= 3)
        doomed.kill()
        time.sleep(0.5)
        assert client.poll() is None
        start("dask", "worker", address, "--nthreads", "1", "--no-nanny", *local)
        assert client.wait(120) == 0
    finally:
        for process in started:
            process.kill()
            process.wait()
    table = rn.read_archive(tmp_path / "map.h5")
    assert table.solved.all()
    alone = [
        rn.solve(EXAMPLE.replace({"operation.load": load})).minimum_film
        for load in table["operation.load"][::20]
    ]
    np.testing.assert_array_equal(table["minimum_film"][::20], alone)
