"""Pointers, and arithmetic on eight doubles at once, for use inside kernels.

A band is only 8 to 64 numbers wide. On loops that short the compiler's own vectoriser spends
longer on checks and remainders than on arithmetic. LLVM maps these operations onto whatever
vector registers the processor has. Nothing checks bounds: callers pad their arrays.
"""

from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

from reynolds.arrays import Floats
from reynolds.compiled import inner

LANES = 8
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)


class Lanes(types.Type):  # type: ignore[misc]
    """The numba type of one vector."""


_LANES = Lanes("reynolds.Lanes")


@register_model(Lanes)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: Any) -> None:
        super().__init__(manager, lanes, _VECTOR)


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind, data = signature.args[0], values[0]
    if isinstance(kind, types.Array):
        data = context.make_array(kind)(context, builder, data).data
    return builder.gep(data, [values[1]], inbounds=True)


def _vector_address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.bitcast(_address(context, builder, signature, values), _VECTOR.as_pointer())


def _is_flat(array: Any) -> bool:
    return isinstance(array, types.CPointer) or array.layout == "C"


def _spread(builder: Any, factor: Any) -> Any:
    """A number in every lane; a vector stays as it is."""
    if factor.type == _VECTOR:
        return factor
    index = ir.IntType(32)
    first = builder.insert_element(_VECTOR(None), factor, index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, LANES)(None))


def _operand(kind: Any) -> Any:
    return _LANES if kind == _LANES else types.float64


@intrinsic  # type: ignore[untyped-decorator]
def pointer(_: Any, array: Any, index: Any) -> Any:
    """A contiguous array from `index` on, as if it were flat.

    Unlike a slice it is quick to compile, and a loop over it needs no test for a negative index.
    """
    entry = types.uint8 if array.dtype == types.boolean else array.dtype  # as it lies in memory
    return (types.CPointer(entry)(array, types.intp), _address) if _is_flat(array) else None


@intrinsic  # type: ignore[untyped-decorator]
def aligned(_: Any, room: Any) -> Any:
    """A pointer to the first cache line within an array of doubles, which has LANES to spare."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(room)(context, builder, values[0]).data
        word = ir.IntType(64)
        skip = builder.and_(builder.neg(builder.ptrtoint(data, word)), word(8 * LANES - 1))
        return builder.gep(data, [builder.lshr(skip, word(3))], inbounds=True)

    return types.CPointer(types.float64)(room), build


@intrinsic  # type: ignore[untyped-decorator]
def load(_: Any, array: Any, index: Any) -> Any:
    """array[index : index + LANES] of a contiguous array, indexed as if it were flat."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_vector_address(context, builder, signature, values), align=8)

    return (_LANES(array, types.intp), build) if _is_flat(array) else None


@intrinsic  # type: ignore[untyped-decorator]
def store(_: Any, array: Any, index: Any, vector: Any) -> Any:
    """array[index : index + LANES] = vector."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _vector_address(context, builder, signature, values), align=8)
        return context.get_dummy_value()

    return (types.void(array, types.intp, _LANES), build) if _is_flat(array) else None


@intrinsic  # type: ignore[untyped-decorator]
def spread(_: Any, number: Any) -> Any:
    """The number in every lane."""
    return _LANES(types.float64), lambda _, builder, __, values: _spread(builder, values[0])


@intrinsic  # type: ignore[untyped-decorator]
def scaled(_: Any, factor: Any, vector: Any) -> Any:
    """factor * vector. The factor is a number or a vector."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.fmul(_spread(builder, values[0]), values[1])

    return _LANES(_operand(factor), _LANES), build


@intrinsic  # type: ignore[untyped-decorator]
def reciprocal(_: Any, vector: Any) -> Any:
    """1 / vector."""
    ones = _VECTOR([1.0] * LANES)
    return _LANES(_LANES), lambda _, builder, __, values: builder.fdiv(ones, values[0])


@intrinsic  # type: ignore[untyped-decorator]
def less(_: Any, total: Any, factor: Any, vector: Any) -> Any:
    """total - factor * vector, fused where the processor can."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * 3)
        fused = cgutils.get_or_insert_function(builder.module, kind, f"llvm.fmuladd.v{LANES}f64")
        return builder.call(
            fused, [builder.fneg(_spread(builder, values[1])), values[2], values[0]]
        )

    return _LANES(_LANES, _operand(factor), _LANES), build


@intrinsic  # type: ignore[untyped-decorator]
def summed(_: Any, vector: Any) -> Any:
    """The sum of the lanes, from first to last."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        lanes = (builder.extract_element(values[0], ir.IntType(32)(k)) for k in range(LANES))
        return reduce(builder.fadd, lanes)

    return types.float64(_LANES), build


@inner
def dot(a: Floats, b: Floats, size: int) -> float:
    """Of two pointers. The compiler may not reorder a plain sum, and so cannot vectorise one."""
    negated = spread(0.0)
    for k in range(size // LANES):
        negated = less(negated, load(a, k * LANES), load(b, k * LANES))
    total: float = 0.0 - summed(negated)
    for k in range(size // LANES * LANES, size):
        total += a[k] * b[k]
    return total
