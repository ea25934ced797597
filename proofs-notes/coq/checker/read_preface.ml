(* The sections between the problem and the claim, and the size of what they leave to the cover. *)

open Proved

type t = {
  sections : preface;
  variables : int;  (* the quotients included *)
  others : int;  (* the rows after the variables *)
  directions : int;  (* the rays, and each line twice *)
}

(* The canonical form of the lines, which soundness does not need. *)
let require_hermite text earlier line =
  Text.require text (leads_positive line) "a line does not lead with a positive entry";
  let lead = leading_index line in
  let is_reduced (above, _) =
    let entry = coordinate lead above in
    compare (leading_index above) lead < 0
    && Number.sign entry >= 0
    && Number.lt entry (coordinate lead line)
  in
  Text.require text (List.for_all is_reduced earlier) "the lines are not in Hermite normal form"

let recession (text : Text.t) n ~variables ~others =
  Text.require text (text.version >= 2) "the recession section needs version 2";
  let lines = Text.count text ~least:0 in
  let rays = Text.count text ~least:0 in
  Read_problem.require_cells text ((2 * (variables + others + lines)) + rays) variables;
  Read_problem.require_rows text ~variables ~others:(others + lines);
  let rec pairs count earlier =
    if count = 0 then List.rev earlier
    else (
      Text.expect text "line";
      let line = Text.vector text variables in
      require_hermite text earlier line;
      pairs (count - 1) ((line, Text.(next vector) text variables) :: earlier))
  in
  let line_forms = pairs lines [] in
  let listed_rays = Text.repeat rays (fun _ -> Text.expect text "ray"; Text.vector text n) in
  Text.expect text "replay";
  let ray_hints = Read_cone.hints text ~fixed:0 in
  Text.expect text "reach";
  let reach_low = Text.vector text variables in
  let reach_high = Text.(next vector) text variables in
  { line_forms; listed_rays; ray_hints; reach_low; reach_high }

(* Reads on from [keyword], up to and including the keyword [claim]. *)
let read text problem keyword =
  let n = List.length problem.bounds and quotients = List.length problem.congruences in
  let conversion, keyword =
    match problem.region with
    | None -> (None, keyword)
    | Some given ->
        Text.require text (keyword = "cone") "expected the cone section of the given generators";
        let section = Read_cone.section text n ~generators:(List.length (homogeneous given)) in
        (Some section, Text.keyword text)
  in
  let facets s = List.length s.equations + List.length s.inequalities in
  let variables = n + quotients in
  let others =
    List.length problem.constraints + Option.fold ~none:0 ~some:facets conversion + quotients
  in
  Read_problem.require_rows text ~variables ~others;
  let recession, keyword =
    if keyword <> "recession" then (None, keyword)
    else
      let section = recession text n ~variables ~others in
      (Some section, Text.keyword text)
  in
  Text.require text (keyword = "claim") "expected a constraint or the claim";
  let count field = Option.fold ~none:0 ~some:(fun s -> List.length (field s)) recession in
  let lines = count (fun s -> List.map fst s.line_forms) in
  let directions = count (fun s -> s.listed_rays) + (2 * lines) in
  { sections = { conversion; recession }; variables; others = others + lines; directions }
