"""Who may use the cores.

BLAS rounds differently for each count of threads, and gains nothing from them here. So it has one
while a solve runs, and the solve may start as many of its own as BLAS had. Thus OMP_NUM_THREADS
and threadpoolctl govern this package too.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any

_ALLOWED = ContextVar("allowed", default=0)
_LOCK = threading.Lock()


@contextmanager
def serial_blas(most: int | None = None) -> Iterator[int]:
    """Yields how many threads the code within may start, which `most` can lower.

    The limit may be the whole process's. A thread that finds it set leaves it alone, or it would
    put it back after the thread that set it had lifted it.
    """
    with _LOCK:
        limit, counts = ExitStack(), [each.num_threads for each in _blas().lib_controllers]
        if max(counts, default=1) > 1:
            limit.enter_context(_blas().limit(limits=1))
    allowed = _ALLOWED.get() or min(counts, default=1)
    token = _ALLOWED.set(min(allowed, most or allowed))
    try:
        yield _ALLOWED.get()
    finally:
        _ALLOWED.reset(token)
        with _LOCK:
            limit.close()


@cache
def _blas() -> Any:
    import scipy.linalg  # noqa: F401 (it has a BLAS of its own, which must be loaded to be found)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas")
