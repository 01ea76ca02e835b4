"""Limits on the time that a whole piece of work may take. They nest, and the earliest counts.

A library must leave signals alone, so there a limit is noticed only where `check` is called.
The command line works inside `enforced`, where an alarm stops the work wherever it is.
"""

import math
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from .errors import InputError

_SOON = 0.001  # seconds; a timer that is set to 0 is switched off
_NEVER = 1e8  # seconds; a timer cannot be set to infinity


class Passed(BaseException):
    """The time is up. Like Ctrl-C, this is no error for a handler on the way to deal with."""


class NothingInTime(TimeoutError):
    """What a public function raises when its deadline leaves it with no answer."""


class _Limit(threading.local):
    end = math.inf
    enforced = False


_limit = _Limit()


def remaining() -> float:
    """The seconds that are left, which are infinite if there is no limit."""
    return max(0.0, _limit.end - monotonic())


def check() -> None:
    if monotonic() >= _limit.end:
        raise Passed


def checked_seconds(seconds: float | None) -> float:
    if seconds is not None and not seconds >= 0:
        raise InputError(f"the deadline must be 0 seconds or more, not {seconds}")
    return math.inf if seconds is None else seconds


@contextmanager
def within(seconds: float) -> Iterator[None]:
    """Raise `Passed` in the block once it has taken so long."""
    with _ending_at(min(_limit.end, monotonic() + seconds)):
        check()
        yield


@contextmanager
def held() -> Iterator[None]:
    """Let the block finish, however late it is."""
    with _ending_at(math.inf):
        yield


@contextmanager
def enforced() -> Iterator[None]:
    """Back the limits in the block with an alarm. This is for the main thread."""
    if not hasattr(signal, "setitimer"):
        raise InputError("--deadline needs Linux, macOS or WSL")
    outer_handler = signal.signal(signal.SIGALRM, lambda *_: _ring())
    outer_end = _limit.end
    _limit.enforced = True
    try:
        yield
    finally:
        _limit.end = outer_end  # the alarm may have struck before an inner limit was taken away
        _limit.enforced = False
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, outer_handler)


@contextmanager
def _ending_at(end: float) -> Iterator[None]:
    outer = _limit.end
    try:
        _limit.end = end
        _set_alarm()
        yield
    finally:
        _limit.end = outer
        _set_alarm()


def _ring() -> None:
    check()
    _set_alarm()  # it was set for a limit that has ended since


def _set_alarm() -> None:
    if _limit.enforced:
        signal.setitimer(signal.ITIMER_REAL, min(max(remaining(), _SOON), _NEVER))
