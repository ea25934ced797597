(* The lines after the problem, handed to the checker as it asks for them. *)

open Proved

type t = {
  text : Text.t;
  layout : Layout.t;
  n : int;
  constraint_rows : int;  (* the problem rows after the variables *)
  mutable vertex_lines : int;
  mutable coordinate_bits : int;
}

let refuse_facets text =
  Text.reject text "facets are not covered by the theorem; use knaphull-check for this certificate"

(* Reads on from the keyword [claim]. *)
let heading text n =
  let linear aim =
    Text.expect text "objective";
    let d, c0, c = Read_objective.affine_fields text n in
    ClaimLinear (aim, d, c0, c, Read_objective.answer text n)
  in
  match Text.token text with
  | "vertices" -> ClaimVertices
  | "maximum" -> ClaimConvex Maximum
  | "minimum" -> ClaimConvex Minimum
  | "linear-maximum" -> linear Maximum
  | "linear-minimum" -> linear Minimum
  | "facets" -> refuse_facets text
  | _ -> Text.reject text "the claim is not known"

let level { text; n; _ } ~others outer_levels =
  Text.expect text "level";
  let basis = Text.vector text n in
  let dual = Text.next_vector text n in
  let own_weight = Text.next_integer text in
  let outer_weights = Text.next_vector text outer_levels in
  let divisor = Text.next_integer text in
  let level_multipliers = Text.next_vector text others in
  { basis; dual; own_weight; outer_weights; divisor; level_multipliers }

let sweep ({ text; n; _ } as r) ~others =
  let vectors keyword count =
    Text.repeat count (fun _ -> Text.expect text keyword; Text.vector text n)
  in
  let k = Text.count text ~least:0 in
  let m = Text.count text ~least:0 in
  let p = Text.count text ~least:0 in
  Text.require text (k <= text.limits.rows) "there are more levels than --max-rows allows";
  Read_problem.require_cells text (k + m + p) (Int.max k (n + others));
  let levels = Text.repeat k (level r ~others) in
  let skips = vectors "skip" m in
  Sweep (levels, skips, vectors "point" p)

(* [others] counts the current rows after the variables. *)
let step ({ text; n; _ } as r) ~others ~open_boxes = function
  | "split" ->
      Text.require text (open_boxes <= text.limits.depth)
        "the tree is deeper than --max-depth allows";
      Read_problem.require_cells text open_boxes (n + others);
      let row = Text.integer text in
      Split (row, Text.integer text)
  | "tighten" -> Tighten (Text.vector text others)
  | "empty" -> Empty (Text.vector text others)
  | "form" ->
      Read_problem.require_rows text ~variables:n ~others:(others + 1);
      Form (Text.vector text n)
  | "cut" -> Cut (Text.vector text n)
  | "mirror" -> Mirror (Text.vector text n)
  | "prefer" -> Prefer (Text.vector text n)
  | "dominated" -> Dominated (Text.vector text n)
  | "sweep" -> sweep r ~others
  | "best" ->
      let row = Text.integer text in
      Best (row, Text.next_vector text n)
  | "under" -> Under (Text.vector text n)
  | "unit" ->
      Layout.start_unit r.layout text ~open_boxes ~lines:(Text.count text ~least:1);
      Unit
  | _ -> Text.reject text "expected a step of the cover"

let vertex_line ({ text; n; _ } as r) =
  let rows = n + r.constraint_rows in
  r.vertex_lines <- r.vertex_lines + 1;
  Text.require text
    (Limits.product_within text.limits.coordinates r.vertex_lines rows)
    "there are more coordinates than --max-coordinates allows";
  let p = Text.vector text n in
  r.coordinate_bits <- Read_objective.longest_bits r.coordinate_bits p;
  Accept (Number.of_int text.line, p, Text.next_vector text rows)

let reject_line { text; n; _ } =
  let rec terms earlier =
    if Text.at_end_of_line text then List.rev earlier
    else
      let w = Text.next_integer text in
      terms ((w, Text.next_vector text n) :: earlier)
  in
  let p = Text.vector text n in
  Reject (p, terms [])

(* None stands for the line [end]. *)
let line ({ text; _ } as r) (position : position) =
  let open_boxes = Number.to_int position.open_boxes in
  Layout.before_line r.layout text ~open_boxes;
  match Text.keyword text with
  | keyword when open_boxes > 0 ->
      let others = r.constraint_rows + Number.to_int position.form_count in
      let s = step r ~others ~open_boxes keyword in
      Layout.admit r.layout text ~open_boxes s;
      Some (Step s)
  | "vertex" -> Some (vertex_line r)
  | "reject" -> Some (reject_line r)
  | "objective" -> Some (Read_objective.read text r.n ~coordinate_bits:r.coordinate_bits)
  | "hull" -> refuse_facets text
  | "end" -> Text.require text (Text.at_end_of_input text) "something follows end"; None
  | _ -> Text.reject text "expected a verdict, an objective or end"

let rec lines r position =
  match line r position with
  | Some first -> Text.finish_line r.text; Line (first, lines r)
  | None -> Done

let read text problem =
  let n = List.length problem.bounds in
  let asked = heading text n in
  let added = match asked with ClaimLinear (_, _, _, _, Some _) -> 1 | _ -> 0 in
  let constraint_rows = List.length problem.constraints + added in
  Read_problem.require_rows text ~variables:n ~others:constraint_rows;
  let layout = Layout.create () in
  let r = { text; layout; n; constraint_rows; vertex_lines = 0; coordinate_bits = 0 } in
  (asked, lines r at_root)
