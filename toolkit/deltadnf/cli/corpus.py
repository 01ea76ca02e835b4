"""`deltadnf corpus`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import click

from ..corpus import files as corpus_files
from ..corpus import generation
from ..corpus.checking import has_a_family
from ..corpus.own_cases import DOUBTED, record_of_case
from ..corpus.records import Record
from ..corpus.suites import SUITES, catalogue
from ..formats import BadRow, Case, Options
from ..formula.notation import count_of
from ..formula.terms import Names
from ..support import progress
from ..support.errors import InputError, at, prefixed
from ..support.files import STANDARD_OUTPUT, write_atomically
from ..support.parallel import mapped
from . import options
from .help import Command
from .inputs import Input
from .output import Status, say, tell, write_file


@click.command(cls=Command)
@click.option("--suite", type=click.Choice(list(SUITES)), help="Write this suite [default].")
@click.option("--family", metavar="NAME", help="Write cases of one family in place of a suite.")
@click.option("--param", multiple=True, metavar="NAME=N", help="Set a parameter of the family.")
@click.option("--count", type=options.POSITIVE, metavar="N", help="Run the family on N seeds [1].")
@options.seed
@click.option("-o", "--out", type=options.OUTPUT, help="Write to this file, not standard output.")
@click.option("--check", type=options.FILE, help="Check every record of this corpus instead.")
@click.option("--list", "list_families", is_flag=True, help="List the families instead.")
@click.option("--schema", is_flag=True, help="Print the JSON Schema of a record instead.")
@click.option("--from", "own", is_flag=True, help="Write records of the formulas in each FILE.")
@options.jobs
@options.scheduler
@options.delta
@options.source
def corpus(
    suite: str | None,
    family: str | None,
    param: tuple[str, ...],
    count: int | None,
    seed: int,
    out: Path | None,
    check: Path | None,
    list_families: bool,
    schema: bool,
    own: bool,
    jobs: int,
    scheduler: str | None,
    delta: Names | None,
    source: Input,
) -> Status:
    """Write a regression corpus as JSON Lines, or check one.

    \b
    Examples:
      deltadnf corpus --suite smoke -o smoke.jsonl
      deltadnf corpus --family planted --param blocks=3 --param shared=2 --count 100
      deltadnf corpus --from cutsets.txt rules.tsv -o mine.jsonl
      deltadnf corpus --check smoke.jsonl
    """
    instead = {"check": check, "list": list_families, "schema": schema}
    options.exclusive(suite=suite, family=family, **{"from": own}, **instead)
    options.exclusive(out=out, **instead)
    out = out or STANDARD_OUTPUT
    options.exclusive(scheduler=scheduler, **{"from": own})
    polynomial = source.options.polynomial
    no_input = Input((), None, Options(polynomial=polynomial))
    has_input_flags = source != no_input or delta is not None
    if has_input_flags and not own:
        raise InputError("a FILE, --delta and the flags for reading input go with --from")
    if (param or count) and not family:
        raise InputError("--param and --count go with --family")
    if check:
        return _check(check, polynomial)
    if list_families:
        say(*_family_lines(polynomial))
    elif schema:
        say(*files("deltadnf.corpus").joinpath("record.schema.json").read_text().splitlines())
    elif own:
        _write(_own_records(source, delta, jobs), out)
    else:
        if family:
            parameters = dict(map(_parameter, param))
            origins = generation.origins(family, parameters, seed, count or 1, polynomial)
            made = generation.records(origins, jobs, scheduler, polynomial)
        else:
            made = generation.suite_records(suite or "default", seed, jobs, scheduler, polynomial)
        if scheduler and out == STANDARD_OUTPUT:
            # What is printed cannot be taken back if the cluster is lost, so all is made first.
            _write(list(made), out)
        else:
            _write(made, out)
    return Status.DONE


def _own_records(source: Input, delta: Names | None, jobs: int) -> list[Record]:
    """A record for each case of each file; or an error, if any one case cannot have one."""
    placed = _cases_with_places(source, delta)
    if not placed:
        raise InputError("there is no formula in the input")
    records: dict[str, Record] = {}
    for record in progress.counted(mapped(_own_record, placed, jobs), len(placed), "cases"):
        # A repeated case adds only its tags to the first record.
        first = records.setdefault(record.id, record)
        records[record.id] = replace(first, tags=tuple(sorted({*first.tags, *record.tags})))
    repeats = len(placed) - len(records)
    if repeats:
        tell("read", f"{count_of(repeats, 'repeated case')} left out")
    doubted = sum(DOUBTED in record.tags for record in records.values())
    if doubted:
        tell("note", f"{count_of(doubted, 'record')} tagged {DOUBTED}; --strict would write none")
    return list(records.values())


def _cases_with_places(source: Input, delta: Names | None) -> list[tuple[str, Case]]:
    """Read each file on its own. A case's place is what a message about it starts with."""
    placed: list[tuple[str, Case]] = []
    for i in range(len(source.files) or 1):  # with no file, there is -e or standard input
        one = replace(source, files=source.files[i : i + 1], options=replace(source.options))
        cases = one.cases(delta, by="and")
        one.tell_what_was_read(cases, one.place)
        for case in cases:
            place = one.place + at(case.id)
            if isinstance(case, BadRow):
                raise InputError(place + case.error)
            placed.append((place, case))
    return placed


def _own_record(placed: tuple[str, Case]) -> Record:
    place, case = placed
    with prefixed(place):
        return record_of_case(case)


def _parameter(text: str) -> tuple[str, int]:
    match = re.fullmatch(r"(\w+)=([0-9]{1,9})", text)
    if match is None:
        raise InputError(f"--param takes NAME=N, with a whole number, not {text!r}")
    return match[1], int(match[2])


def _family_lines(polynomial: bool) -> Iterator[str]:
    for name, family in catalogue(polynomial).families.items():
        yield f"{name:<14} {family.summary}"
        defaults = family.parameters({})
        ranges = [
            f"{parameter}={defaults[parameter]} ({allowed[0]}-{allowed[-1]})"
            for parameter, allowed in family.ranges.items()
        ]
        if ranges:
            yield f"{'':<14} {', '.join(ranges)}"


def _write(records: Iterable[Record], out: Path) -> None:
    if out == STANDARD_OUTPUT:
        for record in records:
            write_file(out, [record.line()])
        return
    ids: list[str] = []

    def lines() -> Iterator[str]:
        for record in records:
            ids.append(record.id)
            yield record.line()

    write_atomically(out, lines())
    tell("wrote", f"{count_of(len(ids), 'record')} to {out}")


def _check(path: Path, only_polynomials: bool) -> Status:
    records = corpus_files.load(path)
    if not records:
        raise InputError(f"{path}: there is no record to check")
    if only_polynomials:
        corpus_files.require_kind(path, (record for _, record in records), polynomial=True)
    doubted = sum(DOUBTED in record.tags for _, record in records)
    if doubted:
        tell("note", f"{count_of(doubted, 'record')} tagged {DOUBTED}, which no check can settle")
    foreign = sum(not has_a_family(record) for _, record in records)
    if foreign:
        tell("note", f"no family makes {count_of(foreign, 'record')}, whose origin is not checked")
    faults = list(corpus_files.faults(path, records))
    say(*faults, f"{count_of(len(records), 'record')} checked, {len(faults):,} wrong")
    return Status.WRONG if faults else Status.DONE
