"""The build of the proofs fails when it should, which small developments of our own show."""

import re
import shutil
import subprocess
import unicodedata
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COQ = ROOT / "proofs_notes/coq"
HONEST = "Theorem final : True.\nProof. exact I. Qed.\n"
# Outside a section this is an axiom, under a word that the search of the sources lets through.
ASSUMPTION = "Hypothesis anything : False.\n"


def check(folder, *further, **files):
    shutil.rmtree(sources := folder / "sources", ignore_errors=True)
    sources.mkdir()
    for name, text in files.items():
        (sources / f"{name}.v").write_text(text)
    command = [COQ / "check.sh", sources, folder / "build", *further]
    ran = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert {path.stem for path in sources.iterdir()} == files.keys()
    return ran


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Theorem final : False.\nAdmitted.", "forbidden"),
        ("Axiom anything : False.\n" + HONEST, "forbidden"),
        ("Unset Guard\nChecking.\n" + HONEST, "forbidden"),
        ("#[bypass_check(guard)] Fixpoint f (n : nat) : False := f n.\n" + HONEST, "forbidden"),
        ('Require Extraction. Extract Constant plus => "(+)".\n' + HONEST, "forbidden"),
        ("Theorem final : False.\nProof. exact I. Qed.", "Error"),
        ("Definition nothing := 0.", "no theorem"),
        (ASSUMPTION + "Theorem final : False.\nProof. exact anything. Qed.", "rests on"),
        (ASSUMPTION + HONEST, "coqchk found"),
    ],
)
def test_a_dishonest_development_fails(tmp_path, text, says):
    ran = check(tmp_path, Theorems=text)
    assert ran.returncode != 0 and says in ran.stderr


def test_an_honest_one_passes_until_a_file_that_it_needs_is_deleted(tmp_path):
    theorems = "From DeltaDNF Require Lemmas.\n" + HONEST
    ran = check(tmp_path, Lemmas=HONEST, Theorems=theorems)
    assert ran.returncode == 0 and "final: Closed under the global context" in ran.stdout
    assert check(tmp_path, Theorems=theorems).returncode != 0


@pytest.mark.parametrize(
    ("name", "text", "says"),
    [("Generated", "Axiom anything : False.", "forbidden"), ("Theorems", HONEST, "two sources")],
)
def test_a_further_file_is_held_to_the_same_rules(tmp_path, name, text, says):
    (further := tmp_path / f"{name}.v").write_text(text)
    ran = check(tmp_path, further, Theorems=HONEST)
    assert ran.returncode != 0 and says in ran.stderr


def test_missing_packages_are_named(tmp_path):
    for tool in "bash", "xargs", "echo":
        (tmp_path / tool).symlink_to(shutil.which(tool))
    command = [shutil.which("make"), "proof-packages"]
    ran = subprocess.run(command, cwd=ROOT, env={"PATH": tmp_path}, capture_output=True, text=True)
    assert ran.returncode != 0 and "packages: coq ocaml ocaml-findlib" in ran.stderr


def test_the_manual_has_the_bounds_of_the_specification():
    spec = (COQ / "Spec.v").read_text("utf-8")
    proved = re.findall(r"returns \(\w+ world .*\) \((\d+) \* .* \^ (\d)\)", spec)
    manual = (ROOT / "docs/evidence.md").read_text("utf-8")
    stated = [(c, str(unicodedata.digit(k))) for c, k in re.findall(r"\| (\d+)·s(.) \|", manual)]
    assert len(proved) == 5 and stated == proved


def test_every_statement_of_the_specification_is_a_final_theorem():
    """A statement is a definition that no other definition uses."""
    spec = re.sub(r"\(\*.*?\*\)", "", (COQ / "Spec.v").read_text("utf-8"), flags=re.S)
    defined = re.findall(r"^ *Definition (\w+)", spec, re.M)
    statements = {name for name in defined if len(re.findall(rf"\b{name}\b", spec)) == 1}
    proved = re.findall(r"^Theorem \w+ : (\w+)", (COQ / "Theorems.v").read_text("utf-8"), re.M)
    assert {"theorem_3", "sound_for_circuits"} <= statements <= {*proved}
