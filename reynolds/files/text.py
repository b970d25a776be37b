"""Text files as people save them: any usual encoding, any line ending."""

import codecs
import os
import re
import warnings
from contextlib import suppress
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
_NOT_TEXT = "is not a text file; check that it is the right one"
_EXAMPLES = "cp1250, cp1254, mac-roman or gbk"
_CODE_PAGES = ("cp1252", "mac-roman", "cp850", "gb18030", "cp932", "cp949", "big5")
_UNIT_SIGN = re.compile(r"(?<![^\W\d])[µμ](?:m|in|reyn)\b|°[CF]\b|[℃℉]")
# These match the bytes that are not UTF-8. A lone °, ±, µ or · is the same in the Windows pages.
_DOUBTFUL = re.compile("[\udc80-\udcff]{2}|(?![\udcb0\udcb1\udcb5\udcb7])[\udc80-\udcff]")
_WHOLE_WORD = re.compile("(?=[^\0-\x7f]{4})[^\0-\x7f]{0,2}[\udc80-\udcff]{2}")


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


def decode(content: bytes, path: PathLike, encoding: str | None = None) -> str:
    """The text, with plain line feeds.

    `encoding` is for a file that does not show itself to be Unicode, so that one name serves a
    case in UTF-8 and its tables in a code page. Without it such a file is guessed, with a warning.
    """
    if encoding is not None:
        _check(encoding)
    try:
        if marked := _unicode_form(content):
            text = content.decode(marked)
        elif encoding is None:
            text = content.decode() if content.isascii() else _guessed(content, path)
        else:
            text = _in_named(content, encoding)
    except UnicodeDecodeError:
        raise InputError("its text is damaged; save it again as UTF-8") from None
    text = text.replace("\ufeff", "").replace("\u200b", "").rstrip("\x1a\0")
    text = re.sub(r"\r+\n?", "\n", text)
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    return text


def warn_about(path: PathLike, text: str, category: type[Warning] = UserWarning) -> None:
    warnings.warn(f"{path}: {text}", category, stacklevel=3)


def _check(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except (LookupError, TypeError, ValueError):
        raise InputError(
            f'"{encoding}" is not known; give one such as {_EXAMPLES}', source="encoding"
        ) from None


def _unicode_form(content: bytes) -> str | None:
    """What a byte-order mark, the zeros of UTF-16 or the sequences of UTF-8 prove."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for encoding, zeros in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if zeros.count(0) > 0.7 * len(zeros):
            return encoding
    try:
        return None if content.decode().isascii() else "utf-8"
    except UnicodeDecodeError:
        return None


def _in_named(content: bytes, encoding: str) -> str:
    try:
        return content.removeprefix(codecs.BOM_UTF8).decode(encoding)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"line {line} is not {encoding}; name another encoding, or save it as UTF-8"
        ) from None


def _guessed(content: bytes, path: PathLike) -> str:
    """In the likeliest code page: the first of those that make the most signs of units."""
    if b"\0" in content.rstrip(b"\x1a\0"):
        raise InputError(_NOT_TEXT)
    escaped = content.decode("utf-8", "surrogateescape")
    # What is UTF-8 in it stays so, as where one line was added by another editor.
    texts = {"cp1252": content.decode("utf-8", "reynolds.cp1252")}
    if not _DOUBTFUL.search(escaped):
        return texts["cp1252"]
    names: tuple[str, ...] = _CODE_PAGES
    if _WHOLE_WORD.search(escaped):  # a few accents are too little for statistics
        from charset_normalizer import from_bytes

        names = (*(match.encoding for match in from_bytes(content[: MEGABYTE // 4])), *names)
    signs = {}
    for name in dict.fromkeys(names):
        with suppress(UnicodeError):
            signs[name] = len(_UNIT_SIGN.findall(texts.get(name) or content.decode(name)))
    guess = max(signs, key=signs.__getitem__)
    text = texts.get(guess) or content.decode(guess)
    sample = next((line for line in text.splitlines() if not line.isascii()), "").strip()[:60]
    warn_about(
        path,
        f"is not UTF-8, and was read as {guess}, which gives {sample!r}; if that is wrong, name "
        f"its encoding with --encoding (encoding=), such as {_EXAMPLES}",
        UnicodeWarning,
    )
    return text


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("reynolds.cp1252", _as_windows_1252)
