(** * The test of line 23

    For G = F[x = 0]·∂F/∂x, the derivative ∂G/∂y is zero just when some closed set holds x and not
    y. With F = xy·a + x·b + y·c + d, that derivative is the determinant ad + bc. *)

From Coq Require Import List Bool PArith Morphisms Ring.
From DeltaDNF Require Import Spec Splits Polynomial Section3 PolynomialRing Degree Derivative.
From DeltaDNF Require Import RankOne Factors.
Import ListNotations.

(** If F = A·B, then G = A[x = 0]·∂A/∂x·B², and a square has the derivative zero. *)
Lemma test_of_factors F A B x y : F ≡ A · B -> ~ In y (vars A) -> ~ In x (vars B) ->
  D y (O x F · D x F) ≡ zero.
Proof.
  intros -> Hy Hx. rewrite O_times, (D_times x), (O_absent x B), (D_absent x B) by easy.
  assert (D x A · B ⊕ A · zero ≡ D x A · B) as -> by ring.
  rewrite !D_times, (D_absent y (O x A)), (D_absent y (D x A))
    by auto using absent_from_O, absent_from_D.
  ring.
Qed.

Lemma factors_of_test Z F x y : within (x :: y :: Z) F -> D y (O x F · D x F) ≡ zero ->
  exists p q r s, F ≡ (X x · p ⊕ q) · (X y · r ⊕ s) /\
    within Z p /\ within Z q /\ within Z r /\ within Z s.
Proof.
  intros W E. pose proof (within_D _ _ _ W) as W1. pose proof (within_O _ _ _ W) as W0.
  apply (O_proper y) in E.
  rewrite D_times, O_plus, !O_times, !O_D in E by eauto using within_multilinear.
  destruct (rank_one Z (D y (D x F)) (O y (D x F)) (D y (O x F)) (O y (O x F)))
    as (p & q & r & s & (Ea & Eb & Ec & Ed) & Hwithin); auto using within_D, within_O.
  { apply plus_zero. change zero with (O y zero). rewrite <- E. ring. }
  exists p, q, r, s. split; [|easy].
  rewrite (expand x F), (expand y (D x F)), (expand y (O x F)) by eauto using within_multilinear.
  rewrite Ea, Eb, Ec, Ed. ring.
Qed.

Lemma occurs_linear Z x p q z :
  within Z p -> within Z q -> occurs z (X x · p ⊕ q) -> z = x \/ In z Z.
Proof.
  intros Wp Wq (m & Hm & Hz)%occurs_listed%in_concat. unfold plus in Hm. simpl in Hm.
  rewrite app_nil_r in Hm. apply in_app_iff in Hm as [(n & <- & [_ I]%Wp)%in_map_iff|[_ I]%Wq].
  - destruct Hz; auto.
  - auto.
Qed.

Lemma in_without x V U : In x (without V U) <-> In x V /\ ~ In x U.
Proof. unfold without. now rewrite filter_In, negb_true_iff, mem_not_In. Qed.

Theorem derivative_test F x y : family F -> x <> y ->
  derivative (product (at_0 F x) (derivative F x)) y = [] <->
  exists S, Closed F S /\ S x = true /\ S y = false.
Proof.
  intros HF Hxy.
  change (derivative (product _ _) y) with (sum (D y (sum (sum (O x F) · sum (D x F))))).
  rewrite sum_zero, !sum_equal. split.
  - set (Z := without (vars F) [x; y]).
    assert (HZ : forall z, In z Z <-> In z (vars F) /\ x <> z /\ y <> z).
    { intros z. unfold Z. rewrite in_without. simpl. tauto. }
    intros (p & q & r & s & E & Wp & Wq & Wr & Ws)%(factors_of_test Z).
    + (* x may be missing from the first factor, so it is put into S by hand. *)
      set (A := X x · p ⊕ q) in *. set (B := X y · r ⊕ s) in *.
      exists (fun z => mem z (x :: vars (sum A))). split; [|split].
      * apply (closed_of_factors F A B _ HF E); intros z Hz.
        { apply mem_In. right. now apply occurs_sum. }
        apply mem_not_In. intros [<-|HA%occurs_sum].
        { apply (occurs_linear Z) in Hz as [|?%HZ]; tauto. }
        now apply (factors_are_disjoint F A B z (proj1 HF)).
      * apply mem_In. now left.
      * apply mem_not_In. intros [|Hy%occurs_sum]; [easy|].
        apply (occurs_linear Z) in Hy as [|?%HZ]; intuition.
    + intros m [N I]%(within_vars F (proj1 HF)). split; [easy|]. intros z Hz%I. simpl. rewrite HZ.
      destruct (Pos.eq_dec x z), (Pos.eq_dec y z); tauto.
  - intros (S & HS & Hx & Hy). apply (test_of_factors _ _ _ x y (factors_at F S HF HS));
      rewrite restrict_vars, filter_In; unfold outside; rewrite ?Hx, ?Hy; intuition discriminate.
Qed.
