(** * Circuits: the order of their gates, and a test of prime clauses *)

From Coq Require Import List Bool ZArith Lia.
From DeltaDNF Require Import Spec Splits Tables Blocks.
Import ListNotations.
Local Open Scope positive_scope.

Definition node (l : literal) : var := match l with Yes x | No x => x end.
Definition nodes (g : gate) : list var := map (fun i => node (snd i)) (inputs g).

(** The inputs of each gate come before it, and there is a last node. *)
Fixpoint in_order (n : positive) (gates : list gate) : bool :=
  match gates with
  | [] => 1 <? n
  | g :: rest => forallb (fun x => x <? n) (nodes g) && in_order (Pos.succ n) rest
  end.

Lemma fires_over g : over (nodes g) (fun p => fires p g).
Proof.
  intros p q H. unfold fires, nodes in *. f_equal.
  induction (inputs g) as [|[w []] l IH]; simpl in *; [easy| |]; rewrite IH, (H x); auto.
Qed.

Lemma circuit_local gates : forall n (p q : point), in_order n gates = true ->
  (forall x, x < n -> p x = q x) -> circuit n gates p = circuit n gates q.
Proof.
  induction gates as [|g gates IH]; simpl; intros n p q Horder Hpq.
  - apply Pos.ltb_lt in Horder. apply Hpq. lia.
  - apply andb_prop in Horder as [Hbefore Horder]. passed. apply IH; [easy|]. intros x Hx.
    destruct (Pos.eqb_spec x n); [|apply Hpq; lia].
    apply fires_over. intros y ?%Hbefore%Pos.ltb_lt. auto.
Qed.

(** ** Evaluation at many points

    To test a clause, the circuit is evaluated at one point for each member. These points differ
    little, so a node holds its usual value, and the set of points at which it has the other. *)

Definition values := (bool * PS.t)%type.
Definition at_point (y : positive) (v : values) : bool := xorb (fst v) (has (snd v) y).

Definition gate_values (of : var -> values) (g : gate) : values :=
  let usual := fires (fun x => fst (of x)) g in
  let unusual_inputs := fold_right (fun x => PS.union (snd (of x))) PS.empty (nodes g) in
  let differs y := xorb usual (fires (fun x => at_point y (of x)) g) in
  (usual, PS.filter differs unusual_inputs).

Lemma gate_values_sound of g y :
  at_point y (gate_values of g) = fires (fun x => at_point y (of x)) g.
Proof.
  unfold gate_values. set (usual := fires _ g). set (unusual := fold_right _ _ _).
  set (differs := fun y => xorb usual _). unfold at_point at 1. simpl.
  assert (has (PS.filter differs unusual) y = has unusual y && differs y) as ->.
  { apply eq_true_iff_eq. rewrite andb_true_iff. apply PS.filter_spec. now intros ? ? ->. }
  destruct (has unusual y) eqn:Hy; simpl.
  - unfold differs. now rewrite <- xorb_assoc_reverse, xorb_nilpotent, xorb_false_l.
  - rewrite xorb_false_r. apply fires_over. intros x Hx. unfold at_point.
    destruct (has (snd (of x)) y) eqn:Hxy; [exfalso | now rewrite xorb_false_r].
    apply not_true_iff_false in Hy. apply Hy. clear Hy. subst unusual.
    induction (nodes g) as [|z l IH]; [easy|]. apply PS.union_spec.
    destruct Hx as [->|Hx]; [now left | right; now apply IH].
Qed.

Definition values_in (known : PM.t values) (x : var) : values :=
  match PM.find x known with Some v => v | None => (true, PS.empty) end.

Fixpoint circuit_values (n : positive) (gates : list gate) (known : PM.t values) : values :=
  match gates with
  | [] => values_in known (Pos.pred n)
  | g :: rest => circuit_values (Pos.succ n) rest (PM.add n (gate_values (values_in known) g) known)
  end.

Lemma circuit_values_sound y gates : forall n known (p : point),
  (forall x, at_point y (values_in known x) = p x) ->
  at_point y (circuit_values n gates known) = circuit n gates p.
Proof.
  induction gates as [|g gates IH]; simpl; intros n known p Hp; [easy|].
  apply IH. intros x. unfold values_in at 1. rewrite find_add. destruct (x =? n); [|apply Hp].
  rewrite gate_values_sound. now apply fires_over.
Qed.

(** ** Prime clauses *)

(** At the point y, the members of the clause are false, except for y. *)
Definition clause_points (C : list var) : PM.t values :=
  fold_right (fun x => PM.add x (false, PS.add x PS.empty)) (PM.empty _) C.

Lemma clause_points_sound C y x :
  at_point y (values_in (clause_points C) x) = (x =? y) || negb (mem x C).
Proof.
  unfold values_in. induction C as [|z C IH]; simpl; [now rewrite PM.gempty, orb_true_r|].
  rewrite find_add. destruct (Pos.eqb_spec x z) as [->|]; [|exact IH].
  unfold at_point. cbn [fst snd]. change (PS.add z PS.empty) with (set_of [z]).
  rewrite xorb_false_l, has_mem. simpl. now rewrite Pos.eqb_sym.
Qed.

(** [n] is no variable, so at the point [n] all members are false. *)
Definition check_circuit_clause (n : positive) (gates : list gate) (C : list var) : bool :=
  let top := circuit_values n gates (clause_points C) in
  negb (at_point n top) && forallb (fun y => at_point y top) C.

Theorem check_circuit_clause_sound n gates C :
  in_order n gates = true -> check_circuit_clause n gates C = true -> tight (circuit n gates) C.
Proof.
  intros Horder [Hfalse%negb_true_iff Htrue]%andb_prop. passed.
  pose proof (fun y => circuit_values_sound y gates n _ _ (clause_points_sound C y)) as Hvalue.
  split.
  - unfold clause. rewrite <- Hfalse, Hvalue. apply circuit_local; [easy|].
    intros x Hx. destruct (Pos.eqb_spec x n); [lia | easy].
  - intros y Hy%Htrue. now rewrite <- Hvalue.
Qed.
