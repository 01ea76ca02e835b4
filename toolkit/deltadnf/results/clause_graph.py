"""The result of `graph`."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..formula.circuit import Operator
from ..formula.notation import count_of, printed_delta
from ..formula.terms import Names
from ..layout.screen import HINT, Screen
from ..layout.summaries import Block, block_lines
from ..layout.verdicts import BY
from ..pictures import drawing
from .checked import Checked


@dataclass(frozen=True, eq=False, repr=False)
class ClauseGraph(Checked):
    """Two variables are joined when a prime clause holds both. Without Δ, the blocks remain.

    For splits `by` "or", a minimal term takes the place of a prime clause.
    """

    variables: Names
    edges: tuple[tuple[str, str], ...]
    delta: Names
    partition: tuple[Names, ...]
    by: Operator = field(default="and", kw_only=True)

    _comment = "// "

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf graph --json` prints."""
        return {
            "by": self.by,
            "variables": list(self.variables),
            "edges": list(map(list, self.edges)),
            "delta": list(self.delta),
            "partition": list(map(list, self.partition)),
            **self._standing(),
        }

    def _lines(self, screen: Screen) -> Iterator[str]:
        """All but the graph is a comment, so that Graphviz reads the text."""
        yield from self._graph_lines(screen)
        yield f"// {self._last_line()}"

    def _graph_lines(self, screen: Screen) -> list[str]:
        if screen.could_hold(len(self.edges)):
            dot = self.to_dot().splitlines()
            if screen.holds(dot):
                return dot
        return [f"// {line}" for line in self._summary(screen)]

    def _summary(self, screen: Screen) -> Iterator[str]:
        place = {name: i for i, block in enumerate(self.partition) for name in block}
        inside = Counter(place[x] for x, y in self.edges if x in place and y in place)
        blocks = [Block(block, inside[i]) for i, block in enumerate(self.partition)]
        yield f"The graph has {count_of(len(blocks), 'block')} with {printed_delta(self.delta)}:"
        yield from block_lines(blocks, "edge", screen)
        yield f"This is a summary; {HINT} --svg FILE draws it."

    def _last_line(self) -> str:
        return f"{self._gist()}. {self._verdict_line('every edge is there, and no other')}"

    def _gist(self) -> str:
        edges = count_of(len(self.edges), "edge") + BY[self.by]
        return f"{count_of(len(self.variables), 'variable')}, {edges}"

    def to_dot(self) -> str:
        """The graph in Graphviz's language."""
        return drawing.dot(self.partition, self.delta, self.edges)

    def to_svg(self) -> str:
        """A picture, with a colour for each block and Δ apart. A large graph is a matrix."""
        return drawing.svg(self.partition, self.delta, self.edges, self.by)

    def _repr_svg_(self) -> str:
        return self.to_svg()
