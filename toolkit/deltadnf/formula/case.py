"""What a reader gives back."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from ..support.errors import InputError, at, warn
from .circuit import Operator
from .for_the_oracle import confirmed_terms
from .formula import Formula, Listed
from .nested import Nested
from .notation import DEFAULT_STYLE, Style
from .term_list import TermList
from .terms import PLAIN_GROUPS, Names, checked_names, listed


class _Terms:
    """The field `Case.terms`. It holds a list of terms or a nested formula, and reads as terms.

    What it holds is `vars(case)["terms"]`, which can be read without multiplying anything out.
    """

    def __get__(self, case: Case | None, _owner: type) -> Listed:
        if case is None:  # `dataclass` is asking for the field's default
            raise AttributeError("there is no default")
        held: Listed | Nested = vars(case)["terms"]
        return case._multiplied_out if isinstance(held, Nested) else held

    def __set__(self, case: Case, formula: Listed | Formula) -> None:
        if isinstance(formula, Formula):
            vars(case)["terms"] = formula if formula.is_nested else formula.written
        else:
            vars(case)["terms"] = _as_terms(formula)


def _as_terms(terms: Listed) -> Listed:
    """The terms, unless iterating over them would give something that cannot have been meant."""
    if type(terms) not in PLAIN_GROUPS:
        return listed(terms, "term")
    if set(map(type, terms)) <= PLAIN_GROUPS:
        return terms
    if all(map(_may_be_letters, terms)):
        word = next((term for term in terms if len(term) > 1), None)
        if word is not None:
            names = list(word)
            warn(f"the term {word!r} is read as the names {names}; one name is written [{word!r}]")
        return terms
    # A string of one character or none can mean only one thing. `listed` refuses a longer one.
    return listed([tuple(t) if isinstance(t, str) and len(t) < 2 else t for t in terms], "term")


def _may_be_letters(term: object) -> bool:
    """As in the paper, "xa" may be a term. With a letter twice, a digit or a sign, it is not."""
    if not isinstance(term, str):
        return False
    distinct_letters = set(filter(str.isalpha, term))
    return len(distinct_letters) == len(term)


@dataclass(frozen=True)
class Case:
    """A formula, with the Δ and the `id` that its source gave it, if any.

    `read_as` is the name of the format, and `notes` are the doubts about the reading.
    A nested formula is multiplied out only when `terms` is read.
    If it is a `polynomial`, its terms are monomials over GF(2), and equal ones cancel.
    It is split `by` that operator, unless the caller names another.
    """

    terms: _Terms = _Terms()
    delta: Names = ()
    id: str | None = None
    read_as: str = field(default="terms", compare=False, kw_only=True)
    notes: tuple[str, ...] = field(default=(), compare=False, kw_only=True)
    polynomial: bool = field(default=False, kw_only=True)
    by: Operator = field(default="and", kw_only=True)
    _style: Style = field(default=DEFAULT_STYLE, compare=False, kw_only=True)
    _negation: str = field(default="~", compare=False, kw_only=True)  # as the input spelt it
    # What the reader did that raises no doubt, such as which column it took.
    _remarks: tuple[str, ...] = field(default=(), compare=False, kw_only=True)

    def __post_init__(self) -> None:
        checked_operator(self.by)
        names = checked_names(self.delta, "Δ")
        if type(self.delta) not in PLAIN_GROUPS:  # an iterator can be read only once
            object.__setattr__(self, "delta", names)

    @property
    def _formula(self) -> Formula:
        """The formula as it was written. A list is taken afresh, since its owner may change it."""
        held: Listed | Nested = vars(self)["terms"]
        return held if isinstance(held, Nested) else TermList(held)

    @cached_property
    def _multiplied_out(self) -> Listed:
        return confirmed_terms(vars(self)["terms"])

    def __repr__(self) -> str:
        return f"Case(delta={self.delta!r}, id={self.id!r})"


def checked_operator(by: str) -> Operator:
    if by not in ("and", "or"):
        raise InputError(f"a formula is split by 'and' or by 'or', not by {by!r}")
    return "and" if by == "and" else "or"


def not_by_or(case: Case) -> str:
    """The note on a case that is `by` OR, and is split by AND all the same."""
    return f'{at(case.id)}the input says "by": "or", but here it is split by AND'


def variables_in(case: Case) -> set[str]:
    return case._formula.variables()


def changed(case: Case, **changes: Any) -> Case:
    """As `dataclasses.replace`, which would multiply a nested formula out."""
    values: dict[str, Any] = {f.name: vars(case)[f.name] for f in fields(case)}
    values["terms"] = case._formula  # a `Formula` is not checked again
    values.update(changes)
    return Case(**values)


@dataclass(frozen=True)
class BadRow:
    """A row of a table that could not be read."""

    id: str
    error: str


def both_ways(name: str) -> str:
    """The message for a list that has both a name and its negation."""
    return f"{name!r} occurs both ways, plain and negated, so the formula is not positive"
