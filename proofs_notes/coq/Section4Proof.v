(** * RemoveRedundTerms is correct, and so is ∅Decompose (Theorem 2)

    Without redundant terms, the splits of a DNF are the closed sets of its polynomial. *)

From Coq Require Import List Bool NArith.
From DeltaDNF Require Import Spec Splits Terms Partitions.
From DeltaDNF Require Import Polynomial Section3 FindPartition Section4.
Import ListNotations.

Lemma subset_incl s t : subset s t = true <-> incl s t.
Proof. unfold subset. rewrite forallb_forall. now setoid_rewrite mem_In. Qed.

Lemma in_difference V U x : In x (without V U) <-> In x V /\ ~ In x U.
Proof. unfold without. now rewrite filter_In, negb_true_iff, mem_not_In. Qed.

Lemma in_variables_difference φ U x : In x (without (variables φ) U) <-> In x (vars φ) /\ ~ In x U.
Proof. unfold variables. now rewrite in_difference, Variables.in_once. Qed.

(** ** RemoveRedundTerms *)

Lemma redundantP (φ : dnf) t :
  reflect (exists s, In s φ /\ incl s t) (existsb (fun s => subset s t) φ).
Proof. apply iff_reflect. rewrite existsb_exists. now setoid_rewrite subset_incl. Qed.

Lemma in_sweep ahead : forall kept t,
  In t (sweep kept ahead) -> In t ahead /\ forall s, In s kept -> ~ incl s t.
Proof.
  induction ahead as [|u ahead IH]; simpl; intros kept t; [easy|].
  destruct (redundantP kept u) as [_|Hkept], (existsb _ ahead); simpl;
    try (intros Ht%IH; tauto).
  intros [<-|[Ht Hnone]%IH]; split; auto with datatypes. intros s Hs Hsu. eauto.
Qed.

Lemma sweep_irredundant ahead : forall kept, irredundant (sweep kept ahead).
Proof.
  induction ahead as [|t ahead IH]; simpl; intros kept; [constructor|].
  destruct (existsb _ kept), (redundantP ahead t) as [_|Hahead]; simpl; auto.
  constructor; [|apply IH]. apply Forall_forall. intros u [Hu Hnone]%in_sweep.
  split; eauto with datatypes.
Qed.

Lemma value_absorbs φ t p :
  (exists s, In s φ /\ incl s t) -> forallb p t = true -> value φ p = true.
Proof. rewrite value_true, forallb_forall. firstorder. Qed.

Lemma sweep_value ahead p : forall kept,
  value kept p = false -> value (sweep kept ahead) p = value ahead p.
Proof.
  induction ahead as [|t ahead IH]; simpl; intros kept Hkept; [easy|].
  destruct (forallb p t) eqn:Ht.
  - destruct (redundantP kept t) as [Hs|_]; [now rewrite (value_absorbs kept t) in Hkept|].
    destruct (redundantP ahead t) as [Hs|_]; simpl; [|now rewrite Ht].
    rewrite IH by easy. now apply (value_absorbs ahead t).
  - destruct (existsb _ kept || _); simpl; rewrite ?Ht; apply IH; simpl; now rewrite ?Ht.
Qed.

Theorem remove_redundant_terms_correct φ : without_redundant_terms φ (remove_redundant_terms φ).
Proof. split; [apply sweep_irredundant | intros p; now apply sweep_value]. Qed.

Lemma reduced_vars φ : incl (vars (remove_redundant_terms φ)) (vars φ).
Proof. intros x (t & [Ht _]%in_sweep & Hx)%in_concat. eauto using in_vars. Qed.

(** ** Splits and closed sets *)

Lemma term_true ψ t : In t ψ -> value ψ (fun x => mem x t) = true.
Proof. intros Ht. apply value_true. exists t. split; [easy|]. intros x. apply mem_In. Qed.

(** The terms of an irredundant DNF are its minimal true points. *)
Lemma term_minimal ψ t p :
  irredundant ψ -> In t ψ -> value ψ p = true -> (forall x, p x = true -> mem x t = true) ->
  forall x, mem x t = true -> p x = true.
Proof.
  intros Hψ Ht (s & Hs & Hp)%value_true Hbelow x Hx%mem_In.
  assert (Hst : incl s t) by (intros y Hy; apply mem_In; auto).
  destruct (ForallOrdPairs_In Hψ s t Hs Ht) as [->|[|]]; [auto | tauto | tauto].
Qed.

Lemma split_iff_closed ψ S : irredundant ψ -> Split (value ψ) [] S <-> Closed ψ S.
Proof.
  intros Hψ. split.
  - (* The mix holds a term m. Mixed with s or t in turn, m gives a true point inside that term. *)
    intros HS s t Hs Ht. set (point_of u x := mem x u).
    assert (Hmix : forall u v, In u ψ -> In v ψ ->
                     value ψ (mix S (point_of u) (point_of v)) = true).
    { intros u v Hu Hv. apply HS; now try apply term_true. }
    pose proof (Hmix s t Hs Ht) as (m & Hm & Hbelow)%value_true. setoid_rewrite <- mem_In in Hbelow.
    exists m. split; [easy|]. intros x. apply eq_true_iff_eq. split; [apply Hbelow|].
    pose proof (term_minimal ψ s _ Hψ Hs (Hmix m s Hm Hs)) as Hleft.
    pose proof (term_minimal ψ t _ Hψ Ht (Hmix t m Ht Hm)) as Hright.
    unfold mix, point_of in *. destruct (S x) eqn:HSx; intros Hx.
    + apply Hleft in Hx; [now rewrite HSx in Hx|].
      intros y. specialize (Hbelow y). destruct (S y); auto.
    + apply Hright in Hx; [now rewrite HSx in Hx|].
      intros y. specialize (Hbelow y). destruct (S y); auto.
  - intros HS p q (s & Hs & Hp)%value_true (t & Ht & Hq)%value_true _.
    destruct (HS s t Hs Ht) as (m & Hm & Hmix). apply value_true. exists m. split; [easy|].
    intros x Hx%mem_In. rewrite Hmix in Hx. unfold mix. destruct (S x); apply mem_In in Hx; auto.
Qed.

(** ** The polynomial of a DNF *)

Lemma mem_once x t : mem x (Variables.once t) = mem x t.
Proof. apply eq_true_iff_eq. rewrite !mem_In. apply Variables.in_once. Qed.

Lemma P_multilinear ψ : multilinear (P ψ).
Proof. intros m (t & <- & _)%in_map_iff. apply Variables.once_NoDup. Qed.

Lemma P_distinct ψ : irredundant ψ -> distinct (P ψ).
Proof.
  induction 1 as [|s ψ Hs _ IH]; constructor; [|easy].
  apply Forall_map. revert Hs. apply Forall_impl. intros t [Hst _] [Hincl _].
  apply Hst. intros x Hx. now apply Variables.in_once, Hincl, Variables.in_once.
Qed.

Lemma P_vars ψ x : In x (vars (P ψ)) <-> In x (vars ψ).
Proof.
  unfold vars. induction ψ; simpl; [easy|]. now rewrite !in_app_iff, Variables.in_once, IHψ.
Qed.

Lemma P_closed ψ S : Closed (P ψ) S <-> Closed ψ S.
Proof.
  split.
  - intros HS s t Hs Ht.
    destruct (HS _ _ (in_map _ _ _ Hs) (in_map _ _ _ Ht)) as (? & (u & <- & Hu)%in_map_iff & Hmix).
    exists u. split; [easy|]. intros x. specialize (Hmix x). now rewrite !mem_once in Hmix.
  - intros HS ? ? (s & <- & Hs)%in_map_iff (t & <- & Ht)%in_map_iff.
    destruct (HS s t Hs Ht) as (u & Hu & Hmix). exists (Variables.once u).
    split; [now apply in_map|]. intros x. now rewrite !mem_once.
Qed.

(** ** Theorem 2 *)

Lemma split_iff_reduced_closed φ S :
  Split (value φ) [] S <-> Closed (P (remove_redundant_terms φ)) S.
Proof.
  destruct (remove_redundant_terms_correct φ) as [Hirredundant Hsame].
  rewrite P_closed, <- split_iff_closed by easy. unfold Split. now setoid_rewrite Hsame.
Qed.

Lemma inessential_splits φ x :
  ~ In x (vars (remove_redundant_terms φ)) -> Split (value φ) [] (fun y => mem y [x]).
Proof.
  intros Hx. apply (split_uncut (vars (remove_redundant_terms φ)) _ _ _ false).
  - intros p q Hpq. rewrite <- !(proj2 (remove_redundant_terms_correct φ)). now apply value_over.
  - intros y Hy _. apply mem_not_In. now intros [->|[]].
Qed.

Theorem empty_decompose_correct pick φ :
  valid pick -> finest (vars φ) [] (value φ) (empty_decompose pick φ).
Proof.
  intros Hpick. unfold empty_decompose. set (ψ := remove_redundant_terms φ).
  destruct (find_partition_classes pick (P ψ) Hpick (P_multilinear ψ))
    as ((Hnil & Hnodup & Hcover) & Hclosed & Huncut); [apply P_distinct, sweep_irredundant|].
  set (lost := without _ _).
  assert (Hlost : forall x, In x lost <-> In x (vars φ) /\ ~ In x (vars ψ)).
  { intros x. unfold lost. rewrite in_variables_difference. unfold variables.
    now rewrite Variables.in_once. }
  apply finest_of_classes; [apply value_over | easy | | |].
  - unfold is_partition. rewrite concat_app, concat_singletons. split; [|split].
    + now intros [Hin|(x & Hx & _)%in_map_iff]%in_app_or.
    + apply NoDup_app_iff. split; [easy|]. split; [apply NoDup_filter, Variables.once_NoDup|].
      intros x. rewrite Hcover, Hlost, P_vars. tauto.
    + intros x. rewrite in_app_iff, Hcover, Hlost, P_vars. pose proof (reduced_vars φ x).
      destruct (memP x (vars ψ)); simpl; tauto.
  - intros B [HB|(x & <- & [_ Hx]%Hlost)%in_map_iff]%in_app_or.
    + now apply split_iff_reduced_closed, Hclosed.
    + now apply inessential_splits.
  - intros B x y [HB|(z & <- & _)%in_map_iff]%in_app_or.
    + intros Hx Hy S HS%split_iff_reduced_closed. now apply (Huncut B).
    + now intros [<-|[]] [<-|[]].
Qed.
