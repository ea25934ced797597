(** A convex optimum by bounding: in no case does the inner gain reach its target. *)

From Knaphull Require Export Bounds.

Section Cases.
  Variables (nodes : Z) (sys : system) (target : Z).

  (** The cases that are still open, and the lines that remain. *)
  Notation state := (list node * lines)%type.

  Definition next_case (s : state) : result state :=
    match s with
    | ([], _) => Ok s
    | (g :: later, Line (Cases j) rest) =>
        Ok (case_of j true g :: case_of j false g :: later, rest after_cover)
    | (g :: later, text) =>
        let* after := in_bound (check_no_survivor nodes sys (Reaching g target)) text in
        Ok (later, after)
    end.

  (** Takes up to [2 ^ depth] cases. *)
  Fixpoint take_cases (depth : nat) (s : state) : result state :=
    match depth, fst s with
    | S depth', _ :: _ => let* half := take_cases depth' s in take_cases depth' half
    | _, _ => next_case s
    end.

  Definition is_open (x : point) (s : state) : Prop :=
    Exists (fun g => is_gain g /\ target <= gain_at g x) (fst s).

  (** A function that touches the gain from below at [x] is greatest at a vertex, which survives. *)
  Lemma case_closed g text after x : is_gain g -> feasible (source sys) x ->
    check_no_survivor nodes sys (Reaching g target) text = Ok after -> ~ target <= gain_at g x.
  Proof.
    intros Gain X Closed High. destruct (gain_touched g x Gain) as [a Below].
    apply (check_no_survivor_sound _ _ _ _ _ a x Closed X). intros v V Best.
    split; [easy|]. split; [split; [easy|] | easy]. specialize (Below v). destruct (Best x X). lia.
  Qed.

  Lemma next_case_sound x s s' : feasible (source sys) x -> next_case s = Ok s' ->
    is_open x s -> is_open x s'.
  Proof.
    intros X. destruct s as [[|g later] text]; [now intros [= <-]|]. unfold is_open.
    destruct text as [|[| | | | | |j] rest]; try easy; cbn [next_case in_bound fst].
    - destruct check_no_survivor eqn:Closed; [|easy].
      intros [= <-] [[Gain High]|]%Exists_cons; [|easy].
      now destruct (case_closed _ _ _ x Gain X Closed).
    - intros [= <-] [[Gain High]|]%Exists_cons; [|now right; right].
      destruct (some_case j g x) as [side Same]. rewrite <- Same in High.
      destruct side; [left | right; left]; auto using case_is_gain.
  Qed.

  Lemma take_cases_sound x depth : feasible (source sys) x -> forall s s',
    take_cases depth s = Ok s' -> is_open x s -> is_open x s'.
  Proof.
    intros X. induction depth as [|depth IH]; intros s s'; [now apply next_case_sound|].
    cbn [take_cases]. destruct (fst s); [now apply next_case_sound|].
    destruct (take_cases depth s) eqn:Half; [eauto | easy].
  Qed.
End Cases.

(** No text has [2 ^ 64] lines. *)
Definition ample_cases : nat := 64.

(** The optimum comes with the quotients of the congruences. *)
Definition check_bounded (nodes : Z) (P : problem) (r : reduced) (aim : goal) (f : objective)
    (optimum : answer) (text : lines) : result claim :=
  let n := length (bounds P) in
  let* _ := check_shape P aim f in
  match optimum with
  | None => let* after := check_bound nodes n r [] (-1) text in finish after Infeasible
  | Some p =>
      require is_feasible (rows_for_cover r) p else "the optimum is not feasible";
      let* gain := level_gain P aim f (reduced_directions r) in
      let g := inner_gain gain in
      let* (open, after) :=
        take_cases nodes (system_of (within_reach r)) (gain_at g p + 1) ample_cases ([g], text) in
      match open with
      | [] => finish after (Optimum aim f (resize n p) (evaluate f (resize n p)))
      | _ => reject "a case has no bound"
      end
  end.

Theorem check_bounded_sound nodes P r aim f optimum text c : reach_suffices P r ->
  check_bounded nodes P r aim f optimum text = Ok c -> holds P c.
Proof.
  unfold check_bounded. generalize ample_cases. intros depth Reaches.
  destruct check_shape as [known|] eqn:Shape; [apply check_shape_sound in Shape as [Facts _]|easy].
  destruct optimum as [p|].
  2: { destruct check_bound eqn:Top; [|easy]. intros ->%finish_same x X.
       now apply (check_bound_sound _ _ _ _ _ _ _ Reaches Top) in X. }
  destruct Reaches as [Down Lowest]. next_test Inside. apply is_feasible_sound, Down in Inside.
  destruct level_gain as [gain|] eqn:Level; [|easy].
  destruct take_cases as [[[|] after]|] eqn:Closed; try easy. intros ->%finish_same.
  split; [easy|]. split; [easy|]. intros x X. set (n := length (bounds P)) in *.
  enough (H : (merit aim f x <= merit aim f (resize n p))%Q)
    by (destruct aim; unfold merit, signed in H; lra).
  destruct (level_gain_sound _ _ _ _ _ _ x Facts Level X) as (a & Allowed & Better).
  destruct (Lowest a x Allowed X) as (z & Near & Z%Down & Lower).
  apply Qle_trans with (1 := Better _ Z Lower). unfold level_gain in Level.
  destruct translate as [t|] eqn:Translated; [|easy]. destruct never_rises; [|easy].
  injection Level as <-.
  destruct (gain_orders _ _ _ _ _ Facts Translated) as [[Gain Rises]%inner_gain_sound Orders].
  apply Orders, Rises, Z.nlt_ge; try easy. intros High.
  apply (take_cases_sound _ (system_of _) _ z _ Near) in Closed; [now apply Exists_nil in Closed|].
  left. split; [easy | lia].
Qed.
