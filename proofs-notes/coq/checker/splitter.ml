(* Proposes the splits of the k-d tree. Vertices spread over orders of magnitude, so it takes the
   row whose logarithm varies most and splits at the mean. Only speed depends on this. *)

open Proved

let leaf_size = 4
let sample_size = 64

(* A fork holds a range for each row, so its smaller part must have a point for so many rows. *)
let rows_per_point = 32

let magnitude y =
  if Number.fits_int y then Float.log2 (1. +. Number.to_float y) else float (Number.numbits y)

let sample ~rows points =
  let stride = 1 + (List.length points / sample_size) in
  let dense a =
    let ys = Array.make rows Number.zero in
    List.iter (fun (r, y) -> ys.(Number.to_int r) <- y) a.row_values;
    ys
  in
  List.filteri (fun i _ -> i mod stride = 0) points |> List.map dense |> Array.of_list

(* A row with two values mostly has them at its ends, and then a face meets only one part. *)
let bonus_of_two_values = 100.

(* The variance of a row's magnitudes, with that bonus, and the greatest of its values that is not
   above their mean. *)
let survey sampled row =
  let values = Array.map (fun ys -> ys.(row)) sampled in
  let least = Array.fold_left Number.min values.(0) values in
  let sizes = Array.map (fun y -> magnitude (Number.sub y least)) values in
  let mean = Array.fold_left ( +. ) 0. sizes /. float (Array.length sizes) in
  let threshold = ref least in
  let include_small i size = if size <= mean then threshold := Number.max !threshold values.(i) in
  Array.iteri include_small sizes;
  let square size = (size -. mean) *. (size -. mean) in
  let variance = Array.fold_left (fun sum size -> sum +. square size) 0. sizes in
  let bonus = if Array.for_all (fun size -> size <= 1.) sizes then bonus_of_two_values else 1. in
  (bonus *. variance, !threshold)

let rec value_at row = function
  | (r, _) :: rest when Number.to_int r < row -> value_at row rest
  | (r, y) :: _ when Number.to_int r = row -> y
  | _ -> Number.zero

let widest_split ~rows points =
  let sampled = sample ~rows points in
  let best = ref None and widest = ref 0. in
  for row = 0 to rows - 1 do
    let variance, threshold = survey sampled row in
    if variance > !widest then (
      widest := variance;
      best := Some (fun a -> Number.leq (value_at row a.row_values) threshold))
  done;
  !best

let propose ~rows points =
  let total = List.length points in
  let pays test =
    let small = List.fold_left (fun count a -> if test a then count + 1 else count) 0 points in
    Int.min small (total - small) * rows_per_point >= rows
  in
  match if total <= leaf_size then None else widest_split ~rows points with
  | Some test when rows <= rows_per_point || pays test -> Some test
  | _ -> None

(* For the vertices of a shadow: splits their widest coordinate in the middle. *)
let halve points =
  if List.compare_length_with points leaf_size <= 0 then None
  else
    let widen = List.map2 (fun (l, u) y -> (Number.min l y, Number.max u y)) in
    let box = List.fold_left widen (List.map (fun y -> (y, y)) (List.hd points)) points in
    let width (_, (l, u)) = Number.sub u l in
    let wider a b = if Number.gt (width b) (width a) then b else a in
    let sides = List.mapi (fun i side -> (i, side)) box in
    let i, (l, u) = List.fold_left wider (List.hd sides) sides in
    let middle = Number.shift_right (Number.add l u) 1 in
    Some (fun y -> Number.leq (List.nth y i) middle)
