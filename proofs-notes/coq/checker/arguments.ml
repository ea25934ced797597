(* The command line, which is that of knaphull-check. *)

exception Usage of string

let usage format = Printf.ksprintf (fun message -> raise (Usage message)) format

type t = { files : string list; switches : string list; values : (string * string) list }

let knapsack_flags = [ "--weights"; "--capacity"; "--relation"; "--modulus"; "--upper" ]

let question_flags = [ "--claim"; "--profits"; "--onto"; "--pareto" ]

let takes_value flag =
  List.mem flag ([ "--problem"; "--result"; "--threads" ] @ question_flags @ knapsack_flags)
  || List.exists (fun (limit : Limits.flag) -> limit.name = flag) Limits.flags

let after prefix_length word = String.sub word prefix_length (String.length word - prefix_length)

let parse words =
  let rec read a = function
    | [] -> a
    | (("--help" | "-h" | "--version" | "--print-result" | "--binary" | "--plain") as switch) :: rest ->
        read { a with switches = switch :: a.switches } rest
    | word :: rest -> (
        let flag = List.hd (String.split_on_char '=' word) in
        let set value rest =
          if List.mem_assoc flag a.values then usage "%s is given twice" flag;
          read { a with values = (flag, value) :: a.values } rest
        in
        match rest with
        | _ when takes_value flag && flag <> word -> set (after (String.length flag + 1) word) rest
        | value :: rest when takes_value flag -> set value rest
        | [] when takes_value flag -> usage "%s needs a value" flag
        | _ when word <> "-" && String.starts_with ~prefix:"-" word ->
            usage "unknown flag %s; see --help" word
        | _ -> read { a with files = word :: a.files } rest)
  in
  read { files = []; switches = []; values = [] } words

let has a switch = List.mem switch a.switches
let value a flag = List.assoc_opt flag a.values
let is_digits text = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text

(* OCaml's integers stop short of 2^63, but so far out that no limit is ever reached. *)
let whole_number a flag ~default =
  match value a flag with
  | None -> default
  | Some text when is_digits text && Number.fits_int64 (Number.of_string_base 10 text) ->
      Number.to_int (Number.min (Number.of_string_base 10 text) (Number.of_int max_int))
  | Some text -> usage "%s: '%s' is not a whole number below 2^63" flag text

let limits a = Limits.make (fun limit -> whole_number a limit.name ~default:limit.default)

let integer flag text =
  if is_digits (if String.starts_with ~prefix:"-" text then after 1 text else text) then text
  else usage "%s: '%s' is not an integer" flag text

let items list =
  let without_outer_spaces item =
    String.concat " " (List.filter (( <> ) "") (String.split_on_char ' ' item))
  in
  List.map without_outer_spaces (String.split_on_char ',' list)

let bound = function
  | "" | "*" | "null" | "none" | "inf" -> None
  | text -> Some (integer "--upper" text)

let upper_entries a = Option.fold ~none:[] ~some:items (value a "--upper")

(* --binary and a single --upper narrow the bounds of a problem, whichever way it is given. *)
let narrowing a =
  let clamp pick limit e = Some (Option.fold ~none:limit ~some:(pick limit) e) in
  let upper = match upper_entries a with [ text ] -> bound text | _ -> None in
  let upper = Option.map (Number.of_string_base 10) upper in
  fun (l, u) ->
    let u = Option.fold ~none:u ~some:(fun limit -> clamp Number.min limit u) upper in
    if has a "--binary" then (clamp Number.max Number.zero l, clamp Number.min Number.one u)
    else (l, u)

let rows_of_flags a weights capacity =
  let weights = List.map (integer "--weights") (items weights) in
  let relation = Option.value (value a "--relation") ~default:"<=" in
  if not (List.mem relation [ "<="; "="; ">=" ]) then
    usage "--relation: '%s' is not <=, = or >=" relation;
  let each token = List.map (fun _ -> token) weights in
  let upper =
    match upper_entries a with
    | [] | [ _ ] -> each "*"
    | entries -> List.map (fun text -> Option.value (bound text) ~default:"*") entries
  in
  if List.compare_lengths upper weights <> 0 then
    usage "--upper needs one entry, or one entry for each weight";
  let rhs = integer "--capacity" capacity in
  let head =
    match value a "--modulus" with
    | None -> String.concat " " [ "constraint"; relation; rhs ]
    | Some m when relation = "=" -> String.concat " " [ "congruence"; rhs; integer "--modulus" m ]
    | Some _ -> usage "--modulus needs --relation ="
  in
  Printf.sprintf "knaphull-rows 2\nvariables %d\nlower %s\nupper %s\n%s | %s\n"
    (List.length weights) (String.concat " " (each "0")) (String.concat " " upper) head
    (String.concat " " weights)

(* The problem that the knapsack flags give, in the rows format. *)
let knapsack a =
  let given = List.filter (fun flag -> value a flag <> None) knapsack_flags in
  let is_excluded flag = flag <> "--upper" || List.length (upper_entries a) > 1 in
  match (value a "--problem", value a "--weights", value a "--capacity") with
  | Some _, _, _ -> Option.map (usage "--problem excludes %s") (List.find_opt is_excluded given)
  | None, Some weights, Some capacity -> Some (rows_of_flags a weights capacity)
  | None, _, _ when given = [] && not (has a "--binary") -> None
  | None, _, _ -> usage "a problem given by flags needs both --weights and --capacity"

let certificate a =
  match a.files with
  | [ path ] ->
      let inputs = [ Some path; value a "--problem"; value a "--result" ] in
      if List.length (List.filter (( = ) (Some "-")) inputs) > 1 then
        usage "only one file can come from standard input";
      path
  | _ -> usage "give one certificate, or - for a pipe; see --help"

let help =
  let limit (flag : Limits.flag) =
    Printf.sprintf "  %-22s%s (%d)\n" (flag.name ^ " N") flag.meaning flag.default
  in
  {|Usage: knaphull-check-formal CERTIFICATE [OPTIONS]

Checks a knaphull certificate, from a file or from standard input (-), with a checker that is
proved sound in Coq. Prints VERIFIED with the problem and the claim, or REJECTED with the line and
the reason. The theorem does not cover the triangulated hull section of version 1.

Reject a certificate for any other question or result:
  --weights A1,A2,...   the problem is A.x <= B with x >= 0
  --capacity B
  --relation REL        <=, = or >= in place of <=
  --modulus M           with --relation =, the congruence A.x = B (mod M)
  --upper U1,U2,...     upper bounds, with * for none; a single value bounds every variable
  --binary              every variable is 0 or 1
  --problem FILE        the problem, as written by knaphull convert --to rows
  --claim CLAIM         vertices, facets, generators, maximum or minimum
  --profits C1,C2,...   the objective is C.x, in integers, fractions or decimals
  --onto F1,F2,...      the claim is the shadow on these forms, such as x1,x2-3*x4
  --pareto max|min      that shadow also has every worse point
  --result FILE         the saved text output of knaphull

Other options:
  --print-result        print only the proved result, as knaphull would
  --threads N           accepted as by knaphull-check; this checker uses one thread
  --help, --version

Limits, past which a certificate is rejected:
|}
  ^ String.concat "" (List.map limit Limits.flags)
  ^ "\nExit status: 0 verified, 1 rejected, 2 bad usage, an unusable file or no memory.\n"
