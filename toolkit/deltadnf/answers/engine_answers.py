"""The three engines behind one interface, and the choice among them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf, prod

import deltadnf_reference as reference
from deltadnf_reference.events import Trace, ignore

from ..engines.circuits import engine as circuits
from ..engines.matrix import engine as fast
from ..engines.matrix.clauses import ClauseFinder
from ..engines.matrix.weakening import weakened_together
from ..engines.wide import engine as wide
from ..formula.circuit import Circuit, sum_of_products
from ..formula.nested import MAX_TERMS, Nested
from ..formula.numbered import Numbered
from ..formula.rows import Packed, Rows, distinct, restricted, sizes
from ..formula.simplifying import projection, simplified, stages
from ..formula.sparse import Row, projections
from ..formula.terms import Names, Terms, canonical
from ..gate.question import Question
from ..results.decomposition import Decomposition
from .listing import Itself, listed_components

ENGINES = ("auto", "reference", "fast", "circuit")
QUICK = 2_000_000  # of `reference_work`: a fraction of a second
SOLVER_COPES = 500  # terms
_FEW_FACTORS, _PRODUCT_FOR_A_TERM = 8, 16  # beyond these, multiplying back is no help
_SMALL = 300  # inputs of gates, and terms: a larger circuit is not tried on the reference


@dataclass(frozen=True)
class Hints:
    """What may spare the oracle work. It checks all of it."""

    clauses: Callable[[], Sequence[Names]] = tuple
    factors: Callable[[], Sequence[Terms]] = tuple
    twins: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True)
class Answer:
    """A result that is not yet verified."""

    result: Decomposition
    hints: Hints = Hints()


def answer(question: Question, engine: str = "auto", known: Sequence[Names] = ()) -> Answer:
    """`known` are prime clauses, which an engine other than the reference starts from."""
    if engine == "auto":
        engine = "reference" if _suits_the_reference(question) else quickest_engine(question)
    if engine == "reference":
        return by_reference(question)
    return (by_fast_engine if engine == "fast" else by_circuit_engine)(question, known)


def quickest_engine(question: Question) -> str:
    return "circuit" if isinstance(question.formula, Nested) else "fast"


def reference_work(formula: Packed, delta: Iterable[str]) -> int:
    """About how many steps the reference needs at most: each pair of atoms, G, and each ∂G/∂y."""
    rows = formula.rows
    atoms = len(distinct(restricted(rows, formula.mask(delta))))
    longest = int(sizes(rows).max(initial=0))
    return atoms * (atoms + 1) // 2 * len(rows) ** 2 * len(formula.names) * longest


def _suits_the_reference(question: Question) -> bool:
    formula = question.formula
    if isinstance(formula, Nested) and not (
        formula.circuit.size <= _SMALL and formula.terms_within(min(_SMALL, formula.max_listed))
    ):
        return False
    if len(question.numbered) * len(question.names) > 2 * QUICK:  # packing alone would take long
        return False
    return reference_work(question.packed, question.delta) <= QUICK


def by_reference(question: Question, trace: Trace = ignore) -> Answer:
    phi = reference.DNF.of(question.unchecked_terms)
    found = reference.delta_decompose(phi, frozenset(question.delta), trace)
    essential = reference.remove_redundant_terms(phi).variables
    result = Decomposition(
        delta=question.delta,
        partition=tuple(tuple(sorted(block)) for block in found.partition),
        inessential=tuple(sorted(phi.variables - essential)),
        engine="reference",
        _components=partial(tuple, [canonical(psi.terms) for psi in found.components]),
    )
    return Answer(_in_the_form_of(question, result))


def by_fast_engine(
    question: Question, known: Sequence[Names] = (), most_pairs: float = inf
) -> Answer:
    """It raises `TooManyPairs` in place of multiplying out a product of more than `most_pairs`."""
    method = _on_lists if len(question.names) > wide.NARROW else on_bits
    return method(question, known, most_pairs)


def _on_lists(question: Question, known: Sequence[Names], most_pairs: float) -> Answer:
    formula, names = question.numbered, question.names
    place = {name: i for i, name in enumerate(names)} if question.delta or known else {}
    delta, rows = {place[x] for x in question.delta}, formula.rows()
    if not wide.is_worthwhile(rows, len(names)):
        return on_bits(question, known, most_pairs)
    found = wide.finest(rows, len(names), delta, [tuple(place[x] for x in c) for c in known])

    def named(rows: Iterable[Row]) -> Terms:
        return tuple(tuple(map(names.__getitem__, row)) for row in rows)

    result = Decomposition(
        delta=question.delta,
        partition=named(found.blocks),
        inessential=tuple(x for i, x in enumerate(names) if i not in found.essential),
        engine="fast",
        _components=partial(_projected, names, found.rows, found.blocks, delta),
    )
    result = _in_the_form_of(question, result)

    def factors() -> list[Terms]:
        """The components that matter, if they are few and their product is small."""
        dropped = set(result.inessential)
        if len(found.blocks) < 2 or len(found.blocks) > len(dropped) + _FEW_FACTORS:
            return []
        parts = zip(result.partition, result.components, strict=True)
        kept = [component for block, component in parts if block[0] not in dropped]
        return kept if prod(map(len, kept)) <= _PRODUCT_FOR_A_TERM * len(rows) else []

    twins = [(names[x], names[y]) for x, y in found.twins]
    return Answer(result, Hints(lambda: named(found.clauses), factors, twins))


def _projected(
    names: Names, rows: Sequence[Row], blocks: Sequence[Row], delta: set[int]
) -> tuple[Terms, ...]:
    return tuple(
        tuple(tuple(map(names.__getitem__, row)) for row in sorted(component))
        for component in projections(rows, blocks, delta)
    )


def on_bits(question: Question, known: Sequence[Names] = (), most_pairs: float = inf) -> Answer:
    formula, delta = question.packed, question.packed.mask(question.delta)
    finder = ClauseFinder(formula.rows)
    found = fast.finest(finder, delta, map(formula.mask, known), most_pairs)
    result = Decomposition(
        delta=question.delta,
        partition=tuple(map(formula.named, found.blocks)),
        inessential=formula.named(fast.inessential(finder, found)),
        engine="fast",
        _components=partial(_with_names, formula, found.components),
    )

    def factors() -> list[Terms]:
        """Small factors of a large product with a Δ, on which a SAT solver can take hours."""
        terms = len(formula.rows)
        if not delta or len(found.blocks) < 2 or terms <= SOLVER_COPES:
            return []
        return list(
            map(
                formula.terms,
                weakened_together(found.components, delta, _PRODUCT_FOR_A_TERM * terms),
            )
        )

    return Answer(
        _in_the_form_of(question, result),
        Hints(
            lambda: list(map(formula.named, found.clauses)),
            factors if isinstance(question.formula, Numbered) else tuple,
        ),
    )


def by_circuit_engine(question: Question, known: Sequence[Names] = ()) -> Answer:
    formula = question.formula
    if not isinstance(formula, Nested):
        terms = question.unchecked_terms  # no component has more than these
        formula = Nested(sum_of_products(terms), max_listed=max(len(terms), MAX_TERMS))
    engine = circuits.CircuitEngine(formula.circuit)
    found = engine.finest(question.delta, ([engine.place[x] for x in c] for c in known))
    inessential = circuits.inessential(question.names, found)
    components = _without(inessential, found.components)
    result = Decomposition(
        delta=question.delta,
        partition=tuple(found.blocks),
        inessential=inessential,
        engine="circuit",
        _components=partial(listed_components, formula, components),
        _circuits=components if formula is question.formula else None,
        _style=question.case._style,
    )
    if formula is not question.formula:
        result = _in_the_form_of(question, result)
    return Answer(result, Hints(lambda: found.clauses))


def _with_names(formula: Packed, components: list[Rows]) -> tuple[Terms, ...]:
    return tuple(map(formula.terms, components))


def _in_the_form_of(question: Question, result: Decomposition) -> Decomposition:
    """An answer in terms, with its components as circuits too if the question is one."""
    result = replace(result, _style=question.case._style)
    if not isinstance(question.formula, Nested):
        if not result.decomposable and result.engine != "reference":
            return replace(result, _components=Itself.of(question.unchecked_terms))
        return result
    if not result.decomposable and result.engine == "fast":
        result = replace(result, _components=partial(tuple, [canonical(question.unchecked_terms)]))
    whole = simplified(question.formula.circuit)
    *_, components = stages(whole, result.partition, set(result.delta))
    return replace(result, _circuits=_without(result.inessential, components))


def _without(inessential: Names, components: Iterable[Circuit]) -> tuple[Circuit, ...]:
    dropped = set(inessential)
    return tuple(
        part if dropped.isdisjoint(part.names) else projection(part, set(part.names) - dropped)
        for part in components
    )
