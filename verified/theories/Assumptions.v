(** The build fails unless each of the five prints "Closed under the global context".
    Names are in full, so that no other file can stand in for the ones that the theorem is about. *)

Require Warrant.Certificate Warrant.Checker Warrant.Examples.

Definition soundness : forall c, Warrant.Checker.check c = true -> Warrant.Certificate.claim_is_true c :=
  Warrant.Checker.check_is_sound.

Print Assumptions soundness.
Print Assumptions Warrant.Examples.an_rdfs_interpretation_exists.
Print Assumptions Warrant.Examples.some_graph_does_not_entail_another.
Print Assumptions Warrant.Examples.the_empty_graph_entails_something.
Print Assumptions Warrant.Examples.some_graph_is_unsatisfiable.
