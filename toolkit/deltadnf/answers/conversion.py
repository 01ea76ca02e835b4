"""`convert`: a text is handed out only once it has been read back as the same function."""

import sys
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from io import BytesIO
from typing import Any

from deltadnf_oracle import DEFAULT_SOLVER, Confirmed, Undecided

from ..formats import BadRow, Case, Options, Source, case_of, read_stream
from ..formats.reading import Cases, cases_of, is_table, notes_of
from ..formats.tables.writer import Rule
from ..formats.targets import TARGETS
from ..formats.writers import in_shape, ways_to_write, ways_to_write_rows
from ..formula.case import changed, probabilities_of, variables_in
from ..formula.notation import first_few
from ..gate.checking import Checking
from ..gate.comparison import same_function
from ..support import progress
from ..support.errors import InputError, VerificationError, at

_UNLIMITED = Options(max_bytes=sys.maxsize, max_depth=sys.maxsize, max_gates=sys.maxsize)


@dataclass(frozen=True)
class Converted:
    """A confirmed text. `notes` say what it does not keep, and `left_out` which rows it lacks."""

    text: str
    notes: tuple[str, ...]
    left_out: tuple[BadRow, ...] = ()


def convert(
    terms: Source | Cases,
    to: str,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> str:
    """A formula or a table in the format `to`, once the oracle has proved that it reads back.

    What the format does not keep is a warning. If the oracle needs more than `time_limit` seconds,
    `TimeoutError` is raised.

    >>> print(convert("x and (a or b)", "dnf"), end="")
    (a and x) or (b and x)
    """
    if to not in TARGETS:
        raise InputError(f"the format to write must be one of {', '.join(TARGETS)}, not {to!r}")
    options = Options()
    cases = cases_of(terms, options)
    result = converted(cases, to, Checking(True, solver, time_limit), options.without_rule)
    if isinstance(result, Undecided):
        raise TimeoutError(result.reason)
    if result.left_out:
        raise InputError(with_id(result.left_out[0]))
    for note in result.notes:
        warnings.warn(note, stacklevel=2)
    return result.text


def with_id(row: BadRow) -> str:
    return at(row.id) + row.error


def converted(
    cases: Cases, to: str, checking: Checking, without_rule: Sequence[tuple[int, str]] = ()
) -> Converted | Undecided:
    """`without_rule` has the rows that a table is to keep empty, as `Options` lists them."""
    progress.stage("writing")
    good = [case_of(case) for case in cases if isinstance(case, Case)]
    notes = []
    if to != "json" and any(case.delta for case in good):
        notes.append("the Δ of the input is not kept; --to json keeps it")
    if to != "mef" and any(probabilities_of(case).events for case in good):
        notes.append("the probabilities of the events are not kept; --to mef keeps them")
    if is_table(cases) and TARGETS[to].holds_tables:
        return _of_table(cases, to, checking, without_rule, notes)
    if len(cases) > 1:
        able = ", ".join(name for name, target in TARGETS.items() if target.holds_tables)
        raise InputError(
            f"--to {to} holds one formula, and this is a table of {len(cases):,}; "
            f"these hold a table: {able}"
        )
    case = case_of(cases[0])
    if case.id is not None and to != "json":
        notes.append(f"the id {case.id!r} is not kept")
        case = changed(case, id=None)
    texts = ways_to_write(in_shape(case, to, False, notes), to, notes)
    return _confirmed(texts, [case], to, TARGETS[to].reader, checking, notes)


def _of_table(
    cases: Cases,
    to: str,
    checking: Checking,
    without_rule: Sequence[tuple[int, str]],
    notes: list[str],
) -> Converted | Undecided:
    if to != "json" and any(isinstance(case, Case) and not case.id for case in cases):
        notes.append("rows with no id got their numbers as ids")
    if to == "json" and without_rule:
        notes.append(f"rows with no rule are left out: {first_few([x for _, x in without_rule])}")
    rows: list[tuple[float, Rule]] = [(place - 0.5, (label, None)) for place, label in without_rule]
    meant, left_out = [], []
    for place, case in enumerate(cases):
        label, own = case.id or str(place + 1), list[str]()
        try:
            formula = case_of(case) if to == "json" else changed(case_of(case), id=label)
            rows.append((place, (label, in_shape(formula, to, True, own))))
        except InputError as error:
            left_out.append(BadRow(case.id or "", str(error)))
        else:
            meant.append(formula)
            notes += (f"{label}: {note}" for note in own)
    if not meant:
        raise InputError(with_id(left_out[0]))
    texts = ways_to_write_rows([row for _, row in sorted(rows, key=lambda row: row[0])], to)
    result = _confirmed(texts, meant, to, "json" if to == "json" else "rules", checking, notes)
    return result if isinstance(result, Undecided) else replace(result, left_out=tuple(left_out))


def _confirmed(
    texts: Iterable[str],
    meant: Sequence[Case],
    to: str,
    reader: str,
    checking: Checking,
    notes: list[str],
) -> Converted | Undecided:
    """The first text that reads back with no flag and no doubt, or else the next best."""
    progress.stage("reading back")
    for text, cases, caveat in _readings(texts, to, reader):
        if (verdict := _same(meant, cases, checking)) is None:
            continue
        if isinstance(verdict, Undecided):
            return verdict
        for case, back in zip(meant, cases, strict=True):
            if lost := sorted(variables_in(case) - variables_in(case_of(back))):
                notes.append(
                    f"{at(case.id)}inessential, and lost or negated in writing: {first_few(lost)}"
                )
        return Converted(text, (*notes, *caveat))
    raise VerificationError(
        f"what was written as {to} does not read back as the same, which is a bug in deltadnf"
    )


def _readings(texts: Iterable[str], to: str, reader: str) -> Iterable[tuple[str, Cases, list[str]]]:
    """How the texts can be read, the best way first, each with what a user should know of it."""
    doubted, tried = [], []
    for text in texts:
        tried.append(text)
        cases = _read(text, options := replace(_UNLIMITED))
        if doubts := notes_of(cases, options):
            doubted.append((text, cases, [f"reading it back raises a doubt: {doubts[0]}"]))
        else:
            yield text, cases, []
    yield from doubted
    told: dict[str, Any] = {"format": reader}
    if reader == "terms":
        told["separator"] = "comma" if to == "csv" else "space"
    elif reader == "rules":
        told |= {"id_column": "id", "rule_column": "rule"}
    flags = "".join(f"--{flag.replace('_', '-')} {told[flag]} " for flag in told) + "--as-is"
    for text in tried:
        options = replace(_UNLIMITED, as_is=True, **told)
        yield text, _read(text, options), [f"it reads back only with {flags}"]


def _read(text: str, options: Options) -> Cases:
    try:
        return read_stream(BytesIO(text.encode()), options)
    except InputError:
        return []


def _same(meant: Sequence[Case], cases: Cases, checking: Checking) -> Confirmed | Undecided | None:
    """None if what was read is not what was meant."""
    if [case.id for case in meant] != [case.id for case in cases]:
        return None
    for case, back in zip(meant, cases, strict=True):
        if isinstance(back, BadRow) or not _keeps_the_rest(case, back):
            return None
        if not (verdict := same_function(case, back, checking)).ok:
            return verdict if isinstance(verdict, Undecided) else None
    return Confirmed()


def _keeps_the_rest(case: Case, back: Case) -> bool:
    """Whether no variable is new, and Δ and the probabilities are right where they are held."""
    old, new = ({name.lstrip("~") for name in variables_in(x)} for x in (case, back))
    if back.read_as == "json" and back.delta != tuple(case.delta):
        return False
    if back.read_as == "mef":
        events = {*variables_in(case), *(x[1:] for x in variables_in(case) if x[0] == "~")}
        given = probabilities_of(case).of(events)
        passed_on = {name: value for name, value in given.events.items() if value is not None}
        if probabilities_of(back) != replace(given, events=passed_on):
            return False
    return new <= old
