"""`deltadnf explain`, `graph`, `suggest` and `factor`."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import click

from ..answers.outcome import Checking
from ..formats import Case
from ..formula.notation import braces, count_of
from ..formula.terms import Names
from ..research import suggest as suggestion
from ..research.explain import explanation
from ..research.factor import factoring
from ..research.graph import clause_graph
from ..support.errors import InputError
from ..support.files import refuse_overwriting, write_atomically
from . import options
from .inputs import Input
from .output import Status
from .wording import FINEST, decomposition_lines, finest, verdict_line


@click.command()
@options.delta
@click.option("--full", is_flag=True, help="Write long sums out, and run an input of any size.")
@options.as_json
@options.checking
@options.source
def explain(
    source: Input, delta: Names | None, full: bool, as_json: bool, checking: Checking
) -> Status:
    """Show a run of the reference, with the paper's notation and line numbers.

    \b
    Example:
      deltadnf explain -e 'xad1 ∨ xbd1d2 ∨ yad1d2 ∨ ybd2' --letters --delta d1,d2
    """

    def show(result: explanation.Explanation) -> Iterator[str]:
        yield from map(str, result.steps)
        yield ""
        yield from decomposition_lines(result.decomposition)
        yield verdict_line(result, finest(source.options.polynomial))

    solve = partial(
        explanation.explain, full=full, polynomial=source.options.polynomial, **checking.keywords()
    )
    return source.answer_each(delta, solve, show, as_json)


@click.command()
@options.delta
@click.option("--svg", type=options.FILE, help="Write a picture to this file.")
@click.option("--dot", type=options.FILE, help="Write the DOT text to this file.")
@options.as_json
@options.checking
@options.source
def graph(
    source: Input,
    delta: Names | None,
    svg: Path | None,
    dot: Path | None,
    as_json: bool,
    checking: Checking,
) -> Status:
    """Give the clause graph, as DOT unless a file is named.

    Take any Δ out of this graph, and its connected components are the finest partition.

    \b
    Example:
      deltadnf graph -e '(p | a | b) & (p | c)' --delta p --svg graph.svg
    """
    refuse_overwriting([source.file], [svg, dot])
    if svg and dot and svg.resolve() == dot.resolve():
        raise InputError("--svg and --dot name the same file")

    def solve(case: Case) -> clause_graph.ClauseGraph:
        result = clause_graph.graph(case, **checking.keywords())
        for path, text in ((svg, result.to_svg), (dot, result.to_dot)):
            if path:
                write_atomically(path, [text()])
        return result

    def show(result: clause_graph.ClauseGraph) -> Iterator[str]:
        sizes = count_of(len(result.variables), "variable"), count_of(len(result.edges), "edge")
        verdict = verdict_line(result, "every edge is there, and no other")
        yield from () if svg or dot else result.to_dot().splitlines()
        yield f"{'' if svg or dot else '// '}{', '.join(sizes)}. {verdict}"

    return source.answer_each(
        delta,
        solve,
        show,
        as_json,
        single="--svg or --dot" if svg or dot else None,
        comment="" if svg or dot else "// ",
    )


@click.command()
@click.option(
    "--largest-block",
    is_flag=True,
    help="If the formula splits with nothing shared, find a Δ that splits its largest block.",
)
@options.as_json
@options.checking
@options.source
def suggest(source: Input, largest_block: bool, as_json: bool, checking: Checking) -> Status:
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
            yield from decomposition_lines(result.decomposition)
            yield verdict_line(result.decomposition, f"{FINEST} under this Δ")
            return
        yield f"A smallest Δ that splits {subject} has {count_of(len(result.delta), 'variable')}."
        yield from decomposition_lines(result.decomposition)
        yield verdict_line(result, f"{FINEST}, nor a smaller Δ")
        large = [block for block in result.decomposition.partition if len(block) > 1]
        if not largest_block and not result.delta and len(large) == 1:
            yield "Only single variables split off; --largest-block looks inside the rest."

    solve = partial(suggestion.suggest, largest_block=largest_block, **checking.keywords())
    return source.answer_each(None, solve, show, as_json)


@click.command()
@options.as_json
@options.checking
@options.source
def factor(source: Input, as_json: bool, checking: Checking) -> Status:
    """Write the formula as a short nested one, splitting by AND first.

    \b
    Examples:
      deltadnf factor -e 'a*x + a*y + b*x + b*y + c'
      deltadnf factor gene-rules.tsv --json
    """

    def show(result: factoring.Factoring) -> Iterator[str]:
        yield from result.formula.split("\n")
        # The rest are comments, so that the output reads back as the formula.
        if result.inessential:
            yield f"# Dropped, since they never matter: {braces(result.inessential)}"
        size = count_of(result.literals, "literal") + (", read-once" if result.read_once else "")
        yield f"# {size}. {verdict_line(result, 'equivalent')}"

    return source.answer_each(
        None, partial(factoring.factor, **checking.keywords()), show, as_json, comment="# "
    )
