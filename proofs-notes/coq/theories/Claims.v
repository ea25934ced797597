(** What a certificate can claim, and what it means for the claim to be true. *)

From Coq Require Export Qabs Qminmax Sorted.
From Knaphull Require Export Spec.

(** [(c, i, j)] stands for [c x_i x_j]. *)
Definition monomial := (Z * nat * nat)%type.

Fixpoint polynomial (monomials : list monomial) (x : point) : Z :=
  match monomials with
  | [] => 0
  | (c, i, j) :: rest => c * coordinate i x * coordinate j x + polynomial rest x
  end.

Inductive objective :=
| Affine (D c0 : Z) (c : list Z)
(** [s] and [squares] only help the checker to see that the polynomial is convex. *)
| Quadratic (monomials : list monomial) (s : Z) (squares : list (Z * list Z))
| Scale (p q : Z) (f : objective)
| Abs (f : objective)
| Power (e : Z) (f : objective)
| Sum (f g : objective)
| Max (f g : objective)
| Min (f g : objective).

Fixpoint evaluate (f : objective) (x : point) : Q :=
  match f with
  | Affine D c0 c => inject_Z (c0 + dot c x) / inject_Z D
  | Quadratic monomials _ _ => inject_Z (polynomial monomials x)
  | Scale p q f => inject_Z p / inject_Z q * evaluate f x
  | Abs f => Qabs (evaluate f x)
  | Power e f => evaluate f x ^ e
  | Sum f g => evaluate f x + evaluate g x
  | Max f g => Qmax (evaluate f x) (evaluate g x)
  | Min f g => Qmin (evaluate f x) (evaluate g x)
  end%Q.

Inductive goal := Maximum | Minimum.

Definition image (forms : list (list Z)) (x : point) : point := map (fun m => dot m x) forms.

(** The images of the points of [T]. With a goal for the forms, also every integer point that is
    nowhere better than an image. *)
Definition shadow (T : point -> Prop) (forms : list (list Z)) (pareto : option goal) (y : point)
    : Prop :=
  exists x, T x /\
    Forall2 match pareto with None => eq | Some Maximum => Z.le | Some Minimum => Z.ge end
            y (image forms x).

Inductive claim :=
| Vertices (points : list point)
| Generators (vertices rays lines : list point)
| Facets (rows : list constraint)
| Optimum (aim : goal) (f : objective) (p : point) (value : Q)
| Infeasible
| Shadow (forms : list (list Z)) (pareto : option goal) (witnesses : list point) (about : claim).

Definition without_one {A} (fewer all : list A) : Prop :=
  exists before a after, all = before ++ a :: after /\ fewer = before ++ after.

(** The claim [c] is true of a set [T] of points with [n] coordinates. *)
Fixpoint holds_for (n : nat) (T : point -> Prop) (c : claim) : Prop :=
  let rational d x := 0 < d /\ length x = n in
  match c with
  | Vertices points =>
      (forall x, In x points <-> vertex_of T x) /\ Sorted precedes points /\
      forall x, T x -> in_hull points x
  | Generators V R L =>
      let spanned V R L := in_polyhedron (Build_polyhedron (map (pair 1) V) R L) in
      let loses_a_point V R L := exists x, T x /\ ~ spanned V R L 1 x in
      (* The vertices are in the set, the generators span the hull, *)
      Forall T V /\
      (forall d x, rational d x -> spanned V R L d x <-> in_hull_of T d x) /\
      (* each is needed, *)
      (forall V', without_one V' V -> loses_a_point V' R L) /\
      (forall R', without_one R' R -> loses_a_point V R' L) /\
      (forall L', without_one L' L -> loses_a_point V R L') /\
      (* and the rays hide no line: the opposite of a ray is no direction of the hull. *)
      (forall r, In r R -> ~ spanned V R L 0 (map Z.opp r))
  | Facets rows =>
      (* The rows describe the hull, *)
      (forall d x, rational d x -> meets d x rows <-> in_hull_of T d x) /\
      (* none follows from the others, *)
      (forall before c after, rows = before ++ c :: after ->
         exists d x, rational d x /\ meets d x (before ++ after) /\ ~ meets d x [c]) /\
      (* and no inequality is an equation in disguise. *)
      forall a b, In (AtMost a b) rows -> ~ forall x, T x -> dot a x = b
  | Optimum aim f p value =>
      T p /\ evaluate f p == value /\
      forall x, T x ->
        match aim with
        | Maximum => evaluate f x <= value
        | Minimum => value <= evaluate f x
        end%Q
  | Infeasible => forall x, ~ T x
  | Shadow forms pareto witnesses about =>
      holds_for (length forms) (shadow T forms pareto) about /\
      (* Each listed vertex is the image of its witness. *)
      Forall T witnesses /\
      match about with
      | Vertices V | Generators V _ _ => V = map (image forms) witnesses
      | _ => True
      end
  end.

Definition holds (P : problem) : claim -> Prop := holds_for (length (bounds P)) (feasible P).
