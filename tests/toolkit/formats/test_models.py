"""SBML, COBRA JSON and BoolNet: one case for each reaction or target."""

import json
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from deltadnf import BadRow, Case, InputError, decompose
from deltadnf.formats.lists.json_cases import read_json
from deltadnf.formats.models.bnet import SIGNATURE, read_bnet
from deltadnf.formats.models.sbml import read_sbml
from deltadnf.formats.options import Options


def gene(name):
    return f'<f:geneProductRef f:geneProduct="{name}"/>'


def reaction(name, rule=None, notes=""):
    rule = "" if rule is None else f"<f:geneProductAssociation>{rule}</f:geneProductAssociation>"
    return f'<reaction id="{name}"><notes><body>{notes}</body></notes>{rule}</reaction>\n'


def sbml(*reactions, more=""):
    listed = f"<listOfReactions>\n{''.join(reactions)}</listOfReactions>"
    return f'<sbml xmlns:f="urn:fbc"><model>{listed}{more}</model></sbml>'


def from_sbml(text, options):
    return read_sbml([text.encode()], options)


def rules(rows):
    return {row.id: sorted(" ".join(sorted(term)) for term in row.terms) for row in rows}


NESTED = (
    f"<f:and><notes><p/></notes>{gene('G_a')}<f:or>{gene('G_b__45__1')}{gene('c')}</f:or></f:and>"
)
SBML = sbml(reaction("R_v__40__e__41__", NESTED), reaction("R_u"), reaction("w", ""))
COBRA = {
    "reactions": [
        {"id": "v", "gene_reaction_rule": "a and (b or 10.1)"},
        {"id": "u", "gene_reaction_rule": ""},
        {"id": "w"},
    ],
    "genes": [{"id": "a"}, {"id": "b"}, {"id": "10.1"}],
}
BNET = "targets, factors\nu, 1\nw, u & z | 0 # why\nx, any (a, all(b, !c))\ny, !p & q | p\n"


def test_sbml():
    (case,) = from_sbml(SBML, options := Options())
    assert rules([case]) == {"v(e)": ["a b-1", "a c"]}
    assert (case.read_as, case.notes, options.notes) == ("sbml", (), [])
    assert options.remarks == ["2 reactions have no rule"]
    assert decompose(case).formulas == ("a", "b-1 or c")


def test_fbc_version_3():
    """Its key-value pairs and constraints have ids and references too, and are no genes."""
    pairs = (
        '<annotation><listOfKeyValuePairs xmlns="http://sbml.org/fbc/keyvaluepair">'
        '<keyValuePair key="gene" value="x or y"/></listOfKeyValuePairs></annotation>'
    )
    genes = "".join(f'<f:geneProduct f:id="G_{x}" f:label="{x}"/>' for x in "abc")
    more = (
        f"<f:listOfGeneProducts>{genes}</f:listOfGeneProducts><f:listOfUserDefinedConstraints>"
        '<f:userDefinedConstraint f:id="u"><f:listOfUserDefinedConstraintComponents>'
        '<f:userDefinedConstraintComponent f:variable="R_v" f:variableType="linear"/>'
        "</f:listOfUserDefinedConstraintComponents></f:userDefinedConstraint>"
        "</f:listOfUserDefinedConstraints>"
    )
    rule = f"{pairs}<f:or>{gene('G_a')}<f:and>{pairs}{gene('G_b')}{gene('G_c')}</f:and></f:or>"
    namespace = "http://www.sbml.org/sbml/level3/version1/fbc/version3"
    text = sbml(reaction("R_v", rule), more=more).replace("urn:fbc", namespace)
    (case,) = from_sbml(text, options := Options())
    assert (rules([case]), case.notes, options.notes) == ({"v": ["a", "b c"]}, (), [])


def test_older_sbml():
    notes = "<p>GENE_ASSOCIATION: (G_a and\n b) or c</p><p>SUBSYSTEM: x or y</p>"
    text = sbml(reaction("R_v", notes=notes), reaction("R_u", notes="<p>GENE_ASSOCIATION: </p>"))
    assert rules(from_sbml(text, Options())) == {"v": ["a b", "c"]}
    version_1 = (
        '<annotation><listOfGeneAssociations><geneAssociation id="x" reaction="R_u"><or><gene '
        'reference="p"/><gene reference="q"/></or></geneAssociation></listOfGeneAssociations>'
        "</annotation>"
    )
    text = sbml(reaction("R_v", notes=notes), reaction("R_u"), more=version_1)
    rows = from_sbml(text, Options())
    assert rules(rows) == {"v": ["a b", "c"], "u": ["p", "q"]}
    assert "from the notes" in rows[0].notes[-1]


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("<f:and/>", "<and> must have a gene"),
        ("<f:geneProductRef/>", "must have one gene"),
        (gene("a") + gene("b"), "no <and> or <or> joins"),
        (f"<f:not>{gene('a')}</f:not>", "<not> is not expected"),
    ],
)
def test_a_bad_association_spoils_one_row(rule, cause):
    bad, good = from_sbml(sbml(reaction("v", rule), reaction("w", gene("a"))), Options())
    assert bad.error.startswith("line 2: ") and cause in bad.error
    assert rules([good]) == {"w": ["a"]}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (sbml(reaction("v", gene("G_a")), reaction("w", gene("a"))), "both be shown as 'a'"),
        (sbml(reaction("v"), reaction("v")), "line 3: .*id of its own"),
        (sbml(reaction("v")), "no reaction has a gene rule"),
        (sbml(more="<listOfSubmodels><submodel/></listOfSubmodels>"), "comp package"),
        ('<!DOCTYPE s [<!ENTITY a "b">]>' + SBML, "never expanded"),
    ],
)
def test_refused_models(text, cause):
    with pytest.raises(InputError, match=cause):
        from_sbml(text, Options())


@pytest.mark.parametrize("indent", [None, 1])
def test_cobra(indent):
    (case,) = read_json(json.dumps(COBRA, indent=indent), options := Options())
    assert rules([case]) == {"v": ["10.1 a", "a b"]}
    assert (case.read_as, case.notes) == ("cobra", ())
    assert options.remarks == ["2 reactions have no rule"]


def test_faults_of_cobra_rules():
    reactions = [{"id": "v", "gene_reaction_rule": rule} for rule in ("a and", "A or b", ["a"])]
    cut, unlisted, listed = read_json(json.dumps(COBRA | {"reactions": reactions}), Options())
    assert cut.error.startswith("reactions[0].gene_reaction_rule, column 3: ")
    assert "does not list it (did you mean 'a'?)" in unlisted.notes[-1]
    assert "must be a string" in listed.error


def from_cobra(rule, genes=(), **flags):
    model = {
        "reactions": [{"id": "v", "gene_reaction_rule": rule}],
        "genes": [{"id": name} for name in genes],
    }
    return read_json(json.dumps(model), Options(**flags))[0]


def from_notes(notes):
    other = reaction("w", notes="<p>GENE_ASSOCIATION: z</p>")
    rows = from_sbml(sbml(reaction("v", notes=notes), other), Options())
    return rows[0] if len(rows) == 2 else None


def from_bnet(rule, targets=(), **flags):
    text = "".join([f"v, {rule}\n", *(f"{name}, 1\n" for name in targets)])
    return read_bnet(text, Options(**flags))[0]


def random_rule(rng, depth, operators, prefixes):
    if not depth or rng.random() < 0.3:
        return rng.choice("abcde")
    parts = [random_rule(rng, depth - 1, operators, prefixes) for _ in range(rng.randint(2, 4))]
    text = parts[0] + "".join(f" {rng.choice(operators)} {part}" for part in parts[1:])
    return rng.choice(prefixes).format(text)


@pytest.mark.parametrize(
    ("reader", "operators", "brackets"),
    [(from_cobra, ["and", "or", "&", "|"], ["{}", "({})"]), (from_bnet, "&|", ["{}", "!!({})"])],
)
def test_operators_bind_as_in_python(reader, operators, brackets):
    rng = random.Random(0)
    for _ in range(200):
        case = reader(rule := random_rule(rng, 3, operators, brackets))
        code, terms = compile(rule.replace("!!", ""), "rule", "eval"), case.terms
        assert not case.notes
        for point in brute.subsets("abcde"):
            expected = eval(code, {name: name in point for name in "abcde"})
            assert any(map(set(point).issuperset, terms)) == expected, rule


@pytest.mark.parametrize(
    ("reader", "rule", "declared", "expected"),
    [
        (from_cobra, "True and Not or false", [], ["Not True", "false"]),
        (from_cobra, "not and xor AND 1", [], ["1 not xor"]),
        (from_cobra, "a.c or a.d or A.C or q'", [], ["A.C", "a.c", "a.d", "q'"]),
        (from_cobra, "or or None or a[1]", ["or", "None", "a[1]"], ["None", "a[1]", "or"]),
        (from_bnet, "Not & A | !or | !(And | not)", [], ["A Not", "~And ~not", "~or"]),
        (from_bnet, "n_a_cyt | n_b_cyt | n_a | N_A", [], ["N_A", "n_a", "n_a_cyt", "n_b_cyt"]),
        (from_bnet, "True & IL-2 & true", ["True", "IL-2"], ["IL-2 True"]),
        (from_bnet, "all & ALL(1) & !any(b, c)", [], ["all ~b ~c"]),
        (from_bnet, "2 of (a, b, c | 0)", [], ["a b", "a c", "b c"]),
    ],
)
def test_names_are_what_the_format_s_own_tool_takes_them_for(reader, rule, declared, expected):
    case = reader(rule, declared)
    assert (rules([case]), case.notes) == ({"v": expected}, ())


@pytest.mark.parametrize(
    ("reader", "rule", "expected", "problem"),
    [
        (from_cobra, "a + b", ["a", "b"], "cobrapy has no '+', which was read as OR"),
        (from_cobra, "a and not b", ["a ~b"], "'not', which was read as NOT"),
        (from_cobra, '"a b" or c', ["a b", "c"], "read as the name 'a b'"),
        (from_cobra, "x(1) | x(2)", ["x(1)", "x(2)"], "'x(1)', which was read as one name"),
        (from_bnet, "a and b or c", ["a b", "c"], "BoolNet has no 'and', which was read as AND"),
        (from_bnet, "a & TRUE", ["a"], "'TRUE', which was read as a constant"),
        (from_bnet, "a.b | c", ["a.b", "c"], "'a.b', which was read as one name"),
        (from_bnet, "a | 2", ["2", "a"], "'2', which was read as one name"),
    ],
)
def test_what_is_outside_the_grammar_is_a_doubt(reader, rule, expected, problem):
    case = reader(rule)
    assert rules([case]) == {"v": expected} and problem in case.notes[0].problem
    assert not reader(rule, as_is=True).notes


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("a b", "column 3: expected 'and' or 'or' before 'b'"),
        ("a & (b) (c)", "column 9: expected 'and' or 'or' before '('"),
        ("(a, b)", "before ','"),
        ("a; b", "before ';'"),
        ("a or or b", "column 6: expected a name, not 'or'"),
        ("a or ()", "expected a name, not ')'"),
        ("(a or b", "column 1: this bracket is never closed"),
        ("a) or b", "column 2: this bracket closes nothing"),
        ("((((a))))", "--max-depth"),
    ],
)
def test_bad_gene_rules(rule, cause):
    assert cause in from_cobra(rule, max_depth=3).error


@pytest.mark.parametrize(
    "notes",
    [
        "<p>GENE_ASSOCIATION: (a and b)<br/> or c</p>",
        "<p>GENE_ASSOCIATION: (a and<br/>\n<br/>b<br/>) or c<br/></p><p>Origin unknown</p>",
        "<p>SUBSYSTEM: x<br/>GENE ASSOCIATION: a and b or c<br/>E.C. number: 1 or 2</p>",
        "SUBSYSTEM: x\n GENE_ASSOCIATION:\n a and b\n or c\n AUTHORS: y",
        "<p>OLD GENE ASSOCIATION: d</p><p><b>GENE_ASSOCIATION</b>: a and b or c</p>",
        "<tr><td>GENE_ASSOCIATION:</td><td>a and b or c</td></tr>",
    ],
)
def test_where_a_rule_in_the_notes_starts_and_ends(notes):
    case = from_notes(notes)
    assert (rules([case]), case.notes) == ({"v": ["a b", "c"]}, ())


@pytest.mark.parametrize("key", ["OLD GENE ASSOCIATION", "old-GENE_ASSOCIATION", "NOTE: GPR"])
def test_another_key_is_not_the_rule_s(key):
    assert from_notes(f"<p>{key} ASSOCIATION: a</p><p>{key}: a</p><p>GENE_ASSOCIATION:</p>") is None


def test_text_that_may_belong_to_a_rule_in_the_notes():
    for rest in ("<br/>b</p>", "</p>\n<p>or b</p>"):
        case = from_notes(f"<p>GENE_ASSOCIATION: a{rest}")
        assert rules([case]) == {"v": ["a"]} and "b' comes after a break" in case.notes[0]
    assert "after a break" in from_notes("<p>GENE_ASSOCIATION:<br/>a or b</p>").error
    assert "before 'b'" in from_notes("<p>GENE_ASSOCIATION: ( a b )</p>").error


def test_bnet():
    expected = {"u": [""], "w": ["u z"], "x": ["a", "b ~c"], "y": ["p", "q"]}
    header, _, body = BNET.partition("\n")
    assert SIGNATURE.match(header) and not SIGNATURE.match("targets, factors, remarks")
    for text in (BNET, body):
        assert rules(read_bnet(text, options := Options())) == expected
        assert not options.notes


def test_alternative_rules_of_a_target():
    text = "targets, factors, probabilities\na, b & c, 0.4\na, 1, 0.6\n"
    rows = read_bnet(text, options := Options())
    assert [rules([row]) for row in rows] == [{"a": ["b c"]}, {"a": [""]}] and not options.notes
    read_bnet("a, b\na, c", options)
    assert options.notes[0].startswith("line 2: 'a' has several rules")


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("a & !b | !a & b", "turns it false when just"),
        ("0 | maj(a, b, c)", "column 8: BoolNet's operator 'maj'"),
        ("a[-2] & b", "time delays"),
        ("all[d=-2..-1](a[d])", "temporal operator 'all'"),
        ("timegt(3)", "temporal operator"),
        ("a b", "column 6: expected & or |"),
        ("any(a, 1) &", "column 14"),
    ],
)
def test_bad_rules_of_a_network(rule, cause):
    (row,) = read_bnet(f"targets, factors\nt, {rule}", Options())
    assert row.id == "t" and row.error.startswith("line 2") and cause in row.error


@pytest.mark.parametrize(
    ("reader", "sample"), [(from_sbml, SBML), (read_json, json.dumps(COBRA)), (read_bnet, BNET)]
)
@given(data=st.data())
def test_any_bytes_give_rows_or_an_input_error(reader, sample, data):
    start = data.draw(st.integers(0, len(sample)))
    end = start + data.draw(st.integers(0, 20))
    junk = data.draw(st.binary(max_size=8) | st.text('<>/"()[],01&|! a').map(str.encode))
    try:
        rows = reader(sample[:start] + junk.decode("latin-1") + sample[end:], Options())
    except InputError as error:
        assert str(error)
    else:
        assert rows and all(isinstance(row, BadRow) or decompose(row).verified for row in rows)
        assert all(isinstance(row, Case | BadRow) for row in rows)
