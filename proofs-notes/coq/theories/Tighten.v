(** The rules [tighten] and [empty]: a linear identity among the rows narrows each of them. *)

From Knaphull Require Export Rows.

(** Intersects [ends] with the integers [t] that have [k t] in [product], for [k > 0]. *)
Definition divide_into (k : Z) (product ends : interval) : interval :=
  (match fst product with
   | Some a => let l := ceil_div a k in if at_least (fst ends) l then Some l else fst ends
   | None => fst ends
   end,
   match snd product with
   | Some b => let u := b / k in if at_most (snd ends) u then Some u else snd ends
   | None => snd ends
   end).

Lemma divide_into_sound k product ends t :
  0 < k -> within product (k * t) -> within ends t -> within (divide_into k product ends) t.
Proof.
  intros K [Low High] [L U]. split; simpl.
  - destruct (fst product); [destruct at_least|]; auto using ceil_div_bound.
  - destruct (snd product); [destruct at_most|]; auto using floor_div_bound.
Qed.

Definition solve (k : Z) (product ends : interval) : interval :=
  if 0 <? k then divide_into k product ends
  else divide_into (- k) (scale_interval (-1) product) ends.

Lemma solve_sound k product ends t :
  k <> 0 -> within product (k * t) -> within ends t -> within (solve k product ends) t.
Proof.
  intros K Product Ends. unfold solve.
  destruct (Z.ltb_spec 0 k); apply divide_into_sound; try easy; [lia|].
  replace (- k * t) with (-1 * (k * t)) by lia. now apply scale_interval_sound.
Qed.

(** [total] holds the sum of [k_r y_r] over the remaining rows. The result has an interval for the
    negative of that sum, taken from those rows alone, and the narrowed rows. *)
Fixpoint narrow_rows (ks : vector) (rows : list interval) (total : interval)
    : interval * list interval :=
  match ks, rows with
  | k :: ks', ends :: rows' =>
      if k =? 0 then
        let (later, narrowed) := narrow_rows ks' rows' total in (later, ends :: narrowed)
      else
      let own := scale_interval (- k) ends in
      let (later, narrowed) := narrow_rows ks' rows' (add_intervals total own) in
      (add_intervals own later, solve k (add_intervals total later) ends :: narrowed)
  | _, _ => ((Some 0, Some 0), rows)
  end.

Lemma narrow_rows_sound rows ys : Forall2 within rows ys -> forall ks total,
  within total (dot ks ys) ->
  within (fst (narrow_rows ks rows total)) (- dot ks ys) /\
  Forall2 within (snd (narrow_rows ks rows total)) ys.
Proof.
  induction 1 as [|ends y rows ys Ends Rest IH]; intros [|k ks] total Total;
    try (split; [easy | simpl; auto]).
  cbn [narrow_rows dot] in *. destruct (Z.eqb_spec k 0) as [->|K].
  { destruct (IH ks total Total). destruct narrow_rows. simpl. auto. }
  pose proof (scale_interval_sound (- k) _ _ Ends) as Own.
  destruct (IH ks (add_intervals total (scale_interval (- k) ends))) as [Later Narrowed].
  { replace (dot ks ys) with (k * y + dot ks ys + - k * y) by lia. now apply add_intervals_sound. }
  destruct narrow_rows as [later narrowed]. cbn [fst snd] in *. split.
  - replace (- (k * y + dot ks ys)) with (- k * y + - dot ks ys) by lia.
    now apply add_intervals_sound.
  - constructor; [apply solve_sound|]; try easy.
    replace (k * y) with (k * y + dot ks ys + - dot ks ys) by lia. now apply add_intervals_sound.
Qed.

Definition tighten (n : nat) (rows : list row) (multipliers : vector) (ranges : list interval) :=
  let total := Some (dot multipliers (map constant rows)) in
  snd (narrow_rows (row_weights n rows [] multipliers) ranges (total, total)).

Theorem tighten_sound n rows multipliers ranges x : length x = n ->
  Forall2 within ranges (values rows x) ->
  Forall2 within (tighten n rows multipliers ranges) (values rows x).
Proof.
  intros <- H. apply narrow_rows_sound; [exact H|].
  rewrite row_weights_spec. unfold within. simpl. lia.
Qed.
