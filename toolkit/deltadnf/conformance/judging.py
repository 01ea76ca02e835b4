"""Holding an answer against a record, by meaning."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum

from ..answers.decomposition import verify
from ..corpus.records import Record
from ..formats.json_cases import components_in_json, sets_in_json
from ..formula.terms import Names, canonical, variables_of
from ..support.errors import InputError


class Outcome(Enum):
    PASSED = "passed"
    WRONG = "wrong"
    CRASHED = "crashed"
    TIMED_OUT = "timed_out"
    MALFORMED = "malformed"
    SKIPPED = "skipped"


@dataclass(frozen=True)
class Judgement:
    record: Record
    outcome: Outcome
    why: str = ""
    received: str = ""
    stderr: str = ""

    @property
    def failed(self) -> bool:
        return self.outcome not in (Outcome.PASSED, Outcome.SKIPPED)


def judged(record: Record, answer: Mapping[str, object], exact: bool) -> Judgement:
    """With `exact`, components must be those of the record, not just as good."""
    outcome, why = _outcome(record, answer, exact)
    if outcome is Outcome.PASSED:
        return Judgement(record, outcome)
    shown = {key: value for key, value in answer.items() if key != "id" and value is not None}
    return Judgement(record, outcome, why, json.dumps(shown, default=repr))


def _outcome(record: Record, answer: Mapping[str, object], exact: bool) -> tuple[Outcome, str]:
    try:
        blocks = sets_in_json(answer.get("partition"), "partition", numbers=False)
        given = answer.get("components")
        components = None if given is None else components_in_json(given, numbers=False)
    except InputError as error:
        return Outcome.MALFORMED, str(error)
    if sorted(map(sorted, blocks)) != sorted(map(sorted, record.partition)):
        return Outcome.WRONG, str(verify(record.terms, record.delta, blocks))
    if components is None:
        return Outcome.PASSED, ""
    if sorted(map(canonical, components)) == sorted(map(canonical, record.components)):
        return Outcome.PASSED, ""
    verdict = verify(record.terms, record.delta, blocks, _by_block(components, blocks))
    if not verdict.ok:
        return Outcome.WRONG, str(verdict)
    if exact:
        return Outcome.WRONG, "the components are valid, but not exactly the expected ones"
    return Outcome.PASSED, ""


def _by_block(components: list[list[Names]], blocks: Sequence[Names]) -> list[list[Names]]:
    """The components in the order of their blocks, where their variables show what that is."""
    if len(components) != len(blocks):
        return components
    place = {x: i for i, block in enumerate(blocks) for x in block}
    placed: dict[int, list[Names]] = {}
    spare = []
    for component in components:
        i = min((place[x] for x in variables_of(component) if x in place), default=None)
        if i is None or i in placed:
            spare.append(component)
        else:
            placed[i] = component
    return [placed[i] if i in placed else spare.pop() for i in range(len(blocks))]
