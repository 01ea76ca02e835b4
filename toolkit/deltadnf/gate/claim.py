"""An answer that somebody else claims."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from deltadnf_oracle import Defect, Malformed, Verdict

from ..formula.formula import Listed
from ..formula.terms import AnyTerms, Names, checked, checked_names


@dataclass(frozen=True)
class Claim:
    """What is None is not claimed. The `formulas` are components too, as text."""

    partition: Listed
    components: Sequence[Listed] | None = None
    formulas: Names | None = None
    inessential: Names | None = None
    decomposable: bool | None = None

    @staticmethod
    def of(
        partition: AnyTerms,
        components: Iterable[AnyTerms] | None,
        formulas: Iterable[str] | None,
        inessential: Iterable[str] | None,
        polynomial: bool,
    ) -> Claim:
        """From the arguments of a Python caller."""
        unit, listed = "monomial" if polynomial else "term", None
        if components is not None:
            listed = [checked(c, f"component {i}, {unit}") for i, c in enumerate(components, 1)]
        return Claim(
            checked(partition, "block"),
            listed,
            None if formulas is None else checked_names(formulas, "formulas"),
            None if inessential is None else checked_names(inessential, "inessential"),
        )

    def with_its_count_judged(self, verdict: Verdict) -> Verdict:
        """The verdict on the rest of the claim, unless `decomposable` contradicts the blocks."""
        if verdict.ok and self.decomposable not in (None, len(self.partition) > 1):
            return Malformed(Defect.DECOMPOSABLE, oracle=verdict.oracle)
        return verdict
