"""Writing cases as JSON."""

import json
from collections.abc import Iterable, Iterator, Sequence

from ...formula.case import Case
from .dispatch import Rule


def case_texts(case: Case, _to: str, _notes: list[str]) -> Iterator[str]:
    yield write_json([case])


def row_texts(rows: Sequence[Rule], _to: str) -> Iterator[str]:
    yield write_json(case for _, case in rows if case)


def write_json(cases: Iterable[Case]) -> str:
    """A line for each case."""

    def fields(case: Case) -> dict[str, object]:
        label = {} if case.id is None else {"id": case.id}
        delta = {"delta": list(case.delta)} if case.delta else {}
        by = {"by": case.by} if case.by == "or" else {}
        return {**label, "terms": list(map(list, case.terms)), **delta, **by}

    return "".join(json.dumps(fields(case)) + "\n" for case in cases)
