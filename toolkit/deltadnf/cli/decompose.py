"""`deltadnf decompose`."""

from dataclasses import replace
from pathlib import Path

import click

from deltadnf_oracle.verdicts import Confirmed, Undecided

from ..answers import decomposition
from ..formats import Case
from ..formula.circuit import Operator
from ..formula.terms import Names
from ..gate.checking import Checking
from ..layout.screen import Screen
from ..results.decomposition import Decomposition
from . import component_files, options
from .component_files import ComponentFiles
from .help import Command
from .inputs import Input
from .output import Status, write_file


@click.command(cls=Command)
@options.delta
@options.by
@options.engine
@options.as_json
@options.screen()
@options.certificate
@component_files.flags
@options.oracle
@options.checking
@options.source
def decompose(
    source: Input,
    delta: Names | None,
    by: Operator | None,
    engine: str,
    as_json: bool,
    screen: Screen,
    certificate: Path | None,
    files: ComponentFiles,
    oracle: str,
    checking: Checking,
) -> Status:
    """Find the finest split of a formula, and verify it.

    FILE may be in any known format, gzipped or not; - is standard input.

    \b
    Examples:
      deltadnf decompose -e '(p | a) & (p | b)' --delta p
      deltadnf decompose -e 'xad1 ∨ xbd1d2 ∨ yad1d2 ∨ ybd2' --letters --delta d1,d2
      deltadnf decompose -e 'a*x + a + x + 1' --polynomial
      deltadnf decompose cutsets.txt.gz --json --certificate proof.json
      deltadnf decompose tree.xml --by or --write parts --to mef
    """
    options.exclusive(certificate=certificate, no_verify=not checking.wanted)
    polynomial = source.options.polynomial
    options.refuse_evidence(polynomial, certificate=certificate)
    files.check(source)
    certificates: list[str] = []

    def solve(case: Case) -> Decomposition:
        result = decomposition.decompose(
            case, engine=engine, oracle=oracle, polynomial=polynomial, **checking.keywords()
        )
        if certificate and isinstance(result.verdict, Confirmed):
            # This loads the whole checker, which is seldom needed.
            from ..certificates import evidence

            line = evidence.certificate(
                case, result.delta, result.by, result.verdict, checking.time_limit
            )
            if isinstance(line, Undecided):
                result = replace(result, verdict=line)
            else:
                certificates.append(line)
        files.add(case, result)
        return result

    status = source.answer_each(
        delta, solve, as_json, by=by, screen=screen, is_yes=lambda result: result.decomposable
    )
    if certificate and certificates:
        write_file(certificate, certificates)
    return files.write(status, checking)
