"""`deltadnf suggest`."""

from time import monotonic

import click

from ..formats import Case
from ..formula.circuit import Operator
from ..gate.checking import Checking
from ..layout.screen import Screen
from ..research.suggest import suggestion
from ..results.suggestion import Suggestion
from ..support import deadline
from . import component_files, options
from .component_files import ComponentFiles
from .help import Command
from .inputs import Input
from .output import Status


@click.command(cls=Command)
@options.by
@click.option(
    "--largest-block",
    is_flag=True,
    help="If the formula splits with nothing shared, find a Δ that splits its largest block.",
)
@options.screen()
@options.as_json
@component_files.flags
@options.checking
@options.source
def suggest(
    source: Input,
    by: Operator | None,
    largest_block: bool,
    screen: Screen,
    as_json: bool,
    files: ComponentFiles,
    checking: Checking,
) -> Status:
    """Find a smallest Δ under which a formula splits, if there is any.

    If --deadline comes first, the best Δ so far is given, with exit status 3.

    \b
    Examples:
      deltadnf suggest -e 'p | a & b & c'
      deltadnf suggest -e 'k & (p | a & b)' --largest-block
    """

    end = monotonic() + deadline.remaining()

    def solve(case: Case) -> Suggestion:
        left = max(0.0, end - monotonic())
        result = suggestion.suggest(
            case, largest_block=largest_block, deadline=left, **checking.keywords()
        )
        files.add(case, result.decomposition)
        return result

    files.check(source)
    status = source.answer_each(
        None,
        solve,
        as_json,
        by=by,
        screen=screen,
        is_yes=lambda result: result.delta is not None,
        answers_late=True,
    )
    return files.write(status, checking)
