(** The [vertex] and [reject] lines, which sort the candidates into vertices and the rest. *)

From Knaphull Require Export Certificate Separation Sorting.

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

(** The functional weighs each row only towards an end that it has. *)
Fixpoint has_floor (ends : list interval) (c : vector) : bool :=
  match ends, c with
  | (low, high) :: ends', k :: c' =>
      ((k =? 0) || if (if 0 <? k then low else high) then true else false) && has_floor ends' c'
  | _, _ => true
  end.

Lemma has_floor_sound ends : forall c, has_floor ends c = true ->
  exists floor, forall ys, Forall2 within ends ys -> floor <= dot c ys.
Proof.
  induction ends as [|[low high] ends IH]; intros [|k c] H; try (exists 0; now inversion 1).
  apply andb_true_iff in H as [Here [floor Rest]%IH].
  exists (k * match (if 0 <? k then low else high) with Some e => e | None => 0 end + floor).
  inversion_clear 1 as [|? y ? ys' [Low High] Tail]. apply Rest in Tail. cbn [dot fst snd] in *.
  destruct (Z.eqb_spec k 0); [lia|]. destruct (Z.ltb_spec 0 k), low, high; try easy; nia.
Qed.

Section Verdicts.
  Variable sys : system.
  Let P := source sys.
  Let rows := problem_rows sys.
  Let n := dimension sys.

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
    - destruct text as [|[|number p c|p terms| | | |] rest]; try discriminate H;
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

  (** Far enough down the face weights, the functional is least at the point alone. *)
  Lemma stands_out_sound t a listed : consistent a -> stands_out t a = true ->
    (exists floor, forall x, feasible P x -> floor <= dot (expand row_count (functional a)) (values
      rows x)) ->
    (forall b, In b listed -> consistent b /\ member values_of b t) ->
    exists f, floored (feasible P) f /\ forall b, In b listed ->
      location b <> location a -> dot f (expand n (location a)) < dot f (expand n (location b)).
  Proof.
    intros Ca Stands [floor Floor] Listed. pose proof (proj1 Ca) as Fa.
    unfold stands_out in Stands. rewrite (values_of_consistent a Ca) in Stands.
    set (c := expand row_count (functional a)) in *. set (ys := values rows _) in *.
    pose proof (face_weights_spec _ ys (proj1 (feasible_rows sys _) Fa)) as Face.
    set (e := face_weights _ ys) in *. cbv zeta in Face.
    destruct (above_all (fun b => dot c (values_of b) - dot c ys) listed) as (M & Positive & Above).
    destruct (values_affine rows n (mix 1 c (- M) e)) as (f & f0 & Affine).
    assert (Value : forall x, feasible P x ->
      dot f x = dot c (values rows x) - M * dot e (values rows x) - f0).
    { intros x L%feasible_length%Affine. rewrite mix_dot in L. lia. }
    exists f. split.
    - exists (floor - M * dot e ys - f0). intros x F. rewrite (Value x F). specialize (Floor x F).
      apply feasible_rows, Face in F as [Below _]. fold rows in Below. nia.
    - intros b B Other. specialize (Above b B). destruct (Listed b B) as [Cb Member].
      rewrite (values_of_consistent b Cb) in Above. rewrite (Value _ Fa), (Value _ (proj1 Cb)).
      fold ys.
      destruct (Face _ (proj1 (feasible_rows sys _) (proj1 Cb))) as [Below Tight].
      fold rows in Below, Tight.
      set (zs := values rows (expand n (location b))) in *.
      destruct (Z.le_gt_cases (dot e ys) (dot e zs)) as [On|]; [|nia].
      destruct (Z.le_gt_cases (dot c zs) (dot c ys)) as [Lower|]; [|nia].
      eapply separated_sound in Stands; [|exact Member | rewrite (values_of_consistent b Cb);
        auto..].
      destruct Cb as (_ & Ys & Base). rewrite Ys, Base, !sparse_dot_compress, move_dot in Stands.
      rewrite !orb_true_iff, !Z.ltb_lt in Stands. fold zs in Stands.
      destruct Stands as [[|]|E%same_sound]; easy || lia.
  Qed.
End Verdicts.

(** Any depth is sound. This one is ample for a balanced tree over all that fits in memory. *)
Definition ample_depth : nat := 100.

(** [restore] takes a point to one of length [n]. The points are expanded last. The test of their
    order never fails; it spares the sorting a proof. *)
Definition check_verdicts (sys : system) (is_open : bool) (n : nat) (restore : point -> point)
    (propose : splitter) (candidates : list sparse) (text : lines) : result (list point * lines) :=
  let zero_weights := face_weights (domains sys) (map (fun _ => 0) (domains sys)) in
  let* (listed, after) := read_verdicts sys zero_weights candidates text [] in
  let restored a := compress (restore (expand (dimension sys) (location a))) in
  let sorted := merge_sort ample_depth (map_reversed restored listed) in
  require negb (has_repeat sorted) else "a vertex is listed twice";
  let row_count := length (domains sys) in
  require negb is_open || forallb (fun a => has_floor (domains sys) (expand row_count (functional
    a))) listed
    else "a functional is not bounded below";
  let t := build (values_of row_count) propose ample_depth listed in
  match find (fun a => negb (stands_out sys zero_weights row_count t a)) listed with
  | Some a =>
      Fail (Some (place a)) "the functional does not single out the vertex on its face"%string
  | None =>
      let points := map_reversed (expand n) (rev' sorted) in
      require is_rising points else "the vertices are not sorted"; Ok (points, after)
  end.

Theorem check_verdicts_sound sys is_open n restore propose candidates text points after :
  check_verdicts sys is_open n restore propose candidates text = Ok (points, after) ->
  (forall x, length (restore x) = n) -> tame (source sys) ->
  (is_open = false -> forall a, floored (feasible (source sys)) a) ->
  (forall x, vertex (source sys) x -> In (compress x) candidates) ->
  Sorted precedes points /\
  exists V, corners (feasible (source sys)) V /\ forall x, In x points <-> In x (map restore V).
Proof.
  unfold check_verdicts. generalize ample_depth as depth.
  intros depth H Length Tame Closed Complete.
  destruct read_verdicts as [[listed rest]|] eqn:Read; [|easy].
  apply read_verdicts_sound in Read as [Consistent Listed]; [|constructor].
  rewrite Forall_forall in Consistent. destruct has_repeat; [easy|]. cbn [negb] in H.
  destruct (_ || _) eqn:Floors; [|easy].
  destruct find eqn:Found; [easy|]. destruct is_rising eqn:Rising; [|easy]. injection H as <- _.
  split; [now apply is_rising_sound|]. set (point_of a := expand (dimension sys) (location a)).
  exists (map point_of listed). split; [split|].
  - intros v (a & <- & Member)%in_map_iff. now apply Consistent.
  - apply lowest_vertex; [easy|]. intros v V.
    pose proof (expand_compress _ v (feasible_length sys v (proj1 V))) as Same.
    unfold point_of. rewrite <- (map_map location), <- Same. apply in_map, Listed; auto.
    now rewrite Same.
  - intros v (a & <- & Member)%in_map_iff. pose proof (find_none _ _ Found a Member) as Stands.
    apply negb_false_iff in Stands.
    destruct (stands_out_sound _ _ _ eq_refl _ _ listed (Consistent a Member) Stands)
      as (f & Floored & Least).
    + destruct is_open.
      * simpl in Floors. rewrite forallb_forall in Floors.
        destruct (has_floor_sound _ _ (Floors a Member)) as [floor Floor].
        exists floor. intros x F%feasible_rows. auto.
      * destruct (values_affine (problem_rows sys) (dimension sys) (expand (length (domains sys))
          (functional a)))
          as (f & f0 & Affine).
        destruct (Closed eq_refl f) as [floor Floor]. exists (f0 + floor). intros x F.
        rewrite (Affine x (feasible_length sys x F)). specialize (Floor x F). lia.
    + intros b B. split; [auto|]. apply build_member; [|easy].
      intros. unfold values_of. now rewrite !length_expand.
    + exists f. split; [easy|]. intros u (b & <- & B)%in_map_iff Other. apply Least; [easy|].
      unfold point_of in Other. congruence.
  - intros x. rewrite map_map, in_map_reversed, !in_map_iff. setoid_rewrite in_reversed.
    setoid_rewrite in_merge_sort. setoid_rewrite in_map_reversed. setoid_rewrite in_map_iff. split.
    + intros (s & <- & a & <- & Member). exists a. now rewrite expand_compress.
    + intros (a & <- & Member). eexists. split; [apply expand_compress, Length | now exists a].
Qed.
