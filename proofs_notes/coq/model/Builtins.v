(** * Python's built-ins, as far as the translated code uses them

    The translator knows no types. It writes [a | b] as [call "__or__" a b], and Coq finds the
    meaning from the type of [a]. An operation with no instance here does not compile, so Coq
    refuses what would be a TypeError in Python, such as a list as the member of a set.

    [str], [bool] and [frozenset] are Python's types of those names, [nat] is an int that is not
    negative, [list] is a tuple of any length, [A * B] is a tuple of two, and [unit] is None. *)

From Coq Require Import String List Bool Arith NArith.
From DeltaDNF Require Import Frozenset Machine.
Import ListNotations.
Export String.StringSyntax.

(** ** The other types

    None of them is [Ordered], so none can be compared, or put into a set. *)

(** Python's set is a [mutable (frozenset A)], and its list is a [mutable (list A)]. A change gives
    a new value. That is faithful because the translator allows what is changed only one name.

    A set keeps the room of each member that is removed from it. Whatever reads or changes the set
    may have to pass over these [vacated] places, and pays a step for each. *)
Record mutable (T : Type) := Changed { current : T; vacated : N }.

(** An iterator is all that it will yield. That is faithful because the translator has it used at
    once, and only once. Where [any] or [all] stops early, Python only does less than the model. *)
Record iterator (A : Type) := Iterator { yielded : list A }.

Record dict (K V : Type) `{Ordered K} := Dict { keys : frozenset K; entry : K -> option V }.
Record counter (A : Type) := Counter { counted : list A }.

Arguments Changed {T}.   Arguments current {T}.  Arguments vacated {T}.
Arguments Iterator {A}.  Arguments yielded {A}.
Arguments Counter {A}.   Arguments counted {A}.
Arguments Dict {K V _}.  Arguments keys {K V _}.  Arguments entry {K V _}.

Notation Mutable value := (Changed value 0).

(** ** Overloading *)

(** [self.name], and [self.name(arguments)], where the arguments are a Coq tuple. *)
Class Attribute (name : string) (Self Result : Type) := get : Self -> M Result.
Class Method (name : string) (Self Arguments Result : Type) := call : Self -> Arguments -> M Result.
Arguments get name {Self Result _}.
Arguments call name {Self Arguments Result _}.
#[export] Hint Mode Attribute + ! - : typeclass_instances.
#[export] Hint Mode Method + ! - - : typeclass_instances.

(** What [if] and [not] make of a value. *)
Class Truth (A : Type) := truth : A -> bool.
#[export] Hint Mode Truth ! : typeclass_instances.
#[export] Instance bool_truth : Truth bool := fun b => b.
#[export] Instance frozenset_truth {A} `{Ordered A} : Truth (frozenset A) :=
  fun s => match members s with [] => false | _ => true end.

(** What a loop can run over. A Counter is given any order, which includes the one that it has. *)
Class Iterable (C A : Type) := { contents : C -> list A; vacant : C -> N; in_any_order : bool }.
Arguments in_any_order C {A _}.
#[export] Hint Mode Iterable ! - : typeclass_instances.
#[export] Instance tuple_iterable {A} : Iterable (list A) A :=
  { contents l := l; vacant _ := 0%N; in_any_order := false }.
#[export] Instance iterator_iterable {A} : Iterable (iterator A) A :=
  { contents := yielded; vacant _ := 0%N; in_any_order := false }.
#[export] Instance frozenset_iterable {A} `{Ordered A} : Iterable (frozenset A) A :=
  { contents := members; vacant _ := 0%N; in_any_order := true }.
#[export] Instance counter_iterable {A} `{Ordered A} : Iterable (counter A) A :=
  { contents c := members (set_of (counted c)); vacant _ := 0%N; in_any_order := true }.
#[export] Instance mutable_iterable {C A} `{Iterable C A} : Iterable (mutable C) A :=
  { contents c := contents (current c); vacant := vacated; in_any_order := in_any_order C }.

(** An operation that passes over all of [c]. *)
Definition pay_over {C A R} `{Iterable C A} (c : C) (price : N) : R -> M R :=
  pay (vacant c + price).

(** The right operand of [|], [&] and [-] is a set or a frozenset. *)
Class AnySet (S A : Type) `{Ordered A} := frozen : S -> frozenset A.
#[export] Hint Mode AnySet ! - - : typeclass_instances.
#[export] Instance frozenset_any {A} `{Ordered A} : AnySet (frozenset A) A := fun s => s.
#[export] Instance set_any {A} `{Ordered A} : AnySet (mutable (frozenset A)) A := current.

(** ** Loops

    The [state] of a loop is the variables that its body changes. *)

Fixpoint loop {A S} (l : list A) (state : S) (body : A -> S -> M S) : M S :=
  match l with
  | [] => ret state
  | a :: rest =>
      let* _ := pay 0 tt in
      let* state := body a state in
      loop rest state body
  end.

Inductive round (S R : Type) := Again (state : S) | Return (result : R).
Arguments Again {S R}.
Arguments Return {S R}.

Fixpoint repeat_at_most {S R} (rounds : nat) (state : S) (body : S -> M (round S R)) : M R :=
  match rounds with
  | O => fun _ => OutOfFuel
  | S rounds =>
      let* _ := pay 0 tt in
      let* next := body state in
      match next with
      | Again state => repeat_at_most rounds state body
      | Return result => ret result
      end
  end.

Definition while_true `{World} {S R} : S -> (S -> M (round S R)) -> M R := repeat_at_most fuel.

(** A round of a generator yields one value, or is filtered out, or is a loop itself. *)
Definition yield {B} (b : B) : M (iterator B) := ret (Iterator [b]).
Definition yield_nothing {B} : M (iterator B) := ret (Iterator []).

Fixpoint pairs_with_replacement {A} (l : list A) : list (A * A) :=
  match l with
  | [] => []
  | a :: rest => map (pair a) l ++ pairs_with_replacement rest
  end.

Section Iteration.
  Context `{World} {C A : Type} `{Iterable C A}.

  Definition iterate (c : C) : M (list A) := fun clock =>
    let l := contents c in
    pay_over c (listing_price l) (if in_any_order C then shuffle clock l else l) clock.

  (** The statement [for a in c], and the clause [for a in c] of a generator. *)
  Definition for_each {S} (c : C) (state : S) (body : A -> S -> M S) : M S :=
    let* l := iterate c in
    loop l state body.
  Definition generate {B} (c : C) (body : A -> M (iterator B)) : M (iterator B) :=
    for_each c (Iterator []) (fun a before =>
      let* more := body a in
      ret (Iterator (yielded before ++ yielded more))).

  (** [(a,) = c] *)
  Definition unpack_one (c : C) : M A :=
    match contents c with [a] => pay_over c 0 a | _ => raise ValueError end.

  Definition py_tuple (c : C) : M (list A) := iterate c.
  Definition py_enumerate (c : C) : M (iterator (nat * A)) :=
    let* l := iterate c in
    ret (Iterator (combine (seq 0 (length l)) l)).
  Definition py_pairwise (c : C) : M (iterator (A * A)) :=
    let* l := iterate c in
    ret (Iterator (combine l (tl l))).

  (** [combinations_with_replacement(c, 2)] *)
  Definition py_pairs (c : C) : M (iterator (A * A)) :=
    let* l := iterate c in
    let pairs := pairs_with_replacement l in
    pay (listing_price pairs) (Iterator pairs).
End Iteration.

(** ** Functions whose result does not depend on the order of their argument *)

Section Functions.
  Context `{World} {C : Type}.

  Definition py_any `{Iterable C bool} (c : C) : M bool :=
    pay_over c (listing_price (contents c)) (existsb (fun b => b) (contents c)).
  Definition py_all `{Iterable C bool} (c : C) : M bool :=
    pay_over c (listing_price (contents c)) (forallb (fun b => b) (contents c)).

  Definition py_frozenset {A} `{Iterable C A, Ordered A, Sized A} (c : C) : M (frozenset A) :=
    pay_over c (collecting_price (contents c)) (set_of (contents c)).
  Definition py_set {A} `{Iterable C A, Ordered A, Sized A} (c : C) :=
    pay_over c (collecting_price (contents c)) (Mutable (set_of (contents c))).

  (** [Counter] is for iterators alone, since of a mapping it would copy the counts. *)
  Definition py_Counter {A} `{Ordered A, Sized A} (c : iterator A) : M (counter A) :=
    pay (collecting_price (yielded c)) (Counter (yielded c)).

  (** [sorted] and [min] are for strings alone, since Python's order of sets is not total. *)
  Definition py_sorted `{Iterable C str} (c : C) : M (mutable (list str)) :=
    pay_over c (collecting_price (contents c)) (Mutable (sort (contents c))).
  Definition py_min `{Iterable C str} (c : C) : M str :=
    match sort (contents c) with
    | least :: _ => pay_over c (collecting_price (contents c)) least
    | [] => raise ValueError
    end.

  (** [sorted(c, key=sorted)]. Frozenset.v orders sets by just that key. *)
  Definition py_sorted_by_sorted `{Iterable C (frozenset str)} (c : C) :=
    pay_over c (collecting_price (contents c)) (Mutable (sort (contents c))).
End Functions.

(** ** Operators and methods *)

Section Values.
  Context {A : Type} `{Ordered A, Sized A}.
  Notation set := (frozenset A).

  #[export] Instance value_eq : Method "__eq__" A A bool :=
    fun a b => pay (comparing_price a b) (same a b).
  #[export] Instance value_ne : Method "__ne__" A A bool :=
    fun a b => pay (comparing_price a b) (negb (same a b)).

  #[export] Instance tuple_contains : Method "__contains__" (list A) A bool :=
    fun l a => pay (comparing_price a l) (has l a).
  #[export] Instance frozenset_contains : Method "__contains__" set A bool :=
    fun s a => pay (comparing_price a s) (has (members s) a).
  #[export] Instance frozenset_len : Method "__len__" set unit nat :=
    fun s _ => pay 0 (length (members s)).
  #[export] Instance frozenset_le : Method "__le__" set set bool :=
    fun s t => pay (comparing_price s t) (is_subset s t).
  #[export] Instance frozenset_lt : Method "__lt__" set set bool :=
    fun s t => pay (comparing_price s t) (is_subset s t && negb (same s t)).

  #[export] Instance frozenset_or {S} `{!AnySet S A, !Iterable S A} : Method "__or__" set S set :=
    fun s t => pay_over t (combining_price s (frozen t)) (union s (frozen t)).
  #[export] Instance frozenset_and {S} `{!AnySet S A, !Iterable S A} : Method "__and__" set S set :=
    fun s t => pay_over t (combining_price s (frozen t)) (intersection s (frozen t)).
  #[export] Instance frozenset_sub {S} `{!AnySet S A, !Iterable S A} : Method "__sub__" set S set :=
    fun s t => pay_over t (combining_price s (frozen t)) (difference s (frozen t)).
  #[export] Instance frozenset_union {C} `{Iterable C A} : Method "union" set C set :=
    fun s c => pay_over c (combining_price s (contents c)) (union s (set_of (contents c))).

  Definition set_add (s : mutable set) (a : A) : M (mutable set) :=
    pay_over s (combining_price (current s) a)
      (Changed (union (current s) (set_of [a])) (vacated s)).
  Definition set_remove (s : mutable set) (a : A) : M (mutable set) :=
    if has (members (current s)) a
    then pay_over s (combining_price (current s) a)
           (Changed (difference (current s) (set_of [a])) (vacated s + 1))
    else raise KeyError.

  #[export] Instance counter_getitem : Method "__getitem__" (counter A) A nat :=
    fun c a => pay (comparing_price a (counted c)) (length (filter (same a) (counted c))).
End Values.

Section Dictionaries.
  Context `{World} {K V : Type} `{Ordered K, Sized K}.

  Definition updated (d : dict K V) (k : K) (v : V) : dict K V :=
    Dict (union (keys d) (set_of [k])) (fun j => if same j k then Some v else entry d j).

  (** [d[k] = v], and a dictionary comprehension, which is given its items as a generator. *)
  Definition dict_set (d : dict K V) (k : K) (v : V) : M (dict K V) :=
    pay (combining_price (keys d) k) (updated d k v).
  Definition dict_of (items : iterator (K * V)) : M (dict K V) :=
    for_each items (Dict (set_of []) (fun _ => None)) (fun '(k, v) d => dict_set d k v).

  #[export] Instance dict_getitem : Method "__getitem__" (dict K V) K V := fun d k =>
    match entry d k with
    | Some v => pay (comparing_price k (keys d)) v
    | None => raise KeyError
    end.

  (** The values are given any order, which includes the one that they have. *)
  #[export] Instance dict_values : Method "values" (dict K V) unit (iterator V) := fun d _ =>
    generate (keys d) (fun k => let* v := dict_getitem d k in yield v).
End Dictionaries.

Section Sequences.
  Context {A : Type}.

  #[export] Instance tuple_add : Method "__add__" (list A) (list A) (list A) :=
    fun l k => pay (listing_price l + listing_price k) (l ++ k).

  (** [l[:i]] and [l[i:]] *)
  Definition slice_to (l : list A) (i : nat) : M (list A) := pay (listing_price l) (firstn i l).
  Definition slice_from (l : list A) (i : nat) : M (list A) := pay (listing_price l) (skipn i l).

  Definition list_append (l : mutable (list A)) (a : A) : M (mutable (list A)) :=
    pay (listing_price (current l)) (Mutable (current l ++ [a])).
End Sequences.

#[export] Instance int_le : Method "__le__" nat nat bool :=
  fun i j => pay (comparing_price i j) (i <=? j).
#[export] Instance int_add : Method "__add__" nat nat nat :=
  fun i j => pay (comparing_price i j) (i + j).
#[export] Instance int_mod : Method "__mod__" nat nat nat :=
  fun i j => if j =? 0 then raise ZeroDivisionError else pay (comparing_price i j) (i mod j).
