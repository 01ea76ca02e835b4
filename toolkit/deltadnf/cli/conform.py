"""`deltadnf conform`."""

from pathlib import Path

import click

from ..conformance import json_reports, reports, runner
from ..conformance.candidate import Candidate
from ..conformance.judging import Judgement
from ..conformance.junit import as_junit
from ..corpus import files as corpus_files
from ..corpus.generation import suite_records
from ..corpus.suites import SUITES
from ..formats import Options
from ..formats.sources.decoding import text_of
from ..formula.notation import count_of
from ..support.files import refuse_overwriting
from . import options
from .candidate_flags import candidate_options, status_of
from .help import Command
from .output import Status, say, say_json, take_standard_output, tell, write_file

_FAILURES_SHOWN = 5  # failures that the text report describes; the rest are counted


@click.command(cls=Command)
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
            loaded = corpus_files.load_checked(path)
            corpus_files.require_kind(path, loaded, polynomial)
            records += loaded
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
        unshown = len(failures) - _FAILURES_SHOWN
        if unshown > 0:
            say(f"{count_of(unshown, 'more failure')} not shown; --json has all.")
        if failures and not run.stopped:
            say("--print-skip lists the failures as a file for --skip.")
        say(*reports.summary_lines(run))
    if junit:
        write_file(junit, [as_junit(run)])
    return status_of(run.ok, run.stopped)


def _entries(path: Path) -> list[str]:
    """The words of a file for --skip, where # starts a comment."""
    with path.open("rb") as file:
        lines = text_of(file, Options()).split("\n")
    return [entry for line in lines for entry in line.partition("#")[0].split()]
