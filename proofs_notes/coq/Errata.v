(** * The counterexamples of errata.md

    Each variant is the proved [delta_decompose] with one part put back as the paper prints it, or
    as it can be misread. For each there is the answer that it computes, and a proof that this
    answer is wrong. The last two sections concern the text alone. *)

From Coq Require Import List Bool PArith Lia.
From DeltaDNF Require Import Spec Splits Terms Polynomial Section3 Section4 Section5 Examples.
Import ListNotations Letters.

(** The text of [delta_decompose] and of its procedures, with [new] wherever it has [old]. *)
Ltac replacing old new :=
  let text := eval cbv delta
    [delta_decompose components partition_family empty_decompose find_partition rounds]
    in delta_decompose in
  match eval pattern old in text with ?with_hole _ => exact (with_hole new) end.

(** ** Erratum 1: in RemoveRedundTerms, t′ may be t *)

Definition remove_as_printed (φ : dnf) : dnf :=
  filter (fun t => negb (existsb (fun t' => subset t' t) φ)) φ.
Definition variant_1 := ltac:(replacing remove_redundant_terms remove_as_printed).

Theorem erratum_1 :
  let φ := [[a; b]] in let ψs := [[]; []] in
  snd (variant_1 pick_first φ []) = ψs /\ ~ is_conjunction (value φ) (map value ψs).
Proof. split; [now vm_compute|]. intros Hφ. discriminate (Hφ (fun _ => true)). Qed.

(** ** Erratum 2: x·x is taken to be x *)

Definition idempotent_product (F G : polynomial) := sum (map Variables.once (times F G)).
Definition variant_2 := ltac:(replacing product idempotent_product).

Theorem erratum_2 :
  let φ := [[a; b]; [a; c]; [b; c]] in let π := [[a]; [b]; [c]] in
  fst (variant_2 pick_first φ []) = π /\ ~ finest (vars φ) [] (value φ) π.
Proof. split; [now vm_compute | now apply (not_finest a b)]. Qed.

(** ** Erratum 3: the graph has only the vertices of its paths (a), or all of vars(φ) (b) *)

Definition align_on (V : list var) family (_ : list var) := align_partitions family V.
Definition align_on_paths family := align_on (variables (concat family)) family.
Definition variant_3a := ltac:(replacing align_partitions align_on_paths).
Definition variant_3b pick φ :=
  ltac:(replacing align_partitions (align_on (variables φ))) pick φ.

Theorem erratum_3a :
  let φ := [[]; [a; b]] in
  variant_3a pick_first φ [] = ([], []) /\ ~ finest (vars φ) [] (value φ) [].
Proof. split; [now vm_compute | now apply (not_finest a a)]. Qed.

(** Here the empty conjunction that is returned is not even equivalent to φ. *)
Theorem erratum_3a_with_delta :
  let φ := [[d]; [d; a; b]] in
  variant_3a pick_first φ [d] = ([], []) /\ ~ is_conjunction (value φ) [].
Proof. split; [now vm_compute|]. intros Hφ. discriminate (Hφ (fun _ => false)). Qed.

Theorem erratum_3b :
  let φ := [[a; b; c]] in let π := [[a]; [b]; [c]] in
  variant_3b pick_first φ [a] = (π, [[[a]]; [[a; b]]; [[a; c]]]) /\
  ~ finest (vars φ) [a] (value φ) π.
Proof. split; [now vm_compute | now apply (not_finest a a)]. Qed.

(** ** Erratum 4: a₁ and a₂ are taken to be distinct *)

Definition distinct_pairs (atoms : list (list var)) :=
  filter (fun '(a1, a2) => negb (subset a1 a2 && subset a2 a1)) (pairs atoms).
Definition variant_4 := ltac:(replacing (@pairs (list var)) distinct_pairs).

Theorem erratum_4 :
  let φ := [[a]; [b]] in let π := [[a]; [b]] in
  fst (variant_4 pick_first φ []) = π /\ ~ finest (vars φ) [] (value φ) π.
Proof. split; [now vm_compute | now apply (not_finest a b)]. Qed.

(** ** Erratum 6: the components are a set *)

Definition variant_6 pick φ Δ :=
  let (π, ψs) := delta_decompose pick φ Δ in
  (π, nodup (list_eq_dec (list_eq_dec Pos.eq_dec)) ψs).

(** There are two blocks, and only the one component 1. *)
Theorem erratum_6 :
  let φ := [[]; [a; b]] in let π := [[a]; [b]] in let ψs := [[[]]] in
  variant_6 pick_first φ [] = (π, ψs) /\ ~ are_components [] (value φ) π (map value ψs).
Proof.
  split; [now vm_compute|]. intros [Hover _]. inversion_clear Hover as [|? ? ? ? _ Hrest]. easy.
Qed.

(** ** Erratum 10: the blocks are taken to be the sets {y | x ∼ y}

    The printed ΔDecompose does not do this. Only the proof of Theorem 3 suggests it. *)

Definition neighbourhoods (family : list (list (list var))) (V : list var) :=
  Monomials.once (map (fun x => variables ([x] :: filter (mem x) (concat family))) V).
Definition variant_10 := ltac:(replacing align_partitions neighbourhoods).

Theorem erratum_10 :
  let φ := [[a; b]; [a; c]; [a; d]; [b; c]] in let π := [[a; c]; [a; c; d]; [c; d]] in
  fst (variant_10 pick_first φ [b]) = π /\ ~ finest (vars φ) [b] (value φ) π.
Proof.
  split; [now vm_compute|]. intros [(_ & Hnodup & _) _].
  inversion_clear Hnodup as [|? ? Honce]. apply Honce. simpl. auto.
Qed.

(** ** Erratum 12: Lemma 1 fails for a DNF with a contradictory term *)

(** A literal is a variable and the value that satisfies it. *)
Definition general_dnf := list (list (var * bool)).
Definition general_value (φ : general_dnf) : function :=
  fun p => existsb (forallb (fun '(x, sign) => Bool.eqb (p x) sign)) φ.
Definition general_project (φ : general_dnf) (U : list var) : general_dnf :=
  if existsb (forallb (fun '(x, _) => negb (mem x U))) φ then [[]]
  else map (filter (fun '(x, _) => mem x U)) φ.

(** ab ∨ a¬a has components with the partition {a}, {b}, and its projections are not such. *)
Theorem erratum_12 :
  let φ := [[(a, true); (b, true)]; [(a, true); (a, false)]] in
  are_components [] (general_value φ) [[a]; [b]] [fun p => p a; fun p => p b] /\
  ~ is_conjunction (general_value φ) (map general_value (map (general_project φ) [[a]; [b]])).
Proof.
  split; [split|].
  - repeat constructor; intros p q Hpq; apply Hpq; now left.
  - intros p. cbn. now destruct (p a), (p b).
  - intros Hφ. discriminate (Hφ (fun x => mem x [a])).
Qed.

(** ** Erratum 13: "some choice of indecomposable components" gives no unique partition *)

Definition finest_for_some_choice (φ : dnf) (Δ : list var) (π : list (list var)) : Prop :=
  is_partition (vars φ) Δ π /\ 2 <= length π /\
  exists ψs, are_components Δ (value φ) π ψs /\
             Forall2 (fun B ψ => ~ decomposable (B ++ Δ) Δ ψ) π ψs.

Lemma finest_is_some_choice φ Δ π :
  finest (vars φ) Δ (value φ) π -> 2 <= length π -> finest_for_some_choice φ Δ π.
Proof. intros [Hπ [[Hlength _]|(_ & [ψs Hψs] & Hall)]] Htwo; [lia|]. split; eauto. Qed.

(** Where d is false, χ makes φ false, and so ψ is free to tie a to b. *)
Lemma coarser_choice φ (ψ χ : function) :
  (forall x, In x (vars φ) <-> In x [a; b; c; d]) ->
  over [a; b; d] ψ -> over [c; d] χ -> (forall p, value φ p = ψ p && χ p) ->
  (forall p, p d = false -> ψ p = p a || p b) -> finest_for_some_choice φ [d] [[a; b]; [c]].
Proof.
  intros Hvars Hψ Hχ Hφ Hties. split; [|split; [easy|]].
  - split; [now intros [|[|[]]]|]. split; [repeat constructor; now apply mem_not_In|].
    intros x. rewrite Hvars. simpl. intuition (subst; discriminate).
  - exists [ψ; χ]. repeat constructor; auto.
    { intros p. simpl. now rewrite andb_true_r. }
    all: intros (U & x & y & HU & HS & HxU & HxΔ & Hy & HyU & HyΔ)%decomposable_split;
      pose proof (HU x HxU) as Hx; simpl in Hx, Hy, HxΔ, HyΔ.
    + specialize (HS (fun z => mem z [y]) (fun z => mem z [x])).
      apply mem_In in HxU. apply mem_not_In in HyU.
      assert (x = a /\ y = b \/ x = b /\ y = a) as [[-> ->]|[-> ->]]
        by (clear HS; intuition congruence);
        rewrite !Hties in HS by (unfold mix; now destruct (mem d U));
        unfold mix in HS; rewrite HxU, HyU in HS; discriminate HS; try easy; now intros z [<-|[]].
    + intuition congruence.
Qed.

(** The smallest counterexample. The first component is abd ∨ a¬d ∨ b¬d, and the second is cd. *)
Theorem erratum_13 :
  let φ := [[a; b; c; d]] in
  finest_for_some_choice φ [d] [[a]; [b]; [c]] /\ finest_for_some_choice φ [d] [[a; b]; [c]].
Proof.
  intros φ. split.
  { apply finest_is_some_choice; [exact (blocks_finest φ [d] eq_refl) | simpl; lia]. }
  apply (coarser_choice _ (fun p => if p d then p a && p b else p a || p b) (fun p => p c && p d)).
  - easy.
  - intros p q Hpq. rewrite !Hpq; simpl; auto.
  - intros p q Hpq. rewrite !Hpq; simpl; auto.
  - intros p. simpl. now destruct (p a), (p b), (p c), (p d).
  - now intros p ->.
Qed.
