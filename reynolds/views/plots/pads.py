"""Where a bearing's pads, pivots and recesses lie, numbered as its results are."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reynolds.results.result import Result


class Mark(NamedTuple):
    """A pad or a recess. Angles are those of `fields.along`."""

    number: int
    middle: float
    pivot: float | None = None


def marks_of(result: Result) -> Iterator[Mark]:
    """Of each pad that tilts, or each recess of a journal. Equal thrust pads count as one."""
    fields, bearing = result.fields, result.case.bearing
    if result.pad_tilt is not None:
        for pad in np.unique(fields.pad).tolist():
            start, end = fields.along[fields.pad == pad][[0, -1]]
            yield Mark(pad + 1, (start + end) / 2, start + vars(bearing)["offset"] * (end - start))
    for k in range(count := getattr(bearing, "recesses", 0)):
        yield Mark(k + 1, vars(bearing)["first_recess_angle"] + k * math.tau / count)
