"""The runs of `conform` and `fuzz` as JSON."""

from dataclasses import asdict

from .fuzzing import FuzzingRun
from .judging import Judgement, Rules
from .runner import Run
from .tally import Entry, Tally

_SLOWEST = 10  # cases that are listed as the slowest


def of_run(run: Run) -> dict[str, object]:
    return {
        "ok": run.ok,
        "problems": run.problems,
        "stopped": run.stopped,
        "failures": list(map(_failure, run.failures)),
        "by_tag": {
            tag: {"failed": failed, "judged": judged} for tag, failed, judged in run.failures_by_tag
        },
        "looks_like": list(map(asdict, run.looks_like)),
    } | _sums(run.tally, run.rules)


def of_search(search: FuzzingRun, seed: int, rules: Rules) -> dict[str, object]:
    failures = [_failure(find.judgement) for find in search.finds]
    return {
        "ok": search.ok,
        "seed": seed,
        "cases": len(search.entries),
        "problems": search.problems,
        "stopped": search.stopped,
        "failure": failures[0] if failures else None,
        "failures": failures,
    } | _sums(search.tally, rules)


def _sums(tally: Tally, rules: Rules) -> dict[str, object]:
    return {
        "counts": {outcome.value: n for outcome, n in tally.counts.items()},
        "right_components": tally.right_components,
        "exact_components": rules.exact_components,
        "seconds": round(tally.seconds, 6),
        "slowest": list(map(_time, tally.slowest(_SLOWEST))),
        "times": list(map(_time, tally.entries)),
    }


def _time(entry: Entry) -> dict[str, object]:
    return {
        "id": entry.id,
        "outcome": entry.outcome.value,
        "seconds": round(entry.seconds, 6),
        "with_start": entry.with_start,
    }


def _failure(judgement: Judgement) -> dict[str, object]:
    record = judgement.record
    return {
        "id": record.id,
        "outcome": judgement.outcome.value,
        "tags": record.tags,
        "terms": record.terms,
        "delta": record.delta,
        "expected": {"partition": record.partition, "components": record.components},
        "received": judgement.received,
        "why": judgement.why,
        "stderr": judgement.stderr,
        "seconds": round(judgement.seconds, 6),
    }
