"""The cases that the fuzzer draws. Each depends on the seed and its own number alone."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..corpus.generation import origins, record_of, specimens_of
from ..corpus.records import FACTS, Record
from ..corpus.suites import Entry, catalogue
from ..formula.terms import near_matches
from ..support.errors import InputError
from ..support.seeded import SeededRandom

_DRAWS = 2000  # the most tries at one case that has a wanted tag
_FAMILY_SEEDS = 1 << 48  # a family's seed is drawn from the numbers below this


@dataclass(frozen=True)
class FreshCases:
    seed: int
    polynomial: bool
    sources: Sequence[Entry]
    tags: frozenset[str] = frozenset()  # each case has one of these, if there are any

    @staticmethod
    def of(seed: int, only: Sequence[str], polynomial: bool) -> FreshCases:
        usual = catalogue(polynomial).fuzzed
        if not only:
            return FreshCases(seed, polynomial, usual)
        others = sorted(catalogue(polynomial).families.keys() - {name for name, _, _ in usual})
        every: list[Entry] = [*usual, *((name, {}, 1) for name in others)]
        tags_of = [_tags_of(source, polynomial) for source in every]
        tags = _wanted_tags(only, FACTS.union(*tags_of))
        # A fact is known only once a case is solved, so any usual source may give it.
        wants_a_fact = not tags.isdisjoint(FACTS)
        sources = [
            source
            for source, its_tags in zip(every, tags_of, strict=True)
            if tags & its_tags or (wants_a_fact and source in usual)
        ]
        return FreshCases(seed, polynomial, sources, tags)

    def case(self, number: int) -> Record:
        rng = SeededRandom(f"fuzz {self.seed} {number}")
        for _ in range(_DRAWS):
            name, parameters, _seeds = rng.choice(self.sources)
            (origin,) = origins(name, parameters, rng.below(_FAMILY_SEEDS), 1, self.polynomial)
            specimen = rng.choice(list(specimens_of(origin, self.polynomial)))
            possible_tags = {name, *specimen.tags, *FACTS}
            if self._accepts(possible_tags):
                record = record_of(specimen, origin, self.polynomial)
                if self._accepts(record.tags):
                    return record
        raise InputError(f"no case with the tag {min(self.tags)} came up in {_DRAWS:,} draws")

    def _accepts(self, tags: Iterable[str]) -> bool:
        return not self.tags or not self.tags.isdisjoint(tags)


def _wanted_tags(only: Sequence[str], known_tags: Iterable[str]) -> frozenset[str]:
    known = {f"tag:{tag}" for tag in known_tags}
    for entry in only:
        if entry not in known:
            offer = near_matches(entry, known) or "; fuzz takes tag:NAME, and no id"
            raise InputError(f"--only {entry} matches no case{offer}")
    return frozenset(entry.removeprefix("tag:") for entry in only)


def _tags_of(source: Entry, polynomial: bool) -> set[str]:
    name, parameters, _ = source
    (origin,) = origins(name, parameters, seed=0, count=1, polynomial=polynomial)
    return {name}.union(*(specimen.tags for specimen in specimens_of(origin, polynomial)))
