(** * oracle.py: the query, and the functions that call no solver *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins PlainOracle.
From DeltaDNF Require Import Spec Splits SetFacts Rules Covers Outcomes Merging.
Import ListNotations.

Notation Formula := oracle'Formula''make.
Notation Clause := oracle'Clause''make.
Notation satisfies := (satisfies oracle'Clause'positive oracle'Clause'negative).
Notation satisfiable := (satisfiable oracle'Clause'positive oracle'Clause'negative).

(** ** The clauses *)

Definition term_is_false (t : frozenset var) := Clause ∅ (singletons t).
Definition part_needs (part : frozenset var) (x : var) :=
  Clause (set_of [set_of [x]]) (set_of [part]).

Definition projection_is_true (parts : sets) : list oracle'Clause :=
  if has (members parts) ∅ then []
  else Clause parts ∅ ::
       flat_map (fun part => map (part_needs part) (members part)) (members parts).

Definition query (φ : sets) (Δ : frozenset var) (π : sets) : list oracle'Clause :=
  map term_is_false (members φ) ++
  flat_map (fun B => projection_is_true (projection φ (B ∪ Δ))) (members π).

Lemma satisfies_permutation a l k : Permutation l k -> satisfies a l <-> satisfies a k.
Proof. intros P. unfold Spec.satisfies. now setoid_rewrite P. Qed.

Lemma model_is_counterexample φ Δ π a :
  satisfies a (query φ Δ π) -> counterexample φ Δ π (fun x => a (set_of [x])).
Proof.
  intros Ha. apply counterexample_iff. split.
  - apply not_true_is_false. intros (t & Ht & Htrue)%value_lists.
    destruct (Ha (term_is_false t)) as [(v & [] & _)|(? & (x & <- & Hx)%in_singletons & Hfalse)].
    + apply in_or_app. auto using in_map.
    + now rewrite Htrue in Hfalse.
  - intros B HB. set (parts := projection φ (B ∪ Δ)). apply value_lists.
    assert (Hparts : satisfies a (projection_is_true parts)).
    { intros c Hc. apply Ha, in_or_app. right. apply in_flat_map. eauto. }
    unfold projection_is_true in Hparts. destruct (hasP (members parts) ∅); [now exists ∅|].
    destruct (Hparts _ (in_eq _ _)) as [(part & Hpart & Htrue)|(v & [] & _)].
    exists part. split; [easy|]. intros x Hx.
    destruct (Hparts (part_needs part x)) as [(? & [<-|[]] & Hv)|(? & [<-|[]] & Hv)].
    + right. apply in_flat_map. eauto using in_map.
    + easy.
    + congruence.
Qed.

Lemma counterexample_is_model φ Δ π p :
  counterexample φ Δ π p -> satisfies (fun v => forallb p (members v)) (query φ Δ π).
Proof.
  intros [Hfalse Htrue]%counterexample_iff c.
  intros [(t & <- & Ht)%in_map_iff|(B & HB%Htrue & Hc)%in_flat_map]%in_app_or.
  - right. destruct (find (fun x => negb (p x)) (members t)) as [x|] eqn:Hfind.
    + apply find_some in Hfind as [Hx Hp%negb_true_iff]. exists (set_of [x]).
      split; [apply in_singletons; eauto | simpl; now rewrite Hp].
    + apply not_true_iff_false in Hfalse. destruct Hfalse. apply value_lists. exists t.
      split; [easy|]. now intros x Hx%(find_none _ _ Hfind)%negb_false_iff.
  - unfold projection_is_true in Hc. destruct (has _ ∅); [easy|].
    destruct Hc as [<-|(part & _ & (x & <- & Hx)%in_map_iff)%in_flat_map].
    + left. apply value_lists in HB as (part & Hpart & Hp). exists part.
      now rewrite forallb_forall.
    + destruct (forallb p (members part)) eqn:Hpart; [left | right; exists part; simpl; auto].
      exists (set_of [x]). rewrite forallb_forall in Hpart. simpl. rewrite Hpart; auto.
Qed.

Lemma query_satisfiable φ Δ π clauses :
  Permutation clauses (query φ Δ π) -> satisfiable clauses <-> exists p, counterexample φ Δ π p.
Proof.
  intros P. unfold Spec.satisfiable. setoid_rewrite (satisfies_permutation _ _ _ P).
  split; intros [a Ha]; eauto using model_is_counterexample, counterexample_is_model.
Qed.

(** ** The code *)

Section Code.
  Context {world : World} (good : Prop).
  Notation ends := (ends good).

  Lemma is_true_ends φ T : ends (oracle'is_true φ T) (eq (is_true φ T)).
  Proof.
    unfold oracle'is_true. through (map_ends _ φ (fun t => is_subset t T)).
    { intros t. arrive_yielding. }
    intros tests P. arrive. now rewrite (any_yielded _ _ _ P).
  Qed.

  Lemma projection_ends V φ U : ends (oracle'projection (Formula V φ) U) (eq (projection φ U)).
  Proof.
    unfold oracle'projection. through (map_ends _ φ (fun t => t ∩ U)).
    { intros t. arrive_yielding. }
    intros parts P. arrive. now rewrite (set_of_permutation _ _ P).
  Qed.

  Lemma merged_ends π C : ends (oracle'merged π C) (eq (merged π C)).
  Proof.
    unfold oracle'merged.
    through (filter_ends _ π (fun B => existsb (has (members C)) (members B))).
    { intros B. walk.
      replace (frozenset_truth (B ∩ C)) with (existsb (has (members C)) (members B)).
      - destruct (existsb _ _); arrive_yielding.
      - apply eq_true_iff_eq. rewrite existsb_exists, <- (reflect_iff _ _ (truthP _)).
        setoid_rewrite in_intersection. now setoid_rewrite has_In. }
    intros blocks P. walk. rewrite (set_of_permutation _ _ P). fold (met π C).
    through (generate_ends _ (met π C) members).
    { intros B. through (map_ends _ B (fun x => x)); [intros x; arrive_yielding|].
      intros names Hnames. arrive. now rewrite map_id in Hnames. }
    intros names Hnames. arrive. now rewrite (set_of_permutation _ _ Hnames), flat_map_concat_map.
  Qed.

  Lemma prime_clause_ends V φ T0 :
    is_true φ T0 = false ->
    ends (oracle'prime_clause_outside (Formula V φ) T0)
      (fun C => exists T, C = V ∖ T /\ T0 ⊆ T /\ maximal_false V φ T).
  Proof.
    intros Hfalse. unfold oracle'prime_clause_outside.
    through (for_each_ends _ _
               (fun done T => T0 ⊆ T /\ is_true φ T = false /\
                              forall x, In x done -> x ∈ T \/ is_true φ (T ∪ set_of [x]) = true)).
    { easy. }
    { intros done x T _ (HT & Hstill & Hdone). through is_true_ends. intros ? <-.
      cbn [oracle'Formula'terms]. destruct (is_true φ (T ∪ set_of [x])) eqn:Hx; cbn [negb]; arrive.
      - do 2 (split; [easy|]). intros y [Hy|[<-|[]]]%in_app_or; auto.
      - split; [intros y Hy; apply in_union; auto|]. split; [easy|].
        intros y [[Hy|Hy]%Hdone|[<-|[]]]%in_app_or; autorewrite with sets; auto.
        right. rewrite is_true_value in *. revert Hy. apply Terms.value_monotone.
        intros z. rewrite !point_of_true. autorewrite with sets. tauto. }
    intros T (done & P & HT & Hstill & Hdone). arrive. exists T. repeat split; auto.
    intros x HxV HxT. destruct (Hdone x); [|easy..]. rewrite P, in_sort, in_minus. auto.
  Qed.

  (** A loop that appends the clauses [g a] for each member [a]. *)
  Lemma appending_ends {A} `{Ordered A} (s : frozenset A) (g : A -> list oracle'Clause)
      before body :
    (forall a state,
       ends (body a state) (fun next => Permutation (current next) (current state ++ g a))) ->
    ends (for_each s before body)
      (fun last => Permutation (current last) (current before ++ flat_map g (members s))).
  Proof.
    intros Hbody. eapply ends_weaken.
    - apply (for_each_ends _ s
               (fun done state => Permutation (current state) (current before ++ flat_map g done))).
      + now rewrite app_nil_r.
      + intros done a state _ Hstate. apply (ends_weaken _ _ _ _ (Hbody a state)). intros next ->.
        rewrite Hstate, flat_map_app. simpl. now rewrite app_nil_r, app_assoc.
    - intros last (l & P & ->). now rewrite P.
  Qed.

  Lemma query_ends V φ Δ π :
    ends (oracle'query (Formula V φ) Δ π) (fun clauses => Permutation clauses (query φ Δ π)).
  Proof.
    unfold oracle'query. through (appending_ends φ (fun t => [term_is_false t])).
    { intros t clauses. through (map_ends _ t (fun x => set_of [x])); [intros x; arrive_yielding|].
      intros names P. arrive. now rewrite (set_of_permutation _ _ P). }
    intros first Hfirst. rewrite flat_map_one in Hfirst.
    through (appending_ends π (fun B => projection_is_true (projection φ (B ∪ Δ)))).
    { intros B clauses. through projection_ends. intros ? <-. set (parts := projection _ _).
      unfold projection_is_true. walk. destruct (has (members parts) ∅); cbn [negb].
      { arrive. now rewrite app_nil_r. }
      through (appending_ends parts (fun part => map (part_needs part) (members part))).
      { intros part earlier. through (appending_ends part (fun x => [part_needs part x])).
        - intros x latest. arrive. now rewrite !set_of_members.
        - intros later Hlater. arrive. now rewrite <- flat_map_one. }
      intros later Hlater. arrive. now rewrite Hlater, <- app_assoc. }
    intros all Hall. through iterate_ends. intros clauses P. arrive. now rewrite P, Hall, Hfirst.
  Qed.
End Code.

Theorem query_correct :
  is_the_right_query oracle'Clause'positive oracle'Clause'negative
    (fun world V φ => oracle'query (Formula V φ)).
Proof.
  intros world V φ Δ π. apply (ends_gives True); [|easy].
  apply (ends_weaken _ _ _ _ (query_ends _ V φ Δ π)), query_satisfiable.
Qed.
