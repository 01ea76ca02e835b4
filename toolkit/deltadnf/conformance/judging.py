"""Holding an answer against a record, by meaning."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from enum import Enum

from ..corpus.records import Record
from ..formats.lists.json_cases import components_in_json, sets_in_json
from ..formula.terms import Names, variables_of
from ..support.errors import InputError

_LEAST_SIMILARITY = 0.7  # from 0 to 1, for a key to be named as a misspelling of a missing one


class Outcome(Enum):
    PASSED = "passed"
    WRONG = "wrong"
    CRASHED = "crashed"
    TIMED_OUT = "timed_out"
    MALFORMED = "malformed"
    SKIPPED = "skipped"
    DECLINED = "declined"

    @property
    def in_words(self) -> str:
        return self.value.replace("_", " ")


@dataclass(frozen=True)
class Rules:
    exact_components: bool = False  # they must be sent, and be the record's, not just as good
    allow_declined: bool = False


@dataclass(frozen=True)
class Claim:
    """What a well-formed answer says."""

    blocks: Sequence[Names]
    components: Sequence[Sequence[Names]] | None

    @staticmethod
    def of(answer: Mapping[str, object]) -> Claim:
        if answer.get("partition") is None:
            raise InputError(_lacks("partition", answer))
        given = answer.get("components")
        return Claim(
            sets_in_json(answer["partition"], "partition", numbers=False),
            None if given is None else components_in_json(given, numbers=False),
        )

    def has_blocks(self, blocks: Iterable[Names]) -> bool:
        return sorted(map(sorted, self.blocks)) == sorted(map(sorted, blocks))


@dataclass(frozen=True)
class Judgement:
    record: Record
    outcome: Outcome
    why: str = ""  # empty if, and only if, the answer was right
    received: str = ""
    stderr: str = ""
    claim: Claim | None = None
    seconds: float = 0.0
    with_start: bool = False  # whether the seconds include the start of the program
    answered: bool = True  # whether one line came back, with the id of the case

    @property
    def judged(self) -> bool:
        return self.outcome not in (Outcome.SKIPPED, Outcome.DECLINED)

    @property
    def failed(self) -> bool:
        return self.judged and self.outcome is not Outcome.PASSED


def judged(record: Record, answer: Mapping[str, object], rules: Rules) -> Judgement:
    if answer.get("declined") is True:
        if rules.allow_declined:
            return Judgement(record, Outcome.DECLINED, "it declined the case")
        if answer.get("partition") is None:
            why = "it declined the case, which needs --allow-declined"
            return Judgement(record, Outcome.MALFORMED, why, _shown(answer))
    try:
        claim = Claim.of(answer)
        fault = _fault(record, claim, rules.exact_components)
    except InputError as error:
        return Judgement(record, Outcome.MALFORMED, str(error), _shown(answer))
    if fault is None and rules.exact_components and claim.components is None:
        fault = f"exact components are demanded, but {_lacks('components', answer)}"
    if fault is None:
        return Judgement(record, Outcome.PASSED, claim=claim)
    return Judgement(record, Outcome.WRONG, fault, _shown(answer), claim=claim)


def _fault(record: Record, claim: Claim, exact: bool) -> str | None:
    if not claim.has_blocks(record.partition):
        verdict = record.verdict(claim.blocks)
        return "a block has a name twice" if verdict.ok else str(verdict)
    if claim.components is None or record.has_components(claim.components):
        return None
    components = _by_block(claim.components, claim.blocks)
    verdict = record.verdict(claim.blocks, components)
    if not verdict.ok:
        return str(verdict)
    return "the components are valid, but not exactly the expected ones" if exact else None


def _lacks(key: str, answer: Mapping[str, object]) -> str:
    others = {other.lower(): other for other in answer if other != key}
    near = get_close_matches(key, others, n=1, cutoff=_LEAST_SIMILARITY)
    hint = f" (it has {others[near[0]]!r})" if near else ""
    return f"the answer has no {key!r}{hint}"


def _shown(answer: Mapping[str, object]) -> str:
    shown = {key: value for key, value in answer.items() if key != "id" and value is not None}
    return json.dumps(shown, default=repr)


def _by_block(
    components: Sequence[Sequence[Names]], blocks: Sequence[Names]
) -> Sequence[Sequence[Names]]:
    """The components in the order of their blocks, where their variables show what that is."""
    if len(components) != len(blocks):
        return components
    block_of = {x: i for i, block in enumerate(blocks) for x in block}
    placed: dict[int, Sequence[Names]] = {}
    spare = []
    for component in components:
        i = min((block_of[x] for x in variables_of(component) if x in block_of), default=None)
        if i is None or i in placed:
            spare.append(component)
        else:
            placed[i] = component
    return [placed[i] if i in placed else spare.pop() for i in range(len(blocks))]
