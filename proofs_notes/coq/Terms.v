(** * Positive DNFs

    What a DNF and its projections mean, and Proposition F: to test a split, it is enough to cross
    the terms. *)

From Coq Require Import List Bool NArith.
From DeltaDNF Require Import Spec Splits.
Import ListNotations.

Lemma value_true φ p : value φ p = true <-> exists t, In t φ /\ forall x, In x t -> p x = true.
Proof. unfold value. rewrite existsb_exists. now setoid_rewrite forallb_forall. Qed.

Lemma in_vars φ t x : In t φ -> In x t -> In x (vars φ).
Proof. intros Ht Hx. apply in_concat. eauto. Qed.

Lemma value_monotone φ : monotone (value φ).
Proof. intros p q Hpq. rewrite !value_true. firstorder. Qed.

Lemma value_over φ : over (vars φ) (value φ).
Proof.
  intros p q Hpq. apply eq_true_iff_eq. rewrite !value_true.
  split; intros (t & Ht & Htrue); exists t; split; auto; intros x Hx.
  - rewrite <- Hpq; eauto using in_vars.
  - rewrite Hpq; eauto using in_vars.
Qed.

Lemma project_true φ U p :
  value (project φ U) p = true <-> exists t, In t φ /\ forall x, In x t -> In x U -> p x = true.
Proof.
  rewrite value_true. split.
  - intros (? & (t & <- & Ht)%in_map_iff & Htrue). exists t. split; [easy|].
    intros x Hx HU%mem_In. now apply Htrue, filter_In.
  - intros (t & Ht & Htrue). eexists. split; [apply in_map, Ht|].
    intros x [Hx HU%mem_In]%filter_In. auto.
Qed.

(** The point (s ∩ (S ∪ Δ)) ∪ (t ∩ (S̄ ∪ Δ)). *)
Definition cross (Δ : list var) (S : point) (s t : list var) : point :=
  fun x => mem x s && (S x || mem x Δ) || mem x t && (negb (S x) || mem x Δ).

(** Proposition F. *)
Theorem terms_suffice φ Δ S :
  Split (value φ) Δ S <-> forall s t, In s φ -> In t φ -> value φ (cross Δ S s t) = true.
Proof.
  split.
  - (* Each term takes the Δ-atom of the other, so that the two agree on Δ. *)
    intros HS s t Hs Ht. set (pad u v x := mem x u || mem x v && mem x Δ).
    assert (Hpad : forall u v, In u φ -> value φ (pad u v) = true).
    { intros u v Hu. apply value_true. exists u. unfold pad. split; [easy|].
      now intros x ->%mem_In. }
    apply (value_monotone φ (mix S (pad s t) (pad t s))).
    + intros x. unfold mix, pad, cross. now destruct (S x), (mem x s), (mem x t), (mem x Δ).
    + apply HS; auto. unfold pad. intros x ->%mem_In. now destruct (mem x s), (mem x t).
  - intros Hcross p q (s & Hs & Hp)%value_true (t & Ht & Hq)%value_true HΔ.
    apply (value_monotone φ (cross Δ S s t)); auto.
    intros x. specialize (Hp x). specialize (Hq x). specialize (HΔ x). unfold cross, mix.
    destruct (S x), (memP x s), (memP x t), (memP x Δ); simpl; intuition congruence.
Qed.
