"""What the texts of `convert` and `--write` say, in a `Space` of truth tables."""

import csv
import json
import re
from xml.etree import ElementTree

from .truth import expect


def function_in(text, to, space):
    match to:
        case "dnf" | "formula":
            return space.of_text(text)
        case "terms" | "csv":
            rows = csv.reader(text.splitlines(), delimiter="," if to == "csv" else " ")
            return space.of_terms(row for row in rows if row and row[0] != "Member 1")
        case "json":
            return space.of_terms(json.loads(text)["terms"])
        case "dimacs":
            return space.of_terms(_dimacs_terms(text))
        case "mef":
            return _top_of_tree(ElementTree.fromstring(text), space)
    raise AssertionError(to)


def rows_in(text, to):
    """The id of each row of a table, its text, and the format of that text."""
    if to == "json":
        return [(json.loads(line)["id"], line, to) for line in text.splitlines()]
    _, *rows = csv.reader(text.splitlines(), delimiter="," if to == "csv" else "\t")
    return [(label, rule, "formula") for label, rule in rows if rule]


def probabilities_in(text):
    """That of each basic event, or None. It is given as a number, or as a parameter."""
    root = ElementTree.fromstring(text)
    parameters = {parameter.get("name"): parameter for parameter in root.iter("define-parameter")}

    def value(definition):
        if (use := definition.find("parameter")) is not None:
            return value(parameters[use.get("name")])
        number = definition.find("float")
        return None if number is None else float(number.get("value"))

    return {_true_name(event): value(event) for event in root.iter("define-basic-event")}


def _true_name(definition):
    """An attribute keeps a name that is no identifier."""
    kept = definition.find("attributes/attribute")
    return definition.get("name") if kept is None else kept.get("value")


def _dimacs_terms(text):
    names = {int(n): json.loads(name) for n, name in re.findall(r"c variable (\d+) is (.*)", text)}
    header, *lines = (line for line in text.splitlines() if line and not line.startswith("c"))
    expect(header.split()[:2] == ["p", "dnf"], "the header")
    term = []
    for literal in map(int, " ".join(lines).split()):
        if literal:
            term.append("~" * (literal < 0) + names.get(abs(literal), str(abs(literal))))
        else:
            yield term
            term = []
    expect(not term, "a term with no end")


def _formula_of(gate):
    """A label and attributes may stand before it."""
    (formula,) = (child for child in gate if child.tag not in ("label", "attributes"))
    return formula


def _top_of_tree(root, space):
    gates = {gate.get("name"): _formula_of(gate) for gate in root.iter("define-gate")}
    true_names = {event.get("name"): _true_name(event) for event in root.iter("define-basic-event")}

    def function(element):
        inputs, name = list(map(function, element)), element.get("name")
        match element.tag:
            case "gate":
                return function(gates[name])
            case "basic-event":
                return space.column(true_names.get(name, name))
            case "constant":
                return {"true": space.true, "false": 0}[element.get("value")]
            case "not":
                return space.true ^ inputs[0]
        quota = {"and": len(inputs), "or": 1, "atleast": element.get("min")}[element.tag]
        return space.at_least(int(quota), [(1, f) for f in inputs])

    (top,) = gates.keys() - {use.get("name") for use in root.iter("gate")}
    return function(gates[top])
