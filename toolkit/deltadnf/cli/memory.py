"""Not spending time on memory: on looking for cycles among terms, or on freeing them at the end."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000

_kept: list[object] = []


@contextmanager
def seldom_collected() -> Iterator[None]:
    """For work on one input. Garbage is still collected, so a long search does not leak."""
    usual = gc.get_threshold()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    try:
        yield
    except BaseException as stop:
        if not isinstance(stop, Exception):
            keep(stop)  # its traceback holds all that was being worked on
        raise
    finally:
        gc.set_threshold(*usual)


def own_the_process() -> None:
    """Say that the process ends with the command, so that `keep` may keep things."""
    _kept.append(_kept)  # only the collector can free a cycle, and `abandon` hides it from that


def keep(value: object) -> None:
    """Leave the value for the operating system to free, which is far quicker at it."""
    if _kept:
        _kept.append(value)


def abandon() -> None:
    gc.freeze()
