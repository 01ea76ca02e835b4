"""SBML models, read as a stream: the gene rule of each reaction.

A rule is an association of the fbc package, or else a line in the reaction's notes. Version 1 of
fbc keeps its associations in the model's annotation, and later versions in the reactions.
"""

import re
from dataclasses import dataclass, field
from functools import partial

from ...formula.case import BadRow, Case, changed, variables_in
from ...formula.notation import Style
from ...support.errors import InputError
from ..doubts import Doubt
from ..draft import Draft
from ..gate_count import GateCount
from ..options import Options
from ..sources.xml_stream import Chunks, Unexpected, parse
from .gene_rules import COBRAPY, rule_in_text, unlisted, with_rules
from .infix import Rules

_WORDS = Style(" and ", " or ")
_REACTION = ["sbml", "model", "listOfReactions", "reaction"]
_NOTES = [*_REACTION, "notes"]
_GENE = ["sbml", "model", "listOfGeneProducts", "geneProduct"]
_VERSION_1 = ["sbml", "model", "annotation", "listOfGeneAssociations", "geneAssociation"]
_GENE_IN = {"geneProductRef": "geneProduct", "gene": "reference"}  # an element, and its attribute
_ASIDES = ("notes", "annotation", "listOfKeyValuePairs")
_ESCAPE = re.compile(r"__([0-9]{1,5})__")
_ASSOCIATION_DEPTH = len(_VERSION_1)  # in elements, which is the same in every version
_LONGEST_SHOWN = 40  # characters of left-out text in a message
_BESIDE_A_BREAK = 4  # characters on each side, which are enough for `and` and a word boundary

# Breaks in notes are marked with two characters that XML lacks: \0 for a paragraph, \v for <br/>.
_PARAGRAPHS = ("p", "div", "li", "tr", "dt", "pre", "body", "h1", "h2", "h3", "h4", "h5", "h6")
_BREAKS = dict.fromkeys(_PARAGRAPHS, "\0") | {"br": "\v", "td": "\n", "th": "\n"}
_OTHER_KEY = r"\w[\w ./-]*+:(?![^\s\0])"
_OPERATOR = r"(?:[&|]|\b(?:and|or)\b)"
_IN_NOTES = re.compile(
    rf"""(?ix) (?<![^\0\v\n]) [^\S\v\n]*+ (?:GENE|GPR)[_ ]ASSOCIATION \s*+ :
    (?P<paragraph> (?: [^\0\v\n] | [\v\n]\s*+ (?!{_OTHER_KEY}) )*+ )
    (?= [\s\0]*+ (?P<beyond> {_OPERATOR} [^\0\v\n]*+ ) | )"""
)
_GOES_ON = re.compile(rf"(?i)(?:{_OPERATOR}|\()\v|\v(?:{_OPERATOR}|\))")


def read_sbml(chunks: Chunks, options: Options) -> list[Case | BadRow]:
    model = _Model(options)
    parse(chunks, model)
    for name, association in model.associations.items():
        if name not in model.reactions:
            raise InputError(f"line {association.line}: the model has no reaction {name!r}")
    _refuse_clashes({name: r.line for name, r in model.reactions.items()}, "R_")
    _refuse_clashes(model.used, "G_")
    shown = partial(_shown, prefix="G_")
    rules = Rules(COBRAPY, set(map(shown, model.genes)), options, shown)
    ids = [_shown(name, "R_") for name in model.reactions]
    rows = [model.row(name, rules) for name in model.reactions]
    if model.qualitative_at and not any(rows):
        raise InputError(
            f"line {model.qualitative_at}: this is a logical model in SBML-qual, a format that is "
            "not read; export it for BoolNet, as a .bnet file"
        )
    return with_rules(ids, rows, "sbml", options)


def _shown(identifier: str, prefix: str) -> str:
    """The id as cobrapy shows it. SBML allows few characters, so `__45__` stands for `-`."""
    if prefix == "G_":
        identifier = identifier.replace("__SBML_DOT__", ".")
    plain = _ESCAPE.sub(lambda escape: chr(int(escape[1])), identifier)
    return plain.removeprefix(prefix) or plain


def _refuse_clashes(lines: dict[str, int], prefix: str) -> None:
    first: dict[str, str] = {}
    for identifier, line in lines.items():
        name = _shown(identifier, prefix)
        if first.setdefault(name, identifier) != identifier:
            raise InputError(
                f"line {line}: the ids {first[name]!r} and {identifier!r} would both be shown as "
                f"{name!r}; rename one of them"
            )


class _Association:
    """The tree of and, or and genes of one reaction, while it is read and afterwards."""

    def __init__(self, line: int, options: Options) -> None:
        self.line = line
        self.genes: dict[str, int] = {}
        self._options = options
        self._draft = Draft(options)
        self._inputs: list[list[int]] = [[]]  # of the association, and of each open element
        self._count = GateCount(options, applies=False)
        self._fault = ""  # after the first, nothing more is built

    def start(self, tag: str, parent: str, attributes: dict[str, str], line: int) -> None:
        if self._fault:
            return
        self._inputs.append([])
        if tag in _GENE_IN:
            gene = attributes.get(_GENE_IN[tag])
            if gene:
                self.genes.setdefault(gene, line)
                self._inputs[-1].append(self._draft.variable(_shown(gene, "G_")))
        elif tag in ("and", "or"):
            if parent == "and" and tag == "or":  # which no list of terms has
                self._count.applies = True
            try:
                self._count.add(f"line {line}")
            except InputError as error:
                self._fault = str(error)
        else:
            self._fault = f"line {line}: <{tag}> is not expected in a gene rule"

    def end(self, tag: str) -> None:
        if self._fault:
            return
        inputs = self._inputs.pop()
        if not inputs or (tag in _GENE_IN and len(inputs) > 1):
            wanted = "one gene" if tag in _GENE_IN else "a gene"
            self._fault = f"line {self.line}: <{tag}> must have {wanted}"
        node = self._draft.any_of(inputs) if tag == "or" else self._draft.all_of(inputs)
        self._inputs[-1].append(node)

    def case(self) -> Case | None:
        if self._fault:
            raise InputError(self._fault)
        tops = self._inputs[0]
        if len(tops) > 1:
            raise InputError(f"line {self.line}: no <and> or <or> joins the parts of this rule")
        if not tops:
            return None
        return changed(self._draft.case(tops[0]), _style=_WORDS)


def _rule_in(found: re.Match[str]) -> tuple[str, str]:
    """The rule, which goes on past a <br/> beside an operator, and the text that is left out."""
    rule, *lines = (" ".join(line.split()) for line in found["paragraph"].split("\v"))
    for line in filter(None, lines):
        around_the_break = f"{rule[-_BESIDE_A_BREAK:]}\v{line[:_BESIDE_A_BREAK]}"
        if not _GOES_ON.search(around_the_break):
            return rule, line
        rule = f"{rule} {line}"
    return rule, found["beyond"] or ""


@dataclass
class _Reaction:
    line: int
    notes: list[str] = field(default_factory=list)  # pieces of text
    rules_in_notes: list[tuple[str, str]] = field(default_factory=list)


class _Model:
    def __init__(self, options: Options) -> None:
        self.reactions: dict[str, _Reaction] = {}
        self.associations: dict[str, _Association] = {}
        self.genes: set[str] = set()
        self.used: dict[str, int] = {}  # each gene that an association has, with a line
        self.qualitative_at = 0  # the line on which SBML-qual's lists start, if there are any
        self._options = options
        self._path: list[str] = []
        self._reaction = ""
        self._open: _Association | None = None
        self._aside = 0  # the depth of the notes or annotation within an association, if any

    def start(self, tag: str, prefixed: dict[str, str], line: int) -> None:
        path = self._path
        tag = tag.rpartition(":")[2]
        attributes = {key.rpartition(":")[2]: value for key, value in prefixed.items()}
        path.append(tag)
        if len(path) == 1 and tag != "sbml":
            raise Unexpected(f"expected an <sbml> model, not <{tag}>")
        if self._open is not None:
            if not self._aside and tag in _ASIDES:
                self._aside = len(path)
            if not self._aside:
                self._open.start(tag, path[-2], attributes, line)
        elif path == _REACTION:
            self._reaction = attributes.get("id") or attributes.get("name", "")  # level 1 has no id
            if not self._reaction or self._reaction in self.reactions:
                raise Unexpected("each reaction needs an id of its own")
            self.reactions[self._reaction] = _Reaction(line)
        elif path == _GENE:
            self.genes.add(attributes.get("id", ""))
        elif path == _VERSION_1:
            self._begin(attributes.get("reaction", ""), line)
        elif tag in ("geneProductAssociation", "geneAssociation"):
            if path[:-1] != _REACTION:
                raise Unexpected(f"<{tag}> is not in a reaction of the main model")
            self._begin(self._reaction, line)
        elif tag in ("listOfQualitativeSpecies", "listOfTransitions"):
            self.qualitative_at = self.qualitative_at or line
        elif tag == "submodel" and path[:3] == ["sbml", "model", "listOfSubmodels"]:
            raise Unexpected("submodels (the comp package) are not supported; flatten the model")
        elif tag in _BREAKS:
            self.text(_BREAKS[tag])

    def _begin(self, reaction: str, line: int) -> None:
        if reaction in self.associations:
            raise Unexpected(f"the reaction {reaction!r} has two gene associations")
        self._open = _Association(line, self._options)
        self.associations[reaction] = self._open

    def text(self, data: str) -> None:
        if self._path[: len(_NOTES)] == _NOTES:
            self.reactions[self._reaction].notes.append(data)

    def end(self, _tag: str) -> None:
        depth = len(self._path)
        tag = self._path[-1]
        if self._open is not None:
            if depth == _ASSOCIATION_DEPTH:
                self.used.update(self._open.genes)
                self._open = None
            elif not self._aside:
                self._open.end(tag)
            elif depth == self._aside:
                self._aside = 0
        elif self._path == _REACTION:
            reaction = self.reactions[self._reaction]
            notes = "".join(reaction.notes)
            reaction.rules_in_notes = [_rule_in(found) for found in _IN_NOTES.finditer(notes)]
            reaction.notes.clear()
        elif tag in _BREAKS:
            self.text(_BREAKS[tag])
        self._path.pop()

    def row(self, identifier: str, rules: Rules) -> Case | BadRow | None:
        name = _shown(identifier, "R_")
        association = self.associations.get(identifier)
        try:
            case = association.case() if association else None
        except InputError as error:
            return BadRow(name, str(error))
        if association is None or case is None:
            return self._from_notes(name, self.reactions[identifier], rules)
        notes = unlisted(variables_in(case), rules.declares, f"line {association.line}")
        return changed(case, id=name, notes=notes)

    def _from_notes(self, name: str, reaction: _Reaction, rules: Rules) -> Case | BadRow | None:
        place = f"line {reaction.line}, GENE_ASSOCIATION"
        given = {rule for rule, _ in reaction.rules_in_notes if rule}
        if len(given) > 1:
            return BadRow(name, f"{place}: the notes give {len(given)} different rules")
        rule = given.pop() if given else ""
        row = rule_in_text(name, rule, place, rules)
        doubts = []
        left_out = next((text for _, text in reaction.rules_in_notes if text), None)
        if left_out:
            problem = f"{left_out[:_LONGEST_SHOWN]!r} comes after a break, and was left out"
            other = "it is part of the rule"
            remedy = "remove the break"
            doubts.append(Doubt(place, problem, other, remedy=remedy, confirmed_by=()))
        if row is None and doubts:
            return BadRow(name, str(doubts[0]))
        if self.associations:
            problem = "this rule was read from the notes, though others are fbc associations"
            other = "the reaction has none"
            remedy = "remove the note"
            doubts.append(Doubt(place, problem, other, remedy=remedy, confirmed_by=()))
        return changed(row, notes=(*row.notes, *doubts)) if isinstance(row, Case) else row
