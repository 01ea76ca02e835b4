(** * Partitions and the splits that they describe

    The splits of φ are the sets that cut no block of its finest partition. So that partition is
    unique, and it is the connected components of any graph whose uncut sets are the splits. *)

From Coq Require Import List Bool NArith Relations.
From DeltaDNF Require Import Spec Splits.
Import ListNotations.

(** [S] does not separate two variables that [R] relates. *)
Definition respects (S : point) (R : relation var) : Prop := forall x y, R x y -> S x = S y.

Definition outside (Δ V : list var) : list var :=
  filter (fun x => negb (mem x Δ)) (nodup Pos.eq_dec V).

Lemma in_outside Δ V x : In x (outside Δ V) <-> In x V /\ ~ In x Δ.
Proof. unfold outside. now rewrite filter_In, nodup_In, negb_true_iff, mem_not_In. Qed.

Lemma NoDup_outside Δ V : NoDup (outside Δ V).
Proof. apply NoDup_filter, NoDup_nodup. Qed.

Lemma partition_outside V Δ π : is_partition (outside Δ V) [] π -> is_partition V Δ π.
Proof.
  intros (Hnil & Hπ & Hcover). do 2 (split; [easy|]). intros x.
  rewrite Hcover, in_outside. simpl. tauto.
Qed.

Lemma concat_singletons (V : list var) : concat (map (fun x => [x]) V) = V.
Proof. induction V; simpl; congruence. Qed.

Lemma together_sym π x y : together π x y -> together π y x.
Proof. firstorder. Qed.

Lemma together_trans π x y z :
  NoDup (concat π) -> together π x y -> together π y z -> together π x z.
Proof.
  intros Hπ (B & HB & Hx & HyB) (C & HC & HyC & Hz).
  exists B. rewrite (same_block π C B y) in Hz by easy. easy.
Qed.

Lemma together_refl V Δ π x : is_partition V Δ π -> In x V -> ~ In x Δ -> together π x x.
Proof. intros Hπ HV HΔ. destruct (block_of _ _ _ x Hπ HV HΔ) as (B & HB & Hx). now exists B. Qed.

Lemma together_closed π R x y :
  NoDup (concat π) -> inclusion var R (together π) -> together π x x ->
  clos_refl_trans var R x y -> together π x y.
Proof.
  intros Hπ HR Hx Hpath%clos_rt_rtn1. induction Hpath; eauto using together_trans.
Qed.

Lemma block_respects π B : NoDup (concat π) -> In B π -> respects (fun x => mem x B) (together π).
Proof.
  intros Hπ HB x y (C & HC & Hx & Hy). apply eq_true_iff_eq. rewrite !mem_In.
  split; intros Hin; [now rewrite (same_block π B C x) | now rewrite (same_block π B C y)].
Qed.

Lemma split_one_block B Δ φ S :
  over (B ++ Δ) φ -> (forall x y, In x B -> In y B -> S x = S y) -> Split φ Δ S.
Proof.
  intros Hover HS. apply (split_uncut _ _ _ _ (S (hd 1%positive B)) Hover).
  intros x [Hx|Hx]%in_app_or HΔ; [|easy]. apply HS; [easy|]. destruct B; [easy|now left].
Qed.

Section Finest.
  Context (V Δ : list var) (φ : function) (Hover : over V φ) (HΔ : incl Δ V).

  Theorem splits_of_finest π S : finest V Δ φ π -> Split φ Δ S <-> respects S (together π).
  Proof.
    intros Hfinest. split.
    - intros HS x y (B & HB & Hx & Hy). now apply (finest_together V Δ φ π B).
    - intros HS. destruct Hfinest as [Hπ [[Hlength _]|(_ & (ψs & Hψs & Hφ) & _)]].
      + apply (split_one_block (concat π)).
        * intros p q Hpq. apply Hover. intros x Hx. now apply Hpq, (partition_covers V).
        * intros x y (B & HB & Hx)%in_concat (C & HC & Hy)%in_concat.
          apply HS. exists B. rewrite (at_most_one_block π C B) in Hy by easy. easy.
      + apply (split_conjunction _ _ _ _ Hφ). intros ψ Hψ.
        destruct (Forall2_in_right _ _ _ _ Hψs Hψ) as (B & HB & HψB).
        apply (split_one_block B); [easy|]. intros x y Hx Hy. apply HS. now exists B.
  Qed.

  Lemma finest_refines π σ :
    finest V Δ φ π -> is_partition V Δ σ -> (forall B, In B σ -> Split φ Δ (fun x => mem x B)) ->
    inclusion var (together π) (together σ).
  Proof.
    intros Hπ Hσ Hsplit x y Hxy. pose proof Hxy as (B & HB & Hx & _).
    destruct (block_member _ _ _ _ x (proj1 Hπ) HB Hx) as [HxV HxΔ].
    destruct (block_of _ _ _ x Hσ HxV HxΔ) as (C & HC & HxC). exists C. repeat split; auto.
    pose proof (proj1 (splits_of_finest π _ Hπ) (Hsplit C HC) x y Hxy) as Hsame.
    apply mem_In. rewrite <- Hsame. now apply mem_In.
  Qed.

  Theorem finest_unique π σ x y :
    finest V Δ φ π -> finest V Δ φ σ -> together π x y <-> together σ x y.
  Proof.
    intros Hπ Hσ. split; apply finest_refines; eauto using finest_splits; [apply Hσ|apply Hπ].
  Qed.

  Theorem finest_of_connected R π :
    (forall S, Split φ Δ S <-> respects S R) -> is_partition V Δ π ->
    inclusion var R (together π) -> inclusion var (together π) (clos_refl_trans var R) ->
    finest V Δ φ π.
  Proof.
    intros Hsplits Hπ Hedges Hpaths. apply finest_of_classes; auto.
    - intros B HB. apply Hsplits. intros x y Hxy%Hedges. apply (block_respects π); auto. apply Hπ.
    - intros B x y HB Hx Hy S HS%Hsplits.
      assert (Hpath : clos_refl_trans var R x y) by (apply Hpaths; now exists B).
      clear Hx Hy. induction Hpath; auto; congruence.
  Qed.
End Finest.
