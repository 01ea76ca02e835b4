(** * Splits

    A set S splits φ if the true points of φ are closed under crossover at S. This is the paper's
    Lemma 2 for two blocks. The main result, [finest_iff_classes], turns Definitions 1 and 2 into
    statements about splits. All of it holds for any boolean function, monotone or not. *)

From Coq Require Import List Bool NArith Lia.
From DeltaDNF Require Import Spec.
Import ListNotations.

(** ** Lists as sets *)

Lemma mem_In x S : mem x S = true <-> In x S.
Proof.
  unfold mem. rewrite existsb_exists. split.
  - intros (y & Hy & ->%Pos.eqb_eq). exact Hy.
  - exists x. now rewrite Pos.eqb_refl.
Qed.

Lemma mem_not_In x S : mem x S = false <-> ~ In x S.
Proof. now rewrite <- mem_In, not_true_iff_false. Qed.

Lemma memP x S : reflect (In x S) (mem x S).
Proof. apply iff_reflect. symmetry. apply mem_In. Qed.

Lemma NoDup_app_iff {A} (l k : list A) :
  NoDup (l ++ k) <-> NoDup l /\ NoDup k /\ forall x, In x l -> ~ In x k.
Proof.
  induction l as [|a l IH]; simpl.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_app_iff. firstorder congruence.
Qed.

Lemma same_block (π : list (list var)) B C x :
  NoDup (concat π) -> In B π -> In C π -> In x B -> In x C -> B = C.
Proof.
  induction π as [|A π IH]; simpl; [easy|].
  intros (_ & Hπ & Hapart)%NoDup_app_iff [->|HB] [->|HC] HxB HxC; auto.
  - destruct (Hapart x HxB). apply in_concat; eauto.
  - destruct (Hapart x HxC). apply in_concat; eauto.
Qed.

Lemma block_member V Δ π B x : is_partition V Δ π -> In B π -> In x B -> In x V /\ ~ In x Δ.
Proof. intros (_ & _ & Hcover) HB Hx. apply Hcover, in_concat; eauto. Qed.

Lemma block_of V Δ π x : is_partition V Δ π -> In x V -> ~ In x Δ -> exists B, In B π /\ In x B.
Proof. intros (_ & _ & Hcover) HV HΔ. now apply in_concat, Hcover. Qed.

Lemma Forall2_map_self {A B} (R : A -> B -> Prop) f l :
  Forall2 R l (map f l) <-> forall a, In a l -> R a (f a).
Proof.
  rewrite <- Forall_forall. induction l; simpl; split; inversion 1; constructor; tauto.
Qed.

Lemma Forall2_in_right {A B} (R : A -> B -> Prop) l k b :
  Forall2 R l k -> In b k -> exists a, In a l /\ R a b.
Proof. induction 1; simpl; [easy|]. intros [<-|Hb]; firstorder. Qed.

(** ** Splits *)

Definition mix (S p q : point) : point := fun x => if S x then p x else q x.

Definition Split (φ : function) (Δ : list var) (S : point) : Prop :=
  forall p q, φ p = true -> φ q = true -> (forall x, In x Δ -> p x = q x) -> φ (mix S p q) = true.

Definition Together (φ : function) (Δ : list var) (x y : var) : Prop :=
  forall S, Split φ Δ S -> S x = S y.

Lemma split_uncut U Δ φ S b : over U φ -> (forall x, In x U -> ~ In x Δ -> S x = b) -> Split φ Δ S.
Proof.
  intros Hover HS p q Hp Hq HΔ.
  rewrite (Hover _ (if b then p else q)); [now destruct b|].
  intros x Hx. unfold mix. destruct (memP x Δ) as [Hin|Hout].
  - destruct (S x), b; now rewrite ?(HΔ x Hin).
  - rewrite (HS x Hx Hout). now destruct b.
Qed.

Lemma split_conjunction Δ φ ψs S :
  is_conjunction φ ψs -> (forall ψ, In ψ ψs -> Split ψ Δ S) -> Split φ Δ S.
Proof.
  intros Hφ Hψs p q. rewrite !Hφ, !forallb_forall. intros Hp Hq HΔ ψ Hψ. apply Hψs; auto.
Qed.

Lemma components_split Δ φ π ψs B :
  NoDup (concat π) -> are_components Δ φ π ψs -> In B π -> Split φ Δ (fun x => mem x B).
Proof.
  intros Hπ [Hover Hφ] HB. apply (split_conjunction _ _ _ _ Hφ). intros ψ Hψ.
  destruct (Forall2_in_right _ _ _ _ Hover Hψ) as (C & HC & HψC).
  destruct (list_eq_dec Pos.eq_dec B C) as [->|Hne].
  - apply (split_uncut _ _ _ _ true HψC). intros x [Hx|Hx]%in_app_or; now rewrite mem_In.
  - apply (split_uncut _ _ _ _ false HψC). intros x [Hx|Hx]%in_app_or HΔ; [|easy].
    apply mem_not_In. eauto using same_block.
Qed.

(** ** Projections of functions *)

Fixpoint points (V : list var) : list point :=
  match V with
  | [] => [fun _ => false]
  | x :: W => flat_map (fun p => map (fun b y => if Pos.eqb y x then b else p y) [true; false])
                       (points W)
  end.

Lemma points_complete V (p : point) : exists q, In q (points V) /\ forall x, In x V -> q x = p x.
Proof.
  induction V as [|x V (q & Hq & Hagree)].
  - eexists. split; [now left | easy].
  - exists (fun y => if Pos.eqb y x then p x else q y). split.
    + apply in_flat_map. exists q. destruct (p x); simpl; auto.
    + intros y Hy. destruct (Pos.eqb_spec y x), Hy; subst; auto; easy.
Qed.

(** The strongest consequence of φ in the variables [U]. *)
Definition shadow (V : list var) (φ : function) (U : list var) : function :=
  fun p => existsb (fun q => φ (mix (fun x => mem x U) p q)) (points V).

Section Shadow.
  Context (V Δ : list var) (φ : function) (Hover : over V φ).

  Lemma shadow_true U p :
    shadow V φ U p = true <-> exists q, φ q = true /\ forall x, In x U -> q x = p x.
  Proof.
    unfold shadow. rewrite existsb_exists. split.
    - intros (q & _ & Hq). eexists. split; [exact Hq|]. unfold mix. now intros x ->%mem_In.
    - intros (q & Hq & Hagree). destruct (points_complete V q) as (r & Hr & Hrq).
      exists r. split; [easy|]. rewrite <- Hq. apply Hover. intros x Hx. unfold mix.
      destruct (memP x U); [symmetry|]; auto.
  Qed.

  Lemma shadow_over U : over U (shadow V φ U).
  Proof.
    intros p q Hpq. apply eq_true_iff_eq. rewrite !shadow_true.
    split; intros (r & Hr & Hagree); exists r; split; auto; intros x Hx.
    - rewrite <- Hpq; auto.
    - rewrite Hpq; auto.
  Qed.

  Lemma shadow_implied U p : φ p = true -> shadow V φ U p = true.
  Proof. rewrite shadow_true. eauto. Qed.

  Lemma shadow_split U S : incl Δ U -> Split φ Δ S -> Split (shadow V φ U) Δ S.
  Proof.
    intros HΔU HS p q (p' & Hp' & Hp)%shadow_true (q' & Hq' & Hq)%shadow_true HΔ.
    apply shadow_true. exists (mix S p' q'). split.
    - apply HS; auto. intros x Hx. rewrite Hp, Hq; auto.
    - intros x Hx. unfold mix. now rewrite Hp, Hq.
  Qed.

  (** Each block has a true point that equals [p] on it. They are mixed in one at a time. *)
  Lemma shadows_glue π p :
    π <> [] -> (forall B, In B π -> Split φ Δ (fun x => mem x B)) ->
    (forall B, In B π -> shadow V φ (B ++ Δ) p = true) ->
    shadow V φ (concat π ++ Δ) p = true.
  Proof.
    induction π as [|B π IH]; [easy|]. intros _ Hsplit Htrue.
    destruct (list_eq_dec (list_eq_dec Pos.eq_dec) π []) as [->|Hne].
    { simpl. rewrite app_nil_r. apply Htrue. now left. }
    assert (shadow V φ (B ++ Δ) p = true) as (q & Hq & Hqp)%shadow_true by auto with datatypes.
    assert (shadow V φ (concat π ++ Δ) p = true) as (r & Hr & Hrp)%shadow_true
      by auto with datatypes.
    apply shadow_true. exists (mix (fun x => mem x B) q r). split.
    - apply Hsplit; auto with datatypes. intros x Hx. rewrite Hqp, Hrp; auto with datatypes.
    - intros x. simpl. rewrite <- app_assoc, in_app_iff. unfold mix.
      destruct (memP x B); intuition auto with datatypes.
  Qed.

  (** Lemma 1, for functions. *)
  Lemma shadows_are_components π :
    π <> [] -> incl V (concat π ++ Δ) -> (forall B, In B π -> Split φ Δ (fun x => mem x B)) ->
    are_components Δ φ π (map (fun B => shadow V φ (B ++ Δ)) π).
  Proof.
    intros Hne Hcover Hsplit. split.
    - apply Forall2_map_self. intros B _. apply shadow_over.
    - intros p. apply eq_true_iff_eq. rewrite forallb_forall, <- Forall_forall, Forall_map.
      rewrite Forall_forall. split; [auto using shadow_implied|].
      intros (q & <- & Hqp)%shadows_glue%shadow_true; auto.
      symmetry. auto.
  Qed.
End Shadow.

Lemma partition_covers V Δ π : is_partition V Δ π -> incl V (concat π ++ Δ).
Proof. intros (_ & _ & Hcover) x Hx. rewrite in_app_iff, Hcover. destruct (memP x Δ); auto. Qed.

(** ** Definition 1 in terms of splits *)

Lemma decomposable_split V Δ φ :
  decomposable V Δ φ ->
  exists U x y, incl U V /\ Split φ Δ (fun z => mem z U) /\
                In x U /\ ~ In x Δ /\ In y V /\ ~ In y U /\ ~ In y Δ.
Proof.
  intros (ψs & Hlength & Hφ & Hover & Ha & Hb & Hc).
  destruct ψs as [|[U ψ] [|[W χ] rest]]; simpl in Hlength; try lia.
  inversion_clear Hb as [|? ? Hapart _]. rewrite Forall_forall in Hapart.
  destruct (Hc U ψ) as (x & HxU & HxΔ); [simpl; auto|].
  destruct (Hc W χ) as (y & HyW & HyΔ); [simpl; auto|].
  exists U, x, y. repeat split; auto.
  - apply (Ha U ψ). now left.
  - apply (split_conjunction _ _ _ _ Hφ). intros ? ([X ξ] & <- & Hin)%in_map_iff.
    pose proof (Hover X ξ Hin) as Hξ. destruct Hin as [[= <- <-]|Hin].
    + apply (split_uncut _ _ _ _ true Hξ). intros z Hz _. now apply mem_In.
    + apply (split_uncut _ _ _ _ false Hξ). intros z Hz HzΔ. apply mem_not_In. intros HzU.
      exact (HzΔ (Hapart _ Hin z HzU Hz)).
  - apply (Ha W χ); simpl; auto.
  - intros HyU. apply HyΔ, (Hapart (W, χ)); simpl; auto.
Qed.

Lemma split_decomposable V Δ φ S x y :
  over V φ -> incl Δ V -> Split φ Δ S -> In x V -> ~ In x Δ -> In y V -> ~ In y Δ ->
  S x = true -> S y = false -> decomposable V Δ φ.
Proof.
  intros Hover HΔV HS HxV HxΔ HyV HyΔ Hx Hy.
  set (side b := filter (fun z => eqb (S z) b) V ++ Δ).
  assert (Hside : forall b z, In z (side b) <-> In z V /\ S z = b \/ In z Δ).
  { intros b z. unfold side. now rewrite in_app_iff, filter_In, eqb_true_iff. }
  exists (map (fun b => (side b, shadow V φ (side b))) [true; false]). repeat split.
  - simpl. lia.
  - intros p. simpl. rewrite andb_true_r. apply eq_true_iff_eq. rewrite andb_true_iff.
    split; [auto using shadow_implied|]. rewrite !shadow_true by easy.
    intros [(q & Hq & Hqp) (r & Hr & Hrp)]. rewrite (Hover p (mix S q r)).
    + apply HS; auto. intros z Hz. rewrite Hqp, Hrp; auto; apply Hside; auto.
    + intros z Hz. unfold mix. symmetry. destruct (S z) eqn:E; [apply Hqp|apply Hrp];
        apply Hside; auto.
  - intros U ψ (b & [= <- <-] & _)%in_map_iff. now apply shadow_over.
  - intros U ψ (b & [= <- <-] & _)%in_map_iff z [[Hz _]|Hz]%Hside; auto.
  - repeat constructor. simpl. intros z. rewrite !Hside. intuition congruence.
  - intros U ψ ([|] & [= <- <-] & _)%in_map_iff; [exists x|exists y]; rewrite Hside; auto.
Qed.

Lemma indecomposable_together V Δ φ x y :
  over V φ -> incl Δ V -> ~ decomposable V Δ φ -> In x V -> ~ In x Δ -> In y V -> ~ In y Δ ->
  Together φ Δ x y.
Proof.
  intros Hover HΔV Hno HxV HxΔ HyV HyΔ S HS.
  destruct (S x) eqn:Hx, (S y) eqn:Hy; auto; destruct Hno.
  - now apply (split_decomposable V Δ φ S x y).
  - now apply (split_decomposable V Δ φ S y x).
Qed.

(** ** Definition 2 in terms of splits *)

(** A split of one component, within its block, is a split of the whole. *)
Lemma component_indecomposable Δ φ π1 B π2 ψs1 ψ ψs2 :
  NoDup (concat (π1 ++ B :: π2)) -> is_conjunction φ (ψs1 ++ ψ :: ψs2) ->
  Forall2 (fun C χ => over (C ++ Δ) χ) (π1 ++ π2) (ψs1 ++ ψs2) ->
  (forall x y, In x B -> In y B -> Together φ Δ x y) -> ~ decomposable (B ++ Δ) Δ ψ.
Proof.
  intros Hπ Hφ Hover Htogether.
  intros (U & x & y & HU & HS & HxU & HxΔ & Hy & HyU & HyΔ)%decomposable_split.
  assert (HUB : forall z, In z U -> ~ In z Δ -> In z B) by (now intros z [?|?]%HU%in_app_or).
  apply in_app_or in Hy as [Hy|Hy]; [|easy].
  apply HyU, mem_In. rewrite <- (Htogether x y (HUB x HxU HxΔ) Hy (fun z => mem z U)).
  { now apply mem_In. }
  apply (split_conjunction _ _ _ _ Hφ). intros χ [->|Hχ]%in_elt_inv; [easy|].
  destruct (Forall2_in_right _ _ _ _ Hover Hχ) as (C & HC & HχC).
  apply (split_uncut _ _ _ _ false HχC). intros z [Hz|Hz]%in_app_or HzΔ; [|easy].
  apply mem_not_In. intros HzB%HUB; [|easy].
  rewrite concat_app in Hπ. simpl in Hπ.
  apply NoDup_app_iff in Hπ as (_ & (_ & _ & Hafter)%NoDup_app_iff & Hbefore).
  apply in_app_or in HC as [HC|HC].
  - apply (Hbefore z); [apply in_concat; eauto | auto with datatypes].
  - apply (Hafter z HzB), in_concat; eauto.
Qed.

Lemma components_indecomposable Δ φ π ψs :
  NoDup (concat π) -> are_components Δ φ π ψs ->
  (forall B x y, In B π -> In x B -> In y B -> Together φ Δ x y) ->
  Forall2 (fun B ψ => ~ decomposable (B ++ Δ) Δ ψ) π ψs.
Proof.
  intros Hπ [Hover Hφ]. revert Hπ Hφ.
  (* The induction moves the components that it has seen into [π0] and [ψs0]. *)
  enough (forall π0 ψs0, Forall2 (fun B ψ => over (B ++ Δ) ψ) π0 ψs0 ->
            NoDup (concat (π0 ++ π)) -> is_conjunction φ (ψs0 ++ ψs) ->
            (forall B x y, In B π -> In x B -> In y B -> Together φ Δ x y) ->
            Forall2 (fun B ψ => ~ decomposable (B ++ Δ) Δ ψ) π ψs) as H by now apply (H [] []).
  induction Hover as [|B ψ π ψs Hψ Hover IH]; intros π0 ψs0 Hseen Hπ Hφ Htogether; constructor.
  - eapply component_indecomposable; eauto using Forall2_app with datatypes.
  - apply (IH (π0 ++ [B]) (ψs0 ++ [ψ])); rewrite <- ?app_assoc;
      eauto using Forall2_app with datatypes.
Qed.

Lemma at_most_one_block (π : list (list var)) B C : length π <= 1 -> In B π -> In C π -> B = C.
Proof. destruct π as [|A [|]]; simpl; intuition (congruence || lia). Qed.

Theorem finest_of_classes V Δ φ π :
  over V φ -> incl Δ V -> is_partition V Δ π ->
  (forall B, In B π -> Split φ Δ (fun x => mem x B)) ->
  (forall B x y, In B π -> In x B -> In y B -> Together φ Δ x y) -> finest V Δ φ π.
Proof.
  intros Hover _ Hπ Hsplit Htogether. split; [easy|].
  assert (length π <= 1 \/ 2 <= length π) as [Hlength|Hlength] by lia; [left|right]; split; auto.
  - intros (U & x & y & HU & HS & HxU & HxΔ & Hy & HyU & HyΔ)%decomposable_split.
    destruct (block_of _ _ _ x Hπ) as (B & HB & HxB); auto.
    destruct (block_of _ _ _ y Hπ) as (C & HC & HyC); auto.
    rewrite (at_most_one_block π C B) in HyC by easy.
    apply HyU, mem_In. rewrite <- (Htogether B x y HB HxB HyC _ HS). now apply mem_In.
  - split.
    + eexists. apply (shadows_are_components V); auto using partition_covers.
      intros ->. simpl in Hlength. lia.
    + intros ψs Hψs. apply (components_indecomposable Δ φ); auto. apply Hπ.
Qed.

Lemma finest_splits V Δ φ π B :
  over V φ -> finest V Δ φ π -> In B π -> Split φ Δ (fun x => mem x B).
Proof.
  intros Hover [Hπ [[Hlength _]|(_ & [ψs Hψs] & _)]] HB.
  - apply (split_uncut _ _ _ _ true Hover). intros x HxV HxΔ. apply mem_In.
    destruct (block_of _ _ _ x Hπ) as (C & HC & HxC); auto.
    now rewrite (at_most_one_block π B C).
  - apply (components_split _ _ π ψs); auto. apply Hπ.
Qed.

Lemma finest_together V Δ φ π B x y :
  over V φ -> incl Δ V -> finest V Δ φ π -> In B π -> In x B -> In y B -> Together φ Δ x y.
Proof.
  intros Hover HΔV Hfinest HB Hx Hy.
  pose proof (fun C => finest_splits V Δ φ π C Hover Hfinest) as Hsplit.
  destruct Hfinest as [Hπ Hcases].
  destruct (block_member _ _ _ _ x Hπ HB Hx), (block_member _ _ _ _ y Hπ HB Hy).
  destruct Hcases as [[_ Hno]|(_ & _ & Hall)].
  - now apply (indecomposable_together V).
  - assert (Hne : π <> []) by now intros ->.
    pose proof (partition_covers _ _ _ Hπ) as Hcover.
    specialize (Hall _ (shadows_are_components V Δ φ Hover π Hne Hcover Hsplit)).
    rewrite Forall2_map_self in Hall. intros S HS.
    apply (indecomposable_together (B ++ Δ) Δ (shadow V φ (B ++ Δ)));
      auto using shadow_over, shadow_split with datatypes.
Qed.

Theorem finest_iff_classes V Δ φ π :
  over V φ -> incl Δ V ->
  finest V Δ φ π <->
  is_partition V Δ π /\ (forall B, In B π -> Split φ Δ (fun x => mem x B)) /\
  forall B x y, In B π -> In x B -> In y B -> Together φ Δ x y.
Proof.
  intros Hover HΔV. split.
  - intros Hπ. split; [apply Hπ|]. split; eauto using finest_splits, finest_together.
  - intros (Hπ & Hsplit & Htogether). now apply finest_of_classes.
Qed.
