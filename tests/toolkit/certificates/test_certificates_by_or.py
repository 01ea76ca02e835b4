"""A certificate by OR says so, and stands for the formula that was split."""

import json
from pathlib import Path

import pytest

from deltadnf import check_certificate, equivalent
from deltadnf.formula.circuit import Gate
from places import ROOT
from tampered_certificates import VALID

SUM = "a & b | c & (d | e)"
DUAL = "(a | b) & (c | d & e)"


def certify(cli, formula, *flags):
    ran = cli("decompose", "-e", formula, *flags, "--certificate", "c.json")
    assert ran.status == 0
    return Path("c.json").read_text()


def test_it_is_the_certificate_of_the_dual_with_one_more_key(cli):
    by_or = certify(cli, SUM, "--by", "or")
    by_and = certify(cli, DUAL)
    assert by_or == by_and.replace('"version":2,', '"version":2,"by":"or",') != by_and


@pytest.mark.parametrize(
    ("formula", "flags"),
    [
        (SUM, []),
        ("[[]]", []),
        ('{"terms": []}', []),
        ("a & ~x | b & ~x", ["--delta", "~x"]),
        ("~(x | ~a) | ~x & (b | c)", ["--delta", "~x"]),
        ("z | 4 of (p weight 3, ~q weight 2, r, s)", []),
        ("[3; 3, 2, 1, 1, 0]", []),
    ],
)
def test_it_serves_as_the_input_and_as_the_claim(cli, formula, flags):
    certify(cli, formula, "--by", "or", *flags)
    assert cli("equivalent", "-e", formula, "c.json").status == 0
    assert equivalent(cli("convert", "c.json", "--to", "formula").out, formula)
    for source in (["-e", formula], ["c.json"]):
        ran = cli("verify", *source, "--claim", "c.json", "--json")
        assert (ran.status, ran.json["by"]) == (0, "or")
        assert cli("verify", *source, "--claim", "c.json", "--by", "and").status == 2


def test_it_is_no_claim_for_the_dual(cli):
    certify(cli, SUM, "--by", "or")
    assert cli("verify", "-e", DUAL, "--claim", "c.json").status == 1


def test_verify_writes_the_same_one(cli):
    line = certify(cli, SUM, "--by", "or")
    assert cli("verify", "c.json", "--claim", "c.json", "--certificate", "d.json").status == 0
    again = json.loads(Path("d.json").read_text())
    for key in ("by", "names", "gates", "partition"):
        assert again[key] == json.loads(line)[key]


def test_with_the_other_operator_it_is_valid_for_the_dual(cli):
    line = certify(cli, SUM, "--by", "or")
    Path("c.json").write_text(line.replace('"by":"or"', '"by":"and"'))
    assert check_certificate.main(["c.json"]) == 0
    assert equivalent(Path("c.json"), DUAL) and not equivalent(Path("c.json"), SUM)


def test_the_reader_does_not_use_the_dual_of_the_engines(cli, monkeypatch):
    monkeypatch.delattr(Gate, "dual")
    assert cli("equivalent", "-e", "a & b | c", "-e", VALID["by_or"]).status == 0


def test_a_certificate_with_no_operator_is_still_a_claim_under_the_flag(cli):
    stored = (ROOT / "tests/releases/certificate-2-dual.json").read_bytes().splitlines()[0]
    asking = ["verify", "-e", "a & b | c & d | c & e", "--claim", "-"]
    assert cli(*asking, "--by", "or", stdin=stored).status == 0
    assert cli(*asking, stdin=stored).status == 1


def test_the_checker_counts_the_lines_by_or(tmp_path, capfd):
    by_and = json.dumps(json.loads(VALID["gates"]) | {"by": "and"})
    (tmp_path / "c.json").write_text("\n".join([VALID["by_or"], by_and, VALID["terms"]]))
    assert check_certificate.main([str(tmp_path / "c.json")]) == 0
    assert capfd.readouterr().out.splitlines() == [
        "valid: 3 of 3 partitions are the finest for their gates or terms and Δ",
        "split by OR: 1 of 3, where the formula is the dual of the gates",
    ]
