(** * Section 5: ΔDecompose and AlignPartitions, as programs

    This follows section5.py of the reference, and the line numbers are the paper's.
    Section5Proof.v has the proofs. There are three departures, and none changes a block or a
    component: the blocks are not sorted; PartitionFamily is a list, so a partition may come twice;
    and [project] does not stop at 1 when it meets an empty term, since line 23 then gives 1. *)

From Coq Require Import List Bool Arith PArith.
From DeltaDNF Require Import Spec Polynomial Graph Section4.
Import ListNotations.

(** Definition 4. The atom is sorted, so that equal sets are equal lists. *)
Definition delta_atom (t Δ : list var) : list var :=
  Variables.once (filter (fun x => mem x Δ) t).

Definition has_term_within (φ : dnf) (L : list var) : bool := existsb (fun t => subset t L) φ.

(** φ⟨L⟩: the variables of [L] are made true, and the rest of Δ false. *)
Definition under (φ : dnf) (L Δ : list var) : dnf :=
  if has_term_within φ L then [[]] else
  let made_false := without Δ L in
  map (fun t => without t L) (filter (forallb (fun x => negb (mem x made_false))) φ).

(** The unordered pairs. Erratum 4: a₁ = a₂ is a pair too. *)
Fixpoint pairs {A} (l : list A) : list (A * A) :=
  match l with
  | [] => []
  | a :: rest => map (pair a) l ++ pairs rest
  end.

(** Erratum 3: the vertices are vars(φ) ∖ Δ, and AlignPartitions is told them. *)
Definition align_partitions (p_family : list (list (list var))) (V : list var) : list (list var) :=
  let G := {| vertices := V; edges := [] |} in                      (* line 2 *)
  let G := fold_left add_path (concat p_family) G in                (* lines 3 to 5 *)
  connected_components G.                                           (* lines 8 to 12 *)

(** Lines 7 to 10 of ΔDecompose. *)
Definition delta_atoms (φ : dnf) (Δ : list var) : list (list var) :=
  let terms := filter (fun t => negb (subset t Δ)) φ in             (* line 8 *)
  Monomials.once (map (fun t => delta_atom t Δ) terms).             (* line 9 *)

(** Lines 11 to 17, for the given pairs. Erratum 7: the family starts empty. *)
Definition partition_family (pick : choice) (φ : dnf) (Δ : list var) :=
  flat_map (fun '(a1, a2) =>                                        (* line 11 *)
    let L := a1 ++ a2 in                                            (* line 12 *)
    if has_term_within φ L then []                                  (* line 13 *)
    else [empty_decompose pick (under φ L Δ)]).                     (* lines 14 and 15 *)

(** Lines 22 to 25. Erratum 6: the components are a sequence. *)
Definition components (φ : dnf) (Δ : list var) (π : list (list var)) : list dnf :=
  map (fun V => remove_redundant_terms (project φ (V ++ Δ))) π.

(** The finest partition and a component for each block, or φ alone if it does not split. *)
Definition delta_decompose (pick : choice) (φ : dnf) (Δ : list var) : list (list var) * list dnf :=
  match without (variables φ) Δ with                                (* line 4 *)
  | [] => ([], [φ])                                                 (* line 5; erratum 5 *)
  | [x] => ([[x]], [φ])                                             (* line 5 *)
  | non_delta =>
      let atoms := delta_atoms φ Δ in                               (* lines 7 to 10 *)
      let family := partition_family pick φ Δ (pairs atoms) in      (* lines 11 to 17 *)
      let π := align_partitions family non_delta in                 (* line 18 *)
      if length π =? 1                                              (* line 19 *)
      then (π, [φ])                                                 (* line 20 *)
      else (π, components φ Δ π)                                    (* lines 22 to 26 *)
  end.

(** The choice that the extracted program makes. *)
Definition pick_first : choice := fun _ V => hd 1%positive V.
