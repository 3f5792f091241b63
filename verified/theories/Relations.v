(** Finite sets of elements and of pairs, indexed. Each carries the facts about its indexes. *)

From Coq Require Import List NArith.
From Warrant Require Import Certificate Maps.
Import ListNotations.

Record subset := {
  (* Ascending, and each once. *)
  members : list element;
  includes : element -> bool;
  members_complete : forall e, includes e = true -> In e members;
}.

Definition subset_of (elements : list element) : subset :=
  let index := NMap.set_of elements in
  {| members := NMap.keys index; includes e := NMap.has e index; members_complete e := NMap.keys_complete e index |}.

Lemma subset_of_spec elements e : includes (subset_of elements) e = true <-> In e elements.
Proof. apply NMap.set_of_spec. Qed.

Record relation := {
  pairs : list (element * element);
  relates : element -> element -> bool;
  objects_of : element -> list element;
  subjects_of : element -> list element;
  relates_spec : forall x y, relates x y = true <-> In (x, y) pairs;
  objects_complete : forall x y, In (x, y) pairs -> In y (objects_of x);
  subjects_complete : forall x y, In (x, y) pairs -> In x (subjects_of y);
}.

Definition relation_of (listed : list (element * element)) : relation :=
  let index := PairMap.set_of listed in
  let forward := NMap.group fst snd listed in
  let backward := NMap.group snd fst listed in
  {| pairs := listed;
     relates x y := PairMap.has (x, y) index;
     objects_of x := NMap.all x forward;
     subjects_of y := NMap.all y backward;
     relates_spec x y := PairMap.set_of_spec (x, y) listed;
     objects_complete x y := NMap.group_complete fst snd listed (x, y);
     subjects_complete x y := NMap.group_complete snd fst listed (x, y) |}.

Definition no_pairs : relation := relation_of [].

Definition all_pairs (r : relation) (test : element -> element -> bool) : bool :=
  forallb (fun pair => test (fst pair) (snd pair)) (pairs r).

Lemma all_pairs_sound r test x y : all_pairs r test = true -> relates r x y = true -> test x y = true.
Proof. intros all related%relates_spec. exact (proj1 (forallb_forall _ _) all _ related). Qed.

Lemma all_objects_sound r test x y : forallb test (objects_of r x) = true -> relates r x y = true -> test y = true.
Proof. intros all related%relates_spec%objects_complete. exact (proj1 (forallb_forall _ _) all _ related). Qed.

Lemma all_subjects_sound r test x y : forallb test (subjects_of r y) = true -> relates r x y = true -> test x = true.
Proof. intros all related%relates_spec%subjects_complete. exact (proj1 (forallb_forall _ _) all _ related). Qed.

(** The elements from 0 to [size] - 1. *)
Definition all_below (size : N) (test : element -> bool) : bool :=
  N.peano_rect (fun _ => bool) true (fun e lower => andb lower (test e)) size.

Lemma all_below_sound size test e : all_below size test = true -> (e < size)%N -> test e = true.
Proof.
  unfold all_below. induction size as [|size IH] using N.peano_ind; [now intros _ none%N.nlt_0_r|].
  rewrite N.peano_rect_succ, N.lt_succ_r, N.le_lteq. intros [? ?]%andb_prop [? | ->]; auto.
Qed.
