"""Keep the garbage collector from scanning or freeing large lists of terms."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from ..support.collector import seldom_collected

_owns_the_process = False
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
    global _owns_the_process
    _owns_the_process = True
    # At exit Python would free the kept values one by one, which is slow for long lists. A list
    # that holds itself is a cycle, so only the garbage collector can free it, and `abandon` hides
    # it from the collector.
    _kept.append(_kept)


def keep(value: object) -> None:
    """Leave the value for the operating system to free, which is far quicker at it."""
    if _owns_the_process:
        _kept.append(value)


def abandon() -> None:
    """Just before the exit, make the garbage collector ignore every object that now exists."""
    gc.freeze()
