(** * The translated reference, run

    These runs show that the theorems about it are not vacuous: there are worlds, the hypotheses can
    be met, and a run can fail. *)

From Coq Require Import List NArith Permutation.
From DeltaDNF Require Import Frozenset Machine Reference Spec Examples.
From DeltaDNF Require Rules Section4Proof Theorems.
Import ListNotations Letters.

(** Every name has one character, and a set is listed forwards or backwards as the clock says. *)
#[local, refine] Instance restless (rounds : nat) : World := {
  shuffle _ clock l := if N.even clock then l else rev l;
  characters _ := 1%N;
  fuel := rounds
}.
Proof. intros A clock l. destruct (N.even clock); [easy | symmetry; apply Permutation_rev]. Defined.

Definition terms (φ : dnf) : sets := set_of (map set_of φ).

Definition run (rounds : nat) (φ : dnf) (Δ : list var) : outcome (list (list var) * list dnf) :=
  (let* result := section5'delta_decompose (world := restless rounds)
                    {| dnf'DNF'terms := terms φ |} (set_of Δ) events'ignore in
   ret (map members (section5'Decomposition'partition result),
        map (fun ψ => lists (dnf'DNF'terms ψ)) (section5'Decomposition'components result))) 0%N.

(** Four terms, with fourteen variables in all. *)
Example the_size_of_formula_2 : let world := restless 0 in size (terms formula_2) = 33%N.
Proof. now vm_compute. Qed.

Example formula_2_decomposes : exists steps,
  run 33 formula_2 [d1; d2] =
  Returns ([[a; b]; [x; y]], [[[a; d1]; [b; d2]]; [[x; d1]; [y; d2]]]) steps.
Proof. eexists. now vm_compute. Qed.

(** That input meets every hypothesis of Theorem 3. *)
Example theorem_3_applies :=
  Theorems.delta_decompose_correct (restless 33) (terms formula_2) (set_of [d1; d2]) events'ignore
    ltac:(now apply Section4Proof.subset_incl) Rules.silence_is_valid ltac:(now vm_compute).

Example delta_must_be_in_the_formula : run 33 formula_2 [z] = Raises ValueError.
Proof. now vm_compute. Qed.

Example two_blocks_take_two_rounds : run 1 formula_1 [] = OutOfFuel.
Proof. now vm_compute. Qed.
