(** The tests of SPEC.md's "Conditions", and what they establish about the finite interpretation. *)

From Coq Require Import Bool List NArith.
From Warrant Require Import Semantics Certificate Order Maps Vocabulary Graphs Relations Table.
Import ListNotations.

Section OfATable.
  Variable t : table.

  Definition extension_of (iri : text) : relation := extension t (element_of t iri).
  Definition is_listed (name : term) : bool := match listed t name with Some _ => true | None => false end.

  (** * Tests *)

  Definition names_are_listed (r : regime) (claim : list term) : bool :=
    let must_denote x :=
      match x with
      | Iri _ => true
      | Blank _ => false
      | Literal l => has_rdf r && if value_of l then true else false
      end in
    forallb (fun x => implb (must_denote x) (is_listed x)) claim.

  Definition axioms_are_true (fixed : list axiom) (about : text -> list axiom) : bool :=
    let all_true := forallb (fun a => is_true_under t TextMap.empty (as_triple a)) in
    let all_about name := match name with Iri n => if is_rdf_n n then all_true (about n) else true | _ => true end in
    all_true fixed && all_true (about rdf_1) && forallb (fun entry => all_about (fst entry)) (names t).

  (** `names`, `properties`, `axioms`, `value-spaces` and `regions`. Both regions are infinite. *)
  Definition meets_rdf : bool :=
    let types := extension_of rdf_type in
    let is_a class := let c := element_of t class in fun e => relates types e c in
    let is_property := is_a rdf_Property in
    let (is_string, is_pair) := (is_a xsd_string, is_a rdf_langString) in
    let has_a_member c := existsb (fun e => relates types e c) (subjects_of types c) in
    let fits '(name, e) :=
      match fixed_datum name with
      | Some v => eqb (is_string e) (in_value_space XsdString v) && eqb (is_pair e) (in_value_space RdfLangString v)
      | None => negb (is_ill_typed name)
      end in
    forallb (fun d => is_listed (Iri (datatype_iri d))) datatypes
    && forallb is_property (members (properties t))
    && forallb (includes (properties t)) (subjects_of types (element_of t rdf_Property))
    && axioms_are_true rdf_axioms rdf_axioms_about
    && forallb fits (names t)
    && forallb (fun e => negb (is_pair e)) (subjects_of types (element_of t xsd_string))
    && forallb (fun d => has_a_member (element_of t (datatype_iri d))) datatypes.

  Definition is_transitive (r : relation) : bool := all_pairs r (fun x y => forallb (relates r x) (objects_of r y)).

  Definition meets_rdfs : bool :=
    let types := extension_of rdf_type in
    let (sp, sc) := (extension_of rdfs_subPropertyOf, extension_of rdfs_subClassOf) in
    let (resource, literal) := (element_of t rdfs_Resource, element_of t rdfs_Literal) in
    let member := element_of t rdfs_member in
    let all_of class test := forallb test (subjects_of types (element_of t class)) in
    all_below (size t) (fun e => relates types e resource)
    && all_below (size t) (fun e => eqb (includes (literal_values t) e) (relates types e literal))
    && forallb (fun d => relates types (element_of t (datatype_iri d)) (element_of t rdfs_Datatype)) datatypes
    && all_pairs (extension_of rdfs_domain) (fun p c => all_pairs (extension t p) (fun u _ => relates types u c))
    && all_pairs (extension_of rdfs_range) (fun p c => all_pairs (extension t p) (fun _ v => relates types v c))
    && is_transitive sp
    && all_of rdf_Property (fun p => relates sp p p)
    && all_pairs sp (fun p q => all_pairs (extension t p) (relates (extension t q)))
    && all_of rdfs_Class (fun c => relates sc c resource)
    && is_transitive sc
    && all_of rdfs_Class (fun c => relates sc c c)
    && all_pairs sc (fun c d => forallb (fun e => relates types e d) (subjects_of types c))
    && all_of rdfs_ContainerMembershipProperty (fun p => relates sp p member)
    && all_of rdfs_Datatype (fun d => relates sc d literal)
    && axioms_are_true rdfs_axioms rdfs_axioms_about.

  (** * What they establish *)

  Hypothesis formed : well_formed t.

  Let T := finite_interpretation t.
  Let simple : simple_interpretation T := finite_is_simple t formed.

  (** The axioms about an rdf:_n have it as their subject, and are otherwise those of rdf:_1. *)
  Definition is_uniform (about : text -> list axiom) : Prop :=
    forall n a, In a (about n) -> exists p o, a = (n, p, o) /\ In (rdf_1, p, o) (about rdf_1).

  Lemma axioms_are_true_sound fixed about :
    is_uniform about -> axioms_are_true fixed about = true -> satisfies_axioms T fixed about.
  Proof.
    intros uniform [[of_fixed of_first]%andb_prop of_listed]%andb_prop.
    assert (sound : forall axioms s p o, forallb (fun a => is_true_under t TextMap.empty (as_triple a)) axioms = true ->
              In (s, p, o) axioms -> IEXT T (IS T p) (IS T s) (IS T o)).
    { intros axioms s p o all among. rewrite forallb_forall in all. apply all, (is_true_under_sound _ formed) in among.
      now destruct among as (x & q & y & [= <-] & [= <-] & [= <-] & _ & pair). }
    intros [[s p] o] source. apply (axiom_satisfied _ _ _ _ simple).
    destruct source as [among | (n & numbered%is_rdf_n_spec & among)]; [eauto|].
    destruct (listed t (Iri n)) as [e|] eqn:found.
    - rewrite forallb_forall in of_listed. apply listed_is_named, of_listed in found. cbn [fst] in found.
      rewrite numbered in found. eauto.
    - apply uniform in among as (? & ? & [= -> <- <-] & first). replace (IS T n) with (IS T rdf_1); [eauto|].
      cbn [T finite_interpretation IS]. unfold element_of. rewrite found. now destruct (listed t (Iri rdf_1)).
  Qed.

  Definition is_of (d : datatype) (e : element) : bool :=
    relates (extension_of rdf_type) e (element_of t (datatype_iri d)).

  (** A finite table cannot hold a value space. This is what it has instead of the conditions on datatypes. *)
  Record stands_for_rdf : Prop := {
    table_properties : forall e, IP T e <-> ICEXT T (IS T rdf_Property) e;
    table_axioms : satisfies_axioms T rdf_axioms rdf_axioms_about;
    datatypes_are_listed : forall d, listed t (Iri (datatype_iri d)) = Some (element_of t (datatype_iri d));
    data_fit : forall name e v d, listed t name = Some e -> fixed_datum name = Some v -> is_of d e = in_value_space d v;
    ill_typed_are_unlisted : forall name, is_ill_typed name = true -> listed t name = None;
    regions_are_disjoint : forall d other e, is_of d e = true -> is_of other e = true -> d = other;
    regions_are_inhabited : forall d, exists e, is_of d e = true;
  }.

  Lemma meets_rdf_sound : meets_rdf = true -> stands_for_rdf.
  Proof.
    unfold meets_rdf. rewrite !andb_true_iff. intros [[[[[[are_listed typed] in_IP] axioms] fit] disjoint] inhabited].
    rewrite forallb_forall in are_listed, typed, fit, inhabited. split.
    - intro e. split; [intros property%members_complete; now apply typed | now apply all_subjects_sound].
    - apply axioms_are_true_sound; [|assumption]. intros n a [<- | []]. do 2 eexists. split; [reflexivity | now left].
    - intro d. specialize (are_listed d (every_datatype d)). unfold is_listed in are_listed. unfold element_of.
      now destruct (listed t (Iri (datatype_iri d))).
    - intros name e v d found%listed_is_named%fit fixed. rewrite fixed in found.
      apply andb_prop in found as [?%eqb_prop ?%eqb_prop]. now destruct d.
    - intros name ill_typed. destruct (listed t name) eqn:found; [|reflexivity]. apply listed_is_named, fit in found.
      rewrite ill_typed in found. destruct name as [| |l]; try discriminate. cbn [is_ill_typed fixed_datum] in *.
      now destruct (datatype_of l), (value_of l).
    - assert (apart : forall e, is_of XsdString e = true -> is_of RdfLangString e = false).
      { intros e string. apply negb_true_iff. exact (all_subjects_sound _ _ _ _ disjoint string). }
      intros [|] [|] e first second; try reflexivity; [apply apart in first | apply apart in second]; congruence.
    - intro d. specialize (inhabited d (every_datatype d)). apply existsb_exists in inhabited as (e & _ & ?).
      now exists e.
  Qed.

  Lemma is_transitive_sound r x y z :
    is_transitive r = true -> relates r x y = true -> relates r y z = true -> relates r x z = true.
  Proof. intros all first. apply all_objects_sound. exact (all_pairs_sound _ _ _ _ all first). Qed.

  Lemma meets_rdfs_sound : stands_for_rdf -> meets_rdfs = true -> rdfs_conditions T.
  Proof.
    intro RDF. unfold meets_rdfs. rewrite !andb_true_iff.
    intros [[[[[[[[[[[[[[resources _] typed] domains] ranges] sp_trans] sp_refl] sp_incl] under] sc_trans] sc_refl]
      sc_incl] memberships] literal] axioms].
    apply axioms_are_true_sound in axioms;
      [|intros n a [<- | [<- | [<- | []]]]; do 2 eexists;
        (split; [reflexivity | cbn [In rdfs_axioms_about signature]; auto])].
    assert (domain : forall x y u v, IEXT T (IS T rdfs_domain) x y -> IEXT T x u v -> ICEXT T y u).
    { intros x y u v declared. exact (all_pairs_sound _ _ u v (all_pairs_sound _ _ _ _ domains declared)). }
    assert (range : forall x y u v, IEXT T (IS T rdfs_range) x y -> IEXT T x u v -> ICEXT T y v).
    { intros x y u v declared. exact (all_pairs_sound _ _ u v (all_pairs_sound _ _ _ _ ranges declared)). }
    assert (ends : forall p c x y,
              is_among (p, rdfs_domain, c) rdfs_axioms && is_among (p, rdfs_range, c) rdfs_axioms = true ->
              IEXT T (IS T p) x y -> ICEXT T (IS T c) x /\ ICEXT T (IS T c) y).
    { intros p c x y [?%is_among_true ?%is_among_true]%andb_prop pair.
      split; [eapply domain | eapply range]; try exact pair; apply (axiom_satisfied _ _ _ _ simple), axioms; now left. }
    split; try assumption.
    - intro x. split; [now intros pair%(IEXT_maps_IP_into_IR _ simple) | exact (all_below_sound _ _ x resources)].
    - intro d. exact (proj1 (forallb_forall _ _) typed d (every_datatype d)).
    - intros x y z. now apply is_transitive_sound.
    - intros x property%(table_properties RDF). exact (all_subjects_sound _ _ _ _ sp_refl property).
    - intros x y pair. destruct (ends rdfs_subPropertyOf rdf_Property x y eq_refl pair).
      do 2 (split; [now apply RDF|]). intros u v.
      exact (all_pairs_sound _ _ u v (all_pairs_sound _ _ _ _ sp_incl pair)).
    - intro x. exact (all_subjects_sound _ _ x _ under).
    - intros x y z. now apply is_transitive_sound.
    - intro x. exact (all_subjects_sound _ _ x _ sc_refl).
    - intros x y pair. destruct (ends rdfs_subClassOf rdfs_Class x y eq_refl pair).
      do 2 (split; [assumption|]). intro u. exact (all_subjects_sound _ _ u _ (all_pairs_sound _ _ _ _ sc_incl pair)).
    - intro x. exact (all_subjects_sound _ _ x _ memberships).
    - intro x. exact (all_subjects_sound _ _ x _ literal).
  Qed.
End OfATable.
