"""A split in words: each block with its component, or on a small screen a summary."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ..formula.notation import braces, count_of
from ..formula.terms import Names
from .screen import HINT, Screen, some_of
from .summaries import Block, block_lines, first_name

_ROWS_OF_A_LONE_BLOCK = 6  # rows of a summary for the names of a block that has no component shown
_ROWS_OF_IDLE_NAMES = 2  # rows of a summary for the idle variables


@dataclass(frozen=True)
class Split:
    """The size of each block is that of its component, in `unit`s.

    `texts` makes the components' texts, and is None if they would only repeat the input.
    The `idle` variables share the last line, which starts with `why_idle`.
    """

    blocks: Sequence[Block]
    unit: str
    texts: Callable[[], Sequence[str]] | None
    idle: Names
    why_idle: str

    def lines(self, screen: Screen) -> list[str]:
        if screen.could_hold(self._least_length()):
            lines = list(self._whole())
            if screen.holds(lines):
                return lines
        return [*self._summary(screen), f"This is a summary; {HINT}"]

    def _least_length(self) -> int:
        """A lower bound on the characters of the whole text."""
        return sum(len(names) + (size if self.texts else 0) for names, size in self.blocks)

    def _whole(self) -> Iterator[str]:
        if self.texts:
            pairs = zip(self.blocks, self.texts(), strict=False)  # a constant has no block
            for block, text in sorted(pairs, key=lambda pair: first_name(pair[0])):
                yield f"  block {braces(block.names)}"
                yield from (f"    {line}" for line in text.split("\n"))
        else:
            for names, _ in self.blocks:
                yield f"  block of {count_of(len(names), 'variable')} {braces(names)}"
        if self.idle:
            yield f"{self.why_idle}: {braces(self.idle)}"

    def _summary(self, screen: Screen) -> Iterator[str]:
        if self.texts:
            yield from block_lines(self.blocks, self.unit, screen)
        else:
            for names, _ in self.blocks:
                listed = some_of(names, screen.room(_ROWS_OF_A_LONE_BLOCK))
                yield f"  block of {count_of(len(names), 'variable')} {listed}"
        if self.idle:
            yield f"{self.why_idle}: {some_of(self.idle, screen.room(_ROWS_OF_IDLE_NAMES))}"
