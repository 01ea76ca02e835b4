"""Keep the garbage collector from scanning or freeing large lists of terms."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from ..support.collector import seldom_collected

_kept: list[object] = []


@contextmanager
def left_alone() -> Iterator[None]:
    """Garbage is seldom collected in the block, and nothing is freed if the block is stopped."""
    with seldom_collected():
        try:
            yield
        except BaseException as stop:
            if not isinstance(stop, Exception):
                keep(stop)  # its traceback holds all that was being worked on
            raise


def own_the_process() -> None:
    """Say that the process ends with the command, so that `keep` may keep things."""
    _kept.append(_kept)  # only the collector can free a cycle, and `abandon` hides it from that


def keep(value: object) -> None:
    """Leave the value for the operating system to free, which is far quicker at it."""
    if _kept:
        _kept.append(value)


def abandon() -> None:
    gc.freeze()
