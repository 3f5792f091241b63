(** A certificate of format 1 in the verified fragment, and what it claims. SPEC.md describes each field. *)

From Coq Require Import NArith.
From Warrant Require Import Semantics.

Inductive rule :=
  | Premise | Se1 | Se2 | RdfAx | RdfsAx | RdfD1 | GRdfD1 | RdfD2
  | Rdfs1 | Rdfs2 | Rdfs3 | Rdfs4a | Rdfs4b | Rdfs5 | Rdfs6 | Rdfs7 | Rdfs8 | Rdfs9 | Rdfs10 | Rdfs11 | Rdfs12 | Rdfs13
  | Denotes | Value | Subspace | Equal
  (* A rule of another regime or edition, or one that needs a case split. No step by it is valid. *)
  | Unavailable.

(** A step's id is its position, from 1. *)
Record step := { inferred : triple; by_rule : rule; from : list N }.
Inductive ending := Mapping (entries : list (text * term)) | Clash (cited : list N).

Definition element := N.

Record tables := {
  listed_size : N;
  listed_properties : list element;
  listed_literal_values : list element;
  (* IS and IL together. *)
  listed_names : list (term * element);
  listed_extensions : list (element * list (element * element));
}.

Inductive move :=
  Narrow (node : term) (constraint : N) | Fails (constraint : N) | Split (node : term) | Case (e : element).
Record refutation := { core : graph; tree : list move }.
Record model := { world : tables; assignment : list (text * element); goal_refutation : option refutation }.

Inductive evidence := ByProof (steps : list step) (e : ending) | ByModel (m : model).
Inductive verdict := Entailed | NotEntailed | Consistent | Inconsistent.

Record certificate := {
  claimed_verdict : verdict;
  inconsistent_premise : bool;
  claimed_regime : regime;
  claimed_premise : graph;
  claimed_goal : option graph;
  given_evidence : evidence;
}.

Definition claim_is_true (c : certificate) : Prop :=
  let (r, premise) := (claimed_regime c, claimed_premise c) in
  match claimed_verdict c, claimed_goal c with
  | Entailed, Some goal => entails r premise goal /\ (inconsistent_premise c = true -> ~ satisfiable r premise)
  | NotEntailed, Some goal => ~ entails r premise goal
  | Consistent, None => satisfiable r premise
  | Inconsistent, None => ~ satisfiable r premise
  | _, _ => False
  end.
