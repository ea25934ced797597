(* The two conditions on subtrees that soundness does not need: the length of a unit or a bound, and
   the steps allowed below [best]. A subtree ends when fewer boxes are open than at its start. *)

open Proved

type unit_span = { opened_at : int; last_line : int; longest_before : int }
type t = { mutable current_unit : unit_span option; mutable best_opened_at : int option }

let create () = { current_unit = None; best_opened_at = None }

let before_line layout (text : Text.t) ~open_boxes =
  (match layout.current_unit with
  | Some span when open_boxes < span.opened_at ->
      Text.require text (text.line = span.last_line) "the subtree is shorter than stated";
      text.longest <- span.longest_before;
      layout.current_unit <- None
  | Some span ->
      Text.require text (text.line < span.last_line) "the subtree is longer than stated"
  | None -> ());
  match layout.best_opened_at with
  | Some opened_at when open_boxes < opened_at -> layout.best_opened_at <- None
  | _ -> ()

let start_unit layout (text : Text.t) ~open_boxes ~lines =
  Text.require text (Option.is_none layout.current_unit) "a unit is inside a unit or a bound";
  layout.current_unit <-
    Some { opened_at = open_boxes; last_line = text.line + lines; longest_before = text.longest }

let shows_emptiness = function
  | Split _ | Tighten _ | Empty _ | Form _ | Unit | Sweep (_, _, [], []) -> true
  | Cut _ | Mirror _ | Prefer _ | Dominated _ | Sweep _ | Corners _ | Best _ | Under _
  | Localize _ | Fillings _ | Chords _ | Table _ ->
      false

let admit layout text ~open_boxes step =
  match (layout.best_opened_at, step) with
  | Some _, _ -> Text.require text (shows_emptiness step) "this step is not allowed below best"
  | None, Best _ -> layout.best_opened_at <- Some open_boxes
  | None, _ -> ()
