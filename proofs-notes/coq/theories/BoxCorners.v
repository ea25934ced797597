(** The [corners] step: a box whose sides meet only in feasible integer points has no other
    vertex. The hints choose which of the sides take part. *)

From Knaphull Require Export Reach.

Definition box_corners (sys : system) (forms : list row) (b : box) (h : replay_hints)
    (points : list point) : result unit :=
  let n := dimension sys in
  let rows := problem_rows sys ++ forms in
  require forallb (fun p => is_feasible sys p && is_inside b (values rows p)) points
    else "a corner is outside the box";
  let* found := extreme_rays (S n) h (sides_of n rows (as_intervals b)) in
  require is_among found (map (cons 1) points)
    else "the sides have an extreme ray that is no listed point";
  Ok tt.

Theorem box_corners_sound sys forms b h points x u :
  box_corners sys forms b h points = Ok u ->
  vertex (source sys) x -> inside b (values (problem_rows sys ++ forms) x) -> In x points.
Proof.
  unfold box_corners. next_test Feasible. destruct extreme_rays as [found|] eqn:Found; [|easy].
  next_test Listed. intros _ [F Vertex] Inside%as_intervals_sound.
  assert (Each : forall q, In q points -> feasible (source sys) q).
  { rewrite forallb_forall in Feasible. intros q [Q _]%Feasible%andb_true_iff.
    now apply is_feasible_sound. }
  destruct (in_dec (list_eq_dec Z.eq_dec) x points) as [|Absent]; [easy|]. exfalso.
  destruct (in_hull_or_beyond points x) as [(terms & Mean & Among)|(a & c & Valid & Beyond)].
  - apply Vertex. exists terms. split; [easy|]. intros w q Q%Among. split; [auto | congruence].
  - pose (side := resize (S (dimension sys)) (c :: map Z.opp a)).
    assert (Value : forall q, feasible (source sys) q -> dot side (1 :: q) = c - dot a q).
    { intros q L%feasible_length. unfold side. rewrite dot_resize by (simpl; lia).
      cbn [dot]. rewrite dot_opp. lia. }
    enough (0 <= dot side (1 :: x)) by (specialize (Value x F); lia).
    apply (extreme_rays_sound _ _ _ _ Found); [unfold side; now rewrite length_resize | |].
    + apply (is_among_sound _ _ _ Listed). intros g (q & <- & Q)%in_map_iff.
      rewrite dot_comm, Value by auto. specialize (Valid q Q). lia.
    + rewrite <- (feasible_length sys x F). apply sides_of_spec; [|easy].
      now rewrite (Forall2_length Inside), values_eq, app_length, map_length.
Qed.
