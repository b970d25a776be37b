"""Kills, interrupts, full disks and rivals."""

import errno
import multiprocessing
import os
import resource
import signal
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest

import reynolds as rn
from reynolds.files.checkpoints import CheckpointStore
from reynolds.studies import batch, running
from tests.copies import changed_copy
from tests.support import EXAMPLE, wait_for

VARY = {"operation.speed": [0.0, 100.0, 200.0, 300.0], "operation.load": "300 N..900 N:8"}
LONG = [
    sys.executable,
    "-m",
    "reynolds",
    "sweep",
    "--vary",
    "load=200 N..900 N:50000",
    "-o",
    "map.h5",
]

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")


def assert_same(table, other):
    np.testing.assert_equal(dict(table), dict(other))


def in_a_child(work):
    child = multiprocessing.get_context("fork").Process(target=work)
    child.start()
    return child


def broken_off(path, monkeypatch, after=3, **options):
    """Leave an unfinished sweep of so many single points."""
    monkeypatch.setattr(running, "_BATCH_SECONDS", 0.0)
    add = CheckpointStore.add

    def until_full(journal, solved):
        if solved.start >= after:
            raise KeyboardInterrupt
        add(journal, solved)

    with monkeypatch.context() as patch:
        patch.setattr(CheckpointStore, "add", until_full)
        with pytest.raises(KeyboardInterrupt):
            rn.sweep(EXAMPLE, VARY, archive=path, workers=1, **options)


@pytest.mark.slow
def test_a_sweep_killed_at_20_random_moments_resumes_to_the_unbroken_one(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "_BATCH_SECONDS", 0.01)
    path, random = tmp_path / "map.h5", np.random.default_rng(0)
    unbroken = rn.sweep(EXAMPLE, VARY, workers=1)
    rn.write_archive(rn.solve(EXAMPLE), path)
    earlier = path.read_bytes()

    def again():
        rn.sweep(EXAMPLE, VARY, archive=path, workers=1, force=True)

    start = time.perf_counter()
    in_a_child(again).join()
    span, kills = time.perf_counter() - start, 0
    while kills < 20:
        path.write_bytes(earlier)
        child = in_a_child(again)
        wait_for(lambda child=child: CheckpointStore(path).about() or not child.is_alive())
        time.sleep(random.uniform(0, span))
        child.kill()
        child.join()
        kills += child.exitcode == -signal.SIGKILL
        if path.read_bytes() != earlier:
            assert_same(rn.read_archive(path), unbroken)
        assert_same(rn.sweep(EXAMPLE, VARY, archive=path, workers=1, resume=True), unbroken)
        assert os.listdir(tmp_path) == ["map.h5"]


def test_resume_solves_only_what_is_missing_or_damaged(tmp_path, monkeypatch):
    path, calls, solve = tmp_path / "map.h5", [], batch.solve_quietly
    broken_off(path, monkeypatch, after=20)
    damaged = sorted(tmp_path.glob("*/*.npz"))[12]
    damaged.write_bytes(damaged.read_bytes()[:-30])
    with pytest.raises(rn.InputError, match="its sweep is unfinished"):
        rn.read_archive(path)
    monkeypatch.setattr(batch, "solve_quietly", lambda case: calls.append(case) or solve(case))
    table = rn.sweep(EXAMPLE, VARY, archive=path, workers=1, resume=True)
    assert len(calls) == 32 - 20 + 1
    assert_same(rn.sweep(EXAMPLE, VARY, archive=path, resume=True), table)
    assert len(calls) == 13


def test_an_unfinished_sweep_is_neither_mixed_with_another_nor_dropped(tmp_path, monkeypatch):
    path, other = tmp_path / "map.h5", EXAMPLE.replace({"bearing.length": "11 mm"})
    broken_off(path, monkeypatch)
    with pytest.raises(rn.InputError, match="another case"):
        rn.sweep(other, VARY, archive=path, resume=True)
    with pytest.raises(rn.InputError, match="go on with --resume"):
        rn.sweep(EXAMPLE, VARY, archive=path)
    assert len(list(tmp_path.glob("*/*.npz"))) == 3
    rn.sweep(other, VARY, archive=path, force=True)
    for options, advice in (({}, "exists already"), ({"resume": True}, "another case")):
        with pytest.raises(rn.InputError, match=advice):
            rn.sweep(EXAMPLE, VARY, archive=path, **options)
    assert rn.read_archive(path).case == other


def test_a_sweep_begun_by_another_source_of_the_same_version_is_not_resumed(run, tmp_path):
    other = changed_copy(tmp_path / "other", "numerics/roots.py", "import", "import  ")
    with subprocess.Popen([*LONG, "--workers", "1"], cwd=other) as command:
        try:
            wait_for(lambda: any(other.glob("*/*.npz")))
        finally:
            command.kill()
    status, _, errors = run(*LONG[3:-1], other / "map.h5", "--resume")
    assert (status, "was begun by reynolds" in errors, "--force" in errors) == (2, True, True)
    assert any(other.glob("*/*.npz"))
    assert rn.sweep(EXAMPLE, VARY, archive=other / "map.h5", workers=1, force=True).solved.any()


@pytest.mark.parametrize("room", [1000, 30_000, 50_000, 70_000])
def test_a_full_disk_spares_the_earlier_archive(tmp_path, room):
    path = tmp_path / "map.h5"
    rn.write_archive(rn.solve(EXAMPLE), path)
    earlier = path.read_bytes()

    def squeezed():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
        with pytest.raises(rn.InputError, match=f"{os.strerror(errno.EFBIG)}.*free some space"):
            rn.sweep(EXAMPLE, VARY, archive=path, workers=1, force=True)

    child = in_a_child(squeezed)
    child.join()
    assert (child.exitcode, path.read_bytes()) == (0, earlier)
    assert_same(rn.sweep(EXAMPLE, VARY, archive=path, resume=True), rn.sweep(EXAMPLE, VARY))


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "kill"])
def test_a_running_sweep_keeps_rivals_out_and_leaves_no_workers(tmp_path, ending):
    def hears_ctrl_c():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    options = {"cwd": tmp_path, "stderr": subprocess.PIPE, "text": True, "preexec_fn": hears_ctrl_c}
    with subprocess.Popen([*LONG, "--workers", "2"], **options) as command:
        try:
            wait_for(lambda: len(list(tmp_path.glob("*/*.npz"))) >= 3)
            workers = psutil.Process(command.pid).children()
            with pytest.raises(rn.InputError, match="another run is writing it"):
                rn.sweep(EXAMPLE, VARY, archive=tmp_path / "map.h5", force=True)
            command.send_signal(ending)
            errors = command.communicate(timeout=60)[1]
        finally:
            command.kill()
    if ending == signal.SIGINT:
        assert (command.returncode, "Traceback" in errors, "--resume" in errors) == (
            130,
            False,
            True,
        )
    assert len(workers) >= 2
    wait_for(
        lambda: not any(w.is_running() and w.status() != psutil.STATUS_ZOMBIE for w in workers)
    )
    assert len(list(tmp_path.glob("*/*.npz"))) >= 3
