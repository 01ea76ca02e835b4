(** * The paper's examples, computed

    They also show that the statements of Spec.v are not vacuous: there are valid choices, and
    [finest] holds of the right partition and fails of a coarser and of a finer one. *)

From Coq Require Import List Bool PArith Lia.
From DeltaDNF Require Import Spec Splits Terms Partitions.
From DeltaDNF Require Import Section4 Section4Proof Section5 Section5Proof.
Import ListNotations.

Module Letters.
  Definition a : var := 1%positive.   Definition b : var := 2%positive.
  Definition c : var := 3%positive.   Definition d : var := 4%positive.
  Definition e : var := 5%positive.   Definition s : var := 6%positive.
  Definition t : var := 7%positive.   Definition u : var := 8%positive.
  Definition v : var := 9%positive.   Definition w : var := 10%positive.
  Definition x : var := 11%positive.  Definition y : var := 12%positive.
  Definition z : var := 13%positive.
  Definition d1 : var := 14%positive. Definition d2 : var := 15%positive.
End Letters.

(** ** A second valid choice *)

Definition pick_last : choice := fun F V => pick_first F (rev V).

Lemma pick_last_valid : valid pick_last.
Proof.
  intros F V Hne. apply in_rev, pick_first_valid. intros Hnil.
  apply Hne. now rewrite <- (rev_involutive V), Hnil.
Qed.

(** ** Deciding [finest] by running the algorithm *)

Definition blocks (φ : dnf) (Δ : list var) := fst (delta_decompose pick_first φ Δ).

Lemma blocks_finest φ Δ : subset Δ (vars φ) = true -> finest (vars φ) Δ (value φ) (blocks φ Δ).
Proof.
  intros HΔ%subset_incl. pose proof (delta_decompose_correct _ φ Δ pick_first_valid HΔ) as H.
  unfold blocks. destruct (delta_decompose _ _ _). apply H.
Qed.

Definition share_block (π : list (list var)) (x y : var) : bool :=
  existsb (fun B => mem x B && mem y B) π.

Lemma share_block_true π x y : share_block π x y = true <-> together π x y.
Proof.
  unfold share_block. rewrite existsb_exists. setoid_rewrite andb_true_iff.
  now setoid_rewrite mem_In.
Qed.

(** A partition is not the finest if it differs from the computed one on the pair x, y. *)
Lemma not_finest x y φ Δ π :
  subset Δ (vars φ) = true -> share_block π x y = negb (share_block (blocks φ Δ) x y) ->
  ~ finest (vars φ) Δ (value φ) π.
Proof.
  intros HΔ Hdiffer Hπ. apply (no_fixpoint_negb (share_block (blocks φ Δ) x y)).
  rewrite <- Hdiffer. apply eq_true_iff_eq. rewrite !share_block_true.
  apply (finest_unique (vars φ) Δ (value φ)); auto using value_over, blocks_finest.
  now apply subset_incl.
Qed.

Import Letters.

(** ** The introduction *)

Definition formula_1 : dnf := [[x; a]; [x; b]; [y; a]; [y; b]].
Definition formula_2 : dnf := [[x; a; d1]; [x; b; d1; d2]; [y; a; d1; d2]; [y; b; d2]].
Definition formula_of_24_terms : dnf :=
  [[a;b;s;u]; [a;b;s;v]; [a;b;s;w]; [a;b;t;u]; [a;b;t;v]; [a;b;t;w]; [a;b;x;y]; [a;b;x;z];
   [a;c;s;u]; [a;c;s;v]; [a;c;s;w]; [a;c;t;u]; [a;c;t;v]; [a;c;t;w]; [a;c;x;y]; [a;c;x;z];
   [d;e;s;u]; [d;e;s;v]; [d;e;s;w]; [d;e;t;u]; [d;e;t;v]; [d;e;t;w]; [d;e;x;y]; [d;e;x;z]].

Example formula_1_decomposes :
  delta_decompose pick_first formula_1 [] = ([[a; b]; [x; y]], [[[a]; [b]]; [[x]; [y]]]).
Proof. now vm_compute. Qed.

Example the_choice_changes_only_the_order :
  delta_decompose pick_last formula_1 [] = ([[x; y]; [a; b]], [[[x]; [y]]; [[a]; [b]]]).
Proof. now vm_compute. Qed.

Example formula_2_needs_delta :
  delta_decompose pick_first formula_2 [] = ([[a; b; x; y; d1; d2]], [formula_2]).
Proof. now vm_compute. Qed.

Example formula_2_decomposes :
  delta_decompose pick_first formula_2 [d1; d2] =
  ([[a; b]; [x; y]], [[[a; d1]; [b; d2]]; [[x; d1]; [y; d2]]]).
Proof. now vm_compute. Qed.

Example formula_of_24_terms_decomposes :
  snd (delta_decompose pick_first formula_of_24_terms []) =
  [[[a; b]; [a; c]; [d; e]]; [[s; u]; [s; v]; [s; w]; [t; u]; [t; v]; [t; w]; [x; y]; [x; z]]].
Proof. now vm_compute. Qed.

Example its_second_component_decomposes_in_parts :
  blocks [[s; u]; [s; v]; [s; w]; [t; u]; [t; v]; [t; w]] [] = [[s; t]; [u; v; w]] /\
  blocks [[x; y]; [x; z]] [] = [[y; z]; [x]].
Proof. now vm_compute. Qed.

(** ** Sections 2 and 4 *)

Example substitution : under formula_2 [d1] [d1; d2] = [[x; a]].
Proof. now vm_compute. Qed.

Example projection :
  project formula_2 [x; y; d1; d2] = [[x; d1]; [x; d1; d2]; [y; d1; d2]; [y; d2]].
Proof. now vm_compute. Qed.

Example redundant_term : remove_redundant_terms [[x; y]; [x]] = [[x]].
Proof. now vm_compute. Qed.

Example inessential_variable : empty_decompose pick_first [[x; y]; [x]] = [[x]; [y]].
Proof. now vm_compute. Qed.

(** ** The definitions tell right from wrong *)

Example finest_holds : finest (vars formula_2) [d1; d2] (value formula_2) [[a; b]; [x; y]].
Proof. exact (blocks_finest formula_2 [d1; d2] eq_refl). Qed.

Example finest_fails_of_a_coarser_partition :
  ~ finest (vars formula_2) [d1; d2] (value formula_2) [[a; b; x; y]].
Proof. now apply (not_finest a x). Qed.

Example finest_fails_of_a_finer_partition :
  ~ finest (vars formula_2) [d1; d2] (value formula_2) [[a]; [b]; [x; y]].
Proof. now apply (not_finest a b). Qed.

Example formula_2_is_not_decomposable : ~ decomposable (vars formula_2) [] (value formula_2).
Proof.
  destruct (blocks_finest formula_2 [] eq_refl) as [_ [[_ Hno]|[Hlength _]]]; [easy|].
  vm_compute in Hlength. lia.
Qed.

Example formula_2_is_delta_decomposable : decomposable (vars formula_2) [d1; d2] (value formula_2).
Proof.
  apply (split_decomposable _ _ _ (fun v => mem v [a; b]) a x);
    try first [now apply mem_In | now apply mem_not_In | reflexivity].
  - apply value_over.
  - now apply subset_incl.
  - apply (finest_splits _ _ _ _ _ (value_over _) finest_holds). now left.
Qed.
