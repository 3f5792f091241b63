(** The checker, and the theorem that it is sound. *)

From Coq Require Import Bool List.
From Warrant Require Import Semantics Certificate Graphs Proofs Models.

Definition check (c : certificate) : bool :=
  let (r, premise) := (claimed_regime c, claimed_premise c) in
  forallb is_legal premise
  && match claimed_goal c with Some goal => forallb is_legal goal | None => true end
  && match claimed_verdict c, claimed_goal c, given_evidence c, inconsistent_premise c with
     | Entailed, Some goal, ByProof steps (Mapping entries), false => ends_in_mapping r premise goal steps entries
     | Entailed, Some _, ByProof steps (Clash ids), true => ends_in_clash r premise steps ids
     | Inconsistent, None, ByProof steps (Clash ids), false => ends_in_clash r premise steps ids
     | NotEntailed, Some goal, ByModel m, false => is_valid_model r premise (Some goal) m
     | Consistent, None, ByModel m, false => is_valid_model r premise None m
     | _, _, _, _ => false
     end.

Theorem check_is_sound : forall c, check c = true -> claim_is_true c.
Proof.
  intros [verdict vacuous r premise goal evidence] [[premise_is_legal goal_is_legal]%andb_prop accepted]%andb_prop.
  unfold claim_is_true.
  cbn [claimed_verdict claimed_goal claimed_regime claimed_premise given_evidence inconsistent_premise] in *.
  destruct verdict, goal as [goal|], evidence as [steps [entries | ids] | m], vacuous; try discriminate.
  - split; [eapply mapping_sound; eassumption | discriminate].
  - apply clash_sound in accepted. split; [|easy]. intros I ? ?. destruct accepted. now exists I.
  - destruct (model_sound _ _ _ _ premise_is_legal accepted) as (I & of_regime & of_premise & not_goal).
    intro entailment. exact (not_goal _ eq_refl goal_is_legal (entailment _ of_regime of_premise)).
  - destruct (model_sound _ _ _ _ premise_is_legal accepted) as (I & ? & ? & _). now exists I.
  - eapply clash_sound; eassumption.
Qed.
