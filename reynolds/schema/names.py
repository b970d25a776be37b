"""The short names of inputs: "load" for "operation.load"."""

from collections.abc import Collection
from functools import cache

from reynolds.errors import InputError
from reynolds.schema.values import closest, letters


def meant_by(name: str, paths: Collection[str]) -> list[str]:
    """The dotted keys that are `name`, with or without their first table.

    A limit is never meant without its table's name, since it is often named after what it limits.
    """
    wanted = letters(name)
    return [path for path in paths if wanted in _endings(path)]


def among(name: str, own: Collection[str], others: Collection[str]) -> Collection[str]:
    """Where to look for a name: the `others` count only if none of one's `own` keys is meant."""
    return dict.fromkeys(others) if not meant_by(name, own) and meant_by(name, others) else own


def in_full(name: str, paths: Collection[str], unknown: str) -> str:
    """The one dotted key that `name` means. `unknown` is what to say of a name that means none."""
    found = meant_by(name, paths)
    if len(found) > 1:
        raise InputError(f"{name}: could be {' or '.join(found[:6])}; write the one that you mean")
    if found:
        return found[0]
    wanted = letters(name)
    likely = [path for path in paths if wanted and letters(path).endswith(wanted)]
    if not likely:
        spellings = {ending: path for path in paths for ending in _endings(path)}
        likely = [spellings[near]] if (near := closest(wanted, spellings)) else []
    likely.sort(key=lambda path: not path.startswith("operation."))
    hint = " or ".join(f'"{path}"' for path in likely[:3])
    fix = f"Did you mean {hint}?" if likely else 'Write one like "operation.speed"'
    raise InputError(f"{name}: {unknown}. {fix}")


@cache
def _endings(path: str) -> tuple[str, ...]:
    table, _, rest = path.partition(".")
    return (letters(path), letters(rest)) if rest and table != "limits" else (letters(path),)
