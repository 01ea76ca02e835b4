(** * FindPartition, as a program

    This follows section3.py of the reference, and the line numbers are the paper's. Each loop is a
    recursive function that returns the blocks which it adds to FinestPartition. *)

From Coq Require Import List.
From DeltaDNF Require Import Spec Polynomial.
Import ListNotations.

(** Lines 5 to 8, for z in [Z]: the blocks that are added, and what is left of F. *)
Fixpoint trivial_factors (Z : list var) (F : polynomial) : list (list var) * polynomial :=
  match Z with
  | [] => ([], F)
  | z :: Z =>
      if forallb (mem z) F then                                     (* line 5 *)
        let (π, F) := trivial_factors Z (at_1 F z) in               (* line 7 *)
        ([z] :: π, F)                                               (* line 6 *)
      else trivial_factors Z F
  end.

(** Lines 17 to 29. Every round takes x out of V, so |V| is enough [fuel]. *)
Fixpoint rounds (fuel : nat) (pick : choice) (F : polynomial) (V : list var) : list (list var) :=
  match fuel with
  | 0 => []
  | S fuel =>
      let F := restrict F V in                                      (* line 18 *)
      let x := pick F V in                                          (* line 19 *)
      let V := without V [x] in                                     (* line 20 *)
      let G := product (at_0 F x) (derivative F x) in               (* line 21; squares stay *)
      let Σ := x :: filter (fun y => nonzero (derivative G y)) V in (* lines 20 and 22 to 26 *)
      let V := without V Σ in                                       (* line 28 *)
      Σ :: match V with                                             (* line 27 *)
           | [] => []                                               (* line 29 *)
           | _ => rounds fuel pick F V
           end
  end.

(** The variable sets of the irreducible factors of the sum of [monomials]. *)
Definition find_partition (pick : choice) (monomials : polynomial) : list (list var) :=
  match sum monomials with
  | [] | [[]] => []                                                 (* lines 2 and 3; erratum 7 *)
  | F =>
      let (π, F) := trivial_factors (variables F) F in              (* lines 5 to 8 *)
      match variables F with
      | [] => π                                                     (* lines 9 and 10 *)
      | [x] => π ++ [[x]]                                           (* lines 12 to 14 *)
      | V => π ++ rounds (length V) pick F V                        (* lines 16 to 30 *)
      end
  end.

(** ** The terms in which FindPartition.v describes the result *)

(** No monomial is listed twice, in whatever order of its variables. *)
Definition distinct (F : polynomial) : Prop :=
  ForallOrdPairs (fun s t => ~ (incl s t /\ incl t s)) F.

(** With any two monomials, F has the one that follows the first on [S] and the second elsewhere. *)
Definition Closed (F : polynomial) (S : point) : Prop :=
  forall s t, In s F -> In t F ->
    exists u, In u F /\ forall x, mem x u = if S x then mem x s else mem x t.
