(** The tree of boxes. Its invariant: each survivor is a candidate already, or lies in an open box
    and survives in that box's own problem. *)

From Knaphull Require Export Steps.

Definition root_frame (b : box) : frame := {| forms := []; ranges := b |}.

Section Walk.
  Variables (quest : purpose) (max_nodes : Z).

  Definition advance (here : system * frame) (s : step)
      : result (list (system * frame) * list sparse) :=
    let (sys, f) := here in
    match s with
    | Localize outer listed =>
        let* (local, b) := localize sys (ranges f) outer listed in Ok ([(local, root_frame b)], [])
    | _ => let* (next, new) := apply_step sys quest max_nodes f s in Ok (map (pair sys) next, new)
    end.

  (** Returns the candidates, last first, and the lines after the cover. *)
  Fixpoint walk (text : lines) (here : system * frame) (postponed : list (system * frame))
      (open : Z) (named : list sparse) : result (list sparse * lines) :=
    match text with
    | Line (Step s) rest =>
        let* (next, new) := advance here s in
        let named := rev_append new named in
        let open := open - 1 + count next in
        match next ++ postponed with
        | [] => Ok (named, rest after_cover)
        | (sys, f) :: postponed' =>
            let at_next := Build_position (count (forms f)) open [] (ranges f) in
            walk (rest at_next) (sys, f) postponed' open named
        end
    | _ => reject "the cover is not complete"
    end.

  Variable x : point.

  Definition keeps (here : system * frame) : Prop :=
    survivor (fst here) quest x /\ contains (fst here) x (snd here).

  Lemma survivor_of_smaller sys local : survivor sys quest x -> feasible (source local) x ->
    (forall y, feasible (source local) y -> feasible (source sys) y) -> survivor local quest x.
  Proof.
    intros [[_ Vertex] [High Best]] F Smaller. split; [split; [easy|] | split; [easy|]].
    - intros (terms & Mean & Others). apply Vertex. exists terms. split; [easy|].
      intros w q []%Others. auto.
    - intros d Improves Ahead%Smaller. exact (Best d Improves Ahead).
  Qed.

  Lemma advance_sound here s next new : advance here s = Ok (next, new) -> keeps here ->
    Exists keeps next \/ In (compress x) new.
  Proof.
    destruct here as [sys f]. intros H [S Inside]. simpl in S, Inside.
    assert (Plain : (let* (next, new) := apply_step sys quest max_nodes f s in
                     Ok (map (pair sys) next, new)) = Ok (next, new) ->
                    Exists keeps next \/ In (compress x) new).
    { destruct apply_step as [[frames named]|] eqn:E; [|easy]. intros [= <- <-].
      destruct (step_sound _ _ _ _ S _ _ _ E Inside) as [Open|]; [left | now right].
      apply Exists_map. revert Open. apply Exists_impl. now split. }
    destruct s; try exact (Plain H). cbn [advance] in H.
    destruct localize as [[local b]|] eqn:E; [|easy]. injection H as <- _. left. left.
    destruct (localize_sound _ _ _ _ _ _ _ x E (proj1 (proj1 S)) Inside) as (Smaller & F & Ranges).
    split; [now apply (survivor_of_smaller sys)|].
    unfold contains, rows_of. simpl. now rewrite app_nil_r.
  Qed.

  Lemma walk_sound text : forall here postponed open named candidates after,
    walk text here postponed open named = Ok (candidates, after) ->
    Exists keeps (here :: postponed) \/ In (compress x) named -> In (compress x) candidates.
  Proof.
    induction text as [|[s| | | | | |] rest IH]; try easy.
    intros here postponed open named candidates after H Open.
    cbn [walk] in H. destruct advance as [[next new]|] eqn:E; [|easy].
    assert (Next : Exists keeps (next ++ postponed) \/ In (compress x) (rev_append new named)).
    { pose proof (advance_sound _ _ _ _ E). rewrite Exists_cons in Open.
      rewrite Exists_app, rev_append_rev, in_app_iff, <- in_rev. tauto. }
    destruct (next ++ postponed) as [|[sys f] later]; [|eauto]. injection H as <- _.
    now rewrite Exists_nil in Next; tauto.
  Qed.
End Walk.

Section Cover.
  Variables (sys : system) (quest : purpose) (max_nodes : Z).

  (** The opening steps, while a range may still be infinite or empty. *)
  Fixpoint cover (text : lines) (ends : list interval) : result (list sparse * lines) :=
    match text with
    | Line (Step (Tighten multipliers)) rest =>
        let ends := tighten (dimension sys) (problem_rows sys) multipliers ends in
        require negb (has_empty_range ends) else "a range is empty";
        cover (rest (at_root ends)) ends
    | Line (Step (Empty multipliers)) rest =>
        require has_empty_range (tighten (dimension sys) (problem_rows sys) multipliers ends)
          else "no range becomes empty";
        Ok ([], rest after_cover)
    | _ => let* b := proper_box ends in walk quest max_nodes text (sys, root_frame b) [] 1 []
    end.

  Definition enclosed (ends : list interval) (x : point) : Prop :=
    feasible (source sys) x /\ Forall2 within ends (values (problem_rows sys) x).

  (** The points of [G] are finitely many, and the survivors among them are candidates. *)
  Definition complete (G : point -> Prop) (candidates : list sparse) : Prop :=
    (exists points, forall x, G x -> In x points) /\
    forall x, G x -> survivor sys quest x -> In (compress x) candidates.

  Lemma root_walk_sound (G : point -> Prop) text ends candidates after :
    (forall x, G x -> enclosed ends x) ->
    (let* b := proper_box ends in walk quest max_nodes text (sys, root_frame b) [] 1 []) =
    Ok (candidates, after) ->
    complete G candidates.
  Proof.
    intros Encloses H. destruct proper_box as [b|] eqn:E; [|easy].
    pose proof (fun x F => proper_box_sound _ _ _ E (proj2 (Encloses x F))) as Inside. split.
    - destruct (box_is_finite (firstn (dimension sys) b)) as [points Listed]. exists points.
      intros x F. apply Listed. rewrite <- (feasible_length sys x (proj1 (Encloses x F))).
      eapply inside_variables, Inside, F.
    - intros x F S. apply (walk_sound _ _ x _ _ _ _ _ _ _ H). left. left. split; [exact S|].
      unfold contains, rows_of. simpl. rewrite app_nil_r. apply Inside, F.
  Qed.

  Theorem cover_sound (G : point -> Prop) text candidates after : forall ends,
    (forall x, G x -> enclosed ends x) -> cover text ends = Ok (candidates, after) ->
    complete G candidates.
  Proof.
    assert (Tightened : forall m ends x, enclosed ends x ->
                          enclosed (tighten (dimension sys) (problem_rows sys) m ends) x).
    { intros m ends x [F E]. split; [easy|]. apply tighten_sound; auto using feasible_length. }
    induction text as [|[[]| | | | | |] rest IH]; intros ends Encloses;
      try exact (root_walk_sound G _ ends _ _ Encloses); cbn [cover]; intros H.
    - passed H. eapply IH; [|exact H]. auto.
    - destruct has_empty_range eqn:E; [|easy]. assert (Nothing : forall x, ~ G x).
      { intros x F. now rewrite (no_empty_range _ _ (proj2 (Tightened _ _ _ (Encloses x F)))) in E.
        }
      split; [exists []; exact Nothing | intros x []%Nothing].
  Qed.
End Cover.
