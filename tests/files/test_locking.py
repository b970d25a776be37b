"""Archives on file systems without flock, and on those that remove no open file."""

import errno
import fcntl
import multiprocessing
import os
import re
import signal
import socket
from pathlib import Path

import psutil
import pytest

import reynolds as rn
from reynolds.files.checkpoints import CheckpointStore
from tests.support import EXAMPLE

pytestmark = [
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
    pytest.mark.filterwarnings("error:flock"),
]


def without_flock(patch, code=errno.ENOLCK):
    def flock(*_):
        raise OSError(code, os.strerror(code))

    patch.setattr(fcntl, "flock", flock)


def sweep(path):
    return rn.sweep(EXAMPLE, {"load": [300, 600]}, archive=path, workers=1)


def killed_while_writing(path):
    def work():
        with CheckpointStore(path).locked():
            os.kill(os.getpid(), signal.SIGKILL)

    child = multiprocessing.get_context("fork").Process(target=work)
    child.start()
    child.join()
    assert child.exitcode == -signal.SIGKILL


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOSYS])
def test_without_flock_a_sweep_runs_and_keeps_rivals_out(tmp_path, monkeypatch, code):
    without_flock(monkeypatch, code)
    with (
        CheckpointStore(tmp_path / "map.h5").locked(),
        pytest.raises(rn.InputError, match="another run"),
    ):
        sweep(tmp_path / "map.h5")
    assert sweep(tmp_path / "map.h5").solved.all()
    assert os.listdir(tmp_path) == ["map.h5"]


def test_the_lock_of_a_run_killed_on_this_machine_is_cleared(tmp_path, monkeypatch):
    without_flock(monkeypatch)
    killed_while_writing(tmp_path / "map.h5")
    assert sweep(tmp_path / "map.h5").solved.all()


@pytest.mark.parametrize(
    ("flock_there", "flock_here"), [(False, False), (False, True), (True, False)]
)
def test_that_of_another_machine_is_heeded_until_it_is_deleted(
    tmp_path, monkeypatch, flock_there, flock_here
):
    with monkeypatch.context() as there:
        if not flock_there:
            without_flock(there)
        killed_while_writing(tmp_path / "map.h5")
    for file in tmp_path.glob("*/*"):
        file.write_text(file.read_text().replace(socket.gethostname(), "elsewhere"))
    if not flock_here:
        without_flock(monkeypatch)
    with pytest.raises(rn.InputError, match="if it has ended, delete") as refusal:
        sweep(tmp_path / "map.h5")
    Path(re.search("delete (.*)", str(refusal.value))[1]).unlink()
    assert sweep(tmp_path / "map.h5").solved.all()


def test_no_folder_is_left_where_an_open_file_cannot_be_removed(tmp_path, monkeypatch):
    unlink = Path.unlink

    def as_on_windows(path, missing_ok=False):
        if str(path) in (file.path for file in psutil.Process().open_files()):
            raise PermissionError(errno.EACCES, "in use")
        unlink(path, missing_ok)

    monkeypatch.setattr(Path, "unlink", as_on_windows)
    rn.write_archive(sweep(tmp_path / "map.h5"), tmp_path / "copy.h5")
    assert sorted(os.listdir(tmp_path)) == ["copy.h5", "map.h5"]
