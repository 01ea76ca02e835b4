(** * The translated plain oracle, run

    These runs show that the theorems about it are not vacuous: it gives each kind of verdict, it
    needs a sound solver, and it can make as many calls as its bound allows. *)

From Coq Require Import List NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine PlainOracle Spec Examples BruteForce OraclePy.
Import ListNotations Letters.

#[local] Instance in_order : World := {
  shuffle _ _ l := l;
  shuffle_permutes _ _ l := Permutation_refl l;
  characters _ := 1%N;
  fuel := 2
}.

Definition honest : solver := brute_force oracle'Clause'positive oracle'Clause'negative.

(** Whether the claim is confirmed, the finest partition, and the points, for Δ = ∅. *)
Definition run (φ claimed : list (list var)) (solve : solver) :=
  let as_sets l := set_of (map set_of l) in
  let* (confirmed, π, points) :=
    verdict (set_of (vars φ)) (as_sets φ) (set_of []) (as_sets claimed) solve in
  ret (confirmed, lists π, lists points).

Example a_and_b_splits : exists steps,
  run [[a; b]] [[a]; [b]] honest 0%N = Returns (true, [[a]; [b]], []) steps.
Proof. eexists. now vm_compute. Qed.

Example a_coarse_claim_gets_the_finest : exists steps,
  run [[a; b]] [[a; b]] honest 0%N = Returns (false, [[a]; [b]], []) steps.
Proof. eexists. now vm_compute. Qed.

Example a_false_split_gets_a_point : exists steps,
  run [[a]; [b]] [[a]; [b]] honest 0%N = Returns (false, [[a; b]], [[]]) steps.
Proof. eexists. now vm_compute. Qed.

Example a_wrong_model_is_noticed :
  run [[a; b]] [[a]; [b]] (fun _ => ret (set_of [set_of []])) 0%N = Raises ValueError.
Proof. now vm_compute. Qed.

Example a_wrong_unsatisfiable_is_believed : exists steps,
  run [[a]; [b]] [[a]; [b]] (fun _ => ret (set_of [])) 0%N = Returns (true, [[a]; [b]], []) steps.
Proof. eexists. now vm_compute. Qed.

(** ** The bound on the calls is reached

    A call takes an age, which is longer than all of the oracle's own steps. So the first call is in
    age 0, the second in age 1, and the third in age 2. The solver matters in each of them. *)

Definition age : N := 1000000.
Definition slow : solver := fun clauses time => honest clauses (time + age)%N.
Definition failing_in (k : N) : solver :=
  fun clauses time => if (time / age =? k)%N then Raises KeyError else slow clauses time.

Example two_variables_can_take_three_calls : ~ calls_at_most 2 (run [[a]; [b]] [[a]; [b]]) slow.
Proof.
  intros Hcalls. destruct (Hcalls 0%N) as (times & Hfew & Hsame).
  set (ages := map (fun time => time / age)%N times).
  enough (3 <= length ages) by (unfold ages in *; rewrite map_length in *; lia).
  apply (NoDup_incl_length (l := [0; 1; 2]%N)); [repeat constructor; simpl; lia|].
  intros k Hk. destruct (in_dec N.eq_dec k ages) as [|Hnot]; [easy|].
  assert (Hrun : run [[a]; [b]] [[a]; [b]] (failing_in k) 0%N = run [[a]; [b]] [[a]; [b]] slow 0%N).
  { apply Hsame. intros clauses time Htime. unfold failing_in.
    destruct (N.eqb_spec (time / age) k) as [<-|]; [|easy].
    destruct Hnot. now apply (in_map (fun time => time / age)%N). }
  destruct Hk as [<-|[<-|[<-|[]]]]; now vm_compute in Hrun.
Qed.
