(** * Polynomials over GF(2), as programs

    This follows polynomial.py of the reference. Every operation returns sorted monomials, each of
    them once, so a result is zero just when it is the empty list. *)

From Coq Require Import List Bool PArith Lia ZifyBool.
From DeltaDNF Require Import Spec Collect.
Import ListNotations.

Module VariableOrder <: Order.
  Definition t := var.
  Definition leb := Pos.leb.
  Definition eq_dec := Pos.eq_dec.
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. lia. Qed.
  Lemma leb_trans a b c : leb a b = true -> leb b c = true -> leb a c = true.
  Proof. unfold leb. lia. Qed.
  Lemma leb_antisym a b : leb a b = true -> leb b a = true -> a = b.
  Proof. unfold leb. lia. Qed.
End VariableOrder.

(** The order of a dictionary. *)
Module MonomialOrder <: Order.
  Definition t := list var.
  Fixpoint leb (m n : t) : bool :=
    match m, n with
    | [], _ => true
    | _, [] => false
    | x :: m, y :: n => match (x ?= y)%positive with Lt => true | Eq => leb m n | Gt => false end
    end.
  Definition eq_dec := list_eq_dec Pos.eq_dec.
  Lemma leb_total : forall a b, leb a b = true \/ leb b a = true.
  Proof.
    induction a as [|x a IH]; intros [|y b]; simpl; auto.
    rewrite (Pos.compare_antisym x y). destruct (x ?= y)%positive; simpl; auto.
  Qed.
  Lemma leb_trans : forall a b c, leb a b = true -> leb b c = true -> leb a c = true.
  Proof.
    induction a as [|x a IH]; intros [|y b] [|z c]; simpl; try easy.
    destruct (Pos.compare_spec x y), (Pos.compare_spec y z), (Pos.compare_spec x z); eauto; lia.
  Qed.
  Lemma leb_antisym : forall a b, leb a b = true -> leb b a = true -> a = b.
  Proof.
    induction a as [|x a IH]; intros [|y b]; simpl; try easy.
    rewrite (Pos.compare_antisym x y). destruct (Pos.compare_spec x y); simpl; try easy.
    intros. f_equal; auto.
  Qed.
End MonomialOrder.

Module Variables := Collect VariableOrder.
Module Monomials := Collect MonomialOrder.

(** The sum of the given monomials, in which equal ones cancel in pairs. *)
Definition sum (ms : list (list var)) : polynomial := Monomials.cancel (map Variables.sort ms).

(** vars(F), sorted. *)
Definition variables (F : polynomial) : list var := Variables.once (vars F).

(** The formal product. Erratum 2: x·x is not x. *)
Definition product (F G : polynomial) : polynomial := sum (times F G).

(** [m] less one occurrence of [x], in every way: xᵏ·n becomes k copies of xᵏ⁻¹·n. *)
Fixpoint less_one (x : var) (m : list var) : list (list var) :=
  match m with
  | [] => []
  | y :: m => (if Pos.eqb x y then [m] else []) ++ map (cons y) (less_one x m)
  end.

(** ∂F/∂x, the formal derivative. *)
Definition derivative (F : polynomial) (x : var) : polynomial := sum (flat_map (less_one x) F).

(** V ∖ U. *)
Definition without (V U : list var) : list var := filter (fun x => negb (mem x U)) V.

(** F with 0, or with 1, substituted for x. *)
Definition at_0 (F : polynomial) (x : var) : polynomial :=
  sum (filter (fun m => negb (mem x m)) F).
Definition at_1 (F : polynomial) (x : var) : polynomial := sum (map (fun m => without m [x]) F).

(** F|V. Monomials that become equal are kept once; they do not cancel. *)
Definition restrict (F : polynomial) (V : list var) : polynomial :=
  Monomials.once (map Variables.sort (project F V)).

Definition nonzero (F : polynomial) : bool := match F with [] => false | _ => true end.
