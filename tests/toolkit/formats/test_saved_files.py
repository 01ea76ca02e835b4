"""Random formulas and tables of rules, saved as the usual tools save them.

Each file is read rightly or doubted, a plain one raises no doubt, and following the first advice
never gives a wrong formula. `pytest -s` prints the tally.
"""

import random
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


def outcome(data, expected):
    meaning, doubt = reading(data)
    if doubt is None:
        return "read" if meaning == expected else "MISREAD"
    given = {}
    for _ in range(3):
        assert isinstance(doubt, Doubt) and doubt.place, doubt
        if doubt.other and not doubt.flags:
            return "doubted, with an edit to make"
        if not (flags := doubt.flags or doubt.confirmed_by):
            return "doubted, with an edit to make"
        meaning, doubt = reading(data, **(given := given | keywords(flags)))
        if doubt is None:
            return "doubted, and read by the advice" if meaning == expected else "MISADVISED"
    return "ADVISED IN CIRCLES"


def check(saver, contents):
    tally = Counter()
    for content, expected in contents:
        data = saver.save(content)
        found = outcome(data, expected)
        assert found == "read" or (found.startswith("doubted") and not saver.is_plain(content)), (
            found,
            data[:300],
        )
        tally[found] += 1
    print(f"\n{saver.name}: {dict(tally)}")
    assert tally.total() == ROUNDS


@pytest.mark.parametrize("saver", savers.OF_TERMS, ids=lambda saver: saver.name)
def test_saved_terms(saver):
    draws = random.Random(saver.name)
    formulas = [savers.random_terms(draws, i) for i in range(ROUNDS)]
    check(saver, [(terms, {None: as_sets([map(str, t) for t in terms])}) for terms in formulas])


@pytest.mark.parametrize("saver", savers.OF_RULES, ids=lambda saver: saver.name)
def test_saved_rules(saver):
    draws = random.Random(saver.name)
    tables = [savers.random_rules(draws, i) for i in range(ROUNDS)]
    meanings = [{name: as_sets(rule) for name, rule in table.items() if rule} for table in tables]
    check(saver, zip(tables, meanings, strict=True))
