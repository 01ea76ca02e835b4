"""The reference's events as lines in the paper's notation, in plain text or in LaTeX."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, assert_never

from deltadnf_reference import DNF, Polynomial, events

from ...formula.notation import latex_name, spelt

_LATEX = {
    "φ": r"\varphi ", "ψ": r"\psi ", "Δ": r"\Delta ", "Σ": r"\Sigma ", "∅": r"\varnothing ",
    "∂": r"\partial ", "∪": r"\cup ", "∨": r"\vee ", "⟨": r"\langle ", "⟩": r"\rangle ",
    "·": r"\cdot ", "…": r"\dots ", "{": r"\{", "}": r"\}", "₁": "_1", "₂": "_2", "≠": r"\neq ",
}  # fmt: skip


@dataclass(frozen=True)
class Writer:
    """Writes mathematics, with at most `most` summands in a sum if that is set.

    Names are sorted by the key `order`.
    """

    latex: bool
    most: int | None
    order: Callable[[str], Any]

    def in_order(self, names: Iterable[str]) -> list[str]:
        return sorted(names, key=self.order)

    def _each_in_order(self, sets: Iterable[Iterable[str]]) -> list[list[str]]:
        return sorted(map(self.in_order, sets), key=lambda names: list(map(self.order, names)))

    def signs(self, text: str) -> str:
        return "".join(_LATEX.get(c, c) for c in text) if self.latex else text

    def words(self, text: str) -> str:
        return rf"\text{{{text}}}" if self.latex else text

    def name(self, name: str) -> str:
        return latex_name(name) if self.latex else spelt(name)

    def set(self, items: Iterable[str]) -> str:
        inside = ", ".join(items)
        return self.signs("{") + inside + self.signs("}") if inside else self.signs("∅")

    def names(self, names: Iterable[str]) -> str:
        return self.set(map(self.name, self.in_order(names)))

    def sets(self, sets: Iterable[Iterable[str]]) -> str:
        return self.set(map(self.names, self._each_in_order(sets)))

    def dnf(self, phi: DNF) -> str:
        return self._sum(" ∨ ", phi.terms)

    def polynomial(self, F: Polynomial) -> str:
        return self._sum(" + ", F.monomials)

    def _sum(self, sign: str, products: Iterable[Iterable[str]]) -> str:
        everything = self._each_in_order(products)
        shown = [self._product(names) for names in everything[: self.most]]
        if len(shown) < len(everything):
            shown.append(self.signs("…") + self.words(f" ({len(everything):,} in all)"))
        return self.signs(sign).join(shown) or "0"

    def _product(self, names: list[str]) -> str:
        # G is a product of two multilinear polynomials, so no power is higher than a square.
        powers = Counter(names).items()
        factors = [self.name(x) if power == 1 else self._square(x) for x, power in powers]
        space = r"\," if self.latex else " "
        return space.join(factors) or "1"

    def _square(self, name: str) -> str:
        base = self.name(name)
        return "{" + base + "}^2" if self.latex else base + "²"


def step_of(event: events.Event, w: Writer) -> tuple[str, int, str]:
    """The procedure, the line and the text of an event."""
    signs = w.signs
    words = w.words
    match event:
        case events.NotDecomposable(line):
            why = "at most one variable is not shared" if line == 5 else "one block"
            return "ΔDecompose", line, words(f"{why}, so the only component is ") + signs("φ")
        case events.Atoms(atoms):
            return "ΔDecompose", 9, signs("Δ") + words("Atoms") + " = " + w.sets(atoms)
        case events.Pair(a1, a2):
            union = w.names(a1) + signs(" ∪ ") + w.names(a2)
            return "ΔDecompose", 12, signs("L = a₁ ∪ a₂ = ") + union + " = " + w.names(a1 | a2)
        case events.Skipped():
            return "ΔDecompose", 13, "L" + words(" contains a term, so the pair is skipped")
        case events.Substituted(_, phi_L):
            return "ΔDecompose", 14, signs("φ⟨L⟩ = ") + w.dnf(phi_L)
        case events.PartitionForL(partition):
            return "ΔDecompose", 15, words("PartitionForL") + " = " + w.sets(partition)
        case events.Aligned(family, partition):
            given = w.set(w.in_order(map(w.sets, family)))
            return "ΔDecompose", 18, f"{words('AlignPartitions')}({given}) = {w.sets(partition)}"
        case events.Component(V, psi):
            return "ΔDecompose", 23, f"V = {w.names(V)}: {signs('ψ')} = {w.dnf(psi)}"
        case events.Reduced(psi):
            return "∅Decompose", 3, signs("ψ = ") + w.dnf(psi)
        case events.Inessential(x):
            return "∅Decompose", 6, w.name(x) + words(" is only in redundant terms: a block")
        case events.TrivialFactor(z):
            return "FindPartition", 6, w.name(z) + words(" is in every monomial: a block")
        case events.LastVariable(x):
            return "FindPartition", 13, w.name(x) + words(" is the only variable left: a block")
        case events.Product(F, x, G):
            at_zero = f"F_{{{w.name(x)}=0}}" if w.latex else f"F[{w.name(x)}=0]"
            product = at_zero + signs(" · ∂F/∂") + w.name(x)
            return "FindPartition", 21, f"F = {w.polynomial(F)}; G = {product} = {w.polynomial(G)}"
        case events.Derivative(y, value):
            derivative = signs("∂G/∂") + w.name(y) + " = " + w.polynomial(value)
            joins = signs(" ≠ 0") + words(", so ") + w.name(y) + words(" joins ") + signs("Σ")
            return "FindPartition", 23, derivative + (joins if value.monomials else "")
        case events.Block(Sigma):
            return "FindPartition", 27, signs("Σ = ") + w.names(Sigma)
        case _:
            assert_never(event)
