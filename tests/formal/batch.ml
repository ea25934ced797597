(* Runs the formal checker on many certificates in one process, for the forgery tests.

   Each request on standard input is a line with a length, and then a certificate of that many
   bytes. Each reply is "VERIFIED R S" with R bytes of result and S bytes of statement after the
   line, or "REJECTED line N: reason". *)

let reply limits certificate =
  match Verify.certificate (Text.of_string limits certificate) with
  | exception Text.Rejected (line, reason) -> Printf.printf "REJECTED line %d: %s\n%!" line reason
  | proof ->
      let result = Verify.result proof and statement = Verify.statement proof in
      Printf.printf "VERIFIED %d %d\n%s%s%!" (String.length result) (String.length statement)
        result statement

let rec serve limits =
  match read_int () with
  | exception End_of_file -> ()
  | length ->
      reply limits (really_input_string stdin length);
      serve limits

let () = serve (Arguments.limits (Arguments.parse (List.tl (Array.to_list Sys.argv))))
