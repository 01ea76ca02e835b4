"""Random formulas and tables of rules, saved as the usual tools save them.

Each file is read rightly or doubted, a plain one raises no doubt, and following the first advice
never gives a wrong formula. Only a plain list that has a term of several names of its own
may be asked whether that is a title or a footer. `pytest -s` prints the tally.
"""

import itertools
import random
import re
import warnings
from collections import Counter

import pytest

import savers
from brute_force import as_sets
from deltadnf import InputError, read
from deltadnf.formats.doubts import Doubt

ROUNDS = 24
NUMERIC = {"--skip-lines", "--rule-column", "--id-column"}


def keywords(flags):
    """The keywords of `read` for the flags of a doubt."""
    names = {"--and": "and_sign", "--or": "or_sign"}
    found, flags = {}, list(flags)
    while flags:
        flag = flags.pop(0)
        value = True if flag in ("--as-is", "--letters") else flags.pop(0)
        found[names.get(flag, flag[2:].replace("-", "_"))] = (
            int(value) if flag in NUMERIC else value
        )
    return found


def reading(data, **given):
    """The meaning, if the file is read at all, and the first doubt or error."""
    with warnings.catch_warnings(action="ignore"):
        try:
            cases = read(data, **given)
        except InputError as error:
            return None, error.args[0]
    if bad := [case.error for case in cases if hasattr(case, "error")]:
        return None, bad[0]
    notes = [note for case in cases for note in case.notes]
    return {case.id: as_sets(case.terms) for case in cases}, next(iter(notes), None)


def has_a_lone_term(terms):
    """Whether a term of several names has most of them to itself, as a title does."""
    times = Counter(name for term in terms for name in term)
    return any(2 * sum(times[x] == 1 for x in t) > len(t) for t in terms if len(t) > 1)


def is_about_an_end(doubt):
    return doubt.other in ("that is a title or a header", "that is a footer")


def outcome(data, expected, may_be_asked=False):
    meaning, doubt = reading(data)
    if doubt is None:
        return "read" if meaning == expected else "MISREAD"
    given = {}
    for _ in range(3):
        assert isinstance(doubt, Doubt) and doubt.place, doubt
        if may_be_asked and is_about_an_end(doubt) and meaning == expected:
            return "read, with a note on a lone term"
        if doubt.other and not doubt.flags:
            return "doubted, with an edit to make"
        if not (flags := doubt.flags or doubt.confirmed_by):
            return "doubted, with an edit to make"
        meaning, doubt = reading(data, **(given := given | keywords(flags)))
        if doubt is None:
            return "doubted, and read by the advice" if meaning == expected else "MISADVISED"
    return "ADVISED IN CIRCLES"


def check(saver, contents, may_be_asked=savers.never):
    tally = Counter()
    for content, expected in contents:
        data = saver.save(content)
        found = outcome(data, expected, may_be_asked(content))
        allowed = "read" if saver.is_plain(content) else ("read", "doubted")
        assert found.startswith(allowed), (found, data[:300])
        tally[found] += 1
    print(f"\n{saver.name}: {dict(tally)}")
    assert tally.total() == ROUNDS


def meaning_of(terms):
    return {None: as_sets([map(str, term) for term in terms])}


@pytest.mark.parametrize("saver", savers.OF_TERMS, ids=lambda saver: saver.name)
def test_saved_terms(saver):
    draws = random.Random(saver.name)
    formulas = [savers.random_terms(draws, i) for i in range(ROUNDS)]
    check(saver, [(terms, meaning_of(terms)) for terms in formulas], has_a_lone_term)


@pytest.mark.parametrize("saver", savers.OF_RULES, ids=lambda saver: saver.name)
def test_saved_rules(saver):
    draws = random.Random(saver.name)
    tables = [savers.random_rules(draws, i) for i in range(ROUNDS)]
    meanings = [{name: as_sets(rule) for name, rule in table.items() if rule} for table in tables]
    check(saver, zip(tables, meanings, strict=True))


def outcome_in_a_frame(name, above, terms, below):
    """Each note is followed, by its flags or by taking out the lines that it names."""
    given = {"format": "formula-lines"} if name == "typed products" else {}
    save, rows = savers.OF_FRAMED_TERMS[name], [*above, *terms, *below]
    data = save(above, terms, below)
    for step in range(4):
        meaning, doubt = reading(data, **given)
        if doubt is None:
            if meaning == meaning_of(terms):
                return "noted, and read by the advice" if step else "read"
            return "MISADVISED" if step else "MISREAD"
        if meaning is None:
            return "refused"
        line = int(re.match(r"line (\d+)", doubt)[1])
        if doubt.flags:
            given |= keywords(doubt.flags)
        elif line > len(rows) - len(below):
            below = below[: line - 1 - len(above) - len(terms)]
        elif line == 1 and above:
            above = []
        else:
            return "MISADVISED"
        data, rows = save(above, terms, below), [*above, *terms, *below]
    return "ADVISED IN CIRCLES"


@pytest.mark.parametrize("name", savers.OF_FRAMED_TERMS)
def test_titles_headers_and_footers(name):
    draws, tally = random.Random(name), Counter()
    formulas = (savers.random_terms(draws, i) for i in itertools.count())
    for terms in itertools.islice(itertools.filterfalse(has_a_lone_term, formulas), 2 * ROUNDS):
        above, below = savers.random_frame(draws)
        found = outcome_in_a_frame(name, above, terms, below)
        assert found == "noted, and read by the advice", (found, above, terms, below)
        tally[found] += 1
    print(f"\n{name}: {dict(tally)}")
