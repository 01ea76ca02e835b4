(** * Sizes, and a tactic that bounds them by a polynomial

    The cost of a piece of code is a sum of products of sizes. Each size is bounded in terms of
    the size [s] of the input, by a hypothesis or by a lemma here. [polynomial] puts those bounds
    together, and so proves that the cost is at most c·sᵏ. *)

From Coq Require Import List NArith Permutation Morphisms Lia.
From DeltaDNF Require Import Frozenset Machine SetFacts.
Import ListNotations.
Local Open Scope N_scope.

#[global] Arguments size : simpl never.
Notation count := listing_price.

(** So an inequality can be rewritten with inside a sum. *)
#[export] Instance add_monotone : Proper (N.le ==> N.le ==> N.le) N.add.
Proof. intros a b Hab c d Hcd. now apply N.add_le_mono. Qed.

(** ** Sums *)

Section Total.
  Context {A : Type}.
  Implicit Types (f g : A -> N) (l k : list A).

  Lemma total_cons f a l : total f (a :: l) = f a + total f l.
  Proof. easy. Qed.

  Lemma total_app f l k : total f (l ++ k) = total f l + total f k.
  Proof. induction l; [easy|]. cbn [app]. rewrite !total_cons. lia. Qed.

  Lemma total_permutation f l k : Permutation l k -> total f l = total f k.
  Proof. induction 1; rewrite ?total_cons; lia. Qed.

  Lemma total_le f g l : (forall a, In a l -> f a <= g a) -> total f l <= total g l.
  Proof.
    induction l; [easy|]. intros Hle. rewrite !total_cons. apply N.add_le_mono; auto with datatypes.
  Qed.

  Lemma total_scaled f c l : total (fun a => f a * c) l = total f l * c.
  Proof. induction l; [easy|]. rewrite !total_cons. lia. Qed.

  Lemma count_cons (a : A) l : count (a :: l) = 1 + count l.
  Proof. unfold count. cbn [length]. lia. Qed.

  Lemma count_app l k : count (l ++ k) = count l + count k.
  Proof. unfold count. rewrite app_length. lia. Qed.

  Lemma count_permutation l k : Permutation l k -> count l = count k.
  Proof. intros P. unfold count. now rewrite P. Qed.

  Lemma count_filter (p : A -> bool) l : count (filter p l) <= count l.
  Proof.
    induction l as [|a l IH]; [easy|]. cbn [filter]. destruct (p a); rewrite !count_cons; lia.
  Qed.

  Lemma total_constant c l : total (fun _ => c) l = count l * c.
  Proof. induction l; [easy|]. rewrite total_cons, count_cons. lia. Qed.

  Lemma total_incl f l : NoDup l -> forall k, incl l k -> total f l <= total f k.
  Proof.
    induction 1 as [|a l Hnew _ IH]; intros k Hincl; [apply N.le_0_l|].
    apply incl_cons_inv in Hincl as [(before & after & ->)%in_split Hincl].
    rewrite <- (total_permutation f _ _ (Permutation_middle before after a)), !total_cons.
    apply N.add_le_mono_l, IH. intros b Hb.
    now destruct (in_elt_inv _ _ _ _ (Hincl b Hb)) as [->|].
  Qed.
End Total.

Lemma total_flat_map {A B} f (g : A -> list B) l :
  total f (flat_map g l) = total (fun a => total f (g a)) l.
Proof. induction l; [easy|]. cbn [flat_map]. rewrite total_app, total_cons. lia. Qed.

Lemma total_map {A B} f (g : A -> B) l : total f (map g l) = total (fun a => f (g a)) l.
Proof. induction l; [easy|]. cbn [map]. rewrite !total_cons. lia. Qed.

(** ** Lists *)

Section Lists.
  Context {A} `{Sized A}.
  Implicit Types (a : A) (l k : list A).

  Lemma size_list l : size l = 1 + total size l.
  Proof. easy. Qed.

  Lemma size_nil : size (@nil A) = 1.
  Proof. easy. Qed.

  Lemma size_cons a l : size (a :: l) = size a + size l.
  Proof. rewrite !size_list, total_cons. lia. Qed.

  Lemma size_app l k : size (l ++ k) <= size l + size k.
  Proof. rewrite !size_list, total_app. lia. Qed.

  Lemma size_permutation l k : Permutation l k -> size l = size k.
  Proof. intros P. now rewrite !size_list, (total_permutation _ l k). Qed.

  Lemma count_below_size l : count l < size l.
  Proof.
    induction l as [|a l IH]; [easy|]. rewrite count_cons, size_cons.
    pose proof (size_positive a). lia.
  Qed.

  Lemma count_size l : count l <= size l.
  Proof. apply N.lt_le_incl, count_below_size. Qed.

  Lemma size_incl l k : NoDup l -> incl l k -> size l <= size k.
  Proof. intros Hl Hincl. rewrite !size_list. now apply N.add_le_mono_l, total_incl. Qed.

  Lemma size_member a l : In a l -> size a <= size l.
  Proof. intros (before & after & ->)%in_split. rewrite size_list, total_app, total_cons. lia. Qed.

  Lemma size_filter p l : size (filter p l) <= size l.
  Proof.
    induction l as [|a l IH]; [easy|]. cbn [filter]. destruct (p a); rewrite !size_cons; lia.
  Qed.

  Lemma size_firstn i l : size (firstn i l) <= size l.
  Proof. rewrite <- (firstn_skipn i l) at 2. rewrite !size_list, total_app. lia. Qed.

  Lemma size_skipn i l : size (skipn i l) <= size l.
  Proof. rewrite <- (firstn_skipn i l) at 2. rewrite !size_list, total_app. lia. Qed.

  Lemma size_uniform c l : (forall a, In a l -> size a <= c) -> size l <= 1 + count l * c.
  Proof. intros Hc. rewrite size_list, <- total_constant. now apply N.add_le_mono_l, total_le. Qed.
End Lists.

Lemma size_map {A B} `{Sized A, Sized B} (f : A -> B) l :
  (forall a, size (f a) <= size a) -> size (map f l) <= size l.
Proof. intros Hf. rewrite !size_list, total_map. apply N.add_le_mono_l, total_le. auto. Qed.

Lemma size_concat {A} `{Sized A} (ls : list (list A)) : size (concat ls) <= size ls.
Proof.
  induction ls as [|l ls IH]; [easy|]. cbn [concat]. rewrite size_cons, size_app. lia.
Qed.

Lemma size_pair {A B} `{Sized A, Sized B} (a : A) (b : B) :
  size (a, b) = 1 + (size a + size b).
Proof. easy. Qed.

Lemma bound_positive {A} `{Sized A} (a : A) s : size a <= s -> 1 <= s.
Proof. pose proof (size_positive a). lia. Qed.

Lemma size_nat (n : nat) : size n = 1 + N.of_nat n.
Proof. easy. Qed.

(** ** Sets *)

Section Sets.
  Context {A} `{Ordered A, Sized A}.
  Implicit Types (l : list A) (s t : frozenset A).

  Lemma size_members s : size (members s) = size s.
  Proof. easy. Qed.

  Lemma size_within s l : incl (members s) l -> size s <= size l.
  Proof. apply size_incl, members_NoDup. Qed.

  Lemma size_subset s t : s ⊆ t -> size s <= size t.
  Proof. apply size_within. Qed.

  Lemma size_set_of l : size (set_of l) <= size l.
  Proof. apply size_within. intros a. apply in_set_of. Qed.

  Lemma size_union s t : size (s ∪ t) <= size s + size t.
  Proof. unfold union. rewrite size_set_of. apply size_app. Qed.

  Lemma size_intersection s t : size (s ∩ t) <= size s.
  Proof. apply size_subset. now intros a []%in_intersection. Qed.

  Lemma size_difference s t : size (s ∖ t) <= size s.
  Proof. apply size_subset. now intros a []%in_minus. Qed.

  Lemma count_within s l : incl (members s) l -> count (members s) <= count l.
  Proof. intros Hle%(NoDup_incl_length (members_NoDup s)). unfold count. lia. Qed.

  Lemma count_less s t a : s ⊆ t -> a ∈ t -> ~ a ∈ s -> count (members s) < count (members t).
  Proof.
    intros Hst Ht Hs. pose proof (NoDup_incl_length (NoDup_cons a Hs (members_NoDup s))
                                    (incl_cons Ht Hst)) as Hlength.
    unfold count. simpl in Hlength. lia.
  Qed.

  Lemma size_sort l : size (sort l) = size l.
  Proof. apply size_permutation, sort_permutation. Qed.
End Sets.

(** ** Bounds of the form c·sᵏ *)

Definition at_most (s e c k : N) : Prop := 1 <= s -> e <= c * s ^ k.

Lemma at_most_constant s c : at_most s c c 0.
Proof. intros _. rewrite N.pow_0_r. lia. Qed.

Lemma at_most_size s : at_most s s 1 1.
Proof. intros _. rewrite N.pow_1_r. lia. Qed.

Lemma at_most_weaken s e c k d j : at_most s e c k -> c <= d -> k <= j -> at_most s e d j.
Proof.
  intros He Hc Hk Hs. rewrite (He Hs). apply N.mul_le_mono; [easy|]. apply N.pow_le_mono_r; lia.
Qed.

Lemma at_most_add s a b c k d j :
  at_most s a c k -> at_most s b d j -> at_most s (a + b) (c + d) (N.max k j).
Proof.
  intros Ha Hb Hs. rewrite N.mul_add_distr_r.
  apply N.add_le_mono; [apply (at_most_weaken s a c k) | apply (at_most_weaken s b d j)]; auto; lia.
Qed.

Lemma at_most_mul s a b c k d j :
  at_most s a c k -> at_most s b d j -> at_most s (a * b) (c * d) (k + j).
Proof.
  intros Ha Hb Hs. rewrite (N.mul_le_mono _ _ _ _ (Ha Hs) (Hb Hs)), N.pow_add_r. lia.
Qed.

Lemma at_most_pow s a c k n : at_most s a c k -> at_most s (a ^ n) (c ^ n) (k * n).
Proof. intros Ha Hs. rewrite N.pow_mul_r, <- N.pow_mul_l. apply N.pow_le_mono_l, Ha, Hs. Qed.

Lemma at_most_trans s a b c k : a <= b -> at_most s b c k -> at_most s a c k.
Proof. intros Hab Hb Hs. now rewrite Hab, (Hb Hs). Qed.

(** The goal is [e <= ?larger], where [e] is a size or a count. Each way is tried in turn. *)
Ltac enlarge :=
  multimatch goal with
  | |- N.of_nat O <= _ => apply (N.le_refl 0)
  | |- N.of_nat (S ?n) <= _ => let m := eval cbv in (N.of_nat (S n)) in apply (N.le_refl m)
  | |- size (@nil _) <= _ => apply N.eq_le_incl, size_nil
  | H : ?e <= _ |- ?e <= _ => exact H
  | |- size (_ :: _) <= _ => apply N.eq_le_incl, size_cons
  | |- size (_ ++ _) <= _ => apply size_app
  | |- size (filter _ _) <= _ => apply size_filter
  | |- size (firstn _ _) <= _ => apply size_firstn
  | |- size (skipn _ _) <= _ => apply size_skipn
  | |- size (sort _) <= _ => apply N.eq_le_incl, size_sort
  | |- size (members _) <= _ => apply N.eq_le_incl, size_members
  | |- size (set_of _) <= _ => apply size_set_of
  | |- size (_ ∪ _) <= _ => apply size_union
  | |- size (_ ∩ _) <= _ => apply size_intersection
  | |- size (_ ∖ _) <= _ => apply size_difference
  | |- @size nat _ _ <= _ => apply N.eq_le_incl, size_nat
  | |- N.of_nat (length ?l) <= _ => apply (N.le_refl (count l))
  | |- count _ <= _ => apply count_size
  | H : Permutation ?l _ |- size ?l <= _ => apply N.eq_le_incl, (size_permutation _ _ H)
  | H : In ?a _ |- size ?a <= _ => apply (size_member _ _ H)
  | H : ?s ⊆ _ |- size ?s <= _ => apply (size_subset _ _ H)
  end.

(** The goal is [at_most s e ?c ?k]. *)
Ltac estimate :=
  lazymatch goal with
  | |- at_most ?s ?s _ _ => apply at_most_size
  | |- at_most _ N0 _ _ => apply at_most_constant
  | |- at_most _ (Npos _) _ _ => apply at_most_constant
  | |- at_most _ (_ + _) _ _ => eapply at_most_add; [estimate | estimate]
  | |- at_most _ (_ * _) _ _ => eapply at_most_mul; [estimate | estimate]
  | |- at_most _ (_ ^ _) _ _ => eapply at_most_pow; estimate
  | |- at_most _ ?e _ _ =>
      first [eapply at_most_trans; [enlarge | estimate] | fail 1 "Nothing bounds" e]
  end.

(** The same with a further factor [u], for the body of a loop that costs in proportion to the
    size of its member. Summed over the loop, that is less than a bound for each round gives. *)

Definition at_most_times (u s e c k : N) : Prop := exists f, e <= u * f /\ at_most s f c k.

Lemma at_most_times_factor u s b c k : at_most s b c k -> at_most_times u s (u * b) c k.
Proof. now exists b. Qed.

Lemma at_most_times_anyway u s e c k : 1 <= u -> at_most s e c k -> at_most_times u s e c k.
Proof. exists e. split; [nia | easy]. Qed.

Lemma at_most_times_add u s a b c k d j :
  at_most_times u s a c k -> at_most_times u s b d j ->
    at_most_times u s (a + b) (c + d) (N.max k j).
Proof.
  intros (f & Ha & Hf) (g & Hb & Hg). exists (f + g). split; [lia | now apply at_most_add].
Qed.

Lemma at_most_times_smaller u s a b c k :
  a <= u -> at_most s b c k -> at_most_times u s (a * b) c k.
Proof. exists b. split; [now apply N.mul_le_mono_r | easy]. Qed.

Ltac positive := first [assumption | apply size_positive].

Ltac estimate_times :=
  lazymatch goal with
  | |- at_most_times _ _ (_ + _) _ _ => eapply at_most_times_add; [estimate_times | estimate_times]
  | |- _ =>
      first [ eapply at_most_times_factor; estimate
            | eapply at_most_times_smaller; [eassumption | estimate]
            | eapply at_most_times_anyway; [positive | estimate] ]
  end.

Lemma conclude s e c k d j :
  1 <= s -> at_most s e c k -> ((c <=? d) && (k <=? j) = true)%bool -> e <= d * s ^ j.
Proof. intros Hs He [Hc%N.leb_le Hk%N.leb_le]%andb_prop. now apply (at_most_weaken s e c k). Qed.

Lemma conclude_times u s e c k d j :
  1 <= s -> at_most_times u s e c k -> ((c <=? d) && (k <=? j) = true)%bool -> e <= u * (d * s ^ j).
Proof.
  intros Hs (f & He & Hf) Hfits. rewrite He. now apply N.mul_le_mono_l, (conclude s f c k).
Qed.

Ltac fits :=
  lazymatch goal with
  | |- ((?c <=? _) && (?k <=? _) = true)%bool =>
      let c := eval vm_compute in c in
      let k := eval vm_compute in k in
      first [now vm_compute | fail 1 "The estimate has c =" c "and k =" k]
  end.

(** Proves [e <= c * s ^ k] or [e <= u * (c * s ^ k)], for numerals c and k. *)
Ltac polynomial :=
  unfold comparing_price, collecting_price, combining_price;
  lazymatch goal with
  | |- _ <= _ * _ ^ _ => eapply conclude; [positive | once estimate | fits]
  | |- _ <= _ * (_ * _ ^ _) => eapply conclude_times; [positive | once estimate_times | fits]
  end.
