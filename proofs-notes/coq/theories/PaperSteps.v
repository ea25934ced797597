(** The rules [best] and [under], which follow Brimkov's algorithm. *)

From Knaphull Require Export Mixtures Rows.

(** * best *)

(** Reflecting one point of the box in another stays within the domains, provided that the
    reflection does not lower row [r]. *)
Fixpoint reflects (r : Z) (ends : list interval) (b : box) : bool :=
  match ends, b with
  | (low, high) :: ends', (l, u) :: b' =>
      (if r =? 1 then match high with None => true | Some _ => false end
       else at_least low (l + l - u) && at_most high (u + u - l))
      && reflects (r - 1) ends' b'
  | _, _ => true
  end.

Lemma entry_positive {A} (items : list A) : forall r a, entry r items = Some a -> 1 <= r.
Proof. induction items; simpl; intros r b H; [easy|]. passed H; [|apply IHitems in H]; lia. Qed.

Lemma reflects_sound ends xs : Forall2 within ends xs -> forall r b ps more_x more_p,
  length ps = length xs -> inside b (xs ++ more_x) -> inside b (ps ++ more_p) ->
  (forall s t, entry r (ps ++ more_p) = Some s -> entry r (xs ++ more_x) = Some t -> s <= t) ->
  reflects r ends b = true -> Forall2 within ends (opposite ps xs).
Proof.
  induction 1 as [|[low high] t ends xs Here _ IH];
    intros r b [|s ps] more_x more_p L Hx Hp Lower H;
    try easy; [constructor|].
  destruct b as [|[l u] b]; inversion_clear Hx; inversion_clear Hp.
  simpl in H, Lower. apply andb_true_iff in H as [Room Rest]. constructor.
  - unfold within, in_range in *. destruct (r =? 1); [specialize (Lower s t eq_refl eq_refl)|];
      destruct low, high; simpl in *; read_tests; easy || lia.
  - apply (IH (r - 1) b ps more_x more_p); auto. intros s' t' E.
    destruct (Z.eqb_spec r 1); [apply entry_positive in E; lia | auto].
Qed.

(** The boxes that remain. The test that [p] is feasible never fails after the one before it; it
    spares the proof an invariant. *)
Definition best (sys : system) (forms : list row) (b : box) (r : Z) (p : point)
    : result (list box) :=
  let ps := values (problem_rows sys ++ forms) p in
  match entry r (domains sys), entry r b, entry r ps with
  | Some (_, None), Some (l, _), Some level =>
      require is_inside b ps && is_feasible sys p else "the point is outside the box";
      require reflects r (domains sys) b else "the box is too wide for one vertex";
      Ok (if level =? l then [] else [set_entry r (l, level - 1) b])
  | _, _, _ => reject "the row is not a problem row without an upper bound"
  end.

Theorem best_sound sys forms b r p rest x :
  best sys forms b r p = Ok rest -> vertex (source sys) x ->
  let xs := values (problem_rows sys ++ forms) x in
  inside b xs -> p = x \/ exists b', In b' rest /\ inside b' xs.
Proof.
  unfold best. intros H V Inside. set (xs := values _ x) in *.
  destruct (entry r (domains sys)) as [[? []]|]; try discriminate H.
  destruct (entry r b) as [[l u]|] eqn:Range; [|easy].
  destruct (entry r (values _ p)) as [level|] eqn:Level; [|easy].
  destruct is_inside eqn:Hp, is_feasible eqn:Fp; try discriminate H.
  destruct reflects eqn:Room; [|easy].
  injection H as <-. apply is_inside_spec in Hp. apply is_feasible_sound in Fp.
  destruct (Forall2_entry _ _ _ Inside _ _ Range) as (y & Y & [Low _] & Narrowed). simpl in Low.
  destruct (Z.lt_ge_cases y level).
  - right. destruct (Z.eqb_spec level l); [lia|]. eexists. split; [now left|].
    apply Narrowed. split; simpl; lia.
  - left. pose proof (same_length Fp (proj1 V)) as L. apply (vertex_has_no_opposite _ _ _ V Fp).
    apply feasible_rows. rewrite values_opposite by exact L. unfold xs in *.
    rewrite values_app in *.
    eapply reflects_sound; [apply feasible_rows, V | | exact Inside | exact Hp | | exact Room].
    + rewrite !length_values. congruence.
    + congruence.
Qed.

(** * under *)

Section Under.
  Variable sys : system.
  (** A common multiple of the intercepts that are not zero, which clears the fractions. *)
  Variable multiple : Z.

  Definition origin : point := repeat 0 (dimension sys).

  Lemma dot_origin c : dot c origin = 0.
  Proof.
    unfold origin. generalize (dimension sys). induction c; intros []; simpl; rewrite ?IHc; lia.
  Qed.

  (** [multiple] times the sum of [u / m]. *)
  Fixpoint load (intercepts : vector) (sides : box) : Z :=
    match intercepts, sides with
    | m :: intercepts', (_, u) :: sides' =>
        let rest := load intercepts' sides' in multiple / m * u + rest
    | _, _ => 0
    end.

  Fixpoint axes_reached (i : nat) (intercepts : vector) (sides : box) : bool :=
    match intercepts, sides with
    | [], [] => true
    | m :: intercepts', (l, u) :: sides' =>
        (0 <=? m) && (0 <=? l) && ((u =? 0) || (multiple / m * m =? multiple))
        && ((m =? 0) || is_feasible sys (move m (unit_vector i) origin))
        && axes_reached (S i) intercepts' sides'
    | _, _ => false
    end.

  Lemma axes_sound sides x : inside sides x -> 0 < multiple -> forall i intercepts,
    axes_reached i intercepts sides = true ->
    exists terms, (forall w q, In (w, q) terms -> 0 <= w /\ feasible (source sys) q) /\
      integer_sum terms (fun _ => 1) <= load intercepts sides /\
      forall c, integer_sum terms (dot c) = multiple * dot (skipn i c) x.
  Proof.
    induction 1 as [|[l u] t sides x [Low High] _ IH]; intros Positive i [|m intercepts] H;
      try easy.
    - exists []. repeat split; try easy. intros c. rewrite dot_nil. simpl. lia.
    - cbn [axes_reached fst snd] in *.
      rewrite !andb_true_iff, !orb_true_iff, !Z.leb_le, !Z.eqb_eq in H.
      destruct H as ((((M & L) & Divides) & Axis) & Rest).
      destruct (IH Positive _ _ Rest) as (terms & Feasible & Total & Sum).
      assert (0 <= multiple / m) by (apply Z_div_nonneg_nonneg; lia).
      destruct Axis as [->|Axis%is_feasible_sound].
      { exists terms. split; [easy|]. split; [simpl; nia|]. intros c.
        rewrite Sum, dot_skipn. replace t with 0; lia. }
      exists ((multiple / m * t, move m (unit_vector i) origin) :: terms). split; [|split].
      + intros w q [[= <- <-]|]; [split; [nia | easy] | auto].
      + simpl. nia.
      + intros c. cbn [integer_sum].
        rewrite Sum, dot_skipn, dot_move, dot_origin, (dot_comm c), unit_dot.
        destruct Divides as [|E]; [replace t with 0; lia|].
        revert E. generalize (multiple / m). intros share <-. ring.
  Qed.
End Under.

Definition under (sys : system) (b : box) (intercepts : vector) : result unit :=
  let sides := firstn (dimension sys) b in
  let multiple := fold_left (fun product m => product * Z.max 1 m) intercepts 1 in
  require is_feasible sys (origin sys) else "the origin is not feasible";
  require existsb (fun side => 0 <? fst side) sides else "the box holds the origin";
  require axes_reached sys multiple 0 intercepts sides
    else "the points on the axes are not feasible, or do not span the box";
  require (0 <? multiple) && (load multiple intercepts sides <? multiple)
    else "the box is not strictly under the hyperplane";
  Ok tt.

Theorem under_sound sys rows b intercepts done x :
  under sys b intercepts = Ok done -> inside b (values rows x) -> ~ vertex (source sys) x.
Proof.
  unfold under. intros H Sides%inside_variables V.
  rewrite (feasible_length sys x (proj1 V)) in Sides.
  set (multiple := fold_left _ _ _) in *. set (sides := firstn _ _) in *.
  destruct is_feasible eqn:Origin; [|easy]. destruct existsb eqn:Away; [|easy].
  destruct axes_reached eqn:Axes; [|easy]. passed H.
  destruct (axes_sound sys multiple _ _ Sides ltac:(easy) _ _ Axes)
    as (terms & Feasible & Total & Sum).
  set (slack := multiple - integer_sum terms (fun _ => 1)).
  revert V. apply (balanced_not_vertex _ _ ((slack, origin sys) :: terms)).
  - intros w q [[= <- <-]|]; [split; [lia | now apply is_feasible_sound] | auto].
  - exists slack, (origin sys). split; [now left|]. split; [lia|]. intros <-.
    revert Sides Away. unfold origin. generalize (dimension sys) as n, sides as s. clear.
    induction n; inversion_clear 1 as [|side ? ? ? [Low _] Rest]; [easy|].
    simpl. destruct (Z.ltb_spec 0 (fst side)); [lia | eauto].
  - intros c. cbn [integer_sum].
    rewrite (integer_sum_shift terms (dot c)), Sum, dot_origin, skipn_O. lia.
Qed.
