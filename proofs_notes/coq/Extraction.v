(** * The programs that become OCaml

    Booleans, options, pairs and lists become OCaml's own. Numbers stay Coq's, and no function is
    replaced by code that is not proved. The programs are named as in Statements.v, and their files
    are not imported, so that none can hide a name of another. *)

From Coq Require Import ExtrOcamlBasic ZArith.
From DeltaDNF Require Section5 CheckTerms CheckCircuits.

(* The standard library ends two comparisons of its maps with Qed. They are extracted as written. *)
Set Warnings "-extraction-opaque-accessed".

Extraction "verified.ml"
  Section5.delta_decompose Section5.pick_first CheckTerms.check_terms CheckCircuits.check_circuit
  Z.add Z.mul Z.opp.
