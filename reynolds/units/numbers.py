"""Numbers as people type them. Nothing here evaluates an expression."""

import math
import re
import unicodedata

from reynolds.errors import InputError

EITHER = "?"  # as a decimal mark: the file leaves even a point in doubt

_FRACTION = re.compile(r"([+-]?)(?:(\d{1,9})[ -])?(\d{1,9})/(\d{1,9})(?![\d.,])")
_DECIMAL = re.compile(
    r"([+-]?(?:\d+(?:[ '_]\d{3}(?!\d))*(?:[.,]\d+)*[.,]?|[.,]\d+))([eE][+-]?\d+)?", re.ASCII
)
_THOUSANDS = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_LOOK_ALIKES = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "⁄": "/",
        "’": "'",
        "º": "°",
        "˚": "°",
        "″": '"',
        "”": '"',
        "μ": "u",
        "µ": "u",
    }
)


def tidy(text: str) -> str:
    """One spelling for what looks alike: spaces, minus signs, micro signs, raised digits."""
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text).translate(_LOOK_ALIKES)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES).split())


def split_number(text: str, decimal_mark: str | None = None) -> tuple[float, str]:
    """The number that starts `text`, and the rest.

    `decimal_mark` is "." or "," where the file's own format has settled it.

    >>> split_number("1 1/2 in"), split_number("1,5 mm"), split_number("3 000 1/min")
    ((1.5, 'in'), (1.5, 'mm'), (3000.0, '1/min'))
    """
    text = tidy(text)
    if match := _FRACTION.match(text):
        sign, whole, above, below = match.groups()
        if not int(below):
            raise InputError(f'"{text}" divides by zero; write a number such as 1.5')
        value = (int(whole or 0) + int(above) / int(below)) * (-1 if sign == "-" else 1)
    elif match := _DECIMAL.match(text):
        value = float(
            _plain_digits(match[1], decimal_mark_of(text) or decimal_mark) + (match[2] or "")
        )
    else:
        raise InputError(f'"{text}" does not start with a number; write one such as 1.5')
    if not math.isfinite(value):
        raise InputError(f'"{text}" is too large to be a number; check its exponent')
    return value, text[match.end() :].strip()


def decimal_mark_of(text: str) -> str | None:
    """The decimal mark that this one value proves its file to use, if it proves any."""
    match = _DECIMAL.match(tidy(text))
    digits = match[1] if match else ""
    marks = re.findall(r"[.,]", digits)
    if match and match[2] and len(marks) == 1:
        return str(marks[0])
    if not marks or (len(marks) == 1 and _THOUSANDS[marks[0]].fullmatch(digits)):
        return None
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return str(marks[-1])


def _plain_digits(digits: str, mark: str | None) -> str:
    if mark in (None, EITHER):
        if doubt := re.search(r"[.,]" if mark else ",", digits):
            whole, part = digits.split(doubt[0])
            decimal = f"{whole}.{part.rstrip('0') if part[-1] == '0' else part + '0'}".rstrip(".")
            raise InputError(f'"{digits}" is ambiguous; write {whole}{part} or {decimal}')
        mark = "."
    other = "," if mark == "." else "."
    whole, _, part = re.sub(r"[ '_]", "", digits).partition(str(mark))
    if re.search(r"[.,]", part) or (other in whole and not _THOUSANDS[other].fullmatch(whole)):
        raise InputError(f'"{digits}" is not a number; write one such as 1500.25')
    return f"{whole.replace(other, '')}.{part}"
