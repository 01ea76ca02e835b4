(** * graph.py: connected components

    The dictionary gives each vertex the set of those that it is known to be connected to. An edge
    joins two of these sets. *)

From Coq Require Import List Bool NArith Permutation Relations Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec GraphProof SetFacts Sizes Rules Covers.
Import ListNotations.
Local Open Scope N_scope.

Notation Graph := graph'Graph''make.

(** ** Dictionaries as functions *)

Section Dictionaries.
  Context `{World} {K T : Type} `{Ordered K, Sized K}.

  Definition represents (V : frozenset K) (f : K -> T) (d : dict K T) : Prop :=
    keys d = V /\ forall x, x ∈ V -> entry d x = Some (f x).

  Lemma represents_updated V W f g d x :
    represents V f d -> (forall y, y ∈ W <-> y ∈ V \/ y = x) -> (forall y, y <> x -> g y = f y) ->
    represents W g (updated d x (g x)).
  Proof.
    intros [Hkeys Hentry] HW Hg. split; simpl.
    - apply set_extensional. intros y. autorewrite with sets. now rewrite Hkeys, HW.
    - intros y Hy%HW. destruct (sameP y x) as [->|]; [easy|]. rewrite Hg by easy. apply Hentry.
      tauto.
  Qed.

  Lemma getitem_spec V f d x :
    represents V f d -> x ∈ V -> returns (dict_getitem d x) (1 + size x * size V) (eq (f x)).
  Proof. intros [<- Hentry] Hx. unfold dict_getitem. rewrite Hentry by easy. apply returns_pay. Qed.

  Lemma dict_of_spec s V (f : K -> T) items :
    size V <= s -> yields (map (fun x => (x, f x)) (members V)) items ->
    returns (dict_of items) (10 * s ^ 3) (represents V f).
  Proof.
    intros HV P. pose proof (bound_positive _ _ HV) as Hs. unfold yields in P.
    assert (Hkeys : Permutation (map fst (yielded items)) (members V))
      by now rewrite P, map_map, map_id.
    assert (count (yielded items) <= count (members V)).
    { unfold count. now rewrite <- Hkeys, map_length. }
    eapply returns_weaken;
      [apply (for_each_spec items (fun done => represents (set_of (map fst done)) f)
        (5 * s ^ 2)) | |];
      tidy.
    - easy.
    - intros done item rest d [Pdone _] Hitem Hd. rewrite P in Hitem.
      apply in_map_iff in Hitem as (x & <- & Hx). assert (keys d ⊆ V).
      { rewrite (proj1 Hd). intros y. tidy. rewrite in_set_of, <- Hkeys, <- Pdone, map_app.
        auto with datatypes. }
      eapply returns_weaken; [apply returns_pay | polynomial|]. intros ? <-.
      apply (represents_updated _ _ f f _ _ Hd); [|easy].
      intros y. rewrite !in_set_of, map_app, in_app_iff. simpl. intuition.
    - polynomial.
    - intros d (done & [Pdone _] & Hd). rewrite <- Pdone in Hkeys.
      now rewrite (set_of_permutation _ _ Hkeys), set_of_members in Hd.
  Qed.

  Lemma values_spec s V f d :
    size V <= s -> represents V f d ->
    returns (dict_values d tt) (5 * s ^ 3) (yields (map f (members V))).
  Proof.
    intros HV Hd. pose proof (bound_positive _ _ HV) as Hs. unfold dict_values.
    rewrite (proj1 Hd), <- flat_map_one.
    eapply returns_weaken; [apply (generate_spec V (fun x => [f x]) (2 * s ^ 2)) | | easy]; tidy.
    - intros x Hx. use getitem_spec. intros ? <-. finish_yield.
    - polynomial.
  Qed.
End Dictionaries.

(** ** The invariant *)

Section Components.
  (** [R] is any symmetric relation that holds the edges. *)
  Context {world : World} (V : frozenset var) (R : relation var) (Hsym : symmetric var R).
  Notation connected := (clos_refl_trans var R).
  Implicit Types (f : var -> frozenset var) (E : list (var * var)).

  Record labels f E : Prop := {
    label_own x : x ∈ f x;
    label_within x : x ∈ V -> f x ⊆ V;
    label_shared x y : y ∈ f x -> f y = f x;
    label_connected x y : y ∈ f x -> connected x y;
    label_edges x y : In (x, y) E -> y ∈ f x
  }.

  Lemma labels_start : labels (fun x => set_of [x]) [].
  Proof.
    split; [now left | | | | easy].
    - now intros x Hx y ->%in_singleton.
    - now intros x y ->%in_singleton.
    - intros x y ->%in_singleton. apply rt_refl.
  Qed.

  Definition relabelled f (changed : list var) (J : frozenset var) (z : var) : frozenset var :=
    if has changed z then J else f z.

  Lemma labels_join f E x y changed :
    labels f E -> x ∈ V -> y ∈ V -> R x y -> Permutation changed (members (f x ∪ f y)) ->
    labels (relabelled f changed (f x ∪ f y)) (E ++ [(x, y)]).
  Proof.
    intros [Hown Hwithin Hshared Hconnected Hedges] Hx Hy Hxy P. set (J := f x ∪ f y) in *.
    assert (Hchanged : forall z, reflect (z ∈ J) (has changed z)).
    { intros z. apply iff_reflect. now rewrite has_In, P. }
    assert (Hclosed : forall u v, v ∈ f u -> u ∈ J <-> v ∈ J).
    { enough (Hinto : forall u v, f v = f u -> u ∈ J -> v ∈ J)
        by (intros u v Huv%Hshared; split; now apply Hinto).
      intros u v Huv [Hu%Hshared|Hu%Hshared]%in_union; apply in_union; rewrite <- Hu, <- Huv;
        auto. }
    assert (Hreach : forall z, z ∈ J -> connected x z).
    { intros z [Hz|Hz]%in_union; eauto using rt_step, rt_trans. }
    unfold relabelled. split.
    - intros z. now destruct (Hchanged z).
    - intros z Hz. destruct (Hchanged z); [|auto].
      intros u [Hu|Hu]%in_union; [now apply (Hwithin x) | now apply (Hwithin y)].
    - intros u v. specialize (Hclosed u v). destruct (Hchanged u), (Hchanged v); auto; tauto.
    - intros u v. destruct (Hchanged u); [|auto]. intros Hv.
      apply (rt_trans _ _ _ x); auto using path_sym.
    - intros u v [Huv%Hedges|[[= <- <-]|[]]]%in_app_or.
      + destruct (Hchanged u); [now apply (Hclosed u v) | easy].
      + destruct (Hchanged x) as [_|[]]; apply in_union; auto.
  Qed.

  (** [π] is the partition into connected components of a graph with the edges [E]. *)
  Record are_connected_components E (π : sets) : Prop := {
    components_cover : covers π (fun x => x ∈ V);
    components_edges x y : In (x, y) E -> together (lists π) x y;
    components_connected : inclusion var (together (lists π)) connected
  }.

  Lemma labels_end f E :
    labels f E -> (forall x y, In (x, y) E -> x ∈ V) ->
    are_connected_components E (set_of (map f (members V))).
  Proof.
    intros [Hown Hwithin Hshared Hconnected Hedges] HE.
    assert (Hblock : forall B, B ∈ set_of (map f (members V)) <-> exists x, f x = B /\ x ∈ V).
    { intros B. now rewrite in_set_of, in_map_iff. }
    split; [split|..].
    - intros ? (x & <- & _)%Hblock. eauto.
    - intros ? ? z (x & <- & _)%Hblock (y & <- & _)%Hblock ?%Hshared ?%Hshared. congruence.
    - intros x. setoid_rewrite Hblock. split; [eauto 6|].
      intros (? & (y & <- & Hy) & Hx). now apply (Hwithin y).
    - intros x y Hxy. apply together_lists. exists (f x). rewrite Hblock. split; eauto.
    - intros x y (? & (z & <- & _)%Hblock & Hx%Hshared & Hy)%together_lists.
      apply Hconnected. congruence.
  Qed.

  (** ** The code *)

  Definition edges_within (E : frozenset (var * var)) : Prop :=
    forall x y, (x, y) ∈ E -> x ∈ V /\ y ∈ V /\ R x y.

  Lemma edges_size s (E : frozenset (var * var)) :
    size V <= s -> edges_within E -> size E <= 3 * s ^ 2.
  Proof.
    intros HV HE.
    rewrite (size_within E (flat_map (fun x => map (pair x) (members V)) (members V))).
    2: { intros [x y] (Hx & Hy & _)%HE. apply in_flat_map. eauto using in_map. }
    rewrite size_list, total_flat_map, (total_le _ (fun x : var => size x * (3 * s))).
    { rewrite total_scaled, N.pow_2_r. rewrite <- size_members, size_list in HV. nia. }
    intros x _. pose proof (size_positive x).
    rewrite total_map, (total_le _ (fun y : var => size y * (3 * size x))).
    { rewrite total_scaled. rewrite <- size_members, size_list in HV. nia. }
    intros y _. pose proof (size_positive y). rewrite size_pair. nia.
  Qed.

  Lemma add_spec (E : frozenset (var * var)) (more : list (var * var)) :
    returns (graph'Graph'add (Graph V E) (Iterator more)) (1 + combining_price E more)
      (eq (Graph V (E ∪ set_of more))).
  Proof. unfold graph'Graph'add. now finish_linear. Qed.

  Lemma connected_components_spec s (E : frozenset (var * var)) :
    size V <= s -> edges_within E ->
    returns (graph'Graph'connected_components (Graph V E) tt) (120 * s ^ 5)
      (are_connected_components (members E)).
  Proof.
    intros HV HE. pose proof (bound_positive _ _ HV) as Hs.
    pose proof (edges_size s E HV HE) as Hsize.
    unfold graph'Graph'connected_components. steps. cbn [graph'Graph'vertices].
    use (generate_spec V (fun x => [(x, set_of [x])]) (10 * s ^ 2)).
    { intros x Hx. finish_yield. }
    intros items P. rewrite flat_map_one in P. use (dict_of_spec s V (fun x => set_of [x])).
    intros d0 Hd0.
    steps. cbn [graph'Graph'edges].
    use (for_each_spec E (fun done d => exists f, represents V f d /\ labels f done) (26 * s ^ 3)).
    { eauto using labels_start. }
    { intros done [x y] _ d _ (Hx & Hy & Hxy)%HE (f & Hd & Hf).
      pose proof (label_within _ _ Hf x Hx) as Hfx. pose proof (label_within _ _ Hf y Hy) as Hfy.
      use getitem_spec. intros ? <-. use getitem_spec. intros ? <-.
      use (for_each_spec _ (fun changed => represents V (relabelled f changed (f x ∪ f y)))
        (5 * s ^ 2)).
      { intros changed z _ d' _ Hz%in_union Hd'. assert (HzV : z ∈ V) by (destruct Hz; auto).
        assert (size (keys d') <= s) by now rewrite (proj1 Hd').
        finish. set (g := relabelled f (changed ++ [z]) _).
        replace (f x ∪ f y) with (g z).
        - apply (represents_updated _ _ _ g _ _ Hd'); [intuition congruence|].
          intros u Hu. unfold g, relabelled, has. rewrite existsb_app. simpl.
          destruct (sameP u z); [easy | now rewrite orb_false_r].
        - unfold g, relabelled. destruct (hasP (changed ++ [z]) z) as [|[]]; auto with datatypes. }
      intros d' (changed & [Pchanged _] & Hd'). finish. eauto using labels_join. }
    intros d (done & [Pdone _] & f & Hd & Hf). use (values_spec s V). intros [l] Pl.
    unfold yields in Pl. tidy. assert (size l <= 1 + count (members V) * s).
    { rewrite (size_permutation _ _ Pl), (size_uniform s); [unfold count; now rewrite map_length|].
      intros ? (x & <- & Hx)%in_map_iff. now rewrite (size_subset _ _ (label_within _ _ Hf x Hx)). }
    finish. rewrite (set_of_permutation _ _ Pl). apply labels_end; [|now intros x y []%HE].
    destruct Hf. split; auto. intros x y. rewrite <- Pdone. auto.
  Qed.
End Components.
