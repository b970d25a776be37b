"""The one place that sets how kernels are compiled and cached."""

import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

# No fastmath. numba optimises a kernel again inside each caller, and which copy runs depends on
# what was compiled and what was loaded. Only in strict arithmetic do the copies round alike.
_OPTIONS = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True}

# glibc hands freed memory back to the system until it has once seen a large block come and go.
# Faulting the kernels' work arrays in again would take a third of each solve. No page is touched.
np.empty(2**21)


def kernel(function: Function) -> Function:
    """Compile `function` at its first call, and keep the machine code on disk.

    numba writes beside the source, or in the user's cache folder if that is read-only.
    It notices changes to a kernel's own file only, so kernels that call each other share one.
    """
    try:
        return cast(Function, _quick_to_load(numba.njit(cache=True, **_OPTIONS)(function)))
    except RuntimeError:  # no folder at all can be written
        _NOTICE.text = "compiling kernels; set NUMBA_CACHE_DIR to a writable folder to keep them"
        return cast(Function, numba.njit(**_OPTIONS)(function))


def _quick_to_load(dispatcher: Any) -> Any:
    """Before it loads a cached kernel, numba readies its whole compiler, which takes half a second.

    Loading needs only its runtime. This reaches into numba, so if anything about that has changed,
    or the cache has no answer, numba's own way is taken.
    """
    cache: Any = getattr(dispatcher, "_cache", None)
    if usual := getattr(cache, "load_overload", None):

        def load(signature: Any, context: Any) -> Any:
            with suppress(Exception):
                rtsys.initialize(context)
                if found := cache._load_overload(signature, context):
                    return found
            return usual(signature, context)

        cache.load_overload = load
    return dispatcher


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
