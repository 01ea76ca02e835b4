"""Espresso PLA files: the ON-set of an output."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...formula.case import BadRow, Case
from ...formula.terms import near_matches
from ...support.errors import InputError
from ...support.sat import Sat
from ..doubts import Doubt
from ..draft import Draft
from ..gate_count import GateCount
from ..options import Options
from ..sources.decoding import content_lines
from ..sources.opening import Opening
from ..tops import as_rows

START = re.compile(r"\s*\.(?:[io]|mv)\s+\d")

_MEANING_CHANGED_BY = (".mv", ".kiss", ".pair", ".phase", ".symbolic", ".symbolic-output")
_WITH_ONE_VALUE = (".i", ".o", ".p", ".type")  # so another keyword may follow on the line
_SYNONYMS = str.maketrans("234", "-01")  # as Espresso reads them; its manual says that 3 is ~
_SIZE_OF = {".ilb": ".i", ".ob": ".o"}  # the keyword that says how many labels there are


@dataclass
class _Table:
    size: dict[str, int] = field(default_factory=dict)  # by .i and .o
    labels: dict[str, list[str]] = field(default_factory=dict)  # by .ilb and .ob
    type: str = "fd"
    phase: tuple[int, str] | None = None  # its line, and a 0 for each output that is complemented
    rows: list[tuple[int, str, str]] = field(default_factory=list)  # line, inputs, outputs


def has_signature(opening: Opening) -> bool:
    return any(map(START.match, opening.lines))


def read_pla(text: str, options: Options) -> list[Case | BadRow]:
    table = _table(text, options)
    names = _output_names(table, options)
    labels = table.labels.get(".ilb")
    if labels is not None and (len(labels) != table.size[".i"] or len(set(labels)) < len(labels)):
        raise InputError(f".ilb must give {table.size['.i']} different names")
    if not options.every_top:
        return [_case(table, _output(table, names, options), options)]
    if table.size[".o"] > len(text):  # then there is no row, and the number may be huge
        raise InputError(f"the PLA declares {table.size['.o']:,} outputs, and has no row")
    tops = ((names[i] if names else str(i), i) for i in range(table.size[".o"]))
    return as_rows(tops, lambda output: _case(table, output, options))


def _case(table: _Table, output: int, options: Options) -> Case:
    _refuse_overlap(table, output)
    _refuse_dont_cares(table, output)
    draft = Draft(options)
    labels = table.labels.get(".ilb")

    def literals(line: int, inputs: str, positive: str) -> Iterator[int]:
        place = f"line {line}, output {output}"
        for i, symbol in enumerate(inputs):
            if symbol in "01":
                name = labels[i] if labels else f"x{i}"
                node = draft.variable(name, place if symbol == "0" else "")
                yield node if symbol == positive else ~node

    on = [(line, inputs) for line, inputs, outputs in table.rows if outputs[output] == "1"]
    if _is_complemented(table, output):
        count = GateCount(options)
        for line, _ in on:
            count.add(f"line {line}")
        options.remarks.append(f"output {output} is the complement of its rows, as #.phase says")
        top = draft.all_of([draft.any_of(literals(*row, positive="0")) for row in on])
    else:
        top = draft.any_of([draft.all_of(literals(*row, positive="1")) for row in on])
    return draft.case(top)


def _is_complemented(table: _Table, output: int) -> bool:
    if table.phase is None:
        return False
    line, bits = table.phase
    if len(bits) != table.size[".o"] or bits.strip("01"):
        raise InputError(f"line {line}: #.phase must have a 0 or a 1 for each output")
    return bits[output] == "0"


def _table(text: str, options: Options) -> _Table:
    table = _Table()
    pending = ""  # the symbols so far of a row, which may take several lines
    start = 0  # the line on which that row starts
    content = {number for number, _ in content_lines(text)}
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if words[:1] == ["#.phase"]:
            table.phase = number, "".join(words[1:])
        if not _has_labels(table, line):
            words = line.partition("#")[0].split() if number in content else []
        if not words:
            continue
        if words[0] in (".e", ".end"):
            break
        if words[0].startswith("."):
            _keywords(table, number, words)
            continue
        names = _unfinished_labels(table, words)
        if names is not None:
            names += words
        elif len(table.size) < 2:
            if table.size or _is_row(words):
                raise InputError(f"line {number}: .i and .o must come before the rows")
            doubt = Doubt(f"line {number}", "this was taken for a title", confirmed_by=())
            options.notes.append(doubt)
        else:
            if not pending:
                start = number
            pending += "".join(words).replace("|", "").rstrip(",;")
            inputs, outputs = _parts_of_row(table, pending, start, number)
            if len(outputs) == table.size[".o"]:
                table.rows.append((start, inputs, outputs.translate(_SYNONYMS)))
                pending = ""
    if pending:
        raise InputError(f"line {start}: the row has fewer symbols than .i and .o say")
    if len(table.size) < 2:
        raise InputError("a PLA needs both .i and .o")
    _drop_comments_after_labels(table)
    return table


def _parts_of_row(table: _Table, symbols: str, start: int, end: int) -> tuple[str, str]:
    """The inputs and the outputs among the symbols, which stand on the lines `start` to `end`."""
    width = table.size[".i"]
    if len(symbols) > width + table.size[".o"]:
        raise InputError(f"line {start}: the row has more symbols than .i and .o say")
    inputs, outputs = symbols[:width], symbols[width:]
    bad = re.search("[^-012]", inputs) or re.search("[^-01234~]", outputs)
    if bad:
        raise InputError(f"line {end}: {bad[0]!r} has no meaning at its place in a row")
    return inputs, outputs


def _drop_comments_after_labels(table: _Table) -> None:
    for keyword, names in table.labels.items():
        size = table.size[_SIZE_OF[keyword]]
        if len(names) > size and names[size].startswith("#"):
            del names[size:]


def _has_labels(table: _Table, line: str) -> bool:
    """Whether the line lists names, in which `#` is a character like any other."""
    words = line.split()
    if not words or line.startswith("#") or words[0] in ("#", "//", "%"):
        return False
    if words[0].startswith("."):
        return words[0] in (".ilb", ".ob")
    before_comment = line.partition("#")[0].split()
    return _unfinished_labels(table, before_comment or words) is not None


def _is_row(words: list[str]) -> bool:
    return re.fullmatch(r"[-01234~|]+", "".join(words)) is not None


def _keywords(table: _Table, number: int, words: list[str]) -> None:
    """Take in a line of one keyword or of several, as in `.i 3 .o 1`."""
    while words[0] in _WITH_ONE_VALUE and len(words) > 2 and words[2].startswith("."):
        _keyword(table, number, words[:2])
        words = words[2:]
    _keyword(table, number, words)


def _keyword(table: _Table, number: int, words: list[str]) -> None:
    keyword = words[0]
    value = " ".join(words[1:])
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
    return names if len(names) < table.size.get(_SIZE_OF[keyword], 0) else None


def _output_names(table: _Table, options: Options) -> list[str]:
    outputs = table.size[".o"]
    names = table.labels.get(".ob", [])
    if names and len(names) != outputs:
        problem = f".ob names {len(names)} of {outputs} outputs, so only numbers count"
        options.notes.append(Doubt("", problem, confirmed_by=()))
        return []
    return names


def _output(table: _Table, names: list[str], options: Options) -> int:
    outputs = table.size[".o"]
    wanted = "0" if options.output is None and outputs == 1 else str(options.output)
    if options.output is not None and names.count(wanted) == 1:
        return names.index(wanted)
    if re.fullmatch("[0-9]{1,9}", wanted) and int(wanted) < outputs:
        return int(wanted)
    choices = f"a number from 0 to {outputs - 1}" + (", or a name from .ob" if names else "")
    if options.output is None:
        raise InputError(
            f"the PLA has {outputs} outputs; answer each with --all, or choose one with --select "
            f"or --output: {choices}"
        )
    raise InputError(f"no output {wanted!r}{near_matches(wanted, names)}; --select takes {choices}")


def _refuse_overlap(table: _Table, output: int) -> None:
    """Refuse an ON row and an OFF row that share a point. Only types with an r have OFF rows."""
    if "r" not in table.type:
        return
    off = [(line, inputs) for line, inputs, outputs in table.rows if outputs[output] == "0"]
    if not off:
        return
    # For an input and its value, bit k is set if OFF row k has the other value there.
    apart = {}
    for i in range(table.size[".i"]):
        for value, other in (("0", "1"), ("1", "0")):
            bits = ["1" if inputs[i] == other else "0" for _, inputs in reversed(off)]
            apart[i, value] = int("".join(bits), 2)
    for line, inputs, outputs in table.rows:
        if outputs[output] == "1":
            met = (1 << len(off)) - 1  # the OFF rows that no input so far sets apart from this row
            for literal in enumerate(inputs):
                met &= ~apart.get(literal, 0)
            if met:
                off_line, _ = off[met.bit_length() - 1]
                raise InputError(
                    f"line {line}: in output {output}, this ON row overlaps the OFF row of line "
                    f"{off_line}; if a 0 says nothing, the .type is f"
                )


def _refuse_dont_cares(table: _Table, output: int) -> None:
    reason = "so it is not one function, and each way to fill them in may split differently"
    if "d" in table.type:
        for line, _, outputs in table.rows:
            if outputs[output] == "-":
                raise InputError(f"line {line}: output {output} has don't-cares, {reason}")
    if "r" in table.type:  # a point that no row covers is a don't-care in fr, and a fault in fdr
        solver = Sat()
        for _, inputs, outputs in table.rows:
            if outputs[output] in "01":
                # The clause says that the point is outside this row.
                solver.add(i if s == "0" else -i for i, s in enumerate(inputs, 1) if s in "01")
        if solver.model() is not None:
            raise InputError(f"output {output} has don't-cares (neither ON nor OFF), {reason}")
