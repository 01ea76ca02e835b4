"""What the files of an Open-PSA MEF model define, with the names in formulas still unresolved."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...formula.probabilities import Element
from ...support.errors import prefixed
from ..gate_count import GateCount
from ..registry import REGISTRY
from ..sources.xml_stream import Chunks, Unexpected, parse

ROOTS = REGISTRY["mef"].roots
GATE = "gate"
BASIC = "basic-event"
HOUSE = "house-event"
KINDS = (GATE, BASIC, HOUSE)
CCF_GROUP = "define-CCF-group"

_PARAMETER = "parameter"
# In characters. Every definition repeats its path, so with no limit the cost would be quadratic.
_LONGEST_PATH = 1000
_LONGEST_SHOWN = 40  # characters of stray text in a message
_SCOPES = ("define-fault-tree", "define-component")
_CONTAINERS = {*ROOTS, *_SCOPES, "model-data"}
_DEFINITIONS = {f"define-{kind}": kind for kind in KINDS}
_REMARKS = {"label", "attributes"}
_NUMERICAL = {"define-extern-library", "define-extern-function"}
_NOT_APPLIED = {
    CCF_GROUP,
    "define-substitution",
    "define-alignment",
    "define-event-tree",
    "define-initiating-event",
    "define-initiating-event-group",
    "define-consequence",
    "define-consequence-group",
    "define-rule",
}
# The elements of a formula, each with the attributes that it may have.
_FORMULA: dict[str, set[str]] = {
    **{tag: set() for tag in ("and", "or", "not", "xor", "iff", "nand", "nor", "imply")},
    **{kind: {"name"} for kind in KINDS},
    "event": {"name", "type"},
    "constant": {"value"},
    "atleast": {"min"},
    "cardinality": {"min", "max"},
}
_NO_GATES = {*KINDS, "event", "constant", "not"}


class Step(NamedTuple):
    """An element in postfix order: its children are the last `arity` results before it."""

    tag: str
    attributes: dict[str, str]
    line: int
    arity: int


@dataclass(frozen=True, slots=True)
class Remarks:
    """The text of a `<label>`, in pieces, and what each `<attribute>` says."""

    label: list[str] = field(default_factory=list)
    attributes: list[dict[str, str]] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Event:
    """A gate, an event or a parameter. `scope` is its containers' names, each with a dot.

    `body` is the logic, and `details` is what a basic event or a parameter has in its place.
    """

    kind: str
    name: str
    scope: str
    is_private: bool
    file: str
    line: int
    body: list[Step] = field(default_factory=list)
    details: list[Element] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)

    @property
    def id(self) -> str:
        """The name that no other event has, as SCRAM reports it."""
        return self.scope + self.name if self.is_private else self.name

    def place(self, line: int | None = None) -> str:
        return f"{self.file}line {line or self.line}"


@dataclass
class Model:
    """`not_applied` has, for each tag that was left aside, the places and names of its elements."""

    by_path: dict[str, Event] = field(default_factory=dict)
    by_id: dict[str, Event] = field(default_factory=dict)
    not_applied: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    parameters: list[tuple[Event, str | None]] = field(default_factory=list)  # with their units
    containers: list[tuple[str, Remarks]] = field(default_factory=list)  # with their names

    def add_file(self, chunks: Chunks, file: str, max_depth: int, count: GateCount) -> None:
        """`file` is put before the line in every place: it is empty, or a name and a colon."""
        with prefixed(file):
            parse(chunks, _File(self, file, max_depth, count))

    def add(self, event: Event) -> None:
        for table, key in ((self.by_id, event.id), (self.by_path, event.scope + event.name)):
            first = table.setdefault(key, event)
            if first is not event:
                raise Unexpected(f"{key!r} is defined twice, first at {first.place()}")

    def meant(self, name: str, scope: str) -> list[Event]:
        """What a name may refer to, nearest first: a local path, a public name, a full path."""
        found = (self.by_path.get(scope + name), self.by_id.get(name), self.by_path.get(name))
        return [event for event in found if event]


class _Container(NamedTuple):
    tag: str
    scope: str
    is_private: bool
    remarks: Remarks


class _File:
    """Sorts the elements of one file into containers, definitions and their bodies."""

    def __init__(self, model: Model, file: str, max_depth: int, count: GateCount) -> None:
        self._model = model
        self._file = file
        self._max_depth = max_depth
        self._count = count
        self._containers: list[_Container] = []
        self._event: Event | None = None  # the definition that is open
        # The attributes and the line of each open element of a formula.
        self._open: list[tuple[dict[str, str], int]] = []
        self._arities = [0]  # the children so far of the definition, and of each open element
        self._skipped = 0  # the depth inside an element that says nothing of the logic
        # If skipped elements are kept: the list that takes them, and the depth that counts as 0.
        self._kept: tuple[list[Element], int] | None = None
        self._distribution: list[Element] = []  # which the members of the latest group share
        self._label: list[str] | None = None  # where the text of an open <label> goes
        self._attributes: list[dict[str, str]] | None = None  # and the children of <attributes>

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        if tag.endswith("include"):
            raise Unexpected(f"<{tag}> is not followed; remove it, and name all the model's files")
        if self._skipped:
            if self._attributes is not None and tag == "attribute":
                self._attributes.append(attributes)
            if self._kept:
                kept, top_depth = self._kept
                kept.append(Element(self._skipped - top_depth, tag, attributes))
            self._skipped += 1
        elif self._event is None:
            self._start_definition(tag, attributes, line)
        elif not self._open and tag in _REMARKS:
            self._start_remark(tag, self._event.remarks)
        elif self._event.kind in (BASIC, _PARAMETER):
            self._skipped = 1
            if self._containers[-1].tag != "members":
                self._event.details.append(Element(0, tag, attributes))
                self._kept = self._event.details, 0
        else:
            self._start_in_formula(tag, attributes, line)

    def _start_in_formula(self, tag: str, attributes: dict[str, str], line: int) -> None:
        if tag not in _FORMULA:
            raise Unexpected(f"<{tag}> is not expected in a formula")
        _check_attributes(tag, attributes, _FORMULA[tag])
        if len(self._open) > self._max_depth:
            raise Unexpected(
                f"the formula nests more than {self._max_depth:,} deep; --max-depth raises that"
            )
        if tag not in _NO_GATES:
            self._count.add(f"line {line}")
        self._open.append((attributes, line))
        self._arities[-1] += 1
        self._arities.append(0)

    def text(self, data: str) -> None:
        is_in_parameter = self._event is not None and self._event.kind == _PARAMETER
        if self._label is not None:
            self._label.append(data)
        elif not (self._skipped or is_in_parameter or data.isspace()):
            shown = data.strip()[:_LONGEST_SHOWN]
            raise Unexpected(f"the text {shown!r} is not expected outside a <label>")

    def end(self, tag: str) -> None:
        if self._skipped:
            self._skipped -= 1
            if not self._skipped:
                self._kept = None
                self._label = None
                self._attributes = None
        elif self._event is None:
            self._containers.pop()
        elif self._open:
            attributes, line = self._open.pop()
            self._event.body.append(Step(tag, attributes, line, self._arities.pop()))
        else:
            self._event = None

    def _start_remark(self, tag: str, owner: Remarks) -> None:
        self._skipped = 1
        if tag == "label":
            self._label = owner.label
        else:
            self._attributes = owner.attributes

    def _enter(self, tag: str, attributes: dict[str, str], scope: str, is_private: bool) -> None:
        container = _Container(tag, scope, is_private, Remarks())
        self._containers.append(container)
        self._model.containers.append((attributes.get("name", f"<{tag}>"), container.remarks))

    def _start_definition(self, tag: str, attributes: dict[str, str], line: int) -> None:
        if not self._containers:
            if tag not in ROOTS:
                raise Unexpected(f"expected an <opsa-mef> model, not <{tag}>")
            self._enter(tag, attributes, "", is_private=False)
            return
        parent = self._containers[-1]
        if tag in _NOT_APPLIED and parent.tag in _CONTAINERS:
            found = (f"{self._file}line {line}", attributes.get("name", ""))
            self._model.not_applied.setdefault(tag, []).append(found)
        if parent.tag == "members" and tag == BASIC:  # a group is what defines its members
            self._define(BASIC, tag, attributes, line)
        elif parent.tag == CCF_GROUP and tag == "members":
            self._containers.append(parent._replace(tag=tag))
        elif tag in _REMARKS and parent.tag != "members":
            self._start_remark(tag, parent.remarks)
        elif parent.tag == CCF_GROUP and tag in ("distribution", "factor", "factors"):
            self._skipped = 1
            self._kept = (self._distribution, 1) if tag == "distribution" else None
        elif parent.tag not in _CONTAINERS:
            raise Unexpected(f"<{tag}> is not expected in <{parent.tag}>")
        elif tag in _DEFINITIONS:
            self._define(_DEFINITIONS[tag], tag, attributes, line)
        elif tag in (*_SCOPES, "model-data", CCF_GROUP):
            self._start_container(tag, attributes, parent)
        elif tag == "define-parameter":
            self._define_parameter(attributes, line)
        elif tag in _NUMERICAL or tag in _NOT_APPLIED:
            self._skipped = 1
        else:
            raise Unexpected(f"<{tag}> is not expected in <{parent.tag}>")

    def _start_container(self, tag: str, attributes: dict[str, str], parent: _Container) -> None:
        scope = parent.scope
        if tag in _SCOPES:
            scope += f"{_name(tag, attributes)}."
        if len(scope) > _LONGEST_PATH:
            raise Unexpected(f"the path of <{tag}> is longer than {_LONGEST_PATH:,} characters")
        self._enter(tag, attributes, scope, _is_private(attributes, parent))
        self._distribution = []

    def _define(self, kind: str, tag: str, attributes: dict[str, str], line: int) -> None:
        _check_attributes(tag, attributes, {"name", "role"})
        parent = self._containers[-1]
        name = _name(tag, attributes)
        is_private = _is_private(attributes, parent)
        details = self._distribution if parent.tag == "members" else []
        self._event = Event(kind, name, parent.scope, is_private, self._file, line, [], details)
        self._model.add(self._event)

    def _define_parameter(self, attributes: dict[str, str], line: int) -> None:
        """Nothing is checked, since no answer depends on a parameter."""
        parent = self._containers[-1]
        name = attributes.get("name", "").strip()
        role = attributes.get("role", "private" if parent.is_private else "").strip()
        self._event = Event(_PARAMETER, name, parent.scope, role == "private", self._file, line)
        self._model.parameters.append((self._event, attributes.get("unit")))


def _check_attributes(tag: str, attributes: dict[str, str], known: set[str]) -> None:
    """An unknown attribute may be some tool's way to negate an event, or to give it a value."""
    if not known.issuperset(attributes):
        raise Unexpected(f"<{tag}> has the unknown attribute {min(attributes.keys() - known)!r}")


def _name(tag: str, attributes: dict[str, str]) -> str:
    name = attributes.get("name", "").strip()
    if not name:
        raise Unexpected(f"<{tag}> has no name")
    return name


def _is_private(attributes: dict[str, str], parent: _Container) -> bool:
    if "role" not in attributes:
        return parent.is_private
    role = attributes["role"].strip()
    if role not in ("private", "public"):
        raise Unexpected(f"a role is private or public, not {role!r}")
    return role == "private"
