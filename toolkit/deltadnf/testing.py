"""Run a suite against a Python function, in one line of anyone's tests."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from .conformance.judging import Judgement, Outcome, Rules, judged
from .conformance.reports import diagnosis_lines, failure_lines, verdict_line
from .conformance.runner import Run
from .corpus.files import load_checked, require_kind
from .corpus.generation import suite_records
from .corpus.records import Record
from .formula.notation import printable

__all__ = ["assert_conforms"]

Implementation = Callable[[list[list[str]], list[str]], object]

_KEYS = ("partition", "components", "declined")


def assert_conforms(
    implementation: Implementation,
    suite: str = "default",
    *,
    corpus: str | os.PathLike[str] | None = None,
    exact_components: bool = False,
    allow_declined: bool = False,
    polynomial: bool = False,
) -> None:
    """Raise `AssertionError` unless `implementation(terms, delta)` is right on every case.

    It returns the partition, or a dict or an object with `partition` and optionally `components`.
    A `corpus` file takes the place of the suite. With `allow_declined` it may return
    `{"declined": True}`, though not for every case. With `polynomial` the terms are monomials.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if corpus is None:
        records = list(suite_records(suite, polynomial=polynomial))
    else:
        records = load_checked(Path(corpus))
        require_kind(Path(corpus), records, polynomial)
    rules = Rules(exact_components, allow_declined)
    judgements = [_called(implementation, record, rules) for record in records]
    run = Run(judgements, rules, len(records))
    failures = run.failures
    if failures:
        smallest = min(failures, key=lambda judgement: judgement.record.size)
        heading = f"{len(failures)} of {len(records)} cases failed. The smallest:"
        lines = [heading, *failure_lines(smallest), *diagnosis_lines(run)]
        raise AssertionError("\n".join(map(printable, lines)))
    if not run.ok:
        raise AssertionError("\n".join([*run.problems, verdict_line(run)]))


def _called(implementation: Implementation, record: Record, rules: Rules) -> Judgement:
    try:
        result = implementation(list(map(list, record.terms)), list(record.delta))
        answer = _as_answer(result)
    except Exception as error:
        return Judgement(record, Outcome.CRASHED, f"{type(error).__name__}: {error}")
    return judged(record, answer, rules)


def _as_answer(result: Any) -> dict[str, object]:
    """What the function returned, as the JSON object that a program would have sent."""
    # A string has a `partition` too, which is a method.
    if hasattr(result, "partition") and not isinstance(result, str):
        result = {key: getattr(result, key, None) for key in _KEYS}
    elif not isinstance(result, Mapping):
        result = {"partition": result}
    # Other keys are kept, in case one is misspelt, but not their values, which may be anything.
    answer: dict[str, object] = dict.fromkeys(map(str, result))
    for key in _KEYS:
        answer[key] = _as_lists(result.get(key))
    return answer


def _as_lists(value: object) -> object:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return list(map(_as_lists, value))
    return value
