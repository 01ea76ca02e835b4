(** * Splits by OR are the splits by AND of the dual *)

From Coq Require Import List Bool.
From DeltaDNF Require Import Spec Splits Partitions.
Import ListNotations.

Lemma dual_over U φ : over U φ -> over U (dual φ).
Proof. intros Hφ p q Hsame. apply (f_equal negb), Hφ. intros x Hx. now rewrite Hsame. Qed.

Lemma dual_twice U φ p : over U φ -> dual (dual φ) p = φ p.
Proof. intros Hφ. unfold dual. rewrite negb_involutive. apply Hφ. auto using negb_involutive. Qed.

Lemma duals_over Δ (π : list (list var)) ψs :
  Forall2 (fun B ψ => over (B ++ Δ) ψ) π ψs -> Forall2 (fun B ψ => over (B ++ Δ) ψ) π (map dual ψs).
Proof. induction 1; constructor; auto using dual_over. Qed.

Lemma splits_by_or_iff V Δ φ π :
  over V φ -> splits_by_or Δ φ π <-> exists ψs, are_components Δ (dual φ) π ψs.
Proof.
  intros Hover. split; intros (ψs & Hψs%duals_over & Hφ); exists (map dual ψs);
    (split; [easy|]); intros p.
  - unfold dual at 1. rewrite Hφ. clear. induction ψs as [|ψ ψs IH]; [easy|].
    simpl. now rewrite negb_orb, IH.
  - rewrite <- (dual_twice V φ p Hover). unfold dual at 1. rewrite Hφ. clear.
    induction ψs as [|ψ ψs IH]; [easy|]. simpl. now rewrite negb_andb, IH.
Qed.

Theorem duality : duality_theorem.
Proof.
  intros V Δ φ π Hover HΔ Hπ. pose proof (dual_over V φ Hover) as Hdual. split.
  - intros Hne. apply (splits_by_or_iff V _ _ _ Hover). eexists.
    apply (shadows_are_components V); eauto using finest_splits. apply partition_covers, Hπ.
  - intros σ Hσ [ψs Hψs]%(splits_by_or_iff V _ _ _ Hover).
    apply (finest_refines V Δ (dual φ)); auto.
    intros B. apply (components_split Δ _ σ ψs); [apply Hσ | easy].
Qed.
