"""`deltadnf explain`, `graph`, `suggest` and `factor`."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import click

from ..answers.outcome import Checking
from ..formats import Case
from ..formula.notation import as_text, braces, count_of
from ..formula.ordering import natural_circuit
from ..formula.terms import Names
from ..research import suggest as suggestion
from ..research.explain import explanation
from ..research.factor import factoring
from ..research.graph import clause_graph
from ..support.errors import InputError
from . import component_files, options
from .component_files import ComponentFiles
from .delta_flag import printed_delta
from .inputs import Input
from .output import Status, write_file
from .screen import HINT, Screen, some_of
from .summaries import Block, block_lines, outline_lines
from .wording import FINEST, decomposition_lines, finest, verdict_line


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

    def show(result: explanation.Explanation) -> Iterator[str]:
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

    def solve(case: Case) -> clause_graph.ClauseGraph:
        result = clause_graph.graph(case, **checking.keywords())
        for path, text in ((svg, result.to_svg), (dot, result.to_dot)):
            if path:
                write_file(path, [text()])
        return result

    def show(result: clause_graph.ClauseGraph) -> Iterator[str]:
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


def _graph_lines(result: clause_graph.ClauseGraph, screen: Screen) -> list[str]:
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

    def show(result: suggestion.Suggestion) -> Iterator[str]:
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

    def solve(case: Case) -> suggestion.Suggestion:
        result = suggestion.suggest(case, largest_block=largest_block, **checking.keywords())
        files.add(case, result.decomposition)
        return result

    files.check(source)
    status = source.answer_each(
        None, solve, show, as_json, screen=screen, is_yes=lambda result: result.delta is not None
    )
    return files.write(status, checking)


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

    def show(result: factoring.Factoring) -> Iterator[str]:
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


def _factoring_lines(result: factoring.Factoring, screen: Screen) -> list[str]:
    """All but the formula is a comment, so that the output reads back as the formula."""
    circuit, dropped = natural_circuit(result._circuit), "Dropped, since they never matter"
    if screen.could_hold(result.literals):
        lines = as_text(circuit, result._style).split("\n")
        lines += [f"# {dropped}: {braces(result.inessential)}"] if result.inessential else []
        if screen.holds(lines):
            return lines
    summary = list(outline_lines(circuit, screen))
    if result.inessential:
        summary.append(f"{dropped}: {some_of(result.inessential, screen.room(2))}")
    return [f"# {line}" for line in (*summary, f"This is a summary; {HINT}")]
