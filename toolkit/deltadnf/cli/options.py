"""Flags that several commands have. Each group reaches its command as one argument."""

import os
import shutil
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from deltadnf_oracle.choice import DEFAULT_ORACLE, ORACLES
from deltadnf_oracle.solver import DEFAULT_SOLVER, SOLVERS

from ..answers.building import ENGINES
from ..formats import FORMATS, Options
from ..formats.registry import TARGETS
from ..formats.tables.cells import SEPARATORS
from ..formula.nested import MAX_TERMS, MAX_TERMS_OF_A_TREE
from ..formula.terms import Names
from ..gate.checking import Checking
from ..layout.screen import Screen
from ..support.errors import InputError
from ..support.files import STANDARD_OUTPUT, refuse_overwriting
from .inputs import Input
from .output import take_standard_output, tell, text_stream

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]

_NARROWEST_SCREEN = 40  # columns; a narrower terminal is taken to have this many


class _Written(click.Path):
    """A path to write to. Where a `stream` will do, - is standard output, and ./- is a file."""

    def __init__(self, *, folder: bool = False, stream: bool = False) -> None:
        super().__init__(file_okay=not folder, dir_okay=folder, allow_dash=stream, path_type=Path)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if value != "-":
            path = super().convert(value, param, ctx)
            # As a Path, ./- is equal to -, so only its absolute form tells the two apart.
            return STANDARD_OUTPUT.absolute() if path == STANDARD_OUTPUT else path
        if not (self.allow_dash and param):
            self.fail(f"this {self.name} cannot be standard output", param, ctx)
        take_standard_output(f"{param.opts[0]} -", for_a_file=True)
        return STANDARD_OUTPUT


FILE = click.Path(dir_okay=False, path_type=Path)
OUTPUT = _Written(stream=True)
FOLDER = _Written(folder=True)
KEPT_FILE = _Written()
TARGET = click.Choice(list(TARGETS))
POSITIVE = click.IntRange(min=1)


def group(name: str, build: Callable[..., object], **options: Decorator) -> Decorator:
    """Add the options, and pass what `build` makes of their values as the argument `name`."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def with_group(**values: object) -> object:
            own = {key: values.pop(key) for key in options}
            return command(**values, **{name: build(**own)})

        decorated: Command = with_group
        for option in reversed(options.values()):
            decorated = option(decorated)
        return decorated

    return decorate


def _limit(flag: str, default: int, what: str) -> Decorator:
    return click.option(
        flag, type=POSITIVE, default=default, metavar="N", help=f"{what} [{default}]."
    )


def _input(file: tuple[str, ...], text: str | None, max_terms: int | None, **options: Any) -> Input:
    context = click.get_current_context()
    output_flags = [flag for flag in context.command.params if flag.type is OUTPUT]
    outputs = [context.params[flag.name or ""] for flag in output_flags]
    refuse_overwriting(file, outputs)
    return Input(file, text, Options(max_terms=max_terms or MAX_TERMS, **options))


polynomial = click.option(
    "--polynomial",
    is_flag=True,
    help="Terms are the monomials of a polynomial over GF(2). Suggest, graph and the commands that "
    "rewrite and compare refuse those.",
)
source = group(
    "source",
    _input,
    file=click.argument("file", nargs=-1),
    text=click.option("-e", "text", metavar="TEXT", help="The input itself, in place of a FILE."),
    format=click.option(
        "--format",
        type=click.Choice(FORMATS),
        default="auto",
        metavar="NAME",
        help=f"The input's format, if not the one its content shows: {', '.join(FORMATS[1:])}.",
    ),
    letters=click.option("--letters", is_flag=True, help="Read xad1 as x & a & d1, as the paper."),
    output=click.option(
        "--select", "--output", "output", metavar="NAME|N",
        help="The gate of a tree, the output of a PLA or the result of a SCRAM report.",
    ),
    every_top=click.option(
        "--all", "every_top", is_flag=True,
        help="Every top gate, output or result, as the rows of a table.",
    ),
    encoding=click.option("--encoding", metavar="NAME", help="The input's code page, as cp1251."),
    separator=click.option(
        "--separator",
        type=click.Choice(list(SEPARATORS)),
        metavar="NAME",
        help=f"What separates the names of a term: {', '.join(SEPARATORS)}.",
    ),
    skip_lines=click.option(
        "--skip-lines", type=click.IntRange(min=0), default=0, metavar="N",
        help="Leave out the first N lines, such as a title or a header row.",
    ),
    rule_column=click.option("--rule-column", metavar="NAME|N", help="A table's column of rules."),
    id_column=click.option(
        "--id-column", metavar="NAME|N",
        help="A table's column of ids. With --columns, rows with one id are one term.",
    ),
    columns=click.option(
        "--columns", metavar="LIST", help="The columns that hold the members of terms, as 2,4-."
    ),
    sheet=click.option("--sheet", metavar="NAME|N", help="The sheet of a workbook."),
    and_sign=click.option("--and", "and_sign", metavar="SIGN", help="Another sign for AND."),
    or_sign=click.option("--or", "or_sign", metavar="SIGN", help="Another sign for OR."),
    as_is=click.option("--as-is", is_flag=True, help="Names and rows that look odd are meant so."),
    strict=click.option("--strict", is_flag=True, help="Make any doubt about the input an error."),
    polynomial=polynomial,
    max_bytes=_limit("--max-bytes", Options.max_bytes, "The limit on size, after gunzip too"),
    max_depth=_limit("--max-depth", Options.max_depth, "The limit on nested brackets"),
    max_terms=click.option(
        "--max-terms", type=POSITIVE, metavar="N",
        help=f"The limit on multiplied-out terms [{MAX_TERMS}; for the components of a tree, "
        f"{MAX_TERMS_OF_A_TREE}].",
    ),
    max_gates=_limit("--max-gates", Options.max_gates, "The limit on gates or a threshold's nodes"),
)  # fmt: skip

_solver = click.option(
    "--solver", type=click.Choice(SOLVERS), default=DEFAULT_SOLVER, help="The oracle's SAT solver."
)
_time_limit = click.option(
    "--time-limit",
    type=float,
    metavar="SECONDS",
    help="The time for each check of the oracle, and for finding a certificate, after which the "
    "answer is undecided (exit status 3).",
)
_no_verify = click.option("--no-verify", is_flag=True, help="Do not ask the oracle.")

oracle = click.option(
    "--oracle",
    type=click.Choice(ORACLES),
    default=DEFAULT_ORACLE,
    help="When the proved plain oracle judges the partition too: where that is quick (auto), "
    "always (plain) or never (fast).",
)

checking = group(
    "checking",
    lambda no_verify, **rest: Checking(not no_verify, **rest),
    no_verify=_no_verify,
    solver=_solver,
    time_limit=_time_limit,
)
always_checking = group("checking", Checking, solver=_solver, time_limit=_time_limit)


def _if_given(_context: click.Context, _option: click.Parameter, given: Names) -> Names | None:
    return given or None


def _takes_standard_output(_context: click.Context, option: click.Parameter, given: bool) -> bool:
    if given:
        take_standard_output(option.opts[0], for_a_file=False)
    return given


def telling_of_older(files_at: Callable[[Path], list[Path]]) -> Callable[..., Path | None]:
    """For a flag that names evidence: however the run ends, say if older files are still there."""

    def identity(path: Path) -> tuple[int, int] | None:
        """It changes when the file is written or replaced, and is None if there is no file."""
        return (path.stat().st_ino, path.stat().st_mtime_ns) if os.path.isfile(path) else None

    def watch(context: click.Context, _option: click.Parameter, given: Path | None) -> Path | None:
        paths = [] if given is None or given == STANDARD_OUTPUT else files_at(given)
        older = {path: identity(path) for path in paths if identity(path)}

        @context.call_on_close
        def tell_of_older() -> None:
            for path, at_the_start in older.items():
                if identity(path) == at_the_start:
                    tell("note", f"this run did not write {path}; the file there is an older one")

        return given

    return watch


def _screen(full: bool) -> Screen:
    if full or not text_stream().isatty():
        return Screen(full)
    return Screen(full, max(shutil.get_terminal_size().columns, _NARROWEST_SCREEN))


def screen(what: str = "Print a long answer whole on a terminal too.") -> Decorator:
    return group("screen", _screen, full=click.option("--full", is_flag=True, help=what))


delta = click.option(
    "--delta",
    multiple=True,
    callback=_if_given,  # which names these are is settled once the formula's are known
    metavar="A,B",
    help='The variables, or gates, that may be shared. Put a name that has a comma in "quotes".',
)
by = click.option(
    "--by",
    type=click.Choice(["and", "or"], case_sensitive=False),
    help="The operator that is to join the components [the input's own, or else and].",
)
engine = click.option(
    "--engine",
    type=click.Choice(ENGINES),
    default="auto",
    help="auto runs the reference where that is quick, and otherwise fast on a list of terms "
    "and circuit on nested input.",
)
as_json = click.option(
    "--json",
    "as_json",
    is_flag=True,
    callback=_takes_standard_output,
    help="Print JSON, one line an answer.",
)
certificate = click.option(
    "--certificate",
    type=OUTPUT,
    callback=telling_of_older(lambda path: [path]),
    help="Write the evidence, for check_certificate.py to validate.",
)
jobs = click.option("--jobs", type=POSITIVE, default=1, metavar="N", help="Use N processes.")
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Use the Dask cluster there.")
seed = click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="The seed of the random cases [0].",
)


def exclusive(**given: object) -> None:
    """Refuse flags that contradict each other."""
    used = [f"--{name.replace('_', '-')}" for name, value in given.items() if value]
    if len(used) > 1:
        raise InputError(f"{used[0]} and {used[1]} cannot be used together")


def refuse_evidence(polynomial: bool, **wanted: object) -> None:
    """Refuse a flag that asks for a certificate or a proof about a polynomial."""
    used = [name for name, value in wanted.items() if value]
    if polynomial and used:
        raise InputError(
            f"--{used[0]} does not go with --polynomial: its checkers know only formulas, and "
            "would take the monomials for the terms of a DNF"
        )
