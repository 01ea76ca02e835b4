(** * The checker for certificates of version 2, which have a circuit *)

From Coq Require Import List Bool NArith.
From DeltaDNF Require Import Spec Splits Tables Blocks Refutations Circuits Lowering Query.
Import ListNotations.
Local Open Scope positive_scope.

Record evidence := {
  clauses : list (list var);
  diagrams : list diagram;
  splits : list (list var * refutation) }.

Definition check_splits (n : positive) (gates : list gate) (Δ : list var) (e : evidence) : bool :=
  match splits e, diagrams e with
  | [], [] => true  (* one block needs neither, and a diagram can be large *)
  | _, _ =>
    match lower n gates (diagrams e) with
    | None => false
    | Some (top, defs) =>
      let shared := set_of Δ in
      forallb (fun s =>
        let side := set_of (fst s) in
        let other x := negb (has side x || has shared x) in
        forallb (fun x => (x <? n) && negb (has shared x)) (fst s) &&
        refutes (query n top defs (has side) other) (snd s)) (splits e)
    end
  end.

Definition check_circuit n gates Δ π (e : evidence) : bool :=
  match gates with [] => false | _ => true end && in_order n gates
  && check_blocks (below n) Δ π (clauses e) (map (fun s => set_of (fst s)) (splits e))
  && forallb (check_circuit_clause n gates) (clauses e) && check_splits n gates Δ e.

(** The first factor does not depend on the side, and the second depends only on it and on Δ. *)
Lemma split_of_product V Δ φ (S : point) :
  over V φ ->
  (forall p, φ p = φ (raise S p) && φ (raise (fun x => negb (S x || has (set_of Δ) x)) p)) ->
  Split φ Δ S.
Proof.
  intros Hover Hproduct p q Hp Hq HΔ. rewrite Hproduct in Hp, Hq |- *.
  apply andb_prop in Hp as [_ Hp], Hq as [Hq _]. apply andb_true_intro. split.
  - rewrite <- Hq. apply Hover. intros x _. unfold raise, mix. now destruct (S x).
  - rewrite <- Hp. apply Hover. intros x _. unfold raise, mix. rewrite has_mem.
    destruct (S x), (memP x Δ); simpl; auto. symmetry. auto.
Qed.

Lemma check_splits_sound V n gates Δ e s :
  over V (circuit n gates) -> in_order n gates = true -> check_splits n gates Δ e = true ->
  In s (splits e) -> Split (circuit n gates) Δ (has (set_of (fst s))).
Proof.
  unfold check_splits. intros Hover Horder H Hs. destruct (splits e); [easy|].
  destruct (lower _ _ _) as [[top defs]|] eqn:Hlower; [|easy].
  passed. apply H, andb_prop in Hs as [_ Hrefuted].
  apply (split_of_product V); [easy|]. eapply query_sound; eauto.
Qed.

Theorem check_circuit_sound : sound_for_circuits check_circuit.
Proof.
  intros n gates Δ π e V HV
    [[[[_ Horder]%andb_prop Hblocks]%andb_prop Hclauses]%andb_prop Hsplits]%andb_prop.
  assert (Hover : over V (circuit n gates)).
  { intros p q Hpq. apply circuit_local; [easy|]. intros x Hx%HV. auto. }
  split; [easy|]. revert Hblocks. apply check_blocks_sound; [easy| | |].
  - intros x. now rewrite in_below.
  - passed. auto using check_circuit_clause_sound.
  - intros ? (s & <- & Hs)%in_map_iff. eauto using check_splits_sound.
Qed.
