"""Families of multilinear polynomials over GF(2). Their terms are monomials, and there is no Δ."""

from collections.abc import Iterator
from itertools import combinations, compress, product

from ..formula.terms import variables_of
from ..support.errors import InputError
from ..support.seeded import SeededRandom
from . import name_family, seeded_families
from .family import Formula, Specimen, anonymous, family, letters, multiplied, numbered

_MOST_MONOMIALS = 100_000  # of a product, once it is multiplied out
# The least and the greatest value of each parameter of a product.
_PRODUCT = {"blocks": (1, 16), "terms": (1, 1000), "width": (1, 200)}


def _drawn(rng: SeededRandom, names: list[str], terms: int) -> Formula:
    """Random monomials, each of which has each name with probability ½."""
    monomials = []
    for _ in range(terms):
        monomials.append([x for x in names if rng.below(2)])
    return monomials


def _product(rng: SeededRandom, blocks: int, terms: int, width: int) -> Formula:
    if terms**blocks > _MOST_MONOMIALS:
        raise InputError(f"terms to the power of blocks must be at most {_MOST_MONOMIALS:,}")
    return multiplied([_drawn(rng, numbered(f"b{i}_", width), terms) for i in range(blocks)])


@family("paper")
def paper() -> Iterator[Specimen]:
    """The paper's examples that have no Δ, read as polynomials."""
    yield Specimen(letters("xa xb ya yb"))
    yield Specimen(multiplied([letters("ab ac de"), letters("su sv sw tu tv tw xy xz")]))
    yield Specimen(letters("su sv sw tu tv tw"))
    yield Specimen(letters("xy x"))


@family("shortcuts")
def shortcuts() -> Iterator[Specimen]:
    """The constants, and cases that fool plausible shortcuts."""
    texts_by_tag = {
        "constant": ("", "1", "1 1", "1 1 1", "a a", "a a 1"),
        # As DNFs these would lose their longer terms.
        "absorption": ("1 a", "1 ab", "1 a b ab", "a abc", "a b ab"),
        # Keeping one of two equal monomials, or dropping all of three, gives another answer.
        "cancellation": ("ax ay bx by by", "ax ay bx by by by", "ax ay bx by c c", "ax bx b b"),
        # With x·x = x, line 21 of FindPartition gives a G that leaves a variable out.
        "squares": ("ab ac bc",),
        "pairwise-independent": ("ace adf bcf bde", "1 ab ac bc", "a b c abc"),
        "common-variables": ("abc", "abx aby", "ab abx", "a ax ay axy"),
    }
    for tag, texts in texts_by_tag.items():
        yield from (Specimen(letters(text), tags=[tag]) for text in texts)


@family("all-functions", variables=(0, 4))
def all_functions(variables: int = 3) -> Iterator[Specimen]:
    """Every multilinear polynomial in so many variables."""
    names = "abcd"[:variables]
    monomials = [m for size in range(variables + 1) for m in combinations(names, size)]
    for chosen in product((False, True), repeat=len(monomials)):
        yield Specimen(list(compress(monomials, chosen)))


@family("random", variables=(1, 1000), terms=(1, 10_000))
def random(rng: SeededRandom, variables: int = 5, terms: int = 6) -> Iterator[Specimen]:
    """Monomials drawn independently, so that some may be equal."""
    yield Specimen(_drawn(rng, numbered("x", variables), terms))


@family("planted", **_PRODUCT)
def planted(
    rng: SeededRandom, blocks: int = 2, terms: int = 3, width: int = 3
) -> Iterator[Specimen]:
    """A product of random factors, each of up to `terms` monomials in `width` variables."""
    yield anonymous(rng, Specimen(_product(rng, blocks, terms, width)))


@family("near-miss", **_PRODUCT)
def near_miss(
    rng: SeededRandom, blocks: int = 2, terms: int = 3, width: int = 3
) -> Iterator[Specimen]:
    """A product plus one monomial, which is new or cancels one of the product's."""
    whole = _product(rng, blocks, terms, width)
    present = rng.choice(whole)
    (drawn,) = _drawn(rng, sorted(variables_of(whole)), terms=1)
    extra = rng.choice([present, drawn])
    yield anonymous(rng, Specimen([*whole, extra]))


@family("cancelling", pairs=(1, 10_000))
def cancelling(rng: SeededRandom, pairs: int = 3) -> Iterator[Specimen]:
    """A product among pairs of equal monomials, some with variables that then cancel out."""
    whole = _product(rng, blocks=2, terms=3, width=3)
    names = [*sorted(variables_of(whole)), "idle"]
    pool = whole + _drawn(rng, names, len(whole))
    doubled = [rng.choice(pool) for _ in range(pairs)]
    yield anonymous(rng, Specimen([*whole, *doubled, *doubled]))


@family("wide", variables=(8, 5000))
def wide(rng: SeededRandom, variables: int = 130) -> Iterator[Specimen]:
    """Many variables, to overflow a word: in two factors, and as factors of their own."""
    names = numbered("x", variables)
    half = variables // 2
    first = [names[:half], []]
    second = [names[half::2], names[half + 1 :: 2]]
    whole = multiplied([first, second])
    for monomials in (whole, whole[1:], [names, names[2:]]):
        yield anonymous(rng, Specimen(monomials))


@family("awkward-names")
def awkward_names(rng: SeededRandom) -> Iterator[Specimen]:
    """Names that a careless program confuses, with each other or with twins of its own making."""
    for specimen in name_family.awkward_names.build(rng):
        yield Specimen(specimen.terms, tags=specimen.tags)  # without its Δ
    for twin in ("a'", "a′", "~a", "-a", "+a", "a_"):
        yield Specimen(multiplied([[["a"], []], [[twin], ["b"]]]), tags=["names-twins"])


# `suites` collects every family that this module holds, so this one serves for polynomials too.
many_terms = seeded_families.many_terms
