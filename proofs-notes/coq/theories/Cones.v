(** The double description method: what its lines and rays mean, and why each step keeps that.

    Rows, points and functionals are all vectors here, and every statement is about their products,
    so nothing needs a rank or a dimension but [underdetermined]. *)

From Knaphull Require Export Extremes.

Definition allowed (rows : list vector) (y : vector) : Prop := forall a, In a rows -> 0 <= dot a y.
Definition flat (rows : list vector) (y : vector) : Prop := forall a, In a rows -> dot a y = 0.
(** [r] is tight on every row that [y] is tight on. *)
Definition tighter (rows : list vector) (y r : vector) : Prop :=
  forall a, In a rows -> dot a y = 0 -> dot a r = 0.

Definition tight_rows (rows : list vector) (y : vector) := filter (fun a => dot a y =? 0) rows.

Lemma all_and_last {A} (G : A -> Prop) items a :
  (forall b, In b (items ++ [a]) -> G b) <-> (forall b, In b items -> G b) /\ G a.
Proof. setoid_rewrite in_app_iff. simpl. intuition (subst; auto). Qed.

Lemma every_row (G : vector -> Prop) rows a :
  (forall b, In b (rows ++ [a]) -> G b) -> (forall b, In b rows -> G b) /\ G a.
Proof. apply all_and_last. Qed.

Ltac split_last := refine (proj2 (all_and_last _ _ _) _); cbv beta.

(** [s x + t y] *)
Definition mix (s : Z) (x : vector) (t : Z) (y : vector) : vector := move s x (move t y []).

Lemma dot_mix c s x t y : dot c (mix s x t y) = s * dot c x + t * dot c y.
Proof. unfold mix. rewrite !dot_move, dot_nil. lia. Qed.

Lemma mix_dot c s x t y : dot (mix s x t y) c = s * dot x c + t * dot y c.
Proof. rewrite !(dot_comm _ c). apply dot_mix. Qed.

Lemma longer_move k d : forall x, length (move k d x) = Nat.max (length d) (length x).
Proof. induction d; intros [|t x]; simpl; rewrite ?IHd; simpl; lia. Qed.

Lemma length_mix s x t y : length (mix s x t y) = Nat.max (length x) (length y).
Proof. unfold mix. rewrite !longer_move. simpl. lia. Qed.

Lemma dot_split a x : dot a x = hd 0 a * hd 0 x + dot (tl a) (tl x).
Proof. destruct a, x; simpl; rewrite ?dot_nil; lia. Qed.

Lemma dot_resize k : forall v x, (length x <= k)%nat -> dot (resize k v) x = dot v x.
Proof.
  induction k; intros v [|t x] L; rewrite ?dot_nil; try easy. rewrite (dot_split v). simpl in *.
  rewrite IHk; lia.
Qed.

Lemma length_resize k : forall v, length (resize k v) = k.
Proof. induction k; simpl; auto. Qed.

Lemma above_all {A} (f : A -> Z) items : exists M, 0 < M /\ forall a, In a items -> - M < f a < M.
Proof.
  induction items as [|a items (M & Positive & Above)]; [now exists 1|].
  exists (M + Z.abs (f a)). split; [lia|]. intros b [<-|?%Above]; lia.
Qed.

(** Fewer homogeneous equations than unknowns have a solution other than zero. *)
Lemma underdetermined k : forall rows, (length rows < k)%nat ->
  exists x, (length x <= k)%nat /\ 0 < dot x x /\ flat rows x.
Proof.
  induction k as [|k IH]; intros rows Few; [lia|].
  destruct (find (fun a => negb (hd 0 a =? 0)) rows) as [e|] eqn:Pivot.
  - apply find_some in Pivot as [(before & after & ->)%in_split Pivot]. read_tests.
    set (reduce a := mix (hd 0 e) (tl a) (- hd 0 a) (tl e)).
    destruct (IH (map reduce (before ++ after))) as (x & Short & Other & Solves).
    { rewrite map_length, !app_length in *. simpl in Few. lia. }
    exists (- dot (tl e) x :: move (hd 0 e) x []). split; [|split].
    + simpl. rewrite longer_move. simpl. lia.
    + cbn [dot]. rewrite move_dot, (dot_move x), dot_nil. cbn [dot].
      assert (0 < hd 0 e * hd 0 e) by nia. pose proof (Z.square_nonneg (- dot (tl e) x)). nia.
    + intros a Member. rewrite dot_split. cbn [hd tl]. rewrite dot_move, dot_nil.
      apply in_elt_inv in Member as [->|Zero%(in_map reduce)%Solves]; [lia|].
      unfold reduce in Zero. rewrite mix_dot in Zero. lia.
  - exists [1]. split; [simpl; lia|]. split; [easy|]. intros a Zero%(find_none _ _ Pivot).
    apply negb_false_iff in Zero. read_tests. rewrite dot_split. cbn [hd tl]. rewrite dot_nil. lia.
Qed.

(** Going from [y] along [x], either no row is ever broken, or some row is the first. *)
Lemma first_reached rows y x : allowed rows y ->
  allowed rows x \/
  exists b, In b rows /\ dot b x < 0 /\ allowed rows (mix (- dot b x) y (dot b y) x).
Proof.
  unfold allowed. induction rows as [|a rows IH]; intros Y; [now left|].
  assert (Ya : 0 <= dot a y) by (apply Y; now left).
  assert (Yr : forall b, In b rows -> 0 <= dot b y) by (intros; apply Y; now right).
  destruct (IH Yr) as [Free|(b & Member & Falls & First)].
  - destruct (Z.le_gt_cases 0 (dot a x)); [left; intros b [<-|]; auto|].
    right. exists a. split; [now left|]. split; [easy|].
    intros b [<-|Member]; rewrite dot_mix; [lia|].
    specialize (Free b Member). specialize (Yr b Member). nia.
  - right. pose proof (Yr b Member).
    destruct (Z.le_gt_cases 0 (- dot b x * dot a y + dot b y * dot a x)).
    + exists b. split; [now right|]. split; [easy|]. intros c [<-|]; [now rewrite dot_mix | auto].
    + assert (dot a x < 0) by nia. exists a. split; [now left|]. split; [easy|].
      intros c [<-|Other]; rewrite dot_mix; [lia|]. specialize (First c Other).
      rewrite dot_mix in First. specialize (Yr c Other).
      destruct (Z.le_gt_cases 0 (dot c x)); [nia|].
      apply (Z.mul_nonneg_cancel_l (- dot b x)); [lia|].
      assert (0 <= - dot a x * (- dot b x * dot c y + dot b y * dot c x))
        by (apply Z.mul_nonneg_nonneg; lia).
      assert (0 <= - dot c x * - (- dot b x * dot a y + dot b y * dot a x))
        by (apply Z.mul_nonneg_nonneg; lia).
      lia.
Qed.

(** [y] cannot move within its face and keep its value of [c], except along lines. *)
Definition rigid (rows : list vector) (c y : vector) : Prop :=
  forall x, tighter rows y x -> dot c x = 0 -> flat rows x.

Lemma more_tight_rows rows y z : tighter rows y z ->
  (length (tight_rows rows y) <= length (tight_rows rows z) <= length rows)%nat /\
  forall b, In b rows -> dot b y <> 0 -> dot b z = 0 ->
            (length (tight_rows rows y) < length (tight_rows rows z))%nat.
Proof.
  induction rows as [|a rows IH]; intros T; [easy|].
  destruct IH as [Weak Strict]; [intros b ?; apply T; now right|].
  specialize (T a (or_introl eq_refl)). simpl.
  destruct (Z.eqb_spec (dot a y) 0), (Z.eqb_spec (dot a z) 0); simpl; (split; [lia|]);
    intros b [<-|Member] Y Z; try specialize (Strict b Member Y Z); lia.
Qed.

(** Where a functional is negative on a face, it is so at a rigid point. *)
Lemma rigid_below rows c : forall y, allowed rows y -> dot c y < 0 ->
  ~ ~ exists z, allowed rows z /\ tighter rows y z /\ dot c z < 0 /\ rigid rows c z.
Proof.
  intros y. remember (length rows - length (tight_rows rows y))%nat as loose eqn:Loose.
  revert y Loose. induction loose as [loose IH] using lt_wf_ind. intros y -> Y Below None.
  assert (Rising : forall x, tighter rows y x -> dot c x = 0 -> allowed rows x).
  { intros x T Level. destruct (first_reached rows y x Y) as [|(b & Member & Falls & Z)]; [easy|].
    exfalso. set (z := mix _ y _ x) in Z.
    assert (Tz : tighter rows y z).
    { intros a A Zero. unfold z. rewrite dot_mix, Zero, (T a A Zero). lia. }
    destruct (more_tight_rows rows y z Tz) as [Weak Strict]. specialize (Strict b Member).
    unfold z at 1 in Strict. rewrite dot_mix in Strict. specialize (T b Member).
    refine (IH _ _ z eq_refl Z _ _); [lia | unfold z; rewrite dot_mix; nia |].
    intros (w & ? & Tw & ?). apply None. exists w. unfold tighter in *. auto 6. }
  apply None. exists y. repeat split; try easy. intros x T Level a A.
  assert (Back : allowed rows (mix (-1) x 0 [])).
  { apply Rising; [intros b B Zero%T; [|easy]|]; rewrite dot_mix; lia. }
  specialize (Back a A). rewrite dot_mix in Back. specialize (Rising x T Level a A). lia.
Qed.

(** The cone of the rows in [k] dimensions is the span of the lines plus the cone of the rays, and
    each of its faces is so with the rays that lie in it. This is said by functionals [c]. *)
Record generated (k : nat) (rows lines rays : list vector) : Prop := {
  lines_flat : forall l, In l lines -> flat rows l;
  rays_allowed : forall r, In r rays -> allowed rows r /\ ~ flat rows r;
  lines_complete : forall c y, (length c <= k)%nat -> flat lines c -> flat rows y -> dot c y = 0;
  rays_complete : forall c y, (length c <= k)%nat -> flat lines c -> allowed rows y ->
    (forall r, In r rays -> tighter rows y r -> 0 <= dot c r) -> 0 <= dot c y
}.

Lemma whole_space k lines : (forall c, (length c <= k)%nat -> flat lines c -> is_zero c = true) ->
  generated k [] lines [].
Proof. intros Span. split; try easy; intros c y L F; now rewrite (zero_dot c (Span c L F)). Qed.

(** [v] points as [s x + t y] does. *)
Definition along (v : vector) (s : Z) (x : vector) (t : Z) (y : vector) : Prop :=
  exists g, 0 < g /\ forall c, g * dot c v = s * dot c x + t * dot c y.

Section Step.
  Variables (k : nat) (rows lines rays : list vector) (a : vector).
  Hypothesis Old : generated k rows lines rays.
  Hypothesis Short : (length a <= k)%nat.

  (** * A row that crosses a line: everything slides along it onto the row, and it becomes a ray. *)

  Lemma crossing_generated l slide : flat rows l -> 0 < dot a l ->
    (forall v, along (slide v) (dot a l) v (- dot a v) l) ->
    forall lines' rays',
    incl lines' (map slide lines) ->
    (forall v, In v (map slide lines) -> is_zero v = false -> In v lines') ->
    (forall v, In v rays' <-> l = v \/ In v (map slide rays)) ->
    generated k (rows ++ [a]) lines' rays'.
  Proof.
    intros Flat Crosses Slides lines' rays' Slid Lines Rays.
    assert (Onto : forall v, dot a (slide v) = 0).
    { intros v. destruct (Slides v) as (g & G & E). specialize (E a). nia. }
    assert (Same : forall v b, In b rows -> (0 <= dot b v -> 0 <= dot b (slide v)) /\
                                             (dot b v = 0 <-> dot b (slide v) = 0)).
    { intros v b Zero%Flat. destruct (Slides v) as (g & G & E). specialize (E b). rewrite Zero in E.
      nia. }
    set (back c := mix (dot a l) c (- dot c l) a).
    assert (Back : forall c v, exists g, 0 < g /\ dot (back c) v = g * dot c (slide v)).
    { intros c v. destruct (Slides v) as (g & G & E). exists g. unfold back. rewrite E, mix_dot.
      lia. }
    assert (Fits : forall c, (length c <= k)%nat -> flat lines' c ->
                             (length (back c) <= k)%nat /\ flat lines (back c)).
    { intros c L F. split; [unfold back; rewrite length_mix; lia|]. intros v V.
      rewrite dot_comm. destruct (Back c v) as (g & _ & ->). rewrite dot_comm.
      destruct (is_zero (slide v)) eqn:Zero; [rewrite (zero_dot _ Zero); lia|].
      rewrite F; [lia|]. apply Lines; auto using in_map. }
    split.
    - intros v (u & <- & U)%Slid%in_map_iff. split_last. split; [|apply Onto].
      intros b B. apply (Same u b B). now apply (lines_flat _ _ _ _ Old).
    - intros v [<-|(r & <- & [R Proper]%(rays_allowed _ _ _ _ Old))%in_map_iff]%Rays; split.
      + split_last. split; [intros b ->%Flat|]; lia.
      + intros [_ ?]%every_row. lia.
      + split_last. split; [intros b B; apply (Same r b B); auto | now rewrite Onto].
      + intros [F _]%every_row. apply Proper. intros b B. apply (Same r b B); auto.
    - intros c y L F [Y Zero]%every_row. destruct (Fits c L F) as [L' F'].
      pose proof (lines_complete _ _ _ _ Old _ y L' F' Y) as E. unfold back in E.
      rewrite mix_dot, Zero in E. nia.
    - intros c y L F [Y Ya]%every_row Face. destruct (Fits c L F) as [L' F'].
      assert (E : 0 <= dot (back c) y).
      { apply (rays_complete _ _ _ _ Old _ y L' F' Y). intros r R T.
        destruct (Back c r) as (g & G & ->). enough (0 <= dot c (slide r)) by nia.
        apply Face; [apply Rays; auto using in_map|]. split_last. split; [|auto].
        intros b B Zero. apply (Same r b B); auto. }
      unfold back in E. rewrite mix_dot in E. destruct (Z.eq_dec (dot a y) 0) as [Zero|]; [nia|].
      enough (0 <= dot c l) by nia. apply Face; [apply Rays; auto|]. split_last.
      split; [auto | easy].
  Qed.

  (** * A row that cuts rays off *)

  Hypothesis Parallel : flat lines a.

  Lemma between p n q : In p rays -> In n rays -> 0 < dot a p -> dot a n < 0 ->
    along q (dot a p) n (- dot a n) p ->
    dot a q = 0 /\ forall b, In b rows -> 0 <= dot b q /\ (dot b q = 0 <-> dot b p = 0 /\
      dot b n = 0).
  Proof.
    clear Short Parallel.
    intros [P _]%(rays_allowed _ _ _ _ Old) [N _]%(rays_allowed _ _ _ _ Old) Up Down (g & G & E).
    split; [specialize (E a); nia|]. intros b B. specialize (E b). specialize (P b B).
    specialize (N b B). assert (0 <= dot a p * dot b n) by nia.
    assert (0 <= - dot a n * dot b p) by nia.
    split; [nia|].
    split; [intros Zero; rewrite Zero in E | intros [Zp Zn]; rewrite Zp, Zn in E]; nia.
  Qed.

  Variable rays' : list vector.
  Hypothesis Kept : forall r, In r rays -> 0 <= dot a r -> In r rays'.
  Hypothesis Allowed : forall r, In r rays' -> allowed (rows ++ [a]) r /\ ~ flat (rows ++ [a]) r.
  (** A pair may be passed over if it shares too few rows, or if a third ray lies in its face. *)
  Hypothesis Paired : forall p n y, In p rays -> In n rays -> 0 < dot a p -> dot a n < 0 ->
    tighter rows y p -> tighter rows y n ->
    (k <= length (tight_rows rows y) + length lines + 2)%nat ->
    (exists q, In q rays' /\ along q (dot a p) n (- dot a n) p) \/
    exists w, In w rays /\ tighter rows y w /\ ~ tighter rows w p /\ ~ tighter rows w n.

  (** A rigid point at which [c] is negative, though it is not on any new ray of its face. *)
  Section Counterexample.
    Variables c y : vector.
    Hypotheses (C : (length c <= k)%nat) (Level : flat lines c) (Y : allowed rows y).
    Hypotheses (Below : dot c y < 0) (Rigid : rigid (rows ++ [a]) c y).
    Hypothesis Face : forall r, In r rays' -> tighter (rows ++ [a]) y r -> 0 <= dot c r.

    Lemma proportional x : tighter (rows ++ [a]) y x ->
      forall b, In b (rows ++ [a]) -> dot c y * dot b x = dot c x * dot b y.
    Proof.
      intros T b B.
      enough (dot b (mix (dot c y) x (- dot c x) y) = 0) by (rewrite dot_mix in *; lia).
      apply Rigid; [intros e E Zero | | easy]; rewrite dot_mix; [rewrite Zero, (T e E Zero)|]; lia.
    Qed.

    Lemma not_above : ~ 0 < dot a y.
    Proof.
      intros Up. enough (0 <= dot c y) by lia. apply (rays_complete _ _ _ _ Old); try easy.
      intros r R T. assert (T' : tighter (rows ++ [a]) y r) by (split_last; split; [exact T | lia]).
      pose proof (proportional r T' a (in_elt a rows [])).
      destruct (Z.le_gt_cases 0 (dot a r)); [auto | nia].
    Qed.

    Hypothesis On : dot a y = 0.

    Lemma no_new_ray r : In r rays' -> tighter rows y r -> dot a r <> 0.
    Proof.
      intros R T Zero. assert (T' : tighter (rows ++ [a]) y r) by (split_last; auto).
      destruct (Allowed r R) as [A []]. intros b B. pose proof (proportional r T' b B).
      specialize (A b B). specialize (Face r R T').
      assert (0 <= dot b y) by (apply in_app_iff in B as [|[<-|[]]]; [auto | lia]). nia.
    Qed.

    Definition on_side (s : Z) (r : vector) := In r rays /\ tighter rows y r /\ 0 < s * dot a r.

    Lemma both_sides s : s <> 0 -> ~ ~ exists r, on_side s r.
    Proof.
      intros S None. destruct (above_all (dot c) rays) as (M & Positive & Above).
      enough (0 <= dot (mix 1 c (- M * s) a) y) by (rewrite mix_dot, On in *; lia).
      apply (rays_complete _ _ _ _ Old); [rewrite length_mix; lia | | easy |].
      - intros l L. rewrite dot_mix, Level, Parallel by easy. lia.
      - intros r R T. rewrite mix_dot. specialize (Above r R).
        destruct (Z.lt_trichotomy (s * dot a r) 0) as [|[|]]; [nia | | now destruct None; exists r].
        destruct (no_new_ray r); [apply Kept| |]; easy || nia.
    Qed.

    Lemma comparable s u v : on_side s u -> on_side s v -> ~ tighter rows v u -> tighter rows u v.
    Proof.
      intros ([U _]%(rays_allowed _ _ _ _ Old) & Tu & Su) ([V _]%(rays_allowed _ _ _ _ Old) & Tv &
        Sv).
      intros Other b B Bu. destruct (Z.eq_dec (dot b v) 0) as [|Bv]; [easy|]. destruct Other.
      intros e E Ev. set (x := mix (s * dot a u) v (- (s * dot a v)) u).
      assert (T : tighter (rows ++ [a]) y x).
      { split_last. unfold x. split; [intros f F Zero|]; rewrite dot_mix; [|lia].
        rewrite (Tu f F Zero), (Tv f F Zero). lia. }
      pose proof (proportional x T b (in_or_app _ _ _ (or_introl B))) as Pb.
      pose proof (proportional x T e (in_or_app _ _ _ (or_introl E))) as Pe.
      specialize (V b B). specialize (U e E). pose proof (Y b B). pose proof (Y e E).
      assert (0 < dot b x) by (unfold x; rewrite dot_mix, Bu; nia).
      assert (dot c x < 0) by nia. assert (Ex : 0 <= dot e x) by nia.
      unfold x in Ex. rewrite dot_mix, Ev in Ex. nia.
    Qed.

    Lemma outermost s : s <> 0 ->
      ~ ~ exists top, on_side s top /\ forall w, on_side s w -> ~ ~ tighter rows w top.
    Proof.
      intros S None. apply (both_sides s S). intros [r R].
      apply (maximal_element (fun u v => tighter rows u v /\ ~ tighter rows v u))
        with (items := rays) (G := on_side s) (a := r); [tauto | | now intros b [] | easy |].
      - unfold tighter. intros u v w [] []. split; auto 7.
      - intros (top & Top & Last). apply None. exists top. split; [easy|]. intros w W Other.
        apply (Last w W). eauto using comparable.
    Qed.

    Lemma enough_rows : (k <= length (tight_rows rows y) + length lines + 2)%nat.
    Proof.
      apply Nat.nlt_ge. intros Few.
      destruct (underdetermined k (a :: c :: tight_rows rows y ++ lines))
        as (x & L & Other & Solves).
      { simpl. rewrite app_length. lia. }
      unfold flat in Solves. simpl in Solves. setoid_rewrite in_app_iff in Solves.
      enough (dot x x = 0) by lia. apply (lines_complete _ _ _ _ Old); [easy | intros l ?; auto|].
      intros b B. apply Rigid; [|auto | apply in_or_app; auto]. split_last. split; [|auto].
      intros e E Zero. apply Solves. right. right. left. apply filter_In. now rewrite Zero.
    Qed.

    Lemma not_on : False.
    Proof.
      apply (outermost 1); [easy|]. intros (p & (P & Tp & Up) & Upper).
      apply (outermost (-1)); [easy|]. intros (n & (N & Tn & Down) & Lower).
      destruct (Paired p n y) as [(q & Q & Along)|(w & W & Tw & Wp & Wn)];
        try easy; try lia; [exact enough_rows | |].
      - destruct (between p n q) as [Zero Rest]; try easy; try lia. apply (no_new_ray q Q); [|easy].
        intros b B Tight. apply Rest; auto.
      - destruct (Z.lt_trichotomy (dot a w) 0) as [|[|]].
        + apply (Lower w); [|easy]. repeat split; easy || lia.
        + apply (no_new_ray w); [apply Kept| |]; easy || lia.
        + apply (Upper w); [|easy]. repeat split; easy || lia.
    Qed.
  End Counterexample.

  Theorem cutting_generated : generated k (rows ++ [a]) lines rays'.
  Proof.
    split; [|exact Allowed| |].
    - intros l L. split_last. split; [now apply (lines_flat _ _ _ _ Old)|].
      rewrite dot_comm. auto.
    - intros c y L F [Y _]%every_row. now apply (lines_complete _ _ _ _ Old).
    - intros c y L F Y Face. apply Z.nlt_ge. intros Below. apply (rigid_below _ c y Y Below).
      intros (z & [Z Za]%every_row & T & Below' & Rigid).
      assert (Face' : forall r, In r rays' -> tighter (rows ++ [a]) z r -> 0 <= dot c r).
      { unfold tighter in *. auto 6. }
      apply (not_on c z); try easy. pose proof (not_above c z L F Z Below' Rigid Face'). lia.
  Qed.
End Step.
