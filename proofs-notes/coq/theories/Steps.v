(** One step of a cover. It keeps each survivor of its box in a box, or names it. *)

From Knaphull Require Export Certificate Chords Extremes PaperSteps Tighten.

Record frame := { forms : list row; ranges : box }.

(** The boxes that take the place of the current one, and the candidates that the step names. *)
Definition effect := (list frame * list sparse)%type.

(** What a cover looks for: every vertex, the greatest [h.x], or a gain that reaches a target. *)
Inductive purpose := AllVertices | Greatest (h : vector) | Reaching (g : node) (target : Z).

Section Steps.
  Variable sys : system.
  Variable quest : purpose.
  Variable max_nodes : Z.

  Definition improves (d : vector) : bool :=
    match quest with Greatest h => leads_positive (dot h d :: d) | _ => false end.

  Definition is_high (x : point) : Prop :=
    match quest with Reaching g target => is_gain g /\ target <= gain_at g x | _ => True end.

  (** The points that no rule may lose. Without an objective these are just the vertices. *)
  Definition survivor (x : point) : Prop :=
    vertex (source sys) x /\ is_high x /\
    forall d, improves d = true -> ~ feasible (source sys) (move 1 d x).

  Definition rows_of (f : frame) : list row := problem_rows sys ++ forms f.

  Definition contains (x : point) (f : frame) : Prop := inside (ranges f) (values (rows_of f) x).

  Definition with_ranges (f : frame) (b : box) : frame := {| forms := forms f; ranges := b |}.

  Definition tightened (f : frame) (multipliers : vector) : list interval :=
    tighten (dimension sys) (rows_of f) multipliers (as_intervals (ranges f)).

  Definition mirror_of (d : vector) : result (list interval) :=
    require is_direction sys d else "the direction is zero"; Ok (mirror_zone sys d).

  Definition improvement_of (d : vector) : result (list interval) :=
    require is_direction sys d && improves d
      else "the direction does not improve a linear objective";
    Ok (forward_zone sys d).

  Definition close_in (f : frame) (zone : list interval) : result effect :=
    require covers zone (ranges f) else "an end of the box is outside the zone"; Ok ([], []).

  Definition cut_by (f : frame) (zone : list interval) : result effect :=
    match cut zone (ranges f) with
    | Some rest => Ok ([with_ranges f rest], [])
    | None => reject "not exactly one end of the box is outside the zone"
    end.

  Definition split_at (f : frame) (r t : Z) : result effect :=
    match entry r (ranges f) with
    | Some (l, u) =>
        require (l <=? t) && (t <? u) else "the threshold does not split the range";
        Ok ([with_ranges f (set_entry r (l, t) (ranges f));
             with_ranges f (set_entry r (t + 1, u) (ranges f))], [])
    | None => reject "there is no such row"
    end.

  Definition add_form (f : frame) (w : vector) : frame :=
    let sides := firstn (dimension sys) (ranges f) in
    {| forms := forms f ++ [make_row 0 (fun _ => w)];
       ranges := ranges f ++ [(least w sides, greatest w sides)] |}.

  Definition sought_gain : result (node * Z) :=
    match quest with
    | Reaching g target => Ok (g, target)
    | _ => reject "this step needs a bound of a convex optimum"
    end.

  Definition add_chords (f : frame) (scale : Z) (listed : list bool)
      (admits : row -> range -> result unit) : result effect :=
    let* (g, target) := sought_gain in
    require 0 <? scale else "the scale of the chords is not positive";
    let (r, ends) := chords (dimension sys) (rows_of f) (ranges f) g target scale listed in
    let* _ := admits r ends in
    Ok ([{| forms := forms f ++ [r]; ranges := ranges f ++ [ends] |}], []).

  Definition close_by_table (f : frame) (line : table_line) : result effect :=
    let* (g, target) := sought_gain in
    let* _ := table (dimension sys) (rows_of f) (ranges f) g target line in Ok ([], []).

  Definition proper_box (intervals : list interval) : result box :=
    require negb (has_empty_range intervals) else "a range is empty";
    match as_box intervals with Some b => Ok b | None => reject "a range is not finite" end.

  Definition apply_step (f : frame) (s : step) : result effect :=
    match s with
    | Split r t => split_at f r t
    | Tighten multipliers =>
        let* b := proper_box (tightened f multipliers) in Ok ([with_ranges f b], [])
    | Empty multipliers =>
        require has_empty_range (tightened f multipliers) else "no range becomes empty"; Ok ([], [])
    | Form w => Ok ([add_form f w], [])
    | Cut d => let* zone := mirror_of d in cut_by f zone
    | Mirror d => let* zone := mirror_of d in close_in f zone
    | Prefer d => let* zone := improvement_of d in cut_by f zone
    | Dominated d => let* zone := improvement_of d in close_in f zone
    | Sweep is_short levels skips points =>
        let* _ :=
          sweep sys (forms f) (ranges f) max_nodes is_short (levels (rows_of f)) skips points in
        Ok ([], points)
    | Corners h points =>
        let* _ := box_corners sys (forms f) (ranges f) h points in
        Ok ([], rev' (map_reversed compress points))
    | Fillings line => let* _ := fillings (dimension sys) (rows_of f) (ranges f) line in Ok ([], [])
    | Best r p =>
        let* rest := best sys (forms f) (ranges f) r p in
        Ok (map (with_ranges f) rest, [compress p])
    | Under m => let* _ := under sys (ranges f) m in Ok ([], [])
    | Chords scale listed admits => add_chords f scale listed admits
    | Table line => close_by_table f line
    (* The walk, which can change the problem, does the work of [Localize]. *)
    | Localize _ _ | Unit => Ok ([f], [])
    end.

  Lemma proper_box_sound ends b ys :
    proper_box ends = Ok b -> Forall2 within ends ys -> inside b ys.
  Proof. unfold proper_box. intros H Within. passed H. subst. eapply as_box_sound; eassumption. Qed.

  Section Survivor.
    Variable x : point.
    Hypothesis Survives : survivor x.

    Let V : vertex (source sys) x := proj1 Survives.
    Let Lx : length x = dimension sys := feasible_length sys x (proj1 V).

    Definition kept (e : effect) : Prop := Exists (contains x) (fst e) \/ In (compress x) (snd e).

    Definition avoids (f : frame) (zone : list interval) : Prop :=
      fits zone (values (rows_of f) x) = false.

    Lemma avoids_mirror f d zone : mirror_of d = Ok zone -> avoids f zone.
    Proof. unfold mirror_of. intros H. passed H. subst. now apply mirror_zone_sound. Qed.

    Lemma avoids_improvement f d zone : improvement_of d = Ok zone -> avoids f zone.
    Proof.
      unfold improvement_of. intros H. passed H. subst. apply not_true_iff_false. intros Fits.
      apply (proj2 (proj2 Survives) d); [easy|].
      now apply (forward_zone_sound sys (forms f)); [|apply V|].
    Qed.

    Lemma close_in_sound f zone e :
      close_in f zone = Ok e -> contains x f -> avoids f zone -> kept e.
    Proof.
      unfold close_in, avoids. intros H Inside Avoids. passed H.
      now rewrite (covers_sound _ _ Inside) in Avoids.
    Qed.

    Lemma cut_by_sound f zone e : cut_by f zone = Ok e -> contains x f -> avoids f zone -> kept e.
    Proof.
      unfold cut_by. intros H Inside Avoids. passed H. subst. left. left.
      eapply (cut_sound _ _ Inside); eassumption.
    Qed.

    Lemma split_at_sound f r t e : split_at f r t = Ok e -> contains x f -> kept e.
    Proof.
      unfold split_at. intros H Inside. destruct entry as [[l u]|] eqn:Range; [|easy]. passed H.
      subst.
      destruct (Forall2_entry _ _ _ Inside _ _ Range) as (y & _ & [Low High] & Narrowed). left.
      destruct (Z.le_gt_cases y t); [left | right; left]; apply Narrowed; split; simpl in *; lia.
    Qed.

    Lemma add_form_sound f w : contains x f -> contains x (add_form f w).
    Proof.
      unfold contains, rows_of. intros Inside. cbn [add_form forms ranges].
      rewrite app_assoc, values_app. apply Forall2_app; [exact Inside|].
      constructor; [|constructor]. rewrite <- Lx. apply dot_bounds, (inside_variables _ _ _ Inside).
    Qed.

    Lemma sought_gain_sound g target : sought_gain = Ok (g, target) ->
      is_gain g /\ target <= gain_at g x.
    Proof.
      generalize (proj1 (proj2 Survives)). unfold sought_gain, is_high. case quest; try easy.
      now intros ? ? High [= <- <-].
    Qed.

    Lemma close_by_table_sound f line e : close_by_table f line = Ok e -> contains x f -> kept e.
    Proof.
      unfold close_by_table. destruct sought_gain as [[g target]|] eqn:Sought; [|easy].
      rewrite <- Lx. destruct table eqn:Closed; [|easy]. intros _ Inside.
      now destruct (table_sound _ _ _ _ _ _ _ Closed Inside (proj2 (sought_gain_sound _ _ Sought))).
    Qed.

    Lemma add_chords_sound f scale listed admits e :
      add_chords f scale listed admits = Ok e -> contains x f -> kept e.
    Proof.
      unfold add_chords. destruct sought_gain as [[g target]|] eqn:Sought; [|easy].
      apply sought_gain_sound in Sought as [Gain High].
      destruct (Z.ltb_spec 0 scale) as [Positive|]; [|easy]. intros H Inside.
      pose proof (chords_sound _ _ g target scale listed x Gain Positive Inside High) as Range.
      rewrite Lx in Range. destruct chords as [r ends], admits; [|easy]. injection H as <-.
      left. left.
      unfold contains, rows_of. cbn [forms ranges]. rewrite app_assoc, values_app.
      apply Forall2_app; [exact Inside | now constructor; [|constructor]].
    Qed.

    Lemma tightened_sound f multipliers :
      contains x f -> Forall2 within (tightened f multipliers) (values (rows_of f) x).
    Proof. intros Inside. now apply tighten_sound, as_intervals_sound. Qed.

    Theorem step_sound f s e : apply_step f s = Ok e -> contains x f -> kept e.
    Proof.
      intros H Inside. destruct s; cbn [apply_step] in H; passed H; subst;
        eauto using split_at_sound, cut_by_sound, close_in_sound, avoids_mirror, avoids_improvement,
          add_chords_sound, close_by_table_sound.
      - left. left. eapply proper_box_sound; [eassumption | exact (tightened_sound f _ Inside)].
      - now rewrite (no_empty_range _ _ (tightened_sound f multipliers Inside)) in *.
      - left. left. now apply add_form_sound.
      - right. eapply sweep_sound; eassumption.
      - right. cbn [snd]. rewrite in_reversed, in_map_reversed.
        eapply in_map, box_corners_sound; eassumption.
      - rewrite <- Lx in *. edestruct fillings_sound; eassumption.
      - edestruct best_sound as [->|(b & Member & In_b)]; try eassumption; [right; now left|].
        left. apply Exists_exists. exists (with_ranges f b). split; [now apply in_map | exact In_b].
      - edestruct under_sound; eassumption.
      - left. now left.
      - left. now left.
    Qed.
  End Survivor.
End Steps.
