(** * Merging blocks along prime clauses

    This is the mathematics of the plain oracle. A counterexample leads to a prime clause that meets
    two blocks, and no split cuts a prime clause. Blocks that have no counterexample are splits. *)

From Coq Require Import List Bool NArith Lia.
From DeltaDNF Require Import Frozenset Spec Splits Terms Partitions ClauseGraph SetFacts Covers.
Import ListNotations.

(** ** What the oracle's small functions compute *)

Definition is_true (φ : sets) (T : frozenset var) : bool :=
  existsb (fun t => is_subset t T) (members φ).

Definition projection (φ : sets) (U : frozenset var) : sets :=
  set_of (map (fun t => t ∩ U) (members φ)).

Definition met (π : sets) (C : frozenset var) : sets :=
  set_of (filter (fun B => existsb (has (members C)) (members B)) (members π)).

Definition joined (π : sets) : frozenset var := set_of (vars (lists π)).

Definition merged (π : sets) (C : frozenset var) : sets :=
  (π ∖ met π C) ∪ set_of [joined (met π C)].

Definition singletons (U : frozenset var) : sets := set_of (map (fun x => set_of [x]) (members U)).

Lemma point_of_true T x : point_of T x = true <-> x ∈ T.
Proof. apply mem_In. Qed.

Lemma is_true_value φ T : is_true φ T = value (lists φ) (point_of T).
Proof.
  apply eq_true_iff_eq. unfold is_true. rewrite value_lists, existsb_exists.
  setoid_rewrite point_of_true.
  split; intros (t & Ht & Hinside); exists t; now destruct (subsetP t T).
Qed.

Lemma in_projection φ U u : u ∈ projection φ U <-> exists t, t ∩ U = u /\ t ∈ φ.
Proof. unfold projection. now rewrite in_set_of, in_map_iff. Qed.

Lemma projection_value φ B Δ p :
  value (lists (projection φ (B ∪ Δ))) p = value (project (lists φ) (members B ++ members Δ)) p.
Proof.
  apply eq_true_iff_eq. rewrite value_lists, project_true. split.
  - intros (? & (t & <- & Ht)%in_projection & Hp). exists (members t). split; [now apply in_map|].
    intros x Hx HU%in_app_or. apply Hp. now autorewrite with sets.
  - intros (? & (t & Ht & ->)%in_lists & Hp). exists (t ∩ (B ∪ Δ)).
    split; [apply in_projection; eauto|]. intros x [Hx HU%in_union]%in_intersection.
    auto using in_or_app.
Qed.

Lemma in_met π C B : B ∈ met π C <-> B ∈ π /\ exists x, x ∈ B /\ x ∈ C.
Proof. unfold met. rewrite in_set_of, filter_In, existsb_exists. now setoid_rewrite has_In. Qed.

Lemma in_joined π x : x ∈ joined π <-> exists B, B ∈ π /\ x ∈ B.
Proof. unfold joined. now rewrite in_set_of, in_vars_lists. Qed.

Lemma in_merged π C B : B ∈ merged π C <-> B ∈ π /\ ~ B ∈ met π C \/ B = joined (met π C).
Proof. unfold merged. now rewrite in_union, in_minus, in_singleton. Qed.

Lemma in_singletons U B : B ∈ singletons U <-> exists x, set_of [x] = B /\ x ∈ U.
Proof. unfold singletons. now rewrite in_set_of, in_map_iff. Qed.

Lemma singletons_length U : length (members (singletons U)) <= length (members U).
Proof.
  rewrite <- (map_length (fun x => set_of [x]) (members U)).
  apply NoDup_incl_length; [apply members_NoDup | intros B; apply in_set_of].
Qed.

Lemma merged_length π C A B :
  A ∈ met π C -> B ∈ met π C -> A <> B -> 0 < length (members (merged π C)) < length (members π).
Proof.
  intros HA HB Hne. split.
  { pose proof (proj2 (in_merged π C _) (or_intror eq_refl)) as Hjoined.
    destruct (members (merged π C)); [easy | simpl; lia]. }
  set (rest := members (π ∖ met π C)).
  enough (length (members (merged π C)) <= length (joined (met π C) :: rest) /\
          length (A :: B :: rest) <= length (members π)) by (cbn [length] in *; lia).
  split; apply NoDup_incl_length; unfold rest.
  - apply members_NoDup.
  - intros D [HD%in_minus| ->]%in_merged; auto with datatypes.
  - repeat constructor;
      [intros [|[]%in_minus]; auto | now intros []%in_minus | apply members_NoDup].
  - intros D [<-|[<-|[]%in_minus]]; [now apply in_met in HA | now apply in_met in HB | easy].
Qed.

(** ** Counterexamples *)

Section Counterexamples.
  Context (φ : sets) (Δ : frozenset var).
  Notation f := (value (lists φ)).

  Lemma counterexample_iff π p :
    counterexample φ Δ π p <->
    f p = false /\ forall B, B ∈ π -> value (lists (projection φ (B ∪ Δ))) p = true.
  Proof.
    unfold counterexample, projections, lists at 3. rewrite map_map, <- Forall_forall, Forall_map.
    rewrite Forall_forall. now setoid_rewrite projection_value.
  Qed.

  Lemma counterexample_over V π p q :
    incl (vars (lists φ)) V -> (forall x, In x V -> p x = q x) ->
    counterexample φ Δ π p -> counterexample φ Δ π q.
  Proof.
    intros HV Hsame [Hfalse Htrue]. split; [rewrite <- Hfalse; symmetry; apply value_over; auto|].
    intros ψ Hψ. specialize (Htrue ψ Hψ). apply in_map_iff in Hψ as (B & <- & _).
    rewrite project_true in *. destruct Htrue as (t & Ht & Hp). exists t. split; [easy|].
    intros x Hx HU. rewrite <- Hsame; eauto using in_vars.
  Qed.

  (** φ implies each of its projections, so only the converse can fail. *)
  Lemma no_counterexample π :
    ~ (exists p, counterexample φ Δ π p) -> is_conjunction f (projections φ Δ π).
  Proof.
    intros Hnone p. apply eq_true_iff_eq. rewrite forallb_forall. split.
    - intros (t & Ht & Hp)%value_true ? (B & <- & _)%in_map_iff. apply project_true. eauto.
    - intros Htrue. apply not_false_is_true. intros Hfalse. apply Hnone. now exists p.
  Qed.

  Lemma conjunction_splits π B :
    NoDup (concat (lists π)) -> is_conjunction f (projections φ Δ π) -> In B (lists π) ->
    Split f (members Δ) (fun x => mem x B).
  Proof.
    intros Hπ Hf. apply (components_split _ _ _ (projections φ Δ π) _ Hπ). split; [|easy].
    apply Forall2_map_self. intros C _ p q Hsame. apply value_over.
    intros x (? & (t & <- & _)%in_map_iff & [_ Hx%mem_In]%filter_In)%in_concat. auto.
  Qed.
End Counterexamples.

(** ** The loop *)

Section Merging.
  Context (V : frozenset var) (φ : sets) (Δ : frozenset var) (Hvalid : valid_question V φ Δ).
  Notation f := (value (lists φ)).
  Notation is_finest π := (finest (members V) (members Δ) f (lists π)).

  Lemma formula_over : over (members V) f.
  Proof. intros p q Hsame. apply value_over. intros x Hx%Hvalid. auto. Qed.

  (** The blocks are a partition, and no split cuts one of them. *)
  Record forced (π : sets) : Prop := {
    forced_covers : covers π (fun x => x ∈ V /\ ~ x ∈ Δ);
    forced_together B x y : B ∈ π -> x ∈ B -> y ∈ B -> Together f (members Δ) x y
  }.

  Lemma singletons_forced : forced (singletons (V ∖ Δ)).
  Proof.
    split; [split|].
    - intros ? (x & <- & _)%in_singletons. exists x. now left.
    - intros ? ? z (x & <- & _)%in_singletons (y & <- & _)%in_singletons.
      now intros ->%in_singleton ->%in_singleton.
    - intros x. rewrite <- in_minus. split.
      + intros Hx. exists (set_of [x]). rewrite in_singletons, in_singleton. eauto.
      + now intros (? & (y & <- & Hy)%in_singletons & ->%in_singleton).
    - now intros ? x y (z & <- & _)%in_singletons ->%in_singleton ->%in_singleton.
  Qed.

  (** [T] is a false point at which no further variable can be true. *)
  Definition maximal_false (T : frozenset var) : Prop :=
    is_true φ T = false /\ forall x, x ∈ V -> ~ x ∈ T -> is_true φ (T ∪ set_of [x]) = true.

  Lemma rest_is_prime T : maximal_false T -> prime_clause f (members (V ∖ T)).
  Proof.
    intros [Hfalse Hmaximal]. setoid_rewrite is_true_value in Hmaximal.
    assert (Hoff : forall C x, negb (mem x C) = true <-> ~ In x C).
    { intros C x. now rewrite negb_true_iff, mem_not_In. }
    split.
    - unfold clause. rewrite <- Hfalse, is_true_value. apply formula_over. intros x Hx.
      apply eq_true_iff_eq. rewrite Hoff, point_of_true, in_minus.
      destruct (hasP (members T) x); tauto.
    - intros D HD Hclause x [HxV HxT]%in_minus.
      destruct (clause_meets f (value_monotone _) D _ Hclause (Hmaximal x HxV HxT))
        as (y & Hy & [HyT| ->%in_singleton]%point_of_true%in_union); [|easy].
      now apply HD, in_minus in Hy.
  Qed.

  (** A term of the block's projection is true, so the clause meets that term elsewhere. *)
  Lemma clause_leaves_block π T0 T B :
    counterexample φ Δ π (point_of T0) -> T0 ⊆ T -> is_true φ T = false -> B ∈ π ->
    exists x, x ∈ V ∖ T /\ ~ x ∈ Δ /\ ~ x ∈ B.
  Proof.
    intros [_ Htrue]%counterexample_iff HT Hfalse HB. specialize (Htrue B HB).
    apply value_lists in Htrue as (? & (t & <- & Ht)%in_projection & Hp).
    destruct (Forall_Exists_dec (fun x => x ∈ T) (fun x => in_dec Pos.eq_dec x _) (members t))
      as [Hall|(x & Hx & HxT)%Exists_exists].
    - rewrite Forall_forall in Hall. apply not_true_iff_false in Hfalse. destruct Hfalse.
      apply existsb_exists. exists t. now destruct (subsetP t T).
    - assert (HxV : x ∈ V) by (apply (proj1 Hvalid), in_vars_lists; eauto).
      exists x. specialize (Hp x). specialize (HT x). rewrite point_of_true in Hp.
      autorewrite with sets in *. tauto.
  Qed.

  Lemma two_blocks_are_met π T0 T B0 :
    forced π -> B0 ∈ π -> counterexample φ Δ π (point_of T0) -> T0 ⊆ T -> is_true φ T = false ->
    exists A B, A ∈ met π (V ∖ T) /\ B ∈ met π (V ∖ T) /\ A <> B.
  Proof.
    intros [Hπ _] HB0 Hcounter HT Hfalse.
    assert (Hother : forall A, A ∈ π -> exists B, B ∈ met π (V ∖ T) /\ A <> B).
    { intros A HA.
      destruct (clause_leaves_block π T0 T A Hcounter HT Hfalse HA) as (x & Hx & HxΔ & HxA).
      destruct (proj1 (covers_all _ _ Hπ x)) as (B & HB & HxB); [now apply in_minus in Hx|].
      exists B. rewrite in_met. split; [eauto | congruence]. }
    destruct (Hother B0 HB0) as (A & HA & _).
    destruct (Hother A) as (B & HB & Hne); [now apply in_met in HA | eauto].
  Qed.

  Lemma merged_forced π C A :
    forced π -> prime_clause f (members C) -> A ∈ met π C -> forced (merged π C).
  Proof.
    intros [[Hne Hapart Hall] Htogether] HC HA. split; [split|].
    - intros B [[HB _]| ->]%in_merged; [auto|]. pose proof HA as (_ & x & Hx & _)%in_met.
      exists x. apply in_joined. eauto.
    - assert (Hout : forall B x, B ∈ π -> x ∈ B -> x ∈ joined (met π C) -> B ∈ met π C).
      { intros B x HB Hx (D & HD & HxD)%in_joined. rewrite (Hapart B D x); auto.
        now apply in_met in HD. }
      intros B D x [[HB HBout]| ->]%in_merged [[HD HDout]| ->]%in_merged HxB HxD; eauto.
      + destruct HBout. eauto.
      + destruct HDout. eauto.
    - intros x. rewrite Hall. setoid_rewrite in_merged. split.
      + intros (B & HB & Hx). destruct (hasP (members (met π C)) B); [|eauto].
        exists (joined (met π C)). rewrite in_joined. eauto.
      + intros (B & [[HB _]| ->] & Hx); [eauto|].
        apply in_joined in Hx as (D & [HD _]%in_met & Hx). eauto.
    - intros B x y [[HB _]| ->]%in_merged; [eauto|].
      intros (X & (HX & u & HuX & HuC)%in_met & Hx)%in_joined.
      intros (Y & (HY & v & HvY & HvC)%in_met & Hy)%in_joined S HS.
      rewrite (Htogether X x u HX Hx HuX S HS), (Htogether Y y v HY Hy HvY S HS).
      apply (split_iff_no_clause_cut _ (members Δ) f formula_over (value_monotone _) S); [easy|].
      repeat split; [apply Hall; eauto.. | eauto].
  Qed.

  Lemma merging_advances π T0 T :
    forced π -> members π <> [] -> counterexample φ Δ π (point_of T0) -> T0 ⊆ T ->
    maximal_false T ->
    forced (merged π (V ∖ T)) /\ 0 < length (members (merged π (V ∖ T))) < length (members π).
  Proof.
    intros Hπ Hne Hcounter HT Hmaximal.
    assert (exists B0, B0 ∈ π) as [B0 HB0] by (destruct (members π); simpl; [easy | eauto]).
    destruct (two_blocks_are_met π T0 T B0 Hπ HB0 Hcounter HT (proj1 Hmaximal))
      as (A & B & HA & HB & HAB).
    eauto using merged_forced, rest_is_prime, merged_length.
  Qed.

  (** With no block there is nothing to ask. *)
  Lemma forced_finest π :
    forced π -> members π = [] \/ is_conjunction f (projections φ Δ π) -> is_finest π.
  Proof.
    intros [Hcovers Htogether] Hf.
    assert (Hπ : is_partition (members V) (members Δ) (lists π))
      by now apply (covers_partition _ _ _ _ Hcovers).
    apply finest_of_classes; [apply formula_over | apply Hvalid | easy | |].
    - destruct Hf as [Hnone|Hf]; [unfold lists; now rewrite Hnone|].
      intros B. apply conjunction_splits; [apply Hπ | easy].
    - intros ? x y (B & HB & ->)%in_lists. eauto.
  Qed.

  (** ** A claim beside the finest partition *)

  Lemma same_blocks (π σ : sets) :
    is_partition (members V) (members Δ) (lists π) ->
    is_partition (members V) (members Δ) (lists σ) ->
    (forall x y, together (lists π) x y <-> together (lists σ) x y) -> π ⊆ σ.
  Proof.
    intros Hπ Hσ Hsame B HB. pose proof (in_map members _ _ HB) as HB'.
    assert (exists x, x ∈ B) as [x Hx].
    { destruct (members B); [now destruct Hπ | simpl; eauto]. }
    assert (Hblock : forall (ρ : sets) D y, NoDup (concat (lists ρ)) -> D ∈ ρ -> x ∈ D ->
                       y ∈ D <-> together (lists ρ) x y).
    { intros ρ D y Hρ HD%(in_map members) HxD. split; [now exists (members D)|].
      intros (E & HE & HxE & Hy). now rewrite (same_block (lists ρ) (members D) E x). }
    assert (together (lists σ) x x) as (D & HD & HxD & _)%together_lists.
    { apply Hsame. now exists (members B). }
    replace B with D; [easy|]. apply set_extensional. intros y.
    now rewrite (Hblock σ D), (Hblock π B), Hsame by (easy || apply Hπ || apply Hσ).
  Qed.

  Lemma finest_is_one_set (π σ : sets) : is_finest π -> is_finest σ -> π = σ.
  Proof.
    intros Hπ Hσ. apply set_extensional.
    split; apply same_blocks; try (apply Hπ || apply Hσ); intros x y;
      now apply (finest_unique _ _ _ formula_over (proj2 Hvalid)).
  Qed.

  Lemma coarser_or_finest (π σ : sets) :
    is_finest π -> is_partition (members V) (members Δ) (lists σ) ->
    is_conjunction f (projections φ Δ σ) -> σ <> π -> strictly_finer (lists π) (lists σ).
  Proof.
    intros Hπ Hσ Hf Hne.
    assert (Hfiner : forall x y, together (lists π) x y -> together (lists σ) x y).
    { apply (finest_refines _ _ _ formula_over (proj2 Hvalid)); auto.
      intros B. apply conjunction_splits; [apply Hσ | easy]. }
    split; [easy|].
    set (shared := fun '(x, y) => existsb (fun B => mem x B && mem y B) (lists π)).
    assert (Hshared : forall x y, shared (x, y) = true <-> together (lists π) x y).
    { intros x y. simpl. rewrite existsb_exists. setoid_rewrite andb_true_iff.
      now setoid_rewrite mem_In. }
    set (pairs := flat_map (fun B => list_prod B B) (lists σ)).
    assert (Hpairs : forall x y, In (x, y) pairs <-> together (lists σ) x y).
    { intros x y. unfold pairs. rewrite in_flat_map. now setoid_rewrite in_prod_iff. }
    destruct (find (fun pair => negb (shared pair)) pairs) as [[x y]|] eqn:Hfind.
    - apply find_some in Hfind as [Hxy Hapart%negb_true_iff]. exists x, y.
      now rewrite <- Hpairs, <- Hshared, Hapart.
    - assert (Hcoarser : forall x y, together (lists σ) x y -> together (lists π) x y).
      { now intros x y Hxy%Hpairs%(find_none _ _ Hfind)%negb_false_iff%Hshared. }
      destruct Hne. apply set_extensional.
      split; apply same_blocks; try (apply Hπ || apply Hσ); split; auto.
  Qed.
End Merging.
