"""Evidence for others to check: certificates, and DIMACS queries with DRUP proofs."""

import json
from pathlib import Path

from deltadnf_oracle.proof import Proof
from deltadnf_oracle.solver import OutOfTime
from deltadnf_oracle.verdicts import Confirmed, Undecided

from .. import check_certificate
from ..formats import Case
from ..formula.circuit import Circuit, Operator
from ..formula.terms import Names, canonical
from ..support import progress
from ..support.errors import VerificationError
from ..support.folders import replace_files
from .circuit_certificate import proof_of_split, written_gates


def certificate(
    case: Case, delta: Names, by: Operator, verdict: Confirmed, time_limit: float | None = None
) -> str | Undecided:
    """One line of a certificate file, for check_certificate.py to judge.

    For a split `by` OR it says so, and has the gates of the dual, which has that split by AND.
    """
    named = {} if case.id is None else {"id": case.id}
    claim = {"delta": delta, "partition": verdict.partition, "clauses": all_clauses(verdict)}
    formula = case._formula.written if by == "and" else case._formula.as_circuit().dual()
    if not isinstance(formula, Circuit):
        return json.dumps({"version": 1} | named | {"terms": canonical(formula)} | claim) + "\n"
    progress.stage("certifying")
    try:
        proof = proof_of_split(formula, verdict.partition, time_limit)
    except OutOfTime:
        return Undecided(f"no certificate within {time_limit:g} s")
    operator = {"by": by} if by == "or" else {}
    circuit = {"names": formula.names, "gates": written_gates(formula)}
    fields = {"version": 2} | named | operator | circuit | claim | proof
    line = json.dumps(fields, separators=(",", ":"))
    try:
        check_certificate.check(line)
    except check_certificate.Invalid as reason:
        raise VerificationError(
            f"the checker rejects the certificate, which is a bug in deltadnf: {reason}"
        ) from None
    return line + "\n"


def proof_files(folder: Path | None) -> list[Path]:
    return [folder / "query.cnf", folder / "proof.drup"] if folder else []


def write_proof(folder: Path, proof: Proof) -> None:
    """Both files or neither, since a proof is of no use beside the query of another run."""
    texts = dict(zip(proof_files(folder), (proof.dimacs, proof.drup), strict=True))
    earlier = [path for path in texts if path.exists()]
    replace_files(folder, earlier, {path.name: text for path, text in texts.items()})


def all_clauses(verdict: Confirmed) -> tuple[Names, ...]:
    """Prime clauses that connect each block, with one spelt out for each of the verdict's twins.

    For twins (x, y), that is the shortest clause that holds x, with y in its place.
    """
    if not verdict.twins:
        return verdict.clauses
    longest_first = sorted(verdict.clauses, key=len, reverse=True)
    shortest_with = {x: clause for clause in longest_first for x in clause}
    copies = ({*shortest_with[x], y} - {x} for x, y in verdict.twins)
    return canonical([*verdict.clauses, *copies])
