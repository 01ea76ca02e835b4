"""The verdict on a converted text: it is read back, and must be the formulas that were given."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from io import BytesIO
from typing import Any

from deltadnf_oracle import Confirmed, Undecided
from deltadnf_oracle.fast.encoding import Function

from ..formats import BadRow, Case, Options, case_of, read_stream
from ..formats.models.written_rules import (
    GENE_RULE_FORMATS,
    Labelled,
    binds_otherwise,
    notes_on_cobrapy,
    rules_in_table,
)
from ..formats.reading import Cases, is_table, notes_of
from ..formats.registry import READ_BACK_AS, TARGETS
from ..formula.case import changed
from ..formula.circuit import Circuit
from ..formula.notation import first_few
from ..formula.terms import canonical
from ..support.errors import InputError, at
from ..support.flags import as_typed
from .checking import Checking
from .functions import (
    function_of_case,
    same_function,
    sealed,
    variable_of,
    with_tildes_as_negations,
)

_UNLIMITED = Options(max_bytes=sys.maxsize, max_depth=sys.maxsize, max_gates=sys.maxsize)


@dataclass(frozen=True)
class Converted:
    """A confirmed text. `left_out` are the rows that it lacks.

    `notes` say what it does not keep, and which flags or `doubts` come with reading it.
    It `suits_its_tool` unless it holds gene rules that cobrapy cannot read as they are meant.
    """

    text: str
    notes: tuple[str, ...]
    doubts: tuple[str, ...]
    left_out: tuple[BadRow, ...]
    suits_its_tool: bool


@dataclass(frozen=True)
class Meant:
    """What a text is to hold: the `cases` as parsed, but for those whose places are `left_out`."""

    cases: Cases
    to: str
    left_out: Mapping[int, BadRow] = field(default_factory=dict)

    @staticmethod
    def of(cases: Cases, to: str) -> Meant:
        """Call this before any writer sees the cases, so that none can change what is meant."""
        return Meant(tuple(_sealed_row(row) for row in cases), to)

    @cached_property
    def is_table(self) -> bool:
        return is_table(self.cases) and TARGETS[self.to].holds_tables

    @property
    def may_be_gene_rules(self) -> bool:
        """A table from JSON or from Python does not say what it holds, so it may hold these."""
        formats = (*GENE_RULE_FORMATS, "json", "terms") if self.is_table else GENE_RULE_FORMATS
        return any(isinstance(case, Case) and case.read_as in formats for case in self.cases)

    def id_at(self, place: int) -> str | None:
        """The id with which the case at this place must read back.

        JSON keeps the ids as they are. Elsewhere every row has an id, and a lone formula has none.
        """
        own = self.cases[place].id
        if self.to == "json":
            return own
        if not self.is_table:
            return None
        return own or str(place + 1)


def _sealed_row(row: Case | BadRow) -> Case | BadRow:
    if not isinstance(row, Case):
        return row
    return changed(row, terms=sealed(row._formula), delta=tuple(row.delta))


def confirmed_text(
    text: str, meant: Meant, checking: Checking, with_flags: bool = False
) -> Converted | Undecided | None:
    """The text with its notes, or None if it does not read back as what was meant.

    It is read as a user would read it: with no flag, or else `with_flags` that name its format.
    """
    flags = _flags_for(meant) if with_flags else {}
    options = replace(_UNLIMITED, as_is=with_flags, **flags)
    try:
        read = read_stream(BytesIO(text.encode()), options)
        if not with_flags and not _is_in_its_format(text, read, meant):
            return None
    except InputError:
        return None

    places = [place for place in range(len(meant.cases)) if place not in meant.left_out]
    if [row.id for row in read] != [meant.id_at(place) for place in places]:
        return None
    notes = []
    for place, back in zip(places, read, strict=True):
        case = case_of(meant.cases[place])
        if isinstance(back, BadRow) or not _keeps_what_goes_with_it(case, back):
            return None
        old = function_of_case(case)
        new = function_of_case(back)
        verdict = _verdict_on_row(old, new, checking)
        if not isinstance(verdict, Confirmed):
            return verdict
        # The function is the same, so it does not depend on a name that only the input has.
        lost = sorted(old.variables - new.variables)
        if lost:
            notes.append(
                f"{at(back.id)}inessential, and lost or negated in writing: {first_few(lost)}"
            )

    rules = _rules_in(text, meant)
    if any(binds_otherwise(rule) for _, rule in rules):
        return None
    cobrapy_notes = notes_on_cobrapy(rules) if meant.may_be_gene_rules else []
    notes += cobrapy_notes
    doubts = tuple(notes_of(read, options))
    if with_flags:
        notes.append(f"it reads back only with {_as_typed_flags(flags)}")
    elif doubts:
        notes.append(f"reading it back raises a doubt: {doubts[0]}")
    left_out = tuple(meant.left_out.values())
    return Converted(text, tuple(notes), doubts, left_out, suits_its_tool=not cobrapy_notes)


def _verdict_on_row(
    old: Function, new: Function, checking: Checking
) -> Confirmed | Undecided | None:
    """None if the row that was read back has a new variable, or is another function."""
    old_variables = set(map(variable_of, old.variables))
    if any(variable_of(name) not in old_variables for name in new.variables):
        return None
    if old.variables != new.variables:  # otherwise each `~x` is on both sides, and may stay a name
        old, new, _ = with_tildes_as_negations(old, new)
    verdict = same_function(old, new, checking)
    return verdict if isinstance(verdict, Confirmed | Undecided) else None


def _as_typed_flags(flags: Mapping[str, str]) -> str:
    words = []
    for option, value in flags.items():
        words += ["--" + option.replace("_", "-"), value]
    return as_typed([*words, "--as-is"])


def _rules_in(text: str, meant: Meant) -> list[Labelled]:
    """The pieces of a text that are formula text."""
    reader = _flags_for(meant)["format"]
    if reader == "rules":
        return rules_in_table(text)
    return [(None, text)] if reader == "formula" else []


def _is_in_its_format(text: str, read: Cases, meant: Meant) -> bool:
    """Whether the text says the same to one who takes it for the format that was asked for."""
    flags = _flags_for(meant)
    if all(isinstance(row, Case) and flags == {"format": row.read_as} for row in read):
        return True  # the reader has guessed all that the flags would tell it
    told = read_stream(BytesIO(text.encode()), replace(_UNLIMITED, **flags))
    return list(map(_content, told)) == list(map(_content, read))


def _content(row: Case | BadRow) -> object:
    """What two readings of a row must agree on."""
    written = case_of(row)._formula.written
    formula = written if isinstance(written, Circuit) else canonical(written)
    return row.id, formula


def _flags_for(meant: Meant) -> dict[str, Any]:
    """The options that tell the reader the format of the text, so that it need not guess."""
    if meant.is_table and meant.to != "json":
        sign = "comma" if meant.to == "csv" else "tab"
        return {"format": "rules", "id_column": "id", "rule_column": "rule", "separator": sign}
    reader = READ_BACK_AS[meant.to]
    if reader == "terms":
        return {"format": reader, "separator": "comma" if meant.to == "csv" else "space"}
    return {"format": reader}


def _keeps_what_goes_with_it(case: Case, back: Case) -> bool:
    """Whether Δ, `by` and the probabilities are right, in the formats that hold them."""
    if back.read_as == "json":
        return back.delta == tuple(case.delta) and back.by == case.by
    if back.read_as == "mef":
        return _keeps_the_probabilities(case, back)
    return True


def _keeps_the_probabilities(case: Case, back: Case) -> bool:
    names = function_of_case(case).variables
    negated_events = {name[1:] for name in names if name[0] == "~"}
    given = case._formula.probabilities.of({*names, *negated_events})
    passed_on = {name: value for name, value in given.events.items() if value is not None}
    return back._formula.probabilities == replace(given, events=passed_on)
