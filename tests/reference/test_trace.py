"""The events of the reference, on runs that are small enough to follow with a pencil."""

from brute_force import sets
from deltadnf_reference import DNF, Polynomial, delta_decompose, find_partition
from deltadnf_reference import events as e

f = frozenset


def events_of(text, delta=""):
    seen = []
    delta_decompose(DNF(sets(text)), f(delta), seen.append)
    return seen


def polynomial(text):
    return Polynomial.sum(sets(text))


def test_a_run_with_every_kind_of_step():
    assert events_of("za zb zac") == [
        e.Atoms(sets("1")),
        e.Pair(f(), f()),
        e.Substituted(f(), DNF(sets("za zb zac"))),
        e.Reduced(DNF(sets("za zb"))),
        e.TrivialFactor("z"),
        e.Product(polynomial("a b"), "a", polynomial("b")),
        e.Derivative("b", polynomial("1")),
        e.Block(f("ab")),
        e.Inessential("c"),
        e.PartitionForL(sets("ab c z")),
        e.Aligned(f({sets("ab c z")}), sets("ab c z")),
        e.Component(f("ab"), DNF(sets("a b"))),
        e.Component(f("c"), DNF(sets("1"))),
        e.Component(f("z"), DNF(sets("z"))),
    ]


def test_pairs_come_in_order_and_those_that_hold_a_term_are_skipped():
    seen = [x for x in events_of("da eb de", "de") if isinstance(x, e.Atoms | e.Pair | e.Skipped)]
    assert seen == [
        e.Atoms(sets("d e")),
        e.Pair(f("d"), f("d")),
        e.Pair(f("d"), f("e")),
        e.Skipped(f("de")),
        e.Pair(f("e"), f("e")),
    ]


def test_the_two_ways_to_be_indecomposable():
    assert events_of("ad", "d") == [e.NotDecomposable(5)]
    assert events_of("a b")[-1] == e.NotDecomposable(20)


def test_a_last_variable_and_a_chosen_x():
    seen = []
    assert find_partition(polynomial("x 1"), seen.append) == sets("x")
    find_partition(polynomial("a b"), seen.append, pick=max)
    assert seen[:2] == [e.LastVariable("x"), e.Product(polynomial("a b"), "b", polynomial("a"))]
