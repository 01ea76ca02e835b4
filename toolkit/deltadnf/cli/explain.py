"""`deltadnf explain`."""

from functools import partial

import click

from ..formula.terms import Names
from ..gate.checking import Checking
from ..layout.screen import Screen
from ..research.explain import explanation
from . import options
from .help import Command
from .inputs import Input
from .output import Status


@click.command(cls=Command)
@options.delta
@options.screen("Write long sums and a long answer out, and run an input of any size.")
@options.as_json
@options.checking
@options.source
def explain(
    source: Input, delta: Names | None, screen: Screen, as_json: bool, checking: Checking
) -> Status:
    """Show a run of the paper's algorithm, line by line.

    \b
    Example:
      deltadnf explain -e 'xad1 ∨ xbd1d2 ∨ yad1d2 ∨ ybd2' --letters --delta d1,d2
    """

    solve = partial(
        explanation.explain,
        full=screen.full,
        polynomial=source.options.polynomial,
        **checking.keywords(),
    )
    return source.answer_each(
        delta,
        solve,
        as_json,
        by="and",
        screen=screen,
        is_yes=lambda r: r.decomposition.decomposable,
    )
