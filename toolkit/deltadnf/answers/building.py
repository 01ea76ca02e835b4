"""The one builder of answers, whichever engine finds the partition. Nothing here is trusted."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import prod

import deltadnf_reference as reference
from deltadnf_reference.events import Trace, ignore

from ..engines.matrix.weakening import small_factors
from ..engines.preparation import Found, prepared
from ..engines.reference import suits_the_reference
from ..formula.formula import Formula, Listed
from ..formula.term_list import TermList
from ..formula.terms import Names, canonical
from ..gate.answer import Answer, Hints
from ..gate.question import Question
from .listing import few_terms_to_split, terms_to_split

ENGINES = ("auto", "reference", "fast", "circuit")

_PRODUCTS_FOR_A_TERM = 16  # up to this, the oracle multiplies factors out


def answer(question: Question, engine: str = "auto", oracle: str = "auto") -> Answer:
    """Where the plain `oracle` is demanded, too many terms are refused before any search."""
    terms = terms_to_split(question) if oracle == "plain" else None
    if engine == "auto" and _suits_the_reference(question):
        engine = "reference"
    found = by_reference(question) if engine == "reference" else by_search(question, engine)
    if terms is None:
        return found
    return replace(found, hints=lambda: replace(found.hints(), multiplied_out=terms))


def _suits_the_reference(question: Question) -> bool:
    if not suits_the_reference(question.formula, question.delta):
        return False
    if question.by == "and":
        return True
    dual = few_terms_to_split(question)
    return dual is not None and suits_the_reference(dual, question.delta)


def by_reference(question: Question, trace: Trace = ignore) -> Answer:
    """The components of a list by AND are the reference's own, so that they are cross-checked."""
    formula = question.formula
    # No terms can hold the variables of the constant 0, but all constants split alike.
    phi = reference.DNF.of(terms_to_split(question) or formula.listed().terms)
    found = reference.delta_decompose(phi, frozenset(question.delta), trace)
    partition = tuple(tuple(sorted(block)) for block in found.partition)
    components: Sequence[Formula] = [TermList(canonical(psi.terms)) for psi in found.components]
    if formula.is_nested or question.by == "or":
        components = formula.components(partition, question.delta, question.by)
    essential = reference.remove_redundant_terms(phi).variables
    return _built(question, "reference", Found(partition), components, essential)


def by_search(question: Question, engine: str = "auto", known: Sequence[Names] = ()) -> Answer:
    """`known` are prime clauses to start from."""
    ready = prepared(question.formula, question.delta, engine, question.by)
    found = ready.finest(known)
    components = question.formula.components(found.partition, question.delta, question.by)
    # A formula depends on the members of its prime clauses, and on whatever a component does.
    essential = set[str]().union(*found.clauses, *found.twins)
    for component in components:
        names = component.variables() if len(components) > 1 else set(component.names)
        if doubtful := names - essential:
            essential |= component.essential_among(doubtful)
    return _built(question, ready.label, found, components, frozenset(essential))


def hints_for(question: Question, oracle: str = "auto") -> Hints:
    """Help for the oracle in judging a claim. Only its own solver keeps a time limit."""
    if question.formula.is_nested or question.by == "or":
        terms = _multiplied_out(question, at_any_size=oracle == "plain")
        ready = prepared(question.formula, question.delta, by=question.by)
        return Hints(ready.guessed_clauses(), multiplied_out=terms)
    found = by_search(question)
    hints = found.hints()
    return replace(hints, factors=hints.factors or [c.listed().terms for c in found.components])


def _built(
    question: Question,
    engine: str,
    found: Found,
    components: Sequence[Formula],
    essential: frozenset[str],
) -> Answer:
    inessential = frozenset(question.formula.names) - essential
    return Answer(
        engine,
        found.partition,
        tuple(sorted(inessential)),
        tuple(component.without(inessential) for component in components),
        partial(_hints, question, engine, found, components),
    )


def _hints(question: Question, engine: str, found: Found, components: Sequence[Formula]) -> Hints:
    """With a Δ the components can have a huge product, on which a solver may take hours."""
    formula, factors = question.formula, list[Listed]()
    if (
        (engine, question.by) == ("fast", "and")
        and question.delta
        and not (formula.is_nested or formula.listed().is_sparse)
    ):
        whole, lists = formula.listed(), [component.listed().terms for component in components]
        if prod(map(len, lists)) > len(whole.terms):
            most = _PRODUCTS_FOR_A_TERM * len(whole.terms)
            factors += small_factors(whole.packed, lists, question.delta, most)
    terms = _multiplied_out(question, at_any_size=engine == "reference")
    return Hints(found.clauses, factors, found.twins, terms)


def _multiplied_out(question: Question, at_any_size: bool) -> Listed | None:
    """The terms for the plain oracle, which cannot take a circuit."""
    if at_any_size:
        return terms_to_split(question)
    few = few_terms_to_split(question)
    return None if few is None else few.terms
