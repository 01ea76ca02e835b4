"""`--all`: every top gate, PLA output or SCRAM result is a row, which reads as `--select` does."""

import pytest

from deltadnf import BadRow, InputError, equivalent, read


def mef(**gates):
    body = "".join(f'<define-gate name="{name}">{x}</define-gate>' for name, x in gates.items())
    return f'<opsa-mef><define-fault-tree name="T">{body}</define-fault-tree></opsa-mef>'


def events(tag, *names):
    return f"<{tag}>" + "".join(f'<basic-event name="{x}"/>' for x in names) + f"</{tag}>"


def report(*results):
    body = "".join(f"<sum-of-products {about}>{x}</sum-of-products>" for about, x in results)
    return f"<report><results>{body}</results></report>"


NOT_A = '<product><not><basic-event name="a"/></not><basic-event name="c"/></product>'
INPUTS = {
    "text": "one = a & g\nodd = a & b | !a & c\ntwo = g | d\ng = b | c",
    "mef": mef(
        one='<and><basic-event name="a"/><gate name="g"/></and>',
        odd=events("xor", "a", "b"),
        two='<or><gate name="g"/><basic-event name="d"/></or>',
        g=events("or", "b", "c"),
    ),
    "pla": ".i 4\n.o 3\n.ilb a b c d\n.ob one odd two\n"
    "11-- 110\n1-1- 100\n0-1- 010\n-1-- 001\n--1- 001\n---1 001\n",
    "scram": report(
        ('name="one"', events("product", "a", "b") + events("product", "a", "c")),
        ('name="odd"', events("product", "a", "b") + NOT_A),
        ('name="two"', "".join(events("product", x) for x in "bcd")),
    ),
}


@pytest.mark.parametrize("text", INPUTS.values(), ids=INPUTS)
def test_each_top_is_a_row_and_one_that_is_not_unate_is_a_bad_one(cli, text):
    one, odd, two = read(text, all=True)
    assert [one.id, odd.id, two.id] == ["one", "odd", "two"]
    assert equivalent(one, "a & (b | c)") and equivalent(two, "b | c | d")
    assert isinstance(odd, BadRow) and "occurs both ways" in odd.error
    ran = cli("decompose", "-e", text, "--all")
    assert ran.status == 2 and ran.err.startswith("error: odd: ")
    assert ran.out.endswith("3 rows: 1 split, 1 not split, 1 bad, 0 undecided; 0 doubted.\n")
    for line in cli("suggest", "-e", text, "--all", "--json").lines:
        alone = cli("suggest", "-e", text, "--select", line.pop("id"), "--json")
        assert line == alone.json


@pytest.mark.parametrize("text", INPUTS.values(), ids=INPUTS)
def test_several_tops_are_an_error_that_names_the_flag(text):
    with pytest.raises(InputError, match="--all, or choose one with --select"):
        read(text)
    with pytest.raises(InputError, match="--all and --select"):
        read(text, all=True, select="one")


def test_galileo_has_its_toplevel_and_any_gate_that_nothing_uses():
    tree = 'toplevel "g";\n"t" and "a" "g";\n"g" or "b" "c";\n"a";\n"b";\n"c";\n"spare";\n'
    assert [row.id for row in read(tree, all=True)] == ["g", "t"]
    assert [row.id for row in read(tree.replace('toplevel "g"', 'toplevel "t"'), all=True)] == ["t"]


def test_outputs_with_no_names_have_their_numbers():
    rows = read(".i 2\n.o 2\n11 1-\n", all=True)
    assert [row.id for row in rows] == ["0", "1"] and "don't-cares" in rows[1].error
    with pytest.raises(InputError, match="no row"):
        read(".i 2\n.o 999999999\n", all=True)


def test_results_with_one_name_are_told_apart_and_keep_their_own_warnings(cli):
    text = report(
        ('name="S" initiating-event="I" warning="cut"', events("product", "a")),
        ('name="S" initiating-event="J"', events("product", "b")),
    )
    lines = cli("decompose", "-e", text, "--all", "--json").lines
    assert [x["id"] for x in lines] == ["S (initiating-event 'I')", "S (initiating-event 'J')"]
    assert [len(line["notes"]) for line in lines] == [1, 0]


def test_a_fault_of_the_whole_model_is_no_bad_row():
    with pytest.raises(InputError, match="cycle"):
        read("t = a & b\ng = h | a\nh = g | b", all=True)


def test_each_row_gets_its_share_of_a_gate_in_delta(cli):
    text = "t = a & g\nu = b | d\ng = b | c"
    lines = cli("decompose", "-e", text, "--all", "--delta", "g", "--json").lines
    assert [line["delta"] for line in lines] == [["b", "c"], ["b"]]


def test_one_top_has_a_tally_too_and_a_table_is_as_it_was(cli):
    assert "\n1 row: 1 split" in cli("decompose", "-e", "t = a & g\ng = b | c", "--all").out
    assert read("r1\ta and b\nr2\tc", all=True) == read("r1\ta and b\nr2\tc")
