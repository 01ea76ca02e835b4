"""DIMACS queries and DRUP proofs, checked by dratify."""

import json

from dratify import check_proof, parse_dimacs
from hypothesis import given

import brute_force as brute
from brute_force import cases, sets
from deltadnf_oracle import Circuit, Defect, Malformed, NotEquivalent, prove_equivalence


@given(cases())
def test_proofs_are_accepted(case):
    proof = prove_equivalence(*case, brute.finest(*case))
    assert check_proof(parse_dimacs(proof.dimacs), proof.drup).ok


def test_the_query_is_as_documented():
    assert prove_equivalence(sets("abx cx"), "", ["abc", "x"]).dimacs.splitlines() == [
        'c variable 1 is "a"',
        'c variable 2 is "b"',
        'c variable 3 is "c"',
        'c variable 4 is "x"',
        "p cnf 5 8",
        *("-3 -4 0", "-1 -2 -4 0"),  # φ is false
        *("1 -5 0", "2 -5 0"),  # 5 stands for the term ab
        *("3 -3 0", "3 5 0"),  # c stands for itself, and c ∨ ab is true
        *("4 0", "4 -4 0"),  # so is x
    ]


@given(cases())
def test_a_proof_ends_with_its_only_empty_clause(case):
    lines = prove_equivalence(*case, brute.finest(*case)).drup.splitlines()
    assert lines.index("0") == len(lines) - 1


def test_a_false_claim_has_no_proof():
    assert prove_equivalence(sets("ax ay bx"), "", ["ab", "xy"]) == NotEquivalent(("b", "y"), False)
    assert prove_equivalence(sets("ab"), "", ["a"]) == Malformed(Defect.MISSING, ("b",))


def test_the_constant_0_has_a_query_with_no_variables():
    assert prove_equivalence([], "", []).dimacs == "p cnf 0 1\n0\n"


def test_the_header_counts_a_variable_that_is_in_no_clause():
    lines = prove_equivalence(Circuit("ba"), "", ["ab"]).dimacs.splitlines()
    assert lines[1:3] == ['c variable 3 is "b"', "p cnf 3 3"]


def test_a_name_cannot_pass_for_the_header():
    name = "p cnf 2 1\n\tcnf 2"
    comment, header, *_ = prove_equivalence([[name]], [], [[name]]).dimacs.splitlines()
    *words, written = comment.split()
    assert (words, json.loads(written), header) == (["c", "variable", "1", "is"], name, "p cnf 1 3")


def test_the_variables_of_the_formula_come_before_the_terms():
    lines = prove_equivalence(sets("ab c"), "", ["abc"]).dimacs.splitlines()
    assert lines[2:] == [
        'c variable 3 is "c"',
        "p cnf 4 6",
        *("-3 0", "-1 -2 0", "1 -4 0", "2 -4 0", "3 -3 0", "3 4 0"),
    ]
