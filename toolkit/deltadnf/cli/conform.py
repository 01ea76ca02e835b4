"""`deltadnf conform` and `deltadnf fuzz`: testing another program."""

from pathlib import Path

import click

from ..conformance import fuzzing, reports, runner
from ..conformance.candidate import Candidate
from ..conformance.judging import Judgement
from ..corpus import files as corpus_files
from ..corpus.generation import suite_records
from ..corpus.suites import SUITES
from ..formats import Options
from ..formats.decoding import text_of
from ..formula.notation import count_of
from ..support.errors import InputError
from ..support.files import refuse_overwriting, write_atomically
from . import options
from .output import Status, say, say_json

_FAILURES_SHOWN = 5


def _candidate(command: tuple[str, ...], timeout: float, exact_components: bool) -> Candidate:
    if not timeout > 0:
        raise InputError(f"--timeout must be more than 0 seconds, not {timeout}")
    return Candidate(command, timeout, exact_components)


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
        help="Components must be the reduced projections, not just equivalent.",
    ),
)


@click.command()
@click.option("--suite", type=click.Choice(list(SUITES)), help="Run this suite [default].")
@click.option("--corpus", type=options.FILE, multiple=True, help="Run this file, not a suite.")
@click.option("--only", multiple=True, metavar="ID|tag:NAME", help="Run just these cases.")
@click.option("--skip", type=options.FILE, help="A file of the ids and tag:NAMEs known to fail.")
@options.as_json
@click.option("--junit", type=options.FILE, help="Also write a JUnit XML report to this file.")
@candidate_options
def conform(
    candidate: Candidate,
    suite: str | None,
    corpus: tuple[Path, ...],
    only: tuple[str, ...],
    skip: Path | None,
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
    refuse_overwriting([*corpus, skip], [junit])
    known_to_fail = [] if skip is None else _entries(skip)
    if corpus:
        records = [record for path in corpus for record in corpus_files.load_checked(path)]
    else:
        records = list(suite_records(suite or "default"))
    failures: list[Judgement] = []

    def on_failure(judgement: Judgement) -> None:
        failures.append(judgement)
        if not as_json and len(failures) <= _FAILURES_SHOWN:
            say(*reports.failure_lines(judgement), "")

    # Small cases come first, so that the first failures are the easiest to understand.
    ordered = records if corpus else sorted(records, key=lambda record: record.size)
    run = runner.conform(candidate, ordered, only, known_to_fail, on_failure)
    if as_json:
        say_json(reports.as_json(run))
    else:
        if (unshown := len(failures) - _FAILURES_SHOWN) > 0:
            say(f"{count_of(unshown, 'more failure')} not shown; --json has all.")
        say(*reports.summary_lines(run))
    if junit:
        write_atomically(junit, [reports.as_junit(run)])
    return Status.DONE if run.ok else Status.WRONG


def _entries(path: Path) -> list[str]:
    with path.open("rb") as file:
        lines = text_of(file, Options()).split("\n")
    return [entry for line in lines for entry in line.partition("#")[0].split()]


@click.command()
@click.option("--cases", type=options.POSITIVE, default=2000, metavar="N", help="How many [2000].")
@options.seed
@click.option(
    "--corpus",
    type=options.FILE,
    default="deltadnf-failures.jsonl",
    help="The file that a failure is added to [deltadnf-failures.jsonl].",
)
@options.jobs
@options.scheduler
@options.as_json
@candidate_options
def fuzz(
    candidate: Candidate,
    cases: int,
    seed: int,
    corpus: Path,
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
    corpus_files.check_appendable(corpus)
    find = fuzzing.fuzz(candidate, seed, cases, jobs, scheduler)
    if as_json:
        failure = None if find is None else reports.failure_as_json(find.judgement)
        tried = cases if find is None else find.number + 1
        say_json({"ok": find is None, "seed": seed, "cases": tried, "failure": failure})
    elif find is None:
        say(f"PASS: {count_of(cases, 'case')} with seed {seed}")
    else:
        how = "failed, but not alone: the cases before it are kept too" if find.before else "failed"
        say(f"Case {find.number} of seed {seed} {how}.", *reports.failure_lines(find.judgement))
    if find is None:
        return Status.DONE
    corpus_files.append(corpus, [*find.before, find.judgement.record])
    if not as_json:
        say(f"FAIL: replay it with deltadnf conform --corpus {corpus} -- COMMAND")
    return Status.WRONG
