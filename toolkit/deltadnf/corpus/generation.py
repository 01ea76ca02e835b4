"""From families and seeds to records. The same arguments always give the same records."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

from ..formula.terms import near_matches
from ..support import progress
from ..support.errors import InputError
from ..support.parallel import mapped
from ..support.seeded import SeededRandom
from .family import Specimen
from .records import Origin, Record, id_of, solved
from .suites import catalogue

_SEEDS_PER_SUITE = 1000  # the suite with seed s uses the seeds from 1000·s on
_ORIGINS_IN_A_TASK = 8  # that a worker is given at a time


def origins(
    name: str, parameters: Mapping[str, int], seed: int, count: int, polynomial: bool = False
) -> list[Origin]:
    """A family with `count` seeds from `seed` on, or with none if it has no randomness."""
    families = catalogue(polynomial).families
    if name not in families:
        flag = " --polynomial" if polynomial else ""
        known = near_matches(name, families) or f"; see deltadnf corpus --list{flag}"
        raise InputError(f"there is no family {name!r}{known}")
    family = families[name]
    seeds = range(seed, seed + count) if family.seeded else [None]
    complete = family.parameters(parameters)
    return [Origin(name, complete, each) for each in seeds]


def specimens_of(origin: Origin, polynomial: bool = False) -> Iterator[Specimen]:
    """The family's cases, with terms, names and Δ in an order that no program can count on."""
    family = catalogue(polynomial).families[origin.family]
    rng = SeededRandom(f"{origin.family} {sorted(origin.parameters.items())} {origin.seed}")
    build = partial(family.build, rng) if family.seeded else family.build
    for specimen in build(**origin.parameters):
        order = SeededRandom(id_of(specimen.terms, specimen.shared()))
        terms = [order.shuffled(term) for term in sorted(map(sorted, specimen.terms))]
        terms = order.shuffled(terms)
        delta = order.shuffled(sorted(specimen.shared()))
        yield Specimen(terms, delta, specimen.tags)


def record_of(specimen: Specimen, origin: Origin, polynomial: bool = False) -> Record:
    terms = tuple(map(tuple, specimen.terms))
    return solved(terms, tuple(specimen.shared()), origin, specimen.tags, polynomial)


def records(
    sources: Sequence[Origin], jobs: int = 1, scheduler: str | None = None, polynomial: bool = False
) -> Iterator[Record]:
    """The records of these origins, in order. A case that comes up twice is kept the first time."""
    starts = range(0, len(sources), _ORIGINS_IN_A_TASK)
    tasks = (sources[start : start + _ORIGINS_IN_A_TASK] for start in starts)
    progress.stage("generating cases")
    seen = set[str]()
    batches = mapped(partial(_solve, polynomial), tasks, jobs, scheduler)
    for batch in progress.counted(batches, len(starts), "batches"):
        for record in batch:
            if record.id not in seen:
                seen.add(record.id)
                yield record


def suite_records(
    suite: str, seed: int = 0, jobs: int = 1, scheduler: str | None = None, polynomial: bool = False
) -> Iterator[Record]:
    suites = catalogue(polynomial).suites
    if suite not in suites:
        raise InputError(f"the suite must be one of {', '.join(suites)}, not {suite!r}")
    # A suite may list an origin twice. An origin holds a dict, so its text is the key.
    every: dict[str, Origin] = {}
    for name, parameters, count in suites[suite]:
        for origin in origins(name, parameters, _SEEDS_PER_SUITE * seed, count, polynomial):
            every[repr(origin)] = origin
    return records(list(every.values()), jobs, scheduler, polynomial)


def _solve(polynomial: bool, sources: Iterable[Origin]) -> list[Record]:
    return [
        record_of(specimen, origin, polynomial)
        for origin in sources
        for specimen in specimens_of(origin, polynomial)
    ]
