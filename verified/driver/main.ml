(* check-verified CERTIFICATE: exits with 0 if it is valid, 1 if it is rejected, 2 if it is no certificate, and 4 if
   it is outside the verified fragment. *)

let contents (file : string) : string =
  let channel = if file = "-" then stdin else open_in_bin file in
  let buffer = Buffer.create 65536 in
  (try while true do Buffer.add_channel buffer channel 65536 done with End_of_file -> ());
  let text = Buffer.contents buffer in
  if String.starts_with ~prefix:"\xEF\xBB\xBF" text then Spelling.rest_from 3 text else text

let claim : Extracted.verdict -> string = function
  | Entailed -> "the premise entails the goal"
  | NotEntailed -> "the premise does not entail the goal"
  | Consistent -> "the premise is consistent"
  | Inconsistent -> "the premise is inconsistent"

let judge (file : string) : int * string =
  try
    let certificate = Reader.certificate (Json.parse (contents file)) in
    if Extracted.check certificate then (0, "valid: " ^ claim certificate.claimed_verdict)
    else (1, "rejected; `check` says where the evidence fails")
  with
  | Sys_error cause -> (2, "cannot be read: " ^ String.escaped cause)
  | Refusal.Not_a_certificate cause -> (2, "not a certificate: " ^ cause)
  | Refusal.Outside_fragment what -> (4, "outside the verified fragment: it has " ^ what)
  | Stack_overflow -> (2, "too long or too deep for the stack; `ulimit -s unlimited` gives more")

let () =
  match Sys.argv with
  | [| _; file |] when not (String.starts_with ~prefix:"--" file) ->
    let code, message = judge file in
    Printf.fprintf (if code = 0 then stdout else stderr) "%s: %s\n" (String.escaped file) message;
    exit code
  | _ ->
    prerr_endline "usage: check-verified CERTIFICATE (- for standard input)";
    exit 2
