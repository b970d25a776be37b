"""A unit as people write it: a product and quotient of words with powers.

All that follows a slash divides, as in "J/kg K". Words may be run together, as in "Nsec/mm2", and
a mass may stand for its weight. So one text can have several readings, and the dimension that is
wanted chooses among them.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from reynolds.units.numbers import tidy
from reynolds.units.words import Unit, is_a_word, meanings

_LONGEST, _MOST_PARTS, _MOST_READINGS = 80, 4, 1000
_REWRITES = (
    (r"\b([CF])°", r"°\1"),
    (r"°", "deg"),
    (r"''", '"'),
    (r"\bo ([CF])\b", r"o\1"),
    (r"(?i)deg(?:ree)?s?[ ._]*(?=celsius|centigrade|fahrenheit|kelvin|rankine)", " "),
    (r"(?i)deg(?:ree)?s?[ ._]*([CFKR])(?![a-z])", r" deg\1"),
    (r"(?i)\b(per|pro) ?(cent|mille)\b", r"\1\2"),
    (r"\b[0o]/[0o]{2}$", "‰"),
    (r"(?i)\b(short|long|metric|imperial|imp|US|UK)[ ._-]+(?=ton|gal|gpm|gph)", r"\1"),
    (r"(?i)[ _-]force\b", "force"),
    (r"(?i)\b(lb|kg)_([fm])\b", r"\1\2"),
    (r"(?i)\b(micro|milli|centi|kilo|mega)[ -](?=[a-z]{2})", r"\1"),
    (r"(?i)\b(?:square[ _]|sq[ ._]*)([a-z]+)", r"\1^2"),
    (r"(?i)\b(?:cubic[ _]|cu[ ._]*)([a-z]+)", r"\1^3"),
    (r"(?i) squared\b", "^2"),
    (r"(?i) cubed\b", "^3"),
    (r"(?i)(?<![a-z])per(?![a-z])", "/"),
    (r"^1 ?/", "/"),
)
_TOKEN = re.compile(
    r"(?P<power> ?(?:\^|\*\*) ?(?:[({][-+]?\d[)}]|[-+]?\d)|-\d|[2-9])"
    r"|(?P<times>[ .*·⋅•∙×_-]|x(?![a-z]))"
    r"""|(?P<word>[A-Za-z]+|[%‰"])|(?P<open>[(\[])|(?P<close>[)\]])|(?P<slash>[/∕])|(?P<other>.)"""
)

Token = tuple[str, str]  # its sort, and its text


class _Unreadable(Exception):
    pass


@lru_cache(maxsize=1024)
def readings(text: str) -> frozenset[Unit]:
    """All that the text can mean, in any dimension.

    >>> [unit.size for unit in readings("kN per sq. m")]
    [1000.0]
    """
    if len(text := tidy(text)) > _LONGEST:
        return frozenset()
    for pattern, plain in _REWRITES:
        text = re.sub(pattern, plain, text)
    tokens = [(str(match.lastgroup), match[0]) for match in _TOKEN.finditer(text)]
    try:
        return frozenset(_quotient([("close", ""), *reversed(tokens)], outermost=True))
    except (_Unreadable, ArithmeticError):
        return frozenset()


def _quotient(stack: list[Token], outermost: bool = False) -> set[Unit]:
    """Takes tokens off the end of the `stack`, up to the closing bracket."""
    product: set[Unit] = set()
    sign = 1
    while (token := stack.pop())[0] != "close":
        sort, text = token
        if sort == "slash":
            sign = -1
        elif sort != "times":
            if sort not in ("word", "open"):
                raise _Unreadable
            inner = _quotient(stack) if sort == "open" else None
            power = int(re.sub(r"[^-\d]", "", stack.pop()[1])) if stack[-1][0] == "power" else 1
            factors = {unit**power for unit in inner} if inner else set(_word(text, power))
            factors = {unit**sign for unit in factors}
            product = {a * b for a in product for b in factors} if product else factors
            if not 0 < len(product) <= _MOST_READINGS:
                raise _Unreadable
    if outermost != (not stack) or not product:  # unbalanced or empty brackets
        raise _Unreadable
    return product


def _word(word: str, power: int) -> Iterator[Unit]:
    """A word that is a unit as it stands is never taken apart: "mm" is no area."""
    yield from (unit**power for unit in meanings(word))
    if not is_a_word(word):
        for *firsts, last in _parts(word, ()):
            if firsts:
                product = last**power  # as in "kgm2"
                for unit in firsts:
                    product *= unit
                yield product.loosely()


def _parts(word: str, before: tuple[Unit, ...]) -> Iterator[tuple[Unit, ...]]:
    """Each way to cut a word into units, of which no two measure the same."""
    if not word:
        yield before
    elif len(before) < _MOST_PARTS:
        for cut in range(1, len(word) + 1):
            for unit in meanings(word[:cut]):
                if all(unit.powers != other.powers for other in before):
                    yield from _parts(word[cut:], (*before, unit))
