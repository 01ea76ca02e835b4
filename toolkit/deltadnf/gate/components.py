"""The components of a split. Their terms and their text pass the gate when they are asked for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..formats.models.written_rules import binds_otherwise
from ..formats.text.components import read_component
from ..formula.circuit import Circuit
from ..formula.formula import Formula, Listed, Written
from ..formula.nested import Nested
from ..formula.notation import Style
from ..formula.terms import Terms, variables_of
from ..support.errors import InputError, VerificationError
from .checking import Checking, accepted, require
from .functions import function_of, same_function, same_terms


@dataclass(frozen=True)
class Components:
    """The `formulas` have been judged, unless `checking` says that nothing is to be.

    A formula that does not split is listed `whole`, with any redundant terms that it has.
    """

    formulas: Sequence[Formula]
    whole: Formula | None
    variables: frozenset[str]
    style: Style
    checking: Checking

    def terms(self) -> list[Listed] | None:
        """None if a component has too many, or if time runs out before they are confirmed."""
        listed = []
        for formula in self.formulas if self.whole is None else [self.whole]:
            if (terms := self._terms_of(formula)) is None:
                return None
            listed.append(terms)
        return listed

    def texts(self) -> tuple[str, ...]:
        return tuple(
            self._confirmed(f, f.in_natural_order().text(self.style)) for f in self.formulas
        )

    def texts_for_people(self) -> tuple[str, ...]:
        """With the input's names of gates. The names are not judged."""
        return tuple(self._confirmed(f, f.named_text(self.style)) for f in self.formulas)

    def _terms_of(self, formula: Formula) -> Listed | None:
        if not isinstance(written := formula.written, Circuit):
            return written
        terms = formula.listing(minimal=self.whole is None)
        if terms is None or not self.checking.wanted:
            return terms
        return terms if _stands_for(written, terms, self.checking, "the listed terms") else None

    def _confirmed(self, formula: Formula, text: str) -> str:
        if self.checking.wanted:
            read = read_back(text, self.variables, self.style)
            # Nothing could take the place of a text, so this check has no time limit.
            _stands_for(formula.written, read, replace(self.checking, time_limit=None), "the text")
        return text


def read_back(text: str, variables: frozenset[str], style: Style) -> Written:
    """What a text of our own says, about a formula with these variables."""
    try:
        read = read_component(text, variables, style)
    except InputError as error:
        fault = f"the text of an answer cannot be read back, which is a bug in deltadnf: {error}"
        raise VerificationError(fault) from None
    require_one_reading(text)
    return read


def require_one_reading(text: str) -> None:
    """For a text that reads back. What the oracle says of it must hold in a model too."""
    require(not binds_otherwise(text), "the text of an answer means something else in a model")


def confirmed_terms(formula: Nested) -> Terms:
    """The terms of a nested formula, with all its variables."""
    terms = tuple(map(tuple, formula.listed().terms))
    _stands_for(formula.written, terms, Checking(), "the listed terms")
    require(variables_of(terms) == set(formula.written.names), "the listed terms lack a variable")
    return terms


def _stands_for(judged: Written, form: Written, checking: Checking, what: str) -> bool:
    """Whether it was shown in time that the form has the same function, and no other variable."""
    if not (isinstance(judged, Circuit) or isinstance(form, Circuit)) and same_terms(judged, form):
        return True
    meant, made = function_of(judged), function_of(form)
    require(made.variables <= meant.variables, f"a variable from elsewhere is in {what}")
    return accepted(same_function(meant, made, checking), what).ok
