(** * Python's polynomials are those of Polynomial.v

    Both list their monomials in the same order, each of them once. So an operation of the reference
    can be said to return the very list that the operation of Polynomial.v does. *)

From Coq Require Import List Bool Arith NArith Permutation Sorted Lia.
From DeltaDNF Require Import Frozenset Machine Spec Splits Collect Polynomial PolynomialRing.
From DeltaDNF Require Import Degree Derivative Factors SetFacts Sizes.
Import ListNotations.

Lemma has_mem (l : list var) x : has l x = mem x l.
Proof. apply eq_true_iff_eq. now rewrite has_In, mem_In. Qed.

(** ** The two sorts agree *)

Lemma less_variable (x y : var) : less y x = negb (Variables.AtMost.leb x y).
Proof.
  unfold less. rewrite order_opposite. unfold Variables.AtMost.leb, VariableOrder.compare. simpl.
  now destruct (x ?= y)%positive.
Qed.

Lemma insert_sorted (x : var) m : Variables.sorted m -> Variables.sorted (insert x m).
Proof.
  induction 1 as [|y m Hm IH Hy]; simpl; [repeat constructor|]. rewrite less_variable.
  destruct (Variables.AtMost.leb x y) eqn:Hxy; simpl.
  - repeat constructor; auto. revert Hy. apply Forall_impl. eauto using Variables.AtMost.leb_trans.
  - constructor; [easy|]. rewrite insert_permutation. constructor; [|easy].
    destruct (Variables.AtMost.leb_total x y); congruence.
Qed.

Lemma sort_variables (m : list var) : sort m = Variables.sort m.
Proof.
  apply Variables.sorted_unique.
  - induction m; simpl; [constructor | now apply insert_sorted].
  - apply Variables.sort_sorted.
  - rewrite sort_permutation. apply Variables.sort_permutation.
Qed.

Lemma order_monomials (m : list var) : forall n, MonomialOrder.compare m n = order m n.
Proof. induction m as [|x m IH]; intros [|y n]; simpl; now rewrite ?IH. Qed.

Lemma members_sorted (F : frozenset (list var)) : Monomials.sorted (members F).
Proof.
  destruct F as [l Hl]. simpl. induction l as [|m l IH]; constructor;
    apply increasing_cons in Hl as [Hm Hl]; [auto|].
  apply Forall_forall. intros n Hless%Hm. unfold less in Hless.
  change (match MonomialOrder.compare m n with Gt => false | _ => true end = true).
  rewrite order_monomials. now destruct (order m n).
Qed.

(** [Monomials.once] and [Monomials.cancel] are both of this form. *)
Lemma members_collected (F : frozenset (list var)) keep l :
  let collected := fold_right (Monomials.push keep) [] (Monomials.sort l) in
  (forall m, m ∈ F <-> In m collected) -> members F = collected.
Proof.
  intros collected Hsame. destruct (Monomials.collected_sorted keep _ (Monomials.sort_sorted l)).
  apply Monomials.sorted_unique; auto using members_sorted, NoDup_Permutation, members_NoDup.
Qed.

(** ** Cancelling by counting *)

Definition odd_in (l : polynomial) (m : list var) : bool :=
  same (length (filter (same m) l) mod 2) 1.

Lemma odd_in_parity l m : odd_in l m = parity (same m) l.
Proof.
  unfold odd_in. rewrite <- Nat.bit0_mod, Nat.bit0_odd.
  transitivity (Nat.odd (length (filter (same m) l))); [now destruct (Nat.odd _)|].
  induction l as [|n l IH]; [easy|]. cbn [filter parity]. rewrite <- IH.
  destruct (same m n); [|now rewrite xorb_false_l]. cbn [length].
  now rewrite Nat.odd_succ, <- Nat.negb_odd.
Qed.

Lemma parity_once (l : polynomial) m : NoDup l -> parity (same m) l = has l m.
Proof.
  induction 1 as [|n l Hnew _ IH]; [easy|]. cbn [parity has existsb]. rewrite IH. fold (has l m).
  destruct (sameP m n) as [->|]; [now destruct (hasP l n) | apply xorb_false_l].
Qed.

Lemma members_sum ms l k :
  Permutation l (map sort ms) -> Permutation k (filter (odd_in l) (members (set_of l))) ->
  members (set_of k) = sum ms.
Proof.
  intros Pl Pk. apply members_collected. intros m. change (fold_right _ _ _) with (sum ms).
  assert (Hodd : odd_in l m = true <-> In m (sum ms)).
  { rewrite <- has_In, <- parity_once by apply Monomials.cancel_NoDup. unfold sum.
    now rewrite Monomials.parity_cancel, odd_in_parity, (parity_permutation _ _ _ Pl),
      (map_ext _ _ sort_variables). }
  rewrite in_set_of, Pk, filter_In, in_set_of, <- Hodd. split; [easy|]. intros Hm. split; [|easy].
  rewrite odd_in_parity in Hm. apply parity_witness in Hm as (n & Hn & Hsame).
  now destruct (sameP m n) as [->|].
Qed.

Lemma sum_permutation F G : Permutation F G -> sum F = sum G.
Proof.
  intros P. unfold sum, Monomials.cancel. f_equal. apply Monomials.sort_unique.
  now rewrite <- !Monomials.sort_permutation, P.
Qed.

(** ** Polynomials as FindPartition keeps them *)

Definition normal (F : polynomial) : Prop := forall m, In m F -> increasing m = true.

Lemma increasing_sorted (m : list var) : NoDup m -> increasing (Variables.sort m) = true.
Proof.
  rewrite (Variables.sort_permutation m) at 1.
  induction (Variables.sort_sorted m) as [|x l _ IH Hx]; [easy|]. intros [Hnew Hl]%NoDup_cons_iff.
  apply increasing_cons. split; [|auto]. intros y Hy. rewrite less_variable, Forall_forall in *.
  apply negb_true_iff, not_true_iff_false. intros Hyx.
  now rewrite (Variables.AtMost.leb_antisym x y) in Hnew by auto.
Qed.

Lemma increasing_filter p (m : list var) : increasing m = true -> increasing (filter p m) = true.
Proof.
  induction m as [|x m IH]; [easy|]. intros [Hx Hm]%increasing_cons. cbn [filter].
  destruct (p x); [|auto]. apply increasing_cons. split; [|auto]. intros y [Hy _]%filter_In. auto.
Qed.

Lemma sort_normal m : increasing m = true -> Variables.sort m = m.
Proof. rewrite <- sort_variables. apply sort_increasing. Qed.

Lemma normal_multilinear F : normal F -> multilinear F.
Proof. intros HF m Hm. apply increasing_NoDup. auto. Qed.

Lemma normal_sorted F : normal F -> map Variables.sort F = F.
Proof. intros HF. rewrite <- (map_id F) at 2. apply map_ext_in. auto using sort_normal. Qed.

Lemma normal_family (F : frozenset (list var)) : normal (members F) -> family (members F).
Proof.
  intros HF. split; [now apply normal_multilinear|].
  apply (reduced_of_sorted _ (members F)); [apply members_NoDup | now rewrite normal_sorted].
Qed.

Lemma sum_normal F : multilinear F -> normal (sum F).
Proof. intros M m (n & <- & Hn)%Monomials.in_cancel%in_map_iff. auto using increasing_sorted. Qed.

Lemma sum_of_normal (F : frozenset (list var)) : normal (members F) -> sum (members F) = members F.
Proof.
  intros HF. symmetry. apply members_collected. intros m.
  change (fold_right _ _ _) with (sum (members F)). rewrite <- !has_In.
  rewrite <- !parity_once by (apply members_NoDup || apply Monomials.cancel_NoDup).
  unfold sum. now rewrite Monomials.parity_cancel, normal_sorted.
Qed.

Lemma project_normal F V : normal F -> normal (project F V).
Proof. intros HF m (n & <- & Hn)%in_map_iff. auto using increasing_filter. Qed.

Lemma members_restrict F V l :
  normal F -> Permutation l (project F V) -> members (set_of l) = restrict F V.
Proof.
  intros HF P. apply members_collected. intros m. rewrite in_set_of, P.
  rewrite <- (normal_sorted (project F V)) at 1 by now apply project_normal.
  symmetry. apply Monomials.in_once.
Qed.

Lemma restrict_normal F V : normal F -> normal (restrict F V).
Proof.
  intros HF m. unfold restrict. rewrite Monomials.in_once, normal_sorted; now apply project_normal.
Qed.

(** ** Degrees

    The derivative has a copy of a monomial for each occurrence of the variable. No variable occurs
    more than twice in a monomial of FindPartition, so a derivative at most doubles the size. *)

Definition quadratic (F : polynomial) : Prop := forall m x, In m F -> degree x m <= 2.

Lemma multilinear_quadratic F : multilinear F -> quadratic F.
Proof. intros M m x Hm%M. rewrite degree_NoDup in Hm. specialize (Hm x). lia. Qed.

Lemma product_quadratic F G : multilinear F -> multilinear G -> quadratic (product F G).
Proof.
  intros MF MG k x (? & (m & Hm%MF & (n & <- & Hn%MG)%in_map_iff)%in_flat_map & P)%in_sum.
  rewrite degree_permutation in P. rewrite <- P, degree_app. rewrite degree_NoDup in Hm, Hn.
  specialize (Hm x). specialize (Hn x). lia.
Qed.

Lemma at_0_multilinear F x : multilinear F -> multilinear (at_0 F x).
Proof. intros M. apply sum_family. intros m [Hm _]%filter_In. auto. Qed.

Lemma derivative_multilinear F x : multilinear F -> multilinear (derivative F x).
Proof.
  intros M. apply sum_family. intros n (m & Hm%M & P)%in_D. rewrite P in Hm. now inversion Hm.
Qed.

Lemma length_less_one x m : length (less_one x m) = degree x m.
Proof.
  unfold degree. induction m as [|y m IH]; [easy|]. simpl. rewrite app_length, map_length, IH.
  destruct (Pos.eqb_spec x y), (Pos.eq_dec y x); simpl; congruence.
Qed.

(** ** Sizes *)

Section Sizes.
  Context `{World}.
  Local Open Scope N_scope.
  Implicit Types (F G : list (list var)).

  Lemma size_filtered p F : size (map (filter p) F) <= size F.
  Proof. apply size_map, size_filter. Qed.

  Lemma size_D x F : quadratic F -> size (D x F : list (list var)) <= 2 * size F.
  Proof.
    intros HF. unfold D. rewrite !size_list, total_flat_map.
    rewrite (total_le _ (fun m : list var => size m * 2)); [rewrite total_scaled; lia|].
    intros m Hm. rewrite (total_le _ (fun _ => size m)).
    - rewrite total_constant. unfold count. rewrite length_less_one. specialize (HF m x Hm). nia.
    - intros n P%in_less_one. rewrite (size_permutation _ _ P), size_cons. lia.
  Qed.

  Lemma size_times F G : size (times F G : list (list var)) <= size F * size G.
  Proof.
    unfold times. rewrite !size_list, total_flat_map.
    rewrite (total_le _ (fun m : list var => size m * total size G)); [rewrite total_scaled; lia|].
    intros m _. rewrite total_map, N.mul_comm, <- total_scaled. apply total_le. intros n _.
    rewrite !size_list, total_app. lia.
  Qed.
End Sizes.
