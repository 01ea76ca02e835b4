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


def formulas(max_variables: int = 8, max_terms: int = 12) -> st.SearchStrategy[Formula]:
    """Lists of terms. Constants, redundant terms and decomposable formulas all turn up."""
    return cases(max_variables, max_terms).map(lambda case: case[0])


@st.composite
def cases(
    draw: st.DrawFn, max_variables: int = 8, max_terms: int = 12
) -> tuple[Formula, list[str]]:
    """Pairs of terms and a Δ among their variables: products, near misses and random formulas."""
    names = [f"x{i}" for i in range(max_variables)]
    factors = draw(st.integers(1, max(1, min(3, max_terms.bit_length() - 1))))
    shared = names[: draw(st.integers(0, max_variables // 2))]
    each = int(max_terms ** (1 / factors) + 1e-9)
    parts = []
    for i in range(factors):
        usable = names[len(shared) + i :: factors] + shared
        least = min(len(usable), 1 if factors > 1 else 0)  # an empty term would spoil a product
        term = st.frozensets(
            st.sampled_from(usable or [""]), min_size=least, max_size=min(3, len(usable))
        )
        parts.append(
            draw(st.lists(term, min_size=min(2 * least, len(usable)), max_size=each, unique=True))
        )
    terms = list(dict.fromkeys(frozenset[str]().union(*choice) for choice in product(*parts)))
    if terms and draw(st.integers(0, 3)) == 3:
        terms.remove(draw(st.sampled_from(terms)))
    delta = [name for name in shared if any(name in t for t in terms)]
    return list(map(sorted, terms)), delta
