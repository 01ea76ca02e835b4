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
                self._offer(0, scope)
                return
            scout = Scout(scope)
            self._scouts[scope] = scout
            cut = scout.first_cut()
            if cut is not None:
                self._offer(cut, scout.graph)
                return

    def smallest(self) -> Names | None:
        cuts = []
        for scope in self.scopes:
            watcher = Watcher(partial(self._probed, scope), partial(self._bounded, scope))
            cut = scope.smallest_delta(watcher)
            if cut is not None:
                cuts.append((cut, scope))
                self._offer(cut, scope)
            else:
                self._bounds.pop(scope)
        if not cuts:
            return None
        cut, scope = min(cuts, key=lambda option: option[0].bit_count())
        return scope.named(next(scope.equals_of(cut)))

    def _probed(self, scope: KnownGraph, x: int) -> None:
        """If scouting has found a Δ, see whether the neighbours of x make a smaller one."""
        if not self._scouts or self.best is None:
            return
        if scope not in self._scouts:
            self._scouts[scope] = Scout(scope)
        scout = self._scouts[scope]
        cut = scout.cut_round(x, below=len(self.best.delta))
        if cut is not None:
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
