"""Writing files so that nothing is lost: never over another by surprise, and never by halves."""

import os
import secrets
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from reynolds.errors import InputError
from reynolds.files.text import PathLike


def check_target(path: PathLike, force: bool, suffixes: Collection[str] = ()) -> Path:
    """Refuse a file that cannot or must not be written. Call it before the work, not after."""
    target = Path(path)
    if target.is_dir():
        problem = "is a folder; name a file"
    elif suffixes and target.suffix.casefold() not in suffixes:
        problem = f"its name must end in {' or '.join(suffixes)}"
    elif target.exists() and not force:
        problem = "exists already; choose another name, or replace it with --force (force=True)"
    elif target.exists() and not target.is_file():
        problem = "is not an ordinary file; name one"
    elif not target.parent.is_dir():
        problem = f"the folder {target.parent} does not exist; make it first"
    elif not os.access(target.parent, os.W_OK):
        problem = f"the folder {target.parent} is read-only; choose another"
    else:
        return target
    raise InputError(problem, source=str(path))


@contextmanager
def replacing(path: PathLike, force: bool, scratch: Path | None = None) -> Iterator[Path]:
    """A temporary path to write to, which becomes `path` in one step if all goes well.

    It lies in the folder `scratch`, by default the target's own.
    """
    target = check_target(path, force).resolve()
    draft = (scratch or target.parent) / f".{target.name[:100]}.{secrets.token_hex(4)}.tmp"
    try:
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        check_target(path, force)
        draft.replace(target)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else str(error)
        raise InputError(
            f"cannot be written ({cause}); free some space or choose another place",
            source=str(path),
        ) from None
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: PathLike, text: str, force: bool) -> None:
    with replacing(path, force) as draft:
        draft.write_text(text, encoding="utf-8")
