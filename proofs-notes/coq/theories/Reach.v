(** The replay of an unbounded problem's own rows, which gives its rays and a box for its vertices.
    *)

From Knaphull Require Export Lifting.

(** * The rows as a cone *)

Fixpoint sides_from (rows : list vector) (ends : list interval) : list vector :=
  match rows, ends with
  | h :: rows', (low, high) :: ends' =>
      match low with Some l => [move (- l) [1] h] | None => [] end ++
      match high with Some u => [mix u [1] (-1) h] | None => [] end ++ sides_from rows' ends'
  | _, _ => []
  end.

Lemma sides_from_spec x rows : forall ends, length rows = length ends ->
  allowed (sides_from rows ends) (1 :: x) <-> Forall2 within ends (map (fun h =>
    dot h (1 :: x)) rows).
Proof.
  unfold allowed. induction rows as [|h rows IH]; intros [|[low high] ends] L; try easy.
  { split; [constructor | easy]. }
  cbn [sides_from map].
  rewrite <- Forall_forall, !Forall_app, (Forall_forall _ (sides_from _ _)), IH by auto.
  assert (Cons : forall y ys, Forall2 within ((low, high) :: ends) (y :: ys) <-> within (low,
    high) y /\ Forall2 within ends ys).
  { split; [now inversion 1 | intros []; auto]. }
  rewrite Cons. unfold within at 2. cbn [fst snd].
  destruct low, high; rewrite ?Forall_cons_iff, ?Forall_nil_iff, ?mix_dot, ?move_dot, ?one_dot;
    cbn [hd]; intuition lia.
Qed.

Lemma by_coordinates x : map (fun i => coordinate i x) (seq 0 (length x)) = x.
Proof. induction x as [|t x IH]; [easy|]. simpl. rewrite <- seq_shift, map_map. f_equal. exact IH.
Qed.

(** Each finite end of a row, the lower first, and then the horizon. *)
Definition sides_of (n : nat) (forms : list row) (ends : list interval) : list vector :=
  let rows := map (fun i => 0 :: unit_vector i) (seq 0 n) ++
              map (fun r => constant r :: slope r) forms in
  map (resize (S n)) (sides_from rows ends ++ [[1]]).

Lemma sides_of_spec forms ends x : length ends = (length x + length forms)%nat ->
  Forall2 within ends (values forms x) <-> allowed (sides_of (length x) forms ends) (1 :: x).
Proof.
  intros L. unfold sides_of. set (rows := map _ _ ++ map _ _).
  assert (Values : values forms x = map (fun h => dot h (1 :: x)) rows).
  { unfold rows. rewrite values_eq, map_app, !map_map.
    f_equal; [rewrite <- (by_coordinates x) at 1|];
      apply map_ext; intros; cbn [dot]; rewrite ?unit_dot; unfold value; lia. }
  rewrite Values, <- sides_from_spec
    by (unfold rows; now rewrite app_length, !map_length, seq_length).
  assert (Same : forall h, dot (resize (S (length x)) h) (1 :: x) = dot h (1 :: x)).
  { intros h. now apply dot_resize. }
  split.
  - intros A g (h & <- & [|[<-|[]]]%in_app_iff)%in_map_iff; rewrite Same;
      [auto | now rewrite one_dot].
  - intros A h Member. rewrite <- Same. now apply A, in_map, in_or_app, or_introl.
Qed.

Definition sides (sys : system) : list vector :=
  sides_of (dimension sys) (problem_rows sys) (domains sys).

Lemma sides_spec sys x : length x = dimension sys ->
  feasible (source sys) x <-> allowed (sides sys) (1 :: x).
Proof.
  intros L. unfold sides. rewrite feasible_rows, <- L. apply sides_of_spec.
  now rewrite length_domains, L.
Qed.

Lemma feasible_along sys x r t : feasible (source sys) x -> length r = dimension sys ->
  (forall h, In h (sides sys) -> 0 <= dot h (1 :: x) + t * dot h (0 :: r)) ->
    feasible (source sys) (move t r x).
Proof.
  intros L%feasible_length Lr Above. apply sides_spec; [rewrite length_move; congruence|].
  intros h ?%Above. rewrite !(dot_split h) in *. cbn [hd tl] in *. rewrite dot_move. lia.
Qed.

Lemma feasible_sides sys x : feasible (source sys) x -> allowed (sides sys) (1 :: x).
Proof. intros F. now apply sides_spec; [apply feasible_length|]. Qed.

(** * Within a step of each ray *)

Definition shortfall (rays : list vector) (f : vector) : Z :=
  fold_right (fun r sum => Z.max 0 (- dot f (tl r)) + sum) 0 rays.

Lemma peel r G y : spanned (r :: G) y -> exists k W, 0 < k /\ 0 <= W /\ spanned G (mix k y (- W) r).
Proof.
  intros (k & terms & K & Terms & Sum)%spanned_in_cone.
  enough (exists W, 0 <= W /\ forall c, allowed G c -> W * dot r c <= integer_sum terms (fun g =>
    dot g c)) as (W & ? & Rest).
  { exists k, W. repeat split; try easy. intros c Least%Rest. rewrite Sum in Least.
    rewrite dot_mix, !(dot_comm c). lia. }
  clear Sum. induction terms as [|[w g] terms IH]; [now exists 0|].
  destruct IH as (W & ? & Rest); [intros; apply Terms; now right|].
  destruct (Terms w g (or_introl eq_refl)) as [? [<-|Member]]; [exists (W + w) | exists W]; (split;
    [lia|]);
    intros c C; specialize (Rest c C); try specialize (C g Member); cbn [integer_sum]; nia.
Qed.

Lemma within_a_step points rays : (forall r, In r rays -> hd 0 r = 0) ->
  forall k y, 0 < k -> spanned (rays ++ points) y ->
  (exists r, In r rays /\ spanned (rays ++ points) (move (- k) r y)) \/
  forall c, allowed points c -> 0 <= dot c y + k * shortfall rays (tl c).
Proof.
  induction rays as [|r rays IH]; intros Rays k y K Spanned; [right; intros c ?%Spanned; simpl;
    lia|].
  apply peel in Spanned as (j & W & J & Positive & Rest).
  assert (Parts : forall c, allowed ((r :: rays) ++ points) c -> 0 <= dot c r /\
    allowed (rays ++ points) c).
  { intros c C. split; [rewrite dot_comm; apply C; now left | intros g ?; apply C; now right]. }
  destruct (Z.le_gt_cases (j * k) W).
  { left. exists r. split; [now left|]. intros c [? C%Rest]%Parts. rewrite dot_mix in C.
    rewrite dot_move. nia. }
  destruct (IH (fun s S => Rays s (or_intror S)) (j * k) _ ltac:(nia) Rest)
    as [(s & S & Spare)|Near].
  - left. exists s. split; [now right|]. intros c [? C%Spare]%Parts. rewrite dot_move, dot_mix in C.
    rewrite dot_move. nia.
  - right. intros c C%Near. rewrite dot_mix, (dot_split c r), (Rays r (or_introl eq_refl)) in C.
    cbn [shortfall fold_right]. fold (shortfall rays (tl c)).
    apply (Z.mul_nonneg_cancel_l j); [easy|].
    destruct (Z.max_spec 0 (- dot (tl c) (tl r))) as [[? ->]|[? ->]]; nia.
Qed.

(** Whether [b + f.x >= 0] at each point, and still after a step of each ray. *)
Definition clears (points : list vector) (steps : list ray) (b : Z) (f : vector) : bool :=
  let row := as_ray f in
  let c := b - fold_right (fun s sum => Z.max 0 (- height row s) + sum) 0 steps :: f in
  forallb (fun g => 0 <=? dot g c) points.

Lemma clears_shortfall points rays b f : clears points (as_rays (map (@tl Z) rays)) b f =
  forallb (fun g => 0 <=? dot g (b - shortfall rays f :: f)) points.
Proof.
  unfold clears. rewrite as_rays_map. replace (fold_right _ _ _) with (shortfall rays f); [easy|].
  induction rays as [|r rays IH]; [easy|]. cbn [map fold_right]. now rewrite <- IH, height_dot.
Qed.

Record reach := { root_ends : list interval; own_rays : list vector }.

Definition check_reach (sys : system) (h : replay_hints) (low high : vector) : result reach :=
  let n := dimension sys in
  let rows := sides sys in
  let* found := extreme_rays (S n) h rows in
  require forallb (has_length (S n)) found && with_all (fun t => 0 <=? t) found rows &&
          with_some (fun t => 0 <? t) found rows
    else "the order leaves out a row";
  let (rays, points) := partition (fun g => hd 0 g =? 0) found in
  let steps := as_rays (map (@tl Z) rays) in
  require forallb (fun i => clears points steps (- coordinate i low) (unit_vector i) &&
                            clears points steps (coordinate i high) (map Z.opp (unit_vector i)))
            (seq 0 n)
    else "the reach is too small";
  require fits (domains sys) (resize n low) && fits (domains sys) (resize n high)
    else "the reach is outside a bound";
  Ok {| root_ends := map (fun i => (Some (coordinate i low),
    Some (coordinate i high))) (seq 0 n) ++ skipn n (domains sys);
        own_rays := map (@tl Z) rays |}.

Definition opens (sys : system) (o : reach) : Prop :=
  (forall a, allowed (own_rays o) a -> floored (feasible (source sys)) a) /\
  exists w, floored (feasible (source sys)) w /\ forall x, feasible (source sys) x ->
    Forall2 within (root_ends o) (values (problem_rows sys) x) \/ halfway_down (source sys) w x.

Theorem check_reach_sound sys h low high o : check_reach sys h low high = Ok o -> opens sys o.
Proof.
  unfold check_reach. set (n := dimension sys).
  destruct extreme_rays as [found|] eqn:Found; [|easy].
  rewrite with_all_dot, with_some_dot.
  next_test Valid. destruct partition as [rays points] eqn:Parts. next_test Clears.
  next_test Inside. intros [= <-].
  rewrite !andb_true_iff, !forallb_forall in Valid. destruct Valid as [[Lengths Valid] Proper].
  rewrite forallb_forall in Clears. pose proof (elements_in_partition _ _ Parts) as Either.
  assert (Kinds : (forall r, In r rays -> hd 0 r = 0) /\ forall p, In p points -> hd 0 p <> 0).
  { clear - Parts. revert rays points Parts.
    induction found as [|g found IH]; simpl; intros rays points; [now intros [= <- <-]|].
    destruct partition as [rs ps]. destruct (IH _ _ eq_refl).
    destruct (Z.eqb_spec (hd 0 g) 0); intros [= <- <-]; split; simpl; intuition (subst; eauto). }
  destruct Kinds as [Rays Points].
  assert (Each : forall g, In g found -> length g = S n /\ allowed (sides sys) g /\
    ~ flat (sides sys) g).
  { intros g G. pose proof (Lengths g G) as L%has_length_spec. pose proof (Valid g G) as A.
    apply Proper, existsb_exists in G as (a & Member & Off%Z.ltb_lt).
    rewrite forallb_forall in A.
    repeat split; [easy | intros b ?%A; now read_tests | intros Flat%(fun F => F a Member); lia]. }
  clear Proper.
  assert (Spanned : forall x, feasible (source sys) x -> spanned (rays ++ points) (1 :: x)).
  { intros x F c C.
    rewrite <- (dot_resize (S n)) by (simpl; rewrite (feasible_length sys x F); lia).
    apply (extreme_rays_sound _ _ _ _ Found);
      [now rewrite length_resize | | now apply feasible_sides].
    intros g G. destruct (Each g G) as [L _]. rewrite dot_comm, dot_resize, dot_comm by lia.
    now apply C, in_app_iff, Either. }
  split.
  - intros a A. destruct (above_all (fun g => dot (tl g) a) points) as (M & Positive & Above).
    exists (- M). intros x F.
    enough (H : 0 <= dot (M :: a) (1 :: x)) by (cbn [dot] in H; lia). apply (Spanned x F).
    intros g [R|P]%in_app_iff; rewrite dot_split; cbn [hd tl]; [rewrite (Rays g R);
      specialize (A _ (in_map _ _ _ R)); lia|].
    specialize (Above g P). specialize (Points g P).
    destruct (Each g) as (L & Allowed & _); [now apply Either; right|].
    assert (Forward : 0 <= dot (resize (S n) [1]) g) by (apply Allowed, in_map, in_elt).
    rewrite dot_resize, one_dot in Forward by lia. nia.
  - destruct (centre_of_face (sides sys) []) as [s Centre]. exists (tl s). split.
    { exists (- hd 0 s). intros x [Above _]%feasible_sides%Centre. rewrite dot_split in Above.
      cbn [hd tl] in Above. lia. }
    intros x F. pose proof (feasible_length sys x F) as Lx.
    destruct (within_a_step points rays Rays 1 (1 :: x) eq_refl (Spanned x F))
      as [(r & R & Spare)|Near]; [right|left].
    + destruct (Each r) as (L & Allowed & Proper); [now apply Either; left|]. specialize (Rays r R).
      destruct r as [|t r]; [easy|]. simpl in Rays, L. subst t.
      exists (move (-1) r x), (move 1 r x). split; [|split; [|split]].
      * apply feasible_along; [easy | lia |]. intros a A. rewrite <- dot_move. apply Spare.
        intros g G%in_app_iff%Either%Each. rewrite dot_comm. now apply G.
      * apply feasible_along; [easy | lia |]. intros a A. specialize (Allowed a A).
        pose proof (feasible_sides sys x F a A). lia.
      * destruct (Centre _ Allowed) as [Above Zero]. rewrite dot_split in Above, Zero.
        cbn [hd tl] in *. rewrite dot_move.
        enough (hd 0 s * 0 + dot (tl s) r <> 0) by lia. intros T%Zero. apply Proper. intros a A.
        apply (T a A), dot_nil.
      * intros c. rewrite !dot_move. lia.
    + assert (Clear : forall b f, clears points (as_rays (map (@tl Z) rays)) b f = true ->
                0 <= b + dot f x).
      { intros b f H. rewrite clears_shortfall, forallb_forall in H. setoid_rewrite Z.leb_le in H.
        apply Near in H. cbn [dot tl] in H. lia. }
      cbn [root_ends]. apply feasible_rows in F. unfold values in *.
      apply Forall2_app; [|fold n in Lx; rewrite <- Lx; now apply Forall2_prefix].
      rewrite <- (by_coordinates x), Lx. fold n.
      induction (seq 0 n) as [|i indices IH]; constructor; [|apply IH; intros; apply Clears;
        now right].
      destruct (proj1 (andb_true_iff _ _) (Clears i (or_introl eq_refl))) as [Low%Clear High%Clear].
      rewrite ?dot_opp, unit_dot in *. split; simpl; lia.
Qed.
