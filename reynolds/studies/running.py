"""Spreading a sweep's points over workers."""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent import futures
from contextlib import contextmanager
from typing import Any

from reynolds.errors import ReynoldsError, WorkersLostError
from reynolds.studies import progress, version
from reynolds.studies.batch import Batch, solve_batch
from reynolds.studies.cluster import cluster as cluster, other_version, watch_of
from reynolds.studies.plan import Plan

_BATCH_SECONDS = 0.5  # about what a kill loses on each worker
_WORTH_A_POOL = 4.0  # seconds of work; starting the workers takes one or two
_MOST_IN_A_BATCH, _MOST_WITH_FIELDS = 1000, 16
_LONGEST_WAIT = 1.0  # seconds, before a cluster's workers are looked at again


class Queue:
    """Hands out the points that are left, in batches that are sized by the pace so far."""

    def __init__(self, plan: Plan, missing: Iterable[range], fields: bool) -> None:
        self._plan, self._missing, self._fields = plan, deque(missing), fields
        self.pace: float | None = None  # seconds a point

    def __len__(self) -> int:
        return sum(map(len, self._missing))

    def take(self, workers: int = 1) -> tuple[Any, ...]:
        """The arguments of `solve_batch`. Batches shrink toward the end, so all finish together."""
        count = int(_BATCH_SECONDS / self.pace) if self.pace else 1
        count = min(
            count,
            len(self) // (2 * workers),
            _MOST_WITH_FIELDS if self._fields else _MOST_IN_A_BATCH,
        )
        points = self._missing.popleft()
        points, rest = points[: max(count, 1)], points[max(count, 1) :]
        if rest:
            self._missing.appendleft(rest)
        return (
            self._plan.case,
            self._plan.changes(points.start, points.stop),
            points.start,
            self._fields,
        )

    def timed(self, batch: Batch) -> Batch:
        self.pace = max(batch.seconds / (batch.stop - batch.start), 1e-5)
        if batch.compile_seconds > 0.1 * batch.seconds:
            progress.restart_estimate()
        return batch


def batches(
    queue: Queue, workers: int | None, executor: futures.Executor | None
) -> Generator[Batch, None, None]:
    """Solved batches, in any order. By default on all cores, unless the work is too little."""
    if executor:
        yield from _spread(
            queue, executor, workers or getattr(executor, "_max_workers", 0) or cores()
        )
        return
    count, done = workers or cores(), 0
    # The first point also fills the kernels' cache, so that no worker has to compile them.
    while queue and (
        count == 1
        or not done
        or (not workers and (done < 3 or len(queue) * (queue.pace or 0) < _WORTH_A_POOL))
    ):
        yield queue.timed(solve_batch(*queue.take()))
        done += 1
    if queue:
        with _pool(min(count, len(queue))) as pool:
            yield from _spread(queue, pool, count)


def cores() -> int:
    import loky

    return int(loky.cpu_count())


def _spread(queue: Queue, executor: futures.Executor, workers: int) -> Iterator[Batch]:
    running: set[futures.Future[Batch]] = set()
    try:
        watch = watch_of(executor)
        while queue or running:
            watch()
            while queue and len(running) < 2 * workers:
                running.add(executor.submit(solve_batch, *queue.take(workers)))
            finished, running = futures.wait(running, _LONGEST_WAIT, futures.FIRST_COMPLETED)
            # A failure comes last, so that it costs none of the work that finished with it.
            for future in sorted(finished, key=_is_unfit):
                if (batch := future.result()).version != version.VERSION:
                    raise other_version("a worker", version.named(batch.version))
                yield queue.timed(batch)
    except ReynoldsError:
        raise
    except Exception as error:
        cause = (str(error).splitlines() or [""])[0][:200]
        raise WorkersLostError(f"the workers failed ({type(error).__name__}: {cause})") from error
    finally:
        for future in running:
            future.cancel()


def _is_unfit(done: futures.Future[Batch]) -> bool:
    return bool(done.cancelled() or done.exception() or done.result().version != version.VERSION)


@contextmanager
def _pool(workers: int) -> Iterator[futures.Executor]:
    """Unlike the standard library's, loky's workers do not run the user's script again."""
    import loky

    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    pool = loky.ProcessPoolExecutor(
        workers, initializer=_serve, initargs=(os.getpid(),), env=one_thread
    )
    finished = False
    try:
        yield pool
        finished = True
    finally:
        pool.shutdown(kill_workers=not finished)


def _serve(parent: int) -> None:
    """Ctrl-C is the parent's to handle; and if that is killed, the worker must not stay behind."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
