"""The quick ways to read and write a long list give just what the general ways give."""

import json
from unittest.mock import patch

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from deltadnf import BadRow, InputError
from deltadnf.formats import Options, read_text
from deltadnf.formats.sources.decoding import content_lines, first_lines
from deltadnf.formats.tables import cells
from deltadnf.formula.terms import canonical, variables_of
from deltadnf.layout.json_text import Canonical, json_pieces
from deltadnf.support import chunks

WORDS = ["a", "b", "e1", "e2", "E1", "x", "0", "1", "2", "1.", "0.5", "-", "é", "a b", "", " "]
WORDS += ["id", "rule", "Event", "Total", "sep=", "r:", "a or b", "a&b", "\xa0", "\x1c", "/"]
SELDOM = ['"', "#", "(a)", "//", ",", ";", "\t"]
COMMENTS = ["# a (list), by 'me'\n", "// x\n\n% y; z\n", "#id,rule\n", "#\tEvent\n", "#1 a\n"]


@st.composite
def lists(draw):
    words = draw(st.lists(st.sampled_from(WORDS * 4 + SELDOM), min_size=1, max_size=6))
    sign = draw(st.sampled_from([" ", " ", "  ", ",", ", ", ";", "\t"]))
    lines = st.lists(st.lists(st.sampled_from(words), max_size=4).map(sign.join), max_size=5)
    head = draw(st.sampled_from([""] * 6 + COMMENTS))
    return head + "\n".join(draw(lines) * draw(st.sampled_from([1, 1, 35])) + draw(lines))


def in_small_pieces():
    return patch.multiple(chunks, ITEMS=2, CHARACTERS=5, SORTED_AT_ONCE=3)


def reading(text, flags):
    options = Options(**flags)
    try:
        cases = read_text(text, options)
    except InputError as error:
        return str(error), options
    read = [c if isinstance(c, BadRow) else (c.terms, c.id, c.read_as, c.notes) for c in cases]
    return read, options


def contents(table):
    lines = [table.text()[number] for number in table.lines]
    return table.rows, list(table.lines), table.separator, table.guessed, table.names, lines


@settings(max_examples=400)
@example("id,rule\n\nr1,a or or b\n", None, False)
@example("a b\n1 c d\n2 e f\n", None, False)
@given(lists(), st.sampled_from([None] * 8 + list(cells.SEPARATORS)), st.booleans())
def test_a_plain_list_is_read_as_any_other(text, separator, as_is):
    flags = {"separator": separator, "as_is": as_is}
    with in_small_pieces():
        quick = reading(text, flags)
        if table := cells._cut_if_plain(text, Options(**flags)):
            assert contents(table) == contents(cells._cut_any(text, Options(**flags)))
    with patch.object(cells, "is_plain", lambda _: False):
        assert reading(text, flags) == quick


@pytest.mark.parametrize("sign", [" ", ",", ", ", ";", "\t"])
def test_plain_lists_take_the_quick_way(sign):
    table = cells._cut_if_plain(f"a{sign}b\n\nc\n", Options())
    assert (table.rows, list(table.lines)) == ([("a", "b"), ("c",)], [1, 3])


def test_so_do_lists_below_comments():
    table = cells._cut_if_plain('# "Plant" (v2), 2 terms\n\n// more\na b\nc\n', Options())
    assert (table.rows, list(table.lines)) == ([("a", "b"), ("c",)], [4, 5])


@pytest.mark.parametrize("how_many", [1, 2, 3, 500])
def test_the_first_lines_are_whole(how_many):
    text = "# a\n" * 1023 + "long name\n\n" * 600
    assert first_lines(text, how_many) == content_lines(text)[:how_many]


NAMES = st.text("ab !é😀", min_size=1, max_size=2) | st.sampled_from(['"', "\\", "a\1", "\0"])


@given(st.lists(st.lists(NAMES, max_size=3), max_size=20))
@example([["a", "é"], ["a!"], ["a"], ["😀", "a", "a"], ["a"], ["a "], ["b"]])
def test_json_in_pieces_is_what_dumps_writes(terms):
    expected = sorted({tuple(sorted(set(term))) for term in terms})
    value = {
        "lazy": [Canonical(terms, tuple(variables_of(terms)))],
        "as is": [terms, {}],
        "": {1: 2},
    }
    with in_small_pieces(), patch("deltadnf.layout.json_text.ITEMS", 2):
        assert list(canonical(terms)) == expected
        assert "".join(json_pieces(value)) == json.dumps(value | {"lazy": [expected]})
