(** * Gates become ANDs

    This is step 1 of "The format of version 2" in certificates.md. Each point extends to a model
    of the ANDs, in which the top literal has the value of the circuit. *)

From Coq Require Import List Bool ZArith Lia.
From DeltaDNF Require Import Spec Tables Refutations Circuits.
Import ListNotations.
Local Open Scope positive_scope.

(** ** The translation *)

(** Variables, each with the literals whose AND it is. The latest comes first. *)
Definition ands := list (var * list literal).

(** The next variable, and the ANDs so far. *)
Definition state := (var * ands)%type.

Definition all_of (ls : list literal) (s : state) : literal * state :=
  (Yes (fst s), (Pos.succ (fst s), (fst s, ls) :: snd s)).
Definition any_of (ls : list literal) (s : state) : literal * state :=
  let (l, s) := all_of (map neg ls) s in (neg l, s).

Definition diagram := list (list (N * N)).

(** A literal, and the least and the greatest quota that it decides. See [decides]. *)
Definition entry := (literal * Z * Z)%type.

Fixpoint row (w : Z) (x : literal) (before : PM.t entry) (pairs : list (N * N)) (s : state)
    : option (list entry * state) :=
  match pairs with
  | [] => Some ([], s)
  | (i, j) :: rest =>
    match PM.find (N.succ_pos i) before, PM.find (N.succ_pos j) before with
    | Some (on, on_low, on_high), Some (off, low, high) =>
      let (l, s) := if (i =? j)%N then (off, s)
                    else let (a, s) := all_of [x; on] s in any_of [a; off] s in
      match row w x before rest s with
      | Some (es, s) => Some ((l, Z.max low (on_low + w), Z.min high (on_high + w)) :: es, s)
      | None => None
      end
    | _, _ => None
    end
  end.

Fixpoint rows (ins : list (N * literal)) (d : diagram) (entries : list entry) (s : state) :=
  match ins, d with
  | [], [] => Some (entries, s)
  | (w, x) :: ins, pairs :: d =>
    match row (Z.of_N w) x (snd (numbered entries)) pairs s with
    | Some (entries, s) => rows ins d entries s
    | None => None
    end
  | _, _ => None
  end.

Fixpoint by_weight (a : N * literal) (l : list (N * literal)) :=
  match l with b :: r => if (fst a <=? fst b)%N then a :: l else b :: by_weight a r | [] => [a] end.

Definition threshold (q : Z) (ins : list (N * literal)) (d : diagram) (s : state) :=
  let (t, s) := all_of [] s in
  let total := fold_right (fun i sum => Z.of_N (fst i) + sum)%Z 0%Z ins in
  match rows (fold_right by_weight [] ins) d [(t, q - total, 0); (neg t, 1, q)]%Z s with
  | Some (entries, s) =>
    match find (fun e : entry => (snd (fst e) <=? q) && (q <=? snd e))%Z entries with
    | Some (l, _, _) => Some (l, s)
    | None => None
    end
  | None => None
  end.

Definition one_gate (q : Z) (ins : list (N * literal)) (ds : list diagram) (s : state) :=
  let plain := forallb (fun i => fst i =? 1)%N ins in
  if plain && (q =? Z.of_nat (length ins))%Z then Some (all_of (map snd ins) s, ds)
  else if plain && (q =? 1)%Z then Some (any_of (map snd ins) s, ds)
  else match ds with
       | d :: ds => match threshold q ins d s with Some r => Some (r, ds) | None => None end
       | [] => None
       end.

(** [m] has the literal of each gate so far. A variable stands for itself. *)
Definition moved (m : PM.t literal) (l : literal) : literal :=
  match PM.find (node l) m, l with Some k, Yes _ => k | Some k, No _ => neg k | None, _ => l end.

Fixpoint lower_from (n : positive) (gates : list gate) ds m s : option (literal * ands) :=
  match gates with
  | [] => match ds with [] => Some (moved m (Yes (Pos.pred n)), snd s) | _ => None end
  | g :: rest =>
    match one_gate (quota g) (map (fun i => (fst i, moved m (snd i))) (inputs g)) ds s with
    | Some (l, s, ds) => lower_from (Pos.succ n) rest ds (PM.add n l m) s
    | None => None
    end
  end.

(** This holds of whatever [lower_from] returns. Testing it is shorter than proving it. *)
Fixpoint acyclic (n : positive) (defs : ands) : bool :=
  match defs with
  | [] => true
  | (v, ls) :: rest =>
    match rest with [] => n <=? v | (u, _) :: _ => u <? v end
    && forallb (fun l => node l <? v) ls && acyclic n rest
  end.

Definition lower (n : positive) (gates : list gate) (ds : list diagram) : option (literal * ands) :=
  match lower_from n gates ds (PM.empty _) (n, []) with
  | Some (top, defs) => if acyclic n defs then Some (top, defs) else None
  | None => None
  end.

(** ** In a model of the ANDs, each literal has the value of its gate *)

Definition models (p : point) (defs : ands) : Prop :=
  Forall (fun d => p (fst d) = forallb (holds p) (snd d)) defs.

Section Model.
  Context (p : point).
  Notation M s := (models p (snd s)).

  Lemma all_of_sound ls s l t :
    all_of ls s = (l, t) -> M t -> M s /\ holds p l = forallb (holds p) ls.
  Proof. intros [= <- <-] H. now inversion H. Qed.

  Lemma any_of_sound ls s l t :
    any_of ls s = (l, t) -> M t -> M s /\ holds p l = existsb (holds p) ls.
  Proof.
    intros [= <- <-] H. inversion H as [|? ? E]. split; [easy|]. simpl in *. rewrite E. clear.
    induction ls as [|l ls IH]; simpl; [easy|].
    now rewrite negb_andb, IH, holds_neg, negb_involutive.
  Qed.

  (** For each quota in its range, the entry says whether [sum] reaches it. *)
  Definition decides (sum : Z) (e : entry) : Prop :=
    forall q, (snd (fst e) <= q <= snd e)%Z -> holds p (fst (fst e)) = (q <=? sum)%Z.

  Lemma row_sound w x before pairs : forall s es t,
    row (Z.of_N w) x before pairs s = Some (es, t) -> M t ->
    M s /\ forall sum, All (decides sum) before ->
                       Forall (decides ((if holds p x then Z.of_N w else 0) + sum)) es.
  Proof.
    induction pairs as [|[i j] rest IH]; cbn [row]; intros s es t H Ht; [now injection H as <- <-|].
    destruct (PM.find (N.succ_pos i) before) as [[[on a] b]|] eqn:Hi; [|easy].
    destruct (PM.find (N.succ_pos j) before) as [[[off c] d]|] eqn:Hj; [|easy].
    destruct (if (i =? j)%N then _ else _) as [l u] eqn:E.
    destruct (row _ _ _ rest u) as [[es' t']|] eqn:Hrest; [|easy]. injection H as <- <-.
    destruct (IH _ _ _ Hrest Ht) as [Hu Hes].
    assert (M s /\ holds p l = holds p x && holds p on || holds p off) as [Hs Hl].
    { destruct (N.eqb_spec i j).
      - injection E as <- <-. replace on with off by congruence.
        now destruct (holds p x), (holds p off).
      - destruct (all_of _ s) as [k v] eqn:A. destruct (any_of_sound _ _ _ _ E Hu) as [Hv ->].
        destruct (all_of_sound _ _ _ _ A Hv) as [? Hk]. simpl. rewrite Hk. simpl.
        now rewrite andb_true_r, orb_false_r. }
    split; [easy|]. intros sum Hbefore. constructor; auto. intros q Hq. simpl in *.
    generalize (Hbefore _ _ Hi (q - Z.of_N w)%Z) (Hbefore _ _ Hj q). simpl. intros Hon Hoff.
    rewrite Hl, Hon, Hoff by lia. apply eq_true_iff_eq.
    destruct (holds p x); simpl; rewrite ?orb_true_iff, !Z.leb_le; lia.
  Qed.

  Lemma rows_sound ins : forall d es s fs t, rows ins d es s = Some (fs, t) -> M t ->
    M s /\ forall sum, Forall (decides sum) es -> Forall (decides (weight p ins + sum)) fs.
  Proof.
    induction ins as [|[w x] ins IH]; intros [|pairs d] es s fs t H Ht; simpl in H; try easy.
    - now injection H as <- <-.
    - destruct (row _ _ _ _ _) as [[es' u]|] eqn:Hrow; [|easy].
      destruct (IH _ _ _ _ _ H Ht) as [Hu Hlater].
      destruct (row_sound _ _ _ _ _ _ _ Hrow Hu) as [Hs Hfirst].
      split; [easy|]. intros sum Hfs%All_numbered%Hfirst%Hlater. simpl.
      now rewrite (Z.add_comm _ (weight p ins)), <- Z.add_assoc.
  Qed.

  Lemma weight_sorted ins : weight p (fold_right by_weight [] ins) = weight p ins.
  Proof.
    induction ins as [|a ins IH]; simpl; [easy|]. rewrite <- IH.
    induction (fold_right by_weight [] ins) as [|b l IHl] in |- *; simpl; [easy|].
    destruct (fst a <=? fst b)%N; simpl; lia.
  Qed.

  Lemma threshold_sound q ins d s l t :
    threshold q ins d s = Some (l, t) -> M t -> M s /\ holds p l = (q <=? weight p ins)%Z.
  Proof.
    unfold threshold. destruct (all_of [] s) as [k u] eqn:Htrue.
    destruct (rows _ _ _ _) as [[es v]|] eqn:Hrows; [|easy].
    destruct (find _ es) as [[[m a] b]|] eqn:Hfound; [|easy]. intros [= <- <-] Hv.
    destruct (rows_sound _ _ _ _ _ _ Hrows Hv) as [Hu Hes].
    destruct (all_of_sound _ _ _ _ Htrue Hu) as [Hs Hk].
    split; [easy|]. apply find_some in Hfound as [Hin Hrange]. specialize (Hes 0%Z).
    rewrite weight_sorted, Z.add_0_r, (Forall_forall _ es) in Hes. eapply Hes in Hin.
    - apply Hin. passed. now split; apply Z.leb_le.
    - repeat constructor; intros r Hr; simpl in *; rewrite ?holds_neg, Hk; symmetry;
        [apply Z.leb_le | apply Z.leb_gt]; lia.
  Qed.

  Lemma plain_weight ins : forallb (fun i => fst i =? 1)%N ins = true ->
    (0 <= weight p ins <= Z.of_nat (length ins))%Z /\
    (forallb (holds p) (map snd ins) = true <-> Z.of_nat (length ins) <= weight p ins)%Z /\
    (existsb (holds p) (map snd ins) = true <-> 1 <= weight p ins)%Z.
  Proof.
    induction ins as [|[w x] ins IH]; [simpl; intuition (easy || lia)|].
    cbn [forallb fst]. intros [->%N.eqb_eq (Hrange & Hall & Hany)%IH]%andb_prop.
    cbn [weight fold_right map fst snd forallb existsb length]. fold (weight p ins).
    rewrite andb_true_iff, orb_true_iff, Hall, Hany. destruct (holds p x); intuition (easy || lia).
  Qed.

  Lemma one_gate_sound q ins ds s l t es :
    one_gate q ins ds s = Some (l, t, es) -> M t -> M s /\ holds p l = (q <=? weight p ins)%Z.
  Proof.
    unfold one_gate. intros H Ht.
    destruct (_ && _) eqn:Hand; [|destruct (_ && (q =? 1)%Z) eqn:Hor].
    - apply andb_prop in Hand as [(_ & Hall & _)%plain_weight ->%Z.eqb_eq].
      destruct (all_of_sound (map snd ins) s l t) as [? ->]; [congruence | easy |].
      split; [easy|]. apply eq_true_iff_eq. now rewrite Z.leb_le.
    - apply andb_prop in Hor as [(_ & _ & Hany)%plain_weight ->%Z.eqb_eq].
      destruct (any_of_sound (map snd ins) s l t) as [? ->]; [congruence | easy |].
      split; [easy|]. apply eq_true_iff_eq. now rewrite Z.leb_le.
    - destruct ds; [easy|]. destruct (threshold _ _ _ _) eqn:Hthreshold; [|easy].
      injection H as -> _. eauto using threshold_sound.
  Qed.

  Lemma lower_from_sound gates : forall n ds m s top defs,
    lower_from n gates ds m s = Some (top, defs) -> in_order n gates = true -> models p defs ->
    M s /\ forall r, (forall l, node l < n -> holds p (moved m l) = holds r l) ->
                     holds p top = circuit n gates r.
  Proof.
    induction gates as [|g gates IH]; simpl; intros n ds m s top defs H Horder Hdefs.
    - destruct ds; [|easy]. injection H as <- <-. split; [easy|]. intros r Hr.
      apply Pos.ltb_lt in Horder. apply Hr. simpl. lia.
    - destruct (one_gate _ _ _ _) as [[[l t] es]|] eqn:Hgate; [|easy].
      apply andb_prop in Horder as [Hbefore Horder].
      destruct (IH _ _ _ _ _ _ H Horder Hdefs) as [Ht Htop].
      destruct (one_gate_sound _ _ _ _ _ _ _ Hgate Ht) as [Hs Hl].
      split; [easy|]. intros r Hr. assert (holds p l = fires r g) as <-.
      { rewrite Hl. unfold fires, nodes in *. f_equal. clear - Hbefore Hr.
        induction (inputs g) as [|i ins IH]; simpl in *; [easy|].
        apply andb_prop in Hbefore as [?%Pos.ltb_lt ?]. now rewrite Hr, IH. }
      apply Htop. intros k Hk. generalize (Hr k). unfold moved.
      destruct k as [x|x]; simpl in *; rewrite find_add;
        destruct (Pos.eqb_spec x n); rewrite ?holds_neg; auto; intros Hx; apply Hx; lia.
  Qed.
End Model.

(** ** Each point extends to a model *)

Lemma all_hold_alike (p q : point) ls :
  (forall l, In l ls -> p (node l) = q (node l)) -> forallb (holds p) ls = forallb (holds q) ls.
Proof.
  induction ls as [|l ls IH]; simpl; intro H; [easy|]. rewrite IH by auto.
  specialize (H l (or_introl eq_refl)). destruct l; simpl in *; now rewrite H.
Qed.

Lemma acyclic_model n (p : point) defs : acyclic n defs = true ->
  let bound := match defs with [] => n | (v, _) :: _ => Pos.succ v end in
  n <= bound /\ exists e : point, (forall x, x < n -> e x = p x) /\
    forall f : point, (forall x, x < bound -> f x = e x) -> models f defs.
Proof.
  induction defs as [|[v ls] rest IH]; simpl.
  - split; [lia|]. exists p. split; [easy | constructor].
  - intros [[Hnew Hls]%andb_prop (Hbound & e & Hep & He)%IH]%andb_prop. passed.
    set (bound := match rest with [] => n | _ => _ end) in *.
    assert (bound <= v).
    { destruct rest as [|[]]; [apply Pos.leb_le in Hnew | apply Pos.ltb_lt in Hnew]; lia. }
    split; [lia|]. exists (fun x => if x =? v then forallb (holds e) ls else e x). split.
    + intros x Hx. destruct (Pos.eqb_spec x v); [lia | auto].
    + intros f Hf. assert (Hfe : forall x, x < v -> f x = e x).
      { intros x Hx. rewrite Hf by lia. destruct (Pos.eqb_spec x v); [lia | easy]. }
      constructor; [|apply He; intros; apply Hfe; lia]. simpl. rewrite Hf, Pos.eqb_refl by lia.
      apply all_hold_alike. intros l Hl%Hls%Pos.ltb_lt. symmetry. auto.
Qed.

Theorem lower_sound n gates ds top defs p :
  lower n gates ds = Some (top, defs) -> in_order n gates = true ->
  exists e : point,
    (forall x, x < n -> e x = p x) /\ models e defs /\ holds e top = circuit n gates p.
Proof.
  unfold lower. destruct (lower_from _ _ _ _ _) as [[l found]|] eqn:Hlower; [|easy].
  destruct (acyclic n found) eqn:Hacyclic; [|easy]. intros [= -> ->] Horder.
  apply (acyclic_model n p) in Hacyclic as (_ & e & Hep & He). exists e. repeat split; auto.
  eapply lower_from_sound; eauto. intros k Hk. unfold moved. rewrite PM.gempty.
  destruct k; simpl in *; now rewrite Hep.
Qed.
