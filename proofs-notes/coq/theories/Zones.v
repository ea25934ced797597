(** The rules [mirror], [cut], [dominated] and [prefer]. A zone gives each problem row an interval,
    inside which a feasible point can take a step and stay feasible. *)

From Knaphull Require Export Mixtures Rows.

(** Narrows each domain by what a step with slope [g] needs below and above. *)
Fixpoint shrink (below above : Z -> Z) (ends : list interval) (gs : vector) : list interval :=
  match ends, gs with
  | (low, high) :: ends', g :: gs' =>
      (match low with Some l => Some (l + below g) | None => None end,
       match high with Some u => Some (u - above g) | None => None end)
        :: shrink below above ends' gs'
  | _, _ => []
  end.

Lemma shrink_sound below above k : (forall g, - below g <= k * g <= above g) ->
  forall ends gs ys, length ends = length ys -> length gs = length ys ->
  fits (shrink below above ends gs) ys = true -> Forall2 within ends (move k gs ys).
Proof.
  intros Room. induction ends as [|[low high] ends IH]; intros [|g gs] [|y ys] L1 L2; try easy.
  { constructor. }
  cbn [shrink move]. intros [Here Rest]%fits_cons. constructor; [|auto].
  specialize (Room g). unfold within in *. destruct low, high; simpl in *; lia.
Qed.

Section Zones.
  Variable sys : system.

  Definition mirror_zone (d : vector) : list interval :=
    shrink Z.abs Z.abs (domains sys) (slopes (problem_rows sys) d).

  Definition forward_zone (d : vector) : list interval :=
    shrink (fun g => Z.max 0 (- g)) (Z.max 0) (domains sys) (slopes (problem_rows sys) d).

  Lemma step_feasible below above k forms d x : (forall g, - below g <= k * g <= above g) ->
    length x = dimension sys -> length d = dimension sys ->
    fits (shrink below above (domains sys) (slopes (problem_rows sys) d))
         (values (problem_rows sys ++ forms) x) = true ->
    feasible (source sys) (move k d x).
  Proof.
    intros Room Lx Ld Fits. rewrite values_app in Fits. apply fits_prefix in Fits.
    apply feasible_rows. rewrite values_move by congruence.
    apply (shrink_sound below above); auto;
      rewrite ?length_domains, ?length_slopes, length_values; congruence.
  Qed.

  Definition is_direction (d : vector) : bool := has_length (dimension sys) d && negb (is_zero d).

  Theorem mirror_zone_sound forms d x : is_direction d = true -> vertex (source sys) x ->
    fits (mirror_zone d) (values (problem_rows sys ++ forms) x) = false.
  Proof.
    intros [Ld%has_length_spec Nonzero%negb_true_iff]%andb_true_iff V.
    pose proof (feasible_length sys x (proj1 V)) as Lx. apply not_true_iff_false. intros Fits.
    apply (midpoint_not_vertex (source sys) x (move 1 d x) (move (-1) d x));
      auto using move_changes.
    1, 2: apply (step_feasible Z.abs Z.abs _ forms); auto; lia.
    intros c. rewrite !dot_move. lia.
  Qed.

  Theorem forward_zone_sound forms d x : is_direction d = true -> feasible (source sys) x ->
    fits (forward_zone d) (values (problem_rows sys ++ forms) x) = true ->
    feasible (source sys) (move 1 d x).
  Proof.
    intros [Ld%has_length_spec _]%andb_true_iff Lx%feasible_length. apply step_feasible; auto. lia.
  Qed.
End Zones.

(** No end of the box is outside the zone. *)
Fixpoint covers (zone : list interval) (b : box) : bool :=
  match zone, b with
  | (low, high) :: zone', (l, u) :: b' => at_least low l && at_most high u && covers zone' b'
  | _, _ => true
  end.

Lemma covers_sound b ys : inside b ys -> forall zone, covers zone b = true -> fits zone ys = true.
Proof.
  induction 1 as [|[l u] y b ys Here _ IH]; intros [|[low high] zone] H; try easy.
  apply fits_cons. simpl in H. read_tests. split; [|auto].
  unfold within, in_range in *. destruct low, high; simpl in *; read_tests; lia.
Qed.

(** The part of the box beyond the zone, if exactly one end is outside. *)
Fixpoint cut (zone : list interval) (b : box) : option box :=
  match zone, b with
  | (low, high) :: zone', (l, u) :: b' =>
      match at_least low l, at_most high u, low, high with
      | true, true, _, _ => option_map (cons (l, u)) (cut zone' b')
      | false, true, Some edge, _ =>
          if covers zone' b' then Some ((l, Z.min u (edge - 1)) :: b') else None
      | true, false, _, Some edge =>
          if covers zone' b' then Some ((Z.max l (edge + 1), u) :: b') else None
      | _, _, _, _ => None
      end
  | _, _ => None
  end.

Lemma cut_sound b ys : inside b ys ->
  forall zone rest, cut zone b = Some rest -> fits zone ys = false -> inside rest ys.
Proof.
  induction 1 as [|[l u] y b ys Here Tail IH]; intros [|[low high] zone] rest H Out; try easy.
  apply not_true_iff_false in Out. rewrite fits_cons in Out.
  pose proof (covers_sound b ys Tail zone) as Covered.
  unfold within, in_range in *. cbn [cut fst snd] in *.
  destruct (at_least low l) eqn:Low, (at_most high u) eqn:High; try easy.
  - destruct (cut zone b) eqn:E; [|easy]. injection H as <-. constructor; [easy|].
    apply (IH zone _ E), not_true_iff_false. intros Fits. apply Out. split; [|easy].
    destruct low, high; simpl in *; read_tests; lia.
  - passed H. subst rest. constructor; [|easy]. rewrite Covered in Out by easy.
    unfold in_range. destruct low; simpl in *; read_tests; intuition lia.
  - passed H. subst rest. constructor; [|easy]. rewrite Covered in Out by easy.
    unfold in_range. destruct high; simpl in *; read_tests; intuition lia.
Qed.
