(** Writes the checker as OCaml. Booleans, options, pairs and lists become OCaml's own, but numbers do not. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Warrant Require Import Checker.

Extraction "extracted.ml" Warrant.Checker.check.
