(** * The ways to make an input: DNF.of, Polynomial.sum, the product and P *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec Terms Polynomial PolynomialRing.
From DeltaDNF Require Import SetFacts Sizes Rules Sums Covers DnfPy PolynomialPy.
Import ListNotations.
Local Open Scope N_scope.

Lemma returns_gives {A B} (m : M A) steps (field : A -> B) P (Q : B -> Prop) :
  returns m steps P -> (forall a, P a -> Q (field a)) -> gives (let* a := m in ret (field a)) Q.
Proof.
  intros Hm HPQ start. destruct (Hm start) as (a & finish & Hrun & _ & Ha).
  exists (field a), finish. unfold bind. rewrite Hrun. auto.
Qed.

(** A bound [s] that will do for any collection. *)
Definition room `{World} (c : collection) : N :=
  let _ : Sized (Inner c) := with_room in vacant (given c) + size (contents (given c)).

Theorem dnf_of_correct :
  makes_a_dnf (fun world terms => let* φ := dnf'DNF'of (given terms) in ret (dnf'DNF'terms φ)).
Proof.
  intros world terms. eapply returns_gives.
  { apply (of_spec (room terms) (H := with_room)); unfold room; [lia.. | easy]. }
  intros ? <-. unfold listed. rewrite map_map. split; [easy|]. intros p. apply eq_true_iff_eq.
  cbn [dnf'DNF'terms]. rewrite value_lists, value_true. split.
  - intros (? & (t & <- & Ht)%in_set_of%in_map_iff & Hp). exists (contents t).
    setoid_rewrite in_set_of in Hp. auto using in_map.
  - intros (? & (t & <- & Ht)%in_map_iff & Hp). exists (set_of (contents t)).
    setoid_rewrite in_set_of. rewrite in_map_iff. eauto.
Qed.

Theorem variables_correct : gives_the_variables (fun world φ => dnf'DNF'variables (DNF φ)).
Proof.
  intros world φ start.
  destruct (dnf_variables_spec (size φ) φ (N.le_refl _) start) as (V & finish & Hrun & _ & <-).
  eexists _, finish. split; [apply Hrun | intros x; apply in_set_of].
Qed.

Lemma sum_is_sum `{World} monomials s result :
  is_polynomial (sum monomials) s result ->
  is_sum_of monomials (polynomial'Polynomial'monomials result).
Proof.
  intros (F & -> & HF & _). unfold is_sum_of. simpl. rewrite HF. split; [apply sum_equal | split].
  - intros m (n & <- & _)%Monomials.in_cancel%in_map_iff. rewrite sort_variables.
    apply Variables.sort_unique. symmetry. apply Variables.sort_permutation.
  - auto using normal_multilinear, sum_normal.
Qed.

Notation monomials_of m := (let* F := m in ret (polynomial'Polynomial'monomials F)).

Theorem sum_correct :
  makes_a_sum (fun world monomials => monomials_of (polynomial'Polynomial'sum (given monomials))).
Proof.
  intros world monomials. eapply returns_gives; [|apply sum_is_sum].
  apply (sum_spec (room monomials) (H := with_room)); unfold room; [lia.. | easy].
Qed.

Theorem product_correct :
  makes_a_product (fun world F G => monomials_of (polynomial'Polynomial'__mul__ (Poly F) (Poly G))).
Proof.
  intros world F G. eapply returns_gives; [|apply sum_is_sum].
  apply (mul_spec (size F + size G)); lia.
Qed.

Theorem P_correct : makes_the_polynomial (fun world φ => monomials_of (polynomial'P (DNF φ))).
Proof.
  intros world φ. eapply returns_gives; [now apply (P_spec (size φ))|].
  intros F HF%sum_is_sum. split; [easy|]. apply HF.
  intros ? (t & _ & ->)%in_lists. apply members_NoDup.
Qed.
