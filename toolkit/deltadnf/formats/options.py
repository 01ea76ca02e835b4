"""What a reader is told."""

from dataclasses import dataclass, field

from ..formula.nested import MAX_TERMS
from ..support.errors import InputError
from .doubts import Doubt


@dataclass(frozen=True)
class Options:
    """The input flags of the command line, and what a reader has to say.

    `notes` are the doubts about the whole input.
    `remarks` are what is certain and worth knowing, such as a count of rows with no rule.
    `without_rule` has the id of each such row, after the number of cases that come before it.
    """

    format: str = "auto"
    encoding: str | None = None
    letters: bool = False
    output: str | int | None = None
    separator: str | None = None
    skip_lines: int = 0
    as_is: bool = False
    max_bytes: int = 256 << 20
    max_depth: int = 10_000
    max_terms: int = MAX_TERMS
    max_gates: int = 1_000_000
    rule_column: str | int | None = None
    id_column: str | int | None = None
    columns: str | None = None
    sheet: str | int | None = None
    and_sign: str | None = None
    or_sign: str | None = None
    strict: bool = False
    polynomial: bool = False
    every_top: bool = False
    must_be_unate: bool = True
    notes: list[str] = field(default_factory=list, init=False)
    remarks: list[str] = field(default_factory=list, init=False)
    without_rule: list[tuple[int, str]] = field(default_factory=list, init=False)

    def doubt(self, doubt: Doubt, *, refuse: bool = False) -> None:
        """Note a doubt, or `refuse` if the reading is hardly the one that was meant.

        A refusal is still a guess, so it is only a note if the user has stated the format.
        """
        if refuse and self.format == "auto":
            raise InputError(doubt)
        self.notes.append(doubt)
