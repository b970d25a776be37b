"""Reading and writing archives."""

import io
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import h5py
import numpy as np

import reynolds
from reynolds.analysis.result import Convergence, Record, Result
from reynolds.errors import InputError
from reynolds.files import layout
from reynolds.files.cases import parse_case
from reynolds.files.journal import Journal
from reynolds.files.output import replacing
from reynolds.files.text import MEGABYTE, PathLike
from reynolds.studies.batch import Batch, batch_of
from reynolds.studies.inputs import MOST_POINTS, Inputs
from reynolds.studies.plan import Plan, Varied
from reynolds.studies.table import Index, SweepTable

MOST_READ_BYTES = 2048 * MEGABYTE  # of one array
_HELD_IN_MEMORY = 8 * MEGABYTE
_SIGNATURE = b"\x89HDF\r\n\x1a\n"


def write_archive(
    result: Result, path: PathLike, *, fields: bool = True, force: bool = False
) -> None:
    """Store one solve. `read_archive(path).result_at()` gives it back."""
    about = (
        {"convergence": json.dumps(result.to_dict()["convergence"])} if result.convergence else {}
    )
    journal = Journal(Path(path))
    with journal.locked():
        merge(
            path,
            force,
            Plan(result.case),
            [batch_of([result], 0, fields and bool(result.fields))],
            about,
            journal.folder,
        )


def merge(
    path: PathLike,
    force: bool,
    plan: Plan,
    batches: Iterable[Batch],
    about: dict[str, str],
    scratch: Path,
) -> None:
    """Make the whole archive under another name, and then give it its own."""
    with replacing(path, force, scratch) as draft, draft.open("wb+", buffering=0) as file:
        layout.write(file, plan, batches, about)


def read_archive(path: PathLike) -> SweepTable:
    """The table in an archive. Nothing is solved. A large file is read as its columns are used."""
    try:
        with Path(path).open("rb") as file:
            content = file.read(_HELD_IN_MEMORY + 1)
    except OSError as error:
        unfinished = Journal(Path(path)).about() if Path(path).name else None
        fix = (
            "its sweep is unfinished; run it again with --resume"
            if unfinished
            else "check the path"
        )
        raise InputError(f"cannot be read ({error.strerror}); {fix}", source=str(path)) from None
    if not content.startswith(_SIGNATURE):
        raise InputError(
            "is not an HDF5 file; give one that reynolds wrote with -o", source=str(path)
        )
    return table_in(content if len(content) <= _HELD_IN_MEMORY else Path(path).resolve(), str(path))


def table_in(source: bytes | Path, name: str) -> SweepTable:
    store = ArchiveStore(source, name)
    return SweepTable(store.plan, store)


class ArchiveStore:
    """The file is open only while it is read, so a table pickles and holds no lock."""

    def __init__(self, source: bytes | Path, name: str) -> None:
        self._source, self._name, self._stamp = source, name, _stamp(source)
        with self._opened() as root:
            about = root.attrs
            if not isinstance(about.get("format"), str) or about["format"] != layout.FORMAT:
                raise InputError("is an HDF5 file, but not one that reynolds wrote")
            if about["format_version"] > layout.FORMAT_VERSION:
                raise InputError(
                    f"has format {about['format_version']}, from reynolds "
                    f"{about.get('reynolds_version')}, "
                    f"which is newer than this one ({reynolds.__version__}); upgrade to read it"
                )
            if root["status"].size > MOST_POINTS:
                raise InputError(f"is past the limit of {MOST_POINTS} points; read it with xarray")
            case = parse_case(about["case"])
            inputs, axes = Inputs(case), json.loads(about["varied"])
            varied = (
                Varied(key, axis, self._array(root[key], ()), inputs[key].kind)
                for key, axis in axes.items()
            )
            self.plan = Plan(case, tuple(varied))
            self.fingerprint: str | None = about.get("fingerprint")
            self.convergence = (
                _convergence(about["convergence"]) if "convergence" in about else None
            )
            self.names = frozenset(
                name
                for name, item in root.items()
                if not item.is_scale or name in ("along", "across")
            )

    def read(self, name: str, index: Index) -> np.ndarray:
        with self._opened() as root:
            return self._array(root[name], index)

    def to_xarray(self) -> Any:
        import xarray

        source = io.BytesIO(self._source) if isinstance(self._source, bytes) else self._source
        return xarray.open_dataset(source, engine="h5netcdf")

    def _array(self, dataset: Any, index: Index) -> np.ndarray:
        taken = [n for n, k in zip(dataset.shape, index, strict=False) if not isinstance(k, slice)]
        if 8 * dataset.size > MOST_READ_BYTES * np.prod(taken, dtype=float):
            raise InputError(
                f"{dataset.name[1:]} is too large to read at once; select a part of it"
            )
        is_text = dataset.dtype.kind == "O"
        return np.asarray(
            (dataset.asstr() if is_text else dataset)[index], object if is_text else None
        )

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        try:
            if _stamp(self._source) != self._stamp:
                raise InputError("has changed since it was opened; read it again")
            source = io.BytesIO(self._source) if isinstance(self._source, bytes) else self._source
            with h5py.File(source, "r") as root:
                yield root
        except InputError as error:
            raise error.within(self._name) from None
        except (OSError, KeyError, ValueError, RuntimeError, TypeError, OverflowError) as error:
            state = "is cut off" if "truncated" in str(error) else "is damaged or cut off"
            raise InputError(
                f"{state}; copy it again, or solve it anew", source=self._name
            ) from error


def _stamp(source: bytes | Path) -> tuple[int, ...]:
    return () if isinstance(source, bytes) else (source.stat().st_mtime_ns, source.stat().st_size)


def _convergence(text: str) -> Convergence:
    found = json.loads(text)
    shaped = {
        "residuals": tuple(found["residuals"]),
        "grids": tuple(map(tuple, found["grids"])),
        "starting_guess": Record(found["starting_guess"]),
        "orders": Record(found["orders"]),
    }
    return Convergence(**found | shaped)
