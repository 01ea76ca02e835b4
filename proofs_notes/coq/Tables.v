(** * Sets and tables with numbers as keys, for the certificate checkers *)

From Coq Require Import List Bool NArith Lia FMapPositive MSetPositive.
From DeltaDNF Require Import Spec Splits.
Import ListNotations.
Local Open Scope positive_scope.

Module PS := PositiveSet.
Module PM := PositiveMap.

(** Takes apart the hypotheses which say that a test passed. *)
Ltac passed := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

(** ** Sets *)

Definition set_of (l : list positive) : PS.t := fold_right PS.add PS.empty l.
Definition has (s : PS.t) : point := fun x => PS.mem x s.

Lemma has_add x y s : has (PS.add y s) x = true <-> x = y \/ has s x = true.
Proof. apply PS.add_spec. Qed.

Lemma has_In x l : has (set_of l) x = true <-> In x l.
Proof. induction l as [|y l IH]; simpl; [easy|]. rewrite has_add, IH. intuition. Qed.

Lemma has_mem x l : has (set_of l) x = mem x l.
Proof. apply eq_true_iff_eq. now rewrite has_In, mem_In. Qed.

Definition included (l k : list positive) : bool := forallb (has (set_of k)) l.

Lemma included_incl l k : included l k = true -> incl l k.
Proof. unfold included. intros H x Hx. passed. now apply has_In, H. Qed.

Fixpoint distinct (seen : PS.t) (l : list positive) : bool :=
  match l with [] => true | x :: r => negb (has seen x) && distinct (PS.add x seen) r end.

Lemma distinct_NoDup l : forall seen,
  distinct seen l = true -> NoDup l /\ forall x, In x l -> has seen x <> true.
Proof.
  induction l as [|y l IH]; simpl; intros seen H; [split; [constructor | easy]|].
  apply andb_prop in H as [Hy%negb_true_iff [Hl Hnew]%IH]. setoid_rewrite has_add in Hnew. split.
  - constructor; [|easy]. intros Hin. apply (Hnew y); auto.
  - intros x [<-|Hx] Hseen; [congruence | apply (Hnew x); auto].
Qed.

(** The numbers below [n], in rising order. *)
Definition below (n : positive) : list positive :=
  rev' (Pos.peano_rect (fun _ => list positive) [] cons n).

Lemma in_rev' {A} (x : A) l : In x (rev' l) <-> In x l.
Proof. unfold rev'. now rewrite <- rev_alt, <- in_rev. Qed.

Lemma in_below x n : In x (below n) <-> x < n.
Proof.
  unfold below. rewrite in_rev'. induction n as [|n IH] using Pos.peano_ind; [simpl; lia|].
  rewrite Pos.peano_rect_succ. simpl. rewrite IH. lia.
Qed.

(** ** Tables *)

Lemma find_add {A} k j (a : A) m :
  PM.find k (PM.add j a m) = if k =? j then Some a else PM.find k m.
Proof. destruct (Pos.eqb_spec k j) as [->|]; [apply PM.gss | now apply PM.gso]. Qed.

Definition lookup {A} (m : PM.t (list A)) (k : positive) : list A :=
  match PM.find k m with Some l => l | None => [] end.

Definition grouped {A} (pairs : list (positive * A)) : PM.t (list A) :=
  fold_right (fun e m => PM.add (fst e) (snd e :: lookup m (fst e)) m) (PM.empty _) pairs.

Lemma in_grouped {A} (pairs : list (positive * A)) (k : positive) a :
  In a (lookup (grouped pairs) k) <-> In (k, a) pairs.
Proof.
  induction pairs as [|[j b] l IH]; simpl; unfold lookup at 1; [now rewrite PM.gempty|].
  rewrite find_add, <- IH, pair_equal_spec. unfold lookup.
  destruct (Pos.eqb_spec k j); subst; simpl; intuition congruence.
Qed.

(** The members of a list under the keys 1, 2, ..., and the next key. *)
Definition numbered {A} (l : list A) : positive * PM.t A :=
  fold_left (fun s a => (Pos.succ (fst s), PM.add (fst s) a (snd s))) l (1, PM.empty A).

Definition All {A} (P : A -> Prop) (m : PM.t A) : Prop := forall k a, PM.find k m = Some a -> P a.

Lemma All_add {A} (P : A -> Prop) m k a : All P m -> P a -> All P (PM.add k a m).
Proof. intros H Ha j b. rewrite find_add. destruct (j =? k); [congruence | apply H]. Qed.

Lemma All_numbered {A} (P : A -> Prop) l : Forall P l -> All P (snd (numbered l)).
Proof.
  assert (Hempty : All P (PM.empty A)) by (intros k a; now rewrite PM.gempty).
  intro H. revert Hempty. unfold numbered. generalize 1 (PM.empty A).
  induction H; simpl; auto using All_add.
Qed.
