(** The lines of a certificate. The theorems hold whatever they are, so the code that reads them
    is not trusted. *)

From Knaphull Require Export Claims Sweep.

(** [None] stands for the word [infeasible]. *)
Definition answer := option point.

Inductive heading :=
| ClaimVertices
| ClaimConvex (aim : goal)
| ClaimLinear (aim : goal) (D c0 : Z) (c : vector) (optimum : answer).

Inductive step :=
| Split (r t : Z)
| Tighten (multipliers : vector)
| Empty (multipliers : vector)
| Form (w : vector)
| Cut (d : vector)
| Mirror (d : vector)
| Prefer (d : vector)
| Dominated (d : vector)
| Sweep (levels : list level) (skips : list vector) (points : list point)
| Best (r : Z) (p : point)
| Under (m : vector)
| Unit.

Inductive line :=
| Step (s : step)
| Accept (line_number : Z) (p : point) (c : vector)
| Reject (p : point) (terms : list (Z * point))
| Objective (f : objective) (optimum : answer).

(** What the reader is told before each line: it needs this to size vectors, to find the end of a
    subtree and to apply the limits. *)
Record position := { form_count : Z; open_boxes : Z }.

(** The rest is read on demand, so a certificate is never in memory as a whole. *)
Inductive lines := Done | Line (first : line) (rest : position -> lines).

Definition at_root : position := {| form_count := 0; open_boxes := 1 |}.
Definition after_cover : position := {| form_count := 0; open_boxes := 0 |}.
