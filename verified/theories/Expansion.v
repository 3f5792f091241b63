(** Builds the infinite RDF interpretation that a finite table stands for. *)

From Coq Require Import Bool List NArith Lia.
From Warrant Require Import Semantics Certificate Order Vocabulary Graphs Relations Table Conditions Pullback.
Import ListNotations.

Definition form_of (l : literal) : text := match l with Typed form _ | Tagged form _ => form end.

Lemma listed_forms_are_bounded t :
  exists bound, forall l e, listed t (Literal l) = Some e -> length (form_of l) < bound.
Proof.
  enough (exists bound, forall l e, In (Literal l, e) (names t) -> length (form_of l) < bound) as [bound ?]
    by eauto using listed_is_named.
  induction (names t) as [|[name ?] rest [bound IH]]; [now exists 0|].
  exists (bound + match name with Literal l => S (length (form_of l)) | _ => 0 end).
  intros l ? [[= -> _] | earlier%IH]; lia.
Qed.

Section Expansion.
  Variable t : table.
  Hypotheses (formed : well_formed t) (RDF : stands_for_rdf t).

  Variable bound : nat.
  Hypothesis bounded : forall l e, listed t (Literal l) = Some e -> length (form_of l) < bound.

  (** The element that takes a region's remaining values. *)
  Variable remainder : datatype -> element.
  Hypothesis remainder_fits : forall d, is_of t d (remainder d) = true.

  Let T := finite_interpretation t.

  (** The resources are all data, and a copy of each number. *)
  Definition resource : Type := datum + element.

  (** An element in no datatype, for the resources that need no particular one. *)
  Definition spare : element := element_of t xsd_string.

  (** An unlisted value goes by its length, so that each element of its region gets one of its own. *)
  Definition element_for (d : datatype) (l : literal) : element :=
    match listed t (Literal l) with
    | Some e => e
    | None => let e := N.of_nat (length (form_of l) - bound) in if is_of t d e then e else remainder d
    end.

  Definition h (x : resource) : element :=
    match x with
    | inl (AString s) => if forallb is_char s then element_for XsdString (Typed s xsd_string) else spare
    | inl (APair s tag) => element_for RdfLangString (Tagged s tag)
    | inl (ADatatype d) => element_of t (datatype_iri d)
    | inr e => if (e <? size t)%N && negb (is_of t XsdString e) && negb (is_of t RdfLangString e) then e else spare
    end.

  (** "aaa…", longer than any listed literal. *)
  Definition own_form (e : element) : text := repeat 97%N (bound + N.to_nat e).

  Definition choice (e : element) : resource :=
    if is_of t XsdString e then inl (AString (own_form e))
    else if is_of t RdfLangString e then inl (APair (own_form e) [101; 110]%N)
    else inr e.

  Definition iris (iri : text) : resource :=
    match datatype_named iri with Some d => inl (ADatatype d) | None => choice (element_of t iri) end.

  Definition literals (l : literal) : option resource :=
    if datatype_of l then option_map inl (value_of l) else option_map choice (listed t (Literal l)).

  Definition expansion : interpretation := pullback T resource h iris literals.

  (** * h is onto the elements, and respects the datatypes *)

  Lemma datatype_is_in_none d other : is_of t d (element_of t (datatype_iri other)) = false.
  Proof.
    rewrite (data_fit _ RDF _ _ (ADatatype other) d (datatypes_are_listed _ RDF other));
      [now destruct d | now destruct other].
  Qed.

  Lemma region_of_element d other e : is_of t d e = true -> is_of t other e = match d, other with
    | XsdString, XsdString | RdfLangString, RdfLangString => true | _, _ => false end.
  Proof.
    intro inside. destruct (is_of t other e) eqn:also.
    - rewrite (regions_are_disjoint _ RDF _ _ _ inside also). now destruct other.
    - destruct d, other; congruence.
  Qed.

  Lemma element_for_fits d l v : value_of l = Some v -> in_value_space d v = true -> is_of t d (element_for d l) = true.
  Proof.
    intros value inside. unfold element_for. destruct (listed t (Literal l)) eqn:found.
    - now rewrite (data_fit _ RDF _ _ v d found).
    - cbv zeta. now destruct (is_of t d (N.of_nat _)) eqn:?.
  Qed.

  Lemma string_fits s :
    forallb is_char s = true -> is_of t XsdString (element_for XsdString (Typed s xsd_string)) = true.
  Proof.
    intro chars. apply (element_for_fits _ _ (AString s)); [cbn [value_of]; now rewrite same_refl, chars | exact chars].
  Qed.

  Lemma pair_fits s tag : is_of t RdfLangString (element_for RdfLangString (Tagged s tag)) = true.
  Proof. now apply (element_for_fits _ _ (APair s tag)). Qed.

  Lemma h_respects_datatypes d x : is_of t d (h x) = match x with inl v => in_value_space d v | inr _ => false end.
  Proof.
    pose proof (datatype_is_in_none d XsdString : is_of t d spare = false) as of_spare.
    destruct x as [[s | s tag | other] | e]; cbn [h].
    - destruct (forallb is_char s) eqn:chars.
      + rewrite (region_of_element _ d _ (string_fits _ chars)). now destruct d.
      + rewrite of_spare. now destruct d.
    - rewrite (region_of_element _ d _ (pair_fits s tag)). now destruct d.
    - rewrite datatype_is_in_none. now destruct d.
    - destruct (_ && _) eqn:test; [|assumption]. rewrite !andb_true_iff, !negb_true_iff in test. now destruct d.
  Qed.

  Lemma h_is_into x : IR T (h x).
  Proof.
    assert (typed : forall d e, is_of t d e = true -> (e < size t)%N) by now intros d e pair%(pairs_in_range _ formed).
    pose proof (element_in_range t formed) as named. cbn [T finite_interpretation IR].
    destruct x as [[s | s tag | d] | e]; cbn [h]; unfold spare.
    - destruct (forallb is_char s) eqn:chars; [apply (typed XsdString), string_fits, chars | apply named].
    - apply (typed RdfLangString), pair_fits.
    - apply named.
    - destruct (N.ltb_spec e (size t)); [destruct (_ && _)|]; [assumption | apply named | apply named].
  Qed.

  Lemma own_form_comes_back d l e : form_of l = own_form e -> is_of t d e = true -> element_for d l = e.
  Proof.
    intros form inside. assert (long : length (form_of l) = bound + N.to_nat e) by (rewrite form; apply repeat_length).
    unfold element_for. destruct (listed t (Literal l)) eqn:found; [apply bounded in found; lia|].
    replace (N.of_nat _) with e by lia. cbv zeta. now rewrite inside.
  Qed.

  Lemma h_is_onto e : IR T e -> h (choice e) = e.
  Proof.
    intros in_range%N.ltb_lt. unfold choice.
    destruct (is_of t XsdString e) eqn:string; [|destruct (is_of t RdfLangString e) eqn:pair]; cbn [h].
    - replace (forallb is_char (own_form e)) with true; [now apply own_form_comes_back|].
      symmetry. apply forallb_forall. now intros c ->%repeat_spec.
    - now apply own_form_comes_back.
    - now rewrite in_range, string, pair.
  Qed.

  Lemma iris_agree iri : h (iris iri) = IS T iri.
  Proof.
    unfold iris. destruct (datatype_named iri) eqn:named; [now apply datatype_named_spec in named as ->|].
    apply h_is_onto, element_in_range, formed.
  Qed.

  Lemma literal_agrees l : (value_of l <> None -> is_listed t (Literal l) = true) -> option_map h (literals l) = IL T l.
  Proof.
    intro if_held. unfold literals. cbn [T finite_interpretation IL]. destruct (datatype_of l) eqn:recognised.
    - destruct (value_of l) as [v|] eqn:value.
      + specialize (if_held ltac:(discriminate)). unfold is_listed in if_held.
        destruct (listed t (Literal l)) as [e|] eqn:found; [|discriminate].
        destruct l as [s iri | s tag]; cbn [value_of] in value.
        * destruct (_ && _) eqn:test; [|discriminate]. apply andb_prop in test as [->%same_true chars].
          injection value as <-. cbn [option_map h]. unfold element_for. now rewrite chars, found.
        * injection value as <-. cbn [option_map h]. unfold element_for. now rewrite found.
      + symmetry. apply (ill_typed_are_unlisted _ RDF). cbn [is_ill_typed]. now rewrite recognised, value.
    - destruct (listed t (Literal l)) eqn:found; [|reflexivity]. cbn [option_map]. f_equal.
      eapply h_is_onto, names_in_range; eassumption.
  Qed.

  (** * The expansion is an RDF interpretation *)

  Lemma expansion_recognises_D : D_conditions expansion inl.
  Proof.
    split; cbn [expansion pullback IS IL]; try reflexivity.
    - now intros v w [= ->].
    - intro d. unfold iris. now rewrite (proj2 (datatype_named_spec _ d) eq_refl).
    - intro s. unfold literals. cbn [datatype_of value_of]. unfold datatype_named. rewrite same_refl.
      now destruct (forallb is_char s).
  Qed.

  Theorem expansion_is_rdf : rdf_interpretation expansion.
  Proof.
    pose proof (pullback_ICEXT T resource h iris literals iris_agree) as classes.
    split; [exact (pullback_is_simple T _ (finite_is_simple _ formed) h choice _ _)|].
    exists inl. split; [apply expansion_recognises_D|]. split.
    - intro x. rewrite (classes rdf_Property x). apply RDF.
    - intros d x. rewrite (classes (datatype_iri d) x). change (ICEXT _ _ _) with (is_of t d (h x) = true).
      rewrite h_respects_datatypes. split; [destruct x; [eauto | discriminate] | now intros (v & ? & ->)].
    - apply (pullback_axioms T _ h choice h_is_into h_is_onto _ _ iris_agree), RDF.
  Qed.
End Expansion.

(** [I] satisfies the same graphs as the table, of those whose names are listed. *)
Definition stands_for (r : regime) (t : table) (I : interpretation) : Prop :=
  forall g, names_are_listed t r (terms_in g) = true -> satisfies I g <-> satisfies (finite_interpretation t) g.

Theorem table_expands r t :
  well_formed t -> stands_for_rdf t -> has_rdf r = true ->
  exists I, rdf_interpretation I /\ (rdfs_conditions (finite_interpretation t) -> rdfs_conditions I)
    /\ stands_for r t I.
Proof.
  intros formed RDF rdf. destruct (listed_forms_are_bounded t) as [bound bounded].
  destruct (regions_are_inhabited _ RDF XsdString) as [string ?], (regions_are_inhabited _ RDF RdfLangString)
    as [pair ?].
  set (remainder d := match d with XsdString => string | RdfLangString => pair end).
  assert (fits : forall d, is_of t d (remainder d) = true) by now intros [|].
  exists (expansion t bound remainder). split; [now apply expansion_is_rdf|]. split.
  - apply pullback_rdfs with (choice := choice t bound); intros;
      [now apply h_is_into | now apply h_is_onto | now apply iris_agree].
  - intros g all_listed. apply pullback_satisfies with (choice := choice t bound);
      [intros; now apply h_is_into | intros; now apply h_is_onto | intros; now apply iris_agree |].
    intros l occurs. apply literal_agrees; try assumption. intro held.
    apply (proj1 (forallb_forall _ _) all_listed) in occurs. rewrite rdf in occurs. now destruct (value_of l).
Qed.
