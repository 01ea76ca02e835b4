"""Which known mistake a run looks like. It is a guess, and no verdict depends on it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...corpus.records import Record
from ...engines.reference import QUICK, reference_work
from ...formula.rows import Packed
from ...formula.terms import variables_of
from ..judging import Claim, Judgement, Outcome
from .table import MISTAKES, MISTAKES_WITH_POLYNOMIALS, Mistake

_WRONG_TRIED, _RIGHT_TRIED = 12, 30
_LARGEST = 20_000  # of the cases that a quick mistake is run on
_MOST_NAMED = 3
# With this many wrong cases and this many right ones, a mistake can fit though its answers differ.
_ENOUGH_CASES = 8


@dataclass(frozen=True)
class Likeness:
    name: str
    remedy: str
    evidence: str


def likenesses(judgements: Sequence[Judgement]) -> list[Likeness]:
    """The mistakes that fit best: they fail where the program does, and pass where it passes."""
    if leftovers := _leftovers(judgements):
        return [leftovers]
    wrong, right = (
        sorted((j for j in judgements if j.outcome is outcome), key=lambda j: j.record.size)
        for outcome in (Outcome.WRONG, Outcome.PASSED)
    )
    if not wrong:
        return []
    small = {j.record.id for j in (*wrong, *right) if _suits_the_reference(j.record)}
    fits = []
    for mistake in MISTAKES_WITH_POLYNOMIALS if wrong[0].record.polynomial else MISTAKES:
        its_wrong, its_right = (
            [j for j in js if j.record.id in small or (mistake.quick and j.record.size <= _LARGEST)]
            for js in (wrong, right)
        )
        if fit := _fit(mistake, its_wrong, its_right):
            fits.append(fit)
    best = max((share for share, _ in fits), default=0)
    return [likeness for share, likeness in fits if share == best][:_MOST_NAMED]


def _fit(
    mistake: Mistake, wrong: Sequence[Judgement], right: Sequence[Judgement]
) -> tuple[float, Likeness] | None:
    """The share of the wrong answers that are the mistake's very own, if it fits at all."""
    same, wrong = 0, _spread(wrong, _WRONG_TRIED)
    for judgement in wrong:
        its = mistake.solve(judgement.record.terms, judgement.record.delta)
        if _is_right(its, judgement):
            return None
        same += judgement.claim is not None and _agree(judgement.record, its, judgement.claim)
    if not wrong or (2 * same < len(wrong) and min(len(wrong), len(right)) < _ENOUGH_CASES):
        return None
    tagged = [j for j in right if mistake.tag in j.record.tags]
    for judgement in (*_spread(tagged, _RIGHT_TRIED), *_spread(right, _RIGHT_TRIED)):
        if not _is_right(mistake.solve(judgement.record.terms, judgement.record.delta), judgement):
            return None
    evidence = f"the same answer in {same} of {len(wrong)} failures compared"
    if not same:
        evidence = "it fails the same cases, though with other answers"
    return same / len(wrong), Likeness(mistake.name, mistake.remedy, evidence)


def _is_right(its: Claim, judgement: Judgement) -> bool:
    """Components count only if the program sends them too."""
    sent = judgement.claim is not None and judgement.claim.components is not None
    record = judgement.record
    return _agree(record, its, Claim(record.partition, record.components if sent else None))


def _agree(record: Record, one: Claim, other: Claim) -> bool:
    components = [claim.components for claim in (one, other) if claim.components is not None]
    different = {tuple(sorted(map(record.normal, each))) for each in components}
    return one.has_blocks(other.blocks) and len(different) <= 1


def _leftovers(judgements: Sequence[Judgement]) -> Likeness | None:
    """This mistake is in no single answer, so it is told by its trace: names of earlier cases."""
    earlier, wrong, traces = set[str](), 0, 0
    for judgement in judgements:
        own = variables_of(judgement.record.terms)
        if judgement.outcome is Outcome.WRONG and judgement.claim:
            strange = variables_of(judgement.claim.blocks) - own
            wrong, traces = wrong + 1, traces + (bool(strange) and strange <= earlier)
        earlier |= own
    if 2 * traces <= wrong:
        return None
    evidence = f"names of earlier cases in {traces:,} of {wrong:,} wrong answers"
    return Likeness("state kept between cases", "one process gets case after case", evidence)


def _suits_the_reference(record: Record) -> bool:
    return record.size <= 500 and reference_work(Packed.of(record.terms), record.delta) <= QUICK


def _spread(items: Sequence[Judgement], most: int) -> Sequence[Judgement]:
    return items if len(items) <= most else [items[i * len(items) // most] for i in range(most)]
