(** * The final statements

    Each statement of Spec.v, of the function that it is about. The build fails unless Theorems.v
    proves every definition of this file, under the same name and with nothing assumed.

    The statements about Python are read before any proof is loaded. So no proof can change what a
    name, a notation or an overloaded operation means in them. *)

From Coq Require Import List.
From DeltaDNF Require Import Machine Builtins Reference PlainOracle Spec.
Import ListNotations.

Definition finest_partition : Prop := finest_partition_theorem.

Definition finest_partition_by_or : Prop := duality_theorem.

(** ** The reference

    Reference.v is generated from the Python. [Exports] has what the package's __init__.py imports,
    and m'C'f is the field f of the class C in the module m. *)

Definition find_partition_correct : Prop := theorem_1 (fun world F =>
  Reference.Exports.find_partition {| polynomial'Polynomial'monomials := F |}).

Definition remove_redundant_terms_correct : Prop := removes_redundant_terms (fun world φ =>
  let* ψ := Reference.Exports.remove_redundant_terms {| dnf'DNF'terms := φ |} in
  ret (dnf'DNF'terms ψ)).

Definition empty_decompose_correct : Prop := theorem_2 (fun world φ =>
  Reference.Exports.empty_decompose {| dnf'DNF'terms := φ |}).

Definition align_partitions_correct : Prop := aligns_partitions (fun world family V =>
  Reference.Exports.align_partitions family V).

Definition delta_decompose_correct : Prop := theorem_3 (fun world φ Δ trace =>
  let* result := Reference.Exports.delta_decompose {| dnf'DNF'terms := φ |} Δ trace in
  ret (section5'Decomposition'partition result,
       map dnf'DNF'terms (section5'Decomposition'components result))).

Definition defaults_valid : Prop := valid_defaults (@section3'find_partition''default_pick)
  [ section3'find_partition''default_trace; section4'empty_decompose''default_trace;
    section5'delta_decompose''default_trace ].

(** ** The reference's ways to make an input

    The types see to it that these are the methods of the classes that it exports. *)

Local Notation terms_of m := (let* φ := (m : M Reference.Exports.DNF) in ret (dnf'DNF'terms φ)).
Local Notation monomials_of m :=
  (let* F := (m : M Reference.Exports.Polynomial) in ret (polynomial'Polynomial'monomials F)).

Definition dnf_of_correct : Prop := makes_a_dnf (fun world terms =>
  terms_of (dnf'DNF'of (given terms))).

Definition variables_correct : Prop := gives_the_variables (fun world φ =>
  get "variables" {| dnf'DNF'terms := φ |}).

Definition sum_correct : Prop := makes_a_sum (fun world monomials =>
  monomials_of (polynomial'Polynomial'sum (given monomials))).

Definition product_correct : Prop := makes_a_product (fun world F G =>
  monomials_of (call "__mul__" {| polynomial'Polynomial'monomials := F |}
                               {| polynomial'Polynomial'monomials := G |})).

Definition P_correct : Prop := makes_the_polynomial (fun world φ =>
  monomials_of (Reference.Exports.P {| dnf'DNF'terms := φ |})).

(** ** The plain oracle

    PlainOracle.v is generated in the same way. *)

Local Notation formula V φ := {| oracle'Formula'variables := V; oracle'Formula'terms := φ |}.
Local Notation positives := oracle'Clause'positive.
Local Notation negatives := oracle'Clause'negative.

Definition query_correct : Prop := is_the_right_query positives negatives (fun world V φ =>
  PlainOracle.Exports.query (formula V φ)).

Definition counterexamples_correct : Prop := finds_counterexamples positives negatives
  (fun world V φ => PlainOracle.Exports.counterexamples (formula V φ)).

Definition finest_partition_correct : Prop := finds_the_finest positives negatives
  (fun world V φ => PlainOracle.Exports.finest_partition (formula V φ)).

Definition judge_correct : Prop := judges positives negatives (fun world V φ Δ claimed solve =>
  let* j := PlainOracle.Exports.judge (formula V φ) Δ claimed solve in
  let* confirmed := get "is_confirmed" j in
  ret (confirmed, oracle'Judgement'finest j, oracle'Judgement'points j)).

Definition some_solver_is_right : Prop := right_solver_exists positives negatives.

(** ** The programs that Extraction.v turns into OCaml

    Their files are loaded but not imported, so they too can hide no name. *)

From DeltaDNF Require Section5 CheckTerms CheckCircuits.

Definition extracted_delta_decompose_correct : Prop := decomposes Section5.delta_decompose.

Definition pick_first_valid : Prop := valid Section5.pick_first.

Definition check_terms_sound : Prop := sound_for_terms CheckTerms.check_terms.

Definition check_circuit_sound : Prop := sound_for_circuits CheckCircuits.check_circuit.
