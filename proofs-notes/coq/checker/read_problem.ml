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

(* [next] starts the next line and returns its keyword. The result is the problem, and the first
   keyword that does not belong to it. *)
let read (t : Text.t) heading ~latest next =
  Text.expect t heading;
  let version = Text.token t in
  Text.require t (List.mem version (List.init latest (fun v -> string_of_int (v + 1))))
    "the version is not known";
  t.version <- int_of_string version;
  Text.expect t "variables";
  let n = Text.count t ~least:1 in
  Text.require t (n <= t.limits.rows) "there are more variables than --max-rows allows";
  let lower = bounds_line t "lower" n in
  let upper = bounds_line t "upper" n in
  require_rows t ~variables:n ~others:0;
  let keyword = ref (next ()) in
  let all wanted read =
    let rec from count earlier =
      if !keyword <> wanted then List.rev earlier
      else
        let item = read count in
        keyword := next ();
        from (count + 1) (item :: earlier)
    in
    from 0 []
  in
  let constraints =
    all "constraint" (fun count ->
        require_rows t ~variables:n ~others:(count + 1);
        constraint_line t n)
  in
  let vectors = ref 0 in
  let vector _ = incr vectors; require_cells t !vectors n; Text.vector t n in
  let positive_then_bar what =
    let value = Text.integer t in
    Text.require t (Number.sign value > 0) (what ^ " is not positive");
    Text.bar t;
    value
  in
  let congruence i =
    let b = Text.integer t in
    let m = positive_then_bar "a modulus" in
    ((vector i, b), m)
  in
  let point i = let d = positive_then_bar "the denominator of a point" in (d, vector i) in
  let in_version_2 wanted read = if t.version >= 2 then all wanted read else [] in
  let congruences = in_version_2 "congruence" congruence in
  let region =
    match in_version_2 "given-point" point with
    | [] -> None
    | points_of ->
        let rays_of = all "given-ray" vector in
        Some { points_of; rays_of; lines_of = all "given-line" vector }
  in
  ({ bounds = List.combine lower upper; constraints; congruences; region }, !keyword)

let of_certificate t = read t "knaphull-certificate" ~latest:3 (fun () -> Text.keyword t)

let of_rows_file t =
  let next () = if Text.at_end_of_input t then "\n" else Text.keyword t in
  match read t "knaphull-rows" ~latest:2 next with
  | problem, "\n" -> problem
  | _ -> Text.reject t "expected a line that starts with constraint"
