"""The families by name, and the suites that are made of them."""

from dataclasses import dataclass
from types import ModuleType

from . import fixed_families, name_family, polynomial_families, seeded_families
from .family import Family


def _families_in(*modules: ModuleType) -> dict[str, Family]:
    values = (value for module in modules for value in vars(module).values())
    return {value.name: value for value in values if isinstance(value, Family)}


FAMILIES = _families_in(fixed_families, seeded_families, name_family)

# A family, its parameters, and how many seeds it is run with.
Entry = tuple[str, dict[str, int], int]

_SMOKE: list[Entry] = [
    ("paper", {}, 1),
    ("errata", {}, 1),
    ("shortcuts", {}, 1),
    ("planted", {"shared": 2}, 3),
    ("near-miss", {}, 3),
    ("atom-pairs", {}, 2),
]

# Small and quick for any polynomial implementation. The fuzzer draws from these too.
_VARIED: list[Entry] = [
    *(
        ("random", {"variables": n, "terms": n - 1, "shared": k}, 12)
        for n in (5, 8)
        for k in range(5)
    ),
    *(
        (name, {"blocks": blocks, "terms": terms, "shared": shared}, 8)
        for name in ("planted", "near-miss")
        for blocks, terms in ((2, 3), (2, 5), (3, 3), (4, 2))
        for shared in (0, 2, 4)
    ),
    *(("redundant", {"shared": k}, 20) for k in (0, 2)),
    *(("atom-pairs", {"atoms": k}, 10) for k in (2, 3, 5, 10)),
    *(("chains", {"links": k}, 8) for k in (2, 4, 8)),
    *(("read-once", {"variables": n}, 20) for n in (6, 11)),
    *(("voting", {"players": n}, 15) for n in (5, 7)),
    ("awkward-names", {}, 1),
    *(("many-blocks", {"blocks": k}, 1) for k in (12, 70)),
    *(("wide", {"variables": n}, 2) for n in (17, 33, 65, 72, 140)),
]

_DEFAULT: list[Entry] = [
    *_SMOKE,
    ("degenerate", {}, 1),
    ("all-functions", {"variables": 4}, 1),
    *(("threshold", {"variables": n, "needed": k}, 1) for n in (4, 5, 7) for k in range(1, n + 1)),
    *_VARIED,
    ("atom-pairs", {"atoms": 70}, 2),
    ("redundant", {"shared": 0, "extra": 2000}, 1),
    ("many-blocks", {"blocks": 300}, 1),
    ("wide", {"variables": 300}, 1),
    *(("many-terms", {"side": n}, 1) for n in (6, 9, 16, 17, 33)),
    *((name, {"blocks": 4, "terms": 4, "width": 6}, 1) for name in ("planted", "near-miss")),
    *((name, {"terms": 12, "width": 8, "shared": 3}, 2) for name in ("planted", "near-miss")),
]

_LARGE: list[Entry] = [
    *_DEFAULT,
    ("all-functions", {"variables": 5}, 1),
    *((name, parameters, 10 * seeds) for name, parameters, seeds in _VARIED),
    *(
        (name, {"blocks": blocks, "terms": terms, "width": 14, "shared": shared}, 2)
        for name in ("planted", "near-miss")
        for blocks, terms in ((2, 30), (3, 20), (6, 5))
        for shared in (0, 8, 16)
    ),
    ("atom-pairs", {"atoms": 300}, 2),
    ("chains", {"links": 70}, 1),
    ("many-blocks", {"blocks": 1100}, 1),
    ("many-terms", {"side": 257}, 1),
    ("random", {"variables": 300, "terms": 2000, "shared": 20}, 2),
    ("read-once", {"variables": 30}, 10),
    ("threshold", {"variables": 16, "needed": 8}, 1),
    ("voting", {"players": 16}, 5),
    ("wide", {"variables": 1100}, 1),
]

SUITES = {"smoke": _SMOKE, "default": _DEFAULT, "large": _LARGE}

_POLYNOMIAL_SMOKE: list[Entry] = [
    ("paper", {}, 1),
    ("shortcuts", {}, 1),
    *((name, {}, 3) for name in ("planted", "near-miss", "cancelling")),
]

_POLYNOMIAL_VARIED: list[Entry] = [
    *(("random", {"variables": n, "terms": k}, 12) for n in (4, 7) for k in (3, 6, 12)),
    *(
        (name, {"blocks": blocks, "terms": terms, "width": width}, 12)
        for name in ("planted", "near-miss")
        for blocks, terms, width in ((2, 3, 3), (2, 5, 4), (3, 3, 2), (4, 2, 2))
    ),
    *(("cancelling", {"pairs": k}, 15) for k in (1, 5)),
    ("awkward-names", {}, 1),
    *(("wide", {"variables": n}, 1) for n in (17, 33, 65)),
]

_POLYNOMIAL_DEFAULT: list[Entry] = [
    *_POLYNOMIAL_SMOKE,
    ("all-functions", {"variables": 3}, 1),
    *_POLYNOMIAL_VARIED,
    ("wide", {"variables": 140}, 1),
    *(("many-terms", {"side": n}, 1) for n in (6, 17)),
    *((name, {"blocks": 4, "terms": 4, "width": 4}, 1) for name in ("planted", "near-miss")),
]

_POLYNOMIAL_LARGE: list[Entry] = [
    *_POLYNOMIAL_DEFAULT,
    *((name, parameters, 10 * seeds) for name, parameters, seeds in _POLYNOMIAL_VARIED),
    *(
        (name, {"blocks": blocks, "terms": terms, "width": 10}, 2)
        for name in ("planted", "near-miss")
        for blocks, terms in ((2, 100), (3, 20), (6, 4))
    ),
    ("many-terms", {"side": 65}, 1),
    ("random", {"variables": 100, "terms": 2000}, 2),
    ("wide", {"variables": 1100}, 1),
]


@dataclass(frozen=True)
class Catalogue:
    """The cases that there are of one kind. The fuzzer draws from `fuzzed`."""

    families: dict[str, Family]
    suites: dict[str, list[Entry]]
    fuzzed: list[Entry]


_OF_DNFS = Catalogue(
    FAMILIES,
    SUITES,
    [*_VARIED, ("degenerate", {}, 1), ("all-functions", {}, 1), ("shortcuts", {}, 1)],
)
_OF_POLYNOMIALS = Catalogue(
    _families_in(polynomial_families),
    {"smoke": _POLYNOMIAL_SMOKE, "default": _POLYNOMIAL_DEFAULT, "large": _POLYNOMIAL_LARGE},
    [*_POLYNOMIAL_VARIED, ("all-functions", {}, 1), ("shortcuts", {}, 1)],
)


def catalogue(polynomial: bool) -> Catalogue:
    return _OF_POLYNOMIALS if polynomial else _OF_DNFS
