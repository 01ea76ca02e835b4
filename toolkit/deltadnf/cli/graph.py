"""`deltadnf graph`."""

from pathlib import Path

import click

from ..formats import Case
from ..formula.circuit import Operator
from ..formula.terms import Names
from ..gate.checking import Checking
from ..layout.screen import Screen
from ..research.graph import clause_graph
from ..results.clause_graph import ClauseGraph
from ..support.errors import InputError
from . import options
from .help import Command
from .inputs import Input
from .output import Status, write_file


@click.command(cls=Command)
@options.delta
@options.by
@click.option("--svg", type=options.OUTPUT, help="Write a picture to this file.")
@click.option("--dot", type=options.OUTPUT, help="Write the DOT text to this file.")
@options.screen()
@options.as_json
@options.checking
@options.source
def graph(
    source: Input,
    delta: Names | None,
    by: Operator | None,
    svg: Path | None,
    dot: Path | None,
    screen: Screen,
    as_json: bool,
    checking: Checking,
) -> Status:
    """Give the clause graph, as DOT unless a file is named.

    Take any Δ out of this graph, and its connected components are the finest partition.

    \b
    Example:
      deltadnf graph -e '(p | a | b) & (p | c)' --delta p --svg graph.svg
    """
    if svg and dot and svg.resolve() == dot.resolve():
        raise InputError("--svg and --dot name the same file")

    def solve(case: Case) -> ClauseGraph:
        result = clause_graph.graph(case, **checking.keywords())
        if svg:
            write_file(svg, [result.to_svg()])
        if dot:
            write_file(dot, [result.to_dot()])
        return result

    # If the graph goes to a file, the text is only its last line, and is no longer DOT.
    to_a_file = bool(svg or dot)
    return source.answer_each(
        delta,
        solve,
        as_json,
        single="--svg or --dot" if to_a_file else None,
        comment="" if to_a_file else "// ",
        show=(lambda result: [result._last_line()]) if to_a_file else None,
        by=by,
        screen=screen,
        is_yes=lambda result: len(result.partition) > 1,
    )
