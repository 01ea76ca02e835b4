"""The headings that people give to columns, and the role that each stands for."""

import re
from enum import Enum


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
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|\(.*\)|\[.*\]|[\W_](?<![#%])", " ", heading[:100])
    plain = " ".join(words.lower().split())
    return next((role for role in Role if re.fullmatch(role.value, plain)), None)
