"""`deltadnf fuzz`."""

import shlex
from pathlib import Path

import click

from ..conformance import fuzzing, json_reports, reports
from ..conformance.candidate import Candidate
from ..conformance.fresh_cases import FreshCases
from ..corpus import files as corpus_files
from ..corpus.records import Record
from ..support.files import STANDARD_OUTPUT
from . import options
from .candidate_flags import DEFAULT_TIMEOUT, candidate_options, status_of
from .help import Command
from .output import Status, say, say_json, write_file


@click.command(cls=Command)
@click.option("--cases", type=options.POSITIVE, default=2000, metavar="N", help="How many [2000].")
@options.seed
@click.option("--only", multiple=True, metavar="tag:NAME", help="Draw just cases with these tags.")
@click.option(
    "--max-fail",
    type=click.IntRange(min=0),
    default=1,
    metavar="N",
    help="Stop after N failures, or with 0 never [1].",
)
@click.option(
    "--corpus",
    type=options.OUTPUT,
    help="The file that a failure is added to [deltadnf-failures.jsonl, or "
    "deltadnf-polynomial-failures.jsonl].",
)
@options.polynomial
@options.jobs
@options.scheduler
@options.as_json
@candidate_options
def fuzz(
    candidate: Candidate,
    cases: int,
    seed: int,
    only: tuple[str, ...],
    max_fail: int,
    corpus: Path | None,
    polynomial: bool,
    jobs: int,
    scheduler: str | None,
    as_json: bool,
) -> Status:
    """Find a small case that a program fails.

    The first fresh case that it fails is shrunk and kept.
    The program speaks as it does for conform.

    \b
    Example:
      deltadnf fuzz --seed 7 --cases 10000 --jobs 4 -- ./my-implementation
    """
    corpus = corpus or _default_corpus(polynomial)
    if corpus != STANDARD_OUTPUT:
        _check_corpus(corpus, polynomial)
    search = fuzzing.fuzz(
        candidate, FreshCases.of(seed, only, polynomial), cases, max_fail, jobs, scheduler
    )
    if as_json:
        say_json(json_reports.of_search(search, seed, candidate.rules))
    else:
        say(*reports.finds_lines(search, seed), *search.problems)
    kept = _records_to_replay(search)
    if corpus == STANDARD_OUTPUT:
        write_file(corpus, (record.line() for record in kept))
    elif kept:
        corpus_files.append(corpus, kept)
    if not as_json:
        summary = reports.search_in_words(search, seed, candidate.rules)
        if kept:
            summary += f"; replay with {_replay_command(corpus, polynomial, candidate)}"
        say(summary)
    return status_of(search.ok, search.stopped)


def _default_corpus(polynomial: bool) -> Path:
    return Path("deltadnf-polynomial-failures.jsonl" if polynomial else "deltadnf-failures.jsonl")


def _check_corpus(corpus: Path, polynomial: bool) -> None:
    """Refuse, before the search, a file that its failures could not be added to."""
    corpus_files.check_appendable(corpus)
    if corpus.exists():  # a file of both DNFs and polynomials could not be replayed
        records = [record for _, record in corpus_files.load(corpus)]
        corpus_files.require_kind(corpus, records, polynomial)


def _records_to_replay(search: fuzzing.FuzzingRun) -> list[Record]:
    """Each failing case, after the cases that must be sent before it. No request is repeated."""
    by_request = {}
    for find in search.finds:
        for record in (*find.before, find.judgement.record):
            by_request[record.request()] = record
    return list(by_request.values())


def _replay_command(corpus: Path, polynomial: bool, candidate: Candidate) -> str:
    """The command that judges the kept cases as they were judged here."""
    words = ["deltadnf", "conform"]
    if polynomial:
        words.append("--polynomial")
    words += ["--corpus", "FILE" if corpus == STANDARD_OUTPUT else str(corpus)]
    if candidate.rules.exact_components:
        words.append("--exact-components")
    if candidate.rules.allow_declined:
        words.append("--allow-declined")
    if candidate.timeout != DEFAULT_TIMEOUT:
        words += ["--timeout", f"{candidate.timeout:g}"]
    return shlex.join([*words, "--", "COMMAND"])
