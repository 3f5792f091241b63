(** A model's tables, indexed, and the finite interpretation that they are. SPEC.md, section 5. *)

From Coq Require Import Bool List NArith.
From Warrant Require Import Semantics Certificate Order Maps Vocabulary Relations.
Import ListNotations.
Local Open Scope N_scope.

Record table := {
  size : N;
  properties : subset;
  literal_values : subset;
  names : list (term * element);
  listed : term -> option element;
  extension : element -> relation;
  listed_is_named : forall t e, listed t = Some e -> In (t, e) names;
}.

Definition table_of (given : tables) : table :=
  let by_name := TermMap.of_list (listed_names given) in
  let by_property := NMap.of_list (map (fun entry => (fst entry, relation_of (snd entry))) (listed_extensions given)) in
  {| size := listed_size given;
     properties := subset_of (listed_properties given);
     literal_values := subset_of (listed_literal_values given);
     names := listed_names given;
     listed t := TermMap.find t by_name;
     extension p := match NMap.find p by_property with Some found => found | None => no_pairs end;
     listed_is_named t e := TermMap.of_list_sound t e (listed_names given) |}.

Definition count {A} (items : list A) : N := fold_left (fun n _ => N.succ n) items 0.

Definition are_well_formed (given : tables) : bool :=
  let exists_as_element e := e <? listed_size given in
  let in_IP := includes (subset_of (listed_properties given)) in
  let is_extension '(p, listed_pairs) :=
    in_IP p && forallb (fun pair => exists_as_element (fst pair) && exists_as_element (snd pair)) listed_pairs in
  exists_as_element 0
  && forallb (fun entry => exists_as_element (snd entry)) (listed_names given)
  && forallb is_extension (listed_extensions given)
  && forallb exists_as_element (listed_properties given)
  && forallb exists_as_element (listed_literal_values given)
  && (count (TermMap.keys (TermMap.of_list (listed_names given))) =? count (listed_names given)).

Record well_formed (t : table) : Prop := {
  has_an_element : 0 < size t;
  names_in_range : forall name e, listed t name = Some e -> e < size t;
  pairs_in_range : forall p x y,
    relates (extension t p) x y = true -> includes (properties t) p = true /\ x < size t /\ y < size t;
}.

Lemma are_well_formed_sound given : are_well_formed given = true -> well_formed (table_of given).
Proof.
  unfold are_well_formed. rewrite !andb_true_iff, !forallb_forall. intros [[[[[inhabited in_range] extensions] _] _] _].
  split.
  - now apply N.ltb_lt.
  - intros name e found%listed_is_named%in_range. now apply N.ltb_lt.
  - intros p x y. cbn [table_of extension]. destruct (NMap.find p _) as [r|] eqn:found; [|discriminate].
    apply NMap.of_list_sound, in_map_iff in found
      as ([q listed_pairs] & [= -> <-] & [property ends]%extensions%andb_prop).
    intros related%relates_spec. rewrite forallb_forall in ends.
    apply ends, andb_prop in related as [?%N.ltb_lt ?%N.ltb_lt].
    auto.
Qed.

Section OfATable.
  Variable t : table.

  (** An IRI that is not listed denotes what rdf:_1 does. That is needed of each rdf:_n, and will do for the others. *)
  Definition element_of (iri : text) : element :=
    match listed t (Iri iri) with
    | Some e => e
    | None => match listed t (Iri rdf_1) with Some e => e | None => 0 end
    end.

  Definition finite_interpretation : interpretation :=
    {| thing := element;
       IR e := e < size t;
       IP p := includes (properties t) p = true;
       IEXT p x y := relates (extension t p) x y = true;
       IS := element_of;
       IL l := listed t (Literal l) |}.

  Definition element_under (nodes : TextMap.t element) (x : term) : option element :=
    match x with Blank label => TextMap.find label nodes | _ => listed t x end.

  Definition is_true_under (nodes : TextMap.t element) (triple : triple) : bool :=
    let '(s, p, o) := triple in
    match element_under nodes s, element_under nodes p, element_under nodes o with
    | Some x, Some q, Some y => relates (extension t q) x y
    | _, _, _ => false
    end.

  Hypothesis formed : well_formed t.

  Lemma element_in_range iri : element_of iri < size t.
  Proof.
    unfold element_of. destruct formed. destruct (listed t (Iri iri)) eqn:?; [eauto|].
    destruct (listed t (Iri rdf_1)) eqn:?; eauto.
  Qed.

  Lemma finite_is_simple : simple_interpretation finite_interpretation.
  Proof. destruct formed. split; cbn; eauto using element_in_range. Qed.

  Lemma is_true_under_sound nodes triple :
    is_true_under nodes triple = true ->
    is_true finite_interpretation (fun label => match TextMap.find label nodes with Some e => e | None => 0 end) triple.
  Proof.
    set (A := fun label : text => _).
    assert (agrees : forall x e, element_under nodes x = Some e -> denotation finite_interpretation A x = Some e).
    { intros [| |] e; cbn; unfold A, element_of; now intros ->. }
    destruct triple as [[s p] o]. unfold is_true_under.
    destruct (element_under nodes s) as [x|] eqn:?, (element_under nodes p) as [q|] eqn:?, (element_under nodes o)
      as [y|] eqn:?;
      try discriminate.
    intro related. destruct (pairs_in_range _ formed _ _ _ related). exists x, q, y. auto 6.
  Qed.
End OfATable.
