(** * section5.py: AlignPartitions *)

From Coq Require Import List Bool NArith Permutation Relations Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec Splits Partitions GraphProof.
From DeltaDNF Require Import SetFacts Sizes Rules Covers DnfPy GraphPy.
Import ListNotations.
Local Open Scope N_scope.

(** The edges [E] hold a path through [B], in whatever order [B] was listed. *)
Definition has_path (E : frozenset (var * var)) (B : frozenset var) : Prop :=
  exists l, Permutation l (members B) /\ incl (combine l (tl l)) (members E).

Lemma has_path_more E E' B : E ⊆ E' -> has_path E B -> has_path E' B.
Proof. intros Hmore (l & P & Hpath). exists l. eauto using incl_tran. Qed.

Section Align.
  Context {world : World} {C : Type} `{!Iterable C sets} (family : C) (V : frozenset var).

  (** Some set of the family holds both variables. *)
  Definition related : relation var := together (concat (map lists (contents family))).

  Lemma related_iff x y :
    related x y <-> exists σ B, In σ (contents family) /\ B ∈ σ /\ x ∈ B /\ y ∈ B.
  Proof.
    unfold related, together. rewrite <- flat_map_concat_map. setoid_rewrite in_flat_map.
    setoid_rewrite in_lists.
    split; [intros (? & (σ & Hσ & B & HB & ->) & Hxy) | intros (σ & B & Hσ & HB & Hxy)]; eauto 7.
  Qed.

  Definition is_aligned (π : sets) : Prop :=
    is_partition (members V) [] (lists π) /\ inclusion var related (together (lists π)) /\
    inclusion var (together (lists π)) (clos_refl_trans var related).

  Context (Hwithin : forall σ B, In σ (contents family) -> B ∈ σ -> B ⊆ V).

  Lemma components_are_aligned E π :
    (forall σ B, In σ (contents family) -> B ∈ σ -> has_path E B) ->
    are_connected_components V related (members E) π -> is_aligned π.
  Proof.
    intros Hpaths [Hcovers Hedges Hconnected].
    assert (Hπ : is_partition (members V) [] (lists π)).
    { apply (covers_partition _ _ _ _ Hcovers). simpl. tauto. }
    do 2 (split; try easy). intros x y (σ & B & Hσ & HB & Hx & Hy)%related_iff.
    destruct (Hpaths σ B Hσ HB) as (l & P & Hpath). rewrite <- P in Hx, Hy.
    apply (path_connects _ l); [apply Hπ | | auto..].
    intros z Hz. rewrite P in Hz.
    apply (together_refl _ _ _ _ Hπ); [now apply (Hwithin σ B) | easy].
  Qed.

  (** Line 5. *)
  Lemma path_within σ B l E :
    In σ (contents family) -> B ∈ σ -> Permutation l (members B) -> edges_within V related E ->
    edges_within V related (E ∪ set_of (combine l (tl l))).
  Proof.
    intros Hσ HB P HE x y [Hold|[Hx Hy]%in_set_of%path_ends]%in_union; [auto|].
    rewrite P in Hx, Hy. pose proof (Hwithin σ B Hσ HB). rewrite related_iff.
    repeat split; eauto 6.
  Qed.

  Lemma path_size s (l : list var) : size l <= s -> size (combine l (tl l)) <= 1 + s * (1 + 2 * s).
  Proof.
    intros Hl. rewrite (size_uniform (1 + 2 * s)).
    - apply N.add_le_mono_l, N.mul_le_mono_r. pose proof (count_size l). unfold count in *.
      rewrite combine_length. lia.
    - intros [x y] [Hx%size_member Hy%size_member]%path_ends. rewrite size_pair. lia.
  Qed.

  (** The family has at most [n] partitions. *)
  Lemma align_spec n s :
    1 <= n -> count (contents family) <= n -> vacant family = 0 -> size V <= s ->
    (forall σ, In σ (contents family) -> size σ <= 2 * s) ->
    returns (section5'align_partitions family V) (n * (300 * s ^ 5)) is_aligned.
  Proof.
    intros Hn Hcount Hvacant%N.eq_le_incl HV Hsizes. pose proof (bound_positive _ _ HV) as Hs.
    unfold section5'align_partitions.

    (* Lines 2 to 7. *)
    use (for_each_spec family
           (fun done G => exists E, G = Graph V E /\ edges_within V related E /\
                                    forall σ B, In σ done -> B ∈ σ -> has_path E B)
           (120 * s ^ 5)).
    { now exists ∅. }
    { intros done σ _ ? _ Hσ (E0 & -> & HE0 & Hdone). pose proof (Hsizes σ Hσ).
      use (for_each_spec σ
             (fun blocks G => exists E, G = Graph V E /\ edges_within V related E /\ E0 ⊆ E /\
                                        forall B, In B blocks -> has_path E B)
             (55 * s ^ 4)).
      { now exists E0. }
      { intros blocks B _ ? _ HB (E & -> & HE & Hmore & Hblocks).
        pose proof (Hwithin σ B Hσ HB) as HBV. pose proof (edges_size V related s E HV HE).
        use pairwise_spec. intros ? (l & P & ->).
        assert (size (combine l (tl l)) <= 1 + s * (1 + 2 * s)).
        { apply path_size.
          now rewrite (size_permutation _ _ P), size_members, (size_subset _ _ HBV). }
        use add_spec. intros ? <-. finish. eexists. split; [easy|].
        assert (Hgrows : E ⊆ E ∪ set_of (combine l (tl l))) by (intros e He; apply in_union; auto).
        split; [eauto using path_within|]. split; [eauto using incl_tran|].
        intros B' [HB'|[<-|[]]]%in_app_or; [eauto using has_path_more|].
        exists l. split; [easy|]. intros e He. rewrite in_union, in_set_of. auto. }
      intros ? (blocks & [P _] & E & -> & HE & Hmore & Hblocks). finish. exists E.
      do 2 (split; [easy|]).
      intros τ B [Hτ|[<-|[]]]%in_app_or HB; [eauto using has_path_more|].
      apply Hblocks. now rewrite P. }
    intros ? (done & [Pdone _] & E & -> & HE & Hpaths). setoid_rewrite Pdone in Hpaths.

    (* Lines 8 to 12 copy the components. *)
    use (connected_components_spec V related (together_sym _) s). intros π Hπ.
    pose proof (covers_size V _ _ (components_cover _ _ _ _ Hπ) (fun _ Hx => Hx)).
    use (for_each_spec π (fun blocks copy => copy = Mutable (set_of blocks)) (17 * s ^ 2));
      [easy | |].
    { intros blocks B rest ? [P _] HB ->. assert (set_of blocks ⊆ π).
      { intros B'. tidy. rewrite in_set_of, <- P. auto with datatypes. }
      assert (size (set_of blocks) <= size π) by now apply size_subset.
      finish. f_equal. apply set_extensional. intros B'.
      now rewrite in_union, !in_set_of, in_app_iff. }
    intros ? (blocks & [P _] & ->). tidy. rewrite (set_of_permutation _ _ P), set_of_members.
    finish. rewrite set_of_members. eauto using components_are_aligned.
  Qed.
End Align.

Theorem align_partitions_correct :
  aligns_partitions (fun world family V => section5'align_partitions family V).
Proof.
  intros world family V Hwithin. set (s := size family + size V).
  pose proof (count_size family). pose proof (size_positive V).
  eapply returns_weaken; [apply (align_spec family V) with (n := s) (s := s) | |]; tidy; try lia.
  - intros σ B Hσ HB x Hx. apply Hwithin, in_concat. exists (members B). split; [|easy].
    apply in_concat. exists (lists σ). split; now apply in_map.
  - intros σ Hσ%size_member. lia.
  - intros π (Hπ & Hrelated & Hconnected). split; [easy|]. intros x y Hx.
    split; [apply Hconnected|].
    apply together_closed; eauto using together_refl. apply Hπ.
Qed.
