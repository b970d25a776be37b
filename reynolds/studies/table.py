"""The results of a sweep, by name."""

import html
from collections.abc import Iterator, Mapping
from dataclasses import fields as members
from typing import Any, Protocol, cast

import numpy as np

from reynolds.analysis.checks import checks_of
from reynolds.analysis.fields import Fields
from reynolds.analysis.result import Convergence, Record, Result
from reynolds.analysis.verdict import Check
from reynolds.case import Case
from reynolds.errors import InputError, NoSolutionError
from reynolds.quantities import QUANTITIES
from reynolds.schema.values import PYTHON, Reading, closest
from reynolds.studies.batch import ERROR, Status
from reynolds.studies.inputs import Inputs
from reynolds.studies.plan import POINT, Plan, Varied
from reynolds.units.display import System, show

Index = tuple[int | slice, ...]


class Store(Protocol):
    """Where the columns are kept."""

    @property
    def names(self) -> frozenset[str]: ...

    @property
    def convergence(self) -> Convergence | None: ...

    def read(self, name: str, index: Index) -> np.ndarray: ...

    def to_xarray(self) -> Any: ...


class SweepTable(Mapping[str, np.ndarray]):
    """`table["minimum_film"]` is an array in SI, with one axis for each varied input.

    NaN stands where a point has no value. The keys are the names of a result's values, those names
    with "_error", the varied inputs, "status", "reason" and "warnings", and any stored fields.
    The archive of a single solve has no axes.
    """

    def __init__(self, plan: Plan, store: Store, index: Index | None = None) -> None:
        self._plan, self._store = plan, store
        self._index = index or (slice(None),) * len(plan.shape)

    @property
    def case(self) -> Case:
        """The case that the varied inputs were set in."""
        return self._plan.case

    @property
    def axes(self) -> dict[str, np.ndarray]:
        """The values along each axis, in order. A list of points has the one axis "point"."""
        return {
            each.axis: np.arange(1, len(each.values) + 1)
            if each.axis == POINT
            else each.values.copy()
            for each in self._varied
        }

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values()))

    @property
    def errors(self) -> Mapping[str, np.ndarray]:
        """The estimated absolute errors, by the names of the values."""
        return _Errors(self)

    @property
    def solved(self) -> np.ndarray:
        return np.asarray(self._store.read("status", self._index) == Status.SOLVED)

    def __getitem__(self, name: str) -> np.ndarray:
        for each in self._plan.varied:
            if each.key == name:
                spread = [-1 if axis == each.axis else 1 for axis in self._plan.axes]
                return np.array(
                    np.broadcast_to(each.values.reshape(spread), self._plan.shape)[self._index]
                )
        if name == "status":
            texts = np.array([status.text for status in Status], dtype=object)
            return np.asarray(texts[self._store.read(name, self._index)])
        if name in self._store.names:
            return self._store.read(name, self._index)
        if name.removesuffix(ERROR) in QUANTITIES:
            return np.full(self.shape, np.nan)
        likely = closest(str(name), self)
        raise KeyError(
            f"{name!r} is not in the table" + (f"; did you mean {likely!r}?" if likely else "")
        )

    def __iter__(self) -> Iterator[str]:
        values = [name for name in QUANTITIES if name in self._store.names]
        others = sorted(self._store.names - {*values, *(each.key for each in self._plan.varied)})
        return iter([*(each.key for each in self._plan.varied), *values, *others])

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __contains__(self, name: object) -> bool:
        return name in list(self)

    __eq__ = object.__eq__  # comparing arrays by == gives no truth value
    __hash__ = object.__hash__

    def select(self, at: Mapping[str, object]) -> "SweepTable":
        """The part at these values of some inputs: `{"operation.speed": "3000 rpm"}`."""
        return self._selected(at, PYTHON)

    def case_at(self, *index: int) -> Case:
        return self.case.replace(self._changes_at(index))

    def result_at(self, *index: int) -> Result:
        """One point as a result, without solving. Raises NoSolutionError if that point failed.

        Its `fields` are None unless they were stored, and in a sweep so is its `convergence`.
        """
        point = self._at(index)
        if not point.solved:
            raise NoSolutionError(str(point["reason"]))
        values, errors = (
            Record({name: _value(point[name + suffix]) for name in QUANTITIES})
            for suffix in ("", ERROR)
        )
        notes = tuple(str(point["warnings"]).splitlines())
        convergence = cast(Convergence, self._store.convergence)
        return Result(
            point.case_at(), values, errors, cast(Fields, point._fields()), convergence, notes
        )

    def to_dict(self) -> dict[str, Any]:
        """Nested lists in SI, with None for no value, as `reynolds sweep --json` prints them."""
        names = list(self.errors)
        return {
            "axes": {axis: values.tolist() for axis, values in self.axes.items()},
            "inputs": {each.key: each.values.tolist() for each in self._varied},
            **{name: self[name].tolist() for name in ("status", "reason", "warnings")},
            "values": {name: _listed(self[name]) for name in names},
            "errors": {name: _listed(self.errors[name]) for name in names},
            "units": {name: QUANTITIES[name].kind.si for name in names},
            "case": self.case.to_dict(),
        }

    def to_xarray(self) -> Any:
        """The table as an `xarray.Dataset`. It needs the extra `xarray`."""
        chosen = zip(self._plan.axes, self._index, strict=True)
        return self._store.to_xarray().isel(dict(chosen))

    @property
    def _varied(self) -> list[Varied]:
        """The inputs that still vary in this part."""
        places = dict(zip(self._plan.axes, self._index, strict=True))
        return [each for each in self._plan.varied if isinstance(places[each.axis], slice)]

    def _at(self, index: Index) -> "SweepTable":
        if len(index) != len(self.shape) or any(
            not isinstance(k, slice) and not -n <= k < n
            for k, n in zip(index, self.shape, strict=True)
        ):
            raise IndexError(f"{index} is not a point of a table of shape {self.shape}")
        given = iter(index)
        merged = tuple(next(given) if isinstance(k, slice) else k for k in self._index)
        return SweepTable(self._plan, self._store, merged)

    def _checks(self) -> Iterator[Check]:
        """Those of every solved point. Each column is read once."""
        held = [name for name in QUANTITIES if name in self._store.names]
        columns = [{name: self[name + suffix] for name in held} for suffix in ("", ERROR)]
        for place in np.argwhere(self.solved):
            index = tuple(place.tolist())
            values, errors = (
                dict.fromkeys(QUANTITIES)
                | {name: _value(np.asarray(each[name][index])) for name in held}
                for each in columns
            )
            yield from checks_of(self.case_at(*index), values, errors)

    def _changes_at(self, index: Index) -> dict[str, Any]:
        places = dict(zip(self._plan.axes, self._at(index)._index, strict=True))
        return {each.key: each.values[places[each.axis]] for each in self._plan.varied}

    def _selected(self, at: Mapping[str, object], reading: Reading) -> "SweepTable":
        index: dict[str, int | slice] = {axis: slice(None) for axis in self.axes}
        inputs = Inputs(self.case)
        for name, given in at.items():
            key = name if name == POINT else inputs[name].key
            if key not in index:
                raise InputError(
                    f"{name}: is not an axis of the table; those are {', '.join(index) or 'none'}"
                )
            values = self.axes[key]
            if key == POINT:
                (places,) = np.nonzero(values.astype(str) == str(given))
            else:
                (places,) = _near(values, inputs.values(inputs[key], [given], reading)[0]).nonzero()
            if not len(places):
                kind = None if key == POINT else inputs[key].kind
                held = ", ".join(show(v, kind) if kind else str(v) for v in values[:12])
                raise InputError(
                    f"{key}: has no point at {given}; choose from {held}"
                    + "..." * (len(values) > 12)
                )
            index[key] = int(places[0])
        return self._at(tuple(index.values()))

    def _fields(self) -> Fields | None:
        if "pressure" not in self._store.names:
            return None
        arrays = {
            each.name: self[each.name] for each in members(Fields) if each.name in self._store.names
        }
        along, across = (int(np.isfinite(arrays[name]).sum()) for name in ("along", "across"))
        cut = {
            name: array[:across]
            if name == "across"
            else array[(slice(along), slice(across))[: array.ndim]]
            for name, array in arrays.items()
            if np.isfinite(array.flat[0])
        }
        return Fields(**cut | {"pad": cut["pad"].astype(int), "feed": cut["feed"] > 0})

    def _lines(self, system: System = "metric") -> list[str]:
        lines = [f"{self.solved.sum()} of {self.solved.size} points solved"]
        for each in self._varied:
            ends = (each.values.min(), each.values.max()) if each.kind else ()
            span = " to ".join(show(v, each.kind, system) for v in ends if each.kind)
            names = ", ".join([] if each.kind else list(dict.fromkeys(each.values))[:8])
            lines.append(f"{each.key}: {len(each.values)} values, {span or names}")
        return lines

    def __repr__(self) -> str:
        return "\n  ".join([f"SweepTable {self.case.title!r}", *self._lines()])

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"


class _Errors(Mapping[str, np.ndarray]):
    def __init__(self, table: SweepTable) -> None:
        self._table = table

    def __getitem__(self, name: str) -> np.ndarray:
        return self._table[name + ERROR]

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._table if name in QUANTITIES)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _near(values: np.ndarray, wanted: Any) -> np.ndarray:
    """People type a value to the four figures that they were shown."""
    if values.dtype == object:
        return np.asarray(values == wanted)
    distance = np.abs(values - wanted)
    return np.asarray(
        (distance == distance.min())
        & (
            distance
            <= 1e-3 * min(abs(wanted), np.ptp(values) * 10 or np.inf) + 1e-12 * np.abs(values).max()
        )
    )


def _value(array: np.ndarray) -> Any:
    if np.isnan(array).all():
        return None
    return array[~np.isnan(array)] if array.ndim == 1 else array if array.ndim else float(array)


def _listed(array: np.ndarray) -> Any:
    return np.where(np.isnan(array), None, array).tolist()  # type: ignore[call-overload]
