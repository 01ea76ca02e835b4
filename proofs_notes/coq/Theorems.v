(** * Where each final statement is proved

    This file need not be read. The build checks each theorem against its namesake in Statements.v,
    and fails unless [Print Assumptions] reports it closed. *)

From DeltaDNF Require Statements ClauseGraph Duality Section5Proof CheckTerms CheckCircuits.
From DeltaDNF Require Rules Section3Py Section4Py AlignPy Section5Py InputsPy.
From DeltaDNF Require QueryPy OraclePy BruteForce.

Theorem finest_partition : Statements.finest_partition.
Proof. exact ClauseGraph.finest_partition_correct. Qed.

Theorem finest_partition_by_or : Statements.finest_partition_by_or.
Proof. exact Duality.duality. Qed.

(** ** The reference *)

Theorem find_partition_correct : Statements.find_partition_correct.
Proof. exact Section3Py.find_partition_correct. Qed.

Theorem remove_redundant_terms_correct : Statements.remove_redundant_terms_correct.
Proof. exact Section4Py.remove_redundant_terms_correct. Qed.

Theorem empty_decompose_correct : Statements.empty_decompose_correct.
Proof. exact Section4Py.empty_decompose_correct. Qed.

Theorem align_partitions_correct : Statements.align_partitions_correct.
Proof. exact AlignPy.align_partitions_correct. Qed.

Theorem delta_decompose_correct : Statements.delta_decompose_correct.
Proof. exact Section5Py.delta_decompose_correct. Qed.

Theorem defaults_valid : Statements.defaults_valid.
Proof. split; [exact @Rules.min_is_valid | repeat constructor; apply Rules.silence_is_valid]. Qed.

Theorem dnf_of_correct : Statements.dnf_of_correct.
Proof. exact InputsPy.dnf_of_correct. Qed.

Theorem variables_correct : Statements.variables_correct.
Proof. exact InputsPy.variables_correct. Qed.

Theorem sum_correct : Statements.sum_correct.
Proof. exact InputsPy.sum_correct. Qed.

Theorem product_correct : Statements.product_correct.
Proof. exact InputsPy.product_correct. Qed.

Theorem P_correct : Statements.P_correct.
Proof. exact InputsPy.P_correct. Qed.

(** ** The plain oracle *)

Theorem query_correct : Statements.query_correct.
Proof. exact QueryPy.query_correct. Qed.

Theorem counterexamples_correct : Statements.counterexamples_correct.
Proof. exact OraclePy.counterexamples_correct. Qed.

Theorem finest_partition_correct : Statements.finest_partition_correct.
Proof. exact OraclePy.finest_partition_correct. Qed.

Theorem judge_correct : Statements.judge_correct.
Proof. exact OraclePy.judge_correct. Qed.

Theorem some_solver_is_right : Statements.some_solver_is_right.
Proof. apply BruteForce.brute_force_will_do. Qed.

(** ** The extracted programs *)

Theorem extracted_delta_decompose_correct : Statements.extracted_delta_decompose_correct.
Proof. exact Section5Proof.delta_decompose_correct. Qed.

Theorem pick_first_valid : Statements.pick_first_valid.
Proof. exact Section5Proof.pick_first_valid. Qed.

Theorem check_terms_sound : Statements.check_terms_sound.
Proof. exact CheckTerms.check_terms_sound. Qed.

Theorem check_circuit_sound : Statements.check_circuit_sound.
Proof. exact CheckCircuits.check_circuit_sound. Qed.
