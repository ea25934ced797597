(* The terms of certs/format-objective.md, with its limits. *)

open Proved

let max_nesting = 1000
let max_square_variables = 128
let most_free_bits = 16_384

(* [unary] has Coq's numbers for the indices of the variables. *)
type reader = {
  text : Text.t;
  unary : nat array;
  rows : int;
  from_left : bool;  (* whether the order in which operands are joined matters *)
  mutable vector_lines : int;
}

type term = { body : objective; size : Number.t; nesting : int }

let longest_bits start numbers =
  List.fold_left (fun bits z -> Int.max bits (Number.numbits z)) start numbers
let leaf body size = { body; size = Number.of_int size; nesting = 1 }

(* The fields of an affine term, or of a linear claim's objective. *)
let affine_fields t n =
  let denominator = Text.integer t in
  let constant = Text.integer t in
  (denominator, constant, Text.(next short_vector) t n)

let answer t n =
  match Text.keyword t with
  | "infeasible" -> None
  | "optimum" -> Some (Text.vector t n)
  | _ -> Text.reject t "expected optimum or infeasible"

(* Coq's unary numbers 0 to n - 1, which share their cells. *)
let unary_numbers n =
  let numbers = Array.make n O in
  for i = 1 to n - 1 do numbers.(i) <- S numbers.(i - 1) done;
  numbers

(* A line of an objective may become a vector with an entry for each variable. *)
let keyword ({ text; unary; _ } as r) =
  let word = Text.keyword text in
  if text.version < 3 || List.mem word [ "affine"; "quadratic"; "monomial"; "square" ] then
    r.vector_lines <- r.vector_lines + 1;
  Text.require_words text (2 * r.vector_lines) (Array.length unary)
    "the objective's lines exceed --max-words";
  word

let expect r word = Text.require r.text (keyword r = word) ("expected a " ^ word ^ " line")

let monomial ({ text = t; unary; _ } as r) =
  let index least =
    Text.between t least (Array.length unary) (Text.integer t) "an index is out of range"
  in
  expect r "monomial";
  let c = Text.integer t in
  let i = index 1 in
  let j = index i in
  ((c, unary.(i - 1)), unary.(j - 1))

let square ({ text = t; unary; _ } as r) ~monomials used =
  expect r "square";
  let w = Text.integer t in
  let a = Text.(next short_vector) t (Array.length unary) in
  List.iteri (fun i entry -> if Number.sign entry <> 0 then Hashtbl.replace used i ()) a;
  let k = Hashtbl.length used in
  Text.require t (k <= max_square_variables) "the squares have too many variables";
  Text.hold t ~rows:r.rows ~more:(monomials + (k * (k + 1) / 2));
  (w, a)

let quadratic ({ text = t; rows; _ } as r) coordinate_bits =
  let m = Text.count t ~least:0 in
  let k = Text.count t ~least:0 in
  let s = Text.integer t in
  let monomials = Text.repeat m (fun i -> Text.hold t ~rows ~more:(i + 1); monomial r) in
  let used = Hashtbl.create 16 in
  let squares = Text.repeat k (fun _ -> square r ~monomials:m used) in
  let bits = longest_bits 1 (List.rev_map (fun ((c, _), _) -> c) monomials) in
  leaf (Quadratic (monomials, s, squares)) ((2 * coordinate_bits) + bits)

let pop t stack =
  try Stack.pop stack with Stack.Empty -> Text.reject t "a term has too few operands"

(* Joins the top [count] terms. A balanced tree keeps a long sum from being a deep one. *)
let rec join r stack combine count =
  if count = 1 then pop r.text stack
  else
    let on_right = if r.from_left then 1 else count / 2 in
    let g = join r stack combine on_right in
    let f = join r stack combine (count - on_right) in
    let size = Number.add f.size g.size and nesting = Int.max f.nesting g.nesting in
    { body = combine f.body g.body; size; nesting }

let term ({ text = t; unary; _ } as r) coordinate_bits stack =
  let above f body size = { body; size; nesting = f.nesting + 1 } in
  let several combine =
    let f = join r stack combine (Text.count t ~least:2) in
    above f f.body (Number.succ f.size)
  in
  match keyword r with
  | "affine" ->
      let d, c0, c = affine_fields t (Array.length unary) in
      leaf (Affine (d, c0, c)) (coordinate_bits + longest_bits 0 (d :: c0 :: c))
  | "quadratic" -> quadratic r coordinate_bits
  | "scale" ->
      let p = Text.integer t in
      let q = Text.integer t in
      let f = pop t stack in
      above f (Scale (p, q, f.body)) (Number.add f.size (Number.of_int (longest_bits 0 [ p; q ])))
  | "abs" ->
      let f = pop t stack in
      above f (Abs f.body) (Number.succ f.size)
  | "power" ->
      let e = Text.integer t in
      let f = pop t stack in
      above f (Power (e, f.body)) (Number.succ (Number.mul e f.size))
  | "sum" -> several (fun f g -> Sum (f, g))
  | "max" -> several (fun f g -> Max (f, g))
  | "min" -> several (fun f g -> Min (f, g))
  | _ -> Text.reject t "expected a term"

(* Reads on from the keyword [objective]. Also returns the number of terms. *)
let read (t : Text.t) n ~rows ~vertices ~coordinate_bits ~from_left =
  let r = { text = t; unary = unary_numbers n; rows; from_left; vector_lines = 0 } in
  let terms = Text.count t ~least:1 in
  let stack = Stack.create () and long_words = ref 0 in
  let max_size = Number.mul (Number.of_int 4) (Number.of_int t.limits.digits) in
  for _ = 1 to terms do
    let f = term r coordinate_bits stack in
    Text.hold t ~rows ~more:0;
    Text.require t (f.nesting <= max_nesting) "the objective is nested too deeply";
    Text.require t (Number.leq f.size max_size) "the objective is larger than --max-digits allows";
    if Number.gt f.size (Number.of_int most_free_bits) then (
      let bits = Number.to_int (Number.min f.size (Number.of_int (max_int / 2))) in
      long_words := !long_words + Limits.words_of_bits bits;
      Text.require_words t (2 * vertices) !long_words "the objective's values exceed --max-words");
    Stack.push f stack
  done;
  Text.require t (Stack.length stack = 1) "the terms do not leave exactly one function";
  ((Stack.pop stack).body, terms)
