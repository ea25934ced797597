(* The problem, the proved claim and the result, as certs/format.md spells them. *)

open Proved

let number = Number.to_string
let variable i = "x" ^ string_of_int (i + 1)
let joined separator point = String.concat separator (List.map number point)
let fraction value = Q.to_string (Q.make value.qnum value.qden)

(* Adds up terms that carry their own signs. *)
let sum_of = function
  | [] -> "0"
  | first :: rest ->
      let signed term =
        if term.[0] = '-' then " - " ^ String.sub term 1 (String.length term - 1) else " + " ^ term
      in
      String.concat "" (first :: List.rev (List.rev_map signed rest))

let product ~times factor name =
  if Number.equal factor Number.one then name
  else if Number.equal factor Number.minus_one then "-" ^ name
  else number factor ^ times ^ name

let affine_terms ~times constant coefficients =
  List.map (fun (i, c) -> product ~times c (variable (Number.to_int i))) (compress coefficients)
  @ if Number.sign constant = 0 then [] else [ number constant ]

let linear_text constant coefficients = sum_of (affine_terms ~times:" " constant coefficients)

(* The problem *)

let parts = function
  | AtMost (a, b) -> (a, "<=", b)
  | Equal (a, b) -> (a, "=", b)
  | AtLeast (a, b) -> (a, ">=", b)

let constraint_text c =
  let a, relation, b = parts c in
  Printf.sprintf "  %s %s %s\n" (linear_text Number.zero a) relation (number b)

let bound_text i = function
  | Some l, Some u -> number l ^ " <= " ^ variable i ^ " <= " ^ number u
  | Some l, None -> variable i ^ " >= " ^ number l
  | None, Some u -> variable i ^ " <= " ^ number u
  | None, None -> variable i ^ " free"

let congruence_text ((a, b), m) =
  Printf.sprintf "  %s = %s (mod %s)\n" (linear_text Number.zero a) (number b) (number m)

let each_line spell items =
  String.concat "" (List.rev (List.rev_map (fun x -> spell x ^ "\n") items))

let region_text q =
  let generator kind x = "    " ^ kind ^ " (" ^ joined ", " x ^ ")" in
  let point (d, x) =
    generator "point" x ^ if Number.equal d Number.one then "" else " / " ^ number d
  in
  "  x in the polyhedron with the generators\n" ^ each_line point q.points_of
  ^ each_line (generator "ray") q.rays_of
  ^ each_line (generator "line") q.lines_of

let problem p =
  Printf.sprintf "Problem: the integer points x of dimension %d with\n%s%s%s  %s\n"
    (List.length p.bounds)
    (String.concat "" (List.map constraint_text p.constraints))
    (String.concat "" (List.map congruence_text p.congruences))
    (Option.fold ~none:"" ~some:region_text p.region)
    (String.concat ", " (List.mapi bound_text p.bounds))

(* Convex objectives *)

(* How tightly a text holds together. A leading minus counts as a sum. *)
type binding = Summed | Multiplied | Atomic

let at_least needed (text, binding) = if binding < needed then "(" ^ text ^ ")" else text

let summed terms =
  let text = sum_of terms in
  if String.contains text ' ' || text.[0] = '-' then (text, Summed)
  else (text, if String.contains text '*' || String.contains text '^' then Multiplied else Atomic)

let scaled p q operand =
  if Number.equal p Number.one && Number.equal q Number.one then operand
  else
    let text = product ~times:"*" p (at_least Multiplied operand) in
    let binding = if Number.sign p < 0 then Summed else Multiplied in
    ((if Number.equal q Number.one then text else text ^ "/" ^ number q), binding)

let rec int_of_unary total = function O -> total | S rest -> int_of_unary (total + 1) rest

let monomial_text ((c, i), j) =
  let i = int_of_unary 0 i and j = int_of_unary 0 j in
  product ~times:"*" c (variable i ^ if i = j then "^2" else "*" ^ variable j)

let rec formula f =
  let call name = (name ^ "(" ^ String.concat ", " (operands f f []) ^ ")", Atomic) in
  match f with
  | Affine (d, c0, c) -> scaled Number.one d (summed (affine_terms ~times:"*" c0 c))
  | Quadratic (monomials, _, _) -> summed (List.rev (List.rev_map monomial_text monomials))
  | Scale (p, q, g) -> scaled p q (formula g)
  | Abs g -> ("abs(" ^ fst (formula g) ^ ")", Atomic)
  | Power (e, g) -> (at_least Atomic (formula g) ^ "^" ^ number e, Multiplied)
  | Sum _ -> (sum_of (operands f f []), Summed)
  | Max _ -> call "max"
  | Min _ -> call "min"

(* The operands of nested uses of the operation of [outer], in front of [later]. *)
and operands outer f later =
  match (outer, f) with
  | Sum _, Sum (g, h) | Max _, Max (g, h) | Min _, Min (g, h) ->
      operands outer g (operands outer h later)
  | _ -> fst (formula f) :: later

(* The claim *)

let aim = function Maximum -> "maximum" | Minimum -> "minimum"

let objective_text asked f =
  match (asked, f) with
  | ClaimLinear _, Affine (d, c0, c) when Number.equal d Number.one -> linear_text c0 c
  | ClaimLinear _, Affine (d, c0, c) -> "(" ^ linear_text c0 c ^ ") / " ^ number d
  | _ -> fst (formula f)

let counted items one many =
  Printf.sprintf "%d %s" (List.length items) (if List.length items = 1 then one else many)

let shadow_text forms pareto =
  let list = String.concat ", " (List.map (linear_text Number.zero) forms) in
  let directions verb = ", with every direction in which no form " ^ verb ^ "," in
  "the image of their convex hull under (" ^ list ^ ")"
  ^ match pareto with
    | None -> ""
    | Some Maximum -> directions "rises"
    | Some Minimum -> directions "falls"

(* [hull] names a set in [dimension] variables. *)
let rec claim_about hull dimension asked = function
  | Shadow (forms, pareto, _, about) ->
      claim_about (shadow_text forms pareto) (List.length forms) asked about
  | Vertices points ->
      Printf.sprintf "Claim: %s has exactly %s.\n" hull (counted points "vertex" "vertices")
  | Generators (vertices, rays, lines) ->
      Printf.sprintf "Claim: %s has exactly %s, %s and %s.\n" hull
        (counted vertices "vertex" "vertices") (counted rays "ray" "rays")
        (counted lines "line" "lines")
  | Facets rows ->
      let equations = List.length (List.filter (function Equal _ -> true | _ -> false) rows) in
      let facets = List.length rows - equations in
      Printf.sprintf "Claim: %s has dimension %d and exactly %d facet%s.\n" hull
        (dimension - equations) facets (if facets = 1 then "" else "s")
  | Optimum (goal, f, p, value) ->
      Printf.sprintf "Claim: the %s of %s is %s, at (%s).\n" (aim goal)
        (objective_text asked f) (fraction value) (joined ", " p)
  | Infeasible -> "Claim: there is no such point.\n"

let claim problem = claim_about "their convex hull" (List.length problem.bounds)

let row_text c =
  let a, relation, b = parts c in
  String.concat " " [ joined " " a; relation; number b ]

let rec result asked = function
  | Shadow (_, _, _, about) -> result asked about
  | Vertices points -> each_line (joined " ") points
  | Generators (vertices, rays, lines) ->
      let all kind = each_line (fun x -> kind ^ " " ^ joined " " x) in
      all "vertex" vertices ^ all "ray" rays ^ all "line" lines
  | Facets rows -> each_line row_text rows
  | Optimum (_, _, p, value) ->
      Printf.sprintf "value %s\npoint %s\n" (fraction value) (joined " " p)
  | Infeasible -> (match asked with ClaimFacets | ClaimShadow _ -> "" | _ -> "infeasible\n")
