"""A dask cluster: reaching it, and watching its workers."""

import pkgutil
import sys
import time
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import contextmanager
from typing import Any

from reynolds.errors import InputError, WorkersLostError
from reynolds.studies import version

_FIRST_WAIT = 60  # seconds, for the first worker
_LIMIT_KEY, _LIMIT = "distributed.scheduler.no-workers-timeout", "600 s"
_LOOK_EVERY = 1.0  # seconds


@contextmanager
def cluster(address: str) -> Iterator[tuple[futures.Executor, int]]:
    """An executor on a dask scheduler, and how many batches that can work on at once."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs the extra `cluster`; install it") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no dask scheduler answers there ({error}); start `dask scheduler`", source=address
        ) from None
    with client:
        if not client.nthreads():
            _say(f"{address} has no workers yet; waiting up to {_FIRST_WAIT} s for one")
        try:
            client.wait_for_workers(1, timeout=_FIRST_WAIT)
        except TimeoutError:
            raise InputError(
                f"has no workers; start `dask worker {address}`", source=address
            ) from None
        yield client.get_executor(pure=False), 2 * sum(client.nthreads().values())


def other_version(worker: str, theirs: str) -> InputError:
    return InputError(
        f"{worker} has {theirs}, but this is {version.named(version.VERSION)}; install the same "
        "there and restart it, or stop it; then run again, with --resume (resume=True) if the "
        "sweep has an archive"
    )


def watch_of(executor: futures.Executor) -> Callable[[], None]:
    """A function to call while waiting for `executor`. Only dask's needs watching."""
    client = getattr(executor, "_client", None)
    dask = sys.modules.get("distributed")
    return _Watch(client).look if dask and isinstance(client, dask.Client) else lambda: None


class _Watch:
    """Dask gives tasks to any worker that joins, and with none it holds them for ever."""

    def __init__(self, client: Any) -> None:
        self._client, self._address = client, client.scheduler.address
        self._limit = _limit()
        self._known: set[str] = set()
        self._empty_since: float | None = None
        self._next_look = time.monotonic()

    def look(self) -> None:
        if (now := time.monotonic()) < self._next_look:
            return
        self._next_look = now + _LOOK_EVERY
        if not (workers := set(self._client.nthreads())):
            self._wait(now)
            return
        for worker in sorted(workers - self._known):
            self._check(worker)
        self._known |= workers
        if self._empty_since is not None:
            self._empty_since = None
            _say("a worker has joined; the sweep goes on")

    def _wait(self, now: float) -> None:
        """The first worker has no limit here: a caller's cluster may be in a batch queue."""
        start = f"start one with `dask worker {self._address}`"
        if self._empty_since is None:
            self._empty_since = now
            lost = f"the last worker is lost; waiting up to {self._limit:g} s for another"
            _say(f"{lost if self._known else 'waiting for the first worker'}; {start}")
        elif self._known and now - self._empty_since > self._limit:
            raise WorkersLostError(
                f"the last worker was lost, and none joined in {self._limit:g} s; {start}, "
                "and run again"
            )

    def _check(self, worker: str) -> None:
        """Asked through the standard library, so that a worker of any version can answer."""
        for name in (f"{version.__name__}:VERSION", "reynolds:__version__"):
            answers = self._client.run(
                pkgutil.resolve_name, name, workers=[worker], on_error="return"
            )
            if not isinstance(answer := answers.get(worker), ImportError):
                break
        else:
            raise other_version(f"the worker {worker}", "no reynolds that it can import")
        # One that does not answer has left. Should it come back, its batches name their version.
        if isinstance(answer, str) and answer != version.VERSION:
            raise other_version(f"the worker {worker}", version.named(answer))


def _limit() -> float:
    """Seconds to wait without a worker."""
    from dask import config, utils

    given = config.get(_LIMIT_KEY, None)
    try:
        return float(utils.parse_timedelta(_LIMIT if given is None else given))
    except (ValueError, KeyError, IndexError, TypeError):
        raise InputError(
            f'dask\'s setting {_LIMIT_KEY}: "{given}" is not a time; write one such as "2h"'
        ) from None


def _say(text: str) -> None:
    print(f"reynolds: {text}", file=sys.stderr, flush=True)
