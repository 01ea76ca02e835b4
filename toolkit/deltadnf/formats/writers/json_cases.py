"""Writing cases as JSON."""

import json
from collections.abc import Iterable

from ...formula.case import Case


def write_json(cases: Iterable[Case]) -> str:
    """A line for each case."""

    def fields(case: Case) -> dict[str, object]:
        label = {} if case.id is None else {"id": case.id}
        delta = {"delta": list(case.delta)} if case.delta else {}
        return {**label, "terms": list(map(list, case.terms)), **delta}

    return "".join(json.dumps(fields(case)) + "\n" for case in cases)
