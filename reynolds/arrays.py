"""Names for the array types in signatures, and functions for a number or an array."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


def maths(value: Any) -> Any:
    """The module whose functions suit it. numpy takes ten times as long over one number."""
    return math if isinstance(value, float) else np
