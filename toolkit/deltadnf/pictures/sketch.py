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
_SINGLES = "#7a5c3e"  # the colour that they share if there are more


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
        first = printable(self.names[0])
        others = len(self.names) - 1
        return f"{first} +{others:,}" if others else first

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

        bands = _bands(partition, delta, near, merge)
        nodes = tuple(node for band in bands for node in band.nodes)
        place = {x: i for i, node in enumerate(nodes) for x in node.names}
        neighbours = []
        for i, node in enumerate(nodes):
            # Peers have the same neighbours, so the first name stands for them all.
            places = frozenset(map(place.__getitem__, near[node.names[0]]))
            neighbours.append(places - {i})
        return Sketch(bands, nodes, tuple(neighbours), len(partition))

    @property
    def has_peers(self) -> bool:
        return any(len(node.names) > 1 for node in self.nodes)

    def band_of_each_node(self) -> list[Band]:
        return [band for band in self.bands for _ in band.nodes]

    def edges(self) -> list[tuple[int, int]]:
        return [(i, j) for i, others in enumerate(self.near) for j in sorted(others) if i < j]

    def key(self) -> Iterator[list[str]]:
        """For each label that leaves names out, the words that list them."""
        for node in self.nodes:
            if node.is_abridged:
                *most, last = map(printable, node.names)
                yield [f"{node.short_label}:", *(f"{name}," for name in most), last]


def _bands(
    partition: Sequence[Names], delta: Names, near: Mapping[str, set[str]], merge: bool
) -> tuple[Band, ...]:
    """The blocks, then the blocks of one variable if they are pooled, and then Δ."""

    def nodes_of(names: Sequence[str]) -> tuple[Node, ...]:
        ordered = natural_names(names)
        if merge:
            return _peers(ordered, near)
        return tuple(Node((x,), joined=True) for x in ordered)

    singles = [block[0] for block in partition if len(block) == 1]
    pooled = merge and len(singles) > _MOST_SINGLES
    blocks = natural_sets([block for block in partition if len(block) > 1 or not pooled])
    bands = [
        Band(nodes_of(block), block_colour(i), f"block of {count_of(len(block), 'variable')}")
        for i, block in enumerate(blocks)
    ]
    if pooled:
        bands.append(Band(nodes_of(singles), _SINGLES, f"{len(singles):,} blocks of 1 variable"))
    if delta:
        caption = f"Δ, {count_of(len(delta), 'variable')}"
        bands.append(Band(nodes_of(delta), INK, caption, is_delta=True))
    return tuple(bands)


def _peers(names: Names, near: Mapping[str, set[str]]) -> tuple[Node, ...]:
    """A node for each class of peers.

    Peers that are joined have the same neighbours once each is counted among its own. No variable
    has both a peer that it is joined to and one that it is not, so only the variables with no
    joined peer are then grouped by their neighbours alone.
    """
    joined = defaultdict[frozenset[str], list[str]](list)
    for x in names:
        joined[frozenset({x, *near[x]})].append(x)
    apart = defaultdict[frozenset[str], list[str]](list)
    for x, *others in joined.values():
        if not others:
            apart[frozenset(near[x])].append(x)
    nodes = [Node(tuple(peers), joined=True) for peers in joined.values() if len(peers) > 1]
    nodes += [Node(tuple(peers), joined=len(peers) == 1) for peers in apart.values()]
    return tuple(sorted(nodes, key=lambda node: natural_key(node.names[0])))
