"""Every Coq name in the map of the paper is defined. This needs no Coq."""

import re

from places import ROOT

NOTES = ROOT / "proofs_notes"


def test_every_coq_name_in_the_map_of_the_paper_exists():
    text = (NOTES / "paper_map.md").read_text(encoding="utf-8")
    named = dict(re.findall(r"^\| (.+) \| `(\w+\.\w+)` \| `.+` \| `.+` \|$", text, re.M))
    assert all(any(f"Theorem {n}" in item for item in named) for n in (1, 2, 3))
    for file, name in (name.split(".") for name in named.values()):
        source = (NOTES / "coq" / f"{file}.v").read_text(encoding="utf-8")
        assert re.search(
            rf"^\s*(Definition|Lemma|Theorem|Corollary|Example) {name}\b", source, re.M
        )
