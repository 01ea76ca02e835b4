(** * A DNF as a trie

    Terms that begin alike share their beginning, so that a long list of terms is evaluated without
    a look at most of them. *)

From Coq Require Import List Bool NArith Btauto.
From DeltaDNF Require Import Spec Splits Terms Tables.
Import ListNotations.

(** [Branch x a b] is x ∧ a ∨ b. *)
Inductive trie := Never | Always | Branch (x : var) (a b : trie).

Fixpoint eval (t : trie) (p : point) : bool :=
  match t with
  | Never => false
  | Always => true
  | Branch x a b => p x && eval a p || eval b p
  end.

Fixpoint insert (term : list var) : trie -> trie :=
  match term with
  | [] => fun _ => Always
  | x :: rest => fix into t :=
    match t with
    | Never => Branch x (insert rest Never) Never
    | Always => Always
    | Branch y a b => if Pos.eqb x y then Branch y (insert rest a) b else Branch y a (into b)
    end
  end.

Lemma eval_insert term p : forall t, eval (insert term t) p = forallb p term || eval t p.
Proof.
  induction term as [|x rest IH]; [easy|]. induction t as [| |y a _ b IHb]; simpl in *.
  - rewrite IH. simpl. btauto.
  - btauto.
  - destruct (Pos.eqb_spec x y) as [->|]; simpl; rewrite ?IH, ?IHb; btauto.
Qed.

Definition trie_of (φ : dnf) : trie := fold_right insert Never φ.

Lemma eval_trie_of φ p : eval (trie_of φ) p = value φ p.
Proof. induction φ as [|t φ IH]; simpl; [easy|]. now rewrite eval_insert, IH. Qed.

(** ** Dropping redundant terms *)

Definition longest_first (φ : dnf) : dnf :=
  let by_length := grouped (map (fun t => (Pos.of_succ_nat (length t), t)) φ) in
  let longest := fold_right (fun t => Pos.max (Pos.of_succ_nat (length t))) 1%positive φ in
  flat_map (lookup by_length) (rev' (below (Pos.succ longest))).

Lemma in_longest_first φ t : In t φ -> In t (longest_first φ).
Proof.
  intros Ht. apply in_flat_map. exists (Pos.of_succ_nat (length t)). split.
  - apply in_rev', in_below, Pos.lt_succ_r.
    induction φ as [|s φ IH]; [easy|]. apply Pos.max_le_iff. destruct Ht as [->|]; [now left|auto].
  - apply in_grouped, in_map_iff. eauto.
Qed.

(** From the last term to the first, keep those that contain no term kept so far. *)
Fixpoint sift (φ : dnf) : dnf * trie :=
  match φ with
  | [] => ([], Never)
  | t :: rest =>
    let (kept, seen) := sift rest in
    if eval seen (has (set_of t)) then (kept, seen) else (t :: kept, insert t seen)
  end.

Lemma sift_sound φ :
  snd (sift φ) = trie_of (fst (sift φ)) /\
  forall t, In t φ -> exists s, In s (fst (sift φ)) /\ incl s t.
Proof.
  induction φ as [|t φ IH]; simpl; [easy|].
  destruct (sift φ) as [kept seen]. simpl in IH. destruct IH as [-> IH].
  destruct (eval _ _) eqn:Hseen; simpl; (split; [easy|]); intros u [<-|Hu]; auto.
  - rewrite eval_trie_of, value_true in Hseen. now setoid_rewrite has_In in Hseen.
  - exists t. auto using incl_refl.
  - destruct (IH u Hu) as (s & Hs & Hsu). eauto.
Qed.

Definition minimal (φ : dnf) : dnf := fst (sift (longest_first φ)).

Lemma minimal_below φ t : In t φ -> exists s, In s (minimal φ) /\ incl s t.
Proof. intros Ht. now apply sift_sound, in_longest_first. Qed.
