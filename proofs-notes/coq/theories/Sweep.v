(** The rule [sweep]: nested loops that reach every integer point of a box. *)

From Coq Require Import Zwf.
From Knaphull Require Export Zones.

(** A [level] line. The format calls the fields B, W, q, m, s and lambda. *)
Record level := {
  basis : vector;
  dual : vector;
  own_weight : Z;
  outer_weights : vector;
  divisor : Z;
  level_multipliers : vector
}.

(** * The levels span the box *)

Fixpoint spans (i : nat) (sides : box) (duals bases : list vector) : bool :=
  match sides with
  | [] => true
  | (l, u) :: sides' =>
      ((u <=? l) || is_zero (move (-1) (unit_vector i) (move_all (map (hd 0) duals) bases [])))
      && spans (S i) sides' (map (@tl Z) duals) bases
  end.

Lemma dot_columns t x duals : forall ys,
  dot (map (fun W => dot W (t :: x)) duals) ys =
  t * dot (map (hd 0) duals) ys + dot (map (fun W => dot W x) (map (@tl Z) duals)) ys.
Proof. induction duals as [|[|w W] duals IH]; intros [|y ys]; simpl; rewrite ?IH; lia. Qed.

Lemma spans_sound bases c sides x : inside sides x -> forall i duals,
  spans i sides duals bases = true ->
  let offset := move (-1) (map fst sides) x in
  dot (map (fun W => dot W offset) duals) (map (fun B => dot B c) bases) = dot (skipn i c) offset.
Proof.
  induction 1 as [|[l u] t sides x Here _ IH]; intros i duals H; cbn [map move fst spans] in *.
  - clear H. rewrite dot_nil. revert bases.
    induction duals; intros [|B bases]; simpl; now rewrite ?dot_nil, ?IHduals.
  - apply andb_true_iff in H as [Side Rest]. rewrite dot_columns, dot_skipn, (IH _ _ Rest). f_equal.
    apply orb_true_iff in Side as [Fixed|Unit].
    + read_tests. unfold in_range in Here. simpl in Here. replace (t + -1 * l) with 0; lia.
    + apply zero_dot with (x := c) in Unit. rewrite move_dot, move_all_dot, unit_dot in Unit.
      cbn [dot] in Unit. rewrite Z.mul_comm. f_equal. lia.
Qed.

(** * The loops *)

Section Loop.
  Variables (body : Z -> Z -> result Z) (last : Z).

  Lemma next_is_closer z : z <= last -> Zwf_up (last + 1) (z + 1) z.
  Proof. unfold Zwf_up. lia. Qed.

  (** Runs [body] on [z], ..., [last], and passes a budget along. Extraction erases [ends]. *)
  Fixpoint loop (z budget : Z) (ends : Acc (Zwf_up (last + 1)) z) {struct ends} : result Z :=
    match Z_le_dec z last with
    | left more => let* left_over := body z budget in
                   loop (z + 1) left_over (Acc_inv ends (next_is_closer z more))
    | right _ => Ok budget
    end.

  Definition for_each (first budget : Z) : result Z :=
    loop first budget (Acc_intro_generator 64 (Zwf_up_well_founded (last + 1)) first).

  Lemma for_each_sound first budget left_over z : for_each first budget = Ok left_over ->
    first <= z <= last -> exists before after, body z before = Ok after.
  Proof.
    unfold for_each. generalize (Acc_intro_generator 64 (Zwf_up_well_founded (last + 1)) first).
    intros ends. revert budget. induction ends as [first ends IH] using Acc_inv_dep.
    intros budget H Between. simpl in H. destruct (Z_le_dec first last); [|lia].
    destruct (body first budget) eqn:E; [|easy].
    destruct (Z.eq_dec first z) as [<-|]; [eauto|]. apply IH in H; [easy | lia].
  Qed.
End Loop.

(** A level, ready for its loop: [low <= weight * z + dot weights_outward (outer z's) <= high],
    and one step of [z] adds [row_steps] to the rows. *)
Record stage := { row_steps : vector; weight : Z; weights_outward : vector; low : Z; high : Z }.

(** [ys] has the row values at the current point, and [outer] the counters, innermost first. *)
Fixpoint visit (is_short : Z -> bool) (settled : vector -> bool) (stages : list stage)
    (outer ys : vector) (budget : Z) : result Z :=
  match stages with
  | [] => require settled ys else "the sweep reaches a point that is neither skipped nor listed";
          Ok budget
  | s :: inner =>
      let used := dot (weights_outward s) outer in
      let first := ceil_div (low s - used) (weight s) in
      let last := (high s - used) / weight s in
      if last <? first then Ok budget else
      let budget := budget - (last - first + 1) in
      require 0 <=? budget else "the sweep has more nodes than --max-sweep-nodes allows";
      require is_short first else "a counter is longer than --max-words allows";
      for_each (fun z b => visit is_short settled inner (z :: outer) (move z (row_steps s) ys) b)
               last first budget
  end.

Section Stages.
  Variables (n : nat) (rows : list row) (b : box) (corner_values : vector).

  Definition stage_of (outer_duals : list vector) (lv : level) : stage :=
    let outward := rev' (outer_weights lv) in
    let form := move_all outward outer_duals (move (own_weight lv) (dual lv) []) in
    let ks := row_weights n rows (move (divisor lv) form []) (level_multipliers lv) in
    let start := dot ks corner_values in
    {| row_steps := slopes rows (basis lv);
       weight := own_weight lv;
       weights_outward := outward;
       low := ceil_div (least ks b - start) (divisor lv);
       high := (greatest ks b - start) / divisor lv |}.

  Fixpoint stages_of (outer_duals : list vector) (levels : list level) : list stage :=
    match levels with
    | [] => []
    | lv :: inner => stage_of outer_duals lv :: stages_of (dual lv :: outer_duals) inner
    end.

  Definition is_level (lv : level) : bool :=
    has_length n (basis lv) && (0 <? own_weight lv) && (0 <? divisor lv).

  Variables (corner x : point).
  Hypotheses (Lx : length x = n) (Lcorner : length corner = n).
  Hypotheses (Corner : corner_values = values rows corner) (Inside : inside b (values rows x)).

  Let counter (W : vector) : Z := dot W (move (-1) corner x).

  Lemma stage_bounds outer_duals lv : 0 < divisor lv ->
    let s := stage_of outer_duals lv in
    low s <= weight s * counter (dual lv) + dot (weights_outward s) (map counter outer_duals) <=
    high s.
  Proof.
    intros Positive. cbn [stage_of low high weight weights_outward].
    set (form := move_all _ _ _). set (ks := row_weights _ _ _ _).
    replace (_ + dot _ (map counter _)) with (counter form)
      by (unfold counter, form; now rewrite move_all_dot, move_dot).
    assert (E : divisor lv * counter form = dot ks (values rows x) - dot ks corner_values).
    { unfold counter, ks. rewrite Corner, dot_move. rewrite <- Lx at 1. rewrite <- Lcorner.
      rewrite !row_weights_spec, !move_dot. cbn [dot]. lia. }
    pose proof (dot_bounds _ _ Inside ks).
    split; [apply ceil_div_bound | apply floor_div_bound]; lia.
  Qed.

  Lemma visit_sound is_short settled levels : forallb is_level levels = true ->
    forall outer_duals start budget left_over, length start = n ->
    visit is_short settled (stages_of outer_duals levels) (map counter outer_duals)
      (values rows start) budget
      = Ok left_over ->
    exists reached, length reached = n /\ settled (values rows reached) = true /\ forall c,
      dot reached c =
      dot start c + dot (map counter (map dual levels)) (map (fun B => dot B c) (map basis levels)).
  Proof.
    induction levels as [|lv levels IH]; intros Levels outer_duals start budget left_over L H.
    - simpl in H. passed H. exists start. simpl. auto with zarith.
    - apply andb_true_iff in Levels as [Level Levels]. unfold is_level in Level. read_tests.
      assert (Lb : length (basis lv) = length start) by (rewrite L; now apply has_length_spec).
      pose proof (stage_bounds outer_duals lv ltac:(easy)) as Bounds. cbv zeta in Bounds.
      cbn [stages_of visit] in H. set (s := stage_of outer_duals lv) in *.
      set (used := dot (weights_outward s) _) in *.
      assert (ceil_div (low s - used) (weight s) <= counter (dual lv) <= (high s - used) / weight s)
        by (split; [apply ceil_div_bound | apply floor_div_bound]; easy || lia).
      passed H; [lia|]. eapply for_each_sound in H as (before & after & H); [|eassumption].
      change (row_steps s) with (slopes rows (basis lv)) in H.
      rewrite <- values_move in H by exact Lb.
      apply (IH Levels (dual lv :: outer_duals)) in H as (reached & ? & ? & Sum);
        [|now rewrite length_move].
      exists reached. repeat split; try easy. intros c. rewrite Sum, move_dot. simpl. lia.
  Qed.
End Stages.

(** * The rule *)

Fixpoint in_some_zone (zones : list (list interval)) (ys : vector) : bool :=
  match zones with [] => false | zone :: rest => fits zone ys || in_some_zone rest ys end.

Lemma in_some_zone_spec zones ys :
  in_some_zone zones ys = true -> exists zone, In zone zones /\ fits zone ys = true.
Proof.
  induction zones as [|zone rest IH]; simpl; [easy|]. intros [|(? & ? & ?)%IH]%orb_true_iff; eauto.
Qed.

Definition sweep (sys : system) (forms : list row) (b : box) (max_nodes : Z) (is_short : Z -> bool)
    (levels : list level) (skips : list vector) (points : list sparse) : result Z :=
  let n := dimension sys in
  let rows := problem_rows sys ++ forms in
  let sides := firstn n b in
  let corner_values := values rows (map fst sides) in
  let is_listed ys := existsb (same (compress (firstn n ys))) points in
  let zones := rev' (map_reversed (mirror_zone sys) skips) in
  require forallb (is_level n) levels else "q and s must be positive in each level";
  require forallb (is_direction sys) skips else "a skip direction is zero";
  require forallb (fun p => is_inside b (values rows (expand n p))) points
    else "a listed point is outside the box";
  require spans 0 sides (map dual levels) (map basis levels) else "the levels do not span the box";
  visit is_short (fun ys => negb (is_inside b ys) || in_some_zone zones ys || is_listed ys)
        (stages_of n rows b corner_values [] levels) [] corner_values max_nodes.

Theorem sweep_sound sys forms b max_nodes is_short levels skips points left_over x :
  sweep sys forms b max_nodes is_short levels skips points = Ok left_over ->
  vertex (source sys) x -> inside b (values (problem_rows sys ++ forms) x) ->
  In (compress x) points.
Proof.
  unfold sweep. intros H V Inside. pose proof (feasible_length sys x (proj1 V)) as Lx.
  pose proof (inside_variables _ _ _ Inside) as Sides. rewrite Lx in Sides.
  set (sides := firstn _ b) in *.
  assert (Lcorner : length (map fst sides) = dimension sys)
    by (rewrite map_length, <- Lx; exact (Forall2_length Sides)).
  destruct (forallb _ levels) eqn:Levels; [|easy]. destruct (forallb _ skips) eqn:Skips; [|easy].
  destruct (forallb _ points); [|easy]. destruct spans eqn:Spans; [|easy].
  apply (visit_sound _ _ _ _ _ x Lx Lcorner eq_refl Inside _ _ _ Levels []) in H
    as (reached & L & Settled & Sum); [|easy].
  assert (reached = x) as ->.
  { apply same_coordinates; [congruence|]. intros i.
    rewrite <- !unit_dot, !(dot_comm (unit_vector i)), Sum.
    rewrite (spans_sound _ _ _ _ Sides _ _ Spans), skipn_O, dot_move, !(dot_comm (unit_vector i)).
    lia. }
  rewrite (proj2 (is_inside_spec _ _) Inside) in Settled.
  apply orb_true_iff in Settled as [Skipped|Listed].
  - apply in_some_zone_spec in Skipped as (zone & Member & Fits).
    rewrite in_reversed, in_map_reversed, in_map_iff in Member.
    destruct Member as (d & <- & Member).
    rewrite forallb_forall in Skips. now rewrite mirror_zone_sound in Fits by auto.
  - apply existsb_exists in Listed as (p & Member & <-%same_sound).
    now rewrite <- Lx, variables_of_values in Member.
Qed.
