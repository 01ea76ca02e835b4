(** * Refutations: LRAT without deletion or RAT steps *)

From Coq Require Import List Bool NArith.
From DeltaDNF Require Import Spec Tables.
Import ListNotations.
Local Open Scope positive_scope.

Definition neg (l : literal) : literal := match l with Yes x => No x | No x => Yes x end.
Definition code (l : literal) : positive := match l with Yes x => x~0 | No x => x~1 end.

(** Each lemma is a clause, and the numbers of the clauses from which it follows. *)
Definition refutation := list (list literal * list positive).

(** Unit propagation along the hints ends in a conflict. [falsified] holds codes of literals. *)
Fixpoint propagates (known : PM.t (list literal)) (falsified : PS.t) (hints : list positive) :=
  match hints with
  | [] => false
  | hint :: rest =>
    match option_map (filter (fun l => negb (has falsified (code l)))) (PM.find hint known) with
    | None => false
    | Some [] => true
    | Some (l :: more) => forallb (fun k => code k =? code l) more
                          && propagates known (PS.add (code (neg l)) falsified) rest
    end
  end.

(** [ended] says whether the latest lemma was empty. *)
Fixpoint replays known (next : positive) (lemmas : refutation) (ended : bool) : bool :=
  match lemmas with
  | [] => ended
  | (c, hints) :: rest =>
    propagates known (set_of (map code c)) hints &&
    replays (PM.add next c known) (Pos.succ next) rest (match c with [] => true | _ => false end)
  end.

Definition refutes (cnf : list (list literal)) (lemmas : refutation) : bool :=
  let (next, known) := numbered cnf in replays known next lemmas false.

Definition satisfies (p : point) (c : list literal) : Prop := existsb (holds p) c = true.

Lemma holds_neg p l : holds p (neg l) = negb (holds p l).
Proof. destruct l; simpl; now rewrite ?negb_involutive. Qed.

Lemma code_injective k l : code k = code l -> k = l.
Proof. destruct k, l; simpl; congruence. Qed.

Lemma propagates_sound p known hints : All (satisfies p) known -> forall falsified,
  (forall l, has falsified (code l) = true -> holds p l = false) ->
  propagates known falsified hints <> true.
Proof.
  intro Hknown. induction hints as [|hint rest IH]; simpl; intros falsified Hfalse H; [easy|].
  destruct (PM.find hint known) as [c|] eqn:Hc; [|easy]. simpl in H.
  (* The clause has a true literal, which is not falsified, and so is the one that is left. *)
  apply Hknown, existsb_exists in Hc as (t & Hin & Ht).
  assert (Hleft : In t (filter (fun l => negb (has falsified (code l))) c)).
  { apply filter_In. split; [easy|]. apply negb_true_iff, not_true_iff_false.
    intros ?%Hfalse. congruence. }
  destruct (filter _ c) as [|l more]; [easy|]. passed.
  assert (t = l) as -> by (destruct Hleft; auto; apply code_injective, Pos.eqb_eq; auto).
  eapply IH; [|eassumption]. intros k [->%code_injective|]%has_add; auto. now rewrite holds_neg, Ht.
Qed.

Theorem refutes_sound p cnf lemmas : Forall (satisfies p) cnf -> refutes cnf lemmas <> true.
Proof.
  intros Hknown%All_numbered. unfold refutes. destruct (numbered cnf) as [next known].
  simpl in Hknown. revert next known Hknown.
  induction lemmas as [|[c hints] rest IH]; simpl; intros next known Hknown H; [easy|]. passed.
  assert (Hc : satisfies p c).
  { apply not_false_iff_true. intros Hfalse. eapply propagates_sound; eauto.
    intros l (k & ->%code_injective & Hk)%has_In%in_map_iff. apply not_true_iff_false. intros Hl.
    apply not_true_iff_false in Hfalse. apply Hfalse, existsb_exists. eauto. }
  destruct c; [easy|]. eapply IH; [|eassumption]. now apply All_add.
Qed.
