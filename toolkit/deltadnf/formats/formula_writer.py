"""Writing formula text, with the operators that the input had."""

from collections.abc import Iterator

from ..formula.case import Case, Listed, variables_in
from ..formula.circuit import with_negations_pushed_down
from ..formula.literals import with_every_name_used
from ..formula.nested import Nested
from ..formula.notation import Style, as_text, spelt
from .formula import with_lists
from .options import Options
from .tokens import Excerpt, tokens


def write_formula(case: Case, quoted: bool = False) -> str:
    """With `quoted`, every name stands in quotes, which leaves the reader nothing to doubt."""
    formula = case._formula
    if isinstance(formula, Nested):
        circuit = with_every_name_used(with_negations_pushed_down(formula.circuit))
        text = as_text(circuit, case._style)
    else:
        text = _sum(formula, variables_in(case), case._style)
    if quoted or case._negation != "~":
        return "".join(_respelt(text, quoted, case._negation))
    return text


def _sum(terms: Listed, names: set[str], style: Style) -> str:
    spelling = {name: spelt(name, names) for name in names}
    among_words = len(terms) > 1 and style.disjunction.strip().isalpha()

    def product(term: list[str]) -> str:
        text = style.conjunction.join(term) or style.true
        return f"({text})" if among_words and len(term) > 1 else text

    products = (product([spelling[name] for name in term]) for term in terms)
    return style.disjunction.join(products) or style.false


def _respelt(text: str, quoted: bool, negation: str) -> Iterator[str]:
    end = 0
    for kind, word, offset in with_lists(list(tokens(Excerpt(text), Options()))):
        if kind == "not" or (kind == "name" and quoted):
            yield text[end:offset]
            yield f'"{word}"' if kind == "name" else negation + " " * negation[-1].isalpha()
            end = offset + len(word)
    yield text[end:]
