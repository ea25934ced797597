(** Shadows. The listed generators lie in the shadow, and each is needed. If the rows of their cone
    section hold on the image of every feasible point, they are all the generators. *)

From Knaphull Require Export Bounds Verdicts.

Definition no_better (pareto : option goal) : Z -> Z -> Prop :=
  match pareto with None => eq | Some Maximum => Z.le | Some Minimum => Z.ge end.

Lemma shadow_length T M pareto y : shadow T M pareto y -> length y = length M.
Proof. intros (x & _ & ->%Forall2_length). apply map_length. Qed.

(** The form [a . (M x)]. *)
Definition pulled_back (M : list vector) (a : vector) : vector := move_all a M [].

Lemma pulled_back_dot M a x : dot (pulled_back M a) x = dot a (image M x).
Proof. apply move_all_dot. Qed.

(** * Directions *)

Definition onward (ends : interval) : interval :=
  (option_map (fun _ => 0) (fst ends), option_map (fun _ => 0) (snd ends)).

Definition is_endless (sys : system) (d : vector) : bool :=
  has_length (dimension sys) d && fits (map onward (domains sys)) (slopes (problem_rows sys) d).

Lemma is_endless_sound sys d z : is_endless sys d = true -> feasible (source sys) z ->
  length d = length z /\ feasible (source sys) (move 1 d z).
Proof.
  intros [Ld%has_length_spec Fits]%andb_true_iff Z. rewrite <- (feasible_length sys z Z) in Ld.
  split; [easy|]. apply feasible_rows. apply feasible_rows in Z. rewrite values_move by easy.
  assert (L : length (slopes (problem_rows sys) d) = length (values (problem_rows sys) z))
    by now rewrite length_slopes, length_values, Ld.
  revert Fits L. generalize (slopes (problem_rows sys) d).
  induction Z as [|ends y rest ys Here _ IH]; intros [|g gs]; try easy; [constructor|].
  cbn [map move]. intros [Onward Rest]%fits_cons L. constructor; [|auto]. clear - Here Onward.
  destruct ends as [[] []]; unfold within in *; cbn [onward option_map fst snd] in *; lia.
Qed.

Fixpoint lags (pareto : option goal) (k : Z) (y image : vector) : bool :=
  match y, image with
  | [], [] => true
  | s :: y', t :: image' =>
      match pareto with None => k * s =? t | Some Maximum => k * s <=? t | _ => t <=? k * s end &&
      lags pareto k y' image'
  | _, _ => false
  end.

Lemma lags_sound pareto k d x x' M : (forall m, dot m x' = dot m x + dot m d) -> forall r y,
  lags pareto k r (image M d) = true -> Forall2 (no_better pareto) y (image M x) ->
  Forall2 (no_better pareto) (move k r y) (image M x').
Proof.
  intros Moved. induction M as [|m M IH]; intros [|s r] y Lags; try easy.
  apply andb_true_iff in Lags as [Here Rest]. inversion_clear 1.
  constructor; [|now apply IH]. rewrite Moved. clear IH.
  destruct pareto as [[]|]; cbn [no_better] in *; read_tests; lia.
Qed.

Definition gives (sys : system) (n : nat) (M : list vector) (pareto : option goal)
    (p : lifted_direction) (y : vector) : bool :=
  (0 <? stretch p) && is_endless sys (preimage p) &&
  lags pareto (stretch p) y (image M (resize n (preimage p))).

Lemma gives_sound n T Q M pareto p r : lifted n T Q -> gives (system_of Q) n M pareto p r = true ->
  recedes (shadow T M pareto) r.
Proof.
  intros [Down Up _] [[Positive%Z.ltb_lt Endless]%andb_true_iff Lags]%andb_true_iff.
  exists (stretch p). split; [easy|]. intros y (x & (z & Z & <-)%Up & Below).
  exists (move (stretch p) r y). split; [|intros; apply dot_move].
  exists (resize n (move 1 (preimage p) z)). split.
  - now apply Down, (is_endless_sound (system_of Q)).
  - refine (lags_sound _ _ _ _ _ _ _ _ _ Lags Below). intros m. rewrite !resize_swap, dot_move. lia.
Qed.

(** * Each generator is needed *)

Definition is_flat_on (L : list vector) (c : vector) : bool := forallb (fun l => dot l c =? 0) L.

Lemma is_flat_on_sound L c : is_flat_on L c = true -> flat L c.
Proof. unfold is_flat_on. rewrite forallb_forall. now intros H l ?%H%Z.eqb_eq. Qed.

Definition singles_out_ray (R L : list vector) (ray : shadow_ray) : bool :=
  let c := ray_functional ray in
  is_flat_on L c && (dot (ray_image ray) c <? 0) &&
  forallb (fun r => (0 <=? dot r c) || equal r (ray_image ray)) R.

Definition singles_out_vertex (t : tree) (R L : list vector) (v c : vector) : bool :=
  let level := dot c v in
  is_flat_on L c && forallb (fun r => 0 <? dot r c) R &&
  separated [] c level (fun u => (level <? dot c u) || equal u v) t.

Record exposes (V R L : list vector) (v c : vector) : Prop := {
  level_on_lines : flat L c;
  rises_on_rays : forall r, In r R -> 0 < dot r c;
  least_alone : forall u, In u V -> u <> v -> dot c v < dot c u
}.

Lemma singles_out_vertex_sound k propose depth V R L v c : (forall u, In u V -> length u = k) ->
  singles_out_vertex (build (resize k) propose depth V) R L v c = true -> exposes V R L v c.
Proof.
  intros Lengths [[Flat%is_flat_on_sound Rays]%andb_true_iff Apart]%andb_true_iff.
  rewrite forallb_forall in Rays. split; [easy | now intros r ?%Rays%Z.ltb_lt |].
  intros u U Other. apply Z.nle_gt. intros Lower.
  apply (separated_sound (resize k)) with (a := u) in Apart; [| |easy|].
  - apply orb_true_iff in Apart as [?%Z.ltb_lt|?%equal_spec]; [lia | easy].
  - apply build_member; [intros; now rewrite !length_resize | easy].
  - now rewrite <- (Lengths u U), resize_same.
Qed.

(** * The hull of a set, from generators that lie in it and span it *)

Lemma spanning_hull (T : point -> Prop) V R L :
  Sorted precedes V -> (forall v, In v V -> T v) -> Forall (recedes T) (directions R L) ->
  (V = [] -> directions R L = []) -> are_triangular R L = true ->
  (forall v, In v V -> exists c, exposes V R L v c) ->
  (forall R', without_one R' R -> falls_beyond (directions R' L) (directions R L)) ->
  (forall y, T y -> spanned (generators_of (Build_hull V R L)) (1 :: y)) ->
  is_hull T (Build_hull V R L).
Proof.
  intros Sorted Inside Recede Empty Triangular Exposed Needed Spanned.
  assert (Above : forall a b y, T y -> allowed (directions R L) a ->
                    (forall v, In v V -> 0 <= b + dot a v) -> 0 <= b + dot a y).
  { intros a b y Y Allowed Points. enough (H : 0 <= dot (b :: a) (1 :: y)) by (cbn [dot] in H; lia).
    now apply Spanned, allowed_generators. }
  assert (Floors : forall a, allowed (directions R L) a -> floored T a).
  { intros a Allowed. destruct (above_all (dot a) V) as (M & _ & Range). exists (- M). intros y Y.
    enough (0 <= M + dot a y) by lia. apply Above; try easy. intros v ?%Range. lia. }
  assert (Rising : forall v c, exposes V R L v c -> allowed (directions R L) c).
  { intros v c [Flat Rays _]. apply allowed_directions. split; [intros r ?%Rays; lia | easy]. }
  split; [easy | split | split | easy]; cbn [vertex_list ray_list line_list]; try assumption.
  - intros a y Floored Y.
    destruct (Exists_dec (fun v => dot a v <= dot a y) V (fun v => Z_le_dec _ _))
      as [?%Exists_exists|None]; [easy|].
    enough (0 <= - dot a y - 1 + dot a y) by lia. apply Above; [easy | |].
    + rewrite Forall_forall in Recede. intros d D. rewrite dot_comm. eauto using recedes_rising.
    + apply Forall_Exists_neg in None. rewrite Forall_forall in None. intros v ?%None. lia.
  - intros v [c Exposes]%Exposed. exists c. split; [eauto | apply Exposes].
  - now apply lines_needed.
  - intros r Member. destruct V as [|v V]; [destruct R; [easy | now specialize (Empty eq_refl)]|].
    destruct (Exposed v (or_introl eq_refl)) as [c Exposes]. exists c.
    split; [eauto | now apply Exposes].
Qed.

Lemma rays_needed rays L : let R := map ray_image rays in
  is_rising R = true -> forallb (singles_out_ray R L) rays = true ->
  forall R', without_one R' R -> falls_beyond (directions R' L) (directions R L).
Proof.
  intros R Rising Singled R' (before & r & after & Split & ->).
  apply is_rising_sound, (sorted_distinct _ _ precedes_irreflexive precedes_transitive) in Rising.
  assert (Own : In r R) by (rewrite Split; apply in_elt). rewrite forallb_forall in Singled.
  destruct (proj1 (in_map_iff _ _ _) Own) as (ray & <- & Member%Singled).
  apply andb_true_iff in Member as [[Flat%is_flat_on_sound Falls%Z.ltb_lt]%andb_true_iff Others].
  exists (ray_functional ray), (ray_image ray). split; [apply in_directions; auto|].
  split; [now rewrite dot_comm|]. apply allowed_directions. split; [|easy]. intros u U.
  rewrite forallb_forall in Others. rewrite Split in Others, Rising. apply NoDup_remove_2 in Rising.
  specialize (Others u ltac:(rewrite in_app_iff in *; simpl; tauto)).
  now apply orb_true_iff in Others as [?%Z.leb_le| ->%equal_spec].
Qed.

(** * The rows that must hold on the images *)

(** Each is [b :: -a], as in a cone section. *)
Definition outline (s : shadow_section) : list vector :=
  match shadow_vertices s with
  | [] => [[-1]]
  | _ => directions [] (equations (shadow_cone s)) ++ inequalities (shadow_cone s)
  end.

Definition hold_on_images (P : problem) (M rows : list vector) : Prop :=
  forall x, feasible P x -> allowed rows (1 :: image M x).

Definition favours (pareto : option goal) (a : vector) : bool :=
  match pareto with
  | None => true
  | Some Maximum => forallb (fun t => 0 <=? t) a
  | Some Minimum => forallb (fun t => t <=? 0) a
  end.

Lemma favours_sound pareto y z : Forall2 (no_better pareto) y z ->
  forall a, favours pareto a = true -> dot a y <= dot a z.
Proof.
  induction 1 as [|s t y z Here _ IH]; intros [|k a] H; try easy. specialize (IH a). cbn [dot].
  destruct pareto as [[]|]; cbn [no_better favours forallb] in *; read_tests;
    specialize (IH ltac:(easy)); nia.
Qed.

Fixpoint check_each_bound (nodes : Z) (n : nat) (r : reduced) (M rows : list vector) (text : lines)
    : result lines :=
  match rows with
  | [] => Ok text
  | h :: later =>
      let* after := check_bound nodes n r (pulled_back M (normal h)) (hd 0 h) text in
      check_each_bound nodes n r M later after
  end.

Lemma check_each_bound_sound nodes P r M rows : reach_suffices P r -> forall text after,
  check_each_bound nodes (length (bounds P)) r M rows text = Ok after -> hold_on_images P M rows.
Proof.
  intros Reaches. induction rows as [|h rows IH]; intros text after; [now intros _ x _ h|].
  cbn [check_each_bound]. destruct check_bound eqn:Top; [|easy].
  intros Later%IH x X g [<-|]; [|now apply Later].
  apply (check_bound_sound _ _ _ _ _ _ _ Reaches Top) in X. rewrite pulled_back_dot in X.
  rewrite dot_homogeneous. lia.
Qed.

Definition check_listing (H : hull) (M rows : list vector) : result unit :=
  let hold t x := let y := t :: image M x in forallb (fun h => 0 <=? dot h y) rows in
  require forallb (hold 1) (vertex_list H) else "the image of a vertex is outside the shadow";
  require forallb (hold 0) (directions_of H) else "the image of a ray or a line leaves the shadow";
  Ok tt.

Lemma check_listing_sound P H M rows : is_hull (feasible P) H -> check_listing H M rows = Ok tt ->
  hold_on_images P M rows.
Proof.
  unfold check_listing. intros [Same _]%hull_spans. next_test Points. next_test Rays.
  intros _ x X h Member. rewrite forallb_forall in Points, Rays.
  assert (Value :
    forall t y, dot (t :: y) (hd 0 h :: pulled_back M (tl h)) = dot h (t :: image M y)).
  { intros t y. rewrite (dot_split h). cbn [dot hd tl]. rewrite dot_comm, pulled_back_dot. lia. }
  rewrite <- Value. revert x X. apply (proj1 (Same _)).
  intros g [(v & <- & A%Points)%in_map_iff|(v & <- & A%Rays)%in_map_iff]%in_app_iff;
    rewrite forallb_forall in A; rewrite Value; now apply Z.leb_le, A.
Qed.

(** * The section *)

Definition check_generators (P B : problem) (s : shadow_section) : result hull :=
  let n := length (bounds P) in
  let sys := system_of (lifting P B) in
  let M := onto s in
  let image_of v := image M (resize n (witness v)) in
  let V := map image_of (shadow_vertices s) in
  let R := map ray_image (shadow_rays s) in
  let L := map line_image (shadow_lines s) in
  let is_given := gives sys n M (pareto_goal s) in
  require forallb (fun v => is_feasible sys (witness v)) (shadow_vertices s)
    else "a witness is not feasible";
  require match V, directions R L with [], _ :: _ => false | _, _ => true end
    else "an empty shadow has a ray or a line";
  require forallb (fun r => is_given (outward r) (ray_image r)) (shadow_rays s) &&
          forallb (fun l => is_given (forth l) (line_image l) &&
                            is_given (backward l) (map Z.opp (line_image l))) (shadow_lines s)
    else "a pair does not give its ray or line";
  require are_triangular R L else "a ray or a line is not zero where an earlier line leads";
  require is_rising R else "the rays are repeated or out of order";
  require is_rising V else "the vertices are repeated or out of order";
  require forallb (singles_out_ray R L) (shadow_rays s)
    else "a functional does not single out its ray";
  let t := build (resize (length M)) (split_images s) ample_depth V in
  require forallb (fun v => singles_out_vertex t R L (image_of v) (vertex_functional v))
                  (shadow_vertices s)
    else "a functional does not single out its vertex";
  Ok (Build_hull V R L).

Definition witnesses_of (P : problem) (s : shadow_section) : list point :=
  map (fun v => resize (length (bounds P)) (witness v)) (shadow_vertices s).

Lemma check_generators_sound P B s H : converted P B -> check_generators P B s = Ok H ->
  let T := shadow (feasible P) (onto s) (pareto_goal s) in
  Forall (feasible P) (witnesses_of P s) /\
    vertex_list H = map (image (onto s)) (witnesses_of P s) /\
  (vertex_list H = [] -> directions_of H = []) /\
  ((forall y, T y -> spanned (generators_of H) (1 :: y)) -> is_hull T H).
Proof.
  unfold check_generators, witnesses_of. generalize ample_depth. intros depth Lifted%lifting_sound.
  set (V := map _ (shadow_vertices s)). set (R := map ray_image _). set (L := map line_image _).
  next_test Feasible. next_test Inhabited. next_test Given. next_test Triangular.
  next_test RaysRise. next_test Rising. next_test Rays. next_test Exposed. intros [= <-].
  apply andb_true_iff in Given as [GivenRays GivenLines].
  rewrite forallb_forall in Feasible, GivenRays, GivenLines, Exposed.
  pose proof (fun v V => lifted_down _ _ _ Lifted _ (is_feasible_sound _ _ (Feasible v V))) as Down.
  assert (Nothing : V = [] -> directions R L = []).
  { intros E. rewrite E in Inhabited. now destruct (directions R L). }
  split; [now apply Forall_map, Forall_forall|]. split; [symmetry; apply map_map|]. split; [easy|].
  apply spanning_hull; try assumption; [now apply is_rising_sound | | | | now apply rays_needed].
  - intros y (v & <- & ?%Down)%in_map_iff. eexists. split; [eassumption|].
    clear. induction (image _ _); constructor; [destruct pareto_goal as [[]|]; lia | easy].
  - apply Forall_forall. intros d [(r & <- & ?%GivenRays)%in_map_iff|
      (y & (l & <- & []%GivenLines%andb_true_iff)%in_map_iff & [<-|<-])]%in_directions;
      eapply (gives_sound _ _ _ _ _ _ _ Lifted); eassumption.
  - intros y (v & <- & Singled%Exposed)%in_map_iff. eexists.
    eapply singles_out_vertex_sound; [|exact Singled]. intros u (w & <- & _)%in_map_iff.
    apply map_length.
Qed.

Definition check_inside (P B : problem) (asked : description) (s : shadow_section) : result claim :=
  let* H := check_generators P B s in
  let* facets := check_facets (length (onto s)) (generators_of H) (shadow_cone s) in
  require forallb (fun h => favours (pareto_goal s) (normal h)) (outline s)
    else "a row of the cone section cuts off a direction of the pareto goal";
  let* about :=
    match asked, directions_of H with
    | AsVertices, [] => Ok (Vertices (vertex_list H))
    | AsVertices, _ => reject "the shadow is unbounded"
    | AsGenerators, _ => Ok (Generators (vertex_list H) (ray_list H) (line_list H))
    | AsFacets, _ => Ok facets
    end in
  Ok (Shadow (onto s) (pareto_goal s) (witnesses_of P s) about).

Theorem check_inside_sound P B asked s c : converted P B -> check_inside P B asked s = Ok c ->
  hold_on_images P (onto s) (outline s) -> holds P c.
Proof.
  unfold check_inside. intros Converted. destruct check_generators as [H|] eqn:Generated; [|easy].
  apply (check_generators_sound _ _ _ _ Converted) in Generated
    as (Feasible & Images & Empty & Hull).
  destruct check_facets as [facets|] eqn:Section; [|easy]. next_test Favours. intros Result Hold.
  set (T := shadow _ _ _) in *. rewrite forallb_forall in Favours.
  assert (Within : forall y, T y -> allowed (outline s) (1 :: y)).
  { intros y (x & X & Below) h Member. specialize (Hold x X h Member).
    pose proof (favours_sound _ _ _ Below _ (Favours h Member)).
    rewrite dot_homogeneous in *. lia. }
  assert (IsHull : is_hull T H).
  { apply Hull. intros y Y. pose proof (Within y Y) as Rows. apply shadow_length in Y.
    unfold outline, witnesses_of in Rows, Images. destruct (shadow_vertices s).
    { now specialize (Rows _ (or_introl eq_refl)). }
    revert Section. unfold check_facets. destruct (generators_of H) eqn:G.
    { unfold generators_of in G. now rewrite Images in G. }
    destruct check_polar as [[]|] eqn:Polar; [apply check_polar_sound in Polar|easy]. intros _ g.
    apply (nothing_missing _ _ _ _ Polar); [simpl; lia | easy | apply (allowed_directions []) |];
      intros h ?; apply Rows, in_or_app; auto. }
  destruct asked.
  - destruct directions_of eqn:Bounded; [|easy]. injection Result as <-. split; [|easy].
    apply bounded_hull; try easy. now intros x y ->%shadow_length ->%shadow_length.
  - injection Result as <-. split; [now apply hull_generators | easy].
  - injection Result as <-. split; [eauto using check_facets_sound, hull_spans|]. split; [easy|].
    unfold check_facets in Section. now passed Section; subst facets.
Qed.
