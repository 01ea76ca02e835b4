"""Running tasks here, in several processes or on a Dask cluster, with results in their order."""

import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import TypeVar

from .errors import InputError

T = TypeVar("T")
R = TypeVar("R")

_TASKS_AHEAD = 4  # for each worker
_CONNECT_SECONDS = 10


def mapped(
    function: Callable[[T], R], tasks: Iterable[T], jobs: int = 1, scheduler: str | None = None
) -> Generator[R, None, None]:
    """`map(function, tasks)`. Close the generator to drop the tasks that have not begun."""
    if jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {jobs}")
    if jobs == 1 and scheduler is None:
        yield from map(function, tasks)
        return
    with _processes(jobs) if scheduler is None else _cluster(scheduler) as (executor, workers):
        running = deque[Future[R]]()
        for task in tasks:
            running.append(executor.submit(function, task))
            if len(running) > _TASKS_AHEAD * max(jobs, workers):
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


@contextmanager
def _processes(jobs: int) -> Iterator[tuple[Executor, int]]:
    # Ctrl-C reaches every process of the group; only the parent is to act on it.
    pool = ProcessPoolExecutor(
        jobs, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield pool, jobs
    except BrokenProcessPool:
        raise ChildProcessError("a worker process died, perhaps for lack of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: install deltadnf with its 'dask' extra") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    with client:
        executor = client.get_executor(pure=False)
        try:
            yield executor, sum(client.nthreads().values())
        except KilledWorker:
            raise ChildProcessError("one task killed every Dask worker that ran it") from None
        finally:
            executor.shutdown(wait=False)
