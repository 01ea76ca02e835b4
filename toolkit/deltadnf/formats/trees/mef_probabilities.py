"""What an Open-PSA model says of its basic events, apart from the logic."""

from collections import Counter
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from ...formula.probabilities import Element, Expression, Parameter, Probabilities
from ...support.errors import InputError
from .mef_descriptions import true_name
from .mef_expressions import UNITS, is_probability, is_valid
from .mef_model import BASIC, Event, Model


def variable_names(model: Model) -> dict[str, str]:
    """The name of each basic event's variable, by the event's id."""
    owners: dict[str, Event] = {}
    for event in model.by_id.values():
        if event.kind == BASIC:
            name = true_name(event)
            first = owners.setdefault(name, event)
            if first is not event:
                raise InputError(f"{event.place()}: {first.id!r} is named {name!r} too")
    return {event.id: name for name, event in owners.items()}


def probabilities_in(model: Model, names: dict[str, str]) -> Probabilities:
    """The expressions of the basic events, and the parameters under names that hold model-wide.

    What SCRAM would refuse is not kept: such an event has None, and such a parameter is undefined.
    """
    parameters = [(true_name(p), p, unit) for p, unit in model.parameters]
    by_path = {p.scope + p.name: name for name, p, _ in parameters}
    by_id = by_path | {p.id: name for name, p, _ in parameters}

    def expression(owner: Event) -> Expression:
        elements = []
        for depth, tag, attributes in owner.details:
            if tag == "parameter":
                name = attributes.get("name", "").strip()
                meant = by_path.get(owner.scope + name) or by_id.get(name, "")
                attributes = {**attributes, "name": meant}
            elements.append(Element(depth, tag, attributes))
        return tuple(elements)

    events: dict[str, Expression | None] = {}
    for identifier, name in names.items():
        value = expression(model.by_id[identifier])
        if value:
            events[name] = value if is_probability(value) else None

    times_defined = Counter(name for name, _, _ in parameters)
    usable = {}
    for name, parameter, unit in parameters:
        if name and times_defined[name] == 1 and unit in UNITS:
            value = expression(parameter)
            if is_valid(value):
                usable[name] = Parameter(unit, value)
    return Probabilities(events, _without_cycles(usable))


def _without_cycles(parameters: dict[str, Parameter]) -> dict[str, Parameter]:
    sorter = TopologicalSorter[str]()
    for name, (_, value) in parameters.items():
        sorter.add(name, *(x.attributes["name"] for x in value if x.tag == "parameter"))
    with suppress(CycleError):  # the sorter still gives all that no cycle holds up
        sorter.prepare()
    kept: set[str] = set()
    while ready := sorter.get_ready():
        kept.update(ready)
        sorter.done(*ready)
    return {name: parameter for name, parameter in parameters.items() if name in kept}
