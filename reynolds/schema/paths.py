"""Reading and changing the inputs of nested sections by dotted keys such as "operation.load"."""

from collections.abc import Iterator, Mapping
from typing import Any

from reynolds.errors import InputError
from reynolds.schema.names import among, in_full
from reynolds.schema.section import (
    AnySection,
    OneOf,
    Section,
    advice_on,
    given_items,
    key_named,
    keys_of,
    read_as,
    reader_of,
)
from reynolds.schema.values import TYPED, Choice, InSI, Measure, Reading
from reynolds.units.display import show


def replaced(section: AnySection, changes: Mapping[str, object], reading: Reading) -> AnySection:
    """A copy with some values changed, checked as a whole. None takes a key away."""
    table = _Table(section)
    for name, value in changes.items():
        place: Any = table
        *parents, last = (path := _path_of(section, str(name))).split(".")
        for part in parents:
            key = _key_in(place, part, path)
            inner = _opened(place.get(key) if isinstance(key, str) else place[key], path)
            place[key] = inner
            place = inner
        key = _key_in(place, last, path)
        if isinstance(place, _Table):
            place.set(str(key), value, reading)
        else:
            place[key] = value
    return read_as(type(section), table, reading)


def _path_of(section: Section, name: str) -> str:
    first = name.partition(".")[0]
    if key_named(type(section), first) or advice_on(type(section), first):
        return name
    own = [path for path, *_ in leaves(section)]
    own += {path.rpartition(".")[0].rstrip(".0123456789") for path in own} - {"", *own}  # tables
    others = [path for path, *_ in keys_of_other_kinds(section)]
    sections = dict.fromkeys(type(holder) for _, holder, _ in leaves(section))
    return in_full(name, among(name, own, others), "is not a key here", sections)


def keys_of_other_kinds(section: Section) -> Iterator[tuple[str, type[Section], str]]:
    """Like `leaves`, for the keys that a table would have if its type were changed."""
    for table in keys_of(type(section)):
        if isinstance(reader := reader_of(type(section), table), OneOf):
            for kind in reader.sections.values():
                yield from ((f"{table}.{key}", kind, key) for key in keys_of(kind))


class _Table(dict[str, Any]):
    """A section opened for changes. Sections inside it stay closed, and are not checked again."""

    def __init__(self, section: Section | None) -> None:
        items = given_items(section) if section else ()
        super().__init__((k, InSI(v) if isinstance(v, float) else v) for k, v in items)
        self.section = type(section) if section else None
        self._changed: set[str] = set()

    def set(self, key: str, value: object, reading: Reading) -> None:
        if reading.typed and isinstance(value, str) and self._means_nothing(key, value):
            value = None
        if self.section and value is not None:
            for rival in set(self.section._rivals(key)) - self._changed:
                self.pop(rival, None)
        self._changed.add(key)
        if value is not None or self.pop(key, None) is None:
            self[key] = value  # even None, so that a misspelt key is reported

    def _means_nothing(self, key: str, text: str) -> bool:
        """Typed text has no None, so "none" or nothing at all stands for it."""
        known = self.section is not None and key in keys_of(self.section)
        reader = reader_of(self.section, key) if self.section and known else None
        is_a_name = isinstance(reader, Choice) and text.strip()
        return text.strip().casefold() in ("", "none", "null") and not is_a_name


def _opened(value: Any, path: str) -> Any:
    """What may be changed in place. A caller's own mapping or list is copied first."""
    if isinstance(value, _Table):
        return value
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, tuple | list):
        return list(value)
    if value is None or isinstance(value, Section):
        return _Table(value)
    raise InputError(f"{path}: goes on past a plain value; end it at that key")


def _key_in(place: Any, part: str, path: str) -> str | int:
    if not isinstance(place, list):
        section = getattr(place, "section", None)
        return (section and key_named(section, part)) or part.strip()
    if not (part.isdecimal() and 1 <= int(part) <= len(place)):
        raise InputError(f'{path}: "{part}" is not a place in a list of {len(place)}; count from 1')
    return int(part) - 1


def leaves(section: Section, prefix: str = "") -> Iterator[tuple[str, Section, str]]:
    """Every input, given or not: its dotted key, the section that holds it, and its key there."""
    for key in keys_of(type(section)):
        value = getattr(section, key)
        if isinstance(value, Section):
            yield from leaves(value, f"{prefix}{key}.")
        elif value and isinstance(value, tuple) and isinstance(value[0], Section):
            for number, item in enumerate(value, 1):
                yield from leaves(item, f"{prefix}{key}.{number}.")
        else:
            yield prefix + key, section, key


def typed_table(section: Section) -> dict[str, Any]:
    """The section as a file holds it. Each value has its unit, and reads back to the last bit."""
    return {
        key: _typed(section._stored(key), reader_of(type(section), key))
        for key, _ in given_items(section)
    }


def _typed(value: Any, reader: object) -> Any:
    if isinstance(value, Section):
        return typed_table(value)
    if isinstance(value, tuple):
        return [_typed(item, reader) for item in value]
    if isinstance(reader, Measure) and reader.kind.metric:
        for system in ("metric", "us"):
            short = show(value, reader.kind, system, digits=12)
            if Measure(reader.kind).read(short, TYPED) == value:
                return short
        return f"{value!r} {reader.kind.si}"
    return value
