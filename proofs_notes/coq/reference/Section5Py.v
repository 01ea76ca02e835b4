(** * section5.py: ΔDecompose (Theorem 3)

    There are at most s² pairs of atoms, and each costs one ∅Decompose, which makes s⁸. *)

From Coq Require Import List Bool NArith Permutation Relations Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec Splits Terms Partitions Section4Proof Section5 Section5Proof.
From DeltaDNF Require Import SetFacts Sizes Rules Covers DnfPy Section4Py AlignPy.
Import ListNotations.
Local Open Scope N_scope.

Lemma count_pairs {A} (l : list A) : count (pairs_with_replacement l) <= count l * count l.
Proof.
  induction l as [|a l IH]; [easy|]. cbn [pairs_with_replacement]. rewrite count_app.
  unfold count in *. rewrite map_length. cbn [length]. nia.
Qed.

Lemma in_order_spec `{World} {C} `{!Iterable C (frozenset var)} (c : C) (π : sets) s :
  contents c = members π -> vacant c = 0 -> size π <= s ->
  returns (section5'in_order c) (4 * s ^ 2) (eq (members π)).
Proof.
  intros Hc Hvacant%N.eq_le_incl Hπ. pose proof (bound_positive _ _ Hπ) as Hs.
  unfold section5'in_order. steps.
  rewrite Hc, sort_increasing by apply members_increase. use tuple_spec; [easy|].
  intros ? <-. now finish.
Qed.

Section Decompose.
  Context {world : World} (φ : sets) (Δ : frozenset var).
  Notation splits := (Split (value (lists φ)) (members Δ)).

  Definition non_delta : frozenset var := set_of (vars (lists φ)) ∖ Δ.

  Lemma in_non_delta x : x ∈ non_delta <-> In x (vars (lists φ)) /\ ~ x ∈ Δ.
  Proof. unfold non_delta. now rewrite in_minus, in_set_of. Qed.

  (** ** Lines 7 to 10: the atoms *)

  Definition atoms_of (terms : list (frozenset var)) : sets :=
    set_of (map (fun t => t ∩ Δ) (filter (fun t => frozenset_truth (t ∖ Δ)) terms)).

  Lemma in_atoms_of terms a :
    a ∈ atoms_of terms <-> exists t, t ∩ Δ = a /\ In t terms /\ frozenset_truth (t ∖ Δ) = true.
  Proof. unfold atoms_of. rewrite in_set_of, in_map_iff. now setoid_rewrite filter_In. Qed.

  Lemma atoms_size terms : size (atoms_of terms) <= size terms.
  Proof.
    unfold atoms_of. rewrite size_set_of, size_map; [apply size_filter|].
    intros t. apply size_intersection.
  Qed.

  Lemma atoms_next terms t :
    atoms_of (terms ++ [t]) =
    if frozenset_truth (t ∖ Δ) then atoms_of terms ∪ set_of [t ∩ Δ] else atoms_of terms.
  Proof.
    unfold atoms_of. rewrite filter_app, map_app. cbn [filter].
    destruct (frozenset_truth _); [|now rewrite app_nil_r].
    apply set_extensional. intros a. now rewrite in_union, !in_set_of, in_app_iff.
  Qed.

  Notation atoms := (atoms_of (members φ)).
  Notation atom_pairs := (pairs_with_replacement (members atoms)).

  Lemma pair_in_delta a b : In (a, b) atom_pairs -> a ⊆ Δ /\ b ⊆ Δ /\ a ∪ b ⊆ Δ.
  Proof.
    intros [(t & <- & _)%in_atoms_of (u & <- & _)%in_atoms_of]%(pairs_sound (members atoms)).
    repeat split; intros x; autorewrite with sets; tauto.
  Qed.

  (** ** Lines 11 to 17: the family *)

  Notation splits_under L := (Split (value (under (lists φ) (members L) (members Δ))) []).

  (** No split of φ cuts a block of the family. Conversely, a set that cuts none splits φ⟨L⟩ for
      each pair that is [done]. *)
  Record gathered (done : list (frozenset var * frozenset var)) (family : frozenset sets) := {
    gathered_count : count (members family) <= count done;
    gathered_size σ : σ ∈ family -> size σ <= 2 * size φ;
    gathered_within σ B : σ ∈ family -> B ∈ σ -> B ⊆ non_delta;
    gathered_sound S σ : splits S -> σ ∈ family -> respects S (together (lists σ));
    gathered_complete S a b :
      In (a, b) done -> (forall σ, σ ∈ family -> respects S (together (lists σ))) ->
      splits_under (a ∪ b) S
  }.

  Lemma gathered_skip done family a b :
    gathered done family -> existsb (fun t => is_subset t (a ∪ b)) (members φ) = true ->
    gathered (done ++ [(a, b)]) family.
  Proof.
    intros [Hcount Hsize Hwithin Hsound Hcomplete] (t & Ht & Hinside)%existsb_exists.
    split; auto; [rewrite count_app; lia|]. intros S ? ? [Hold|[[= <- <-]|[]]]%in_app_or; [auto|].
    intros _. unfold under, has_term_within.
    destruct (redundantP (lists φ) (members (a ∪ b))) as [|[]].
    - easy.
    - exists (members t). split; [now apply in_map | now destruct (subsetP t (a ∪ b))].
  Qed.

  Lemma gathered_add done family a b ψ σ :
    gathered done family -> a ∪ b ⊆ Δ -> is_under φ (a ∪ b) Δ ψ ->
    finest (vars (lists ψ)) [] (value (lists ψ)) (lists σ) ->
    gathered (done ++ [(a, b)]) (family ∪ set_of [σ]).
  Proof.
    intros [Hcount Hsize Hwithin Hsound Hcomplete] HL [Hψ Hvars Hmeaning] Hσ.
    assert (Hsplits : forall S, splits_under (a ∪ b) S <-> respects S (together (lists σ))).
    { intros S. rewrite <- (splits_of_finest _ _ _ (value_over _) (incl_nil_l _) _ S Hσ).
      unfold Split. setoid_rewrite Hmeaning. now setoid_rewrite (under_value _ _ _ _ HL). }
    split.
    - rewrite (count_within _ (members family ++ [σ]));
        [rewrite !count_app; now apply N.add_le_mono|].
      intros τ [Hτ| ->%in_singleton]%in_union; auto with datatypes.
    - intros τ [Hτ| ->%in_singleton]%in_union; [auto|]. rewrite (partition_size _ _ _ (proj1 Hσ)).
      pose proof (size_concat (lists ψ)) as Hconcat. rewrite size_lists in Hconcat. unfold vars.
      lia.
    - intros τ B [Hτ| ->%in_singleton]%in_union HB; [eauto|]. intros x Hx.
      apply in_non_delta, Hvars.
      now apply (block_member _ _ _ (members B) x (proj1 Hσ)); [apply in_map|].
    - intros S τ HS [Hτ| ->%in_singleton]%in_union; [auto|]. now apply Hsplits, split_under.
    - intros S ? ? [Hold|[[= <- <-]|[]]]%in_app_or Hall.
      + apply Hcomplete; [easy|]. intros τ Hτ. apply Hall, in_union. auto.
      + apply Hsplits, Hall. autorewrite with sets. auto.
  Qed.

  Lemma family_size s done family :
    size φ <= s -> gathered done family -> size family <= 1 + count done * (2 * s).
  Proof.
    intros Hφ Hfamily. rewrite <- size_members, (size_uniform (2 * s)).
    - apply N.add_le_mono_l, N.mul_le_mono_r, Hfamily.
    - intros σ Hσ%(gathered_size _ _ Hfamily). lia.
  Qed.

  (** Pairs of atoms suffice. *)
  Lemma gathered_splits family S :
    gathered atom_pairs family -> splits S <-> respects S (related (Mutable family)).
  Proof.
    intros Hfamily. split.
    { intros HS x y (σ & B & Hσ & HB)%related_iff.
      apply (gathered_sound _ _ Hfamily S σ HS Hσ), together_lists. eauto. }
    intros HS. assert (Hpairs : forall a b, In (a, b) atom_pairs -> splits_under (a ∪ b) S).
    { intros a b Hab. apply (gathered_complete _ _ Hfamily S a b Hab).
      intros σ Hσ x y (B & HB)%together_lists. apply HS, related_iff. eauto. }
    apply terms_suffice. intros l k Hl Hk.
    pose proof Hl as (t & Ht & ->)%in_lists. pose proof Hk as (u & Hu & ->)%in_lists.
    assert (Hatom : forall t, t ∈ φ -> t ⊆ Δ \/ t ∩ Δ ∈ atoms).
    { intros v Hv.
      destruct (frozenset_truth (v ∖ Δ)) eqn:E; [right; apply in_atoms_of; eauto | left].
      intros x Hx. destruct (hasP (members Δ) x); [easy|].
      destruct (truthP (v ∖ Δ)) as [|[]]; [easy|].
      exists x. now apply in_minus. }
    destruct (Hatom t Ht) as [|Ha], (Hatom u Hu) as [|Hb]; auto using cross_inside.
    destruct (pairs_complete _ _ _ Ha Hb) as [Hpair%Hpairs|Hpair%Hpairs];
      refine (cross_under _ _ _ S _ _ Hl Hk _ Hpair); intros x; autorewrite with sets; tauto.
  Qed.

  (** ** The answer *)

  Context (HΔ : incl (members Δ) (vars (lists φ))).
  Notation is_finest := (finest (vars (lists φ)) (members Δ) (value (lists φ))).

  Lemma aligned_is_finest family π :
    gathered atom_pairs family -> is_aligned (Mutable family) non_delta π -> is_finest (lists π).
  Proof.
    intros Hfamily ((Hnil & Hnodup & Hcover) & Hrelated & Hconnected).
    apply (finest_of_connected _ _ _ (value_over _) HΔ _ _ (fun S => gathered_splits _ S Hfamily));
      auto.
    do 2 (split; [easy|]). intros x. rewrite Hcover, in_non_delta. simpl. tauto.
  Qed.

  (** Lines 4 and 5. *)
  Lemma few_are_finest :
    (length (members non_delta) <= 1)%nat ->
    is_finest (map members (if frozenset_truth non_delta then [non_delta] else [])).
  Proof.
    intros Hfew. pose proof (few_variables _ _ _ (members_NoDup non_delta) in_non_delta Hfew) as Hπ.
    unfold frozenset_truth. destruct (members non_delta) as [|x [|y rest]] eqn:E; [easy | |].
    - cbn [map]. now rewrite E.
    - simpl in Hfew. lia.
  Qed.

  Lemma undivided π :
    is_finest π -> (length π <= 1)%nat -> finest_decomposition (lists φ) (members Δ) π [lists φ].
  Proof.
    intros Hπ Hfew. split; [easy|]. split; [|split; [easy | lia]].
    intros p. symmetry. apply andb_true_r.
  Qed.

  Lemma divided π ψs :
    is_finest π -> (2 <= length π)%nat -> Forall2 (is_component (lists φ) (members Δ)) π ψs ->
    finest_decomposition (lists φ) (members Δ) π ψs.
  Proof.
    intros Hπ Hmany Hψs. split; [easy|]. split; [|split; [lia | easy]].
    apply (components_conjunction _ (members Δ) π); auto. now intros ->.
  Qed.

  (** Line 23. *)
  Lemma reduced_projection (B : frozenset var) χ ψ :
    is_projection φ (B ∪ Δ) χ -> ψ ⊆ χ -> without_redundant_terms (lists χ) (lists ψ) ->
    is_component (lists φ) (members Δ) (members B) (lists ψ).
  Proof.
    intros [_ Hvars Hmeaning] Hsubset%subset_vars [Hirredundant Hsame]. split; [|split; [easy|]].
    - intros x Hx%Hsubset%Hvars%in_union. now apply in_or_app.
    - intros p. apply eq_true_iff_eq. rewrite Hsame, Hmeaning, project_true.
      setoid_rewrite in_lists. setoid_rewrite in_union. setoid_rewrite in_app_iff.
      split; [intros (t & Ht & Hp) | intros (? & (t & Ht & ->) & Hp)]; eauto.
  Qed.

  (** ** The code *)

  Notation terms_of := (fun ψ => lists (dnf'DNF'terms ψ)).

  Theorem delta_decompose_spec s trace :
    size φ <= s -> s <= N.of_nat fuel -> valid_trace trace ->
    returns (section5'delta_decompose (DNF φ) Δ trace) (3200 * s ^ 8)
      (fun result => finest_decomposition (lists φ) (members Δ)
                       (map members (section5'Decomposition'partition result))
                       (map terms_of (section5'Decomposition'components result))).
  Proof.
    intros Hφ Hfuel Htrace. pose proof (bound_positive _ _ Hφ) as Hs.
    assert (Hvars : size (set_of (vars (lists φ))) <= s) by now rewrite size_vars, size_lists.
    assert (HΔvars : Δ ⊆ set_of (vars (lists φ))) by (intros x Hx; apply in_set_of; auto).
    assert (HΔsize : size Δ <= s) by now rewrite (size_subset _ _ HΔvars).
    assert (Hnon_delta : size non_delta <= s) by (unfold non_delta; now rewrite size_difference).
    unfold section5'delta_decompose. use (dnf_variables_spec s). intros ? <-. steps.
    destruct (subsetP Δ (set_of (vars (lists φ)))); [cbn [negb] | easy].

    (* Lines 4 and 5. *)
    use (dnf_variables_spec s). intros ? <-. steps. fold non_delta.
    destruct (PeanoNat.Nat.leb_spec (length (members non_delta)) 1) as [Hfew|Hmany].
    { use Htrace. intros _ _. apply few_are_finest in Hfew.
      destruct (frozenset_truth non_delta); finish; apply undivided; auto. }

    (* Lines 7 to 10. *)
    use (for_each_spec φ (fun done found => found = Mutable (atoms_of done)) (20 * s ^ 2));
      [easy | |].
    { intros done t rest ? [P _] Ht ->. tidy. assert (size (atoms_of done) <= s).
      { rewrite atoms_size, <- Hφ, <- size_members, <- (size_permutation _ _ P), !size_list,
          total_app.
        lia. }
      rewrite atoms_next. steps. destruct (frozenset_truth (t ∖ Δ)); [|now finish].
      use delta_atom_spec. intros ? <-. now finish. }
    intros ? (done & [P _] & ->). replace (atoms_of done) with atoms.
    2: { apply set_extensional. intros a. rewrite !in_atoms_of. now setoid_rewrite P. }
    clear done P. assert (Hatoms : size atoms <= s) by now rewrite atoms_size.
    use Htrace. intros _ _.

    (* Lines 11 to 17. *)
    use (in_order_spec (Mutable atoms) atoms s); [easy..|]. intros ? <-.
    use pairs_spec. intros ? <-.
    pose proof (count_pairs (members atoms)) as Hpairs.
    use (for_each_spec _ (fun done family => gathered done (current family) /\ vacated family = 0)
           (2400 * s ^ 6)).
    { now split. }
    { intros done [a b] rest [family gone] [P _] (Ha & Hb & HL)%pair_in_delta [Hfamily Hgone].
      tidy. subst gone. pose proof (family_size s _ _ Hφ Hfamily).
      assert (count done <= count atom_pairs)
        by (rewrite <- (count_permutation _ _ P), count_app; lia).
      use Htrace. intros _ _. steps.
      apply (after_any φ (fun t => is_subset t (a ∪ b)) (3 * s ^ 2)); [intros t Ht; finish_yield|].
      tidy. destruct (existsb _ _) eqn:Hskip; cbn [negb].
      { use Htrace. intros _ _. finish. auto using gathered_skip. }
      use (under_spec s). intros ? (ψ & -> & Hψ). use Htrace. intros _ _.
      use (empty_decompose_spec s); [now rewrite (under_size _ _ _ _ Hψ)|]. intros σ Hσ.
      pose proof (gathered_add _ _ _ _ _ _ Hfamily HL Hψ Hσ) as Hnext.
      assert (size σ <= 2 * size φ) by (apply Hnext; autorewrite with sets; auto).
      use Htrace. intros _ _. now finish. }
    intros [family gone] (pairs & [_ Hordered] & Hfamily & Hgone).
    rewrite (Hordered eq_refl) in Hfamily. clear pairs Hordered. tidy. subst gone.
    pose proof (family_size s _ _ Hφ Hfamily) as Hfamily_size.

    (* Line 18. *)
    pose proof (align_spec (Mutable family) non_delta) as Halign. tidy.
    use (Halign (gathered_within _ _ Hfamily) (1 * s ^ 2) s).
    { rewrite N.pow_2_r. nia. }
    { rewrite (gathered_count _ _ Hfamily). polynomial. }
    { easy. }
    { intros σ Hσ%(gathered_size _ _ Hfamily). lia. }
    intros π Haligned. pose proof (aligned_is_finest _ _ Hfamily Haligned) as Hπ.
    assert (Hπ_size : size π <= 2 * s).
    { rewrite (partition_size _ _ _ (proj1 Haligned)), size_members. lia. }
    use Htrace. intros _ _. use (in_order_spec π π (2 * s)); [easy..|]. intros ? <-.

    (* Lines 19 and 20. *)
    steps. destruct (sameP (length (members π)) 1%nat) as [Hone|Hother].
    { use Htrace. intros _ _. finish. apply undivided; [easy|]. simpl. rewrite map_length. lia. }

    (* Lines 22 to 26. *)
    use (for_each_spec (members π)
           (fun done ψs => vacated ψs = 0 /\ count (current ψs) = count done /\
                           Forall2 (is_component (lists φ) (members Δ))
                             (map members done) (map terms_of (current ψs)))
           (150 * s ^ 4)).
    { now repeat split; constructor. }
    { intros done B rest [ψs gone] [P _] HB (_ & Hcount & Hψs). tidy.
      assert (count ψs <= count (members π)).
      { rewrite Hcount, <- (count_permutation _ _ P), count_app. lia. }
      assert (size B <= s).
      { rewrite (size_subset B non_delta); [easy|]. intros x Hx.
        now apply (block_member _ _ _ (members B) x (proj1 Haligned)); [apply in_map|]. }
      use (dnf_project_spec s); [rewrite size_union; lia|]. intros ? (χ & -> & Hχ).
      use (remove_spec s); [now rewrite (projection_size _ _ _ Hχ)|].
      intros ? (ψ & -> & Hsubset & Hψ).
      use Htrace. intros _ _. finish. rewrite !count_app, !map_app, Hcount. do 2 (split; [easy|]).
      apply Forall2_app; [easy|]. constructor; [eapply reduced_projection; eauto | constructor]. }
    intros [ψs gone] (blocks & [_ Hordered] & Hgone & Hcount%N.eq_le_incl & Hψs).
    rewrite (Hordered eq_refl) in Hcount, Hψs. tidy. subst gone.
    use tuple_spec; [easy|]. intros ? <-. finish. apply divided; [easy | | easy].
    (* Some variable is outside Δ, so there is a block. *)
    destruct Haligned as [(_ & _ & Hcover) _]. simpl. unfold lists in Hcover. rewrite map_length.
    destruct (members π) as [|B [|C rest]]; [|easy | simpl; lia].
    destruct (members non_delta) as [|x rest]; [simpl in Hmany; lia|].
    destruct (proj2 (Hcover x)). simpl. tauto.
  Qed.
End Decompose.

Theorem delta_decompose_correct :
  theorem_3 (fun world φ Δ trace =>
    let* result := section5'delta_decompose (DNF φ) Δ trace in
    ret (section5'Decomposition'partition result,
         map dnf'DNF'terms (section5'Decomposition'components result))).
Proof.
  intros world φ Δ trace HΔ Htrace Hfuel. use (delta_decompose_spec φ Δ HΔ (size φ)); [easy|].
  intros result Hresult. finish_linear. now rewrite map_map.
Qed.
