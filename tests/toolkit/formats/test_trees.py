"""Fault trees in Open-PSA MEF and in Galileo."""

import gzip
import random
import shutil
import subprocess
from functools import reduce
from pathlib import Path
from xml.etree import ElementTree

import pytest

import brute_force as brute
from brute_force import as_sets, sets
from deltadnf import InputError, decompose, read
from deltadnf.formats.draft import Draft
from places import ROOT

pytestmark = pytest.mark.filterwarnings("error")

EXAMPLES = ROOT / "examples"
PUMPS = (EXAMPLES / "pumps.xml").read_text("utf-8")
SENSORS = (EXAMPLES / "sensors.dft").read_text("utf-8")
A, B, C = (f'<basic-event name="{name}"/>' for name in "abc")


def tag(tag_name, /, *children, **attributes):
    pairs = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{tag_name}{pairs}>{''.join(children)}</{tag_name}>"


def gate(name, formula, **attributes):
    return tag("define-gate", formula, name=name, **attributes)


def event(name, **attributes):
    return tag("define-basic-event", name=name, **attributes)


def model(*definitions, outside="", name="T"):
    """Each definition has a line of its own, from line 2."""
    tree = tag("define-fault-tree", "\n", "\n".join(definitions), "\n", name=name)
    return tag("opsa-mef", tree, outside)


def top(formula, *definitions, **keywords):
    return model(gate("top", formula), *definitions, **keywords)


def cut_sets(source, **options):
    (case,) = read(source, **options)
    return brute.minimal(case.terms)


MEANINGS = {
    "and": all,
    "or": any,
    "nand": lambda values: not all(values),
    "nor": lambda values: not any(values),
    "xor": lambda values: sum(values) % 2 == 1,
    "iff": lambda values: reduce(lambda one, other: one == other, values),
    "not": lambda values: not values[0],
    "imply": lambda values: values[0] <= values[1],
}


def random_formula(rng, depth, kinds):
    """Its XML, and its value as a function of the set of true events."""
    if not depth or rng.random() < 0.15:
        if rng.random() < 0.1:
            value = rng.random() < 0.5
            return tag("constant", value=str(value).lower()), lambda _: value
        name = rng.choice("abcd")
        return tag("basic-event", name=name), lambda point: name in point
    kind = rng.choice(kinds)
    arity = {"not": 1, "imply": 2}.get(kind) or rng.randint(1, 4)
    texts, parts = zip(*(random_formula(rng, depth - 1, kinds) for _ in range(arity)), strict=True)
    low = rng.randint(0, arity)
    high = rng.randint(low, arity + 1) if kind == "cardinality" else arity
    limits = {"atleast": {"min": low}, "cardinality": {"min": low, "max": high}}.get(kind, {})
    meaning = MEANINGS.get(kind, lambda values: low <= sum(values) <= high)
    return tag(kind, *texts, **limits), lambda point: meaning([part(point) for part in parts])


def test_every_connective_has_its_truth_table(monkeypatch):
    monkeypatch.setattr(
        Draft, "tree", lambda draft, top, **passed_on: draft.as_written(top)
    )  # so that it need not be unate
    rng = random.Random(0)
    for _ in range(400):
        text, value = random_formula(rng, rng.randint(1, 3), [*MEANINGS, "atleast", "cardinality"])
        (circuit,) = read(top(text))
        for point in brute.subsets("abcd"):
            on = [name in point for name in circuit.names]
            for g in circuit.gates:
                on.append(sum(on[i] if i >= 0 else not on[~i] for i in g.inputs) >= g.quota)
            assert on[-1] == value(point), (text, point)


def test_negations():
    assert cut_sets(top(tag("imply", A, tag("nor", B, C)))) == as_sets([["~a"], ["~b", "~c"]])
    with pytest.raises(InputError, match="line 2: 'a' occurs both ways"):
        read(top(tag("xor", A, B)))


@pytest.mark.parametrize(
    ("value", "expected"),
    [("", "a"), ('<constant value="false"/>', "a"), ('<constant value=" 1"/>', "a b")],
)
def test_house_events(value, expected):
    house = tag("define-house-event", "<label>A switch</label>", value, name="h")
    formula = tag("or", A, tag("and", B, '<event name="h"/>'))
    assert cut_sets(top(formula, house)) == sets(expected)


SCOPES = model(
    gate("top", tag("and", tag("gate", name="C.g"), tag("event", name="T.C.D.g", type="gate"), A)),
    event("a"),
    event("b"),
    tag(
        "define-component",
        gate("g", tag("or", A, tag("event", name="D.c"))),
        event("a"),
        tag(
            "define-component",
            gate("g", tag("or", A, B)),  # the a of the enclosing component is not seen from here
            event("c", role="public"),
            name="D",
        ),
        name="C",
        role="private",
    ),
)


def test_private_names_and_paths():
    assert cut_sets(SCOPES) == as_sets([["a", "T.C.a"], ["a", "c"]])
    assert cut_sets(SCOPES, select="T.C.D.g") == sets("a b")
    assert cut_sets(SCOPES, select="T.top") == cut_sets(SCOPES)


def test_select_among_top_gates():
    text = top(A, gate("other", B))
    with pytest.raises(InputError, match=r"2 top gates; .*--select: 'top', 'other'"):
        read(text)
    assert cut_sets(text, select="other") == sets("b")
    with pytest.raises(InputError, match="did you mean 'other'"):
        read(text, select="Other")


def test_an_undefined_name_that_may_be_a_slip_gets_a_note():
    for text in (top(tag("or", A, B), event("a")), top(tag("or", A, '<event name="b"/>'))):
        with pytest.warns(UserWarning, match="line 2: not defined, and read as basic events: 'b'$"):
            assert cut_sets(text) == sets("a b")


@pytest.mark.parametrize(
    ("kind", "content"),
    [
        ("CCF-group", tag("members", A, B) + '<factor level="2"><float value="0.1"/></factor>'),
        ("substitution", tag("hypothesis", tag("and", A, B))),
        ("alignment", '<define-phase name="p" time-fraction="1"/>'),
        ("event-tree", '<define-sequence name="s"/>'),
        ("initiating-event", ""),
        ("rule", "<block/>"),
    ],
)
def test_what_is_not_applied_is_named(kind, content):
    text = top(tag("and", A, B), outside=tag(f"define-{kind}", content, name="x"))
    with pytest.warns(UserWarning, match=rf"line 3: <define-{kind}> is not applied \('x'\)"):
        assert cut_sets(text) == sets("ab")


def test_a_doctype_with_no_dtd_is_harmless():
    assert cut_sets(f"<!-- <report> -->\n<!DOCTYPE opsa-mef>{top(A)}".encode()) == sets("a")


def test_a_declared_encoding():
    text = '<?xml version="1.0" encoding="KOI8-R"?>' + top('<basic-event name="ж"/>')
    assert cut_sets(text.encode("koi8-r")) == cut_sets(text) == sets("ж")


G = '<gate name="g"/>'
XI = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="more.xml"/>'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (top(G), "line 2: the gate 'g' is not defined"),
        ("\n\n" + top(G), "line 4: the gate 'g'"),
        (top('<event name="g"/>', event("a")), "line 2: the event 'g' is not defined"),
        (top('<house-event name="h"/>'), "the house-event 'h' is not defined"),
        (top('<basic-event name="T.x"/>'), "'T.x' is not defined"),
        (top(A, tag("define-component", event("a"), name="C", role="private")), "it is 'T.C.a'"),
        (top(G, event("g")), "line 2: .* as a gate, but defined as a basic-event at line 3"),
        (top(A, gate("top", B)), "line 3: 'top' is defined twice, first at line 2"),
        (top(A, event("top", role="private")), "line 3: 'T.top' is defined twice"),
        (top(A, gate("g", tag("not", G))), "line 3: the gates form a cycle: 'g' uses 'g'"),
        (top(tag("pand", A, B)), "line 2: <pand> is not expected in a formula"),
        (top(tag("and", A, "b")), "line 2: the text 'b'"),
        (top(tag("and")), "<and> takes 1 or more arguments, not 0"),
        (top(tag("not", A, B)), "<not> takes 1 arguments, not 2"),
        (top(tag("basic-event", B, name="a")), "<basic-event> takes 0"),
        (top(A + B), "line 2: 'top' needs one formula, and has 2"),
        (top(""), "has 0"),
        (top(tag("atleast", A, B, min=3)), "asks for 3 of at most 2"),
        (top(tag("atleast", A, B, min=1.5)), "whole number as its 'min'"),
        (top(tag("cardinality", A, B, min=1)), "whole number as its 'max'"),
        (top('<basic-event name="a" negated="true"/>'), "unknown attribute 'negated'"),
        (top('<event name="a" type="parameter"/>'), "not 'parameter'"),
        (top("<gate/>"), "<gate> has no name"),
        (top('<constant value="yes"/>'), "true or false, not 'yes'"),
        (top(A, tag("define-house-event", A, name="h")), "line 3: .*one <constant>"),
        (top(A, tag("define-house-event", name="h", value="true")), "unknown attribute 'value'"),
        (top(A, event("a", role="secret")), "private or public"),
        (top(A, "<define-trigger/>"), "line 3: <define-trigger> is not expected"),
        (top(A, '<define-component name="C">' * 501), "longer than 1,000"),
        (top(A, XI), "line 3: <xi:include> is not followed"),
        (top(A, '<include file="more.xml"/>'), "<include> is not followed"),
        ('<!DOCTYPE opsa-mef SYSTEM "mef.dtd">' + top(A), "entities are never expanded"),
        ('<!DOCTYPE opsa-mef [<!ENTITY a "b">]>' + top(A), "entities are never expanded"),
        ("<!DOCTYPE opsa-mef>" + top('<basic-event name="a&b;"/>'), "undefined entity"),
        (top(A)[:-5], "line 3, column"),
        (model(), "no gate is defined"),
    ],
    ids=lambda value: "" if "opsa-mef" in value else value,
)
def test_a_wrong_model_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text.encode())


@pytest.fixture
def parts(tmp_path):
    one, two = tmp_path / "one.xml", tmp_path / "two.xml.gz"
    one.write_text(top(tag("and", A, G)))
    two.write_bytes(gzip.compress(model(gate("g", tag("or", B, C)), name="U").encode("utf-16")))
    return one, two


def test_a_model_in_several_files(cli, parts):
    assert cut_sets(parts) == cut_sets([str(path) for path in parts[::-1]]) == sets("ab ac")
    assert decompose(list(parts)).partition == (("a",), ("b", "c"))
    assert cli("decompose", *parts, "--json").json["partition"] == [["a"], ["b", "c"]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (model(gate("g", B), name="U"), "line 2: 'g' is defined twice, first at two.xml.gz: line"),
        ("\n" + model(gate("h", '<gate name="x"/>'), name="V"), "line 3: the gate 'x' is not"),
        ("<opsa-mef>", "line 1, column 11: not XML"),
        ("a b\nc d", "several files are read only as one Open-PSA model"),
        (None, "No such file"),
    ],
)
def test_an_error_names_its_file(cli, parts, content, message):
    if content:
        Path("three.xml").write_text(content)
    ran = cli("decompose", *(path.name for path in parts), "three.xml")
    assert ran.status == 2 and ran.err.startswith(f"error: three.xml: {message}")


@pytest.mark.parametrize("command", ["decompose --certificate", "graph --dot", "graph --svg"])
def test_no_file_of_a_model_is_overwritten(cli, parts, command):
    before = parts[1].read_bytes()
    ran = cli(*command.split(), parts[1], *parts)
    assert "is an input" in ran.err and parts[1].read_bytes() == before


def test_standard_input_and_text(cli, parts):
    for text in (PUMPS, SENSORS):
        given = cli("decompose", "-e", text, "--json").json
        assert given["verified"]
        assert given == cli("decompose", "-", "--json", stdin=text.encode()).json
    assert "standard input cannot" in cli("decompose", parts[0], "-").err


def test_long_chains_need_no_recursion():
    n = 5000
    kinds = ["and", "or"] * (n // 2)
    named = [
        gate(f"g{i}", tag(kind, A, tag("gate", name=f"g{i + 1}"))) for i, kind in enumerate(kinds)
    ]
    nested = top("".join(f"<{k}>{A}" for k in kinds) + B + "".join(f"</{k}>" for k in kinds[::-1]))
    galileo = "".join(f"g{i} {kind} a g{i + 1};" for i, kind in enumerate(kinds))
    for text in (model(*named, gate(f"g{n}", B)), nested, f"toplevel g0;{galileo}g{n} or b;a;b;"):
        assert len(read(text)[0]._formula.circuit.gates) == n
    assert read(nested, max_depth=n)
    with pytest.raises(InputError, match=r"line 2: .*--max-depth"):
        read(nested, max_depth=n - 1)


def random_tree(rng):
    """SCRAM wants distinct arguments, and an atleast that is neither an and nor an or."""
    names, gates = list("abcdefg"), []
    for i in range(5):
        inputs = [tag("event", name=x) for x in [names[-1], *rng.sample(names[:-1], 2)]]
        kind = rng.choice(["and", "or", "atleast"])
        gates.append(gate(f"g{i}", tag(kind, *inputs, **({"min": 2} if kind == "atleast" else {}))))
        names.append(f"g{i}")
    return model(*gates, *map(event, "abcdefg"))


@pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
def test_scram_finds_the_same_cut_sets(tmp_path):
    negated = top(tag("nand", A, tag("nor", B, tag("not", C))), *map(event, "abc"))
    path, rng = tmp_path / "tree.xml", random.Random(0)
    for text in (PUMPS, SCOPES, negated, *(random_tree(rng) for _ in range(6))):
        path.write_text(text)
        ran = subprocess.run(["scram", "--prime-implicants", path], capture_output=True, check=True)
        products = [
            ["~" * (x.tag == "not") + next(x.iter("basic-event")).get("name") for x in product]
            for product in ElementTree.fromstring(ran.stdout).iterfind(".//product")
        ]
        assert cut_sets(path) == as_sets(products), text


EVENTS = '"a" lambda=1e-3 dorm=0;\n"b" prob=0.5;\n"c" lambda=2 phases=3;\n'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('toplevel "T";\n"T" 2of3 "a" "b" "c";\n', "ab ac bc"),
        ("toplevel T;\nT vot2 a b c;\n", "ab ac bc"),
        ('"T" AND "a"\n  "or";"or" or b c; TopLevel "T";\n', "ab ac"),
        ('/* "T" pand\n */ toplevel "T; // 1"; // fdep\n"T; // 1" or "a" /* "b" */ "c";\n', "a c"),
        ("param x;\ntoplevel d;\nd lambda = 2 * (1 - x) dorm=x/2 repl=1;\n", "d"),
    ],
)
def test_galileo(text, expected):
    assert cut_sets(text + EVENTS) == sets(expected)


@pytest.mark.parametrize("name", ["Spare", "SEQ", "or", "2of3", "Por-1", "Param", "Toplevel"])
def test_a_galileo_keyword_is_a_name_where_the_file_defines_it(name):
    as_event = f"toplevel T;\nT and a {name};\n{name} lambda=0.1 dorm=1;\n{EVENTS}"
    assert cut_sets(as_event) == as_sets([["a", name]])
    assert cut_sets(f"toplevel {name};\n{name} or a b;\n{EVENTS}") == sets("a b")


def test_select_in_galileo():
    assert cut_sets(SENSORS, select="watch") == as_sets([["asleep"], ["away"]])
    with pytest.raises(InputError, match="no gate is named 's1'"):
        read(SENSORS, select="s1")


@pytest.mark.parametrize(
    ("attribute", "note"),
    [("prob=1", "kept as variables"), ("lambda=0.0", "kept as variables"), ("cov=0.9", "'cov'")],
)
def test_attributes_that_could_change_the_logic_get_a_note(attribute, note):
    with pytest.warns(UserWarning, match=f"line 2: .*{note}.*: 'd'"):
        assert cut_sets(f"toplevel T; T and a d;\nd {attribute};\n{EVENTS}") == sets("ad")


@pytest.mark.parametrize(
    "kind", ["pand", "pand-ex", "por", "wsp", "csp", "hsp", "fdep", "pdep=0.2", "seq", "mutex"]
)
def test_a_dynamic_gate_is_refused_even_if_nothing_uses_it(kind):
    with pytest.raises(InputError, match=f"line 2: 'D' is a dynamic gate, {kind.split('=')[0]};"):
        read(f"toplevel T; T and a b;\nD {kind} a b;\n{EVENTS}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("T and a x;", "line 5: 'x' is not defined"),
        ("T and a b;\nT or a b;", "line 6: 'T' is defined twice, first at line 5"),
        ("T and a G;\nG or T b;", "line 5: the gates form a cycle"),
        ("T 2of3 a b;", "line 5: 'T' cannot be 2of3 with 2 inputs"),
        ("T vot3 a b;", "cannot be vot3"),
        ("T and;", "cannot be and with 0 inputs"),
        ("T xor a b;", "the type 'xor'"),
        ("T and a b", "line 5: expected ';'"),
        ("T and a\nG or b c;", "line 6: .*is a ';' missing"),
        ("T prob=0.1\nD fdep a T;", "line 6: .*is a ';' missing"),
        ("T prob=0.1\nD pdep=0.5 a T;", "line 6: .*is a ';' missing"),
        ("T lambda=;", "expected a value"),
        ("T lambda=1 repl=3;", "repl=3 makes 'T' several events"),
        ('T and "a b;', "line 5: a name needs a straight quote"),
        ("T and a; /* b", "line 5: a comment is not closed"),
        ("toplevel a;", "line 5: a second toplevel"),
    ],
)
def test_a_wrong_galileo_tree_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(f"toplevel T;\n{EVENTS}{text}")


def test_a_galileo_tree_with_no_toplevel():
    with pytest.raises(InputError, match="no toplevel"):
        read('"T" or "a" "b";\n' + EVENTS)
