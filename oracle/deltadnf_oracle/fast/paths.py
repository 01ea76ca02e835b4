"""Paths between two vertices of a graph that have no inner vertex in common."""

from itertools import pairwise

Neighbourhoods = dict[str, frozenset[str]]  # each vertex with itself and its neighbours
Path = list[str]  # the inner vertices, in order


def has_disjoint_paths(near: Neighbourhoods, x: str, y: str, needed: int) -> bool:
    """Whether `needed` such paths join x and y, which are not neighbours. The paths are checked."""
    common = near[x] & near[y]  # each is a path of its own
    paths = _longer_paths(near, x, y, needed - len(common))
    vertices = [x, y, *common, *(v for path in paths for v in path)]
    are_enough = len(common) + len(paths) >= needed
    are_disjoint = len(set(vertices)) == len(vertices)
    follow_edges = all(v in near[u] for path in paths for u, v in pairwise([x, *path, y]))
    return are_enough and are_disjoint and follow_edges


def _longer_paths(near: Neighbourhoods, x: str, y: str, wanted: int) -> list[Path]:
    """Up to `wanted` disjoint paths that avoid the common neighbours. This is not trusted."""
    before: dict[str, str] = {}  # it has no entry for a vertex that is on no path
    last_vertices: list[str] = []
    while len(last_vertices) < wanted:
        last = _add_a_path(near, x, y, before)
        if last is None:
            break
        last_vertices.append(last)
    paths = [[last] for last in last_vertices]
    for path in paths:
        while before[path[0]] != x:
            path.insert(0, before[path[0]])
    return paths


def _add_a_path(near: Neighbourhoods, x: str, y: str, before: dict[str, str]) -> str | None:
    """Search breadth first for one more path, enter it in `before`, and return its last vertex.

    The new path may step from u into a vertex v of an old one, and take over the rest of that. The
    old path then needs another way on from the vertex before v, so the search goes on from there.
    """
    unseen = near.keys() - (near[x] & near[y]) - {x, y}
    reached_by: dict[str, tuple[str, str]] = {}  # the step (u, v) that brought the search here
    queue = [x]
    for u in queue:
        if y in near[u]:
            _take_the_steps_to(u, reached_by, before)
            return u
        for v in sorted(unseen & near[u]):
            unseen.remove(v)
            goes_on_from = before.get(v, v)
            if goes_on_from != x and goes_on_from not in reached_by:
                reached_by[goes_on_from] = u, v
                queue.append(goes_on_from)
    return None


def _take_the_steps_to(
    u: str, reached_by: dict[str, tuple[str, str]], before: dict[str, str]
) -> None:
    while u in reached_by:
        u, v = reached_by[u]
        before[v] = u
