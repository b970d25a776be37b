"""A folder that only one run may use at a time."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import BaseFileLock, FileLock, SoftFileLock, Timeout

from reynolds.errors import InputError

_LOCK, _SOFT_LOCK = "lock", "soft-lock"
_BUSY = "another run is writing it; wait for that, or choose another name"


@contextmanager
def locked(folder: Path, target: Path) -> Iterator[None]:
    """Make and lock the folder in which `target` is prepared. It is removed if it is left empty."""
    try:
        folder.mkdir(exist_ok=True)
        lock = _acquired(folder)
    except Timeout as error:
        raise InputError(_held(folder, Path(error.lock_file)), source=str(target)) from None
    except OSError as error:
        raise InputError(
            f"{folder} cannot be made ({error.strerror}); choose another place", source=str(target)
        ) from None
    try:
        yield
    finally:
        _release(lock)
        with suppress(OSError):
            folder.rmdir()


def _acquired(folder: Path) -> BaseFileLock:
    """The system's lock, which is lifted however a process ends; or else a file that says so.

    Of two machines that share a disk, only one may have the system's. So each heeds the other's.
    """
    native = _can_lock(folder)
    if not native and (folder / _LOCK).exists():
        raise Timeout(str(folder / _LOCK))
    lock: BaseFileLock
    if native and not (folder / _SOFT_LOCK).exists():
        lock = FileLock(folder / _LOCK, timeout=0)
    else:
        lock = SoftFileLock(folder / _SOFT_LOCK, timeout=0)
    try:
        lock.acquire()
    except Timeout:  # the first try may have cleared the file of a dead process
        lock.acquire()
    return lock


def _can_lock(folder: Path) -> bool:
    """Cluster file systems refuse flock with errors that filelock may take for a rival's lock."""
    if sys.platform == "win32":
        return True
    import fcntl

    with tempfile.TemporaryFile(dir=folder, prefix=".", suffix=".tmp") as probe:
        try:
            fcntl.flock(probe.fileno(), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            return False
    return True


def _held(folder: Path, file: Path) -> str:
    if file.name == _LOCK and _can_lock(folder):
        return _BUSY
    return (
        "is locked by another run, which may have been killed; wait for it, or if it has ended, "
        f"delete {file}"
    )


def _release(lock: BaseFileLock) -> None:
    """The file goes while it is locked, or another run could lock a file that then goes.

    Windows removes no open file. So there it goes afterwards, which is safe for the same reason.
    """
    file, left = Path(lock.lock_file), False
    if not isinstance(lock, SoftFileLock):  # which removes its own
        try:
            file.unlink(missing_ok=True)
        except OSError:
            left = True
    lock.release()
    if left:
        with suppress(OSError):
            file.unlink()
