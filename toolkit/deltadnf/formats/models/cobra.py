"""COBRA JSON, as cobrapy and BiGG write it: the `gene_reaction_rule` of each reaction."""

import math

from ...formula.case import BadRow, Case
from ...support.errors import InputError
from ..options import Options
from .gene_rules import COBRAPY, rule_in_text, with_rules
from .infix import Rules


def is_cobra(value: object) -> bool:
    return isinstance(value, dict) and "reactions" in value and not {"terms", "sets"} & set(value)


def read_cobra(value: object, options: Options) -> list[Case | BadRow]:
    if not isinstance(value, dict) or not isinstance(value.get("reactions"), list):
        raise InputError("a COBRA model is an object whose 'reactions' are a list")
    reactions = value["reactions"]
    listed = value.get("genes")
    genes = {_id(gene) for gene in listed} - {""} if isinstance(listed, list) else set()
    rules = Rules(COBRAPY, genes, options)
    rows = [_row(reaction, f"reactions[{i}]", rules) for i, reaction in enumerate(reactions)]
    return with_rules(list(map(_id, reactions)), rows, "cobra", options)


def _id(entry: object) -> str:
    name = entry.get("id") if isinstance(entry, dict) else None
    return str(name) if type(name) in (str, int) else ""


def _row(reaction: object, place: str, rules: Rules) -> Case | BadRow | None:
    name = _id(reaction)
    if not isinstance(reaction, dict) or not name:
        return BadRow("", f"{place} must be an object with an 'id'")
    rule = reaction.get("gene_reaction_rule")
    place = f"{place}.gene_reaction_rule"
    if rule is None or (isinstance(rule, float) and math.isnan(rule)):
        return None
    if not isinstance(rule, str):
        return BadRow(name, f"{place} must be a string")
    return rule_in_text(name, rule, place, rules)
