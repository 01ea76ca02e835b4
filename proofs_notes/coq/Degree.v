(** * Degrees add in a product

    The leading monomial of G·H is the product of those of G and H. So GF(2)[X] has no zero
    divisors, and the factors of a multilinear polynomial are multilinear, with disjoint
    variables. *)

From Coq Require Import List Bool PArith Permutation Morphisms Lia.
From DeltaDNF Require Import Spec Splits Collect Polynomial PolynomialRing.
Import ListNotations.

Definition degree (z : var) (m : list var) : nat := count_occ Pos.eq_dec m z.

Lemma degree_app z m n : degree z (m ++ n) = degree z m + degree z n.
Proof. apply count_occ_app. Qed.

Lemma degree_permutation m n : Permutation m n <-> forall z, degree z m = degree z n.
Proof. apply Permutation_count_occ. Qed.

Lemma degree_in z m : In z m <-> degree z m > 0.
Proof. apply count_occ_In. Qed.

Lemma degree_absent z m : ~ In z m -> degree z m = 0.
Proof. apply count_occ_not_In. Qed.

Lemma degree_NoDup m : NoDup m <-> forall z, degree z m <= 1.
Proof. apply NoDup_count_occ. Qed.

(** ** Leading monomials *)

(** The lexicographic order of the exponents of the variables [Z]. *)
Fixpoint below (Z m n : list var) : Prop :=
  match Z with
  | [] => True
  | z :: Z => degree z m < degree z n \/ degree z m = degree z n /\ below Z m n
  end.

Lemma below_total Z m n : below Z m n \/ below Z n m.
Proof.
  induction Z as [|z Z IH]; simpl; [auto|].
  destruct (PeanoNat.Nat.lt_total (degree z m) (degree z n)) as [|[|]], IH; auto.
Qed.

Lemma below_trans Z m n k : below Z m n -> below Z n k -> below Z m k.
Proof. induction Z; simpl; [easy|]. intros [|[]] [|[]]; try lia. right. split; [lia|auto]. Qed.

Lemma below_product Z m m' n n' : below Z m' m -> below Z n' n ->
  Permutation (m ++ n) (m' ++ n') -> forall z, In z Z -> degree z m = degree z m'.
Proof.
  rewrite degree_permutation. intros Hm Hn P. induction Z as [|z Z IH]; simpl in *; [easy|].
  specialize (P z). rewrite !degree_app in P.
  destruct Hm as [|[]], Hn as [|[]]; try lia. intros y [<-|]; auto.
Qed.

Lemma leading_monomial Z (F : polynomial) :
  F <> [] -> exists m, In m F /\ forall n, In n F -> below Z n m.
Proof.
  assert (Hrefl : forall m, below Z m m) by (intros m; now destruct (below_total Z m m)).
  induction F as [|k [|k' F] IH]; [easy| |]; intros _.
  - exists k. split; [now left|]. now intros n [<-|[]].
  - destruct IH as (m & Hm & Htop); [easy|]. destruct (below_total Z k m).
    + exists m. split; [now right|]. intros n [<-|]; auto.
    + exists k. split; [now left|]. intros n [<-|]; eauto using below_trans.
Qed.

(** If m·n arises in one way only, nothing can cancel it. *)
Lemma coefficient_times G H k m n :
  (forall m' n', In m' G -> In n' H ->
     Permutation k (m' ++ n') <-> Permutation m m' /\ Permutation n n') ->
  coefficient (G · H) k = coefficient G m && coefficient H n.
Proof.
  intros Honly. rewrite !coefficient_parity, parity_times, andb_comm, <- parity_andb.
  apply parity_ext. intros m' Hm. rewrite andb_comm, <- parity_andb.
  apply parity_ext. intros n' Hn. apply eq_true_iff_eq.
  rewrite andb_true_iff, !same_monomial_iff. auto.
Qed.

Lemma degree_times z G H m n : coefficient G m = true -> coefficient H n = true ->
  exists k, coefficient (G · H) k = true /\ degree z m + degree z n <= degree z k.
Proof.
  rewrite <- (sum_equal G) at 1. rewrite <- (sum_equal H) at 1.
  intros (m0 & Hm0 & Pm)%coefficient_listed (n0 & Hn0 & Pn)%coefficient_listed.
  set (Z := z :: vars (sum G)).
  destruct (leading_monomial Z (sum G)) as (a & Ha & Htop_a); [now destruct (sum G)|].
  destruct (leading_monomial Z (sum H)) as (b & Hb & Htop_b); [now destruct (sum H)|].
  exists (a ++ b). split.
  - rewrite <- (sum_equal G), <- (sum_equal H), (coefficient_times _ _ _ a b).
    { now rewrite !sum_reduced. }
    intros a' b' Ha' Hb'. split; [intros P|now intros [-> ->]].
    assert (Pa : Permutation a a').
    { apply degree_permutation. intros y.
      destruct (memP y Z) as [Hy|Hy]; [apply (below_product Z a a' b b'); auto|].
      rewrite !degree_absent; [easy|..]; contradict Hy; right; apply in_concat; eauto. }
    split; [easy|]. rewrite Pa in P. now apply Permutation_app_inv_l in P.
  - rewrite degree_permutation in Pm, Pn. rewrite degree_app, Pm, Pn.
    destruct (Htop_a m0 Hm0) as [|[]], (Htop_b n0 Hn0) as [|[]]; lia.
Qed.

Theorem no_zero_divisors G H : G · H ≡ zero -> G ≡ zero \/ H ≡ zero.
Proof.
  intros E. destruct (zero_or_monomial G) as [|[m Hm]], (zero_or_monomial H) as [|[n Hn]]; auto.
  destruct (degree_times xH G H m n Hm Hn) as (k & Hk & _). now rewrite E in Hk.
Qed.

(** ** Factors of a multilinear polynomial *)

(** F is written as a multilinear polynomial in the variables [Z]. *)
Definition within (Z : list var) (F : polynomial) : Prop :=
  forall m, In m F -> NoDup m /\ incl m Z.

Lemma within_vars F : multilinear F -> within (vars F) F.
Proof. intros H m Hm. split; [auto|]. intros x Hx. apply in_concat; eauto. Qed.

Lemma within_multilinear Z F : within Z F -> multilinear F.
Proof. intros H m Hm. now apply H. Qed.

Lemma factor_monomials Z F G H m n : within Z F -> F ≡ G · H ->
  coefficient G m = true -> coefficient H n = true -> NoDup (m ++ n) /\ incl (m ++ n) Z.
Proof.
  intros HF E Hm Hn.
  assert (Hbound : forall z, exists k, In k F /\ degree z (m ++ n) <= degree z k).
  { intros z. destruct (degree_times z G H m n Hm Hn) as (k & Hk & Hz).
    rewrite <- E in Hk. apply coefficient_listed in Hk as (k' & Hk & P).
    exists k'. now rewrite degree_app, <- (proj1 (degree_permutation _ _) P). }
  split; [apply degree_NoDup|]; intros z; destruct (Hbound z) as (k & [N I]%HF & Hz).
  - rewrite degree_NoDup in N. specialize (N z). lia.
  - intros Hin%degree_in. apply I, degree_in. lia.
Qed.

Lemma factor_within Z F G H n :
  within Z F -> F ≡ G · H -> coefficient H n = true -> within Z (sum G).
Proof.
  intros HF E Hn m Hm%sum_reduced. rewrite sum_equal in Hm.
  now destruct (factor_monomials Z F G H m n) as [?%NoDup_app_iff ?%incl_app_inv].
Qed.

Theorem factors_are_disjoint F G H x : multilinear F -> F ≡ G · H -> occurs x G -> ~ occurs x H.
Proof.
  intros HF%within_vars E (m & Hm & Hx) (n & Hn & Hx').
  destruct (factor_monomials _ F G H m n HF E Hm Hn) as [(_ & _ & N)%NoDup_app_iff _].
  now apply (N x).
Qed.

(** ** The variables that really occur *)

#[export] Instance occurs_proper : Proper (eq ==> equal ==> iff) occurs.
Proof. intros x _ <- F G E. unfold occurs. now setoid_rewrite E. Qed.

Lemma occurs_listed x F : occurs x F -> In x (vars F).
Proof.
  intros (m & (n & Hn & P)%coefficient_listed & Hx). rewrite P in Hx. apply in_concat; eauto.
Qed.

Lemma occurs_reduced x F : reduced F -> occurs x F <-> In x (vars F).
Proof. split; [apply occurs_listed|]. intros (m & Hm & Hx)%in_concat. exists m; auto. Qed.

Lemma occurs_sum x F : occurs x F <-> In x (vars (sum F)).
Proof. now rewrite <- (occurs_reduced x _ (sum_reduced F)), sum_equal. Qed.

Lemma occurs_in_product x G H n : occurs x G -> coefficient H n = true -> occurs x (G · H).
Proof.
  intros (m & Hm & Hx%degree_in) Hn. destruct (degree_times x G H m n Hm Hn) as (k & Hk & Hz).
  exists k. split; [easy|]. apply degree_in. lia.
Qed.
