"""The search for a smallest Δ, and how far it has come."""

from dataclasses import dataclass
from functools import partial

from ...formula.terms import Names
from ...support import progress
from ..graph.known_graph import KnownGraph, Watcher
from .scout import Scout


@dataclass(frozen=True)
class Candidate:
    """A Δ that splits, and prime clauses that were met on the way to it."""

    delta: Names
    graph: KnownGraph


class DeltaSearch:
    """Looks for a Δ that splits any one of the `scopes`. It may be stopped at any moment."""

    def __init__(self, scopes: list[KnownGraph]) -> None:
        self.scopes = scopes
        self.best: Candidate | None = None
        self._scouts: dict[KnownGraph, Scout] = {}
        self._bounds = dict.fromkeys(scopes, 0)

    @property
    def at_least(self) -> int:
        """No smaller Δ splits a scope, if the engine is right."""
        return min(self._bounds.values(), default=0)

    def scout(self) -> None:
        """Find some Δ at once, if there is any, and from now on look out for better ones."""
        progress.stage("searching for a first Δ")
        for scope in self.scopes:
            if len(scope.decomposed(0)) > 1:
                return self._offer(0, scope)
            scout = self._scouts[scope] = Scout(scope)
            if (cut := scout.first_cut()) is not None:
                return self._offer(cut, scout.graph)

    def smallest(self) -> Names | None:
        cuts = []
        for scope in self.scopes:
            watcher = Watcher(partial(self._probed, scope), partial(self._bounded, scope))
            if (cut := scope.smallest_delta(watcher)) is not None:
                cuts.append((cut, scope))
                self._offer(cut, scope)
            else:
                self._bounds.pop(scope)
        if not cuts:
            return None
        cut, scope = min(cuts, key=lambda option: option[0].bit_count())
        return scope.named(next(scope.equals_of(cut)))

    def _probed(self, scope: KnownGraph, x: int) -> None:
        if self._scouts and self.best is not None:
            scout = self._scouts[scope] = self._scouts.get(scope) or Scout(scope)
            if (cut := scout.cut_round(x, len(self.best.delta))) is not None:
                self._offer(cut, scout.graph)

    def _bounded(self, scope: KnownGraph, size: int) -> None:
        self._bounds[scope] = size
        self._show(size)

    def _offer(self, cut: int, graph: KnownGraph) -> None:
        if self.best is None or cut.bit_count() < len(self.best.delta):
            self.best = Candidate(graph.named(cut), graph)
            self._show(self.at_least)

    def _show(self, at_least: int) -> None:
        best = "" if self.best is None else f", best so far {len(self.best.delta):,}"
        progress.stage(f"searching for Δ: at least {at_least:,}{best}")
