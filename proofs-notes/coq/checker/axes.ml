(* Turns the [axis] lines of a sweep into levels. The checker takes nothing here on trust. *)

open Proved

type t = { direction : Number.t list; mix : Number.t list; cancelled : int }

let most = 16
let is_short z = Number.numbits z <= 28

(* Of an odd number, modulo the machine's word. *)
let inverse_of odd =
  let rec refine steps x = if steps = 0 then x else refine (steps - 1) (x * (2 - (odd * x))) in
  refine 5 odd

(* Gauss and Jordan's elimination, on the left half of [rows] and modulo the machine's word. *)
let eliminate text rows =
  let size = Array.length rows in
  for k = 0 to size - 1 do
    let rec pivot i =
      Text.require text (i < size) "the determinant of the axes is even";
      if rows.(i).(k) land 1 = 1 then i else pivot (i + 1)
    in
    let chosen = pivot k in
    let unit_row = Array.map (( * ) (inverse_of rows.(chosen).(k))) rows.(chosen) in
    rows.(chosen) <- rows.(k);
    let clear row = Array.map2 (fun a b -> a - (row.(k) * b)) row unit_row in
    Array.iteri (fun i row -> rows.(i) <- (if i = k then unit_row else clear row)) rows
  done

let duals text n axes =
  let size = List.length axes in
  let directions = Array.of_list (List.map (fun a -> Array.of_list a.direction) axes) in
  let is_moved i = Array.exists (fun d -> Number.sign d.(i) <> 0) directions in
  let moved = Array.of_list (List.filter is_moved (List.init n Fun.id)) in
  Text.require text (Array.length moved = size)
    "the axes move too many or too few variables";
  let entry i j =
    if j < size then Number.to_int directions.(j).(moved.(i)) else Bool.to_int (j = size + i)
  in
  let rows = Array.init size (fun i -> Array.init (2 * size) (entry i)) in
  eliminate text rows;
  let dual row =
    let whole = Array.make n Number.zero in
    Array.iteri (fun i variable -> whole.(variable) <- Number.of_int row.(size + i)) moved;
    Text.require text (Array.for_all is_short whole) "the axes have no short inverse";
    whole
  in
  Array.map dual rows

let levels text n axes rows =
  let duals = duals text n axes in
  let first_row = match rows with row :: _ -> slope row | [] -> [] in
  let own_weight = Number.of_int 256 in
  let level k { direction; mix; cancelled } =
    let divisor, level_multipliers =
      if cancelled = 0 then (Number.one, [])
      else
        let i = cancelled - 1 in
        let a = Option.value (List.nth_opt first_row i) ~default:Number.zero in
        let terms = List.mapi (fun j m -> Number.mul m duals.(j).(i)) (mix @ [ own_weight ]) in
        let entry = List.fold_left Number.add Number.zero terms in
        (Number.abs a, [ (if Number.sign a < 0 then Number.neg entry else entry) ])
    in
    { basis = direction; dual = Array.to_list duals.(k); own_weight; outer_weights = mix; divisor;
      level_multipliers }
  in
  List.mapi level axes
