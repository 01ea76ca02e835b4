"""SBML, COBRA JSON and BoolNet: one case for each reaction or target."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from deltadnf import BadRow, Case, InputError, decompose
from deltadnf.formats.bnet import SIGNATURE, read_bnet
from deltadnf.formats.json_cases import read_json
from deltadnf.formats.options import Options
from deltadnf.formats.sbml import read_sbml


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
