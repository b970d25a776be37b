"""The folder that holds a sweep's finished batches until they are merged into its archive.

HDF5 does not survive a kill in mid-write, so nothing is ever added to an archive. Each batch is
written under a temporary name and renamed into place, and the archive is made in one go at the end.
"""

import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

import reynolds
from reynolds.errors import InputError, WorkersLostError
from reynolds.files import locking
from reynolds.files.output import check_target, replacing
from reynolds.studies import version
from reynolds.studies.batch import Batch

_ABOUT = "sweep.json"


class CheckpointStore:
    def __init__(self, archive: Path) -> None:
        self.archive = archive
        self.folder = archive.with_name(f"{archive.name}.partial")

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other runs out."""
        check_target(self.archive, force=True)
        with locking.locked(self.folder, self.archive):
            try:
                yield
            except WorkersLostError as error:
                error.add_note("What was solved is kept, and resume=True goes on from there.")
                raise

    def about(self) -> dict[str, Any] | None:
        """What the unfinished sweep is, if there is one."""
        try:
            return dict(json.loads((self.folder / _ABOUT).read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return None

    def begin(self, fingerprint: str, replaces: bool) -> None:
        self.clear()
        about = {"fingerprint": fingerprint, "version": reynolds.__version__, "replaces": replaces}
        with replacing(self.folder / _ABOUT, force=True) as draft:
            draft.write_text(json.dumps(about), encoding="utf-8")

    def clear(self) -> None:
        """The description goes first, so that a kill here leaves nothing that seems whole."""
        (self.folder / _ABOUT).unlink(missing_ok=True)
        for pattern in ("*.npz", ".*.tmp"):
            for path in self.folder.glob(pattern):
                path.unlink(missing_ok=True)

    def add(self, batch: Batch) -> None:
        name = f"{batch.start:09}-{batch.stop:09}.npz"
        shapes = {key: column.shape[1:] for key, column in batch.numbers.items()}
        about = json.dumps({"shapes": shapes, "texts": batch.texts, "version": batch.version})
        numbers = np.concatenate([column.ravel() for column in batch.numbers.values()])
        with replacing(self.folder / name, force=True) as draft, draft.open("wb") as file:
            np.savez(file, about=np.frombuffer(about.encode(), np.uint8), numbers=numbers)

    def missing(self, size: int) -> list[range]:
        """The points that no sound batch holds. Batches of another version are refused."""
        gaps, next_point = [], 0
        for path, start, stop in self._files():
            try:
                solved_by = self._read(path, start, stop).version
            except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
                path.unlink()
                continue
            if solved_by != version.VERSION:
                raise InputError(
                    f"the sweep was begun by {version.named(solved_by)}, but this is "
                    f"{version.named(version.VERSION)}; resume it with that one, or start anew "
                    "with --force in place of --resume",
                    source=str(self.archive),
                )
            gaps.append(range(next_point, start))
            next_point = stop
        return [gap for gap in (*gaps, range(next_point, size)) if gap]

    def __iter__(self) -> Iterator[Batch]:
        """The batches in order, one in memory at a time."""
        return (self._read(*file) for file in self._files())

    def _files(self) -> list[tuple[Path, int, int]]:
        paths = sorted(self.folder.glob(f"{'[0-9]' * 9}-{'[0-9]' * 9}.npz"))
        return [(path, int(path.stem[:9]), int(path.stem[10:])) for path in paths]

    def _read(self, path: Path, start: int, stop: int) -> Batch:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as stored:
            about, flat = json.loads(stored["about"].tobytes()), stored["numbers"]
        numbers, used = {}, 0
        for key, shape in about["shapes"].items():
            size = (stop - start) * int(np.prod(shape))
            numbers[key], used = flat[used : used + size].reshape(stop - start, *shape), used + size
        return Batch(start, numbers, about["texts"], version=about.get("version", ""))
