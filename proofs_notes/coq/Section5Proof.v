(** * ΔDecompose is correct

    A set splits φ under Δ iff it splits φ⟨L⟩ for each L that passes line 13. This takes the place
    of the paper's Lemmas 4 and 5, and needs no padding term. *)

From Coq Require Import List Bool NArith Relations Lia.
From DeltaDNF Require Import Spec Splits Terms Partitions Polynomial Graph GraphProof.
From DeltaDNF Require Import Section4 Section4Proof Section5.
Import ListNotations.

(** ** AlignPartitions *)

Lemma add_paths sets : forall G,
  vertices (fold_left add_path sets G) = vertices G /\
  forall e, In e (edges (fold_left add_path sets G)) <->
            In e (edges G) \/ exists xs, In xs sets /\ In e (combine xs (tl xs)).
Proof.
  induction sets as [|xs sets IH]; intros G; simpl; [firstorder|].
  destruct (IH (add_path G xs)) as [Hvertices Hedges]. split; [easy|].
  intros e. rewrite Hedges. simpl. rewrite in_app_iff. clear. firstorder congruence.
Qed.

Lemma aligned family V :
  NoDup V -> incl (concat (concat family)) V ->
  let π := align_partitions family V in
  is_partition V [] π /\ inclusion var (together (concat family)) (together π) /\
  inclusion var (together π) (clos_refl_trans var (together (concat family))).
Proof.
  intros HV Hfamily. unfold align_partitions. set (sets := concat family) in *.
  destruct (add_paths sets {| vertices := V; edges := [] |}) as [Hvertices Hedges].
  set (G := fold_left _ _ _) in *. simpl in Hvertices, Hedges.
  assert (Hwithin : forall xs x, In xs sets -> In x xs -> In x V).
  { intros xs x Hxs Hx. apply Hfamily, in_concat. eauto. }
  destruct (connected_components_correct _ (together_sym sets) G) as (Hπ & Hjoined & Hpaths);
    rewrite Hvertices in *; [easy| |].
  - intros x y [[]|(xs & Hxs & [Hx Hy]%path_ends)]%Hedges. repeat split; eauto. now exists xs.
  - split; [easy|]. split; [|easy]. intros x y (xs & Hxs & Hx & Hy).
    apply (path_connects _ xs); [apply Hπ | eauto using together_refl | | easy..].
    intros u v Huv. apply Hjoined, Hedges. eauto.
Qed.

(** ** Substitution, atoms and pairs *)

Lemma under_value φ L Δ p :
  incl L Δ -> value (under φ L Δ) p = value φ (mix (fun x => mem x Δ) (fun x => mem x L) p).
Proof.
  intros HL. unfold under, has_term_within, mix. destruct (redundantP φ L) as [(t & Ht & HtL)|_].
  - symmetry. apply value_true. exists t. split; [easy|]. intros x Hx%HtL.
    destruct (memP x Δ) as [|[]]; [apply mem_In|]; auto.
  - apply eq_true_iff_eq. rewrite !value_true. split.
    + intros (? & (t & <- & [Ht Hkept]%filter_In)%in_map_iff & Hp). exists t. split; [easy|].
      intros x Hx. rewrite forallb_forall in Hkept. specialize (Hkept x Hx). specialize (Hp x).
      rewrite negb_true_iff, mem_not_In in Hkept. rewrite in_difference in Hkept, Hp.
      specialize (HL x). destruct (memP x Δ), (memP x L); tauto.
    + intros (t & Ht & Hp). exists (without t L). split.
      * apply (in_map (fun t => without t L)), filter_In. split; [easy|].
        apply forallb_forall. intros x Hx%Hp. rewrite negb_true_iff, mem_not_In, in_difference.
        destruct (memP x Δ), (memP x L); easy.
      * intros x [Hx%Hp HxL]%in_difference. destruct (memP x Δ), (memP x L); easy.
Qed.

Lemma under_vars φ L Δ x : In x (vars (under φ L Δ)) -> In x (vars φ) /\ ~ In x Δ.
Proof.
  unfold under. destruct (has_term_within φ L); [easy|].
  intros (? & (t & <- & [Ht Hkept]%filter_In)%in_map_iff & [Hx HxL]%in_difference)%in_concat.
  rewrite forallb_forall in Hkept. specialize (Hkept x Hx).
  rewrite negb_true_iff, mem_not_In, in_difference in Hkept. split; [eauto using in_vars | tauto].
Qed.

Lemma in_delta_atom t Δ x : In x (delta_atom t Δ) <-> In x t /\ In x Δ.
Proof. unfold delta_atom. now rewrite Variables.in_once, filter_In, mem_In. Qed.

Lemma in_delta_atoms φ Δ a :
  In a (delta_atoms φ Δ) <-> exists t, delta_atom t Δ = a /\ In t φ /\ subset t Δ = false.
Proof.
  unfold delta_atoms. rewrite Monomials.in_once, in_map_iff. setoid_rewrite filter_In.
  now setoid_rewrite negb_true_iff.
Qed.

Lemma pairs_sound {A} (l : list A) a b : In (a, b) (pairs l) -> In a l /\ In b l.
Proof.
  induction l as [|c l IH]; [easy|]. cbn [pairs].
  intros [(d & [= <- <-] & Hd)%in_map_iff|Hab%IH]%in_app_or; simpl in *; tauto.
Qed.

Lemma pairs_complete {A} (l : list A) a b :
  In a l -> In b l -> In (a, b) (pairs l) \/ In (b, a) (pairs l).
Proof.
  induction l as [|c l IH]; [easy|]. cbn [pairs]. rewrite !in_app_iff.
  intros Ha Hb. pose proof Ha as [<-|Hal]; [auto using in_map|].
  pose proof Hb as [<-|Hbl]; [auto using in_map | tauto].
Qed.

(** ** Pairs of atoms suffice *)

Lemma split_under φ L Δ S : incl L Δ -> Split (value φ) Δ S -> Split (value (under φ L Δ)) [] S.
Proof.
  intros HL HS p q. rewrite !under_value by easy. intros Hp Hq _.
  eapply value_monotone; [|apply (HS _ _ Hp Hq)]; unfold mix.
  - intros x. now destruct (S x), (mem x Δ).
  - now intros x ->%mem_In.
Qed.

(** If L is the union of the atoms of s and t, then φ⟨L⟩ tells whether their crossover is true. *)
Lemma cross_under φ L Δ S s t :
  In s φ -> In t φ -> (forall x, In x L <-> (In x s \/ In x t) /\ In x Δ) ->
  Split (value (under φ L Δ)) [] S -> value φ (cross Δ S s t) = true.
Proof.
  intros Hs Ht HL HS. assert (HLΔ : incl L Δ) by (now intros x [_ Hx]%HL).
  assert (Htrue : forall u, u = s \/ u = t -> value (under φ L Δ) (fun x => mem x u) = true).
  { intros u Hu. rewrite under_value by easy. apply value_true. exists u.
    split; [now destruct Hu as [-> | ->]|]. intros x Hx. unfold mix.
    destruct (memP x Δ); apply mem_In; [apply HL; destruct Hu as [<- | <-]|]; auto. }
  apply (value_monotone φ (mix (fun x => mem x Δ) (fun x => mem x L)
                               (mix S (fun x => mem x s) (fun x => mem x t)))).
  - intros x. specialize (HL x). unfold mix, cross.
    destruct (S x), (memP x Δ), (memP x L), (memP x s), (memP x t); simpl; tauto.
  - rewrite <- under_value by easy. apply HS; auto. easy.
Qed.

Lemma pair_within φ Δ a b : In (a, b) (pairs (delta_atoms φ Δ)) -> incl (a ++ b) Δ.
Proof.
  intros [(s & <- & _)%in_delta_atoms (t & <- & _)%in_delta_atoms]%pairs_sound x.
  rewrite in_app_iff, !in_delta_atom. tauto.
Qed.

(** Line 8 drops a term inside Δ, and the crossover holds such a term whole. *)
Lemma cross_inside φ Δ S s t :
  In s φ -> In t φ -> incl s Δ \/ incl t Δ -> value φ (cross Δ S s t) = true.
Proof.
  intros Hs Ht Hinside. apply value_true. unfold cross.
  destruct Hinside as [HΔ|HΔ]; [exists s|exists t];
    split; auto; intros x Hx; rewrite (proj2 (mem_In x _) Hx), (proj2 (mem_In x Δ)) by auto;
    now rewrite ?orb_true_r.
Qed.

Theorem pairs_suffice φ Δ S :
  Split (value φ) Δ S <->
  forall a b, In (a, b) (pairs (delta_atoms φ Δ)) -> has_term_within φ (a ++ b) = false ->
    Split (value (under φ (a ++ b) Δ)) [] S.
Proof.
  split; [eauto using split_under, pair_within|]. intros HS. apply terms_suffice. intros s t Hs Ht.
  destruct (subset s Δ || subset t Δ) eqn:Hinside.
  - apply cross_inside; auto. rewrite <- !subset_incl. now apply orb_true_iff.
  - apply orb_false_iff in Hinside as [HsΔ HtΔ].
    assert (Hall : forall a b, In (a, b) (pairs (delta_atoms φ Δ)) ->
                     Split (value (under φ (a ++ b) Δ)) [] S).
    { intros a b Hab. destruct (has_term_within φ (a ++ b)) eqn:Hskip; [|auto].
      unfold under. now rewrite Hskip. }
    destruct (pairs_complete (delta_atoms φ Δ) (delta_atom s Δ) (delta_atom t Δ))
      as [Hpair%Hall|Hpair%Hall]; try (apply in_delta_atoms; eauto);
      refine (cross_under φ _ Δ S s t Hs Ht _ Hpair);
      intros x; rewrite in_app_iff, !in_delta_atom; tauto.
Qed.

(** ** Lines 7 to 18 compute the finest partition *)

Section Family.
  Context (pick : choice) (Hpick : valid pick) (φ : dnf) (Δ : list var).
  Let family := partition_family pick φ Δ (pairs (delta_atoms φ Δ)).

  Lemma in_family σ :
    In σ family <->
    exists a b, In (a, b) (pairs (delta_atoms φ Δ)) /\ has_term_within φ (a ++ b) = false /\
                σ = empty_decompose pick (under φ (a ++ b) Δ).
  Proof.
    unfold family, partition_family. rewrite in_flat_map. split.
    - intros ([a b] & Hab & Hσ). exists a, b. destruct (has_term_within φ (a ++ b)); [easy|].
      now destruct Hσ as [<-|[]].
    - intros (a & b & Hab & Hpass & ->). exists (a, b). rewrite Hpass. auto with datatypes.
  Qed.

  Lemma family_splits S : Split (value φ) Δ S <-> respects S (together (concat family)).
  Proof.
    pose proof (fun ψ => splits_of_finest (vars ψ) [] (value ψ) (value_over ψ) (incl_nil_l _) _ S
                           (empty_decompose_correct pick ψ Hpick)) as Hsplits.
    rewrite pairs_suffice. split.
    - intros HS x y (B & (σ & (a & b & Hab & Hpass & ->)%in_family & HB)%in_concat & Hxy).
      apply (proj1 (Hsplits _) (HS a b Hab Hpass)). now exists B.
    - intros HS a b Hab Hpass. apply Hsplits. intros x y (B & HB & Hxy). apply HS.
      exists B. split; [|easy]. apply in_concat. eexists. rewrite in_family. eauto 6.
  Qed.

  Lemma family_vars : incl (concat (concat family)) (without (variables φ) Δ).
  Proof.
    intros x (B & (σ & (a & b & _ & _ & ->)%in_family & HB)%in_concat & Hx)%in_concat.
    apply in_variables_difference, (under_vars φ (a ++ b)).
    exact (proj1 (block_member _ _ _ B x (proj1 (empty_decompose_correct pick _ Hpick)) HB Hx)).
  Qed.

  Lemma aligned_finest :
    incl Δ (vars φ) ->
    finest (vars φ) Δ (value φ) (align_partitions family (without (variables φ) Δ)).
  Proof.
    intros HΔ. destruct (aligned family (without (variables φ) Δ))
      as ((Hnil & Hnodup & Hcover) & Hsets & Hpaths);
      [apply NoDup_filter, Variables.once_NoDup | apply family_vars |].
    apply (finest_of_connected _ _ _ (value_over φ) HΔ _ _ family_splits); auto.
    do 2 (split; [easy|]). intros x. rewrite Hcover, in_variables_difference. simpl. tauto.
  Qed.
End Family.

(** ** The components (Lemma 1) *)

Lemma project_is_shadow φ U p : value (project φ U) p = shadow (vars φ) (value φ) U p.
Proof.
  apply eq_true_iff_eq. rewrite project_true, shadow_true by apply value_over. split.
  - intros (t & Ht & Hp). exists (mix (fun x => mem x U) p (fun _ => true)). unfold mix. split.
    + apply value_true. exists t. split; [easy|]. intros x Hx. destruct (memP x U); auto.
    + now intros x ->%mem_In.
  - intros (q & (t & Ht & Hq)%value_true & Hqp). exists t. split; [easy|].
    intros x Hx HU. rewrite <- Hqp; auto.
Qed.

Definition is_component (φ : dnf) (Δ B : list var) (ψ : dnf) : Prop :=
  incl (vars ψ) (B ++ Δ) /\ without_redundant_terms (project φ (B ++ Δ)) ψ.

Lemma components_conjunction φ Δ π ψs :
  π <> [] -> finest (vars φ) Δ (value φ) π -> Forall2 (is_component φ Δ) π ψs ->
  is_conjunction (value φ) (map value ψs).
Proof.
  intros Hne Hπ Hψs p. destruct (shadows_are_components (vars φ) Δ (value φ) (value_over φ) π Hne)
    as [_ ->]; [apply partition_covers, Hπ | eauto using finest_splits, value_over |].
  clear Hne Hπ. induction Hψs as [|B ψ π ψs (_ & _ & Hψ) _ IH]; [easy|].
  cbn [map forallb]. now rewrite IH, Hψ, project_is_shadow.
Qed.

Lemma components_are_projections φ Δ π :
  Forall2 (is_component φ Δ) π (components φ Δ π).
Proof.
  apply Forall2_map_self. intros B _. split; [|apply remove_redundant_terms_correct].
  now intros x (? & (t & <- & _)%in_map_iff & [_ Hx%mem_In]%filter_In)%reduced_vars%in_concat.
Qed.

(** ** Theorem 3 *)

(** Lines 4 and 5. *)
Lemma few_variables φ Δ W :
  NoDup W -> (forall x, In x W <-> In x (vars φ) /\ ~ In x Δ) -> length W <= 1 ->
  finest (vars φ) Δ (value φ) (map (fun x => [x]) W).
Proof.
  intros HW Hin Hlength.
  split.
  - unfold is_partition. rewrite concat_singletons. split; [|easy].
    now intros (x & Hx & _)%in_map_iff.
  - left. rewrite map_length. split; [easy|].
    intros (U & x & y & HU & _ & HxU & HxΔ & Hy & HyU & HyΔ)%decomposable_split.
    assert (In x W /\ In y W) as [HxW HyW] by (rewrite !Hin; auto).
    destruct W as [|z [|]]; simpl in *; intuition (congruence || lia).
Qed.

Theorem delta_decompose_correct : decomposes delta_decompose.
Proof.
  intros pick φ Δ Hpick HΔ. unfold delta_decompose.
  assert (Halone : is_conjunction (value φ) (map value [φ])).
  { intros p. symmetry. apply andb_true_r. }
  pose proof (few_variables φ Δ (without (variables φ) Δ) (NoDup_filter _ (Variables.once_NoDup _))
                (in_variables_difference φ Δ)) as Hfew.
  pose proof (aligned_finest pick Hpick φ Δ HΔ) as Hπ.
  pose proof (in_variables_difference φ Δ) as Hin.
  destruct (without (variables φ) Δ) as [|x [|y W]].
  1, 2: split; [apply Hfew|split; [easy|split; [easy|]]]; simpl; lia.
  cbv zeta. set (π := align_partitions _ _) in *.
  assert (Hne : π <> []).
  { destruct (proj1 (Hin x) (in_eq _ _)) as [HxV HxΔ].
    destruct (block_of _ _ _ x (proj1 Hπ) HxV HxΔ) as (B & HB & _). now destruct π. }
  destruct (PeanoNat.Nat.eqb_spec (length π) 1) as [Hone|Hmany].
  - do 3 (split; [easy|]). lia.
  - split; [easy|].
    split; [apply (components_conjunction φ Δ π); auto using components_are_projections|].
    split; [|intros _; apply components_are_projections].
    rewrite <- length_zero_iff_nil in Hne. lia.
Qed.

Lemma pick_first_valid : valid pick_first.
Proof. intros F [|x V] Hne; [easy | now left]. Qed.
