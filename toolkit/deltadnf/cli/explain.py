"""`deltadnf explain`."""

from collections.abc import Iterator
from functools import partial

import click

from ..formula.terms import Names
from ..gate.checking import Checking
from ..research.explain import explanation
from ..results.explanation import Explanation
from . import options
from .inputs import Input
from .output import Status
from .screen import Screen
from .wording import decomposition_lines, finest, verdict_line


@click.command()
@options.delta
@options.screen("Write long sums and a long answer out, and run an input of any size.")
@options.as_json
@options.checking
@options.source
def explain(
    source: Input, delta: Names | None, screen: Screen, as_json: bool, checking: Checking
) -> Status:
    """Show a run of the reference, with the paper's notation and line numbers.

    \b
    Example:
      deltadnf explain -e 'xad1 ∨ xbd1d2 ∨ yad1d2 ∨ ybd2' --letters --delta d1,d2
    """

    def show(result: Explanation) -> Iterator[str]:
        yield from map(str, result.steps)
        yield ""
        yield from decomposition_lines(result.decomposition, screen)
        yield verdict_line(result, finest(source.options.polynomial))

    solve = partial(
        explanation.explain,
        full=screen.full,
        polynomial=source.options.polynomial,
        **checking.keywords(),
    )
    return source.answer_each(
        delta, solve, show, as_json, screen=screen, is_yes=lambda r: r.decomposition.decomposable
    )
