"""Which known mistake a run looks like. It is a guess, and no verdict depends on it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...corpus.records import Record
from ...engines.reference import QUICK, reference_work
from ...formula.rows import Packed
from ...formula.terms import variables_of
from ..judging import Claim, Judgement, Outcome
from .table import MISTAKES, MISTAKES_WITH_POLYNOMIALS, Mistake

_WRONG_TRIED = 12  # cases in the sample of the program's failures that a mistake is run on
_RIGHT_TRIED = 30  # cases in each sample of its passes: of those with the mistake's tag, and of all
_LARGEST = 20_000  # the greatest `Record.size` that a quick mistake is run on
_LARGEST_FOR_THE_REFERENCE = 500  # the greatest that any other mistake is run on
_MOST_NAMED = 3  # mistakes in one report
# With this many wrong cases and this many right ones, a mistake can fit though its answers differ.
_ENOUGH_CASES = 8


@dataclass(frozen=True)
class Likeness:
    name: str
    remedy: str
    evidence: str


def likenesses(judgements: Sequence[Judgement]) -> list[Likeness]:
    """The mistakes that fit best: they fail where the program does, and pass where it passes."""
    leftovers = _leftovers(judgements)
    if leftovers is not None:
        return [leftovers]
    wrong = _smallest_first(judgements, Outcome.WRONG)
    right = _smallest_first(judgements, Outcome.PASSED)
    if not wrong:
        return []
    small = {j.record.id for j in (*wrong, *right) if _suits_the_reference(j.record)}

    def can_run(mistake: Mistake, record: Record) -> bool:
        return record.id in small or (mistake.quick and record.size <= _LARGEST)

    mistakes = MISTAKES_WITH_POLYNOMIALS if wrong[0].record.polynomial else MISTAKES
    fits = []
    for mistake in mistakes:
        its_wrong = [j for j in wrong if can_run(mistake, j.record)]
        its_right = [j for j in right if can_run(mistake, j.record)]
        fit = _fit(mistake, its_wrong, its_right)
        if fit is not None:
            fits.append(fit)
    best = max((share for share, _ in fits), default=0)
    return [likeness for share, likeness in fits if share == best][:_MOST_NAMED]


def _smallest_first(judgements: Sequence[Judgement], outcome: Outcome) -> list[Judgement]:
    return sorted((j for j in judgements if j.outcome is outcome), key=lambda j: j.record.size)


def _fit(
    mistake: Mistake, wrong: Sequence[Judgement], right: Sequence[Judgement]
) -> tuple[float, Likeness] | None:
    """The share of the wrong answers that the mistake gives too, or None if it does not fit."""
    if not wrong:
        return None
    compared = _spread(wrong, _WRONG_TRIED)
    same = 0
    for judgement in compared:
        its = mistake.solve(judgement.record.terms, judgement.record.delta)
        if _is_right(its, judgement):
            return None
        if judgement.claim is not None and _agree(judgement.record, its, judgement.claim):
            same += 1
    mostly_differs = 2 * same < len(compared)
    has_few_cases = min(len(compared), len(right)) < _ENOUGH_CASES
    if mostly_differs and has_few_cases:
        return None
    if not _passes_too(mistake, right):
        return None
    if same:
        evidence = f"the same answer in {same} of {len(compared)} failures compared"
    else:
        evidence = "it fails the same cases, though with other answers"
    return same / len(compared), Likeness(mistake.name, mistake.remedy, evidence)


def _passes_too(mistake: Mistake, right: Sequence[Judgement]) -> bool:
    """Whether the mistake passes a sample of the cases that the program passed."""
    tagged = [j for j in right if mistake.tag in j.record.tags]
    for judgement in (*_spread(tagged, _RIGHT_TRIED), *_spread(right, _RIGHT_TRIED)):
        its = mistake.solve(judgement.record.terms, judgement.record.delta)
        if not _is_right(its, judgement):
            return False
    return True


def _is_right(its: Claim, judgement: Judgement) -> bool:
    """Components count only if the program sends them too."""
    sent = judgement.claim is not None and judgement.claim.components is not None
    record = judgement.record
    return _agree(record, its, Claim(record.partition, record.components if sent else None))


def _agree(record: Record, one: Claim, other: Claim) -> bool:
    """Whether the claims have the same blocks and, if both have components, the same of those."""
    if not one.has_blocks(other.blocks):
        return False
    if one.components is None or other.components is None:
        return True
    normal = record.normal
    return sorted(map(normal, one.components)) == sorted(map(normal, other.components))


def _leftovers(judgements: Sequence[Judgement]) -> Likeness | None:
    """State kept between cases, if most wrong answers have names from earlier cases."""
    earlier = set[str]()
    wrong = 0
    traces = 0
    for judgement in judgements:
        own = variables_of(judgement.record.terms)
        if judgement.outcome is Outcome.WRONG and judgement.claim:
            wrong += 1
            strange = variables_of(judgement.claim.blocks) - own
            if strange and strange <= earlier:
                traces += 1
        earlier |= own
    if 2 * traces <= wrong:
        return None
    evidence = f"names of earlier cases in {traces:,} of {wrong:,} wrong answers"
    return Likeness("state kept between cases", "one process gets case after case", evidence)


def _suits_the_reference(record: Record) -> bool:
    if record.size > _LARGEST_FOR_THE_REFERENCE:
        return False
    return reference_work(Packed.of(record.terms), record.delta) <= QUICK


def _spread(items: Sequence[Judgement], most: int) -> Sequence[Judgement]:
    """At most so many of the items, evenly spaced."""
    if len(items) <= most:
        return items
    return [items[i * len(items) // most] for i in range(most)]
