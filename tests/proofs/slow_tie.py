"""Each erratum that changes an answer fails the proofs once it is put back into the Python.

These tests compile the proofs again, so they run only when named, as by `make proof-mutation`.
"""

import pytest
from edited_build import answer, check, edited_copy, failing_files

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
