"""Running tasks here, in several processes or on a Dask cluster, with results in their order."""

import _thread
import multiprocessing
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from multiprocessing.synchronize import Semaphore
from typing import TypeVar

from .errors import InputError

T = TypeVar("T")
R = TypeVar("R")

_TASKS_AHEAD = 4  # for each worker
_CONNECT_SECONDS = 10


def mapped(
    function: Callable[[T], R], tasks: Iterable[T], jobs: int = 1, scheduler: str | None = None
) -> Generator[R, None, None]:
    """`map(function, tasks)`. Close the generator to abandon the tasks that are left."""
    if jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {jobs}")
    if jobs == 1 and scheduler is None:
        yield from map(function, tasks)
        return
    if scheduler is None:
        function = partial(_interruptibly, function)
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
    stop = multiprocessing.Semaphore(0)
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(stop,))
    try:
        yield pool, jobs
    except BrokenProcessPool:
        raise ChildProcessError("a worker process died, perhaps for lack of memory") from None
    finally:
        for _ in range(jobs):
            stop.release()
        pool.shutdown(cancel_futures=True)


class _Worker:
    """The state of a worker process. It is interrupted only in a task, which can then clean up."""

    busy = False
    stopped = False


def _start_worker(stop: Semaphore) -> None:
    def on_interrupt(*_: object) -> None:
        was_busy, _Worker.busy, _Worker.stopped = _Worker.busy, False, True
        if was_busy:
            raise KeyboardInterrupt

    def watch() -> None:
        stop.acquire()
        _thread.interrupt_main()

    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.signal(signal.SIGINT, on_interrupt)
    threading.Thread(target=watch, daemon=True).start()


def _interruptibly(function: Callable[[T], R], task: T) -> R:
    try:
        _Worker.busy = True
        if _Worker.stopped:
            raise KeyboardInterrupt
        return function(task)
    finally:
        _Worker.busy = False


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
