(** The checker: from a problem and a certificate to the claim that it proves. *)

From Knaphull Require Export Cover Objectives Verdicts.

(** Neither setting can make the checker accept a false claim. *)
Record settings := { max_sweep_nodes : Z; propose_split : splitter }.

Definition finish (text : lines) (c : claim) : result claim :=
  match text with Done => Ok c | _ => reject "expected end" end.

Lemma finish_same text c c' : finish text c = Ok c' -> c' = c.
Proof. destruct text; simpl; congruence. Qed.

(** * Vertices *)

Definition check_hull (s : settings) (P : problem) (text : lines) : result (list point * lines) :=
  let sys := system_of P in
  let* (named, after) := cover sys None (max_sweep_nodes s) text in
  check_verdicts sys (propose_split s) (rev' named) after.

Lemma check_hull_sound s P text points after :
  check_hull s P text = Ok (points, after) -> finite P /\ holds P (Vertices points).
Proof.
  unfold check_hull. intros H. destruct cover as [[named rest]|] eqn:Covered; [|easy].
  apply cover_sound in Covered as [Finite Complete]. split; [exact Finite|].
  apply (check_verdicts_sound _ _ _ _ _ _ H Finite). intros x V.
  now apply in_reversed, Complete.
Qed.

(** * Facets *)

Definition read_facets (P : problem) (points : list point) (text : lines) : result claim :=
  match text with
  | Line (Cone s) rest =>
      let* proved := check_facets P (map (cons 1) points) s in finish (rest after_cover) proved
  | _ => reject "the claim needs a cone section"
  end.

Lemma read_facets_sound P points text c :
  holds P (Vertices points) -> read_facets P points text = Ok c -> holds P c.
Proof.
  unfold read_facets. intros Exact%vertices_span_hull H. passed H. apply finish_same in H as ->.
  eauto using check_facets_sound.
Qed.

(** Any claim on the vertices may end with their facets, which must then be right too. *)
Definition finish_hull (P : problem) (points : list point) (text : lines) (c : claim) :
  result claim :=
  match text with Done => Ok c | _ => let* _ := read_facets P points text in Ok c end.

Lemma finish_hull_same P points text c c' : finish_hull P points text c = Ok c' -> c' = c.
Proof. unfold finish_hull. intros H. now passed H. Qed.

(** * Convex objectives *)

(** What is to be made greatest. *)
Definition merit (aim : goal) (f : objective) (x : point) : Q :=
  match aim with Maximum => evaluate f x | Minimum => - evaluate f x end%Q.

Definition is_first_best (score : point -> Q) (p : point) (points : list point) : bool :=
  let top := score p in
  existsb (equal p) points &&
  forallb
    (fun q => if comes_before q p then negb (Qle_bool top (score q)) else Qle_bool (score q) top)
          points.

Definition check_convex (P : problem) (points : list point) (aim : goal) (f : objective)
    (optimum : answer) : result claim :=
  let* a := derive P f in
  require match aim with Maximum => is_convex a | Minimum => is_concave a end
    else "the objective is not shown to be convex for a maximum, or concave for a minimum";
  match optimum, points with
  | None, [] => Ok Infeasible
  | None, _ => reject "the problem has a feasible point"
  | Some p, _ =>
      require is_first_best (merit aim f) p points else "the point is not the first best vertex";
      Ok (Optimum aim f p (evaluate f p))
  end.

Lemma check_convex_sound P points aim f optimum c : finite P -> holds P (Vertices points) ->
  check_convex P points aim f optimum = Ok c -> holds P c.
Proof.
  unfold check_convex. intros Finite [Exact _] H. destruct derive as [a|] eqn:Facts; [|easy].
  assert (Convex : convex P (merit aim f)).
  { apply derive_sound in Facts as [Cv Cc _ _].
    destruct aim; [apply Cv; now destruct is_convex | apply Cc; now destruct is_concave]. }
  destruct (match aim with Maximum => is_convex a | _ => _ end); [|easy]. destruct optimum as [p|].
  - destruct is_first_best eqn:Best; [|easy]. injection H as <-.
    apply andb_true_iff in Best as [(q & Listed & <-%equal_spec)%existsb_exists Best].
    split; [now apply Exact|]. split; [easy|]. intros x F.
    enough (merit aim f x <= merit aim f p)%Q by (destruct aim; simpl in *; lra).
    apply (bounded_by_vertices P); auto. intros v V%Exact. rewrite forallb_forall in Best.
    specialize (Best v V). destruct comes_before; [|now apply Qle_bool_iff].
    rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff in Best. lra.
  - destruct points; [|easy]. injection H as <-. intros x F.
    apply (best_vertex P _ _ x Finite (whole_face P) Convex F). now intros (v & []%Exact & _).
Qed.

(** * Linear objectives *)

Definition check_no_point (s : settings) (P : problem) (h : vector) (text : lines) : result lines :=
  let* (named, after) := cover (system_of P) (Some h) (max_sweep_nodes s) text in
  match named with [] => Ok after | _ => reject "the cover of a linear claim names a candidate" end.

(** If there were a feasible point, the last of those with the greatest [h.x] would survive. *)
Lemma check_no_point_sound s P h text after :
  check_no_point s P h text = Ok after -> forall x, ~ feasible P x.
Proof.
  unfold check_no_point. intros H x F.
  destruct cover as [[[|] rest]|] eqn:Covered; try discriminate H.
  apply cover_sound in Covered as [Finite Complete].
  apply (best_vertex P _ _ x Finite (whole_face P) (proj1 (linear_convex P 0 h)) F).
  intros (v & V & _ & Best). apply (Complete v). split; [exact V|]. intros d Improves Fd.
  destruct (Best _ Fd) as [No_better Last]. rewrite <- Zle_Qle, dot_move in No_better, Last.
  simpl in Improves. destruct (Z.eqb_spec (dot h d) 0); read_tests; [|lia].
  apply Last; [lia | now apply leads_positive_precedes].
Qed.

Definition better_than (P : problem) (h : vector) (p : point) : problem :=
  {| bounds := bounds P; constraints := constraints P ++ [AtLeast h (dot h p + 1)] |}.

Definition check_linear (s : settings) (P : problem) (aim : goal) (D c0 : Z) (c : vector)
    (optimum : answer) (text : lines) : result claim :=
  require 0 <? D else "the denominator is not positive";
  let h := match aim with Maximum => c | Minimum => map Z.opp c end in
  match optimum with
  | None => let* after := check_no_point s P h text in finish after Infeasible
  | Some p =>
      require is_feasible (system_of P) p else "the optimum is not feasible";
      let* after := check_no_point s (better_than P h p) h text in
      finish after (Optimum aim (Affine D c0 c) p (evaluate (Affine D c0 c) p))
  end.

Lemma check_linear_sound s P aim D c0 c optimum text proved :
  check_linear s P aim D c0 c optimum text = Ok proved -> holds P proved.
Proof.
  unfold check_linear. intros H. destruct (Z.ltb_spec 0 D); [|easy].
  set (h := match aim with Maximum => c | _ => _ end) in *.
  destruct optimum as [p|]; [destruct is_feasible eqn:Fp; [|easy]|];
    (destruct check_no_point eqn:Nothing; [|easy]); apply finish_same in H as ->;
    [|exact (check_no_point_sound _ _ _ _ _ Nothing)].
  split; [exact (is_feasible_sound _ _ Fp)|]. split; [easy|]. intros x [Bounds Constraints].
  assert (No_better : dot h x <= dot h p).
  { apply Z.nlt_ge. intros Better. apply (check_no_point_sound _ _ _ _ _ Nothing x).
    split; [exact Bounds|]. apply Forall_app. split; [easy|]. repeat constructor. simpl. lia. }
  assert (0 <= / inject_Z D)%Q by (apply Qinv_le_0_compat; rewrite <- (Zle_Qle 0); lia).
  destruct aim; subst h; rewrite ?dot_opp in No_better; apply Qmult_le_compat_r; try easy;
    rewrite <- Zle_Qle; lia.
Qed.

(** * All claims *)

Definition check (s : settings) (P : problem) (asked : heading) (text : lines) : result claim :=
  match asked with
  | ClaimVertices =>
      let* (points, after) := check_hull s P text in finish_hull P points after (Vertices points)
  | ClaimFacets => let* (points, after) := check_hull s P text in read_facets P points after
  | ClaimConvex aim =>
      let* (points, after) := check_hull s P text in
      match after with
      | Line (Objective f optimum) rest =>
          let* proved := check_convex P points aim f optimum in
          finish_hull P points (rest after_cover) proved
      | _ => reject "expected objective"
      end
  | ClaimLinear aim D c0 c optimum => check_linear s P aim D c0 c optimum text
  end.

Theorem check_holds s P asked text proved : check s P asked text = Ok proved -> holds P proved.
Proof.
  destruct asked; [| | |apply check_linear_sound]; cbn [check]; intros H;
    (destruct check_hull as [[points after]|] eqn:Hull; [|easy]);
    apply check_hull_sound in Hull as [Finite Exact].
  - now apply finish_hull_same in H as ->.
  - eauto using read_facets_sound.
  - passed H. apply finish_hull_same in H as ->. eapply check_convex_sound; eassumption.
Qed.
