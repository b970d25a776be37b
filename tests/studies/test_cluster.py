"""A real dask scheduler and workers, on loopback."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import loky
import numpy as np
import pytest
from distributed import Client

import reynolds as rn
from tests.copies import changed_copy
from tests.support import EXAMPLE, ROOT, wait_for

pytestmark = pytest.mark.slow

VALUES = "200 N..900 N:600"
LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
LIMIT = "DASK_DISTRIBUTED__SCHEDULER__NO_WORKERS_TIMEOUT"


class Cluster:
    def __init__(self, folder):
        self.folder, self.started, self.address = folder, [], None

    def start(self, *arguments, cwd=ROOT, log="log", **variables):
        """A process imports the package that lies in its folder."""
        with (self.folder / log).open("w") as errors:
            streams = {"stdout": subprocess.DEVNULL, "stderr": errors}
            command = [sys.executable, "-m", *arguments]
            self.started.append(
                subprocess.Popen(command, cwd=cwd, env=os.environ | variables, **streams)
            )
        return self.started[-1]

    def worker(self, cwd=ROOT):
        options = ("--nthreads", "1", "--no-nanny", *LOCAL)
        return self.start("dask", "worker", self.address, *options, cwd=cwd)

    def sweep(self, *options, **variables):
        command = ("sweep", "--vary", f"load={VALUES}", "-o", self.folder / "map.h5", *options)
        return self.start(
            "reynolds", *command, "--scheduler", self.address, log="said", **variables
        )

    def sweep_and_lose_the_worker(self, **variables):
        doomed, client = self.worker(), self.sweep(**variables)
        # So far only the doomed worker can have solved anything, and it has more in hand.
        wait_for(lambda: len(list(self.folder.glob("map.h5.partial/*.npz"))) >= 3)
        doomed.kill()
        wait_for(lambda: "the last worker is lost; waiting up to" in self.said(), 30)
        return client

    def said(self):
        return (self.folder / "said").read_text()

    def assert_solved_by_this_version(self):
        table = rn.read_archive(self.folder / "map.h5")
        alone = [
            rn.solve(EXAMPLE.replace({"operation.load": load})).minimum_film
            for load in table["operation.load"][::20]
        ]
        assert table.solved.all()
        np.testing.assert_array_equal(table["minimum_film"][::20], alone)


@pytest.fixture
def cluster(tmp_path):
    made, about = Cluster(tmp_path), tmp_path / "scheduler.json"
    try:
        made.start("dask", "scheduler", "--port", "0", "--scheduler-file", about, *LOCAL)
        wait_for(lambda: about.exists() and about.read_text().rstrip().endswith("}"))
        made.address = json.loads(about.read_text())["address"]
        yield made
    finally:
        for process in made.started:
            process.kill()
            process.wait()


def test_a_sweep_says_that_it_waits_and_outlives_its_last_worker(cluster):
    client = cluster.sweep_and_lose_the_worker()
    assert f"600 s for another; start one with `dask worker {cluster.address}`" in cluster.said()
    cluster.worker()
    assert client.wait(120) == 0
    cluster.assert_solved_by_this_version()


def test_after_the_limit_it_ends_and_can_be_resumed(cluster):
    assert cluster.sweep_and_lose_the_worker(**{LIMIT: "1s"}).wait(60) == 3
    assert "none joined in 1 s" in cluster.said()
    assert "--resume goes on" in cluster.said()
    cluster.worker()
    assert cluster.sweep("--resume").wait(120) == 0
    cluster.assert_solved_by_this_version()


def test_a_worker_of_another_version_is_refused_though_it_joins_late(cluster, tmp_path):
    other = changed_copy(tmp_path / "other", "__init__.py", '__version__ = "', '__version__ = "9')
    client = cluster.sweep_and_lose_the_worker()
    stranger = cluster.worker(other)
    assert client.wait(120) == 2
    assert f"has reynolds 9{rn.__version__}" in cluster.said()
    stranger.kill()
    cluster.worker()
    assert cluster.sweep("--resume").wait(120) == 0
    cluster.assert_solved_by_this_version()


def test_dasks_own_executor_is_watched_too(cluster, tmp_path):
    broken = ("__init__.py", "\n__version__", "\nimport no_such_module\n__version__")
    other = changed_copy(tmp_path / "other", *broken)
    cluster.worker(other)
    with Client(cluster.address, set_as_default=False) as client:
        client.wait_for_workers(1, timeout=120)
        with pytest.raises(rn.InputError, match=r"the worker tcp://\S+ has no reynolds"):
            rn.sweep(EXAMPLE, {"load": [600]}, executor=client.get_executor(pure=False))


def test_any_executor_with_another_source_of_the_same_version_is_refused(tmp_path):
    other = changed_copy(tmp_path / "other", "numerics/roots.py", "import", "import  ")
    first_in_path = (f"import sys; sys.path.insert(0, {str(other)!r})",)
    with (
        loky.ProcessPoolExecutor(1, initializer=exec, initargs=first_in_path) as pool,
        pytest.raises(rn.InputError, match=f"a worker has reynolds {rn.__version__}"),
    ):
        rn.sweep(EXAMPLE, {"load": [600]}, archive=tmp_path / "map.h5", executor=pool)
    assert not list(tmp_path.glob("map.h5*/*.npz"))


def test_a_caller_in_python_is_told_how_to_resume(tmp_path):
    with ThreadPoolExecutor(1) as ended:
        pass
    with pytest.raises(rn.WorkersLostError, match="resume=True"):
        rn.sweep(EXAMPLE, {"load": [600]}, archive=tmp_path / "map.h5", executor=ended)
    assert rn.sweep(EXAMPLE, {"load": [600]}, archive=tmp_path / "map.h5", resume=True).solved.all()
