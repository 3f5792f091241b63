(** Checks a model: its tables, the conditions, the premise and the refutation. *)

From Coq Require Import Bool List NArith.
From Warrant Require Import Semantics Certificate Maps Vocabulary Graphs Table Conditions Expansion Refutation.
Import ListNotations.
Local Open Scope N_scope.

(** SPEC.md, section 6. Without this limit, a few bytes could ask for tests on billions of elements. *)
Definition is_within_limit (m : model) : bool :=
  let given := world m in
  let in_extensions := fold_left (fun n entry => n + 1 + 2 * count (snd entry)) (listed_extensions given) 0 in
  let moves := match goal_refutation m with Some r => count (tree r) | None => 0 end in
  listed_size given <=?
    1024 + count (listed_properties given) + count (listed_literal_values given) + count (listed_names given)
    + in_extensions + count (assignment m) + moves.

Definition meets_conditions (r : regime) (t : table) : bool :=
  match r with Simple => true | Rdf => meets_rdf t | Rdfs => meets_rdf t && meets_rdfs t end.

Definition is_valid_model (r : regime) (premise : graph) (goal : option graph) (m : model) : bool :=
  let t := table_of (world m) in
  let nodes := TextMap.of_list (assignment m) in
  is_within_limit m
  && are_well_formed (world m)
  && meets_conditions r t
  && forallb (fun entry => snd entry <? size t) (assignment m)
  && names_are_listed t r (terms_in premise)
  && forallb (is_true_under t nodes) premise
  && match goal, goal_refutation m with
     | Some g, Some given => names_are_listed t r (terms_in g) && refutes t g given
     | None, None => true
     | _, _ => false
     end.

Lemma table_stands_for_an_interpretation r t :
  well_formed t -> meets_conditions r t = true -> exists I, interpretation_of r I /\ stands_for r t I.
Proof.
  intro formed. destruct r; cbn [meets_conditions interpretation_of].
  - exists (finite_interpretation t). split; [now apply finite_is_simple | now intros g _].
  - intros RDF%(meets_rdf_sound _ formed). destruct (table_expands Rdf t formed RDF eq_refl) as (I & ? & _ & ?). eauto.
  - intros [RDF%(meets_rdf_sound _ formed) RDFS]%andb_prop. apply (meets_rdfs_sound _ formed RDF) in RDFS.
    destruct (table_expands Rdfs t formed RDF eq_refl) as (I & ? & ? & ?). exists I. unfold rdfs_interpretation. auto.
Qed.

Theorem model_sound r premise goal m :
  forallb is_legal premise = true -> is_valid_model r premise goal m = true ->
  exists I, interpretation_of r I /\ satisfies I premise /\
    forall g, goal = Some g -> forallb is_legal g = true -> ~ satisfies I g.
Proof.
  intro legal. unfold is_valid_model. rewrite !andb_true_iff.
  intros [[[[[[_ formed%are_well_formed_sound] conditions] _] premise_is_listed] premise_is_true] of_goal].
  destruct (table_stands_for_an_interpretation _ _ formed conditions) as (I & of_regime & same_graphs).
  exists I. split; [assumption|]. split.
  - apply same_graphs; [assumption|]. eapply satisfies_by; [now apply finite_is_simple | assumption |].
    intros triple among. apply (is_true_under_sound _ formed).
    exact (proj1 (forallb_forall _ _) premise_is_true _ among).
  - intros g -> goal_is_legal. destruct (goal_refutation m); [|discriminate].
    apply andb_prop in of_goal as [is_listed refuted].
    rewrite (same_graphs _ is_listed). eapply refutes_sound; eassumption.
Qed.
