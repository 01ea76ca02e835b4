"""The runs of `conform` and `fuzz` in words."""

import json
from collections.abc import Iterator

from ..formula.notation import count_of
from .fuzzing import Find, FuzzingRun
from .judging import Judgement, Outcome, Rules
from .runner import Run
from .tally import Entry, Tally

_LONGEST_LINE = 600  # characters of an input, an answer or a reason that are shown
_STDERR_LINES = 4  # shown at each end of standard error
_TAGS_SHOWN = 6  # those with the greatest share of failures
_SLOWEST = 3  # cases that are named as the slowest
_ROUNDS_TO_A_SECOND = 0.9995  # seconds; from here on, three digits would give "1e+03 ms"


def failure_lines(judgement: Judgement) -> list[str]:
    record = judgement.record
    expected: dict[str, object] = {"partition": record.partition}
    if '"components"' in judgement.received:
        expected["components"] = record.components
    rows = [
        ("input", json.dumps({"terms": record.terms, "delta": record.delta})),
        ("expected", json.dumps(expected)),
        ("received", judgement.received or "nothing"),
        ("why", judgement.why),
        *(("stderr", line) for line in _both_ends(judgement.stderr.strip().splitlines())),
    ]
    heading = f"{judgement.outcome.in_words.upper()} {record.id} ({', '.join(record.tags)})"
    return [heading, *(f"  {label + ':':<9} {shortened(text)}" for label, text in rows)]


def summary_lines(run: Run) -> list[str]:
    lines = list(diagnosis_lines(run))
    tally = run.tally
    if tally.entries:
        slowest = ", ".join(f"{e.id} {_time(e)}" for e in tally.slowest(_SLOWEST))
        lines.append(f"Time: {duration(tally.seconds)} in all. Slowest: {slowest}")
    return [*lines, *run.problems, verdict_line(run)]


def verdict_line(run: Run) -> str:
    tally = run.tally
    counts = ", ".join(
        f"{n:,} {outcome.in_words}"
        for outcome, n in tally.counts.items()
        if outcome is not Outcome.DECLINED or run.rules.allow_declined
    )
    words = f"{count_of(len(tally.entries), 'case')}: {counts}"
    return f"PASS: {words}; {_what_was_right(tally, run.rules)}" if run.ok else f"FAIL: {words}"


def diagnosis_lines(run: Run) -> Iterator[str]:
    tags = run.failures_by_tag
    if tags:
        shown = [f"{tag} {failed:,}/{judged:,}" for tag, failed, judged in tags[:_TAGS_SHOWN]]
        if len(tags) > _TAGS_SHOWN:
            shown.append(f"and {count_of(len(tags) - _TAGS_SHOWN, 'other')}")
        yield f"Failures by tag: {', '.join(shown)}"
    for i, like in enumerate(run.looks_like):
        opening = "This looks like the known mistake" if i == 0 else "Or like"
        yield f'{opening} "{like.name}" ({like.evidence}): {like.remedy}.'


def _what_was_right(tally: Tally, rules: Rules) -> str:
    """What a pass rests on."""
    partitions = f"judged {count_of(tally.counts[Outcome.PASSED], 'partition')}"
    if not tally.right_components:
        return f"{partitions} and no components, since none were sent"
    how = "exactly" if rules.exact_components else "by meaning"
    return f"{partitions}, and the components of {tally.right_components:,} {how}"


def time_line(judgement: Judgement) -> str:
    entry = Entry.of(judgement)
    return f"{entry.id}  {entry.outcome.in_words:<9}  {_time(entry)}"


def skip_file_lines(run: Run) -> list[str]:
    """A skip list of the cases that failed, and of those that are skipped and still fail."""
    header = f"# Incomplete: {run.problems[-1]}" if run.stopped else "# Cases known to fail"
    failing = (j for j in run.judgements if j.why and j.outcome is not Outcome.DECLINED)
    return [header, *(f"{j.record.id}  # {', '.join(j.record.tags)}" for j in failing)]


def finds_lines(search: FuzzingRun, seed: int) -> list[str]:
    """Many failures shrink to the same case, which is shown once."""
    first: dict[str, Find] = {}
    for find in search.finds:
        first.setdefault(find.judgement.record.id, find)
    return [line for find in first.values() for line in _find_lines(find, seed)]


def _find_lines(find: Find, seed: int) -> list[str]:
    if not find.before:
        how = "failed"
    elif find.tried_alone:
        how = "failed, but not alone: the cases before it are kept too"
    else:
        how = "failed, and was not shrunk: the cases before it are kept too"
    return [f"Case {find.number} of seed {seed} {how}.", *failure_lines(find.judgement)]


def search_in_words(search: FuzzingRun, seed: int, rules: Rules) -> str:
    tally = search.tally
    different = len({entry.id for entry in tally.entries})
    words = f"{count_of(len(tally.entries), 'case')} with seed {seed}, {different:,} different"
    if rules.allow_declined:
        words += f", {tally.counts[Outcome.DECLINED]:,} declined"
    if search.ok:
        return f"PASS: {words}; {_what_was_right(tally, rules)}"
    return f"FAIL: {words}, {len(search.finds):,} failed"


def duration(seconds: float) -> str:
    if seconds < _ROUNDS_TO_A_SECOND:
        return f"{1000 * seconds:.3g} ms"
    return f"{seconds:.3g} s" if seconds < 100 else f"{seconds:,.0f} s"


def _time(entry: Entry) -> str:
    return duration(entry.seconds) + (" with the start" if entry.with_start else "")


def _both_ends(lines: list[str]) -> list[str]:
    hidden = len(lines) - 2 * _STDERR_LINES
    if hidden <= 1:
        return lines
    return [*lines[:_STDERR_LINES], f"... ({hidden:,} lines)", *lines[-_STDERR_LINES:]]


def shortened(text: str) -> str:
    if len(text) <= _LONGEST_LINE:
        return text
    return f"{text[:_LONGEST_LINE]}... ({len(text):,} characters; --json has all)"
