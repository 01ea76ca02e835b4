(** * How to prove that translated code returns

    A proof walks through the code, line by line, and adds up what has been spent. [steps] passes
    the lines that cannot fail. [use] passes a call or a loop by its lemma. [finish] ends a path,
    and checks the sum against the bound. *)

From Coq Require Import List Bool NArith Permutation Lia.
From DeltaDNF Require Import Frozenset Machine Builtins Spec SetFacts Sizes.
Import ListNotations.
Local Open Scope N_scope.

(** ** Sequences *)

(** The rest [m] of a run that has already taken [spent] steps. *)
Definition after {A} (spent : N) (m : M A) (bound : N) (Q : A -> Prop) : Prop :=
  exists steps, returns m steps Q /\ spent + steps <= bound.

Section Sequences.
  Context {A B : Type}.

  Lemma returns_weaken (m : M A) j k (P Q : A -> Prop) :
    returns m j P -> j <= k -> (forall a, P a -> Q a) -> returns m k Q.
  Proof.
    intros Hm Hjk HPQ start. destruct (Hm start) as (a & finish & Hrun & Htime & Ha).
    exists a, finish. repeat split; auto. lia.
  Qed.

  Lemma after_iff spent (m : M A) bound Q :
    after spent m bound Q <-> spent <= bound /\ returns m (bound - spent) Q.
  Proof.
    split.
    - intros (steps & Hm & Hle). split; [lia|]. eapply returns_weaken; eauto. lia.
    - intros [Hle Hm]. exists (bound - spent). split; [easy | lia].
  Qed.

  Lemma begin (m : M A) bound Q : after 0 m bound Q -> returns m bound Q.
  Proof. intros [_ Hm]%after_iff. now rewrite N.sub_0_r in Hm. Qed.

  Lemma returns_ret (a : A) : returns (ret a) 0 (eq a).
  Proof. intros start. exists a, start. repeat split. lia. Qed.

  Lemma returns_pay price (a : A) : returns (pay price a) (1 + price) (eq a).
  Proof. intros start. exists a, (start + 1 + price). repeat split. lia. Qed.

  Lemma after_end spent (a : A) bound (Q : A -> Prop) :
    spent <= bound -> Q a -> after spent (ret a) bound Q.
  Proof.
    intros Hle Ha. exists 0. split; [|lia].
    eapply returns_weaken; [apply returns_ret | easy | now intros ? <-].
  Qed.
End Sequences.

Lemma after_bind {A B} spent (m : M A) (f : A -> M B) steps bound P Q :
  returns m steps P -> (forall a, P a -> after (spent + steps) (f a) bound Q) ->
  after spent (bind m f) bound Q.
Proof.
  intros Hm Hf. apply after_iff. split.
  - destruct (Hm 0) as (a & _ & _ & _ & [Hle _]%Hf%after_iff). lia.
  - intros start. destruct (Hm start) as (a & middle & Hfirst & Hmiddle & [Hle Hrest]%Hf%after_iff).
    destruct (Hrest middle) as (b & finish & Hsecond & Hfinish & Hb).
    exists b, finish. unfold bind. rewrite Hfirst. repeat split; auto. lia.
Qed.

Lemma after_ret {A B} spent (a : A) (f : A -> M B) bound Q :
  after spent (f a) bound Q -> after spent (bind (ret a) f) bound Q.
Proof. easy. Qed.

Lemma after_pay {A B} spent price (a : A) (f : A -> M B) bound Q :
  after (spent + (1 + price)) (f a) bound Q -> after spent (bind (pay price a) f) bound Q.
Proof. intros Hf. eapply after_bind; [apply returns_pay | now intros ? <-]. Qed.

Lemma after_last {A} spent (m : M A) steps bound (P Q : A -> Prop) :
  returns m steps P -> spent + steps <= bound -> (forall a, P a -> Q a) -> after spent m bound Q.
Proof. intros Hm Hle HPQ. exists steps. split; [|easy]. now apply (returns_weaken m steps _ P). Qed.

(** ** Tactics *)

(** Unfold the overloading, wherever the types have decided it. *)
Ltac tidy :=
  cbv beta delta [truth bool_truth frozen frozenset_any set_any] in *;
  cbn beta iota delta [contents vacant current vacated yielded counted tuple_iterable
                       iterator_iterable frozenset_iterable counter_iterable mutable_iterable] in *.

(** The [ret] or [pay] that [m] is by definition, if it is one. *)
Ltac unfolded m :=
  lazymatch m with
  | ret _ => m
  | pay _ _ => m
  | bind _ _ => fail
  | _ => let m := eval red in m in let m := eval cbv beta in m in unfolded m
  end.

Ltac start := try lazymatch goal with |- returns _ _ _ => apply begin end.

Ltac step :=
  lazymatch goal with
  | |- after ?spent (bind ?m ?f) ?bound ?Q =>
      let m := unfolded m in
      change (after spent (bind m f) bound Q);
      lazymatch m with ret _ => apply after_ret | pay _ _ => apply after_pay end
  end.

Ltac steps := start; tidy; repeat (step; cbv beta iota); tidy.

(** The premises of the lemma that are no hypotheses come first, and then the rest of the code. *)
Tactic Notation "use" uconstr(lemma) :=
  steps; eapply after_bind; [eapply lemma; try eassumption | cbv beta]; tidy.

Ltac finish := steps; apply after_end; [polynomial | tidy].

(** The same where the bound is a numeral, or where the code costs just what is stated. *)
Ltac finish_linear := steps; apply after_end; [try lia | tidy].

(** ** Loops *)

Lemma loop_spec {A S} (I : list A -> S -> Prop) (cost : A -> N) body l :
  (forall done a rest state, l = done ++ a :: rest -> I done state ->
     returns (body a state) (cost a) (I (done ++ [a]))) ->
  forall rest done state, l = done ++ rest -> I done state ->
    returns (loop rest state body) (count rest + total cost rest) (I l).
Proof.
  intros Hbody. induction rest as [|a rest IH]; intros done state Hl Hstate; cbn [loop].
  - finish_linear. now rewrite Hl, app_nil_r.
  - use (Hbody done a rest). intros next Hnext.
    eapply after_last; [apply (IH (done ++ [a])); [now rewrite <- app_assoc | easy] | | easy].
    rewrite count_cons, total_cons. lia.
Qed.

(** Each round lowers the number [n] of the invariant. *)
Lemma while_spec `{World} {S R} (I : N -> S -> Prop) steps (Q : R -> Prop) body s n state :
  (forall n state, I n state ->
     returns (body state) steps
       (fun next => match next with
                    | Again state => exists m, m < n /\ I m state
                    | Return result => Q result
                    end)) ->
  I n state -> n < s -> s <= N.of_nat fuel -> returns (while_true state body) (s * (1 + steps)) Q.
Proof.
  intros Hbody. unfold while_true. revert s n state.
  induction fuel as [|rounds IH]; intros s n state Hstate Hs Hfuel; [lia|]. cbn [repeat_at_most].
  use (Hbody n). intros [next|result].
  - intros (m & Hless & Hnext). eapply after_last; [apply (IH n m); [easy.. | lia] | nia | easy].
  - intros Hresult. finish_linear; [nia | easy].
Qed.

Lemma flat_map_one {A B} (f : A -> B) l : flat_map (fun a => [f a]) l = map f l.
Proof. induction l; simpl; congruence. Qed.

Lemma flat_map_some {A B} (p : A -> bool) (f : A -> B) l :
  flat_map (fun a => if p a then [f a] else []) l = map f (filter p l).
Proof. induction l as [|a l IH]; simpl; [easy|]. rewrite IH. now destruct (p a). Qed.

Lemma existsb_permutation {A} (p : A -> bool) l k : Permutation l k -> existsb p l = existsb p k.
Proof. intros P. apply eq_true_iff_eq. rewrite !existsb_exists. now setoid_rewrite P. Qed.

Lemma forallb_permutation {A} (p : A -> bool) l k : Permutation l k -> forallb p l = forallb p k.
Proof. intros P. apply eq_true_iff_eq. rewrite !forallb_forall. now setoid_rewrite P. Qed.

Section Iteration.
  Context `{World} {C A : Type} `{Iterable C A} (c : C).

  (** [l] is an order in which a loop may meet the contents of [c]. *)
  Definition listing (l : list A) : Prop :=
    Permutation l (contents c) /\ (in_any_order C = false -> l = contents c).

  Lemma iterate_spec : returns (iterate c) (1 + vacant c + count (contents c)) listing.
  Proof.
    intros start. eexists _, _. split; [easy|]. split; [lia|].
    unfold listing. destruct (in_any_order C); split; auto using shuffle_permutes. easy.
  Qed.

  Lemma for_each_summed {S} (I : list A -> S -> Prop) cost state body :
    I [] state ->
    (forall done a rest state, listing (done ++ a :: rest) -> In a (contents c) -> I done state ->
       returns (body a state) (cost a) (I (done ++ [a]))) ->
    returns (for_each c state body)
      (1 + vacant c + 2 * count (contents c) + total cost (contents c))
      (fun state => exists l, listing l /\ I l state).
  Proof.
    intros Hstate Hbody. unfold for_each. use iterate_spec. intros l Hl.
    pose proof Hl as [P _].
    eapply after_last; [apply (loop_spec I cost body l) with (done := []) | |].
    - intros done a rest before ->. apply (Hbody done a rest); [easy|]. rewrite <- P. apply in_elt.
    - easy.
    - easy.
    - rewrite (count_permutation _ _ P), (total_permutation cost _ _ P). lia.
    - eauto.
  Qed.

  (** The invariant [I] speaks of the members that are done, and of the state. *)
  Lemma for_each_spec {S} (I : list A -> S -> Prop) steps state body :
    I [] state ->
    (forall done a rest state, listing (done ++ a :: rest) -> In a (contents c) -> I done state ->
       returns (body a state) steps (I (done ++ [a]))) ->
    returns (for_each c state body) (1 + vacant c + count (contents c) * (2 + steps))
      (fun state => exists l, listing l /\ I l state).
  Proof.
    intros Hstate Hbody.
    eapply returns_weaken; [now apply (for_each_summed I (fun _ => steps)) | | easy].
    rewrite total_constant. lia.
  Qed.

  (** ** Generators *)

  Definition yields {B} (l : list B) (result : iterator B) : Prop := Permutation (yielded result) l.

  Lemma generate_summed {B} (g : A -> list B) cost body :
    (forall a, In a (contents c) -> returns (body a) (cost a) (yields (g a))) ->
    returns (generate c body) (1 + vacant c + 2 * count (contents c) + total cost (contents c))
      (yields (flat_map g (contents c))).
  Proof.
    intros Hbody. eapply returns_weaken;
      [apply (for_each_summed (fun done => yields (flat_map g done)) cost) | easy |].
    - now unfold yields.
    - intros done a _ before _ Ha Hbefore. use Hbody. intros more Hmore. finish_linear.
      unfold yields in *. rewrite flat_map_app. simpl. now rewrite Hbefore, Hmore, app_nil_r.
    - intros result (l & [P _] & Hresult). unfold yields in *. now rewrite <- P.
  Qed.

  Lemma generate_spec {B} (g : A -> list B) steps body :
    (forall a, In a (contents c) -> returns (body a) steps (yields (g a))) ->
    returns (generate c body) (1 + vacant c + count (contents c) * (2 + steps))
      (yields (flat_map g (contents c))).
  Proof.
    intros Hbody. eapply returns_weaken; [now apply (generate_summed g (fun _ => steps)) | | easy].
    rewrite total_constant. lia.
  Qed.

  (** Here each round costs in proportion to the size of its member. *)
  Lemma generate_by_size {B} `{Sized A} (g : A -> list B) steps body :
    (forall a, In a (contents c) -> returns (body a) (size a * steps) (yields (g a))) ->
    returns (generate c body) (1 + vacant c + size (contents c) * (2 + steps))
      (yields (flat_map g (contents c))).
  Proof.
    intros Hbody. eapply returns_weaken; [apply (generate_summed g _ _ Hbody) | | easy].
    rewrite total_scaled. pose proof (count_size (contents c)) as Hcount.
    rewrite size_list in *. lia.
  Qed.

  (** A generator that only filters a tuple keeps its order. *)
  Lemma generate_filter (p : A -> bool) steps body :
    in_any_order C = false ->
    (forall a, In a (contents c) ->
       returns (body a) steps (eq (Iterator (if p a then [a] else [])))) ->
    returns (generate c body) (1 + vacant c + count (contents c) * (2 + steps))
      (eq (Iterator (filter p (contents c)))).
  Proof.
    intros Hordered Hbody. eapply returns_weaken;
      [apply (for_each_spec (fun done => eq (Iterator (filter p done))) steps) | easy |].
    - easy.
    - intros done a _ ? _ Ha <-. use Hbody. intros ? <-. finish_linear. now rewrite filter_app.
    - intros ? (l & [_ Hl] & <-). now rewrite Hl.
  Qed.

  (** [any(p(a) for a in c)] and [all(p(a) for a in c)] *)
  Section Tests.
    Context {R : Type} (p : A -> bool) (steps spent bound : N) (body : A -> M (iterator bool)).
    Context (rest : bool -> M R) (Q : R -> Prop).
    Context (Hbody : forall a, In a (contents c) -> returns (body a) steps (yields [p a])).
    Notation cost := (2 + vacant c + count (contents c) * (3 + steps)).

    Lemma after_test (test : list bool -> bool) :
      (forall l k, Permutation l k -> test l = test k) ->
      after (spent + cost) (rest (test (map p (contents c)))) bound Q ->
      after spent (let* l := generate c body in
                   let* b := pay (count (yielded l)) (test (yielded l)) in rest b) bound Q.
    Proof.
      intros Htest (more & Hrest & Hbound). use (generate_spec (fun a => [p a]) steps).
      intros [l] P. unfold yields in P. rewrite flat_map_one in P. steps. exists more.
      rewrite (Htest _ _ P), (count_permutation _ _ P). split; [easy|].
      unfold count in *. rewrite map_length. lia.
    Qed.

    Lemma after_any :
      after (spent + cost) (rest (existsb p (contents c))) bound Q ->
      after spent (let* l := generate c body in let* b := py_any l in rest b) bound Q.
    Proof.
      intros Hrest. apply (after_test (existsb (fun b => b))); [apply existsb_permutation|].
      replace (existsb _ (map p _)) with (existsb p (contents c)); [easy|].
      clear. induction (contents c); simpl; congruence.
    Qed.

    Lemma after_all :
      after (spent + cost) (rest (forallb p (contents c))) bound Q ->
      after spent (let* l := generate c body in let* b := py_all l in rest b) bound Q.
    Proof.
      intros Hrest. apply (after_test (forallb (fun b => b))); [apply forallb_permutation|].
      replace (forallb _ (map p _)) with (forallb p (contents c)); [easy|].
      clear. induction (contents c); simpl; congruence.
    Qed.
  End Tests.
End Iteration.

(** Ends a round of a generator that yields just what it should. *)
Ltac finish_yield := finish; try (unfold yields; reflexivity).

(** ** Other built-ins *)

Lemma tuple_spec `{World} {C A} `{Iterable C A} (c : C) :
  in_any_order C = false ->
  returns (py_tuple c) (1 + vacant c + count (contents c)) (eq (contents c)).
Proof.
  intros Hordered. eapply returns_weaken; [apply iterate_spec | easy|].
  intros l [_ Hl]. now rewrite Hl.
Qed.

Lemma enumerate_spec `{World} {A} (l : list A) :
  returns (py_enumerate l) (1 + count l) (eq (Iterator (combine (seq 0 (length l)) l))).
Proof. unfold py_enumerate. use (tuple_spec l); [easy|]. intros ? <-. now finish_linear. Qed.

Lemma unpack_spec {C A} `{Iterable C A} (c : C) :
  length (contents c) = 1%nat ->
  returns (unpack_one c) (1 + vacant c) (fun a => contents c = [a]).
Proof.
  unfold unpack_one. destruct (contents c) as [|a [|]]; try easy. intros _.
  eapply returns_weaken; [apply returns_pay | lia | now intros ? <-].
Qed.

Lemma pairwise_spec `{World} {A} `{Ordered A} (s : frozenset A) :
  returns (py_pairwise s) (1 + count (members s))
    (fun result => exists l, Permutation l (members s) /\ result = Iterator (combine l (tl l))).
Proof. unfold py_pairwise. use (iterate_spec s). intros l [P _]. finish_linear. eauto. Qed.

Lemma pairs_spec `{World} {A} (l : list A) :
  returns (py_pairs l) (2 + count l + count (pairs_with_replacement l))
    (eq (Iterator (pairs_with_replacement l))).
Proof.
  unfold py_pairs. use (tuple_spec l); [easy|]. intros ? <-.
  eapply after_last; [apply returns_pay | lia | easy].
Qed.

Lemma set_remove_spec {A} `{Ordered A, Sized A} (s : frozenset A) gone a :
  a ∈ s ->
  returns (set_remove (Changed s gone) a) (1 + (gone + combining_price s a))
    (eq (Changed (s ∖ set_of [a]) (gone + 1))).
Proof. intros Ha%has_In. unfold set_remove. tidy. rewrite Ha. apply returns_pay. Qed.

Lemma truthP {A} `{Ordered A} (s : frozenset A) : reflect (exists a, a ∈ s) (frozenset_truth s).
Proof.
  unfold frozenset_truth. destruct (members s) as [|a l]; constructor; [now intros [] | exists a].
  now left.
Qed.

Lemma min_is_valid `{World} : valid_pick py_min.
Proof.
  intros V Hne. unfold py_min. tidy. rewrite sort_increasing by apply members_increase.
  destruct (members V) as [|x rest] eqn:E; [easy|].
  eapply returns_weaken; [apply returns_pay | | now intros ? <-; left].
  rewrite <- E. tidy. polynomial.
Qed.

Lemma silence_is_valid {Event} : valid_trace (fun _ : Event => ret tt).
Proof. intros event. now finish_linear. Qed.
