(** * Collecting equal members of a list, by merge sort

    [once] keeps one copy of each member, and [cancel] removes copies in pairs. *)

From Coq Require Import List Bool Orders Mergesort Sorted Permutation.
Import ListNotations.

(** The sum of [f] over [l], in GF(2). *)
Fixpoint parity {A} (f : A -> bool) (l : list A) : bool :=
  match l with [] => false | a :: l => xorb (f a) (parity f l) end.

Lemma parity_permutation {A} (f : A -> bool) l k : Permutation l k -> parity f l = parity f k.
Proof. induction 1; simpl; try congruence. now destruct (f x), (f y), (parity f l). Qed.

Module Collect (Import O : UsualOrderedType).
  Module Import AtMost <: TotalLeBool.
    Definition t := t.
    Definition leb (a b : t) : bool := match compare a b with Gt => false | _ => true end.

    Lemma leb_iff a b : leb a b = true <-> lt a b \/ a = b.
    Proof.
      unfold leb. destruct (compare_spec a b) as [| |Hba]; try tauto. split; [easy|].
      intros [Hab| ->]; destruct (StrictOrder_Irreflexive b); [now transitivity a|easy].
    Qed.

    Lemma leb_total a b : leb a b = true \/ leb b a = true.
    Proof. rewrite !leb_iff. destruct (compare_spec a b); auto. Qed.

    Lemma leb_trans a b c : leb a b = true -> leb b c = true -> leb a c = true.
    Proof. rewrite !leb_iff. intros [| ->] [| ->]; auto. left. now transitivity b. Qed.

    Lemma leb_antisym a b : leb a b = true -> leb b a = true -> a = b.
    Proof.
      rewrite !leb_iff. intros [|] [|]; auto.
      destruct (StrictOrder_Irreflexive a). now transitivity b.
    Qed.
  End AtMost.

  Module Merge := Sort AtMost.

  Definition sort : list O.t -> list O.t := Merge.sort.

  (** Puts [a] before [l]. If [l] starts with [a] already, [keep] says whether one copy stays. *)
  Definition push (keep : bool) (a : O.t) (l : list O.t) : list O.t :=
    match l with
    | b :: rest => if eq_dec a b then (if keep then l else rest) else a :: l
    | [] => [a]
    end.

  Definition once (l : list O.t) : list O.t := fold_right (push true) [] (sort l).
  Definition cancel (l : list O.t) : list O.t := fold_right (push false) [] (sort l).

  Notation sorted := (StronglySorted (fun a b => leb a b = true)).

  Lemma sort_permutation l : Permutation l (sort l).
  Proof. apply Merge.Permuted_sort. Qed.

  Lemma sort_sorted l : sorted (sort l).
  Proof. apply Merge.StronglySorted_sort. exact leb_trans. Qed.

  Lemma sorted_unique l : forall k, sorted l -> sorted k -> Permutation l k -> l = k.
  Proof.
    induction l as [|a l IH]; intros k Hl Hk P; [now apply Permutation_nil in P|].
    destruct k as [|b k]; [now apply Permutation_sym, Permutation_nil in P|].
    apply StronglySorted_inv in Hl as [Hl Ha], Hk as [Hk Hb]. rewrite Forall_forall in Ha, Hb.
    assert (a = b) as <-.
    { destruct (Permutation_in a P), (Permutation_in b (Permutation_sym P)); simpl; auto.
      apply leb_antisym; auto. }
    f_equal. eauto using Permutation_cons_inv.
  Qed.

  Lemma sort_unique l k : Permutation (sort l) (sort k) -> sort l = sort k.
  Proof. apply sorted_unique; apply sort_sorted. Qed.

  Lemma collected_incl keep l : incl (fold_right (push keep) [] l) l.
  Proof.
    induction l as [|a l IH]; intros c; simpl; [easy|]. specialize (IH c).
    destruct (fold_right _ _ l) as [|b r]; simpl; [|destruct (eq_dec a b), keep]; simpl in *; tauto.
  Qed.

  Lemma collected_sorted keep l :
    sorted l -> let r := fold_right (push keep) [] l in sorted r /\ NoDup r.
  Proof.
    induction 1 as [|a l _ [S N] Ha]; simpl; [split; constructor|].
    apply (incl_Forall (collected_incl keep l)) in Ha.
    destruct (fold_right _ _ l) as [|b r]; simpl; [now repeat constructor|].
    destruct (eq_dec a b) as [E|E].
    - destruct keep; [easy|]. now inversion S; inversion N.
    - split; constructor; auto. intros [|Hr]; [congruence|].
      apply StronglySorted_inv in S as [_ Hb]. rewrite Forall_forall in Ha, Hb.
      apply E, leb_antisym; auto with datatypes.
  Qed.

  Lemma once_NoDup l : NoDup (once l).
  Proof. apply collected_sorted, sort_sorted. Qed.

  Lemma cancel_NoDup l : NoDup (cancel l).
  Proof. apply collected_sorted, sort_sorted. Qed.

  Lemma in_sort a l : In a (sort l) <-> In a l.
  Proof. now rewrite <- sort_permutation. Qed.

  Lemma in_once a l : In a (once l) <-> In a l.
  Proof.
    rewrite <- (in_sort a l). unfold once. induction (sort l) as [|c k IH]; simpl; [easy|].
    rewrite <- IH. destruct (fold_right _ _ k) as [|b r]; simpl; [easy|].
    destruct (eq_dec c b) as [->|]; simpl; tauto.
  Qed.

  Lemma in_cancel a l : In a (cancel l) -> In a l.
  Proof. rewrite <- (in_sort a l). apply collected_incl. Qed.

  Lemma parity_cancel f l : parity f (cancel l) = parity f l.
  Proof.
    rewrite (parity_permutation f _ _ (sort_permutation l)). unfold cancel.
    induction (sort l) as [|a k IH]; simpl; [easy|]. rewrite <- IH.
    destruct (fold_right _ _ k) as [|b r]; simpl; [easy|].
    destruct (eq_dec a b) as [->|]; simpl; [|easy]. now destruct (f b), (parity f r).
  Qed.
End Collect.
