(** * The query of a side

    This is step 2 of "The format of version 2" in certificates.md. If the query has a refutation,
    then φ is φ[side := 1] ∧ φ[other := 1]. *)

From Coq Require Import List Bool ZArith Lia.
From DeltaDNF Require Import Spec Tables Refutations Circuits Lowering.
Import ListNotations.
Local Open Scope positive_scope.

Definition copy_var (c : N) (v : var) : var := match c with N0 => 3 * v | Npos c => 3 * v + c end.
Definition in_copy (c : N) (l : literal) : literal :=
  match l with Yes v => Yes (copy_var c v) | No v => No (copy_var c v) end.

(** The clauses which say that [l] is the AND of [ls]. *)
Definition define (l : literal) (ls : list literal) : list (list literal) :=
  (l :: map neg ls) :: map (fun x => [neg l; x]) ls.

Definition copied (c : N) (defs : ands) :=
  flat_map (fun d => define (in_copy c (Yes (fst d))) (map (in_copy c) (snd d))) (rev' defs).

(** The variables of copy [c] are those of copy 0, with [S] made true. *)
Definition raised (c : N) (n : positive) (S : point) :=
  flat_map (fun v => define (in_copy c (Yes v)) (if S v then [] else [in_copy 0 (Yes v)]))
           (below n).

Definition query (n : positive) (top : literal) (defs : ands) (side other : point) :=
  copied 0 defs ++ raised 1 n side ++ copied 1 defs ++ raised 2 n other ++ copied 2 defs
  ++ define (neg (in_copy 0 top)) [in_copy 1 top; in_copy 2 top].

Definition raise (S p : point) : point := fun x => S x || p x.

(** Copy [c] of the point [w] is [e]. *)
Definition has_copy (w : point) (c : N) (e : point) : Prop :=
  forall l, holds w (in_copy c l) = holds e l.

Lemma interleaved (a b c : point) : exists w, has_copy w 0 a /\ has_copy w 1 b /\ has_copy w 2 c.
Proof.
  set (copy (k : Z) := match k with 0 => a | 1 => b | _ => c end%Z).
  set (w x := copy (Zpos x mod 3)%Z (Z.to_pos (Zpos x / 3))).
  assert (Hw : forall k v, (k < 3)%N -> w (copy_var k v) = copy (Z.of_N k) v).
  { intros k v Hk.
    assert (Zpos (copy_var k v) = 3 * Zpos v + Z.of_N k)%Z by (unfold copy_var; destruct k; lia).
    unfold w. rewrite <- (Z.mod_unique_pos _ 3 (Zpos v) (Z.of_N k)) by lia.
    now rewrite <- (Z.div_unique_pos _ 3 (Zpos v) (Z.of_N k)) by lia. }
  exists w. repeat split; intros []; cbn [in_copy holds]; now rewrite Hw.
Qed.

Lemma define_satisfied p l ls :
  holds p l = forallb (holds p) ls -> Forall (satisfies p) (define l ls).
Proof.
  unfold satisfies. intro H. constructor.
  - simpl. rewrite H. clear. induction ls as [|k ls IH]; simpl; [easy|].
    rewrite holds_neg. now destruct (holds p k).
  - apply Forall_map, Forall_forall. intros x Hx. simpl. rewrite holds_neg.
    destruct (holds p l); [|easy]. symmetry in H. passed. now rewrite H.
Qed.

Lemma copied_satisfied w c e defs :
  has_copy w c e -> models e defs -> Forall (satisfies w) (copied c defs).
Proof.
  intros Hcopy Hmodel. apply Forall_flat_map, Forall_forall. intros d Hd. rewrite in_rev' in Hd.
  apply define_satisfied. rewrite Hcopy. simpl. rewrite (proj1 (Forall_forall _ _) Hmodel d Hd).
  induction (snd d) as [|l ls IH]; simpl; [easy|]. now rewrite Hcopy, IH.
Qed.

Lemma raised_satisfied w c n S (p a e : point) :
  has_copy w 0 a -> has_copy w c e ->
  (forall x, x < n -> a x = p x) -> (forall x, x < n -> e x = raise S p x) ->
  Forall (satisfies w) (raised c n S).
Proof.
  intros Hwa Hwe Ha He. apply Forall_flat_map, Forall_forall. intros v Hv%in_below.
  apply define_satisfied. rewrite Hwe. cbn [holds]. rewrite He by easy. unfold raise.
  destruct (S v); [easy|]. cbn [forallb]. rewrite Hwa. simpl. now rewrite Ha, andb_true_r.
Qed.

Theorem query_sound n gates ds top defs S T lemmas :
  lower n gates ds = Some (top, defs) -> in_order n gates = true ->
  refutes (query n top defs S T) lemmas = true ->
  forall p, circuit n gates p = circuit n gates (raise S p) && circuit n gates (raise T p).
Proof.
  intros Hlower Horder Hrefuted p.
  destruct (lower_sound _ _ _ _ _ p Hlower Horder) as (a & Ha & Hma & <-).
  destruct (lower_sound _ _ _ _ _ (raise S p) Hlower Horder) as (b & Hb & Hmb & <-).
  destruct (lower_sound _ _ _ _ _ (raise T p) Hlower Horder) as (c & Hc & Hmc & <-).
  destruct (interleaved a b c) as (w & Hwa & Hwb & Hwc).
  destruct (bool_dec (holds a top) (holds b top && holds c top)) as [|Hdiffer]; [easy | exfalso].
  revert Hrefuted. apply (refutes_sound w). unfold query.
  repeat (apply Forall_app; split); eauto using copied_satisfied, raised_satisfied.
  apply define_satisfied. cbn [forallb]. rewrite holds_neg, Hwa, Hwb, Hwc.
  now destruct (holds a top), (holds b top), (holds c top).
Qed.
