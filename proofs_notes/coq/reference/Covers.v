(** * A set of sets, as a formula and as a partition *)

From Coq Require Import List NArith Lia.
From DeltaDNF Require Import Frozenset Machine Spec Splits Terms SetFacts Sizes.
Import ListNotations.
Local Open Scope N_scope.

(** ** Formulas *)

Lemma in_lists (φ : sets) l : In l (lists φ) <-> exists t, t ∈ φ /\ l = members t.
Proof. unfold lists. rewrite in_map_iff. firstorder. Qed.

Lemma in_vars_lists (φ : sets) x : In x (vars (lists φ)) <-> exists t, t ∈ φ /\ x ∈ t.
Proof.
  unfold vars, lists. rewrite <- flat_map_concat_map. apply in_flat_map.
Qed.

Lemma value_lists (φ : sets) p :
  value (lists φ) p = true <-> exists t, t ∈ φ /\ forall x, x ∈ t -> p x = true.
Proof.
  rewrite value_true. setoid_rewrite in_lists.
  split; [intros (? & (t & Ht & ->) & Hp) | intros (t & Ht & Hp)]; eauto.
Qed.

Lemma size_lists `{World} (φ : sets) : size (lists φ) = size φ.
Proof. unfold lists. now rewrite <- size_members, !size_list, total_map. Qed.

Lemma size_vars `{World} (F : list (list var)) : size (set_of (vars F)) <= size F.
Proof. rewrite size_set_of. apply size_concat. Qed.

(** ** Partitions *)

(** [π] is a partition of the variables that satisfy [U]. *)
Record covers (π : sets) (U : var -> Prop) : Prop := {
  covers_nonempty B : B ∈ π -> exists x, x ∈ B;
  covers_apart B C x : B ∈ π -> C ∈ π -> x ∈ B -> x ∈ C -> B = C;
  covers_all x : U x <-> exists B, B ∈ π /\ x ∈ B
}.

Lemma covers_nothing (U : var -> Prop) : (forall x, ~ U x) -> covers ∅ U.
Proof.
  intros Hnone. split; [easy..|]. intros x. split; [now intros ?%Hnone | now intros [B []]].
Qed.

Lemma covers_same π (U W : var -> Prop) : covers π U -> (forall x, W x <-> U x) -> covers π W.
Proof. intros [Hne Hapart Hall] Hsame. split; auto. intros x. now rewrite Hsame. Qed.

Lemma covers_add π B (U W : var -> Prop) :
  covers π U -> (exists x, x ∈ B) -> (forall x, x ∈ B -> ~ U x) ->
  (forall x, W x <-> U x \/ x ∈ B) -> covers (π ∪ set_of [B]) W.
Proof.
  intros [Hne Hapart Hall] HB Hnew HW. setoid_rewrite Hall in Hnew. split.
  - intros C [HC| ->%in_singleton]%in_union; auto.
  - intros C D x [HC| ->%in_singleton]%in_union [HD| ->%in_singleton]%in_union HxC HxD; eauto;
      destruct (Hnew x); eauto.
  - intros x. rewrite HW, Hall. setoid_rewrite in_union. setoid_rewrite in_singleton. split.
    + intros [(C & HC & Hx)|Hx]; eauto.
    + intros (C & [HC| ->] & Hx); eauto.
Qed.

Lemma covers_partition π U V Δ :
  covers π U -> (forall x, U x <-> In x V /\ ~ In x Δ) -> is_partition V Δ (lists π).
Proof.
  intros [Hne Hapart Hall] HU. split; [|split].
  - intros (B & [x Hx]%Hne & E)%in_lists. now rewrite <- E in Hx.
  - clear Hne Hall. unfold lists. induction (members_NoDup π) as [|B l Hnew _ IH]; [constructor|].
    apply NoDup_app_iff. split; [apply members_NoDup|]. split; [eauto 6 with datatypes|].
    intros x HxB (? & (C & <- & HC)%in_map_iff & HxC)%in_concat.
    rewrite (Hapart B C x) in Hnew; auto with datatypes.
  - intros x. rewrite <- HU, Hall. apply in_vars_lists.
Qed.

Lemma together_lists π x y : together (lists π) x y <-> exists B, B ∈ π /\ x ∈ B /\ y ∈ B.
Proof.
  unfold together. setoid_rewrite in_lists.
  split; [intros (? & (B & HB & ->) & Hxy) | intros (B & HB & Hxy)]; eauto.
Qed.

(** A block adds no more to the size than its variables do. *)
Lemma partition_size `{World} (V Δ : list var) (π : sets) :
  is_partition V Δ (lists π) -> size π <= 2 * size V.
Proof.
  intros (Hne & Hnodup & Hall). rewrite <- size_lists.
  assert (size (concat (lists π)) <= size V) by (apply size_incl; [easy | now intros x []%Hall]).
  enough (size (lists π) <= 2 * size (concat (lists π))) by lia.
  clear - Hne. induction (lists π) as [|[|x B] l IH]; [easy | destruct Hne; now left|].
  specialize (IH (fun Hin => Hne (or_intror Hin))). pose proof (size_positive x).
  cbn [concat app]. rewrite !size_cons, (size_list B), (size_list (B ++ _)), total_app.
  rewrite (size_list (concat l)) in IH. lia.
Qed.

Lemma covers_size `{World} (V : frozenset var) π (U : var -> Prop) :
  covers π U -> (forall x, U x -> x ∈ V) -> size π <= 2 * size V.
Proof.
  intros Hπ HV. assert (Hvars : forall x, U x <-> In x (vars (lists π))).
  { intros x. rewrite in_vars_lists. apply Hπ. }
  apply (partition_size (members V) (filter (fun x => negb (mem x (vars (lists π)))) (members V))).
  apply (covers_partition π U _ _ Hπ). intros x. specialize (HV x).
  rewrite filter_In, Hvars in *. destruct (memP x (vars (lists π))); simpl; intuition discriminate.
Qed.
