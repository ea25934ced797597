(* Runs the proved checker on a text. *)

type proof = {
  problem : Proved.problem;
  heading : Proved.heading;
  claim : Proved.claim;
  objective : Proved.objective option;  (* as read; an infeasible claim holds for any *)
}

(* Returns only what [Proved.check] returned, and raises [Text.Rejected] otherwise. *)
let certificate (text : Text.t) =
  let problem, keyword = Read_problem.of_certificate text in
  let preface = Read_preface.read text problem keyword in
  let heading, lines, reader = Read_proof.read text problem preface in
  let max_sweep_nodes = Number.of_int text.limits.sweep_nodes in
  let rows = reader.n + reader.constraint_rows in
  let settings = { Proved.max_sweep_nodes; propose_split = Splitter.propose ~rows } in
  match Proved.check settings problem preface.sections heading lines with
  | Proved.Ok claim -> { problem; heading; claim; objective = reader.objective }
  | Proved.Fail (None, reason) -> Text.reject text reason
  | Proved.Fail (Some line, reason) -> raise (Text.Rejected (Number.to_int line, reason))

let statement proof =
  Words.problem proof.problem ^ Words.claim proof.problem proof.heading proof.claim
let result proof = Words.result proof.heading proof.claim
