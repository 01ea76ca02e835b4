"""`convert`: a text is handed out only once it has been read back as the same function."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from operator import itemgetter
from typing import Unpack

from deltadnf_oracle.solver import DEFAULT_SOLVER
from deltadnf_oracle.verdicts import Undecided

from ..formats import BadRow, Case, Reading, Source, case_of
from ..formats.python_values import cases_of, options_for
from ..formats.reading import Cases
from ..formats.registry import TARGETS
from ..formats.writers.dispatch import Rule, in_shape, ways_to_write, ways_to_write_rows
from ..formula.case import changed
from ..formula.notation import first_few
from ..gate.checking import Checking
from ..gate.conversion import Converted, Meant, confirmed_text
from ..support import progress
from ..support.errors import InputError, VerificationError, at, warn


def convert(
    terms: Source | Cases,
    to: str,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    **reading: Unpack[Reading],
) -> str:
    """A formula or a table in the format `to`, once the oracle has proved that it reads back.

    What the format does not keep is a warning. If the oracle needs more than `time_limit` seconds,
    `TimeoutError` is raised.

    >>> print(convert("x and (a or b)", "dnf"), end="")
    (a and x) or (b and x)
    """
    if to not in TARGETS:
        raise InputError(f"the format to write must be one of {', '.join(TARGETS)}, not {to!r}")
    options = options_for(reading, terms)
    cases = cases_of(terms, options)
    result = converted(cases, to, Checking(True, solver, time_limit), options.without_rule)
    if isinstance(result, Undecided):
        raise TimeoutError(result.reason)
    if result.left_out:
        raise InputError(with_id(result.left_out[0]))
    for note in result.notes:
        warn(note)
    return result.text


def with_id(row: BadRow) -> str:
    return at(row.id) + row.error


def converted(
    cases: Cases, to: str, checking: Checking, without_rule: Sequence[tuple[int, str]] = ()
) -> Converted | Undecided:
    """`without_rule` has the rows that a table is to keep empty, as `Options` lists them."""
    progress.stage("writing")
    meant = Meant.of(cases, to)
    notes = _notes_on_what_is_not_kept(cases, to)
    if meant.is_table:
        return _of_table(cases, meant, checking, without_rule, notes)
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
    return _best_of(texts, meant, checking, notes)


def _notes_on_what_is_not_kept(cases: Cases, to: str) -> list[str]:
    good = [case_of(case) for case in cases if isinstance(case, Case)]
    notes = []
    if to != "json" and any(case.delta for case in good):
        notes.append("the Δ of the input is not kept; --to json keeps it")
    if to != "json" and any(case.by == "or" for case in good):
        notes.append('the "by": "or" of the input is not kept; --to json keeps it')
    if to != "mef" and any(case._formula.probabilities.events for case in good):
        notes.append("the probabilities of the events are not kept; --to mef keeps them")
    return notes


def _of_table(
    cases: Cases,
    meant: Meant,
    checking: Checking,
    without_rule: Sequence[tuple[int, str]],
    notes: list[str],
) -> Converted | Undecided:
    to = meant.to
    if to != "json" and any(isinstance(case, Case) and not case.id for case in cases):
        notes.append("rows with no id got their numbers as ids")
    if to == "json" and without_rule:
        labels = [label for _, label in without_rule]
        notes.append(f"rows with no rule are left out: {first_few(labels)}")
    # Each row has a number to sort it by. One with no rule goes just before the case at its place.
    rows: list[tuple[float, Rule]] = [(place - 0.5, (label, None)) for place, label in without_rule]
    left_out: dict[int, BadRow] = {}
    for place, case in enumerate(cases):
        label = case.id or str(place + 1)
        notes_on_row: list[str] = []
        try:
            formula = case_of(case) if to == "json" else changed(case_of(case), id=label)
            rows.append((place, (label, in_shape(formula, to, True, notes_on_row))))
        except InputError as error:
            left_out[place] = BadRow(case.id or "", str(error))
        else:
            notes += (f"{label}: {note}" for note in notes_on_row)
    if len(left_out) == len(cases):
        raise InputError(with_id(left_out[0]))
    rows.sort(key=itemgetter(0))
    texts = ways_to_write_rows([rule for _, rule in rows], to)
    return _best_of(texts, replace(meant, left_out=left_out), checking, notes)


def _best_of(
    texts: Iterable[str], meant: Meant, checking: Checking, notes: list[str]
) -> Converted | Undecided:
    progress.stage("reading back")
    best = next(_passing_the_gate(texts, meant, checking), None)
    if best is None:
        raise VerificationError(
            f"what was written as {meant.to} does not read back as the same, "
            "which is a bug in deltadnf"
        )
    if isinstance(best, Undecided):
        return best
    return replace(best, notes=(*notes, *best.notes))


def _passing_the_gate(
    texts: Iterable[str], meant: Meant, checking: Checking
) -> Iterator[Converted | Undecided]:
    """The texts that read back, with the best first.

    The best need no flag, raise no doubt and suit their tool. Next come the others that need no
    flag, in the writer's order, and last those that need flags. So a model's genes get no quotes
    just to settle a doubt of ours, if cobrapy could not read them then.
    """
    tried = []
    second_best = []
    for text in texts:
        tried.append(text)
        result = confirmed_text(text, meant, checking)
        if isinstance(result, Converted) and (result.doubts or not result.suits_its_tool):
            second_best.append(result)
        elif result is not None:
            yield result
    yield from second_best
    for text in tried:
        result = confirmed_text(text, meant, checking, with_flags=True)
        if result is not None:
            yield result
