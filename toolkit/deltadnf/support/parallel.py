"""Running tasks here, in several processes or on a Dask cluster, with results in their order."""

import _thread
import multiprocessing
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from multiprocessing.synchronize import Semaphore
from typing import TypeVar

from .cluster import connected
from .errors import InputError

T = TypeVar("T")
R = TypeVar("R")

_TASKS_AHEAD = 4  # for each worker


def mapped(
    function: Callable[[T], R], tasks: Iterable[T], jobs: int = 1, scheduler: str | None = None
) -> Generator[R, None, None]:
    """`map(function, tasks)`. Close the generator to abandon the tasks that are left."""
    if jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {jobs}")
    if scheduler is not None:
        with connected(scheduler) as cluster:
            yield from _in_order(
                partial(cluster.submit, function), tasks, max(jobs, cluster.threads)
            )
    elif jobs == 1:
        yield from map(function, tasks)
    else:
        with _processes(jobs) as pool:
            work = partial(_interruptibly, function)
            yield from _in_order(lambda task: pool.submit(work, task).result, tasks, jobs)


def _in_order(
    start: Callable[[T], Callable[[], R]], tasks: Iterable[T], workers: int
) -> Iterator[R]:
    """`start` starts a task, and gives a function that waits for its result."""
    running = deque[Callable[[], R]]()
    for task in tasks:
        running.append(start(task))
        if len(running) > _TASKS_AHEAD * workers:
            yield running.popleft()()
    while running:
        yield running.popleft()()


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    stop = multiprocessing.Semaphore(0)
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(stop,))
    try:
        yield pool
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
        _Worker.stopped = True
        if _Worker.busy:
            _Worker.busy = False  # so that a second interrupt leaves the cleaning up alone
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
