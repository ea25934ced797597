(* Proposes the splits of the k-d tree. Vertices spread over orders of magnitude, so it takes the
   row whose logarithm varies most and splits at the mean. Only speed depends on this. *)

let leaf_size = 8
let sample_size = 64

let magnitude y =
  if Number.fits_int y then Float.log2 (1. +. Number.to_float y) else float (Number.numbits y)

let sample points =
  let stride = 1 + (List.length points / sample_size) in
  List.filteri (fun i _ -> i mod stride = 0) points |> List.map Array.of_list |> Array.of_list

(* The variance of a row's magnitudes, and the greatest of its values that is not above
   their mean. *)
let survey sampled row =
  let values = Array.map (fun ys -> ys.(row)) sampled in
  let least = Array.fold_left Number.min values.(0) values in
  let sizes = Array.map (fun y -> magnitude (Number.sub y least)) values in
  let mean = Array.fold_left ( +. ) 0. sizes /. float (Array.length sizes) in
  let threshold = ref least in
  let include_small i size = if size <= mean then threshold := Number.max !threshold values.(i) in
  Array.iteri include_small sizes;
  (Array.fold_left (fun sum size -> sum +. ((size -. mean) *. (size -. mean))) 0. sizes, !threshold)

let propose points =
  if List.compare_length_with points leaf_size <= 0 then None
  else
    let sampled = sample points in
    let best = ref None and widest = ref 0. in
    for row = 0 to Array.length sampled.(0) - 1 do
      let variance, threshold = survey sampled row in
      if variance > !widest then (
        widest := variance;
        best := Some (fun ys -> Number.leq (List.nth ys row) threshold))
    done;
    !best
