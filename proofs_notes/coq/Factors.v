(** * Factors are closed sets of variables

    A multilinear polynomial in which nothing cancels is a family of sets. It is the product of its
    projections onto S and off S just when S is [Closed]. *)

From Coq Require Import List Bool PArith Permutation Morphisms Lia Btauto.
From DeltaDNF Require Import Spec Splits Collect Polynomial Section3 PolynomialRing Degree.
From DeltaDNF Require Import Derivative.
Import ListNotations.

(** ** Monomials as sets *)

Lemma mem_filter x S m : mem x (filter S m) = S x && mem x m.
Proof. apply eq_true_iff_eq. rewrite andb_true_iff, !mem_In, filter_In. tauto. Qed.

Lemma permutation_of_mem m n :
  NoDup m -> NoDup n -> (forall x, mem x m = mem x n) -> Permutation m n.
Proof. intros Hm Hn H. apply NoDup_Permutation; auto. intros x. now rewrite <- !mem_In, H. Qed.

(** F is a family of sets: no variable has a square, and no monomial cancels. *)
Definition family (F : polynomial) : Prop := multilinear F /\ reduced F.

Lemma family_coefficient F m : family F ->
  coefficient F m = true <-> NoDup m /\ exists n, In n F /\ forall x, mem x n = mem x m.
Proof.
  intros [M R]. split.
  - intros (n & Hn & P)%coefficient_listed. split; [rewrite P; auto|].
    exists n. split; [easy|]. intros x. now apply mem_permutation.
  - intros (N & n & Hn & E). rewrite <- (permutation_of_mem n m); auto.
Qed.

Lemma sum_family F : multilinear F -> family (sum F).
Proof. split; [|apply sum_reduced]. intros m (n & Hn & <-)%in_sum. auto. Qed.

(** ** Projections *)

(** [t] is the part of [s] that lies in [S]. *)
Definition cut (S : point) (s t : list var) : Prop := forall x, mem x t = S x && mem x s.

(** [G] lists the projections of the monomials of [F] onto [S], in any order. *)
Definition projection (S : point) (F G : polynomial) : Prop :=
  (forall s, In s F -> exists t, In t G /\ cut S s t) /\
  (forall t, In t G -> exists s, In s F /\ cut S s t).

Lemma projection_vars S F G x : projection S F G -> In x (vars G) <-> S x = true /\ In x (vars F).
Proof.
  intros [Hto Hfrom]. unfold vars. rewrite !in_concat. split.
  - intros (t & (s & Hs & E)%Hfrom & Hx%mem_In). rewrite E, andb_true_iff, mem_In in Hx.
    destruct Hx. eauto.
  - intros (HS & s & (t & Ht & E)%Hto & Hx%mem_In). exists t. now rewrite <- (mem_In x), E, HS.
Qed.

Lemma restrict_projection F V : projection (fun x => mem x V) F (restrict F V).
Proof.
  assert (Hcut : forall s, cut (fun x => mem x V) s (Variables.sort (filter (fun x => mem x V) s))).
  { intros s x. now rewrite <- (mem_permutation x _ _ (Variables.sort_permutation _)), mem_filter. }
  unfold restrict, project. rewrite map_map. split.
  - intros s Hs. eexists. split; [|apply Hcut]. apply Monomials.in_once, in_map_iff. eauto.
  - intros t. rewrite Monomials.in_once, in_map_iff. intros (s & <- & Hs). eauto.
Qed.

Lemma restrict_family F V : multilinear F -> family (restrict F V).
Proof.
  intros M. unfold restrict. split.
  - intros t. unfold project. rewrite Monomials.in_once, map_map, in_map_iff. intros (s & <- & Hs).
    rewrite <- Variables.sort_permutation. auto using NoDup_filter.
  - eapply reduced_of_sorted; [apply Monomials.once_NoDup|]. intros m. apply Monomials.in_once.
Qed.

Lemma restrict_vars F V x : In x (vars (restrict F V)) <-> In x V /\ In x (vars F).
Proof. now rewrite (projection_vars _ _ _ x (restrict_projection F V)), mem_In. Qed.

Lemma projection_coefficient S F G m : family G -> projection S F G ->
  coefficient G m = true <-> NoDup m /\ exists s, In s F /\ cut S s m.
Proof.
  intros HG [Hto Hfrom]. rewrite family_coefficient by easy. apply and_iff_compat_l. split.
  - intros (t & (s & Hs & C)%Hfrom & E). exists s. split; [easy|]. intros x. now rewrite <- E.
  - intros (s & (t & Ht & C)%Hto & E). exists t. split; [easy|]. intros x. now rewrite E.
Qed.

Lemma restrict_coefficient F V m : multilinear F ->
  coefficient (restrict F V) m = true <-> NoDup m /\ exists s, In s F /\ cut (fun x => mem x V) s m.
Proof. auto using projection_coefficient, restrict_family, restrict_projection. Qed.

Lemma cut_nothing S F s : (forall x, In x (vars F) -> S x = true) -> In s F ->
  forall x, S x && mem x s = mem x s.
Proof.
  intros H Hs x. destruct (memP x s); [|apply andb_false_r]. rewrite H; [easy|].
  apply in_concat; eauto.
Qed.

Lemma restrict_all F V : family F -> incl (vars F) V -> restrict F V ≡ F.
Proof.
  intros HF HV m. apply eq_true_iff_eq.
  rewrite restrict_coefficient, family_coefficient by apply HF. apply and_iff_compat_l.
  assert (Hall : forall x, In x (vars F) -> mem x V = true) by (intros; now apply mem_In, HV).
  split; intros (s & Hs & E); exists s; split; auto; intros x; specialize (E x); simpl in *;
    now rewrite (cut_nothing _ F s Hall Hs) in *.
Qed.

(** ** Products over disjoint variables *)

Definition outside (S : point) : point := fun x => negb (S x).

Lemma degree_filter z S m : degree z (filter S m) = if S z then degree z m else 0.
Proof.
  unfold degree. induction m as [|y m IH]; simpl; [now destruct (S z)|].
  destruct (S y) eqn:E; simpl; destruct (Pos.eq_dec y z) as [<-|]; now rewrite IH, ?E.
Qed.

Lemma separated_degrees S G H m n z :
  (forall x, occurs x G -> S x = true) -> (forall x, occurs x H -> S x = false) ->
  coefficient G m = true -> coefficient H n = true ->
  if S z then degree z n = 0 else degree z m = 0.
Proof.
  intros HG HH Hm Hn. destruct (S z) eqn:E; apply degree_absent; intros Hz.
  - rewrite HH in E; [easy|now exists n].
  - rewrite HG in E; [easy|now exists m].
Qed.

Lemma coefficient_disjoint S G H m :
  (forall x, occurs x G -> S x = true) -> (forall x, occurs x H -> S x = false) ->
  coefficient (G · H) m = coefficient G (filter S m) && coefficient H (filter (outside S) m).
Proof.
  intros HG HH. rewrite <- (sum_equal G), <- (sum_equal H). apply coefficient_times.
  intros g h Hg%sum_reduced Hh%sum_reduced. rewrite sum_equal in Hg, Hh.
  pose proof (fun z => separated_degrees S G H g h z HG HH Hg Hh) as Hz.
  rewrite !degree_permutation. unfold outside.
  split; [intros E; split|intros [E E']]; intros z; specialize (Hz z); specialize (E z);
    try specialize (E' z); rewrite ?degree_app, ?degree_filter in *;
    destruct (S z); simpl in *; lia.
Qed.

Lemma coefficient_app S G H m n :
  (forall x, occurs x G -> S x = true) -> (forall x, occurs x H -> S x = false) ->
  coefficient G m = true -> coefficient H n = true -> coefficient (G · H) (m ++ n) = true.
Proof.
  intros HG HH Hm Hn. rewrite (coefficient_disjoint S), andb_true_iff by easy.
  split; [rewrite <- Hm|rewrite <- Hn]; apply coefficient_proper, degree_permutation; try easy;
    intros z; rewrite degree_filter, degree_app; unfold outside;
    pose proof (separated_degrees S G H m n z HG HH Hm Hn); destruct (S z); simpl; lia.
Qed.

Theorem closed_of_factors F G H S : family F -> F ≡ G · H ->
  (forall x, occurs x G -> S x = true) -> (forall x, occurs x H -> S x = false) -> Closed F S.
Proof.
  intros HF E HG HH s t Hs%HF Ht%HF.
  rewrite E, (coefficient_disjoint S) in Hs, Ht by easy.
  apply andb_prop in Hs as [Hs _], Ht as [_ Ht].
  pose proof (coefficient_app S G H _ _ HG HH Hs Ht) as Hmix. rewrite <- E in Hmix.
  apply family_coefficient in Hmix as (_ & u & Hu & Eu); [|easy]. exists u. split; [easy|].
  intros x. rewrite Eu, mem_app, !mem_filter. unfold outside. btauto.
Qed.

(** The variables of any factor are a closed set. *)
Corollary factor_closed F G H : family F -> F ≡ G · H ->
  exists S, Closed F S /\
    (forall x, occurs x G -> S x = true) /\ forall x, occurs x H -> S x = false.
Proof.
  intros HF E. exists (fun x => mem x (vars (sum G))).
  assert (HG : forall x, occurs x G -> mem x (vars (sum G)) = true).
  { intros x. now rewrite mem_In, occurs_sum. }
  assert (HH : forall x, occurs x H -> mem x (vars (sum G)) = false).
  { intros x Hx. rewrite mem_not_In, <- occurs_sum. intros Hx'.
    now apply (factors_are_disjoint F G H x (proj1 HF)). }
  eauto using closed_of_factors.
Qed.

Theorem factors_of_closed F S B C : multilinear F -> Closed F S ->
  (forall x, In x B -> S x = true) -> (forall x, In x C -> S x = false) ->
  restrict F (B ++ C) ≡ restrict F B · restrict F C.
Proof.
  intros M HS HB HC m. rewrite (coefficient_disjoint S).
  2, 3: intros x []%occurs_listed%restrict_vars; auto.
  assert (Hside : forall x, (if S x then mem x C else mem x B) = false).
  { intros x. destruct (S x) eqn:E; apply mem_not_In; [intros ?%HC|intros ?%HB]; congruence. }
  apply eq_true_iff_eq. rewrite andb_true_iff, !restrict_coefficient by easy. unfold cut, outside.
  split.
  - intros (N & s & Hs & E). split; split; auto using NoDup_filter; exists s; split; auto;
      intros x; specialize (Hside x); rewrite mem_filter, E, mem_app;
      destruct (S x); rewrite Hside; btauto.
  - intros [(N & s & Hs & Es) (N' & t & Ht & Et)]. split.
    + rewrite degree_NoDup in *. intros z. specialize (N z). specialize (N' z).
      rewrite degree_filter in N, N'. now destruct (S z).
    + destruct (HS s t Hs Ht) as (u & Hu & Eu). exists u. split; [easy|]. intros x.
      specialize (Hside x). specialize (Es x). specialize (Et x). rewrite mem_filter in Es, Et.
      rewrite mem_app, Eu. destruct (S x); simpl in Es, Et; now rewrite Hside, ?orb_false_r.
Qed.

Corollary factors_at F S : family F -> Closed F S ->
  F ≡ restrict F (filter S (vars F)) · restrict F (filter (outside S) (vars F)).
Proof.
  intros HF HS. rewrite <- (factors_of_closed F S), restrict_all; try easy; try apply HF; intros x;
    rewrite ?in_app_iff, !filter_In; unfold outside; destruct (S x); intuition.
Qed.
