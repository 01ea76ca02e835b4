"""Formula text about a known formula, such as one of its components. It need not be monotone."""

import sys
from collections.abc import Set

from ...formula.circuit import Circuit, with_negated, without_names
from ...formula.formula import Listed, Written
from ...formula.notation import Style
from ...formula.terms import variables_of
from ...support.errors import InputError
from ..options import Options
from .formula import circuit_in, with_lists
from .tokens import Excerpt, tokens


def read_component(text: str, variables: Set[str], style: Style) -> Written:
    """Its terms if it is written as a DNF, and otherwise its circuit."""
    terms = _plain_sum(text, style)
    if terms is not None and variables_of(terms) <= variables:
        return terms
    circuit = without_names(read_circuit(text, variables))
    listed = circuit.as_terms()
    if listed is not None and variables_of(listed) == set(circuit.names):
        return listed
    return circuit


def read_circuit(text: str, variables: Set[str]) -> Circuit:
    """Where the formula has the name `~x` and no `x`, the negation of x is that name."""
    circuit = circuit_in(Excerpt(text), Options(max_gates=sys.maxsize))
    renamed = {x: "~" + x for x in circuit.names if x not in variables and "~" + x in variables}
    return with_negated(circuit, renamed) if renamed else circuit


def literals_in(text: str) -> int:
    """How many names stand in the text, to the right of any equals sign."""
    kinds = [kind for kind, _, _ in with_lists(list(tokens(Excerpt(text), Options())))]
    return kinds.count("name") + kinds.count("quoted") - kinds.count("equals")


def _plain_sum(text: str, style: Style) -> Listed | None:
    """The terms, if the text is bare names between the style's operators. It may be very long."""
    products = text.split(style.disjunction)
    unbracketed = (p[1:-1] if p[:1] + p[-1:] == "()" else p for p in products)
    terms = [tuple(map(sys.intern, p.split(style.conjunction))) for p in unbracketed]
    words = list(variables_of(terms))
    if _tokens_of("\n".join(words)) != [("name", word) for word in words]:
        return None
    return terms if _has_true_operators(style) else None


def _has_true_operators(style: Style) -> bool:
    """Whether the reader takes them for AND and OR. Adjacency is an AND too."""
    match _tokens_of(f"x{style.conjunction}y{style.disjunction}z"):
        case [(_, "x"), ("and", _), (_, "y"), ("or", _), (_, "z")]:
            return True
        case [(_, "x"), (_, "y"), ("or", _), (_, "z")]:
            return True
    return False


def _tokens_of(text: str) -> list[tuple[str, str]]:
    """The kind and the text of each token, or none at all if the text cannot be read."""
    try:
        return [token[:2] for token in tokens(Excerpt(text), Options())]
    except InputError:
        return []
