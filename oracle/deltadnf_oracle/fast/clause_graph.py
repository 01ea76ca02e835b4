"""Judging claims about the clause graph, which joins two variables that share a prime clause."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from random import Random

from ..arguments import Given
from ..solver import DEFAULT_SOLVER, Session, undecided_when_late
from ..verdicts import Confirmed, Unproved, Verdict, in_order
from .encoding import Function
from .formula import Sets
from .problem import Problem, monotone_function_of, prime_clause_outside

Neighbourhoods = dict[str, frozenset[str]]  # each variable with itself and its neighbours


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
    phi, claimed = monotone_function_of(terms, session), in_order(clauses)
    near = _neighbourhoods(phi, claimed, phi.variables)
    if isinstance(near, Unproved):
        return near
    if set(in_order(edges)) != {(x, y) for x in near for y in near[x] if x < y}:
        return Unproved("the edges are not those that the clauses give")
    for neighbourhood, peers in _peers(near).items():
        if far := phi.variables - neighbourhood:
            problem = Problem(phi, neighbourhood.difference(peers), session.fresh())
            if (true := problem.false_point([frozenset(peers), far])) is not None:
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
    phi, claimed = monotone_function_of(terms, Session(DEFAULT_SOLVER, None)), in_order(clauses)
    names = phi.variables if within is None else frozenset(within)
    if unknown := names - phi.variables:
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
    # One pair speaks for all pairs that have the same two neighbourhoods.
    weight = {peers[0]: len(peers) for peers in _peers(near).values()}
    # A pair that no small set separates gets an edge. That changes no component that a small set
    # leaves, and it keeps later paths short if the vertices come in no particular order.
    linked = dict(near)
    scattered = Random(0).sample(list(weight), len(weight))
    # A cut of fewer than k vertices misses one of any k vertices, and separates it from another.
    tried: dict[str, int] = {}
    for x in sorted(weight, key=lambda x: -len(near[x])):
        if sum(tried.values()) < needed:
            for y in scattered:
                if y in near[x] or y in tried:
                    continue
                if not _has_disjoint_paths(linked, y, x, needed):
                    return x, y
                linked[x] |= {y}
                linked[y] |= {x}
            tried[x] = weight[x]
    return None


def _neighbourhoods(
    phi: Function, claimed: Sets, names: frozenset[str]
) -> Neighbourhoods | Unproved:
    near, clauses = {x: {x} for x in sorted(names)}, [frozenset(clause) for clause in claimed]
    prime = set(phi.prime_among(clauses))
    for clause in clauses:
        if not (clause <= names and clause in prime):
            return Unproved(f"{sorted(clause)} is not a prime clause")
        for x in clause:
            near[x] |= clause
    return {x: frozenset(near[x]) for x in near}


def _peers(near: Neighbourhoods) -> dict[frozenset[str], list[str]]:
    """The variables that have each neighbourhood."""
    classes = defaultdict[frozenset[str], list[str]](list)
    for x, neighbourhood in near.items():
        classes[neighbourhood].append(x)
    return classes


def _has_disjoint_paths(near: Neighbourhoods, x: str, y: str, needed: int) -> bool:
    """Whether `needed` paths with no inner vertex in common join x and y, which are not joined."""
    common = near[x] & near[y]  # each is a path of its own
    paths = _paths(near, x, y, needed - len(common))
    inner = [*common, *(v for path in paths for v in path)]
    return (
        len(common) + len(paths) >= needed
        and len({x, y, *inner}) == len(inner) + 2
        and all(v in near[u] for path in paths for u, v in pairwise([x, *path, y]))
    )


def _paths(near: Neighbourhoods, x: str, y: str, wanted: int) -> list[list[str]]:
    """The inner vertices of disjoint paths that avoid common neighbours. This is not trusted.

    A new path may go from u into a vertex v of an old one. That frees the vertex before v, and the
    search goes on from there: `freed_by` has (u, v) for it.
    """
    before: dict[str, str] = {}  # it has no entry for a vertex that is on no path
    ends: list[str] = []
    while len(ends) < wanted:
        unseen = near.keys() - (near[x] & near[y]) - {x, y}
        freed_by, queue = {x: (x, x)}, [x]
        for u in queue:
            if y in near[u]:
                break
            for v in sorted(unseen & near[u]):
                unseen.remove(v)
                if (freed := before.get(v, v)) not in freed_by:
                    freed_by[freed] = u, v
                    queue.append(freed)
        else:
            break
        ends.append(u)
        while u != x:
            u, v = freed_by[u]
            before[v] = u
    paths = [[end] for end in ends]
    for path in paths:
        while before[path[0]] != x:
            path.insert(0, before[path[0]])
    return paths
