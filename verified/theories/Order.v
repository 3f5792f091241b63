(** Total orders on terms and on what is built of them, for tests of equality and for search trees. *)

From Coq Require Import Bool List NArith.
From Warrant Require Import Semantics.
Import ListNotations.

Class Ordered (A : Type) := {
  order : A -> A -> comparison;
  order_eq : forall x y, order x y = Eq <-> x = y;
  order_opposite : forall x y, order y x = CompOpp (order x y);
  order_transitive : forall x y z, order x y = Lt -> order y z = Lt -> order x z = Lt;
}.

Lemma order_refl {A} `{Ordered A} (x : A) : order x x = Eq.
Proof. now apply order_eq. Qed.

Definition same {A} `{Ordered A} (x y : A) : bool := match order x y with Eq => true | _ => false end.
Arguments same : simpl never.

Lemma same_true {A} `{Ordered A} (x y : A) : same x y = true <-> x = y.
Proof. unfold same. rewrite <- order_eq. now destruct (order x y). Qed.

Lemma same_spec {A} `{Ordered A} (x y : A) : reflect (x = y) (same x y).
Proof. apply Bool.iff_reflect. symmetry. apply same_true. Qed.

Lemma same_refl {A} `{Ordered A} (x : A) : same x x = true.
Proof. now apply same_true. Qed.

Definition is_among {A} `{Ordered A} (x : A) (l : list A) : bool := existsb (same x) l.

Lemma is_among_true {A} `{Ordered A} (x : A) l : is_among x l = true -> In x l.
Proof. intros (y & found & ->%same_true)%existsb_exists. exact found. Qed.

#[export] Instance ordered_N : Ordered N :=
  {| order := N.compare; order_eq := N.compare_eq_iff; order_opposite := N.compare_antisym;
    order_transitive := N.lt_trans |}.

#[export, refine] Instance ordered_pair {A B} `{Ordered A} `{Ordered B} : Ordered (A * B) :=
  {| order x y := match order (fst x) (fst y) with Eq => order (snd x) (snd y) | decided => decided end |}.
Proof.
  - intros [a b] [c d]; cbn. rewrite pair_equal_spec, <- (order_eq a c), <- (order_eq b d).
    destruct (order a c); intuition discriminate.
  - intros [a b] [c d]; cbn. rewrite (order_opposite a c), (order_opposite b d). now destruct (order a c).
  - intros [a b] [c d] [e f]; cbn.
    destruct (order a c) eqn:ac, (order c e) eqn:ce; try discriminate.
    + apply order_eq in ac as ->. rewrite ce. apply order_transitive.
    + apply order_eq in ac as ->. now rewrite ce.
    + apply order_eq in ce as <-. now rewrite ac.
    + now rewrite (order_transitive _ _ _ ac ce).
Defined.

Fixpoint order_texts (x y : text) : comparison :=
  match x, y with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | a :: x, b :: y => match N.compare a b with Eq => order_texts x y | decided => decided end
  end.

#[export, refine] Instance ordered_text : Ordered text := {| order := order_texts |}.
Proof.
  - induction x as [|a x IH]; intros [|b y]; cbn; try now split.
    destruct (N.compare_spec a b) as [-> | less | less].
    + rewrite IH. split; congruence.
    + split; [discriminate | intros [= -> _]; now apply N.lt_irrefl in less].
    + split; [discriminate | intros [= -> _]; now apply N.lt_irrefl in less].
  - induction x as [|a x IH]; intros [|b y]; cbn; try reflexivity.
    rewrite (N.compare_antisym a b), IH. now destruct (N.compare a b).
  - induction x as [|a x IH]; intros [|b y] [|c z]; cbn; try easy.
    destruct (N.compare a b) eqn:ab, (N.compare b c) eqn:bc; try discriminate.
    + apply N.compare_eq in ab as ->. rewrite bc. apply IH.
    + apply N.compare_eq in ab as ->. now rewrite bc.
    + apply N.compare_eq in bc as <-. now rewrite ab.
    + now rewrite (N.lt_trans _ _ _ ab bc : N.compare a c = Lt).
Defined.

Definition term_key (t : term) : N * text * text :=
  match t with
  | Iri iri => (0, iri, [])
  | Blank label => (1, label, [])
  | Literal (Typed form datatype) => (2, form, datatype)
  | Literal (Tagged form tag) => (3, form, tag)
  end%N.

#[export, refine] Instance ordered_term : Ordered term := {| order x y := order (term_key x) (term_key y) |}.
Proof.
  - intros x y. rewrite order_eq. split; [|congruence]. destruct x as [| |[]], y as [| |[]]; cbn; congruence.
  - intros x y. apply order_opposite.
  - intros x y z. apply order_transitive.
Defined.

#[export] Instance ordered_triple : Ordered triple := ordered_pair.
