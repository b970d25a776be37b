"""A file whose writes never seem to fail. HDF5 can crash the process after one that does."""

import io
import os
from typing import IO, Any


class DeferredErrorFile(io.RawIOBase):
    """Once the disk refuses a write, that and all later ones are kept in memory, so that the writer
    can wind up in good order. `check` raises the refusal. `file` must be unbuffered."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._place, self._size = file, 0, 0
        self._kept: list[tuple[int, bytes]] = []
        self._refusal: OSError | None = None

    def check(self) -> None:
        if self._refusal:
            raise self._refusal

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        self._place = offset + (0, self._place, self._size)[whence]
        return self._place

    def write(self, data: Any) -> int:
        whole = left = memoryview(data).cast("B")
        try:
            self._file.seek(self._place)
            while left and not self._refusal:
                left = left[self._file.write(left) :]
        except OSError as error:
            self._refusal = error.with_traceback(None)
        if left:
            self._kept.append((self._place, bytes(whole)))
        self._place += len(whole)
        self._size = max(self._size, self._place)
        return len(whole)

    def readinto(self, buffer: Any) -> int:
        view, start = memoryview(buffer).cast("B"), self._place
        self._file.seek(start)
        view[:] = self._file.read(len(view)).ljust(len(view), b"\0")
        for place, data in self._kept:
            low, high = max(place, start), min(place + len(data), start + len(view))
            if low < high:
                view[low - start : high - start] = data[low - place : high - place]
        self._place += len(view)
        return len(view)

    def truncate(self, size: int | None = None) -> int:
        self._size = self._place if size is None else size
        try:
            self._file.truncate(self._size)
        except OSError as error:
            self._refusal = self._refusal or error.with_traceback(None)
        return self._size
