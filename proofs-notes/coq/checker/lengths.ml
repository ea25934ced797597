(* The limits on derived numbers that follow a certificate's boxes and vertices. Soundness needs
   none of them. certs/format.md says what each one counts. *)

type t = {
  text : Text.t;
  problem_words : int;
  (* For each postponed box, the latest first: its depth, and the long words up to there. *)
  mutable postponed : (int * int) list;
  mutable vertex_words : int;
}

let create (text : Text.t) =
  { text; problem_words = text.longest; postponed = []; vertex_words = 0 }

let long_words z = match Limits.words_of z with 1 -> 0 | words -> words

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
  t.vertex_words <- t.vertex_words + t.text.longest;
  Text.require_words t.text (2 * constraints) t.vertex_words "the vertices exceed --max-words"
