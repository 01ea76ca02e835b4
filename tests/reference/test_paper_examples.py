"""Every worked example of the paper."""

import pytest

from brute_force import as_sets, minimal, sets, subsets, value, variables
from deltadnf_reference import (
    DNF,
    Assignment,
    P,
    Polynomial,
    delta_decompose,
    empty_decompose,
    remove_redundant_terms,
)
from deltadnf_reference.dnf import delta_atom
from paper_examples import DELTA, FORMULA_1, FORMULA_2, INTRODUCTION


def components(phi, delta=frozenset()):
    return [psi.terms for psi in delta_decompose(phi, delta).components]


def test_formula_1():
    assert components(FORMULA_1) == [sets("a b"), sets("x y")]


def test_formula_2():
    assert components(FORMULA_2) == [FORMULA_2.terms]
    assert components(FORMULA_2, DELTA) == [sets("ad be"), sets("xd ye")]


def test_the_24_terms_of_the_introduction():
    assert components(INTRODUCTION) == [sets("ab ac de"), sets("su sv sw tu tv tw xy xz")]
    assert empty_decompose(DNF(sets("su sv sw tu tv tw"))) == sets("st uvw")
    assert empty_decompose(DNF(sets("xy xz"))) == sets("x yz")
    assert empty_decompose(DNF(sets("ab ac"))) == sets("a bc")


def test_both_factored_forms_of_the_introduction():
    for true in subsets(INTRODUCTION.variables):
        a, b, c, d, e, s, t, u, v, w, x, y, z = (name in true for name in "abcdestuvwxyz")
        left = (a and (b or c)) or (d and e)
        first, second = (s or t) and (u or v or w), x and (y or z)
        expected = value(INTRODUCTION.terms, true)
        assert (left and (first or second)) == expected
        assert ((second and left) or (left and first)) == expected


def test_substitution():
    assert FORMULA_2.substitute(Assignment(frozenset("d"), frozenset("e"))).terms == sets("xa")
    assert FORMULA_2.substitute(Assignment(frozenset("xad"), frozenset())).terms == sets("1")
    assert FORMULA_2.substitute(Assignment(frozenset(), DELTA)).terms == sets("")
    assert FORMULA_2.under(frozenset("e"), DELTA).terms == sets("yb")
    with pytest.raises(ValueError, match="both a variable and its negation"):
        Assignment(frozenset("d"), frozenset("d"))


def test_projection():
    assert FORMULA_2.project(frozenset("xyde")).terms == sets("xd xde yde ye")
    assert FORMULA_2.project(frozenset("x")).terms == sets("1")


def test_redundant_term():
    assert remove_redundant_terms(DNF(sets("xy x"))).terms == sets("x")


def test_delta_atoms():
    assert {delta_atom(t, DELTA) for t in FORMULA_2.terms} == sets("d de e")


def test_the_map_p():
    assert P(FORMULA_1) == Polynomial.sum("xy") * Polynomial.sum("ab")


def test_delta_must_be_among_the_variables():
    with pytest.raises(ValueError, match="subset of vars"):
        delta_decompose(FORMULA_1, frozenset("q"))


def test_erratum_9_formula_1_has_larger_modular_sets():
    def is_modular(terms, names):
        """However the names are set, the rest sees one of at most two functions."""
        return (
            len({minimal(t - names for t in terms if t & names <= X) for X in subsets(names)}) <= 2
        )

    modular = {s for s in subsets(variables(FORMULA_1.terms)) if is_modular(FORMULA_1.terms, s)}
    assert {s for s in modular if len(s) in (2, 3)} == as_sets(["xy", "ab"])
