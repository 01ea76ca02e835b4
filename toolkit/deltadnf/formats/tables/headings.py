"""The headings that people give to columns, and the role that each stands for."""

import re
from collections.abc import Sequence
from enum import Enum

from ...formula.terms import Names
from ..tokens import OPERATOR

NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?( ?%)?")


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
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|\(.*\)|\[.*\]|[\W_](?<![#%])", " ", heading[:100])
    plain = " ".join(words.lower().split())
    return next((role for role in Role if re.fullmatch(role.value, plain)), None)


def is_header(row: Names, *below: Names) -> bool:
    """Whether the row is made of headings that fit the rows below, and are unlike them."""
    cells, body = [cell for cell in row if cell], [other for other in below if other != row]
    if any(re.search(r"[&|*∧∨]| or ", cell) for cell in cells):
        return False
    data = {cell for other in body for cell in other}
    stems = {_stem(cell) for cell in data if _stem(cell) != cell}
    roles = [  # event1 is no heading above event2
        role
        for i, cell in enumerate(row)
        if (role := role_of(cell)) and _fits(role, i, body)
        if _stem(cell) == cell or _stem(cell) not in stems
    ]
    if len(cells) == 1 and row[0] and len(row) > 1:  # a title, padded with cells
        return False
    telling = set(roles) - {Role.REMARK, Role.NAME, Role.ID}
    return (
        data.isdisjoint(cells)
        and bool(telling or (roles and any(map(OPERATOR.search, data))))
        and (2 * len(roles) >= len(cells) or Role.RULE in roles or len(set(roles)) > 1)
    )


def _fits(role: Role, index: int, body: Sequence[Names]) -> bool:
    if role not in (Role.INDEX, Role.ORDER, Role.NUMBER):
        return True
    return any(re.search("[0-9]", row[index]) for row in body if index < len(row)) and (
        role is Role.INDEX or any(NUMBER.fullmatch(row[index]) for row in body if index < len(row))
    )


def _stem(cell: str) -> str:
    return re.sub(r"[ _-]?([0-9]+|(?<=[a-z _-])[A-Z])$", "", cell)
