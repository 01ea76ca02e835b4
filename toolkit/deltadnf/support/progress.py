"""A status line for long work. It is drawn only inside `shown`, and only on a terminal."""

import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TypeVar

T = TypeVar("T")

_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.2


class _Status:
    def __init__(self) -> None:
        self.stage = "working"
        self.count = ""
        self.drawn = False
        self.silenced = False
        self.watched = False
        self.lock = threading.Lock()


_status = _Status()


def stage(name: str) -> None:
    """Say what is being done now."""
    _status.stage = name


def silence() -> None:
    """Draw nothing: for a command that mostly waits for its input."""
    _status.silenced = True


def is_watched() -> bool:
    """Whether anyone can see the line."""
    return _status.watched and not _status.silenced


def counted(items: Iterable[T], total: int, noun: str) -> Iterator[T]:
    """Pass the items on, and show how many are done. An outer count hides those inside it."""
    if _status.count:
        yield from items
        return
    try:
        _status.count = f"0/{total:,} {noun}, "
        for done, item in enumerate(items, 1):
            yield item
            _status.count = f"{done:,}/{total:,} {noun}, "
    finally:
        _status.count = ""


@contextmanager
def cleared() -> Iterator[None]:
    """Take the line away while something else is printed."""
    with _status.lock:
        if _status.drawn:
            sys.stderr.write("\r\x1b[K")
            sys.stderr.flush()
            _status.drawn = False
        yield


@contextmanager
def shown() -> Iterator[None]:
    """Draw the line from now on, once the work has taken a second."""
    finished = threading.Event()

    def draw() -> None:
        started = monotonic()
        while not finished.wait(_TICK_SECONDS):
            seconds = monotonic() - started
            with _status.lock:
                if seconds >= _QUIET_SECONDS and not finished.is_set() and not _status.silenced:
                    sys.stderr.write(f"\r{_status.count}{_status.stage}, {seconds:.0f} s\x1b[K")
                    sys.stderr.flush()
                    _status.drawn = True

    _status.watched = sys.stderr.isatty()
    if _status.watched:
        threading.Thread(target=draw, daemon=True).start()
    try:
        yield
    finally:
        with cleared():
            finished.set()
            _status.watched = False
