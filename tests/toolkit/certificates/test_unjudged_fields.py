"""The checker names the fields that it accepts without judging them."""

import json

import pytest

from deltadnf import check_certificate
from places import ROOT
from tampered_certificates import VALID


@pytest.mark.parametrize(
    ("name", "rest"),
    [
        ("certificate-1.json", []),
        ("certificate-2.json", []),
        ("corpus-1.jsonl", ["not judged: id, components, tags, origin, confirmed_by"]),
    ],
)
def test_a_stored_file_is_valid_and_its_other_fields_are_named(capfd, name, rest):
    assert check_certificate.main([str(ROOT / "tests/releases" / name)]) == 0
    assert capfd.readouterr().out.splitlines()[1:] == rest


def test_a_field_of_any_line_is_named(tmp_path, capfd):
    nonsense = json.loads(VALID["terms"]) | {"components": [[["z"]]]}
    named = json.loads(VALID["gates"]) | {"id": "r2"}
    lines = [json.dumps(nonsense), json.dumps(named), VALID["terms"]]
    (tmp_path / "c.json").write_text("\n".join(lines))
    assert check_certificate.main([str(tmp_path / "c.json")]) == 0
    assert capfd.readouterr().out.splitlines() == [
        "valid: 3 of 3 partitions are the finest for their gates or terms and Δ",
        "not judged: id, components",
    ]
