(** * oracle.py: the functions that call the solver *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins PlainOracle.
From DeltaDNF Require Import Spec Splits SetFacts Rules Covers Outcomes Merging QueryPy.
Import ListNotations.

Notation sound := (sound oracle'Clause'positive oracle'Clause'negative).
Notation always_right := (always_right oracle'Clause'positive oracle'Clause'negative).

Section Code.
  Context {world : World} (V : frozenset var) (φ : sets) (Δ : frozenset var).
  Context (solve : @solver oracle'Clause) (good : Prop) (Hright : good -> always_right solve).
  Notation asks := (asks good solve).
  Notation f := (value (lists φ)).
  Notation is_finest π := (finest (members V) (members Δ) f (lists π)).

  (** ** counterexamples *)

  Lemma solver_ends clauses :
    ends good (solve clauses) (fun models =>
      (sound solve -> members models = [] -> ~ satisfiable clauses) /\
      (good -> length (members models) <= 1 /\
               forall model, model ∈ models -> satisfies (has (members model)) clauses)).
  Proof.
    intros start. destruct (solve clauses start) as [models finish| |] eqn:Hrun.
    2, 3: intros Hgood; destruct (Hright Hgood clauses start) as (? & ? & ? & _); congruence.
    split; [intros Hsound; exact (Hsound _ _ _ _ Hrun)|]. intros Hgood.
    destruct (Hright Hgood clauses start) as (same & ? & Hsame & Hmodels).
    replace same with models in Hmodels by congruence.
    destruct (members models) as [|model [|]]; [now split; [apply le_0_n|] | | easy].
    split; [easy | now intros ? [<-|[]]].
  Qed.

  Definition point_in (model : sets) : frozenset var :=
    set_of (filter (fun x => has (members model) (set_of [x])) (members V)).

  Lemma right_model_passes π model :
    incl (vars (lists φ)) (members V) -> satisfies (has (members model)) (query φ Δ π) ->
    counterexample φ Δ π (point_of (point_in model)).
  Proof.
    intros HV Hmodel%model_is_counterexample. revert Hmodel.
    apply (counterexample_over _ _ _ _ _ _ HV).
    intros x Hx. apply eq_true_iff_eq. unfold point_in.
    rewrite point_of_true, in_set_of, filter_In. tauto.
  Qed.

  Record are_counterexamples (π points : sets) : Prop := {
    points_are_real T : T ∈ points -> counterexample φ Δ π (point_of T);
    no_point_splits : sound solve -> members points = [] -> is_conjunction f (projections φ Δ π);
    points_are_few : good -> length (members points) <= 1
  }.

  Lemma counterexamples_asks π :
    (good -> incl (vars (lists φ)) (members V)) ->
    asks 1 (fun other => oracle'counterexamples (Formula V φ) Δ π other) (are_counterexamples π).
  Proof.
    intros HV. unfold oracle'counterexamples. through query_ends. intros clauses Hclauses.
    eapply asks_before; [apply asks_once, solver_ends|]. intros models [Hsound Hmodels].
    through (for_each_ends _ models
               (fun done points =>
                  (forall T, T ∈ current points <-> In T (map point_in done)) /\
                  forall T, T ∈ current points -> counterexample φ Δ π (point_of T))).
    { easy. }
    { intros done model points Hmodel [Hpoints Hreal].
      assert (Hpasses : good -> counterexample φ Δ π (point_of (point_in model))).
      { intros Hgood. apply right_model_passes; [auto|].
        now apply (satisfies_permutation _ _ _ Hclauses), Hmodels. }
      rewrite counterexample_iff in Hpasses. setoid_rewrite <- is_true_value in Hpasses.
      through (filter_ends _ V (fun x => has (members model) (set_of [x]))).
      { intros x. walk. rewrite set_of_members. destruct (has _ _); arrive_yielding. }
      intros names P. walk. rewrite (set_of_permutation _ _ P). fold (point_in model).

      (* The two checks of the model. *)
      through is_true_ends. intros ? <-. cbn [oracle'Formula'terms].
      destruct (is_true φ (point_in model)) eqn:Hfalse.
      { apply ends_raise. now intros []%Hpasses. }
      through (map_ends _ π (fun B => is_true (projection φ (B ∪ Δ)) (point_in model))).
      { intros B. through projection_ends. intros ? <-. through is_true_ends. intros ? <-.
        arrive_yielding. }
      intros tests Htests. walk. rewrite (all_yielded _ _ _ Htests).
      destruct (forallb _ (members π)) eqn:Htrue; cbn [negb].
      2: { apply ends_raise. intros [_ Hall]%Hpasses. apply forallb_forall in Hall. congruence. }

      arrive. split; intros T; autorewrite with sets.
      - rewrite map_app, in_app_iff, Hpoints. simpl. intuition.
      - intros [HT| ->]; [auto|]. apply counterexample_iff. setoid_rewrite <- is_true_value.
        now rewrite forallb_forall in Htrue. }
    intros points (done & P & Hpoints & Hreal). arrive. rewrite set_of_members.
    setoid_rewrite P in Hpoints. split; [easy | |].
    - intros Hsolve Hnone. apply no_counterexample. rewrite <- (query_satisfiable _ _ _ _ Hclauses).
      apply (Hsound Hsolve). rewrite Hnone in Hpoints.
      destruct (members models) as [|model rest]; [easy|].
      destruct (proj2 (Hpoints (point_in model))). now left.
    - intros [Hfew _]%Hmodels. rewrite <- Hfew, <- (map_length point_in (members models)).
      apply NoDup_incl_length; [apply members_NoDup | intros T; apply Hpoints].
  Qed.

  (** ** finest_partition *)

  Notation n := (length (members (V ∖ Δ))).
  Context (Hvalid : good -> valid_question V φ Δ) (Hfuel : good -> n <= fuel).

  Lemma terms_within :
    forallb (fun t => is_subset t V) (members φ) = true <-> incl (vars (lists φ)) (members V).
  Proof.
    rewrite forallb_forall. unfold incl. setoid_rewrite in_vars_lists.
    setoid_rewrite <- (fun t => reflect_iff _ _ (subsetP t V)).
    split; [intros Hall x (t & Ht & Hx); now apply (Hall t) | intros Hall t Ht x Hx; eauto].
  Qed.

  Lemma finest_partition_asks :
    asks n (fun other => oracle'finest_partition (Formula V φ) Δ other)
      (fun π => valid_question V φ Δ /\ (sound solve -> is_finest π)).
  Proof.
    unfold oracle'finest_partition. walk. cbn [oracle'Formula'variables oracle'Formula'terms].
    destruct (subsetP Δ V) as [HΔ|HΔ]; cbn [negb].
    2: { apply asks_nothing, ends_raise. now intros []%Hvalid. }
    through (map_ends _ φ (fun t => is_subset t V)); [intros t; arrive_yielding|].
    intros tests P. walk. rewrite (all_yielded _ _ _ P).
    destruct (forallb _ (members φ)) eqn:HV; cbn [negb].
    2: { apply asks_nothing, ends_raise. intros [Hall%terms_within _]%Hvalid. congruence. }
    assert (Hquestion : valid_question V φ Δ) by now apply terms_within in HV.

    through (map_ends _ (V ∖ Δ) (fun x => set_of [x])); [intros x; arrive_yielding|].
    intros blocks Hblocks. walk. rewrite (set_of_permutation _ _ Hblocks).
    fold (singletons (V ∖ Δ)).
    pose proof (singletons_forced V φ Δ) as Hstart. pose proof (singletons_length (V ∖ Δ)) as Hn.
    unfold frozenset_truth at 1. destruct (members (singletons _)) eqn:Hsome; cbn [negb].
    { apply asks_nothing, ends_ret. auto using forced_finest. }

    eapply asks_before; [|intros π Hπ; apply ends_ret, Hπ].
    apply (while_asks _ _ (fun π => forced V φ Δ π /\ members π <> [])
             (fun π => length (members π)));
      [|now rewrite Hsome | rewrite Hsome; simpl in *; lia | easy].
    intros π [Hπ Hne]. eapply asks_before; [apply counterexamples_asks; intros _; apply Hquestion|].
    intros points [Hreal Hsplits Hfew]. walk. unfold frozenset_truth, unpack_one. tidy.
    destruct (members points) as [|T0 [|]]; cbn [negb].
    - arrive. auto using forced_finest.
    - specialize (Hreal T0 (in_eq _ _)).
      through prime_clause_ends; [rewrite is_true_value; apply Hreal|].
      intros ? (T & -> & HT & Hmax).
      through merged_ends. intros ? <-. arrive.
      destruct (merging_advances V φ Δ Hquestion π T0 T) as [Hnext Hless]; try easy.
      split; [|easy]. split; [easy|]. intros Hnone. now rewrite Hnone in Hless.
    - intros _ Hgood%Hfew. simpl in Hgood. lia.
  Qed.

  (** ** judge *)

  Record is_judgement (claimed : sets) (j : oracle'Judgement) : Prop := {
    judged_claim : oracle'Judgement'claimed j = claimed;
    judged_question : valid_question V φ Δ;
    judged_finest : sound solve -> is_finest (oracle'Judgement'finest j);
    judged_points :
      claimed = oracle'Judgement'finest j /\ oracle'Judgement'points j = ∅ \/
      are_counterexamples claimed (oracle'Judgement'points j)
  }.

  Lemma judge_asks claimed :
    asks (n + 1) (fun other => oracle'judge (Formula V φ) Δ claimed other) (is_judgement claimed).
  Proof.
    unfold oracle'judge. eapply asks_bind; [apply finest_partition_asks|].
    intros π [Hquestion Hπ]. walk. destruct (sameP claimed π) as [->|_].
    { apply asks_nothing. arrive. split; auto. }
    eapply asks_before; [apply counterexamples_asks; intros _; apply Hquestion|].
    intros points Hpoints. arrive. split; auto.
  Qed.
End Code.

(** ** The statements

    Each walk is used twice: with no promise that it has a result, and with that promise. *)

Theorem counterexamples_correct :
  finds_counterexamples oracle'Clause'positive oracle'Clause'negative
    (fun world V φ => oracle'counterexamples (Formula V φ)).
Proof.
  intros world V φ Δ π solve.
  destruct (counterexamples_asks V φ Δ solve False ltac:(easy) π ltac:(easy)) as [Hany Hcalls].
  split; [|split; [|easy]].
  - intros Hsound. apply (ends_if_returns False), (ends_weaken _ _ _ _ Hany).
    intros points []. auto.
  - intros Hright HV. apply (ends_gives True); [|easy].
    eapply ends_weaken; [now apply (counterexamples_asks V φ Δ solve True)|].
    intros points []. auto.
Qed.

Theorem finest_partition_correct :
  finds_the_finest oracle'Clause'positive oracle'Clause'negative
    (fun world V φ => oracle'finest_partition (Formula V φ)).
Proof.
  intros world V φ Δ solve.
  destruct (finest_partition_asks V φ Δ solve False) as [Hany Hcalls]; try easy.
  split; [|split; [|easy]].
  - intros Hsound. apply (ends_if_returns False), (ends_weaken _ _ _ _ Hany). tauto.
  - intros Hright Hvalid Hfuel. apply (ends_gives True); [|easy].
    eapply ends_weaken; [now apply (finest_partition_asks V φ Δ solve True) | easy].
Qed.

Definition verdict `{World} V φ Δ claimed solve : M (bool * sets * sets) :=
  let* j := oracle'judge (Formula V φ) Δ claimed solve in
  let* confirmed := get "is_confirmed" j in
  ret (confirmed, oracle'Judgement'finest j, oracle'Judgement'points j).

Lemma verdict_asks `{World} V φ Δ claimed solve (good : Prop) :
  (good -> always_right solve) -> (good -> valid_question V φ Δ) ->
  (good -> length (members (V ∖ Δ)) <= fuel) ->
  asks good solve (length (members (V ∖ Δ)) + 1) (verdict V φ Δ claimed)
    (fun '(confirmed, π, points) =>
       confirmed = same claimed π /\
       is_judgement V φ Δ solve good claimed (oracle'Judgement''make claimed π points)).
Proof.
  intros Hright Hvalid Hfuel. unfold verdict. eapply asks_before; [now apply judge_asks|].
  intros [c π points] Hj. pose proof (judged_claim _ _ _ _ _ _ _ Hj) as Hc. simpl in Hc. subst c.
  now intros start.
Qed.

Theorem judge_correct : judges oracle'Clause'positive oracle'Clause'negative (@verdict).
Proof.
  intros world V φ Δ claimed solve.
  destruct (verdict_asks V φ Δ claimed solve False) as [Hany Hcalls]; try easy.
  split; [|split; [|easy]].
  - intros Hsound. apply (ends_if_returns False), (ends_weaken _ _ _ _ Hany).
    intros [[confirmed π] points] [-> [_ Hvalid Hπ Hpoints]]. simpl in Hπ, Hpoints.
    specialize (Hπ Hsound). do 2 (split; [easy|]). split; [|split].
    + rewrite <- (reflect_iff _ _ (sameP claimed π)).
      split; [now intros -> | eauto using finest_is_one_set].
    + destruct Hpoints as [[_ ->]|[Hreal _ _]]; easy.
    + destruct (sameP claimed π) as [|Hne]; [easy|].
      destruct Hpoints as [[]|[_ Hsplits _]]; [easy|]. eauto using coarser_or_finest.
  - intros Hright Hvalid Hfuel. apply (ends_gives True); [|easy].
    eapply ends_weaken; [now apply (verdict_asks V φ Δ claimed solve True) | easy].
Qed.
