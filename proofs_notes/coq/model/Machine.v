(** * Runs of Python, and what they cost

    A computation reads a clock, and returns a value with a later clock, or fails. The clock counts
    steps. This file has the whole price list. Builtins.v says which price each built-in pays. *)

From Coq Require Import List NArith Permutation.
From DeltaDNF Require Import Frozenset.
Import ListNotations.
Local Open Scope N_scope.

(** ** What Python leaves open

    The theorems hold in every world. *)

Class World := {
  (** The order in which a set is listed at a given time. Every listing advances the clock, so
      each can have an order of its own. *)
  shuffle : forall {A}, N -> list A -> list A;
  shuffle_permutes : forall A clock (l : list A), Permutation (shuffle clock l) l;
  (** The number of characters of each string. *)
  characters : str -> N;
  (** How many rounds of a [while] loop are followed. The theorems say how many are enough. *)
  fuel : nat
}.

(** ** Computations *)

Inductive exception := KeyError | ValueError | ZeroDivisionError.

Inductive outcome (A : Type) := Returns (a : A) (clock : N) | Raises (e : exception) | OutOfFuel.
Arguments Returns {A}.
Arguments Raises {A}.
Arguments OutOfFuel {A}.

Definition M (A : Type) := N -> outcome A.

Definition ret {A} (a : A) : M A := fun clock => Returns a clock.
Definition raise {A} (e : exception) : M A := fun _ => Raises e.
Definition bind {A B} (m : M A) (f : A -> M B) : M B := fun clock =>
  match m clock with
  | Returns a later => f a later
  | Raises e => Raises e
  | OutOfFuel => OutOfFuel
  end.

Notation "'let*' x ':=' m 'in' rest" := (bind m (fun x => rest))
  (at level 200, x pattern, right associativity,
   format "'[v' 'let*'  x  ':='  m  'in' '/' rest ']'").

(** An operation takes one step, and [price] more. *)
Definition pay {A} (price : N) (a : A) : M A := fun clock => Returns a (clock + 1 + price).

(** ** The size of a value

    The size of a value is about its length when it is written out. A string counts one more than
    its characters, and a collection one more than the sizes of its members. A number is written in
    unary. *)

Class Sized (A : Type) := { size : A -> N; size_positive : forall a, 1 <= size a }.
#[export] Hint Mode Sized ! : typeclass_instances.

Definition one_more_than {A} (f : A -> N) : Sized A :=
  {| size a := 1 + f a; size_positive a := N.le_add_r 1 (f a) |}.
Definition sized_by {A B} `{Sized B} (key : A -> B) : Sized A :=
  {| size a := size (key a); size_positive a := size_positive (key a) |}.

Definition total {A} (f : A -> N) (l : list A) : N := fold_right (fun a sum => f a + sum) 0 l.

#[export] Instance str_sized `{World} : Sized str := one_more_than characters.
#[export] Instance nat_sized : Sized nat := one_more_than N.of_nat.
#[export] Instance list_sized {A} `{Sized A} : Sized (list A) :=
  one_more_than (total size).
#[export] Instance pair_sized {A B} `{Sized A, Sized B} : Sized (A * B) :=
  one_more_than (fun p => size (fst p) + size (snd p)).
#[export] Instance frozenset_sized {A} `{Ordered A, Sized A} : Sized (frozenset A) :=
  sized_by members.

(** ** The price list

    Nothing is assumed about hashing. The prices would pay for sets and dictionaries that are kept
    as unsorted lists, where an operation may compare every part of one operand with every part of
    another, down to the characters.

    Only what takes constant time is free: naming a value, reading a field, building a record or a
    display of fixed length, calling, and branching. Each round of a loop takes a step, and there
    is no recursion, so the program's text bounds the free work between two steps. *)

(** To pass over the members of a collection, or to copy the references to them. A set that has
    shrunk also costs a step for each member that it has lost: see [vacated] in Builtins.v. *)
Definition listing_price {A} (l : list A) : N := N.of_nat (length l).

(** To compare two values, to look for one in the other, or to do arithmetic on them. *)
Definition comparing_price {A B} `{Sized A, Sized B} (a : A) (b : B) : N :=
  size a * size b.

(** To sort a collection, or to make a set or a dictionary of it. *)
Definition collecting_price {A} `{Sized A} (a : A) : N := size a * size a.

(** To combine two sets, or to change a set or a dictionary, which may have to be rebuilt. *)
Definition combining_price {A B} `{Sized A, Sized B} (a : A) (b : B) : N :=
  (size a + size b) * (size a + size b).
