"""The labels and attributes in a fault tree. No answer depends on them; they are only passed on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Description(NamedTuple):
    """Each of the `attributes` has a `name`, a `value` and perhaps a `type`, as in Open-PSA MEF."""

    label: str = ""
    attributes: tuple[Mapping[str, str], ...] = ()


@dataclass(frozen=True)
class Descriptions:
    """Each by the name of what it describes.

    `others` names what has a description and is no part of a formula, such as a house event.
    """

    events: Mapping[str, Description] = field(default_factory=dict)
    gates: Mapping[str, Description] = field(default_factory=dict)
    parameters: Mapping[str, Description] = field(default_factory=dict)
    others: tuple[str, ...] = ()
