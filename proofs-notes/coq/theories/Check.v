(** The checker: from a problem and a certificate to the claim that it proves. *)

From Knaphull Require Export Cases Shadows Verdicts.

(** Neither setting can make the checker accept a false claim. *)
Record settings := { max_sweep_nodes : Z; propose_split : splitter }.

(** * The hull *)

Definition check_hull (s : settings) (P B : problem) (section : option recession_section) (text :
  lines)
    : result (hull * lines) :=
  let* r := reduce P B section in
  let sys := rows_for_cover r in
  let ends := match root r with Some o => root_ends o | None => domains sys end in
  let* (named, rest) := cover sys AllVertices (max_sweep_nodes s) text ends in
  let* (points, after) :=
    check_verdicts sys (if root r then true else false) (length (bounds P)) (back r) (propose_split
      s) (rev' named) rest in
  Ok (make_hull points (hull_rays r) (hull_lines r), after).

Lemma check_hull_sound s P B section text H after : converted P B ->
  check_hull s P B section text = Ok (H, after) -> is_hull (feasible P) H.
Proof.
  unfold check_hull. intros Converted. destruct reduce as [r|] eqn:Reduced; [|easy].
  apply (reduce_sound _ _ _ _ Converted) in Reduced as [Length Opens Back].
  set (sys := rows_for_cover r) in *.
  set (ends := match root r with Some o => root_ends o | _ => _ end).
  destruct cover as [[named rest]|] eqn:Covered; [|easy].
  apply (cover_sound _ _ _ (enclosed sys ends)) in Covered as [[points Finite] Complete]; [|easy].
  destruct check_verdicts as [[V later]|] eqn:Verdicts; [|easy]. intros [= <- _].
  assert (Near : exists w, floored (feasible (source sys)) w /\ forall x, feasible (source sys) x ->
                   enclosed sys ends x \/ halfway_down (source sys) w x).
  { unfold enclosed, ends. destruct (root r) as [o|].
    - destruct (Opens o eq_refl) as (_ & w & W & Near). exists w. split; [easy|]. intros x X.
      destruct (Near x X); auto.
    - exists []. split; [now exists 0|]. intros x X. left. split; [easy | now apply feasible_rows].
      }
  assert (Closed : root r = None -> forall a, floored (feasible (source sys)) a).
  { intros Bounded a. destruct (above_all (dot a) points) as (M & _ & Above). exists (- M).
    intros x X.
    apply Z.lt_le_incl, Above, Finite. unfold ends. rewrite Bounded.
    split; [easy | now apply feasible_rows]. }
  destruct Near as (w & W & Near), (Back Closed) as [Recession Corners].
  apply check_verdicts_sound in Verdicts as (Sorted & U & ? & ?); [apply make_hull_sound;
    eauto | easy | | |].
  - exists w, points. split; [easy|]. intros x []%Near; auto.
  - destruct (root r); [easy | auto].
  - intros x Vertex. apply in_reversed, Complete; [|easy].
    destruct (Near x (proj1 Vertex)) as [|(y & z & Y & Z & Lower & Middle)]; [easy|].
    destruct (midpoint_not_vertex _ x y z Y Z); try easy. intros ->. lia.
Qed.

(** * Facets *)

Definition read_facets (P : problem) (H : hull) (text : lines) : result claim :=
  match text with
  | Line (Cone s) rest => let* proved := check_facets (length (bounds P)) (generators_of H) s in
    finish (rest after_cover) proved
  | _ => reject "the claim needs a cone section"
  end.

Lemma read_facets_sound P H text c : is_hull (feasible P) H ->
  read_facets P H text = Ok c -> holds P c.
Proof.
  unfold read_facets, holds. intros Spans%hull_spans Read. passed Read.
  apply finish_same in Read as ->. eauto using check_facets_sound.
Qed.

(** Any claim on the hull may end with its facets, which must then be right too. *)
Definition finish_hull (P : problem) (H : hull) (text : lines) (c : claim) : result claim :=
  match text with Done => Ok c | _ => let* _ := read_facets P H text in Ok c end.

Lemma finish_hull_same P H text c c' : finish_hull P H text c = Ok c' -> c' = c.
Proof. unfold finish_hull. intros Read. now passed Read. Qed.

(** * Shadows *)

(** Shows that each of the [rows] holds on the image of every feasible point. *)
Definition check_outside (s : settings) (P B : problem) (section : option recession_section)
    (listing : bool) (M rows : list vector) (text : lines) : result lines :=
  if listing then
    let* (H, after) := check_hull s P B section text in
    let* _ := check_listing H M rows in Ok after
  else
    let* r := reduce P B section in
    check_each_bound (max_sweep_nodes s) (length (bounds P)) r M rows text.

Lemma check_outside_sound s P B section listing M rows text after : converted P B ->
  check_outside s P B section listing M rows text = Ok after -> hold_on_images P M rows.
Proof.
  unfold check_outside. intros Converted. destruct listing.
  - destruct check_hull as [[H rest]|] eqn:Hull; [|easy].
    destruct check_listing as [[]|] eqn:Listed; [|easy].
    eauto using check_listing_sound, check_hull_sound.
  - destruct reduce as [r|] eqn:Reduced; [|easy].
    eauto using check_each_bound_sound, reduce_reaches.
Qed.

Definition check_shadow (s : settings) (P B : problem) (open : option recession_section)
    (asked : description) (section : shadow_section) (text : lines) : result claim :=
  let* proved := check_inside P B asked section in
  let* after := check_outside s P B open (by_listing section) (onto section)
                              (outline section) text in
  finish after proved.

Lemma check_shadow_sound s P B open asked section text c : converted P B ->
  check_shadow s P B open asked section text = Ok c -> holds P c.
Proof.
  unfold check_shadow. intros Converted. destruct check_inside eqn:Inside; [|easy].
  destruct check_outside eqn:Outside; [|easy]. intros ->%finish_same.
  eauto using check_inside_sound, check_outside_sound.
Qed.

(** * All claims *)

Definition check_on_hull (P : problem) (asked : heading) (H : hull) (text : lines) : result claim :=
  match asked, text with
  | ClaimVertices, _ =>
      match directions_of H with
      | [] => finish_hull P H text (Vertices (vertex_list H))
      | _ => reject "the hull is unbounded"
      end
  | ClaimGenerators, _ => finish_hull P H text (Generators (vertex_list H) (ray_list H) (line_list
    H))
  | ClaimFacets, _ => read_facets P H text
  | ClaimConvex aim, Line (Objective f optimum) rest =>
      let* proved := check_convex P H aim f optimum in finish_hull P H (rest after_cover) proved
  | _, _ => reject "expected objective"
  end.

Lemma check_on_hull_sound P asked H text c : is_hull (feasible P) H ->
  check_on_hull P asked H text = Ok c -> holds P c.
Proof.
  intros Hull Read. destruct asked; cbn [check_on_hull] in Read; try easy.
  - destruct directions_of eqn:Bounded; [|easy]. apply finish_hull_same in Read as ->.
    now apply bounded_hull; [exact (@same_length P)|..].
  - apply finish_hull_same in Read as ->. now apply hull_generators.
  - eauto using read_facets_sound.
  - passed Read. apply finish_hull_same in Read as ->. eauto using check_convex_sound.
Qed.

Definition check (s : settings) (P : problem) (before : preface) (asked : heading) (text : lines) :
  result claim :=
  match asked, own_hull P, conversion before, recession before with
  | ClaimFacets, Some G, Some section, None =>
      let* _ := check_polar (S (length (bounds P))) G section in
        finish text (Facets (rows_of_section section))
  | ClaimFacets, Some _, _, _ => reject "this claim takes one cone section, and no other"
  | ClaimLinear aim D c0 c optimum, _, section, None =>
      let* B := convert P section in check_linear (max_sweep_nodes s) P B aim D c0 c optimum text
  | ClaimLinear _ _ _ _ _, _, _, _ => reject "this claim takes no recession section"
  | ClaimBounded aim f optimum, _, section, open =>
      let* B := convert P section in
      let* r := reduce P B open in check_bounded (max_sweep_nodes s) P r aim f optimum text
  | ClaimShadow described shadow, _, section, open =>
      let* B := convert P section in check_shadow s P B open described shadow text
  | _, _, section, open =>
      let* B := convert P section in
      let* (H, after) := check_hull s P B open text in check_on_hull P asked H after
  end.

Theorem check_holds s P before asked text proved : check s P before asked text = Ok proved ->
  holds P proved.
Proof.
  assert (OnHull : (let* B := convert P (conversion before) in
                    let* (H, after) := check_hull s P B (recession before) text in
                    check_on_hull P asked H after) = Ok proved -> holds P proved).
  { destruct convert as [B|] eqn:Converted; [apply convert_sound in Converted|easy].
    destruct check_hull as [[H after]|] eqn:Hull; [|easy].
    eauto using check_on_hull_sound, check_hull_sound. }
  unfold check. destruct asked; try exact OnHull.
  - destruct (own_hull P) as [G|] eqn:Own; [clear OnHull | exact OnHull].
    destruct (conversion before) as [section|], (recession before); try easy.
    destruct check_polar as [[]|] eqn:Polar; [apply check_polar_sound in Polar|easy].
    intros ->%finish_same.
    apply (facets_sound _ _ G); [|easy]. apply (own_hull_spans _ _ Own); apply Polar.
  - clear OnHull. destruct (recession before); [easy|].
    destruct convert as [B|] eqn:Converted; [apply convert_sound in Converted|easy].
    now apply check_linear_sound.
  - clear OnHull. destruct convert as [B|] eqn:Converted; [apply convert_sound in Converted|easy].
    destruct reduce as [r|] eqn:Reduced; [|easy]. eauto using check_bounded_sound, reduce_reaches.
  - clear OnHull. destruct convert as [B|] eqn:Converted; [apply convert_sound in Converted|easy].
    now apply check_shadow_sound.
Qed.
