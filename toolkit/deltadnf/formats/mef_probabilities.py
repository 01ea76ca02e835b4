"""What an Open-PSA model says of its basic events, apart from the logic."""

from collections.abc import Iterator

from ..formula.probabilities import Element, Expression, Parameter, Probabilities
from ..support.errors import InputError
from .mef_model import BASIC, REMARKS, Event, Model

TRUE_NAME = "deltadnf-name"  # the attribute for a name that is no identifier


def variable_names(model: Model) -> dict[str, str]:
    """The name of each basic event's variable, by the event's id."""
    owners: dict[str, Event] = {}
    for event in model.by_id.values():
        if event.kind == BASIC:
            name = next(_true_names(event), event.id)
            if (first := owners.setdefault(name, event)) is not event:
                raise InputError(f"{event.place()}: {first.id!r} is named {name!r} too")
    return {event.id: name for name, event in owners.items()}


def _true_names(event: Event) -> Iterator[str]:
    for _, tag, attributes in event.details:
        if (tag, attributes.get("name")) == ("attribute", TRUE_NAME) and attributes.get("value"):
            yield attributes["value"]


def probabilities_in(model: Model, names: dict[str, str]) -> Probabilities:
    """Each reference to a parameter becomes its id, so that it holds outside its container."""
    parameters = [parameter for parameter, _ in model.parameters]
    by_path = {p.scope + p.name: p.id for p in parameters}
    ids = by_path | {p.id: p.id for p in parameters}

    def expression(owner: Event) -> Expression:
        elements, is_remark = [], False
        for depth, tag, attributes in owner.details:
            is_remark = is_remark if depth else tag in REMARKS
            if tag == "parameter":
                name = attributes.get("name", "").strip()
                meant = by_path.get(owner.scope + name) or ids.get(name, name)
                attributes = {**attributes, "name": meant}
            if not is_remark:
                elements.append(Element(depth, tag, attributes))
        return tuple(elements)

    return Probabilities(
        {name: value for x, name in names.items() if (value := expression(model.by_id[x]))},
        {p.id: Parameter(unit, expression(p)) for p, unit in model.parameters},
    )
