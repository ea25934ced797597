(** The rule [fillings]: dynamic programming shows that no point of a box meets two inequalities.
    A state holds the slacks of both. *)

From Knaphull Require Export Items.

(** * Bounds on what the later moves can do *)

Definition worth (price : duo) (a b : Z) : Z := fst price * a + snd price * b.

Definition bars (items : list item) (price : duo) : Prop :=
  forall a b, adds_up items a b -> worth price a b <= 0.

(** The most that each value can gain, and two prices at which no move gains. *)
Record bound := { most_first : Z; most_second : Z; flat : duo; steep : duo }.

Definition bounds_items (price : duo) (items : list item) (bd : bound) : Prop :=
  bars items price /\ bars items (flat bd) /\ bars items (steep bd) /\
  forall a b, adds_up items a b -> a <= most_first bd /\ b <= most_second bd.

(** Turns [p] towards [price] until the move gains nothing. *)
Definition turn (price p : duo) (da db : Z) : duo :=
  if worth p da db <=? 0 then p else
  let side := Z.sgn (fst p * snd price - snd p * fst price) in (- side * db, side * da).

Definition widen (price : duo) (bd : bound) (m : duo) : bound :=
  let (da, db) := m in
  {| most_first := most_first bd + Z.max 0 da; most_second := most_second bd + Z.max 0 db;
     flat := turn price (flat bd) da db; steep := turn price (steep bd) da db |}.

Lemma bars_more items p da db : bars items p -> worth p da db <= 0 -> bars ((da, db, 1) :: items) p.
Proof. intros Bars W a b (z & Z & H%Bars). unfold worth in *. nia. Qed.

Lemma turn_sound items price p da db : bars items price -> bars items p -> worth price da db <= 0 ->
  bars ((da, db, 1) :: items) (turn price p da db).
Proof.
  intros Price Bars W. unfold turn. destruct (Z.leb_spec (worth p da db) 0); [now apply bars_more|].
  apply bars_more; [|unfold worth; simpl; lia]. intros a b R.
  specialize (Price a b R). specialize (Bars a b R).
  set (D := fst p * snd price - snd p * fst price).
  assert (D * (da * b - db * a) <= 0).
  { replace (D * _) with (worth p da db * worth price a b - worth price da db * worth p a b)
      by (unfold worth, D; ring). nia. }
  replace (worth _ a b) with (Z.sgn D * (da * b - db * a)) by (unfold worth; simpl; ring).
  generalize dependent (da * b - db * a). destruct (Z.sgn_spec D) as [[? ->]|[[? ->]|[? ->]]]; nia.
Qed.

Definition loses (price : duo) (m : duo) : bool := worth price (fst m) (snd m) <=? 0.

Lemma widen_sound price items bd m : bounds_items price items bd -> loses price m = true ->
  bounds_items price ((m, 1) :: items) (widen price bd m).
Proof.
  destruct m as [da db]. intros (Price & Flat & Steep & Most) W%Z.leb_le.
  split; [|split; [|split]]; simpl; auto using bars_more, turn_sound.
  intros a b (z & Z & H%Most). nia.
Qed.

Definition is_hopeless (bd : bound) (a b : Z) : bool :=
  (a + most_first bd <? 0) || (b + most_second bd <? 0) ||
  (worth (if a <? 0 then steep bd else flat bd) a b <? 0).

Lemma is_hopeless_sound price items bd a b :
  bounds_items price items bd -> is_hopeless bd a b = true -> ~ adds_up items (0 - a) (0 - b).
Proof.
  intros (_ & Flat & Steep & Most) H R. unfold is_hopeless in H.
  rewrite !orb_true_iff, !Z.ltb_lt in H.
  specialize (Flat _ _ R). specialize (Steep _ _ R). specialize (Most _ _ R).
  unfold worth in *. destruct (a <? 0); lia.
Qed.

(** * The list of states *)

Section Extend.
  Variables (drop : Z -> Z -> bool) (by_second : bool) (da db : Z).

  Definition keep (s : duo) (done : list duo) : list duo :=
    let (a, b) := s in
    if match done with (a', b') :: _ => (a <=? a') && (b <=? b') | [] => false end || drop a b
    then done else s :: done.

  Definition leads (a b a' b' : Z) : bool :=
    if by_second then if b =? b' then a' <=? a else b' <? b
    else if a =? a' then b' <=? b else a' <? a.

  (** Merges [xs] with the moved [ys]. The order affects only how many states are kept. The result
      is reversed, so it falls in the other value. *)
  Fixpoint extend (xs : list duo) : list duo -> list duo -> list duo :=
    fix moved ys done :=
      match xs, ys with
      | [], [] => done
      | [], (a, b) :: ys' => moved ys' (keep (a + da, b + db) done)
      | x :: xs', [] => extend xs' [] (keep x done)
      | x :: xs', (a, b) :: ys' =>
          let a := a + da in
          let b := b + db in
          if leads (fst x) (snd x) a b then extend xs' ys (keep x done)
          else moved ys' (keep (a, b) done)
      end.

  Variable good : duo -> Prop.
  Hypothesis Rises : forall a b a' b', good (a, b) -> a <= a' -> b <= b' -> good (a', b').
  Hypothesis Drops : forall a b, drop a b = true -> ~ good (a, b).

  Lemma keep_sound s done : good s \/ Exists good done -> Exists good (keep s done).
  Proof.
    destruct s as [a b]. unfold keep. destruct (_ || _) eqn:Gone; [|now rewrite Exists_cons].
    intros [Good|]; [|easy]. apply orb_true_iff in Gone as [Beaten|?%Drops]; [|easy].
    destruct done as [|[a' b'] done]; [easy|]. read_tests. left. eauto.
  Qed.

  Lemma extend_sound xs : forall ys done,
    Exists good xs \/ Exists (fun s => good (fst s + da, snd s + db)) ys \/ Exists good done ->
    Exists good (extend xs ys done).
  Proof.
    induction xs as [|x xs IHx]; induction ys as [|[a b] ys IHy]; intros done;
      rewrite ?Exists_cons, ?Exists_nil in *; cbn [extend fst snd] in *; intros H;
      try destruct leads; try pose proof (keep_sound x done);
      try pose proof (keep_sound (a + da, b + db) done);
      tauto || (apply IHy; rewrite ?Exists_cons, ?Exists_nil; tauto) ||
      (apply IHx; rewrite ?Exists_cons, ?Exists_nil; cbn [fst snd]; tauto).
  Qed.
End Extend.

(** A move, and the test for the states after it. *)
Notation round := (Z * Z * (Z -> Z -> bool))%type (only parsing).

(** The result falls in its first value. [room] is asked before a list of some length grows. *)
Fixpoint play (room : Z -> result unit) (stages : list round) (by_second : bool)
    (states : list duo) : result (list duo) :=
  match stages, states with
  | (da, db, drop) :: later, _ :: _ =>
      let* _ := room (count states) in
      play room later (negb by_second) (extend drop by_second da db states states [])
  | _, _ => Ok (if by_second then rev' states else states)
  end.

Section Play.
  Variables (goal_first goal_second : Z) (last : list item).

  Definition alive (moves : list duo) (s : duo) : Prop :=
    adds_up (once moves ++ last) (goal_first - fst s) (goal_second - snd s).

  Fixpoint drops_safely (stages : list round) : Prop :=
    match stages with
    | [] => True
    | (_, drop) :: later =>
        (forall a b, drop a b = true -> ~ alive (map fst later) (a, b)) /\ drops_safely later
    end.

  Lemma play_sound most stages : drops_safely stages -> forall flip states final,
    play most stages flip states = Ok final ->
    Exists (alive (map fst stages)) states -> Exists (alive []) final.
  Proof.
    induction stages as [|[[da db] drop] later IH]; intros Safe flip states final H Alive.
    { injection H as <-. destruct flip; [|easy]. unfold rev'. rewrite <- rev_alt.
      now apply Exists_rev. }
    destruct states as [|s states]; [easy|]. cbn [play] in H. destruct (most _); [|easy].
    apply (IH (proj2 Safe) _ _ _ H), extend_sound; [|apply Safe|].
    - intros a b a' b' R A B. apply (adds_less _ _ _ _ _ R); simpl; lia.
    - rewrite !Exists_exists in *. destruct Alive as (x & X & z & Z & R).
      assert (z = 0 \/ z = 1) as [->| ->] by lia; [left | right; left]; exists x;
        (split; [easy|]); apply (adds_less _ _ _ _ _ R); cbn [fst snd]; lia.
  Qed.
End Play.

Definition add_stage (price : duo) (built : bound * list round) (m : duo) : bound * list round :=
  let (bd, stages) := built in (widen price bd m, (m, is_hopeless bd) :: stages).

Lemma stages_sound price last moves : forallb (loses price) moves = true -> forall bd bd' stages,
  bounds_items price last bd -> fold_left (add_stage price) moves (bd, []) = (bd', stages) ->
  map fst stages = rev moves /\ drops_safely 0 0 last stages /\
  bounds_items price (once (rev moves) ++ last) bd'.
Proof.
  induction moves as [|m moves IH] using rev_ind; intros Loses bd bd' stages Bounds H.
  { now injection H as <- <-. }
  rewrite forallb_app in Loses. simpl in Loses. read_tests. rewrite fold_left_app in H.
  destruct (fold_left _ moves _) as [inner later] eqn:E. injection H as <- <-.
  destruct (IH ltac:(easy) _ _ _ Bounds E) as (Moves & Safe & Inner). rewrite rev_unit.
  split; [simpl; congruence|]. split; [|now apply widen_sound]. split; [|easy].
  intros a b. unfold alive. rewrite Moves. exact (is_hopeless_sound _ _ _ _ _ Inner).
Qed.

(** * Two lists meet *)

Fixpoint falls (key : duo -> Z) (states : list duo) : bool :=
  match states with x :: (y :: _) as rest => (key y <=? key x) && falls key rest | _ => true end.

Lemma falls_sound key states : forall x, falls key (x :: states) = true ->
  falls key states = true /\ forall y, In y (x :: states) -> key y <= key x.
Proof.
  induction states as [|next rest IH]; intros x H; [split; [easy | intros y [<-|[]]; lia]|].
  apply andb_true_iff in H as [First%Z.leb_le Rest]. split; [easy|].
  intros y [<-|Y%(IH _ Rest)]; lia.
Qed.

Fixpoint all_miss (xs : list duo) : list duo -> bool :=
  fix against ys :=
    match xs, ys with
    | x :: xs', y :: ys' =>
        if fst x + fst y <? 0 then all_miss xs' ys else (snd x + snd y <? 0) && against ys'
    | _, _ => true
    end.

Lemma all_miss_sound x y xs : falls snd xs = true -> In x xs -> forall ys, falls fst ys = true ->
  In y ys -> all_miss xs ys = true -> fst x + fst y < 0 \/ snd x + snd y < 0.
Proof.
  induction xs as [|x0 xs IHx]; [easy|]. intros [Xs TopX]%falls_sound X.
  induction ys as [|y0 ys IHy]; [easy|]. intros Falls Y H.
  destruct (falls_sound _ _ _ Falls) as [Ys TopY]. pose proof (TopX x X). pose proof (TopY y Y).
  cbn [all_miss] in H. destruct (Z.ltb_spec (fst x0 + fst y0) 0).
  - destruct X as [<-|X]; [lia | exact (IHx Xs X _ Falls Y H)].
  - apply andb_true_iff in H as [?%Z.ltb_lt H]. destruct Y as [<-|Y]; [lia | exact (IHy Ys Y H)].
Qed.

(** [head] and [tail] come reversed. [room] is also told how many other states are held. *)
Definition misses (room : Z -> Z -> result unit) (price : duo) (a b : Z) (head tail : list duo)
    : result unit :=
  require (0 <=? fst price) && (0 <=? snd price) && (0 <? fst price + snd price) &&
          forallb (loses price) head && forallb (loses price) tail
    else "the price is negative or zero";
  let after := fst (fold_left (add_stage price) tail (Build_bound 0 0 (0, 1) (1, 0), [])) in
  let (bd, stages) := fold_left (add_stage price) head (after, []) in
  let* xs := play (room 0) stages false (if is_hopeless bd a b then [] else [(a, b)]) in
  if match xs with [] => true | _ => false end then Ok tt else
  let* ys :=
    play (room (count xs)) (map_reversed (fun m => (m, fun _ _ => false)) tail) false [(0, 0)] in
  let xs := rev' xs in
  require falls snd xs && falls fst ys && all_miss xs ys else "a filling meets both inequalities";
  Ok tt.

Lemma misses_sound most price a b head tail u :
  misses most price a b head tail = Ok u -> ~ adds_up (once head ++ once tail) (0 - a) (0 - b).
Proof.
  unfold misses. next_test Price. read_tests.
  destruct (fold_left _ tail _) as [after unused] eqn:Tail. cbn [fst].
  eapply (stages_sound price []) in Tail as (_ & _ & After); [|easy|].
  2: { unfold bounds_items, bars, worth. cbn [adds_up flat steep most_first most_second fst snd].
       repeat split; intros; nia. }
  rewrite app_nil_r in After. destruct (fold_left _ head _) as [bd stages] eqn:Head.
  eapply stages_sound in Head as (Moves & Safe & Bounds); try eassumption.
  destruct (play _ stages) as [xs|] eqn:Xs; [|easy]. intros Met R.
  apply (relaxes_reordered _ (once (rev head) ++ once (rev tail))) in R;
    [|apply Permutation_app; apply Permutation_map, Permutation_rev].
  destruct is_hopeless eqn:Hopeless; [exact (is_hopeless_sound _ _ _ _ _ Bounds Hopeless R)|].
  apply (play_sound _ _ _ _ _ Safe), Exists_exists in Xs as (x & X & Alive);
    [|rewrite Moves; now left].
  destruct xs as [|x0 xs]; [easy|]. set (free := map_reversed _ tail) in Met.
  assert (Free : free = map (fun m => (m, fun _ _ => false)) (rev tail))
    by (unfold free, map_reversed; now rewrite <- fold_left_rev_right).
  destruct (play _ free) as [ys|] eqn:Ys; [|easy].
  apply (play_sound (0 - fst x) (0 - snd x) []), Exists_exists in Ys as (y & Y & Meets).
  - cbv zeta in Met. destruct (_ && _) eqn:Miss; [|easy]. read_tests. apply in_reversed in X.
    red in Meets. cbn [once map app adds_up] in Meets.
    edestruct (all_miss_sound x y); try eassumption; lia.
  - rewrite Free. generalize (rev tail). now induction l.
  - left. unfold alive. rewrite Free, map_map, map_id, app_nil_r.
    apply (adds_less _ _ _ _ _ Alive); cbn [fst snd]; lia.
Qed.

(** * The rule *)

Record fillings_line := {
  first_multipliers : vector;
  second_multipliers : vector;
  price_of : duo;
  ranks_of : vector;
  (** The reader's limits: given a bound on all values and the moves, those on the lists. *)
  room_for : Z -> Z -> result (Z -> Z -> result unit)
}.

(** The coefficients and the constant of a function that is not negative in the box. *)
Definition inequality (rows : list row) (ranges : box) (ks : vector) : vector * Z :=
  (map Z.opp (subtract_rows ks rows []), dot ks (map constant rows) - least ks ranges).

Lemma inequality_sound rows ranges ks x : inside ranges (map (value x) rows) ->
  0 <= dot (fst (inequality rows ranges ks)) x + snd (inequality rows ranges ks).
Proof.
  intros Inside. pose proof (dot_bounds _ _ Inside ks) as Least. rewrite dot_row_values in Least.
  cbn [inequality fst snd]. rewrite dot_opp, subtract_rows_dot. cbn [dot]. lia.
Qed.

Definition fillings (n : nat) (rows : list row) (b : box) (line : fillings_line) : result unit :=
  let first := inequality rows (skipn n b) (first_multipliers line) in
  let second := inequality rows (skipn n b) (second_multipliers line) in
  let '(a, b, ranked) :=
    items_of (price_of line) (fst first) (fst second) (ranks_of line) (firstn n b) in
  let ranking test := filter (fun i => test (fst i)) ranked in
  match by_rank (ranking (fun r => r <? 0)), by_rank (ranking (Z.ltb 0)) with
  | Some early, Some late =>
      let early := early ++ map snd (ranking (Z.eqb 0)) in
      let (a, b) := (a + snd first, b + snd second) in
      let total (f : item -> Z) := fold_left (fun sum i => sum + f i) (early ++ late) 0 in
      let extent := Z.abs a + Z.abs b + total (fun '(s, t, c) => c * (Z.abs s + Z.abs t)) in
      let* room := room_for line extent (total (fun i => Z.log2 (snd i) + 1)) in
      misses room (price_of line) a b (moves_reversed early) (moves_reversed late)
  | _, _ => reject "the items of one rank are not multiples of one move"
  end.

Lemma three_ways (ranked : list (Z * item)) :
  let ranking test := map snd (filter (fun i => test (fst i)) ranked) in
  Permutation (map snd ranked)
    ((ranking (fun r => r <? 0) ++ ranking (Z.eqb 0)) ++ ranking (Z.ltb 0)).
Proof.
  induction ranked as [|[[|p|p] i] ranked IH]; simpl in *; rewrite ?IH; [easy| | |easy].
  - rewrite <- !app_assoc. apply Permutation_middle.
  - apply Permutation_middle.
Qed.

Theorem fillings_sound rows b line x u :
  fillings (length x) rows b line = Ok u -> ~ inside b (values rows x).
Proof.
  unfold fillings. intros H Inside. rewrite values_eq in Inside.
  apply Forall2_prefix in Inside as [Sides Others].
  pose proof (inequality_sound _ _ (first_multipliers line) _ Others) as First.
  pose proof (inequality_sound _ _ (second_multipliers line) _ Others) as Second.
  destruct items_of as [[s t] ranked] eqn:R. apply (items_of_sound _ _ _ Sides) in R.
  destruct by_rank as [early|] eqn:Early in H; [|easy].
  destruct by_rank as [late|] eqn:Late in H; [|easy]. destruct room_for in H; [|easy].
  apply misses_sound in H. apply H. apply (relaxes_reordered _ _ (three_ways ranked)) in R.
  match goal with |- adds_up ?new _ _ => assert (Moves : replaces
    ((map snd (filter (fun i => fst i <? 0) ranked) ++
     map snd (filter (fun i => 0 =? fst i) ranked))
     ++ map snd (filter (fun i => 0 <? fst i) ranked)) new) end.
  { apply replaces_app; (eapply replaces_trans; [|apply moves_reversed_sound]);
      [|exact (by_rank_sound _ _ Late)].
    apply replaces_app; [exact (by_rank_sound _ _ Early) | now apply replaces_reordered]. }
  specialize (Moves []). rewrite !app_nil_r in Moves.
  apply (adds_less _ _ _ _ _ (Moves _ _ R)); lia.
Qed.
