(** The [cone] section: the equations and the facets of the cone that some generators span.

    A generator is [t :: x], for the point [x / t] or, with [t = 0], the ray [x].
    A row [h] stands for
    [h . (1 :: x) >= 0], or [= 0]. *)

From Knaphull Require Export Echelon.

(** The reader's part in a replay. None of it can make the checker accept a false claim. *)
Record replay_hints := {
  arrange : list vector -> list vector;
  gauge_for : list vector -> gauge
}.

Record cone_section := {
  equations : list vector;
  inequalities : list vector;
  from_inequalities : bool;
  hints : replay_hints
}.

Fixpoint skip_same (y : sparse) (xs : list sparse) : list sparse :=
  match xs with x :: rest => if same x y then skip_same y rest else xs | [] => [] end.

Definition is_among (xs ys : list vector) : bool :=
  let sorted vs := merge_sort 64 (map_reversed compress vs) in
  match fold_left (fun rest y => skip_same y rest) (sorted ys) (sorted xs)
    with [] => true | _ => false end.

Lemma is_among_sound xs ys c : is_among xs ys = true -> allowed ys c -> allowed xs c.
Proof.
  unfold is_among. intros H Ys x X.
  assert (Left : forall s vs rest, In s rest ->
                 In s vs \/ In s (fold_left (fun rest y => skip_same y rest) vs rest)).
  { intros s. induction vs as [|y vs IH]; intros rest S; [auto|]. simpl.
    enough (y = s \/ In s (skip_same y rest)) as [|?%IH] by tauto.
    induction rest as [|r rest IHr]; [easy|]. simpl. destruct same eqn:E; [|auto].
    apply same_sound in E. destruct S; [left; congruence | auto]. }
  destruct (Left (compress x) (merge_sort 64 (map_reversed compress ys))
              (merge_sort 64 (map_reversed compress xs))) as [Y|Y].
  - now apply in_merge_sort, in_map_reversed, in_map.
  - apply in_merge_sort, in_map_reversed, in_map_iff in Y as (y & E & Y%Ys).
    now rewrite <- sparse_dot_compress, <- E, sparse_dot_compress.
  - now destruct fold_left.
Qed.

(** The extreme rays of the cone of [rows], which must hold no line. *)
Definition extreme_rays (k : nat) (h : replay_hints) (rows : list vector) : result (list vector) :=
  let arranged := arrange h rows in
  require is_among arranged rows else "the order names a row that is not there";
  let* K := replay k (gauge_for h arranged) arranged in
  match cone_lines K with
  | [] => Ok (map_reversed direction (cone_rays K))
  | _ => reject "the replay leaves a line"
  end.

Lemma extreme_rays_sound k h rows rays : extreme_rays k h rows = Ok rays ->
  forall c y, (length c <= k)%nat -> allowed rays c -> allowed rows y -> 0 <= dot c y.
Proof.
  unfold extreme_rays. intros H c y L Rays Rows. destruct is_among eqn:Among; [|easy].
  destruct replay as [K|] eqn:Replay; [apply replay_sound in Replay|easy].
  destruct (cone_lines K); [|easy]. injection H as <-.
  apply (rays_complete _ _ _ _ Replay); [easy | easy | eauto using is_among_sound |].
  intros r R _. rewrite dot_comm. now apply Rays, in_map_reversed.
Qed.

(** A row with the set of the generators that it is tight on, unless it is negative on one. *)
Fixpoint incidence (h : ray) (generators : list ray) (i mask : Z) : option ray :=
  match generators with
  | [] => Some (with_mask h mask)
  | g :: rest =>
      let slack := height g h in
      if slack <? 0 then None else incidence h rest (i + 1) (mark i (slack =? 0) mask)
  end.

Lemma incidence_sound h generators r : incidence (as_ray h) (as_rays generators) 0 0 = Some r ->
  direction r = h /\ allowed generators h /\ marks generators (tight r) h.
Proof.
  rewrite as_rays_map. enough (General : forall done mask, marks done mask h -> allowed done h ->
    incidence (as_ray h) (map as_ray generators) (Z.of_nat (length done)) mask = Some r ->
    direction r = h /\ allowed (done ++ generators) h /\ marks (done ++ generators) (tight r) h).
  { apply (General []); [apply marks_nothing | easy]. }
  induction generators as [|g generators IH]; cbn [incidence map]; intros done mask M A H.
  - injection H as <-. now rewrite app_nil_r.
  - rewrite height_dot in H. cbn [direction as_ray new_ray] in H.
    destruct (Z.ltb_spec (dot g h) 0); [easy|]. change (g :: generators) with ([g] ++ generators).
    rewrite app_assoc. apply (IH _ _ (marks_last _ _ _ g M)); [now split_last|].
    rewrite app_length, Nat2Z.inj_add. exact H.
Qed.

Fixpoint incidences (rows : list vector) (generators done : list ray) : result (list ray) :=
  match rows with
  | [] => Ok done
  | h :: rest =>
      match incidence (as_ray h) generators 0 0 with
      | Some r => incidences rest generators (r :: done)
      | None => reject "a facet cuts off a generator"
      end
  end.

Lemma incidences_sound generators rows : forall done found,
  incidences rows generators done = Ok found ->
  incl done found /\ forall h, In h rows -> exists r, In r found /\
    incidence (as_ray h) generators 0 0 = Some r.
Proof.
  induction rows as [|h rows IH]; cbn [incidences]; intros done found H.
  - injection H as <-. now split.
  - destruct incidence as [r|] eqn:E; [|easy]. apply IH in H as [[]%incl_cons_inv Rest].
    split; [easy|]. intros h' [<-|]; eauto.
Qed.

(** No row is tight on all that another is. *)
Definition are_maximal (rows : list ray) : bool :=
  let forest := forest_of rows in
  forallb (fun r => forallb (fun w => equal (direction w) (direction r))
                      (search (subset (tight r)) forest)) rows.

Lemma are_maximal_sound rows r w : are_maximal rows = true -> In r rows -> In w rows ->
  subset (tight r) (tight w) = true -> direction w = direction r.
Proof.
  unfold are_maximal. intros H R W Within. rewrite forallb_forall in H. specialize (H r R).
  rewrite forallb_forall in H. apply equal_spec, H, search_complete; [easy|].
  intros m Super. rewrite subset_spec in *. auto.
Qed.

(** The sum of the generators that [h] is tight on. *)
Lemma centre_of_face generators h : exists s, forall c, allowed generators c ->
  0 <= dot s c /\ (dot s c = 0 <-> tighter generators h c).
Proof.
  induction generators as [|g generators [s Centre]]; [now exists []|].
  exists (if dot g h =? 0 then move 1 g s else s). intros c A.
  destruct (Centre c) as [Above Zero]; [intros b ?; apply A; now right|].
  specialize (A g (or_introl eq_refl)).
  assert (Split : tighter (g :: generators) h c <-> (dot g h = 0 -> dot g c = 0) /\ dot s c = 0).
  { rewrite Zero. unfold tighter. simpl. intuition (subst; auto). }
  rewrite Split. destruct (Z.eqb_spec (dot g h) 0); rewrite ?move_dot; lia.
Qed.

Definition normal (h : vector) : vector := map Z.opp (tl h).

(** What the section shows of the generators [G], the equations [E] and the inequalities [B]. *)
Record polar (k : nat) (G E B : list vector) : Prop := {
  generators_length : forall g, In g G -> length g = k;
  some_point : exists g, In g G /\ 0 < hd 0 g;
  rows_length : forall h, In h (E ++ B) -> length h = k;
  equations_hold : forall e, In e E -> flat G e;
  inequalities_hold : forall h, In h B -> allowed G h /\ ~ flat G h;
  nothing_missing : forall c y, (length y <= k)%nat -> 0 <= hd 0 y ->
    flat E y -> allowed B y -> allowed G c -> 0 <= dot c y;
  equation_needed : forall before e after, E = before ++ e :: after ->
    exists y, 0 < hd 0 y /\ flat (before ++ after) y /\ allowed B y /\ dot e y <> 0;
  inequality_needed : forall before h after, B = before ++ h :: after ->
    exists y, 0 < hd 0 y /\ flat E y /\ allowed (before ++ after) y /\ dot h y < 0
}.

Definition check_polar (k : nat) (G : list vector) (s : cone_section) : result unit :=
  let E := equations s in
  let B := inequalities s in
  let leads := leads_of k E in
  let reduce v := primitive (free_part leads v) in
  require forallb (has_length k) G && forallb (has_length k) E && forallb (has_length k) B
    else "a vector has the wrong length";
  require forallb (fun g => 0 <=? hd 0 g) G && existsb (fun g => 0 <? hd 0 g) G
    else "there is no point, or one with a negative denominator";
  require indices_rise (map lead E) else "the leading variables of the equations do not rise";
  require forallb (is_reduced leads) E && forallb (is_clear leads) B
    else "a row uses the leading variable of an equation";
  require with_all (fun t => t =? 0) E G
    else "an equation fails at a generator";
  require is_rising (map normal B) else "the facets are repeated or out of order";
  let* tight_sets := incidences B (as_rays G) [] in
  require with_some (fun t => 0 <? t) B G
    else "every generator lies on a facet, so an equation is missing";
  require are_maximal tight_sets &&
          forallb (fun h => existsb (fun g => (0 <? hd 0 g) && (dot g h =? 0)) G) B
    else "an inequality is no facet";
  let spanning := rev' (map_reversed reduce G) in
  let bounding := reduce [1] :: rev' (map_reversed reduce B) in
  let (rows, expected) := if from_inequalities s then (bounding, spanning)
    else (spanning, bounding) in
  let* rays := extreme_rays (length (free_part leads [])) (hints s) rows in
  require is_among rays expected else "a facet is missing";
  Ok tt.

Lemma one_dot y : dot [1] y = hd 0 y.
Proof. destruct y; cbn [dot hd]; lia. Qed.

Section Sound.
  Variables (k : nat) (G E B : list vector).
  Let leads := leads_of k E.
  Let reduce v := primitive (free_part leads v).
  Hypothesis Lengths : forall g, In g G -> length g = k.
  Hypothesis Forward : forall g, In g G -> 0 <= hd 0 g.
  Hypothesis Reduced : forall e, In e E -> is_reduced leads e = true.
  Hypothesis Clear : forall h, In h B -> clear_of leads h.
  Hypothesis Equations : forall e, In e E -> flat G e.
  Hypothesis Valid : forall h, In h B -> allowed G h.

  Lemma on_equations g : In g G -> flat E g.
  Proof. intros Member e Equation. rewrite dot_comm. now apply Equations. Qed.

  Lemma complete_by_pairs :
    (forall u v, length u = length (free_part leads []) -> length v = length u ->
       allowed (map reduce G) u -> allowed (map reduce ([1] :: B)) v -> 0 <= dot u v) ->
    forall c y, (length y <= k)%nat -> 0 <= hd 0 y -> flat E y -> allowed B y -> allowed G c ->
      0 <= dot c y.
  Proof.
    clear Forward Valid. intros Pairs c y L T Flat Inside C.
    pose proof (proj1 (leads_spec k E)) as Long.
    destruct (eliminate k E Reduced c) as (M & c' & Positive & Clear' & Same).
    fold leads in Long, Clear'.
    assert (Sign : forall v w, 0 <= dot w (free_part leads v) -> 0 <= dot (reduce v) w).
    { intros v w. destruct (primitive_spec (free_part leads v)) as (g & ? & <-).
      rewrite (dot_comm (reduce v)). unfold reduce. nia. }
    enough (H : 0 <= dot (free_part leads c') (free_part leads y)).
    { rewrite dot_free_part, (Same y Flat) in H; easy || nia. }
    apply Pairs; try apply length_free_part; intros r (v & <- & V)%in_map_iff; apply Sign.
    - rewrite dot_free_part, (Same v (on_equations v V)), dot_comm;
        [| easy | now rewrite (Lengths v V)].
      specialize (C v V). nia.
    - rewrite dot_comm, dot_free_part; [| |lia]; destruct V as [<-|V]; auto; [now rewrite one_dot|].
      intros j (e & <- & _)%leads_spec%in_map_iff. unfold lead. now destruct leading_index.
  Qed.

  Lemma equation_matters g before e after : In g G -> 0 < hd 0 g -> NoDup (map lead E) ->
    E = before ++ e :: after ->
    exists y, 0 < hd 0 y /\ flat (before ++ after) y /\ allowed B y /\ dot e y <> 0.
  Proof.
    clear Lengths Forward. intros Member Point Distinct Split.
    assert (Own : In e E) by (rewrite Split; apply in_elt).
    assert (Moved : forall c, dot c (move 1 (unit_vector (lead e)) g) = dot g c + coordinate (lead
      e) c).
    { intros c. rewrite dot_move, (dot_comm c g), (dot_comm c), unit_dot. lia. }
    exists (move 1 (unit_vector (lead e)) g). repeat split.
    - rewrite <- one_dot, Moved, dot_comm, one_dot. unfold lead. destruct leading_index; cbn; lia.
    - intros f F. assert (Other : In f E) by (rewrite Split, in_app_iff in *; simpl; tauto).
      rewrite Moved, (Equations f Other g Member). apply (pivots k E Reduced e f Own Other).
      intros Equal.
      rewrite Split, map_app in Distinct. apply NoDup_remove_2 in Distinct.
      rewrite <- map_app, Equal in Distinct. now apply Distinct, in_map.
    - intros h H.
      rewrite Moved, (Clear h H), Z.add_0_r; [now apply Valid | now apply leads_spec, in_map].
    - rewrite Moved, (Equations e Own g Member). intros ?%(pivots k E Reduced e e Own Own). easy.
  Qed.

  (** From the centre of its facet, step away from a generator that is off it. *)
  Lemma inequality_matters h others g : incl (h :: others) B -> In g G -> 0 < dot g h ->
    (forall c, In c ([1] :: others) -> ~ tighter G h c) ->
    exists y, 0 < hd 0 y /\ flat E y /\ allowed others y /\ dot h y < 0.
  Proof.
    clear Lengths Reduced Clear. intros [Own Others]%incl_cons_inv Member Off Maximal.
    destruct (centre_of_face G h) as [s Centre].
    destruct (above_all (fun c => dot c g) ([1] :: others)) as (M & Positive & Above).
    assert (Inside : forall c, In c ([1] :: others) -> 0 < dot c (mix M s (-1) g)).
    { intros c C. rewrite dot_mix, (dot_comm c s). specialize (Above c C). specialize (Maximal c C).
      destruct (Centre c) as [? Zero]; [|rewrite <- Zero in Maximal; nia].
      destruct C as [<-|]; [intros v V; rewrite dot_comm, one_dot|]; auto. }
    exists (mix M s (-1) g). repeat split.
    - rewrite <- one_dot. apply Inside. now left.
    - intros e Equation. rewrite dot_mix, (on_equations g Member e Equation), dot_comm.
      enough (dot s e = 0) by lia. apply Centre; intros v V; now rewrite (Equations e Equation v V).
    - intros c C. apply Z.lt_le_incl, Inside. now right.
    - rewrite dot_mix, !(dot_comm h). enough (dot s h = 0) by lia.
      now apply (Centre h (Valid h Own)).
  Qed.
End Sound.

Theorem check_polar_sound k G s : check_polar k G s = Ok tt ->
  polar k G (equations s) (inequalities s).
Proof.
  unfold check_polar. destruct s as [E B backward h].
  cbn [equations inequalities from_inequalities hints]. rewrite with_all_dot, with_some_dot.
  set (reduce := fun v => primitive (free_part (leads_of k E) v)).
  next_test Lengths. next_test Points. next_test Distinct. next_test Reduced. next_test Hold.
  next_test Rising. destruct incidences as [sets|] eqn:Sets; [|easy]. next_test Spanning.
  next_test Maximal. intros Replay. apply rising_distinct in Distinct.
  rewrite !andb_true_iff, !forallb_forall in *. setoid_rewrite has_length_spec in Lengths.
  destruct Lengths as [[LG LE] LB], Reduced as [Reduced Clear], Maximal as [Maximal Touch].
  destruct Points as [Forward (g0 & G0 & Point%Z.ltb_lt)%existsb_exists].
  setoid_rewrite Z.leb_le in Forward. apply incidences_sound in Sets as [_ Sets].
  assert (Equations : forall e, In e E -> flat G e).
  { intros e H%Hold g Member. rewrite forallb_forall in H. now apply Z.eqb_eq, H. }
  assert (Valid : forall b, In b B -> allowed G b) by now intros b (r & _ & ?%incidence_sound)%Sets.
  assert (Clear' : forall b, In b B -> clear_of (leads_of k E) b) by auto using is_clear_sound.
  split; [easy | eauto | intros b []%in_app_iff; auto | easy | | | |].
  - intros b Member. split; [auto|]. apply Spanning, existsb_exists in Member as (g & Member & Off).
    intros Flat. rewrite (Flat g Member) in Off. easy.
  - apply (complete_by_pairs k G E B); try easy. fold reduce. intros u v Lu Lv U V.
    assert (U' : allowed (rev' (map_reversed reduce G)) u).
    { intros r R. apply -> @in_reversed in R. now apply U, in_map_reversed. }
    assert (V' : allowed (reduce [1] :: rev' (map_reversed reduce B)) v).
    { intros r [|R]; apply V; [now left | right]. apply -> @in_reversed in R.
      now apply in_map_reversed. }
    destruct backward; (destruct extreme_rays as [rays|] eqn:Rays; [|easy]);
      (destruct is_among eqn:Among; [|easy]); [|rewrite dot_comm];
      (apply (extreme_rays_sound _ _ _ _ Rays);
       [lia | now apply (is_among_sound _ _ _ Among) | easy]).
  - intros before e after. now apply (equation_matters k G E B Reduced Clear' Equations Valid g0).
  - intros before b after Split. assert (Own : In b B) by (rewrite Split; apply in_elt).
    assert (Others : incl (before ++ after) B) by (intros c; rewrite Split, !in_app_iff; simpl;
      tauto).
    destruct (proj1 (existsb_exists _ _) (Spanning b Own)) as (g & Member & Off%Z.ltb_lt).
    apply (inequality_matters G E B Forward Equations Valid b _ g); auto using incl_cons.
    intros c [<-|Other] Tighter.
    + destruct (proj1 (existsb_exists _ _) (Touch b Own)) as (p & P & On). read_tests.
      specialize (Tighter p P). rewrite (dot_comm p [1]), one_dot in Tighter. lia.
    + destruct (Sets b Own) as (r & R & (<- & _ & Mr)%incidence_sound).
      destruct (Sets c (Others c Other)) as (w & W & (<- & _ & Mw)%incidence_sound).
      rewrite (are_maximal_sound sets r w Maximal R W) in Other
        by now apply (subset_tighter G _ _ _ _ Mr Mw).
      apply is_rising_sound, (sorted_distinct _ _ precedes_irreflexive precedes_transitive),
        NoDup_map_inv in Rising.
      rewrite Split in Rising. now apply NoDup_remove_2 in Rising.
Qed.
