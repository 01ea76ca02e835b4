"""The verdict on a converted text: it is read back, and must be the formulas that were given."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from io import BytesIO
from typing import Any

from deltadnf_oracle import Undecided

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
    over_shared_variables,
    same_function,
    sealed,
    variable_of,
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
        """To be made before any writer has seen the cases."""
        kept = (
            changed(c, terms=sealed(c._formula), delta=tuple(c.delta)) if isinstance(c, Case) else c
            for c in cases
        )
        return Meant(tuple(kept), to)

    @cached_property
    def is_table(self) -> bool:
        return is_table(self.cases) and TARGETS[self.to].holds_tables

    @property
    def may_be_gene_rules(self) -> bool:
        """A table of mere lists, from JSON or from Python, does not say what it is about."""
        formats = (*GENE_RULE_FORMATS, "json", "terms") if self.is_table else GENE_RULE_FORMATS
        return any(isinstance(case, Case) and case.read_as in formats for case in self.cases)

    def id_at(self, place: int) -> str | None:
        """JSON keeps the ids as they are. In other formats a row has one, and a formula none."""
        own = self.cases[place].id
        if self.to == "json":
            return own
        return (own or str(place + 1)) if self.is_table else None


def confirmed_text(
    text: str, meant: Meant, checking: Checking, with_flags: bool = False
) -> Converted | Undecided | None:
    """None if the text is not what was meant, when it is read with no flag or `with_flags`."""
    flags = _flags_for(meant) if with_flags else {}
    options = replace(_UNLIMITED, as_is=with_flags, **flags)
    try:
        read = read_stream(BytesIO(text.encode()), options)
        if not (with_flags or _is_in_its_format(text, read, meant)):
            return None
    except InputError:
        return None
    places = [place for place in range(len(meant.cases)) if place not in meant.left_out]
    if [row.id for row in read] != list(map(meant.id_at, places)):
        return None
    notes = []
    for place, back in zip(places, read, strict=True):
        case = case_of(meant.cases[place])
        if isinstance(back, BadRow) or not _keeps_the_rest(case, back):
            return None
        old, new = function_of_case(case), function_of_case(back)
        if not set(map(variable_of, new.variables)) <= set(map(variable_of, old.variables)):
            return None
        if lost := sorted(old.variables - new.variables):
            notes.append(
                f"{at(back.id)}inessential, and lost or negated in writing: {first_few(lost)}"
            )
        if old.variables != new.variables:
            old, new, _ = over_shared_variables(old, new)
        if not (verdict := same_function(old, new, checking)).ok:
            return verdict if isinstance(verdict, Undecided) else None
    rules = _rules_in(text, meant)
    if any(binds_otherwise(rule) for _, rule in rules):
        return None
    unsuited = notes_on_cobrapy(rules) if meant.may_be_gene_rules else []
    notes += unsuited
    doubts = tuple(notes_of(read, options))
    if with_flags:
        words = [x for key, value in flags.items() for x in (f"--{key.replace('_', '-')}", value)]
        notes.append(f"it reads back only with {as_typed([*words, '--as-is'])}")
    elif doubts:
        notes.append(f"reading it back raises a doubt: {doubts[0]}")
    return Converted(text, tuple(notes), doubts, tuple(meant.left_out.values()), not unsuited)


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
        return True
    told = read_stream(BytesIO(text.encode()), replace(_UNLIMITED, **flags))
    return list(map(_content, told)) == list(map(_content, read))


def _content(row: Case | BadRow) -> object:
    written = case_of(row)._formula.written
    return row.id, written if isinstance(written, Circuit) else canonical(written)


def _flags_for(meant: Meant) -> dict[str, Any]:
    """What leaves the reader nothing to guess."""
    if meant.is_table and meant.to != "json":
        sign = "comma" if meant.to == "csv" else "tab"
        return {"format": "rules", "id_column": "id", "rule_column": "rule", "separator": sign}
    if (reader := READ_BACK_AS[meant.to]) == "terms":
        return {"format": reader, "separator": "comma" if meant.to == "csv" else "space"}
    return {"format": reader}


def _keeps_the_rest(case: Case, back: Case) -> bool:
    """Whether Δ, `by` and the probabilities are right, in the formats that hold them."""
    if back.read_as == "json" and (back.delta, back.by) != (tuple(case.delta), case.by):
        return False
    if back.read_as == "mef":
        names = function_of_case(case).variables
        given = case._formula.probabilities.of({*names, *(x[1:] for x in names if x[0] == "~")})
        passed_on = {name: value for name, value in given.events.items() if value is not None}
        return back._formula.probabilities == replace(given, events=passed_on)
    return True
