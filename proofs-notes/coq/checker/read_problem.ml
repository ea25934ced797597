(* The problem lines of a certificate or of a rows file. *)

open Proved

let require_cells (t : Text.t) a b =
  Text.require t (Limits.product_within t.limits.cells a b)
    "there are more cells than --max-cells allows"

let require_rows (t : Text.t) ~variables ~others =
  Text.require t (variables + others <= t.limits.rows) "there are more rows than --max-rows allows";
  require_cells t variables others;
  Text.hold t ~rows:(variables + others) ~more:0

let bounds_line t keyword n =
  Text.expect t keyword;
  Text.repeat n (fun _ -> if Text.accept t '*' then None else Some (Text.integer t))

let constraint_line t n =
  let relation = Text.token t in
  let b = Text.integer t in
  let a = Text.(next vector) t n in
  match relation with
  | "<=" -> AtMost (a, b)
  | "=" -> Equal (a, b)
  | ">=" -> AtLeast (a, b)
  | _ -> Text.reject t "expected <=, = or >="

(* [has_constraint] starts the next line, if any, and says whether it is a constraint. *)
let read t heading has_constraint =
  Text.expect t heading;
  if Text.accept t '2' then t.version <- 2
  else Text.require t (Text.token t = "1") "only versions 1 and 2 are known";
  Text.expect t "variables";
  let n = Text.count t ~least:1 in
  Text.require t (n <= t.limits.rows) "there are more variables than --max-rows allows";
  let lower = bounds_line t "lower" n in
  let upper = bounds_line t "upper" n in
  require_rows t ~variables:n ~others:0;
  let rec constraints count earlier =
    if has_constraint () then (
      require_rows t ~variables:n ~others:(count + 1);
      constraints (count + 1) (constraint_line t n :: earlier))
    else List.rev earlier
  in
  { bounds = List.combine lower upper; constraints = constraints 0 [] }

(* Stops after the keyword of the claim line. *)
let of_certificate t =
  read t "knaphull-certificate" (fun () ->
      match Text.keyword t with
      | "constraint" -> true
      | "claim" -> false
      | _ -> Text.reject t "expected constraint or claim")

let of_rows_file t =
  read t "knaphull-rows"
    (fun () -> (not (Text.at_end_of_input t)) && (Text.expect t "constraint"; true))
