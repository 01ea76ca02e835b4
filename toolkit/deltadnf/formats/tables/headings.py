"""The headings that people give to columns, and the role that each stands for."""

import re
from enum import Enum

from ...formula.terms import Names

_WORDS = """
    basic coalition col column component count created cut cutset data date edge element end event
    export exported field file gene generated header hyperedge id index item list literal mcs
    member minimal model name node number order page player prob probability product reaction
    report result row rule set sheet size source sum summary table term title total tree unnamed
    value var variable vertex vertice
"""
HEADING_WORDS = frozenset(_WORDS.split())
FOOTER_WORDS = {"count", "created", "end", "exported", "generated", "page", "sum", "total"}
_HEADING_LENGTH = 100  # characters of a heading that decide its role
# What parts the words of a heading: a capital after a small letter, a remark in brackets, or any
# sign but # and %.
_BETWEEN_WORDS = r"(?<=[a-z])(?=[A-Z])|\(.*\)|\[.*\]|[\W_](?<![#%])"


class Role(Enum):
    """The value is a pattern for the heading, in lower case and with single spaces."""

    RULE = (
        r"(.* )?(gprs?|(gr ?)?rules?|grrules?|(gene|gpr).* associations?|associations?)( .*)?"
        r"|gene ?(protein ?)?(reaction ?)?(rules?|associations?)"
    )
    PERHAPS_RULE = (
        r"(boolean |logic(al)? )?(formula|function|expression|logic|factors|definition)s?"
    )
    ID = (
        r"((rxn|reaction|module|gate|row|complex|bigg|model) ?)?(ids?|abbreviation|abbr|identifier)"
        r"|rxns?|targets?"
    )
    NAME = r"((rxn|reaction|module|gate) ?)?names?|reactions?|modules?|label"
    INDEX = (
        r"((min(imal)? )?(cut ?set|m?cs|set|term|row|product|edge|coalition) ?)?"
        r"(#|no|nr|num|number|index|idx|rank|id)|#|unnamed 0"
    )
    ORDER = r"((cut ?set|m?cs) )?(order|size|length|cardinality)|(number|no) of .*"
    NUMBER = (
        r"(.* )?(prob|probability|probabilities|freq|frequency|contribution|importance|%|percent"
        r"|percentage|unavailability|unreliability|bound|score|cumulative|cum|fv|mean)( .*)?"
        r"|total|value|weight|count|lb|ub|objective|reversible|rev"
    )
    SET = (
        r"(min(imal)? )?(cut ?sets?|m?cs|sets?|terms?|products?|(hyper)?edges?|coalitions?)"
        r"|(basic )?events|members|elements|players|genes|items|components|vertices|variables"
        r"|inputs"
    )
    MEMBER = (
        r"((basic ?)?event|be(?= ?[0-9])|element|member|component|player|gene|item|literal"
        r"|variable|vertex|col(umn)?|field)( ?(name|id))?( ?[0-9]+)?"
    )
    REMARK = (
        r"(.* )?(descriptions?|desc|comments?|notes?|remarks?|subsystems?|pathway|equation"
        r"|references?|ec( numbers?)?|source|status|date|author|compartment)( .*)?"
    )


def role_of(heading: str) -> Role | None:
    words = re.sub(_BETWEEN_WORDS, " ", heading[:_HEADING_LENGTH])
    plain = " ".join(words.lower().split())
    return next((role for role in Role if re.fullmatch(role.value, plain)), None)


def is_of_genes(heading: str) -> bool:
    return re.search("(?i)^gene|gpr|gr.?rule", heading) is not None


def words_in(text: str) -> set[str]:
    """The words of the text, in lower case and in the singular, as `HEADING_WORDS` has them."""
    found = map(str.lower, re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", text))
    return {word if word == "mcs" else word.removesuffix("s") for word in found}


def is_default_header(row: Names) -> bool:
    """Whether the row only numbers the columns, as pandas, R and MATLAB do when given no names."""
    if not row:
        return False
    for stem, first in [("", 0), ("V", 1), ("X", 1), ("Var", 1)]:
        if all(cell == f"{stem}{i}" for i, cell in enumerate(row, first)):
            return True
    return False
