"""Text files as people save them: any usual encoding, any line ending."""

import codecs
import os
import re
import warnings
from pathlib import Path

from reynolds.errors import InputError

PathLike = str | os.PathLike[str]
MEGABYTE = 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: PathLike, most: int) -> bytes:
    """The file's content. One of more than `most` bytes is refused without being read whole."""
    try:
        with Path(path).open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > most
            content = b"" if too_large else file.read(most + 1)  # a pipe has no size
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise InputError(f"cannot be read ({cause}); check the path", source=str(path)) from None
    if too_large or len(content) > most:
        limit = f"is past the limit of {most // MEGABYTE} MB for this kind of file"
        raise InputError(f"{limit}; check that it is the right one", source=str(path))
    return content


def decode(content: bytes) -> str:
    """The text, with plain line feeds."""
    try:
        encoding = _encoding(content)
        text = content.decode(
            encoding, "strict" if encoding[:5] in ("utf-1", "utf-3") else "reynolds.cp1252"
        )
    except UnicodeDecodeError:
        raise InputError("its text is damaged; save it again as UTF-8") from None
    text = text.replace("\ufeff", "").replace("\u200b", "").rstrip("\x1a\0")
    text = re.sub(r"\r+\n?", "\n", text)
    if "\0" in text:
        raise InputError("is not a text file; check that it is the right one")
    return text


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for encoding, zeros in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if zeros.count(0) > 0.7 * len(zeros):
            return encoding
    text = content.decode("utf-8", "surrogateescape")
    # A few accents or unit signs are Windows-1252, but whole words that are not UTF-8 may be any.
    if not re.search("(?=[^\0-\x7f]{4})[^\0-\x7f]{0,2}[\udc80-\udcff]{2}", text):
        return "utf-8"
    from charset_normalizer import from_bytes

    best = from_bytes(content[: MEGABYTE // 4]).best()
    guess = best.encoding if best else "cp1252"
    warnings.warn(
        f"a file is not UTF-8, and was read as {guess}; if its words look wrong, save it as UTF-8",
        UnicodeWarning,
        stacklevel=2,
    )
    return guess


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("reynolds.cp1252", _as_windows_1252)
