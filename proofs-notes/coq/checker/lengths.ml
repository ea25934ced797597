(* The limits on derived numbers that follow a certificate's boxes, vertices, fillings and replays.
   Soundness needs none of them. certs/format.md says what each one counts. *)

type t = {
  text : Text.t;
  problem_words : int;
  (* For each postponed box, the latest first: its depth, and the long words up to there. *)
  mutable postponed : (int * int) list;
  mutable vertex_words : int;
}

let create (text : Text.t) =
  { text; problem_words = text.longest; postponed = []; vertex_words = 0 }

let long_words z = match Limits.size_of z with 1 -> 0 | words -> words

let long_words_of_box (position : Proved.position) =
  let of_end = Option.fold ~none:0 ~some:long_words in
  List.fold_left (fun sum (l, u) -> sum + of_end l + of_end u) 0 position.opening
  + List.fold_left (fun sum (l, u) -> sum + long_words l + long_words u) 0 position.current

(* Once every range is finite no end can grow, so only the opening steps need this. *)
let after_opening_step t (position : Proved.position) =
  let rec longest words = function
    | [] -> words
    | (l, u) :: rest -> longest (longer (longer words l) u) rest
  and longer words = function Some z -> Int.max words (Limits.words_of z) | None -> words in
  let words = longest 1 position.opening in
  Text.require t.text (words - (2 * t.problem_words) <= t.text.limits.growth)
    "a bound grows longer than --max-growth allows";
  Text.note_length t.text words

let postpone t ~depth position =
  let rec outer = function (d, _) :: rest when d >= depth -> outer rest | boxes -> boxes in
  let waiting = outer t.postponed in
  let earlier = match waiting with (_, words) :: _ -> words | [] -> 0 in
  let words = earlier + long_words_of_box position in
  Text.require t.text (words <= t.text.limits.words) "the postponed numbers exceed --max-words";
  t.postponed <- (depth, words) :: waiting

(* Before the level or skip line with this number, counted from 1 over both kinds. *)
let sweep_line t ~variables ~others number =
  let rows = variables + others in
  Text.require_words t.text (8 * number) rows "the sweep exceeds --max-words";
  Text.hold t.text ~rows ~more:(8 * number * (others + 1))

let vertex t ~constraints =
  t.vertex_words <- t.vertex_words + 2 + Limits.size_of_words t.text.longest;
  Text.require_words t.text constraints t.vertex_words "the vertices exceed --max-words"

(* [extent] bounds the values of the states. *)
let state_lists (text : Text.t) extent held states =
  let size = Limits.size_of extent in
  let held = Number.to_int held and states = Number.to_int states in
  Text.require text (held + (2 * states) <= text.limits.cells) "the fillings exceed --max-cells";
  if size > 1 then
    Text.require_words text (held + (3 * states)) (2 * size) "the fillings exceed --max-words";
  Proved.Ok ()

let fillings text extent moves =
  Text.require_words text (Number.to_int moves) (8 * Limits.size_of extent)
    "the moves exceed --max-words";
  Proved.Ok (state_lists text extent)

(* The sign of the product of a sparse row and a vector. *)
let sign_at row vector =
  let add sum (i, a) = Number.add sum (Number.mul a vector.(Number.to_int i)) in
  Number.sign (List.fold_left add Number.zero row)

(* A row as its indices, and its entries in floating point. *)
let rounded row =
  let each read = Array.of_list (List.map read row) in
  (each (fun (i, _) -> Number.to_int i), each (fun (_, a) -> Number.to_float a))

(* True only if the product is positive. The margin is far above any rounding, and no overflow
   passes. *)
let is_clearly_positive (indices, entries) vector =
  let sum = ref 0. and scale = ref 0. in
  for j = 0 to Array.length indices - 1 do
    let term = entries.(j) *. vector.(indices.(j)) in
    sum := !sum +. term;
    scale := !scale +. Float.abs term
  done;
  !sum > !scale *. 1e-15 *. float (Array.length indices + 4)

(* The rows from [taken] on that are zero on a vector, up to the first that is negative on it. *)
let zeros_ahead rows rounded_rows taken vector =
  let vector = Array.of_list vector in
  let rough = Array.map Number.to_float vector in
  let rec from r zeros =
    if r = Array.length rows then zeros
    else if is_clearly_positive rounded_rows.(r) rough then from (r + 1) zeros
    else
      let sign = sign_at rows.(r) vector in
      if sign < 0 then zeros else from (r + 1) (zeros + 1 - sign)
  in
  from taken 0

let replay (text : Text.t) rows =
  let rows = Array.map Proved.compress (Array.of_list rows) in
  let zeros_ahead = zeros_ahead rows (Array.map rounded rows) in
  let usage coordinates vector =
    let words = List.fold_left (fun sum z -> sum + Limits.size_of z) 0 vector in
    { Proved.used_cells = Number.of_int (List.length vector); used_words = Number.of_int words;
      used_coordinates = Number.of_int coordinates }
  in
  let ray_usage taken mask vector =
    let zeros = Number.popcount mask + zeros_ahead (Number.to_int taken) vector in
    usage (zeros + (Array.length rows / 256)) vector
  in
  let within limit used reason = Text.require text (Number.to_int used <= limit) reason in
  let allows (u : Proved.usage) =
    within text.limits.cells u.used_cells "the rays exceed --max-cells";
    within text.limits.words u.used_words "the rays exceed --max-words";
    within text.limits.coordinates u.used_coordinates "the replay exceeds --max-coordinates";
    Proved.Ok ()
  in
  { Proved.line_usage = usage 0; ray_usage; allows }
