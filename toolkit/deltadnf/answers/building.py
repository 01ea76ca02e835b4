"""Building the answer for a formula, whichever engine finds the split. None of it is trusted."""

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

# The oracle multiplies factors out if that gives at most so many products for each term of φ.
_PRODUCTS_FOR_A_TERM = 16


def answer(question: Question, engine: str = "auto", oracle: str = "auto") -> Answer:
    """The split that the `engine` finds, with hints that suit the `oracle`."""
    # The plain oracle needs the terms. If there are too many, say so before any search.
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
    """The reference's split. Its components are used only for a list that is split by AND."""
    formula = question.formula
    terms = terms_to_split(question)
    if not terms:
        # The dual of the constant 1 is 0, whose empty list has lost the variables. All constants
        # split alike, so the formula's own terms stand in for it.
        terms = formula.listed().terms
    phi = reference.DNF.of(terms)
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
        # The two sets are equal. A lone component is the formula, whose `names` are at hand.
        names = component.variables() if len(components) > 1 else set(component.names)
        doubtful = names - essential
        if doubtful:
            essential |= component.essential_among(doubtful)
    return _built(question, ready.label, found, components, frozenset(essential))


def hints_for(question: Question, oracle: str = "auto") -> Hints:
    """Help for the oracle in judging somebody else's claim.

    Nested input gets only guesses, since a full search would call a solver that keeps no time
    limit. A list gets the whole search, which calls that solver only if the list is folded.
    """
    if question.formula.is_nested or question.by == "or":
        terms = _multiplied_out(question, at_any_size=oracle == "plain")
        ready = prepared(question.formula, question.delta, by=question.by)
        return Hints(ready.guessed_clauses(), multiplied_out=terms)
    found = by_search(question)
    hints = found.hints()
    if hints.factors:
        return hints
    return replace(hints, factors=[component.listed().terms for component in found.components])


def _built(
    question: Question,
    engine: str,
    found: Found,
    components: Sequence[Formula],
    essential: frozenset[str],
) -> Answer:
    """The answer, with the inessential variables taken out of its components."""
    inessential = frozenset(question.formula.names) - essential
    return Answer(
        engine,
        found.partition,
        tuple(sorted(inessential)),
        tuple(component.without(inessential) for component in components),
        partial(_hints, question, engine, found, components),
    )


def _hints(question: Question, engine: str, found: Found, components: Sequence[Formula]) -> Hints:
    factors: Sequence[Listed] = []
    if engine == "fast" and question.by == "and" and question.delta:
        factors = _factors_with_a_small_product(question, components)
    terms = _multiplied_out(question, at_any_size=engine == "reference")
    return Hints(found.clauses, factors, found.twins, terms)


def _factors_with_a_small_product(
    question: Question, components: Sequence[Formula]
) -> list[Listed]:
    """Factors to offer the oracle beside the components, or none if they would not help.

    With a Δ the components can have a huge product, on which a solver may take hours.
    """
    formula = question.formula
    if formula.is_nested or formula.listed().is_sparse:
        return []
    whole = formula.listed()
    lists = [component.listed().terms for component in components]
    if prod(map(len, lists)) <= len(whole.terms):
        return []
    most_products = _PRODUCTS_FOR_A_TERM * len(whole.terms)
    return list(small_factors(whole.packed, lists, question.delta, most_products))


def _multiplied_out(question: Question, at_any_size: bool) -> Listed | None:
    """The terms for the plain oracle, which cannot take a circuit."""
    if at_any_size:
        return terms_to_split(question)
    few = few_terms_to_split(question)
    return None if few is None else few.terms
