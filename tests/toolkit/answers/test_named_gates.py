"""A gate's name stands for its variables in Δ, and stays with its function in what is written."""

import re
from pathlib import Path
from textwrap import dedent

import pytest
from hypothesis import given
from hypothesis import strategies as st

from deltadnf import InputError, convert, decompose, equivalent, factor, graph, read, verify
from places import ROOT
from random_circuits import circuit_cases, text_of

PUMPS = ROOT / "examples/pumps.xml"
PLANT = """
top = left & right
left = supply | pump1
right = supply | pump2 | valves
supply = grid & backup
backup = diesel | !fuel
valves = v1 | v2
"""


def printed(*arguments, **keywords):
    """The components in the text of an answer."""
    found = re.findall(r"(?m)^  block .*\n((?:    .*\n)+)", str(decompose(*arguments, **keywords)))
    return tuple(dedent(text).strip() for text in found)


def test_a_gate_in_delta_stands_for_the_variables_under_it(cli):
    shared = ["diesel", "grid", "~fuel"]
    assert cli("decompose", "-e", PLANT, "--delta", "supply", "--json").json["delta"] == shared
    result = decompose(PLANT, ["supply"])
    assert result == decompose(PLANT, shared) and result.decomposable
    assert graph(PLANT, ["backup", "grid"]).delta == tuple(shared)
    assert verify(PLANT, ["supply"], result.partition)
    claim = b'{"delta": ["supply"], "partition": [["pump1"], ["pump2", "v1", "v2"]]}'
    for flags in ([], ["--delta", "backup,grid"]):
        ran = cli("verify", "-e", PLANT, "--claim", "-", "--json", *flags, stdin=claim)
        assert (ran.status, ran.json["delta"]) == (0, shared)


@pytest.mark.parametrize(
    ("source", "gate", "delta"),
    [
        (PUMPS, "Cooling.B.fails", ("Cooling.B.pump", "power")),
        (ROOT / "examples/sensors.dft", "watch", ("asleep", "away")),
        ("t = a & g\ng = h\nh = b | c", "g", ("b", "c")),
        ("t = a | g\ng = b | c", "g", ("b", "c")),  # which is no gate of its own once it is read
    ],
)
def test_in_each_format_that_names_gates(source, gate, delta):
    assert decompose(source, [gate]).delta == delta


def test_a_gate_need_not_be_under_the_top():
    assert decompose(PLANT, ["right"], select="left").delta == ("diesel", "grid", "~fuel")
    with pytest.raises(InputError, match="no variable of the formula under it: 'valves'"):
        decompose(PLANT, ["valves"], select="left")
    with pytest.raises(InputError, match=r"'suply' \(did you mean 'supply'"):
        decompose(PLANT, ["suply"])


def test_components_keep_the_gates_that_survive():
    assert printed(PLANT, ["supply"]) == (
        "left = supply | pump1\nbackup = diesel | ~fuel\nsupply = backup & grid",
        "right = supply | pump2 | valves\nbackup = diesel | ~fuel\nsupply = backup & grid\n"
        "valves = v1 | v2",
    )


def test_the_field_formulas_has_no_more_names_than_it_needs():
    assert decompose("t = g & c\ng = a | h\nh = b | a").formulas == ("a | b", "c")


@pytest.mark.parametrize("name", ["~g", "~c", "and", "a b", "2", "~"])
def test_any_name_of_a_gate_can_be_written(name):
    text = f't = "{name}" & c\n"{name}" = a | b'
    assert equivalent(printed(text)[0], "a | b")
    assert equivalent(convert(text, "formula"), text) and equivalent(convert(text, "mef"), text)


def test_a_name_that_is_made_up_is_none_of_the_inputs(cli):
    text = "top = p | g & h & z\ng = a | b\nh = x | part1\npart1 = y & w"
    made = printed(text, ["p"])
    assert made[:2] == ("part2 = g | p\ng = a | b", "part2 = p | h\nh = part1 | x\npart1 = w & y")
    assert cli("decompose", "-e", text, "--delta", "p", "--write", "out", "--to", "mef").status == 0
    written = Path("out/component-1.xml").read_text()
    assert re.findall('define-gate name="(.*?)"', written) == ["top_1", "g"]


def test_a_private_gate_gets_a_public_name():
    names = re.findall('define-gate name="(.*?)"', convert(PUMPS, "mef"))
    assert sorted(names) == ["Cooling_A_fails", "Cooling_B_fails", "no_cooling"]


@given(circuit_cases(), st.sampled_from(["and", "or"]))
def test_a_name_stays_with_its_function(case, by):
    gates, delta = case
    text = text_of(gates)
    for written in printed(text, delta, by=by):
        tree = convert(written, "mef")
        for name in re.findall(r"(?m)^(G\d+|top) = ", written):
            own = f"{written}\nalso = {name}"  # so that a single line is not taken for a label
            assert equivalent(own, text, select=name)
        for name in re.findall(r'define-gate name="(G\d+)"', tree):
            assert equivalent(tree, text, select=name)


@pytest.mark.parametrize(
    ("text", "component"),
    [
        ("k & (a & (b & (c | k)) | b & a | d)", "a & b | d"),
        ("k & (a & b | (b & a & c | d | c & e))", "a & b | c & e | d"),
    ],
)
def test_components_have_no_clutter(text, component):
    assert decompose(text).formulas[0] == printed(text)[0] == component


def test_a_cell_has_no_named_gates():
    rows = read("t = a & g\nu = b | g\ng = x | y", all=True)
    assert convert(rows, "csv") == "id,rule\nt,a & (x | y)\nu,b | x | y\n"


@pytest.mark.parametrize("other", ["top", "~top"])
def test_no_made_up_name_is_a_variable_of_another_component(cli, tmp_path, other):
    text = f"sys = (g | p) & ({other} | part1); g = a & b"
    assert "    part2 = g | p\n" in cli("decompose", "-e", text, "--write", "parts").out
    assert (tmp_path / "parts/component-1.txt").read_text() == "part2 = g | p\ng = a & b\n"


def test_nor_is_it_a_variable_that_was_dropped(cli):
    many = ", ".join(f"x{i}" for i in range(14))
    text = f"sys = 2 of (g, a, b) & 2 of (g, c, d) | top & a & b & c & d; g = 7 of ({many})"
    for arguments in (["factor"], ["factor", "--to", "formula"], ["decompose"]):
        out = cli(*arguments, "-e", text).out
        assert "part1 = " in out and "top =" not in out
    for result in (factor(text), decompose(text)):
        assert "=" in result._repr_latex_() and "{top} =" not in result._repr_latex_()


def test_nor_does_a_tree_make_up_a_variable_of_another_component(cli):
    cli("decompose", "-e", '("a b" | c) & (top | a_b | FT)', "--write", "parts", "--to", "mef")
    names = set(re.findall(' name="(.*?)"', Path("parts/component-2.xml").read_text()))
    assert "c" in names and names.isdisjoint({"top", "a_b", "FT"})
