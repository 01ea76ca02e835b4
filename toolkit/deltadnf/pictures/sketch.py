"""What a picture of the clause graph shows: its nodes, block by block, with peers merged.

Peers are variables with the same neighbours, apart from each other. Those of a clause graph are
many: all the events under one gate, for example. Merging them loses no edge.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..formula.notation import count_of, printable
from ..formula.ordering import natural_key, natural_names, natural_sets
from ..formula.terms import Names
from .canvas import INK, block_colour

Edges = Sequence[tuple[str, str]]

_LONGEST_LABEL = 24  # characters, for several names
_MOST_SINGLES = 3  # blocks of one variable that each get a colour
_SINGLES = "#7a5c3e"


@dataclass(frozen=True)
class Node:
    """One variable, or peers. Either all of them are `joined` to each other, or none are."""

    names: Names
    joined: bool

    @property
    def is_abridged(self) -> bool:
        return len(self.names) > 1 and len(", ".join(self.names)) > _LONGEST_LABEL

    @property
    def short_label(self) -> str:
        return printable(self.names[0]) + f" +{len(self.names) - 1:,}" * (len(self.names) > 1)

    @property
    def label(self) -> str:
        return self.short_label if self.is_abridged else printable(", ".join(self.names))


@dataclass(frozen=True)
class Band:
    """Nodes that stand together: a block, all the blocks of one variable, or Δ."""

    nodes: tuple[Node, ...]
    colour: str
    caption: str
    is_delta: bool = False


@dataclass(frozen=True)
class Sketch:
    """`near` has, for each of the `nodes`, the positions of its neighbours."""

    bands: tuple[Band, ...]
    nodes: tuple[Node, ...]
    near: tuple[frozenset[int], ...]
    blocks: int

    @staticmethod
    def of(partition: Sequence[Names], delta: Names, edges: Edges, merge: bool) -> "Sketch":
        near = defaultdict[str, set[str]](set)
        for x, y in edges:
            near[x].add(y)
            near[y].add(x)

        def nodes_of(names: Sequence[str]) -> tuple[Node, ...]:
            ordered = natural_names(names)
            return _peers(ordered, near) if merge else tuple(Node((x,), True) for x in ordered)

        singles = [block[0] for block in partition if len(block) == 1]
        pooled = merge and len(singles) > _MOST_SINGLES
        blocks = natural_sets([block for block in partition if len(block) > 1 or not pooled])
        bands = [
            Band(nodes_of(block), block_colour(i), f"block of {count_of(len(block), 'variable')}")
            for i, block in enumerate(blocks)
        ]
        if pooled:
            bands.append(
                Band(nodes_of(singles), _SINGLES, f"{len(singles):,} blocks of 1 variable")
            )
        if delta:
            caption = f"Δ, {count_of(len(delta), 'variable')}"
            bands.append(Band(nodes_of(delta), INK, caption, is_delta=True))
        nodes = tuple(node for band in bands for node in band.nodes)
        place = {x: i for i, node in enumerate(nodes) for x in node.names}
        merged = (frozenset(map(place.__getitem__, near[node.names[0]])) for node in nodes)
        neighbours = tuple(others - {i} for i, others in enumerate(merged))
        return Sketch(tuple(bands), nodes, neighbours, len(partition))

    @property
    def has_peers(self) -> bool:
        return any(len(node.names) > 1 for node in self.nodes)

    def edges(self) -> list[tuple[int, int]]:
        return [(i, j) for i, others in enumerate(self.near) for j in sorted(others) if i < j]

    def key(self) -> Iterator[list[str]]:
        """For each label that leaves names out, the words that list them."""
        for node in self.nodes:
            if node.is_abridged:
                *most, last = map(printable, node.names)
                yield [f"{node.short_label}:", *(f"{name}," for name in most), last]


def _peers(names: Names, near: Mapping[str, set[str]]) -> tuple[Node, ...]:
    """No variable has peers of both kinds, so those with no joined peer are left for the other."""
    joined, apart = (defaultdict[frozenset[str], list[str]](list) for _ in range(2))
    for x in names:
        joined[frozenset({x, *near[x]})].append(x)
    for x, *others in joined.values():
        if not others:
            apart[frozenset(near[x])].append(x)
    nodes = [Node(tuple(peers), True) for peers in joined.values() if len(peers) > 1]
    nodes += [Node(tuple(peers), len(peers) == 1) for peers in apart.values()]
    return tuple(sorted(nodes, key=lambda node: natural_key(node.names[0])))
