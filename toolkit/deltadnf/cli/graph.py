"""`deltadnf graph`."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from ..formats import Case
from ..formula.notation import count_of
from ..formula.terms import Names
from ..gate.checking import Checking
from ..research.graph import clause_graph
from ..results.clause_graph import ClauseGraph
from ..support.errors import InputError
from . import options
from .delta_flag import printed_delta
from .inputs import Input
from .output import Status, write_file
from .screen import HINT, Screen
from .summaries import Block, block_lines
from .wording import verdict_line


@click.command()
@options.delta
@click.option("--svg", type=options.OUTPUT, help="Write a picture to this file.")
@click.option("--dot", type=options.OUTPUT, help="Write the DOT text to this file.")
@options.screen()
@options.as_json
@options.checking
@options.source
def graph(
    source: Input,
    delta: Names | None,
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
        for path, text in ((svg, result.to_svg), (dot, result.to_dot)):
            if path:
                write_file(path, [text()])
        return result

    def show(result: ClauseGraph) -> Iterator[str]:
        sizes = count_of(len(result.variables), "variable"), count_of(len(result.edges), "edge")
        verdict = verdict_line(result, "every edge is there, and no other")
        yield from () if svg or dot else _graph_lines(result, screen)
        yield f"{'' if svg or dot else '// '}{', '.join(sizes)}. {verdict}"

    return source.answer_each(
        delta,
        solve,
        show,
        as_json,
        single="--svg or --dot" if svg or dot else None,
        comment="" if svg or dot else "// ",
        screen=screen,
        is_yes=lambda result: len(result.partition) > 1,
    )


def _graph_lines(result: ClauseGraph, screen: Screen) -> list[str]:
    if screen.could_hold(len(result.edges)) and screen.holds(lines := result.to_dot().splitlines()):
        return lines
    place = {name: i for i, block in enumerate(result.partition) for name in block}
    inside = Counter(place[x] for x, y in result.edges if x in place and y in place)
    blocks = [Block(block, inside[i]) for i, block in enumerate(result.partition)]
    summary = [
        f"The graph has {count_of(len(blocks), 'block')} with {printed_delta(result.delta)}:",
        *block_lines(blocks, "edge", screen),
        f"This is a summary; {HINT} --svg FILE draws it.",
    ]
    return [f"// {line}" for line in summary]
