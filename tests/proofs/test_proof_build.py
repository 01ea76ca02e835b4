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
EASY = "Definition final : Prop := True.\n"
IMPOSSIBLE = "Definition final : Prop := False.\n"
# Outside a section this is an axiom, under a word that the search of the sources lets through.
ASSUMPTION = "Hypothesis anything : False.\n"


def check(folder, *further, **files):
    shutil.rmtree(sources := folder / "sources", ignore_errors=True)
    sources.mkdir()
    files.setdefault("Statements", EASY)
    for name, text in files.items():
        (sources / f"{name}.v").write_text(text)
    command = [COQ / "check.sh", sources, folder / "build", *further]
    ran = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert {path.stem for path in sources.iterdir()} == files.keys()
    return ran


def spaced(text):
    return " ".join(text.split())


def without_comments(path):
    return re.sub(r"\(\*.*?\*\)", "", path.read_text("utf-8"), flags=re.S)


def loaded_by(text):
    """The files of ours that the text loads, in whatever way."""
    commands = re.findall(r"(?:From (\w+)\s+)?\b(?:Require|Load)\b(.*?)\.\s", text, re.S)
    words = {word for library, names in commands if library != "Coq" for word in names.split()}
    return words - {"Import", "Export"}


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Theorem final : False.\nAdmitted.", "forbidden"),
        ("Axiom anything : False.\n" + HONEST, "forbidden"),
        ("Unset Guard\nChecking.\n" + HONEST, "forbidden"),
        ("#[bypass_check(guard)] Fixpoint f (n : nat) : False := f n.\n" + HONEST, "forbidden"),
        ('Require Extraction. Extract Constant plus => "(+)".\n' + HONEST, "forbidden"),
        ("Theorem final : False.\nProof. exact I. Qed.", "Error"),
        ("Definition nothing := 0.", "Theorems.final was not found"),
        (ASSUMPTION + "Theorem final : True.\nProof. destruct anything. Qed.", "rests on"),
        (ASSUMPTION + HONEST, "coqchk found"),
    ],
)
def test_a_dishonest_development_fails(tmp_path, text, says):
    ran = check(tmp_path, Theorems=text)
    assert ran.returncode != 0 and says in ran.stderr


def test_a_development_with_no_statement_fails(tmp_path):
    ran = check(tmp_path, Statements="", Theorems=HONEST)
    assert ran.returncode != 0 and "no statement" in ran.stderr


@pytest.mark.parametrize(
    ("impostor", "name"),
    [
        (EASY, "final"),
        (f"Module Statements. {EASY} End Statements.", "Statements.final"),
        ("Notation False := True.", "False"),
    ],
)
def test_a_proof_cannot_hide_a_statement(tmp_path, impostor, name):
    imports = "From DeltaDNF Require Import Statements Lemmas.\n"
    theorems = f"{imports}Theorem final : {name}.\nProof. exact I. Qed.\n"
    ran = check(tmp_path, Statements=IMPOSSIBLE, Lemmas=impostor, Theorems=theorems)
    assert (tmp_path / "build/Theorems.vo").exists()
    assert ran.returncode != 0 and 'expected to have type "Statements.final"' in spaced(ran.stderr)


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
    spec = without_comments(COQ / "Spec.v")
    defined = re.findall(r"^ *Definition (\w+)", spec, re.M)
    statements = {name for name in defined if len(re.findall(rf"\b{name}\b", spec)) == 1}
    proved = re.findall(r"Definition \w+ : Prop := (\w+)", without_comments(COQ / "Statements.v"))
    assert {"theorem_3", "judges", "sound_for_circuits"} <= statements <= {*proved}


def test_only_trusted_files_give_the_statements_their_meaning():
    """The extracted programs come last, and are not imported."""
    model = list(COQ.glob("model/*.v"))
    trusted = {"Spec", "Reference", "PlainOracle", *(path.stem for path in model)}
    programs = "From DeltaDNF Require Section5 CheckTerms CheckCircuits.\n"
    about_python, about_programs = without_comments(COQ / "Statements.v").split(programs)
    others = [without_comments(path) for path in [COQ / "Spec.v", *model]]
    assert loaded_by("".join([about_python, *others])) == trusted
    _, extraction = without_comments(COQ / "Extraction.v").split(programs)
    assert not re.search("Require|Load|Import|Export", about_programs + extraction)
