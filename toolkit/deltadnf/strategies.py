"""Hypothesis strategies for positive DNFs. They need the `hypothesis` extra."""

from itertools import product

try:
    from hypothesis import strategies as st
except ImportError:
    raise ImportError(
        "this needs Hypothesis: install deltadnf with its 'hypothesis' extra"
    ) from None

__all__ = ["cases", "formulas"]

Formula = list[list[str]]

_MOST_FACTORS = 3  # DNFs that are multiplied to make a case
_LONGEST_TERM = 3  # variables in a term of a factor
_ROUNDING = 1e-9  # added to a root before it is rounded down, since 64 ** (1 / 3) is just below 4


def formulas(max_variables: int = 8, max_terms: int = 12) -> st.SearchStrategy[Formula]:
    """Lists of terms. Constants, redundant terms and decomposable formulas all turn up."""
    return cases(max_variables, max_terms).map(lambda case: case[0])


@st.composite
def cases(
    draw: st.DrawFn, max_variables: int = 8, max_terms: int = 12
) -> tuple[Formula, list[str]]:
    """Pairs of terms and a Δ among their variables: products, near misses and random formulas."""
    names = [f"x{i}" for i in range(max_variables)]
    # A product of k factors with two terms each has 2ᵏ terms, so k is at most log₂ `max_terms`.
    most_factors = max(1, min(_MOST_FACTORS, max_terms.bit_length() - 1))
    factor_count = draw(st.integers(1, most_factors))
    shared = names[: draw(st.integers(0, max_variables // 2))]
    terms_per_factor = int(max_terms ** (1 / factor_count) + _ROUNDING)
    factors = []
    for i in range(factor_count):
        own = names[len(shared) + i :: factor_count]
        factors.append(draw(_factors(own + shared, terms_per_factor, factor_count > 1)))
    multiplied_out = (frozenset[str]().union(*choice) for choice in product(*factors))
    terms = list(dict.fromkeys(multiplied_out))
    # About one case in four loses a term, which makes a product a near miss.
    if terms and draw(st.integers(0, 3)) == 3:
        terms.remove(draw(st.sampled_from(terms)))
    delta = [name for name in shared if any(name in t for t in terms)]
    return list(map(sorted, terms)), delta


def _factors(
    names: list[str], most_terms: int, is_one_of_several: bool
) -> st.SearchStrategy[list[frozenset[str]]]:
    """DNFs over the names. One of several is not to be constant, which would spoil the product."""
    shortest_term = min(1, len(names)) if is_one_of_several else 0
    fewest_terms = min(2, len(names)) if is_one_of_several else 0
    term = st.frozensets(
        st.sampled_from(names or [""]),  # it refuses an empty list, even if nothing is drawn
        min_size=shortest_term,
        max_size=min(_LONGEST_TERM, len(names)),
    )
    return st.lists(term, min_size=fewest_terms, max_size=most_terms, unique=True)
