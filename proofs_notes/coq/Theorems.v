(** * The final theorems

    Each statement of Spec.v, of the functions that the reference exports or that Extraction.v turns
    into OCaml. The build fails unless [Print Assumptions] reports every theorem here closed. *)

From Coq Require Import List NArith.
From DeltaDNF Require Import Machine Builtins Reference Spec Section5 CheckTerms CheckCircuits.
From DeltaDNF Require ClauseGraph Section5Proof Section3Py Section4Py AlignPy Section5Py.
Import ListNotations.

Theorem finest_partition : finest_partition_theorem.
Proof. exact ClauseGraph.finest_partition_correct. Qed.

(** ** The reference

    Reference.v is generated from the Python. [Exports] has what the package's __init__.py imports,
    and m'C'f is the field f of the class C in the module m. *)

Theorem find_partition_correct : theorem_1 (fun world F =>
  Exports.find_partition {| polynomial'Polynomial'monomials := F |}).
Proof. exact Section3Py.find_partition_correct. Qed.

Theorem remove_redundant_terms_correct : removes_redundant_terms (fun world φ =>
  let* ψ := Exports.remove_redundant_terms {| dnf'DNF'terms := φ |} in ret (dnf'DNF'terms ψ)).
Proof. exact Section4Py.remove_redundant_terms_correct. Qed.

Theorem empty_decompose_correct : theorem_2 (fun world φ =>
  Exports.empty_decompose {| dnf'DNF'terms := φ |}).
Proof. exact Section4Py.empty_decompose_correct. Qed.

Theorem align_partitions_correct : aligns_partitions (fun world family V =>
  Exports.align_partitions family V).
Proof. exact AlignPy.align_partitions_correct. Qed.

Theorem delta_decompose_correct : theorem_3 (fun world φ Δ trace =>
  let* result := Exports.delta_decompose {| dnf'DNF'terms := φ |} Δ trace in
  ret (section5'Decomposition'partition result,
       map dnf'DNF'terms (section5'Decomposition'components result))).
Proof. exact Section5Py.delta_decompose_correct. Qed.

Theorem defaults_valid : valid_defaults (@section3'find_partition''default_pick)
  [ section3'find_partition''default_trace; section4'empty_decompose''default_trace;
    section5'delta_decompose''default_trace ].
Proof. split; [exact @Rules.min_is_valid | repeat constructor; apply Rules.silence_is_valid]. Qed.

(** ** The extracted programs *)

Theorem extracted_delta_decompose_correct : decomposes delta_decompose.
Proof. exact Section5Proof.delta_decompose_correct. Qed.

(** The choice that the extracted program makes. *)
Definition pick_first : choice := fun _ V => hd 1%positive V.

Theorem pick_first_valid : valid pick_first.
Proof. intros F [|x V] HV; [easy | now left]. Qed.

Theorem check_terms_sound : sound_for_terms check_terms.
Proof. exact CheckTerms.check_terms_sound. Qed.

Theorem check_circuit_sound : sound_for_circuits check_circuit.
Proof. exact CheckCircuits.check_circuit_sound. Qed.
