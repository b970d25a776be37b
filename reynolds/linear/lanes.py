"""Arithmetic on eight doubles at once, for use inside kernels.

A band is only 8 to 64 numbers wide. On loops that short the compiler's own vectoriser spends
longer on checks and remainders than on arithmetic. LLVM maps these operations onto whatever
vector registers the processor has. Nothing checks bounds: callers pad their arrays.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

from reynolds.arrays import Floats
from reynolds.compiled import kernel

LANES = 8
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)


@kernel
def aligned_zeros(size: int) -> Floats:
    """Zeros that start on a cache line, so that no vector at a multiple of LANES straddles two."""
    room = np.zeros(size + LANES)
    skip = -(np.int64(room.ctypes.data) // 8) % LANES
    return room[skip : skip + size]


class Lanes(types.Type):  # type: ignore[misc]
    """The numba type of one vector."""


_LANES = Lanes("reynolds.Lanes")


@register_model(Lanes)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: Any) -> None:
        super().__init__(manager, lanes, _VECTOR)


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.bitcast(builder.gep(data, [values[1]]), _VECTOR.as_pointer())


def _spread(builder: Any, factor: Any) -> Any:
    index = ir.IntType(32)
    first = builder.insert_element(_VECTOR(None), factor, index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, LANES)(None))


@intrinsic  # type: ignore[untyped-decorator]
def load(_: Any, array: Any, index: Any) -> Any:
    """array[index : index + LANES] of a contiguous array, indexed as if it were flat."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=8)

    return _LANES(array, types.intp), build


@intrinsic  # type: ignore[untyped-decorator]
def store(_: Any, array: Any, index: Any, vector: Any) -> Any:
    """array[index : index + LANES] = vector."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values), align=8)
        return context.get_dummy_value()

    return types.void(array, types.intp, _LANES), build


@intrinsic  # type: ignore[untyped-decorator]
def scaled(_: Any, factor: Any, vector: Any) -> Any:
    """factor * vector."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.fmul(_spread(builder, values[0]), values[1])

    return _LANES(types.float64, _LANES), build


@intrinsic  # type: ignore[untyped-decorator]
def less(_: Any, total: Any, factor: Any, vector: Any) -> Any:
    """total - factor * vector, fused where the processor can."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * 3)
        fused = cgutils.get_or_insert_function(builder.module, kind, f"llvm.fmuladd.v{LANES}f64")
        return builder.call(
            fused, [builder.fneg(_spread(builder, values[1])), values[2], values[0]]
        )

    return _LANES(_LANES, types.float64, _LANES), build
