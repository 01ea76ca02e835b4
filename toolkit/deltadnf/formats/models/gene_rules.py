"""What the readers of metabolic models share: a reaction's rule, and the count of those without."""

import re
from collections.abc import Sequence, Set

from ...formula.case import BadRow, Case, changed, variables_in
from ...formula.terms import near_matches
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from .infix import Grammar, Rules

# cobrapy hands a rule to Python's parser, in which the signs bind tighter than the words.
COBRAPY = Grammar(
    "cobrapy",
    operators={
        "and": "and",
        "or": "or",
        "AND": "and",
        "OR": "or",
        "&": "tight and",
        "|": "tight or",
    },
    name=r"""[\w.'":/\\=-]+""",
)

_NO_RULE = re.compile(r"(?i)[\s()]*+(?:na|n/a|nan|none|null|-)?[\s()]*+")


def rule_in_text(reaction: str, rule: str, place: str, rules: Rules) -> Case | BadRow | None:
    """None if the text says that there is no rule."""
    if _NO_RULE.fullmatch(rule) and rule.strip("() ") not in rules.declares:
        return None
    try:
        case = rules.read(rule.rstrip().rstrip(",;"), place)
    except InputError as error:
        return BadRow(reaction, str(error))
    notes = (*case.notes, *unlisted(variables_in(case), rules.declares, place))
    return changed(case, id=reaction, notes=notes)


def unlisted(names: Set[str], genes: Set[str], place: str) -> tuple[Doubt, ...]:
    """The doubt about a rule with a name that is not among the model's genes, if it lists any."""
    if not genes:
        return ()
    unknown = names - genes
    if not unknown:
        return ()
    name = min(unknown)
    offer = near_matches(name, (gene for gene in genes if gene.casefold() == name.casefold()))
    problem = f"{name!r} was read as a gene, but the model does not list it{offer}"
    remedy = "correct the rule, or add the gene to the list"
    return (Doubt(place, problem, remedy=remedy, confirmed_by=()),)


def with_rules(
    ids: Sequence[str], reactions: Sequence[Case | BadRow | None], read_as: str, options: Options
) -> list[Case | BadRow]:
    """The reactions that have a rule. The others are counted in a remark."""
    rows = [row for row in reactions if row is not None]
    if not reactions:
        raise InputError("the model has no reactions")
    if not rows:
        raise InputError(f"no reaction has a gene rule; the model has {len(reactions):,} in all")
    rules_before = 0
    for identifier, row in zip(ids, reactions, strict=True):
        if row is None:
            options.without_rule.append((rules_before, identifier))
        else:
            rules_before += 1
    without = len(reactions) - len(rows)
    if without:
        options.remarks.append(
            f"{without:,} {'reaction has' if without == 1 else 'reactions have'} no rule"
        )
    return [changed(row, read_as=read_as) if isinstance(row, Case) else row for row in rows]
