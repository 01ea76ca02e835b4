"""Writing a fault tree in Open-PSA MEF, within the part of it that SCRAM accepts."""

from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import groupby
from xml.sax.saxutils import escape, quoteattr

from ...formula.case import Case
from ...formula.circuit import Circuit, Gate, position, with_negated, with_negations_pushed_down
from ...formula.descriptions import Descriptions
from ...formula.formula import Formula
from ...formula.literals import negations_among, with_every_name_used
from ...formula.nested import Nested
from ...formula.notation import first_few
from ...formula.probabilities import Element, Expression, Probabilities
from ...formula.simplifying import Simplifier
from ...formula.thresholds import by_ands_and_ors
from .mef_identifiers import PATH, WORD, identifiers, unused
from .mef_remarks import TEXT, RemarkWriter, lost_gates
from .unfit import refuse_unfit

_DEEPEST_INDENT = 20  # levels; deeper elements are indented no further


def model_texts(case: Case, _to: str, notes: list[str]) -> Iterator[str]:
    yield write_model(case._formula, notes, case._style.taken)


def write_model(formula: Formula, notes: list[str], variables: Set[str] = frozenset()) -> str:
    """`~x` becomes the negation of the event x, and `A.x` the private event x of the tree A.

    No name that is made up is one of the `variables` of the formula that this is a part of.
    """
    reserved = {*variables, *formula.gate_names}
    circuit = formula.as_named_circuit()
    probabilities = formula.probabilities
    refuse_unfit(circuit.names, str.isprintable, "mef", "has a character that is not printable")
    described = formula.descriptions if isinstance(formula, Nested) else Descriptions()
    events = {*probabilities.events, *described.events}
    negated = {x: y for x, y in negations_among(circuit.names).items() if x not in events}
    lowered = _for_scram(circuit, negated)
    ids = identifiers(lowered.names, PATH, reserved)
    known = probabilities.of(lowered.names)
    notes += _notes_on_events(lowered.names, ids, known)

    remarks = RemarkWriter()
    definitions = _definitions(lowered.names, ids, known, described, remarks)
    taken = {element.attributes["name"].partition(".")[0] for element, *_ in definitions}
    tree = Element(0, "define-fault-tree", {"name": next(unused("FT", taken | reserved))})
    gate_ids = _gate_ids(lowered, taken, reserved)
    of_gates = {i: remarks.of(gate.name, described.gates) for i, gate in lowered.numbered_gates()}
    gates = _gates(lowered, [ids[name] for name in lowered.names], gate_ids, of_gates)
    notes += remarks.notes(lost=[*lost_gates(formula, lowered), *described.others])

    model = [tree, *_below(gates), *_in_containers(definitions)]
    lines = _lines([Element(0, "opsa-mef", {}), *_below(model)])
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *lines, ""])


def _notes_on_events(
    names: Iterable[str], ids: Mapping[str, str], known: Probabilities
) -> list[str]:
    notes = []
    changed = [name for name in names if ids[name] != name]
    if changed:
        notes.append(
            f"MEF has no identifier such as {first_few(changed)}, so other programs will show "
            f"{first_few([ids[name] for name in changed])}; an attribute keeps each true name"
        )
    lost = [name for name, value in known.events.items() if value is None]
    if lost:
        notes.append(f"the probabilities of {first_few(lost)} could not be passed on")
    return notes


def _definitions(
    names: Iterable[str],
    ids: Mapping[str, str],
    known: Probabilities,
    described: Descriptions,
    remarks: RemarkWriter,
) -> list[list[Element]]:
    """The elements that define each basic event, and then each parameter."""
    # Every parameter is public, since a private one would hide others from the events beside it.
    parameter_ids = identifiers(sorted(known.parameters), WORD)
    definitions = []
    for name in names:
        head = Element(0, "define-basic-event", {"name": ids[name]})
        said = remarks.of(name, described.events, is_renamed=ids[name] != name)
        definitions.append([head, *said, *_value(known.events.get(name) or (), parameter_ids)])
    for name, (unit, value) in sorted(known.parameters.items()):
        own = {"name": parameter_ids[name]}
        if unit is not None:
            own["unit"] = unit
        head = Element(0, "define-parameter", own)
        said = remarks.of(name, described.parameters, is_renamed=own["name"] != name)
        definitions.append([head, *said, *_value(value, parameter_ids)])
    return definitions


def _for_scram(circuit: Circuit, negated: dict[str, str]) -> Circuit:
    """The function over its events, with no weights, and no vote in which an input counts twice."""
    new = Simplifier()

    def built(gate: Gate) -> int:
        is_plain = not gate.weights and len(set(gate.inputs)) == len(gate.inputs)
        return new.gate(gate) if is_plain else by_ands_and_ors(new, gate)

    top = new.copy(with_negations_pushed_down(circuit), build=built)
    rebuilt = with_every_name_used(new.circuit(top, circuit.names))
    return with_negated(rebuilt, negated)


def _gate_ids(circuit: Circuit, events: Set[str], reserved: Set[str]) -> dict[int, str]:
    """The identifier of each gate. None is made up that is `reserved` for a name of the input.

    Every gate is public, since SCRAM would take a gate in another tree for a further top.
    """
    gates = list(circuit.numbered_gates())[::-1]
    own = {i: gate.name for i, gate in gates if gate.name and gate.name not in events}
    ids = identifiers(own.values(), WORD, {*events, *reserved})
    made_up = unused("top", {*events, *reserved, *ids.values()})
    return {i: ids[own[i]] if i in own else next(made_up) for i, _ in gates}


def _gates(
    circuit: Circuit,
    events: list[str],
    ids: Mapping[int, str],
    remarks: Mapping[int, list[Element]],
) -> Iterator[Element]:
    def argument(i: int) -> list[Element]:
        if i < 0:
            return [Element(0, "not", {}), *_below(argument(position(i)))]
        if i in ids:
            return [Element(0, "gate", {"name": ids[i]})]
        return [Element(0, "basic-event", {"name": events[i]})]

    for i, gate in reversed(list(circuit.numbered_gates())):
        inputs = dict.fromkeys(gate.inputs)  # SCRAM refuses an argument that is repeated
        formula = [element for x in inputs for element in argument(x)]
        if not inputs:
            formula = [Element(0, "constant", {"value": "true" if gate.quota <= 0 else "false"})]
        elif len(inputs) > 1:
            quota = {} if gate.operator else {"min": str(gate.quota)}
            formula = [Element(0, gate.operator or "atleast", quota), *_below(formula)]
        yield Element(0, "define-gate", {"name": ids[i]})
        yield from remarks[i]
        yield from _below(formula)


def _value(value: Expression, parameter_ids: dict[str, str]) -> Iterator[Element]:
    for depth, tag, attributes in _below(value):
        if tag == "parameter":
            attributes = {**attributes, "name": parameter_ids[attributes["name"]]}
        yield Element(depth, tag, attributes)


def _in_containers(definitions: list[list[Element]]) -> Iterator[Element]:
    """The definitions in their containers: `A.B.x` is x in the component B of the fault tree A."""

    def path(definition: list[Element]) -> list[str]:
        return definition[0].attributes["name"].split(".")[:-1]

    entered: list[str] = []
    for containers, group in groupby(sorted(definitions, key=path), path):
        if not containers:
            yield Element(0, "model-data", {})
        for depth, name in enumerate(containers):
            if containers[: depth + 1] != entered[: depth + 1]:
                tag = "define-component" if depth else "define-fault-tree"
                yield Element(depth, tag, {"name": name})
        entered = containers
        for head, *body in group:
            own = {**head.attributes, "name": head.attributes["name"].rpartition(".")[2]}
            if containers:
                own["role"] = "private"
            yield from _below([Element(0, head.tag, own), *body], len(containers) or 1)


def _below(elements: Iterable[Element], levels: int = 1) -> Iterator[Element]:
    return (Element(depth + levels, tag, attributes) for depth, tag, attributes in elements)


def _lines(elements: list[Element]) -> Iterator[str]:
    closing: list[str] = []
    next_depths = [*(element.depth for element in elements[1:]), 0]
    for (depth, tag, attributes), next_depth in zip(elements, next_depths, strict=True):
        indent = "  " * min(depth, _DEEPEST_INDENT)
        has_children = next_depth > depth
        if tag == "label":
            yield f"{indent}<label>{_printable(escape(attributes[TEXT]))}</label>"
        else:
            yield f"{indent}<{tag}{_attributes(attributes)}{'' if has_children else '/'}>"
        if has_children:
            closing.append(f"{indent}</{tag}>")
        while len(closing) > next_depth:
            yield closing.pop()


def _attributes(attributes: Mapping[str, str]) -> str:
    return _printable("".join(f" {key}={quoteattr(value)}" for key, value in attributes.items()))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else f"&#{ord(c)};" for c in text)
