(* Turns a certificate's JSON into the value that the checker takes, object for object as in certificate.schema.json. *)

open Refusal
open Json
module C = Extracted

let natural (json : t) : C.n = Spelling.natural (number json)
let term (terms : Spelling.t) (json : t) : C.term = Spelling.term terms (string json)
let triple (terms : Spelling.t) (json : t) : C.triple = Spelling.triple terms (string json)
let wrong_kind (key : string) : 'a = malformed (quoted key ^ " is the wrong kind of term")

let blank_label (terms : Spelling.t) (key : string) : C.text =
  match Spelling.term terms key with C.Blank label -> label | _ -> wrong_kind key

let rule (json : t) : C.rule =
  match string json with
  | "premise" -> C.Premise
  | "se1" -> C.Se1
  | "se2" -> C.Se2
  | "rdfax" -> C.RdfAx
  | "rdfsax" -> C.RdfsAx
  | "rdfD1" -> C.RdfD1
  | "GrdfD1" -> C.GRdfD1
  | "rdfD2" -> C.RdfD2
  | "rdfs1" -> C.Rdfs1
  | "rdfs2" -> C.Rdfs2
  | "rdfs3" -> C.Rdfs3
  | "rdfs4a" -> C.Rdfs4a
  | "rdfs4b" -> C.Rdfs4b
  | "rdfs5" -> C.Rdfs5
  | "rdfs6" -> C.Rdfs6
  | "rdfs7" -> C.Rdfs7
  | "rdfs8" -> C.Rdfs8
  | "rdfs9" -> C.Rdfs9
  | "rdfs10" -> C.Rdfs10
  | "rdfs11" -> C.Rdfs11
  | "rdfs12" -> C.Rdfs12
  | "rdfs13" -> C.Rdfs13
  | "denotes" -> C.Denotes
  | "value" -> C.Value
  | "subspace" -> C.Subspace
  | "equal" -> C.Equal
  | "lg" | "gl" | "rdf1" | "rdf2" | "rdfD1a" | "rdfs4" | "rdfs14" | "rdfs14a" | "datatype" | "proposition"
  | "ext1" | "ext2" | "ext3" | "ext4" | "ext5" | "ext6" | "ext7" | "ext8" | "ext9" | "ext-resource" | "ext-subspace"
  | "reflexivity" | "declaration" | "assumption" -> C.Unavailable
  | other -> malformed ("unknown rule " ^ quoted other)

let steps (terms : Spelling.t) (json : t) : C.step list =
  let position = ref 0 in
  let step (json : t) : C.step =
    let fields = record [ "id"; "triple"; "rule"; "from" ] json in
    if required "id" number fields <> !position then malformed "the ids do not run 1, 2, 3";
    { inferred = required "triple" (triple terms) fields;
      by_rule = required "rule" rule fields;
      from = Option.value ~default:[] (optional "from" (list natural) fields) }
  in
  list (fun json -> incr position; within (Printf.sprintf "step %d" !position) step json) json

let proof (terms : Spelling.t) (json : t) : C.evidence =
  let fields = record [ "steps"; "mapping"; "clash"; "cases" ] json in
  if List.mem_assoc "cases" fields then outside "a case split";
  let steps = required "steps" (steps terms) fields in
  let mapping = optional "mapping" (keyed (blank_label terms) (term terms)) fields in
  match (mapping, optional "clash" (list natural) fields) with
  | Some entries, None -> C.ByProof (steps, C.Mapping entries)
  | None, Some ids -> C.ByProof (steps, C.Clash ids)
  | _ -> malformed "a proof has exactly one ending"

let tables (terms : Spelling.t) (json : t) : C.tables =
  let fields = record [ "IR"; "IP"; "LV"; "IS"; "IL"; "IEXT"; "IT" ] json in
  if List.mem_assoc "IT" fields then outside "a table of triple terms";
  let iri (key : string) : C.term = match Spelling.term terms key with C.Iri _ as name -> name | _ -> wrong_kind key in
  let literal (key : string) : C.term =
    match Spelling.term terms key with C.Literal _ as name -> name | _ -> wrong_kind key
  in
  let property (key : string) : C.n =
    match int_of_string_opt key with
    | Some element when string_of_int element = key -> natural (`Int element)
    | _ -> malformed (quoted key ^ " is not an element")
  in
  let pair (json : t) : C.n * C.n =
    match list natural json with [ x; y ] -> (x, y) | _ -> malformed "expected a pair"
  in
  { listed_size = required "IR" natural fields;
    listed_properties = required "IP" (list natural) fields;
    listed_literal_values = required "LV" (list natural) fields;
    listed_names =
      List.rev_append (required "IS" (keyed iri natural) fields) (required "IL" (keyed literal natural) fields);
    listed_extensions = required "IEXT" (keyed property (list pair)) fields }

let move (terms : Spelling.t) (json : t) : C.move =
  match List.sort compare (entries json) with
  | [ ("by", number); ("narrow", node) ] -> C.Narrow (term terms node, natural number)
  | [ ("fails", number) ] -> C.Fails (natural number)
  | [ ("split", node) ] -> C.Split (term terms node)
  | [ ("case", element) ] -> C.Case (natural element)
  | _ -> malformed "a move is `fails`, `narrow` with `by`, `split` or `case`"

let refutation (terms : Spelling.t) (json : t) : C.refutation =
  let fields = record [ "core"; "tree" ] json in
  { core = required "core" (list (triple terms)) fields; tree = required "tree" (list (move terms)) fields }

let model (terms : Spelling.t) (json : t) : C.evidence =
  let fields = record [ "interpretation"; "structure"; "assignment"; "refutation" ] json in
  if List.mem_assoc "structure" fields then outside "a structure";
  C.ByModel
    { world = required "interpretation" (tables terms) fields;
      assignment = required "assignment" (keyed (blank_label terms) natural) fields;
      goal_refutation = optional "refutation" (refutation terms) fields }

let verdict (json : t) : C.verdict =
  match string json with
  | "entailed" -> C.Entailed
  | "not-entailed" -> C.NotEntailed
  | "consistent" -> C.Consistent
  | "inconsistent" -> C.Inconsistent
  | other -> malformed ("unknown verdict " ^ quoted other)

(* The regime, once the edition and the datatypes are known to be those that the theorem is about. *)
let regime (fields : fields) : C.regime =
  let regime, defaults =
    match required "regime" string fields with
    | "simple" -> (C.Simple, [])
    | "rdf" -> (C.Rdf, [ "rdf:langString"; "xsd:string" ])
    | "rdfs" -> (C.Rdfs, [ "rdf:langString"; "xsd:string" ])
    | ("simplified" | "extensional") as other -> outside ("the regime " ^ other)
    | other -> malformed ("unknown regime " ^ quoted other)
  in
  (match required "spec" string fields with
   | "1.1" -> ()
   | ("2004" | "1.2") as other -> outside ("the edition " ^ other)
   | other -> malformed ("unknown edition " ^ quoted other));
  let datatypes = List.sort compare (required "datatypes" (list string) fields) in
  if List.sort_uniq compare datatypes <> datatypes then malformed "a datatype is listed twice";
  match List.partition (fun datatype -> List.mem datatype defaults) datatypes with
  | listed, _ when listed <> defaults -> malformed "`datatypes` lacks one that the regime requires"
  | _, other :: _ -> outside ("the datatype " ^ quoted other)
  | _, [] -> regime

let certificate (json : t) : C.certificate =
  let version = required "format" number (entries json) in
  if version = 2 && required "regime" string (entries json) = "owl-rl" then outside "the regime owl-rl";
  if version <> 1 then malformed "unknown format version";
  let fields =
    record
      [ "format"; "verdict"; "inconsistent_premise"; "regime"; "spec"; "datatypes"; "base"; "prefixes"; "premise";
        "goal"; "proof"; "model" ]
      json
  in
  let claimed_regime = regime fields in
  (* The claim's IRIs are absolute, so the base plays no part in it. *)
  ignore (required "base" (fun base -> Spelling.absolute_iri (Spelling.decode (string base))) fields);
  let terms = required "prefixes" (fun prefixes -> Spelling.create (keyed Fun.id string prefixes)) fields in
  { claimed_verdict = required "verdict" verdict fields;
    inconsistent_premise = Option.value ~default:false (optional "inconsistent_premise" bool fields);
    claimed_regime;
    claimed_premise = required "premise" (list (triple terms)) fields;
    claimed_goal = optional "goal" (list (triple terms)) fields;
    given_evidence =
      match (optional "proof" (proof terms) fields, optional "model" (model terms) fields) with
      | Some evidence, None | None, Some evidence -> evidence
      | _ -> malformed "it must have either `proof` or `model`" }
