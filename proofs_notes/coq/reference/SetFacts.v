(** * The sets of the model behave as sets *)

From Coq Require Import List Bool Permutation.
From DeltaDNF Require Import Frozenset.
Import ListNotations.

Notation "a ∈ s" := (In a (members s)) (at level 70).
Notation "s ⊆ t" := (incl (members s) (members t)) (at level 70).
Notation "s ∪ t" := (union s t) (at level 50, left associativity).
Notation "s ∖ t" := (difference s t) (at level 50, left associativity).
Notation "s ∩ t" := (intersection s t) (at level 40, left associativity).
Notation "∅" := (set_of []).

Section Facts.
  Context {A} `{Ordered A}.
  Implicit Types (a b : A) (l k : list A) (s t : frozenset A).

  Lemma sameP a b : reflect (a = b) (same a b).
  Proof. apply iff_reflect. rewrite <- order_eq. unfold same. now destruct (order a b). Qed.

  Lemma hasP l a : reflect (In a l) (has l a).
  Proof.
    apply iff_reflect. unfold has. rewrite existsb_exists. split.
    - exists a. now destruct (sameP a a).
    - intros (b & Hb & Hsame). now destruct (sameP a b) as [->|].
  Qed.

  Lemma has_In l a : has l a = true <-> In a l.
  Proof. now destruct (hasP l a). Qed.

  Lemma subsetP s t : reflect (s ⊆ t) (is_subset s t).
  Proof.
    apply iff_reflect. unfold is_subset. rewrite forallb_forall. now setoid_rewrite has_In.
  Qed.

  Lemma less_asymmetric a b : less a b = true -> less b a = false.
  Proof. unfold less. rewrite (order_opposite a b). now destruct (order a b). Qed.

  (** ** Increasing lists *)

  Lemma increasing_cons a l :
    increasing (a :: l) = true <-> (forall b, In b l -> less a b = true) /\ increasing l = true.
  Proof. simpl. now rewrite andb_true_iff, forallb_forall. Qed.

  Lemma increasing_NoDup l : increasing l = true -> NoDup l.
  Proof.
    induction l as [|a l IH]; [constructor|]. intros [Ha Hl]%increasing_cons.
    constructor; [|auto]. intros Hless%Ha. now rewrite less_asymmetric in Hless.
  Qed.

  Lemma increasing_unique l : forall k,
    increasing l = true -> increasing k = true -> Permutation l k -> l = k.
  Proof.
    induction l as [|a l IH]; intros k Hl Hk P; [now apply Permutation_nil in P|].
    destruct k as [|b k]; [now apply Permutation_sym, Permutation_nil in P|].
    apply increasing_cons in Hl as [Ha Hl], Hk as [Hb Hk].
    assert (a = b) as <-.
    { destruct (Permutation_in a P (in_eq _ _)) as [|Hba%Hb]; [easy|].
      destruct (Permutation_in b (Permutation_sym P) (in_eq _ _)) as [|Hab%Ha]; [easy|].
      now rewrite less_asymmetric in Hab. }
    f_equal. eauto using Permutation_cons_inv.
  Qed.

  Lemma insert_permutation a l : Permutation (insert a l) (a :: l).
  Proof.
    induction l as [|b l IH]; simpl; [easy|]. destruct (less b a); [|easy].
    rewrite IH. apply perm_swap.
  Qed.

  Lemma sort_permutation l : Permutation (sort l) l.
  Proof. induction l as [|a l IH]; simpl; [easy|]. now rewrite insert_permutation, IH. Qed.

  Lemma in_sort a l : In a (sort l) <-> In a l.
  Proof. now rewrite sort_permutation. Qed.

  Lemma sort_increasing l : increasing l = true -> sort l = l.
  Proof.
    induction l as [|a l IH]; [easy|]. intros [Ha Hl]%increasing_cons. simpl. rewrite IH by easy.
    destruct l as [|b l]; simpl; [easy|]. now rewrite less_asymmetric by auto with datatypes.
  Qed.

  (** ** Membership *)

  Lemma members_NoDup s : NoDup (members s).
  Proof. apply increasing_NoDup, members_increase. Qed.

  Lemma set_extensional s t : (forall a, a ∈ s <-> a ∈ t) -> s = t.
  Proof.
    intros Hsame. apply members_injective, increasing_unique; try apply members_increase.
    apply NoDup_Permutation; auto using members_NoDup.
  Qed.

  Lemma in_set_of a l : a ∈ set_of l <-> In a l.
  Proof.
    revert a. simpl. induction l as [|b l IH]; simpl; [easy|]. intros a. rewrite <- IH.
    destruct (hasP (sort_once l) b); [|now rewrite insert_permutation].
    split; [auto | now intros [<-|]].
  Qed.

  Lemma in_empty a : a ∈ ∅ <-> False.
  Proof. easy. Qed.

  Lemma in_singleton a b : a ∈ set_of [b] <-> a = b.
  Proof. simpl. intuition. Qed.

  Lemma in_union a s t : a ∈ s ∪ t <-> a ∈ s \/ a ∈ t.
  Proof. unfold union. now rewrite in_set_of, in_app_iff. Qed.

  Lemma in_intersection a s t : a ∈ s ∩ t <-> a ∈ s /\ a ∈ t.
  Proof. unfold intersection. now rewrite in_set_of, filter_In, has_In. Qed.

  Lemma in_minus a s t : a ∈ s ∖ t <-> a ∈ s /\ ~ a ∈ t.
  Proof.
    unfold difference.
    now rewrite in_set_of, filter_In, negb_true_iff, <- not_true_iff_false, has_In.
  Qed.

  Lemma set_of_members s : set_of (members s) = s.
  Proof. apply set_extensional. intros a. apply in_set_of. Qed.

  Lemma set_of_permutation l k : Permutation l k -> set_of l = set_of k.
  Proof. intros P. apply set_extensional. intros a. now rewrite !in_set_of, P. Qed.
End Facts.

(** [autorewrite with sets] turns membership into logic. *)
#[export] Hint Rewrite @in_empty @in_singleton @in_union @in_intersection @in_minus : sets.

#[global] Arguments set_of : simpl never.
#[global] Arguments union : simpl never.
#[global] Arguments intersection : simpl never.
#[global] Arguments difference : simpl never.
