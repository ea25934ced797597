(* The question that the user asks with --claim and --profits. *)

open Proved

type t = { claim : string option; profits : Q.t list option }

let claims = [ "vertices"; "facets"; "generators"; "maximum"; "minimum" ]
let max_exponent = Number.of_int 10_000
let ( let* ) = Option.bind

let natural text = if Arguments.is_digits text then Some (Number.of_string_base 10 text) else None

let signed read negate text =
  if String.starts_with ~prefix:"-" text then Option.map negate (read (Arguments.after 1 text))
  else read (if String.starts_with ~prefix:"+" text then Arguments.after 1 text else text)

(* The text before and after the separator, with [default] if there is none. *)
let halves separator ~default text =
  match String.index_opt text separator with
  | Some i -> (String.sub text 0 i, Arguments.after (i + 1) text)
  | None -> (text, default)

let decimal text =
  let mantissa, exponent = halves 'e' ~default:"0" (String.lowercase_ascii text) in
  let whole, decimals = halves '.' ~default:"" mantissa in
  let* digits = natural (whole ^ decimals) in
  let* exponent = signed natural Number.neg exponent in
  if Number.gt (Number.abs exponent) max_exponent then None
  else
    let shift = Number.to_int exponent - String.length decimals in
    let scale = Number.pow (Number.of_int 10) (abs shift) in
    Some (if shift < 0 then Q.make digits scale else Q.of_bigint (Number.mul digits scale))

let unsigned_fraction text =
  match String.split_on_char '/' text with
  | [ p; q ] ->
      let* p = natural p in
      let* q = natural q in
      if Number.sign q = 0 then None else Some (Q.make p q)
  | _ -> decimal text

let profit text =
  match signed unsigned_fraction Q.neg text with
  | Some value -> value
  | None -> Arguments.usage "--profits: '%s' is not an integer, a fraction or a decimal" text

let of_arguments a =
  let known word =
    if List.mem word claims then word
    else
      Arguments.usage "--claim: '%s' is not vertices, facets, generators, maximum or minimum" word
  in
  let claim = Option.map known (Arguments.value a "--claim") in
  let profits list = List.map profit (Arguments.items list) in
  { claim; profits = Option.map profits (Arguments.value a "--profits") }

(* An infeasible claim holds for any aim and objective, so there they are those of the text. *)
let question (proof : Verify.proof) =
  match (proof.claim, proof.heading) with
  | Optimum (aim, f, _, _), _ -> (Words.aim aim, Some f)
  | Infeasible, (ClaimConvex aim | ClaimLinear (aim, _, _, _, _)) ->
      (Words.aim aim, proof.objective)
  | Infeasible, ClaimGenerators | Generators _, _ -> ("generators", None)
  | Infeasible, ClaimFacets | Facets _, _ -> ("facets", None)
  | Infeasible, ClaimVertices | Vertices _, _ -> ("vertices", None)

let has_profits profits = function
  | Some (Affine (d, c0, c)) ->
      Number.sign c0 = 0 && List.equal Q.equal profits (List.map (fun ci -> Q.make ci d) c)
  | _ -> false

(* Why the proof does not answer the question, if it does not. *)
let mismatch goal proof =
  let kind, objective = question proof in
  match (goal.claim, goal.profits) with
  | Some claim, _ when claim <> kind ->
      Some (Printf.sprintf "the certificate's claim is %s, not %s" kind claim)
  | _, Some profits when not (has_profits profits objective) ->
      Some "the certificate does not have the objective of --profits"
  | _ -> None
