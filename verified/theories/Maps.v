(** The standard library's balanced trees, behind the few facts that the checker needs. *)

From Coq Require Import FMapAVL List NArith OrderedType.
From Warrant Require Import Semantics Order.
Import ListNotations.

Module Type Key.
  Parameter Inline t : Type.
  Parameter Inline ordered : Ordered t.
End Key.

Module MapOf (K : Key).
  #[local] Existing Instance K.ordered.

  Module Keys <: OrderedType.
    Definition t := K.t.
    Definition eq := @eq t.
    Definition lt (x y : t) : Prop := @order K.t _ x y = Lt.
    Definition eq_refl := @eq_refl t.
    Definition eq_sym := @eq_sym t.
    Definition eq_trans := @eq_trans t.
    Definition lt_trans : forall x y z, lt x y -> lt y z -> lt x z := order_transitive.

    Lemma lt_not_eq x y : lt x y -> ~ eq x y.
    Proof. unfold lt. intros less <-. now rewrite order_refl in less. Qed.

    Definition compare (x y : t) : Compare lt eq x y.
    Proof.
      destruct (@order K.t _ x y) eqn:found; [apply EQ, order_eq, found | apply LT, found | apply GT].
      unfold lt. now rewrite order_opposite, found.
    Defined.

    Definition eq_dec (x y : t) : {x = y} + {x <> y} :=
      Bool.reflect_dec _ _ (Bool.iff_reflect _ _ (iff_sym (@same_true K.t _ x y))).
  End Keys.

  Module Tree := FMapAVL.Make Keys.

  Definition t := Tree.t.
  Definition empty {V} : t V := Tree.empty V.
  Definition find {V} (k : K.t) (m : t V) : option V := Tree.find k m.
  Definition add {V} (k : K.t) (v : V) (m : t V) : t V := Tree.add k v m.
  Definition has {V} (k : K.t) (m : t V) : bool := match find k m with Some _ => true | None => false end.

  (** In ascending order. *)
  Definition keys {V} (m : t V) : list K.t := map fst (Tree.elements m).

  Lemma find_empty {V} k : find k (@empty V) = None.
  Proof. reflexivity. Qed.

  Lemma find_add {V} k l (v : V) m : find k (add l v m) = if same l k then Some v else find k m.
  Proof.
    unfold find, add. destruct (same_spec l k) as [| different]; [now apply Tree.find_1, Tree.add_1|].
    destruct (Tree.find k m) eqn:before; [now apply Tree.find_1, Tree.add_2, Tree.find_2|].
    destruct (Tree.find k (Tree.add l v m)) eqn:after; [|reflexivity].
    apply Tree.find_2, (Tree.add_3 different), Tree.find_1 in after. congruence.
  Qed.

  Lemma keys_complete {V} k (m : t V) : has k m = true -> In k (keys m).
  Proof.
    unfold has. destruct (find k m) as [v|] eqn:found; [intros _ | discriminate].
    apply Tree.find_2, Tree.elements_1, InA_alt in found as (entry & [same_key _] & listed).
    apply in_map_iff. now exists entry.
  Qed.

  Arguments find : simpl never.
  Arguments add : simpl never.

  (** Of two entries with one key, the later counts. *)
  Definition of_list {V} (entries : list (K.t * V)) : t V :=
    fold_left (fun m entry => add (fst entry) (snd entry) m) entries empty.

  Lemma of_list_sound {V} k (v : V) entries : find k (of_list entries) = Some v -> In (k, v) entries.
  Proof.
    unfold of_list. induction entries as [|[l w] entries IH] using rev_ind; [discriminate|].
    rewrite fold_left_app, in_app_iff; cbn. rewrite find_add. destruct (same_spec l k); intuition congruence.
  Qed.

  Definition set_of (members : list K.t) : t unit := fold_left (fun m k => add k tt m) members empty.

  Lemma set_of_spec k members : has k (set_of members) = true <-> In k members.
  Proof.
    unfold set_of, has. induction members as [|l members IH] using rev_ind; [now split|].
    rewrite fold_left_app, in_app_iff; cbn. rewrite find_add. destruct (same_spec l k); tauto.
  Qed.

  Definition all {V} (k : K.t) (m : t (list V)) : list V := match find k m with Some found => found | None => [] end.

  Definition group {A V} (key : A -> K.t) (value : A -> V) (items : list A) : t (list V) :=
    fold_left (fun m item => add (key item) (value item :: all (key item) m) m) items empty.

  Lemma group_complete {A V} key (value : A -> V) items item :
    In item items -> In (value item) (all (key item) (group key value items)).
  Proof.
    unfold group. induction items as [|last items IH] using rev_ind; [easy|].
    rewrite fold_left_app, in_app_iff; cbn. unfold all at 1. rewrite find_add.
    destruct (same_spec (key last) (key item)) as [-> |]; intros [earlier | [-> | []]]; cbn; auto; contradiction.
  Qed.
End MapOf.

Module NKey. Definition t := N. Definition ordered : Ordered t := ordered_N. End NKey.
Module PairKey. Definition t := (N * N)%type. Definition ordered : Ordered t := ordered_pair. End PairKey.
Module TextKey. Definition t := text. Definition ordered : Ordered t := ordered_text. End TextKey.
Module TermKey. Definition t := term. Definition ordered : Ordered t := ordered_term. End TermKey.
Module TripleKey. Definition t := triple. Definition ordered : Ordered t := ordered_triple. End TripleKey.

Module NMap := MapOf NKey.
Module PairMap := MapOf PairKey.
Module TextMap := MapOf TextKey.
Module TermMap := MapOf TermKey.
Module TripleMap := MapOf TripleKey.
