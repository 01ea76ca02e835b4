"""The best Δ so far, while the search for a smallest one only raises a bound from below."""

from ...support.seeded import SeededRandom
from ..graph.known_graph import KnownGraph


class Scout:
    """All the neighbours of a variable, without its peers, split it from the other variables.

    The scout adds to a graph of its own, so the search goes the same way with it as without.
    """

    def __init__(self, searched: KnownGraph) -> None:
        self.searched, self.graph = searched, KnownGraph(searched.prepared)
        self._taken, self._rng = 0, SeededRandom(0)

    def first_cut(self) -> int | None:
        """Some Δ that splits the formula, if there is any."""
        self._catch_up()
        near = self.graph.near
        for x in sorted(near, key=lambda x: near[x].bit_count()):
            self.graph.guess_at(x, self._rng)
            if (cut := self.cut_round(x, len(near))) is not None:
                return cut
        return None

    def cut_round(self, x: int, below: int) -> int | None:
        """The Δ that splits x off, if there is one and it has fewer members than `below`."""
        self._catch_up()
        graph = self.graph
        while graph.far_from(x) and (cut := graph.near[x] & ~graph.peers_of(x)).bit_count() < below:
            if not graph.finds_neighbour(x, self._rng):
                return cut
        return None

    def _catch_up(self) -> None:
        for clause in self.searched.clauses[self._taken :]:
            self.graph.add(clause)
        self._taken = len(self.searched.clauses)
