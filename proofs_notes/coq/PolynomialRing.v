(** * GF(2)[X] is a ring

    Lists of monomials, up to [equal], form a commutative ring with [++] as its sum. Each law is a
    law of finite sums, by [equal_parity]. The tactic [ring] then knows that F + F = 0. *)

From Coq Require Import List Bool Arith PArith Permutation Ring Morphisms Btauto.
From DeltaDNF Require Import Spec Collect Polynomial.
Import ListNotations.

Declare Scope polynomial_scope.
Definition plus (F G : polynomial) : polynomial := F ++ G.
Definition zero : polynomial := [].
Definition one : polynomial := [[]].
Definition X (x : var) : polynomial := [[x]].
Infix "⊕" := plus (at level 50, left associativity) : polynomial_scope.
Infix "·" := times (at level 40, left associativity) : polynomial_scope.
Infix "≡" := equal (at level 70) : polynomial_scope.
Open Scope polynomial_scope.

(** ** Finite sums in GF(2) *)

Section Parity.
  Context {A B : Type}.
  Implicit Types (f g : A -> bool) (l : list A).

  Lemma parity_ext f g l : (forall a, In a l -> f a = g a) -> parity f l = parity g l.
  Proof. induction l; simpl; intros; f_equal; auto. Qed.

  Lemma parity_app f l k : parity f (l ++ k) = xorb (parity f l) (parity f k).
  Proof. induction l as [|a l IH]; simpl; rewrite ?IH; btauto. Qed.

  Lemma parity_xorb f g l : parity (fun a => xorb (f a) (g a)) l = xorb (parity f l) (parity g l).
  Proof. induction l as [|a l IH]; simpl; rewrite ?IH; btauto. Qed.

  Lemma parity_andb b f l : parity (fun a => b && f a) l = b && parity f l.
  Proof. induction l as [|a l IH]; simpl; rewrite ?IH; btauto. Qed.

  Lemma parity_filter f g l : parity f (filter g l) = parity (fun a => g a && f a) l.
  Proof. induction l as [|a l IH]; simpl; [easy|]. destruct (g a); simpl; rewrite IH; btauto. Qed.

  Lemma parity_map f (h : B -> A) k : parity f (map h k) = parity (fun b => f (h b)) k.
  Proof. induction k; simpl; congruence. Qed.

  Lemma parity_flat_map f (h : B -> list A) k :
    parity f (flat_map h k) = parity (fun b => parity f (h b)) k.
  Proof. induction k; simpl; rewrite ?parity_app; congruence. Qed.

  Lemma parity_swap (f : A -> B -> bool) l k :
    parity (fun b => parity (fun a => f a b) l) k = parity (fun a => parity (f a) k) l.
  Proof.
    induction k as [|b k IH]; simpl; [|now rewrite parity_xorb, IH].
    induction l as [|a l IH]; simpl; now rewrite <- ?IH.
  Qed.

  Lemma parity_witness f l : parity f l = true -> exists a, In a l /\ f a = true.
  Proof.
    induction l as [|a l IH]; simpl; [easy|]. destruct (f a) eqn:E; [eauto|].
    rewrite xorb_false_l. firstorder.
  Qed.
End Parity.

Lemma parity_times f F G : parity f (F · G) = parity (fun m => parity (fun n => f (m ++ n)) G) F.
Proof. unfold times. rewrite parity_flat_map. apply parity_ext. intros. apply parity_map. Qed.

(** ** Coefficients *)

Lemma same_monomial_iff m n : same_monomial m n = true <-> Permutation m n.
Proof.
  unfold same_monomial. rewrite forallb_forall, (Permutation_count_occ Pos.eq_dec).
  split; intros H x; [|intros _; apply Nat.eqb_eq, H].
  destruct (in_dec Pos.eq_dec x (m ++ n)) as [Hx|Hx]; [now apply Nat.eqb_eq, H|].
  rewrite in_app_iff in Hx. now rewrite !(proj1 (count_occ_not_In _ _ _)) by tauto.
Qed.

#[export] Instance same_monomial_proper :
  Proper (@Permutation var ==> @Permutation var ==> eq) same_monomial.
Proof. intros m m' Hm n n' Hn. apply eq_true_iff_eq. now rewrite !same_monomial_iff, Hm, Hn. Qed.

Lemma coefficient_parity F m : coefficient F m = parity (same_monomial m) F.
Proof.
  unfold coefficient. induction F as [|n F IH]; simpl; [easy|]. rewrite <- IH.
  destruct (same_monomial m n); [|now rewrite xorb_false_l].
  cbn [length]. now rewrite Nat.odd_succ, <- Nat.negb_odd.
Qed.

#[export] Instance equal_equivalence : Equivalence equal.
Proof. split; repeat intro; congruence. Qed.

#[export] Instance coefficient_proper : Proper (equal ==> @Permutation var ==> eq) coefficient.
Proof.
  intros F G E m n P. rewrite E, !coefficient_parity. apply parity_ext. intros. now rewrite P.
Qed.

Lemma coefficient_listed F m : coefficient F m = true -> exists n, In n F /\ Permutation m n.
Proof. rewrite coefficient_parity. intros (n & ? & ?%same_monomial_iff)%parity_witness. eauto. Qed.

(** Nothing cancels: every listed monomial is really there. *)
Definition reduced (F : polynomial) : Prop := forall m, In m F -> coefficient F m = true.

Lemma reduced_of_pairs F : ForallOrdPairs (fun m n => ~ Permutation m n) F -> reduced F.
Proof.
  induction 1 as [|n F Hn _ IH]; intros m; [easy|]. rewrite Forall_forall in Hn.
  rewrite coefficient_parity. simpl. rewrite <- coefficient_parity. intros [<-|Hm].
  - rewrite (proj2 (same_monomial_iff n n)) by easy.
    destruct (coefficient F n) eqn:E; [|easy]. apply coefficient_listed in E. firstorder.
  - rewrite IH by easy. destruct (same_monomial m n) eqn:E; [|easy].
    apply same_monomial_iff in E. now destruct (Hn m).
Qed.

Lemma reduced_of_sorted F G : NoDup F -> incl F (map Variables.sort G) -> reduced F.
Proof.
  intros N H. apply reduced_of_pairs.
  induction N as [|m F Hm _ IH]; constructor; apply incl_cons_inv in H as [Hs H]; auto.
  apply Forall_forall. intros n Hn P. apply Hm.
  apply in_map_iff in Hs as (m' & <- & _).
  destruct (proj1 (in_map_iff _ _ _) (H n Hn)) as (n' & <- & _).
  now rewrite (Variables.sort_unique _ _ P).
Qed.

Lemma sum_reduced F : reduced (sum F).
Proof.
  apply (reduced_of_sorted _ F); [apply Monomials.cancel_NoDup|].
  intros m. apply Monomials.in_cancel.
Qed.

Lemma in_sum F m : In m (sum F) -> exists n, In n F /\ Permutation n m.
Proof.
  intros (n & <- & Hn)%Monomials.in_cancel%in_map_iff. eauto using Variables.sort_permutation.
Qed.

(** A function of monomials that ignores the order of their variables. *)
Definition orderless (f : list var -> bool) : Prop := forall m n, Permutation m n -> f m = f n.

Lemma parity_sum f F : orderless f -> parity f (sum F) = parity f F.
Proof.
  intros Hf. unfold sum. rewrite Monomials.parity_cancel, parity_map.
  apply parity_ext. intros. symmetry. apply Hf, Variables.sort_permutation.
Qed.

Lemma equal_by_parity F G : (forall f, orderless f -> parity f F = parity f G) -> F ≡ G.
Proof. intros H m. rewrite !coefficient_parity. apply H. intros n k P. now rewrite P. Qed.

Lemma sum_equal F : sum F ≡ F.
Proof. apply equal_by_parity. auto using parity_sum. Qed.

Lemma zero_or_monomial F : F ≡ zero \/ exists m, coefficient F m = true.
Proof.
  pose proof (sum_equal F) as E. pose proof (sum_reduced F) as R.
  destruct (sum F) as [|m G]; [now left|right]. exists m. rewrite <- E. apply R. now left.
Qed.

Lemma sum_zero F : sum F = [] <-> F ≡ zero.
Proof.
  split; intros H; [now rewrite <- sum_equal, H|]. pose proof (sum_reduced F) as R.
  destruct (sum F) as [|m G] eqn:E; [easy|]. specialize (R m (in_eq _ _)).
  now rewrite <- E, sum_equal, H in R.
Qed.

Lemma equal_parity F G f : F ≡ G -> orderless f -> parity f F = parity f G.
Proof.
  intros E Hf. apply xorb_eq. rewrite <- parity_app, <- parity_sum by easy.
  rewrite (proj2 (sum_zero _)); [easy|]. intros m.
  now rewrite coefficient_parity, parity_app, <- !coefficient_parity, E, xorb_nilpotent.
Qed.

(** ** The ring *)

Lemma coefficient_plus F G m : coefficient (F ⊕ G) m = xorb (coefficient F m) (coefficient G m).
Proof. rewrite !coefficient_parity. apply parity_app. Qed.

#[export] Instance plus_proper : Proper (equal ==> equal ==> equal) plus.
Proof. intros F F' HF G G' HG m. now rewrite !coefficient_plus, HF, HG. Qed.

Lemma times_comm F G : F · G ≡ G · F.
Proof.
  apply equal_by_parity. intros f Hf. rewrite !parity_times, parity_swap.
  do 2 (apply parity_ext; intros). apply Hf, Permutation_app_comm.
Qed.

#[export] Instance times_proper : Proper (equal ==> equal ==> equal) times.
Proof.
  assert (Hright : forall F G H, G ≡ H -> F · G ≡ F · H).
  { intros F G H E. apply equal_by_parity. intros f Hf. rewrite !parity_times.
    apply parity_ext. intros m _. apply equal_parity; [easy|].
    intros n k P. now apply Hf, Permutation_app_head. }
  intros F F' HF G G' HG. rewrite (Hright F G G' HG), (times_comm F), (times_comm F'). auto.
Qed.

Lemma polynomial_ring : ring_theory zero one plus times plus (fun F => F) equal.
Proof.
  split; try reflexivity; try apply times_comm; intros; apply equal_by_parity; intros f _;
    unfold plus; rewrite ?parity_app, ?parity_times, ?parity_app; simpl; try btauto.
  - apply xorb_false_r.
  - apply parity_ext. intros. rewrite parity_times.
    do 2 (apply parity_ext; intros). now rewrite app_assoc.
Qed.

Lemma polynomial_ring_ext : ring_eq_ext plus times (fun F => F) equal.
Proof. split; [exact plus_proper|exact times_proper|now intros F G]. Qed.

Lemma coefficients_are_bits :
  ring_morph zero one plus times plus (fun F => F) equal
    false true xorb andb xorb (fun b => b) eqb (fun b => if b then one else zero).
Proof.
  assert (Htwo : zero ≡ one ⊕ one) by (intros m; now rewrite coefficient_plus, xorb_nilpotent).
  split; try reflexivity; now intros [] [].
Qed.

Ltac bit F := match F with zero => constr:(false) | one => constr:(true) | _ => NotConstant end.

Add Ring GF2X : polynomial_ring
  (setoid equal_equivalence polynomial_ring_ext, morphism coefficients_are_bits, constants [bit]).

Lemma plus_zero F G : F ⊕ G ≡ zero <-> F ≡ G.
Proof.
  split; intros H; [|rewrite H; ring]. transitivity (F ⊕ G ⊕ G); [ring|]. rewrite H. ring.
Qed.
