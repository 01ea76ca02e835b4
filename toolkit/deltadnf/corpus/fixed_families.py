"""Families that are the same for every seed."""

from collections.abc import Iterator
from itertools import combinations

from ..formula.terms import variables_of
from ..research.census.monotone import classes, minimal_terms
from .family import Formula, Specimen, family, letters, multiplied, numbered


def _under_every_delta(terms: Formula) -> Iterator[Specimen]:
    names = sorted(variables_of(terms))
    for size in range(len(names) + 1):
        yield from (Specimen(terms, delta) for delta in combinations(names, size))


@family("paper")
def paper() -> Iterator[Specimen]:
    """The worked examples of the paper."""
    yield Specimen(letters("xa xb ya yb"))
    second = [t.split() for t in ("x a d1", "x b d1 d2", "y a d1 d2", "y b d2")]
    yield from (Specimen(second, delta) for delta in ([], ["d1"], ["d1", "d2"]))
    yield Specimen(multiplied([letters("ab ac de"), letters("su sv sw tu tv tw xy xz")]))
    yield Specimen(letters("su sv sw tu tv tw"))
    yield Specimen(letters("xy x"))


@family("errata")
def errata() -> Iterator[Specimen]:
    """Cases on which an error in the paper, or a wrong reading of an ambiguity, shows."""
    for number, text, delta in (
        (1, "ab", ""),
        (2, "ab ac bc", ""),
        (3, "1 ab", ""),
        (3, "d dxy", "d"),
        (3, "abc", "a"),
        (4, "a b", ""),
        (5, "a", "a"),
        (6, "a abc", ""),
        (7, "1", ""),
        (10, "ab ac ad bc", "b"),
    ):
        yield Specimen(letters(text), list(delta), [f"erratum-{number}"])


@family("degenerate")
def degenerate() -> Iterator[Specimen]:
    """Every set of terms on two variables, constants too, under every Δ; and repeats."""
    for size in range(5):
        for terms in combinations(letters("1 a b ab"), size):
            yield from _under_every_delta(list(terms))
    for text in ("1 1", "a a", "a a b", "ax ax ay bx by", "ax ay bx bx", "ab ab ab c", "ad ad bd"):
        yield Specimen(letters(text), ["d"], ["repeated-terms"])
    for text in ("aa", "aa b", "aax ay bx by", "aa ab", "add bd"):
        yield Specimen(letters(text), ["d"], ["repeated-names"])


@family("all-functions", variables=(0, 5))
def all_functions(variables: int = 4) -> Iterator[Specimen]:
    """Every monotone function of up to so many variables, up to renaming, under every Δ."""
    for table, _ in classes(variables):
        yield from _under_every_delta(list(map(list, minimal_terms(table, variables))))


@family("shortcuts")
def shortcuts() -> Iterator[Specimen]:
    """Cases that fool plausible shortcuts."""
    for tag, text, delta in (
        # Any two variables are independent, yet the whole is no product: parity, on two rails.
        ("pairwise-independent", "ace adf bcf bde", ""),
        ("pairwise-independent", "aceg acfh adeh adfg bceh bcfg bdeg bdfh", ""),
        # Every two variables of different would-be blocks share a term.
        ("co-occurrence", "ace acf ade adf bce bcf bde", ""),
        ("co-occurrence", "abx aby acx acy bcx bcy", ""),
        # The projections have as many products as the formula has terms, redundant ones included.
        ("counting", "ax ay bx axy", ""),
        ("counting", "ax by abx aby", ""),
        # With all of Δ true, or all false, it splits; in between it does not.
        ("delta-extremes", "ad bd de", "de"),
        ("delta-extremes", "ab ad bd ae", "de"),
        ("delta-extremes", "axd ayd bxd axe aye bxe bye", "de"),
        # Without Δ's variables it would be a product, or would not be.
        ("delta-deleted", "axd ay bx by", "d"),
        ("delta-deleted", "p abc", "p"),
        # A variable matters under one atom and is inessential under another.
        ("inessential-under-an-atom", "ad abe ce", "de"),
        ("inessential-under-an-atom", "abd ae", "de"),
        # The atom that decides contains another, or is empty, or is in a term with nothing else.
        ("nested-atoms", "abd ade bde", "de"),
        ("nested-atoms", "a b d abe", "de"),
        ("nested-atoms", "ad be de", "de"),
        # A chain of redundant terms, and a Δ variable that only they have.
        ("absorption", "a ab abc abcd", "d"),
        ("absorption", "ax ay bx by axq byqr", "r"),
    ):
        yield Specimen(letters(text), list(delta), [tag])


@family("threshold", variables=(1, 20), needed=(1, 20))
def threshold(variables: int = 5, needed: int = 3) -> Iterator[Specimen]:
    """At least so many of the variables: alone, with a veto, and with most of them shared."""
    names = numbered("t", variables)
    terms = list(map(list, combinations(names, needed)))
    yield Specimen(terms)
    yield Specimen(multiplied([terms, [["veto"]]]))
    yield Specimen(terms, names[2:])
