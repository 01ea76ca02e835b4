"""Reading, checking and extending corpus files."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .. import check_certificate
from ..answers.decomposition import decompose
from ..formats import Options
from ..formats.decoding import text_of
from ..formats.json_cases import parse_json
from ..formula.terms import canonical
from ..support import progress
from ..support.errors import InputError, at_line
from ..support.files import write_atomically
from .records import Record, id_of


def load(path: Path) -> list[tuple[int, Record]]:
    """The records with their line numbers. Only their form is checked."""
    options = Options(max_bytes=sys.maxsize)  # whatever was written can be read
    records = []
    try:
        with path.open("rb") as file:
            text = text_of(file, options)
        for number, line in enumerate(text.split("\n"), 1):
            try:
                if line.strip():
                    records.append((number, Record.from_json(parse_json(line, number))))
            except InputError as error:
                raise InputError(at_line(number, error)) from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return records


def fault_of(record: Record) -> str | None:
    """What is untrue in a record, if anything is."""
    if record.id != id_of(record.terms, record.delta):
        return "the id is not that of the terms and Δ"
    try:
        answer = decompose(record.terms, record.delta, "fast")
    except InputError as error:
        return str(error)
    if sorted(map(sorted, record.partition)) != sorted(map(list, answer.partition)):
        return f"the partition is not the finest, which is {list(map(list, answer.partition))}"
    blocks = list(map(frozenset, record.partition))
    component_of = dict(zip(map(frozenset, answer.partition), answer.components, strict=False))
    expected = [component_of[block] for block in blocks] or list(answer.components)
    if list(map(canonical, record.components)) != expected:
        return "the components are not the reduced projections onto the blocks and Δ"
    try:
        check_certificate.check_clauses(
            set(map(frozenset, record.terms)), blocks, list(map(frozenset, record.certificate))
        )
    except check_certificate.Invalid as reason:
        return f"the certificate fails: {reason}"
    return None


def faults(path: Path, records: list[tuple[int, Record]]) -> Iterator[str]:
    for number, record in progress.counted(records, len(records), "records"):
        if (fault := fault_of(record)) is not None:
            yield f"{path}: line {number}: {fault}"


def load_checked(path: Path) -> list[Record]:
    """The records of a corpus that others are to be judged by, each confirmed anew."""
    records = load(path)
    if (fault := next(faults(path, records), None)) is not None:
        raise InputError(fault)
    return [record for _, record in records]


def check_appendable(path: Path) -> None:
    """Refuse, before any work is done, a file that `append` could not extend."""
    if not os.access(path.resolve().parent, os.W_OK):
        raise InputError(f"cannot write {path}: its folder is missing or read-only")
    if path.exists():
        load(path)


def append(path: Path, records: Iterable[Record]) -> None:
    """Add the records that the file does not have yet, in their order."""
    with _locked(path.resolve().parent):
        old = [record for _, record in load(path)] if path.exists() else []
        known = {record.request() for record in old}
        if new := [record for record in records if record.request() not in known]:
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
