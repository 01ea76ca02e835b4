"""Check certificates of finest Δ-decompositions, with no solver and no other file of deltadnf.

    python check_certificate.py FILE

FILE has one JSON object a line, with `terms`, `delta`, `partition`, and prime clauses under
`clauses` (or `certificate`, as in a corpus). Exit status: 0 all valid, 1 not valid, 2 unreadable.

Why this suffices: if φ = ψ₁ ∧ … ∧ ψₙ, a prime clause of φ is a clause of some ψᵢ, so outside Δ it
lies in one block. Variables that prime clauses connect are thus in one block of every split.
"""

import json
import sys
from collections.abc import Callable, Iterable
from functools import reduce
from operator import or_

Names = frozenset[str]


class Invalid(Exception):
    """The certificate does not prove its claim."""


def check_partition(terms: set[Names], delta: Names, blocks: list[Names]) -> None:
    listed = [*delta, *(x for block in blocks for x in block)]
    if not all(blocks) or sorted(listed) != sorted(Names().union(*terms)):
        raise Invalid("Δ and the blocks do not hold each variable exactly once")


def check_clauses(terms: set[Names], blocks: list[Names], clauses: list[Names]) -> None:
    """The clauses are prime and connect each block, so no finer split exists."""
    for clause in clauses:
        meetings = {clause & term for term in terms}
        if Names() in meetings:
            raise Invalid(f"the clause {sorted(clause)} misses a term")
        if any(Names({x}) not in meetings for x in clause):
            raise Invalid(f"the clause {sorted(clause)} is not prime")
    for block in blocks:
        reached = {min(block)}
        while more := {x for c in clauses if c & reached for x in c & block} - reached:
            reached |= more
        if reached != block:
            raise Invalid(f"the clauses do not connect the block {sorted(block)}")


def check_product(terms: set[Names], delta: Names, blocks: list[Names]) -> None:
    """The projections multiply back. One block at a time is split from the rest."""
    for block in sorted(blocks, key=len)[:-1]:
        own = minimal({term & (block | delta) for term in terms})
        rest = minimal({term - block for term in terms})
        within = terms_within(terms)
        for point in (s | t for s in own for t in rest):
            if point not in terms and not within(point):
                raise Invalid(f"with just {sorted(point)} true, the projections hold and φ fails")
        terms = rest


def terms_within(terms: Iterable[Names]) -> Callable[[Names], int]:
    """A function that counts the terms inside a set: those that no variable outside it meets."""
    listed = list(terms)
    meets = {  # for each variable, the terms that hold it, as the bits of a number
        x: int("".join("01"[x in term] for term in listed), 2) for x in Names().union(*listed)
    }
    return lambda s: (
        len(listed) - reduce(or_, map(meets.__getitem__, meets.keys() - s), 0).bit_count()
    )


def minimal(terms: set[Names]) -> set[Names]:
    within = terms_within(terms)
    return {term for term in terms if within(term) == 1}


def sets(value: object) -> list[Names]:
    if not isinstance(value, list) or not all(
        isinstance(names, list) and all(isinstance(x, str) for x in names) for names in value
    ):
        raise ValueError("expected lists of strings")
    return [Names(names) for names in value]


def check(line: str) -> None:
    claim = json.loads(line)
    if claim["version"] != 1:
        raise ValueError("only version 1 is known")
    terms, blocks = set(sets(claim["terms"])), sets(claim["partition"])
    (delta,) = sets([claim["delta"]])
    check_partition(terms, delta, blocks)
    check_clauses(terms, blocks, sets(claim["clauses" if "clauses" in claim else "certificate"]))
    check_product(terms, delta, blocks)


def main(arguments: list[str]) -> int:
    if len(arguments) != 1 or arguments[0].startswith("-"):
        print("usage: check_certificate.py FILE", file=sys.stderr)
        return 2
    number = checked = 0
    try:
        with open(arguments[0], encoding="utf-8-sig") as file:
            for line in file:
                number += 1
                if line.strip():
                    check(line)
                    checked += 1
        if not checked:
            raise ValueError("the file is empty")
    except Invalid as reason:
        print(f"INVALID: line {number}: {reason}")
        return 1
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as error:
        print(f"unreadable: line {number}: {type(error).__name__}: {error}", file=sys.stderr)
        return 2
    print(f"valid: {checked} of {checked} partitions are the finest for their terms and Δ")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
