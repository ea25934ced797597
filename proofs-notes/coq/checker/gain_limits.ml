(* The limits of certs/format-bounds.md on a gain, its chords and its tables. Soundness needs none
   of them. *)

open Proved

type t = {
  text : Text.t;
  entries : int;  (* the format's c *)
  degree : Number.t;
  mutable denominator_words : int;
  max_nodes : int;
}

let rec sum_over count f =
  match f with
  | Affine _ | Quadratic _ -> count f
  | Scale (_, _, g) | Abs g | Power (_, g) -> count f + sum_over count g
  | Sum (g, h) | Max (g, h) | Min (g, h) -> count f + sum_over count h + sum_over count g

let own_entries = function
  | Affine (_, _, c) -> List.length (compress c)
  | Quadratic (monomials, _, _) -> List.length monomials
  | _ -> 0

let own_max_nodes = function Max _ | Min _ | Abs (Affine _) -> 1 | _ -> 0

let rec degree_of = function
  | Affine _ -> Number.of_int 2
  | Quadratic _ -> Number.of_int 3
  | Scale (_, _, g) -> Number.succ (degree_of g)
  | Abs g -> degree_of g
  | Power (e, g) -> Number.mul e (degree_of g)
  | Sum (g, h) | Max (g, h) | Min (g, h) -> Number.max (degree_of g) (degree_of h)

let require_room t ~options =
  let length = Number.(add (mul t.degree (of_int t.text.longest)) (of_int t.denominator_words)) in
  let words = Number.mul (Number.of_int (4 * (t.entries + options))) length in
  Text.require t.text (Number.leq words (Number.of_int t.text.limits.words))
    "the gain exceeds --max-words"

(* Each denominator divides the last, so the limit can be applied on the way. *)
let rec denominator_of t f =
  let positive d = Text.require t.text (Number.sign d > 0) "a denominator is not positive"; d in
  let d =
    match f with
    | Affine (d, _, _) -> positive d
    | Quadratic _ -> Number.one
    | Scale (_, q, g) -> Number.mul (positive q) (denominator_of t g)
    | Abs g -> denominator_of t g
    | Power (e, g) ->
        Text.require t.text (Number.gt e Number.one) "an exponent is less than 2";
        to_power (denominator_of t g) e
    | Sum (g, h) | Max (g, h) | Min (g, h) -> Number.lcm (denominator_of t g) (denominator_of t h)
  in
  t.denominator_words <- Int.max t.denominator_words (Limits.words_of d);
  require_room t ~options:0;
  d

let create text f ~terms =
  let entries = if terms = 1 then 0 else terms + sum_over own_entries f in
  let max_nodes = sum_over own_max_nodes f in
  let t = { text; entries; degree = degree_of f; denominator_words = 1; max_nodes } in
  ignore (denominator_of t f);
  t

(* [others] includes the new row. *)
let chords { text; _ } ~variables ~others (row : row) (_, high) =
  let note z = Text.note_length text (Limits.words_of z) in
  note row.constant;
  note high;
  List.iter (fun (_, z) -> note z) row.entries;
  Text.require_words text (variables * others) (Limits.size_of_words text.longest)
    "the rows exceed --max-words";
  Read_problem.require_rows text ~variables ~others;
  Ok ()

let rec nodes_of = function
  | Linear _ | Products _ | EvenPower _ -> 1
  | Times (_, u) -> nodes_of u
  | Ramp (_, u) -> 1 + nodes_of u
  | Plus (_, u, u') | Greater (_, _, u, u') -> 1 + nodes_of u + nodes_of u'

let table ({ text; _ } as t) columns =
  let total weight =
    let add sum ({ own_range = l, u; _ } as c) =
      Number.(add sum (mul (succ (sub u l)) (of_int (weight c))))
    in
    List.fold_left add Number.zero columns
  in
  let add_nodes sum { piece_node; _ } =
    if named_variable piece_node = None then sum else sum + nodes_of piece_node
  in
  let cells = total (fun c -> List.fold_left add_nodes 1 c.own_pieces) in
  Text.require text (Number.leq cells (Number.of_int (Int.min text.limits.cells (max_int / 8))))
    "the options exceed --max-cells";
  require_room t ~options:(Number.to_int (total (Fun.const 1)));
  let span (a, b) = Number.add (Number.abs a) (Number.abs b) in
  let widest = List.fold_left (fun most o -> Number.max most (span o)) Number.zero in
  let lists start turns =
    let extent = List.fold_left (fun sum os -> Number.add sum (widest os)) (span start) turns in
    Lengths.state_lists text extent Number.zero
  in
  Ok lists
