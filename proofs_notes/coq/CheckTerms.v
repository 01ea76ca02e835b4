(** * The checker for certificates of version 1, which have a list of terms *)

From Coq Require Import List Bool NArith.
From DeltaDNF Require Import Spec Splits Terms Tables Blocks TermTrie.
Import ListNotations.
Local Open Scope positive_scope.

(** ** Prime clauses *)

(** The variable of [l], if it has just one. *)
Definition sole (l : list var) : list var :=
  match l with [] => [] | x :: rest => if forallb (Pos.eqb x) rest then [x] else [] end.

(** The clause meets every term, and each member has a term that no other member meets. *)
Definition check_clause (φ : dnf) (C : list var) : bool :=
  let inside := has (set_of C) in
  forallb (existsb inside) φ && included C (flat_map (fun t => sole (filter inside t)) φ).

Lemma in_sole x y l : In y (sole l) -> In x l -> x = y.
Proof.
  destruct l as [|z l]; simpl; [easy|]. destruct (forallb (Pos.eqb z) l) eqn:Hsame; [|easy]. passed.
  now intros [<-|[]] [<-|<-%Hsame%Pos.eqb_eq].
Qed.

Lemma check_clause_sound φ C : check_clause φ C = true -> tight (value φ) C.
Proof.
  intros [Hmeets Hneeded%included_incl]%andb_prop. passed. split.
  - apply not_true_iff_false. intros (t & Ht%Hmeets & Htrue)%value_true.
    apply existsb_exists in Ht as (x & Hx%Htrue & HxC). now rewrite <- has_mem, HxC in Hx.
  - intros y (t & Ht & Hy)%Hneeded%in_flat_map. apply value_true. exists t. split; [easy|].
    intros x Hx. rewrite <- has_mem. destruct (has _ x) eqn:HxC; [|apply orb_true_r].
    rewrite (in_sole x y _ Hy), Pos.eqb_refl; [easy | now apply filter_In].
Qed.

(** ** Splits *)

(** The projections onto the side and onto the rest multiply back: Proposition F, on the minimal
    terms of the two. *)
Definition check_product (φ : dnf) (whole : trie) (shared side : PS.t) : bool :=
  let projection keep := map set_of (minimal (map (filter keep) φ)) in
  let own := projection (fun x => has side x || has shared x) in
  let rest := projection (fun x => negb (has side x) || has shared x) in
  forallb (fun s => forallb (fun t => eval whole (has (PS.union s t))) rest) own.

Lemma check_product_sound φ Δ side :
  check_product φ (trie_of φ) (set_of Δ) side = true -> Split (value φ) Δ (has side).
Proof.
  unfold check_product. intros H. apply terms_suffice. intros s t Hs Ht.
  eapply in_map, minimal_below in Hs as (s' & Hs'%(in_map set_of) & Hs).
  eapply in_map, minimal_below in Ht as (t' & Ht'%(in_map set_of) & Ht).
  passed. apply H in Hs'. passed. apply Hs' in Ht'. rewrite eval_trie_of in Ht'.
  revert Ht'. apply value_monotone. unfold cross.
  intros x [Hx%has_In%Hs|Hx%has_In%Ht]%PS.union_spec;
    apply filter_In in Hx as [->%mem_In Hx]; rewrite has_mem in Hx; rewrite Hx; auto with bool.
Qed.

(** Side i has the blocks whose number has bit i, so k blocks need only log₂ k products. This needs
    no proof, because [check_blocks] tests that the sides cut out the blocks. *)
Definition sides_of (π : list (list var)) : list PS.t :=
  let blocks := PM.elements (snd (numbered π)) in
  let has_bit i (b : positive * list var) := N.testbit_nat (Pos.pred_N (fst b)) i in
  map (fun i => set_of (flat_map snd (filter (has_bit i) blocks)))
      (seq 0 (N.size_nat (N.pred (N.of_nat (length π))))).

(** ** The checker *)

Definition check_terms (φ : dnf) (Δ : list var) (π clauses : list (list var)) : bool :=
  let sides := sides_of π in
  check_blocks (vars φ) Δ π clauses sides && forallb (check_clause φ) clauses &&
  match sides with [] => true | _ => forallb (check_product φ (trie_of φ) (set_of Δ)) sides end.

Theorem check_terms_sound : sound_for_terms check_terms.
Proof.
  intros φ Δ π clauses [[Hblocks Hclauses]%andb_prop Hsides]%andb_prop. revert Hblocks.
  apply check_blocks_sound; [apply value_over | easy | |].
  - passed. auto using check_clause_sound.
  - destruct (sides_of π); [easy|]. passed. auto using check_product_sound.
Qed.
