"""Each erratum that changes an answer, and each fault of the plain oracle, fails the proofs.

These tests compile the proofs again, so they run only when named, as by `make proof-mutation`.
"""

import pytest
from edited_build import PLAIN_ORACLE, answer, check, edited_copy, failing_files, judgement

from places import ROOT

ALIGN = "align_partitions(partition_family, non_delta)"
ON_PATHS = "frozenset(x for p in partition_family for s in p for x in s)"
RELATED = "frozenset(y for p in partition_family for s in p if x in s for y in s) | {x}"
HAS_TERM = "any(t <= L for t in phi.terms)"
APPEND = "components.append(psi)"

# Each edit stays inside the subset, so that it is a proof that fails, and not the translation.
# With it stand the counterexample of errata.md, as terms and Δ, and the file of that proof.
ERRATA = {
    "1": (("t_prime < t", "t_prime <= t"), (["ab"], ""), "Section4Py.v"),
    "2": (
        ("Polynomial.sum(m + n for", "Polynomial.sum(frozenset(m + n) for"),
        (["ab", "ac", "bc"], ""),
        "PolynomialPy.v",
    ),
    "3a": (
        (ALIGN, f"align_partitions(partition_family, {ON_PATHS})"),
        (["", "ab"], ""),
        "Section5Py.v",
    ),
    "3b": (
        (ALIGN, "align_partitions(partition_family, phi.variables)"),
        (["abc"], "a"),
        "Section5Py.v",
    ),
    "4": ((HAS_TERM, f"({HAS_TERM} if a1 != a2 else a1 == a2)"), (["a", "b"], ""), "Section5Py.v"),
    "5": (("(non_delta,) if non_delta else ()", "(phi.variables,)"), (["a"], "a"), "Section5Py.v"),
    "6": (
        (APPEND, f"if psi not in tuple(components):\n            {APPEND}"),
        (["", "ab"], ""),
        "Section5Py.v",
    ),
    "10": (
        (ALIGN, f"frozenset({RELATED} for x in non_delta)"),
        (["ab", "ac", "ad", "bc"], "b"),
        "Section5Py.v",
    ),
}


@pytest.mark.parametrize("number", ERRATA)
def test_an_erratum_fails_the_proof(tmp_path, number):
    edit, counterexample, proof = ERRATA[number]
    project = edited_copy(tmp_path, edit)
    assert answer(project, *counterexample) != answer(ROOT, *counterexample)
    assert failing_files(check(project)) == {proof}


# Each fault stands with a question that shows it, and the file of the proof that fails. A question
# is the terms, Δ, the claim, and perhaps a solver that returns wrong models.
FAULTS = {
    "no check that the formula is false": (
        ("if is_true(phi.terms, true):", "if true != true:"),
        (["a"], "a", ["a"], "all_true"),
        "OraclePy.v",
    ),
    "no check that the projections are true": (
        ("is_true(projection(phi, block | delta), true) for", "block == block for"),
        (["a"], "a", ["a"], "all_false"),
        "OraclePy.v",
    ),
    "no delta in the query": (
        ("parts = projection(phi, block | delta)", "parts = projection(phi, block)"),
        (["ab"], "a", ["b"]),
        "QueryPy.v",
    ),
    "no delta in the check": (
        ("is_true(projection(phi, block | delta), true)", "is_true(projection(phi, block), true)"),
        (["a"], "a", [""], "all_false"),
        "OraclePy.v",
    ),
    "the wrong projections are left out": (
        ("if frozenset() not in parts:", "if frozenset() in parts:"),
        (["ab"], "", ["a", "b"]),
        "QueryPy.v",
    ),
    "a clause that is not prime": (
        ("prime_clause_outside(phi, true))", "phi.variables - true)"),
        (["a", "b", "abc"], "", ["ab", "c"]),
        "OraclePy.v",
    ),
    "every block is merged": (
        ("if block & clause)", "if block | clause)"),
        (["ac", "bc"], "", ["ab", "c"]),
        "QueryPy.v",
    ),
    "any claim that splits is confirmed": (
        ("return self.claimed == self.finest", "return not self.points"),
        (["ab"], "", ["ab"]),
        "OraclePy.v",
    ),
    "a false split gets no point": (
        (
            "counterexamples(phi, delta, claimed, solve)",
            "counterexamples(phi, delta, finest, solve)",
        ),
        (["a", "b"], "", ["a", "b"]),
        "OraclePy.v",
    ),
    "any delta is taken": (
        ("if not delta <= phi.variables:", "if not delta <= delta:"),
        (["a"], "b", ["a"]),
        "OraclePy.v",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_of_the_plain_oracle_fails_the_proof(tmp_path, fault):
    edit, question, proof = FAULTS[fault]
    project = edited_copy(tmp_path, edit, package=PLAIN_ORACLE)
    assert judgement(project, *question) != judgement(ROOT, *question)
    assert failing_files(check(project)) == {proof}


def test_a_needless_call_of_the_solver_fails_the_proof(tmp_path):
    line = "    finest = finest_partition(phi, delta, solve)\n"
    project = edited_copy(tmp_path, (line, line + line), package=PLAIN_ORACLE)
    assert failing_files(check(project)) == {"OraclePy.v"}


def test_the_theorems_are_about_what_the_package_exports(tmp_path):
    impostor = "def remove_redundant_terms(phi: DNF) -> DNF:\n    return phi\n"
    project = edited_copy(
        tmp_path,
        (", remove_redundant_terms\nfrom .section5", "\nfrom .section5"),
        ("__all__ = [", f"{impostor}__all__ = ["),
    )
    assert failing_files(check(project)) == {"Theorems.v"}


def test_a_renamed_variable_fails_nothing(tmp_path):
    project = edited_copy(tmp_path, ("t_prime < t for t_prime in", "other < t for other in"))
    ran = check(project)
    assert ran.returncode == 0 and "COQC Section4Py.v" in ran.stdout
