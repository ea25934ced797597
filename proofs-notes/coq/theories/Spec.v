(** What "the vertices of the integer hull" means. Nothing here depends on the checker. *)

From Coq Require Export List QArith ZArith.
Export ListNotations.
Open Scope Z_scope.

Notation point := (list Z) (only parsing).

(** Coordinates are numbered from 0. *)
Definition coordinate (i : nat) (x : point) : Z := nth i x 0.

Fixpoint dot (a x : list Z) : Z :=
  match a, x with
  | a1 :: a', x1 :: x' => a1 * x1 + dot a' x'
  | _, _ => 0
  end.

(** A lower and an upper end. [None] is no bound. *)
Definition interval := (option Z * option Z)%type.

Definition within (ends : interval) (t : Z) : Prop :=
  match fst ends with Some l => l <= t | None => True end /\
  match snd ends with Some u => t <= u | None => True end.

Inductive constraint :=
| AtMost (a : list Z) (b : Z)
| Equal (a : list Z) (b : Z)
| AtLeast (a : list Z) (b : Z).

Definition satisfies (x : point) (c : constraint) : Prop :=
  match c with
  | AtMost a b => dot a x <= b
  | Equal a b => dot a x = b
  | AtLeast a b => dot a x >= b
  end.

(** [(a, b, m)] stands for [a.x = b (mod m)]. *)
Definition congruence := (list Z * Z * Z)%type.

Definition congruent (x : point) (c : congruence) : Prop :=
  let '(a, b, m) := c in (m | dot a x - b).

(** The convex hull of the points [x / d], plus the cone of the rays and the span of the lines. *)
Record polyhedron := { points_of : list (Z * point); rays_of : list point; lines_of : list point }.

Definition directions (rays lines : list point) : list point :=
  rays ++ flat_map (fun l => [l; map Z.opp l]) lines.

(** One dimension higher, a point is [d :: x] and a direction is [0 :: x]. *)
Definition homogeneous (Q : polyhedron) : list point :=
  map (fun p => fst p :: snd p) (points_of Q) ++ map (cons 0) (directions (rays_of Q) (lines_of Q)).

Fixpoint integer_sum (terms : list (Z * point)) (f : point -> Z) : Z :=
  match terms with [] => 0 | (w, q) :: rest => w * f q + integer_sum rest f end.

(** The rational point [x / d] lies in [Q]: some multiple of [d :: x] is a positive combination. *)
Definition in_polyhedron (Q : polyhedron) (d : Z) (x : point) : Prop :=
  exists k terms, 0 < k /\ (forall w g, In (w, g) terms -> 0 < w /\ In g (homogeneous Q)) /\
    forall i, integer_sum terms (coordinate i) = k * coordinate i (d :: x).

(** [bounds] has one interval for each variable, so its length is the dimension. *)
Record problem := {
  bounds : list interval;
  constraints : list constraint;
  congruences : list congruence;
  region : option polyhedron
}.

Definition feasible (P : problem) (x : point) : Prop :=
  Forall2 within (bounds P) x /\ Forall (satisfies x) (constraints P) /\
  Forall (congruent x) (congruences P) /\
  match region P with Some Q => in_polyhedron Q 1 x | None => True end.

(** The sum of [w * f q] over the pairs [(w, q)]. *)
Fixpoint weighted_sum (terms : list (Q * point)) (f : point -> Q) : Q :=
  match terms with
  | [] => 0
  | (w, q) :: rest => w * f q + weighted_sum rest f
  end%Q.

(** The weights are positive and add up to 1, and the weighted points add up to [x]. Real weights
    would add nothing: a rational linear system that has a real solution has a rational one. *)
Definition convex_combination (x : point) (terms : list (Q * point)) : Prop :=
  (forall w q, In (w, q) terms -> 0 < w)%Q /\
  weighted_sum terms (fun _ => 1%Q) == 1 /\
  forall i, weighted_sum terms (fun q => inject_Z (coordinate i q)) == inject_Z (coordinate i x).

(** [x] lies in the convex hull of [points]. *)
Definition in_hull (points : list point) (x : point) : Prop :=
  exists terms, convex_combination x terms /\ forall w q, In (w, q) terms -> In q points.

(** The rational point [x / d] lies in the convex hull of the set [T]. *)
Definition in_hull_of (T : point -> Prop) (d : Z) (x : point) : Prop :=
  exists terms, convex_combination x terms /\
    forall w q, In (w, q) terms -> exists p, T p /\ q = map (Z.mul d) p.

Definition in_integer_hull (P : problem) : Z -> point -> Prop := in_hull_of (feasible P).

(** The rational point [x / d] satisfies the rows. *)
Definition meets (d : Z) (x : point) (rows : list constraint) : Prop :=
  Forall (fun c => match c with
                   | AtMost a b => dot a x <= d * b
                   | Equal a b => dot a x = d * b
                   | AtLeast a b => dot a x >= d * b
                   end) rows.

(** A vertex of a set is a point of it that is no convex combination of its other points. *)
Definition vertex_of (T : point -> Prop) (x : point) : Prop :=
  T x /\
  ~ exists terms, convex_combination x terms /\ forall w q, In (w, q) terms -> T q /\ q <> x.

Definition vertex (P : problem) : point -> Prop := vertex_of (feasible P).

(** Lexicographic order: [x] is smaller at the first coordinate where the two differ. *)
Definition precedes (x y : point) : Prop :=
  exists i, coordinate i x < coordinate i y /\
            forall j, (j < i)%nat -> coordinate j x = coordinate j y.
