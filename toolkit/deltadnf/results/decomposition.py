"""The result of `decompose`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar, Protocol

from ..formula.circuit import Circuit, Operator, joined
from ..formula.formula import Formula, Listed
from ..formula.notation import Style, as_latex, count_of, printed_delta
from ..formula.plain_sums import is_plain_sum
from ..formula.terms import Names, Terms, canonical
from ..layout.json_text import Canonical
from ..layout.screen import Screen
from ..layout.split import Split
from ..layout.summaries import Block
from ..layout.verdicts import BY, FINEST
from .checked import Checked

# As in typeshed: a caller who only passes lists of terms need not test for None.
MaybeNone = Any


class Judged(Protocol):
    """Components as the gate hands them out. It checks each form of them that is asked for."""

    @property
    def formulas(self) -> Sequence[Formula]: ...

    @property
    def style(self) -> Style: ...

    def terms(self) -> list[Listed] | None: ...

    def texts(self) -> tuple[str, ...]: ...

    def texts_for_people(self) -> tuple[str, ...]: ...


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition(Checked):
    """The finest Δ-decomposition of a formula, `by` "and" or "or".

    Its names and terms are in canonical order.
    """

    delta: Names
    partition: tuple[Names, ...]
    inessential: Names
    engine: str
    _components: Judged
    by: Operator = field(default="and", kw_only=True)

    _claim: ClassVar[str] = FINEST  # what the oracle confirms

    @property
    def decomposable(self) -> bool:
        return len(self.partition) >= 2

    @property
    def oracle(self) -> str:
        """It is "plain" if the plain oracle judged the partition, and otherwise "fast"."""
        return "fast" if self.verdict is None else self.verdict.oracle

    @cached_property
    def components(self) -> tuple[Terms, ...] | MaybeNone:
        """One DNF for each block, or the formula itself if it is not decomposable.

        For nested input this is None if a component has more terms than the limit.
        """
        listed = self._components.terms()
        return None if listed is None else tuple(map(canonical, listed))

    @cached_property
    def formulas(self) -> tuple[str, ...]:
        """Each component as formula text that reads back. It is nested if the input was."""
        return self._components.texts()

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf decompose --json` prints."""
        if self.components is None:
            return self._fields(None)
        return self._fields([list(map(list, terms)) for terms in self.components])

    def _to_write(self) -> dict[str, object]:
        """The same for `json_pieces`, which needs no copy of the terms."""
        if self.decomposable:
            return self._fields(self.components)
        listed = self._components.terms()
        if listed is None:
            return self._fields(None)
        # The one component is the whole formula.
        names = sum(self.partition, start=self.delta)
        return self._fields([Canonical(listed[0], names)])

    def _fields(self, components: object) -> dict[str, object]:
        is_nested = self._components.formulas[0].is_nested
        return {
            "by": self.by,
            "delta": list(self.delta),
            "decomposable": self.decomposable,
            "partition": [list(block) for block in self.partition],
            "components": components,
            **({"formulas": list(self.formulas)} if is_nested else {}),
            "inessential": list(self.inessential),
            "engine": self.engine,
            "oracle": self.oracle,
            **self._standing(),
        }

    def _lines(self, screen: Screen) -> Iterator[str]:
        yield from self._split_lines(screen)
        judged_by = f" Oracle: {self.oracle}." if self.verified else ""
        yield f"{self._verdict_line(self._claim)} Engine: {self.engine}.{judged_by}"
        if len(self._places_that_matter) <= 1 and not self._case.polynomial:
            yield from self._hint_at_or(self.delta)

    def _heading(self) -> str:
        by = BY[self.by]
        shared = printed_delta(self.delta)
        if not self.decomposable:
            return f"Does not split{by} with {shared}: the one component is the formula itself."
        count = len(self.partition)
        mattering = len(self._places_that_matter)
        verb = "matters" if mattering == 1 else "matter"
        some = f", of which {mattering:,} {verb}," if 0 < mattering < count else ""
        return f"Splits{by} into {count:,} components{some} with {shared}:"

    def _split_lines(self, screen: Screen) -> Iterator[str]:
        yield self._heading()
        formulas = self._components.formulas
        # The component of an inessential variable adds nothing to any other.
        shown = self._places_that_matter or range(len(self.partition))
        blocks = [Block(self.partition[i], formulas[i].size[0]) for i in shown]

        def texts() -> list[str]:
            of_all_blocks = self._components.texts_for_people()
            return [of_all_blocks[i] for i in shown]

        _, unit = formulas[0].size
        why = "Inessential, since they never matter"
        split = Split(blocks, unit, texts if self.decomposable else None, self.inessential, why)
        yield from split.lines(screen)

    @cached_property
    def _places_that_matter(self) -> list[int]:
        """The positions of the blocks that are not just an inessential variable."""
        idle = set(self.inessential)
        return [i for i, block in enumerate(self.partition) if block[0] not in idle]

    def _hint_at_or(self, delta: Names) -> Iterator[str]:
        if self.by == "and" and is_plain_sum(self._case._formula, {*delta, *self.inessential}):
            shared = "this Δ" if delta else "nothing shared"
            yield f"It does split by OR with {shared}; --by or shows how."

    def _gist(self) -> str:
        return f"{count_of(len(self.partition), 'block')}{BY[self.by]}, {len(self.delta):,} shared"

    def to_sympy(self) -> Any:
        """The conjunction or disjunction of the components, as a SymPy expression."""
        from ..formats.text.sympy_bridge import to_sympy

        return to_sympy(self._joined(), self._components.style)

    def _repr_latex_(self) -> str:
        gates = self._case._formula.gate_names
        return f"${as_latex(self._joined(), self._components.style, gates)}$"

    def _joined(self) -> Circuit:
        formulas = self._components.formulas
        return joined(self.by, (c.in_natural_order().as_circuit() for c in formulas))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Decomposition) and self._meaning() == other._meaning()

    def _meaning(self) -> tuple[object, ...]:
        """What does not depend on how the formula was written."""
        return (
            self.delta,
            self.partition,
            self.inessential,
            self.components or self.formulas,
            self.by,
            self.engine,
            self.verified,
        )

    def __hash__(self) -> int:
        return hash((self.delta, self.partition))
