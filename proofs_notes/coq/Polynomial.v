(** * Polynomials over GF(2), as programs

    This follows polynomial.py of the reference. Every operation returns sorted monomials, each of
    them once, so a result is zero just when it is the empty list. *)

From Coq Require Import List Bool PArith Orders Lia.
From DeltaDNF Require Import Spec Collect.
Import ListNotations.

Module VariableOrder <: UsualOrderedType.
  Definition t := var.
  Include HasUsualEq <+ UsualIsEq.
  Definition lt := Pos.lt.
  Definition lt_strorder := Pos.lt_strorder.
  Definition lt_compat := Pos.lt_compat.
  Definition compare := Pos.compare.
  Definition compare_spec := Pos.compare_spec.
  Definition eq_dec := Pos.eq_dec.
End VariableOrder.

(** The order of a dictionary. *)
Module MonomialOrder <: UsualOrderedType.
  Definition t := list var.
  Include HasUsualEq <+ UsualIsEq.
  Definition eq_dec := list_eq_dec Pos.eq_dec.

  Fixpoint compare (m n : t) : comparison :=
    match m, n with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: m, y :: n => match (x ?= y)%positive with Eq => compare m n | c => c end
    end.

  Definition lt (m n : t) : Prop := compare m n = Lt.

  Lemma lt_strorder : StrictOrder lt.
  Proof.
    unfold lt. split; intros m.
    - induction m as [|x m IH]; red; simpl; now rewrite ?Pos.compare_refl.
    - induction m as [|x m IH]; intros [|y n] [|z k]; simpl; try easy.
      destruct (Pos.compare_spec x y), (Pos.compare_spec y z), (Pos.compare_spec x z);
        eauto; easy || lia.
  Qed.

  Lemma lt_compat : Proper (eq ==> eq ==> iff) lt.
  Proof. now intros m ? <- n ? <-. Qed.

  Lemma compare_spec : forall m n, CompareSpec (m = n) (lt m n) (lt n m) (compare m n).
  Proof.
    unfold lt. induction m as [|x m IH]; intros [|y n]; simpl; auto.
    rewrite (Pos.compare_antisym x y). destruct (Pos.compare_spec x y) as [<-| |]; simpl; auto.
    destruct (IH n) as [<-| |]; auto.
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
