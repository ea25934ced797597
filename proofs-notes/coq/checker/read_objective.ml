(* The terms of certs/format-objective.md, with its limits. *)

open Proved

let max_nesting = 1000
let max_square_variables = 128

type term = { body : objective; size : Number.t; nesting : int }

let longest_bits start numbers =
  List.fold_left (fun bits z -> Int.max bits (Number.numbits z)) start numbers
let leaf body size = { body; size = Number.of_int size; nesting = 1 }

(* The fields of an affine term, or of a linear claim's objective. *)
let affine_fields t n =
  let denominator = Text.integer t in
  let constant = Text.integer t in
  (denominator, constant, Text.next_vector t n)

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

let monomial t unary =
  let index least =
    Text.between t least (Array.length unary) (Text.integer t) "an index is out of range"
  in
  Text.expect t "monomial";
  let c = Text.integer t in
  let i = index 1 in
  let j = index i in
  ((c, unary.(i - 1)), unary.(j - 1))

let square t n used =
  Text.expect t "square";
  let w = Text.integer t in
  let a = Text.next_vector t n in
  List.iteri (fun i entry -> if Number.sign entry <> 0 then Hashtbl.replace used i ()) a;
  Text.require t (Hashtbl.length used <= max_square_variables)
    "the squares have too many variables";
  (w, a)

let quadratic t unary coordinate_bits =
  let m = Text.count t ~least:0 in
  let k = Text.count t ~least:0 in
  let s = Text.integer t in
  let monomials = Text.repeat m (fun _ -> monomial t unary) in
  let used = Hashtbl.create 16 in
  let squares = Text.repeat k (fun _ -> square t (Array.length unary) used) in
  let bits = longest_bits 1 (List.rev_map (fun ((c, _), _) -> c) monomials) in
  leaf (Quadratic (monomials, s, squares)) ((2 * coordinate_bits) + bits)

let pop t stack =
  try Stack.pop stack with Stack.Empty -> Text.reject t "a term has too few operands"

(* Joins the top [count] terms as a balanced tree, so that a long sum is not a deep one. *)
let rec join t stack combine count =
  if count = 1 then pop t stack
  else
    let g = join t stack combine (count / 2) in
    let f = join t stack combine (count - (count / 2)) in
    let size = Number.add f.size g.size and nesting = Int.max f.nesting g.nesting in
    { body = combine f.body g.body; size; nesting }

let term t unary coordinate_bits stack =
  let above f body size = { body; size; nesting = f.nesting + 1 } in
  let several combine =
    let f = join t stack combine (Text.count t ~least:2) in
    above f f.body (Number.succ f.size)
  in
  match Text.keyword t with
  | "affine" ->
      let d, c0, c = affine_fields t (Array.length unary) in
      leaf (Affine (d, c0, c)) (coordinate_bits + longest_bits 0 (d :: c0 :: c))
  | "quadratic" -> quadratic t unary coordinate_bits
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

(* Reads on from the keyword [objective]. *)
let read (t : Text.t) n ~coordinate_bits =
  let unary = unary_numbers n and stack = Stack.create () in
  let max_size = Number.mul (Number.of_int 4) (Number.of_int t.limits.digits) in
  for _ = 1 to Text.count t ~least:1 do
    let f = term t unary coordinate_bits stack in
    Text.require t (f.nesting <= max_nesting) "the objective is nested too deeply";
    Text.require t (Number.leq f.size max_size) "the objective is larger than --max-digits allows";
    Stack.push f stack
  done;
  Text.require t (Stack.length stack = 1) "the terms do not leave exactly one function";
  Objective ((Stack.pop stack).body, answer t n)
