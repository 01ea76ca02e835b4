"""`deltadnf factor`."""

from dataclasses import replace

import click

from ..formats import BadRow, Case
from ..formats.models.written_rules import GENE_RULE_FORMATS, Labelled, notes_on_cobrapy
from ..formats.registry import TARGETS
from ..formula.case import changed
from ..formula.circuit import without_names
from ..formula.nested import nested_like, with_described_top
from ..formula.notation import braces
from ..gate.checking import Checking
from ..layout.screen import Screen
from ..research.factor import factoring
from ..results.factoring import Factoring
from ..support import progress
from ..support.errors import at
from . import options
from .help import Command
from .inputs import Input
from .output import Status, tell, tell_notes


@click.command(cls=Command)
@click.option(
    "--to",
    type=options.TARGET,
    metavar="FORMAT",
    help=f"Write just the result, as convert does: {', '.join(TARGETS)}. Of these, formula and mef "
    "keep the brackets, and so does csv for a table.",
)
@options.screen()
@options.as_json
@options.checking
@options.source
def factor(
    source: Input, to: str | None, screen: Screen, as_json: bool, checking: Checking
) -> Status:
    """Write a formula with brackets, so that it is short.

    It is split by AND first, and never comes out longer than it went in.

    \b
    Examples:
      deltadnf factor -e 'a*x + a*y + b*x + b*y + c'
      deltadnf factor model.xml --to csv > rules.csv
    """
    if to is not None:
        options.exclusive(to=to, json=as_json, no_verify=not checking.wanted)
        return _write_factored(source, to, checking)
    gene_rules: list[Labelled] = []

    def solve(case: Case) -> Factoring:
        result = factoring.factor(case, **checking.keywords())
        if case.read_as in GENE_RULE_FORMATS:
            gene_rules.append((case.id, result.formula))
        return result

    status = source.answer_each(
        None,
        solve,
        as_json,
        comment="# ",
        by="and",
        screen=screen,
        is_yes=lambda result: result.read_once,
        kinds=("read-once", "not read-once"),
    )
    tell_notes(notes_on_cobrapy(gene_rules))
    return status


def _write_factored(source: Input, to: str, checking: Checking) -> Status:
    from .convert import write_as  # the writers are slow to load

    cases = source.cases()
    source.tell_what_was_read(cases)
    notes: list[str] = []
    rows: list[Case | BadRow] = []
    for case in progress.counted(cases, len(cases), "rows"):
        if isinstance(case, BadRow):
            rows.append(case)
            continue
        result = factoring.factor(changed(case, by="and"), **checking.keywords())
        if not result.verified:
            tell("undecided", f"{at(case.id)}{result.verdict}, so nothing was written")
            return Status.UNDECIDED
        if result.inessential:
            dropped = braces(result.inessential)
            notes.append(f"{at(case.id)}dropped, since they never matter: {dropped}")
        rows.append(_with_formula_of(result, case, to))
    tell_notes(notes, rest="more rules lose a variable; --json lists them all")
    return write_as(to, rows, source, checking)


def _with_formula_of(result: Factoring, case: Case, to: str) -> Case:
    """The case, with the circuit that the oracle has judged in place of its own formula."""
    given = case._formula
    circuit = result._circuit
    if not given.gate_names:
        circuit = without_names(circuit)
    elif to == "mef":
        circuit = with_described_top(circuit, given)
    delta = tuple(name for name in case.delta if name not in result.inessential)
    style = replace(case._style, taken=result._style.taken)  # with the variables that were dropped
    return changed(case, terms=nested_like(given, circuit), delta=delta, _style=style)
