"""Whether the output of a command is right. Each judge raises `Wrong`, or else `Abnormal`."""

import json
import re
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from operator import or_

from .truth import Space, Wrong, expect, names_between_braces, names_in, subsets
from .written import function_in, probabilities_in, rows_in


class Abnormal(Exception):
    """The answer is right, but not in the form that the docs promise."""


def prefer(holds, what):
    if not holds:
        raise Abnormal(what)


class Meaning:
    """A formula and its Δ, from text in which each name is a variable."""

    def __init__(self, text, delta=(), polynomial=False, by="and"):
        names = set(names_in(text)) - ({"0", "1"} if polynomial else set())
        self.space, self.polynomial, self.by = Space(names), polynomial, by
        self.function, self.delta = self.space.of_text(text, polynomial), names & set(delta)
        self.inessential = names - self.space.essential(self.function)
        self.clauses = [] if polynomial else self.space.prime_clauses(self.function)
        if by == "or":
            self.clauses = list(map(set, self.space.minimal_terms(self.function)))

    def joined(self, components):
        return self.space.product(components) if self.by == "and" else reduce(or_, components, 0)

    def component(self, kept):
        part = self.space.projection if self.by == "and" else self.space.restriction
        return part(self.function, kept)

    def blocks(self, delta):
        if self.polynomial:
            return self.space.irreducible_blocks(self.function)
        return self.space.finest_partition(self.function, delta, self.clauses)


@dataclass(frozen=True)
class Split:
    """An answer in any of its forms. `forms` has a function for each block, once for each form.

    It is None where the text does not show the component, as for an inessential variable.
    """

    delta: list
    partition: list
    inessential: list | None
    forms: list

    def check(self, meaning, delta):
        space = meaning.space
        expect(sorted(self.delta) == sorted(delta), "Δ")
        expect(sorted(map(sorted, self.partition)) == meaning.blocks(delta), "the partition")
        if self.inessential is not None:
            expect(sorted(self.inessential) == sorted(meaning.inessential), "the inessential")
        for components in self.forms:
            pairs = zip(self.partition or [[]], components, strict=True)
            shown = [(block, f) for block, f in pairs if f is not None]
            expect(meaning.joined(f for _, f in shown) == meaning.function, "the components joined")
            for block, f in shown:
                expect(space.essential(f) <= {*block, *delta}, "a component leaves its block")

    def check_form(self, meaning):
        for components in () if meaning.polynomial else self.forms:
            for block, f in zip(self.partition, components, strict=False):
                expected = meaning.component([*block, *self.delta])
                prefer(f in (None, expected), "a component is not the projection")


def _split_in_json(answer, meaning):
    space, polynomial, forms = meaning.space, meaning.polynomial, []
    if answer.get("components") is not None:
        forms.append([space.of_terms(terms, polynomial) for terms in answer["components"]])
    if "formulas" in answer:
        forms.append([space.of_text(text, polynomial) for text in answer["formulas"]])
    expect(answer.get("by", meaning.by) == meaning.by, "the operator")
    splits = len(answer["partition"]) > 1
    expect(answer.get("decomposable", splits) is splits, "decomposable")
    return Split(answer.get("delta") or [], answer["partition"], answer.get("inessential"), forms)


_HEADING = re.compile(
    r"(?m)^(Splits(?: by OR)? into (?P<count>\d+)|Does not split|Irreducible|The polyn).*"
)


def _split_in_text(text, meaning):
    heading = _HEADING.search(text)
    expect((" by OR" in heading[0]) == (meaning.by == "or"), "the operator")
    delta = re.search(r"Δ = (∅|\{.*\}):", heading[0])
    delta = [] if meaning.polynomial else names_between_braces(delta[1])
    left_out = re.search(r"^In.*, since they .*: (.*)", text, re.M)
    left_out = names_between_braces(left_out[1]) if left_out else []
    blocks = re.findall(r"^  block (?:of (\d+) \w+ )?(.*)\n((?:    .*\n)*)", text, re.M)
    texts = {}
    for count, names, lines in blocks:
        block = tuple(sorted(names_between_braces(names)))
        expect(count in ("", str(len(block))) and block not in texts, "a block")
        texts[block] = re.sub(r"(?m)^ +", "", lines)
    if mattering := re.search(r"of which (\d+) matter", heading[0]):
        expect(int(mattering[1]) == len(texts), "the number that matter")
        texts |= {(name,): None for name in left_out if name not in delta}
    count = heading["count"]
    expect(int(count) == len(texts) > 1 if count else len(texts) < 2, "the heading")
    shown = [texts[block] for block in sorted(texts) if texts[block] != ""]
    shown += re.findall(r"is the constant (\w+)", heading[0])
    expect(shown or not count, "no component")
    components = [t and meaning.space.of_text(t, meaning.polynomial) for t in shown]
    return Split(delta, list(map(list, sorted(texts))), left_out, [components] if shown else [])


def _check_hint(text, meaning):
    if hint := re.search("It does split by OR with (this Δ)?", text):
        terms = list(map(set, meaning.space.minimal_terms(meaning.function)))
        delta = meaning.delta if hint[1] else ()
        expect(len(meaning.space.finest_partition(None, delta, terms)) > 1, "the hint")


def _check_json_form(answer, meaning):
    def is_canonical(sets):
        return sets == sorted(map(sorted, set(map(frozenset, sets))))

    prefer(answer["components"] is not None, "the terms are not listed")
    ordered = answer["partition"], [answer["delta"] or []], [answer["inessential"]]
    prefer(all(map(is_canonical, [*ordered, *answer["components"]])), "the order")
    if answer["decomposable"] and not meaning.polynomial:
        for terms in answer["components"]:
            minimal = meaning.space.minimal_terms(meaning.space.of_terms(terms))
            prefer(terms == minimal, "a redundant term")


def decomposition(command, text, meaning, files, delta=None):
    answer = json.loads(text) if command.as_json else None
    split = _split_in_json(answer, meaning) if answer else _split_in_text(text, meaning)
    _check_hint(text, meaning)
    if "--write" in command.arguments:
        to = command.value_of("--to")
        split.forms.append([function_in(files[name], to, meaning.space) for name in sorted(files)])
    split.check(meaning, meaning.delta if delta is None else delta)
    if answer:
        expect(answer["decomposable"] is (len(split.partition) > 1), "decomposable")
        expect(answer["inessential"] is not None, "the inessential")
        _check_json_form(answer, meaning)
    split.check_form(meaning)


def suggestion(command, text, meaning, files):
    scopes = [meaning.space.names]
    if "--largest-block" in command.arguments:
        scopes = [b for b in meaning.blocks(()) if len(b) == max(map(len, meaning.blocks(())))]

    def splits(delta):
        blocks = meaning.blocks(delta)
        return any(sum(block[0] in scope for block in blocks) > 1 for scope in scopes)

    smallest = next(filter(splits, subsets(meaning.space.names)), None)
    if command.as_json:
        delta = json.loads(text)["delta"]
    elif "No Δ splits" in text:
        _check_hint(text, meaning)
        return expect(smallest is None, "there is a Δ")
    else:
        delta = _split_in_text(text, meaning).delta
        expect(f" has {len(delta)} variable" in text, "the size of Δ")
    expect(smallest is None if delta is None else splits(delta), "Δ does not split")
    expect(len(delta or ()) == len(smallest or ()), "Δ is not smallest")
    return decomposition(command, text, meaning, files, delta or [])


def verdict(command, text, meaning, files):
    """The claim was accepted."""
    claim = json.loads(command.files["claim.json"]) | {"delta": sorted(meaning.delta)}
    _split_in_json(claim, meaning).check(meaning, meaning.delta)
    if command.as_json:
        expect(json.loads(text)["delta"] == claim["delta"], "Δ")


def graph(command, text, meaning, files):
    if command.as_json:
        answer = json.loads(text)
        names, edges = answer["variables"], answer["edges"]
        _split_in_json(answer, meaning).check(meaning, meaning.delta)
    else:
        names, edges = re.findall(r'"(.*)" \[label', text), re.findall(r'"(.*)" -- "(.*?)"', text)
        expect(re.search(rf"// {len(names)} variables?, {len(edges)} edge", text), "the counts")
    joined = {pair for clause in meaning.clauses for pair in combinations(sorted(clause), 2)}
    expect(sorted(names) == meaning.space.names, "the variables")
    expect(sorted(tuple(sorted(edge)) for edge in edges) == sorted(joined), "the edges")


def factoring(command, text, meaning, files, to=None):
    if "--to" in command.arguments:
        return conversion(command, text, meaning, files, to)
    if command.as_json:
        answer = json.loads(text)
        formula, dropped = answer["formula"], answer["inessential"]
        literals, read_once = answer["literals"], answer["read_once"]
    else:
        formula, dropped = re.sub(r"(?m)^#.*\n", "", text), re.search(r"# Dropped.*: (.*)", text)
        dropped = names_between_braces(dropped[1]) if dropped else []
        literals, read_once = int(re.search(r"# (\d+) literal", text)[1]), "read-once" in text
    names = names_in(re.sub(r"(?m)^\w+ = ", "", formula))
    expect(meaning.space.of_text(formula) == meaning.function, "the formula")
    expect(sorted(dropped) == sorted(meaning.inessential), "the inessential")
    expect(literals == len(names), "the number of literals")
    # A threshold may stand for an AND or an OR, so it may count as read-once or not.
    is_right = read_once is (len(set(names)) == len(names)) or (" of " in formula and not read_once)
    expect(is_right, "read-once")
    given = max(command.input.rows.values(), key=len)
    return prefer(literals <= len(names_in(given)), "the formula has grown")


def conversion(command, text, meaning, files, to=None):
    to = to or command.value_of("--to")
    expect(function_in(text, to, meaning.space) == meaning.function, "the function")
    if to == "json":
        expect(sorted(json.loads(text).get("delta", ())) == sorted(meaning.delta), "Δ")
    if to == "mef" and "<float" in command.input.text:
        expect(probabilities_in(text) == probabilities_in(command.input.text), "a probability")
    prefer(to != "dnf" or not re.search(r"\([^()]*(\||\+| or |,)", text), "it is no DNF")


def comparison(command):
    """The two inputs were called equivalent."""
    first, second = command.input.rows, command.other.rows
    expect(first.keys() == second.keys(), "the ids")
    for label in first:
        one, other = (rows[label].replace('"', "") for rows in (first, second))
        space = Space({*names_in(one), *names_in(other)})
        expect(space.of_text(one) == space.of_text(other), "they differ")


_JUDGES = {
    "decompose": decomposition,
    "explain": decomposition,
    "suggest": suggestion,
    "verify": verdict,
    "graph": graph,
    "factor": factoring,
    "convert": conversion,
}


def _rows(command, text):
    """The id and the text of each row of the output, and for `convert` the format of that."""
    if None in command.meanings:
        return [(None, text)]
    if command.verb in ("convert", "factor") and "--to" in command.arguments:
        return rows_in(text, command.value_of("--to"))
    if command.as_json:
        return [(json.loads(line)["id"], line) for line in text.splitlines()]
    rows = re.findall(r"^(\w+)\n((?:  .*\n)+)", text, re.M)
    return [(label, re.sub(r"(?m)^  ", "", lines)) for label, lines in rows]


def _check(command, output):
    if command.verb == "equivalent":
        return comparison(command)
    rows, abnormal = _rows(command, output.out), None
    expect([label for label, *_ in rows] == list(command.meanings), "the ids")
    for label, text, *more in rows:
        files = {name: t for name, t in output.files.items() if not label or f"-{label}-" in name}
        try:
            _JUDGES[command.verb](command, text, command.meanings[label], files, *more)
        except Abnormal as found:  # a later row may yet be wrong
            abnormal = found
    return prefer(abnormal is None, abnormal)


def judged(command, output):
    """The outcome, and why. Success counts as a claim to be verified unless that is denied."""
    if output.status != 0 or re.search('Not verified|"verified": (false|null)', output.out):
        return "stopped", f"exit status {output.status}"
    try:
        _check(command, output)
    except Abnormal as reason:
        return "abnormal", str(reason)
    except Wrong as reason:
        return "escaped", str(reason)
    except Exception as error:
        return "escaped", f"it cannot be understood: {error!r}"
    return "right", ""
