(* The question that the user asks with --claim, --profits, --onto and --pareto. *)

open Proved

type t = {
  claim : string option;
  profits : Q.t list option;
  forms : sparse list option;
  pareto : goal option;
}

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

type token = Digits of Number.t | Symbol of char

let rec tokens = function
  | [] -> []
  | ' ' :: rest -> tokens rest
  | '0' .. '9' :: _ as text ->
      let rec take value = function
        | ('0' .. '9' as d) :: rest ->
            let digit = Char.code d - Char.code '0' in
            take Number.(add (mul value (of_int 10)) (of_int digit)) rest
        | rest -> Digits value :: tokens rest
      in
      take Number.zero text
  | symbol :: rest -> Symbol symbol :: tokens rest

(* The coefficients that are not zero, each after its index from 0. *)
let form text =
  let refuse () = Arguments.usage "--onto: '%s' is not 0 or a sum such as x1 - 3*x4" text in
  let rec sum found = function
    | [] -> found
    | Symbol '+' :: rest -> term found Number.one rest
    | Symbol '-' :: rest -> term found Number.minus_one rest
    | rest -> if found = [] then term found Number.one rest else refuse ()
  and term found sign = function
    | Digits k :: Symbol '*' :: rest | Digits k :: rest -> variable found (Number.mul sign k) rest
    | rest -> variable found sign rest
  and variable found k = function
    | Symbol 'x' :: Digits i :: rest when Number.sign i > 0 && Number.fits_int i ->
        let i = Number.pred i in
        let earlier = Option.value (List.assoc_opt i found) ~default:Number.zero in
        sum ((i, Number.add earlier k) :: List.remove_assoc i found) rest
    | _ -> refuse ()
  in
  match text with
  | "" -> refuse ()
  | "0" -> []
  | _ ->
      sum [] (tokens (List.of_seq (String.to_seq text)))
      |> List.filter (fun (_, k) -> Number.sign k <> 0)
      |> List.sort (fun (i, _) (j, _) -> Number.compare i j)

let pareto = function
  | "max" -> Maximum
  | "min" -> Minimum
  | word -> Arguments.usage "--pareto: '%s' is not max or min" word

let of_arguments a =
  let known word =
    if List.mem word claims then word
    else
      Arguments.usage "--claim: '%s' is not vertices, facets, generators, maximum or minimum" word
  in
  let claim = Option.map known (Arguments.value a "--claim") in
  let each read flag =
    Option.map (fun list -> List.map read (Arguments.items list)) (Arguments.value a flag)
  in
  { claim; profits = each profit "--profits"; forms = each form "--onto";
    pareto = Option.map pareto (Arguments.value a "--pareto") }

(* An infeasible claim holds for any aim and objective, so there they are those of the text. *)
let rec question (proof : Verify.proof) =
  match (proof.claim, proof.heading) with
  | Shadow (_, _, _, about), _ -> question { proof with claim = about }
  | Optimum (aim, f, _, _), _ -> (Words.aim aim, Some f)
  | Infeasible, (ClaimConvex aim | ClaimLinear (aim, _, _, _, _) | ClaimBounded (aim, _, _)) ->
      (Words.aim aim, proof.objective)
  | Infeasible, ClaimGenerators | Generators _, _ -> ("generators", None)
  | Infeasible, (ClaimFacets | ClaimShadow _) | Facets _, _ -> ("facets", None)
  | Infeasible, ClaimVertices | Vertices _, _ -> ("vertices", None)

let has_profits (problem : problem) profits = function
  | Some (Affine (d, c0, c)) ->
      let c = resize (length problem.bounds) c in
      Number.sign c0 = 0 && List.equal Q.equal profits (List.map (fun ci -> Q.make ci d) c)
  | _ -> false

let shadow_mismatch goal = function
  | Shadow _ when goal.claim = None && goal.forms = None && goal.pareto = None -> None
  | Shadow _ when goal.forms = None ->
      Some "the certificate's claim is a shadow, and --onto is not given"
  | Shadow (forms, _, _, _) when goal.forms <> Some (List.map compress forms) ->
      Some "the certificate does not have the forms of --onto"
  | Shadow (_, pareto, _, _) when pareto = goal.pareto -> None
  | Shadow (_, None, _, _) -> Some "the certificate's shadow has no --pareto"
  | Shadow (_, Some aim, _, _) ->
      Some ("the certificate's shadow has --pareto " ^ if aim = Maximum then "max" else "min")
  | _ when goal.forms = None && goal.pareto = None -> None
  | _ -> Some "the certificate's claim is no shadow"

(* Why the proof does not answer the question, if it does not. *)
let mismatch goal proof =
  let kind, objective = question proof in
  match (goal.claim, goal.profits) with
  | Some claim, _ when claim <> kind ->
      Some (Printf.sprintf "the certificate's claim is %s, not %s" kind claim)
  | _, Some profits when not (has_profits proof.Verify.problem profits objective) ->
      Some "the certificate does not have the objective of --profits"
  | _ -> shadow_mismatch goal proof.claim
