"""`deltadnf verify`."""

from dataclasses import replace
from pathlib import Path

import click

from deltadnf_oracle.verdicts import (
    Confirmed,
    Malformed,
    NotEquivalent,
    NotFinest,
    Undecided,
    Verdict,
)

from ..answers import decomposition
from ..certificates import evidence
from ..formats import Case
from ..formula.circuit import Operator
from ..formula.delta import delta_in_each
from ..formula.notation import printed_delta
from ..formula.terms import Names
from ..gate.checking import Checking
from ..gate.decomposition import proof_of
from ..gate.question import Question
from ..layout.sample import sample_of
from ..layout.screen import Screen
from ..layout.verdicts import BY, FINEST, IRREDUCIBLE, refutation_lines, verified_line
from ..support.errors import InputError, under_strict
from ..support.files import refuse_overwriting
from . import options
from .claim import fields_of, in_words, read_claim
from .help import Command
from .inputs import Input
from .output import Status, say, say_json, tell, tell_notes, write_file

_PROOF_OF_THE_DUAL = (
    "the proof is about the dual formula, with AND and OR exchanged, "
    "which has the same split by AND"
)
_WHOSE = {
    "flag": ", from --delta",
    "input": ", from the input",
    "claim": ", which the claim chose",
    "default": "",
}


@click.command(cls=Command)
@click.option(
    "--claim",
    required=True,
    metavar="FILE",
    help="JSON with a partition, and perhaps any other fields of an answer of decompose.",
)
@options.delta
@options.by
@options.as_json
@options.screen()
@options.certificate
@click.option(
    "--proof",
    type=options.FOLDER,
    callback=options.telling_of_older(evidence.proof_files),
    help="Write query.cnf and proof.drup, which show the split equivalent, into this folder.",
)
@options.oracle
@options.always_checking
@options.source
def verify(
    source: Input,
    claim: str,
    delta: Names | None,
    by: Operator | None,
    as_json: bool,
    screen: Screen,
    certificate: Path | None,
    proof: Path | None,
    oracle: str,
    checking: Checking,
) -> Status:
    """Judge a claimed answer, and say why if it is wrong.

    The exit status is then 1.

    \b
    Example:
      echo '{"partition": [["a", "b"], ["x"]]}' > answer.json
      deltadnf verify -e 'x & a | x & b' --claim answer.json
    """
    polynomial = source.options.polynomial
    checking = replace(checking, oracle=oracle)
    options.refuse_evidence(polynomial, certificate=certificate, proof=proof)
    refuse_overwriting([*source.files, claim], [certificate, *evidence.proof_files(proof)])
    if claim == "-" and source.text is None and source.file in (None, "-"):
        raise InputError("the formula and the claim cannot both come from standard input")
    claimed, asked = read_claim(claim, source.options)
    case = source.only_case(delta, "verify", by)
    is_operator_open = by is None and case.by == "and"
    by = case.by
    shared, whose = _delta_to_judge_by(delta, case, asked.delta)
    chosen = []  # under its own choice, a claim may answer another question than was asked
    if whose == "claim":
        chosen.append(
            f"the claim chose {printed_delta(shared)}; --delta says which Δ was asked for"
        )
    if asked.by is not None and asked.by != by:
        if not is_operator_open:
            raise InputError(f"the claim is a split by {asked.by.upper()}, not by {by.upper()}")
        by = asked.by
        chosen.append("the claim chose a split by OR; --by says which was asked for")
    if chosen and source.options.strict:
        raise InputError(under_strict(chosen[0]))
    tell_notes(chosen)
    verdict = decomposition.verdict_on(case, shared, by, claimed, checking, polynomial)
    if proof and isinstance(verdict, Confirmed):
        found = proof_of(Question.of(case, shared, by), verdict, checking)
        if isinstance(found, Undecided):
            verdict = found
        else:
            evidence.write_proof(proof, found)
            if by == "or":
                tell("note", _PROOF_OF_THE_DUAL)
    if certificate and isinstance(verdict, Confirmed):
        line = evidence.certificate(case, shared, by, verdict, checking.time_limit)
        if isinstance(line, Undecided):
            verdict = line
        else:
            write_file(certificate, [line])
    if not as_json:
        source.say_what_was_read([case])
        under = f"with {printed_delta(shared)}{_WHOSE[whose]}"
        say(f"Judging{BY[by]} {'over GF(2)' if polynomial else under}: {in_words(claimed)}.")

    if as_json:
        say_json(
            ({"kind": "polynomial"} if polynomial else {})
            | {"ok": verdict.ok, **_described(verdict), "message": str(verdict)}
            | {"oracle": verdict.oracle}
            | {"by": by, "delta": shared, "delta_from": whose, "judged": fields_of(claimed)}
            | {"read_as": case.read_as, "understood": sample_of(case)}
            | {"notes": [*case.notes, *chosen]}
        )
    elif isinstance(verdict, Confirmed):
        own_choice = " for the claim's own Δ" * (whose == "claim")
        confirmed = (IRREDUCIBLE if polynomial else FINEST) + own_choice
        say(f"{verified_line(confirmed, case.notes)} Oracle: {verdict.oracle}.")
    elif isinstance(verdict, Undecided):
        say(f"Not verified: {verdict}.")
    else:
        say(*refutation_lines(verdict, screen))
    if isinstance(verdict, Undecided):
        return Status.UNDECIDED
    return Status.DONE if verdict.ok else Status.WRONG


def _delta_to_judge_by(flag: Names | None, case: Case, claimed: Names | None) -> tuple[Names, str]:
    """Δ, and who set it."""
    if claimed and case._formula.gate_names:
        (claimed,) = delta_in_each([case._formula], claimed)
    if flag is not None or case.delta:
        shared, whose = case.delta, "input" if flag is None else "flag"
    elif claimed and not case.polynomial:
        shared, whose = claimed, "claim"
    else:
        shared, whose = (), "default"
    if claimed is not None and set(claimed) != set(shared):
        theirs, ours = printed_delta(claimed), printed_delta(shared)
        raise InputError(f"the claim is for {theirs}, not {ours}")
    return tuple(sorted(set(shared))), whose


def _described(verdict: Verdict) -> dict[str, object]:
    witness: dict[str, object]
    match verdict:
        case Confirmed(_, clauses):
            kind, witness = "confirmed", {"clauses": clauses}
            witness |= {"twins": verdict.twins} if verdict.twins else {}
        case NotEquivalent(true, value):
            kind, witness = "not_equivalent", {"true_variables": true, "formula_value": value}
        case NotFinest(finer):
            kind, witness = "not_finest", {"finer": finer}
        case Malformed(defect, names):
            kind, witness = "malformed", {"defect": defect.name.lower(), "names": names}
        case _:
            kind, witness = "undecided", {"reason": verdict.reason}
    return {"verdict": kind, "witness": witness}
