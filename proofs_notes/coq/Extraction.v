(** * The programs that become OCaml

    Booleans, options, pairs and lists become OCaml's own. Numbers stay Coq's, and no function is
    replaced by code that is not proved. *)

From Coq Require Import ExtrOcamlBasic ZArith.
From DeltaDNF Require Import Section5 CheckTerms CheckCircuits Theorems.

(* The standard library ends two comparisons of its maps with Qed. They are extracted as written. *)
Set Warnings "-extraction-opaque-accessed".

Extraction "verified.ml" delta_decompose pick_first check_terms check_circuit Z.add Z.mul Z.opp.
