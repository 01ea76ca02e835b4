"""`deltadnf convert`."""

import click

from deltadnf_oracle.verdicts import Undecided

from ..answers.conversion import converted, with_id
from ..formats import Case
from ..formats.reading import Cases
from ..formats.registry import TARGETS
from ..gate.checking import Checking
from ..support.errors import InputError, prefixed
from ..support.files import STANDARD_OUTPUT
from . import options
from .help import Command
from .inputs import Input
from .output import Status, tell, tell_notes, write_file


@click.command(cls=Command)
@click.option(
    "--to",
    type=options.TARGET,
    required=True,
    metavar="FORMAT",
    help=f"The format to write: {', '.join(TARGETS)}. dnf is formula text, multiplied out.",
)
@options.always_checking
@options.source
def convert(source: Input, to: str, checking: Checking) -> Status:
    """Write a formula or a table of rules in another format.

    Nothing goes to standard output until the oracle has proved that it reads back as the same
    function.

    \b
    Examples:
      deltadnf convert -e 'x and (a or b)' --to dnf
      deltadnf convert model.xml --to csv > rules.csv
      deltadnf convert tree.dft --to mef > tree.xml
    """
    if source.options.polynomial:
        raise InputError("convert takes formulas, and no --polynomial")
    cases = source.cases()
    source.tell_what_was_read(cases)
    return write_as(to, cases, source, checking)


def write_as(to: str, cases: Cases, source: Input, checking: Checking) -> Status:
    """Write the cases to standard output. Each is to be equivalent to its row of the `source`."""
    with prefixed(source.place):
        result = converted(cases, to, checking, source.options.without_rule)
    if isinstance(result, Undecided):
        tell("undecided", f"{result.reason}, so nothing was written")
        return Status.UNDECIDED
    for row in result.left_out:
        tell("error", f"{source.place}{with_id(row)}; the row is left out")
    tell_notes(result.notes)
    write_file(STANDARD_OUTPUT, [result.text])
    doubted = any(isinstance(case, Case) and case.notes for case in cases)
    each = "each rule" if len(cases) > 1 else "it"
    given = "what was read, which is in doubt" if doubted else "the input"
    tell("checked", f"the output was read back, and the oracle proved {each} equivalent to {given}")
    return Status.BAD_INPUT if result.left_out else Status.DONE
