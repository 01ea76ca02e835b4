"""`deltadnf factor`."""

from functools import partial

import click

from ..gate.checking import Checking
from ..layout.screen import Screen
from ..research.factor import factoring
from . import options
from .inputs import Input
from .output import Status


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

    return source.answer_each(
        None,
        partial(factoring.factor, **checking.keywords()),
        as_json,
        comment="# ",
        screen=screen,
        is_yes=lambda result: result.read_once,
        kinds=("read-once", "not read-once"),
    )
