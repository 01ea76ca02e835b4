"""`deltadnf factor`."""

from collections.abc import Iterator
from functools import partial

import click

from ..formula.notation import braces, count_of
from ..gate.checking import Checking
from ..research.factor import factoring
from ..results.factoring import Factoring
from . import options
from .inputs import Input
from .output import Status
from .screen import HINT, Screen, some_of
from .summaries import outline_lines
from .wording import verdict_line


@click.command()
@options.screen()
@options.as_json
@options.checking
@options.source
def factor(source: Input, screen: Screen, as_json: bool, checking: Checking) -> Status:
    """Write the formula as a short nested one, splitting by AND first.

    \b
    Examples:
      deltadnf factor -e 'a*x + a*y + b*x + b*y + c'
      deltadnf factor gene-rules.tsv --json
    """

    def show(result: Factoring) -> Iterator[str]:
        yield from _factoring_lines(result, screen)
        size = count_of(result.literals, "literal") + (", read-once" if result.read_once else "")
        yield f"# {size}. {verdict_line(result, 'equivalent')}"

    return source.answer_each(
        None,
        partial(factoring.factor, **checking.keywords()),
        show,
        as_json,
        comment="# ",
        screen=screen,
        is_yes=lambda result: result.read_once,
        kinds=("read-once", "not read-once"),
    )


def _factoring_lines(result: Factoring, screen: Screen) -> list[str]:
    """All but the formula is a comment, so that the output reads back as the formula."""
    dropped = "Dropped, since they never matter"
    if screen.could_hold(result.literals):
        lines = result.formula.split("\n")
        lines += [f"# {dropped}: {braces(result.inessential)}"] if result.inessential else []
        if screen.holds(lines):
            return lines
    summary = list(outline_lines(result._circuit, screen))
    if result.inessential:
        summary.append(f"{dropped}: {some_of(result.inessential, screen.room(2))}")
    return [f"# {line}" for line in (*summary, f"This is a summary; {HINT}")]
