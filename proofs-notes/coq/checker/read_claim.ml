(* The line [claim], and the lines that belong with it. *)

open Proved

(* Reads on from the keyword. A convex optimum by bounding also has limits on its gain. *)
let heading (text : Text.t) problem ({ variables; others; sections; _ } : Read_preface.t) =
  let n = List.length problem.bounds in
  let linear aim =
    Text.expect text "objective";
    let d, c0, c = Read_objective.affine_fields text n in
    (ClaimLinear (aim, d, c0, c, Read_objective.answer text variables), None)
  in
  let bounded aim =
    Text.expect text "objective";
    let rows = n + List.length problem.constraints in
    let f, terms =
      Read_objective.read text n ~rows ~vertices:0 ~coordinate_bits:0 ~from_left:true
    in
    let optimum = Read_objective.answer text variables in
    (ClaimBounded (aim, f, optimum), Option.map (fun _ -> Gain_limits.create text f ~terms) optimum)
  in
  let shadow asked =
    let lines = Option.fold ~none:0 ~some:(fun s -> List.length s.line_forms) sections.recession in
    let rows = variables + others - lines in
    (ClaimShadow (asked, Read_shadow.section text n ~variables ~rows), None)
  in
  let kind = Text.token text in
  match (kind, if text.version >= 3 then Text.token text else "") with
  | "vertices", "" -> (ClaimVertices, None)
  | "generators", "" when text.version >= 2 -> (ClaimGenerators, None)
  | "facets", "" -> (ClaimFacets, None)
  | "maximum", "" -> (ClaimConvex Maximum, None)
  | "minimum", "" -> (ClaimConvex Minimum, None)
  | "linear-maximum", "" -> linear Maximum
  | "linear-minimum", "" -> linear Minimum
  | "maximum", "bounds" -> bounded Maximum
  | "minimum", "bounds" -> bounded Minimum
  | "vertices", "shadow" -> shadow AsVertices
  | "generators", "shadow" -> shadow AsGenerators
  | "facets", "shadow" -> shadow AsFacets
  | _ -> Text.reject text "the claim is not known"
