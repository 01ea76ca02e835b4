(** * Section 4: ∅Decompose and RemoveRedundTerms, as programs

    This follows section4.py of the reference, and the line numbers are the paper's.
    Section4Proof.v has the proofs. *)

From Coq Require Import List Bool.
From DeltaDNF Require Import Spec Polynomial Section3.
Import ListNotations.

Definition subset (s t : list var) : bool := forallb (fun x => mem x t) s.

(** The loop of RemoveRedundTerms. At any time φ is the terms [kept] and the terms [ahead], and the
    result is those ahead that stay. Erratum 1: t′ is not t itself. A list can repeat a term, and
    then the last copy stays. *)
Fixpoint sweep (kept ahead : dnf) : dnf :=
  match ahead with
  | [] => []                                                        (* line 7 *)
  | t :: ahead =>                                                   (* line 2 *)
      let inside_t := existsb (fun t' => subset t' t) in
      if inside_t kept || inside_t ahead                            (* line 3 *)
      then sweep kept ahead                                         (* line 4 *)
      else t :: sweep (t :: kept) ahead
  end.

Definition remove_redundant_terms (φ : dnf) : dnf := sweep [] φ.

(** A term may name a variable twice, and its monomial must not. *)
Definition P (ψ : dnf) : polynomial := map Variables.once ψ.

(** Line 2 sets FinestPartition to ∅, a value that line 4 replaces unread. *)
Definition empty_decompose (pick : choice) (φ : dnf) : list (list var) :=
  let ψ := remove_redundant_terms φ in                              (* line 3 *)
  let finest_partition := find_partition pick (P ψ) in              (* line 4 *)
  let inessential := without (variables φ) (variables ψ) in         (* line 5 *)
  finest_partition ++ map (fun x => [x]) inessential.               (* lines 6 and 8 *)
