(** The semantics is not vacuous: there are RDFS interpretations, and each of the four verdicts is true of something. *)

From Coq Require Import String List NArith.
From Warrant Require Import Semantics Certificate Order Maps Vocabulary Graphs Checker.
Import ListNotations.
Local Open Scope N_scope.

(** * A table in which everything is a class, a property and a literal value *)

Definition strings : element := 0.
Definition tagged_strings : element := 1.
Definition string_class : element := 2.
Definition tagged_class : element := 3.
Definition is_a : element := 4.
Definition is_subclass : element := 5.
Definition is_subproperty : element := 6.
Definition has_domain_or_range : element := 7.
(** As a class it holds every element, and as a property every pair. *)
Definition universal : element := 8.

Definition elements : list element := map N.of_nat (seq 0 9).

Definition element_named (name : term) : element :=
  let special := [(xsd_string, string_class); (rdf_langString, tagged_class); (rdf_type, is_a);
                  (rdfs_subClassOf, is_subclass); (rdfs_subPropertyOf, is_subproperty);
                  (rdfs_domain, has_domain_or_range); (rdfs_range, has_domain_or_range)] in
  match find (fun entry => same name (Iri (fst entry))) special with Some entry => snd entry | None => universal end.

Definition small_tables : tables :=
  let axioms := rdf_axioms ++ rdfs_axioms ++ rdfs_axioms_about rdf_1 in
  let vocabulary :=
    TermMap.keys (TermMap.set_of (Iri xsd_string :: Iri rdf_langString :: terms_in (map as_triple axioms))) in
  let to_universal := list_prod elements [universal] in
  let hierarchy := combine elements elements ++ to_universal in
  {| listed_size := 9;
     listed_properties := elements;
     listed_literal_values := elements;
     listed_names := map (fun name => (name, element_named name)) vocabulary;
     listed_extensions :=
       [(is_a, (strings, string_class) :: (tagged_strings, tagged_class) :: to_universal);
        (is_subclass, hierarchy); (is_subproperty, hierarchy); (has_domain_or_range, to_universal);
        (universal, list_prod elements elements)] |}.

(** * Four claims *)

Definition under_rdfs (v : verdict) (premise : graph) (goal : option graph) (e : evidence) : certificate :=
  {| claimed_verdict := v; inconsistent_premise := false; claimed_regime := Rdfs;
     claimed_premise := premise; claimed_goal := goal; given_evidence := e |}.

Definition strings_are_literals : triple := as_triple (xsd_string, rdfs_subClassOf, rdfs_Literal).
Definition literals_are_strings : triple := as_triple (rdfs_Literal, rdfs_subClassOf, xsd_string).

Theorem an_rdfs_interpretation_exists : exists I, rdfs_interpretation I.
Proof.
  set (c := under_rdfs Consistent [] None
    (ByModel {| world := small_tables; assignment := []; goal_refutation := None |})).
  destruct (check_is_sound c) as (I & ? & _); [now vm_compute | now exists I].
Qed.

Theorem some_graph_does_not_entail_another : ~ entails Rdfs [strings_are_literals] [literals_are_strings].
Proof.
  set (r := {| core := [literals_are_strings]; tree := [Fails 1] |}).
  set (m := {| world := small_tables; assignment := []; goal_refutation := Some r |}).
  apply (check_is_sound (under_rdfs NotEntailed [strings_are_literals] (Some [literals_are_strings]) (ByModel m))).
  now vm_compute.
Qed.

Theorem the_empty_graph_entails_something : entails Rdfs [] [strings_are_literals].
Proof.
  set (steps := [{| inferred := as_triple (xsd_string, rdf_type, rdfs_Datatype); by_rule := Rdfs1; from := [] |};
                 {| inferred := strings_are_literals; by_rule := Rdfs13; from := [1] |}]).
  apply (check_is_sound (under_rdfs Entailed [] (Some [strings_are_literals]) (ByProof steps (Mapping [])))).
  now vm_compute.
Qed.

Theorem some_graph_is_unsatisfiable : ~ satisfiable Rdfs [as_triple (xsd_string, rdf_type, xsd_string)].
Proof.
  set (t := as_triple _).
  apply (check_is_sound (under_rdfs Inconsistent [t] None
    (ByProof [{| inferred := t; by_rule := Premise; from := [] |}] (Clash [1])))).
  now vm_compute.
Qed.
