(** RDF 1.1 Semantics (W3C Recommendation, 25 February 2014), with that document's section numbers.
    The recognised datatypes are none for simple entailment, and otherwise xsd:string and rdf:langString. *)

From Coq Require Import Ascii String Bool List NArith.
Import ListNotations.
Local Open Scope N_scope.

(** * Section 4: graphs *)

(** A sequence of Unicode code points. *)
Definition text := list N.

(** A simple literal is one of xsd:string. A tag stands for its lower-case form. *)
Inductive literal := Typed (form datatype : text) | Tagged (form tag : text).
Inductive term := Iri (iri : text) | Blank (label : text) | Literal (l : literal).
Definition triple := (term * term * term)%type.
Definition graph := list triple.

Definition text_of (s : string) : text := map N_of_ascii (list_ascii_of_string s).
Definition rdf (local : string) : text := text_of ("http://www.w3.org/1999/02/22-rdf-syntax-ns#" ++ local).
Definition rdfs (local : string) : text := text_of ("http://www.w3.org/2000/01/rdf-schema#" ++ local).

Definition xsd_string : text := text_of "http://www.w3.org/2001/XMLSchema#string".
Definition rdf_langString : text := rdf "langString".
Definition rdf_type : text := rdf "type".
Definition rdf_Property : text := rdf "Property".
Definition rdfs_Class : text := rdfs "Class".
Definition rdfs_ContainerMembershipProperty : text := rdfs "ContainerMembershipProperty".
Definition rdfs_Datatype : text := rdfs "Datatype".
Definition rdfs_Literal : text := rdfs "Literal".
Definition rdfs_Resource : text := rdfs "Resource".
Definition rdfs_domain : text := rdfs "domain".
Definition rdfs_member : text := rdfs "member".
Definition rdfs_range : text := rdfs "range".
Definition rdfs_subClassOf : text := rdfs "subClassOf".
Definition rdfs_subPropertyOf : text := rdfs "subPropertyOf".

(** rdf:_1, rdf:_2 and so on. 48 to 57 are the digits 0 to 9. *)
Definition rdf_n (iri : text) : Prop :=
  exists first rest, iri = rdf "_" ++ first :: rest /\ 49 <= first <= 57 /\ Forall (fun c => 48 <= c <= 57) rest.

(** * Section 5: simple interpretations *)

(** The sets are predicates on any type at all. [IEXT p x y] says that <x, y> is in IEXT(p). *)
Record interpretation := {
  thing : Type;
  IR : thing -> Prop;
  IP : thing -> Prop;
  IEXT : thing -> thing -> thing -> Prop;
  IS : text -> thing;
  IL : literal -> option thing;
}.

Record simple_interpretation (I : interpretation) : Prop := {
  IR_is_not_empty : exists x, IR I x;
  IEXT_maps_IP_into_IR : forall p x y, IEXT I p x y -> IP I p /\ IR I x /\ IR I y;
  IS_maps_into_IR_or_IP : forall iri, IR I (IS I iri) \/ IP I (IS I iri);
  IL_maps_into_IR : forall l x, IL I l = Some x -> IR I x;
}.

(** Section 5.1: the mapping I+A. *)
Definition denotation (I : interpretation) (A : text -> thing I) (t : term) : option (thing I) :=
  match t with Iri iri => Some (IS I iri) | Literal l => IL I l | Blank label => Some (A label) end.

Definition is_true (I : interpretation) (A : text -> thing I) (t : triple) : Prop :=
  let '(s, p, o) := t in
  exists x q y,
    denotation I A s = Some x /\ denotation I A p = Some q /\ denotation I A o = Some y /\ IP I q /\ IEXT I q x y.

Definition satisfies (I : interpretation) (g : graph) : Prop :=
  exists A, (forall label, IR I (A label)) /\ forall t, In t g -> is_true I A t.

(** * Section 7: literals and datatypes *)

Inductive datatype := XsdString | RdfLangString.
Definition datatype_iri (d : datatype) : text :=
  match d with XsdString => xsd_string | RdfLangString => rdf_langString end.

(** The things that are the same in every interpretation. No datatype is a string or a pair. *)
Inductive datum := AString (s : text) | APair (s tag : text) | ADatatype (d : datatype).

(** The production Char of XML 1.1. *)
Definition is_char (c : N) : bool :=
  (0x1 <=? c) && (c <=? 0xD7FF) || (0xE000 <=? c) && (c <=? 0xFFFD) || (0x10000 <=? c) && (c <=? 0x10FFFF).

Definition in_value_space (d : datatype) (v : datum) : bool :=
  match d, v with
  | XsdString, AString s => forallb is_char s
  | RdfLangString, APair _ _ => true
  | _, _ => false
  end.

(** Section 7.1. [data] says which of the interpretation's things each datum is. *)
Record D_conditions (I : interpretation) (data : datum -> thing I) : Prop := {
  data_are_distinct : forall v w, data v = data w -> v = w;
  datatypes_denote_themselves : forall d, IS I (datatype_iri d) = data (ADatatype d);
  tagged_strings_denote_pairs : forall s tag, IL I (Tagged s tag) = Some (data (APair s tag));
  strings_denote_themselves :
    forall s, IL I (Typed s xsd_string) = if forallb is_char s then Some (data (AString s)) else None;
  (* Turtle can spell this, though it is no RDF literal. rdf:langString has no L2V mapping to give it a value. *)
  untagged_langStrings_denote_nothing : forall s, IL I (Typed s rdf_langString) = None;
}.

(** * Section 8: RDF interpretations *)

(** [ICEXT I y x] says that x is in ICEXT(y). *)
Definition ICEXT (I : interpretation) (y x : thing I) : Prop := IEXT I (IS I rdf_type) x y.

Definition axiom := (text * text * text)%type.
Definition as_triple (a : axiom) : triple := let '(s, p, o) := a in (Iri s, Iri p, Iri o).

(** Some triples, and some more for each rdf:_n. *)
Definition satisfies_axioms (I : interpretation) (fixed : list axiom) (about : text -> list axiom) : Prop :=
  forall a, In a fixed \/ (exists n, rdf_n n /\ In a (about n)) -> satisfies I [as_triple a].

Definition rdf_axioms : list axiom :=
  (rdf "nil", rdf_type, rdf "List")
  :: map (fun p => (p, rdf_type, rdf_Property))
       [rdf_type; rdf "subject"; rdf "predicate"; rdf "object"; rdf "first"; rdf "rest"; rdf "value"].
Definition rdf_axioms_about (n : text) : list axiom := [(n, rdf_type, rdf_Property)].

Record rdf_conditions (I : interpretation) (data : datum -> thing I) : Prop := {
  properties_are_typed : forall x, IP I x <-> ICEXT I (IS I rdf_Property) x;
  datatypes_hold_their_values :
    forall d x, ICEXT I (IS I (datatype_iri d)) x <-> exists v, in_value_space d v = true /\ x = data v;
  rdf_axioms_are_true : satisfies_axioms I rdf_axioms rdf_axioms_about;
}.

Definition rdf_interpretation (I : interpretation) : Prop :=
  simple_interpretation I /\ exists data, D_conditions I data /\ rdf_conditions I data.

(** * Section 9: RDFS interpretations *)

Definition signature (p domain range : text) : list axiom := [(p, rdfs_domain, domain); (p, rdfs_range, range)].

Definition rdfs_axioms : list axiom := concat [
  signature rdf_type rdfs_Resource rdfs_Class;
  signature rdfs_domain rdf_Property rdfs_Class;
  signature rdfs_range rdf_Property rdfs_Class;
  signature rdfs_subPropertyOf rdf_Property rdf_Property;
  signature rdfs_subClassOf rdfs_Class rdfs_Class;
  signature (rdf "subject") (rdf "Statement") rdfs_Resource;
  signature (rdf "predicate") (rdf "Statement") rdfs_Resource;
  signature (rdf "object") (rdf "Statement") rdfs_Resource;
  signature rdfs_member rdfs_Resource rdfs_Resource;
  signature (rdf "first") (rdf "List") rdfs_Resource;
  signature (rdf "rest") (rdf "List") (rdf "List");
  signature (rdfs "seeAlso") rdfs_Resource rdfs_Resource;
  signature (rdfs "isDefinedBy") rdfs_Resource rdfs_Resource;
  signature (rdfs "comment") rdfs_Resource rdfs_Literal;
  signature (rdfs "label") rdfs_Resource rdfs_Literal;
  signature (rdf "value") rdfs_Resource rdfs_Resource;
  [(rdf "Alt", rdfs_subClassOf, rdfs "Container");
   (rdf "Bag", rdfs_subClassOf, rdfs "Container");
   (rdf "Seq", rdfs_subClassOf, rdfs "Container");
   (rdfs_ContainerMembershipProperty, rdfs_subClassOf, rdf_Property);
   (rdfs "isDefinedBy", rdfs_subPropertyOf, rdfs "seeAlso");
   (rdfs_Datatype, rdfs_subClassOf, rdfs_Class)]].
Definition rdfs_axioms_about (n : text) : list axiom :=
  (n, rdf_type, rdfs_ContainerMembershipProperty) :: signature n rdfs_Resource rdfs_Resource.

Definition IC (I : interpretation) : thing I -> Prop := ICEXT I (IS I rdfs_Class).
Definition subproperty (I : interpretation) : thing I -> thing I -> Prop := IEXT I (IS I rdfs_subPropertyOf).
Definition subclass (I : interpretation) : thing I -> thing I -> Prop := IEXT I (IS I rdfs_subClassOf).

(** The table's two lines on the extensions of datatypes repeat [datatypes_hold_their_values]. LV is only a name. *)
Record rdfs_conditions (I : interpretation) : Prop := {
  all_are_resources : forall x, ICEXT I (IS I rdfs_Resource) x <-> IR I x;
  datatypes_are_typed : forall d, ICEXT I (IS I rdfs_Datatype) (IS I (datatype_iri d));
  domains_hold : forall x y u v, IEXT I (IS I rdfs_domain) x y -> IEXT I x u v -> ICEXT I y u;
  ranges_hold : forall x y u v, IEXT I (IS I rdfs_range) x y -> IEXT I x u v -> ICEXT I y v;
  subproperty_is_transitive : forall x y z, subproperty I x y -> subproperty I y z -> subproperty I x z;
  subproperty_is_reflexive : forall x, IP I x -> subproperty I x x;
  subproperties_are_included :
    forall x y, subproperty I x y -> IP I x /\ IP I y /\ forall u v, IEXT I x u v -> IEXT I y u v;
  classes_are_under_resource : forall x, IC I x -> subclass I x (IS I rdfs_Resource);
  subclass_is_transitive : forall x y z, subclass I x y -> subclass I y z -> subclass I x z;
  subclass_is_reflexive : forall x, IC I x -> subclass I x x;
  subclasses_are_included : forall x y, subclass I x y -> IC I x /\ IC I y /\ forall u, ICEXT I x u -> ICEXT I y u;
  memberships_are_under_member :
    forall x, ICEXT I (IS I rdfs_ContainerMembershipProperty) x -> subproperty I x (IS I rdfs_member);
  datatypes_are_under_literal : forall x, ICEXT I (IS I rdfs_Datatype) x -> subclass I x (IS I rdfs_Literal);
  rdfs_axioms_are_true : satisfies_axioms I rdfs_axioms rdfs_axioms_about;
}.

Definition rdfs_interpretation (I : interpretation) : Prop := rdf_interpretation I /\ rdfs_conditions I.

(** * Sections 5.2, 8.1 and 9.2: entailment *)

Inductive regime := Simple | Rdf | Rdfs.

Definition interpretation_of (r : regime) : interpretation -> Prop :=
  match r with Simple => simple_interpretation | Rdf => rdf_interpretation | Rdfs => rdfs_interpretation end.

Definition satisfiable (r : regime) (g : graph) : Prop := exists I, interpretation_of r I /\ satisfies I g.

Definition entails (r : regime) (premise goal : graph) : Prop :=
  forall I, interpretation_of r I -> satisfies I premise -> satisfies I goal.
