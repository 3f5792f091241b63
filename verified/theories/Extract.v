(** Writes the checker as OCaml. Only booleans, options, pairs and lists become OCaml's own; numbers stay as they are. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Warrant Require Import Checker.

Extraction "extracted.ml" check.
