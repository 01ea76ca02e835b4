"""The gates of an input by their names. No verdict rests on these."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass

from .circuit import Circuit, Node, below, position


@dataclass(frozen=True, eq=False, repr=False)
class NamedGates:
    """`circuit` is the formula once more, with each named gate as a gate of its own.

    `places` has the position of every named gate among all the input's `nodes`, whether or not it
    feeds the top. `renamed` has `~x` for each x that the formula knows by that name.
    """

    circuit: Circuit
    nodes: Sequence[Node]
    places: Mapping[str, int]
    renamed: Mapping[str, str]

    def variables_under(self, gate: str) -> set[str]:
        leaves = (self.nodes[i] for i in below(self.nodes, self.places[gate]))
        return {self.renamed.get(x, x) for x in leaves if isinstance(x, str)}

    def apart_from(self, variables: Set[str]) -> set[str]:
        """The gates that have variables under them, but none of these."""
        above_any = set[int]()
        above_these = set[int]()
        for i, node in enumerate(self.nodes):
            if isinstance(node, str):
                above_any.add(i)
                if self.renamed.get(node, node) in variables:
                    above_these.add(i)
                continue
            inputs = set(map(position, node.inputs))
            if inputs & above_any:
                above_any.add(i)
            if inputs & above_these:
                above_these.add(i)
        apart = above_any - above_these
        return {name for name, i in self.places.items() if i in apart}
