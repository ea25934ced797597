(** The lines of a certificate. The theorems hold whatever they are, so the code that reads them
    is not trusted. *)

From Knaphull Require Export BoxCorners Table Generators Local Sweep.

(** [None] stands for the word [infeasible]. *)
Definition answer := option point.

(** The sections between the problem and the claim. *)
Record preface := { conversion : option cone_section; recession : option recession_section }.

(** The format's [mu | d]. *)
Record lifted_direction := { stretch : Z; preimage : vector }.

Record shadow_line :=
  { line_image : vector; forth : lifted_direction; backward : lifted_direction }.
Record shadow_ray := { ray_image : vector; outward : lifted_direction; ray_functional : vector }.
Record shadow_vertex := { witness : point; vertex_functional : vector }.

Record shadow_section := {
  onto : list vector;
  pareto_goal : option goal;
  shadow_lines : list shadow_line;
  shadow_rays : list shadow_ray;
  shadow_vertices : list shadow_vertex;
  shadow_cone : cone_section;
  by_listing : bool;
  (** The reader proposes the splits of a k-d tree over the vertices. *)
  split_images : list point -> option (point -> bool)
}.

Inductive description := AsVertices | AsGenerators | AsFacets.

Inductive heading :=
| ClaimVertices
| ClaimGenerators
| ClaimFacets
| ClaimConvex (aim : goal)
| ClaimLinear (aim : goal) (D c0 : Z) (c : vector) (optimum : answer)
| ClaimBounded (aim : goal) (f : objective) (optimum : answer)
| ClaimShadow (asked : description) (section : shadow_section).

Inductive step :=
| Split (r t : Z)
| Tighten (multipliers : vector)
| Empty (multipliers : vector)
| Form (w : vector)
| Cut (d : vector)
| Mirror (d : vector)
| Prefer (d : vector)
| Dominated (d : vector)
(** The reader's limit on the counters of the loops is [is_short]. It needs the current rows to
    make levels of [axis] lines. *)
| Sweep (is_short : Z -> bool) (levels : list row -> list level) (skips : list vector)
    (points : list sparse)
| Corners (h : replay_hints) (points : list point)
| Fillings (line : fillings_line)
| Best (r : Z) (p : point)
| Under (m : vector)
| Localize (outer : box) (listed : list bool)
(** The reader applies its limits to the new row in [admits]. *)
| Chords (scale : Z) (listed : list bool) (admits : row -> range -> result unit)
| Table (line : table_line)
| Unit.

Inductive line :=
| Step (s : step)
| Accept (line_number : Z) (p c : sparse)
| Reject (p : sparse) (terms : list (Z * sparse))
| Objective (f : objective) (optimum : answer)
| Cone (s : cone_section)
| Bound
| Cases (j : Z).

(** What the reader is told before each line: it needs this to size vectors, to find the end of a
    subtree and to apply the limits. The current ranges are [opening] during the opening steps, and
    [current] after them. The other list is empty. *)
Record position := { form_count : Z; open_boxes : Z; opening : list interval; current : box }.

(** The rest is read on demand, so a certificate is never in memory as a whole. *)
Inductive lines := Done | Line (first : line) (rest : position -> lines).

Definition at_root (ends : list interval) : position := Build_position 0 1 ends [].
Definition after_cover : position := Build_position 0 0 [] [].

Definition finish (text : lines) (c : claim) : result claim :=
  match text with Done => Ok c | _ => reject "expected end" end.

Lemma finish_same text c c' : finish text c = Ok c' -> c' = c.
Proof. destruct text; simpl; congruence. Qed.
