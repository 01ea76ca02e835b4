"""The components of a split. Their terms and their text pass the gate when they are asked for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from deltadnf_oracle import Confirmed, Undecided

from ..formats.models.written_rules import binds_otherwise
from ..formats.text.components import read_component
from ..formula.circuit import Circuit
from ..formula.for_the_oracle import function_of
from ..formula.formula import Formula, Listed, Written
from ..formula.notation import Style
from .checking import Checking, reading_back, require, require_confirmed, unless_refuted
from .functions import same_function, same_terms


@dataclass(frozen=True)
class Components:
    """`checking.wanted` says whether the `formulas` were confirmed.

    If they were, each list of terms and each text that is made of them is confirmed too.
    If the formula does not split, `whole` is that formula. As in the paper, it is then its own
    component, so `terms` lists its terms, with any redundant ones.
    """

    formulas: Sequence[Formula]
    whole: Formula | None
    variables: frozenset[str]
    style: Style
    checking: Checking

    def terms(self) -> list[Listed] | None:
        """None if a component has too many, or if time runs out before they are confirmed."""
        to_list = self.formulas if self.whole is None else [self.whole]
        listed = []
        for formula in to_list:
            terms = self._terms_of(formula)
            if terms is None:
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
        written = formula.written
        if not isinstance(written, Circuit):
            return written  # these very terms were judged
        terms = formula.listing(minimal=self.whole is None)
        if terms is None or not self.checking.wanted:
            return terms
        verdict = _compared(written, terms, self.checking, "the listed terms")
        return terms if verdict.ok else None

    def _confirmed(self, formula: Formula, text: str) -> str:
        if self.checking.wanted:
            read = read_back(text, self.variables, self.style)
            # `terms` can be None when time runs out, but there is always a text. So this check has
            # no time limit.
            unlimited = replace(self.checking, time_limit=None)
            verdict = _compared(formula.written, read, unlimited, "the text")
            require_confirmed(verdict, "the text")
        return text


def read_back(text: str, variables: frozenset[str], style: Style) -> Written:
    """What a text of our own says, about a formula with these variables."""
    with reading_back("the text of an answer"):
        read = read_component(text, variables, style)
    require_one_reading(text)
    return read


def require_one_reading(text: str) -> None:
    """Refuse a text whose operators would bind otherwise if it were a gene rule of a model.

    There `a and b | c` means `a and (b | c)`. The verdict is about our reading of the text, so it
    would not hold for that one.
    """
    require(not binds_otherwise(text), "the text of an answer means something else in a model")


def _compared(
    judged: Written, outgoing: Written, checking: Checking, what: str
) -> Confirmed | Undecided:
    """Refuse the `outgoing` form if it has a new variable, or is not the function `judged`."""
    if (
        not isinstance(judged, Circuit)
        and not isinstance(outgoing, Circuit)
        and same_terms(judged, outgoing)
    ):
        return Confirmed()
    meant = function_of(judged)
    made = function_of(outgoing)
    require(made.variables <= meant.variables, f"a variable from elsewhere is in {what}")
    return unless_refuted(same_function(meant, made, checking), what)
