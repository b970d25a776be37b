"""The one place that sets how kernels are compiled and cached."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

# Fused multiply-add and reordered sums let loops vectorise; infinities and NaN keep their meaning.
_OPTIONS = {
    "fastmath": {"contract", "reassoc", "arcp"},
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}


def kernel(function: Function) -> Function:
    """Compile `function` at its first call, and keep the machine code on disk.

    numba writes beside the source, or in the user's cache folder if that is read-only.
    It notices changes to a kernel's own file only, so kernels that call each other share one.
    """
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder at all can be written
        _NOTICE.text = "compiling kernels; set NUMBA_CACHE_DIR to a writable folder to keep them"
        return cast(Function, numba.njit(**_OPTIONS)(function))


class _CompileNotice(event.Listener):  # type: ignore[misc]
    """Explains the wait, once. numba sends this event only when its cache has no answer."""

    text = "compiling kernels; this takes some seconds, and later runs reuse them"
    shown = False

    def on_start(self, compilation: Any) -> None:
        module = compilation.data["dispatcher"].py_func.__module__ or ""
        if not self.shown and module.startswith("reynolds."):
            self.shown = True
            print(f"reynolds: {self.text}", file=sys.stderr, flush=True)

    def on_end(self, compilation: Any) -> None:
        pass


_NOTICE = _CompileNotice()
event.register("numba:compile", _NOTICE)
