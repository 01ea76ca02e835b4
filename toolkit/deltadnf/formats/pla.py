"""Espresso PLA files: the ON-set of one output."""

import re
from dataclasses import dataclass, field

from deltadnf_oracle.solver import DEFAULT_SOLVER, Session

from ..formula.case import Case, both_ways
from ..formula.options import Options
from ..formula.terms import near_matches
from ..support.errors import InputError
from .decoding import content_lines

START = re.compile(r"\s*\.(?:[io]|mv)\s+\d")

_MEANING_CHANGED_BY = (".mv", ".kiss", ".pair", ".phase", ".symbolic", ".symbolic-output")


@dataclass
class _Table:
    size: dict[str, int] = field(default_factory=dict)  # by .i and .o
    labels: dict[str, list[str]] = field(default_factory=dict)  # by .ilb and .ob
    type: str = "fd"
    rows: list[tuple[int, str, str]] = field(default_factory=list)  # line, inputs, outputs


def read_pla(text: str, options: Options) -> Case:
    table = _table(text, options)
    output = _output(table, options)
    labels = table.labels.get(".ilb")
    if labels is not None and not len(labels) == len(set(labels)) == table.size[".i"]:
        raise InputError(f".ilb must give {table.size['.i']} different names")
    _refuse_dont_cares(table, output)
    terms, polarity = [], dict[int, str]()
    for line, inputs, outputs in table.rows:
        if outputs[output] in "14":
            term = []
            for i, symbol in enumerate(inputs):
                if symbol in "01":
                    name = labels[i] if labels else f"x{i}"
                    if polarity.setdefault(i, symbol) != symbol:
                        raise InputError(f"line {line}: in output {output}, {both_ways(name)}")
                    term.append(name if symbol == "1" else "~" + name)
            terms.append(tuple(term))
    return Case(terms)


def _table(text: str, options: Options) -> _Table:
    table, pending, start = _Table(), "", 0
    for number, line in content_lines(text):
        words = line.partition("#")[0].split()
        if not words:
            continue
        if words[0] in (".e", ".end"):
            break
        if words[0].startswith("."):
            _keyword(table, number, words)
        elif (names := _unfinished_labels(table, words)) is not None:
            names += words
        elif len(table.size) < 2:
            if table.size or _is_row(words):
                raise InputError(f"line {number}: .i and .o must come before the rows")
            options.notes.append(f"line {number} was taken for a title")
        else:
            start = start if pending else number
            pending += "".join(words).replace("|", "").rstrip(",;")
            width = table.size[".i"]
            if len(pending) > width + table.size[".o"]:
                raise InputError(f"line {start}: the row has more symbols than .i and .o say")
            inputs, outputs = pending[:width], pending[width:]
            if bad := re.search("[^-012]", inputs) or re.search("[^-01234~]", outputs):
                raise InputError(f"line {number}: {bad[0]!r} has no meaning at its place in a row")
            if len(outputs) == table.size[".o"]:
                table.rows.append((start, inputs, outputs))
                pending = ""
    if pending:
        raise InputError(f"line {start}: the row has fewer symbols than .i and .o say")
    if len(table.size) < 2:
        raise InputError("a PLA needs both .i and .o")
    return table


def _is_row(words: list[str]) -> bool:
    return re.fullmatch(r"[-01234~|]+", "".join(words)) is not None


def _keyword(table: _Table, number: int, words: list[str]) -> None:
    keyword, value = words[0], " ".join(words[1:])
    if keyword in _MEANING_CHANGED_BY:
        raise InputError(f"line {number}: {keyword} is not supported")
    if keyword in (".i", ".o"):
        if keyword in table.size or not re.fullmatch("[1-9][0-9]{0,8}", value):
            raise InputError(f"line {number}: {keyword} comes once, with a number above 0")
        table.size[keyword] = int(value)
    elif keyword in (".ilb", ".ob"):
        table.labels[keyword] = words[1:]
    elif keyword == ".type":
        if value not in ("f", "fd", "fr", "fdr"):
            raise InputError(f"line {number}: the type must list the ON-set: f, fd, fr or fdr")
        table.type = value


def _unfinished_labels(table: _Table, words: list[str]) -> list[str] | None:
    """The list of labels that this line continues, if it does."""
    if not table.labels or table.rows or _is_row(words):
        return None
    keyword, names = list(table.labels.items())[-1]
    return names if len(names) < table.size.get(keyword[:2], 0) else None


def _output(table: _Table, options: Options) -> int:
    outputs, names = table.size[".o"], table.labels.get(".ob", [])
    if names and len(names) != outputs:
        options.notes.append(f".ob names {len(names)} of {outputs} outputs, so only numbers count")
        names = []
    wanted = "0" if options.output is None and outputs == 1 else str(options.output)
    if options.output is not None and names.count(wanted) == 1:
        return names.index(wanted)
    if re.fullmatch("[0-9]{1,9}", wanted) and int(wanted) < outputs:
        return int(wanted)
    choices = f"a number from 0 to {outputs - 1}" + (", or a name from .ob" if names else "")
    if options.output is None:
        raise InputError(f"the PLA has {outputs} outputs; choose one with --output: {choices}")
    raise InputError(f"no output {wanted!r}{near_matches(wanted, names)}; --output takes {choices}")


def _refuse_dont_cares(table: _Table, output: int) -> None:
    reason = "so it is not one function, and each way to fill them in may split differently"
    if "d" in table.type:
        for line, _, outputs in table.rows:
            if outputs[output] in "-2":
                raise InputError(f"line {line}: output {output} has don't-cares, {reason}")
    if table.type == "fr":  # here the don't-cares are the points that no row covers
        solver = Session(DEFAULT_SOLVER, time_limit=None)
        for _, inputs, outputs in table.rows:
            if outputs[output] in "014":
                solver.add(i if s == "0" else -i for i, s in enumerate(inputs, 1) if s in "01")
        if solver.model(()) is not None:
            raise InputError(f"output {output} has don't-cares (neither ON nor OFF), {reason}")
