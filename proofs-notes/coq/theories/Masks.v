(** Sets of rows as bit masks, and a tree that finds the masks which overlap a given one. *)

From Knaphull Require Export Cones.

Fixpoint ones_of_positive (p : positive) : Z :=
  match p with xH => 1 | xO q => ones_of_positive q | xI q => 1 + ones_of_positive q end.

(** The number of bits that are set. *)
Definition ones (m : Z) : Z := match m with Zpos p => ones_of_positive p | _ => 0 end.

Definition bit (m : Z) (i : nat) : bool := Z.testbit m (Z.of_nat i).
Definition with_bit (m i : Z) : Z := Z.lor m (Z.shiftl 1 i).
Definition subset (m u : Z) : bool := Z.land m u =? m.

Lemma bit_land m u i : bit (Z.land m u) i = bit m i && bit u i.
Proof. apply Z.land_spec. Qed.

Lemma bit_with_bit m i j : bit (with_bit m (Z.of_nat i)) j = bit m j || (i =? j)%nat.
Proof.
  unfold bit, with_bit. rewrite Z.lor_spec, Z.shiftl_1_l, Z.pow2_bits_eqb by lia. f_equal.
  destruct (Nat.eqb_spec i j), (Z.eqb_spec (Z.of_nat i) (Z.of_nat j)); easy || lia.
Qed.

Lemma subset_spec m u : subset m u = true <-> forall i, bit m i = true -> bit u i = true.
Proof.
  unfold subset. rewrite Z.eqb_eq. split.
  - intros <- i. rewrite bit_land. now intros []%andb_true_iff.
  - intros H. apply Z.bits_inj'. intros i I. specialize (H (Z.to_nat i)). unfold bit in H.
    rewrite Z2Nat.id in H by easy. rewrite Z.land_spec. destruct (Z.testbit m i); auto.
Qed.

(** [m] is the set of the rows that are tight on [y]. *)
Definition marks (rows : list vector) (m : Z) (y : vector) : Prop :=
  forall i, bit m i = true <-> exists a, nth_error rows i = Some a /\ dot a y = 0.

Lemma marks_nothing y : marks [] 0 y.
Proof. intros i. unfold bit. rewrite Z.bits_0. split; [easy|]. now destruct i; intros (a & E & _).
Qed.

Definition mark (i : Z) (tight : bool) (m : Z) : Z := if tight then with_bit m i else m.

Lemma marks_last rows m y a : marks rows m y ->
  marks (rows ++ [a]) (mark (Z.of_nat (length rows)) (dot a y =? 0) m) y.
Proof.
  intros M i. specialize (M i).
  assert (E : bit (mark (Z.of_nat (length rows)) (dot a y =? 0) m) i =
              bit m i || (dot a y =? 0) && (length rows =? i)%nat).
  { unfold mark. destruct (dot a y =? 0); [apply bit_with_bit | now rewrite orb_false_r]. }
  rewrite E, orb_true_iff, andb_true_iff, Z.eqb_eq, Nat.eqb_eq, M. clear.
  destruct (Nat.lt_ge_cases i (length rows)) as [Early|Late].
  - rewrite nth_error_app1 by easy. intuition lia.
  - rewrite nth_error_app2, (proj2 (nth_error_None rows i)) by easy. split.
    + intros [(b & [=] & _)|[Zero <-]]. exists a. now rewrite Nat.sub_diag.
    + destruct (i - length rows)%nat as [|[|]] eqn:D; intros (b & [=] & Zero). subst. right. lia.
Qed.

Lemma marks_same rows m y z : marks rows m y ->
  (forall a, In a rows -> dot a y = 0 <-> dot a z = 0) -> marks rows m z.
Proof.
  intros M Same i. rewrite (M i).
  split; intros (a & E & Zero); exists a; (split; [easy|]); now apply (Same a (nth_error_In _ _ E)).
Qed.

Lemma marks_both rows m u y z q : marks rows m y -> marks rows u z ->
  (forall a, In a rows -> dot a q = 0 <-> dot a y = 0 /\ dot a z = 0) -> marks rows (Z.land m u) q.
Proof.
  intros M U Both i. rewrite bit_land, andb_true_iff, (M i), (U i). split.
  - intros [(a & E & Y) (b & F & Z)]. exists a. split; [easy|].
    apply (Both a (nth_error_In _ _ E)). split; congruence.
  - intros (a & E & []%(Both a (nth_error_In _ _ E))). eauto 6.
Qed.

Lemma subset_tighter rows m u y z : marks rows m y -> marks rows u z ->
  subset m u = true <-> tighter rows y z.
Proof.
  intros M U. rewrite subset_spec. split.
  - intros H a [i E]%In_nth_error Zero. destruct (proj1 (U i)) as (b & F & Z); [|congruence].
    apply H, M. eauto.
  - intros T i (a & E & Zero)%M. apply U. exists a. eauto using nth_error_In.
Qed.

(** [m] holds at least the rows that are tight on [y]. *)
Definition holds_tight (rows : list vector) (m : Z) (y : vector) : Prop :=
  forall i a, nth_error rows i = Some a -> dot a y = 0 -> bit m i = true.

Lemma holds_tighter rows m y z : marks rows m z -> tighter rows y z -> holds_tight rows m y.
Proof. intros M T i a E Zero. apply M. exists a. eauto using nth_error_In. Qed.

Lemma ones_cover rows y : forall m, 0 <= m -> holds_tight rows m y ->
  Z.of_nat (length (tight_rows rows y)) <= ones m.
Proof.
  induction rows as [|a rows IH]; intros m M Covers.
  { destruct m as [|p|]; try easy. simpl. clear. induction p; cbn [ones_of_positive]; lia. }
  assert (Rest : Z.of_nat (length (tight_rows rows y)) <= ones (Z.div2 m)).
  { apply IH; [now apply Z.div2_nonneg|]. intros i b E Zero. rewrite <- (Covers (S i) b E Zero).
    unfold bit. rewrite Z.div2_spec, Z.shiftr_spec by lia. f_equal. lia. }
  specialize (Covers O a eq_refl). unfold bit in Covers. simpl tight_rows.
  destruct (Z.eqb_spec (dot a y) 0) as [Zero|]; [specialize (Covers Zero)|];
    destruct m as [|[p|p|]|]; try easy; cbn [length ones ones_of_positive Z.div2 Pos.div2] in *;
      lia.
Qed.

Definition has_ones (least m : Z) : bool := (least <=? ones m) || (m <? 0).

Lemma has_ones_cover rows y least m : holds_tight rows m y ->
  least <= Z.of_nat (length (tight_rows rows y)) -> has_ones least m = true.
Proof.
  intros Covers Many. unfold has_ones. rewrite orb_true_iff, Z.leb_le, Z.ltb_lt.
  pose proof (ones_cover rows y m). destruct (Z.lt_ge_cases m 0); intuition lia.
Qed.

(** * Rays *)

(** The places of the entries that are not zero, counted from [i]. *)
Fixpoint support_from (i : Z) (v : vector) : Z :=
  match v with [] => 0 | t :: rest => mark i (negb (t =? 0)) (support_from (i + 1) rest) end.

Lemma disjoint_dot a : forall v i, 0 <= i ->
  Z.land (support_from i a) (support_from i v) = 0 -> dot a v = 0.
Proof.
  induction a as [|s a IH]; intros [|t v] i I; try easy. cbn [support_from dot]. intros Apart.
  rewrite (IH v (i + 1)); [|lia|]; revert Apart; unfold mark, with_bit;
    destruct (Z.eqb_spec s 0), (Z.eqb_spec t 0); cbn [negb];
    rewrite ?Z.land_lor_distr_l, ?Z.land_lor_distr_r, ?Z.lor_eq_0_iff, ?Z.land_diag,
      ?Z.shiftl_eq_0_iff by easy; nia.
Qed.

(** What counts towards the reader's limits. It means nothing else. *)
Record usage := { used_cells : Z; used_words : Z; used_coordinates : Z }.

Definition no_usage : usage := Build_usage 0 0 0.
Definition add_usage (u v : usage) : usage :=
  Build_usage (used_cells u + used_cells v) (used_words u + used_words v)
    (used_coordinates u + used_coordinates v).

Record ray := {
  direction : vector;
  tight : Z;
  size : usage;
  support : Z;
  supported : support = support_from 0 direction
}.

Definition new_ray (v : vector) (mask : Z) (u : usage) : ray := Build_ray v mask u _ eq_refl.
Definition with_mask (r : ray) (mask : Z) : ray :=
  Build_ray (direction r) mask (size r) (support r) (supported r).

(** The product of the directions, which is quick where they share no place. *)
Definition height (a r : ray) : Z :=
  if Z.land (support a) (support r) =? 0 then 0 else dot (direction a) (direction r).

Lemma height_dot a r : height a r = dot (direction a) (direction r).
Proof.
  unfold height. rewrite !supported.
  destruct Z.eqb eqn:Apart; [symmetry; now apply (disjoint_dot _ _ 0), Z.eqb_eq | easy].
Qed.

Definition as_ray (v : vector) : ray := new_ray v 0 no_usage.
Definition as_rays (vs : list vector) : list ray := rev' (map_reversed as_ray vs).

Lemma as_rays_map vs : as_rays vs = map as_ray vs.
Proof.
  unfold as_rays, rev', map_reversed.
  rewrite <- rev_alt, <- fold_left_rev_right. rewrite <- (rev_involutive (map as_ray vs)).
  now rewrite <- map_rev.
Qed.

(** A test on the products of each of [xs] with all of [ys], or with some. *)
Definition with_all (test : Z -> bool) (xs ys : list vector) : bool :=
  let rays := as_rays ys in
  forallb (fun x => forallb (fun y => test (height y x)) rays) (as_rays xs).
Definition with_some (test : Z -> bool) (xs ys : list vector) : bool :=
  let rays := as_rays ys in
  forallb (fun x => existsb (fun y => test (height y x)) rays) (as_rays xs).

Lemma with_all_dot test xs ys :
  with_all test xs ys = forallb (fun x => forallb (fun y => test (dot y x)) ys) xs.
Proof.
  unfold with_all. rewrite !as_rays_map. induction xs as [|x xs IH]; [easy|]. cbn [map forallb].
  f_equal; [clear IH | easy]. induction ys; cbn [map forallb]; now rewrite ?height_dot, ?IHys.
Qed.

Lemma with_some_dot test xs ys :
  with_some test xs ys = forallb (fun x => existsb (fun y => test (dot y x)) ys) xs.
Proof.
  unfold with_some. rewrite !as_rays_map. induction xs as [|x xs IH]; [easy|]. cbn [map forallb].
  f_equal; [clear IH | easy]. induction ys; cbn [map existsb]; now rewrite ?height_dot, ?IHys.
Qed.

(** The rays that share at least [least] rows with [some] rays taken together. *)
Definition close_to (least : Z) (some rays : list ray) : list ray :=
  let theirs := fold_left (fun m n => Z.lor m (tight n)) some 0 in
  fold_left (fun found r => if has_ones least (Z.land (tight r) theirs) then r :: found else found)
            rays [].

Lemma close_to_sound least some rays r : In r (close_to least some rays) -> In r rays.
Proof.
  unfold close_to. induction rays as [|s rays IH] using rev_ind; [easy|].
  rewrite fold_left_app, in_app_iff. simpl. destruct has_ones; simpl; tauto.
Qed.

Lemma close_to_complete rows y least some rays n r : In n some -> In r rays ->
  holds_tight rows (tight n) y -> holds_tight rows (tight r) y ->
  least <= Z.of_nat (length (tight_rows rows y)) -> In r (close_to least some rays).
Proof.
  unfold close_to. intros N R Cn Cr Many. set (theirs := fold_left _ some 0).
  assert (Shares : has_ones least (Z.land (tight r) theirs) = true).
  { apply (has_ones_cover rows y); [|easy]. intros i a E Zero. rewrite bit_land, (Cr i a E Zero).
    specialize (Cn i a E Zero). unfold theirs, bit in *. clear - N Cn.
    induction some as [|m some IH] using rev_ind; [easy|]. rewrite fold_left_app. simpl.
    rewrite Z.lor_spec. apply orb_true_iff. apply in_app_iff in N as [|[->|[]]]; auto. }
  induction rays as [|s rays IH] using rev_ind; [easy|]. rewrite fold_left_app. cbn [fold_left].
  apply in_app_iff in R as [|[->|[]]];
    [destruct (has_ones least (Z.land (tight s) _)) | rewrite Shares]; simpl; auto.
Qed.

(** * The tree *)

Inductive mask_tree := Single (r : ray) | Union (mask : Z) (one other : mask_tree).

Definition mask_of (t : mask_tree) : Z := match t with Single r => tight r | Union m _ _ => m end.

Fixpoint reaches (t : mask_tree) (r : ray) : Prop :=
  match t with
  | Single s => s = r
  | Union m one other => subset (tight r) m = true /\ (reaches one r \/ reaches other r)
  end.

Definition reached (forest : list mask_tree) (r : ray) : Prop := Exists (fun t =>
  reaches t r) forest.

Lemma reaches_subset t r : reaches t r -> subset (tight r) (mask_of t) = true.
Proof. destruct t; simpl; [intros ->; now apply subset_spec | easy]. Qed.

Fixpoint pair_up (trees done : list mask_tree) : list mask_tree :=
  match trees with
  | s :: t :: rest => pair_up rest (Union (Z.lor (mask_of s) (mask_of t)) s t :: done)
  | _ => rev_append done trees
  end.

Lemma pair_up_reached r : forall trees done,
  reached (pair_up trees done) r <-> reached trees r \/ reached done r.
Proof.
  assert (Last : forall trees done,
    reached (rev_append done trees) r <-> reached trees r \/ reached done r).
  { intros. unfold reached. rewrite rev_append_rev, Exists_app.
    pose proof (@Exists_rev _ (fun t => reaches t r) done).
    pose proof (@Exists_rev _ (fun t => reaches t r) (rev done)). rewrite rev_involutive in *.
    tauto. }
  fix IH 1. intros [|s [|t rest]] done; [apply Last..|]. cbn [pair_up]. rewrite IH.
  unfold reached. rewrite !Exists_cons. cbn [reaches].
  enough (reaches s r \/ reaches t r -> subset (tight r) (Z.lor (mask_of s) (mask_of t)) = true)
    by tauto.
  intros H. apply subset_spec. intros i I. unfold bit. rewrite Z.lor_spec. apply orb_true_iff.
  destruct H as [H%reaches_subset|H%reaches_subset]; [left|right];
    now apply (proj1 (subset_spec _ _) H).
Qed.

Fixpoint pair_often (rounds : nat) (trees : list mask_tree) : list mask_tree :=
  match rounds with O => trees | S fewer => pair_often fewer (pair_up trees []) end.

(** Rays that stand together in the list are much alike, so their unions stay small. *)
Definition forest_of (rays : list ray) : list mask_tree := pair_often 24 (map_reversed Single rays).

Lemma forest_reached rays r : reached (forest_of rays) r <-> In r rays.
Proof.
  assert (Often : forall n trees, reached (pair_often n trees) r <-> reached trees r).
  { induction n; intros; simpl; rewrite ?IHn, ?pair_up_reached; unfold reached; rewrite ?Exists_nil;
      tauto. }
  unfold forest_of. rewrite Often. unfold reached. rewrite Exists_exists. split.
  - now intros (t & (s & <- & S)%in_map_reversed%in_map_iff & <-).
  - intros R. exists (Single r). split; [now apply in_map_reversed, in_map | easy].
Qed.

Fixpoint gather (test : Z -> bool) (found : list ray) (t : mask_tree) : list ray :=
  if test (mask_of t) then
    match t with
    | Single r => r :: found
    | Union _ one other => gather test (gather test found one) other
    end
  else found.

(** The rays whose masks pass a test that their supersets pass too. *)
Definition search (test : Z -> bool) (forest : list mask_tree) : list ray :=
  fold_left (gather test) forest [].

Lemma search_complete test rays r : In r rays ->
  (forall m, subset (tight r) m = true -> test m = true) -> In r (search test (forest_of rays)).
Proof.
  intros R%forest_reached Passes.
  assert (One : forall t found, In r found \/ reaches t r -> In r (gather test found t)).
  { induction t as [s|m one IHo other IHt]; intros found H; cbn [gather]; destruct test eqn:E.
    all: try (destruct H as [|H%reaches_subset%Passes]; [easy | congruence]); simpl in *.
    - tauto.
    - apply IHt. intuition. }
  unfold search. generalize (@or_intror (In r []) _ R). generalize (@nil ray). clear R.
  induction (forest_of rays) as [|t forest IH]; intros found; unfold reached; simpl.
  - rewrite Exists_nil. tauto.
  - rewrite Exists_cons. intros H. apply IH. intuition.
Qed.

Fixpoint leaves (t : mask_tree) : list ray :=
  match t with Single r => [r] | Union _ one other => leaves one ++ leaves other end.

Lemma search_sound test rays r : In r (search test (forest_of rays)) -> In r rays.
Proof.
  set (good t := incl (leaves t) rays).
  assert (Paired : forall trees done, Forall good trees -> Forall good done ->
    Forall good (pair_up trees done)).
  { fix IH 1. intros [|s [|t rest]] done T D; cbn [pair_up];
      try (rewrite rev_append_rev; apply Forall_app; auto using Forall_rev).
    rewrite !Forall_cons_iff in T. apply IH; [easy|]. constructor; [now apply incl_app | easy]. }
  assert (Good : Forall good (forest_of rays)).
  { unfold forest_of. assert (Start : Forall good (map_reversed Single rays)).
    { apply Forall_forall. now intros t (s & <- & S)%in_map_reversed%in_map_iff u [<-|]. }
    revert Start. generalize (map_reversed Single rays), 24%nat. intros trees n. revert trees.
    induction n; simpl; auto. }
  assert (One : forall t found, good t -> incl found rays -> incl (gather test found t) rays).
  { induction t as [s|m one IHo other IHt]; intros found G F; cbn [gather]; destruct test; try easy.
    - apply incl_cons; [apply G; now left | easy].
    - apply incl_app_inv in G as []. auto. }
  revert r. change (incl (search test (forest_of rays)) rays). unfold search.
  generalize (incl_nil_l rays). generalize (@nil ray). induction Good; simpl; auto.
Qed.
