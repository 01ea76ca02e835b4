"""The proofs are about the Python's own source. slow_tie.py has more such tests."""

from edited_build import PLAIN_ORACLE, answer, check, edited_copy, failing_files, judgement

from places import ROOT


def test_a_fault_that_needs_a_thousand_blocks_fails_the_proof(tmp_path):
    project = edited_copy(tmp_path, ("for V in blocks:", "for V in blocks[:999]:"))
    names = [f"x{i}" for i in range(1000)]
    assert answer(project, [names[:999]]) == answer(ROOT, [names[:999]])
    assert answer(project, [names]) != answer(ROOT, [names])
    assert failing_files(check(project)) == {"Section5Py.v"}


def test_an_oracle_that_overlooks_a_thousandth_block_fails_the_proof(tmp_path):
    edit = ("for block in blocks:", "for block in tuple(blocks)[:999]:")
    project = edited_copy(tmp_path, edit, package=PLAIN_ORACLE)
    assert failing_files(check(project)) == {"QueryPy.v"}


def test_an_oracle_that_confirms_any_claim_fails_the_proof(tmp_path):
    edit = ("self.claimed == self.finest", "self.claimed == self.claimed")
    project = edited_copy(tmp_path, edit, package=PLAIN_ORACLE)
    assert judgement(ROOT, ["ab"], "", ["ab"]) == [False, ["a", "b"], []]
    assert judgement(project, ["ab"], "", ["ab"]) == [True, ["a", "b"], []]
    assert failing_files(check(project)) == {"OraclePy.v"}


def test_a_refusal_fails_the_build_and_leaves_no_program(tmp_path):
    project = edited_copy(tmp_path, ("for V in blocks:", "for V in reversed(blocks):"))
    ran = check(project)
    assert ran.returncode != 0 and "section5.py:" in ran.stderr and "reversed" in ran.stderr
    assert not (project / "build/proofs/decompose").exists()


def test_a_changed_comment_or_docstring_fails_nothing(tmp_path):
    project = edited_copy(
        tmp_path,
        ("# Erratum 4: a₁ = a₂ is a pair too.", "# Admitted: *) one line,\n\n    # and another."),
        ("A fixed order for a loop", "Some order.\n\n    It is for a loop"),
    )
    assert check(project).returncode == 0
