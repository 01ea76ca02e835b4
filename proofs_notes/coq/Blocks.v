(** * What both certificate checkers ask of the blocks

    Given sides that split φ, and prime clauses, [check_blocks] tests that the sides cut V ∖ Δ into
    the blocks, and that the clauses connect each block. Then the partition is the finest. Nothing
    here needs φ to be monotone. *)

From Coq Require Import List Bool NArith.
From DeltaDNF Require Import Spec Splits Tables.
Import ListNotations.
Local Open Scope positive_scope.

(** ** The tests *)

Definition check_partition (V Δ : list var) (π : list (list var)) : bool :=
  let listed := Δ ++ concat π in
  distinct PS.empty listed && included listed V && included V listed
  && forallb (fun B => match B with [] => false | _ => true end) π.

(** One bit for each side, so that two variables have one key when no side separates them. *)
Definition key (sides : list PS.t) (x : var) : positive :=
  fold_right (fun s k => if has s x then k~1 else k~0) 1 sides.

Definition check_cut (π : list (list var)) (sides : list PS.t) : bool :=
  let pieces := grouped (map (fun x => (key sides x, x)) (concat π)) in
  forallb (fun B => let k := key sides (hd 1 B) in
                    forallb (fun x => key sides x =? k) B && included (lookup pieces k) B) π.

(** A star connects what a clique does, with fewer edges. *)
Definition star (C : list var) : list (var * var) :=
  match C with [] => [] | x :: r => flat_map (fun y => [(x, y); (y, x)]) r end.

Fixpoint reach (fuel : nat) (near : PM.t (list var)) (work : list var) (seen : PS.t) : PS.t :=
  match fuel, work with
  | S fuel, x :: work =>
    if has seen x then reach fuel near work seen
    else reach fuel near (lookup near x ++ work) (PS.add x seen)
  | _, _ => seen
  end.

Definition check_connected (Δ : list var) (π clauses : list (list var)) : bool :=
  let shared := set_of Δ in
  let edges := flat_map (fun C => star (filter (fun x => negb (has shared x)) C)) clauses in
  let near := grouped edges in
  let fuel := S (length edges) in
  forallb (fun B => forallb (has (reach fuel near [hd 1 B] PS.empty)) B) π.

Definition check_blocks V Δ π clauses sides : bool :=
  check_partition V Δ π && check_connected Δ π clauses && check_cut π sides.

(** ** Why they suffice *)

(** φ is false with just [C] false, and true once any one member is true again. *)
Definition tight (φ : function) (C : list var) : Prop :=
  clause φ C /\ forall y, In y C -> φ (fun x => (x =? y) || negb (mem x C)) = true.

Lemma check_partition_sound V Δ π : check_partition V Δ π = true -> incl Δ V /\ is_partition V Δ π.
Proof.
  intros [[[Hdistinct Hin%included_incl]%andb_prop Hall%included_incl]%andb_prop Hfull]%andb_prop.
  apply distinct_NoDup in Hdistinct as [(_ & Hπ & Hapart)%NoDup_app_iff _].
  apply incl_app_inv in Hin as [HΔ Hblocks]. passed. repeat split; auto.
  - now intros Hempty%Hfull.
  - intros Hx. now apply (Hapart x).
  - now intros [[?|?]%Hall%in_app_or ?].
Qed.

Lemma reach_sound (P : var -> Prop) near :
  (forall x y, P x -> In y (lookup near x) -> P y) ->
  forall fuel work seen, Forall P work -> (forall x, has seen x = true -> P x) ->
  forall x, has (reach fuel near work seen) x = true -> P x.
Proof.
  intros Hnear. induction fuel as [|fuel IH]; intros work seen [|y r Hy Hr] Hseen; simpl; auto.
  destruct (has seen y); apply IH; auto.
  - apply Forall_app. split; [|easy]. apply Forall_forall. eauto.
  - intros x [->|]%has_add; auto.
Qed.

Lemma in_star x y C : In (x, y) (star C) -> In x C /\ In y C.
Proof.
  destruct C; [easy|]. intros (z & Hz & [[= <- <-]|[[= <- <-]|[]]])%in_flat_map; simpl; auto.
Qed.

Section Function.
  Context (V Δ : list var) (φ : function) (Hover : over V φ).

  Lemma tight_together C x y :
    tight φ C -> In x C -> ~ In x Δ -> In y C -> ~ In y Δ -> Together φ Δ x y.
  Proof.
    intros [Hfalse Htrue] Hx HxΔ Hy HyΔ S HS.
    enough (Hno : forall x y, In x C -> ~ In x Δ -> In y C -> ~ In y Δ ->
                              S x = true -> S y = false -> False).
    { destruct (S x) eqn:Sx, (S y) eqn:Sy; auto; exfalso; eauto. }
    (* The point with y true and the point with x true would mix to the false point. *)
    clear x y Hx HxΔ Hy HyΔ. intros x y Hx HxΔ Hy HyΔ Sx Sy.
    apply not_true_iff_false in Hfalse. apply Hfalse. rewrite <- (HS _ _ (Htrue y Hy) (Htrue x Hx)).
    - apply Hover. intros z _. unfold mix.
      destruct (S z) eqn:Sz, (Pos.eqb_spec z x), (Pos.eqb_spec z y); simpl; congruence.
    - intros z Hz. destruct (Pos.eqb_spec z x), (Pos.eqb_spec z y); now subst.
  Qed.

  Lemma check_connected_sound π clauses B x y :
    (forall C, In C clauses -> tight φ C) -> check_connected Δ π clauses = true ->
    In B π -> In x B -> In y B -> Together φ Δ x y.
  Proof.
    unfold check_connected. intros Htight H HB. passed. apply H in HB. passed.
    assert (Hhead : forall z, In z B -> Together φ Δ (hd 1 B) z).
    { intros z Hz%HB. revert z Hz. apply reach_sound; [|now repeat constructor|easy].
      intros u v Hu (C & HC%Htight & Hedge%in_star)%in_grouped%in_flat_map S HS.
      rewrite !filter_In, !negb_true_iff, !has_mem, !mem_not_In in Hedge.
      rewrite (Hu S HS). now apply (tight_together C). }
    intros Hx%Hhead Hy%Hhead S HS. now rewrite <- (Hx S HS), <- (Hy S HS).
  Qed.

  Lemma split_agreeing (S T : point) :
    (forall x, In x V -> ~ In x Δ -> S x = T x) -> Split φ Δ S -> Split φ Δ T.
  Proof.
    intros HST HS p q Hp Hq HΔ. rewrite <- (HS p q Hp Hq HΔ). apply Hover. intros x Hx. unfold mix.
    destruct (memP x Δ); [|now rewrite HST]. rewrite HΔ by easy. now destruct (S x), (T x).
  Qed.

  (** Splits are closed under intersection and complement. *)
  Lemma split_key sides y :
    (forall s, In s sides -> Split φ Δ (has s)) -> Split φ Δ (fun x => key sides x =? key sides y).
  Proof.
    induction sides as [|s sides IH]; intros Hsides p q Hp Hq HΔ; [exact Hp|].
    assert (Hm := IH (fun s H => Hsides s (or_intror H)) p q Hp Hq HΔ).
    assert (Hs := Hsides s (or_introl eq_refl)). set (m := mix _ p q) in Hm.
    assert (Hmq : forall x, In x Δ -> m x = q x).
    { intros x Hx. unfold m, mix. destruct (_ =? _); auto. }
    destruct (has s y) eqn:Hy;
      [rewrite <- (Hs m q Hm Hq Hmq) | rewrite <- (Hs q m Hq Hm) by (symmetry; auto)];
      apply Hover; intros x _; unfold m, mix; simpl; rewrite Hy; now destruct (has s x).
  Qed.

  Lemma check_cut_sound π sides B :
    is_partition V Δ π -> (forall s, In s sides -> Split φ Δ (has s)) ->
    check_cut π sides = true -> In B π -> Split φ Δ (fun x => mem x B).
  Proof.
    unfold check_cut. intros (_ & _ & Hcover) Hsides H HB. passed.
    apply H, andb_prop in HB as [Hsame Hwhole%included_incl]. passed.
    eapply split_agreeing; [|apply (split_key sides (hd 1 B) Hsides)].
    intros x HxV HxΔ. apply eq_true_iff_eq. rewrite mem_In. split; [|apply Hsame].
    intros Hkey%Pos.eqb_eq. apply Hwhole, in_grouped, in_map_iff.
    exists x. split; [now rewrite Hkey | now apply Hcover].
  Qed.

  (** The checker may hold the variables in another order, as [W]. *)
  Theorem check_blocks_sound W π clauses sides :
    (forall x, In x W <-> In x V) ->
    (forall C, In C clauses -> tight φ C) -> (forall s, In s sides -> Split φ Δ (has s)) ->
    check_blocks W Δ π clauses sides = true -> incl Δ V /\ finest V Δ φ π.
  Proof.
    intros HW Htight Hsides [[[HΔ Hπ]%check_partition_sound Hconnected]%andb_prop Hcut]%andb_prop.
    unfold incl in HΔ. unfold is_partition in Hπ. setoid_rewrite HW in HΔ. setoid_rewrite HW in Hπ.
    split; [easy|]. apply finest_of_classes; eauto using check_cut_sound, check_connected_sound.
  Qed.
End Function.
