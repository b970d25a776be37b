"""The one place that sets how kernels are compiled and cached."""

import glob
import inspect
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite
import numba
import numpy as np
from numba.core import event
from numba.core.runtime import rtsys

from reynolds.digests import module_digest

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
    A kernel may use kernels and constants from any module of the package that its own imports.
    """
    try:
        dispatcher = _cached(function)
    except RuntimeError:  # no folder at all can be written
        _NOTICE.text = "compiling kernels; set NUMBA_CACHE_DIR to a writable folder to keep them"
    except OSError:
        _NOTICE.text = "compiling kernels; they cannot be kept, since their source cannot be read"
    else:
        if _key(function) in _file_name(dispatcher):
            return cast(Function, _quick_to_load(dispatcher))
        _NOTICE.text = f"compiling kernels; they cannot be kept with numba {numba.__version__}"
    return cast(Function, numba.njit(**_OPTIONS)(function))


def inner(function: Function) -> Function:
    """A part of kernels, which Python cannot call. That halves its time to compile."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def compile_seconds() -> float:
    """How long this thread has spent so far on compiling kernels or loading them."""
    return _STOPWATCH.seconds


def _key(function: Callable[..., Any]) -> str:
    """Of what a kernel is built from. numba adds its own version, Python's and the processor."""
    return module_digest(Path(inspect.getfile(function)), np.__version__, llvmlite.__version__)


def _cached(function: Callable[..., Any]) -> Any:
    """numba looks for changes in a kernel's own file only. But it names the cache's files after the
    function, so with the key in that name it never opens those of another source."""
    name = function.__qualname__
    function.__qualname__ = f"{name}.{_key(function)}"
    try:
        return numba.njit(cache=True, **_OPTIONS)(function)
    finally:
        function.__qualname__ = name


def _file_name(dispatcher: Any) -> str:
    """Of the cache's files. This is private to numba; should it move, nothing is cached."""
    try:
        return str(dispatcher._cache._impl.filename_base)
    except AttributeError:
        return ""


def _remove_outdated(dispatcher: Any) -> None:
    """The files that were compiled from other states of this kernel's module."""
    if folder := dispatcher.stats.cache_path:
        module = Path(inspect.getfile(dispatcher.py_func)).stem
        for path in Path(folder).glob(f"{glob.escape(module)}.*.nb[ic]"):
            if _key(dispatcher.py_func) not in path.name:
                with suppress(OSError):
                    path.unlink()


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
    """Explains the wait, once, and tidies. numba sends this only when its cache has no answer."""

    text = "compiling kernels; this takes some seconds, and later runs reuse them"
    shown = False

    def on_start(self, compilation: Any) -> None:
        dispatcher = compilation.data["dispatcher"]
        if (dispatcher.py_func.__module__ or "").startswith("reynolds."):
            _remove_outdated(dispatcher)
            if not self.shown:
                self.shown = True
                print(f"reynolds: {self.text}", file=sys.stderr, flush=True)

    def on_end(self, compilation: Any) -> None:
        pass


class _Stopwatch(threading.local, event.Listener):  # type: ignore[misc]
    """Times each thread's hold on numba's compiler, and its wait for it. Holds nest."""

    seconds, _began, _depth = 0.0, 0.0, 0

    def on_start(self, _: Any) -> None:
        if not self._depth:
            self._began = time.perf_counter()
        self._depth += 1

    def on_end(self, _: Any) -> None:
        if self._depth == 1:
            self.seconds += time.perf_counter() - self._began
        self._depth = max(self._depth - 1, 0)


_NOTICE, _STOPWATCH = _CompileNotice(), _Stopwatch()
event.register("numba:compile", _NOTICE)
event.register("numba:compiler_lock", _STOPWATCH)
