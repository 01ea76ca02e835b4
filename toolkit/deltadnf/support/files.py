"""Writing files so that they are whole or unchanged."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import InputError

STANDARD_OUTPUT = Path("-")


def refuse_overwriting(inputs: Iterable[Path | str | None], outputs: Iterable[Path | None]) -> None:
    """Refuse, before any work is done, to write over a file that the command reads."""
    read = [name for name in inputs if name and name != "-" and os.path.exists(name)]
    for path in outputs:
        if path and path != STANDARD_OUTPUT and path.exists() and any(map(path.samefile, read)):
            raise InputError(f"{path} is an input, and would be overwritten")


@contextmanager
def writing(what: Path | str) -> Iterator[None]:
    """Any failure of the system in the block is an error that says what was being written."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {what}: {error.strerror or error}") from None


def write_atomically(path: Path, pieces: Iterable[str]) -> None:
    """Replace the file by these pieces of text. If anything goes wrong, it stays as it was."""
    write_bytes_atomically(path, (piece.encode() for piece in pieces))


def write_bytes_atomically(path: Path, pieces: Iterable[bytes]) -> None:
    with writing(path):
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as stream:
                stream.writelines(pieces)
            return
        target = path.resolve()
        draft = target.with_name(f".{os.urandom(16).hex()}.tmp")
        try:
            write_new(draft, pieces)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


def write_new(path: Path, pieces: Iterable[bytes]) -> None:
    """Make a file that is not there yet, and see it onto the disk."""
    with path.open("xb") as file:
        file.writelines(pieces)
        file.flush()
        os.fsync(file.fileno())
