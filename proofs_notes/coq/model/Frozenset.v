(** * Finite sets, for the model of Python

    A set is kept as the increasing list of its members. Two sets with the same members are then
    equal in Coq, as they are in Python, and so a set can be a member of another. The order of that
    list is never shown to a loop: see [iterate] in Builtins.v.

    Only the definitions need reading. The proofs here show that they are well formed. *)

From Coq Require Import List Bool PArith Arith Lia Eqdep_dec.
Import ListNotations.

(** ** Values that can be members

    These are Python's hashable values. *)

Class Ordered (A : Type) := {
  order : A -> A -> comparison;
  order_eq : forall a b, order a b = Eq <-> a = b;
  order_opposite : forall a b, order b a = CompOpp (order a b);
  order_trans : forall a b c, order a b = Lt -> order b c = Lt -> order a c = Lt
}.
#[export] Hint Mode Ordered ! : typeclass_instances.

Definition same {A} `{Ordered A} (a b : A) : bool :=
  match order a b with Eq => true | _ => false end.
Definition less {A} `{Ordered A} (a b : A) : bool :=
  match order a b with Lt => true | _ => false end.

(** A string can only be compared, so it is modelled by its rank among the strings of a run. *)
Definition str := positive.

#[export, refine] Instance str_ordered : Ordered str := { order := Pos.compare }.
Proof.
  - exact Pos.compare_eq_iff.
  - exact Pos.compare_antisym.
  - exact Pos.lt_trans.
Defined.

#[export, refine] Instance nat_ordered : Ordered nat := { order := Nat.compare }.
Proof.
  - exact Nat.compare_eq_iff.
  - exact Nat.compare_antisym.
  - intros a b c. rewrite !Nat.compare_lt_iff. lia.
Defined.

(** Lists are ordered as in a dictionary, which is how Python orders them. *)
Section Lexicographic.
  Context {A} `{Ordered A}.

  Fixpoint lexicographic (l k : list A) : comparison :=
    match l, k with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | a :: l, b :: k => match order a b with Eq => lexicographic l k | c => c end
    end.

  #[export, refine] Instance list_ordered : Ordered (list A) := { order := lexicographic }.
  Proof.
    - intros l. induction l as [|a l IH]; intros [|b k]; simpl; try easy.
      transitivity (order a b = Eq /\ lexicographic l k = Eq); [now destruct (order a b)|].
      rewrite order_eq, IH. split; [now intros [-> ->] | now intros [= -> ->]].
    - intros l. induction l as [|a l IH]; intros [|b k]; simpl; try easy.
      rewrite (order_opposite a b). now destruct (order a b); simpl.
    - intros l. induction l as [|a l IH]; intros [|b k] [|c m]; simpl; try easy.
      destruct (order a b) eqn:Hab; [apply order_eq in Hab as ->| |easy].
      + destruct (order b c); eauto.
      + destruct (order b c) eqn:Hbc; [apply order_eq in Hbc as <-| |easy].
        * now rewrite Hab.
        * now rewrite (order_trans a b c).
  Defined.
End Lexicographic.

#[export, refine] Instance pair_ordered {A B} `{Ordered A, Ordered B} : Ordered (A * B) :=
  { order '(a, x) '(b, y) := match order a b with Eq => order x y | c => c end }.
Proof.
  - intros [a x] [b y]. rewrite pair_equal_spec, <- !order_eq. now destruct (order a b).
  - intros [a x] [b y]. rewrite (order_opposite a b), (order_opposite x y).
    now destruct (order a b).
  - intros [a x] [b y] [c z].
    destruct (order a b) eqn:Hab; [apply order_eq in Hab as ->| |easy].
    + destruct (order b c); eauto using order_trans.
    + destruct (order b c) eqn:Hbc; [apply order_eq in Hbc as <-| |easy].
      * now rewrite Hab.
      * now rewrite (order_trans a b c).
Defined.

(** Values that are compared by a key which determines them, as a dataclass is by its fields. *)
Definition ordered_by {A B} `{Ordered B} (key : A -> B) :
  (forall a b, key a = key b -> a = b) -> Ordered A.
Proof.
  intros Hkey. refine {| order a b := order (key a) (key b) |}.
  - intros a b. rewrite order_eq. split; [apply Hkey | congruence].
  - intros a b. apply order_opposite.
  - intros a b c. apply order_trans.
Defined.

(** ** Sets *)

Section Sets.
  Context {A} `{Ordered A}.

  Fixpoint increasing (l : list A) : bool :=
    match l with
    | [] => true
    | a :: l => forallb (less a) l && increasing l
    end.

  Record frozenset := { members : list A; members_increase : increasing members = true }.

  Definition has (l : list A) (a : A) : bool := existsb (same a) l.

  (** Sorting by insertion. *)
  Fixpoint insert (a : A) (l : list A) : list A :=
    match l with
    | b :: rest => if less b a then b :: insert a rest else a :: l
    | [] => [a]
    end.
  Definition sort (l : list A) : list A := fold_right insert [] l.
  Definition sort_once (l : list A) : list A :=
    fold_right (fun a sorted => if has sorted a then sorted else insert a sorted) [] l.

  Lemma forallb_insert f a l : forallb f (insert a l) = f a && forallb f l.
  Proof.
    induction l as [|b l IH]; simpl; [easy|]. destruct (less b a); simpl; [|easy].
    rewrite IH. now destruct (f a), (f b).
  Qed.

  Lemma insert_increasing a l :
    has l a = false -> increasing l = true -> increasing (insert a l) = true.
  Proof.
    induction l as [|b l IH]; simpl; [easy|].
    intros [Hab Hnew]%orb_false_iff [Hb Hl]%andb_true_iff. destruct (less b a) eqn:Hba; simpl.
    - now rewrite forallb_insert, Hba, Hb, IH.
    - assert (Hless : order a b = Lt).
      { unfold same, less in *. rewrite order_opposite in Hba. now destruct (order a b). }
      unfold less at 1. rewrite Hless, Hb, Hl, andb_true_r. simpl.
      rewrite forallb_forall in *. intros c Hc%Hb. unfold less in *.
      rewrite (order_trans a b c); [easy..|]. now destruct (order b c).
  Qed.

  Lemma sort_once_increasing l : increasing (sort_once l) = true.
  Proof.
    induction l as [|a l IH]; simpl; [easy|].
    destruct (has (sort_once l) a) eqn:Hhas; auto using insert_increasing.
  Qed.

  Definition set_of (l : list A) : frozenset :=
    {| members := sort_once l; members_increase := sort_once_increasing l |}.

  Definition union (s t : frozenset) := set_of (members s ++ members t).
  Definition intersection (s t : frozenset) := set_of (filter (has (members t)) (members s)).
  Definition difference (s t : frozenset) :=
    set_of (filter (fun a => negb (has (members t) a)) (members s)).
  Definition is_subset (s t : frozenset) : bool := forallb (has (members t)) (members s).

  Lemma members_injective s t : members s = members t -> s = t.
  Proof. destruct s, t. simpl. intros <-. f_equal. apply UIP_dec, bool_dec. Qed.

  #[export] Instance frozenset_ordered : Ordered frozenset := ordered_by members members_injective.
End Sets.

Arguments frozenset A {_}.
