"""How many threads a solve may use.

That is as many as numpy's BLAS has. So OMP_NUM_THREADS and threadpoolctl govern this package too,
and one limit keeps each worker of a sweep to one core.
"""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any


def allowed() -> int:
    return min((pool["num_threads"] for pool in _pools().info()), default=1)


def only_one() -> AbstractContextManager[Any]:
    limit: AbstractContextManager[Any] = _pools().limit(limits=1)
    return limit


@cache
def _pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
