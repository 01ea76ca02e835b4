"""The fault trees of FTAP, CAFTA and SAPHIRE are named, and nothing else is taken for one."""

import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from deltadnf import InputError, read

GATES = "TOP + G1 VALVE\nG1 * PUMP-A PUMP-B\n"
FTAP = GATES + "ENDTREE\nPROCESS TOP\nIMPORT\n0.01 PUMP-A\n0.01 PUMP-B\n1.0E-03 VALVE\n*XEQ\n"
LOGIC = "COOL   OR   PUMPS VALVE\nPUMPS  AND  PUMP-A PUMP-B\n"
LONG = "".join(f"G{i} + G{i + 1} E{i}\n" for i in range(3000))

TREES = {
    "FTAP": (FTAP, 1, "FTAP or CAFTA"),
    "FTAP below a title": ("Loss of cooling\n" + FTAP, 1, "FTAP or CAFTA"),
    "FTAP with only its gates": (GATES, 1, "FTAP or CAFTA"),
    "FTAP with only a vote": ("TOP 2 A B C\nENDTREE\nIMPORT\n0.1 A\n", 1, "FTAP or CAFTA"),
    "FTAP with a far end": (LONG + "ENDTREE", 1, "FTAP or CAFTA"),
    "CAFTA": ("**CHAR32\n%T *\n  %LOOP -G1\nG1 2 A B C\nENDTREE\nPROCESS %T\n", 2, "FTAP or CAFTA"),
    "SAPHIRE": (f"PLANT, COOL =\n{LOGIC}^EOS\n", 1, "SAPHIRE"),
    "SAPHIRE with comments": ("PLANT, T =\n* T, no flow\nT 2/3 A B C\n", 1, "SAPHIRE"),
    "SAPHIRE with only its gates": (LOGIC + "VALVE TRAN\n", 1, "SAPHIRE"),
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("text", "line", "tool"), TREES.values(), ids=list(TREES))
def test_a_tree_is_named(text, line, tool, line_end):
    with pytest.raises(InputError, match=f"line {line}: .* of {tool}, a format that is not read"):
        read(text.replace("\n", line_end).encode())


def test_the_advice_gives_the_tree():
    with pytest.raises(InputError) as refusal:
        read(FTAP)
    gates = str(refusal.value).split("'")[1::2]
    (case,) = read("\n".join(gates))
    assert set(map(frozenset, case.terms)) == {frozenset("ab"), frozenset("c")}


@pytest.mark.parametrize(
    ("text", "read_as"),
    [
        ("1 2 3\n3 4 5\n", "terms"),
        ("a 2 b c\nb 3 c d\n", "terms"),
        ("G1 A G2 x\nG2 O x y\n", "terms"),
        ("IMPORT PROCESS\nENDTREE\nIMPORT LIMIT\n", "terms"),
        ("a TRAN b c\nb TRAN c d\n", "terms"),
        ("a + b c", "formula"),
        ("a + b c +\nb * c d", "formula"),
        ("a AND b OR\nb AND c", "formula"),
        ("top =\na OR b", "formula"),
    ],
)
def test_what_only_resembles_a_tree_is_read(text, read_as):
    with warnings.catch_warnings(action="ignore"):
        assert read(text)[0].read_as == read_as


NAMES = st.sampled_from(["TOP", "G1", "A", "O", "2", "3", "2/3", "TRAN", "CONT", "NOR", "IMPORT"])


@given(st.lists(st.lists(NAMES, min_size=1, max_size=5), min_size=1, max_size=4))
def test_no_list_of_names_is_taken_for_a_tree(rows):
    text = "".join(" ".join(row) + "\n" for row in rows)
    try:
        with warnings.catch_warnings(action="ignore"):
            assert read(text)
    except InputError as error:
        assert "fault tree" not in str(error)
