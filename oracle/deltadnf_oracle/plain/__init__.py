"""The plain oracle, whose source is proved correct in Coq. All of it is in oracle.py."""

from .oracle import Clause, Formula, Judgement, counterexamples, finest_partition, judge, query

__all__ = [
    "Clause",
    "Formula",
    "Judgement",
    "counterexamples",
    "finest_partition",
    "judge",
    "query",
]
