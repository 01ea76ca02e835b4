"""The model of each built-in, reached through the translator, does what CPython does."""

import inspect
import random
import re
from pathlib import Path
from typing import get_type_hints

import pytest
import samples
from in_coq import NAMES, PREAMBLE, coq_name, coqc, disagreements, outcome, shape
from proofs_notes.translator.definitions import translate

from places import ROOT

TRANSLATION = translate(Path(samples.__file__).parent)
# `chosen` takes a function, and is run through `default_argument`.
SAMPLES = [
    function
    for name, function in inspect.getmembers(samples, inspect.isfunction)
    if function.__module__ == "samples" and name != "chosen"
]
ERRORS = {
    samples.add_and_remove: KeyError,
    samples.arithmetic: ZeroDivisionError,
    samples.classes: ValueError,
    samples.default_argument: ValueError,
    samples.draining: ValueError,
    samples.last_position: KeyError,
    samples.least: ValueError,
    samples.only_member: ValueError,
}


def draw(hint, names, rng):
    if hint is int:
        return rng.randrange(5)
    if hint is str:
        return rng.choice(names)
    kind, (member,) = shape(hint)
    members = tuple(draw(member, names, rng) for _ in range(rng.randrange(5)))
    return frozenset(members) if kind == "frozenset" else members


def cases_of(function):
    rng = random.Random(function.__name__)
    *parameters, _ = get_type_hints(function).values()
    for _ in range(40):
        names = rng.sample(NAMES, rng.randint(2, len(NAMES)))  # few names make for equal values
        arguments = [draw(hint, names, rng) for hint in parameters]
        yield function, arguments, outcome(function, arguments)


def test_every_sample_does_the_same_in_coq(tmp_path):
    cases = [case for function in SAMPLES for case in cases_of(function)]
    assert disagreements(tmp_path, TRANSLATION, cases) == []


@pytest.mark.parametrize("function", SAMPLES, ids=lambda function: function.__name__)
def test_the_cases_meet_several_results_and_each_error(function):
    outcomes = [expected for _, _, expected in cases_of(function)]
    errors = {type(found) for found in outcomes if isinstance(found, Exception)}
    assert errors == ({ERRORS[function]} if function in ERRORS else set())
    assert len({found for found in outcomes if not isinstance(found, Exception)}) > 1


def test_a_disagreement_is_noticed(tmp_path):
    right = (samples.least, [frozenset("aB"), ("a",)], ("B", "a"))
    wrong = [
        (samples.least, [frozenset("aB"), ("a",)], ("a", "a")),
        (samples.least, [frozenset("aB"), ("a",)], ValueError()),
        (samples.least, [frozenset(), ("a",)], KeyError()),
        (samples.least, [frozenset(), ("a",)], ("a", "a")),
    ]
    assert disagreements(tmp_path, TRANSLATION, [right, *wrong]) == wrong


def test_the_samples_use_all_of_the_model(tmp_path):
    everything = ", ".join(f"@{coq_name(function)}" for function in SAMPLES)
    query = f"Definition everything := ({everything}). Print All Dependencies everything."
    used = set(re.findall(r"\w+", coqc(tmp_path, TRANSLATION + query).stdout))
    model = (ROOT / "proofs_notes/coq/model/Builtins.v").read_text(encoding="utf-8")
    defined = set(re.findall(r"\b(?:Definition|Fixpoint|Instance) (\w+)", model))
    assert "py_pairs" in defined and defined - used == set()


def test_a_set_may_be_listed_in_another_order_each_time(tmp_path):
    claims = """
    Definition twice (world : World) :=
      match (let* l := py_tuple (set_of [3; 1; 2]) in
             let* k := py_tuple (set_of [3; 1; 2]) in ret (l, k)) 0%N with
      | Returns lists _ => Some lists
      | _ => None
      end.
    Goal twice backwards = Some ([3; 2; 1], [3; 2; 1]). Proof. reflexivity. Qed.
    Goal twice rotating = Some ([1; 2; 3], [2; 3; 1]). Proof. reflexivity. Qed.
    """
    ran = coqc(tmp_path, PREAMBLE + claims)
    assert ran.returncode == 0, ran.stderr


def test_a_set_that_has_shrunk_pays_for_what_it_has_lost(tmp_path):
    """The set {1} costs 20 steps more at each use if it once had 20 more members."""
    operations = [
        *(f"{name} s" for name in ("py_tuple", "py_frozenset", "py_set", "py_sorted", "py_min")),
        *(f'call "{name}" (current s) s' for name in ("__or__", "__and__", "__sub__", "union")),
        "unpack_one s",
        "set_add s one",
        "set_remove s one",
    ]
    claims = """
    #[local] Existing Instance forwards.
    Definition one : str := 1%positive.
    Definition others : list str := map Pos.of_nat (seq 2 20).
    Definition shrinking :=
      let* s := py_set (one :: others) in for_each others s (fun x s => set_remove s x).
    Definition costs_more {R} (more : N) (use : mutable (frozenset str) -> M R) : Prop :=
      exists shrunk clock a b steps,
        shrinking 0%N = Returns shrunk clock /\\
        use (Mutable (set_of [one])) 0%N = Returns a steps /\\
        use shrunk 0%N = Returns b (more + steps)%N.
    Ltac run := do 5 eexists; split; [|split]; [vm_compute; reflexivity..].
    Goal costs_more 40 (fun s => let* s := set_add s one in py_tuple s). Proof. run. Qed.
    """
    for operation in operations:
        claims += f"Goal costs_more 20 (fun s => {operation}). Proof. run. Qed.\n"
    ran = coqc(tmp_path, PREAMBLE + claims)
    assert ran.returncode == 0, ran.stderr
