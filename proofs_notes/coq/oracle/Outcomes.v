(** * How to prove what code gives, when it may fail and may call a solver

    These rules count no steps. One walk through a function shows what a result means, when there
    is one, and how often the solver is called. *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Spec SetFacts Rules.
Import ListNotations.

(** ** Code that calls no solver *)

Section Ends.
  (** What must hold for a run to be sure of a result. *)
  Context (good : Prop).

  Definition acceptable {A} (Q : A -> Prop) (result : outcome A) : Prop :=
    match result with Returns a _ => Q a | _ => ~ good end.
  Definition ends {A} (m : M A) (Q : A -> Prop) : Prop := forall start, acceptable Q (m start).

  Lemma ends_if_returns {A} (m : M A) Q : ends m Q -> if_returns m Q.
  Proof. intros Hm start a finish E. specialize (Hm start). now rewrite E in Hm. Qed.

  Lemma ends_gives {A} (m : M A) Q : ends m Q -> good -> gives m Q.
  Proof. intros Hm Hgood start. specialize (Hm start). destruct (m start); [eauto | easy..]. Qed.

  Lemma ends_weaken {A} (m : M A) (P Q : A -> Prop) :
    ends m P -> (forall a, P a -> Q a) -> ends m Q.
  Proof. intros Hm HPQ start. specialize (Hm start). destruct (m start); simpl; auto. Qed.

  Lemma ends_ret {A} (a : A) (Q : A -> Prop) : Q a -> ends (ret a) Q.
  Proof. easy. Qed.

  Lemma ends_raise {A} e (Q : A -> Prop) : ~ good -> ends (raise e) Q.
  Proof. easy. Qed.

  Lemma ends_bind {A B} (m : M A) (f : A -> M B) P Q :
    ends m P -> (forall a, P a -> ends (f a) Q) -> ends (bind m f) Q.
  Proof.
    intros Hm Hf start. specialize (Hm start). unfold bind.
    destruct (m start); [now apply Hf | easy..].
  Qed.

  Lemma ends_after_ret {A B} (a : A) (f : A -> M B) Q : ends (f a) Q -> ends (bind (ret a) f) Q.
  Proof. easy. Qed.

  Lemma ends_after_pay {A B} price (a : A) (f : A -> M B) Q :
    ends (f a) Q -> ends (bind (pay price a) f) Q.
  Proof. intros Hf start. apply Hf. Qed.

  Section Iteration.
    Context `{World} {C A : Type} `{Iterable C A} (c : C).

    Lemma iterate_ends : ends (iterate c) (fun l => Permutation l (contents c)).
    Proof. intros start. simpl. destruct (in_any_order C); auto using shuffle_permutes. Qed.

    (** The invariant [I] speaks of the members that are done, and of the state. *)
    Lemma for_each_ends {S} (I : list A -> S -> Prop) state body :
      I [] state ->
      (forall done a state, In a (contents c) -> I done state ->
         ends (body a state) (I (done ++ [a]))) ->
      ends (for_each c state body) (fun state => exists l, Permutation l (contents c) /\ I l state).
    Proof.
      intros Hstate Hbody. apply (ends_bind _ _ _ _ iterate_ends). intros l P.
      apply (ends_weaken _ (I ([] ++ l))); [|eauto].
      assert (Hl : incl l (contents c)) by (intros a; now rewrite P).
      clear P. revert state Hstate. generalize (@nil A).
      induction l as [|a l IH]; intros done state Hstate; cbn [loop].
      - apply ends_ret. now rewrite app_nil_r.
      - apply incl_cons_inv in Hl as [Ha Hl]. apply ends_after_pay.
        apply (ends_bind _ _ _ _ (Hbody done a state Ha Hstate)). intros next Hnext.
        rewrite (app_assoc done [a] l : done ++ a :: l = _). auto.
    Qed.

    Lemma generate_ends {B} (g : A -> list B) body :
      (forall a, ends (body a) (yields (g a))) ->
      ends (generate c body) (yields (flat_map g (contents c))).
    Proof.
      intros Hbody.
      eapply ends_weaken; [apply (for_each_ends (fun done => yields (flat_map g done)))|].
      - now unfold yields.
      - intros done a before _ Hbefore. apply (ends_bind _ _ _ _ (Hbody a)). intros more Hmore.
        apply ends_ret. unfold yields in *. rewrite flat_map_app. simpl.
        now rewrite Hbefore, Hmore, app_nil_r.
      - intros result (l & P & Hresult). unfold yields in *. now rewrite <- P.
    Qed.

    Lemma map_ends {B} (f : A -> B) body :
      (forall a, ends (body a) (yields [f a])) ->
      ends (generate c body) (yields (map f (contents c))).
    Proof. rewrite <- flat_map_one. apply (generate_ends (fun a => [f a])). Qed.

    Lemma filter_ends (p : A -> bool) body :
      (forall a, ends (body a) (yields (if p a then [a] else []))) ->
      ends (generate c body) (yields (filter p (contents c))).
    Proof.
      rewrite <- (map_id (filter _ _)), <- flat_map_some.
      apply (generate_ends (fun a => if p a then [a] else [])).
    Qed.
  End Iteration.
End Ends.

Lemma any_yielded {A} (p : A -> bool) l result :
  yields (map p l) result -> existsb (fun b => b) (yielded result) = existsb p l.
Proof. intros P. rewrite (existsb_permutation _ _ _ P). clear. induction l; simpl; congruence. Qed.

Lemma all_yielded {A} (p : A -> bool) l result :
  yields (map p l) result -> forallb (fun b => b) (yielded result) = forallb p l.
Proof. intros P. rewrite (forallb_permutation _ _ _ P). clear. induction l; simpl; congruence. Qed.

(** ** Code that calls a solver *)

Section Asks.
  Context (good : Prop) {Clause : Type} (solve : @solver Clause).

  Definition asks {A} (n : nat) (run : solver -> M A) (Q : A -> Prop) : Prop :=
    ends good (run solve) Q /\ calls_at_most n run solve.

  Lemma asks_weaken {A} j k (run : solver -> M A) (P Q : A -> Prop) :
    asks j run P -> j <= k -> (forall a, P a -> Q a) -> asks k run Q.
  Proof.
    intros [Hends Hcalls] Hjk HPQ. split; [now apply (ends_weaken _ _ P)|].
    intros start. destruct (Hcalls start) as (times & Hlength & Hsame).
    exists times. split; [lia | easy].
  Qed.

  Lemma asks_nothing {A} n (m : M A) Q : ends good m Q -> asks n (fun _ => m) Q.
  Proof. split; [easy|]. intros start. exists []. split; [simpl; lia | easy]. Qed.

  Lemma asks_once clauses Q : ends good (solve clauses) Q -> asks 1 (fun other => other clauses) Q.
  Proof. split; [easy|]. intros start. exists [start]. auto with datatypes. Qed.

  Lemma asks_bind {A B} j k (run : solver -> M A) (rest : solver -> A -> M B) P Q :
    asks j run P -> (forall a, P a -> asks k (fun other => rest other a) Q) ->
    asks (j + k) (fun other => bind (run other) (rest other)) Q.
  Proof.
    intros [Hends Hcalls] Hrest. split; [apply (ends_bind _ _ _ P); [easy | apply Hrest]|].
    intros start. destruct (Hcalls start) as (early & Hearly & Hsame). specialize (Hends start).
    unfold bind. destruct (run solve start) as [a middle| |].
    2, 3: exists early; split; [lia | now intros other ->%Hsame].
    destruct (proj2 (Hrest a Hends) middle) as (late & Hlate & Hsame_later).
    exists (early ++ late). split; [rewrite app_length; lia|]. intros other Hother.
    rewrite Hsame; auto with datatypes.
  Qed.

  Lemma asks_after {A B} n (m : M A) (rest : solver -> A -> M B) P Q :
    ends good m P -> (forall a, P a -> asks n (fun other => rest other a) Q) ->
    asks n (fun other => bind m (rest other)) Q.
  Proof. intros Hm. now apply (asks_bind 0 n (fun _ => m)), asks_nothing. Qed.

  Lemma asks_after_ret {A B} n (a : A) (rest : solver -> A -> M B) Q :
    asks n (fun other => rest other a) Q -> asks n (fun other => bind (ret a) (rest other)) Q.
  Proof. easy. Qed.

  Lemma asks_after_pay {A B} n price (a : A) (rest : solver -> A -> M B) Q :
    asks n (fun other => rest other a) Q -> asks n (fun other => bind (pay price a) (rest other)) Q.
  Proof. intros Hrest. apply (asks_after _ _ _ (eq a)); [easy | now intros ? <-]. Qed.

  Lemma asks_before {A B} n (run : solver -> M A) (f : A -> M B) P Q :
    asks n run P -> (forall a, P a -> ends good (f a) Q) ->
    asks n (fun other => bind (run other) f) Q.
  Proof.
    intros Hrun Hf. rewrite (plus_n_O n). apply (asks_bind n 0 run (fun _ => f) P _ Hrun).
    auto using asks_nothing.
  Qed.

  (** Each round calls the solver once, and lowers the [measure] of the state. *)
  Lemma while_asks `{World} {S R} (I : S -> Prop) (measure : S -> nat) (Q : R -> Prop)
      body n state :
    (forall state, I state ->
       asks 1 (fun other => body other state)
         (fun next => match next with
                      | Again later => I later /\ 0 < measure later < measure state
                      | Return result => Q result
                      end)) ->
    I state -> 0 < measure state <= n -> (good -> n <= fuel) ->
    asks n (fun other => while_true state (body other)) Q.
  Proof.
    intros Hbody. unfold while_true. revert n state.
    induction fuel as [|rounds IH]; intros [|n] state Hstate Hn Hfuel; try lia;
      cbn [repeat_at_most].
    - apply asks_nothing. intros _ Hgood%Hfuel. lia.
    - apply asks_after_pay. eapply (asks_bind 1 n); [now apply Hbody|]. intros [later|result].
      + intros [Hlater Hless]. apply IH; [easy | lia | intros Hgood%Hfuel; lia].
      + intros Hresult. now apply asks_nothing.
  Qed.
End Asks.

(** ** Tactics

    [walk] passes the lines that cannot fail, and [through] passes a call or a loop by its lemma. *)

Ltac one_line :=
  lazymatch goal with
  | |- ends ?good (bind ?m ?f) ?Q =>
      let m := unfolded m in
      change (ends good (bind m f) Q);
      lazymatch m with ret _ => apply ends_after_ret | pay _ _ => apply ends_after_pay end
  | |- asks ?good ?solve ?n (fun other => bind ?m (@?rest other)) ?Q =>
      let m := unfolded m in
      change (asks good solve n (fun other => bind m (rest other)) Q);
      lazymatch m with
      | ret ?a => apply (asks_after_ret good solve n a rest)
      | pay ?price ?a => apply (asks_after_pay good solve n price a rest)
      end
  end.

Ltac walk := tidy; repeat (one_line; cbv beta iota); tidy.

Tactic Notation "through" uconstr(lemma) :=
  walk;
  lazymatch goal with
  | |- ends _ _ _ => eapply ends_bind
  | |- asks _ _ _ _ _ => eapply asks_after
  end; [eapply lemma | cbv beta]; tidy.

Ltac arrive := walk; apply ends_ret; tidy.
Ltac arrive_yielding := arrive; rewrite ?set_of_members; unfold yields; try reflexivity.
