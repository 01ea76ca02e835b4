"""What a cell or a column holds, judged by its content alone."""

import re
from collections.abc import Sequence

from ...formula.terms import Names
from ..text.tokens import OPERATOR

NO_VALUE = frozenset({"", "NA", "N/A", "n/a", "#N/A", "<NA>", "nan", "NaN", "NULL", "None", "-"})
NO_RULE = NO_VALUE | {"none", "null", "[]", "n.a.", "--", "\N{EN DASH}", "\N{EM DASH}"}
NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?( ?%)?")
PROBABILITY = re.compile(r"0?[.,]\d+|\d([.,]\d+)?[eE][-+]\d+|[\d.,]+ ?%")
ROW_LABEL = re.compile(r"(?i)(m?cs|cut[ _]?set|set|row|term|no\.?|)[ _#-]?0*([0-9]{1,9})[.:)]?")
COLLECTION = re.compile(
    r"(?:frozen)?set\([{\[](.*)[}\]]\)|\{(.*)\}|\[(.*)\]|(?:c(?=\(\x22))?\(([^()]*)\)", re.DOTALL
)

_WORDED_SAMPLE = 1000  # cells of a column that are searched for *and* and *or*
# An operator at the start or at the end of a cell, where it lacks an operand.
_OPEN_ENDED = re.compile(rf"^(?!(?i:and|or)\(|[0-9])(?:{OPERATOR.pattern})|(?:{OPERATOR.pattern})$")
_WORD_OPERATOR = re.compile(r"(?i)[\s)](and|or)[\s(]")


def is_formula(cell: str) -> bool:
    """Whether the cell has an operator between operands. The + of 1E+00 is none."""
    return bool(OPERATOR.search(cell)) and not (_OPEN_ENDED.search(cell) or NUMBER.fullmatch(cell))


def has_rule(row: Names) -> bool:
    """Whether the row has a formula in one cell and an id in another, and is no formula itself."""

    def is_balanced(cell: str) -> bool:
        return cell.count("(") == cell.count(")")

    def is_id(cell: str) -> bool:
        return bool(cell) and is_balanced(cell) and not OPERATOR.search(cell)

    def is_beside_a_lone_operator(i: int) -> bool:
        return any(map(_OPEN_ENDED.fullmatch, row[max(i - 1, 0) : i + 2]))

    if len(row) > 1 and is_id(row[0]) and is_formula(row[1]):
        return True
    if not any(map(is_id, row)) or not all(map(is_balanced, row)):
        return False
    return any(is_formula(cell) and not is_beside_a_lone_operator(i) for i, cell in enumerate(row))


def count_worded(cells: Sequence[str]) -> int:
    """How many of the first cells have the word *and* or *or*, as gene rules do."""
    return sum(1 for cell in cells[:_WORDED_SAMPLE] if _WORD_OPERATOR.search(cell))


def are_numbers(cells: Sequence[str]) -> bool:
    """Whether some cell has a value, and every value is a number."""
    if NO_VALUE.issuperset(cells):
        return False
    return all(cell in NO_VALUE or NUMBER.fullmatch(cell) for cell in cells)


def are_keys(cells: Sequence[str]) -> bool:
    """Whether the cells are numbers, or labels such as CS1."""
    return are_numbers(cells) or (any(cells) and all(map(ROW_LABEL.fullmatch, filter(None, cells))))


def are_row_numbers(cells: Sequence[str]) -> bool:
    """Whether the cells count up from 0 or 1."""
    labels = map(ROW_LABEL.fullmatch, cells)
    numbers = [int(label[2]) for label in labels if label]
    return numbers == list(range(len(cells))) or numbers == list(range(1, len(cells) + 1))


def is_series(cells: Sequence[str]) -> bool:
    """Whether the cells are K1, K2 and so on, with any one stem."""
    return all(x == f"{stem(cells[0])}{i}" for i, x in enumerate(cells, 1))


def stem(cell: str) -> str:
    """The cell without the number or capital that ends it: `Event` for `Event 2` or `Event B`."""
    return re.sub(r"[ _-]?([0-9]+|(?<=[a-z _-])[A-Z])$", "", cell)


def with_numbers_masked(name: str) -> str:
    """`P9-V9` for `P12-V3`."""
    return re.sub(r"\d+", "9", name)


def shape(name: str) -> str:
    """The name with its numbers, single letters and words masked: `w-a9` for `PUMP-B12`."""
    masked = with_numbers_masked(name)
    return re.sub(r"[^\W\d_]+", lambda word: "a" if len(word[0]) == 1 else "w", masked)


def casing(name: str) -> tuple[bool, bool]:
    """Whether the name has capitals, and whether it has small letters."""
    return name != name.lower(), name != name.upper()
