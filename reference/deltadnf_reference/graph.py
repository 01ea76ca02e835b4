"""The undirected graph of AlignPartitions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from .dnf import Variables


@dataclass(frozen=True)
class Graph:
    """A graph whose vertices are variables."""

    vertices: Variables
    edges: frozenset[tuple[str, str]]

    def add(self, edges: Iterable[tuple[str, str]]) -> Graph:
        """This graph with more edges."""
        return Graph(self.vertices, self.edges.union(edges))

    def connected_components(self) -> frozenset[Variables]:
        """The vertex sets of the connected components."""
        component = {x: frozenset({x}) for x in self.vertices}
        for x, y in self.edges:
            joined = component[x] | component[y]
            for z in joined:
                component[z] = joined
        return frozenset(component.values())
