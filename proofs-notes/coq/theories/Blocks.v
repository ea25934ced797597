(** The replay, a block of rows at a time. A block touches few of many rays, so the others are set
    aside until it ends. The limits count the same rays as they would row by row. *)

From Knaphull Require Export Replay.

(** The rays that pass, in their order, and the others. *)
Fixpoint sift (test : bool * ray -> bool) (reversed : list (bool * ray)) (yes no : list ray)
    : list ray * list ray :=
  match reversed with
  | [] => (yes, no)
  | r :: rest =>
      if test r then sift test rest (snd r :: yes) no else sift test rest yes (snd r :: no)
  end.

Lemma sift_spec test r reversed : forall yes no, let parts := sift test reversed yes no in
  (In r (fst parts) \/ In r (snd parts) <-> In r (map snd reversed) \/ In r yes \/ In r no) /\
  (In r (snd parts) -> In r no \/ exists b, In (b, r) reversed /\ test (b, r) = false).
Proof.
  induction reversed as [|[b s] rest IH]; intros yes no; simpl; [tauto|].
  destruct (test (b, s)) eqn:E; (split; [rewrite (proj1 (IH _ _)); simpl; tauto|]).
  - intros [|(c & ? & ?)]%IH; eauto.
  - intros [[<-|]|(c & ? & ?)]%IH; eauto.
Qed.

Section Blocks.
  Variables (k : nat) (limits : gauge).

  (** Adds rows to a cone with no line, given the zone and the size of what is set aside. *)
  Definition adder := Z -> usage -> cone -> list vector -> result cone.

  Definition adds_soundly (add : adder) : Prop := forall coming zone held K K' rows resting,
    add zone held K coming = Ok K' -> cone_lines K = [] ->
    (forall r, In r resting -> rests k zone coming r) ->
    describes_rows k rows (rejoined K resting) ->
    cone_lines K' = [] /\ describes_rows k (rows ++ coming) (rejoined K' resting).

  Lemma rests_in_parts zone early late resting :
    (forall r, In r resting -> rests k zone (early ++ late) r) ->
    (forall r, In r resting -> rests k zone early r) /\
    forall r, In r resting -> rests k zone late r.
  Proof. intros Rests. split; intros r [? ?]%Rests; split; auto using in_or_app. Qed.

  Fixpoint one_by_one (zone : Z) (held : usage) (K : cone) (rows : list vector) : result cone :=
    match rows with
    | [] => Ok K
    | a :: rest =>
        require has_length k a else "a row has the wrong length";
        let* K' := cut_rays k limits zone held K (as_ray a) in one_by_one zone held K' rest
    end.

  Lemma one_by_one_sound : adds_soundly one_by_one.
  Proof.
    intros coming. induction coming as [|a rest IH]; intros zone held K K' rows resting;
      cbn [one_by_one]; [intros [= <-]; rewrite app_nil_r; auto|].
    next_test L. apply has_length_spec in L. destruct cut_rays as [K1|] eqn:Step; [|easy].
    intros H Pointed [Now Later]%(rests_in_parts _ [a]) Old.
    apply (cut_rays_sound _ _ _ _ _ _ _ _ _ Old) in Step as [Lines New];
      [| auto | simpl; lia | rewrite Pointed; intros ? []].
    change (a :: rest) with ([a] ++ rest). rewrite app_assoc. rewrite Pointed in Lines.
    exact (IH _ _ _ _ _ _ H Lines Later New).
  Qed.

  (** A ray that the rows will cut off has only rows of the block, and of the rays that they hit. *)
  Definition focused (inner : adder) : adder := fun zone held K rows =>
    let block := as_rays rows in
    let tagged :=
      map_reversed (fun r => (existsb (fun a => height a r <=? 0) block, r)) (cone_rays K) in
    let own := Z.land zone
      (fold_left (fun m (t : bool * ray) => if fst t then Z.lor m (tight (snd t)) else m) tagged
                 (Z.shiftl (Z.shiftl 1 (count rows) - 1) (taken K))) in
    let least := Z.of_nat k - 2 in
    let (active, aside) :=
      sift (fun t => fst t || has_ones least (Z.land (tight (snd t)) own)) tagged [] [] in
    let* K' := inner own (total_size aside held) (with_rays K active) rows in
    Ok (with_rays K' (rev_append aside (cone_rays K'))).

  Lemma focused_sound inner : adds_soundly inner -> adds_soundly (focused inner).
  Proof.
    intros Sound coming zone held K K' rows resting. unfold focused.
    set (tagged := map_reversed _ _). set (hit := fold_left _ tagged _). clearbody hit.
    set (test := fun t : bool * ray => _ || _).
    pose proof (fun r => sift_spec test r tagged [] []) as Parts. destruct sift as [active aside].
    cbn [fst snd] in Parts. destruct inner as [K1|] eqn:Inner; [|discriminate].
    intros [= <-] Pointed Rests Old.
    destruct (Sound _ _ _ _ _ rows (aside ++ resting) Inner Pointed) as [Lines New].
    - intros r [Aside|[Above Far]%Rests]%in_app_iff.
      + apply Parts in Aside as [[]|(b & Tag & [Missed Apart]%orb_false_iff)].
        apply in_map_reversed, in_map_iff in Tag as (s & [= <- ->] & _). cbn [fst snd] in *. split.
        * intros a A. apply Z.nle_gt. intros Hit%Z.leb_le. apply not_true_iff_false in Missed.
          apply Missed, existsb_exists. exists (as_ray a). rewrite as_rays_map, height_dot.
          auto using in_map.
        * intros all_rows y Cz Cr. apply Z.nle_gt. intros Many.
          rewrite (has_ones_cover all_rows y) in Apart; [discriminate | | exact Many].
          intros i a E Zero. now rewrite bit_land, (Cr i a E Zero), (Cz i a E Zero).
      + split; [exact Above|]. intros all_rows y Cz. apply Far. intros i a E Zero.
        specialize (Cz i a E Zero). rewrite bit_land in Cz. now apply andb_true_iff in Cz as [].
    - apply (same_rays _ _ _ (active ++ aside ++ resting) Old). intros r.
      cbn [rejoined with_rays cone_rays]. rewrite !in_app_iff. destruct (Parts r) as [Either _].
      enough (In r (map snd tagged) <-> In r (cone_rays K))
        by (simpl in Either; clear Parts; tauto).
      unfold tagged, map_reversed. rewrite <- fold_left_rev_right, (in_rev (cone_rays K)).
      generalize (rev (cone_rays K)). clear. induction l; simpl; tauto.
    - split; [exact Lines|].
      apply (same_rays _ _ _ (rev_append aside (cone_rays K1) ++ resting) New). intros r.
      cbn [rejoined with_rays cone_rays]. rewrite rev_append_rev, !in_app_iff, <- in_rev.
      clear. tauto.
  Qed.

  (** [block] is reversed, and has room for [free] more rows. *)
  Fixpoint fill_blocks (width : Z) (inner : adder) (zone : Z) (held : usage) (K : cone)
      (rows block : list vector) (free : Z) : result cone :=
    match rows with
    | [] => focused inner zone held K (rev' block)
    | a :: rest =>
        if 0 <? free then fill_blocks width inner zone held K rest (a :: block) (free - 1) else
        let* K' := focused inner zone held K (rev' block) in
        fill_blocks width inner zone held K' rest [a] (width - 1)
    end.

  Definition in_blocks (width : Z) (inner : adder) : adder :=
    fun zone held K rows => fill_blocks width inner zone held K rows [] width.

  Lemma in_blocks_sound width inner : adds_soundly inner -> adds_soundly (in_blocks width inner).
  Proof.
    intros Sound%focused_sound coming zone held K K' rows resting. unfold in_blocks.
    change coming with (rev [] ++ coming) at 2 3. generalize (@nil vector) at 1 2 3.
    generalize width at 2. revert K rows.
    induction coming as [|a rest IH]; intros K rows free block; cbn [fill_blocks];
      unfold rev'; rewrite <- rev_alt; [rewrite app_nil_r; apply Sound|].
    destruct (0 <? free).
    - change (a :: rest) with ([a] ++ rest). rewrite (app_assoc (rev block)).
      exact (IH K rows _ (a :: block)).
    - destruct focused as [K1|] eqn:Block; [|discriminate].
      intros H Pointed [Now Later]%rests_in_parts Old.
      destruct (Sound _ _ _ _ _ _ _ Block Pointed Now Old) as [Lines New]. rewrite app_assoc.
      exact (IH _ _ _ _ H Lines Later New).
  Qed.

  Fixpoint add_rows (K : cone) (rows : list vector) : result cone :=
    match rows, cone_lines K with
    | [], _ => Ok K
    | _, [] => in_blocks 96 (in_blocks 8 one_by_one) (-1) no_usage K rows
    | a :: rest, _ => let* K' := add_row k limits K a in add_rows K' rest
    end.

  Lemma add_rows_sound coming : forall rows K K', add_rows K coming = Ok K' ->
    describes_rows k rows K -> describes_rows k (rows ++ coming) K'.
  Proof.
    induction coming as [|a rest IH]; intros rows K K'; cbn [add_rows].
    { intros [= <-]. now rewrite app_nil_r. }
    assert (Alone : forall C, rejoined C [] = C).
    { intros []. unfold rejoined. now rewrite app_nil_r. }
    destruct (cone_lines K) eqn:Pointed.
    - rewrite <- (Alone K) at 2. rewrite <- (Alone K') at 2. intros H Old.
      refine (proj2 (in_blocks_sound _ _ (in_blocks_sound _ _ one_by_one_sound)
                       _ _ _ _ _ _ _ H Pointed _ Old)). intros ? [].
    - destruct add_row as [K1|] eqn:Step; [|discriminate]. change (a :: rest) with ([a] ++ rest).
      rewrite app_assoc. eauto using add_row_sound.
  Qed.

  Definition replay (rows : list vector) : result cone :=
    let axis i := make_line limits (resize k (unit_vector i)) in
    (* The denominator's axis is last, as the format has it. *)
    add_rows (Build_cone 0 0 (map axis (seq 1 (k - 1) ++ [O])) []) rows.

  Theorem replay_sound rows K : replay rows = Ok K ->
    generated k rows (map direction (cone_lines K)) (map direction (cone_rays K)).
  Proof.
    unfold replay. set (start := Build_cone _ _ _ _). assert (Start : describes_rows k [] start).
    { split; [easy | apply marks_nothing | easy|]. apply whole_space. intros c L Flat.
      assert (Zero : forall i, (i < length c)%nat -> coordinate i c = 0).
      { intros i I. rewrite <- unit_dot, <- (dot_resize k) by easy. apply Flat.
        cbn [start cone_lines]. rewrite map_map. apply in_map_iff. exists i. split; [easy|].
        rewrite in_app_iff, in_seq. simpl. lia. }
      clear - Zero. induction c as [|t c IH]; [easy|]. simpl in *. apply andb_true_iff.
      split; [apply Z.eqb_eq, (Zero O) | apply IH; intros i I; apply (Zero (S i))]; lia. }
    intros H. exact (generates _ _ _ (add_rows_sound _ _ _ _ H Start)).
  Qed.
End Blocks.
