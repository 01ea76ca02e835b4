"""Refusing what a format cannot hold, rather than changing it."""

from collections.abc import Callable, Iterable

from ...support.errors import InputError


def refuse_unfit(
    names: Iterable[str], fits: Callable[[str], bool], to: str, why: str, what: str = "name"
) -> None:
    unfit = sorted(name for name in names if not fits(name))
    if unfit:
        others = f" and {len(unfit) - 1:,} more" if len(unfit) > 1 else ""
        raise InputError(
            f"--to {to} cannot hold the {what} {unfit[0]!r}{others}: it {why}; --to json can"
        )
