(** * dnf.py

    In each lemma, [s] bounds the size of the arguments. *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec Splits Terms SetFacts Sizes Rules Covers.
Import ListNotations.
Local Open Scope N_scope.

Notation DNF := dnf'DNF''make.

(** ** Sets of terms *)

(** The terms [f t], for the terms [t] of φ that pass [keep]. *)
Definition image (f : frozenset var -> frozenset var) keep (φ : sets) : sets :=
  set_of (map f (filter keep (members φ))).

Lemma in_image f keep φ u : u ∈ image f keep φ <-> exists t, t ∈ φ /\ keep t = true /\ u = f t.
Proof. unfold image. rewrite in_set_of, in_map_iff. setoid_rewrite filter_In. firstorder. Qed.

Lemma size_images `{World} f keep (φ : sets) :
  (forall t : frozenset var, f t ⊆ t) -> size (map f (filter keep (members φ))) <= size φ.
Proof. intros Hf. rewrite size_map; [apply size_filter | auto using size_subset]. Qed.

Definition always_true : sets := set_of [∅].

Lemma size_always_true `{World} (φ : sets) t : t ∈ φ -> size always_true <= size φ.
Proof.
  intros (before & rest & E)%in_split. change (size always_true) with 2.
  rewrite <- size_members, E, size_list, total_app, total_cons.
  pose proof (size_positive t). lia.
Qed.

(** A size for any collection of names, which counts its vacant places too. *)
Definition with_room `{World} {T} `{!Iterable T var} : Sized T.
Proof.
  refine {| size t := vacant t + size (contents t) |}.
  intros t. pose proof (size_positive (contents t)). lia.
Defined.

Section Dnf.
  Context {world : World}.

  (** ** DNF.of, ONE and variables *)

  Lemma of_spec (s : N) {C T} `{!Iterable T var, !Iterable C T, Sized T} (c : C) :
    size (contents c) <= s -> vacant c <= s ->
    (forall t : T, vacant t + size (contents t) <= size t) ->
    returns (dnf'DNF'of c) (10 * s ^ 3)
      (eq (DNF (set_of (map (fun t => set_of (contents t)) (contents c))))).
  Proof.
    intros Hc Hvacant Hmember. pose proof (bound_positive _ _ Hc) as Hs. unfold dnf'DNF'of.
    use (generate_spec c (fun t => [set_of (contents t)]) (3 * s ^ 2)).
    { intros t Ht. specialize (Hmember t). assert (size (contents t) <= size t) by lia.
      assert (vacant t <= size t) by lia. finish_yield. }
    intros [l] P. unfold yields in P. rewrite flat_map_one in P. tidy.
    assert (size l <= s).
    { rewrite (size_permutation _ _ P), size_map; [easy|]. intros t.
      rewrite size_set_of, <- Hmember. lia. }
    finish. now rewrite (set_of_permutation _ _ P).
  Qed.

  Lemma of_sets_spec s {C} `{!Iterable C (frozenset var)} (c : C) :
    size (contents c) <= s -> vacant c <= s ->
    returns (dnf'DNF'of c) (10 * s ^ 3) (eq (DNF (set_of (contents c)))).
  Proof.
    intros Hc Hvacant. eapply returns_weaken; [now apply (of_spec s c) | easy|].
    intros ? <-. tidy.
    now rewrite (map_ext _ _ set_of_members), map_id.
  Qed.

  Lemma dnf_ONE_spec : returns dnf'ONE 80 (eq (DNF always_true)).
  Proof.
    unfold dnf'ONE. use (of_spec 2 (H := with_room)); [easy..|].
    intros ? <-. now finish_linear.
  Qed.

  Lemma dnf_variables_spec s φ :
    size φ <= s -> returns (dnf'DNF'variables (DNF φ)) (10 * s ^ 2) (eq (set_of (vars (lists φ)))).
  Proof.
    intros Hφ. pose proof (bound_positive _ _ Hφ) as Hs. unfold dnf'DNF'variables.
    use (generate_spec φ members (3 * s ^ 1)).
    { intros t Ht. use (generate_spec t (fun x => [x]) 0).
      { intros x _. now finish_linear; unfold yields. }
      intros xs Hxs. finish. now rewrite flat_map_one, map_id in Hxs. }
    intros [l] P. unfold yields in P. rewrite flat_map_concat_map in P. tidy.
    assert (size l <= s).
    { rewrite (size_permutation _ _ P), size_concat. now rewrite (size_lists φ). }
    finish. now rewrite (set_of_permutation _ _ P).
  Qed.

  (** ** Substitution *)

  Definition substituted (φ : sets) (T F : frozenset var) : sets :=
    if existsb (fun t => is_subset t T) (members φ) then always_true
    else image (fun t => t ∖ T) (fun t => negb (frozenset_truth (t ∩ F))) φ.

  Lemma substitute_spec s φ T F :
    size φ <= s -> size T <= s -> size F <= s ->
    returns (dnf'DNF'substitute (DNF φ) (dnf'Assignment''make T F)) (100 * s ^ 3)
      (eq (DNF (substituted φ T F))).
  Proof.
    intros Hφ HT HF. pose proof (bound_positive _ _ Hφ) as Hs.
    unfold dnf'DNF'substitute, substituted.
    steps. apply (after_any φ (fun t => is_subset t T) (2 * s ^ 2)); [intros t Ht; finish_yield|].
    tidy. destruct (existsb _ _).
    - use dnf_ONE_spec. intros ? <-. now finish.
    - use (generate_spec φ (fun t => if negb (frozenset_truth (t ∩ F)) then [t ∖ T] else [])
             (10 * s ^ 2)).
      { intros t Ht. steps. destruct (negb _); finish_yield. }
      intros [l] P. unfold yields in P. rewrite flat_map_some in P. use (of_sets_spec s).
      { rewrite (size_permutation _ _ P), size_images; [easy|]. now intros t x []%in_minus. }
      { apply N.le_0_l. }
      intros ? <-. finish. now rewrite (set_of_permutation _ _ P).
  Qed.

  (** What ΔDecompose needs to know of ψ = φ⟨L⟩. *)
  Record is_under (φ : sets) (L Δ : frozenset var) (ψ : sets) : Prop := {
    under_size : size ψ <= size φ;
    under_variables x : In x (vars (lists ψ)) -> In x (vars (lists φ)) /\ ~ x ∈ Δ;
    under_meaning p :
      value (lists ψ) p =
      value (lists φ) (mix (fun x => mem x (members Δ)) (fun x => mem x (members L)) p)
  }.

  Lemma substituted_is_under φ L Δ : L ⊆ Δ -> is_under φ L Δ (substituted φ L (Δ ∖ L)).
  Proof.
    intros HL. unfold substituted. destruct (existsb _ _) eqn:Hsome.
    { apply existsb_exists in Hsome as (t & Ht & Hinside).
      destruct (subsetP t L) as [HtL|]; [|easy].
      split; [eauto using size_always_true | easy|]. intros p. symmetry. apply value_lists.
      exists t. split; [easy|]. intros x Hx%HtL. unfold mix.
      now rewrite !(proj2 (mem_In x _)) by auto. }
    assert (Hkeep : forall t, negb (frozenset_truth (t ∩ (Δ ∖ L))) = true <->
                              forall x, x ∈ t -> x ∈ Δ -> x ∈ L).
    { intros t. destruct (truthP (t ∩ (Δ ∖ L))) as [[x Hx]|Hnone]; split; try easy.
      - autorewrite with sets in Hx. intros Hall. specialize (Hall x). tauto.
      - intros _ x Hxt HxΔ. destruct (hasP (members L) x); [easy|]. destruct Hnone. exists x.
        now autorewrite with sets. }
    split.
    - unfold image. rewrite size_set_of. apply size_images. now intros t x []%in_minus.
    - intros x. rewrite !in_vars_lists.
      intros (? & (t & Ht & Hkept & ->)%in_image & [Hx HxL]%in_minus). rewrite Hkeep in Hkept.
      split; eauto.
    - intros p. apply eq_true_iff_eq. rewrite !value_lists. unfold mix. split.
      + intros (? & (t & Ht & Hkept & ->)%in_image & Hp). rewrite Hkeep in Hkept. exists t.
        split; [easy|]. intros x Hx. destruct (memP x (members Δ)); [apply mem_In; auto|].
        apply Hp, in_minus. auto.
      + intros (t & Ht & Hp). exists (t ∖ L). split.
        * apply in_image. exists t. rewrite Hkeep. repeat split; [easy|].
          intros x Hx%Hp HxΔ%mem_In. rewrite HxΔ in Hx. now apply mem_In.
        * intros x [Hx%Hp HxL]%in_minus. destruct (memP x (members Δ)); [|easy].
          now apply mem_In in Hx.
  Qed.

  Lemma under_spec s φ L Δ :
    size φ <= s -> size Δ <= s -> L ⊆ Δ ->
    returns (dnf'DNF'under (DNF φ) (L, Δ)) (110 * s ^ 3)
      (fun result => exists ψ, result = DNF ψ /\ is_under φ L Δ ψ).
  Proof.
    intros Hφ HΔ HL. pose proof (bound_positive _ _ Hφ) as Hs. unfold dnf'DNF'under. steps.
    eapply after_bind with (steps := 5 * s ^ 2) (P := eq (dnf'Assignment''make L (Δ ∖ L))).
    { (* The assignment is consistent, so its constructor does not raise. *)
      unfold dnf'Assignment''new. start. eapply after_bind with (steps := 5 * s ^ 2) (P := eq tt).
      { unfold dnf'Assignment'__post_init__. steps. cbn [dnf'Assignment'true dnf'Assignment'false].
        destruct (truthP (L ∩ (Δ ∖ L))) as [[x Hx]|_]; [|now finish].
        autorewrite with sets in Hx. tauto. }
      intros _ _. now finish. }
    intros ? <-. use (substitute_spec s).
    { now rewrite (size_subset _ _ HL). }
    { now rewrite size_difference. }
    intros ? <-. finish. eauto using substituted_is_under.
  Qed.

  (** ** Projection *)

  Record is_projection (φ : sets) (U : frozenset var) (ψ : sets) : Prop := {
    projection_size : size ψ <= size φ;
    projection_variables : incl (vars (lists ψ)) (members U);
    projection_meaning p :
      value (lists ψ) p = true <-> exists t, t ∈ φ /\ forall x, x ∈ t -> x ∈ U -> p x = true
  }.

  Lemma truth_is_projection φ U t :
    t ∈ φ -> ~ (exists x, x ∈ t ∩ U) -> is_projection φ U always_true.
  Proof.
    intros Ht Hnone. split; [eauto using size_always_true | easy|]. split; [intros _ | easy].
    exists t. split; [easy|]. intros x Hx HU. destruct Hnone. exists x. now apply in_intersection.
  Qed.

  Lemma image_is_projection φ U : is_projection φ U (image (fun t => t ∩ U) (fun _ => true) φ).
  Proof.
    split.
    - unfold image. rewrite size_set_of. apply size_images. now intros t x []%in_intersection.
    - now intros x (? & (t & _ & _ & ->)%in_image & []%in_intersection)%in_vars_lists.
    - intros p. rewrite value_lists. split.
      + intros (? & (t & Ht & _ & ->)%in_image & Hp). exists t. split; [easy|].
        intros x Hx HU. now apply Hp, in_intersection.
      + intros (t & Ht & Hp). exists (t ∩ U). split; [apply in_image; eauto|].
        intros x []%in_intersection. auto.
  Qed.

  Lemma dnf_project_spec s φ U :
    size φ <= s -> size U <= 2 * s ->
    returns (dnf'DNF'project (DNF φ) U) (100 * s ^ 3)
      (fun result => exists ψ, result = DNF ψ /\ is_projection φ U ψ).
  Proof.
    intros Hφ HU. pose proof (bound_positive _ _ Hφ) as Hs. unfold dnf'DNF'project. steps.
    apply (after_any φ (fun t => negb (frozenset_truth (t ∩ U))) (10 * s ^ 2));
      [intros t Ht; finish_yield|].
    tidy. destruct (existsb _ _) eqn:Hsome.
    - apply existsb_exists in Hsome as (t & Ht & Hempty). destruct (truthP (t ∩ U)); [easy|].
      use dnf_ONE_spec. intros ? <-. finish. eauto using truth_is_projection.
    - use (generate_spec φ (fun t => if true then [t ∩ U] else []) (10 * s ^ 2)).
      { intros t Ht. finish_yield. }
      intros [l] P. unfold yields in P. rewrite (flat_map_some (fun _ => true)) in P.
      use (of_sets_spec s).
      { rewrite (size_permutation _ _ P), size_images; [easy|].
        now intros t x []%in_intersection. }
      { apply N.le_0_l. }
      intros ? <-. finish. rewrite (set_of_permutation _ _ P). eauto using image_is_projection.
  Qed.

  Lemma delta_atom_spec (t Δ : frozenset var) :
    returns (dnf'delta_atom t Δ) (1 + combining_price t Δ) (eq (t ∩ Δ)).
  Proof. unfold dnf'delta_atom. now finish_linear. Qed.
End Dnf.
