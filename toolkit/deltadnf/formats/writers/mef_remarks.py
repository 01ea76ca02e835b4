"""The labels and attributes in a tree that is written, and notes on those that it cannot have."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ...formula.circuit import Circuit
from ...formula.descriptions import Description
from ...formula.formula import Formula
from ...formula.nested import Nested
from ...formula.notation import first_few
from ...formula.probabilities import Element
from ..trees.mef_descriptions import TRUE_NAME
from .mef_identifiers import WORD

TEXT = ""  # the key under which a <label> has its text, since no attribute has this name


class RemarkWriter:
    def __init__(self) -> None:
        self._with_unfit_attributes: list[str] = []

    def of(
        self, name: str, descriptions: Mapping[str, Description], is_renamed: bool = False
    ) -> list[Element]:
        """The first children of a definition."""
        label, given = descriptions.get(name, Description())
        by_name = {x["name"].strip(): x for x in given if _is_fit(x)}  # SCRAM refuses a name twice
        attributes = list(by_name.values())
        if len(attributes) < len(given):
            self._with_unfit_attributes.append(name)
        if is_renamed:
            attributes.append({"name": TRUE_NAME, "value": name})
        elements = [Element(1, "label", {TEXT: label})] if label else []
        if attributes:
            elements.append(Element(1, "attributes", {}))
            elements += (Element(2, "attribute", attribute) for attribute in attributes)
        return elements

    def notes(self, lost: Sequence[str]) -> Iterator[str]:
        if lost:
            yield (
                f"the labels and attributes of {first_few(lost)} are not kept, since these are "
                "not in the tree as it is written"
            )
        if self._with_unfit_attributes:
            names = first_few(self._with_unfit_attributes)
            yield f"attributes of {names} are left out, since they are repeated or not valid"


def lost_gates(formula: Formula, written: Circuit) -> list[str]:
    """The described gates that were merged or changed, but none from other parts of the model."""
    if not isinstance(formula, Nested):
        return []
    if not formula.named or not formula.descriptions.gates:
        return []
    kept = {gate.name for gate in written.gates}
    elsewhere = formula.named.apart_from(formula.variables())
    return [x for x in formula.descriptions.gates if x not in kept and x not in elsewhere]


def _is_fit(attribute: Mapping[str, str]) -> bool:
    """Whether SCRAM's schema allows it."""
    return (
        attribute.keys() - {"type"} == {"name", "value"}
        and all(value.strip() for value in attribute.values())
        and re.fullmatch(WORD, attribute["name"].strip()) is not None
    )
