(** * section3.py: FindPartition (Theorem 1)

    Each block that is added is a class of the polynomial, in the sense of FindPartition.v. There
    are at most s rounds, and each takes at most s derivatives of a product of size 2s². A
    derivative costs the square of that size, which makes s⁶ in all. *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec Splits Polynomial Section3 Factors DerivativeTest FindPartition.
From DeltaDNF Require Import Irreducible SetFacts Sizes Rules Sums Covers DnfPy PolynomialPy.
Import ListNotations.
Local Open Scope N_scope.

Lemma class_lift U F G B :
  projection U F G -> Closed F U -> (forall x, In x B -> U x = true) -> class G B -> class F B.
Proof.
  intros HG HU HB Hclass. destruct (classes_lift U F G B [B] HG HU HB) as [_ Hall].
  - split; [simpl; now rewrite app_nil_r | auto].
  - now inversion Hall.
Qed.

Lemma class_same F B C : (forall x, In x C <-> In x B) -> class F B -> class F C.
Proof.
  intros Hsame (Hne & Hclosed & Huncut). split; [|split].
  - intros ->. destruct B as [|x B]; [easy|]. apply (Hsame x). now left.
  - revert Hclosed. apply closed_ext. intros x _. apply eq_true_iff_eq. now rewrite !mem_In.
  - intros x y S Hx%Hsame Hy%Hsame. auto.
Qed.

(** ** The invariant of both loops *)

Section Progress.
  Context (input : polynomial).

  (** [π] holds classes of the input, and [V] its other variables. Within [V], the classes of the
      current [F] are classes of the input. *)
  Record progress (F : polynomial) (V : frozenset var) (π : sets) : Prop := {
    progress_covers : covers π (fun x => In x (vars input) /\ ~ x ∈ V);
    progress_classes B : B ∈ π -> class input (members B);
    progress_left : incl (members V) (vars input);
    progress_closed : Closed F (fun x => mem x (members V));
    progress_lift B : incl B (members V) -> class F B -> class input B
  }.

  Definition factored (π : sets) : Prop :=
    covers π (fun x => In x (vars input)) /\ forall B, B ∈ π -> class input (members B).

  Lemma progress_start : progress input (set_of (vars input)) ∅.
  Proof.
    split; try easy.
    - apply covers_nothing. intros x. rewrite in_set_of. tauto.
    - intros x. apply in_set_of.
    - apply (closed_ext _ (fun _ => true)); [|apply closed_all].
      intros x Hx. symmetry. now apply mem_In, in_set_of.
  Qed.

  Lemma progress_end F V π : progress F V π -> ~ (exists x, x ∈ V) -> factored π.
  Proof.
    intros Hprogress Hnone. split; [|apply Hprogress].
    apply (covers_same _ _ _ (progress_covers _ _ _ Hprogress)). firstorder.
  Qed.

  Lemma progress_project U F G V π :
    progress F V π -> projection U F G -> Closed F U -> (forall x, x ∈ V -> U x = true) ->
    progress G V π.
  Proof.
    intros [Hcovers Hclasses Hleft Hclosed Hlift] HG HU HV. split; eauto using closed_projection.
    intros B HB Hclass. apply Hlift, (class_lift U F G); auto.
  Qed.

  Lemma progress_block F V π B :
    progress F V π -> B ⊆ V -> class F (members B) -> progress F (V ∖ B) (π ∪ set_of [B]).
  Proof.
    intros [Hcovers Hclasses Hleft Hclosed Hlift] HB Hclass. split.
    - apply (covers_add _ _ _ _ Hcovers).
      + destruct Hclass as [Hne _]. destruct (members B) as [|x rest]; [easy|]. exists x. now left.
      + intros x Hx%HB. tauto.
      + intros x. rewrite in_minus. specialize (HB x). specialize (Hleft x).
        destruct (hasP (members B) x); tauto.
    - intros C [HC| ->%in_singleton]%in_union; auto.
    - intros x [Hx _]%in_minus. auto.
    - destruct Hclass as (_ & HBclosed%closed_outside & _).
      eapply closed_ext; [|apply (closed_meet _ _ _ Hclosed HBclosed)].
      intros x _. apply eq_true_iff_eq. unfold outside.
      now rewrite andb_true_iff, negb_true_iff, mem_not_In, !mem_In, in_minus.
    - intros C HC. apply Hlift. now intros x []%HC%in_minus.
  Qed.

  (** Lines 6 and 7. *)
  Lemma progress_trivial F z π :
    family F -> F <> [] -> forallb (mem z) F = true -> progress F (set_of (vars F)) π ->
    at_1 F z <> [] /\ progress (at_1 F z) (set_of (vars (at_1 F z))) (π ∪ set_of [set_of [z]]).
  Proof.
    intros HF Hne Hz Hprogress. destruct (trivial_factor F z HF Hz) as (Hclass & _ & Hproj).
    destruct F as [|m F]; [easy|]. split.
    { destruct (proj1 Hproj m (in_eq _ _)) as (t & Ht & _). now intros E; rewrite E in Ht. }
    assert (Hleft : set_of (vars (at_1 (m :: F) z)) = set_of (vars (m :: F)) ∖ set_of [z]).
    { apply set_extensional. intros x.
      rewrite in_minus, !in_set_of, (projection_vars _ _ _ x Hproj).
      unfold outside. rewrite negb_true_iff, mem_not_In. tauto. }
    eapply progress_project; [|apply Hproj | apply closed_outside, Hclass|].
    - rewrite Hleft. apply progress_block; [easy | | exact Hclass]. intros x ->%in_singleton.
      apply andb_prop in Hz as [Hz%mem_In _]. apply in_set_of, in_app_iff. now left.
    - now intros x []%in_set_of%(projection_vars _ _ _ x Hproj).
  Qed.

  (** Line 13. *)
  Lemma progress_last F V π x :
    progress F V π -> members V = [x] -> factored (π ∪ set_of [set_of [x]]).
  Proof.
    intros Hprogress HV. replace (set_of [x]) with V by now apply members_injective.
    apply (progress_end F (V ∖ V)); [|now intros [y []%in_minus]].
    apply progress_block; [easy.. |]. rewrite HV. apply singleton_class. rewrite <- HV.
    apply Hprogress.
  Qed.

  (** Lines 18 to 28, where [Σ] holds x and each y that passes the test of line 23. *)
  Lemma progress_round F V π x Σ :
    let F' := restrict F (members V) in
    let G := product (at_0 F' x) (derivative F' x) in
    multilinear F -> progress F V π -> x ∈ V ->
    (forall y, y ∈ Σ <-> y = x \/ y ∈ V ∖ set_of [x] /\ nonzero (derivative G y) = true) ->
    progress F' (V ∖ set_of [x] ∖ Σ) (π ∪ set_of [Σ]).
  Proof.
    intros F' G HF Hprogress Hx HΣ. setoid_rewrite in_minus in HΣ.
    setoid_rewrite in_singleton in HΣ.
    replace (V ∖ set_of [x] ∖ Σ) with (V ∖ Σ).
    2: { apply set_extensional. intros y. autorewrite with sets. rewrite HΣ. tauto. }
    apply progress_block.
    - eapply progress_project; [eassumption | apply restrict_projection | apply Hprogress|].
      intros y. apply mem_In.
    - now intros y [->|[[Hy _] _]]%HΣ.
    - eapply class_same; [|apply (round_class F' (members V) x)].
      + intros y. cbn [In]. rewrite HΣ, filter_In, in_without. simpl. intuition congruence.
      + now apply restrict_family.
      + now intros y []%restrict_vars.
  Qed.

  Lemma progress_sizes `{World} s F V π :
    size (input : list (list var)) <= s -> progress F V π -> size V <= s /\ size π <= 2 * s.
  Proof.
    intros Hs Hprogress. pose proof (size_vars input) as Hvars. split.
    - rewrite (size_subset V (set_of (vars input))); [lia|].
      intros x Hx. now apply in_set_of, (progress_left _ _ _ Hprogress).
    - rewrite (covers_size (set_of (vars input)) _ _ (progress_covers _ _ _ Hprogress)); [lia|].
      intros x [Hx _]. now apply in_set_of.
  Qed.
End Progress.

(** ** The code *)

Section FindPartition.
  Context {world : World}.

  (** The state of the loop of line 5, and of the loop of line 17 with its number of variables. *)
  Definition before_trivial_factor input s '((R, π) : _ * mutable sets) : Prop :=
    exists F, R = Poly F /\ size F <= s /\ normal (members F) /\ members F <> [] /\
              progress input (members F) (set_of (vars (members F))) (current π) /\ vacated π = 0.

  Definition before_round input s n '((R, π, V) : _ * mutable sets * frozenset var) : Prop :=
    exists F, R = Poly F /\ size F <= s /\ normal (members F) /\ members V <> [] /\
              progress input (members F) V (current π) /\ vacated π = 0 /\ n = count (members V).

  Lemma differs_from_zero F : negb (same (Poly F) (Poly ∅)) = nonzero (members F).
  Proof. now destruct F as [[|m l] Hl]. Qed.

  Lemma constant_or_nonzero F one :
    members one = [[]] ->
    if has [Poly ∅; Poly one] (Poly F) then vars (members F) = [] else members F <> [].
  Proof.
    intros Hone. destruct (hasP [Poly ∅; Poly one] (Poly F)) as [[[= <-]|[[= <-]|[]]]|Hother].
    - easy.
    - now rewrite Hone.
    - intros Hzero. apply Hother. left. f_equal. now apply members_injective.
  Qed.

  Theorem find_partition_spec s input trace pick :
    size input <= s -> s <= N.of_nat fuel -> normal (members input) ->
    valid_trace trace -> valid_pick pick ->
    returns (section3'find_partition (Poly input) trace pick) (2000 * s ^ 6)
      (factored (members input)).
  Proof.
    intros Hinput Hfuel Hnormal Htrace Hpick. pose proof (bound_positive _ _ Hinput) as Hs.
    pose proof (fun F V π => progress_sizes (members input) s F V π Hinput) as Hsizes.
    assert (Hzero : size (Poly ∅) <= 1) by easy. unfold section3'find_partition.

    (* Lines 2 and 3. *)
    use ZERO_spec. intros ? <-. use ONE_spec. intros ? (one & -> & Hone & Hone_size). steps.
    apply (constant_or_nonzero input) in Hone. destruct (has _ _).
    { finish. split; [|easy]. apply covers_nothing. now rewrite Hone. }

    (* Lines 5 to 8. *)
    use (variables_spec s). intros ? <-.
    assert (size (set_of (vars (members input))) <= s) by now rewrite size_vars.
    use (for_each_spec _ (fun _ => before_trivial_factor (members input) s) (100 * s ^ 4)).
    { exists input. auto 7 using progress_start. }
    { intros _ z _ [R [π gone]] _ Hz (F & -> & HF & HFnormal & Hne & Hprogress & Hgone).
      tidy. subst gone. destruct (Hsizes _ _ _ Hprogress) as [_ Hπ]. steps.
      apply (after_all F (mem z) (2 * s ^ 2)); [intros m Hm; rewrite <- has_mem; finish_yield|].
      tidy. destruct (forallb _ _) eqn:Hall; [|finish; now exists F].
      use (at_1_spec s); [now rewrite (size_member _ _ Hz), size_sort|].
      intros ? (G & -> & HG & HGsize). use Htrace. intros _ _. finish. exists G. rewrite HG.
      pose proof (normal_family F HFnormal) as Hfamily.
      do 2 (split; [easy|]).
      split; [|rewrite <- and_assoc; split; [now apply progress_trivial | easy]].
      apply sum_normal. intros ? (m & <- & Hm)%in_map_iff. now apply NoDup_filter, Hfamily. }
    intros [R [π gone]] (_ & _ & F & -> & HF & HFnormal & _ & Hprogress & Hgone). tidy. subst gone.
    set (V := set_of (vars (members F))) in *. destruct (Hsizes _ _ _ Hprogress) as [HV Hπ].

    (* Lines 9 and 10. *)
    use (variables_spec s). intros ? <-. fold V. destruct (truthP V) as [[v Hv]|Hnone]; cbn [negb].
    2: { finish. rewrite set_of_members. eauto using progress_end. }

    (* Lines 12 to 14. *)
    use (variables_spec s). intros ? <-. fold V. steps.
    destruct (sameP (length (members V)) 1%nat) as [Hsingle|_].
    { use (variables_spec s). intros ? <-. fold V. use (unpack_spec V). intros x HVx.
      assert (x ∈ V) by (rewrite HVx; now left).
      use Htrace. intros _ _. finish. rewrite !set_of_members. eauto using progress_last. }

    (* Lines 16 to 30. *)
    use (variables_spec s). intros ? <-. fold V.
    use (while_spec (before_round (members input) s) (1600 * s ^ 5) (factored (members input))
           _ s (count (members V))).
    2: { exists F. repeat (split; [easy|]). split; [now intros E; rewrite E in Hv | easy]. }
    2: { pose proof (count_below_size (members V)) as Hcount. rewrite size_members in Hcount. lia. }
    2: { intros result Hresult. now finish. }
    clear dependent F. clear π Hπ.
    intros ? [[R [π gone]] V] (F & -> & HF & HFnormal & Hne & Hprogress & Hgone & ->).
    tidy. subst gone. destruct (Hsizes _ _ _ Hprogress) as [HV Hπ].

    (* Lines 18 to 21. *)
    use (project_spec s). intros ? (F' & -> & EF' & HF').
    assert (HF'normal : normal (members F')) by (rewrite EF'; now apply restrict_normal).
    pose proof (normal_multilinear _ HF'normal) as Hmultilinear.
    use Hpick. intros x Hx. assert (size x <= s) by now rewrite (size_member _ _ Hx).
    use (at_0_spec s). intros ? (F0 & -> & EF0 & HF0).
    use (derivative_spec s); [now apply multilinear_quadratic|]. intros ? (F1 & -> & EF1 & HF1).
    use (mul_spec s). intros ? (G & -> & EG & HG). rewrite EF0, EF1 in EG.
    use Htrace. intros _ _.

    (* Lines 22 to 26. *)
    use (for_each_spec _
           (fun done Σ => Σ ⊆ V /\ forall y, y ∈ Σ <->
                            y = x \/ In y done /\ nonzero (derivative (members G) y) = true)
           (1000 * s ^ 4)).
    { split; intros y; autorewrite with sets; simpl; intuition congruence. }
    { intros done y _ Σ _ [Hy _]%in_sort%in_minus [HΣV HΣ].
      use (derivative_spec (2 * s ^ 2)); [polynomial | |].
      { rewrite EG. auto using product_quadratic, at_0_multilinear, derivative_multilinear. }
      intros ? (dG & -> & EdG & HdG). use Htrace. intros _ _. use ZERO_spec. intros ? <-. steps.
      rewrite differs_from_zero, EdG.
      destruct (nonzero (derivative (members G) y)) eqn:Htest; finish; split; trivial; intros z;
        autorewrite with sets; rewrite ?in_app_iff.
      - now intros [Hz%HΣV| ->].
      - rewrite HΣ. simpl. intuition congruence.
      - rewrite HΣ. simpl. intuition congruence. }
    intros Σ (tested & [Htested _] & HΣV & HΣ). tidy.
    assert (Hnext : progress (members input) (members F') (V ∖ set_of [x] ∖ Σ) (π ∪ set_of [Σ])).
    { rewrite EF'. apply progress_round; auto using normal_multilinear.
      intros y. now rewrite HΣ, Htested, in_sort, EG, EF'. }

    (* Lines 27 to 30. *)
    use Htrace. intros _ _. steps.
    destruct (truthP (V ∖ set_of [x] ∖ Σ)) as [[y Hy]|Hnone]; cbn [negb]; finish.
    - exists (count (members (V ∖ set_of [x] ∖ Σ))). split.
      + apply (count_less _ _ x); [now intros z [[]%in_minus _]%in_minus | easy|].
        autorewrite with sets. tauto.
      + exists F'. repeat (split; [easy|]). split; [now intros E; rewrite E in Hy | easy].
    - rewrite set_of_members. eauto using progress_end.
  Qed.
End FindPartition.

Theorem find_partition_correct :
  theorem_1 (fun world F => section3'find_partition (Poly F)).
Proof.
  intros world F trace pick Hmultilinear Hsorted Htrace Hpick Hfuel.
  assert (HF : normal (members F)).
  { intros m Hm. rewrite <- (Hsorted m Hm), sort_variables. auto using increasing_sorted. }
  eapply returns_weaken; [now apply (find_partition_spec (size F)) | easy|].
  intros π [Hcovers Hclasses]. apply classes_are_finest; [easy|].
  rewrite sum_of_normal by easy. split.
  - destruct (covers_partition π _ (vars (members F)) [] Hcovers) as (_ & Hnodup & Hall);
      [simpl; tauto|].
    apply NoDup_Permutation; [easy | apply Variables.once_NoDup|].
    intros x. rewrite Hall, in_variables. simpl. tauto.
  - apply Forall_forall. intros ? (B & HB & ->)%in_lists. auto.
Qed.
