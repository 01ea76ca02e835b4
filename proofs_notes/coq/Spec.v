(** * What is proved

    The definitions of Ponomaryov's "A Polynomial Time Delta-Decomposition Algorithm for Positive
    DNFs", and the statements about them. This file depends only on the model of Python, for its
    sets, its runs and their cost. Statements.v says which translated or extracted function each
    statement is about. A list stands for the set of its members unless [NoDup] says more. *)

From Coq Require Import List Bool NArith ZArith Relations.
From DeltaDNF Require Import Frozenset Machine Builtins.
Import ListNotations.

(** ** Boolean functions (Section 2) *)

(** A variable is a string, which the model represents by a positive number. *)
Notation var := str (only parsing).
Definition point := var -> bool.
Definition function := point -> bool.

(** [f] can be written with the variables [V]. It need not depend on all of them. *)
Definition over (V : list var) (f : function) : Prop :=
  forall p q, (forall x, In x V -> p x = q x) -> f p = f q.

Definition monotone (f : function) : Prop :=
  forall p q : point, (forall x, p x = true -> q x = true) -> f p = true -> f q = true.

Definition is_conjunction (f : function) (fs : list function) : Prop :=
  forall p, f p = forallb (fun g => g p) fs.

(** Definition 1. A component is any boolean function, given with its variables. *)
Definition decomposable (V Δ : list var) (φ : function) : Prop :=
  exists ψs : list (list var * function),
    2 <= length ψs /\ is_conjunction φ (map snd ψs) /\
    (forall U ψ, In (U, ψ) ψs -> over U ψ) /\
    (* a *) (forall U ψ, In (U, ψ) ψs -> incl U V) /\
    (* b *) ForallOrdPairs (fun i j => forall x, In x (fst i) -> In x (fst j) -> In x Δ) ψs /\
    (* c *) (forall U ψ, In (U, ψ) ψs -> exists x, In x U /\ ~ In x Δ).

(** [π] is a partition of V ∖ Δ. *)
Definition is_partition (V Δ : list var) (π : list (list var)) : Prop :=
  ~ In [] π /\ NoDup (concat π) /\ forall x, In x (concat π) <-> In x V /\ ~ In x Δ.

(** Definition 2: [ψs] are components of [φ] with the partition [π]. *)
Definition are_components (Δ : list var) (φ : function) π (ψs : list function) : Prop :=
  Forall2 (fun B ψ => over (B ++ Δ) ψ) π ψs /\ is_conjunction φ ψs.

(** Definition 2, continued. The components must be indecomposable however they are chosen: with
    "for some choice" the finest partition would not be unique (erratum 13). If [φ] is
    indecomposable, the one block is V ∖ Δ, and there is none if that is empty (erratum 5). *)
Definition finest (V Δ : list var) (φ : function) (π : list (list var)) : Prop :=
  is_partition V Δ π /\
  (length π <= 1 /\ ~ decomposable V Δ φ \/
   2 <= length π /\ (exists ψs, are_components Δ φ π ψs) /\
   forall ψs, are_components Δ φ π ψs ->
     Forall2 (fun B ψ => ~ decomposable (B ++ Δ) Δ ψ) π ψs).

Definition together (π : list (list var)) (x y : var) : Prop :=
  exists B, In B π /\ In x B /\ In y B.

(** ** The finest partition and the clause graph *)

Definition mem (x : var) (S : list var) : bool := existsb (Pos.eqb x) S.

(** A prime clause is also called a prime implicate, or a minimal transversal of the terms. *)
Definition clause (φ : function) (C : list var) : Prop := φ (fun x => negb (mem x C)) = false.
Definition prime_clause (φ : function) (C : list var) : Prop :=
  clause φ C /\ forall D, incl D C -> clause φ D -> incl C D.

Definition edge (Δ : list var) (φ : function) (x y : var) : Prop :=
  ~ In x Δ /\ ~ In y Δ /\ exists C, prime_clause φ C /\ In x C /\ In y C.

(** The finest partition exists, and its blocks are the connected components of the clause graph
    without Δ. So it is unique. It refines every partition with which φ has components. *)
Definition finest_partition_theorem : Prop :=
  forall V Δ φ, over V φ -> monotone φ -> incl Δ V ->
    (exists π, finest V Δ φ π) /\
    forall π, finest V Δ φ π ->
      (forall x y, In x V -> ~ In x Δ ->
         (together π x y <-> clos_refl_trans var (edge Δ φ) x y)) /\
      (forall σ, finest V Δ φ σ -> forall x y, together π x y <-> together σ x y) /\
      (forall σ ψs, is_partition V Δ σ -> are_components Δ φ σ ψs ->
         forall x y, together π x y -> together σ x y).

(** ** Splits by OR *)

Definition dual (φ : function) : function := fun p => negb (φ (fun x => negb (p x))).

(** φ is a disjunction of functions, one for each block, over that block and Δ. *)
Definition splits_by_or (Δ : list var) (φ : function) (π : list (list var)) : Prop :=
  exists ψs, Forall2 (fun B ψ => over (B ++ Δ) ψ) π ψs /\
             forall p, φ p = existsb (fun ψ => ψ p) ψs.

(** The finest partition of the dual splits φ by OR, and refines every partition that does. *)
Definition duality_theorem : Prop :=
  forall V Δ φ π, over V φ -> incl Δ V -> finest V Δ (dual φ) π ->
    (π <> [] -> splits_by_or Δ φ π) /\
    forall σ, is_partition V Δ σ -> splits_by_or Δ φ σ ->
      forall x y, together π x y -> together σ x y.

(** ** Positive DNFs *)

Definition dnf := list (list var).
Definition vars (φ : dnf) : list var := concat φ.
Definition value (φ : dnf) : function := fun p => existsb (forallb p) φ.

Definition irredundant (φ : dnf) : Prop :=
  ForallOrdPairs (fun s t => ~ incl s t /\ ~ incl t s) φ.

(** φ|U, the projection onto [U]. *)
Definition project (φ : dnf) (U : list var) : dnf := map (filter (fun x => mem x U)) φ.

(** ** Polynomials over GF(2) (Section 3)

    A monomial lists each variable as often as its exponent says, and equal monomials cancel. *)

Definition polynomial := list (list var).

Definition same_monomial (m n : list var) : bool :=
  forallb (fun x => Nat.eqb (count_occ Pos.eq_dec m x) (count_occ Pos.eq_dec n x)) (m ++ n).
Definition coefficient (F : polynomial) (m : list var) : bool :=
  Nat.odd (length (filter (same_monomial m) F)).
Definition equal (F G : polynomial) : Prop := forall m, coefficient F m = coefficient G m.
Definition times (F G : polynomial) : polynomial := flat_map (fun m => map (app m) G) F.

Definition occurs (x : var) (F : polynomial) : Prop := exists m, coefficient F m = true /\ In x m.
Definition constant (F : polynomial) : Prop := forall x, ~ occurs x F.
Definition multilinear (F : polynomial) : Prop := forall m, In m F -> NoDup m.

(** Definition 3. A factor is any polynomial, multilinear or not. *)
Definition irreducible (F : polynomial) : Prop :=
  forall G H, equal F (times G H) -> constant G \/ constant H.

Definition finest_for_polynomial (F : polynomial) (π : list (list var)) : Prop :=
  ~ In [] π /\ NoDup (concat π) /\
  (π = [] /\ constant F \/
   exists Gs, equal F (fold_right times [[]] Gs) /\
     Forall2 (fun B G => irreducible G /\ forall x, In x B <-> occurs x G) π Gs).

(** ** Right answers *)

(** [π] is the finest partition of the variables of [F], and there is no other. *)
Definition the_finest_for_polynomial (F : polynomial) (π : list (list var)) : Prop :=
  finest_for_polynomial F π /\
  forall σ, finest_for_polynomial F σ -> forall x y, together π x y <-> together σ x y.

Definition without_redundant_terms (φ ψ : dnf) : Prop :=
  irredundant ψ /\ forall p, value ψ p = value φ p.

(** The blocks of [π] are the connected components of the graph on [V] in which two variables are
    adjacent if a set of the family holds both. *)
Definition alignment (family : list (list (list var))) (V : list var) π : Prop :=
  is_partition V [] π /\
  forall x y, In x V -> (together π x y <-> clos_refl_trans var (together (concat family)) x y).

(** With two blocks or more, the components are the projections without redundant terms. Otherwise
    the one component is φ. *)
Definition finest_decomposition (φ : dnf) (Δ : list var) π (ψs : list dnf) : Prop :=
  finest (vars φ) Δ (value φ) π /\ is_conjunction (value φ) (map value ψs) /\
  (length π <= 1 -> ψs = [φ]) /\
  (2 <= length π ->
   Forall2 (fun B ψ => incl (vars ψ) (B ++ Δ) /\ without_redundant_terms (project φ (B ++ Δ)) ψ)
           π ψs).

(** ** The paper's procedures, in Python

    Each statement is about every [World]: every order in which a set may be listed, names of every
    length, and every [fuel] from the size of the input upwards. Machine.v has the [size] of a value
    and the price of each operation. A DNF is given by its terms, and a polynomial by its
    monomials. *)

(** The terms of a DNF, or the blocks of a partition. *)
Notation sets := (frozenset (frozenset var)).
Definition lists (π : sets) : list (list var) := map members (members π).

Section Python.
  Local Open Scope N_scope.

  (** [m] raises nothing, and ends within so many steps, with a result that satisfies [Q]. *)
  Definition returns {A} (m : M A) (steps : N) (Q : A -> Prop) : Prop :=
    forall start, exists a finish, m start = Returns a finish /\ finish <= start + steps /\ Q a.

  (** The caller may pass two functions. [pick] makes the choice of x in line 19 of FindPartition,
      and [trace] watches the run. Neither need be pure, since both can read the clock. Their own
      time is part of the run's, so it has a bound too. *)
  Definition picker := frozenset var -> M var.
  Definition tracer (Event : Type) := Event -> M unit.

  Definition valid_pick `{World} (pick : picker) : Prop :=
    forall V, members V <> [] -> returns (pick V) (2 * size V ^ 2) (fun x => In x (members V)).
  Definition valid_trace {Event} (trace : tracer Event) : Prop :=
    forall event, returns (trace event) 1 (fun _ => True).

  (** The reference keeps the variables of each monomial sorted. *)
  Definition sorted_monomials (F : polynomial) : Prop := forall m, In m F -> sort m = m.

  (** Theorem 1. *)
  Definition theorem_1 {Event}
      (find_partition : World -> frozenset (list var) -> tracer Event -> picker -> M sets) : Prop :=
    forall world F trace pick,
      multilinear (members F) -> sorted_monomials (members F) ->
      valid_trace trace -> valid_pick pick -> size F <= N.of_nat fuel ->
      returns (find_partition world F trace pick) (2000 * size F ^ 6)
        (fun π => the_finest_for_polynomial (members F) (lists π)).

  Definition removes_redundant_terms (remove : World -> sets -> M sets) : Prop :=
    forall world φ,
      returns (remove world φ) (30 * size φ ^ 4)
        (fun ψ => without_redundant_terms (lists φ) (lists ψ)).

  (** Theorem 2. *)
  Definition theorem_2 {Event} (empty_decompose : World -> sets -> tracer Event -> M sets) : Prop :=
    forall world φ trace,
      valid_trace trace -> size φ <= N.of_nat fuel ->
      returns (empty_decompose world φ trace) (2200 * size φ ^ 6)
        (fun π => finest (vars (lists φ)) [] (value (lists φ)) (lists π)).

  Definition aligns_partitions (align : World -> list sets -> frozenset var -> M sets) : Prop :=
    forall world family V,
      incl (concat (concat (map lists family))) (members V) ->
      returns (align world family V) (300 * (size family + size V) ^ 6)
        (fun π => alignment (map lists family) (members V) (lists π)).

  (** Theorem 3. The result is the blocks and their components, in the same order. *)
  Definition theorem_3 {Event}
      (delta_decompose : World -> sets -> frozenset var -> tracer Event ->
                         M (list (frozenset var) * list sets)) : Prop :=
    forall world φ Δ trace,
      incl (members Δ) (vars (lists φ)) -> valid_trace trace -> size φ <= N.of_nat fuel ->
      returns (delta_decompose world φ Δ trace) (3200 * size φ ^ 8)
        (fun '(π, ψs) => finest_decomposition (lists φ) (members Δ) (map members π) (map lists ψs)).

  (** The theorems apply when the caller passes neither function. *)
  Definition valid_defaults {Event} (pick : World -> picker) (traces : list (tracer Event))
      : Prop :=
    (forall world, valid_pick (pick world)) /\ Forall valid_trace traces.
End Python.

(** ** Making an input, in Python

    Every DNF is a valid input, and so is any Δ among its variables. Theorem 1 needs a polynomial
    that is multilinear and has sorted monomials. *)

(** [m] raises nothing, and ends with a result that satisfies [Q]. *)
Definition gives {A} (m : M A) (Q : A -> Prop) : Prop :=
  forall start, exists a finish, m start = Returns a finish /\ Q a.

(** A collection of collections of names. Each may be a tuple, a list, a set or an iterator. *)
Record collection := {
  Outer : Type;
  Inner : Type;
  outer_iterable : Iterable Outer Inner;
  inner_iterable : Iterable Inner var;
  given : Outer
}.
#[export] Existing Instances outer_iterable inner_iterable.

Definition listed (c : collection) : list (list var) := map contents (contents (given c)).

Definition makes_a_dnf (dnf_of : World -> collection -> M sets) : Prop :=
  forall world terms,
    gives (dnf_of world terms) (fun φ =>
      φ = set_of (map set_of (listed terms)) /\
      forall p, value (lists φ) p = value (listed terms) p).

Definition gives_the_variables (variables : World -> sets -> M (frozenset var)) : Prop :=
  forall world φ,
    gives (variables world φ) (fun V => forall x, In x (members V) <-> In x (vars (lists φ))).

Definition is_sum_of (monomials : polynomial) (F : frozenset (list var)) : Prop :=
  equal (members F) monomials /\ sorted_monomials (members F) /\
  (multilinear monomials -> multilinear (members F)).

Definition makes_a_sum (sum : World -> collection -> M (frozenset (list var))) : Prop :=
  forall world monomials, gives (sum world monomials) (is_sum_of (listed monomials)).

Definition makes_a_product
    (multiply : World -> frozenset (list var) -> frozenset (list var) -> M (frozenset (list var)))
    : Prop :=
  forall world F G, gives (multiply world F G) (is_sum_of (times (members F) (members G))).

(** P(φ) reads ∧ as · and ∨ as +. *)
Definition makes_the_polynomial (P : World -> sets -> M (frozenset (list var))) : Prop :=
  forall world φ, gives (P world φ) (fun F => is_sum_of (lists φ) F /\ multilinear (members F)).

(** ** The plain oracle, in Python

    Its formula is a DNF φ with variables V, which may be more than those of φ. The statements are
    about every [World] again, and about any sets as blocks, whether they are a partition or not. *)

(** [m] may raise or run on, but any result that it does give satisfies [Q]. *)
Definition if_returns {A} (m : M A) (Q : A -> Prop) : Prop :=
  forall start a finish, m start = Returns a finish -> Q a.

(** The projections of φ onto each block and Δ. *)
Definition projections (φ : sets) (Δ : frozenset var) (π : sets) : list function :=
  map (fun B => value (project (lists φ) (B ++ members Δ))) (lists π).

Definition counterexample (φ : sets) (Δ : frozenset var) (π : sets) (p : point) : Prop :=
  value (lists φ) p = false /\ forall ψ, In ψ (projections φ Δ π) -> ψ p = true.

(** The oracle gives a point as the set of its true variables. *)
Definition point_of (T : frozenset var) : point := fun x => mem x (members T).

Definition strictly_finer (π σ : list (list var)) : Prop :=
  (forall x y, together π x y -> together σ x y) /\ exists x y, together σ x y /\ ~ together π x y.

Section Oracle.
  (** A variable of the solver is a set of names. A clause has positive and negative ones. *)
  Context {Clause : Type} (positives negatives : Clause -> sets).

  Definition satisfies (assignment : frozenset var -> bool) (clauses : list Clause) : Prop :=
    forall c, In c clauses ->
      (exists v, In v (members (positives c)) /\ assignment v = true) \/
      (exists v, In v (members (negatives c)) /\ assignment v = false).
  Definition satisfiable (clauses : list Clause) : Prop := exists a, satisfies a clauses.

  (** A solver returns a set of models, each as the set of its true variables. It need not be pure,
      since it can read the clock. *)
  Definition solver := list Clause -> M (frozenset sets).

  (** It is right whenever it says "unsatisfiable". Else it may return anything, or raise. *)
  Definition sound (solve : solver) : Prop :=
    forall clauses,
      if_returns (solve clauses) (fun models => members models = [] -> ~ satisfiable clauses).

  (** It always answers, with one true model, or with none if there is none. *)
  Definition always_right (solve : solver) : Prop :=
    forall clauses,
      gives (solve clauses) (fun models =>
        match members models with
        | [] => ~ satisfiable clauses
        | [model] => satisfies (has (members model)) clauses
        | _ => False
        end).

  (** So the statements below are about some solver. *)
  Definition right_solver_exists : Prop := exists solve, sound solve /\ always_right solve.

  (** There are at most [n] times on the clock at which it matters what the solver does. At all
      others it could as well raise. The oracle takes steps before each call, so each call has a
      time of its own. *)
  Definition calls_at_most {A} (n : nat) (run : solver -> M A) (solve : solver) : Prop :=
    forall start, exists times : list N,
      length times <= n /\
      forall other : solver,
        (forall clauses time, In time times -> other clauses time = solve clauses time) ->
        run other start = run solve start.

  Definition is_the_right_query (query : World -> frozenset var -> sets -> frozenset var -> sets ->
                                         M (list Clause)) : Prop :=
    forall world V φ Δ π,
      gives (query world V φ Δ π)
        (fun clauses => satisfiable clauses <-> exists p, counterexample φ Δ π p).

  Definition valid_question (V : frozenset var) (φ : sets) (Δ : frozenset var) : Prop :=
    incl (vars (lists φ)) (members V) /\ incl (members Δ) (members V).

  (** Each of the next three statements has three parts: what a result means if the solver is sound,
      that there is a result if the solver is always right, and how often any solver is called. *)

  Definition finds_counterexamples
      (counterexamples : World -> frozenset var -> sets -> frozenset var -> sets -> solver ->
                         M sets) : Prop :=
    forall world V φ Δ π solve,
      let run := counterexamples world V φ Δ π in
      (sound solve ->
       if_returns (run solve) (fun points =>
         (forall T, In T (members points) -> counterexample φ Δ π (point_of T)) /\
         (members points = [] -> is_conjunction (value (lists φ)) (projections φ Δ π)))) /\
      (always_right solve -> incl (vars (lists φ)) (members V) ->
       gives (run solve) (fun points => length (members points) <= 1)) /\
      calls_at_most 1 run solve.

  Definition finds_the_finest
      (finest_partition : World -> frozenset var -> sets -> frozenset var -> solver -> M sets)
      : Prop :=
    forall world V φ Δ solve,
      let run := finest_partition world V φ Δ in
      let n := length (members (difference V Δ)) in
      (sound solve ->
       if_returns (run solve) (fun π =>
         valid_question V φ Δ /\ finest (members V) (members Δ) (value (lists φ)) (lists π))) /\
      (always_right solve -> valid_question V φ Δ -> n <= fuel ->
       gives (run solve) (fun _ => True)) /\
      calls_at_most n run solve.

  (** The result is [is_confirmed], and the fields [finest] and [points]. *)
  Definition judges (judge : World -> frozenset var -> sets -> frozenset var -> sets -> solver ->
                             M (bool * sets * sets)) : Prop :=
    forall world V φ Δ claimed solve,
      let run := judge world V φ Δ claimed in
      let n := length (members (difference V Δ)) in
      let is_finest π := finest (members V) (members Δ) (value (lists φ)) (lists π) in
      (sound solve ->
       if_returns (run solve) (fun '(confirmed, π, points) =>
         valid_question V φ Δ /\ is_finest π /\
         (confirmed = true <-> is_finest claimed) /\
         (forall T, In T (members points) -> counterexample φ Δ claimed (point_of T)) /\
         (confirmed = false -> members points = [] ->
          is_partition (members V) (members Δ) (lists claimed) ->
          is_conjunction (value (lists φ)) (projections φ Δ claimed) /\
          strictly_finer (lists π) (lists claimed)))) /\
      (always_right solve -> valid_question V φ Δ -> n <= fuel ->
       gives (run solve) (fun _ => True)) /\
      calls_at_most (n + 1) run solve.
End Oracle.

(** ** ΔDecompose as a program of Coq's own

    This is the one that is extracted. [pick] makes the choice of x from the current F and V. *)

Definition choice := polynomial -> list var -> var.
Definition valid (pick : choice) : Prop := forall F V, V <> [] -> In (pick F V) V.

Definition decomposes (delta_decompose : choice -> dnf -> list var -> list (list var) * list dnf) :=
  forall pick φ Δ, valid pick -> incl Δ (vars φ) ->
    let (π, ψs) := delta_decompose pick φ Δ in finest_decomposition φ Δ π ψs.

(** ** Certificates

    The evidence is the prime clauses, and for a circuit the refutations too. Whatever it is, a
    checker that accepts it has been given the finest partition. *)

Definition sound_for_terms {evidence}
    (check : dnf -> list var -> list (list var) -> evidence -> bool) : Prop :=
  forall φ Δ π e, check φ Δ π e = true -> incl Δ (vars φ) /\ finest (vars φ) Δ (value φ) π.

(** A gate is true when the weights of its true inputs reach its quota. *)
Inductive literal := Yes (x : var) | No (x : var).
Record gate := { quota : Z; inputs : list (N * literal) }.

Definition holds (p : point) (l : literal) : bool :=
  match l with Yes x => p x | No x => negb (p x) end.
Definition weight (p : point) : list (N * literal) -> Z :=
  fold_right (fun i sum => (if holds p (snd i) then Z.of_N (fst i) else 0) + sum)%Z 0%Z.
Definition fires (p : point) (g : gate) : bool := (quota g <=? weight p (inputs g))%Z.

(** The variables are the numbers below [n]. The gates are n, n + 1, ..., and the last is φ. *)
Fixpoint circuit (n : positive) (gates : list gate) : function := fun p =>
  match gates with
  | [] => p (Pos.pred n)
  | g :: rest => circuit (Pos.succ n) rest (fun x => if Pos.eqb x n then fires p g else p x)
  end.

Definition sound_for_circuits {evidence}
    (check : positive -> list gate -> list var -> list (list var) -> evidence -> bool) : Prop :=
  forall n gates Δ π e V, (forall x, In x V <-> (x < n)%positive) -> check n gates Δ π e = true ->
    over V (circuit n gates) /\ incl Δ V /\ finest V Δ (circuit n gates) π.
