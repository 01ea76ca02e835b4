"""Run translated functions in Coq, and compare them with CPython."""

import dataclasses
import inspect
import re
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import get_args, get_origin, get_type_hints

from places import ROOT

BUILD = ROOT / "build/proofs/coq"

# The model knows a string by its rank. These do not sort by length, by number or without case.
NAMES = sorted(["", "B", "a", "a10", "a2", "é", "😀"])

PREAMBLE = """
From Coq Require Import List NArith Arith Permutation.
From DeltaDNF Require Import Frozenset Machine Builtins.
Import ListNotations.

Definition listing_by (f : forall A, N -> list A -> list A) proof : World :=
  {| shuffle := f; shuffle_permutes := proof; characters _ := 1%N; fuel := 10 |}.
Definition forwards := listing_by (fun _ _ l => l) (fun _ _ l => Permutation_refl l).
Definition backwards :=
  listing_by (fun _ _ l => rev l) (fun _ _ l => Permutation_sym (Permutation_rev l)).
Definition rotating : World.
Proof.
  apply (listing_by (fun _ clock l => let k := N.to_nat (clock mod 3) in skipn k l ++ firstn k l)).
  intros. cbv zeta. now rewrite Permutation_app_comm, firstn_skipn.
Defined.

#[local] Instance bool_ordered : Ordered bool := ordered_by Nat.b2n Nat.b2n_inj.

Definition agrees {A} `{Ordered A} (m : M A) (expected : A + exception) : bool :=
  match m 0%N, expected with
  | Returns a _, inl b => same a b
  | Raises KeyError, inr KeyError | Raises ValueError, inr ValueError => true
  | Raises ZeroDivisionError, inr ZeroDivisionError => true
  | _, _ => false
  end.
"""


def coqc(folder, text):
    (folder / "Scratch.v").write_text(text, encoding="utf-8")
    command = ["coqc", "-Q", BUILD, "DeltaDNF", "Scratch.v"]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")


def coq_name(definition):
    module = Path(inspect.getfile(definition)).stem
    return f"{module}'{definition.__name__}"


def shape(hint):
    """The kind of a collection, and the hints of its members."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is tuple and arguments[-1] is not Ellipsis:
        return "pair", arguments
    return {frozenset: "frozenset", tuple: "list", Iterable: "list"}[origin], arguments[:1]


def coq_type(hint):
    if hint in (bool, int, str):
        return {bool: "bool", int: "nat", str: "str"}[hint]
    if dataclasses.is_dataclass(hint):
        return coq_name(hint)
    kind, members = shape(hint)
    return f"({'prod' if kind == 'pair' else kind} {' '.join(map(coq_type, members))})"


def coq_value(value, hint):
    if hint in (bool, int):
        assert type(value) is hint
        return str(value).lower()
    if get_origin(hint) is Callable:
        return coq_name(value)
    if hint is str:
        return f"{NAMES.index(value) + 1}%positive"
    if dataclasses.is_dataclass(hint):
        fields = [coq_value(getattr(value, f), h) for f, h in get_type_hints(hint).items()]
        return f"({coq_name(hint)}''make {' '.join(fields)})"
    kind, members = shape(hint)
    assert type(value) is (frozenset if kind == "frozenset" else tuple)
    if kind == "pair":
        return f"({', '.join(map(coq_value, value, members))})"
    listed = f"([{'; '.join(coq_value(v, *members) for v in value)}] : list {coq_type(*members)})"
    return f"(set_of {listed})" if kind == "frozenset" else listed


def outcome(function, arguments):
    try:
        return function(*arguments)
    except (KeyError, ValueError, ZeroDivisionError) as error:
        return error


def comparison(function, arguments, expected):
    """A Coq term that says whether the translated function does the same in three worlds."""
    hints = get_type_hints(function)
    parameters = list(inspect.signature(function).parameters)
    given = [coq_value(a, hints[p]) for a, p in zip(arguments, parameters, strict=False)]
    defaults = [f"{coq_name(function)}''default_{p}" for p in parameters[len(arguments) :]]
    if isinstance(expected, Exception):
        result = f"inr {type(expected).__name__}"
    else:
        result = f"inl {coq_value(expected, hints['return'])}"
    call = " ".join([coq_name(function), *given, *defaults])
    worlds = "[forwards; backwards; rotating]"
    return f"forallb (fun world : World => agrees ({call}) ({result})) {worlds}"


def disagreements(folder, translation, cases):
    """The cases (function, arguments, expected) on which the translation does otherwise."""
    evaluations = [f"Eval vm_compute in {comparison(*case)}." for case in cases]
    ran = coqc(folder, "\n".join([translation, PREAMBLE, *evaluations]))
    assert ran.returncode == 0, ran.stderr
    verdicts = re.findall(r"= (true|false)\s+: bool", ran.stdout)
    return [case for case, verdict in zip(cases, verdicts, strict=True) if verdict == "false"]
