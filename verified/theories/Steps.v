(** Judges one step of a proof, or a clash, given the triples that it cites. SPEC.md, section 4. *)

From Coq Require Import Bool List.
From Warrant Require Import Semantics Certificate Order Maps Vocabulary.
Import ListNotations.

Record allocation := { target : term; final_origin : term }.
Definition allocations := TextMap.t allocation.

Record setting := { in_force : regime; is_premise : triple -> bool; in_premise : text -> bool }.

Definition origin (known : allocations) (t : term) : term :=
  match t with
  | Blank label => match TextMap.find label known with Some found => final_origin found | None => t end
  | _ => t
  end.

Definition typing (x : term) (class : text) : triple := (x, Iri rdf_type, Iri class).

(** * Rules that allocate nothing *)

(** What a rule of RDFS without a side condition infers from the cited triples. *)
Definition schema_inference (r : rule) (cited : list triple) : option triple :=
  let sc := Iri rdfs_subClassOf in
  let sp := Iri rdfs_subPropertyOf in
  let provided (test : bool) (t : triple) := if test then Some t else None in
  match r, cited with
  | Rdfs2, [(p, q, c); (u, p', _)] => provided (same q (Iri rdfs_domain) && same p' p) (u, Iri rdf_type, c)
  | Rdfs3, [(p, q, c); (_, p', x)] => provided (same q (Iri rdfs_range) && same p' p) (x, Iri rdf_type, c)
  | Rdfs4a, [(u, _, _)] => Some (typing u rdfs_Resource)
  | Rdfs4b, [(_, _, x)] => Some (typing x rdfs_Resource)
  | Rdfs5, [(x, p, y); (y', q, z)] => provided (same p sp && same q sp && same y' y) (x, sp, z)
  | Rdfs6, [(p, _, _) as t] => provided (same t (typing p rdf_Property)) (p, sp, p)
  | Rdfs7, [(p, q, wider); (u, p', x)] => provided (same q sp && same p' p) (u, wider, x)
  | Rdfs8, [(c, _, _) as t] => provided (same t (typing c rdfs_Class)) (c, sc, Iri rdfs_Resource)
  | Rdfs9, [(c, p, d); (u, q, c')] => provided (same p sc && same q (Iri rdf_type) && same c' c) (u, Iri rdf_type, d)
  | Rdfs10, [(c, _, _) as t] => provided (same t (typing c rdfs_Class)) (c, sc, c)
  | Rdfs11, [(x, p, y); (y', q, z)] => provided (same p sc && same q sc && same y' y) (x, sc, z)
  | Rdfs12, [(p, _, _) as t] => provided (same t (typing p rdfs_ContainerMembershipProperty)) (p, sp, Iri rdfs_member)
  | Rdfs13, [(d, _, _) as t] => provided (same t (typing d rdfs_Datatype)) (d, sc, Iri rdfs_Literal)
  | _, _ => None
  end.

Definition by_rdfs (t : triple) (r : rule) (cited : list triple) : bool :=
  match r, cited, t with
  | RdfsAx, [], _ => is_axiom rdfs_axioms rdfs_axioms_about t
  | Rdfs1, [], _ => existsb (fun d => same t (typing (Iri (datatype_iri d)) rdfs_Datatype)) datatypes
  | Denotes, [], (Iri iri, _, _) => same t (typing (Iri iri) rdfs_Resource)
  | _, _, _ => match schema_inference r cited with Some u => same t u | None => false end
  end.

(** The origin of the triple's object with its datatype, if it is a literal of a recognised one. *)
Definition recognised_object (known : allocations) (t : triple) : option (literal * datatype) :=
  match origin known (snd t) with
  | Literal l => option_map (pair l) (datatype_of l)
  | _ => None
  end.

Definition types_only (x : term) (cited : list triple) : bool :=
  forallb (fun t => existsb (fun d => same t (typing x (datatype_iri d))) datatypes) cited.

(** The two value spaces are disjoint, so a set of datatypes implies only its members. Different literals have
    different values, so a term is equal only to itself. *)
Definition by_rdf (known : allocations) (t : triple) (r : rule) (cited : list triple) : bool :=
  let x := fst (fst t) in
  match r, cited with
  | RdfAx, [] => is_axiom rdf_axioms rdf_axioms_about t
  | RdfD2, [(_, p, _)] => same t (typing p rdf_Property)
  | GRdfD1, [u] =>
      match recognised_object known u with
      | Some (l, d) => same t (typing (Literal l) (datatype_iri d))
      | None => false
      end
  | Value, [] =>
      match fixed_datum (origin known x) with
      | Some v => existsb (fun d => in_value_space d v && same t (typing x (datatype_iri d))) datatypes
      | None => false
      end
  | Subspace, _ => types_only x cited && is_among t cited
  | Equal, [u] => same t u
  | _, _ => false
  end.

(** * Rules with blank nodes *)

Definition allocate (s : setting) (known : allocations) (node x : term) : option allocations :=
  match node with
  | Blank label =>
      if in_premise s label then None
      else match TextMap.find label known with
           | Some earlier => if same (target earlier) x then Some known else None
           | None => Some (TextMap.add label {| target := x; final_origin := origin known x |} known)
           end
  | _ => None
  end.

Definition by_rdfD1 (s : setting) (known : allocations) (t cited : triple) : option allocations :=
  let '(u, p, o) := t in
  match recognised_object known cited with
  | Some (l, d) =>
      if same t (typing u (datatype_iri d))
      then if same (origin known u) (Literal l) then Some known else allocate s known u (Literal l)
      else if same cited (u, p, Literal l) then allocate s known o (Literal l) else None
  | None => None
  end.

(** The allocations after a valid step. *)
Definition judge (s : setting) (known : allocations) (t : triple) (r : rule) (cited : list triple)
  : option allocations :=
  let '(u, p, o) := t in
  match r, cited with
  | Premise, [] => if is_premise s t then Some known else None
  | Se1, [(_, _, x) as before] => if same before (u, p, x) then allocate s known o x else None
  | Se2, [(x, _, _) as before] => if same before (x, p, o) then allocate s known u x else None
  | RdfD1, [before] => if has_rdf (in_force s) then by_rdfD1 s known t before else None
  | _, _ =>
      if has_rdf (in_force s) && by_rdf known t r cited || has_rdfs (in_force s) && by_rdfs t r cited
      then Some known else None
  end.

(** * Clashes *)

Definition is_clash (known : allocations) (cited : list triple) : bool :=
  match cited with
  | [] => false
  | (x, p, o) :: others =>
      let is_typed d := is_among (typing x (datatype_iri d)) cited in
      let excludes d :=
        match fixed_datum (origin known x) with Some v => negb (in_value_space d v) | None => false end in
      match others with [] => existsb is_ill_typed [x; p; o] | _ => false end
      || types_only x cited
         && (existsb (fun d => is_typed d && excludes d) datatypes || is_typed XsdString && is_typed RdfLangString)
  end.
