(** The [vertex] and [reject] lines, which sort the candidates into vertices and the rest. *)

From Knaphull Require Export Certificate Extremes Separation Sorting.

(** A [vertex] line. [base] is the value there of the face weights of zero. *)
Record accepted :=
  { place : Z; location : sparse; functional : sparse; row_values : sparse; base : Z }.

Definition splitter := list accepted -> option (accepted -> bool).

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

(** A functional that is greatest on just that face. The weights of two points differ only where
    their rows do. *)
Fixpoint face_weights (ends : list interval) (ys : vector) : vector :=
  match ends, ys with
  | (low, high) :: ends', y :: ys' =>
      (if is_end low y then -1 else if is_end high y then 1 else 0) :: face_weights ends' ys'
  | _, _ => []
  end.

Lemma face_weights_spec ends ys : Forall2 within ends ys ->
  forall zs, Forall2 within ends zs -> let e := face_weights ends ys in
    dot e zs <= dot e ys /\ (dot e ys <= dot e zs -> fits (face_zone ends ys) zs = true).
Proof.
  induction 1 as [|[low high] y ends ys _ _ IH]; [easy|].
  inversion_clear 1 as [|? z ? zs' Here Rest]. destruct (IH _ Rest) as [Below Tight].
  cbn [dot face_zone face_weights]. rewrite fits_cons. unfold within in *.
  destruct (is_end low y) eqn:Low; [|destruct (is_end high y) eqn:High];
    destruct low, high; try discriminate; cbn [fst snd orb is_end] in *; read_tests;
    repeat split; try apply Tight; lia.
Qed.

Section Verdicts.
  Variable sys : system.
  Let P := source sys.
  Let rows := problem_rows sys.
  Let n := dimension sys.

  Lemma rows_convex c : convex P (fun x => inject_Z (dot c (values rows x))).
  Proof.
    destruct (values_affine rows (dimension sys) c) as (a & c0 & E).
    apply (affine_convex P _ a c0). auto using feasible_length.
  Qed.

  (** Any functional is least, on the face of a feasible point, at a vertex. *)
  Lemma vertex_on_face p c : finite P -> feasible P p ->
    let e := face_weights (domains sys) (values rows p) in
    ~ ~ exists v, vertex P v /\ dot e (values rows p) <= dot e (values rows v) /\
                  dot c (values rows v) <= dot c (values rows p).
  Proof.
    intros Finite Fp e None.
    pose proof (face_weights_spec _ _ (proj1 (feasible_rows sys p) Fp)) as Face.
    pose proof
      (top_face P _ _ (inject_Z (dot e (values rows p))) (whole_face P) (rows_convex e)) as G.
    eapply (best_vertex P _ _ p Finite); [apply G | apply (rows_convex (map Z.opp c)) | |].
    - intros x F%feasible_rows. rewrite <- Zle_Qle. now apply Face.
    - split; [easy | apply Qle_refl].
    - intros (v & V & [_ Top] & Best). apply None. exists v.
      destruct (Best p) as [Lower _]; [split; [easy | apply Qle_refl]|].
      rewrite <- Zle_Qle in Top, Lower. rewrite !dot_opp in Lower.
      split; [easy|]. split; [easy | lia].
  Qed.

  (** * reject *)

  (** [sum] and [total] add up the earlier terms and their weights. *)
  Fixpoint balance (p : point) (terms : list (Z * sparse)) (sum : vector) (total : Z)
      : result unit :=
    match terms with
    | [] => require is_zero (move (- total) p sum) else "the combination does not give the point";
            Ok tt
    | (w, s) :: rest =>
        let q := expand n s in
        require 0 <? w else "a weight is not positive";
        require is_feasible sys q else "a cited point is not feasible";
        require negb (equal q p) else "the point cites itself";
        balance p rest (move w q sum) (total + w)
    end.

  Lemma balance_sound p done terms : forall sum total, balance p terms sum total = Ok done ->
    let cited := map (fun t => (fst t, expand n (snd t))) terms in
    (forall w q, In (w, q) cited -> 0 < w /\ feasible P q /\ q <> p) /\
    forall c, integer_sum cited (fun q => dot c q - dot c p) = total * dot p c - dot sum c.
  Proof.
    induction terms as [|[w s] terms IH]; intros sum total H; simpl in H.
    - destruct is_zero eqn:Zero; [|easy]. split; [easy|]. intros c.
      apply zero_dot with (x := c) in Zero. rewrite move_dot in Zero. simpl. lia.
    - passed H. apply IH in H as [Cited Sum]. split.
      + intros w' q [[= <- <-]|]; [|auto]. split; [easy|]. split; [now apply is_feasible_sound|].
        rewrite <- equal_spec. congruence.
      + intros c. simpl. rewrite Sum, move_dot, !(dot_comm c). lia.
  Qed.

  Definition refute (p : point) (terms : list (Z * sparse)) : result unit :=
    match terms with [] => reject "the combination is empty" | _ => balance p terms [] 0 end.

  Lemma refute_sound p terms done : refute p terms = Ok done -> ~ vertex P p.
  Proof.
    destruct terms as [|[w s] more]; [easy|]. intros [Cited Sum]%balance_sound.
    eapply balanced_not_vertex; [| |exact Sum].
    - intros w' q (? & ? & _)%Cited. split; [lia | easy].
    - exists w, (expand n s). destruct (Cited _ _ (or_introl eq_refl)) as (? & _ & ?). simpl. auto.
  Qed.

  (** * Reading the verdicts *)

  Variable zero_weights : vector.

  (** Candidates lie in boxes, so the test of feasibility never fails; it spares the cover
      an invariant. *)
  Fixpoint read_verdicts (candidates : list sparse) (text : lines) (kept : list accepted)
      : result (list accepted * lines) :=
    match candidates, text with
    | [], _ => Ok (kept, text)
    | candidate :: more, Line (Accept number p c) rest =>
        require same p candidate else "the verdict is not for the next candidate";
        let x := expand n p in
        require is_feasible sys x else "the point is not feasible";
        let ys := values rows x in
        let a := Build_accepted number p c (compress ys) (dot zero_weights ys) in
        read_verdicts more (rest after_cover) (a :: kept)
    | candidate :: more, Line (Reject p terms) rest =>
        require same p candidate else "the verdict is not for the next candidate";
        let* _ := refute (expand n p) terms in read_verdicts more (rest after_cover) kept
    | _, _ => reject "a candidate has no verdict"
    end.

  Definition consistent (a : accepted) : Prop :=
    let x := expand n (location a) in
    feasible P x /\ row_values a = compress (values rows x) /\
    base a = dot zero_weights (values rows x).

  Lemma read_verdicts_sound candidates : forall text kept listed after,
    read_verdicts candidates text kept = Ok (listed, after) -> Forall consistent kept ->
    Forall consistent listed /\
    forall s, vertex P (expand n s) -> In s candidates \/ In s (map location kept) ->
    In s (map location listed).
  Proof.
    induction candidates as [|candidate more IH]; intros text kept listed after H Kept; simpl in H.
    - injection H as <- _. simpl. intuition.
    - destruct text as [|[|number p c|p terms| |] rest]; try discriminate H;
        (destruct same eqn:E; [apply same_sound in E as <- | easy]).
      + destruct is_feasible eqn:F; [apply is_feasible_sound in F | easy].
        apply IH in H as [? Listed]; [|now constructor]. split; [easy|].
        intros x V Member. apply (Listed x V). simpl in *. tauto.
      + destruct refute eqn:R; [apply refute_sound in R | easy].
        apply IH in H as [? Listed]; [|easy]. split; [easy|]. intros x V [[<-|]|]; auto; easy.
  Qed.

  (** * vertex *)

  Variable row_count : nat.
  Hypothesis Row_count : length (domains sys) = row_count.

  Definition values_of (a : accepted) : vector := expand row_count (row_values a).

  Lemma values_of_consistent a : consistent a -> values_of a = values rows (expand n (location a)).
  Proof.
    intros (F%feasible_rows%Forall2_length & E & _). unfold values_of. rewrite E.
    apply expand_compress. now rewrite <- Row_count.
  Qed.

  (** Each other point of a leaf costs only its entries that are not zero. *)
  Definition stands_out (t : tree) (a : accepted) : bool :=
    let ys := values_of a in
    let c := expand row_count (functional a) in
    let e := face_weights (domains sys) ys in
    let level := dot c ys in
    let top := dot e ys in
    let c_entries := compress c in
    let e_changes := compress (move (-1) zero_weights e) in
    let is_harmless b :=
      (level <? sparse_dot c_entries (row_values b)) ||
      (base b + sparse_dot e_changes (row_values b) <? top) || same (location b) (location a) in
    separated (face_zone (domains sys) ys) c level is_harmless t.

  Lemma stands_out_sound t a : finite P -> consistent a -> stands_out t a = true ->
    (forall v, vertex P v ->
       exists b, consistent b /\ expand n (location b) = v /\ member values_of b t) ->
    vertex P (expand n (location a)).
  Proof.
    intros Finite Ca Stands Listed. pose proof (proj1 Ca) as Fa. split; [easy|]. intros Mixed.
    apply (vertex_on_face _ (expand row_count (functional a)) Finite Fa).
    intros (v & V & On_face & Lower). destruct (Listed v V) as (b & Cb & <- & Member).
    unfold stands_out in Stands. rewrite (values_of_consistent a Ca) in Stands.
    eapply separated_sound in Stands; [|exact Member | rewrite (values_of_consistent b Cb)..];
      [|apply face_weights_spec; try apply feasible_rows; [apply Fa | apply V | easy] | easy].
    destruct Cb as (_ & Ys & Base). rewrite Ys, Base, !sparse_dot_compress, move_dot in Stands.
    rewrite !orb_true_iff, !Z.ltb_lt in Stands. destruct Stands as [[|]|E%same_sound]; [lia..|].
    rewrite E in V. now apply V.
  Qed.
End Verdicts.

(** Any depth is sound. This one is ample for a balanced tree over all that fits in memory. *)
Definition ample_depth : nat := 100.

(** The points are expanded last. The test of their order never fails; it spares the sorting a
    proof. *)
Definition check_verdicts (sys : system) (propose : splitter) (candidates : list sparse)
    (text : lines) : result (list point * lines) :=
  let zero_weights := face_weights (domains sys) (map (fun _ => 0) (domains sys)) in
  let* (listed, after) := read_verdicts sys zero_weights candidates text [] in
  let sorted := merge_sort ample_depth (map_reversed location listed) in
  require negb (has_repeat sorted) else "a vertex is listed twice";
  let row_count := length (domains sys) in
  let t := build (values_of row_count) propose ample_depth listed in
  match find (fun a => negb (stands_out sys zero_weights row_count t a)) listed with
  | Some a =>
      Fail (Some (place a)) "the functional does not single out the vertex on its face"%string
  | None =>
      let points := map_reversed (expand (dimension sys)) (rev' sorted) in
      require is_rising points else "the vertices are not sorted"; Ok (points, after)
  end.

Theorem check_verdicts_sound sys propose candidates text points after :
  check_verdicts sys propose candidates text = Ok (points, after) -> finite (source sys) ->
  (forall x, vertex (source sys) x -> In (compress x) candidates) ->
  holds (source sys) (Vertices points).
Proof.
  unfold check_verdicts. generalize ample_depth as depth. intros depth H Finite Complete.
  destruct read_verdicts as [[listed rest]|] eqn:Read; [|easy].
  apply read_verdicts_sound in Read as [Consistent Listed]; [|constructor].
  rewrite Forall_forall in Consistent. destruct has_repeat; [easy|]. cbn [negb] in H.
  destruct find eqn:Found; [easy|]. destruct is_rising eqn:Rising; [|easy]. injection H as E _.
  rewrite E in Rising. set (point_of a := expand (dimension sys) (location a)).
  assert (Points : forall x, In x points <-> In x (map point_of listed)).
  { intros x. unfold point_of. rewrite <- E, <- (map_map location), in_map_reversed, !in_map_iff.
    setoid_rewrite in_reversed. setoid_rewrite in_merge_sort. now setoid_rewrite in_map_reversed. }
  assert (All : forall v, vertex (source sys) v -> In v (map point_of listed)).
  { intros v V. pose proof (expand_compress _ v (feasible_length sys v (proj1 V))) as Same.
    unfold point_of. rewrite <- (map_map location), <- Same. apply in_map, Listed; auto.
    now rewrite Same. }
  split; [|split; [now apply is_rising_sound | apply vertices_span; [easy|]]];
    intros x; rewrite Points; [split|]; auto.
  intros (a & <- & Member)%in_map_iff. pose proof (Consistent a Member) as Ca.
  apply (find_none _ _ Found), negb_false_iff in Member.
  apply (stands_out_sound _ _ _ eq_refl _ _ Finite Ca Member). intros v (b & ? & ?)%All%in_map_iff.
  exists b. split; [auto|]. split; [easy|]. apply build_member; [|easy].
  intros. unfold values_of. now rewrite !length_expand.
Qed.
