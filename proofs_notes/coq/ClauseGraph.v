(** * The finest partition is the connected components of the clause graph

    The key is Theorem C: a set splits a monotone function iff it cuts no prime clause outside Δ. *)

From Coq Require Import List Bool NArith Relations Wf_nat.
From DeltaDNF Require Import Spec Splits Partitions Graph GraphProof.
Import ListNotations.

Section Monotone.
  Context (V Δ : list var) (φ : function) (Hover : over V φ) (Hmono : monotone φ).

  Let without := remove Pos.eq_dec.
  Let off (C : list var) : point := fun x => negb (mem x C).

  Lemma off_true C x : off C x = true <-> ~ In x C.
  Proof. unfold off. now rewrite negb_true_iff, mem_not_In. Qed.

  Lemma in_without x C y : In y (without x C) <-> In y C /\ y <> x.
  Proof. split; [apply in_remove | intros []; now apply in_in_remove]. Qed.

  Lemma clause_meets C p : clause φ C -> φ p = true -> exists x, In x C /\ p x = true.
  Proof.
    intros HC Hp. apply existsb_exists, not_false_is_true. intros Hnone.
    apply (eq_true_false_abs (φ (off C))); [|easy]. apply (Hmono p); [|easy].
    intros x Hx. apply off_true. intros Hin.
    apply (eq_true_false_abs (existsb p C)); [apply existsb_exists|]; eauto.
  Qed.

  Lemma clause_grows C D : incl C D -> clause φ C -> clause φ D.
  Proof.
    intros HCD HC. apply not_true_is_false. intros HD.
    destruct (clause_meets C _ HC HD) as (x & Hx & Hout%off_true). auto.
  Qed.

  Definition is_prime (C : list var) : bool :=
    negb (φ (off C)) && forallb (fun x => φ (off (without x C))) C.

  Lemma prime_needs C x : prime_clause φ C -> In x C -> φ (off (without x C)) = true.
  Proof.
    intros [_ Hminimal] Hx. apply not_false_is_true. intros Hclause.
    apply (remove_In Pos.eq_dec C x), Hminimal; auto. now intros y [Hy _]%in_without.
  Qed.

  Lemma is_prime_true C : is_prime C = true <-> prime_clause φ C.
  Proof.
    unfold is_prime. rewrite andb_true_iff, negb_true_iff, forallb_forall. split.
    - intros [HC Hneeded]. split; [easy|]. intros D HDC HD x Hx.
      destruct (clause_meets D _ HD (Hneeded x Hx)) as (y & Hy & Hout%off_true).
      rewrite in_without in Hout. destruct (Pos.eq_dec y x) as [<-|]; [easy|].
      destruct Hout. auto.
    - intros HC. split; [apply HC | auto using prime_needs].
  Qed.

  Lemma clause_has_prime C : clause φ C -> exists D, incl D C /\ prime_clause φ D.
  Proof.
    induction C as [C IH] using (induction_ltof1 _ (@length var)). intros HC.
    destruct (find (fun x => negb (φ (off (without x C)))) C) as [x|] eqn:Hfind.
    - apply find_some in Hfind as [Hx Hspare%negb_true_iff].
      destruct (IH (without x C)) as (D & HD & Hprime); [now apply remove_length_lt | easy |].
      exists D. split; [|easy]. now intros y [Hy _]%HD%in_without.
    - exists C. split; [easy|]. apply is_prime_true, andb_true_iff.
      split; [now apply negb_true_iff|]. apply forallb_forall. intros x Hx.
      apply negb_false_iff, (find_none _ _ Hfind x Hx).
  Qed.

  Lemma prime_within C : prime_clause φ C -> incl C V.
  Proof.
    intros HC x Hx. destruct (memP x V) as [|HxV]; [easy|].
    destruct (eq_true_false_abs _ (prime_needs C x HC Hx)). rewrite <- (proj1 HC).
    apply Hover. intros y Hy. apply (f_equal negb), eq_true_iff_eq.
    rewrite !mem_In, in_without. intuition congruence.
  Qed.

  Lemma edge_sym : symmetric var (edge Δ φ).
  Proof. intros x y (Hx & Hy & C & HC & HxC & HyC). repeat split; eauto. Qed.

  (** With y and then x left out of a prime clause, the two true points mix to a false one. *)
  Lemma edge_uncut S x y : Split φ Δ S -> edge Δ φ x y -> S x = true -> S y = true.
  Proof.
    intros HS (HxΔ & HyΔ & C & HC & HxC & HyC) Hx.
    destruct (clause_meets C (mix S (off (without y C)) (off (without x C))) (proj1 HC))
      as (z & HzC & Hz).
    - apply HS; auto using prime_needs. intros z Hz. apply eq_true_iff_eq.
      rewrite !off_true, !in_without. intuition congruence.
    - unfold mix in Hz. destruct (S z) eqn:HSz; rewrite off_true, in_without in Hz.
      + destruct (Pos.eq_dec z y); [congruence|tauto].
      + destruct (Pos.eq_dec z x); [congruence|tauto].
  Qed.

  (** Theorem C. *)
  Theorem split_iff_no_clause_cut S : Split φ Δ S <-> respects S (edge Δ φ).
  Proof.
    split.
    - intros HS x y Hxy. apply eq_true_iff_eq. split; apply edge_uncut; auto using edge_sym.
    - intros HS p q Hp Hq HΔ. apply not_false_is_true. intros Hfalse.
      destruct (clause_has_prime (filter (fun x => negb (mix S p q x)) V)) as (C & Hmiss & HC).
      { unfold clause. rewrite <- Hfalse. apply Hover. intros x Hx. apply eq_true_iff_eq.
        rewrite negb_true_iff, mem_not_In, filter_In. now destruct (mix S p q x); intuition. }
      destruct (clause_meets C p (proj1 HC) Hp) as (x & HxC & Hx).
      destruct (clause_meets C q (proj1 HC) Hq) as (y & HyC & Hy).
      pose proof (Hmiss x HxC) as [_ Hmx%negb_true_iff]%filter_In.
      pose proof (Hmiss y HyC) as [_ Hmy%negb_true_iff]%filter_In.
      unfold mix in Hmx, Hmy. destruct (S x) eqn:HSx, (S y) eqn:HSy; try congruence.
      enough (S x = S y) by congruence. apply HS. repeat split; eauto; intros ?%HΔ; congruence.
  Qed.

  Definition clause_graph : graph :=
    let primes := filter is_prime (map (fun p => filter p V) (points V)) in
    {| vertices := outside Δ V;
       edges := flat_map (fun C => list_prod (outside Δ C) (outside Δ C)) primes |}.

  Lemma clause_graph_edges x y : In (x, y) (edges clause_graph) <-> edge Δ φ x y.
  Proof.
    simpl. rewrite in_flat_map. setoid_rewrite in_prod_iff. setoid_rewrite in_outside.
    setoid_rewrite filter_In. setoid_rewrite is_prime_true. split.
    - intros (C & [_ HC] & [] & []). repeat split; eauto.
    - intros (HxΔ & HyΔ & C & HC & Hx & Hy).
      destruct (points_complete V (fun z => mem z C)) as (p & Hp & Hagree).
      assert (Hto : incl C (filter p V)).
      { intros z Hz. apply filter_In. rewrite Hagree, mem_In; auto using (prime_within C HC z). }
      assert (Hfrom : incl (filter p V) C).
      { intros z [HzV Hz]%filter_In. now rewrite Hagree, mem_In in Hz. }
      exists (filter p V). repeat split; auto.
      + now apply (in_map (fun p => filter p V)).
      + apply (clause_grows C), HC. easy.
      + intros D HD Hclause. apply (incl_tran Hfrom), HC; eauto using incl_tran.
  Qed.

  Lemma clause_graph_components :
    let π := connected_components clause_graph in
    is_partition V Δ π /\ inclusion var (edge Δ φ) (together π) /\
    inclusion var (together π) (clos_refl_trans var (edge Δ φ)).
  Proof.
    destruct (connected_components_correct _ edge_sym clause_graph) as (Hπ & Hedges & Hpaths).
    - apply NoDup_outside.
    - intros x y Hxy%clause_graph_edges.
      pose proof Hxy as (HxΔ & HyΔ & C & HC%prime_within & Hx & Hy).
      simpl. rewrite !in_outside. auto 6.
    - split; [now apply partition_outside|]. split; [|easy].
      intros x y Hxy. now apply Hedges, clause_graph_edges.
  Qed.
End Monotone.

Theorem finest_partition_correct : finest_partition_theorem.
Proof.
  intros V Δ φ Hover Hmono HΔ.
  destruct (clause_graph_components V Δ φ Hover Hmono) as (Hρ & Hedges & Hpaths).
  set (ρ := connected_components _) in *.
  assert (Hfinest : finest V Δ φ ρ).
  { apply (finest_of_connected V Δ φ Hover HΔ (edge Δ φ)); auto.
    now apply (split_iff_no_clause_cut V). }
  split; [now exists ρ|]. intros π Hπ. split; [|split].
  - intros x y HxV HxΔ. rewrite (finest_unique V Δ φ Hover HΔ π ρ) by easy.
    split; [apply Hpaths|]. apply together_closed; eauto using together_refl. apply Hρ.
  - intros σ Hσ x y. now apply (finest_unique V Δ φ).
  - intros σ ψs Hσ Hψs. apply (finest_refines V Δ φ); auto.
    intros B. apply (components_split Δ φ σ ψs); auto. apply Hσ.
Qed.
