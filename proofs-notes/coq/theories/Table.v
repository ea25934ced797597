(** The rule [table]: dynamic programming shows that a sum of functions of one variable each does
    not reach its target in a box. *)

From Knaphull Require Export Fillings Pieces.

(** * The lists *)

(** Some option of each variable leaves neither value negative. *)
Fixpoint wins (turns : list (list duo)) (a b : Z) : Prop :=
  match turns with
  | [] => 0 <= a /\ 0 <= b
  | options :: later => exists o, In o options /\ wins later (a + fst o) (b + snd o)
  end.

Lemma wins_more turns : forall a b a' b', wins turns a b -> a <= a' -> b <= b' -> wins turns a' b'.
Proof.
  induction turns as [|options later IH]; simpl; intros a b a' b' H A B; [lia|].
  destruct H as (o & O & H). exists o. split; [easy|]. apply (IH _ _ _ _ H); lia.
Qed.

Section Lists.
  Variables (price : duo) (room : Z -> result unit).

  Definition top_worth (states : list duo) : Z :=
    let worth_of s := worth price (fst s) (snd s) in
    fold_left (fun top s => Z.max top (worth_of s)) states (worth_of (hd (0, 0) states)).

  Lemma top_worth_sound states s : In s states -> worth price (fst s) (snd s) <= top_worth states.
  Proof.
    unfold top_worth. generalize (worth price (fst (hd (0, 0) states)) (snd (hd (0, 0) states))).
    intros start. induction states as [|t states IH] using rev_ind; [easy|].
    rewrite fold_left_app, in_app_iff. cbn [fold_left]. intros [?%IH|[<-|[]]]; lia.
  Qed.

  Fixpoint total_worth (turns : list (list duo)) : Z :=
    match turns with [] => 0 | options :: later => top_worth options + total_worth later end.

  (** The lists fall in their first value. [spare] is the most that later options are worth. *)
  Fixpoint add_options (spare top : Z) (states options found : list duo) : list duo :=
    match options with
    | [] => found
    | (da, db) :: rest =>
        if top + worth price da db + spare <? 0 then add_options spare top states rest found else
        add_options spare top states rest
          (rev' (extend (fun a b => worth price a b + spare <? 0) false da db found states []))
    end.

  Fixpoint take_turns (spare : Z) (turns : list (list duo)) (states : list duo) : result unit :=
    match turns with
    | [] =>
        require forallb (fun s => (fst s <? 0) || (snd s <? 0)) states
          else "a state of the table meets both inequalities";
        Ok tt
    | options :: later =>
        let spare := spare - top_worth options in
        let next := add_options spare (top_worth states) states options [] in
        let* _ := room (count next) in take_turns spare later next
    end.

  Hypothesis Price : 0 <= fst price /\ 0 <= snd price.

  Lemma wins_worth turns : forall a b, wins turns a b -> 0 <= worth price a b + total_worth turns.
  Proof.
    induction turns as [|options later IH]; cbn [wins total_worth]; intros a b.
    - unfold worth. nia.
    - intros (o & O%top_worth_sound & H%IH). unfold worth in *. lia.
  Qed.

  Lemma add_options_sound later states s o options : In s states ->
    wins later (fst s + fst o) (snd s + snd o) -> forall found,
    In o options \/ Exists (fun t => wins later (fst t) (snd t)) found ->
    Exists (fun t => wins later (fst t) (snd t))
           (add_options (total_worth later) (top_worth states) states options found).
  Proof.
    intros Member Wins. induction options as [|[da db] rest IH]; intros found;
      cbn [add_options]; [now intros []|].
    destruct (_ <? 0) eqn:Hopeless; intros Open; apply IH.
    - destruct Open as [[<-|]|]; auto. apply wins_worth in Wins. apply top_worth_sound in Member.
      unfold worth in *. cbn [fst snd] in *. read_tests. lia.
    - enough (In o rest \/ (da, db) = o \/ Exists (fun t => wins later (fst t) (snd t)) found)
        as [|Now]; [auto | right | simpl in Open; tauto].
      unfold rev'. rewrite <- rev_alt. apply Exists_rev, extend_sound; [apply wins_more | |].
      + intros a b ?%Z.ltb_lt ?%wins_worth. cbn [fst snd] in *. lia.
      + destruct Now as [<-|]; [right; left; apply Exists_exists; now exists s | auto].
  Qed.

  Lemma take_turns_sound turns :
    forall states u, take_turns (total_worth turns) turns states = Ok u ->
    ~ Exists (fun t => wins turns (fst t) (snd t)) states.
  Proof.
    induction turns as [|options later IH]; intros states u; cbn [take_turns total_worth wins].
    - next_test Short. rewrite forallb_forall in Short.
      intros _ (s & [|]%Short%orb_true_iff & ?)%Exists_exists; read_tests; lia.
    - rewrite Z.add_simpl_l. destruct room; [|easy].
      intros None%IH (s & Member & o & O & Wins)%Exists_exists.
      apply None, (add_options_sound _ _ s o _ Member Wins). now left.
  Qed.
End Lists.

(** * The options *)

(** A variable, with its coefficients in the two values. *)
Record column := { in_first : Z; in_second : Z; own_range : range; own_pieces : list piece }.

Definition column_at (c : column) (y : Z) : duo :=
  (in_first c * y, in_second c * y + pieces_at (fun _ => y) (own_pieces c)).

Fixpoint columns_from (i : Z) (alpha beta : vector) (b : box) (pieces : list piece)
    : option (list column) :=
  match b with
  | [] => match pieces with [] => Some [] | _ => None end
  | r :: b' =>
      let (own, later) := pieces_of i pieces in
      option_map (cons (Build_column (hd 0 alpha) (hd 0 beta) r own))
                 (columns_from (i + 1) (tl alpha) (tl beta) b' later)
  end.

Definition start_of (c : column) : duo := column_at c (fst (own_range c)).

Definition options_of (c : column) : list duo :=
  let (l, u) := own_range c in
  let start := start_of c in
  let option_at y := let (a, b) := column_at c y in (a - fst start, b - snd start) in
  snd (Z.iter (u - l + 1) (fun '(y, options) => (y - 1, option_at y :: options)) (u, [])).

Lemma options_of_sound c y : in_range (own_range c) y ->
  In (fst (column_at c y) - fst (start_of c), snd (column_at c y) - snd (start_of c))
     (options_of c).
Proof.
  unfold options_of, in_range. destruct (own_range c) as [l u]. cbn [fst snd]. intros Y.
  rewrite iter_nat_of_Z by lia. set (step := fun _ : Z * list duo => _). set (o := (_ - _, _ - _)).
  enough (H : forall k, let s := nat_rect (fun _ => _) (u, []) (fun _ => step) k in
                        fst s = u - Z.of_nat k /\ (fst s < y -> In o (snd s))).
  { destruct (H (Z.abs_nat (u - l + 1))) as [Next Listed]. apply Listed. rewrite Next. lia. }
  induction k as [|k IH]; cbv zeta in *; cbn [nat_rect]; [cbn [fst]; lia|].
  destruct nat_rect as [z options]. cbn [step fst snd] in *. split; [lia|]. intros Reached.
  destruct (Z.eq_dec z y) as [->|]; [now left | right; apply IH; lia].
Qed.

Fixpoint add_starts (columns : list column) (a b : Z) : duo :=
  match columns with
  | [] => (a, b)
  | c :: rest => add_starts rest (a + fst (start_of c)) (b + snd (start_of c))
  end.

Lemma columns_sound val b x : inside b x -> forall i alpha beta pieces columns s t,
  columns_from i alpha beta b pieces = Some columns -> (forall j, i <= j ->
    val j = entry_from i x j) ->
  0 <= s + dot alpha x -> 0 <= t + dot beta x + pieces_at val pieces ->
  forall a0 b0, wins (map options_of columns) (fst (add_starts columns a0 b0) + s - a0)
                                              (snd (add_starts columns a0 b0) + t - b0).
Proof.
  induction 1 as [|r y b x Here _ IH]; intros i alpha beta pieces columns s t; cbn [columns_from].
  { destruct pieces; [|easy]. intros [= <-] _. rewrite !dot_nil. simpl. lia. }
  rewrite (pieces_of_sound val i pieces). destruct pieces_of as [own later].
  destruct columns_from as [rest|] eqn:Rest; [|easy]. intros [= <-] Values First Second a0 b0.
  set (c := Build_column _ _ _ _). eexists. split; [exact (options_of_sound c y Here)|].
  assert (Head : forall v, dot v (y :: x) = hd 0 v * y + dot (tl v) x) by now intros [|].
  rewrite Head in First, Second. rewrite (Values i) in Second by lia.
  cbn [entry_from fst snd] in Second. rewrite Z.eqb_refl in Second.
  eapply wins_more;
    [apply (IH _ _ _ _ _ (s + fst (column_at c y)) (t + snd (column_at c y)) Rest)
       with (a0 := a0 + fst (start_of c)) (b0 := b0 + snd (start_of c))|..];
    cbn [add_starts fst snd]; try lia; try (simpl; lia).
  intros j J. rewrite Values by lia. simpl. destruct (Z.eqb_spec j i); [lia | easy].
Qed.

(** * The rule *)

Record table_line := {
  table_first : vector;
  table_second : vector;
  table_price : duo;
  (** The reader's limits: on the options before they are made, and then on the lists. *)
  room_for_options : list column -> result (duo -> list (list duo) -> Z -> result unit)
}.

Definition table (n : nat) (rows : list row) (b : box) (g : node) (target : Z) (line : table_line)
    : result unit :=
  let price := table_price line in
  require (0 <=? fst price) && (0 <=? snd price) && (0 <? fst price + snd price)
    else "the price is negative or zero";
  let first := inequality rows (skipn n b) (table_first line) in
  let second := inequality rows (skipn n b) (table_second line) in
  match separate 1 g ((- target, Bare), []) with
  | Some ((c, A), pieces) =>
      match columns_from 0 (fst first) (move 1 (list_of n A) (fst second)) (firstn n b)
                         (PieceSort.sort pieces) with
      | Some columns =>
          let* room := room_for_options line columns in
          let turns := map options_of columns in
          let start := add_starts columns (snd first) (snd second + c) in
          take_turns price (room start turns) (total_worth price turns) turns [start]
      | None => reject "a piece has no variable"
      end
  | None => reject "a piece of the gain names two variables"
  end.

Theorem table_sound rows b g target line x u : table (length x) rows b g target line = Ok u ->
  inside b (values rows x) -> ~ target <= gain_at g x.
Proof.
  unfold table. next_test Price. intros H Inside High. rewrite values_eq in Inside.
  apply Forall2_prefix in Inside as [Sides Others].
  pose proof (inequality_sound _ _ (table_first line) _ Others) as First.
  pose proof (inequality_sound _ _ (table_second line) _ Others) as Second.
  destruct separate as [[[c A] pieces]|] eqn:Parts; [apply (separate_sound x) in Parts|easy].
  destruct columns_from as [columns|] eqn:Columns in H; [|easy].
  destruct room_for_options in H; [|easy]. apply take_turns_sound in H; [|now read_tests].
  apply H. left. set (s := snd (inequality _ _ (table_first line))) in *.
  set (t := snd (inequality _ _ (table_second line))) in *.
  eapply wins_more;
    [apply (columns_sound (entry_from 0 x) _ _ Sides _ _ _ _ _ s (t + c) Columns)
       with (a0 := s) (b0 := t + c)|..]; [easy | lia | | lia..].
  unfold parts_at, plane_at in Parts. cbn [fst snd trie_dot pieces_at] in Parts.
  rewrite move_dot, list_of_dot, sorted_pieces_at. lia.
Qed.
