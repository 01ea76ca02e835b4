"""The labels and attributes of an Open-PSA model, by the names that a formula knows."""

from collections.abc import Iterable

from ...formula.descriptions import Description, Descriptions
from .mef_model import BASIC, GATE, HOUSE, Event, Model, Remarks

TRUE_NAME = "deltadnf-name"  # the attribute for a name that is no identifier


def true_name(event: Event) -> str:
    """The name of a basic event or a parameter: its id, unless an attribute gives another."""
    given = (x.get("value") for x in event.remarks.attributes if x.get("name") == TRUE_NAME)
    return next(filter(None, given), event.id)


def descriptions_in(model: Model) -> Descriptions:
    events = model.by_id.values()
    houses = _described((e.id, e.remarks) for e in events if e.kind == HOUSE)
    return Descriptions(
        events=_described((true_name(e), e.remarks) for e in events if e.kind == BASIC),
        gates=_described((e.id, e.remarks) for e in events if e.kind == GATE),
        parameters=_described((true_name(p), p.remarks) for p, _ in model.parameters),
        others=(*houses, *_described(model.containers)),
    )


def _described(named: Iterable[tuple[str, Remarks]]) -> dict[str, Description]:
    """The descriptions that say something."""
    found = {}
    for name, remarks in named:
        label = "".join(remarks.label)
        attributes = tuple(x for x in remarks.attributes if x.get("name") != TRUE_NAME)
        if label.strip() or attributes:
            found[name] = Description(label if label.strip() else "", attributes)
    return found
