(* The lines after the claim, handed to the checker as it asks for them. *)

open Proved

type t = {
  text : Text.t;
  layout : Layout.t;
  mutable lengths : Lengths.t;
  n : int;  (* the variables of the cover *)
  stated : int;  (* those of the problem *)
  stated_rows : int;
  directions : int;
  names_candidates : bool;
  bound_rows : int;  (* the problem rows after the variables, in a bound *)
  mutable constraint_rows : int;  (* those of the current cover *)
  gain : Gain_limits.t option;
  mutable vertex_lines : int;
  mutable coordinate_bits : int;
  mutable objective : objective option;
}

let level { text; n; _ } ~others outer_levels =
  let basis = Text.vector text n in
  let dual = Text.(next short_vector) text n in
  let own_weight = Text.next_integer text in
  let outer_weights = Text.(next vector) text outer_levels in
  let divisor = Text.next_integer text in
  let level_multipliers = Text.(next short_vector) text others in
  { basis; dual; own_weight; outer_weights; divisor; level_multipliers }

let axis { text; n; _ } outer_levels =
  Text.require text (text.version >= 2 && outer_levels < Axes.most) "an axis is not allowed here";
  let direction = Text.vector text n in
  let mix = Text.(next vector) text outer_levels in
  Text.require text (List.for_all Axes.is_short (mix @ direction))
    "an entry of an axis is too long";
  let cancelled = Text.(between text 0 n (next_integer text)) "there is no such variable" in
  { Axes.direction; mix; cancelled }

let levels ({ text; n; _ } as r) ~others count =
  let line i =
    let keyword = Text.keyword text in
    Lengths.sweep_line r.lengths ~variables:n ~others (i + 1);
    match keyword with
    | "level" -> Either.Left (level r ~others i)
    | "axis" -> Either.Right (axis r i)
    | _ -> Text.reject text "expected a level or an axis"
  in
  match List.partition_map Fun.id (Text.repeat count line) with
  | levels, [] -> Fun.const levels
  | [], axes -> Axes.levels text n axes
  | _ -> Text.reject text "a sweep mixes levels and axes"

let sweep ({ text; n; _ } as r) ~others =
  let start keyword earlier =
    Text.expect text keyword;
    Lengths.sweep_line r.lengths ~variables:n ~others (earlier + 1)
  in
  let k = Text.count text ~least:0 in
  let m = Text.count text ~least:0 in
  let p = Text.count text ~least:0 in
  Text.require text (k <= text.limits.rows) "there are more levels than --max-rows allows";
  Read_problem.require_cells text (k + m + p) (Int.max k n);
  let levels = levels r ~others k in
  let skips = Text.repeat m (fun i -> start "skip" (k + i); Text.vector text n) in
  let points = Text.repeat p (fun _ -> Text.expect text "point"; Text.sparse_vector text n) in
  let most_words = text.limits.words / text.held in
  Sweep ((fun z -> Limits.words_of z <= most_words), levels, skips, points)

(* The checker offers both ends of each row, and then the horizon. *)
let corners { text; n; names_candidates; _ } ~others =
  Text.require text (text.version >= 2 && names_candidates) "corners is not allowed here";
  let p = Text.count text ~least:0 in
  Read_problem.require_cells text p n;
  let rec rows least earlier =
    if Text.at_end_of_field text then List.rev earlier
    else
      let r = Text.count text ~least in
      Text.require text (r <= n + others) "there is no such row";
      rows (r + 1) (r :: earlier)
  in
  let ends back = Text.bar text; List.map (fun r -> (2 * r) - back) (rows 1 []) in
  let lows = ends 2 in
  let chosen = lows @ ends 1 in
  Read_problem.require_cells text (List.length chosen) n;
  let points = Text.repeat p (fun _ -> Text.expect text "point"; Text.vector text n) in
  Text.expect text "replay";
  Read_cone.require_lines text (n + 1);
  let hints = Read_cone.hints text ~fixed:0 in
  let arrange sides =
    let sides = Array.of_list sides in
    hints.arrange (List.map (Array.get sides) (chosen @ [ Array.length sides - 1 ]))
  in
  Corners ({ hints with arrange }, points)

(* The last field of a line: a rising list of rows after the variables. *)
let listed_rows { text; n; _ } ~others =
  Text.bar text;
  let listed = Array.make others false in
  let rec rows least =
    if not (Text.at_end_of_line text) then (
      let r = Text.(between text least (n + others) (integer text)) "a row is out of order" in
      listed.(r - n - 1) <- true;
      rows (r + 1))
  in
  rows (n + 1);
  Array.to_list listed

let local ({ text; n; _ } as r) ~others =
  Text.require text (text.version >= 2) "local needs version 2";
  let lows = Text.vector text n in
  let highs = Text.(next vector) text n in
  Localize (List.combine lows highs, listed_rows r ~others)

let slacks_and_price text ~others =
  let first = Text.short_vector text others in
  let second = Text.(next short_vector) text others in
  let of_first = Text.next_integer text in
  (first, second, (of_first, Text.integer text))

let fillings { text; n; _ } ~others =
  Text.require text (text.version >= 2) "fillings needs version 2";
  let first_multipliers, second_multipliers, price_of = slacks_and_price text ~others in
  let ranks_of = Text.(next short_vector) text n in
  Fillings
    { first_multipliers; second_multipliers; price_of; ranks_of; room_for = Lengths.fillings text }

let gain r =
  match r.gain with Some g -> g | None -> Text.reject r.text "this line needs a convex optimum"

let chords ({ text; n; _ } as r) ~others =
  let scale = Text.integer text in
  let listed = listed_rows r ~others in
  Gain_limits.require_room (gain r) ~options:0;
  Chords (scale, listed, Gain_limits.chords (gain r) ~variables:n ~others:(others + 1))

let table ({ text; _ } as r) ~others =
  let table_first, table_second, table_price = slacks_and_price text ~others in
  Gain_limits.require_room (gain r) ~options:0;
  Table { table_first; table_second; table_price; room_for_options = Gain_limits.table (gain r) }

(* [others] counts the current rows after the variables. *)
let step ({ text; n; _ } as r) position ~others ~open_boxes = function
  | "split" ->
      Text.require text (open_boxes <= text.limits.depth)
        "the tree is deeper than --max-depth allows";
      let forms = Number.to_int position.form_count in
      Read_problem.require_cells text open_boxes (n + r.constraint_rows + forms);
      Lengths.postpone r.lengths ~depth:open_boxes position;
      let row = Text.integer text in
      Split (row, Text.integer text)
  | "tighten" -> Tighten (Text.short_vector text others)
  | "empty" -> Empty (Text.short_vector text others)
  | "form" ->
      Read_problem.require_rows text ~variables:n ~others:(others + 1);
      Form (Text.short_vector text n)
  | "cut" -> Cut (Text.vector text n)
  | "mirror" -> Mirror (Text.vector text n)
  | "prefer" -> Prefer (Text.vector text n)
  | "dominated" -> Dominated (Text.vector text n)
  | "sweep" -> sweep r ~others
  | "fillings" -> fillings r ~others
  | "local" -> local r ~others
  | "corners" -> corners r ~others
  | "chords" -> chords r ~others
  | "table" -> table r ~others
  | "best" ->
      let row = Text.integer text in
      Best (row, Text.(next vector) text n)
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
  let p = Text.sparse_vector text n in
  Lengths.vertex r.lengths ~constraints:r.constraint_rows;
  r.coordinate_bits <- Read_objective.longest_bits r.coordinate_bits (List.rev_map snd p);
  Accept (Number.of_int text.line, p, Text.(next sparse_vector) text rows)

let reject_line { text; n; _ } =
  let rec terms earlier =
    if Text.at_end_of_line text then List.rev earlier
    else
      let w = Text.next_integer text in
      terms ((w, Text.(next sparse_vector) text n) :: earlier)
  in
  let p = Text.sparse_vector text n in
  Reject (p, terms [])

(* The length of a verdict's numbers does not count after its line. *)
let verdict read r =
  let longest = r.text.longest in
  let line = read r in
  r.text.longest <- longest;
  line

let objective_lines ({ text; stated = n; stated_rows = rows; coordinate_bits; _ } as r) =
  let vertices = r.vertex_lines in
  let f, terms = Read_objective.read text n ~rows ~vertices ~coordinate_bits ~from_left:false in
  let optimum = Read_objective.answer text n in
  if vertices > 0 && r.directions > 0 then (
    let is_affine = match f with Affine _ -> true | _ -> false in
    Text.require text (is_affine || text.version >= 3)
      "on an unbounded hull, only version 3 allows an objective that is not affine";
    ignore (Gain_limits.create text f ~terms));
  r.objective <- Some f;
  Objective (f, optimum)

let bound_line ({ text; _ } as r) =
  Layout.start_unit r.layout text ~open_boxes:1 ~lines:(Text.count text ~least:1);
  Read_problem.require_rows text ~variables:r.n ~others:r.bound_rows;
  r.constraint_rows <- r.bound_rows;
  r.lengths <- Lengths.create text;
  Bound

(* None stands for the line [end]. *)
let line ({ text; _ } as r) (position : position) =
  let open_boxes = Number.to_int position.open_boxes in
  let others =
    match position.current with [] -> r.constraint_rows | box -> List.length box - r.n
  in
  Layout.before_line r.layout text ~open_boxes;
  Lengths.after_opening_step r.lengths position;
  Text.hold text ~rows:(r.n + others) ~more:0;
  match Text.keyword text with
  | keyword when open_boxes > 0 ->
      let s = step r position ~others ~open_boxes keyword in
      Layout.admit r.layout text ~open_boxes s;
      Some (Step s)
  | "vertex" -> Some (verdict vertex_line r)
  | "reject" -> Some (verdict reject_line r)
  | "bound" -> Some (bound_line r)
  | "cases" ->
      let most = (gain r).max_nodes in
      let j = Text.(between text 1 most (integer text)) "there is no such max node" in
      Some (Cases (Number.of_int j))
  | "objective" -> Some (objective_lines r)
  | "cone" ->
      let generators = if r.vertex_lines = 0 then 0 else r.vertex_lines + r.directions in
      Some (Cone (Read_cone.section text r.stated ~generators))
  | "hull" ->
      Text.reject text "a triangulation is not covered by the theorem; use knaphull-check for it"
  | "end" -> Text.require text (Text.at_end_of_input text) "something follows end"; None
  | _ -> Text.reject text "expected a verdict, a bound, an objective or end"

let rec lines r position =
  match line r position with
  | Some first -> Text.finish_line r.text; Line (first, lines r)
  | None -> Done

let read text problem (preface : Read_preface.t) =
  let stated = List.length problem.bounds and n = preface.variables in
  let stated_rows = stated + List.length problem.constraints in
  let asked, gain = Read_claim.heading text problem preface in
  let added = match asked with ClaimLinear (_, _, _, _, Some _) -> 1 | _ -> 0 in
  let constraint_rows = preface.others + added in
  let bound_rows = preface.others + Bool.to_int (Option.is_none gain) in
  Read_problem.require_rows text ~variables:n ~others:constraint_rows;
  let layout = Layout.create () and lengths = Lengths.create text in
  let objective =
    match asked with
    | ClaimLinear (_, d, c0, c, _) -> Some (Affine (d, c0, c))
    | ClaimBounded (_, f, _) -> Some f
    | _ -> None
  in
  let has_cover =
    match asked with
    | ClaimFacets -> own_hull problem = None
    | ClaimBounded _ -> false
    | ClaimShadow (_, section) -> section.by_listing
    | _ -> true
  in
  let r =
    { text; layout; lengths; n; stated; stated_rows; directions = preface.directions;
      names_candidates = has_cover && Option.is_none objective; bound_rows; constraint_rows; gain;
      vertex_lines = 0; coordinate_bits = 0; objective }
  in
  (asked, lines r (if has_cover then at_root [] else after_cover), r)
