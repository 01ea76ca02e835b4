"""The probabilities of a tree's events. No answer depends on them; they are only passed on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Element(NamedTuple):
    """An element of Open-PSA MEF. Its children follow it, one level deeper."""

    depth: int
    tag: str
    attributes: Mapping[str, str]


Expression = tuple[Element, ...]


class Parameter(NamedTuple):
    unit: str | None
    value: Expression


@dataclass(frozen=True)
class Probabilities:
    """An event has None if its probability was given in a way that cannot be passed on."""

    events: Mapping[str, Expression | None] = field(default_factory=dict)
    parameters: Mapping[str, Parameter] = field(default_factory=dict)

    def of(self, names: Iterable[str]) -> "Probabilities":
        """Those of some events, with just the parameters that they need."""
        events: dict[str, Expression | None] = {}
        parameters: dict[str, Parameter] = {}
        for name in filter(self.events.__contains__, names):
            needed = self._needed_by(self.events[name])
            if needed is None:
                events[name] = None
            else:
                events[name] = self.events[name]
                parameters |= needed
        return Probabilities(events, parameters)

    def _needed_by(self, expression: Expression | None) -> dict[str, Parameter] | None:
        """The expression's parameters. None if one is not defined, or if it calls a library."""
        if expression is None:
            return None
        needed: dict[str, Parameter] = {}
        work = list(expression)
        while work:
            _, tag, attributes = work.pop()
            name = attributes.get("name", "")
            if tag == "extern-function" or (tag == "parameter" and name not in self.parameters):
                return None
            if tag == "parameter" and name not in needed:
                needed[name] = self.parameters[name]
                work += needed[name].value
        return needed
