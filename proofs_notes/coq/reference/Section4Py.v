(** * section4.py: RemoveRedundTerms and ∅Decompose (Theorem 2) *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec Splits Terms Polynomial Section3 Factors FindPartition.
From DeltaDNF Require Import Section4Proof.
From DeltaDNF Require Import SetFacts Sizes Rules Sums Covers DnfPy PolynomialPy Section3Py.
Import ListNotations.
Local Open Scope N_scope.

(** ** RemoveRedundTerms *)

(** The terms that are [kept], once the loop has met those that are [done]. *)
Record swept (φ : sets) (done : list (frozenset var)) (kept : sets) : Prop := {
  swept_subset : kept ⊆ φ;
  swept_ahead t : t ∈ φ -> ~ In t done -> t ∈ kept;
  swept_absorbs t : t ∈ φ -> exists u, u ∈ kept /\ u ⊆ t;
  swept_minimal t u : In t done -> t ∈ kept -> u ∈ kept -> u ⊆ t -> u = t
}.

Lemma swept_start φ : swept φ [] φ.
Proof. split; try easy. intros t Ht. now exists t. Qed.

Lemma swept_remove φ done kept t u :
  swept φ done kept -> u ∈ kept -> u ⊆ t -> u <> t -> swept φ (done ++ [t]) (kept ∖ set_of [t]).
Proof.
  intros [Hsubset Hahead Habsorbs Hminimal] Hu Hut Hne. split.
  - intros v [Hv _]%in_minus. auto.
  - intros v Hv. autorewrite with sets. rewrite in_app_iff. simpl. intuition.
  - intros v (w & Hw & Hwv)%Habsorbs. destruct (sameP w t) as [->|].
    + exists u. autorewrite with sets. eauto using incl_tran.
    + exists w. now autorewrite with sets.
  - intros v w. autorewrite with sets. intros [Hv|[<-|[]]]%in_app_or [] []; [auto | easy].
Qed.

Lemma swept_keep φ done kept t :
  swept φ done kept -> (forall u, u ∈ kept -> u ⊆ t -> u = t) -> swept φ (done ++ [t]) kept.
Proof.
  intros [Hsubset Hahead Habsorbs Hminimal] Ht. split; auto.
  - intros v Hv. rewrite in_app_iff. auto.
  - intros v w [Hv|[<-|[]]]%in_app_or; auto.
Qed.

Lemma swept_end φ done ψ :
  swept φ done ψ -> incl (members φ) done -> without_redundant_terms (lists φ) (lists ψ).
Proof.
  intros [Hsubset _ Habsorbs Hminimal] Hdone. split.
  - assert (Hantichain : forall t u, t ∈ ψ -> u ∈ ψ -> u ⊆ t -> u = t) by auto.
    clear - Hantichain. unfold lists.
    induction (members_NoDup ψ) as [|t l Hnew _ IH]; constructor; [|apply IH; auto with datatypes].
    apply Forall_map, Forall_forall. intros u Hu.
    split; intros Hinside%Hantichain; auto with datatypes; congruence.
  - intros p. apply eq_true_iff_eq. rewrite !value_lists. split.
    + intros (t & Ht & Hp). eauto.
    + intros (t & (u & Hu & Hut)%Habsorbs & Hp). eauto.
Qed.

Lemma remove_spec `{World} s (φ : sets) :
  size φ <= s ->
  returns (section4'remove_redundant_terms (DNF φ)) (30 * s ^ 4)
    (fun result => exists ψ, result = DNF ψ /\ ψ ⊆ φ /\
      without_redundant_terms (lists φ) (lists ψ)).
Proof.
  intros Hφ. pose proof (bound_positive _ _ Hφ) as Hs. unfold section4'remove_redundant_terms.
  use (for_each_spec φ (fun done kept => swept φ done (current kept) /\ vacated kept <= count done)
         (14 * s ^ 3)).
  { rewrite set_of_members. split; [apply swept_start | easy]. }
  { intros done t rest [kept gone] [P _] Ht [Hswept Hgone]. tidy.
    pose proof (swept_subset _ _ _ Hswept) as Hkept.
    assert (count done <= count (members φ))
      by (rewrite <- (count_permutation _ _ P), count_app; lia).
    rewrite count_app. change (count [t]) with 1. steps.
    apply (after_any (Changed kept gone) (fun u => is_subset u t && negb (same u t)) (2 * s ^ 2));
      [intros u Hu; finish_yield|].
    tidy. destruct (existsb _ _) eqn:Hsome.
    - apply existsb_exists in Hsome as (u & Hu & Hless).
      destruct (subsetP u t), (sameP u t); try easy.
      (* The loop meets t only once, so t is still there to be removed. *)
      use set_remove_spec.
      { apply Hswept; [easy|]. pose proof (members_NoDup φ) as Hnodup. rewrite <- P in Hnodup.
        apply NoDup_remove_2 in Hnodup. auto with datatypes. }
      intros ? <-. finish. split; [eauto using swept_remove | lia].
    - finish. split; [|lia]. apply swept_keep; [easy|].
      intros u Hu Hut. destruct (sameP u t) as [|Hne]; [easy|].
      apply not_true_iff_false in Hsome. destruct Hsome. apply existsb_exists. exists u.
      now destruct (subsetP u t), (sameP u t). }
  intros [ψ gone] (done & [P _] & Hswept & Hgone). tidy.
  rewrite (count_permutation _ _ P), count_size, size_members, Hφ in Hgone.
  pose proof (swept_subset _ _ _ Hswept) as Hψ.
  use (of_sets_spec s); [now rewrite size_members, (size_subset _ _ Hψ)|].
  intros ? <-. finish. rewrite set_of_members. exists ψ. do 2 (split; [easy|]).
  apply (swept_end _ _ _ Hswept). intros t. now rewrite P.
Qed.

(** ** ∅Decompose *)

Lemma subset_vars (ψ φ : sets) : ψ ⊆ φ -> incl (vars (lists ψ)) (vars (lists φ)).
Proof. intros Hsubset x. rewrite !in_vars_lists. firstorder. Qed.

(** Nothing cancels in P(ψ), since no two terms are equal. *)
Lemma polynomial_of_irredundant ψ : irredundant ψ -> projection (fun _ => true) ψ (sum ψ).
Proof.
  intros Hψ. apply sum_projection; [|split; intros t; now exists t]. apply distinct_reduced.
  induction Hψ as [|t ψ Ht _ IH]; constructor; [|easy]. revert Ht. apply Forall_impl. tauto.
Qed.

Lemma absent_class ψ x : ~ In x (vars ψ) -> class ψ [x].
Proof.
  intros Hx. apply singleton_class, (closed_ext _ (outside (fun _ => true))).
  - intros y Hy. symmetry. apply mem_not_In. now intros [->|[]].
  - apply closed_outside, closed_all.
Qed.

Lemma finest_of_reduced_classes φ ψ π :
  without_redundant_terms φ ψ -> is_partition (vars φ) [] π -> (forall B, In B π -> class ψ B) ->
  finest (vars φ) [] (value φ) π.
Proof.
  intros [Hψ Hsame] Hπ Hclasses.
  assert (Hsplit : forall S, Split (value φ) [] S <-> Closed ψ S).
  { intros S. rewrite <- split_iff_closed by easy. unfold Split. now setoid_rewrite Hsame. }
  apply finest_of_classes; [apply value_over | easy | easy | |].
  - intros B HB. now apply Hsplit, Hclasses.
  - intros B x y (_ & _ & Huncut)%Hclasses Hx Hy S HS%Hsplit. auto.
Qed.

Lemma empty_decompose_spec `{World} s (φ : sets) trace :
  size φ <= s -> s <= N.of_nat fuel -> valid_trace trace ->
  returns (section4'empty_decompose (DNF φ) trace) (2200 * s ^ 6)
    (fun π => finest (vars (lists φ)) [] (value (lists φ)) (lists π)).
Proof.
  intros Hφ Hfuel Htrace. pose proof (bound_positive _ _ Hφ) as Hs. unfold section4'empty_decompose.

  (* Lines 3 and 4. *)
  use (remove_spec s). intros ? (ψ & -> & Hsubset & Hreduced). use Htrace. intros _ _.
  assert (Hψ : size ψ <= s) by now rewrite (size_subset _ _ Hsubset).
  use (P_spec s). intros ? (F & -> & EF & HF).
  use (find_partition_spec s); [| apply min_is_valid |].
  { rewrite EF. apply sum_normal. intros ? (t & _ & ->)%in_lists. apply members_NoDup. }
  rewrite EF. intros π0 [Hcovers Hclasses].
  pose proof (polynomial_of_irredundant _ (proj1 Hreduced)) as Hproj.
  apply subset_vars in Hsubset. set (V := set_of (vars (lists φ))).
  set (W := set_of (vars (lists ψ))).
  assert (HV : size V <= s) by (unfold V; now rewrite size_vars, size_lists).
  assert (HWV : W ⊆ V) by (intros x; unfold V, W; rewrite !in_set_of; auto).
  apply (covers_same _ _ (fun x => x ∈ W)) in Hcovers.
  2: { intros x. unfold W. now rewrite in_set_of, (projection_vars _ _ _ x Hproj). }
  pose proof (covers_size V _ _ Hcovers HWV) as Hπ0.

  (* Lines 5 to 8. *)
  use (dnf_variables_spec s). intros ? <-. use (dnf_variables_spec s). intros ? <-. fold V W.
  use (for_each_spec _
         (fun done π => covers (current π) (fun x => x ∈ W \/ In x done) /\
                        (size (current π) <= 2 * s /\ vacated π = 0) /\
                        forall B, B ∈ current π -> class (lists ψ) (members B))
         (50 * s ^ 2)).
  { rewrite set_of_members. split; [|split; [lia|]].
    - apply (covers_same _ _ _ Hcovers). simpl. tauto.
    - intros B HB. eapply class_lift; eauto using closed_all. }
  { intros done x rest [π gone] [P _] [Hx Hlost]%in_sort%in_minus (Hπ & [Hsize Hgone] & Hall).
    tidy. subst gone. rewrite sort_permutation in P.
    assert (Hnext : covers (π ∪ set_of [set_of [x]]) (fun y => y ∈ W \/ In y (done ++ [x]))).
    { apply (covers_add _ _ _ _ Hπ); [exists x; now left | |].
      - pose proof (members_NoDup (V ∖ W)) as Hnodup. rewrite <- P in Hnodup.
        apply NoDup_remove_2 in Hnodup. intros ? ->%in_singleton. intuition.
      - intros y. rewrite in_app_iff. simpl. tauto. }
    use Htrace. intros _ _. finish. rewrite set_of_members.
    split; [easy | split; [split; [|easy]|]].
    - rewrite (covers_size V _ _ Hnext); [lia|]. intros y [Hy|[Hy|[<-|[]]]%in_app_or]; auto.
      apply (in_minus y V W). rewrite <- P. auto with datatypes.
    - intros B [HB| ->%in_singleton]%in_union; [auto|]. apply absent_class.
      now rewrite <- in_set_of. }
  intros [π gone] (done & [P _] & Hπ & [Hsize Hgone] & Hall). tidy. subst gone.
  finish. rewrite set_of_members.
  apply (finest_of_reduced_classes _ _ _ Hreduced); [|intros ? (B & HB & ->)%in_lists; auto].
  apply (covers_partition _ _ _ _ Hπ). intros x.
  rewrite P, in_sort, in_minus, <- (in_set_of x (vars (lists φ))). fold V. specialize (HWV x).
  destruct (hasP (members W) x); cbn [In]; tauto.
Qed.

Theorem remove_redundant_terms_correct :
  removes_redundant_terms (fun world φ =>
    let* ψ := section4'remove_redundant_terms (DNF φ) in ret (dnf'DNF'terms ψ)).
Proof.
  intros world φ. use (remove_spec (size φ)); [easy|]. intros ? (ψ & -> & _ & Hψ).
  now finish_linear.
Qed.

Theorem empty_decompose_correct : theorem_2 (fun world φ => section4'empty_decompose (DNF φ)).
Proof. intros world φ trace Htrace Hfuel. now apply empty_decompose_spec. Qed.
