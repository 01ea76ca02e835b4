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
from ..gate.claim import Claim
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
# Who set Δ, as JSON has it in `delta_from`, and as the text says it.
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
    formula_is_piped = source.text is None and source.file in (None, "-")
    if claim == "-" and formula_is_piped:
        raise InputError("the formula and the claim cannot both come from standard input")
    claimed, asked = read_claim(claim, source.options)
    case = source.only_case(delta, "verify", by)
    shared, whose = _delta_to_judge_by(delta, case, asked.delta)
    by = _operator_to_judge_by(by, case, asked.by)
    choices = _notes_on_choices(case, shared, whose, by)
    if choices and source.options.strict:
        raise InputError(under_strict(choices[0]))
    tell_notes(choices)

    verdict = decomposition.verdict_on(case, shared, by, claimed, checking, polynomial)
    if proof and isinstance(verdict, Confirmed):
        verdict = _write_proof(proof, case, shared, by, verdict, checking)
    if certificate and isinstance(verdict, Confirmed):
        verdict = _write_certificate(certificate, case, shared, by, verdict, checking)

    if as_json:
        kind = {"kind": "polynomial"} if polynomial else {}
        say_json(
            {
                **kind,
                "ok": verdict.ok,
                **_described(verdict),
                "message": str(verdict),
                "oracle": verdict.oracle,
                "by": by,
                "delta": shared,
                "delta_from": whose,
                "judged": fields_of(claimed),
                "read_as": case.read_as,
                "understood": sample_of(case),
                "notes": [*case.notes, *choices],
            }
        )
    else:
        source.say_what_was_read([case])
        say(_question_line(claimed, shared, whose, by, polynomial))
        say(*_verdict_lines(verdict, case, whose, polynomial, screen))
    if isinstance(verdict, Undecided):
        return Status.UNDECIDED
    return Status.DONE if verdict.ok else Status.WRONG


def _delta_to_judge_by(flag: Names | None, case: Case, claimed: Names | None) -> tuple[Names, str]:
    """Δ, and who set it. The `case` already has the Δ of the `flag`, if that is given."""
    if claimed and case._formula.gate_names:
        (claimed,) = delta_in_each([case._formula], claimed)
    if flag is not None:
        shared = case.delta
        whose = "flag"
    elif case.delta:
        shared = case.delta
        whose = "input"
    elif claimed and not case.polynomial:
        shared = claimed
        whose = "claim"
    else:
        shared = ()
        whose = "default"
    if claimed is not None and set(claimed) != set(shared):
        raise InputError(f"the claim is for {printed_delta(claimed)}, not {printed_delta(shared)}")
    return tuple(sorted(set(shared))), whose


def _operator_to_judge_by(flag: Operator | None, case: Case, claimed: Operator | None) -> Operator:
    """The case's operator. If that is AND and --by is not given, the claim may choose OR."""
    if claimed is None or claimed == case.by:
        return case.by
    is_open = flag is None and case.by == "and"
    if not is_open:
        raise InputError(f"the claim is a split by {claimed.upper()}, not by {case.by.upper()}")
    return claimed


def _notes_on_choices(case: Case, shared: Names, whose: str, by: Operator) -> list[str]:
    """A claim that chooses its own Δ or operator may answer another question than was asked."""
    notes = []
    if whose == "claim":
        notes.append(f"the claim chose {printed_delta(shared)}; --delta says which Δ was asked for")
    if by != case.by:
        notes.append("the claim chose a split by OR; --by says which was asked for")
    return notes


def _write_proof(
    folder: Path, case: Case, shared: Names, by: Operator, verdict: Confirmed, checking: Checking
) -> Confirmed | Undecided:
    """Write the proof and pass the verdict on. If none is found, the verdict is undecided."""
    found = proof_of(Question.of(case, shared, by), verdict, checking)
    if isinstance(found, Undecided):
        return found
    evidence.write_proof(folder, found)
    if by == "or":
        tell("note", _PROOF_OF_THE_DUAL)
    return verdict


def _write_certificate(
    path: Path, case: Case, shared: Names, by: Operator, verdict: Confirmed, checking: Checking
) -> Confirmed | Undecided:
    """Write the certificate and pass the verdict on. If none is found, the verdict is undecided."""
    line = evidence.certificate(case, shared, by, verdict, checking.time_limit)
    if isinstance(line, Undecided):
        return line
    write_file(path, [line])
    return verdict


def _question_line(claim: Claim, shared: Names, whose: str, by: Operator, polynomial: bool) -> str:
    setting = "over GF(2)" if polynomial else f"with {printed_delta(shared)}{_WHOSE[whose]}"
    return f"Judging{BY[by]} {setting}: {in_words(claim)}."


def _verdict_lines(
    verdict: Verdict, case: Case, whose: str, polynomial: bool, screen: Screen
) -> list[str]:
    if isinstance(verdict, Confirmed):
        confirmed = IRREDUCIBLE if polynomial else FINEST
        if whose == "claim":
            confirmed += " for the claim's own Δ"
        return [f"{verified_line(confirmed, case.notes)} Oracle: {verdict.oracle}."]
    if isinstance(verdict, Undecided):
        return [f"Not verified: {verdict}."]
    return refutation_lines(verdict, screen)


def _described(verdict: Verdict) -> dict[str, object]:
    """The fields `verdict` and `witness` of the JSON."""
    witness: dict[str, object]
    match verdict:
        case Confirmed(_, clauses):
            kind = "confirmed"
            witness = {"clauses": clauses}
            if verdict.twins:
                witness["twins"] = verdict.twins
        case NotEquivalent(true, value):
            kind = "not_equivalent"
            witness = {"true_variables": true, "formula_value": value}
        case NotFinest(finer):
            kind = "not_finest"
            witness = {"finer": finer}
        case Malformed(defect, names):
            kind = "malformed"
            witness = {"defect": defect.name.lower(), "names": names}
        case _:
            kind = "undecided"
            witness = {"reason": verdict.reason}
    return {"verdict": kind, "witness": witness}
