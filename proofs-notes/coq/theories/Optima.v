(** The claims about an optimum. *)

From Knaphull Require Export Cover Objectives.

(** * Convex objectives *)

(** What is to be made greatest. *)
Definition merit (aim : goal) (f : objective) (x : point) : Q :=
  match aim with Maximum => evaluate f x | Minimum => - evaluate f x end%Q.

Definition gains (aim : goal) (c : vector) : vector :=
  match aim with Maximum => c | Minimum => map Z.opp c end.

Definition is_first_best (score : point -> Q) (p : point) (points : list point) : bool :=
  let top := score p in
  existsb (equal p) points &&
  forallb
    (fun q => if comes_before q p then negb (Qle_bool top (score q)) else Qle_bool (score q) top)
          points.

(** No ray or line does better than the vertices. Only an affine objective can show that. *)
Definition stays_back (aim : goal) (f : objective) (D : list vector) : bool :=
  match D, f with
  | [], _ => true
  | _, Affine _ _ c => forallb (fun d => 0 <=? dot d (map Z.opp (gains aim c))) D
  | _, _ => false
  end.

Definition check_convex (P : problem) (H : hull) (aim : goal) (f : objective) (optimum : answer) :
  result claim :=
  let* a := derive P f in
  require match aim with Maximum => is_convex a | Minimum => is_concave a end
    else "the objective is not shown to be convex for a maximum, or concave for a minimum";
  require stays_back aim f (directions_of H) else
    "the objective is not affine, or improves along a ray or a line";
  match optimum, vertex_list H with
  | None, [] => Ok Infeasible
  | None, _ => reject "the problem has a feasible point"
  | Some p, points =>
      require is_first_best (merit aim f) p points else "the point is not the first best vertex";
      Ok (Optimum aim f p (evaluate f p))
  end.

Lemma affine_merit aim D c0 c x y : 0 < D -> dot (gains aim c) x <= dot (gains aim c) y ->
  (merit aim (Affine D c0 c) x <= merit aim (Affine D c0 c) y)%Q.
Proof.
  intros Positive Less.
  assert (0 <= / inject_Z D)%Q by (apply Qinv_le_0_compat; rewrite <- (Zle_Qle 0); lia).
  destruct aim; simpl in *; rewrite ?dot_opp in Less; [|apply Qopp_le_compat];
    apply Qmult_le_compat_r; try easy;
    rewrite <- Zle_Qle; lia.
Qed.

Lemma check_convex_sound P H aim f optimum c : is_hull P H ->
  check_convex P H aim f optimum = Ok c -> holds P c.
Proof.
  unfold check_convex. intros Hull. destruct derive as [a|] eqn:Facts; [|easy]. next_test Shape.
  next_test Back.
  pose proof (hull_corners _ _ Hull) as [Inside Lowest _].
  assert (Bound : forall top, (forall v, In v (vertex_list H) -> merit aim f v <= top)%Q ->
                  forall x, feasible P x -> (merit aim f x <= top)%Q).
  { intros top Below x X. destruct (directions_of H) eqn:Directions.
    - assert (Convex : convex P (merit aim f)).
      { apply derive_sound in Facts as [Cv Cc _ _]. destruct aim; [now apply Cv | now apply Cc]. }
      destruct (bounded_hull P H Hull Directions) as (_ & _ & Spanned), (Spanned x X)
        as (terms & Mean & Listed).
      apply Qle_trans with (weighted_sum terms (merit aim f)); [apply Convex; split; [|split];
        eauto|].
      rewrite <- (mean_constant Mean top). apply (mean_monotone Mean). eauto.
    - destruct f as [D c0 cs| | | | | | |]; try easy. unfold stays_back in Back.
      rewrite <- Directions, forallb_forall in Back.
      destruct (Lowest (map Z.opp (gains aim cs)) x) as (v & V%Below & Lower); [|easy|].
      + apply (none_missing _ _ _ (hull_recession _ _ Hull)). intros d ?%Back. now read_tests.
      + apply Qle_trans with (2 := V), affine_merit; [simpl in Facts;
          now destruct (Z.ltb_spec 0 D) | rewrite !dot_opp in Lower; lia]. }
  destruct optimum as [p|].
  - next_test First. intros [= <-].
    apply andb_true_iff in First as [(q & Listed & <-%equal_spec)%existsb_exists Best].
    split; [auto|]. split; [easy|]. intros x F.
    enough (merit aim f x <= merit aim f p)%Q by (destruct aim; simpl in *; lra).
    apply Bound; [|easy]. intros v V. rewrite forallb_forall in Best. specialize (Best v V).
    destruct comes_before; [|now apply Qle_bool_iff].
    rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff in Best. lra.
  - destruct (vertex_list H); [|easy]. intros [= <-] x F.
    destruct (Lowest [] x) as (v & [] & _); [now exists 0 | easy].
Qed.

(** * Linear objectives *)

Definition check_no_point (nodes : Z) (Q : problem) (h : vector) (text : lines) : result lines :=
  let sys := system_of Q in
  let* (named, after) := cover sys (Some h) nodes text (domains sys) in
  match named with [] => Ok after | _ => reject "the cover of a linear claim names a candidate" end.

(** If there were a feasible point, the last of those with the greatest [h.x] would survive. *)
Lemma check_no_point_sound nodes Q h text after :
  check_no_point nodes Q h text = Ok after -> forall x, ~ feasible (linear_part Q) x.
Proof.
  unfold check_no_point. set (P := linear_part Q). intros H x F.
  destruct cover as [[[|] rest]|] eqn:Covered; try discriminate H.
  apply (cover_sound _ _ _ (feasible P)) in Covered as [Finite Complete];
    [|intros y Y; split; [exact Y | now apply feasible_rows]].
  apply (best_vertex P _ _ x Finite (whole_face P) (proj1 (linear_convex P 0 h)) F).
  intros (v & V & Fv & Best). apply (Complete v Fv). split; [exact V|]. intros d Improves Fd.
  destruct (Best _ Fd) as [No_better Last]. rewrite <- Zle_Qle, dot_move in No_better, Last.
  simpl in Improves. destruct (Z.eqb_spec (dot h d) 0); read_tests; [|lia].
  apply Last; [lia | now apply leads_positive_precedes].
Qed.

Definition better_than (Q : problem) (h : vector) (p : point) : problem :=
  plain (bounds Q) (constraints Q ++ [AtLeast h (dot h p + 1)]).

(** The optimum comes with the quotients of the congruences. *)
Definition check_linear (nodes : Z) (P B : problem) (aim : goal) (D c0 : Z) (c : vector) (optimum :
  answer) (text : lines) : result claim :=
  let n := length (bounds P) in
  let Q := lifting P B in
  require 0 <? D else "the denominator is not positive";
  let h := resize n (gains aim c) in
  match optimum with
  | None => let* after := check_no_point nodes Q h text in finish after Infeasible
  | Some z =>
      require is_feasible (system_of Q) z else "the optimum is not feasible";
      let* after := check_no_point nodes (better_than Q h z) h text in
      finish after (Optimum aim (Affine D c0 c) (resize n z) (evaluate (Affine D c0 c) (resize n
        z)))
  end.

Lemma check_linear_sound nodes P B aim D c0 c optimum text proved : converted P B ->
  check_linear nodes P B aim D c0 c optimum text = Ok proved -> holds P proved.
Proof.
  unfold check_linear. intros [Down Up _]%lifting_sound.
  destruct (Z.ltb_spec 0 D) as [Positive|]; [|easy].
  destruct optimum as [z|]; [next_test Inside|]; (destruct check_no_point eqn:Nothing; [|easy]);
    intros ->%finish_same;
    pose proof (check_no_point_sound _ _ _ _ _ Nothing) as None; [|intros x (y & Y & _)%Up;
      exact (None y Y)].
  split; [exact (Down z (is_feasible_sound _ _ Inside))|]. split; [easy|]. intros x (y & Y & <-)%Up.
  set (n := length _) in *.
  enough (H : (merit aim (Affine D c0 c) (resize n y) <= merit aim (Affine D c0 c) (resize n z))%Q)
    by (destruct aim; unfold merit in H; lra).
  apply affine_merit; [easy|]. rewrite !resize_swap. apply Z.nlt_ge. intros Better. apply (None y).
  apply feasible_plain in Y as [Bounds Rows]. apply feasible_plain. split; [exact Bounds|].
  apply Forall_app. split; [easy|]. repeat constructor. simpl. lia.
Qed.
