"""TOML, with errors that say what to type instead."""

import re
import tomllib
from typing import Any

from reynolds.errors import MOST_MISTAKES, InputError, blaming
from reynolds.files.text import MEGABYTE, PathLike, decode, read_bytes

MOST_BYTES = 64 * MEGABYTE  # room for a stored table of depths
_WORD_PROCESSED = str.maketrans({"“": '"', "”": '"', "„": '"', "‘": "'", "’": "'", "−": "-"})


def read_toml(path: PathLike, encoding: str | None = None) -> dict[str, Any]:
    with blaming(path):
        return parse_toml(decode(read_bytes(path, MOST_BYTES), path, encoding))


def parse_toml(text: str) -> dict[str, Any]:
    """The tables of `text`. Each faulty line is reported, not only the first."""
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError):
        lines = re.sub(r"[^\S\n\t]", " ", text).translate(_WORD_PROCESSED).split("\n")
    # A key with spaces in it is not TOML, but what it means is plain.
    lines = [re.sub(r"^\s*\w[\w ]*\w(?=\s*=)", _one_word, line) for line in lines]
    mistakes: list[str] = []
    while len(mistakes) < MOST_MISTAKES:
        try:
            tables = tomllib.loads("\n".join(lines))
        except (ValueError, RecursionError) as error:
            place = re.search(r"at line (\d+)", str(error))
            number = int(place[1]) if place else len(lines)
            mistakes.append(f"line {number}: {_advice(lines[number - 1].strip(), error)}")
            if not lines[number - 1].strip():
                break
            lines[number - 1] = ""
        else:
            if mistakes:
                break
            return tables
    raise InputError(*mistakes)


def _one_word(key: re.Match[str]) -> str:
    return "_".join(key[0].split())


def _advice(line: str, error: Exception) -> str:
    cause = re.sub(r" \(at .*", "", str(error))[:80]
    if "overwrite" in cause or "twice" in cause:
        return f"{line[:60]} is given a second time; keep one"
    if bare := re.fullmatch(r"([\w.-]+)\s*[=:]\s*([^\"'#\[{]{1,60}?)\s*(?:#.*)?", line):
        return f'{bare[1]}: this is not TOML; write {bare[1]} = "{bare[2]}"'
    return f'{line[:60]!r} is not TOML ({cause}); lines look like [table] or key = "value"'
