"""The clause graph as DOT and as SVG. Names are text in both, never markup."""

from collections.abc import Sequence

from ..formula.circuit import Operator
from ..formula.notation import printable
from ..formula.terms import Names
from .canvas import INK, block_colour
from .circle import circle
from .matrix import matrix
from .sketch import Edges, Sketch

_MOST_UNMERGED = 12  # variables; in a larger graph, peers share a node
_MOST_NODES = 24  # nodes that are drawn on a circle
_MOST_EDGES = 60  # edges that are drawn in a circle; more would fill it like a disc


def dot(partition: Sequence[Names], delta: Names, edges: Edges) -> str:
    colour = {x: block_colour(i) for i, block in enumerate(partition) for x in block}

    def quoted(name: str) -> str:
        # Backslashes are doubled first, so that no name looks like the escapes of another.
        distinct = printable(name.replace("\\", "\\\\"))
        text = distinct.replace("\\", "\\\\")
        return '"' + text.replace('"', '\\"') + '"'

    def label(name: str) -> str:  # in a label, Graphviz reads entities such as &lt;
        text = printable(name).replace("\\", "\\\\").replace("&", "&amp;")
        return '"' + text.replace('"', '\\"') + '"'

    lines = ["graph clauses {", "  node [style=filled, fontcolor=white];"]
    lines += [f'  {quoted(x)} [label={label(x)}, fillcolor="{colour[x]}"];' for x in colour]
    lines += [f'  {quoted(x)} [label={label(x)}, fillcolor="{INK}", shape=box];' for x in delta]
    for x, y in edges:
        is_in_a_block = x in colour and y in colour
        look = f'color="{colour[x]}"' if is_in_a_block else "style=dashed, color=gray"
        lines.append(f"  {quoted(x)} -- {quoted(y)} [{look}];")
    return "\n".join([*lines, "}"]) + "\n"


def svg(partition: Sequence[Names], delta: Names, edges: Edges, by: Operator = "and") -> str:
    """A circle if the graph is small once its peers are merged, and otherwise a matrix."""
    variables = len(delta) + sum(map(len, partition))
    sketch = Sketch.of(partition, delta, edges, merge=variables > _MOST_UNMERGED)
    is_small = len(sketch.nodes) <= _MOST_NODES and len(sketch.edges()) <= _MOST_EDGES
    return circle(sketch) if is_small else matrix(sketch, by)
