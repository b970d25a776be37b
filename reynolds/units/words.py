"""The words that units are made of: symbols, names, prefixes and plurals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

INCH, FOOT, POUND, GRAVITY = 0.0254, 0.3048, 0.45359237, 9.80665
BTU, RANKINE = 1055.056, 5 / 9


@dataclass(frozen=True)
class Unit:
    """`size` times the `powers` of metre, kilogram, second, kelvin, radian and a share such as %.

    A scale of temperature has its `zero`, which a product loses. What is `customary` is spelt as
    only people do, and not as a standard or a program would.
    """

    size: float
    powers: tuple[int, ...] = (0,) * 6
    zero: float | None = None
    customary: bool = False

    def __mul__(self, other: "Unit") -> "Unit":
        powers = tuple(a + b for a, b in zip(self.powers, other.powers, strict=True))
        return Unit(self.size * other.size, powers, None, self.customary or other.customary)

    def __rmul__(self, factor: float) -> "Unit":
        return Unit(factor) * self

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, power: int) -> "Unit":
        powers = tuple(power * each for each in self.powers)
        return self if power == 1 else Unit(self.size**power, powers, None, self.customary)

    def loosely(self) -> "Unit":
        return replace(self, customary=True)


ONE = Unit(1.0)
_M, _KG, _S, KELVIN, RADIAN, SHARE = (
    Unit(1.0, tuple(int(k == place) for k in range(6))) for place in range(6)
)
_G, _MINUTE, _HOUR, _LITRE = GRAVITY * _M / _S**2, 60 * _S, 3600 * _S, 1e-3 * _M**3
_IN, _FT, _LB, _N = INCH * _M, FOOT * _M, POUND * _KG, _KG * _M / _S**2
_PA, _PSI, _JOULE, _TURN = _N / _M**2, _LB * _G / _IN**2, _N * _M, math.tau * RADIAN
_GALLON, _IMPERIAL_GALLON = 231 * _IN**3, 4.54609 * _LITRE

_PREFIXES = {
    "n": ("nano", 1e-9), "u": ("micro", 1e-6), "m": ("milli", 1e-3), "c": ("centi", 1e-2),
    "d": ("deci", 0.1), "da": ("deca", 10), "h": ("hecto", 100), "k": ("kilo", 1e3),
    "M": ("mega", 1e6), "G": ("giga", 1e9),
}  # fmt: skip

# Each has its symbols, its names, and the prefixes that are met with it. A name has a plural.
# The fewer the prefixes, the fewer the doubts: "MM" can only be millimetres.
_Entry = tuple[Unit, str, str, str]
_WEIGHED: tuple[_Entry, ...] = (  # these also stand for their weight
    (_KG, "kg kgs", "kilogram kilogramme kilo", ""),
    (1e3 * _KG, "t", "tonne metricton metrictonne", ""),
    (_LB, "lb lbs", "pound", "k"),
    (1 / 16 * _LB, "oz", "ounce", ""),
    (2000 * _LB, "", "shortton USton", ""),
    (2240 * _LB, "", "longton UKton imperialton", ""),
)
_STANDARD: tuple[_Entry, ...] = (
    (_M, "m", "metre meter", "n u m c d k"),
    (1e-6 * _M, "", "micron", ""),
    (_IN, "in", "inch inches", "u"),
    (1e-3 * _IN, "", "thou", ""),
    (_FT, "ft feet", "foot", ""),
    (3 * _FT, "yd", "yard", ""),
    (_S, "s", "sec second", "m"),
    (_MINUTE, "", "min minute", ""),
    (_HOUR, "h", "hr hour", ""),
    (24 * _HOUR, "", "day", ""),
    (8766 * _HOUR, "", "yr year", ""),
    (1e-3 * _KG, "g", "gram", "m M"),
    (_LB * _G * _S**2 / _FT, "", "slug", ""),
    (_N, "N", "newton", "m da k M G"),
    (1e-5 * _N, "dyn", "dyne", ""),
    (_KG * _G, "kgf", "", ""),
    (1e-3 * _KG * _G, "gf", "pond", "k M"),
    (1e3 * _KG * _G, "tf", "", ""),
    (_LB * _G, "lbf", "", "k M"),
    (1e3 * _LB * _G, "", "kip", ""),
    (_PA, "Pa", "pascal", "u m d h k M G"),
    (1e5 * _PA, "", "bar", "m k"),
    (101325 * _PA, "atm", "atmosphere", ""),
    (1e4 * GRAVITY * _PA, "at", "", ""),
    (_PSI, "psi", "", "k M"),
    (1e3 * _PSI, "ksi", "", ""),
    (0.1 * _PA * _S, "P", "poise", "m c"),
    (_PSI * _S, "", "reyn", "u"),
    (1e-4 * _M**2 / _S, "St", "stokes", "c"),
    (_LITRE, "L l", "litre liter", "u m c d"),
    (1e-6 * _M**3, "cc", "", ""),
    (_GALLON, "gal", "gallon USgal USgallon", ""),
    (_IMPERIAL_GALLON, "", "impgal UKgal UKgallon imperialgallon", ""),
    (_JOULE, "J", "joule", "k M"),
    (4.184 * _JOULE, "cal", "calorie", "k"),
    (BTU * _JOULE, "BTU", "Btu", ""),
    (_JOULE / _S, "W", "watt", "m k M"),
    (550 * _FT * _LB * _G / _S, "hp bhp", "horsepower", ""),
    (replace(KELVIN, zero=0.0), "K degK", "kelvin", ""),
    (replace(KELVIN, zero=273.15), "degC", "celsius", ""),
    (replace(RANKINE * KELVIN, zero=459.67 * RANKINE), "degF", "fahrenheit", ""),
    (replace(RANKINE * KELVIN, zero=0.0), "degR", "rankine", ""),
    (RADIAN, "", "rad radian", "u m"),
    (1 / 360 * _TURN, "", "deg degree", ""),
    (1 / 21600 * _TURN, "", "arcmin arcminute", ""),
    (1 / 1296000 * _TURN, "", "arcsec arcsecond", ""),
    (_TURN, "", "turn revolution cycle", ""),
    (_TURN / _MINUTE, "", "rpm", "k"),
    (_S**-1, "Hz", "hertz", "k"),
    (1e-2 * SHARE, "%", "percent", ""),
    (1e-3 * SHARE, "‰", "permille permil promille", ""),
    (1e-6 * SHARE, "ppm", "", ""),
)
_CUSTOMARY: tuple[_Entry, ...] = (
    (1e-3 * _IN, "", "mil", ""),
    (_IN, '"', "", ""),
    (1e-6 * _M, "u", "", ""),  # the micron's old symbol is a micro sign alone
    (1e-3 * _KG, "", "gm gramme", ""),
    (_LB, "lbm", "", ""),
    (_KG * _G, "kp", "", ""),
    (1e3 * _KG * _G, "Mp", "", ""),
    (_LB * _G / _FT**2, "psf", "", ""),
    (1e4 * GRAVITY * _PA, "ksc", "", ""),
    (_LB / _FT**3, "pcf", "", ""),
    (1e-4 * _M**2 / _S, "", "stoke", "c"),
    (1e-6 * _M**2 / _S, "cS", "", ""),
    (_LITRE, "", "ltr lit lt", ""),
    (1e-6 * _M**3, "ccm", "", ""),
    (_LITRE / _S, "lps", "", ""),
    (_LITRE / _HOUR, "lph", "", ""),
    (_GALLON / _MINUTE, "USgpm", "", ""),
    (_GALLON / _HOUR, "gph USgph", "", ""),
    (_IMPERIAL_GALLON / _MINUTE, "igpm impgpm UKgpm", "", ""),
    (_FT**3 / _MINUTE, "cfm", "", ""),
    (_FT / _S, "fps", "", ""),
    (_IN / _S, "ips", "", ""),
    (75 * _KG * _G * _M / _S, "PS CV", "", ""),
    (replace(KELVIN, zero=0.0), "oK", "", ""),
    (replace(KELVIN, zero=273.15), "C oC", "centigrade", ""),
    (replace(RANKINE * KELVIN, zero=459.67 * RANKINE), "F oF", "", ""),
    (replace(RANKINE * KELVIN, zero=0.0), "R oR", "", ""),
    (KELVIN, "grd", "", ""),
    (_TURN, "r U tr", "rev", ""),
)


def meanings(word: str) -> tuple[Unit, ...]:
    """What a word may stand for: as it is spelt, or failing that in any letter case."""
    exact, folded = _vocabulary()
    return exact.get(word) or folded.get(word.casefold(), ())


def is_a_word(word: str) -> bool:
    return word in _vocabulary()[0]


@cache
def _vocabulary() -> tuple[dict[str, tuple[Unit, ...]], dict[str, tuple[Unit, ...]]]:
    exact: dict[str, tuple[Unit, ...]] = {word: (unit,) for word, unit in _spelt(_STANDARD)}
    exact |= {word: (unit.loosely(),) for word, unit in _spelt(_CUSTOMARY)}
    for word, mass in _spelt(_WEIGHED):
        exact[word] = (mass, (mass * _G).loosely())
        exact[f"{word}force"] = (mass * _G,)
    folded: dict[str, tuple[Unit, ...]] = {}
    for word, units in exact.items():
        if word != "t":  # "T" is as often a short ton
            known = folded.get(word.casefold(), ())
            folded[word.casefold()] = (*known, *(unit.loosely() for unit in units))
    return exact, folded


def _spelt(entries: tuple[_Entry, ...]) -> Iterator[tuple[str, Unit]]:
    for unit, symbols, names, prefixes in entries:
        plurals = [f"{name}s" for name in names.split() if not name.endswith("s")]
        words = [*symbols.split(), *names.split(), *plurals]
        yield from ((word, unit) for word in words)
        for short in prefixes.split():
            long, factor = _PREFIXES[short]
            scaled = factor * unit
            yield from ((prefix + word, scaled) for prefix in (short, long) for word in words)
