"""Families of easy formulas: one small part, repeated. A seed draws a family from the grammar."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, product

from deltadnf.support.seeded import SeededRandom

SHARED = ("p", "q", "r")  # the events that all parts may have in common
JOINS = ("AND", "OR", "a vote of two", "a vote of all but one")
LAYOUTS = ("side by side", "in a chain", "in a ring", "in a balanced tree", "each inside the last")
_LINKED = ("in a chain", "in a ring")  # a part has an event of the next one
_NESTED = ("in a balanced tree", "each inside the last")  # AND and OR alternate


@dataclass(frozen=True)
class Vote:
    """True when `quota` of the operands are. In a name, {i} and {next} are numbers of parts."""

    quota: int
    operands: tuple[Vote | str, ...]


@dataclass(frozen=True)
class Family:
    part: Vote
    layout: str
    join: str
    multiplied_out: bool
    delta: tuple[str, ...]
    by: str

    def text(self, parts: int) -> str:
        """The member of the family that has this many parts."""
        pieces = [_written(self.part)]
        if self.multiplied_out:
            pieces = [" & ".join(term) for term in _terms(self.part)]
        modulus = parts if self.layout == "in a ring" else parts + 1
        copies = [p.format(i=i, next=(i + 1) % modulus) for i in range(parts) for p in pieces]
        if self.multiplied_out:
            return " | ".join(copies)
        if self.layout == "in a balanced tree":
            return _balanced(copies, self.join)
        if self.layout == "each inside the last":
            return _one_inside_another(copies, self.join)
        return _joined(copies, self.join)

    def __str__(self) -> str:
        join = "AND and OR in turn" if self.layout in _NESTED else self.join
        form = ", multiplied out" if self.multiplied_out else ""
        return f"parts {self.layout}, under {join}{form}"


def drawn(seed: int) -> Family:
    rng = SeededRandom(seed)
    layout = rng.choice(LAYOUTS)
    join = rng.choice(JOINS[:2] if layout in _NESTED or rng.below(2) else JOINS)
    shared = SHARED[: rng.between(0, len(SHARED))]
    names = [f"{letter}{{i}}" for letter in "abc"[: rng.between(2, 3)]]
    if layout in _LINKED:
        names.append("a{next}")
    part = _vote_over(rng.shuffled([*names, *shared]), rng)
    is_a_sum = join == "OR" and layout not in _NESTED
    multiplied_out = is_a_sum and rng.below(2) == 0
    delta = shared[: rng.choice([0, len(shared), rng.between(0, len(shared))])]
    return Family(part, layout, join, multiplied_out, delta, by=rng.choice(["and", "or"]))


def _vote_over(names: Sequence[str], rng: SeededRandom) -> Vote:
    """A gate of two or three operands, under which each of the names stands once."""
    count = rng.between(2, min(3, len(names)))
    groups = [names[start::count] for start in range(count)]
    operands = tuple(group[0] if len(group) == 1 else _vote_over(group, rng) for group in groups)
    return Vote(rng.between(1, count), operands)


def _written(part: Vote | str) -> str:
    if isinstance(part, str):
        return part
    return _at_least(part.quota, list(map(_written, part.operands)))


def _terms(part: Vote | str) -> Iterator[tuple[str, ...]]:
    if isinstance(part, str):
        yield (part,)
        return
    for chosen in combinations(part.operands, part.quota):
        for terms in product(*map(_terms, chosen)):
            yield tuple(chain(*terms))


def _at_least(quota: int, operands: Sequence[str]) -> str:
    if quota == 1:
        return f"({' | '.join(operands)})"
    if quota == len(operands):
        return f"({' & '.join(operands)})"
    return f"{quota} of ({', '.join(operands)})"


def _joined(operands: Sequence[str], join: str) -> str:
    quotas = (len(operands), 1, 2, len(operands) - 1)
    return _at_least(quotas[JOINS.index(join)], operands)


def _other(join: str) -> str:
    return "OR" if join == "AND" else "AND"


def _balanced(operands: Sequence[str], join: str) -> str:
    if len(operands) == 1:
        return operands[0]
    middle = len(operands) // 2
    halves = (operands[:middle], operands[middle:])
    return _joined([_balanced(half, _other(join)) for half in halves], join)


def _one_inside_another(operands: Sequence[str], join: str) -> str:
    text = operands[-1]
    for place in reversed(range(len(operands) - 1)):
        text = _joined([operands[place], text], _other(join) if place % 2 else join)
    return text
