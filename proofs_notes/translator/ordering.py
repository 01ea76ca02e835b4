"""Put each definition after those that it uses.

This need not be trusted: Coq refuses a use before a definition.
"""

import ast
import re
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from .coq_text import Lines
from .package import Module


@dataclass(frozen=True, eq=False)
class Passage:
    """The Coq that defines one name, and the source that it comes from."""

    name: str
    lines: Lines
    module: Module
    node: ast.stmt
    member: str | None = None  # the name of a method or a property, in Python


def in_order_of_use(passages: list[Passage]) -> list[Passage]:
    uses = {user: _used_by(user, passages) for user in passages}
    try:
        return list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        culprit: Passage = error.args[1][0]
        culprit.module.refuse(culprit.node, "recursion is outside the subset")


def _used_by(user: Passage, passages: list[Passage]) -> list[Passage]:
    text = "\n".join(user.lines)
    names = re.findall(r"[\w']+", text)
    if isinstance(user.node, ast.FunctionDef):
        names.remove(user.name)  # the heading; any other mention is a recursive call
    else:
        names = [name for name in names if name != user.name]
    # Only Coq knows the class of an object, so each class's member of the name may be meant.
    members = re.findall(r'(?:get|call) "(\w+)"', text)
    return [passage for passage in passages if passage.name in names or passage.member in members]
