(** The [recession] section: the rays and the lines of the hull,
    and the problem that is left for the
    cover. *)

From Knaphull Require Export Lines.

Record recession_section := {
  line_forms : list (vector * vector);
  listed_rays : list vector;
  ray_hints : replay_hints;
  reach_low : vector;
  reach_high : vector
}.

(** Some function falls along one of [all] the directions, and along none of the [fewer]. *)
Definition falls_beyond (fewer all : list vector) : Prop :=
  exists a d, In d all /\ dot a d < 0 /\ allowed fewer a.

Record recession_of (S : point -> Prop) (R L : list vector) : Prop := {
  all_recede : Forall (recedes S) (directions R L);
  none_missing : forall a, allowed (directions R L) a -> floored S a;
  ray_needed : forall R', without_one R' R -> falls_beyond (directions R' L) (directions R L);
  line_needed : forall L', without_one L' L -> falls_beyond (directions R L') (directions R L);
  ray_one_way : forall r, In r R -> exists a, allowed (directions R L) a /\ 0 < dot r a
}.

(** * Each direction is needed *)

Fixpoint are_triangular (R L : list vector) : bool :=
  match L with
  | [] => true
  | l :: rest =>
      let j := leading_index l in
      (0 <? coordinate j l) && forallb (fun v => coordinate j v =? 0) (rest ++ R) &&
        are_triangular R rest
  end.

Lemma triangular_needed R before l after : are_triangular R (before ++ l :: after) = true ->
  exists a, dot l a < 0 /\ flat ((before ++ after) ++ R) a.
Proof.
  induction before as [|u before IH]; cbn [app are_triangular];
    intros [[Pivot%Z.ltb_lt Zeros]%andb_true_iff Rest]%andb_true_iff;
      rewrite forallb_forall in Zeros;
    setoid_rewrite Z.eqb_eq in Zeros; set (j := leading_index _) in *;
    assert (Unit : forall v, dot v (unit_vector j) = coordinate j v) by (intros;
      now rewrite dot_comm, unit_dot).
  - exists (mix (-1) (unit_vector j) 0 []). split; [|intros v ?%Zeros]; rewrite dot_mix, Unit; lia.
  - destruct (IH Rest) as (a & Falls & Flat).
    exists (mix (coordinate j u) a (- dot u a) (unit_vector j)). split.
    + rewrite dot_mix, Unit, (Zeros l); [nia | apply in_or_app; left; apply in_elt].
    + intros v [<-|Member]; rewrite dot_mix, Unit; [lia|].
      rewrite (Flat v Member), (Zeros v); [lia|].
      rewrite !in_app_iff in *. simpl. tauto.
Qed.

Lemma lines_needed R L : are_triangular R L = true ->
  forall L', without_one L' L -> falls_beyond (directions R L') (directions R L).
Proof.
  intros Triangular L' (before & l & after & -> & ->).
  destruct (triangular_needed _ _ _ _ Triangular) as (a & Falls & Flat).
  exists a, l. split; [apply in_directions; right; exists l; auto using in_elt|].
  split; [now rewrite dot_comm|].
  apply allowed_directions. split; intros v V; rewrite (Flat v); auto using in_or_app; easy.
Qed.

Definition check_directions (sys : system) (R L : list vector) : result unit :=
  let rows := sides sys in
  require forallb (has_length (dimension sys)) (directions R L) &&
          with_all (fun t => 0 <=? t) (map (cons 0) (directions R L)) rows
    else "a ray or a line leaves the problem";
  require are_triangular R L else "a ray or a line is not zero where an earlier line leads";
  require is_rising R else "the rays are repeated or out of order";
  let* tight_sets := incidences (map (cons 0) R) (as_rays rows) [] in
  require are_maximal tight_sets && with_some (fun t => 0 <? t) (map (cons 0) R) rows
    else "a ray is not extreme";
  Ok tt.

Lemma common_modulus (cs : list congruence) : (forall a b m, In (a, b, m) cs -> 0 < m) ->
  exists M, 0 < M /\ forall a b m, In (a, b, m) cs -> (m | M).
Proof.
  induction cs as [|[[a b] m] cs IH]; intros Positive; [now exists 1|].
  destruct IH as (M & ? & Divides); [intros; eapply Positive; right; eassumption|].
  specialize (Positive a b m (or_introl eq_refl)). exists (m * M). split; [nia|].
  intros ? ? ? [[= _ _ <-]|Member]; [apply Z.divide_factor_l | eauto using Z.divide_mul_r].
Qed.

Theorem check_directions_sound P B R L : converted P B ->
  check_directions (system_of B) R L = Ok tt ->
  (forall a, allowed (directions R L) a -> floored (feasible P) a) -> recession_of (feasible P) R L.
Proof.
  unfold check_directions. intros [_ _ Proper Same]. set (rows := sides _).
  rewrite with_all_dot, with_some_dot. next_test Valid. next_test Triangular. next_test Rising.
  destruct incidences as [sets|] eqn:Sets; [apply incidences_sound in Sets as [_ Sets]|easy].
  next_test Extreme. intros _ Floors.
  rewrite andb_true_iff, !forallb_forall in *. destruct Extreme as [Maximal Pointed].
  destruct Valid as [Lengths Valid].
  assert (Each : forall d, In d (directions R L) -> length d = length (bounds B) /\
    allowed rows (0 :: d)).
  { intros d D. split; [now apply has_length_spec, Lengths|].
    pose proof (Valid _ (in_map (cons 0) _ _ D)) as A. rewrite forallb_forall in A.
    intros a ?%A. now read_tests. }
  split; [|easy| | |].
  - apply Forall_forall. intros d [Length Allowed]%Each.
    destruct (common_modulus (congruences P)) as (M & Positive & Divides); [intros; eapply Proper;
      eassumption|].
    exists M. split; [easy|]. intros x [X Congruent]%Same. exists (move M d x).
    split; [|intros; apply dot_move].
    apply Same. split.
    + apply (feasible_along (system_of B)); try easy. intros h H. specialize (Allowed h H).
      pose proof (feasible_sides (system_of B) x X h H). nia.
    + rewrite Forall_forall in *. intros [[a b] m] Member. specialize (Congruent _ Member).
      simpl in *.
      rewrite dot_move, Z.add_sub_swap. apply Z.divide_add_r; eauto using Z.divide_mul_l.
  - intros R' (before & r & after & Split & ->).
    assert (Own : In r R) by (rewrite Split; apply in_elt).
    assert (Others : incl (before ++ after) R) by (intros c; rewrite Split, !in_app_iff; simpl;
      tauto).
    assert (Rays : forall s, In s R -> In s (directions R L)) by (intros; apply in_directions;
      auto).
    destruct (proj1 (existsb_exists _ _) (Pointed _ (in_map (cons 0) _ _ Own)))
      as (g & G & Off%Z.ltb_lt).
    destruct (centre_of_face rows (0 :: r)) as [s Centre].
    destruct (above_all (fun d => dot g (0 :: d)) R) as (M & Positive & Above).
    set (c := mix M s (-1) g).
    assert (Value : forall d, dot d (tl c) = M * dot s (0 :: d) - dot g (0 :: d)).
    { intros d. transitivity (dot c (0 :: d)); [rewrite (dot_split c), dot_comm; simpl | unfold c;
        rewrite mix_dot]; lia. }
    exists (tl c), r. split; [auto|]. split; [|apply allowed_directions; split].
    + rewrite dot_comm, Value. enough (dot s (0 :: r) = 0) by lia.
      apply Centre; [now apply Each, Rays | easy].
    + intros u Other. rewrite Value. specialize (Above u (Others u Other)).
      destruct (Centre (0 :: u)) as [? Zero]; [now apply Each, Rays, Others|].
      enough (dot s (0 :: u) <> 0) by nia.
      intros Tighter%Zero.
      destruct (Sets _ (in_map (cons 0) _ _ Own)) as (x & X & (Dx & _ & Mx)%incidence_sound).
      destruct (Sets _ (in_map (cons 0) _ _ (Others u Other)))
        as (y & Y & (Dy & _ & My)%incidence_sound).
      apply (subset_tighter rows _ _ _ _ Mx My), (are_maximal_sound sets x y Maximal X Y) in
        Tighter.
      apply is_rising_sound, (sorted_distinct _ _ precedes_irreflexive precedes_transitive) in
        Rising.
      rewrite Split in Rising. apply NoDup_remove_2 in Rising. apply Rising.
      replace r with u; congruence.
    + intros l Member. assert (Flat : flat rows (0 :: l)).
      { intros a A. enough (Both : 0 <= dot a (0 :: l) /\ 0 <= dot a (map Z.opp (0 :: l))).
        - rewrite !(dot_comm a), dot_opp in *. lia.
        - split; apply Each; try easy; apply in_directions; eauto. }
      rewrite Value, (Flat g G). enough (dot s (0 :: l) = 0) by lia.
      apply Centre; intros a A; now rewrite (Flat a A).
  - now apply lines_needed.
  - intros r (g & G & Off%Z.ltb_lt)%(in_map (cons 0))%Pointed%existsb_exists. exists (tl g).
    assert (Value : forall d, dot d (tl g) = dot g (0 :: d)).
    { intros d. rewrite (dot_split g), dot_comm. simpl. lia. }
    split; [intros d [_ Allowed]%Each|]; rewrite Value; auto.
Qed.

(** * The problem for the cover *)

(** Makes the ray zero where the line leads. *)
Definition level_ray (r l : vector) : vector :=
  let j := leading_index l in mix (Z.max 1 (coordinate j l)) r (- coordinate j r) l.

Definition restore_ray (n : nat) (lines : list vector) (r : vector) : vector :=
  primitive (resize n (fold_left level_ray lines r)).

Lemma restore_ray_sign n lines a r : flat lines (resize n a) ->
  0 <= dot (restore_ray n lines r) a -> 0 <= dot r (resize n a).
Proof.
  unfold restore_ray. intros Flat Above.
  destruct (primitive_spec (resize n (fold_left level_ray lines r))) as (g & G & E).
  assert (H : 0 <= dot (fold_left level_ray lines r) (resize n a)).
  { rewrite dot_comm, <- resize_swap, <- E, dot_comm. nia. }
  clear - H Flat. revert r H. induction lines as [|l lines IH]; [easy|].
  intros r H%IH; [|intros u ?; apply Flat; now right].
  unfold level_ray in H. rewrite mix_dot, (Flat l (or_introl eq_refl)) in H. nia.
Qed.

Definition are_lines (sys : system) (lines : list vector) : bool :=
  let rows := sides sys in
  forallb (fun l => has_length (dimension sys) l && forallb (fun a => dot a (0 :: l) =? 0) rows)
          lines.

Lemma lines_keep Q lines : are_lines (system_of Q) lines = true ->
  Forall (keeps (feasible (linear_part Q))) lines.
Proof.
  unfold are_lines. rewrite forallb_forall, Forall_forall.
  intros Lines l [Length%has_length_spec Flat]%Lines%andb_true_iff t z Z.
  rewrite forallb_forall in Flat. apply (feasible_along (system_of _)); try easy. intros a A.
  rewrite (proj1 (Z.eqb_eq _ _) (Flat a A)).
  pose proof (feasible_sides (system_of _) z Z a A). lia.
Qed.

Record reduced := {
  rows_for_cover : system;
  root : option reach;
  back : point -> point;
  hull_rays : list vector;
  hull_lines : list vector
}.

Definition reduce (P B : problem) (section : option recession_section) : result reduced :=
  let n := length (bounds P) in
  let Q := lifting P B in
  match section with
  | None => Ok (Build_reduced (system_of (without_lines Q [])) None (restore n []) [] [])
  | Some s =>
      let lines := map fst (line_forms s) in
      require are_lines (system_of Q) lines else "a line changes a row that has an end";
      require are_dual (line_forms s) else "the forms are not dual to the lines";
      let sys := system_of (without_lines Q (line_forms s)) in
      let* o := check_reach sys (ray_hints s) (reach_low s) (reach_high s) in
      require is_among (map (restore_ray n lines) (own_rays o)) (listed_rays s)
        else "a ray is missing";
      let* _ := check_directions (system_of B) (listed_rays s) (map (resize n) lines) in
      Ok (Build_reduced sys (Some o) (restore n lines) (listed_rays s) (map (resize n) lines))
  end.

(** Without a section, it is the cover that shows that every function has a floor. *)
Record reduces (P : problem) (r : reduced) : Prop := {
  back_length : forall z, length (back r z) = length (bounds P);
  root_opens : forall o, root r = Some o -> opens (rows_for_cover r) o;
  brought_back : (root r = None -> forall a, floored (feasible (source (rows_for_cover r))) a) ->
    recession_of (feasible P) (hull_rays r) (hull_lines r) /\
    forall V V', corners (feasible (source (rows_for_cover r))) V ->
      (forall x, In x V' <-> In x (map (back r) V)) -> corners (feasible P) V'
}.

Theorem reduce_sound P B section r : converted P B -> reduce P B section = Ok r -> reduces P r.
Proof.
  unfold reduce. intros Converted. pose proof (lifting_sound P B Converted) as Lifted.
  set (n := length (bounds P)) in *. destruct section as [[pairs R h low high]|].
  - cbn [line_forms listed_rays ray_hints reach_low reach_high]. next_test Lines. next_test Dual.
    destruct check_reach as [o|] eqn:Opens; [apply check_reach_sound in Opens|easy].
    next_test Among.
    destruct check_directions as [[]|] eqn:Directions; [|easy]. intros [= <-].
    pose proof (lines_keep _ _ Lines) as Keeps.
    split; [intros; apply length_resize | now intros ? [= <-] | intros _].
    cbn [hull_rays hull_lines back rows_for_cover].
    assert (Recession : recession_of (feasible P) R (map (resize n) (map fst pairs))).
    { apply (check_directions_sound P B _ _ Converted Directions).
      intros a [Rays Flat%lifted_flat]%allowed_directions.
      destruct (proj1 Opens (resize n a)) as [floor Floor].
      - intros u U. apply (restore_ray_sign _ _ _ _ Flat), (is_among_sound _ _ _ Among Rays).
        now apply in_map.
      - exists floor. intros x (z & Z & Level)%(reached_from _ _ _ _ Lifted Dual Keeps).
        rewrite <- (Level a Flat). now apply Floor. }
    split; [easy|]. intros V V'. apply (corners_back _ _ _ _ Lifted Dual Keeps).
    now apply all_recede, Forall_app in Recession.
  - intros [= <-]. split; [intros; apply length_resize | easy | intros Floors]. split.
    + split; [constructor | | now intros ? ([|] & ? & ? & ? & _).. | easy]. intros a _.
      destruct (Floors eq_refl (resize n a)) as [floor Floor]. exists floor.
      intros x (z & Z & Level)%(reached_from _ _ _ [] Lifted eq_refl (Forall_nil _)).
      rewrite <- Level by easy. now apply Floor.
    + intros V V'. apply (corners_back _ _ _ [] Lifted eq_refl (Forall_nil _)). constructor.
Qed.
