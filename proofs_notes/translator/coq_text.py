"""Pieces of Coq's syntax. The local variable x of Python is x' in Coq."""

from collections.abc import Sequence

Lines = list[str]


def indented(lines: Lines) -> Lines:
    return [f"  {line}" for line in lines]


def coq_tuple(items: Sequence[str]) -> str:
    if len(items) == 1:
        return items[0]
    return f"({', '.join(items)})" if items else "tt"


def variables(names: Sequence[str]) -> str:
    return coq_tuple([f"{name}'" for name in names])


def binder(names: Sequence[str]) -> str:
    """What stands after `fun` to bind a tuple of these variables."""
    return variables(names) if len(names) == 1 else f"'{variables(names)}"


def choice(condition: str, yes: Lines, no: Lines) -> Lines:
    return [f"if truth {condition} then", *indented(yes), "else", *indented(no)]


def sentence(body: Lines) -> Lines:
    """The body of a definition, with its full stop."""
    return indented([*body[:-1], f"{body[-1]}."])
