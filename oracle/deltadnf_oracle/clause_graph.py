"""Judging claims about the clause graph, which joins two variables that share a prime clause."""

from collections import defaultdict
from collections.abc import Iterable

from .arguments import Given, function_of
from .encoding import Function
from .formula import Sets
from .problem import Problem, require_monotone
from .solver import DEFAULT_SOLVER, OutOfTime, Session
from .verdicts import Confirmed, Undecided, Unproved, Verdict, in_order

Neighbourhoods = dict[str, frozenset[str]]  # each variable with itself and its neighbours


def verify_clause_graph(
    terms: Given,
    edges: Sets,
    clauses: Sets,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that these are the edges of the clause graph, given clauses for them."""
    phi, session, claimed = function_of(terms), Session(solver, time_limit), in_order(clauses)
    near = _neighbourhoods(phi, claimed, phi.variables)
    if isinstance(near, Unproved):
        return near
    if set(in_order(edges)) != {(x, y) for x in near for y in near[x] if x < y}:
        return Unproved("the edges are not those that the clauses give")
    try:
        require_monotone(phi, session)
        for neighbourhood, twins in _twins(near).items():
            if far := phi.variables - neighbourhood:
                split = [frozenset(twins), far]
                problem = Problem(phi, neighbourhood - split[0], session.fresh(), layout=split)
                if (true := problem.counterexample(split)) is not None:
                    clause = sorted(phi.prime_clause_within(phi.variables - true))
                    return Unproved(f"the prime clause {clause} gives an edge that is missing")
    except OutOfTime as reason:
        return Undecided(str(reason))
    return Confirmed(clauses=claimed)


def verify_no_smaller_delta(
    terms: Given, size: int | None, clauses: Sets, *, within: Iterable[str] | None = None
) -> Verdict:
    """Judge the claim that the clauses rule out every Δ of fewer than `size` variables.

    With `size` None the claim is that they rule out every Δ. With `within`, it is about
    φ's projection onto those variables. Only a circuit with negations needs a solver.
    """
    phi, claimed = function_of(terms), in_order(clauses)
    names = phi.variables if within is None else frozenset(within)
    if unknown := names - phi.variables:
        raise ValueError(f"`within` has names that the formula lacks: {sorted(unknown)}")
    require_monotone(phi, Session(DEFAULT_SOLVER, None))
    near = _neighbourhoods(phi, claimed, names)
    if isinstance(near, Unproved):
        return near
    needed = len(near) if size is None else size
    # One pair speaks for all pairs that have the same two neighbourhoods.
    weight = {twins[0]: len(twins) for twins in _twins(near).values()}
    # A smaller set spares one of any `needed` variables, and would part it from another.
    tried: dict[str, int] = {}
    for x in sorted(weight, key=lambda x: -len(near[x])):
        if sum(tried.values()) < needed:
            for y in sorted(weight.keys() - near[x] - tried.keys()):
                if not _has_disjoint_paths(near, weight, x, y, needed):
                    return Unproved(f"the clauses leave room for a smaller Δ between {x} and {y}")
            tried[x] = weight[x]
    return Confirmed(clauses=claimed)


def _neighbourhoods(
    phi: Function, clauses: Sets, names: frozenset[str]
) -> Neighbourhoods | Unproved:
    near = {x: {x} for x in sorted(names)}
    for clause in map(frozenset, clauses):
        if not (clause <= names and phi.is_prime_clause(clause)):
            return Unproved(f"{sorted(clause)} is not a prime clause")
        for x in clause:
            near[x] |= clause
    return {x: frozenset(names) for x, names in near.items()}


def _twins(near: Neighbourhoods) -> dict[frozenset[str], list[str]]:
    classes = defaultdict[frozenset[str], list[str]](list)
    for x, neighbourhood in near.items():
        classes[neighbourhood].append(x)
    return classes


def _has_disjoint_paths(
    near: Neighbourhoods, weight: dict[str, int], x: str, y: str, needed: int
) -> bool:
    """Whether `needed` paths with no inner vertex in common join x and y, which are not joined."""
    common = near[x] & near[y]
    if len(common) >= needed or len(common) + _greedy_paths(near, x, y) >= needed:
        return True
    import networkx  # slow to load, and no other verdict needs it

    # Each remaining class of twins carries as many paths as it has members.
    inner = weight.keys() - common
    network: networkx.DiGraph[tuple[str, bool]] = networkx.DiGraph()
    for v in inner:
        network.add_edge((v, False), (v, True), capacity=weight[v])
        # A path need never come back to a neighbour of x, nor go on from one of y.
        onward = near[x] if v == x else {y} if v in near[y] else near[v] - near[x]
        network.add_edges_from(((v, True), (w, False)) for w in inner.intersection(onward))
    paths = networkx.maximum_flow_value(network, (x, True), (y, False))
    return len(common) + paths >= needed


def _greedy_paths(near: Neighbourhoods, x: str, y: str) -> int:
    """How many disjoint paths from x to y a greedy search finds, besides the common neighbours."""
    unused, found = near.keys() - near[x] - {y}, 0
    for _, start in sorted((len(near[v] & near[y]), v) for v in near[x] - near[y] - {x}):
        before, queue = {start: x}, [start]
        for v in queue:
            if ends := near[v] & near[y] & unused:
                unused.remove(min(ends))
                while v != start:
                    unused.remove(v)
                    v = before[v]
                found += 1
                break
            onward = sorted((near[v] & unused) - before.keys())
            before.update(dict.fromkeys(onward, v))
            queue += onward
    return found
