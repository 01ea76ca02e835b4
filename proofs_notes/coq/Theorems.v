(** * The final theorems

    Each statement of Spec.v, of the very functions that Extraction.v turns into OCaml. The build
    fails unless [Print Assumptions] reports every theorem here closed. *)

From Coq Require Import List NArith.
From DeltaDNF Require Import Spec Section3 Section4 Section5 CheckTerms CheckCircuits.
From DeltaDNF Require ClauseGraph Irreducible Section4Proof Section5Proof.

Theorem finest_partition : finest_partition_theorem.
Proof. exact ClauseGraph.finest_partition_correct. Qed.

Theorem find_partition_correct : theorem_1 find_partition.
Proof. exact Irreducible.find_partition_correct. Qed.

Theorem remove_redundant_terms_correct : removes_redundant_terms remove_redundant_terms.
Proof. exact Section4Proof.remove_redundant_terms_correct. Qed.

Theorem empty_decompose_correct : theorem_2 empty_decompose.
Proof. exact Section4Proof.empty_decompose_correct. Qed.

Theorem align_partitions_correct : aligns_partitions align_partitions.
Proof. exact Section5Proof.align_partitions_correct. Qed.

Theorem delta_decompose_correct : theorem_3 delta_decompose.
Proof. exact Section5Proof.delta_decompose_correct. Qed.

(** The choice that the extracted program makes. *)
Definition pick_first : choice := fun _ V => hd 1%positive V.

Theorem pick_first_valid : valid pick_first.
Proof. intros F [|x V] HV; [easy | now left]. Qed.

Theorem check_terms_sound : sound_for_terms check_terms.
Proof. exact CheckTerms.check_terms_sound. Qed.

Theorem check_circuit_sound : sound_for_circuits check_circuit.
Proof. exact CheckCircuits.check_circuit_sound. Qed.
