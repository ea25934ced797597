(** The [vertex] and [reject] lines, which sort the candidates into vertices and the rest. *)

From Knaphull Require Export Certificate Extremes Separation Sorting.

Record accepted := { place : Z; location : point; row_values : vector; functional : vector }.

(** * The face of a point *)

Definition is_end (e : option Z) (y : Z) : bool :=
  match e with Some t => t =? y | None => false end.

(** Pins each row that is at an end of its domain. *)
Fixpoint face_zone (ends : list interval) (ys : vector) : list interval :=
  match ends, ys with
  | (low, high) :: ends', y :: ys' =>
      (if is_end low y || is_end high y then (Some y, Some y) else (None, None)) ::
      face_zone ends' ys'
  | _, _ => []
  end.

Lemma face_has_functional ends ys : Forall2 within ends ys ->
  exists e, forall zs, Forall2 within ends zs ->
    dot e zs <= dot e ys /\ (dot e ys <= dot e zs -> fits (face_zone ends ys) zs = true).
Proof.
  induction 1 as [|[low high] y ends ys _ _ [e IH]]; [now exists []|].
  exists ((if is_end low y then -1 else if is_end high y then 1 else 0) :: e).
  inversion_clear 1 as [|? z ? zs' Here Rest]. destruct (IH _ Rest) as [Below Tight].
  cbn [dot face_zone]. rewrite fits_cons. unfold within in *.
  destruct (is_end low y) eqn:Low; [|destruct (is_end high y) eqn:High];
    destruct low, high; try discriminate; cbn [fst snd orb is_end] in *; read_tests;
    repeat split; try apply Tight; lia.
Qed.

Section Verdicts.
  Variable sys : system.
  Let P := source sys.
  Let rows := problem_rows sys.

  Lemma rows_convex c : convex P (fun x => inject_Z (dot c (values rows x))).
  Proof.
    destruct (values_affine rows (dimension sys) c) as (a & c0 & E).
    apply (affine_convex P _ a c0). auto using feasible_length.
  Qed.

  (** Any functional is least, on the face of a feasible point, at a vertex. *)
  Lemma vertex_on_face p c : finite P -> feasible P p ->
    ~ ~ exists v, vertex P v /\
                  fits (face_zone (domains sys) (values rows p)) (values rows v) = true /\
                  dot c (values rows v) <= dot c (values rows p).
  Proof.
    intros Finite Fp None.
    destruct (face_has_functional _ _ (proj1 (feasible_rows sys p) Fp)) as [e Face].
    pose proof
      (top_face P _ _ (inject_Z (dot e (values rows p))) (whole_face P) (rows_convex e)) as G.
    eapply (best_vertex P _ _ p Finite); [apply G | apply (rows_convex (map Z.opp c)) | |].
    - intros x F%feasible_rows. rewrite <- Zle_Qle. now apply Face.
    - split; [easy | apply Qle_refl].
    - intros (v & V & [Fv%feasible_rows Top] & Best). apply None. exists v.
      destruct (Best p) as [Lower _]; [split; [easy | apply Qle_refl]|].
      rewrite <- Zle_Qle in Top, Lower. rewrite !dot_opp in Lower.
      split; [easy|]. split; [now apply Face | lia].
  Qed.

  (** * reject *)

  Definition imbalance (p : point) (terms : list (Z * point)) : vector :=
    fold_left (fun sum '(w, q) => move w q (move (- w) p sum)) terms [].

  Lemma imbalance_spec p c terms :
    dot (imbalance p terms) c = integer_sum terms (fun q => dot c q - dot c p).
  Proof.
    unfold imbalance. rewrite <- (Z.add_0_l (integer_sum _ _)). change 0 with (dot [] c).
    generalize (@nil Z). induction terms as [|[w q] terms IH]; intros sum; simpl; [lia|].
    rewrite IH, !move_dot, !(dot_comm c). lia.
  Qed.

  Definition refute (p : point) (terms : list (Z * point)) : result unit :=
    require match terms with [] => false | _ => true end else "the combination is empty";
    require forallb (fun '(w, _) => 0 <? w) terms else "a weight is not positive";
    require forallb (fun '(_, q) => is_feasible sys q) terms else "a cited point is not feasible";
    require forallb (fun '(_, q) => negb (equal q p)) terms else "the point cites itself";
    require is_zero (imbalance p terms) else "the combination does not give the point";
    Ok tt.

  Lemma refute_sound p terms done : refute p terms = Ok done -> ~ vertex P p.
  Proof.
    unfold refute. intros H. destruct terms as [|[w0 q0] more]; [easy|].
    assert (First : In (w0, q0) ((w0, q0) :: more)) by now left. revert H First.
    generalize ((w0, q0) :: more) as terms. intros terms H First.
    destruct forallb eqn:Positive in H; [|easy]. destruct forallb eqn:Feasible in H; [|easy].
    destruct forallb eqn:Other in H; [|easy]. passed H. rewrite forallb_forall in *.
    apply (balanced_not_vertex P p terms).
    - intros w q Member. split; [apply Positive in Member; read_tests; lia|].
      apply is_feasible_sound, (Feasible _ Member).
    - exists w0, q0. specialize (Positive _ First). specialize (Other _ First). simpl in *.
      read_tests.
      rewrite <- equal_spec. intuition congruence.
    - intros c. rewrite <- imbalance_spec. now apply zero_dot.
  Qed.

  (** * Reading the verdicts *)

  (** Candidates lie in boxes, so the test of feasibility never fails; it spares the cover
      an invariant. *)
  Fixpoint read_verdicts (candidates : list point) (text : lines) (kept : list accepted)
      : result (list accepted * lines) :=
    match candidates, text with
    | [], _ => Ok (kept, text)
    | candidate :: more, Line (Accept number p c) rest =>
        require equal p candidate else "the verdict is not for the next candidate";
        require is_feasible sys p else "the point is not feasible";
        read_verdicts more (rest after_cover) (Build_accepted number p (values rows p) c :: kept)
    | candidate :: more, Line (Reject p terms) rest =>
        require equal p candidate else "the verdict is not for the next candidate";
        let* _ := refute p terms in read_verdicts more (rest after_cover) kept
    | _, _ => reject "a candidate has no verdict"
    end.

  Definition consistent (a : accepted) : Prop :=
    feasible P (location a) /\ row_values a = values rows (location a).

  Lemma read_verdicts_sound candidates : forall text kept listed after,
    read_verdicts candidates text kept = Ok (listed, after) -> Forall consistent kept ->
    Forall consistent listed /\
    forall x, vertex P x -> In x candidates \/ In x (map location kept) ->
    In x (map location listed).
  Proof.
    induction candidates as [|candidate more IH]; intros text kept listed after H Kept; simpl in H.
    - injection H as <- _. simpl. intuition.
    - destruct text as [|[|number p c|p terms|] rest]; try discriminate H;
        (destruct equal eqn:E; [apply equal_spec in E as <- | easy]).
      + destruct is_feasible eqn:F; [apply is_feasible_sound in F | easy].
        apply IH in H as [? Listed]; [|now constructor]. split; [easy|].
        intros x V Member. apply (Listed x V). simpl in *. tauto.
      + destruct refute eqn:R; [apply refute_sound in R | easy].
        apply IH in H as [? Listed]; [|easy]. split; [easy|]. intros x V [[<-|]|]; auto; easy.
  Qed.

  (** * vertex *)

  Definition stands_out (t : tree) (a : accepted) : bool :=
    let ys := row_values a in
    separated (face_zone (domains sys) ys) (functional a) ys (dot (functional a) ys) t.

  (** Any depth is sound. This one is ample for a balanced tree over all that fits in memory. *)
  Definition ample_depth : nat := 100.

  Definition check_verdicts (propose : splitter) (candidates : list point) (text : lines)
      : result (list point * lines) :=
    let* (listed, after) := read_verdicts candidates text [] in
    let t := build propose ample_depth (map_reversed row_values listed) in
    match find (fun a => negb (stands_out t a)) listed with
    | Some a =>
        Fail (Some (place a)) "the functional does not single out the vertex on its face"%string
    | None =>
        let sorted := merge_sort ample_depth (map_reversed location listed) in
        require is_rising sorted else "a vertex is listed twice"; Ok (sorted, after)
    end.

  Theorem check_verdicts_sound propose candidates text points after :
    check_verdicts propose candidates text = Ok (points, after) ->
    finite P -> (forall x, vertex P x -> In x candidates) -> holds P (Vertices points).
  Proof.
    unfold check_verdicts. generalize ample_depth as depth. intros depth H Finite Complete.
    destruct read_verdicts as [[listed rest]|] eqn:Read; [|easy].
    apply read_verdicts_sound in Read as [Consistent Listed]; [|constructor].
    rewrite Forall_forall in Consistent.
    destruct find eqn:Found; [easy|]. destruct is_rising eqn:Rising; [|easy]. injection H as <- _.
    enough (Exact : forall x, In x (merge_sort depth (map_reversed location listed)) <-> vertex P x).
    { split; [easy|]. split; [now apply is_rising_sound|].
      apply vertices_span; [easy | apply Exact]. }
    intros x. rewrite in_merge_sort, in_map_reversed.
    split; [|auto].
    intros (a & <- & Member)%in_map_iff. destruct (Consistent a Member) as [Fa Ya].
    split; [easy|]. intros Mixed. apply (vertex_on_face _ (functional a) Finite Fa).
    intros (v & V & On_face & Lower). enough (v = location a) by (subst v; now apply V).
    apply (find_none _ _ Found), negb_false_iff in Member. unfold stands_out in Member.
    rewrite Ya in Member.
    apply (values_injective rows). refine (separated_sound _ _ _ _ _ _ Member _ On_face Lower).
    apply build_member.
    - intros q (b & <- & [Fb ->]%Consistent)%in_map_reversed%in_map_iff.
      now rewrite !length_values, (same_length Fb (proj1 V)).
    - assert (In v (map location listed)) as (b & <- & Hb)%in_map_iff by auto.
      apply in_map_reversed, in_map_iff. exists b. split; [now apply Consistent | easy].
  Qed.
End Verdicts.
