"""Writing files so that they are whole or unchanged."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from .errors import InputError

STANDARD_OUTPUT = Path("-")


def refuse_overwriting(inputs: Iterable[Path | str | None], outputs: Iterable[Path | None]) -> None:
    """Refuse, before any work is done, to write over a file that the command reads."""
    read = [name for name in inputs if name and name != "-" and os.path.exists(name)]
    for path in outputs:
        if path and path != STANDARD_OUTPUT and path.exists() and any(map(path.samefile, read)):
            raise InputError(f"{path} is an input, and would be overwritten")


def write_atomically(path: Path, pieces: Iterable[str]) -> None:
    """Replace the file by these pieces of text. If anything goes wrong, it stays as it was."""
    if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
        with path.open("w", encoding="utf-8", newline="\n") as stream:
            stream.writelines(pieces)
        return
    target = path.resolve()
    draft = target.with_name(f".{os.urandom(16).hex()}.tmp")
    try:
        try:
            file = draft.open("x", encoding="utf-8", newline="\n")
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from None
        with file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
