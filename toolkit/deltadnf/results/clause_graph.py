"""The result of `graph`."""

from dataclasses import dataclass

from ..formula.terms import Names
from ..pictures import drawing
from .checked import Checked


@dataclass(frozen=True, eq=False)
class ClauseGraph(Checked):
    """Two variables are joined when a prime clause holds both. Without Δ, the blocks remain."""

    variables: Names
    edges: tuple[tuple[str, str], ...]
    delta: Names
    partition: tuple[Names, ...]

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf graph --json` prints."""
        return {
            "variables": list(self.variables),
            "edges": list(map(list, self.edges)),
            "delta": list(self.delta),
            "partition": list(map(list, self.partition)),
            **self._standing(),
        }

    def to_dot(self) -> str:
        """The graph in Graphviz's language."""
        return drawing.dot(self.partition, self.delta, self.edges)

    def to_svg(self) -> str:
        """A picture, with a colour for each block and Δ apart. A large graph is a matrix."""
        return drawing.svg(self.partition, self.delta, self.edges)

    def _repr_svg_(self) -> str:
        return self.to_svg()
