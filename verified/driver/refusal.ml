(* The two reasons for which a file never reaches the checker. *)

exception Not_a_certificate of string
exception Outside_fragment of string

let malformed (cause : string) : 'a = raise (Not_a_certificate cause)
let outside (what : string) : 'a = raise (Outside_fragment what)

(* The start of a user's text, with nothing that a terminal would act on. *)
let quoted (text : string) : string = "`" ^ String.escaped (String.sub text 0 (min 80 (String.length text))) ^ "`"

let within (place : string) (read : 'a -> 'b) (input : 'a) : 'b =
  try read input with Not_a_certificate cause -> malformed (Printf.sprintf "in %s, %s" place cause)
