(** The terms of a graph, and graphs that are legal RDF. *)

From Coq Require Import Bool List.
From Warrant Require Import Semantics Order.
Import ListNotations.

Definition terms_of (t : triple) : list term := let '(s, p, o) := t in [s; p; o].
Definition terms_in (g : graph) : list term := flat_map terms_of g.

Definition is_legal (t : triple) : bool :=
  match t with (Iri _, Iri _, _) | (Blank _, Iri _, _) => true | _ => false end.

(** In a legal graph, a true triple's blank nodes are resources anyway. The others can be given any resource. *)
Lemma satisfies_by I A g :
  simple_interpretation I -> forallb is_legal g = true -> (forall t, In t g -> is_true I A t) -> satisfies I g.
Proof.
  intros simple legal all. destruct (IR_is_not_empty _ simple) as [any is_resource].
  set (B label := if is_among (Blank label) (terms_in g) then A label else any).
  exists B. split.
  - intro label. unfold B. destruct (is_among _ _) eqn:occurs; [|assumption].
    apply is_among_true, in_flat_map in occurs as ([[s p] o] & listed & place).
    destruct (all _ listed) as (x & q & y & subject & _ & object & _ & pair).
    apply (IEXT_maps_IP_into_IR _ simple) in pair as (_ & ? & ?).
    rewrite forallb_forall in legal. specialize (legal _ listed).
    destruct place as [-> | [-> | [-> | []]]]; cbn in subject, object; [congruence | now destruct s | congruence].
  - intros [[s p] o] listed.
    assert (unchanged : forall t, In t [s; p; o] -> denotation I B t = denotation I A t).
    { intros [|label|] place; try reflexivity. cbn. unfold B. replace (is_among _ _) with true; [reflexivity|].
      symmetry. apply existsb_exists. exists (Blank label). split; [apply in_flat_map; eauto | apply same_refl]. }
    unfold is_true. rewrite !unchanged by (cbn; auto). exact (all _ listed).
Qed.
