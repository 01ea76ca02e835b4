(** * The undirected graph of AlignPartitions

    This follows graph.py of the reference. GraphProof.v has the proofs. *)

From Coq Require Import List Bool.
From DeltaDNF Require Import Spec.
Import ListNotations.

Record graph := { vertices : list var; edges : list (var * var) }.

(** [G] with a path through [xs]. *)
Definition add_path (G : graph) (xs : list var) : graph :=
  {| vertices := vertices G; edges := combine xs (tl xs) ++ edges G |}.

(** The components at the two ends of an edge become one. *)
Definition join (components : list (list var)) (e : var * var) : list (list var) :=
  let (touched, others) := partition (fun C => mem (fst e) C || mem (snd e) C) components in
  concat touched :: others.

Definition connected_components (G : graph) : list (list var) :=
  fold_left join (edges G) (map (fun x => [x]) (vertices G)).
