(* Zarith's integers, under the names that Extract.v uses. *)

include Z

(* Zarith holds a small number as an OCaml int, but compares even those in C. *)
let are_small (a : t) (b : t) = Obj.is_int (Obj.repr a) && Obj.is_int (Obj.repr b)
let small : t -> int = Obj.magic
let equal a b = if are_small a b then small a = small b else equal a b
let leq a b = if are_small a b then small a <= small b else leq a b
let lt a b = if are_small a b then small a < small b else lt a b

(* Whether both lie from -2^bits to below 2^bits. A sum or product that fits then needs no call. *)
let[@inline] are_within bits a b =
  are_small a b
  && Stdlib.(((small a + (1 lsl bits)) lor (small b + (1 lsl bits))) lsr (bits + 1) = 0)

let[@inline] add a b =
  if are_within Stdlib.(Sys.int_size - 3) a b then of_int Stdlib.(small a + small b) else add a b

let[@inline] mul a b =
  if are_within Stdlib.((Sys.int_size / 2) - 1) a b then of_int Stdlib.(small a * small b)
  else mul a b

(* Coq defines a / 0 as 0. *)
let floor_div a b = if equal b zero then zero else fdiv a b

(* Coq defines the logarithm of a number that is not positive as 0. *)
let log2 a = if leq a zero then zero else of_int (log2 a)

(* Coq shifts to the right by a negative count. *)
let shift a n = if lt n zero then shift_right a (to_int (neg n)) else shift_left a (to_int n)
let ones m = if lt m zero then zero else of_int (popcount m)

(* The constructors and the pattern matching of Coq's binary numbers. *)
let twice p = add p p
let twice_plus_one p = succ (twice p)

let match_positive if_odd if_even if_one p =
  if equal p one then if_one ()
  else if is_odd p then if_odd (shift_right p 1)
  else if_even (shift_right p 1)

let match_sign if_zero if_positive if_negative z =
  if equal z zero then if_zero () else if gt z zero then if_positive z else if_negative (neg z)
