(* Strict access to JSON: a repeated key, an unknown field and a value of the wrong type are all refused. *)

open Refusal

type t = Yojson.Safe.t
type fields = (string * t) list

(* Yojson also reads comments, bare keys and control characters in strings, and takes -0 for 0. This refuses them. *)
let require_standard (text : string) : unit =
  let refuse (index : int) : unit = malformed (Printf.sprintf "byte %d is not JSON, or is a minus sign" index) in
  let rec between (index : int) (previous : char) : unit =
    if index < String.length text then
      match text.[index] with
      | ' ' | '\t' | '\n' | '\r' -> between (index + 1) previous
      | '"' -> inside (index + 1)
      | '/' | '-' -> refuse index
      | ':' when previous <> '"' -> refuse index
      | other -> between (index + 1) other
  and inside (index : int) : unit =
    if index < String.length text then
      match text.[index] with
      | '"' -> between (index + 1) '"'
      | '\\' -> inside (index + 2)
      | '\000' .. '\031' -> refuse index
      | _ -> inside (index + 1)
  in
  between 0 ' '

let parse (text : string) : t =
  require_standard text;
  try Yojson.Safe.from_string text with Yojson.Json_error cause -> malformed (String.escaped cause)

let string : t -> string = function `String text -> text | _ -> malformed "expected a string"
let bool : t -> bool = function `Bool value -> value | _ -> malformed "expected true or false"

let number : t -> int = function
  | `Int value when 0 <= value && value <= 0xFFFF_FFFF -> value
  | _ -> malformed "expected an integer from 0 to 4294967295"

(* In order, and without using the stack. *)
let map (read : 'a -> 'b) (items : 'a list) : 'b list = List.rev (List.rev_map read items)

let list (read : t -> 'a) : t -> 'a list = function `List items -> map read items | _ -> malformed "expected a list"

let entries : t -> fields = function
  | `Assoc fields when List.compare_lengths (List.sort_uniq String.compare (map fst fields)) fields = 0 -> fields
  | `Assoc _ -> malformed "a key is repeated"
  | _ -> malformed "expected an object"

let keyed (key : string -> 'k) (value : t -> 'v) (json : t) : ('k * 'v) list =
  map (fun (name, item) -> (key name, within (quoted name) value item)) (entries json)

let record (known : string list) (json : t) : fields =
  let fields = entries json in
  List.iter (fun (name, _) -> if not (List.mem name known) then malformed ("unknown field " ^ quoted name)) fields;
  fields

let optional (name : string) (read : t -> 'a) (fields : fields) : 'a option =
  Option.map (within (quoted name) read) (List.assoc_opt name fields)

let required (name : string) (read : t -> 'a) (fields : fields) : 'a =
  match optional name read fields with Some value -> value | None -> malformed ("missing field " ^ quoted name)
