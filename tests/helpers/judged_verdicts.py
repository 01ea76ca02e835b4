"""The oracle's verdicts and witnesses, held against brute force."""

import brute_force as brute
from brute_force import as_sets
from deltadnf_oracle import Confirmed, NotEquivalent, NotFinest


def assert_verdict_is_right(verdict, terms, delta, partition):
    if not brute.splits(terms, delta, partition):
        assert isinstance(verdict, NotEquivalent)
        assert verdict.formula_value is False and not brute.value(terms, verdict.witness)
        for block in partition:
            assert brute.value(brute.projection(terms, block | delta), verdict.witness)
    elif partition != brute.finest(terms, delta):
        assert isinstance(verdict, NotFinest)
        assert len(verdict.witness) > len(partition) and brute.splits(terms, delta, verdict.finer)
        assert all(any(set(small) <= block for block in partition) for small in verdict.finer)
    else:
        assert isinstance(verdict, Confirmed)
        assert as_sets(verdict.partition) == partition


def assert_clauses_connect(verdict, terms, delta):
    assert as_sets(verdict.witness) <= brute.prime_clauses(terms)
    for block in verdict.partition:
        reached = {block[0]}
        for clause in verdict.clauses * len(block):
            if reached & set(clause):
                reached |= set(clause) - delta
        assert reached == set(block)
    assert len(verdict.clauses) <= sum(len(block) - 1 for block in verdict.partition)
