"""`deltadnf timings`: how the time of a program grows."""

import importlib.util
import os
import shlex
from pathlib import Path

import click

from ..conformance.candidate import Candidate
from ..conformance.judging import Rules
from ..conformance.reports import failure_lines
from ..conformance.timings import measuring, tables
from ..conformance.timings.ladders import LADDERS, Ladder
from ..conformance.timings.measuring import Curve
from ..formula.notation import count_of
from ..support.errors import InputError
from ..support.files import STANDARD_OUTPUT, write_bytes_atomically
from . import options
from .candidate_flags import DEFAULT_TIMEOUT
from .help import Command
from .output import Status, say, say_json, write_file

_ENGINES = ("reference", "fast")
_PICTURES = (".svg", ".png", ".pdf")


@click.command(cls=Command)
@click.argument("command", nargs=-1)
@click.option("--program", multiple=True, metavar="'COMMAND'", help="A further program to time.")
@click.option(
    "--engine",
    type=click.Choice([*_ENGINES, "none"]),
    multiple=True,
    default=_ENGINES,
    help="The engines to time beside the programs [both].",
)
@click.option(
    "--family", type=click.Choice(list(LADDERS)), multiple=True, help="What grows [each in turn]."
)
@click.option("--sizes", metavar="N,N,…", help="The sizes, in place of each family's own.")
@click.option(
    "--count", type=options.POSITIVE, default=3, metavar="N", help="Cases of each size [3]."
)
@options.seed
@click.option(
    "--timeout",
    default=DEFAULT_TIMEOUT,
    metavar="SECONDS",
    help="A slower case ends a program's curve [10].",
)
@click.option("--allow-declined", is_flag=True, help="A declined case just ends a curve.")
@click.option("--csv", type=options.OUTPUT, help="Also write the times to this file.")
@click.option("--plot", type=options.OUTPUT, help="Also draw them, as .svg, .png or .pdf.")
@options.as_json
def timings(
    command: tuple[str, ...],
    program: tuple[str, ...],
    engine: tuple[str, ...],
    family: tuple[str, ...],
    sizes: str | None,
    count: int,
    seed: int,
    timeout: float,
    allow_declined: bool,
    csv: Path | None,
    plot: Path | None,
    as_json: bool,
) -> Status:
    """Time programs on cases of growing size.

    The engines run beside them, and every answer is checked.
    The programs speak as they do for conform.

    \b
    Examples:
      deltadnf timings --plot growth.svg -- ./my-implementation
      deltadnf timings --family atoms --program './old' --program 'node new.js' --csv times.csv
    """
    rules = Rules(allow_declined=allow_declined)
    commands = _commands([command] if command else [], program, engine)
    programs = {name: Candidate(words, timeout, rules) for name, words in commands.items()}
    ladders = [LADDERS[name] for name in dict.fromkeys(family or LADDERS)]
    plan = [(ladder, _sizes(sizes) or ladder.sizes) for ladder in ladders]
    for ladder, steps in plan:
        for size in steps:
            ladder.check(size)
    _check_outputs(csv, plot)

    panels, interrupted = _measure(programs, plan, range(seed, seed + count), as_json)
    curves = [curve for panel in panels.values() for curve in panel]
    ok = not interrupted and all(curve.ok for curve in curves)
    right = sum(len(point.times) for curve in curves for point in curve.points)
    if as_json:
        say_json({"ok": ok, "right_answers": right, "rows": tables.rows(curves)})
    else:
        _say_failures(curves)
        medians = f"each time is the median of {count}"
        say(f"{'PASS' if ok else 'FAIL'}: {count_of(right, 'right answer')} timed; {medians}")
    if csv and curves:
        write_file(csv, [tables.as_csv(curves)])
    if plot and curves:
        _draw(list(panels.values()), plot)
    if interrupted:
        raise KeyboardInterrupt  # put off until the report was out
    return Status.DONE if ok else Status.WRONG


def _measure(
    programs: dict[str, Candidate],
    plan: list[tuple[Ladder, tuple[int, ...]]],
    seeds: range,
    as_json: bool,
) -> tuple[dict[str, list[Curve]], bool]:
    """The curves of each family, and whether Ctrl-C cut them short.

    Unless the report is JSON, a family's table is printed as soon as it is measured.
    """
    panels: dict[str, list[Curve]] = {}
    interrupted = False
    for ladder, steps in plan:
        try:
            for so_far in measuring.curves(programs, ladder, steps, seeds):
                panels[ladder.name] = so_far
        except KeyboardInterrupt:
            interrupted = True
        if ladder.name in panels and not as_json:
            say(*tables.table_lines(panels[ladder.name]), "")
        if interrupted:
            break
    return panels, interrupted


def _say_failures(curves: list[Curve]) -> None:
    for curve in curves:
        if curve.ending and not curve.ok:
            place = f"{curve.program}, before it had passed {curve.ending.size:,}"
            say(f"{place} {curve.ladder.unit}:", *failure_lines(curve.ending.judgement), "")


def _draw(panels: list[list[Curve]], path: Path) -> None:
    from ..conformance.timings.plot import drawn

    if path == STANDARD_OUTPUT:
        write_file(path, [drawn(panels, "svg").decode()])
    else:
        write_bytes_atomically(path, [drawn(panels, path.suffix[1:].lower())])


def _commands(
    given: list[tuple[str, ...]], texts: tuple[str, ...], engines: tuple[str, ...]
) -> dict[str, tuple[str, ...]]:
    """Each command under the name of its column."""
    for text in texts:
        try:
            given.append(tuple(shlex.split(text)))
        except ValueError as error:
            raise InputError(f"--program {text!r}: {error}") from None
    if not all(given):
        raise InputError("--program needs a command")
    commands = {name: measuring.engine_command(name) for name in engines if name != "none"}
    short = [_without_folders(words) for words in given]
    for i, (name, words) in enumerate(zip(short, given, strict=True), 1):
        is_unique = short.count(name) == 1 and name not in commands
        commands[name if is_unique else f"{name} ({i})"] = words
    if not commands:
        raise InputError("there is nothing to time: give a program or an engine")
    return commands


def _without_folders(words: tuple[str, ...]) -> str:
    return shlex.join(os.path.basename(word) or word for word in words)


def _sizes(text: str | None) -> tuple[int, ...]:
    if text is None:
        return ()
    try:
        return tuple(sorted({int(size) for size in text.split(",")}))
    except ValueError:
        raise InputError(f"--sizes takes whole numbers with commas between, not {text!r}") from None


def _check_outputs(csv: Path | None, plot: Path | None) -> None:
    """Refuse now what would otherwise lose a long measurement."""
    for path in (csv, plot):
        if path is None or path == STANDARD_OUTPUT:
            continue
        file_or_folder = path if path.exists() else path.resolve().parent
        if not os.access(file_or_folder, os.W_OK):
            raise InputError(f"cannot write {path}: its folder is missing or read-only")
    if plot and csv and plot.resolve() == csv.resolve():
        raise InputError("--csv and --plot name the same file")
    if plot and plot != STANDARD_OUTPUT and plot.suffix.lower() not in _PICTURES:
        raise InputError(f"--plot takes a file that ends in {', '.join(_PICTURES)}")
    if plot and importlib.util.find_spec("matplotlib") is None:
        raise InputError("--plot needs Matplotlib: install deltadnf with its 'plot' extra")
