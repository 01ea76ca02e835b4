"""Tasks on a Dask cluster. Whatever goes wrong with the cluster is one ChildProcessError."""

import hashlib
import importlib
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar

from .errors import InputError

T = TypeVar("T")
R = TypeVar("R")

CONNECT_SECONDS = 10.0
FIRST_WORKER_SECONDS = 10.0
PATIENCE_SECONDS = 20.0  # with a scheduler that is silent, or has no worker left
_POLL_SECONDS = 0.5
_PACKAGES = ("deltadnf", "deltadnf_oracle", "deltadnf_reference")
_LOGGERS = ("distributed", "tornado", "asyncio")


def release() -> str:
    """The version here, with a digest of the code, since two checkouts can have one version."""
    return f"{importlib.import_module('deltadnf').__version__} (source {_digest()})"


@cache
def _digest() -> str:
    digest = hashlib.sha256()
    for package in map(importlib.import_module, _PACKAGES):
        for path in sorted(Path(package.__path__[0]).rglob("*.py"), key=lambda p: p.parts):
            digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:8]


class Cluster:
    """Dask's own calls can block for ever once the scheduler is gone, so each gets a deadline."""

    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address
        self._release = release()
        self.threads = self._await_workers()
        self._check_workers()

    def submit(self, function: Callable[[T], R], task: T) -> Callable[[], R]:
        """Start a task. What comes back waits for its result."""
        work = pickle.dumps(partial(function, task))
        future = self._ask(lambda: self._client.submit(_run, self._release, work, pure=False))
        return partial(self._result, future)

    def _result(self, future: Any) -> Any:
        pending = _started(future.result)
        last_had_a_worker = time.monotonic()
        while not _is_done_within(pending, _POLL_SECONDS):
            if self._ask(self._client.nthreads):
                last_had_a_worker = time.monotonic()
            elif time.monotonic() - last_had_a_worker > PATIENCE_SECONDS:
                raise self._lost(f"it has had no worker for {PATIENCE_SECONDS:g} s")
        value, error = self._ask(pending.result)
        if error is not None:
            raise error
        return value

    def _await_workers(self) -> int:
        deadline = time.monotonic() + FIRST_WORKER_SECONDS
        while not (threads := self._ask(self._client.nthreads)):
            if time.monotonic() > deadline:
                raise ChildProcessError(
                    f"the Dask cluster at {self._address} has no worker, and none came in "
                    f"{FIRST_WORKER_SECONDS:g} s"
                )
            time.sleep(_POLL_SECONDS / 5)
        return int(sum(threads.values()))

    def _check_workers(self) -> None:
        """A worker that dies just now is no loss; `_run` checks again wherever a task goes."""

        def its_release() -> str:  # local, so that it is sent whole to a worker that lacks it
            try:
                return str(importlib.import_module("deltadnf.support.cluster").release())
            except ImportError:
                return "none, or an older one"

        releases = self._ask(lambda: self._client.run(its_release, on_error="ignore"))
        for worker, found in sorted(releases.items()):
            if found != self._release:
                raise _other_release(f"the Dask worker {worker}", found, self._release)

    def _ask(self, call: Callable[[], R]) -> R:
        if self._client.status != "running":
            raise self._lost("the scheduler is gone")
        pending = _started(call)
        if not _is_done_within(pending, PATIENCE_SECONDS):
            raise self._lost(f"it has not answered for {PATIENCE_SECONDS:g} s")
        error = pending.exception()
        if error is None:
            return pending.result()
        if type(error).__name__ == "KilledWorker":
            raise self._lost("one task killed every worker that ran it")
        if "deserializ" in str(error) or isinstance(error, ImportError):
            raise self._lost("the scheduler and every worker need this version of deltadnf")
        raise self._lost(_in_one_line(error))

    def _lost(self, why: str) -> ChildProcessError:
        return ChildProcessError(f"lost the Dask cluster at {self._address}: {why}")


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    """The cluster, once it has a worker and every worker has the code that is here."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install deltadnf with its 'dask' extra") from None
    with _quiet():
        pending = _started(partial(Client, address, timeout=CONNECT_SECONDS, set_as_default=False))
        unreached = f"cannot reach the Dask scheduler at {address}"
        if not _is_done_within(pending, CONNECT_SECONDS + _POLL_SECONDS):
            raise InputError(f"{unreached}: it does not answer")
        error = pending.exception()
        if error is not None:
            raise InputError(f"{unreached}: {_in_one_line(error)}")
        client = pending.result()
        try:
            yield Cluster(client, address)
        finally:
            _is_done_within(_started(partial(client.close, timeout=2)), 3)


def _run(expected: str, work: bytes) -> tuple[object, Exception | None]:
    """On a worker. A task's own error is returned, so that any that is raised is the cluster's."""
    if release() != expected:
        return None, _other_release("a Dask worker that joined later", release(), expected)
    try:
        return pickle.loads(work)(), None
    except Exception as error:
        return None, error


def _other_release(worker: str, found: str, expected: str) -> ChildProcessError:
    return ChildProcessError(
        f"{worker} has another version of deltadnf: {found}, where this is {expected}"
    )


def _started(call: Callable[[], R]) -> Future[R]:
    """The call in a thread that, unlike an executor's, does not hold up the end of the program."""
    pending = Future[R]()

    def run() -> None:
        try:
            pending.set_result(call())
        except BaseException as error:  # asyncio's CancelledError is no Exception
            pending.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return pending


def _is_done_within(pending: Future[Any], seconds: float) -> bool:
    with suppress(TimeoutError):
        pending.exception(seconds)
    return pending.done()


def _in_one_line(error: BaseException) -> str:
    return str(error).strip().split("\n")[0] or type(error).__name__


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a loss with tracebacks, from threads of its own."""
    names = [name for name in list(logging.root.manager.loggerDict) if name.startswith(_LOGGERS)]
    levels = {logger: logger.level for logger in map(logging.getLogger, names)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)
