"""`deltadnf conform` and `deltadnf fuzz`: testing another program."""

from pathlib import Path

import click

from ..conformance import fuzzing, json_reports, reports, runner
from ..conformance.candidate import Candidate
from ..conformance.fresh_cases import FreshCases
from ..conformance.judging import Judgement, Rules
from ..conformance.junit import as_junit
from ..conformance.stopping import INTERRUPTED
from ..corpus import files as corpus_files
from ..corpus.generation import suite_records
from ..corpus.suites import SUITES
from ..formats import Options
from ..formats.decoding import text_of
from ..formula.notation import count_of
from ..support.files import STANDARD_OUTPUT, refuse_overwriting
from . import options
from .output import Status, say, say_json, take_standard_output, tell, write_file

_FAILURES_SHOWN = 5


def _candidate(command: tuple[str, ...], timeout: float, **rules: bool) -> Candidate:
    return Candidate(command, timeout, Rules(**rules))


candidate_options = options.group(
    "candidate",
    _candidate,
    command=click.argument("command", nargs=-1, required=True),
    timeout=click.option(
        "--timeout", default=10.0, metavar="SECONDS", help="The program's time for a case [10]."
    ),
    exact_components=click.option(
        "--exact-components",
        is_flag=True,
        help="Components must be sent, and be the reduced projections, not just equivalent.",
    ),
    allow_declined=click.option(
        "--allow-declined",
        is_flag=True,
        help='The answer {"id": ..., "declined": true} is counted apart, and is no failure.',
    ),
)


@click.command()
@click.option("--suite", type=click.Choice(list(SUITES)), help="Run this suite [default].")
@click.option("--corpus", type=options.FILE, multiple=True, help="Run this file, not a suite.")
@click.option("--only", multiple=True, metavar="ID|tag:NAME", help="Run just these cases.")
@click.option("--skip", type=options.FILE, help="A file of the ids and tag:NAMEs known to fail.")
@click.option("--print-skip", is_flag=True, help="Print the failures as a file for --skip.")
@click.option(
    "--max-fail",
    type=click.IntRange(min=0),
    metavar="N",
    help="Stop after N failures, or with 0 never [when the program is stuck].",
)
@click.option("--times", is_flag=True, help="Print the outcome and the time of each case.")
@options.polynomial
@options.as_json
@click.option("--junit", type=options.OUTPUT, help="Also write a JUnit XML report to this file.")
@candidate_options
def conform(
    candidate: Candidate,
    suite: str | None,
    corpus: tuple[Path, ...],
    only: tuple[str, ...],
    skip: Path | None,
    print_skip: bool,
    max_fail: int | None,
    times: bool,
    polynomial: bool,
    as_json: bool,
    junit: Path | None,
) -> Status:
    """Test a program in any language against confirmed answers.

    The program reads lines {"id": ..., "terms": ..., "delta": ...} and answers each with one
    flushed line {"id": ..., "partition": ...}, optionally with "components".

    \b
    Examples:
      deltadnf conform -- ./my-implementation
      deltadnf conform --suite smoke -- deltadnf serve
    """
    options.exclusive(suite=suite, corpus=corpus)
    options.exclusive(json=as_json, print_skip=print_skip, times=times)
    if print_skip:
        take_standard_output("--print-skip", for_a_file=False)
    refuse_overwriting([*corpus, skip], [junit])
    known_to_fail = [] if skip is None else _entries(skip)
    if corpus:
        records = []
        for path in corpus:
            records += (loaded := corpus_files.load_checked(path))
            corpus_files.require_kind(path, loaded, polynomial)
    else:
        records = list(suite_records(suite or "default", polynomial=polynomial))
    failures: list[Judgement] = []

    def on_judgement(judgement: Judgement) -> None:
        if times:
            say(reports.time_line(judgement))
        if judgement.failed:
            failures.append(judgement)
            if not (as_json or print_skip) and len(failures) <= _FAILURES_SHOWN:
                say(*reports.failure_lines(judgement), "")

    # Small cases come first, so that the first failures are the easiest to understand.
    ordered = records if corpus else sorted(records, key=lambda record: record.size)
    run = runner.conform(candidate, ordered, only, known_to_fail, max_fail, on_judgement)
    if as_json:
        say_json(json_reports.of_run(run))
    elif print_skip:
        say(*reports.skip_file_lines(run))
        for line in (*run.problems, reports.verdict_line(run)):
            tell("note", line)
    else:
        if (unshown := len(failures) - _FAILURES_SHOWN) > 0:
            say(f"{count_of(unshown, 'more failure')} not shown; --json has all.")
        if failures and not run.stopped:
            say("--print-skip lists the failures as a file for --skip.")
        say(*reports.summary_lines(run))
    if junit:
        write_file(junit, [as_junit(run)])
    return _status(run.ok, run.stopped)


def _status(ok: bool, stopped: str | None) -> Status:
    if stopped == INTERRUPTED:
        raise KeyboardInterrupt  # put off until the report was out
    return Status.DONE if ok else Status.WRONG


def _entries(path: Path) -> list[str]:
    with path.open("rb") as file:
        lines = text_of(file, Options()).split("\n")
    return [entry for line in lines for entry in line.partition("#")[0].split()]


@click.command()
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
    """Try a program on fresh cases, shrink the first that it fails, and keep that.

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
    return _status(search.ok, search.stopped)
