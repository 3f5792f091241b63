(** The build fails unless each of these prints "Closed under the global context". *)

From Warrant Require Import Checker Examples.

Print Assumptions check_is_sound.
Print Assumptions an_rdfs_interpretation_exists.
Print Assumptions some_graph_does_not_entail_another.
Print Assumptions the_empty_graph_entails_something.
Print Assumptions some_graph_is_unsatisfiable.
