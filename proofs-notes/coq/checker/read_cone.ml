(* The cone section. A row is [b :: -a], which is not negative on [1 :: x] where [a.x <= b]. *)

open Proved

let plane (text : Text.t) n keyword =
  Text.expect text keyword;
  let b = Text.integer text in
  let a = Text.(next vector) text n in
  Text.require text
    (Number.equal (List.fold_left Number.gcd b a) Number.one && not (is_zero a))
    "the coefficients are not coprime";
  Text.require text (keyword = "facet" || leads_positive a)
    "an equation's leading coefficient is negative";
  b :: List.map Number.neg a

let require_lines (text : Text.t) dimension =
  Text.require text (Limits.product_within text.limits.cells dimension dimension)
    "the lines exceed --max-cells";
  Text.require_words text dimension dimension "the lines exceed --max-words"

(* The rest of a [replay] line. The first [fixed] rows are not in its order, and are taken last. *)
let hints (text : Text.t) ~fixed =
  Text.require text (List.mem (Text.token text) [ "scan"; "lists" ]) "expected scan or lists";
  Text.bar text;
  let rec indices earlier =
    if Text.at_end_of_line text then earlier else indices (Text.count text ~least:1 :: earlier)
  in
  let falling = indices [] in
  let arrange rows =
    let rows = Array.of_list rows in
    let dimension = if rows = [||] then 0 else List.length rows.(0) in
    require_lines text dimension;
    Text.require text
      (List.sort compare falling = List.init (Array.length rows - fixed) succ)
      "the order does not name each row once";
    let last = Array.to_list (Array.sub rows 0 fixed) in
    List.fold_left (fun later i -> rows.(fixed + i - 1) :: later) last falling
  in
  { arrange; gauge_for = Lengths.replay text }

(* Reads on from the keyword [cone]. *)
let section (text : Text.t) n ~generators =
  Text.require text (text.version >= 2) "the cone section needs version 2";
  Read_problem.require_cells text generators n;
  let e = Text.count text ~least:0 in
  let f = Text.count text ~least:0 in
  Read_problem.require_cells text (e + f) n;
  let equations = Text.repeat e (fun _ -> plane text n "equation") in
  let inequalities = Text.repeat f (fun _ -> plane text n "facet") in
  if generators = 0 then
    let hints = { arrange = Fun.id; gauge_for = Lengths.replay text } in
    { equations; inequalities; from_inequalities = false; hints }
  else (
    Text.expect text "replay";
    let direction = Text.token text in
    Text.require text (List.mem direction [ "generators"; "facets" ])
      "expected generators or facets";
    let from_inequalities = direction = "facets" in
    let blocks = if from_inequalities then (generators + 15) / 16 else 0 in
    Text.require text (Limits.product_within text.limits.coordinates (f + 1) blocks)
      "the incidences exceed --max-coordinates";
    let hints = hints text ~fixed:(Bool.to_int from_inequalities) in
    { equations; inequalities; from_inequalities; hints })
