"""Telling what a written or a compared formula loses on the way."""

from collections.abc import Sequence

from .output import tell

_SHOWN = 20


def tell_notes(notes: Sequence[str]) -> None:
    for note in notes[:_SHOWN]:
        tell("note", note)
    if len(notes) > _SHOWN:
        tell("note", f"{len(notes) - _SHOWN:,} more notes are not shown")
