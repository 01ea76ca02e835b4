(** * Theorem 1

    The projections onto the classes are irreducible, and their product is F. Conversely, the
    variables of any irreducible factor are a class, so the finest partition is unique. *)

From Coq Require Import List Bool Permutation Morphisms Ring.
From DeltaDNF Require Import Spec Splits Polynomial Section3 PolynomialRing Degree Derivative.
From DeltaDNF Require Import Factors FindPartition.
Import ListNotations.

Lemma constant_or_occurs F : constant F \/ exists x, occurs x F.
Proof.
  unfold constant. setoid_rewrite occurs_sum.
  destruct (vars (sum F)) as [|x V]; [now left|right; exists x; now left].
Qed.

Lemma occurs_in_factor x G H : occurs x (G · H) -> occurs x G \/ occurs x H.
Proof.
  rewrite (occurs_sum x G), (occurs_sum x H).
  rewrite <- (sum_equal G) at 1. rewrite <- (sum_equal H) at 1.
  intros (k & (m & Hm & (n & <- & Hn)%in_map_iff)%in_flat_map & Hx)%occurs_listed%in_concat.
  apply in_app_iff in Hx as [|]; [left|right]; apply in_concat; eauto.
Qed.

Lemma occurs_restrict F V x : multilinear F -> occurs x (restrict F V) <-> In x V /\ In x (vars F).
Proof. intros M. rewrite occurs_reduced by now apply restrict_family. apply restrict_vars. Qed.

(** ** Classes give irreducible factors *)

Lemma class_irreducible F B : multilinear F -> class F B -> irreducible (restrict F B).
Proof.
  intros M (_ & HB & Huncut) G H E.
  destruct (constant_or_occurs G) as [|[x Hx]], (constant_or_occurs H) as [|[y Hy]]; auto.
  destruct (factor_closed _ G H (restrict_family F B M) E) as (S & HS & HG & HH).
  assert (Bx : In x B).
  { destruct Hy as (n & Hn & _). apply (occurs_restrict F B x M). rewrite E.
    eauto using occurs_in_product. }
  assert (By : In y B).
  { destruct Hx as (m & Hm & _). apply (occurs_restrict F B y M). rewrite E, times_comm.
    eauto using occurs_in_product. }
  pose proof (Huncut x y _ Bx By (closed_lift _ _ _ _ (restrict_projection F B) HB HS)) as Hsame.
  simpl in Hsame. apply mem_In in Bx, By. now rewrite Bx, By, HG, HH in Hsame.
Qed.

Lemma restrict_nothing F : F <> [] -> restrict F [] ≡ one.
Proof.
  intros Hne. assert (Hempty : forall t, In t (restrict F []) -> t = []).
  { intros [|x t] Ht; [easy|]. destruct (proj1 (restrict_vars F [] x)) as [[] _].
    apply in_concat. eauto with datatypes. }
  assert (N : NoDup (restrict F [])) by apply Monomials.once_NoDup.
  destruct F as [|s F]; [easy|].
  destruct (proj1 (restrict_projection (s :: F) []) s (in_eq _ _)) as (t & Ht & _).
  destruct (restrict (s :: F) []) as [|m [|n G]]; [easy|now rewrite (Hempty m) by now left|].
  apply NoDup_cons_iff in N as [[] _]. left. rewrite (Hempty m), (Hempty n); simpl; auto.
Qed.

Lemma product_of_classes F π : multilinear F -> F <> [] -> NoDup (concat π) -> Forall (class F) π ->
  restrict F (concat π) ≡ fold_right times one (map (restrict F) π).
Proof.
  intros M Hne N H. induction H as [|B π (_ & HB & _) _ IH]; [now apply restrict_nothing|].
  cbn [concat map fold_right] in *. apply NoDup_app_iff in N as (_ & N & Hapart).
  rewrite <- IH by easy. apply (factors_of_closed F _ B _ M HB); intros x; [apply mem_In|].
  rewrite mem_not_In. specialize (Hapart x). tauto.
Qed.

Lemma finest_of_polynomial_classes F π :
  multilinear F -> classes (sum F) (variables (sum F)) π -> finest_for_polynomial F π.
Proof.
  intros HF%sum_family Hπ.
  destruct (classes_partition _ _ _ (Variables.once_NoDup _) Hπ) as (Hne & N & Hcover).
  setoid_rewrite Variables.in_once in Hcover. destruct Hπ as [_ Hπ]. split; [easy|split; [easy|]].
  destruct (list_eq_dec (list_eq_dec BinPos.Pos.eq_dec) (sum F) []) as [E|E]; [left|right].
  - rewrite E in Hcover. split; [|intros x; now rewrite occurs_sum, E].
    destruct π as [|[|x B] π]; [easy|destruct Hne; now left|].
    now destruct (proj1 (Hcover x) (in_eq _ _)).
  - exists (map (restrict (sum F)) π). split.
    + rewrite <- product_of_classes, restrict_all, sum_equal; try easy; [|apply HF].
      intros x. apply Hcover.
    + rewrite Forall_forall in Hπ. apply Forall2_map_self. intros B HB.
      split; [apply class_irreducible; [apply HF|auto]|].
      intros x. rewrite occurs_restrict, <- Hcover, in_concat by apply HF. intuition eauto.
Qed.

(** ** Irreducible factors give classes *)

Lemma factor_projection F G H n S : family F -> F ≡ G · H -> coefficient H n = true ->
  (forall x, occurs x G -> S x = true) -> (forall x, occurs x H -> S x = false) ->
  projection S F (sum G).
Proof.
  intros HF E Hn HG HH. split.
  - intros s Hs%HF. rewrite E, (coefficient_disjoint S), <- (sum_equal G) in Hs by easy.
    apply andb_prop in Hs as [(t & Ht & P)%coefficient_listed _]. exists t. split; [easy|].
    intros x. now rewrite <- (mem_permutation x _ _ P), mem_filter.
  - intros t Ht%sum_reduced. rewrite sum_equal in Ht.
    pose proof (coefficient_app S G H t n HG HH Ht Hn) as Hs. rewrite <- E in Hs.
    apply coefficient_listed in Hs as (s & Hs & P). exists s. split; [easy|]. intros x.
    rewrite <- (mem_permutation x _ _ P), mem_app.
    destruct (memP x t); [rewrite HG; [easy|now exists t]|].
    destruct (memP x n); [rewrite HH; [easy|now exists n]|now destruct (S x)].
Qed.

Lemma irreducible_uncut F G H n x y S : family F -> F ≡ G · H -> coefficient H n = true ->
  irreducible G -> occurs x G -> occurs y G -> Closed F S -> S x = S y.
Proof.
  intros HF E Hn Hirr Hx%occurs_sum Hy%occurs_sum HS.
  destruct (factor_closed F G H HF E) as (U & _ & HG & HH).
  apply (closed_projection U F (sum G)) in HS; [|now apply (factor_projection F G H n)].
  assert (M : multilinear (sum G)).
  { eapply within_multilinear, factor_within; eauto. apply within_vars, HF. }
  pose proof (factors_at (sum G) S (conj M (sum_reduced G)) HS) as Hsplit.
  rewrite sum_equal in Hsplit at 1.
  destruct (Hirr _ _ Hsplit) as [C|C]; pose proof (C x) as Cx; pose proof (C y) as Cy;
    rewrite occurs_restrict, filter_In in Cx, Cy by easy; unfold outside in *;
    destruct (S x), (S y); simpl in *; tauto.
Qed.

Definition factor_over (B : list var) (G : polynomial) : Prop :=
  irreducible G /\ forall x, In x B <-> occurs x G.

(** A product of non-zero factors is not zero, and each block belongs to one of them. *)
Lemma factor_of_block π Gs : ~ In [] π -> Forall2 factor_over π Gs ->
  let F := fold_right times one Gs in
  (exists m, coefficient F m = true) /\
  (forall x, occurs x F -> In x (concat π)) /\
  forall B, In B π -> exists G H n, F ≡ G · H /\ coefficient H n = true /\ factor_over B G.
Proof.
  intros Hne H. induction H as [|B G π Gs HG _ IH]; cbn [fold_right concat In] in *.
  { split; [now exists []|split; [now intros x ?%occurs_listed|easy]]. }
  destruct IH as ([n Hn] & Hcover & Hblocks); [tauto|].
  assert (Htimes : forall H n, coefficient H n = true -> exists k, coefficient (G · H) k = true).
  { destruct B as [|x B]; [tauto|]. destruct (proj1 (proj2 HG x) (in_eq _ _)) as (m & Hm & _).
    intros H k Hk. destruct (degree_times x G H m k Hm Hk) as (? & ? & _). eauto. }
  split; [eauto|split].
  - intros x [Hx%HG|Hx]%occurs_in_factor; auto with datatypes.
  - intros C [<-|(G' & H & k & E & [k' Hk]%Htimes & HC)%Hblocks].
    { now exists G, (fold_right times one Gs), n. }
    exists G', (G · H), k'. split; [rewrite E; ring|easy].
Qed.

(** The blocks of a finest partition depend on F alone. *)
Lemma finest_together F π x y : multilinear F -> finest_for_polynomial F π ->
  together π x y <-> occurs x F /\ occurs y F /\ forall S, Closed (sum F) S -> S x = S y.
Proof.
  intros HF%sum_family (Hne & _ & [[-> C]|(Gs & E & HGs)]).
  { split; [now intros (B & [] & _)|now intros [?%C _]]. }
  destruct (factor_of_block π Gs Hne HGs) as (_ & Hcover & Hblocks).
  change [[]] with one in E. rewrite E. rewrite <- (sum_equal F) in E. split.
  - intros (B & (G & H & n & E' & Hn & Hirr & HB)%Hblocks & Hx%HB & Hy%HB). rewrite E' in *.
    eauto 7 using occurs_in_product, irreducible_uncut.
  - intros ((B & HB & Hx)%Hcover%in_concat & Hy & Hsame). exists B. split; [easy|split; [easy|]].
    destruct (Hblocks B HB) as (G & H & n & E' & _ & _ & HBG). rewrite E' in *.
    destruct (factor_closed _ G H HF E) as (S & HS%Hsame & HG & HH).
    apply occurs_in_factor in Hy as [Hy|Hy]; [now apply HBG|].
    now rewrite (HG x (proj1 (HBG x) Hx)), (HH y Hy) in HS.
Qed.

(** A division into classes, which is what FindPartition finds, is the one finest partition. *)
Theorem classes_are_finest F π :
  multilinear F -> classes (sum F) (variables (sum F)) π -> the_finest_for_polynomial F π.
Proof.
  intros M Hπ%(finest_of_polynomial_classes F π M).
  split; [exact Hπ|]. intros σ Hσ x y. now rewrite !(finest_together F).
Qed.
