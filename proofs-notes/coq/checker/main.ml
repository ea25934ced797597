(* Verifies a certificate and compares it with the user's problem and result. *)

let verified = 0
let rejected = 1
let unusable = 2

external exit_on_lack_of_memory : int -> unit = "knaphull_exit_on_lack_of_memory"

(* An ordinary exit would need memory of its own. *)
external stop_for_memory : unit -> 'a = "knaphull_stop_for_memory"

let with_file path read =
  let channel = if path = "-" then stdin else open_in_bin path in
  try read channel with Sys_error cause -> Arguments.usage "%s: %s" path cause

let contents channel =
  let text = Buffer.create 65536 in
  (try
     while true do Buffer.add_channel text channel 65536 done
   with End_of_file -> ());
  Buffer.contents text

let expected_problem arguments limits =
  let narrow = Arguments.narrowing arguments in
  let read name text =
    match Read_problem.of_rows_file text with
    | problem -> { problem with bounds = List.map narrow problem.bounds }
    | exception Text.Rejected (line, reason) -> Arguments.usage "%s: line %d: %s" name line reason
  in
  match (Arguments.knapsack arguments, Arguments.value arguments "--problem") with
  | Some rows, _ -> Some (read "--weights" (Text.of_string limits rows))
  | None, Some path ->
      Some (with_file path (fun channel -> read path (Text.of_channel limits channel)))
  | None, None -> None

let first_different_line a b =
  let rec from i line =
    if i < String.length a && i < String.length b && a.[i] = b.[i] then
      from (i + 1) (if a.[i] = '\n' then line + 1 else line)
    else line
  in
  from 0 1

let check arguments =
  let result_only = Arguments.has arguments "--print-result" in
  let refuse format =
    let channel = if result_only then stderr else stdout in
    Printf.kfprintf (fun _ -> rejected) channel ("REJECTED " ^^ format)
  in
  let path = Arguments.certificate arguments in
  let limits = Arguments.limits arguments in
  ignore (Arguments.whole_number arguments "--threads" ~default:0);
  let goal = Goal.of_arguments arguments in
  let problem = expected_problem arguments limits in
  let saved =
    Option.map (fun file -> (file, with_file file contents)) (Arguments.value arguments "--result")
  in
  match with_file path (fun channel -> Verify.certificate (Text.of_channel limits channel)) with
  | exception Text.Rejected (line, reason) -> refuse "line %d: %s\n" line reason
  | proof -> (
      match (problem, Goal.mismatch goal proof, saved) with
      | Some expected, _, _ when expected <> proof.problem ->
          refuse "because the certificate is for another problem\n%s" (Words.problem proof.problem)
      | _, Some why, _ -> refuse "because %s\n" why
      | _, _, Some (file, text) when text <> Verify.result proof ->
          refuse "because the certificate proves another result: line %d of %s differs\n"
            (first_different_line text (Verify.result proof)) file
      | _ ->
          print_string
            (if result_only then Verify.result proof else "VERIFIED\n" ^ Verify.statement proof);
          verified)

let run () =
  exit_on_lack_of_memory unusable;
  (* The lists of a step on many variables should die before a collection copies them. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20 };
  let arguments = Arguments.parse (List.tl (Array.to_list Sys.argv)) in
  let inform text = print_string text; verified in
  let status =
    if Arguments.has arguments "--help" || Arguments.has arguments "-h" then inform Arguments.help
    else if Arguments.has arguments "--version" then
      inform ("knaphull-check-formal " ^ Version.number ^ "\n")
    else check arguments
  in
  flush stdout;
  status

let () =
  let give_up cause =
    prerr_endline ("knaphull-check-formal: " ^ cause);
    close_out_noerr stdout;
    unusable
  in
  exit
    (try run () with
    | Arguments.Usage cause | Sys_error cause -> give_up cause
    | Out_of_memory -> stop_for_memory ()
    | Stack_overflow -> give_up "out of stack space; raise it with ulimit -s")
