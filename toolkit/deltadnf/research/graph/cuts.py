"""Smallest vertex cuts of a graph that is given as bit masks of closed neighbourhoods."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import combinations
from operator import or_

from ...formula.rows import members
from ...support import deadline
from ...support.seeded import SeededRandom

Neighbourhoods = Mapping[int, int]


def smallest_cut(near: Neighbourhoods, at_least: int = 0) -> int | None:
    """A smallest set of vertices that disconnects the graph, or None if the graph is complete.

    The search stops at a cut of size `at_least`, below which there is known to be none.
    """
    # A smallest cut holds all of a class of peers or none, so one vertex stands for each class.
    peers = _classes_of_peers(near)
    if len(peers) <= 1:
        return None
    # The first cut is the smallest one that cuts off a single class.
    incomplete = [x for x in peers if near[x].bit_count() < len(near)]
    best = min((near[x] & ~peers[x] for x in incomplete), key=int.bit_count)
    # A cut of fewer than k vertices misses at least one of any k vertices, so only k are tried
    # as x. Those with the most neighbours leave the fewest y to be separated from.
    tried = 0
    # An edge between two vertices that no smaller cut separates changes no smaller cut. Such edges
    # keep later paths short, if the vertices come in no particular order.
    linked = dict(near)
    scattered = SeededRandom(0).shuffled(peers)
    for x in sorted(peers, key=lambda x: -near[x].bit_count()):
        if tried.bit_count() >= best.bit_count():
            break
        for y in scattered:
            deadline.check()
            if best.bit_count() <= at_least:
                return best
            settled = linked[x] | tried
            if not (settled >> y) & 1:
                if not _has_paths(linked, y, x, best.bit_count()):
                    best = min(best, _cut_between(near, peers, x, y), key=int.bit_count)
                linked[x] |= 1 << y
                linked[y] |= 1 << x
        tried |= peers[x]
    return best


def _classes_of_peers(near: Neighbourhoods) -> dict[int, int]:
    """The classes of vertices with the same neighbourhood, each under its first vertex."""
    classes = defaultdict[int, int](int)
    for x, neighbourhood in near.items():
        classes[neighbourhood] |= 1 << x
    return {members(mask)[0]: mask for mask in classes.values()}


def _neighbours(near: Neighbourhoods, vertices: int) -> int:
    return reduce(or_, map(near.__getitem__, members(vertices)))


def _has_paths(near: Neighbourhoods, x: int, y: int, wanted: int) -> bool:
    """Whether a greedy search finds `wanted` paths from x to y with no inner vertex in common."""
    common = near[x] & near[y]  # each of these is a path by itself
    missing = wanted - common.bit_count()
    if missing <= 0:
        return True
    unused = ~near[x] & ~(1 << y)
    starts = members(near[x] & ~common & ~(1 << x))
    for start in sorted(starts, key=lambda v: (near[v] & near[y]).bit_count()):
        # Search breadth first, as far as a neighbour of y.
        layers = [1 << start]
        unseen = unused
        while layers[-1] and not layers[-1] & near[y]:
            layers.append(_neighbours(near, layers[-1]) & unseen)
            unseen &= ~layers[-1]
        if not layers[-1]:
            continue
        # Walk back from y, and use up one vertex of each layer.
        v = y
        for layer in reversed(layers):
            v = (layer & near[v]).bit_length() - 1
            unused &= ~(1 << v)
        missing -= 1
        if missing == 0:
            return True
    return False


def _cut_between(near: Neighbourhoods, peers: Mapping[int, int], x: int, y: int) -> int:
    """A smallest set of vertices that separates x from y, found by a maximum flow."""
    import networkx  # slow to load, and only needed here

    common = near[x] & near[y]  # in every cut between x and y
    inner = sum(1 << v for v in peers) & ~common
    # Vertex v is entered at 2v and left at 2v + 1, and only that step has a capacity.
    network: networkx.DiGraph[int] = networkx.DiGraph()
    for v in members(inner):
        network.add_edge(2 * v, 2 * v + 1, capacity=peers[v].bit_count())
        # No shortest path comes back to a neighbour of x, or goes on from one of y.
        if v == x:
            onward = near[v]
        elif (near[y] >> v) & 1:
            onward = 1 << y
        else:
            onward = near[v] & ~near[x]
        network.add_edges_from((2 * v + 1, 2 * w) for w in members(onward & inner) if w != v)
    _, (side_of_x, _) = networkx.minimum_cut(network, 2 * x + 1, 2 * y)
    cut = (v for v in members(inner) if 2 * v in side_of_x and 2 * v + 1 not in side_of_x)
    return common | sum(peers[v] for v in cut)


def blocks_without(near: Neighbourhoods, cut: int) -> list[int]:
    """The connected components that are left without the cut."""
    left = sum(1 << x for x in near) & ~cut
    found = []
    while left:
        block = left & -left  # the lowest vertex that is left
        frontier = block
        while frontier:
            frontier = _neighbours(near, frontier) & left & ~block
            block |= frontier
        found.append(block)
        left &= ~block
    return found


def cuts_of_size(near: Neighbourhoods, size: int) -> Iterator[int]:
    """Every cut of this size, by trying every set."""
    for chosen in combinations([1 << x for x in near], size):
        cut = sum(chosen)
        if len(blocks_without(near, cut)) > 1:
            yield cut
