"""The definitions, by truth tables. It imports nothing from the code under test."""

from functools import cache
from itertools import chain, combinations
from unittest.mock import ANY

from hypothesis import strategies as st


def sets(text):
    """'ab c' is {{a, b}, {c}}, and '1' is the empty set."""
    return frozenset(frozenset(word.replace("1", "")) for word in text.split())


def as_sets(collections):
    return frozenset(map(frozenset, collections))


def subsets(items):
    items = sorted(items, key=sorted)
    every = chain.from_iterable(combinations(items, k) for k in range(len(items) + 1))
    return [frozenset(subset) for subset in every]


def variables(terms):
    return frozenset(chain.from_iterable(terms))


def value(terms, true):
    return any(set(term) <= set(true) for term in terms)


def minimal(terms):
    terms = as_sets(terms)
    return frozenset(t for t in terms if not any(s < t for s in terms))


def projection(terms, names):
    return minimal(frozenset(term) & frozenset(names) for term in terms)


@cache
def _variable_tables(names):
    points = range(1 << len(names))
    return {x: sum(1 << p for p in points if p >> i & 1) for i, x in enumerate(sorted(names))}


def table(terms, names):
    """The truth table over these names, as the bits of an integer."""
    result = 0
    for term in terms:
        product = (1 << (1 << len(names))) - 1
        for x in term:
            product &= _variable_tables(names)[x]
        result |= product
    return result


def _exists(truth, hidden, names):
    for x in hidden:
        true, step = _variable_tables(names)[x], 1 << sorted(names).index(x)
        either = truth & ~true | (truth & true) >> step
        truth = either | either << step
    return truth


def splits(terms, delta, partition):
    """Whether φ is a conjunction of functions of block ∪ Δ: that of its strongest consequences."""
    names = variables(terms)
    truth, product = table(terms, names), -1
    for block in partition or [()]:
        product &= _exists(truth, names - set(block) - set(delta), names)
    return product == truth


def partitions(items):
    if not items:
        return [frozenset()]
    first, *rest = sorted(items)
    return [
        smaller - {block} | {block | {first}}
        for smaller in partitions(rest)
        for block in [frozenset(), *smaller]
    ]


def finest(terms, delta=()):
    """The partition with the most blocks among all that φ splits with."""
    candidates = sorted(partitions(variables(terms) - set(delta)), key=len, reverse=True)
    return next(p for p in candidates if splits(terms, delta, p))


def components(terms, delta, blocks):
    if len(blocks) < 2:
        return [as_sets(terms)]
    return [projection(terms, {*block, *delta}) for block in blocks]


def expected_answer(terms, delta):
    blocks = sorted(map(sorted, finest(terms, delta)))
    return {
        "by": "and",
        "delta": sorted(delta),
        "decomposable": len(blocks) > 1,
        "partition": blocks,
        "components": [sorted(map(sorted, c)) for c in components(terms, delta, blocks)],
        "inessential": sorted(variables(terms) - variables(minimal(terms))),
        "oracle": "fast",
        "verified": False,
        "read_as": "terms",
        "understood": ANY,  # it follows the order of the input, and has tests of its own
        "notes": [],
    }


def prime_clauses(terms):
    return minimal(c for c in subsets(variables(terms)) if all(c & set(t) for t in terms))


def edges(terms):
    return {pair for c in prime_clauses(terms) for pair in combinations(sorted(c), 2)}


def smallest_delta_size(terms):
    return next((len(d) for d in subsets(variables(terms)) if len(finest(terms, d)) > 1), None)


def antichains(names):
    """Every monotone function of the names, as its minimal terms."""
    found = [frozenset()]
    for term in subsets(names):
        found += [terms | {term} for terms in found if not any(t <= term for t in terms)]
    return found


def all_cases(names):
    """Every set of terms over the names, redundant or not, with every Δ."""
    return [(t, d) for t in subsets(subsets(names)) for d in subsets(variables(t))]


def term_sets(names="abcdef", max_size=6):
    return st.frozensets(st.frozensets(st.sampled_from(names), max_size=3), max_size=max_size)


@st.composite
def cases(draw):
    """Terms and a Δ. Random formulas seldom split, so half of these are built as products."""
    if draw(st.booleans()):
        terms = draw(term_sets())
        return terms, draw(st.sampled_from(subsets(variables(terms))))
    factor = st.frozensets(st.frozensets(st.integers(0, 3), min_size=1, max_size=2), min_size=1)
    left, right = draw(factor), draw(factor)
    terms = as_sets({"abef"[i] for i in s} | {"cdef"[i] for i in t} for s in left for t in right)
    return terms, variables(terms) & {"e", "f"}
