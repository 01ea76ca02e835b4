"""What the readers of metabolic models share: a reaction's rule, and the count of those without."""

import re
from collections.abc import Sequence, Set

from ..formula.case import BadRow, Case, changed, variables_in
from ..formula.terms import near_matches
from ..support.errors import InputError
from .formula import read_formula
from .options import Options
from .tokens import Excerpt

_NO_RULE = re.compile(r"(?i)[\s()]*+(?:na|n/a|nan|none|null|-)?[\s()]*+")


def rule_in_text(
    reaction: str, rule: str, place: str, genes: Set[str], options: Options
) -> Case | BadRow | None:
    """None if the text says that there is no rule. `genes` are those that the model lists."""
    if _NO_RULE.fullmatch(rule) and rule.strip("() ") not in genes:
        return None

    def placed(message: str) -> str:  # the parser's line and column are those within the rule
        within = message.removeprefix("line 1, ")
        return f"{place}: {message}" if within == message else f"{place}, {within}"

    try:
        case = read_formula(Excerpt(re.sub(r"\s", " ", rule)), options, whole_input=False)
    except InputError as error:
        return BadRow(reaction, placed(str(error)))
    notes = (*map(placed, case.notes), *unlisted(variables_in(case), genes, place))
    return changed(case, id=reaction, notes=notes)


def unlisted(names: Set[str], genes: Set[str], place: str) -> tuple[str, ...]:
    """The doubt about a rule with a name that is not among the model's genes, if it lists any."""
    if not genes or not (unknown := names - genes):
        return ()
    name = min(unknown)
    offer = near_matches(name, (gene for gene in genes if gene.casefold() == name.casefold()))
    return (
        f"{place}: {name!r} was read as a gene, but the model does not list it{offer}; "
        "correct the rule, or add the gene to the list",
    )


def with_rules(
    ids: Sequence[str], reactions: Sequence[Case | BadRow | None], read_as: str, options: Options
) -> list[Case | BadRow]:
    """The reactions that have a rule. The others are counted in a remark."""
    rows = [row for row in reactions if row is not None]
    if not reactions:
        raise InputError("the model has no reactions")
    if not rows:
        raise InputError(f"no reaction has a gene rule; the model has {len(reactions):,} in all")
    blank = (i for i, row in enumerate(reactions) if row is None)
    options.without_rule.extend((i - earlier, ids[i]) for earlier, i in enumerate(blank))
    if without := len(reactions) - len(rows):
        options.remarks.append(
            f"{without:,} {'reaction has' if without == 1 else 'reactions have'} no rule"
        )
    return [changed(row, read_as=read_as) if isinstance(row, Case) else row for row in rows]
