(** * A singular matrix of multilinear polynomials is a column times a row

    This is what unique factorisation would give. The proof is an induction on the variables, and
    needs only that there are no zero divisors. *)

From Coq Require Import List Bool Morphisms Ring.
From DeltaDNF Require Import Spec Collect Polynomial PolynomialRing Degree Derivative.
Import ListNotations.

(** The matrix (a b; c d) is the column (p, q) times the row (r, s). *)
Definition outer (a b c d p q r s : polynomial) : Prop :=
  a ≡ p · r /\ b ≡ p · s /\ c ≡ q · r /\ d ≡ q · s.

Lemma zeros_or_monomial p q :
  p ≡ zero /\ q ≡ zero \/ exists m, coefficient p m = true \/ coefficient q m = true.
Proof. destruct (zero_or_monomial p) as [|[]], (zero_or_monomial q) as [|[]]; eauto. Qed.

(** The factors of a non-zero matrix are bound by its degrees, and zero has the factors zero. *)
Lemma outer_within Z a b c d :
  within Z a -> within Z b -> within Z c -> within Z d ->
  (exists p q r s, outer a b c d p q r s) ->
  exists p q r s, outer a b c d p q r s /\ within Z p /\ within Z q /\ within Z r /\ within Z s.
Proof.
  intros Wa Wb Wc Wd (p & q & r & s & Ea & Eb & Ec & Ed). unfold outer.
  destruct (zeros_or_monomial p q) as [[E E']|[m Hm]];
    [|destruct (zeros_or_monomial r s) as [[E E']|[n Hn]]].
  1, 2: exists zero, zero, zero, zero; split; [|easy];
    rewrite Ea, Eb, Ec, Ed, E, E'; repeat split; ring.
  exists (sum p), (sum q), (sum r), (sum s). split; [now rewrite !sum_equal|].
  split; [|split]; [destruct Hn; eauto using factor_within..|].
  rewrite times_comm in Ea, Eb, Ec, Ed. split; destruct Hm; eauto using factor_within.
Qed.

(** With no variables, each entry is 0 or 1. *)
Lemma within_nothing F : within [] F -> exists b : bool, F ≡ if b then one else zero.
Proof.
  induction F as [|m F IH]; intros H; [now exists false|].
  destruct IH as [b E]; [intros n Hn; apply H; now right|].
  destruct (H m (in_eq _ _)) as [_ ->%incl_l_nil]. exists (negb b).
  change ([] :: F) with (one ⊕ F). rewrite E. destruct b; cbn [negb]; ring.
Qed.

Lemma outer_of_constants a b c d :
  within [] a -> within [] b -> within [] c -> within [] d -> a · d ≡ b · c ->
  exists p q r s, outer a b c d p q r s.
Proof.
  intros [i Ea]%within_nothing [j Eb]%within_nothing [k Ec]%within_nothing [l Ed]%within_nothing E.
  set (bit (b : bool) := if b then one else zero).
  exists (bit (i || j)), (bit (k || l)), (bit (i || k)), (bit (j || l)).
  unfold outer. rewrite Ea, Eb, Ec, Ed in *. specialize (E []). now destruct i, j, k, l.
Qed.

(** The coefficients of z², z and 1 on the two sides of ad = bc. *)
Lemma compare_coefficients z a b c d :
  multilinear a -> multilinear b -> multilinear c -> multilinear d -> a · d ≡ b · c ->
  D z a · D z d ≡ D z b · D z c /\
  D z a · O z d ⊕ O z a · D z d ≡ D z b · O z c ⊕ O z b · D z c /\
  O z a · O z d ≡ O z b · O z c.
Proof.
  intros Ha Hb Hc Hd E.
  assert (E0 : O z (a · d) ≡ O z (b · c)) by now rewrite E.
  assert (E1 : O z (D z (a · d)) ≡ O z (D z (b · c))) by now rewrite E.
  rewrite !O_times in E0. rewrite !D_times, !O_plus, !O_times, !O_D in E1 by easy.
  split; [|easy]. apply plus_zero. apply plus_zero in E, E0, E1.
  rewrite (expand z a), (expand z b), (expand z c), (expand z d) in E by easy.
  destruct (no_zero_divisors (X z · X z) (D z a · D z d ⊕ D z b · D z c)) as [Hz|]; [| |easy].
  - transitivity (zero ⊕ X z · zero ⊕ zero); [|ring].
    rewrite <- E at 1. rewrite <- E1 at 1. rewrite <- E0. ring.
  - now apply sum_zero in Hz.
Qed.

Theorem rank_one Z : forall a b c d,
  within Z a -> within Z b -> within Z c -> within Z d -> a · d ≡ b · c ->
  exists p q r s, outer a b c d p q r s /\ within Z p /\ within Z q /\ within Z r /\ within Z s.
Proof.
  induction Z as [|z Z IH]; intros a b c d Wa Wb Wc Wd E; apply outer_within; try assumption.
  { now apply outer_of_constants. }
  (* The matrix is z·M₁ + M₀, and both M₁ and M₀ are singular. *)
  destruct (compare_coefficients z a b c d) as (E2 & E1 & E0); eauto using within_multilinear.
  apply IH in E2 as (p1 & q1 & r1 & s1 & (A1 & B1 & C1 & D1) & ? & ? & ? & ?); auto using within_D.
  apply IH in E0 as (p0 & q0 & r0 & s0 & (A0 & B0 & C0 & D0) & ? & ? & ? & ?); auto using within_O.
  enough (exists p q r s,
    outer (X z · D z a ⊕ O z a) (X z · D z b ⊕ O z b) (X z · D z c ⊕ O z c) (X z · D z d ⊕ O z d)
      p q r s) as (p & q & r & s & Houter).
  { exists p, q, r, s. unfold outer in *.
    now rewrite <- !expand in Houter by eauto using within_multilinear. }
  (* The coefficient of z says that their columns are parallel, or else their rows are. *)
  destruct (no_zero_divisors (p1 · q0 ⊕ p0 · q1) (r1 · s0 ⊕ r0 · s1)) as [P|P].
  - apply plus_zero in E1. rewrite <- E1, A1, B1, C1, D1, A0, B0, C0, D0. ring.
  - apply plus_zero, IH in P as (p & q & e1 & e0 & (P1 & P0 & Q1 & Q0) & _); try assumption.
    exists p, q, (X z · e1 · r1 ⊕ e0 · r0), (X z · e1 · s1 ⊕ e0 · s0). unfold outer.
    rewrite A1, B1, C1, D1, A0, B0, C0, D0, P1, P0, Q1, Q0. repeat split; ring.
  - apply plus_zero, IH in P as (r & s & e1 & e0 & (R1 & R0 & S1 & S0) & _); try assumption.
    exists (X z · e1 · p1 ⊕ e0 · p0), (X z · e1 · q1 ⊕ e0 · q0), r, s. unfold outer.
    rewrite A1, B1, C1, D1, A0, B0, C0, D0, R1, R0, S1, S0. repeat split; ring.
Qed.
