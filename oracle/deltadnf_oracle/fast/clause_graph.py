"""Judging claims about the clause graph, which joins two variables that share a prime clause."""

from collections import defaultdict
from collections.abc import Iterable
from random import Random

from ..arguments import Given
from ..solver import DEFAULT_SOLVER, Session, undecided_when_late
from ..verdicts import Confirmed, Unproved, Verdict, in_order
from .encoding import Function
from .formula import Sets
from .paths import Neighbourhoods, has_disjoint_paths
from .problem import Problem, monotone_function_of, prime_clause_outside


@undecided_when_late
def verify_clause_graph(
    terms: Given,
    edges: Sets,
    clauses: Sets,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that these are the edges of the clause graph, given clauses for them."""
    session = Session(solver, time_limit)
    phi = monotone_function_of(terms, session)
    claimed = in_order(clauses)
    near = _neighbourhoods(phi, claimed, phi.variables)
    if isinstance(near, Unproved):
        return near
    if set(in_order(edges)) != {(x, y) for x in near for y in near[x] if x < y}:
        return Unproved("the edges are not those that the clauses give")
    # No edge is missing at some peers just when, with their other neighbours shared, they split
    # from all the variables that are far from them.
    for neighbourhood, peers in _peers(near).items():
        far = phi.variables - neighbourhood
        if not far:
            continue
        problem = Problem(phi, neighbourhood.difference(peers), session.fresh())
        true = problem.false_point([frozenset(peers), far])
        if true is not None:
            clause = sorted(prime_clause_outside(phi, true))
            return Unproved(f"the prime clause {clause} gives an edge that is missing")
    return Confirmed(clauses=claimed)


def verify_no_smaller_delta(
    terms: Given, size: int | None, clauses: Sets, *, within: Iterable[str] | None = None
) -> Verdict:
    """Judge the claim that the clauses rule out every Δ of fewer than `size` variables.

    With `size` None the claim is that they rule out every Δ. With `within`, it is about
    φ's projection onto those variables. Only a circuit with negations needs a solver.
    """
    phi = monotone_function_of(terms, Session(DEFAULT_SOLVER, None))
    claimed = in_order(clauses)
    names = phi.variables if within is None else frozenset(within)
    unknown = names - phi.variables
    if unknown:
        raise ValueError(f"`within` has names that the formula lacks: {sorted(unknown)}")
    near = _neighbourhoods(phi, claimed, names)
    if isinstance(near, Unproved):
        return near
    pair = _separable_pair(near, len(near) if size is None else size)
    if pair is not None:
        return Unproved(f"the clauses leave room for a smaller Δ between {pair[0]} and {pair[1]}")
    return Confirmed(clauses=claimed)


def _separable_pair(near: Neighbourhoods, needed: int) -> tuple[str, str] | None:
    """Two vertices that fewer than `needed` others may separate, or None if there are none."""
    # Peers can change places, so the first of each class speaks for them all.
    class_size = {peers[0]: len(peers) for peers in _peers(near).values()}
    # A pair that no small set separates gets an edge. That changes no component that a small set
    # leaves, and it keeps later paths short if the vertices come in no particular order.
    linked = dict(near)
    scattered = Random(0).sample(list(class_size), len(class_size))
    # A cut of fewer than k vertices misses one of any k vertices, and separates it from another.
    # So it is enough to try k vertices. Those with most neighbours make the fewest pairs.
    tried: set[str] = set()
    spoken_for = 0
    for x in sorted(class_size, key=lambda x: -len(near[x])):
        if spoken_for >= needed:
            break
        for y in scattered:
            if y in near[x] or y in tried:
                continue
            if not has_disjoint_paths(linked, y, x, needed):
                return x, y
            linked[x] |= {y}
            linked[y] |= {x}
        tried.add(x)
        spoken_for += class_size[x]
    return None


def _neighbourhoods(
    phi: Function, claimed: Sets, names: frozenset[str]
) -> Neighbourhoods | Unproved:
    """The graph on the names that the claimed clauses give, if they are all prime."""
    near = {x: {x} for x in sorted(names)}
    clauses = [frozenset(clause) for clause in claimed]
    prime = set(phi.prime_among(clauses))
    for clause in clauses:
        if not (clause <= names and clause in prime):
            return Unproved(f"{sorted(clause)} is not a prime clause")
        for x in clause:
            near[x] |= clause
    return {x: frozenset(near[x]) for x in near}


def _peers(near: Neighbourhoods) -> dict[frozenset[str], list[str]]:
    """For each neighbourhood, the variables that have it. Those are peers of each other."""
    classes = defaultdict[frozenset[str], list[str]](list)
    for x, neighbourhood in near.items():
        classes[neighbourhood].append(x)
    return classes
