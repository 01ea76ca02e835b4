(** * Connected components are computed correctly *)

From Coq Require Import List Bool Relations Permutation.
From DeltaDNF Require Import Spec Splits Partitions Graph.
Import ListNotations.

Lemma partition_as_filter {A} (f : A -> bool) l :
  partition f l = (filter f l, filter (fun a => negb (f a)) l).
Proof. induction l as [|a l IH]; simpl; [easy|]. rewrite IH. now destruct (f a). Qed.

Lemma join_blocks π x y B :
  let touches C := mem x C || mem y C in
  In B (join π (x, y)) <-> B = concat (filter touches π) \/ In B π /\ touches B = false.
Proof.
  unfold join. rewrite partition_as_filter. simpl. rewrite filter_In, negb_true_iff.
  intuition congruence.
Qed.

Lemma in_touched π x y z :
  In z (concat (filter (fun C => mem x C || mem y C) π)) <-> together π x z \/ together π y z.
Proof.
  rewrite in_concat. setoid_rewrite filter_In. setoid_rewrite orb_true_iff.
  setoid_rewrite mem_In. firstorder.
Qed.

Lemma join_permutes π e : Permutation (concat π) (concat (join π e)).
Proof.
  unfold join. induction π as [|B π IH]; simpl; [easy|].
  destruct (partition _ π), (_ || _); simpl in *; rewrite IH.
  - now rewrite app_assoc.
  - apply Permutation_app_swap_app.
Qed.

Lemma join_partition V π x y :
  is_partition V [] π -> In x V -> is_partition V [] (join π (x, y)).
Proof.
  intros Hπ Hx. pose proof Hπ as (Hnil & Hnodup & Hcover). split; [|split].
  - intros [Hempty|[Hin _]]%join_blocks; [|easy].
    apply (@in_nil _ x). rewrite Hempty. apply in_touched. eauto using together_refl.
  - now rewrite <- join_permutes.
  - intros z. now rewrite <- join_permutes.
Qed.

Lemma together_join π x y u v :
  together (join π (x, y)) u v <->
  together π u v \/ (together π x u \/ together π y u) /\ (together π x v \/ together π y v).
Proof.
  rewrite <- !in_touched. split.
  - intros (B & [->|[HB _]]%join_blocks & Huv); [now right | left; now exists B].
  - intros [(B & HB & Hu & Hv)|Huv]; [destruct (mem x B || mem y B) eqn:Htouches|].
    + eexists. split; [apply join_blocks; now left|].
      split; apply in_concat; exists B; now rewrite filter_In.
    + exists B. split; [apply join_blocks; now right | easy].
    + eexists. split; [apply join_blocks; now left | easy].
Qed.

Section Components.
  Context (R : relation var) (Hsym : symmetric var R).

  Lemma path_sym x y : clos_refl_trans var R x y -> clos_refl_trans var R y x.
  Proof. induction 1; eauto using rt_step, rt_refl, rt_trans. Qed.

  Lemma join_connected π x y :
    R x y -> inclusion var (together π) (clos_refl_trans var R) ->
    inclusion var (together (join π (x, y))) (clos_refl_trans var R).
  Proof.
    intros Hxy Hπ u v [Huv|[Hu Hv]]%together_join; [auto|].
    assert (forall z, together π x z \/ together π y z -> clos_refl_trans var R x z) as Hreach.
    { intros z [Hz|Hz]; eauto using rt_step, rt_trans. }
    apply (rt_trans _ _ _ x); auto using path_sym.
  Qed.

  (** [R] is any symmetric relation that holds the edges. *)
  Theorem connected_components_correct G :
    NoDup (vertices G) ->
    (forall x y, In (x, y) (edges G) -> In x (vertices G) /\ In y (vertices G) /\ R x y) ->
    let π := connected_components G in
    is_partition (vertices G) [] π /\
    (forall x y, In (x, y) (edges G) -> together π x y) /\
    inclusion var (together π) (clos_refl_trans var R).
  Proof.
    destruct G as [V E]. unfold connected_components. simpl. intros HV.
    induction E as [|[x y] E IH] using rev_ind; intros HE.
    - simpl. split; [|split; [easy|]].
      + unfold is_partition. rewrite concat_singletons, in_map_iff. simpl.
        split; [now intros (x & Hx & _) | tauto].
      + intros x y (B & (z & <- & _)%in_map_iff & [<-|[]] & [<-|[]]). apply rt_refl.
    - destruct IH as (Hπ & Hedges & Hpaths); [auto with datatypes|].
      destruct (HE x y) as (Hx & Hy & Hxy); [auto with datatypes|].
      rewrite fold_left_app. simpl. split; [|split].
      + now apply join_partition.
      + intros u v [Hold|[[= <- <-]|[]]]%in_app_or; apply together_join; [auto|].
        right. split; [left|right]; now apply (together_refl V []).
      + now apply join_connected.
  Qed.
End Components.

Lemma path_ends (xs : list var) x y : In (x, y) (combine xs (tl xs)) -> In x xs /\ In y xs.
Proof.
  intros Hxy. split; [eapply in_combine_l, Hxy|]. apply in_combine_r in Hxy.
  destruct xs; [easy | now right].
Qed.

Lemma path_connects π xs :
  NoDup (concat π) -> (forall x, In x xs -> together π x x) ->
  (forall x y, In (x, y) (combine xs (tl xs)) -> together π x y) ->
  forall x y, In x xs -> In y xs -> together π x y.
Proof.
  intros Hπ. induction xs as [|a xs IH]; [easy|]. intros Hrefl Hpath.
  assert (Hfrom : forall z, In z (a :: xs) -> together π a z).
  { intros z [<-|Hz]; [auto with datatypes|]. destruct xs as [|b xs]; [easy|].
    apply (together_trans π a b z Hπ); [apply Hpath; now left|].
    apply IH; auto with datatypes. intros x y Hxy. apply Hpath. now right. }
  intros x y Hx Hy. apply (together_trans π x a y); auto using together_sym.
Qed.
