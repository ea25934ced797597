(** Bounds: covers that name no candidate. They see only the points within the reach, where each
    linear function with a floor is least. *)

From Knaphull Require Export Optima.

Definition within_reach (r : reduced) : problem :=
  let sys := rows_for_cover r in
  match root r with
  | Some o => plain (firstn (dimension sys) (root_ends o)) (constraints (source sys))
  | None => source sys
  end.

Definition reduced_directions (r : reduced) : list vector :=
  directions (hull_rays r) (hull_lines r).

Record reach_suffices (P : problem) (r : reduced) : Prop := {
  cover_down : forall z, feasible (source (rows_for_cover r)) z ->
    feasible P (resize (length (bounds P)) z);
  lower_in_reach : forall a x, allowed (reduced_directions r) a -> feasible P x ->
    exists z, feasible (linear_part (within_reach r)) z /\ feasible (source (rows_for_cover r)) z /\
              dot a (resize (length (bounds P)) z) <= dot a x
}.

(** One end of a midpoint is lower in [a], or as low and lower in [w]. *)
Lemma descend P (G : point -> Prop) w a : floored (feasible P) w -> floored (feasible P) a ->
  (forall x, feasible P x -> G x \/ halfway_down P w x) ->
  forall x, feasible P x -> exists z, G z /\ feasible P z /\ dot a z <= dot a x.
Proof.
  intros [w0 W] [a0 A] Near.
  enough (H : forall i j x, feasible P x -> dot a x - a0 < Z.of_nat i ->
    dot w x - w0 < Z.of_nat j ->
                exists z, G z /\ feasible P z /\ dot a z <= dot a x).
  { intros x X. apply (H (S (Z.to_nat (dot a x - a0))) (S (Z.to_nat (dot w x - w0))) x X); lia. }
  induction i as [|i IHi]; [intros j x ?%A; lia|]. induction j as [|j IHj]; [intros x ?%W; lia|].
  intros x X I J. destruct (Near x X) as [|(y & y' & Y & Y' & Lower & Middle)]; [now exists x|].
  specialize (Middle a). destruct (Z.le_gt_cases (dot a y) (dot a x)).
  - destruct (IHj y Y) as (z & ? & ? & ?); [lia..|]. exists z. split; [|split]; easy || lia.
  - destruct (IHi (S (Z.to_nat (dot w y' - w0))) y' Y') as (z & ? & ? & ?); [lia..|].
    exists z. split; [|split]; easy || lia.
Qed.

Theorem reduce_reaches P B section r : converted P B -> reduce P B section = Ok r ->
  reach_suffices P r.
Proof.
  intros Converted Reduced. destruct (reduce_sound _ _ _ _ Converted Reduced) as [_ Opens Back].
  pose proof (lifting_sound P B Converted) as Lifted. set (n := length (bounds P)) in *.
  assert (Down : forall pairs z, feasible (linear_part (without_lines (lifting P B) pairs)) z ->
                   feasible P (resize n z)).
  { intros pairs z [Z _]%without_lines_spec. now apply (lifted_down _ _ _ Lifted). }
  revert Reduced. unfold reduce. fold n. destruct section as [s|].
  2: { intros [= <-]. split; [apply Down|]. intros a x _ (z & Z & <-)%(lifted_up _ _ _ Lifted).
       assert (Kept : feasible (linear_part (without_lines (lifting P B) [])) z)
         by now apply without_lines_spec.
       exists z. split; [exact Kept|]. split; [exact Kept | apply Z.le_refl]. }
  next_test Lines. next_test Dual. destruct check_reach as [o|]; [|easy]. next_test Among.
  destruct check_directions; [|easy]. intros [= <-]. split; [apply Down|]. intros a x Allowed X.
  destruct (Opens o eq_refl) as (_ & w & W & Near), Back as [Recession _]; [easy|].
  destruct (none_missing _ _ _ Recession a Allowed) as [floor Floor].
  apply allowed_directions in Allowed as [_ Flat%lifted_flat].
  destruct (reached_from _ _ _ _ Lifted Dual (lines_keep _ _ Lines) x X) as (y & Y & Level).
  rewrite <- (Level a Flat). eapply (descend _ _ w (resize n a) W) in Near; [| |exact Y].
  2: { exists floor. intros z ?%Down%Floor. now rewrite <- resize_swap. }
  destruct Near as (z & Ends & Z & Lower). exists z. rewrite resize_swap. split; [|easy].
  apply feasible_plain. split; [|apply Z]. apply Forall2_prefix in Ends as [Ends _].
  now rewrite (feasible_length _ z Z) in Ends.
Qed.

Definition in_bound (check_cover : lines -> result lines) (text : lines) : result lines :=
  match text with
  | Line Bound rest => check_cover (rest (at_root []))
  | _ => reject "expected bound"
  end.

Lemma in_bound_sound check_cover text after : in_bound check_cover text = Ok after ->
  exists inner, check_cover inner = Ok after.
Proof. destruct text as [|[]]; try easy. simpl. eauto. Qed.

(** A linear bound, which shows [h.x <= top]. *)
Definition check_bound (nodes : Z) (n : nat) (r : reduced) (h : vector) (top : Z) (text : lines)
    : result lines :=
  require forallb (fun d => dot d h <=? 0) (reduced_directions r)
    else "the function of a bound rises along a ray or a line";
  in_bound (check_at_most nodes (within_reach r) (resize n h) top) text.

Theorem check_bound_sound nodes P r h top text after : reach_suffices P r ->
  check_bound nodes (length (bounds P)) r h top text = Ok after ->
  forall x, feasible P x -> dot h x <= top.
Proof.
  unfold check_bound. intros [_ Lowest]. next_test Level. intros [inner Top]%in_bound_sound x X.
  destruct (Lowest (map Z.opp h) x) as (z & Z & _ & Lower); [|easy|].
  - rewrite forallb_forall in Level. intros d ?%Level. rewrite dot_comm, dot_opp, dot_comm.
    read_tests. lia.
  - apply (check_at_most_sound _ _ _ _ _ _ Top) in Z. rewrite !dot_opp, resize_swap in Lower. lia.
Qed.
