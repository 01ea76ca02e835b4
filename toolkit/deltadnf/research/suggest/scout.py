"""Finding some Δ early. Until it ends, the search for a smallest Δ has only a lower bound."""

from ...support.seeded import SeededRandom
from ..graph.known_graph import KnownGraph


class Scout:
    """All the neighbours of a variable, without its peers, split it from the other variables.

    The scout adds to a graph of its own, so the search goes the same way with it as without.
    """

    def __init__(self, searched: KnownGraph) -> None:
        self.searched = searched
        self.graph = KnownGraph(searched.prepared)
        self._taken = 0  # how many clauses of `searched` have been copied to `graph`
        self._rng = SeededRandom(0)

    def first_cut(self) -> int | None:
        """Some Δ that splits the formula, if there is any."""
        self._catch_up()
        near = self.graph.near
        for x in sorted(near, key=lambda x: near[x].bit_count()):
            self.graph.guess_at(x, self._rng)
            cut = self.cut_round(x, below=len(near))
            if cut is not None:
                return cut
        return None

    def cut_round(self, x: int, below: int) -> int | None:
        """The Δ that splits x off, if there is one and it has fewer members than `below`."""
        self._catch_up()
        graph = self.graph
        while graph.far_from(x):
            cut = graph.near[x] & ~graph.peers_of(x)
            if cut.bit_count() >= below:
                return None
            if not graph.finds_neighbour(x, self._rng):
                return cut
        return None

    def _catch_up(self) -> None:
        for clause in self.searched.clauses[self._taken :]:
            self.graph.add(clause)
        self._taken = len(self.searched.clauses)
