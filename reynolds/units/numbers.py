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
# "3.3 x 10^-6", or "3.3 x 10-6" as it is pasted from print. "2 x 103" is left alone.
_POWER = r"10 ?(?:\^|\*\*) ?[({]?([+-]?\d{1,3})(?![\d.,])[)}]?"
_TIMES_TEN = re.compile(rf"(?: ?[xX×*·⋅•∙] ?| ){_POWER}| ?[xX×*·⋅•∙] ?10(-\d{{1,2}})(?![\d.,])")
_DIAMETER_SIGN = re.compile(r"(?i)^(?:[Ø⌀∅Φ]|dia\b\.?) ?| ?(?:[Ø⌀∅Φ]|\bdia\.?)$")
_THOUSANDS = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_LOOK_ALIKES = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "⁄": "/",
        "’": "'",
        "º": "°",
        "˚": "°",
        "С": "C",  # Cyrillic
        "″": '"',
        "”": '"',
        "μ": "u",
        "µ": "u",
    }
)


def tidy(text: str) -> str:
    """One spelling for what looks alike: spaces, minus signs, micro signs, raised digits."""
    text = re.sub(r"(?<=[0-9])(?=[⁺⁻]?[⁰¹²³⁴-⁹])", "^", text)  # or 10³ would become 103
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text).translate(_LOOK_ALIKES)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES).split())


def split_number(text: str, decimal_mark: str | None = None) -> tuple[float, str]:
    """The number that starts `text`, and the rest.

    `decimal_mark` is "." or "," where the file's own format has settled it.

    >>> split_number("1 1/2 in"), split_number("1,5 mm"), split_number("3 000 1/min")
    ((1.5, 'in'), (1.5, 'mm'), (3000.0, '1/min'))
    >>> split_number("3.3 x 10⁻⁶ reyn")
    (3.3e-06, 'reyn')
    """
    typed = tidy(text)
    text = re.sub(rf"^([+-]?)(?={_POWER})", r"\g<1>1 x ", typed)
    if match := _FRACTION.match(text):
        sign, whole, above, below = match.groups()
        if not int(below):
            raise InputError(f'"{text}" divides by zero; write a number such as 1.5')
        value = (int(whole or 0) + int(above) / int(below)) * (-1 if sign == "-" else 1)
    elif match := _DECIMAL.match(text):
        digits = _plain_digits(match[1], decimal_mark_of(text) or decimal_mark)
        exponent = int((match[2] or "e0")[1:20])
        if power := _TIMES_TEN.match(text, match.end()):
            match, exponent = power, exponent + int(power[1] or power[2])
        value = float(f"{digits}e{exponent}")
    elif without_diameter_sign(text) != text:
        raise InputError(f'"{text}" is marked as a diameter, but this input is not one')
    else:
        raise InputError(f'"{text}" does not start with a number; write one such as 1.5')
    if not math.isfinite(value):
        raise InputError(f'"{typed}" is too large to be a number; check its exponent')
    return value, text[match.end() :].strip()


def without_diameter_sign(text: str) -> str:
    """As a drawing marks a diameter: "Ø75 mm", "75 mm dia."."""
    return _DIAMETER_SIGN.sub("", tidy(text))


def lacks_unit(text: str) -> bool:
    """Whether the text is a number and no more, or tries to be."""
    bare = rf"[-+\d.,' /_]+?(?:[eE][-+]?\d+)?(?:{_TIMES_TEN.pattern})?|[-+]?{_POWER}"
    return bool(re.fullmatch(bare, without_diameter_sign(text)))


def with_unit(number: str, unit: str, decimal_mark: str | None = None) -> str:
    """A bare number with its column's unit, which may start with a power of ten.

    >>> with_unit("5", "1/min"), with_unit("5", "1/1000 in"), with_unit("5", "x 10³ N")
    ('5 1/min', '0.005e0 in', '5000e0 N')
    """
    scaled = re.fullmatch(r"(?:[xX×*] ?)?(\d.*)", tidy(unit))
    if not scaled or re.match(r"1 ?/ ?[^\d ]|0/00$", scaled[1]):
        return f"{number} {unit}"
    factor, rest = split_number(scaled[1], decimal_mark)
    if not (factor > 0 and math.log10(factor).is_integer()):
        raise InputError(f'"{unit}" is not a unit; put one in its place')
    product = f"{factor * split_number(without_diameter_sign(number), decimal_mark)[0]:.15g}"
    return f"{product}{'e0' * ('e' not in product)} {rest}"


def decimal_mark_of(text: str) -> str | None:
    """The decimal mark that this one value proves its file to use, if it proves any."""
    match = _DECIMAL.match(without_diameter_sign(text))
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
