"""Fault trees in the Open-PSA Model Exchange Format: what the names and the connectives mean."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import partial, reduce

from ...formula.case import BadRow, Case
from ...formula.notation import first_few
from ...formula.terms import near_matches
from ...support.errors import InputError
from ..doubts import Doubt
from ..draft import Draft
from ..gate_count import GateCount, chooses_tops
from ..options import Options
from ..sources.xml_stream import Chunks
from ..tops import as_rows
from .mef_descriptions import descriptions_in
from .mef_model import BASIC, CCF_GROUP, GATE, HOUSE, KINDS, Event, Model, Step
from .mef_probabilities import probabilities_in, variable_names

_LEAVES = {"event", *KINDS}
_ARITIES = {"not": 1, "imply": 2, "constant": 0} | dict.fromkeys(_LEAVES, 0)
_TRUTH = {"true": True, "1": True, "false": False, "0": False}


def read_one_file(chunks: Chunks, options: Options) -> list[Case | BadRow]:
    return read_model([("", chunks)], options)


def read_model(files: Iterable[tuple[str, Chunks]], options: Options) -> list[Case | BadRow]:
    """The tree in some files. Each is a pair: the prefix of its messages, and its content."""
    model = Model()
    count = GateCount(options, applies=not chooses_tops(options))
    for file, chunks in files:
        model.add_file(chunks, file, options.max_depth, count)
    _note_what_is_not_applied(model, options)
    draft = Draft(_selecting_by_id(model, options))
    formulas = _Formulas(model, draft)
    for event in model.by_id.values():
        if event.kind == GATE:
            draft.define(event.id, formulas.of_gate(event), event.place())
    if formulas.doubtful:
        first_place = next(iter(formulas.doubtful.values()))
        problem = f"not defined, and read as basic events: {first_few(formulas.doubtful)}"
        options.notes.append(Doubt(first_place, problem, confirmed_by=()))
    probabilities = probabilities_in(model, formulas.names)
    tree = partial(draft.tree, probabilities=probabilities, descriptions=descriptions_in(model))
    return as_rows(draft.tops().items(), tree) if options.every_top else [tree(draft.top())]


def _selecting_by_id(model: Model, options: Options) -> Options:
    """`--select` may give the full path of a gate, but the draft knows a gate only by its id."""
    if options.output is None:
        return options
    selected = model.meant(str(options.output), "")
    return replace(options, output=selected[0].id) if selected else options


def _note_what_is_not_applied(model: Model, options: Options) -> None:
    for tag, found in model.not_applied.items():
        effect = (
            "members are independent events, as for SCRAM without --ccf"
            if tag == CCF_GROUP
            else "the answer is about the gates as they are defined"
        )
        problem = f"<{tag}> is not applied ({first_few([name for _, name in found])}); {effect}"
        options.notes.append(Doubt(found[0][0], problem, confirmed_by=()))


class _Formulas:
    """Puts a model's formulas into a draft. `doubtful` has where undefined names are first used."""

    def __init__(self, model: Model, draft: Draft) -> None:
        self.doubtful: dict[str, str] = {}
        self.names = variable_names(model)
        self._model = model
        self._draft = draft
        self._ids = {name: identifier for identifier, name in self.names.items()}
        self._known: dict[tuple[str, str, str], int] = {}
        events = model.by_id.values()
        self._private = {event.name: event for event in events if event.is_private}
        self._defines_basic_events = any(event.kind == BASIC for event in events)
        self._houses = {e.id: draft.constant(_value(e)) for e in events if e.kind == HOUSE}

    def of_gate(self, gate: Event) -> int:
        nodes: list[int] = []
        for step in gate.body:
            arity = _ARITIES.get(step.tag)
            has_right_arity = step.arity >= 1 if arity is None else step.arity == arity
            if not has_right_arity:
                raise InputError(
                    f"{gate.place(step.line)}: <{step.tag}> takes "
                    f"{_ARITIES.get(step.tag, '1 or more')} arguments, not {step.arity}"
                )
            if step.tag in _LEAVES:
                nodes.append(self._leaf(step, gate))
            else:
                first = len(nodes) - step.arity
                nodes[first:] = [self._connective(step, nodes[first:], gate.place(step.line))]
        if len(nodes) != 1:
            raise InputError(f"{gate.place()}: {gate.id!r} needs one formula, and has {len(nodes)}")
        return nodes[0]

    def _connective(self, step: Step, inputs: list[int], place: str) -> int:
        draft = self._draft
        match step.tag:
            case "and":
                return draft.all_of(inputs)
            case "or":
                return draft.any_of(inputs)
            case "not":
                return ~inputs[0]
            case "nand":
                return ~draft.all_of(inputs)
            case "nor":
                return ~draft.any_of(inputs)
            case "imply":
                return draft.any_of([~inputs[0], inputs[1]])
            case "xor":
                return reduce(draft.exclusive_or, inputs)
            case "iff":  # associative, says the specification, and so not "all are equal"
                return reduce(lambda one, other: ~draft.exclusive_or(one, other), inputs)
            case "constant":
                return draft.constant(_truth(step, place))
        return self._cardinality(step, inputs, place)

    def _cardinality(self, step: Step, inputs: list[int], place: str) -> int:
        """The node of an `<atleast>` or a `<cardinality>`."""
        draft = self._draft
        least = _number(step, "min", place)
        most = len(inputs) if step.tag == "atleast" else _number(step, "max", place)
        possible = min(most, len(inputs))
        if least > possible:
            raise InputError(f"{place}: <{step.tag}> asks for {least} of at most {possible}")
        enough = draft.at_least(least, inputs, place=place)
        if most >= len(inputs):
            return enough
        return draft.all_of([enough, ~draft.at_least(most + 1, inputs, place=place)])

    def _leaf(self, step: Step, gate: Event) -> int:
        given_kind = step.attributes.get("type", step.tag)
        given_name = step.attributes.get("name", "")
        key = (given_kind, given_name, gate.scope)
        node = self._known.get(key)
        if node is None:
            kind = given_kind.strip()
            name = given_name.strip()
            place = gate.place(step.line)
            if not name:
                raise InputError(f"{place}: <{step.tag}> has no name")
            if kind not in _LEAVES:
                raise InputError(f"{place}: a type is one of {', '.join(KINDS)}, not {kind!r}")
            node = self._resolved(kind, name, gate.scope, place)
            self._known[key] = node
        return node

    def _resolved(self, kind: str, name: str, scope: str, place: str) -> int:
        meant = self._model.meant(name, scope)
        for event in meant:
            if kind in ("event", event.kind):
                if event.kind == GATE:
                    return self._draft.reference(event.id, place)
                if event.kind == HOUSE:
                    return self._houses[event.id]
                return self._draft.variable(self.names[event.id], place)
        if meant:
            raise InputError(
                f"{place}: {name!r} is used as a {kind}, but defined as a {meant[0].kind} at "
                f"{meant[0].place()}"
            )
        return self._undefined(kind, name, place)

    def _undefined(self, kind: str, name: str, place: str) -> int:
        """A basic event needs no definition, but a slip or a missing file must not pass for one."""
        if name in self._ids:
            raise InputError(f"{place}: from here the event named {name!r} is {self._ids[name]!r}")
        hidden = self._private.get(name)
        if hidden:
            raise InputError(f"{place}: {name!r} is private; from here it is {hidden.id!r}")
        is_path = "." in name
        may_be_a_missing_gate = kind != BASIC and self._defines_basic_events
        if kind in (GATE, HOUSE) or is_path or may_be_a_missing_gate:
            offer = near_matches(name, self._model.by_id) or "; is a file of the model missing?"
            raise InputError(f"{place}: the {kind} {name!r} is not defined{offer}")
        if kind != BASIC or self._defines_basic_events:
            self.doubtful.setdefault(name, place)
        return self._draft.variable(name, place)


def _value(house: Event) -> bool:
    if [step.tag for step in house.body] not in ([], ["constant"]):
        raise InputError(f"{house.place()}: the value of a house event is one <constant>")
    if not house.body:
        return False
    (constant,) = house.body
    return _truth(constant, house.place(constant.line))


def _truth(constant: Step, place: str) -> bool:
    value = constant.attributes.get("value", "").strip()
    if value not in _TRUTH:
        raise InputError(f"{place}: the value of a <constant> is true or false, not {value!r}")
    return _TRUTH[value]


def _number(step: Step, attribute: str, place: str) -> int:
    value = step.attributes.get(attribute, "").strip()
    if not re.fullmatch(r"\+?[0-9]{1,18}", value):
        raise InputError(f"{place}: <{step.tag}> needs a whole number as its {attribute!r}")
    return int(value)
