"""Run a suite against a Python function, in one line of anyone's tests."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from .conformance.judging import Judgement, Outcome, judged
from .conformance.reports import failure_lines
from .corpus.files import load_checked
from .corpus.generation import suite_records
from .corpus.records import Record
from .formula.notation import printable

__all__ = ["assert_conforms"]

Implementation = Callable[[list[list[str]], list[str]], object]


def assert_conforms(
    implementation: Implementation,
    suite: str = "default",
    *,
    corpus: str | os.PathLike[str] | None = None,
    exact_components: bool = False,
) -> None:
    """Raise `AssertionError` unless `implementation(terms, delta)` is right on every case.

    It returns the partition, or a dict or an object with `partition` and optionally `components`.
    A `corpus` file takes the place of the suite.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    records = list(suite_records(suite)) if corpus is None else load_checked(Path(corpus))
    if not records:
        raise AssertionError("no case was judged")
    judgements = (_called(implementation, record, exact_components) for record in records)
    if failures := [j for j in judgements if j.outcome is not Outcome.PASSED]:
        smallest = min(failures, key=lambda judgement: judgement.record.size)
        heading = f"{len(failures)} of {len(records)} cases failed. The smallest:"
        raise AssertionError("\n".join([heading, *map(printable, failure_lines(smallest))]))


def _called(implementation: Implementation, record: Record, exact: bool) -> Judgement:
    try:
        result: Any = implementation(list(map(list, record.terms)), list(record.delta))
        if hasattr(result, "partition") and not isinstance(result, str):
            result = {key: getattr(result, key, None) for key in ("partition", "components")}
        elif not isinstance(result, Mapping):
            result = {"partition": result}
        answer = {key: _as_lists(result.get(key)) for key in ("partition", "components")}
    except Exception as error:
        return Judgement(record, Outcome.CRASHED, f"{type(error).__name__}: {error}")
    return judged(record, answer, exact)


def _as_lists(value: object) -> object:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return list(map(_as_lists, value))
    return value
