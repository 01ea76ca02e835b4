(** * FindPartition returns the classes

    A class is a closed set of variables that no closed set cuts. Each step of FindPartition finds
    one class and goes on with the projection off it, which keeps the other classes. *)

From Coq Require Import List Bool PArith Permutation Lia Btauto.
From DeltaDNF Require Import Spec Splits Collect Polynomial Section3 PolynomialRing Degree.
From DeltaDNF Require Import Derivative Factors DerivativeTest.
Import ListNotations.

(** ** Closed sets *)

Lemma closed_ext F S T : (forall x, In x (vars F) -> S x = T x) -> Closed F S -> Closed F T.
Proof.
  intros E HS s t Hs Ht. destruct (HS s t Hs Ht) as (u & Hu & Eu). exists u. split; [easy|].
  intros x. rewrite Eu. destruct (memP x s), (memP x t); try (now destruct (S x), (T x));
    rewrite E by (apply in_concat; eauto); easy.
Qed.

Lemma closed_all F : Closed F (fun _ => true).
Proof. intros s t Hs _. eauto. Qed.

Lemma closed_outside F S : Closed F S -> Closed F (outside S).
Proof.
  intros HS s t Hs Ht. destruct (HS t s Ht Hs) as (u & Hu & Eu). exists u. split; [easy|].
  intros x. rewrite Eu. unfold outside. now destruct (S x).
Qed.

Lemma closed_meet F S T : Closed F S -> Closed F T -> Closed F (fun x => S x && T x).
Proof.
  intros HS HT s t Hs Ht. destruct (HT s t Hs Ht) as (u & Hu & Eu).
  destruct (HS u t Hu Ht) as (v & Hv & Ev). exists v. split; [easy|].
  intros x. rewrite Ev, Eu. now destruct (S x).
Qed.

Lemma closed_projection U F G S : projection U F G -> Closed F S -> Closed G S.
Proof.
  intros [Hto Hfrom] HS s' t' (s & Hs & Es)%Hfrom (t & Ht & Et)%Hfrom.
  destruct (HS s t Hs Ht) as (u & (u' & Hu & Eu')%Hto & Eu). exists u'. split; [easy|].
  intros x. rewrite Eu', Eu, Es, Et. now destruct (S x).
Qed.

Lemma closed_lift U F G S :
  projection U F G -> Closed F U -> Closed G S -> Closed F (fun x => U x && S x).
Proof.
  intros [Hto Hfrom] HU HS s t (s' & Hs & Es)%Hto Ht. destruct (Hto t Ht) as (t' & Ht' & Et).
  destruct (HS s' t' Hs Ht') as (u' & (u & Hu & Eu)%Hfrom & Eu').
  destruct (HU u t Hu Ht) as (v & Hv & Ev). exists v. split; [easy|].
  intros x. specialize (Eu' x). rewrite Eu, Es, Et in Eu'. rewrite Ev. now destruct (U x).
Qed.

(** ** Classes *)

Definition uncut (F : polynomial) (B : list var) : Prop :=
  forall x y S, In x B -> In y B -> Closed F S -> S x = S y.

Definition class (F : polynomial) (B : list var) : Prop :=
  B <> [] /\ Closed F (fun x => mem x B) /\ uncut F B.

(** [π] divides the variables [V] of [F] into classes. *)
Definition classes (F : polynomial) (V : list var) (π : list (list var)) : Prop :=
  Permutation (concat π) V /\ Forall (class F) π.

Lemma classes_cons F V V' B π :
  class F B -> Permutation (B ++ V') V -> classes F V' π -> classes F V (B :: π).
Proof. intros HB P [P' Hπ]. split; [simpl; now rewrite P'|auto]. Qed.

Lemma classes_lift U F G V π : projection U F G -> Closed F U ->
  (forall x, In x V -> U x = true) -> classes G V π -> classes F V π.
Proof.
  intros HG HU HV [P Hπ]. split; [easy|]. rewrite Forall_forall in *. intros B HB.
  destruct (Hπ B HB) as (Hne & Hclosed & Huncut). split; [easy|split].
  - apply (closed_ext F (fun x => U x && mem x B)); [|now apply (closed_lift U F G)].
    intros x _. destruct (memP x B); [|apply andb_false_r].
    rewrite HV; [easy|]. rewrite <- P. apply in_concat; eauto.
  - intros x y S Hx Hy HS. eauto using closed_projection.
Qed.

Lemma singleton_class F x : Closed F (fun y => mem y [x]) -> class F [x].
Proof. repeat split; try easy. now intros y z S [<-|[]] [<-|[]]. Qed.

Lemma without_permutation V B :
  NoDup V -> NoDup B -> incl B V -> Permutation (B ++ without V B) V.
Proof.
  intros NV NB I. apply NoDup_Permutation; [apply NoDup_app_iff|easy|].
  - repeat split; [easy|now apply NoDup_filter|]. intros x. rewrite in_without. tauto.
  - intros x. rewrite in_app_iff, in_without. specialize (I x). destruct (memP x B); tauto.
Qed.

(** ** Lines 17 to 29 *)

(** Σ is the intersection of the closed sets that the test finds. *)
Lemma round_class F V x : family F -> incl (vars F) V ->
  let G := product (at_0 F x) (derivative F x) in
  class F (x :: filter (fun y => nonzero (derivative G y)) (without V [x])).
Proof.
  intros HF HV G. set (test y := nonzero (derivative G y)). set (Σ := x :: _).
  assert (Htest : forall y, x <> y ->
            test y = false <-> exists S, Closed F S /\ S x = true /\ S y = false).
  { intros y Hy. rewrite <- derivative_test by easy. fold G. unfold test.
    now destruct (derivative G y). }
  assert (Hjoined : forall y S, In y Σ -> Closed F S -> S y = S x).
  { intros y S [<-|[[_ Hy]%in_without T]%filter_In] HS; [easy|]. simpl in Hy.
    destruct (S x) eqn:Ex, (S y) eqn:Ey; try easy; rewrite <- T at 1; [symmetry|];
      apply Htest; try tauto; [now exists S|].
    exists (outside S). unfold outside at 2 3. rewrite Ex, Ey. auto using closed_outside. }
  assert (Hmeet : forall W, incl W V ->
            exists S, Closed F S /\ S x = true /\ forall y, In y W -> ~ In y Σ -> S y = false).
  { induction W as [|y W IH]; [exists (fun _ => true); now split; [apply closed_all|]|].
    intros [Hy (S & HS & Sx & SW)%IH]%incl_cons_inv. destruct (memP y Σ) as [|Hout].
    - exists S. repeat split; auto. intros z [<-|]; [easy|auto].
    - simpl in Hout. rewrite filter_In, in_without in Hout. simpl in Hout.
      destruct (Htest y) as [(T & HT & Tx & Ty) _]; [tauto|apply not_true_iff_false; tauto|].
      exists (fun z => T z && S z). rewrite Sx, Tx. repeat split; [now apply closed_meet|].
      intros z [<-|] ?; [now rewrite Ty|rewrite SW by easy; apply andb_false_r]. }
  split; [easy|split].
  - destruct (Hmeet _ HV) as (S & HS & Sx & Hout). apply (closed_ext F S); [|easy].
    intros y Hy. destruct (memP y Σ); [now rewrite Hjoined|auto].
  - intros y z S Hy Hz HS. now rewrite (Hjoined y), (Hjoined z).
Qed.

Lemma rounds_classes pick : valid pick -> forall fuel F V,
  multilinear F -> Closed F (fun x => mem x V) -> NoDup V -> V <> [] -> length V <= fuel ->
  classes F V (rounds fuel pick F V).
Proof.
  intros Hpick. induction fuel as [|fuel IH]; intros F0 V M HV N Hne Hfuel.
  { now destruct V; [|inversion Hfuel]. }
  apply (classes_lift _ _ _ _ _ (restrict_projection F0 V) HV); [intros x; apply mem_In|].
  cbn [rounds]. pose proof (restrict_family F0 V M) as HF. set (F := restrict F0 V) in *.
  assert (Hvars : incl (vars F) V) by now intros y []%restrict_vars.
  pose proof (Hpick F V Hne) as Hx. set (x := pick F V) in *.
  pose proof (round_class F V x HF Hvars) as HΣ. cbv zeta in HΣ.
  set (Σ := x :: filter _ _) in *. set (V' := without _ Σ).
  assert (HV' : forall y, In y V' <-> In y V /\ ~ In y Σ).
  { intros y. unfold V'. rewrite !in_without. simpl. tauto. }
  assert (N' : NoDup V') by now do 2 apply NoDup_filter.
  assert (P : Permutation (Σ ++ V') V).
  { rewrite (NoDup_Permutation (l' := without V Σ) N');
      [|now apply NoDup_filter|intros y; now rewrite HV', in_without].
    apply without_permutation; [easy|constructor|].
    - rewrite filter_In, in_without. simpl. tauto.
    - now do 2 apply NoDup_filter.
    - now intros y [<-|[[]%in_without _]%filter_In]. }
  apply (classes_cons F V V' Σ _ HΣ P). destruct V' as [|v W] eqn:E; [now split|].
  apply IH; try easy.
  - apply HF.
  - apply (closed_ext F (outside (fun y => mem y Σ))); [|apply closed_outside, HΣ].
    intros y Hy%Hvars. apply eq_true_iff_eq. unfold outside.
    rewrite negb_true_iff, mem_not_In, mem_In, HV'. tauto.
  - rewrite <- P, app_length in Hfuel. simpl in *. lia.
Qed.

(** ** Lines 5 to 8 *)

Lemma sum_projection S F G : reduced G -> projection S F G -> projection S F (sum G).
Proof.
  intros R [Hto Hfrom]. unfold projection, cut in *. split.
  - intros s (t & Ht%R & E)%Hto. rewrite <- sum_equal in Ht.
    apply coefficient_listed in Ht as (u & Hu & P). exists u. split; [easy|].
    intros x. now rewrite <- (mem_permutation x t u P).
  - intros u (t & (s & Hs & E)%Hfrom & P)%in_sum. exists s. split; [easy|].
    intros x. now rewrite <- (mem_permutation x t u P).
Qed.

(** Where z is in every monomial, nothing cancels in F[z = 1], so that it is a projection. *)
Lemma trivial_factor F z : family F -> forallb (mem z) F = true ->
  class F [z] /\ family (at_1 F z) /\ projection (outside (fun x => mem x [z])) F (at_1 F z).
Proof.
  rewrite forallb_forall. intros [M R] Hz. split; [|split].
  - apply singleton_class. intros s t Hs Ht. exists t. split; [easy|]. intros x.
    destruct (memP x [z]) as [[<-|[]]|]; [now rewrite !Hz|easy].
  - apply sum_family. intros t (s & <- & Hs)%in_map_iff. apply NoDup_filter. auto.
  - apply sum_projection.
    + assert (P : forall m, In m F -> Permutation (z :: without m [z]) m).
      { intros m Hm. apply (without_permutation m [z]); [auto|now repeat constructor|].
        intros x [<-|[]]. apply mem_In. auto. }
      intros t (s & <- & Hs)%in_map_iff. rewrite <- (R s Hs), !coefficient_parity, parity_map.
      apply parity_ext. intros m Hm. rewrite <- (P s Hs) at 2. rewrite <- (P m Hm) at 2.
      apply eq_true_iff_eq. rewrite !same_monomial_iff. split; eauto using Permutation_cons_inv.
    + split.
      * intros s Hs. exists (without s [z]). split; [apply in_map_iff; eauto|].
        intros x. apply mem_filter.
      * intros t (s & <- & Hs)%in_map_iff. exists s. split; [easy|]. intros x. apply mem_filter.
Qed.

Lemma in_variables x F : In x (variables F) <-> In x (vars F).
Proof. apply Variables.in_once. Qed.

(** If σ is right for what the loop leaves of F, then π ++ σ is right for F. *)
Lemma trivial_factors_classes Z : forall F π G σ,
  family F -> trivial_factors Z F = (π, G) ->
  (family G -> classes G (variables G) σ) -> F <> [] -> classes F (variables F) (π ++ σ).
Proof.
  induction Z as [|z Z IH]; simpl; intros F π G σ HF E Hσ Hne; [injection E as <- <-; auto|].
  destruct (forallb (mem z) F) eqn:Hz; [|eauto].
  destruct (trivial_factor F z HF Hz) as (Hclass & HF' & Hproj).
  destruct (trivial_factors Z (at_1 F z)) as [π' G'] eqn:E'. injection E as <- <-.
  assert (Hvars : forall x, In x (variables (at_1 F z)) <-> z <> x /\ In x (variables F)).
  { intros x. rewrite !in_variables, (projection_vars _ _ _ x Hproj). unfold outside.
    rewrite negb_true_iff, mem_not_In. simpl. tauto. }
  destruct F as [|s F]; [easy|].
  apply (classes_cons _ _ (variables (at_1 (s :: F) z)) [z] _ Hclass).
  - assert (In z (variables (s :: F))).
    { apply andb_prop in Hz as [Hz%mem_In _]. apply in_variables, in_app_iff. now left. }
    apply NoDup_Permutation; [constructor; [rewrite Hvars; tauto|]|..];
      try apply Variables.once_NoDup.
    intros x. cbn [app In]. rewrite Hvars. destruct (Pos.eq_dec z x) as [<-|]; tauto.
  - apply (classes_lift _ _ _ _ _ Hproj); [apply closed_outside, Hclass| |].
    + now intros x []%in_variables%(projection_vars _ _ _ x Hproj).
    + apply (IH _ _ G'); auto. destruct (proj1 Hproj s) as (t & Ht & _); [now left|].
      now destruct (at_1 (s :: F) z).
Qed.

(** ** The whole procedure *)

Lemma closed_variables F : Closed F (fun x => mem x (variables F)).
Proof.
  apply (closed_ext F (fun _ => true)); [|apply closed_all].
  intros x Hx. symmetry. now apply mem_In, in_variables.
Qed.

Theorem find_partition_of_sum pick F : valid pick -> multilinear F ->
  classes (sum F) (variables (sum F)) (find_partition pick F).
Proof.
  intros Hpick HF%sum_family. unfold find_partition. generalize dependent (sum F). clear F.
  intros F HF. destruct (trivial_factors (variables F) F) as [π G] eqn:E.
  assert (Hrest : F <> [] -> classes F (variables F)
            match variables G with
            | [] => π
            | [x] => π ++ [[x]]
            | V => π ++ rounds (length V) pick G V
            end).
  { pose proof (closed_variables G) as HV. pose proof (Variables.once_NoDup (vars G)) as N.
    fold (variables G) in N. pose proof (fun σ => trivial_factors_classes _ _ _ _ σ HF E) as Hlift.
    destruct (variables G) as [|x [|y V]]; [rewrite <- (app_nil_r π)|..]; apply Hlift; intros [M _].
    - now split.
    - split; auto using singleton_class.
    - now apply rounds_classes. }
  destruct F as [|[|x m] [|n F]]; try (now split); rewrite E; now apply Hrest.
Qed.

Lemma classes_partition F V π : NoDup V -> classes F V π ->
  ~ In [] π /\ NoDup (concat π) /\ forall x, In x (concat π) <-> In x V.
Proof.
  intros N [P H]. rewrite Forall_forall in H. split; [now intros []%H|].
  split; [|intros x]; now rewrite P.
Qed.

Lemma distinct_reduced F : distinct F -> reduced F.
Proof.
  intros H. apply reduced_of_pairs. induction H as [|m F Hm]; constructor; [|easy].
  eapply Forall_impl; [|exact Hm]. intros n Hn P. apply Hn. split; intros x; now rewrite P.
Qed.

(** The form in which ∅Decompose uses it. *)
Theorem find_partition_classes : forall pick F, valid pick -> multilinear F -> distinct F ->
  is_partition (vars F) [] (find_partition pick F) /\
  (forall B, In B (find_partition pick F) -> Closed F (fun x => mem x B)) /\
  (forall B x y S, In B (find_partition pick F) -> In x B -> In y B -> Closed F S -> S x = S y).
Proof.
  intros pick F Hpick M R%distinct_reduced.
  assert (Hproj : projection (fun _ => true) F (sum F)).
  { apply sum_projection; [easy|]. split; intros s; now exists s. }
  assert (H : classes F (variables (sum F)) (find_partition pick F)).
  { apply (classes_lift _ _ _ _ _ Hproj); auto using closed_all, find_partition_of_sum. }
  destruct (classes_partition _ _ _ (Variables.once_NoDup _) H) as (Hne & N & Hcover).
  destruct H as [_ H]. rewrite Forall_forall in H. split; [|split].
  - split; [easy|split; [easy|]]. intros x.
    rewrite Hcover, Variables.in_once, (projection_vars _ _ _ x Hproj). simpl. tauto.
  - intros B HB. now apply H.
  - intros B x y S HB. now apply H.
Qed.
