"""Lemmas with hints: the clauses that unit propagation uses to derive each, as in LRAT."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from ..check_certificate import Lemma, Literals
from ..support.errors import VerificationError


class Derivation:
    """A CNF and the lemmas that follow it. Clauses are numbered from 1."""

    def __init__(self, cnf: Sequence[Literals]) -> None:
        self.clauses: list[Literals] = [[], *cnf]
        self._hints: dict[int, list[int]] = {}
        self._given = len(cnf)

    def add(self, lemma: Literals, hints: list[int]) -> int:
        self._hints[len(self.clauses)] = hints
        self.clauses.append(lemma)
        return len(self.clauses) - 1

    def trimmed(self) -> list[Lemma]:
        """The last lemma and those that it rests on, numbered afresh."""
        needed = {len(self.clauses) - 1}
        for number in reversed(self._hints):
            if number in needed:
                needed.update(self._hints[number])
        kept = [number for number in self._hints if number in needed]
        moved = {old: new for new, old in enumerate(kept, self._given + 1)}
        return [(self.clauses[n], [moved.get(h, h) for h in self._hints[n]]) for n in kept]


def follow_drup(
    derivation: Derivation, used: Iterable[int], drup: Iterable[str], check_time: Callable[[], None]
) -> None:
    """Add the lemmas of a solver's refutation of the `used` clauses, up to the empty one."""
    propagator = _Propagator(derivation)
    for number in used:
        check_time()
        if propagator.refuted_with(number):
            return
    for line in drup:
        check_time()
        literals = [int(word) for word in line.removeprefix("d").split()[:-1]]
        if line.startswith("d"):
            propagator.forget(literals)
            continue
        lemma = propagator.derived(literals)
        if lemma is not None and propagator.refuted_with(lemma):
            return
    raise VerificationError("the solver's refutation is incomplete, which is a bug in deltadnf")


class _Propagator:
    """Unit propagation with two watched literals.

    Between calls nothing is assumed, and each true literal has a unit clause as its reason.
    """

    def __init__(self, derivation: Derivation) -> None:
        self._derivation = derivation
        self._reason: dict[int, int] = {}  # for each true literal; 0 if it is only assumed
        self._live: dict[int, Literals] = {}  # the first two literals are the watched ones
        self._watching = defaultdict[int, list[int]](list)
        self._lemmas: dict[frozenset[int], int] = {}

    def refuted_with(self, number: int) -> bool:
        """Take a clause in. If that leads to a conflict, derive the empty clause."""
        reason = self._reason
        clause = dict.fromkeys(self._derivation.clauses[number])  # in order, with no repeats
        if any(x in reason for x in clause):
            return False
        left = [x for x in clause if -x not in reason]
        if len(left) > 1:
            self._live[number] = left
            self._watching[left[0]].append(number)
            self._watching[left[1]].append(number)
            return False
        trail = left  # at most one literal, to which propagation adds those that follow
        reason.update(dict.fromkeys(trail, number))
        conflict = self._propagate(trail) if trail else number
        for x in trail:  # each becomes a unit clause, so that later hints need not derive it again
            others = [reason[-y] for y in self._derivation.clauses[reason[x]] if y != x]
            if others:
                reason[x] = self._derivation.add([x], [*others, reason[x]])
        if conflict:
            self._derivation.add([], self._hints(conflict, {}))
        return bool(conflict)

    def derived(self, lemma: Literals) -> int | None:
        """The number of the lemma, or of a part of it. None if a unit clause makes it needless."""
        reason = self._reason
        if any(x in reason for x in lemma):
            return None
        trail = [-x for x in dict.fromkeys(lemma) if -x not in reason]
        reason.update(dict.fromkeys(trail, 0))
        conflict = self._propagate(trail)
        if not conflict:
            raise VerificationError("a solver's lemma does not follow, which is a bug in deltadnf")
        hints = self._hints(conflict, {x: i for i, x in enumerate(trail)})
        assumed = [-x for x in trail if reason[x] == 0]
        for x in trail:
            del reason[x]
        number = self._derivation.add(assumed, hints)
        self._lemmas[frozenset(lemma)] = number
        return number

    def forget(self, lemma: Literals) -> None:
        number = self._lemmas.pop(frozenset(lemma), None)
        if number is not None:
            self._live.pop(number, None)

    def _propagate(self, trail: Literals) -> int:
        """Extend the trail of true literals. The number of a clause that turns false, or 0."""
        # This loop is written for speed: it stays in one function, with local names.
        reason = self._reason
        live = self._live
        watching = self._watching
        for true in trail:
            waiting = iter(watching[-true])
            staying: list[int] = []  # the clauses that go on watching the false literal
            watching[-true] = staying
            for number in waiting:
                clause = live.get(number)
                if clause is None:  # it was forgotten
                    continue
                if clause[0] == -true:
                    clause[0], clause[1] = clause[1], -true
                other = clause[0]
                if other in reason:
                    staying.append(number)
                    continue
                for i in range(2, len(clause)):
                    if -clause[i] not in reason:
                        clause[1], clause[i] = clause[i], -true
                        watching[clause[1]].append(number)
                        break
                else:
                    staying.append(number)
                    if -other in reason:
                        staying += waiting
                        return number
                    reason[other] = number
                    trail.append(other)
        return 0

    def _hints(self, conflict: int, place: dict[int, int]) -> list[int]:
        """The reasons for a conflict: unit clauses, and then those of the trail in its order."""
        found: dict[int, int] = {}
        work = [conflict]
        while work:
            for x in self._derivation.clauses[work.pop()]:
                if -x in found:
                    continue
                number = self._reason.get(-x)
                if number:  # an assumed literal has no reason
                    found[-x] = number
                    work.append(number)
        return [*(found[x] for x in sorted(found, key=lambda x: place.get(x, -1))), conflict]
