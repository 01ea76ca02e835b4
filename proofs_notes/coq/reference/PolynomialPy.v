(** * polynomial.py

    Each operation returns what its namesake in Polynomial.v does. In each lemma, [s] bounds the
    size of the arguments. *)

From Coq Require Import List Bool Arith NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Reference.
From DeltaDNF Require Import Spec Splits Polynomial Derivative.
From DeltaDNF Require Import SetFacts Sizes Rules Sums Covers DnfPy.
Import ListNotations.
Local Open Scope N_scope.

Notation Poly := polynomial'Polynomial''make.

(** The result is the polynomial [F], whose size is at most [s]. *)
Definition is_polynomial `{World} (F : polynomial) (s : N) (result : polynomial'Polynomial)
    : Prop :=
  exists G, result = Poly G /\ members G = F /\ size G <= s.

(** The slices of [derivative], for the positions after the prefix [before]. *)
Lemma slices_less_one (x : var) m : forall before,
  flat_map (fun '(i, y) => if same y x
                           then [firstn i (before ++ m) ++ skipn (i + 1) (before ++ m)] else [])
           (combine (seq (length before) (length m)) m) =
  map (app before) (less_one x m).
Proof.
  induction m as [|y m IH]; intros before; [easy|]. cbn [length seq combine flat_map less_one].
  rewrite map_app. f_equal.
  - destruct (sameP y x), (Pos.eqb_spec x y); try congruence; [|easy].
    rewrite firstn_app, skipn_app, firstn_all, Nat.sub_diag, skipn_all2 by lia.
    replace (length before + 1 - length before)%nat with 1%nat by lia. simpl. now rewrite app_nil_r.
  - specialize (IH (before ++ [y])). rewrite <- app_assoc, last_length in IH. cbn [app] in IH.
    rewrite IH, map_map. apply map_ext. intros n. now rewrite <- app_assoc.
Qed.

Section Polynomials.
  Context {world : World}.
  Implicit Types (F G : frozenset (list var)) (x : var).

  Lemma sum_spec s {C T} `{!Iterable T var, !Iterable C T, Sized T} (c : C) :
    size (contents c) <= s -> vacant c <= s ->
    (forall t : T, vacant t + size (contents t) <= size t) ->
    returns (polynomial'Polynomial'sum c) (40 * s ^ 2)
      (is_polynomial (sum (map contents (contents c))) s).
  Proof.
    intros Hc Hvacant Hmember. pose proof (bound_positive _ _ Hc) as Hs.
    unfold polynomial'Polynomial'sum.
    use (generate_by_size c (fun t => [sort (contents t)]) (5 * s ^ 1)).
    { intros t Ht. specialize (Hmember t). assert (size (contents t) <= size t) by lia.
      assert (vacant t <= size t) by lia. use tuple_spec; [easy|]. intros ? <-. finish_yield. }
    intros [l] Pl. unfold yields in Pl. rewrite flat_map_one, <- map_map in Pl. tidy.
    assert (Hl : size l <= s).
    { rewrite (size_permutation _ _ Pl), map_map, size_map; [easy|].
      intros t. rewrite size_sort, <- Hmember. lia. }
    use (generate_by_size (Counter l) (fun m => if odd_in l m then [m] else []) (20 * s ^ 1)).
    { intros m Hm. steps. fold (odd_in l m). set (n := length (filter (same m) l)).
      assert (N.of_nat n <= s) by (rewrite <- Hl, <- count_size; apply count_filter).
      assert (N.of_nat (n mod 2) <= 1) by (pose proof (Nat.mod_upper_bound n 2); lia).
      destruct (odd_in l m); finish_yield. }
    intros [k] Pk. unfold yields in Pk. rewrite (flat_map_some _ (fun m => m)), map_id in Pk. tidy.
    finish. exists (set_of k). split; [easy|]. split; [now apply (members_sum _ l)|].
    now rewrite size_set_of, (size_permutation _ _ Pk), size_filter, size_members, size_set_of.
  Qed.

  (** The sum of what a generator yields. *)
  Lemma sum_yielded_spec s (ms : list (list var)) (generator : iterator (list var)) :
    yields ms generator -> size ms <= s ->
    returns (polynomial'Polynomial'sum generator) (40 * s ^ 2) (is_polynomial (sum ms) s).
  Proof.
    intros P Hms.
    eapply returns_weaken; [apply (sum_spec s generator); [|apply N.le_0_l | easy] | easy|].
    - tidy. now rewrite (size_permutation _ _ P).
    - intros result. rewrite (map_ext _ (fun m => m)), map_id by easy.
      tidy. now rewrite (sum_permutation _ _ P).
  Qed.

  Lemma ONE_spec : returns polynomial'ONE 160 (is_polynomial [[]] 2).
  Proof.
    unfold polynomial'ONE. use (sum_spec 2 (H := with_room)); [easy..|].
    intros one Hone. now finish_linear.
  Qed.

  Lemma ZERO_spec : returns polynomial'ZERO 2 (eq (Poly ∅)).
  Proof. unfold polynomial'ZERO. now finish_linear. Qed.

  Lemma P_spec s (φ : sets) :
    size φ <= s -> returns (polynomial'P (DNF φ)) (40 * s ^ 2) (is_polynomial (sum (lists φ)) s).
  Proof.
    intros Hφ. unfold polynomial'P. use (sum_spec s φ); [apply N.le_0_l | easy|].
    intros F HF. now finish_linear.
  Qed.

  Lemma variables_spec s F :
    size F <= s ->
    returns (polynomial'Polynomial'variables (Poly F)) (10 * s ^ 2)
      (eq (set_of (vars (members F)))).
  Proof.
    intros HF. pose proof (bound_positive _ _ HF) as Hs. unfold polynomial'Polynomial'variables.
    use (generate_spec F (fun m => m) (3 * s ^ 1)).
    { intros m Hm. use (generate_spec m (fun x => [x]) 0).
      { intros x _. now finish_linear; unfold yields. }
      intros xs Hxs. finish. now rewrite flat_map_one, map_id in Hxs. }
    intros [l] P. unfold yields in P. rewrite flat_map_concat_map, map_id in P. tidy.
    assert (size l <= s) by now rewrite (size_permutation _ _ P), size_concat.
    finish. now rewrite (set_of_permutation _ _ P).
  Qed.

  Lemma at_0_spec s F x :
    size F <= s -> size x <= s ->
    returns (polynomial'Polynomial'at (Poly F) (x, 0%nat)) (50 * s ^ 3)
      (is_polynomial (at_0 (members F) x) s).
  Proof.
    intros HF Hx. pose proof (bound_positive _ _ HF) as Hs. unfold polynomial'Polynomial'at.
    steps. change (same 0%nat 0%nat) with true.
    use (generate_spec F (fun m => if negb (mem x m) then [m] else []) (2 * s ^ 2)).
    { intros m Hm. steps. rewrite has_mem. destruct (negb _); finish_yield. }
    intros kept P. rewrite (flat_map_some _ (fun m => m)), map_id in P.
    use (sum_yielded_spec s); [now rewrite size_filter|]. intros result Hresult. now finish.
  Qed.

  Lemma at_1_spec s F x :
    size F <= s -> size x <= s ->
    returns (polynomial'Polynomial'at (Poly F) (x, 1%nat)) (60 * s ^ 4)
      (is_polynomial (at_1 (members F) x) s).
  Proof.
    intros HF Hx. pose proof (bound_positive _ _ HF) as Hs. unfold polynomial'Polynomial'at.
    steps. change (same 1%nat 0%nat) with false.
    use (generate_spec F (fun m => [without m [x]]) (10 * s ^ 3)).
    { intros m Hm. use (generate_filter m (fun y => negb (mem y [x])) (2 * s ^ 2)); [easy | |].
      { intros y Hy. steps. rewrite <- has_mem. cbn [has existsb].
        destruct (same y x); now finish. }
      intros ? <-. use tuple_spec; [easy|]. intros ? <-. finish_yield. }
    intros rests P. rewrite flat_map_one in P.
    use (sum_yielded_spec s); [unfold without; now rewrite size_filtered|].
    intros result Hresult. now finish.
  Qed.

  Lemma project_spec s F (V : frozenset var) :
    size F <= s -> size V <= s -> normal (members F) ->
    returns (polynomial'Polynomial'project (Poly F) V) (20 * s ^ 4)
      (is_polynomial (restrict (members F) (members V)) s).
  Proof.
    intros HF HV Hnormal. pose proof (bound_positive _ _ HF) as Hs.
    unfold polynomial'Polynomial'project.
    use (generate_spec F (fun m => [filter (fun x => mem x (members V)) m]) (10 * s ^ 3)).
    { intros m Hm. use (generate_filter m (fun x => mem x (members V)) (2 * s ^ 2)); [easy | |].
      { intros x Hx. steps. rewrite has_mem. destruct (mem x _); now finish. }
      intros ? <-. use tuple_spec; [easy|]. intros ? <-. finish_yield. }
    intros [l] P. unfold yields in P. rewrite flat_map_one in P. tidy.
    assert (size l <= s) by now rewrite (size_permutation _ _ P), size_filtered.
    finish. exists (set_of l). rewrite size_set_of. auto using members_restrict.
  Qed.

  Lemma derivative_spec s F x :
    size F <= s -> size x <= s -> quadratic (members F) ->
    returns (polynomial'Polynomial'derivative (Poly F) x) (200 * s ^ 2)
      (is_polynomial (derivative (members F) x) (2 * s)).
  Proof.
    intros HF Hx Hquadratic. pose proof (bound_positive _ _ HF) as Hs.
    unfold polynomial'Polynomial'derivative.
    use (generate_by_size F (less_one x) (30 * s ^ 1)).
    { intros m Hm. use enumerate_spec. intros ? <-.
      set (slices := fun '(i, y) => if same y x then [firstn i m ++ skipn (i + 1) m] else []).
      set (positions := combine _ m).
      (* A position pays for its slices, and its variable for the comparison. *)
      use (generate_summed (Iterator positions) slices (fun '(_, y) => size y * (15 * s ^ 1))).
      { intros [i y] Hposition. tidy.
        assert (N.of_nat i <= count m).
        { apply in_combine_l, in_seq in Hposition. unfold count. lia. }
        steps. cbn [slices]. destruct (same y x); finish_yield. }
      intros copies Hcopies.
      assert (count positions <= size m).
      { rewrite <- count_size. unfold count, positions. rewrite combine_length. lia. }
      assert (total (fun '(_, y) => size y * (15 * s ^ 1)) positions <= size m * (15 * s ^ 1)).
      { unfold positions. clear. generalize 0%nat.
        induction m as [|y m IH]; intros i; [apply N.le_0_l|].
        cbn [length seq combine]. rewrite total_cons, size_cons, IH. lia. }
      assert (Hslices : flat_map slices positions = less_one x m).
      { etransitivity; [apply (slices_less_one x m []) | apply map_id]. }
      finish_linear; [|now rewrite <- Hslices].
      pose proof (count_size m). pose proof (size_positive m). rewrite N.pow_1_r in *. nia. }
    intros copies P. use (sum_yielded_spec (2 * s)).
    { rewrite (size_D x (members F)), size_members by easy. lia. }
    intros result Hresult. now finish.
  Qed.

  Lemma mul_spec s F G :
    size F <= s -> size G <= 2 * s ->
    returns (polynomial'Polynomial'__mul__ (Poly F) (Poly G)) (200 * s ^ 4)
      (is_polynomial (product (members F) (members G)) (2 * s ^ 2)).
  Proof.
    intros HF HG. pose proof (bound_positive _ _ HF) as Hs. unfold polynomial'Polynomial'__mul__.
    use (generate_spec F (fun m => map (app m) (members G)) (15 * s ^ 2)).
    { intros m Hm. use (generate_spec G (fun n => [m ++ n]) (4 * s ^ 1)).
      { intros n Hn. finish_yield. }
      intros row Hrow. finish. now rewrite flat_map_one in Hrow. }
    intros products P. use (sum_yielded_spec (2 * s ^ 2)).
    { rewrite (size_times (members F) (members G)). polynomial. }
    intros result Hresult. now finish.
  Qed.
End Polynomials.
