(** The main theorems. Their statements use Spec.v and Claims.v, and the checker itself. *)

From Knaphull Require Import Check OneVertexPerBox.

(** Whatever claim the checker returns is true. *)
Theorem check_sound : forall settings P preface heading certificate claim,
  check settings P preface heading certificate = Ok claim -> holds P claim.
Proof. exact check_holds. Qed.

(** An accepted list is exactly the set of vertices, in any dimension, in rising order, and
    every feasible point is a convex combination of the listed ones. *)
Theorem vertices_exact : forall settings P preface heading certificate points,
  check settings P preface heading certificate = Ok (Vertices points) ->
  (forall x, In x points <-> vertex P x) /\ Sorted precedes points /\
  forall x, feasible P x -> in_hull points x.
Proof. intros * Accepted. exact (check_sound _ _ _ _ _ _ Accepted). Qed.

(** Accepted generators span exactly the convex hull of the feasible points, and without any one
    of them some feasible point is lost. The rays hide no line. [x / d] is any rational point,
    and [d = 0] stands for a direction. *)
Theorem generators_exact : forall settings P preface heading certificate V R L,
  check settings P preface heading certificate = Ok (Generators V R L) ->
  let spanned V R L := in_polyhedron (Build_polyhedron (map (pair 1) V) R L) in
  let loses_a_point V R L := exists x, feasible P x /\ ~ spanned V R L 1 x in
  Forall (feasible P) V /\
  (forall d x, 0 < d /\ length x = length (bounds P) -> spanned V R L d x <->
    in_integer_hull P d x) /\
  (forall V', without_one V' V -> loses_a_point V' R L) /\
  (forall R', without_one R' R -> loses_a_point V R' L) /\
  (forall L', without_one L' L -> loses_a_point V R L') /\
  (forall r, In r R -> ~ spanned V R L 0 (map Z.opp r)).
Proof. intros * Accepted. exact (check_sound _ _ _ _ _ _ Accepted). Qed.

(** Accepted equations and inequalities describe exactly the convex hull of the feasible points,
    none is redundant, and no inequality is tight on the whole hull. [x / d] is any rational point.
    *)
Theorem facets_exact : forall settings P preface heading certificate rows,
  check settings P preface heading certificate = Ok (Facets rows) ->
  let rational d x := 0 < d /\ length x = length (bounds P) in
  (forall d x, rational d x -> meets d x rows <-> in_integer_hull P d x) /\
  (forall before c after, rows = before ++ c :: after ->
     exists d x, rational d x /\ meets d x (before ++ after) /\ ~ meets d x [c]) /\
  forall a b, In (AtMost a b) rows -> ~ forall x, feasible P x -> dot a x = b.
Proof. intros * Accepted. exact (check_sound _ _ _ _ _ _ Accepted). Qed.

(** An accepted maximum, of a linear or a convex objective, is the maximum over all feasible
    points. *)
Theorem maximum_exact : forall settings P preface heading certificate f p value,
  check settings P preface heading certificate = Ok (Optimum Maximum f p value) ->
  feasible P p /\ evaluate f p == value /\ forall x, feasible P x -> (evaluate f x <= value)%Q.
Proof. intros * Accepted. exact (check_sound _ _ _ _ _ _ Accepted). Qed.

Theorem minimum_exact : forall settings P preface heading certificate f p value,
  check settings P preface heading certificate = Ok (Optimum Minimum f p value) ->
  feasible P p /\ evaluate f p == value /\ forall x, feasible P x -> (value <= evaluate f x)%Q.
Proof. intros * Accepted. exact (check_sound _ _ _ _ _ _ Accepted). Qed.

Theorem infeasible_exact : forall settings P preface heading certificate,
  check settings P preface heading certificate = Ok Infeasible -> forall x, ~ feasible P x.
Proof. intros * Accepted. exact (check_sound _ _ _ _ _ _ Accepted). Qed.

(** What is accepted of a shadow is true of the image of the feasible set, in the sense of the
    theorems above. The witnesses are feasible, and the listed vertices are their images. *)
Theorem shadow_exact : forall settings P preface heading certificate forms pareto witnesses about,
  check settings P preface heading certificate = Ok (Shadow forms pareto witnesses about) ->
  holds_for (length forms) (shadow (feasible P) forms pareto) about /\
  Forall (feasible P) witnesses /\
  match about with
  | Vertices V | Generators V _ _ => V = map (image forms) witnesses
  | _ => True
  end.
Proof. intros * Accepted. exact (check_sound _ _ _ _ _ _ Accepted). Qed.

(** Brimkov's Corollary 5, for any convex function and any problem with finitely many points. *)
Theorem convex_maximum_at_vertex : forall P f top,
  finite P -> convex P f ->
  (forall v, vertex P v -> f v <= top)%Q -> forall x, feasible P x -> (f x <= top)%Q.
Proof. exact bounded_by_vertices. Qed.

(** The paper's central lemma: a box with [u <= 2 l] on each side holds at most one vertex. *)
Theorem one_vertex_per_box : forall a b (sides : list (Z * Z)) v w,
  (forall l u, In (l, u) sides -> u <= 2 * l) ->
  Forall2 (fun side t => fst side <= t <= snd side) sides v ->
  Forall2 (fun side t => fst side <= t <= snd side) sides w ->
  vertex (knapsack a b) v -> vertex (knapsack a b) w -> v = w.
Proof. exact at_most_one_vertex. Qed.
