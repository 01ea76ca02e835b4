"""Reading, checking and extending corpus files."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..formats import Options
from ..formats.lists.json_cases import parse_strict_json
from ..formats.sources.decoding import text_of
from ..support import progress
from ..support.errors import InputError, at_line, prefixed
from ..support.files import write_atomically, writing
from .checking import fault_of
from .records import Record


def load(path: Path) -> list[tuple[int, Record]]:
    """The records with their line numbers. Only their form is checked."""
    options = Options(max_bytes=sys.maxsize)  # whatever was written can be read
    records = []
    with prefixed(f"{path}: "):
        with path.open("rb") as file:
            text = text_of(file, options)
        for number, line in enumerate(text.split("\n"), 1):
            try:
                if line.strip():
                    records.append((number, Record.from_json(parse_strict_json(line, number))))
            except InputError as error:
                raise InputError(at_line(number, error)) from None
    return records


def faults(path: Path, records: list[tuple[int, Record]], history: bool = True) -> Iterator[str]:
    for number, record in progress.counted(records, len(records), "records"):
        fault = fault_of(record, history)
        if fault is not None:
            yield f"{path}: line {number}: {fault}"


def load_checked(path: Path) -> list[Record]:
    """The records of a corpus that others are to be judged by, each confirmed anew."""
    records = load(path)
    fault = next(faults(path, records, history=False), None)
    if fault is not None:
        raise InputError(fault)
    return [record for _, record in records]


def require_kind(path: Path, records: Iterable[Record], polynomial: bool) -> None:
    """A program answers for one kind of case, and would be failed unjustly on the other."""
    other = next((record for record in records if record.polynomial != polynomial), None)
    if other is not None:
        kind, remedy = ("DNF", "leave out") if polynomial else ("polynomial", "pass")
        raise InputError(f"{path}: the record {other.id} is of a {kind}; {remedy} --polynomial")


def check_appendable(path: Path) -> None:
    """Refuse, before any work is done, a file that `append` could not extend."""
    if not os.access(path.resolve().parent, os.W_OK):
        raise InputError(f"cannot write {path}: its folder is missing or read-only")
    if path.exists():
        load(path)


def append(path: Path, records: Iterable[Record]) -> None:
    """Add the records that the file does not have yet, in their order."""
    with writing(path), _locked(path.resolve().parent):
        old = [record for _, record in load(path)] if path.exists() else []
        known = {record.request() for record in old}
        new = [record for record in records if record.request() not in known]
        if new:
            write_atomically(path, (record.line() for record in old + new))


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keep two fuzzers from overwriting each other's finds."""
    import fcntl  # not on Windows, where the rest of this module is still of use

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)
