(** Tests for what the semantics says of names: regimes, axioms, datatypes and values. *)

From Coq Require Import String Bool List NArith Lia.
From Warrant Require Import Semantics Order.
Import ListNotations.
Local Open Scope N_scope.

(** Takes apart every conjunction of tests among the hypotheses. *)
Ltac split_tests :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : same _ _ = true |- _ => apply same_true in H
  end.

Definition has_rdf (r : regime) : bool := match r with Simple => false | _ => true end.
Definition has_rdfs (r : regime) : bool := match r with Rdfs => true | _ => false end.

Lemma regime_is_simple r I : interpretation_of r I -> simple_interpretation I.
Proof. destruct r; [easy | now intros [] | now intros [[] _]]. Qed.

Lemma regime_has_rdf r I :
  interpretation_of r I -> has_rdf r = true -> exists data, D_conditions I data /\ rdf_conditions I data.
Proof. destruct r; [easy | now intros [] | now intros [[] _]]. Qed.

Lemma regime_has_rdfs r I : interpretation_of r I -> has_rdfs r = true -> rdfs_conditions I.
Proof. destruct r; [easy | easy | now intros []]. Qed.

Lemma rdfs_has_rdf r : has_rdfs r = true -> has_rdf r = true.
Proof. now destruct r. Qed.

(** * Axioms *)

Fixpoint after (prefix whole : text) : option text :=
  match prefix, whole with
  | [], _ => Some whole
  | a :: prefix, b :: whole => if a =? b then after prefix whole else None
  | _, [] => None
  end.

Lemma after_spec prefix : forall whole rest, after prefix whole = Some rest <-> whole = prefix ++ rest.
Proof.
  induction prefix as [|a prefix IH]; intros whole rest; [cbn; split; congruence|].
  destruct whole as [|b whole]; cbn; [now split|].
  destruct (N.eqb_spec a b); [rewrite IH|]; split; congruence.
Qed.

Definition rdf_underscore : text := rdf "_".
Definition rdf_1 : text := rdf "_1".

Definition is_rdf_n (iri : text) : bool :=
  match after rdf_underscore iri with
  | Some (first :: rest) => (49 <=? first) && (first <=? 57) && forallb (fun c => (48 <=? c) && (c <=? 57)) rest
  | _ => false
  end.

Lemma is_rdf_n_spec iri : is_rdf_n iri = true <-> rdf_n iri.
Proof.
  assert (digits :
    forall rest, forallb (fun c => (48 <=? c) && (c <=? 57)) rest = true <-> Forall (fun c => 48 <= c <= 57) rest).
  { intro rest. rewrite forallb_forall, Forall_forall. now setoid_rewrite andb_true_iff; setoid_rewrite N.leb_le. }
  unfold is_rdf_n. split.
  - destruct (after rdf_underscore iri) as [[|first rest]|] eqn:found; try discriminate.
    rewrite !andb_true_iff, !N.leb_le, digits. apply after_spec in found. now exists first, rest.
  - intros (first & rest & spelling%(after_spec rdf_underscore) & bounds). rewrite spelling.
    now rewrite !andb_true_iff, !N.leb_le, digits.
Qed.

Definition is_axiom (fixed : list axiom) (about : text -> list axiom) (t : triple) : bool :=
  match t with
  | (Iri s, Iri p, Iri o) => is_among (s, p, o) fixed || is_rdf_n s && is_among (s, p, o) (about s)
  | _ => false
  end.

Lemma axiom_satisfied I s p o :
  simple_interpretation I -> satisfies I [as_triple (s, p, o)] <-> IEXT I (IS I p) (IS I s) (IS I o).
Proof.
  intro simple. split.
  - intros (A & _ & all). now destruct (all _ (or_introl eq_refl)) as (x & q & y & [= <-] & [= <-] & [= <-] & _ & pair).
  - intro pair. destruct (IEXT_maps_IP_into_IR _ simple _ _ _ pair) as (property & resource & _).
    exists (fun _ => IS I s). split; [easy|]. intros t [<- | []]. now exists (IS I s), (IS I p), (IS I o).
Qed.

Lemma is_axiom_sound I fixed about t :
  simple_interpretation I -> satisfies_axioms I fixed about -> is_axiom fixed about t = true ->
  exists s p o, t = (Iri s, Iri p, Iri o) /\ IEXT I (IS I p) (IS I s) (IS I o).
Proof.
  intros simple axioms. destruct t as [[[s| |] [p| |]] [o| |]]; try discriminate. intro test.
  exists s, p, o. split; [reflexivity|]. apply (axiom_satisfied _ _ _ _ simple), axioms.
  apply orb_prop in test as [listed%is_among_true | [numbered%is_rdf_n_spec listed%is_among_true]%andb_prop]; eauto.
Qed.

(** * Datatypes *)

Definition datatypes : list datatype := [XsdString; RdfLangString].

Lemma every_datatype d : In d datatypes.
Proof. destruct d; cbn; auto. Qed.

Definition datatype_named (iri : text) : option datatype :=
  if same iri xsd_string then Some XsdString else if same iri rdf_langString then Some RdfLangString else None.

Lemma datatype_named_spec iri d : datatype_named iri = Some d <-> iri = datatype_iri d.
Proof.
  split; [|intros ->; now destruct d]. unfold datatype_named.
  destruct (same_spec iri xsd_string); [now intros [= <-]|].
  destruct (same_spec iri rdf_langString); [now intros [= <-] | discriminate].
Qed.

(** The literal's datatype, if it is recognised. *)
Definition datatype_of (l : literal) : option datatype :=
  match l with Typed _ iri => datatype_named iri | Tagged _ _ => Some RdfLangString end.

Definition value_of (l : literal) : option datum :=
  match l with
  | Tagged form tag => Some (APair form tag)
  | Typed form iri => if same iri xsd_string && forallb is_char form then Some (AString form) else None
  end.

Definition is_ill_typed (t : term) : bool :=
  match t with
  | Literal l => match datatype_of l, value_of l with Some _, None => true | _, _ => false end
  | _ => false
  end.

Lemma value_has_datatype l v : value_of l = Some v -> exists d, datatype_of l = Some d /\ in_value_space d v = true.
Proof.
  destruct l as [form iri | form tag]; cbn [value_of]; [|intros [= <-]; now exists RdfLangString].
  destruct (_ && _) eqn:test; [intros [= <-] | discriminate]. split_tests; subst. now exists XsdString.
Qed.

Lemma one_value_space d e v : in_value_space d v = true -> in_value_space e v = true -> d = e.
Proof. now destruct d, e, v. Qed.

Lemma recognised_literal I data l d :
  D_conditions I data -> datatype_of l = Some d -> IL I l = option_map data (value_of l).
Proof.
  intros [_ _ tagged strings untagged]. destruct l as [form iri | form tag]; [|intros _; apply tagged].
  intros ->%datatype_named_spec. destruct d; cbn [datatype_iri value_of].
  - rewrite strings, same_refl. now destruct (forallb is_char form).
  - apply untagged.
Qed.

(** The datum that a name denotes in every RDF interpretation. *)
Definition fixed_datum (t : term) : option datum :=
  match t with Iri iri => option_map ADatatype (datatype_named iri) | Literal l => value_of l | Blank _ => None end.

Lemma fixed_datum_sound I data A t v :
  D_conditions I data -> fixed_datum t = Some v -> denotation I A t = Some (data v).
Proof.
  intro D. destruct t as [iri | | l]; cbn [fixed_datum denotation]; [|discriminate|].
  - destruct (datatype_named iri) as [d|] eqn:named; [intros [= <-] | discriminate].
    apply datatype_named_spec in named as ->. f_equal. apply D.
  - intro value. destruct (value_has_datatype _ _ value) as (d & recognised & _).
    now rewrite (recognised_literal _ _ _ _ D recognised), value.
Qed.
