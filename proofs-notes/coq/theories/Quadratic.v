(** The test that a multiple of a quadratic form is a given sum of squares. *)

From Knaphull Require Export Claims Vectors.

Definition matrix := list vector.

Definition bilinear (M : matrix) (x y : vector) : Z := dot (map (fun r => dot r y) M) x.

(** [M + k a b^T] *)
Fixpoint add_product (k : Z) (a b : vector) (M : matrix) : matrix :=
  match a with
  | [] => M
  | t :: a' => (if t =? 0 then hd [] M else move (k * t) b (hd [] M)) :: add_product k a' b (tl M)
  end.

Lemma add_product_spec k b y a : forall M x,
  bilinear (add_product k a b M) x y = bilinear M x y + k * dot a x * dot b y.
Proof.
  unfold bilinear. induction a as [|t a IH]; intros M [|s x]; rewrite ?dot_nil; simpl; try lia.
  rewrite IH. destruct (Z.eqb_spec t 0) as [->|], M; rewrite ?move_dot; simpl; lia.
Qed.

Lemma zero_bilinear M y : forallb is_zero M = true -> forall x, bilinear M x y = 0.
Proof.
  unfold bilinear. induction M as [|r M IH]; intros H [|t x]; try easy.
  simpl in *. read_tests. now rewrite IH, zero_dot.
Qed.

(** Both add twice their term, so that the matrix stays symmetric and integral. *)
Definition add_square (M : matrix) (square : Z * vector) : matrix :=
  let (w, a) := square in add_product (w + w) a a M.

Definition subtract_monomial (s : Z) (M : matrix) (m : monomial) : matrix :=
  let '(c, i, j) := m in
  let (a, b) := (unit_vector i, unit_vector j) in
  add_product (- s * c) a b (add_product (- s * c) b a M).

Definition is_sum_of_squares (monomials : list monomial) (s : Z) (squares : list (Z * vector))
    : bool :=
  forallb is_zero (fold_left (subtract_monomial s) monomials (fold_left add_square squares [])).

Fixpoint sum_of_squares (squares : list (Z * vector)) (x : point) : Z :=
  match squares with
  | [] => 0
  | (w, a) :: rest => w * (dot a x * dot a x) + sum_of_squares rest x
  end.

Theorem is_sum_of_squares_sound monomials s squares x :
  is_sum_of_squares monomials s squares = true ->
  s * polynomial monomials x = sum_of_squares squares x.
Proof.
  assert (Squares : forall M, bilinear (fold_left add_square squares M) x x =
                              bilinear M x x + 2 * sum_of_squares squares x).
  { induction squares as [|[w a] rest IH]; intros M; cbn [fold_left sum_of_squares add_square];
      rewrite ?IH, ?add_product_spec; lia. }
  assert (Monomials : forall M, bilinear (fold_left (subtract_monomial s) monomials M) x x =
                                bilinear M x x - 2 * s * polynomial monomials x).
  { induction monomials as [|[[c i] j] rest IH]; intros M;
      cbn [fold_left polynomial subtract_monomial];
      rewrite ?IH, ?add_product_spec, ?unit_dot; lia. }
  intros H. apply (zero_bilinear _ x) with (x := x) in H. rewrite Monomials, Squares in H.
  change (bilinear [] x x) with 0 in H. lia.
Qed.
