(** Replays a proof: its steps in order, and then its ending. *)

From Coq Require Import Bool List NArith.
From Warrant Require Import Semantics Certificate Order Maps Vocabulary Graphs Steps StepsSound.
Import ListNotations.

Definition setting_of (r : regime) (premise : graph) : setting :=
  let triples := TripleMap.set_of premise in
  let terms := TermMap.set_of (terms_in premise) in
  {| in_force := r; is_premise t := TripleMap.has t triples; in_premise label := TermMap.has (Blank label) terms |}.

Record derivation := { last_id : N; by_id : NMap.t triple; derived : list triple; allocated : allocations }.

Definition no_steps : derivation := {| last_id := 0; by_id := NMap.empty; derived := []; allocated := TextMap.empty |}.

Fixpoint cited_triples (d : derivation) (ids : list N) : option (list triple) :=
  match ids with
  | [] => Some []
  | id :: ids =>
      match NMap.find id (by_id d), cited_triples d ids with Some t, Some rest => Some (t :: rest) | _, _ => None end
  end.

Definition take_step (s : setting) (d : derivation) (next : step) : option derivation :=
  let (t, id) := (inferred next, N.succ (last_id d)) in
  match cited_triples d (from next) with
  | Some cited =>
      option_map
        (fun later => {| last_id := id; by_id := NMap.add id t (by_id d); derived := t :: derived d;
          allocated := later |})
        (judge s (allocated d) t (by_rule next) cited)
  | None => None
  end.

Fixpoint take_steps (s : setting) (d : derivation) (steps : list step) : option derivation :=
  match steps with
  | [] => Some d
  | next :: steps => match take_step s d next with Some d => take_steps s d steps | None => None end
  end.

Definition mapped (mapping : TextMap.t term) (t : term) : option term :=
  match t with Blank label => TextMap.find label mapping | _ => Some t end.

Definition reaches (d : derivation) (entries : list (text * term)) (goal : graph) : bool :=
  let mapping := TextMap.of_list entries in
  let in_scope := TripleMap.set_of (derived d) in
  let goal_terms := TermMap.set_of (terms_in goal) in
  let is_reached '(u, p, o) :=
    match mapped mapping u, mapped mapping p, mapped mapping o with
    | Some u, Some p, Some o => TripleMap.has (u, p, o) in_scope
    | _, _, _ => false
    end in
  forallb (fun entry => TermMap.has (Blank (fst entry)) goal_terms) entries && forallb is_reached goal.

Definition ends_in_clash (r : regime) (premise : graph) (steps : list step) (ids : list N) : bool :=
  match take_steps (setting_of r premise) no_steps steps with
  | Some d => match cited_triples d ids with Some cited => has_rdf r && is_clash (allocated d) cited | None => false end
  | None => false
  end.

Definition ends_in_mapping (r : regime) (premise goal : graph) (steps : list step) (entries : list (text * term))
  : bool :=
  match take_steps (setting_of r premise) no_steps steps with Some d => reaches d entries goal | None => false end.

Section InAModelOfThePremise.
  Variables (r : regime) (premise : graph) (I : interpretation) (A : text -> thing I).
  Hypotheses (of_regime : interpretation_of r I) (premise_is_true : forall t, In t premise -> is_true I A t).

  Let s := setting_of r premise.

  Lemma premise_holds known t : is_coherent s I A known -> is_premise s t = true -> holds s I A known t.
  Proof.
    intros coherent listed%TripleMap.set_of_spec.
    assert (unchanged : forall x, In x (terms_of t) -> meaning s I A known x = denotation I A x).
    { intros [|label|] place; try reflexivity.
      assert (occurs : in_premise s label = true) by (apply TermMap.set_of_spec, in_flat_map; eauto).
      unfold meaning, origin. rewrite occurs. destruct (TextMap.find label known) eqn:found; [|reflexivity].
      apply coherent in found as [? _]. congruence. }
    destruct t as [[u p] o], (premise_is_true _ listed) as (x & q & y & ? & ? & ? & _ & ?).
    exists x, q, y. now rewrite !unchanged by (cbn; auto).
  Qed.

  Record is_sound (d : derivation) : Prop := {
    allocations_cohere : is_coherent s I A (allocated d);
    derived_hold : forall t, In t (derived d) -> holds s I A (allocated d) t;
    ids_are_of_derived : forall id t, NMap.find id (by_id d) = Some t -> In t (derived d);
  }.

  Lemma cited_hold d :
    is_sound d -> forall ids cited, cited_triples d ids = Some cited -> Forall (holds s I A (allocated d)) cited.
  Proof.
    intros [_ hold listed]. induction ids as [|id ids IH]; cbn; intros cited; [now intros [= <-]|].
    destruct (NMap.find id (by_id d)) eqn:found, (cited_triples d ids); try discriminate. intros [= <-]. eauto.
  Qed.

  Lemma take_step_sound d next later : is_sound d -> take_step s d next = Some later -> is_sound later.
  Proof.
    intro sound. unfold take_step. destruct (cited_triples d (from next)) as [cited|] eqn:citations; [|discriminate].
    destruct (judge _ _ _ _ _) as [known|] eqn:judged; [intros [= <-] | discriminate].
    apply (judge_sound s I A of_regime premise_holds) in judged as (coherent & grown & new);
      [| apply sound | eapply cited_hold; eassumption].
    split; cbn [allocated derived by_id]; [assumption | |].
    - intros t [<- | earlier]; [assumption|]. now apply (holds_later _ _ _ _ _ _ grown), sound.
    - intros id t. rewrite NMap.find_add.
      destruct (same _ _); [intros [= <-]; now left | right; eapply sound; eassumption].
  Qed.

  Lemma take_steps_sound steps d : take_steps s no_steps steps = Some d -> is_sound d.
  Proof.
    assert (start : is_sound no_steps) by now split. revert start. generalize no_steps.
    induction steps as [|next steps IH]; cbn [take_steps]; intros before sound; [now intros [= <-]|].
    destruct (take_step s before next) eqn:taken; [|discriminate]. eauto using take_step_sound.
  Qed.

  Lemma reaches_sound d entries goal :
    is_sound d -> reaches d entries goal = true -> exists B, forall t, In t goal -> is_true I B t.
  Proof.
    intros sound [_ reached]%andb_prop. rewrite forallb_forall in reached.
    set (mapping := TextMap.of_list entries) in *.
    set (B label := match TextMap.find label mapping with
                    | Some t => match meaning s I A (allocated d) t with Some x => x | None => A label end
                    | None => A label
                    end).
    assert (agrees : forall t image x,
              mapped mapping t = Some image -> meaning s I A (allocated d) image = Some x -> denotation I B t = Some x).
    { intros [|label|] image x; cbn [mapped denotation]; [now intros [= <-] | | now intros [= <-]]. unfold B.
      now intros -> ->. }
    exists B. intros [[u p] o] listed%reached.
    destruct (mapped mapping u) eqn:?, (mapped mapping p) eqn:?, (mapped mapping o) eqn:?; try discriminate.
    apply TripleMap.set_of_spec, (derived_hold _ sound) in listed as (x & q & y & ? & ? & ? & pair).
    destruct (IEXT_maps_IP_into_IR _ (regime_is_simple _ _ of_regime) _ _ _ pair). exists x, q, y. eauto 8.
  Qed.
End InAModelOfThePremise.

Theorem clash_sound r premise steps ids : ends_in_clash r premise steps ids = true -> ~ satisfiable r premise.
Proof.
  unfold ends_in_clash. intros accepted (I & of_regime & A & _ & premise_is_true).
  destruct (take_steps _ _ _) as [d|] eqn:taken; [|discriminate].
  destruct (cited_triples d ids) as [cited|] eqn:citations; [|discriminate].
  apply andb_prop in accepted as [rdf clash]. destruct (regime_has_rdf _ _ of_regime rdf) as (data & D & RDF).
  eapply (clash_is_false (setting_of r premise) I A data D RDF); [|exact clash].
  eapply cited_hold; [eapply take_steps_sound|]; eassumption.
Qed.

Theorem mapping_sound r premise goal steps entries :
  forallb is_legal goal = true -> ends_in_mapping r premise goal steps entries = true -> entails r premise goal.
Proof.
  unfold ends_in_mapping. intros legal accepted I of_regime (A & _ & premise_is_true).
  destruct (take_steps _ _ _) as [d|] eqn:taken; [|discriminate].
  apply (take_steps_sound _ _ _ _ of_regime premise_is_true) in taken.
  destruct (reaches_sound _ _ _ _ of_regime _ _ _ taken accepted) as [B goal_is_true].
  eapply satisfies_by; eauto using regime_is_simple.
Qed.
