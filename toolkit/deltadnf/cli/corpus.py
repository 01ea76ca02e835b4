"""`deltadnf corpus`."""

import re
from collections.abc import Iterable, Iterator
from importlib.resources import files
from pathlib import Path

import click

from ..corpus import files as corpus_files
from ..corpus import generation
from ..corpus.records import Record
from ..corpus.suites import FAMILIES, SUITES
from ..formula.notation import count_of
from ..support.errors import InputError
from ..support.files import write_atomically
from . import options
from .output import Status, say, tell


@click.command()
@click.option("--suite", type=click.Choice(list(SUITES)), help="Write this suite [default].")
@click.option("--family", metavar="NAME", help="Write cases of one family in place of a suite.")
@click.option("--param", multiple=True, metavar="NAME=N", help="Set a parameter of the family.")
@click.option("--count", type=options.POSITIVE, metavar="N", help="Run the family on N seeds [1].")
@options.seed
@click.option("-o", "--out", type=options.FILE, help="Write to this file, not standard output.")
@click.option("--check", type=options.FILE, help="Check every record of this corpus instead.")
@click.option("--list", "list_families", is_flag=True, help="List the families instead.")
@click.option("--schema", is_flag=True, help="Print the JSON Schema of a record instead.")
@options.jobs
@options.scheduler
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
    jobs: int,
    scheduler: str | None,
) -> Status:
    """Write a regression corpus as JSON Lines, or check one.

    \b
    Examples:
      deltadnf corpus --suite smoke -o smoke.jsonl
      deltadnf corpus --family planted --param blocks=3 --param shared=2 --count 100
      deltadnf corpus --check smoke.jsonl
    """
    options.exclusive(suite=suite, family=family, check=check, list=list_families, schema=schema)
    options.exclusive(out=out, check=check, list=list_families, schema=schema)
    if (param or count) and not family:
        raise InputError("--param and --count go with --family")
    if check:
        return _check(check)
    if list_families:
        say(*_family_lines())
    elif schema:
        say(*files("deltadnf.corpus").joinpath("record.schema.json").read_text().splitlines())
    elif family:
        origins = generation.origins(family, dict(map(_parameter, param)), seed, count or 1)
        _write(generation.records(origins, jobs, scheduler), out)
    else:
        _write(generation.suite_records(suite or "default", seed, jobs, scheduler), out)
    return Status.DONE


def _parameter(text: str) -> tuple[str, int]:
    if (match := re.fullmatch(r"(\w+)=([0-9]{1,9})", text)) is None:
        raise InputError(f"--param takes NAME=N, with a whole number, not {text!r}")
    return match[1], int(match[2])


def _family_lines() -> Iterator[str]:
    for name, family in FAMILIES.items():
        yield f"{name:<14} {family.summary}"
        defaults = family.parameters({})
        if ranges := [f"{k}={defaults[k]} ({r[0]}-{r[-1]})" for k, r in family.ranges.items()]:
            yield f"{'':<14} {', '.join(ranges)}"


def _write(records: Iterable[Record], out: Path | None) -> None:
    if out is None:
        for record in records:
            say(record.line().rstrip("\n"))
        return
    ids: list[str] = []

    def lines() -> Iterator[str]:
        for record in records:
            ids.append(record.id)
            yield record.line()

    write_atomically(out, lines())
    tell("wrote", f"{count_of(len(ids), 'record')} to {out}")


def _check(path: Path) -> Status:
    if not (records := corpus_files.load(path)):
        raise InputError(f"{path}: there is no record to check")
    faults = list(corpus_files.faults(path, records))
    say(*faults, f"{count_of(len(records), 'record')} checked, {len(faults):,} wrong")
    return Status.WRONG if faults else Status.DONE
