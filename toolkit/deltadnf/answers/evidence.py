"""Evidence for others to check: certificates, and DIMACS queries with DRUP proofs."""

import json
from pathlib import Path

from deltadnf_oracle import Confirmed, Proof

from ..formats import Case
from ..formula.terms import Names, canonical
from ..support.files import write_atomically


def certificate(case: Case, delta: Names, verdict: Confirmed) -> str:
    """One line of a certificate file, which check_certificate.py validates."""
    claim = {
        "terms": canonical(case.terms),
        "delta": delta,
        "partition": verdict.partition,
        "clauses": verdict.clauses,
    }
    named = {} if case.id is None else {"id": case.id}
    return json.dumps({"version": 1} | named | claim) + "\n"


def write_proof(folder: Path, proof: Proof) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / "query.cnf", [proof.dimacs])
    write_atomically(folder / "proof.drup", [proof.drup])
