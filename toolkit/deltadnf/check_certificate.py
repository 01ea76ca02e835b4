"""Check certificates of finest Δ-decompositions, with no solver and no other file of deltadnf.

    python check_certificate.py FILE

FILE has one JSON object a line, with `version`, `delta`, `partition` and prime `clauses`.
In version 1, φ is given by `terms`, and the clauses may be under `certificate`, as in a corpus.
In version 2, φ is given by `names` and `gates`, and `diagrams` and `splits` prove the split.
An unknown key could change what a line means, so it makes the line unreadable.
Exit status: 0 all valid, 1 not valid, 2 unreadable.

The verdict is about the formula in the line. It is for you to see that this is the one you meant.
A line of version 2 with `"by": "or"` is about the dual of its gates, ¬φ(¬x). That splits by OR just
as φ splits by AND, so the line is checked like any other.

Why this suffices: a clause counts as prime if φ is false when exactly its variables are false, and
true when any one of them is then made true. If φ = ψ₁ ∧ … ∧ ψₙ, some ψᵢ is false at the first point
and true at the others, so it depends on every member. Variables outside Δ that prime clauses
connect are thus in one block of every split. None of this needs φ to be monotone. That the blocks
do split φ is shown by multiplying terms out, or for gates by replaying refutations.
proofs_notes/certificates.md has the proof, and the format of version 2.
"""

import gc
import json
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import chain, groupby, islice
from operator import and_, or_
from typing import Any, NamedTuple

Names = frozenset[str]
Literals = list[int]  # v stands for a node or a variable, counted from 1, and -v for its negation
Diagram = list[list[tuple[int, int]]]  # a row for each input; each pair points into the row before
Lemma = tuple[Literals, list[int]]  # a clause, and the numbers of the clauses that imply it

NOT_JUDGED = "id components tags origin confirmed_by"  # what else a record of a corpus holds
FEW_VARIABLES = 500  # below this many variables, bits are quicker than sets
POINTS_AT_ONCE = 4096  # bits in a value of `evaluated`, so that memory stays bounded


class Invalid(Exception):
    """The certificate does not prove its claim."""


def check_partition(variables: Iterable[str], delta: list[str], blocks: list[list[str]]) -> None:
    """It takes the lists as they were written, since sets would hide a repeat."""
    listed = [*delta, *(x for block in blocks for x in block)]
    has_repeats = len(set(listed)) < len(listed)
    if not all(blocks) or has_repeats or sorted(listed) != sorted(variables):
        raise Invalid("Δ and the blocks do not hold each variable exactly once")


def check_connected(blocks: list[Names], clauses: list[Names]) -> None:
    holding = defaultdict[str, set[Names]](set)
    for clause in set(clauses):
        for x in clause:
            holding[x].add(clause)
    for block in blocks:
        reached = {min(block)}
        used = set[Names]()
        work = list(reached)
        while work:
            for clause in holding[work.pop()] - used:
                used.add(clause)
                work += (clause & block) - reached
                reached |= clause & block
        if reached != block:
            raise Invalid(f"the clauses do not connect the block {sorted(block)}")


# Version 1: terms


def check_clauses(terms: set[Names], blocks: list[Names], clauses: list[Names]) -> None:
    """The clauses are prime and connect each block, so no finer split exists."""
    holding = positions(terms)
    for clause in clauses:
        # For each term that the clause meets, the number of variables that they share.
        met = Counter(chain.from_iterable(holding[x] for x in clause))
        if len(met) < len(terms):
            raise Invalid(f"the clause {sorted(clause)} misses a term")
        for x in clause:
            alone_meets_a_term = 1 in map(met.__getitem__, holding[x])  # `map` is for speed
            if not alone_meets_a_term:
                raise Invalid(f"the clause {sorted(clause)} is not prime")
    check_connected(blocks, clauses)


def check_product(terms: set[Names], delta: Names, blocks: list[Names]) -> None:
    """The projections multiply back. One block at a time is split from the rest."""
    if len(blocks) > 1 and not delta and is_product(minimal(terms), blocks):
        return  # with no Δ, counting shows it at once
    split_off = set[str]()  # these variables are true from now on
    for block in sorted(blocks, key=len)[:-1]:
        own = minimal({term & (block | delta) for term in terms})
        rest = minimal({term - block for term in terms})
        within = terms_within(terms)
        for point in (s | t for s in own for t in rest):
            if point not in terms and not within(point):
                true = sorted(point | split_off)
                raise Invalid(f"with just {true} true, the projections hold and φ fails")
        terms = rest
        split_off |= block


def is_product(terms: set[Names], blocks: list[Names]) -> bool:
    """Whether there are as many terms as ways to choose a piece of a term in each block.

    Each term is one such way. So if the counts are equal, every way gives a term.
    """
    place = {x: i for i, block in enumerate(blocks) for x in block}
    pieces: list[list[Names]] = [[] for _ in blocks]
    for term in terms:
        for i, piece in groupby(sorted(term, key=place.__getitem__), place.__getitem__):
            pieces[i].append(Names(piece))
    ways = 1
    for of_block in pieces:
        choices = len(set(of_block))
        if len(of_block) < len(terms):  # some term misses the block, so its piece is empty
            choices += 1
        ways *= choices
        if ways > len(terms):  # there are never fewer
            return False
    return True


def positions(terms: Iterable[Names]) -> defaultdict[str, set[int]]:
    """For each variable, the positions of the terms that hold it."""
    holding = defaultdict[str, set[int]](set)
    for i, term in enumerate(terms):
        for x in term:
            holding[x].add(i)
    return holding


def terms_within(terms: Iterable[Names]) -> Callable[[Names], int]:
    """A function that counts the terms inside a set: those that no variable outside it meets."""
    listed = list(terms)
    holding = {  # for each variable, the terms that hold it, as the bits of a number
        x: int("".join(["1" if x in term else "0" for term in listed]), 2)
        for x in Names().union(*listed)
    }

    def count(inside: Names) -> int:
        outside = holding.keys() - inside
        met = reduce(or_, map(holding.__getitem__, outside), 0)  # `map` is for speed
        return len(listed) - met.bit_count()

    return count


def minimal(terms: set[Names]) -> set[Names]:
    """The terms that contain no other term."""
    if Names() in terms:
        return {Names()}
    if len(Names().union(*terms)) < FEW_VARIABLES:
        within = terms_within(terms)
        return {term for term in terms if within(term) == 1}
    listed = list(terms)
    holding = positions(listed)
    redundant = set[int]()
    for i, term in enumerate(listed):
        rarest_first = sorted((holding[x] for x in term), key=len)
        containing = set.intersection(*rarest_first)
        redundant |= containing - {i}
    return {term for i, term in enumerate(listed) if i not in redundant}


# Version 2: gates


class Gate(NamedTuple):
    """True when the weights of its true inputs reach the quota.

    Nodes 1 to n are the variables, and the gates follow. The input -i is the negation of node i.
    """

    quota: int
    inputs: Literals
    weights: list[int]

    @property
    def is_and(self) -> bool:
        return self.quota == len(self.inputs) and set(self.weights) <= {1}

    @property
    def is_or(self) -> bool:
        return self.quota == 1 and set(self.weights) <= {1}


def check_order(names: list[str], gates: list[Gate]) -> None:
    if not gates:
        raise Invalid("there is no gate")
    for node, gate in enumerate(gates, len(names) + 1):
        if any(abs(i) >= node for i in gate.inputs):
            raise Invalid(f"node {node} has an input that does not come before it")


def evaluated(gates: list[Gate], of_variables: list[int], every: int) -> int:
    """The last gate at many points at once. A value has a bit for each point; `every` has all."""
    values = [0, *of_variables]  # nodes count from 1
    for gate in gates:
        inputs = [values[i] if i > 0 else every ^ values[-i] for i in gate.inputs]
        if gate.is_and:
            values.append(reduce(and_, inputs, every))
        elif gate.is_or:
            values.append(reduce(or_, inputs, 0))
        else:
            values.append(reaches_quota(gate, inputs, every))
    return values[-1]


def reaches_quota(gate: Gate, inputs: list[int], every: int) -> int:
    """Add the true inputs' weights to -quota in two's complement, and read the sign.

    `total[k]` is binary digit k of the sum, at all points at once.
    """
    width = (abs(gate.quota) + sum(gate.weights)).bit_length() + 1  # one more for the sign
    total = [every if (-gate.quota >> k) & 1 else 0 for k in range(width)]
    for weight, where_true in zip(gate.weights, inputs, strict=True):
        carry = 0
        for k, digit in enumerate(total):
            added = where_true if (weight >> k) & 1 else 0
            total[k] = digit ^ added ^ carry
            carry = (digit & added) | (carry & (digit ^ added))
    where_negative = total[-1]
    return every ^ where_negative


def check_prime(names: list[str], gates: list[Gate], clauses: list[Names]) -> None:
    """φ is false with exactly a clause's variables false, and true once one of them is true."""
    points = ((clause, member) for clause in clauses for member in [None, *sorted(clause)])
    while True:
        batch = list(islice(points, POINTS_AT_ONCE))
        if not batch:
            return
        every = (1 << len(batch)) - 1
        false = where_false(batch)
        phi = evaluated(gates, [every ^ false[x] for x in names], every)
        for bit, (clause, member) in enumerate(batch):
            holds = (phi >> bit) & 1 == 1
            if member is None and holds:
                raise Invalid(f"the clause {sorted(clause)} does not follow from φ")
            if member is not None and not holds:
                raise Invalid(f"the clause {sorted(clause)} is not prime")


def where_false(points: list[tuple[Names, str | None]]) -> defaultdict[str, int]:
    """For each variable, the points at which it is false, as bits.

    At the point (clause, member), just the variables of the clause other than `member` are false.
    """
    points_of = defaultdict[Names, int](int)
    for bit, (clause, _) in enumerate(points):
        points_of[clause] |= 1 << bit
    false = defaultdict[str, int](int)
    for clause, bits in points_of.items():
        for x in clause:
            false[x] |= bits
    for bit, (_, member) in enumerate(points):
        if member is not None:
            false[member] ^= 1 << bit  # the bit was set, and this clears it
    return false


class Conjunctions:
    """φ as ANDs of literals. The names are variables 1, 2, …, and each AND is the next variable."""

    def __init__(self, names: list[str], gates: list[Gate], diagrams: list[Diagram]) -> None:
        self.names = names
        self.ands: list[Literals] = []
        thresholds = [gate for gate in gates if not (gate.is_and or gate.is_or)]
        if len(diagrams) != len(thresholds):
            raise Invalid("there must be one diagram for each gate that is no AND and no OR")
        literals = list(range(len(names) + 1))  # the literal of each node, counted from 1
        unused = iter(diagrams)
        for gate in gates:
            inputs = [literals[i] if i > 0 else -literals[-i] for i in gate.inputs]
            if gate.is_and:
                literals.append(self.all_of(inputs))
            elif gate.is_or:
                literals.append(self.any_of(inputs))
            else:
                literals.append(self.threshold(gate.quota, gate.weights, inputs, next(unused)))
        self.top = literals[-1]

    def all_of(self, literals: Literals) -> int:
        self.ands.append(literals)
        return len(self.names) + len(self.ands)

    def any_of(self, literals: Literals) -> int:
        return -self.all_of([-x for x in literals])

    def threshold(self, quota: int, weights: list[int], inputs: Literals, diagram: Diagram) -> int:
        """A threshold's literal. The diagram has a row for each input, the lightest first.

        Each pair in a row is made into an entry (literal, least, most). That says: for each q from
        `least` to `most`, the literal is true just when the inputs so far weigh at least q.
        It holds whatever the diagram is.
        """
        if len(diagram) != len(inputs):
            raise Invalid("a diagram must have one row for each input")
        # With no input yet the weight is 0, which reaches q just when q ≤ 0.
        true = self.all_of([])
        entries = [(true, quota - sum(weights), 0), (-true, 1, quota)]
        lightest_first = sorted(zip(weights, inputs, strict=True), key=lambda pair: pair[0])
        for (weight, x), row in zip(lightest_first, diagram, strict=True):
            before = entries
            entries = []
            for if_on, if_off in row:
                if max(if_on, if_off) >= len(before):
                    raise Invalid("a diagram points outside the row before")
                on, on_least, on_most = before[if_on]
                off, off_least, off_most = before[if_off]
                # Either x is true and the earlier inputs reach q - weight, or they reach q.
                literal = off if if_on == if_off else self.any_of([self.all_of([x, on]), off])
                least = max(off_least, on_least + weight)
                most = min(off_most, on_most + weight)
                entries.append((literal, least, most))
        for literal, least, most in entries:
            if least <= quota <= most:
                return literal
        raise Invalid("a diagram does not decide its gate's quota")

    def query(self, side: Names, other: Names) -> list[Literals]:
        """A CNF with a model at each point where φ differs from φ[side := 1] ∧ φ[other := 1]."""
        cnf: list[Literals] = []

        def define(v: int, literals: Literals) -> None:
            """Add clauses which say that v is the AND of the literals. An empty AND is true."""
            cnf.append([v, *(-x for x in literals)])
            cnf.extend([-v, x] for x in literals)

        # Copy 0 is φ, copy 1 is φ[side := 1], and copy 2 is φ[other := 1].
        for copy, made_true in enumerate([Names(), side, other]):
            if copy != 0:  # in copy 0 the names may have any value
                for v, name in enumerate(self.names, 1):
                    define(in_copy(copy, v), [] if name in made_true else [in_copy(0, v)])
            for v, literals in enumerate(self.ands, len(self.names) + 1):
                define(in_copy(copy, v), [in_copy(copy, x) for x in literals])
        # This defines no new variable. It asserts that ¬φ equals copy 1 ∧ copy 2, so φ does not.
        define(-in_copy(0, self.top), [in_copy(1, self.top), in_copy(2, self.top)])
        return cnf


def in_copy(copy: int, literal: int) -> int:
    """Variable v is 3v, 3v + 1 and 3v + 2 in the three copies. A literal keeps its sign."""
    return 3 * literal + (copy if literal > 0 else -copy)


def check_refutation(cnf: list[Literals], lemmas: list[Lemma]) -> None:
    """Each lemma follows by unit propagation along its hints, and the last one is empty."""
    clauses = dict(enumerate(cnf, 1))
    for number, (lemma, hints) in enumerate(lemmas, len(cnf) + 1):
        false = set(lemma)
        for hint in hints:
            is_earlier = hint in clauses
            open_literals = set(clauses.get(hint, ())) - false
            if not is_earlier or len(open_literals) > 1:
                raise Invalid(f"hint {hint} of clause {number} is not a unit clause")
            if not open_literals:  # a conflict, so the lemma follows
                break
            false.add(-open_literals.pop())
        else:
            raise Invalid(f"the hints of clause {number} lead to no conflict")
        clauses[number] = lemma
    if not lemmas or lemmas[-1][0]:
        raise Invalid("a refutation does not end in the empty clause")


def check_sides(blocks: list[Names], sides: list[Names]) -> None:
    """A side is a set of variables that a refutation shows to split off from the others.

    Sets that split off are closed under intersection and complement. So the pieces into which the
    sides cut the variables split off too, and log₂ n sides can give n blocks.
    """
    outside_delta = Names().union(*blocks)
    # Two variables are in one piece if no side separates them.
    pieces = defaultdict[tuple[bool, ...], set[str]](set)
    for x in outside_delta:
        pieces[tuple(x in side for side in sides)].add(x)
    sides_avoid_delta = all(side <= outside_delta for side in sides)
    if not sides_avoid_delta or set(map(Names, pieces.values())) != set(blocks):
        raise Invalid("the sides do not cut the variables outside Δ into the blocks")


# Reading. All of a line is read before any of it is judged.


def fields(value: Any, required: str, optional: str = "") -> dict[str, Any]:
    if not isinstance(value, dict) or not value.keys() >= {*required.split()}:
        raise ValueError(f"expected an object with {required}")
    unknown = value.keys() - {*required.split(), *optional.split()}
    if unknown:
        raise ValueError(f"unknown key {min(unknown)!r:.60} in an object with {required}")
    return value


def items(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise ValueError("expected a list")
    return value


def strings(value: Any) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(x, str) for x in value):
        raise ValueError("expected lists of strings")
    return value


def sets(value: Any) -> list[Names]:
    return [Names(strings(names)) for names in items(value)]


def integers(value: Any, allowed: Callable[[int], bool]) -> list[int]:
    if not all(type(n) is int and allowed(n) for n in items(value)):
        raise ValueError(f"expected integers in their range, not {value!r:.60}")
    return items(value)


def read_literals(value: Any) -> Literals:
    return integers(value, lambda n: n != 0)


def read_gate(value: Any) -> Gate:
    fields(value, required="quota inputs", optional="weights")
    inputs = read_literals(value["inputs"])
    weights = integers(value.get("weights", [1] * len(inputs)), lambda n: n >= 0)
    if len(weights) != len(inputs):
        raise ValueError("expected a weight for each input")
    [quota] = integers([value["quota"]], lambda _: True)
    return Gate(quota, inputs, weights)


def read_diagram(value: Any) -> Diagram:
    rows = ([integers(pair, lambda n: n >= 0) for pair in items(row)] for row in items(value))
    return [[(on, off) for on, off in row] for row in rows]


def read_split(value: Any) -> tuple[Names, list[Lemma]]:
    fields(value, required="side refutation")
    lemmas = []
    for lemma in items(value["refutation"]):
        clause, hints = items(lemma)
        lemmas.append((read_literals(clause), integers(hints, lambda n: n > 0)))
    return Names(strings(value["side"])), lemmas


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = dict(pairs)
    if len(value) < len(pairs):
        raise ValueError("an object has a key twice")
    return value


def check(line: str) -> dict[str, Any]:
    """Raise `Invalid` unless the line proves its claim. Return the line's fields."""
    claim: dict[str, Any] = json.loads(line, object_pairs_hook=without_repeats)
    if type(claim["version"]) is not int or claim["version"] not in (1, 2):
        raise ValueError("only versions 1 and 2 are known")
    delta = strings(claim["delta"])
    blocks = sets(claim["partition"])
    clauses_key = "clauses" if "clauses" in claim else "certificate"
    clauses = sets(claim[clauses_key])
    if claim["version"] == 1:
        fields(claim, f"version terms delta partition {clauses_key}", NOT_JUDGED)
        check_terms(claim, delta, blocks, clauses)
    else:
        fields(claim, "version names gates delta partition clauses diagrams splits", "id by")
        check_gates(claim, delta, blocks, clauses)
    return claim


def check_terms(
    claim: dict[str, Any], delta: list[str], blocks: list[Names], clauses: list[Names]
) -> None:
    """Read the rest of a line of version 1, and judge it."""
    terms = set(sets(claim["terms"]))
    check_partition(Names().union(*terms), delta, claim["partition"])
    check_clauses(terms, blocks, clauses)
    check_product(terms, Names(delta), blocks)


def check_gates(
    claim: dict[str, Any], delta: list[str], blocks: list[Names], clauses: list[Names]
) -> None:
    """Read the rest of a line of version 2, and judge it."""
    if claim.get("by", "and") not in ("and", "or"):
        raise ValueError('by must be "and" or "or"')
    names = strings(claim["names"])
    gates = list(map(read_gate, items(claim["gates"])))
    diagrams = list(map(read_diagram, items(claim["diagrams"])))
    splits = list(map(read_split, items(claim["splits"])))
    check_order(names, gates)
    check_partition(names, delta, claim["partition"])
    check_prime(names, gates, clauses)
    check_connected(blocks, clauses)
    check_sides(blocks, [side for side, _ in splits])
    if splits or diagrams:  # one block needs neither, and a diagram can be large
        phi = Conjunctions(names, gates, diagrams)
        outside_delta = Names().union(*blocks)
        for side, lemmas in splits:
            check_refutation(phi.query(side, outside_delta - side), lemmas)


def main(arguments: list[str]) -> int:
    if len(arguments) != 1 or arguments[0].startswith("-"):
        print("usage: check_certificate.py FILE", file=sys.stderr)
        return 2
    number = 0  # of the line in hand
    count = 0  # of the valid lines
    by_or = 0
    keys = set[str]()
    try:
        with open(arguments[0], encoding="utf-8-sig") as file:
            for line in file:
                number += 1
                if line.strip():
                    claim = check(line)
                    keys |= claim.keys()
                    count += 1
                    if claim.get("by") == "or":
                        by_or += 1
        if not count:
            raise ValueError("the file is empty")
    except Invalid as reason:
        say(f"INVALID: line {number}: {reason}")
        return 1
    except (OSError, ValueError, KeyError, TypeError, RecursionError, MemoryError) as error:
        print(f"unreadable: line {number}: {type(error).__name__}: {error}", file=sys.stderr)
        return 2
    formulas = " or ".join(sorted(keys & {"gates", "terms"}))
    say(f"valid: {count} of {count} partitions are the finest for their {formulas} and Δ")
    if by_or:
        say(f"split by OR: {by_or} of {count}, where the formula is the dual of the gates")
    not_judged = [key for key in NOT_JUDGED.split() if key in keys]
    if not_judged:
        say(f"not judged: {', '.join(not_judged)}")
    return 0


def say(text: str) -> None:
    """Print, even where the output has no Δ: the traceback's exit status would mean invalid."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding))


if __name__ == "__main__":
    gc.disable()  # nothing here makes a cycle, and looking for them takes half the time
    sys.exit(main(sys.argv[1:]))
