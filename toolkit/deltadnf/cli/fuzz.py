"""`deltadnf fuzz`."""

from pathlib import Path

import click

from ..conformance import fuzzing, json_reports, reports
from ..conformance.candidate import Candidate
from ..conformance.fresh_cases import FreshCases
from ..corpus import files as corpus_files
from ..support.files import STANDARD_OUTPUT
from . import options
from .candidate_flags import candidate_options, status_of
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
    corpus = corpus or Path(f"deltadnf{'-polynomial' * polynomial}-failures.jsonl")
    if to_a_file := corpus != STANDARD_OUTPUT:
        corpus_files.check_appendable(corpus)
    if to_a_file and corpus.exists():  # a file of both kinds could not be replayed
        corpus_files.require_kind(corpus, [r for _, r in corpus_files.load(corpus)], polynomial)
    search = fuzzing.fuzz(
        candidate, FreshCases.of(seed, only, polynomial), cases, max_fail, jobs, scheduler
    )
    if as_json:
        say_json(json_reports.of_search(search, seed, candidate.rules))
    else:
        say(*reports.finds_lines(search, seed), *search.problems)
    kept = {r.request(): r for f in search.finds for r in (*f.before, f.judgement.record)}
    if not to_a_file:
        write_file(corpus, (record.line() for record in kept.values()))
    elif kept:
        corpus_files.append(corpus, kept.values())
    if not as_json:
        flags = f"{'--polynomial ' * polynomial}--corpus {corpus if to_a_file else 'FILE'}"
        flags += " --exact-components" * candidate.rules.exact_components
        replay = f"; replay with deltadnf conform {flags} -- COMMAND" if kept else ""
        say(reports.search_in_words(search, seed, candidate.rules) + replay)
    return status_of(search.ok, search.stopped)
