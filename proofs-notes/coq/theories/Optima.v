(** The claims about an optimum. *)

From Knaphull Require Export Cover Translation.

(** * Convex objectives *)

Definition is_first_best (score : point -> Q) (p : point) (points : list point) : bool :=
  let top := score p in
  existsb (equal p) points &&
  forallb
    (fun q => if comes_before q p then negb (Qle_bool top (score q)) else Qle_bool (score q) top)
          points.

Definition check_shape (P : problem) (aim : goal) (f : objective) : result facts :=
  let* a := derive P f in
  require match aim with Maximum => is_convex a | Minimum => is_concave a end
    else "the objective is not shown to be convex for a maximum, or concave for a minimum";
  Ok a.

Lemma check_shape_sound P aim f a : check_shape P aim f = Ok a ->
  derive P f = Ok a /\ convex P (merit aim f).
Proof.
  unfold check_shape. destruct derive as [b|] eqn:Facts; [|easy]. next_test Shape. intros [= <-].
  split; [easy|]. apply derive_sound in Facts as [Cv Cc _ _].
  destruct aim; [now apply Cv | now apply Cc].
Qed.

(** The gain, if it rises along none of the directions. *)
Definition level_gain (P : problem) (aim : goal) (f : objective) (D : list vector) : result node :=
  let* a := translate P aim f 0 in
  require never_rises (numerator a) D else "the objective improves along a ray or a line";
  Ok (numerator a).

Lemma resize_feasible P x : feasible P x -> resize (length (bounds P)) x = x.
Proof. intros <-%feasible_bounds. apply resize_same. Qed.

(** Whatever is lower in some function with a floor is as good as [x]. *)
Lemma level_gain_sound P aim f known D g x : derive P f = Ok known ->
  level_gain P aim f D = Ok g -> feasible P x ->
  exists a, allowed D a /\
            forall y, feasible P y -> dot a y <= dot a x -> (merit aim f x <= merit aim f y)%Q.
Proof.
  unfold level_gain. intros Facts. destruct translate as [t|] eqn:Translated; [|easy].
  next_test Slopes. intros _ X. destruct (gain_orders _ _ _ _ _ Facts Translated) as [Gain Orders].
  destruct (gain_behind _ D x Gain Slopes) as (a & Allowed & Better). exists a. split; [easy|].
  intros y Y Lower. specialize (Orders x y). rewrite !resize_feasible in Orders by easy. auto.
Qed.

Definition check_convex (P : problem) (H : hull) (aim : goal) (f : objective) (optimum : answer) :
  result claim :=
  let* _ := check_shape P aim f in
  let* _ := match directions_of H with
            | [] => Ok tt
            | D => let* _ := level_gain P aim f D in Ok tt
            end in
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
  unfold merit. destruct aim; simpl in *; rewrite ?dot_opp in Less; [|apply Qopp_le_compat];
    apply Qmult_le_compat_r; try easy;
    rewrite <- Zle_Qle; lia.
Qed.

Lemma check_convex_sound P H aim f optimum c : is_hull (feasible P) H ->
  check_convex P H aim f optimum = Ok c -> holds P c.
Proof.
  unfold check_convex. intros Hull. destruct check_shape as [known|] eqn:Shape; [|easy].
  apply check_shape_sound in Shape as [Facts Convex].
  destruct (match directions_of H with [] => _ | _ => _ end) eqn:Back; [|easy].
  pose proof (hull_corners _ _ Hull) as [Inside Lowest _].
  assert (Bound : forall top, (forall v, In v (vertex_list H) -> merit aim f v <= top)%Q ->
                  forall x, feasible P x -> (merit aim f x <= top)%Q).
  { intros top Below x X. destruct (directions_of H) eqn:Directions.
    - destruct (bounded_hull O _ H (@same_length P) Hull Directions) as (_ & _ & Spanned).
      destruct (Spanned x X) as (terms & Mean & Listed).
      apply Qle_trans with (weighted_sum terms (merit aim f)); [apply Convex; split; [|split];
        eauto|].
      rewrite <- (mean_constant Mean top). apply (mean_monotone Mean). eauto.
    - destruct level_gain eqn:Level; [|easy]. rewrite <- Directions in Level.
      destruct (level_gain_sound _ _ _ _ _ _ x Facts Level X) as (a & Allowed & Better).
      destruct (Lowest a x (none_missing _ _ _ (hull_recession _ _ Hull) a Allowed) X)
        as (u & U & Lower).
      apply Qle_trans with (merit aim f u); auto. }
  destruct optimum as [p|].
  - next_test First. intros [= <-].
    apply andb_true_iff in First as [(q & Listed & <-%equal_spec)%existsb_exists Best].
    split; [auto|]. split; [easy|]. intros x F.
    enough (merit aim f x <= merit aim f p)%Q by (destruct aim; unfold merit in *; simpl in *; lra).
    apply Bound; [|easy]. intros v V. rewrite forallb_forall in Best. specialize (Best v V).
    destruct comes_before; [|now apply Qle_bool_iff].
    rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff in Best. lra.
  - destruct (vertex_list H); [|easy]. intros [= <-] x F.
    destruct (Lowest [] x) as (v & [] & _); [now exists 0 | easy].
Qed.

(** * Linear objectives *)

Definition check_no_survivor (nodes : Z) (sys : system) (quest : purpose) (text : lines)
    : result lines :=
  let* (named, after) := cover sys quest nodes text (domains sys) in
  match named with
  | [] => Ok after
  | _ => reject "the cover of a linear claim or of a bound names a candidate"
  end.

(** Of the feasible points with the greatest [h.x], the last is a vertex, but does not survive. *)
Lemma check_no_survivor_sound nodes sys quest text after h x :
  check_no_survivor nodes sys quest text = Ok after -> feasible (source sys) x ->
  ~ forall v, vertex (source sys) v ->
      (forall y, feasible (source sys) y -> dot h y <= dot h v /\
                                            (dot h v <= dot h y -> ~ precedes v y)) ->
      survivor sys quest v.
Proof.
  unfold check_no_survivor. set (P := source sys). intros H F Survives.
  destruct cover as [[[|] rest]|] eqn:Covered; try discriminate H.
  apply (cover_sound _ _ _ (feasible P)) in Covered as [Finite Complete];
    [|intros y Y; split; [exact Y | now apply feasible_rows]].
  apply (best_vertex P _ _ x Finite (whole_face P) (proj1 (linear_convex P 0 h)) F).
  intros (v & V & Fv & Best). apply (Complete v Fv), (Survives v V). intros y Y%Best.
  now rewrite <- !Zle_Qle in Y.
Qed.

Definition check_no_point (nodes : Z) (Q : problem) (h : vector) : lines -> result lines :=
  check_no_survivor nodes (system_of Q) (Greatest h).

Lemma check_no_point_sound nodes Q h text after :
  check_no_point nodes Q h text = Ok after -> forall x, ~ feasible (linear_part Q) x.
Proof.
  intros H x F. apply (check_no_survivor_sound _ _ _ _ _ h x H F). intros v V Best.
  split; [exact V|]. split; [easy|]. intros d Improves [No_better Last]%Best.
  rewrite dot_move in No_better, Last.
  simpl in Improves. destruct (Z.eqb_spec (dot h d) 0); read_tests; [|lia].
  apply Last; [lia | now apply leads_positive_precedes].
Qed.

Definition check_at_most (nodes : Z) (Q : problem) (h : vector) (top : Z) : lines -> result lines :=
  check_no_point nodes (plain (bounds Q) (constraints Q ++ [AtLeast h (top + 1)])) h.

Lemma check_at_most_sound nodes Q h top text after : check_at_most nodes Q h top text = Ok after ->
  forall x, feasible (linear_part Q) x -> dot h x <= top.
Proof.
  intros H x [Bounds Rows]%feasible_plain. apply Z.nlt_ge. intros Better.
  apply (check_no_point_sound _ _ _ _ _ H x), feasible_plain. split; [exact Bounds|].
  apply Forall_app. split; [easy|]. repeat constructor. simpl. lia.
Qed.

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
      let* after := check_at_most nodes Q h (dot h z) text in
      finish after (Optimum aim (Affine D c0 c) (resize n z) (evaluate (Affine D c0 c) (resize n
        z)))
  end.

Lemma check_linear_sound nodes P B aim D c0 c optimum text proved : converted P B ->
  check_linear nodes P B aim D c0 c optimum text = Ok proved -> holds P proved.
Proof.
  unfold check_linear. intros [Down Up _]%lifting_sound.
  destruct (Z.ltb_spec 0 D) as [Positive|]; [|easy].
  destruct optimum as [z|].
  2: { destruct check_no_point eqn:Nothing; [|easy]. intros ->%finish_same x (y & Y & _)%Up.
       exact (check_no_point_sound _ _ _ _ _ Nothing y Y). }
  next_test Inside. destruct check_at_most eqn:Top; [|easy]. intros ->%finish_same.
  split; [exact (Down z (is_feasible_sound _ _ Inside))|]. split; [easy|]. intros x (y & Y & <-)%Up.
  set (n := length _) in *.
  enough (H : (merit aim (Affine D c0 c) (resize n y) <= merit aim (Affine D c0 c) (resize n z))%Q)
    by (destruct aim; unfold merit, signed in H; lra).
  apply affine_merit; [easy|]. rewrite !resize_swap.
  exact (check_at_most_sound _ _ _ _ _ _ Top y Y).
Qed.
