"""An answer that somebody else claims."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from deltadnf_oracle import Defect, Malformed, Verdict

from ..formula.formula import Listed
from ..formula.terms import AnyTerms, Names, checked, checked_names
from ..support.errors import prefixed

Component = TypeVar("Component")  # a component in the form that the oracle takes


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
        unit = "monomial" if polynomial else "term"
        listed = None
        if components is not None:
            listed = [checked(c, f"component {i}, {unit}") for i, c in enumerate(components, 1)]
        return Claim(
            checked(partition, "block"),
            listed,
            None if formulas is None else checked_names(formulas, "formulas"),
            None if inessential is None else checked_names(inessential, "inessential"),
        )

    def component_lists(
        self, from_text: Callable[[str], Component], from_terms: Callable[[Listed], Component]
    ) -> Sequence[list[Component] | None]:
        """The components, once for each form in which they are claimed.

        The claim is right only if every list is. If none are claimed, the one entry is None, so
        that the partition is still judged.
        """
        lists = []
        if self.formulas is not None:
            read = []
            for number, text in enumerate(self.formulas, 1):
                with prefixed(f"formula {number}: "):
                    read.append(from_text(text))
            lists.append(read)
        if self.components is not None:
            lists.append([from_terms(terms) for terms in self.components])
        if not lists:
            return [None]
        return lists

    def with_decomposable_judged(self, verdict: Verdict) -> Verdict:
        """The verdict on the rest of the claim, unless `decomposable` contradicts the blocks."""
        if not verdict.ok or self.decomposable is None:
            return verdict
        has_several_blocks = len(self.partition) > 1
        if self.decomposable != has_several_blocks:
            return Malformed(Defect.DECOMPOSABLE, oracle=verdict.oracle)
        return verdict
