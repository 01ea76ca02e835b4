(** * A solver that is always right

    It tries every set of the variables that the clauses mention. *)

From Coq Require Import List Bool.
From DeltaDNF Require Import Frozenset Machine Spec SetFacts.
Import ListNotations.

Fixpoint sublists {A} (l : list A) : list (list A) :=
  match l with
  | [] => [[]]
  | a :: rest => sublists rest ++ map (cons a) (sublists rest)
  end.

Lemma filter_is_sublist {A} (p : A -> bool) l : In (filter p l) (sublists l).
Proof.
  induction l as [|a l IH]; simpl; [auto|]. apply in_or_app. destruct (p a); auto using in_map.
Qed.

Section BruteForce.
  Context {Clause : Type} (positives negatives : Clause -> sets).
  Notation satisfies := (satisfies positives negatives).

  Definition mentioned (clauses : list Clause) : sets :=
    set_of (flat_map (fun c => members (positives c) ++ members (negatives c)) clauses).

  Definition is_model (clauses : list Clause) (model : sets) : bool :=
    let is_true := has (members model) in
    forallb (fun c => existsb is_true (members (positives c)) ||
                      existsb (fun v => negb (is_true v)) (members (negatives c))) clauses.

  Definition brute_force : solver := fun clauses =>
    match find (is_model clauses) (map set_of (sublists (members (mentioned clauses)))) with
    | Some model => ret (set_of [model])
    | None => ret ∅
    end.

  Lemma is_model_true clauses model :
    is_model clauses model = true <-> satisfies (has (members model)) clauses.
  Proof.
    unfold is_model. rewrite forallb_forall. setoid_rewrite orb_true_iff.
    setoid_rewrite existsb_exists. now setoid_rewrite negb_true_iff.
  Qed.

  Lemma mentioned_suffice a clauses :
    satisfies a clauses ->
    satisfies (has (members (set_of (filter a (members (mentioned clauses)))))) clauses.
  Proof.
    intros Ha c Hc. destruct (Ha c Hc) as [(v & Hv & Hvalue)|(v & Hv & Hvalue)]; [left | right];
      exists v; rewrite <- ?not_true_iff_false, has_In, in_set_of, filter_In.
    - repeat split; auto. apply in_set_of, in_flat_map. eauto using in_or_app.
    - intuition congruence.
  Qed.

  Lemma brute_force_is_right : always_right positives negatives brute_force.
  Proof.
    intros clauses start. unfold brute_force.
    destruct (find _ _) as [model|] eqn:Hfind; eexists _, start; (split; [easy|]).
    - now apply find_some in Hfind as [_ Hmodel%is_model_true].
    - intros [a Ha%mentioned_suffice%is_model_true].
      rewrite (find_none _ _ Hfind) in Ha; [easy | apply in_map, filter_is_sublist].
  Qed.

  Lemma right_is_sound solve :
    always_right positives negatives solve -> sound positives negatives solve.
  Proof.
    intros Hright clauses start models finish Hrun Hnone.
    destruct (Hright clauses start) as (same & ? & Hsame & Hmodels).
    replace same with models in Hmodels by congruence. now rewrite Hnone in Hmodels.
  Qed.

  Theorem brute_force_will_do : right_solver_exists positives negatives.
  Proof. exists brute_force. auto using right_is_sound, brute_force_is_right. Qed.
End BruteForce.
