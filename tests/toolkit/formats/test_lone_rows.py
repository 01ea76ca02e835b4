"""Rows that share no name with the rest get a note, never a refusal, and its remedy works."""

import shlex
import warnings

import pytest

import savers
from brute_force import as_sets
from deltadnf import InputError, read

PAIRS = [["P1", "V1"], ["P1", "V2"], ["P2", "V1"], ["P2", "V2"]]
LIST = "P1 V1\nP1 V2\nP2 V1\nP2 V2\n"
CSV = LIST.replace(" ", ",")
LONG = "".join(f"e{i} e{i + 1}\n" for i in range(3000))


def notes(text, **flags):
    with warnings.catch_warnings(action="ignore"):
        (case,) = read(text, **flags)
    return case.notes


@pytest.mark.parametrize(
    ("above", "terms"),
    [
        ("Loss of cooling\n", LIST),
        ("Minimal cut sets\nReport for my plant\n", LIST),
        ("Summary\n", LIST),
        ("Cut sets, sorted by order\n", LIST),
        ("2024-05-01\n", LIST),
        ("Top event: no flow (draft)\n", LIST),
        ("Cut sets - plant A\n", LIST),
        ("Cut sets for P1\n", LIST),
        ("冷却 丧失\n", LIST),
        ("Loss of cooling\n", "TANK\n" + LIST),
        ("Loss of cooling\n", "e9001 e9002\n" + LONG),
        ("Cooling system\n", CSV),
        ("\npump,valve\n", CSV),
        ("Cooling system,\npump,valve\n", CSV),
        ("First event,Second event\n", "x,a\nx,b\n"),
        ("Source,Component\n", "Power,Valve\nPump,Valve\n"),
        ("left right\n", "pump valve\npump fan\n"),
        ("Train A\n", "A B\nA C\n"),
        ("Table 2\n", "2 3\n2 4\n"),
        ("p q\n", "2 3\n2 4\n"),
        ("Perfect matching\n", "1 2\n3 4\n5 6\n"),
        ("Loss of cooling\n", "{P1, V1}\n{P1, V2}\n"),
    ],
    ids=lambda text: text[:20],
)
def test_a_title_or_header_is_noted_and_can_be_skipped(above, terms):
    first = notes(above + terms)[0]
    assert first.place == f"line {1 + above.startswith(chr(10))}" and "title" in first
    assert first.flags == ("--skip-lines", str(above.count("\n")))
    (skipped,) = read(above + terms, skip_lines=above.count("\n"), strict=True)
    assert skipped.terms == read(terms)[0].terms
    assert notes(above + terms, as_is=True) == ()
    with pytest.raises(InputError, match="because of --strict"):
        read(above + terms, strict=True)


@pytest.mark.parametrize(
    ("text", "place", "remedy"),
    [
        (LIST + "4 cut sets found.", "line 5", "remove that line"),
        (LIST + "Total 4", "line 5", "remove that line"),
        (LIST + "\nRev B\nChecked by the author", "line 6", "remove lines 6 to 7"),
        (LONG + "Cutoff 1e-12", "line 3001", "remove that line"),
        ("Event1,Event2\n" + CSV + "Rev B,", "line 6", "remove that line"),
        ("No,Event1,Event2\n1,P1,V1\n2,P1,V2\nChecked by,P7", "line 4", "remove that line"),
        ("[('P1', 'V1'), ('P1', 'V2'), ('Rev', 'B')]", "line 1, column 30", "remove it"),
    ],
    ids=lambda text: text[-20:],
)
def test_a_footer_is_noted(text, place, remedy):
    (note,) = notes(text)
    assert (note.place, note.remedy) == (place, remedy) and "footer" in note


def test_a_title_and_a_footer_that_share_words_are_both_noted():
    text = f"Loss of cooling\n{LIST}End of Loss of cooling"
    for flags in ({}, {"format": "terms"}, {"format": "formula-lines"}, {"polynomial": True}):
        assert [note.place for note in notes(text, **flags)[:2]] == ["line 1", "line 6"]


def test_a_workbook_is_judged_by_the_numbers_of_its_rows():
    book = savers.by_openpyxl([[], ["Cooling system"], [], ["pump", "valve"], *PAIRS])
    assert notes(book)[0].flags == ("--skip-lines", "4")
    assert as_sets(read(book, skip_lines=4, strict=True)[0].terms) == as_sets(PAIRS)


@pytest.mark.parametrize(
    "text",
    [
        "tank\n" + LIST,
        LIST + "CCF-EDG",
        "DG7 DG8\n" + LIST,
        "PA PB\nVA VB\nVA VC",
        "tank\nrelay fuse\npump valve\npump fan",
        "pump valve\nfan motor\ntank relay",
        "pump valve\npump fan\ntank relay\ntank fuse",
        "offsite power supply\nfeed pump,relay\nfeed pump,fuse",
        "No,Event1,Event2\n1,Main,Spare\n2,P1,V1\n3,P1,V2",
        "PUMP_FAILS\nVALVE_FAILS\nTANK_LEAKS",
        "top = g | Main Spare\ng = p1 v1 | p1 v2",
        "Main & Spare |\np1 & v1 | p1 & v2",
        "[[], ['a', 'b'], ['a', 'c']]",
    ],
)
def test_a_lone_term_that_is_one_word_or_like_the_rest_is_ordinary(text):
    assert notes(text) == ()


def followed(cli, text):
    """The terms, once the flags of each note or refusal are passed."""
    flags = []
    while (ran := cli("convert", "--to", "json", "--strict", *flags, stdin=text.encode())).status:
        assert len(flags) < 8, ran.err
        flags += shlex.split(ran.err.split(", pass ")[1].split(", and otherwise")[0])
    return as_sets(ran.json["terms"])


@pytest.mark.parametrize("sign", ["--", "__", "-", "_", "::", "@", "/", "_and_", "=", "%", "~"])
@pytest.mark.parametrize("above", ["", "Loss of cooling\n"])
def test_an_unknown_separator_is_named(cli, sign, above):
    assert followed(cli, above + LIST.replace(" ", sign)) == as_sets(PAIRS)


@pytest.mark.parametrize("cell", ["frozenset({{{!r}, {!r}}})", "[{!r}, {!r}]", "{{{},{}}}"])
@pytest.mark.parametrize("header", [[], [["", "solution"]], [["key", "knockouts"]]])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_column_of_printed_collections_is_named(cli, cell, header, delimiter):
    rows = [[f"set2_{i}", cell.format(*pair)] for i, pair in enumerate(PAIRS)]
    text = savers.by_csv(header + rows, delimiter=delimiter).decode()
    assert followed(cli, text) == as_sets(PAIRS)


def test_a_column_of_sets_of_sets_is_to_be_rewritten_as_rules():
    (note,) = notes('town,why\nAvon,"{{r1,s1}}"\nBrill,"{{r2,s2},{r2,s3}}"')
    assert note.place == "line 2" and "--skip-lines 1 --rule-column 2" in note.remedy
    rewritten = "town,why\nAvon,r1 & s1\nBrill,r2 & s2 | r2 & s3"
    rules = read(rewritten, skip_lines=1, rule_column=2, strict=True)
    assert [case.id for case in rules] == ["Avon", "Brill"]


@pytest.mark.parametrize("above", ["", "Loss of cooling\nSecond draft\n"])
def test_the_advice_leaves_out_the_numbers_on_both_sides(cli, above):
    rows = (f"  {i}   {a} {b}   {i}.5E-004\n" for i, (a, b) in enumerate(PAIRS, 1))
    assert followed(cli, above + "".join(rows)) == as_sets(PAIRS)


@pytest.mark.parametrize("text", ['[["PUMP", "a"], ["pump", "b"]]', "{{PUMP, a}, {pump, b}}"])
def test_names_that_differ_only_in_case_are_noted_in_brackets_too(text):
    assert "'PUMP' and 'pump'" in notes(text)[0]


@pytest.mark.parametrize("header", ["", "key,knockouts\n"])
def test_an_unknown_separator_is_named_beside_labels(cli, header):
    rows = (f"s{3 * i}_a,{a}--{b}\n" for i, (a, b) in enumerate(PAIRS))
    assert followed(cli, header + "".join(rows)) == as_sets(PAIRS)


@pytest.mark.parametrize("sets", [str(PAIRS), "{{P1,V1},{P1,V2},\n{P2,V1},{P2,V2}}"])
def test_a_title_above_printed_sets_can_be_skipped(cli, sets):
    assert followed(cli, f"Loss of cooling\n\n{sets}") == as_sets(PAIRS)


def test_a_title_above_printed_tuples_is_not_misread(cli):
    text = f"Loss of cooling\n\n{list(map(tuple, PAIRS))}".encode()
    refused = cli("convert", "--to", "json", stdin=text)
    assert refused.status == 2 and "line 3" in refused.err
    skipped = cli("convert", "--to", "json", "--skip-lines", 1, stdin=text)
    assert as_sets(skipped.json["terms"]) == as_sets(PAIRS)


@pytest.mark.parametrize("text", ["pump + fan\nx1 & k1\nx1 & k2", "x1 & k1\nx1 & k2\npump & fan"])
def test_a_line_with_a_sign_for_an_operator_is_no_title(text):
    assert notes(text, format="formula-lines") == ()
    assert notes(text.replace("pump +", "pump").replace("pump &", "pump"), format="formula-lines")
