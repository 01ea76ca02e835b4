"""Replacing a set of files in a folder, so that all are written or none."""

import os
import re
import shutil
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from . import deadline
from .errors import InputError
from .files import write_new, writing


def matching(folder: Path, names: re.Pattern[str]) -> list[Path]:
    entries = sorted(folder.iterdir()) if folder.is_dir() else []
    return [path for path in entries if names.fullmatch(path.name)]


def replace_files(folder: Path, old: list[Path], new: Mapping[str, str]) -> None:
    """Put the `new` texts in the place of the `old` files. Any failure leaves all as it was."""
    folders = [path for path in old if path.is_dir()]
    if folders:
        raise InputError(f"{folders[0]} is a folder, and is in the way")
    with writing(folder), deadline.held(), ExitStack() as undo:
        missing = [path for path in (folder, *folder.parents) if not path.exists()]
        for path in reversed(missing):
            with suppress(FileExistsError):  # as in a/../b
                path.mkdir()
                undo.callback(path.rmdir)
        # The work is done inside the folder, since only a rename within one file system is safe.
        work = folder / f".{os.urandom(16).hex()}.tmp"
        work.mkdir()
        undo.callback(work.rmdir)
        for name, text in new.items():
            undo.callback((work / name).unlink, missing_ok=True)
            with writing(folder / name):
                write_new(work / name, [text.encode()])
        moves_out = [(path, work / f"{path.name}.old") for path in old]
        moves_in = [(work / name, folder / name) for name in new]
        for source, target in moves_out + moves_in:
            source.rename(target)
            undo.callback(target.rename, source)
        undo.pop_all()
        shutil.rmtree(work)
