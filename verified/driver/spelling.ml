(* Reads the strings in which a certificate spells terms and triples. SPEC.md, "Terms and triples". *)

open Refusal
module C = Extracted

type points = int list

type t = {
  namespaces : (points, points) Hashtbl.t;
  (* The terms so far, so that equal spellings share their memory. *)
  terms : (string, C.term) Hashtbl.t;
  (* How many more characters prefixes may add. Without a limit, a small file could fill the memory. *)
  mutable room : int;
}

let rec positive (n : int) : C.positive =
  if n = 1 then C.XH else if n land 1 = 0 then C.XO (positive (n / 2)) else C.XI (positive (n / 2))

let natural (n : int) : C.n = if n = 0 then C.N0 else C.Npos (positive n)
let ascii : C.n array = Array.init 128 natural
let text (points : points) : C.text = Json.map (fun c -> if c < 128 then ascii.(c) else natural c) points

let decode (utf8 : string) : points =
  let add (points : points) (_ : int) = function
    | `Uchar c -> Uchar.to_int c :: points
    | `Malformed _ -> malformed "the text is not Unicode"
  in
  List.rev (Uutf.String.fold_utf_8 add [] utf8)

let rest_from (start : int) (whole : string) : string = String.sub whole start (String.length whole - start)

(* Turtle's character classes. *)

let is_in (ranges : (int * int) list) (c : int) : bool = List.exists (fun (low, high) -> low <= c && c <= high) ranges
let is_one_of (marks : string) (c : int) : bool = c < 128 && String.contains marks (Char.chr c)
let is_alpha : int -> bool = is_in [ (0x41, 0x5A); (0x61, 0x7A) ]
let is_digit : int -> bool = is_one_of "0123456789"
let is_alphanumeric (c : int) : bool = is_alpha c || is_digit c
let is_hex : int -> bool = is_one_of "0123456789abcdefABCDEF"

let is_letter (c : int) : bool =
  is_alpha c
  || is_in
    [ (0xC0, 0xD6); (0xD8, 0xF6); (0xF8, 0x2FF); (0x370, 0x37D); (0x37F, 0x1FFF); (0x200C, 0x200D); (0x2070, 0x218F);
      (0x2C00, 0x2FEF); (0x3001, 0xD7FF); (0xF900, 0xFDCF); (0xFDF0, 0xFFFD); (0x10000, 0xEFFFF) ]
    c

let starts_label (c : int) : bool = is_letter c || is_digit c || is_one_of "_" c

let is_name_char (c : int) : bool =
  starts_label c || is_in [ (0x2D, 0x2D); (0xB7, 0xB7); (0x300, 0x36F); (0x203F, 0x2040) ] c

(* A possibly empty name that does not end in a dot. The marks in [extra] may stand anywhere in it. *)
let name ?(extra : string = "") (starts : int -> bool) (spelt : string) : points =
  let points = decode spelt in
  let begins_well = match points with [] -> true | first :: _ -> starts first || is_one_of extra first in
  if begins_well
  && List.for_all (fun c -> is_name_char c || is_one_of "." c || is_one_of extra c) points
  && not (String.ends_with ~suffix:"." spelt)
  then points
  else malformed "this is no name"

let local_name (spelt : string) : points =
  let starts_with_hex (part : string) : bool =
    match decode part with a :: b :: _ -> is_hex a && is_hex b | _ -> false
  in
  if List.for_all starts_with_hex (List.tl (String.split_on_char '%' spelt)) then name ~extra:":%" starts_label spelt
  else malformed "a percent sign needs two hexadecimal digits"

(* [marks] are the letters that may follow a backslash besides u and U. *)
let unescape (marks : (char * char) list) (points : points) : points =
  let rec number (digits : int) (value : int) (rest : points) : int * points =
    match rest with
    | _ when digits = 0 && Uchar.is_valid value -> (value, rest)
    | c :: rest when digits > 0 && is_hex c ->
      number (digits - 1) ((16 * value) + int_of_string (Printf.sprintf "0x%c" (Char.chr c))) rest
    | _ -> malformed "bad escape"
  in
  let escaped : points -> int * points = function
    | c :: rest when is_one_of "uU" c -> number (if is_one_of "u" c then 4 else 8) 0 rest
    | c :: rest when c < 128 && List.mem_assoc (Char.chr c) marks -> (Char.code (List.assoc (Char.chr c) marks), rest)
    | _ -> malformed "bad escape"
  in
  let rec loop (before : points) : points -> points = function
    | [] -> List.rev before
    | c :: rest ->
      let c, rest = if is_one_of "\\" c then escaped rest else (c, rest) in
      loop (c :: before) rest
  in
  loop [] points

let absolute_iri (points : points) : points =
  let rec has_colon : points -> bool = function
    | c :: rest -> is_one_of ":" c || ((is_alphanumeric c || is_one_of "+-." c) && has_colon rest)
    | [] -> false
  in
  let is_excluded (c : int) : bool = c <= 0x20 || is_one_of "<>\"{}|^`\\" c in
  match points with
  | first :: rest when is_alpha first && has_colon rest && not (List.exists is_excluded points) -> points
  | _ -> malformed "this is no absolute IRI"

let create (prefixes : (string * string) list) : t =
  let declared (prefix, namespace) = (name is_letter prefix, absolute_iri (decode namespace)) in
  let namespaces = Hashtbl.of_seq (Seq.map declared (List.to_seq prefixes)) in
  { namespaces; terms = Hashtbl.create 1024; room = 1 lsl 24 }

let iri (reader : t) (spelt : string) : C.text =
  if String.starts_with ~prefix:"<" spelt && String.ends_with ~suffix:">" spelt then
    text (absolute_iri (unescape [] (decode (String.sub spelt 1 (String.length spelt - 2)))))
  else
    match String.index_opt spelt ':' with
    | None -> malformed "expected a term"
    | Some colon ->
      match Hashtbl.find_opt reader.namespaces (decode (String.sub spelt 0 colon)) with
      | Some namespace ->
        reader.room <- reader.room + 200 - List.length namespace;
        if reader.room < 0 then malformed "prefixes expand beyond the limit";
        text (namespace @ local_name (rest_from (colon + 1) spelt))
      | None -> malformed "the prefix is not declared"

let language (tag : string) : C.text =
  let is_made_of (allowed : int -> bool) (part : string) : bool = part <> "" && List.for_all allowed (decode part) in
  let has_direction = String.ends_with ~suffix:"--ltr" tag || String.ends_with ~suffix:"--rtl" tag in
  match String.split_on_char '-' (if has_direction then String.sub tag 0 (String.length tag - 5) else tag) with
  | first :: others when is_made_of is_alpha first && List.for_all (is_made_of is_alphanumeric) others ->
    if has_direction then outside "a text direction" else text (decode (String.lowercase_ascii tag))
  | _ -> malformed "this is no language tag"

(* The index of the quotation mark that closes a string whose inside starts at [index]. *)
let rec closing_mark (spelt : string) (index : int) : int =
  match if index < String.length spelt then spelt.[index] else '\n' with
  | '"' -> index
  | '\\' -> closing_mark spelt (index + 2)
  | '\n' | '\r' -> malformed "a string is not closed"
  | _ -> closing_mark spelt (index + 1)

let literal (reader : t) (spelt : string) : C.literal =
  let marks =
    [ ('t', '\t'); ('b', '\b'); ('n', '\n'); ('r', '\r'); ('f', '\012'); ('"', '"'); ('\'', '\''); ('\\', '\\') ]
  in
  let close = closing_mark spelt 1 in
  let form = text (unescape marks (decode (String.sub spelt 1 (close - 1)))) in
  match rest_from (close + 1) spelt with
  | "" -> C.Typed (form, C.xsd_string)
  | suffix when String.starts_with ~prefix:"^^" suffix -> C.Typed (form, iri reader (rest_from 2 suffix))
  | suffix when String.starts_with ~prefix:"@" suffix -> C.Tagged (form, language (rest_from 1 suffix))
  | _ -> malformed "unexpected text after the string"

let term (reader : t) (spelt : string) : C.term =
  let read (spelt : string) : C.term =
    if String.starts_with ~prefix:"_:" spelt && spelt <> "_:" then
      C.Blank (text (name starts_label (rest_from 2 spelt)))
    else if String.starts_with ~prefix:"\"" spelt then C.Literal (literal reader spelt)
    else C.Iri (iri reader spelt)
  in
  if not (Hashtbl.mem reader.terms spelt) then Hashtbl.add reader.terms spelt (within (quoted spelt) read spelt);
  Hashtbl.find reader.terms spelt

let triple (reader : t) (spelt : string) : C.triple =
  let first_and_rest (terms : string) : C.term * string =
    let after_string = if String.starts_with ~prefix:"\"" terms then closing_mark terms 1 else 0 in
    match String.index_from_opt terms after_string ' ' with
    | Some space -> (term reader (String.sub terms 0 space), rest_from (space + 1) terms)
    | None -> malformed (quoted spelt ^ " is not three terms with one space between them")
  in
  let subject, rest = first_and_rest spelt in
  let predicate, rest = first_and_rest rest in
  ((subject, predicate), term reader rest)
