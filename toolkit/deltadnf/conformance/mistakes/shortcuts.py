"""Wrong implementations that are built around a right one."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import combinations, compress, product

from deltadnf_reference import DNF, Polynomial, align_partitions, remove_redundant_terms

from ...answers.decomposition import decompose
from ...formula.terms import AnyTerms, Names, variables_of
from ..judging import Claim
from .edited_reference import ERRATA, Solver, definitions

_Sets = frozenset[frozenset[str]]

_MOST_VARIABLES_COUNTED = 6  # `counting_all_terms` tries every two-way split of the variables


def right(terms: Sequence[Names], delta: Names) -> Claim:
    """The right answer. Names in `delta` that the terms lack are passed over."""
    found = decompose(list(terms), variables_of(terms) & set(delta), "fast", verify=False)
    return Claim(found.partition, found.components)


def _partition(blocks: AnyTerms) -> Claim:
    return Claim([block for block in map(tuple, blocks) if block], None)


def _minimal(terms: AnyTerms) -> _Sets:
    return remove_redundant_terms(DNF.of(terms)).terms


def _with_names_removed(names: Iterable[str], sets: AnyTerms) -> list[Names]:
    gone = set(names)
    return [tuple(x for x in each if x not in gone) for each in sets]


def confusing(key: Callable[[str, int], Hashable]) -> Solver:
    """A solver that takes names with the same key for one variable.

    `key` is given a name and its number, in order of first occurrence.
    """

    def solve(terms: Sequence[Names], delta: Names) -> Claim:
        names = list(dict.fromkeys(x for term in terms for x in term))
        code = {x: repr(key(x, i)) for i, x in enumerate(names)}

        def coded(some: Names) -> Names:
            return tuple(code[x] for x in some)

        found = right(list(map(coded, terms)), coded(delta))
        free = [x for x in names if x not in delta]
        blocks = []
        for codes in map(set, found.blocks):
            blocks.append([x for x in free if code[x] in codes])
        return _partition(blocks)

    return solve


def seeing(some: Callable[[Sequence[Names]], Sequence[Names]], solver: Solver = right) -> Solver:
    """A solver that works on only some of the terms, and makes each name it did not see a block."""

    def solve(terms: Sequence[Names], delta: Names) -> Claim:
        kept = some(terms)
        seen = variables_of(kept)
        blocks = solver(kept, tuple(seen.intersection(delta))).blocks
        unseen = variables_of(terms) - seen - set(delta)
        return _partition([*blocks, *([x] for x in unseen)])

    return solve


def joining(joined: Callable[[_Sets, str, str], bool]) -> Solver:
    """A solver that, if Δ is empty, joins the pairs that pass a test on the minimal terms."""

    def solve(terms: Sequence[Names], delta: Names) -> Claim:
        if delta:
            return right(terms, delta)
        least = _minimal(terms)
        pairs = (pair for pair in combinations(variables_of(least), 2) if joined(least, *pair))
        links = [frozenset({frozenset(pair)}) for pair in pairs]
        return _partition(align_partitions(links, frozenset(variables_of(terms))))

    return solve


def never_together(terms: _Sets, x: str, y: str) -> bool:
    return not any({x, y} <= term for term in terms)


def dependent(terms: _Sets, x: str, y: str) -> bool:
    def count(*names: str) -> int:
        return sum(set(names) <= term for term in terms)

    return count(x, y) * len(terms) != count(x) * count(y)


def not_repeated(terms: Sequence[Names]) -> list[Names]:
    times = Counter(map(frozenset, terms))
    return [term for term in terms if times[frozenset(term)] == 1]


def not_absorbed_by_earlier(terms: Sequence[Names]) -> list[Names]:
    kept = []
    for i, term in enumerate(terms):
        if not any(set(earlier) <= set(term) for earlier in terms[:i]):
            kept.append(term)
    return kept


def inessential_dropped(terms: Sequence[Names], delta: Names) -> Claim:
    return right(list(map(tuple, _minimal(terms))), delta)


def one_split_only(terms: Sequence[Names], delta: Names) -> Claim:
    blocks = right(terms, delta).blocks
    return _partition([*blocks[:1], variables_of(blocks[1:])])


def delta_made_true(terms: Sequence[Names], delta: Names) -> Claim:
    return _partition(right(_with_names_removed(delta, terms), ()).blocks)


def delta_removed_afterwards(terms: Sequence[Names], delta: Names) -> Claim:
    return _partition(_with_names_removed(delta, right(terms, ()).blocks))


def first_64_of_delta(terms: Sequence[Names], delta: Names) -> Claim:
    return _partition(_with_names_removed(delta, right(terms, delta[:64]).blocks))


def components_without_delta(terms: Sequence[Names], delta: Names) -> Claim:
    found = right(terms, delta)
    bare = [_with_names_removed(delta, component) for component in found.components or ()]
    return Claim(found.blocks, bare) if len(bare) > 1 else found


def factoring(monomials: Callable[[Sequence[Names]], AnyTerms]) -> Solver:
    """A solver that factors the right way, but another polynomial than the one it was given."""

    def solve(terms: Sequence[Names], _delta: Names) -> Claim:
        found = decompose(list(monomials(terms)), (), "fast", verify=False, polynomial=True)
        return Claim(found.partition, found.components)

    return solve


def absorbing(terms: Sequence[Names], _delta: Names) -> Claim:
    return _partition(right(terms, ()).blocks)


def cancelled_variables_kept(terms: Sequence[Names], delta: Names) -> Claim:
    blocks = factoring(list)(terms, delta).blocks
    cancelled = variables_of(terms) - variables_of(blocks)
    return _partition([*blocks, *([x] for x in cancelled)])


def without_squares(terms: Sequence[Names], _delta: Names) -> Claim:
    edited = definitions(*ERRATA["2"])
    F = edited["Polynomial"](Polynomial.sum(terms).monomials)
    return _partition(edited["find_partition"](F))


def counting_all_terms(terms: Sequence[Names], delta: Names) -> Claim:
    """Accept a two-way split of a small formula if the numbers of terms multiply."""
    found = right(terms, delta)
    names = sorted(variables_of(terms))
    is_small = 1 < len(names) <= _MOST_VARIABLES_COUNTED
    if delta or len(found.blocks) != 1 or not is_small:
        return found
    distinct = set(map(frozenset, terms))
    for in_second in product((False, True), repeat=len(names)):
        second = set(compress(names, in_second))
        first = set(names) - second
        if first and second:
            in_product = _projected_size(distinct, first) * _projected_size(distinct, second)
            if in_product == len(distinct):
                return _partition([first, second])
    return found


def _projected_size(terms: Iterable[frozenset[str]], names: set[str]) -> int:
    """The number of minimal terms of the projection onto these names."""
    return len(_minimal(term & names for term in terms))
