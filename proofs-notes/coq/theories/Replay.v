(** One row of the double description method. *)

From Knaphull Require Export Masks.

Definition common_divisor (v : vector) : Z := fold_right Z.gcd 0 v.

Definition primitive (v : vector) : vector :=
  let g := common_divisor v in if 1 <? g then map (fun t => t / g) v else v.

Lemma primitive_spec v : exists g, 0 < g /\ forall c, g * dot c (primitive v) = dot c v.
Proof.
  unfold primitive.
  destruct (Z.ltb_spec 1 (common_divisor v)) as [Large|]; [|exists 1; split; intros; lia].
  exists (common_divisor v). split; [lia|].
  assert (Divides : forall g, g <> 0 -> (g | common_divisor v) ->
                    forall c, g * dot c (map (fun t => t / g) v) = dot c v).
  { clear. intros g G. induction v as [|t v IH]; intros D [|s c]; simpl in *; try lia.
    apply Z.gcd_divide_iff in D as [[u ->] D]. rewrite Z.div_mul, <- (IH D) by easy. lia. }
  apply Divides; [lia | easy].
Qed.

Lemma length_primitive v : length (primitive v) = length v.
Proof. unfold primitive. destruct (1 <? _); [apply map_length | easy]. Qed.

(** Where the segment or the line from [v] along [l] meets the row [a]. *)
Definition slide (a l v : vector) : vector := primitive (mix (dot a l) v (- dot a v) l).

Lemma slide_along a l v : along (slide a l v) (dot a l) v (- dot a v) l.
Proof.
  destruct (primitive_spec (mix (dot a l) v (- dot a v) l)) as (g & G & E). exists g.
  split; [easy|].
  intros c. now rewrite E, dot_mix.
Qed.

(** [all] is the mask of the [taken] rows so far. *)
Record cone := { taken : Z; all : Z; cone_lines : list ray; cone_rays : list ray }.

Definition has_marks (rows : list vector) (r : ray) : Prop := marks rows (tight r) (direction r).

Record describes_rows (k : nat) (rows : list vector) (K : cone) : Prop := {
  taken_rows : taken K = Z.of_nat (length rows);
  all_rows : marks rows (all K) [];
  marked : forall r, In r (cone_rays K) -> has_marks rows r;
  generates : generated k rows (map direction (cone_lines K)) (map direction (cone_rays K))
}.

Definition with_rays (K : cone) (rays : list ray) : cone :=
  Build_cone (taken K) (all K) (cone_lines K) rays.

Lemma same_rays k rows K rays : describes_rows k rows K ->
  (forall r, In r (cone_rays K) <-> In r rays) -> describes_rows k rows (with_rays K rays).
Proof.
  intros [Taken All Marked [Flat Allowed Lines Complete]] Same.
  assert (Directions : forall v, In v (map direction (cone_rays K)) <-> In v (map direction rays)).
  { intros v. rewrite !in_map_iff. now setoid_rewrite Same. }
  split; [exact Taken | exact All | intros r R; now apply Marked, Same |].
  split; [exact Flat | intros v V; now apply Allowed, Directions | exact Lines |].
  intros c y L F Y Rays. apply (Complete c y L F Y). intros v V. now apply Rays, Directions.
Qed.

(** The cone with some rays that were set aside. *)
Definition rejoined (K : cone) (resting : list ray) : cone := with_rays K (cone_rays K ++ resting).

(** The [coming] rows leave the ray alone, and it has no edge to a ray whose mask is in [zone]. *)
Definition rests (k : nat) (zone : Z) (coming : list vector) (r : ray) : Prop :=
  (forall a, In a coming -> 0 < dot a (direction r)) /\
  forall rows y, holds_tight rows zone y -> holds_tight rows (tight r) y ->
                 Z.of_nat (length (tight_rows rows y)) < Z.of_nat k - 2.

(** The reader's limits. A ray is measured with the rows taken, and those of them that are tight. *)
Record gauge := {
  line_usage : vector -> usage;
  ray_usage : Z -> Z -> vector -> usage;
  allows : usage -> result unit
}.

Section Replay.
  Variable k : nat.
  Variable limits : gauge.

  Definition make_line (v : vector) : ray := new_ray v 0 (line_usage limits v).
  Definition make_ray (K : cone) (v : vector) (mask : Z) : ray :=
    new_ray v mask (ray_usage limits (taken K + 1) mask v).
  Definition total_size (rays : list ray) (u : usage) : usage :=
    fold_left (fun sum r => add_usage sum (size r)) rays u.

  (** Adds the offspring of each parent to [rays], while the limits allow. *)
  Fixpoint breed (offspring : ray -> list ray) (parents rays : list ray) (used : usage) :
    result (list ray * usage) :=
    let* _ := allows limits used in
    match parents with
    | [] => Ok (rays, used)
    | n :: rest =>
        let born := offspring n in breed offspring rest (born ++ rays) (total_size born used)
    end.

  Lemma breed_spec offspring parents : forall rays used rays' used',
    breed offspring parents rays used = Ok (rays', used') ->
    forall r, In r rays' <-> In r rays \/ exists n, In n parents /\ In r (offspring n).
  Proof.
    induction parents as [|n parents IH]; cbn [breed]; intros rays used rays' used' H r;
      destruct allows; try easy.
    - injection H as <- _. split; [auto | now intros [|(? & [] & _)]].
    - rewrite (IH _ _ _ _ H), in_app_iff. simpl. split.
      + intros [[|]|(m & ? & ?)]; eauto.
      + intros [|(m & [<-|] & ?)]; eauto.
  Qed.

  Definition next_cone (K : cone) (lines rays : list ray) : cone :=
    Build_cone (taken K + 1) (with_bit (all K) (taken K)) lines rays.

  Lemma next_describes rows K a lines rays : describes_rows k rows K ->
    (forall r, In r rays -> has_marks (rows ++ [a]) r) ->
    generated k (rows ++ [a]) (map direction lines) (map direction rays) ->
    describes_rows k (rows ++ [a]) (next_cone K lines rays).
  Proof.
    intros [Taken All _ _] Marked Generated. split; try easy; simpl; rewrite Taken.
    - rewrite app_length. simpl. lia.
    - apply (marks_last _ _ _ a) in All. now rewrite dot_nil in All.
  Qed.

  Section Cross.
    Variables (K : cone) (row : ray) (l : vector).
    Notation a := (direction row).

    Definition slid (v : vector) : vector := if dot a v =? 0 then v else slide a l v.

    Definition moved_line (r : ray) : list ray :=
      if height row r =? 0 then [r] else
      let v := slide a l (direction r) in if is_zero v then [] else [make_line v].

    Definition moved_ray (r : ray) : ray :=
      let mask := with_bit (tight r) (taken K) in
      if height row r =? 0 then with_mask r mask else make_ray K (slide a l (direction r)) mask.

    Lemma moved_ray_spec r : direction (moved_ray r) = slid (direction r) /\
      tight (moved_ray r) = with_bit (tight r) (taken K).
    Proof. unfold moved_ray, slid. rewrite height_dot. now destruct Z.eqb. Qed.

    Definition cross_line : result cone :=
      let turned := make_ray K l (all K) in
      let* (lines, used) := breed moved_line (cone_lines K) [] (size turned) in
      let* (rays, _) := breed (fun r => [moved_ray r]) (cone_rays K) [] used in
      Ok (next_cone K (rev' lines) (turned :: rays)).

    Lemma cross_line_sound rows K' : describes_rows k rows K -> (length a <= k)%nat ->
      flat rows l -> 0 < dot a l -> cross_line = Ok K' -> describes_rows k (rows ++ [a]) K'.
    Proof.
      unfold cross_line. intros Old Short Flat Crosses.
      destruct breed as [[lines used]|] eqn:Bred; [|easy].
      pose proof (breed_spec _ _ _ _ _ _ Bred) as Lines. clear Bred.
      destruct breed as [[rays used']|] eqn:Bred; [|easy].
      pose proof (breed_spec _ _ _ _ _ _ Bred) as Rays. clear Bred. intros [= <-].
      assert (Along : forall v, along (slid v) (dot a l) v (- dot a v) l).
      { intros v. unfold slid. destruct (Z.eqb_spec (dot a v) 0) as [->|]; [|apply slide_along].
        exists (dot a l). split; intros; lia. }
      apply next_describes; [easy| |]; destruct Old as [Taken All Marked Generated].
      - intros r [<-|[[]|(s & M%Marked & [<-|[]])]%Rays]; unfold has_marks.
        + apply (marks_same _ _ _ l), (marks_last _ _ _ a) in All.
          * destruct (Z.eqb_spec (dot a l) 0); [lia | easy].
          * intros b ->%Flat. now rewrite dot_nil.
        + destruct (moved_ray_spec s) as [-> ->], (Along (direction s)) as (g & G & E).
          apply (marks_same _ _ _ (slid (direction s))), (marks_last _ _ _ a) in M.
          * rewrite Taken. destruct (_ =? 0) eqn:Zero in M; [easy|]. read_tests.
            specialize (E a). nia.
          * intros b Zero%Flat. specialize (E b). rewrite Zero in E. nia.
      - apply (crossing_generated _ _ _ _ _ Generated Short l slid Flat Crosses Along);
          rewrite map_map; intros v.
        + intros (r & <- & R)%in_map_iff. apply -> @in_reversed in R.
          apply Lines in R as [[]|(s & S & Moved)]. apply in_map_iff. exists s. split; [|easy].
          unfold moved_line, slid in *. rewrite height_dot in Moved.
          destruct Z.eqb; [|destruct is_zero]; now destruct Moved as [<-|[]] || destruct Moved.
        + intros (s & <- & S)%in_map_iff Other.
          enough (exists r, direction r = slid (direction s) /\ In r (moved_line s))
            as (r & <- & R) by (apply in_map, in_reversed, Lines; eauto).
          unfold moved_line, slid in *. rewrite height_dot.
          destruct Z.eqb; [|rewrite Other]; eexists; (split; [|now left]); easy.
        + simpl. rewrite !in_map_iff. split; (intros [|H]; [auto | right]).
          * destruct H as (r & <- & [[]|(s & S & [<-|[]])]%Rays). exists s.
            now rewrite (proj1 (moved_ray_spec s)).
          * destruct H as (s & <- & S). exists (moved_ray s).
            split; [apply moved_ray_spec | apply Rays; simpl; eauto].
    Qed.
  End Cross.

  Section Cut.
    (** [held] is the size of the rays that were set aside for [zone]. *)
    Variables (zone : Z) (held : usage) (K : cone) (row : ray).
    Notation a := (direction row).

    (** Sorts a ray into those that stay and those that are cut off. *)
    Definition sort_ray (parts : list ray * list ray) (r : ray) : list ray * list ray :=
      let (kept, cut) := parts in
      let above := height row r in
      if 0 <? above then (r :: kept, cut)
      else if above <? 0 then (kept, r :: cut)
      else (with_mask r (with_bit (tight r) (taken K)) :: kept, cut).

    Definition remarked (r : ray) : ray :=
      with_mask r (mark (taken K) (dot a (direction r) =? 0) (tight r)).

    Lemma sort_rays_spec rays : let parts := fold_left sort_ray rays ([], []) in
      (forall s, In s (fst parts) <-> exists r, s = remarked r /\ In r rays /\
        0 <= dot a (direction r)) /\
      (forall n, In n (snd parts) <-> In n rays /\ dot a (direction n) < 0).
    Proof.
      induction rays as [|r rays [Kept Cut]] using rev_ind; [simpl; firstorder|].
      rewrite fold_left_app. destruct (fold_left _ rays _) as [kept cut]. simpl in *.
      assert (E : sort_ray (kept, cut) r =
                  if dot a (direction r) <? 0 then (kept, r :: cut) else (remarked r :: kept, cut)).
      { unfold sort_ray, remarked. rewrite height_dot. destruct r as [v]. simpl.
        destruct (Z.ltb_spec 0 (dot a v)), (Z.ltb_spec (dot a v) 0), (Z.eqb_spec (dot a v) 0);
          easy || lia. }
      simpl in E. rewrite E. setoid_rewrite in_app_iff. clear E.
      destruct (Z.ltb_spec (dot a (direction r)) 0); simpl; split; intros s; rewrite ?Kept, ?Cut.
      - split; intros (u & ? & U & ?); exists u; intuition (subst; lia).
      - intuition (subst; auto).
      - split; [intros [|(u & ?)]; [exists r | exists u];
          intuition | intros (u & -> & [|[->|[]]] & ?); eauto].
      - intuition (subst; lia).
    Qed.

    Definition is_witness (n p w : ray) : bool :=
      subset (Z.land (tight p) (tight n)) (tight w) &&
      negb (subset (tight w) (tight p)) && negb (subset (tight w) (tight n)).

    Definition child (n p : ray) : ray :=
      make_ray K (slide a (direction p) (direction n))
        (with_bit (Z.land (tight p) (tight n)) (taken K)).

    (** The new rays on the edges at [n].
        A witness shares more rows with [n], which is quick to test. *)
    Definition children (least : Z) (forest : list mask_tree) (n : ray) : list ray :=
      let near := search (fun m => has_ones least (Z.land m (tight n))) forest in
      let counted := map_reversed (fun w => (ones (Z.land (tight w) (tight n)), w)) near in
      let is_partner '(shared, p) :=
        (0 <? dot a (direction p)) &&
        negb (existsb (fun '(more, w) => (shared <? more) && is_witness n p w) counted) in
      map (fun pair => child n (snd pair)) (filter is_partner counted).

    Definition cut_rays : result cone :=
      let (kept, cut) := fold_left sort_ray (cone_rays K) ([], []) in
      require forallb (fun n => subset (tight n) zone) cut else "a ray was set aside too soon";
      let least := Z.of_nat k - Z.of_nat (length (cone_lines K)) - 2 in
      let forest :=
        match cut with [] => [] | _ => forest_of (close_to least cut (cone_rays K)) end in
      let used := total_size kept (total_size (cone_lines K) held) in
      let* (rays, _) := breed (children least forest) cut kept used in
      Ok (next_cone K (cone_lines K) rays).

    Lemma cut_rays_sound rows resting K' : describes_rows k rows (rejoined K resting) ->
      (forall r, In r resting -> cone_lines K = [] /\ rests k zone [a] r) -> (length a <= k)%nat ->
      flat (map direction (cone_lines K)) a -> cut_rays = Ok K' ->
      cone_lines K' = cone_lines K /\ describes_rows k (rows ++ [a]) (rejoined K' resting).
    Proof.
      unfold cut_rays. intros Old Resting Short Parallel H.
      pose proof Old as [Taken _ Marked Generated].
      cbn [rejoined with_rays taken cone_lines cone_rays] in Taken, Marked, Generated.
      assert (Own : forall r, In r (cone_rays K) -> In r (cone_rays K ++ resting))
        by auto using in_or_app.
      assert (Positive : forall r, In r resting -> 0 < dot a (direction r)).
      { intros r (_ & Above & _)%Resting. apply Above. now left. }
      destruct (sort_rays_spec (cone_rays K)) as [Kept Cut]. destruct fold_left as [kept cut].
      destruct forallb eqn:Zone in H; [rewrite forallb_forall in Zone | discriminate H].
      set (least := _ - 2) in H. destruct breed as [[rays used]|] eqn:Bred; [|easy].
      injection H as <-. simpl in Kept, Cut. set (close := close_to least cut (cone_rays K)) in *.
      assert (Rays : forall r, In r rays <-> In r kept \/
                exists n, In n cut /\ In r (children least (forest_of close) n)).
      { intros r. rewrite (breed_spec _ _ _ _ _ _ Bred). destruct cut; [|easy].
        split; (intros [|(? & [] & _)]; auto). }
      clear Bred.
      assert (Each : forall r, In r (rays ++ resting) -> has_marks (rows ++ [a]) r /\
                       allowed (rows ++ [a]) (direction r) /\ ~ flat (rows ++ [a]) (direction r)).
      { intros r [[(s & -> & S%Own & Above)%Kept|(n & [N%Own Down]%Cut & Child)]%Rays|R]%in_app_iff.
        - destruct (rays_allowed _ _ _ _ Generated _ (in_map direction _ _ S)) as [A Proper].
          split; [unfold has_marks; simpl; rewrite Taken; now apply marks_last, Marked|].
          split; [now split_last | now intros []%every_row].
        - apply in_map_iff in Child as ([shared p] & <- & [P [Up _]%andb_true_iff]%filter_In).
          apply in_map_reversed, in_map_iff in P
            as (p' & [= _ ->] & P%search_sound%close_to_sound%Own).
          read_tests.
          destruct (between _ _ _ _ a Generated (direction p) (direction n) _
                      (in_map _ _ _ P) (in_map _ _ _ N) Up Down (slide_along _ _ _)) as [Zero Rest].
          unfold has_marks. simpl. split; [|split].
          + rewrite Taken. set (q := slide _ _ _) in *.
            pose proof (marks_last rows (Z.land (tight p) (tight n)) q a) as M. rewrite Zero in M.
            apply M, (marks_both _ _ _ _ _ _ (Marked p P) (Marked n N)), Rest.
          + split_last. split; [apply Rest | lia].
          + intros [F _]%every_row.
            apply (rays_allowed _ _ _ _ Generated _ (in_map direction _ _ P)).
            intros b B. apply (Rest b B), F, B.
        - pose proof (in_or_app (cone_rays K) _ _ (or_intror R)) as S. apply Positive in R.
          destruct (rays_allowed _ _ _ _ Generated _ (in_map direction _ _ S)) as [A Proper].
          split; [|split; [split_last; split; [exact A | lia] | now intros []%every_row]].
          pose proof (marks_last _ _ _ a (Marked r S)) as M.
          destruct (Z.eqb_spec (dot a (direction r)) 0); [lia | exact M]. }
      split; [reflexivity|].
      apply (next_describes rows (rejoined K resting) a _ (rays ++ resting) Old); [apply Each|].
      apply (cutting_generated _ _ _ _ _ Generated Short Parallel).
      - intros v (r & <- & [R|R]%in_app_iff)%in_map_iff Above; [|auto using in_map, in_or_app].
        apply (in_map direction _ (remarked r)), in_or_app, or_introl, Rays.
        left. apply Kept. eauto.
      - intros v (r & <- & R)%in_map_iff. now apply Each.
      - intros u v y (p & <- & P)%in_map_iff (n & <- & N)%in_map_iff Up Down Tp Tn Many.
        rewrite map_length in Many.
        pose proof (holds_tighter _ _ _ _ (Marked p P) Tp) as Cp.
        pose proof (holds_tighter _ _ _ _ (Marked n N) Tn) as Cn.
        assert (Fallen : In n cut).
        { apply Cut. apply in_app_iff in N as [N|N%Positive]; [now split | clear - N Down; lia]. }
        assert (Active : In p (cone_rays K)).
        { apply in_app_iff in P as [P|(Pointed & _ & Far)%Resting]; [exact P|].
          assert (Cz : holds_tight rows zone y).
          { intros i b E Zero. exact (proj1 (subset_spec _ _) (Zone n Fallen) i (Cn i b E Zero)). }
          specialize (Far rows y Cz Cp). rewrite Pointed in Many. clear - Far Many. simpl in Many.
          lia. }
        set (near := search (fun m => has_ones least (Z.land m (tight n))) (forest_of close)).
        set (count_of w := (ones (Z.land (tight w) (tight n)), w)).
        destruct (existsb (fun '(more, w) => (fst (count_of p) <? more) && is_witness n p w)
                    (map_reversed count_of near)) eqn:Found; [right|left].
        + apply existsb_exists in Found
            as (? & (w & <- & W%search_sound%close_to_sound%Own)%in_map_reversed%in_map_iff & Is).
          unfold count_of, is_witness in Is.
          rewrite !andb_true_iff, !negb_true_iff, <- !not_true_iff_false in Is.
          destruct Is as (_ & [Within Wp] & Wn).
          rewrite (subset_tighter rows _ _ _ _ (Marked w W) (Marked p P)) in Wp.
          rewrite (subset_tighter rows _ _ _ _ (Marked w W) (Marked n N)) in Wn.
          exists (direction w). split; [now apply in_map|]. split; [|easy].
          intros b [i E]%In_nth_error Zero.
          destruct (proj1 (Marked w W i)) as (b' & ? & ?); [|congruence].
          apply (proj1 (subset_spec _ _) Within). now rewrite bit_land, (Cp i b), (Cn i b).
        + exists (direction (child n p)). split; [|apply slide_along].
          apply in_map, in_or_app, or_introl, Rays. right.
          exists n. split; [exact Fallen|]. apply in_map_iff. exists (count_of p).
          split; [easy|].
          apply filter_In.
          split; [|apply andb_true_iff; split; [now apply Z.ltb_lt | now apply negb_true_iff]].
          apply in_map_reversed, (in_map count_of), search_complete.
          { exact (close_to_complete rows y least cut _ n p Fallen Active Cn Cp ltac:(lia)). }
          intros m Super.
          apply (has_ones_cover rows y); [|lia]. intros i b E Zero.
          rewrite bit_land, (Cn i b), (proj1 (subset_spec _ _) Super); eauto.
    Qed.
  End Cut.

  Definition add_row (K : cone) (a : vector) : result cone :=
    require has_length k a else "a row has the wrong length";
    let row := as_ray a in
    match find (fun l => negb (height row l =? 0)) (cone_lines K) with
    | None => cut_rays (-1) no_usage K row
    | Some l =>
        cross_line K row (if 0 <? height row l then direction l else map Z.opp (direction l))
    end.

  Lemma add_row_sound rows K a K' : describes_rows k rows K -> add_row K a = Ok K' ->
    describes_rows k (rows ++ [a]) K'.
  Proof.
    unfold add_row. intros Old H. destruct has_length eqn:L; [apply has_length_spec in L|easy].
    destruct find as [l|] eqn:Found.
    - apply find_some in Found as [Flat%(in_map direction) Crosses].
      apply (lines_flat _ _ _ _ (generates _ _ _ Old)) in Flat. revert H.
      rewrite height_dot in *. read_tests. set (v := direction l) in *.
      apply (cross_line_sound K (as_ray a)); cbn [direction as_ray new_ray] in *;
        [easy | lia | |]; destruct (Z.ltb_spec 0 (dot a v)); try easy.
      + intros b B. rewrite dot_comm, dot_opp, dot_comm, (Flat b B). easy.
      + rewrite dot_comm, dot_opp, dot_comm. lia.
    - apply (cut_rays_sound _ _ K (as_ray a) rows []) in H as [_ New];
        [| apply (same_rays _ _ _ _ Old); intros; now rewrite app_nil_r | easy | simpl; lia |].
      { unfold rejoined in New. rewrite app_nil_r in New. now destruct K'. }
      intros v (l & <- & Zero%(find_none _ _ Found))%in_map_iff.
      apply negb_false_iff in Zero. read_tests. now rewrite dot_comm, <- height_dot.
  Qed.
End Replay.
