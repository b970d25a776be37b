"""What makes results immutable, and what turns them into plain data."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar

import numpy as np

Value = TypeVar("Value")


class Record(Mapping[str, Value]):
    """A mapping that cannot be changed, and that pickles."""

    def __init__(self, items: Mapping[str, Value], names: Iterable[str] = ()) -> None:
        """It has all of `names`, in their order; those that are not among the items are None."""
        self._items: dict[str, Any] = dict.fromkeys(names)
        self._items.update(items)
        _lock(items)

    def __getitem__(self, name: str) -> Value:
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __reduce__(self) -> tuple[type, tuple[dict[str, Value]]]:
        return Record, (self._items,)

    def __repr__(self) -> str:
        return repr(self._items)


class LockedArrays:
    """Base of the frozen dataclasses that hold arrays. Those are read-only, also when unpickled."""

    def __post_init__(self) -> None:
        _lock(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        _lock(state)


def _lock(items: Mapping[str, Any]) -> None:
    for array in filter(np.ndarray.__instancecheck__, items.values()):
        array.setflags(write=False)


def plain(value: Any) -> Any:
    """Dictionaries, lists and Python numbers only, with None in place of NaN."""
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and math.isnan(value) else value
