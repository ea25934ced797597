(* The lines of certs/format-shadows.md, from [onto] to [bounds] or [listing]. *)

open Proved

let pair text variables =
  let stretch = Text.next_integer text in
  { stretch; preimage = Text.(next vector) text variables }

let line text k variables =
  Text.expect text "line";
  let line_image = Text.vector text k in
  Text.require text (leads_positive line_image) "a line does not lead with a positive entry";
  let forth = pair text variables in
  { line_image; forth; backward = pair text variables }

let ray text k variables =
  Text.expect text "ray";
  let ray_image = Text.vector text k in
  Text.require text (Number.equal (common_divisor ray_image) Number.one) "a ray is not coprime";
  let outward = pair text variables in
  { ray_image; outward; ray_functional = Text.(next vector) text k }

let vertex text k variables =
  Text.expect text "vertex";
  let witness = Text.vector text variables in
  { witness; vertex_functional = Text.(next vector) text k }

let pareto text =
  match Text.token text with
  | "none" -> None
  | "max" -> Some Maximum
  | "min" -> Some Minimum
  | _ -> Text.reject text "expected none, max or min"

(* [rows] counts the given rows. *)
let section (text : Text.t) n ~variables ~rows =
  Text.expect text "onto";
  let k = Text.count text ~least:1 in
  Read_problem.require_cells text k variables;
  let pareto_goal = pareto text in
  let onto = Text.repeat k (fun _ -> Text.expect text "form"; Text.vector text n) in
  Text.expect text "generators";
  let vertices = Text.count text ~least:0 in
  let rays = Text.count text ~least:0 in
  let lines = Text.count text ~least:0 in
  let all = vertices + rays + lines in
  Read_problem.require_cells text all k;
  Text.require text (Limits.product_within text.limits.coordinates all variables)
    "the witnesses exceed --max-coordinates";
  Text.hold text ~rows ~more:(2 * k * all);
  let shadow_lines = Text.repeat lines (fun _ -> line text k variables) in
  Text.require text (indices_rise (List.map (fun l -> leading_index l.line_image) shadow_lines))
    "the leading places of the lines do not rise";
  let shadow_rays = Text.repeat rays (fun _ -> ray text k variables) in
  let shadow_vertices = Text.repeat vertices (fun _ -> vertex text k variables) in
  Text.hold text ~rows ~more:0;
  Text.expect text "cone";
  let shadow_cone = Read_cone.section text k ~generators:(all + lines) in
  let method_word = Text.keyword text in
  Text.require text (List.mem method_word [ "bounds"; "listing" ]) "expected bounds or listing";
  { onto; pareto_goal; shadow_lines; shadow_rays; shadow_vertices; shadow_cone;
    by_listing = method_word = "listing"; split_images = Splitter.halve }
