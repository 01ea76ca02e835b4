"""The checker that is extracted from Coq ends with the exit status of the Python checker."""

import json
import random
import re
import subprocess
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from certified_circuits import (
    NAMES,
    certified,
    finest,
    prime_clauses,
    random_case,
    with_one_part_replaced,
)
from deltadnf import check_certificate
from tampered_certificates import TAMPERED, VALID

ROOT = Path(__file__).parents[2]
PROGRAM = ROOT / "build/proofs/check-certificate"


def run(*arguments):
    ran = subprocess.run([PROGRAM, *arguments], capture_output=True, encoding="ascii")
    # An OCaml program that crashes has the status 2 as well, so the message counts too.
    says = {0: "valid: ", 1: "INVALID: ", 2: ("unreadable: ", "usage: ")}[ran.returncode]
    assert (ran.stdout + ran.stderr).startswith(says)
    return ran


@pytest.fixture(scope="module")
def status(tmp_path_factory):
    """The exit status on a file with this content, which must be that of both checkers."""
    path = tmp_path_factory.mktemp("checker") / "certificate.json"

    def of_both(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        found = run(path).returncode
        assert found == check_certificate.main([str(path)]), content
        return found

    return of_both


def test_it_accepts_the_default_corpus(cli, default_suite):
    assert cli("corpus", "-o", "corpus.jsonl").status == 0
    assert run("corpus.jsonl").stdout.startswith(f"valid: {len(default_suite)} of")


@pytest.mark.parametrize("name", ["certificate-1.json", "certificate-2.json", "corpus-1.jsonl"])
def test_it_accepts_the_stored_files(name):
    assert run(ROOT / "tests/releases" / name).returncode == 0


@pytest.mark.parametrize(
    ("name", "rest"),
    [
        ("certificate-1.json", []),
        ("certificate-2.json", []),
        ("certificate-2-dual.json", ["not judged: id"]),
        ("corpus-1.jsonl", ["not judged: id, components, tags, origin, confirmed_by"]),
    ],
)
def test_it_names_the_fields_that_it_did_not_judge(name, rest):
    assert run(ROOT / "tests/releases" / name).stdout.splitlines()[1:] == rest


def test_it_names_a_field_that_only_one_line_has(tmp_path):
    named = json.dumps(json.loads(VALID["gates"]) | {"id": "r2"})
    (tmp_path / "c.json").write_text(f"{VALID['terms']}\n{named}\n{VALID['terms']}")
    assert run(tmp_path / "c.json").stdout.splitlines()[1:] == ["not judged: id"]


def test_it_accepts_the_stored_certificates_by_or():
    assert "split by OR: 2 of 2," in run(ROOT / "tests/releases/certificate-2-by-or.json").stdout


@pytest.mark.parametrize(("spelt", "by_or"), [("or", 2), (r"\u006fr", 2), ("and", 1)])
def test_both_checkers_count_the_splits_by_or(tmp_path, capfd, spelt, by_or):
    respelt = VALID["by_or"].replace('"or"', f'"{spelt}"')
    path = tmp_path / "c.json"
    path.write_text("\n".join([VALID["by_or"], VALID["terms"], respelt, VALID["gates"]]))
    says = [f"split by OR: {by_or} of 4, where the formula is the dual of the gates"]
    assert run(path).stdout.splitlines()[1:] == says
    assert check_certificate.main([str(path)]) == 0
    assert capfd.readouterr().out.splitlines()[1:] == says


@pytest.mark.parametrize("tampered", TAMPERED, ids=lambda tampered: tampered.name)
def test_it_refuses_a_tampered_certificate(status, tampered):
    assert status(tampered.line) == tampered.status


@given(brute.cases(), st.data())
def test_it_accepts_the_finest_partition_of_terms_and_no_other(status, case, data):
    terms, delta = case
    drawn = data.draw(st.sampled_from(brute.partitions(brute.variables(terms) - delta)))
    right = brute.finest(terms, delta)
    for partition in (drawn, right):
        claim = {"version": 1, "terms": terms, "delta": delta, "partition": partition}
        line = json.dumps(claim | {"clauses": brute.prime_clauses(terms)}, default=list)
        assert status(line) == (partition != right)


def test_it_accepts_the_finest_partition_of_random_circuits_and_no_other(status):
    with_diagrams = 0
    for seed in range(300):
        circuit, true, delta = random_case(seed)
        if any(p | {x} not in true for p in true for x in NAMES):
            continue
        right = finest(true, delta)
        claim = json.loads(certified(circuit, delta, right, prime_clauses(true)))
        assert status(json.dumps(claim)) == 0
        with_diagrams += bool(claim["diagrams"]) and circuit.has_negation
        wrong = random.Random(seed).choice(
            [p for p in brute.partitions(NAMES - delta) if p != right]
        )
        assert status(json.dumps(claim | {"partition": wrong}, default=list)) == 1
    assert with_diagrams > 40


def test_weights_beyond_a_machine_word(cli, status):
    unit = 2**64  # every number is 0 modulo this
    game = f"[{4 * unit}; {3 * unit}, {unit}, {unit}]"
    assert cli("decompose", "-e", game, "--certificate", "c.json").status == 0
    line = Path("c.json").read_text()
    assert (status(line), status(line.replace(str(4 * unit), str(5 * unit)))) == (0, 1)


@pytest.mark.parametrize("base", VALID)
def test_each_number_moved_by_one(status, base):
    line = VALID[base]
    numbers = list(re.finditer(r'(?<!")\b\d+', line))
    found = {
        status(f"{line[: n.start()]}{int(n[0]) + step}{line[n.end() :]}")
        for n in numbers
        for step in (-1, 1)
    }
    assert status(line) == 0 and found - {0}


@pytest.mark.parametrize("junk", [None, True, 1.5, {}, [[None]], "\ud800", -(10**30), 10**30, []])
@pytest.mark.parametrize("base", ["terms", "game", "by_or"])
def test_junk_in_any_place(status, base, junk):
    claims = with_one_part_replaced(json.loads(VALID[base]), junk)
    assert 2 in {status(json.dumps(claim)) for claim in claims}


def one_name(in_term, in_block):
    """A certificate that is valid just when the two spellings are of one name."""
    claim = b'{"version":1,"terms":[["%s"]],"delta":[],"partition":[["%s"]],"clauses":[]}'
    return claim % (in_term, in_block)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("a", r"\u0061", 0),
        ("é", r"\u00E9", 0),
        ("€", r"\u20ac", 0),
        ("😀", r"\ud83d\uDE00", 0),
        (r"\ud800", r"\uD800", 0),
        (r"\"\\\/\b\f\n\r\t", r"\u0022\u005c/\u0008\u000c\u000a\u000d\u0009", 0),
        (r"\ud800", r"\ud801", 1),
        (r"\ud800", "\ufffd", 1),
        ("é", "e\u0301", 1),
        ("é", r"\\u00e9", 1),
        (r"a\u0000", "a", 1),
    ],
)
def test_names_are_compared_as_decoded_text(status, first, second, expected):
    assert status(one_name(first.encode(), second.encode())) == expected


NOT_UTF_8 = [b"\xff", b"\x80", b"\xc3", b"\xc1\xa1", b"\xed\xa0\x80", b"\xf4\x90\x80\x80"]


@pytest.mark.parametrize("name", [*NOT_UTF_8, b"\t", b"\0", rb"\x", rb"\u12", rb"\u1_23", b"\\"])
def test_a_malformed_string_is_unreadable(status, name):
    assert status(one_name(name, name)) == 2


BAD_WORDS = ["01", "-", "+1", "1.", ".5", "1e", "0x1", "tru", "'a'", "", "1/**/"]
BAD_BRACKETS = ["[1,]", "[,1]", "[1 2]", "{,}", '{"a":1,}', "{a:1}", r'{"a":1,"\u0061":1}', "1} {"]


@pytest.mark.parametrize("value", BAD_WORDS + BAD_BRACKETS)
def test_malformed_json_is_unreadable_even_in_a_field_that_is_ignored(status, value):
    line = VALID["terms"][:-1] + ', "id" : %s}'
    assert status(line % '[-0, 1.5E+3, true, false, null, { }, {"a" : [ ]}]') == 0
    assert status(line % value) == 2


def test_every_line_counts(status):
    good, bad = VALID["gates"], TAMPERED[0].line
    assert status(f"\ufeff{good}\r\n\n \n{good}\r{good}") == 0
    assert (status(f"{good}\n{bad}"), status(f"{good}\r{bad}"), status(f"{good}\n{{")) == (1, 1, 2)
    assert (status(""), status("\n"), status(good + good)) == (2, 2, 2)


def test_without_a_file_nothing_is_valid(tmp_path):
    for arguments in [], ["--help"], [tmp_path], [tmp_path / "missing"], [""]:
        assert run(*arguments).returncode == 2


def test_a_long_list_fits_on_the_stack(status):
    claim = {"version": 1, "terms": [["a", "b"]] * 400_000, "delta": [], "clauses": []}
    assert status(json.dumps(claim | {"partition": [["a"], ["b"]]})) == 0
