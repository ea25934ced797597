(** Interval arithmetic: on intervals, whose ends may be infinite, and on boxes of finite ranges. *)

From Knaphull Require Export Vectors.

Definition ceil_div (a b : Z) : Z := - (- a / b).

Lemma floor_div_bound k t b : 0 < k -> k * t <= b -> t <= b / k.
Proof. apply Z.div_le_lower_bound. Qed.

Lemma ceil_div_bound k t a : 0 < k -> a <= k * t -> ceil_div a k <= t.
Proof. intros K H. unfold ceil_div. pose proof (floor_div_bound k (- t) (- a) K). lia. Qed.

(** * Intervals *)

Definition at_least (low : option Z) (t : Z) : bool :=
  match low with Some l => l <=? t | None => true end.

Definition at_most (high : option Z) (t : Z) : bool :=
  match high with Some u => t <=? u | None => true end.

Lemma within_spec low high t : at_least low t && at_most high t = true <-> within (low, high) t.
Proof.
  unfold within. rewrite andb_true_iff. destruct low, high; simpl; rewrite ?Z.leb_le; easy.
Qed.

(** Each value lies in its interval, as far as both lists go. *)
Fixpoint fits (zone : list interval) (ys : vector) : bool :=
  match zone, ys with
  | (low, high) :: zone', y :: ys' => at_least low y && at_most high y && fits zone' ys'
  | _, _ => true
  end.

Lemma fits_cons ends zone y ys :
  fits (ends :: zone) (y :: ys) = true <-> within ends y /\ fits zone ys = true.
Proof. destruct ends. simpl. now rewrite andb_true_iff, within_spec. Qed.

Lemma fits_spec zone : forall ys, length zone = length ys ->
  fits zone ys = true <-> Forall2 within zone ys.
Proof.
  induction zone; intros [|y ys] L; try easy. rewrite fits_cons, IHzone by auto.
  split; [intros []; auto | now inversion 1].
Qed.

Lemma fits_prefix zone rest : forall ys, fits zone (ys ++ rest) = true -> fits zone ys = true.
Proof.
  induction zone as [|[] zone IH]; intros [|y ys]; try easy.
  rewrite <- app_comm_cons, !fits_cons. intuition.
Qed.

Definition add_ends (a b : option Z) : option Z :=
  match a, b with Some s, Some t => Some (s + t) | _, _ => None end.

Definition add_intervals (a b : interval) : interval :=
  (add_ends (fst a) (fst b), add_ends (snd a) (snd b)).

Lemma add_intervals_sound a b s t : within a s -> within b t -> within (add_intervals a b) (s + t).
Proof. destruct a as [[] []], b as [[] []]; unfold within; simpl; lia. Qed.

Definition scale_end (k : Z) (a : option Z) : option Z :=
  match a with Some t => Some (k * t) | None => None end.

Definition scale_interval (k : Z) (a : interval) : interval :=
  if k =? 0 then (Some 0, Some 0)
  else if 0 <? k then (scale_end k (fst a), scale_end k (snd a))
  else (scale_end k (snd a), scale_end k (fst a)).

Lemma scale_interval_sound k a t : within a t -> within (scale_interval k a) (k * t).
Proof.
  unfold scale_interval, within. destruct (Z.eqb_spec k 0); [simpl; lia|].
  destruct (Z.ltb_spec 0 k), a as [[] []]; simpl; nia.
Qed.

(** * Boxes *)

Definition range := (Z * Z)%type.
Definition box := list range.
Definition in_range (r : range) (t : Z) : Prop := fst r <= t <= snd r.
Definition inside : box -> vector -> Prop := Forall2 in_range.

Fixpoint is_inside (b : box) (ys : vector) : bool :=
  match b, ys with
  | [], [] => true
  | (l, u) :: b', y :: ys' => (l <=? y) && (y <=? u) && is_inside b' ys'
  | _, _ => false
  end.

Lemma is_inside_spec b ys : is_inside b ys = true <-> inside b ys.
Proof.
  split.
  - revert ys; induction b as [|[l u] b IH]; intros [|y ys] H; try easy; constructor;
      simpl in H; read_tests; [now split | now apply IH].
  - induction 1 as [|[l u] y b ys H]; [easy|]. simpl. now rewrite !andb_true_iff, !Z.leb_le.
Qed.

(** The least and the greatest value of [dot ks] on a box. *)
Fixpoint least (ks : vector) (b : box) : Z :=
  match ks, b with
  | k :: ks', (l, u) :: b' => k * (if 0 <=? k then l else u) + least ks' b'
  | _, _ => 0
  end.

Fixpoint greatest (ks : vector) (b : box) : Z :=
  match ks, b with
  | k :: ks', (l, u) :: b' => k * (if 0 <=? k then u else l) + greatest ks' b'
  | _, _ => 0
  end.

Lemma dot_bounds b ys : inside b ys -> forall ks, least ks b <= dot ks ys <= greatest ks b.
Proof.
  induction 1 as [|[l u] y b ys H _ IH]; intros [|k ks]; try easy.
  specialize (IH ks). unfold in_range in H. simpl in *. destruct (Z.leb_spec 0 k); nia.
Qed.

Definition as_intervals (b : box) : list interval := map (fun '(l, u) => (Some l, Some u)) b.

Lemma as_intervals_sound b ys : inside b ys -> Forall2 within (as_intervals b) ys.
Proof. induction 1 as [|[l u]]; constructor; assumption. Qed.

(** Succeeds when every end is finite. *)
Fixpoint as_box (intervals : list interval) : option box :=
  match intervals with
  | [] => Some []
  | (Some l, Some u) :: rest => option_map (cons (l, u)) (as_box rest)
  | _ => None
  end.

Lemma as_box_sound intervals ys : Forall2 within intervals ys ->
  forall b, as_box intervals = Some b -> inside b ys.
Proof.
  induction 1 as [|[[l|] [u|]] y rest ys H _ IH]; simpl; intros b E; try easy.
  - injection E as <-. constructor.
  - destruct (as_box rest); [|easy]. injection E as <-. constructor; [exact H | now apply IH].
Qed.

Definition has_empty_range : list interval -> bool :=
  existsb (fun ends => match ends with (Some l, Some u) => u <? l | _ => false end).

Lemma no_empty_range intervals ys :
  Forall2 within intervals ys -> has_empty_range intervals = false.
Proof.
  induction 1 as [|[[l|] [u|]] y rest ys H _ IH]; auto.
  apply orb_false_iff. split; [apply Z.ltb_ge; unfold within in H; simpl in H; lia | exact IH].
Qed.

Lemma box_is_finite (b : box) : exists points, forall x, inside b x -> In x points.
Proof.
  induction b as [|[l u] b [points IH]].
  - exists [[]]. inversion 1. now left.
  - exists (flat_map (fun k => map (cons (l + Z.of_nat k)) points) (seq 0 (Z.to_nat (u - l + 1)))).
    inversion_clear 1 as [|? t ? x' [Low High] Rest]. simpl in Low, High.
    apply in_flat_map. exists (Z.to_nat (t - l)). split; [apply in_seq; lia|].
    replace (l + Z.of_nat (Z.to_nat (t - l))) with t by lia. apply in_map, IH, Rest.
Qed.
