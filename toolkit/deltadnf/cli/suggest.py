"""`deltadnf suggest`."""

from collections.abc import Iterator
from time import monotonic

import click

from ..formats import Case
from ..formula.notation import count_of
from ..gate.checking import Checking
from ..research.suggest import suggestion
from ..results.suggestion import Suggestion
from ..support import deadline
from . import component_files, options
from .component_files import ComponentFiles
from .inputs import Input
from .output import Status
from .screen import Screen
from .wording import FINEST, decomposition_lines, verdict_line


@click.command()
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
    largest_block: bool,
    screen: Screen,
    as_json: bool,
    files: ComponentFiles,
    checking: Checking,
) -> Status:
    """Find a smallest Δ under which the formula splits, or show that there is none.

    If --deadline comes first, the best Δ so far is given, with exit status 3.

    \b
    Examples:
      deltadnf suggest -e 'p | a & b & c'
      deltadnf suggest -e 'k & (p | a & b)' --largest-block
    """

    def show(result: Suggestion) -> Iterator[str]:
        subject = "a largest block" if largest_block else "the formula"
        if result.delta is None:
            yield f"No Δ splits {subject}: every two of its variables share a prime clause."
            yield verdict_line(result, "there is no such Δ")
            return
        if not result.smallest:
            size = count_of(len(result.delta), "variable")
            yield f"The best Δ so far that splits {subject} has {size}. It is not proved smallest."
            yield from decomposition_lines(result.decomposition, screen)
            yield verdict_line(result.decomposition, f"{FINEST} under this Δ")
            return
        yield f"A smallest Δ that splits {subject} has {count_of(len(result.delta), 'variable')}."
        yield from decomposition_lines(result.decomposition, screen)
        yield verdict_line(result, f"{FINEST}, nor a smaller Δ")
        large = [block for block in result.decomposition.partition if len(block) > 1]
        if not largest_block and not result.delta and len(large) == 1:
            yield "Only single variables split off; --largest-block looks inside the rest."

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
        show,
        as_json,
        screen=screen,
        is_yes=lambda result: result.delta is not None,
        answers_late=True,
    )
    return files.write(status, checking)
