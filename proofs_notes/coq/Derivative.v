(** * The formal derivative, and the substitution of 0

    [D] and [O] are [derivative] and [at_0] before equal monomials are collected. The first obeys
    Leibniz's rule, and the second preserves products. *)

From Coq Require Import List Bool PArith Permutation Morphisms Ring Btauto.
From DeltaDNF Require Import Spec Splits Collect Polynomial PolynomialRing Degree.
Import ListNotations.

Definition D (x : var) (F : polynomial) : polynomial := flat_map (less_one x) F.
Definition O (x : var) (F : polynomial) : polynomial := filter (fun m => negb (mem x m)) F.

Lemma mem_app x m n : mem x (m ++ n) = mem x m || mem x n.
Proof. apply existsb_app. Qed.

Lemma mem_permutation x m n : Permutation m n -> mem x m = mem x n.
Proof. intros P. apply eq_true_iff_eq. now rewrite !mem_In, P. Qed.

Lemma parity_less_one f x y m :
  parity f (less_one x (y :: m)) =
  xorb (Pos.eqb x y && f m) (parity (fun n => f (y :: n)) (less_one x m)).
Proof. simpl. rewrite parity_app, parity_map. destruct (Pos.eqb x y); simpl; btauto. Qed.

#[export] Instance D_proper x : Proper (equal ==> equal) (D x).
Proof.
  intros F G E. apply equal_by_parity. intros f Hf. unfold D. rewrite !parity_flat_map.
  apply equal_parity; [easy|]. intros m n P. revert f Hf.
  induction P as [|y m n P IH|y z m|m n k _ IH1 _ IH2]; intros f Hf.
  - easy.
  - rewrite !parity_less_one, (Hf m n P), IH; [easy|]. intros ? ? ?. auto.
  - rewrite !parity_less_one, (parity_ext _ (fun n => f (y :: z :: n))); [btauto|].
    intros. apply Hf, perm_swap.
  - now rewrite IH1, IH2.
Qed.

#[export] Instance O_proper x : Proper (equal ==> equal) (O x).
Proof.
  intros F G E. apply equal_by_parity. intros f Hf. unfold O. rewrite !parity_filter.
  apply equal_parity; [easy|]. intros m n P. now rewrite (Hf m n P), (mem_permutation x m n P).
Qed.

Lemma O_plus x F G : O x (F ⊕ G) = O x F ⊕ O x G.
Proof. apply filter_app. Qed.

Lemma less_one_app x m n : forall f,
  parity f (less_one x (m ++ n)) =
  xorb (parity (fun k => f (k ++ n)) (less_one x m)) (parity (fun k => f (m ++ k)) (less_one x n)).
Proof.
  induction m as [|y m IH]; intros f; [symmetry; apply xorb_false_l|].
  cbn [app]. rewrite !parity_less_one, IH. symmetry. apply xorb_assoc.
Qed.

Lemma D_times x F G : D x (F · G) ≡ D x F · G ⊕ F · D x G.
Proof.
  apply equal_by_parity. intros f _. unfold D, plus.
  rewrite parity_app, parity_flat_map, !parity_times, parity_flat_map, <- parity_xorb.
  apply parity_ext. intros m _. rewrite parity_flat_map, (parity_swap _ G), <- parity_xorb.
  apply parity_ext. intros n _. apply less_one_app.
Qed.

Lemma O_times x F G : O x (F · G) ≡ O x F · O x G.
Proof.
  apply equal_by_parity. intros f _. unfold O. rewrite parity_filter, !parity_times, parity_filter.
  apply parity_ext. intros m _. rewrite parity_filter, <- parity_andb.
  apply parity_ext. intros n _. rewrite mem_app. btauto.
Qed.

Lemma in_less_one x m : forall n, In n (less_one x m) -> Permutation m (x :: n).
Proof.
  induction m as [|y m IH]; simpl; [easy|]. intros n [H|(k & <- & Hk)%in_map_iff]%in_app_iff.
  - destruct (Pos.eqb_spec x y) as [<-|]; [|easy]. now destruct H as [<-|].
  - rewrite (IH k Hk). apply perm_swap.
Qed.

Lemma in_D x F n : In n (D x F) -> exists m, In m F /\ Permutation m (x :: n).
Proof. intros (m & Hm & Hn%in_less_one)%in_flat_map. eauto. Qed.

Lemma in_O x F m : In m (O x F) <-> In m F /\ ~ In x m.
Proof. unfold O. now rewrite filter_In, negb_true_iff, mem_not_In. Qed.

(** ** A variable that is absent *)

Lemma D_absent x F : ~ In x (vars F) -> D x F = zero.
Proof.
  intros H. destruct (D x F) as [|n G] eqn:E; [easy|]. destruct H.
  destruct (in_D x F n) as (m & Hm & P); [rewrite E; now left|].
  apply in_concat. exists m. split; [easy|]. rewrite P. now left.
Qed.

Lemma O_absent x F : ~ In x (vars F) -> O x F = F.
Proof.
  induction F as [|m F IH]; simpl; [easy|]. rewrite in_app_iff. intros H.
  destruct (memP x m); [tauto|]. simpl. f_equal. tauto.
Qed.

Lemma absent_from_O x y F : ~ In y (vars F) -> ~ In y (vars (O x F)).
Proof. intros H (m & [Hm _]%in_O & Hy)%in_concat. apply H, in_concat; eauto. Qed.

Lemma absent_from_D x y F : ~ In y (vars F) -> ~ In y (vars (D x F)).
Proof.
  intros H (n & (m & Hm & P)%in_D & Hy)%in_concat. apply H, in_concat.
  exists m. split; [easy|]. rewrite P. now right.
Qed.

(** ** A multilinear F is x·∂F/∂x + F[x = 0] *)

Lemma within_D x Z F : within (x :: Z) F -> within Z (D x F).
Proof.
  intros H n (m & [N I]%H & P)%in_D. rewrite P in N. apply NoDup_cons_iff in N as [Hx N].
  split; [easy|]. intros y Hy. destruct (I y) as [<-|]; [rewrite P; now right|easy..].
Qed.

Lemma within_O x Z F : within (x :: Z) F -> within Z (O x F).
Proof.
  intros H m [[N I]%H Hx]%in_O. split; [easy|]. intros y Hy. now destruct (I y Hy) as [<-|].
Qed.

Lemma O_D x F : multilinear F -> O x (D x F) = D x F.
Proof.
  intros H. apply O_absent. intros (n & (m & N%H & P)%in_D & Hx)%in_concat.
  rewrite P in N. now inversion N.
Qed.

Lemma expand x F : multilinear F -> F ≡ X x · D x F ⊕ O x F.
Proof.
  intros H. apply equal_by_parity. intros f Hf. unfold plus, D, O.
  rewrite parity_app, parity_times. simpl.
  rewrite xorb_false_r, parity_flat_map, parity_filter, <- parity_xorb.
  apply parity_ext. intros m N%H. clear H. revert f Hf.
  induction N as [|y m Hy _ IH]; intros f Hf; [simpl; btauto|].
  rewrite parity_less_one, (parity_ext _ (fun n => f (y :: x :: n)))
    by (intros; apply Hf, perm_swap).
  specialize (IH (fun n => f (y :: n)) (fun _ _ P => Hf _ _ (perm_skip y P))). simpl in IH.
  symmetry in IH. apply xorb_move_l_r_2 in IH.
  rewrite IH. simpl. destruct (Pos.eqb_spec x y) as [<-|]; [|btauto].
  rewrite (proj2 (mem_not_In x m) Hy). btauto.
Qed.
