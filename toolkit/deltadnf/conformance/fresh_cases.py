"""The cases that the fuzzer draws. Each depends on the seed and its own number alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..corpus.generation import origins, record_of, specimens_of
from ..corpus.records import FACTS, Record
from ..corpus.suites import Entry, catalogue
from ..formula.terms import near_matches
from ..support.errors import InputError
from ..support.seeded import SeededRandom

_DRAWS = 2000  # for one case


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
        known = {f"tag:{tag}" for tag in FACTS.union(*tags_of)}
        for entry in only:
            if entry not in known:
                offer = near_matches(entry, known) or "; fuzz takes tag:NAME, and no id"
                raise InputError(f"--only {entry} matches no case{offer}")
        tags = frozenset(entry.removeprefix("tag:") for entry in only)
        sources = [
            source
            for source, its_tags in zip(every, tags_of, strict=True)
            if tags & its_tags or (tags & FACTS and source in usual)
        ]
        return FreshCases(seed, polynomial, sources, tags)

    def case(self, number: int) -> Record:
        rng = SeededRandom(f"fuzz {self.seed} {number}")
        for _ in range(_DRAWS):
            name, parameters, _seeds = rng.choice(self.sources)
            (origin,) = origins(name, parameters, rng.below(1 << 48), 1, self.polynomial)
            specimen = rng.choice(list(specimens_of(origin, self.polynomial)))
            if not self.tags or self.tags & {name, *specimen.tags, *FACTS}:
                record = record_of(specimen, origin, self.polynomial)
                if not self.tags or self.tags.intersection(record.tags):
                    return record
        raise InputError(f"no case with the tag {min(self.tags)} came up in {_DRAWS:,} draws")


def _tags_of(source: Entry, polynomial: bool) -> set[str]:
    name, parameters, _ = source
    (origin,) = origins(name, parameters, seed=0, count=1, polynomial=polynomial)
    return {name}.union(*(specimen.tags for specimen in specimens_of(origin, polynomial)))
