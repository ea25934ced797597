(** The gain: a convex function with integer values. All that is needed of convexity is that at each
    point some integer affine function touches it from below. *)

From Knaphull Require Export Rows Tries.

(** * Powers *)

Fixpoint by_squaring (y : Z) (e : positive) : Z :=
  match e with
  | xH => y
  | xO h => let z := by_squaring y h in z * z
  | xI h => let z := by_squaring y h in z * z * y
  end.

Definition to_power (y e : Z) : Z :=
  if e =? 2 then y * y else match e with Zpos p => by_squaring y p | _ => y ^ e end.

Lemma to_power_eq y e : to_power y e = y ^ e.
Proof.
  unfold to_power. destruct (Z.eqb_spec e 2) as [->|_]; [ring|]. destruct e as [|p|]; try easy.
  induction p as [p IH|p IH|]; cbn [by_squaring]; rewrite ?IH.
  - now rewrite (Pos2Z.inj_xI p), Z.pow_add_r, Z.pow_twice_r, Z.pow_1_r by lia.
  - now rewrite (Pos2Z.inj_xO p), Z.pow_twice_r.
  - now rewrite Z.pow_1_r.
Qed.

Definition even_power (e y : Z) : Z := to_power (Z.abs y) e.
Definition ramp_power (e y : Z) : Z := to_power (Z.max y 0) e.

Definition touches (phi : Z -> Z) (t k : Z) : Prop := forall y, phi t + k * (y - t) <= phi y.

Lemma power_touched e t : 0 <= e -> 0 <= t ->
  exists k, 0 <= k /\ forall y, 0 <= y -> t ^ e + k * (y - t) <= y ^ e.
Proof.
  intros E T. pattern e. apply natlike_ind; [exists 0; split; intros; simpl; lia | | exact E].
  intros j J (k & K & Below). pose proof (Z.pow_nonneg t j T) as Sign.
  exists (t ^ j + k * t). split; [nia|]. intros y Y. rewrite !Z.pow_succ_r by easy.
  pose proof (Z.mul_le_mono_nonneg_l _ _ y Y (Below y Y)).
  pose proof (Z.mul_nonneg_nonneg _ _ K (Z.square_nonneg (y - t))). lia.
Qed.

Lemma even_touched e t : 0 < e -> exists k, touches (even_power e) t k.
Proof.
  intros E. destruct (power_touched e (Z.abs t)) as (k & K & Below); [lia..|].
  exists (if t <? 0 then - k else k). intros y. unfold even_power. rewrite !to_power_eq.
  apply Z.le_trans with (2 := Below _ (Z.abs_nonneg y)), Z.add_le_mono_l. clear Below.
  destruct (Z.ltb_spec t 0); nia.
Qed.

Lemma ramp_touched e t : 0 < e -> exists k, 0 <= k /\ touches (ramp_power e) t k.
Proof.
  intros E. unfold touches, ramp_power. setoid_rewrite to_power_eq.
  destruct (Z.max_spec t 0) as [[T ->]|[T ->]].
  - exists 0. split; [easy|]. intros y. rewrite Z.pow_0_l by easy. apply Z.pow_nonneg. lia.
  - destruct (power_touched e t) as (k & K & Below); [lia..|]. exists k. split; [easy|]. intros y.
    apply Z.le_trans with (2 := Below _ (Z.le_max_r y 0)), Z.add_le_mono_l. clear Below. nia.
Qed.

Lemma ramp_rises e s t : s <= t -> ramp_power e s <= ramp_power e t.
Proof. intros. unfold ramp_power. rewrite !to_power_eq. apply Z.pow_le_mono_l. lia. Qed.

(** * Nodes *)

Record affine_map := {
  as_row : row;
  as_trie : trie Z;
  as_trie_spec : as_trie = sparse_trie (slope as_row)
}.

Definition affine_map_of (r : row) : affine_map := Build_affine_map r _ eq_refl.

(** [L(x) - L(0)] *)
Definition rise (L : affine_map) (x : point) : Z := dot (slope (as_row L)) x.

Lemma sparse_rise L x : sparse_dot (entries (as_row L)) (compress x) = rise L x.
Proof. now rewrite entries_spec, sparse_dot_compress. Qed.

Notation products := (list (Z * affine_map * affine_map)) (only parsing).

(** A [max] node has its [number]. Those in a left operand have numbers up to [last_left]. *)
Inductive node :=
| Linear (L : affine_map)
| Products (terms : products)
| EvenPower (e : Z) (L : affine_map)
| Ramp (e : Z) (t : node)
| Times (k : Z) (t : node)
| Plus (last_left : Z) (t t' : node)
| Greater (last_left number : Z) (t t' : node).

Fixpoint add_products (f g : affine_map -> Z) (terms : products) : Z :=
  match terms with [] => 0 | (c, L, L') :: rest => c * f L * g L' + add_products f g rest end.

Definition pairing (terms : products) (x y : point) : Z :=
  add_products (fun L => rise L x) (fun L => rise L y) terms.

Fixpoint gain_at (t : node) (x : point) : Z :=
  match t with
  | Linear L => constant (as_row L) + rise L x
  | Products terms => pairing terms x x
  | EvenPower e L => even_power e (constant (as_row L) + rise L x)
  | Ramp e t => ramp_power e (gain_at t x)
  | Times k t => k * gain_at t x
  | Plus _ t t' => gain_at t x + gain_at t' x
  | Greater _ _ t t' => Z.max (gain_at t x) (gain_at t' x)
  end.

Fixpoint is_gain (t : node) : Prop :=
  match t with
  | Linear _ => True
  | Products terms => forall x, 0 <= pairing terms x x
  | EvenPower e _ => 0 < e
  | Ramp e t => 0 < e /\ is_gain t
  | Times k t => 0 <= k /\ is_gain t
  | Plus _ t t' | Greater _ _ t t' => is_gain t /\ is_gain t'
  end.

Lemma pairing_move terms k d x : pairing terms (move k d x) (move k d x) =
  pairing terms x x + k * (pairing terms x d + pairing terms d x) + k * k * pairing terms d d.
Proof.
  unfold pairing, rise.
  induction terms as [|[[c L] L'] terms IH]; cbn [add_products]; rewrite ?IH, ?dot_move; ring.
Qed.

Lemma pairing_gradient terms x :
  exists a, forall y, dot a y = pairing terms y x + pairing terms x y.
Proof.
  unfold pairing. induction terms as [|[[c L] L'] terms [a IH]]; [now exists []|].
  exists (move (c * rise L x) (slope (as_row L')) (move (c * rise L' x) (slope (as_row L)) a)).
  intros y. cbn [add_products]. rewrite !move_dot, IH. unfold rise. ring.
Qed.

Theorem gain_touched t x : is_gain t ->
  exists a, forall y, gain_at t x + (dot a y - dot a x) <= gain_at t y.
Proof.
  induction t as [L|terms|e L|e t IH|k t IH|j t IH t' IH'|j i t IH t' IH']; cbn [is_gain gain_at].
  - intros _. exists (slope (as_row L)). unfold rise. lia.
  - intros Sign. destruct (pairing_gradient terms x) as [a A]. exists a. intros y.
    specialize (Sign (move (-1) x y)). rewrite pairing_move in Sign. rewrite !A. lia.
  - intros [k Touch]%(even_touched e (constant (as_row L) + rise L x)).
    exists (move k (slope (as_row L)) []). intros y. apply Z.le_trans with (2 := Touch _).
    rewrite !move_dot. unfold rise. simpl. lia.
  - intros [(k & K & Touch)%(ramp_touched e (gain_at t x)) [a A]%IH]. exists (move k a []).
    intros y. apply Z.le_trans with (2 := Touch _). specialize (A y). rewrite !move_dot. simpl. nia.
  - intros [K [a A]%IH]. exists (move k a []). intros y. specialize (A y). rewrite !move_dot.
    simpl. nia.
  - intros [[a A]%IH [a' A']%IH']. exists (move 1 a a'). intros y. specialize (A y).
    specialize (A' y). rewrite !move_dot. lia.
  - intros [[a A]%IH [a' A']%IH'].
    destruct (Z.le_ge_cases (gain_at t x) (gain_at t' x)); [exists a' | exists a]; intros y;
      specialize (A y); specialize (A' y); lia.
Qed.

(** * Slopes *)

(** [None] is infinite. *)
Fixpoint gain_slope (d : sparse) (t : node) : option Z :=
  let along L := sparse_dot (entries (as_row L)) d in
  match t with
  | Linear L => Some (along L)
  | Products terms => if add_products along along terms =? 0 then Some 0 else None
  | EvenPower _ L => if along L =? 0 then Some 0 else None
  | Ramp _ t => match gain_slope d t with Some s => if s <=? 0 then Some 0 else None | _ => None end
  | Times k t => scale_end k (gain_slope d t)
  | Plus _ t t' => add_ends (gain_slope d t) (gain_slope d t')
  | Greater _ _ t t' =>
      match gain_slope d t, gain_slope d t' with
      | Some s, Some s' => Some (Z.max s s')
      | _, _ => None
      end
  end.

(** A quadratic that is never negative does not change along a direction at which it is zero. *)
Lemma pairing_level terms d x : (forall y, 0 <= pairing terms y y) -> pairing terms d d = 0 ->
  pairing terms (move 1 d x) (move 1 d x) <= pairing terms x x.
Proof.
  intros Sign Zero. pose proof (Sign x) as Here.
  specialize (Sign (move (- pairing terms x x - 1) d x)). rewrite pairing_move, Zero in *. nia.
Qed.

Lemma gain_slope_sound d x t : is_gain t -> forall s, gain_slope (compress d) t = Some s ->
  gain_at t (move 1 d x) <= gain_at t x + s.
Proof.
  assert (Moved : forall L, rise L (move 1 d x) = rise L x + rise L d).
  { intros L. unfold rise. rewrite dot_move. ring. }
  induction t as [L|terms|e L|e t IH|k t IH|j t IH t' IH'|j i t IH t' IH'];
    cbn [is_gain gain_at gain_slope]; unfold scale_end, add_ends; rewrite ?sparse_rise, ?Moved;
    intros Gain s H; passed H; subst s; rewrite ?Z.add_0_r;
    try specialize (IH ltac:(apply Gain) _ eq_refl);
    try specialize (IH' ltac:(apply Gain) _ eq_refl); clear Moved.
  - lia.
  - apply pairing_level; [easy|]. etransitivity; [|eassumption]. clear. unfold pairing.
    induction terms as [|[[c L] L'] terms IH]; simpl; now rewrite ?IH, ?sparse_rise.
  - apply Z.eq_le_incl. f_equal. lia.
  - apply ramp_rises. lia.
  - nia.
  - lia.
  - lia.
Qed.

Definition never_rises (t : node) (directions : list vector) : bool :=
  forallb (fun d => match gain_slope (compress d) t with Some s => s <=? 0 | None => false end)
          directions.

(** Going down in [a] loses no gain, and no direction goes down in [a]. *)
Theorem gain_behind t D x : is_gain t -> never_rises t D = true ->
  exists a, (forall d, In d D -> 0 <= dot d a) /\
            forall y, dot a y <= dot a x -> gain_at t x <= gain_at t y.
Proof.
  intros Gain Slopes. destruct (gain_touched t x Gain) as [a Below]. exists (map Z.opp a). split.
  - unfold never_rises in Slopes. rewrite forallb_forall in Slopes. intros d Slope%Slopes.
    destruct gain_slope as [s|] eqn:E; [|easy]. apply (gain_slope_sound d x t Gain) in E.
    specialize (Below (move 1 d x)). rewrite dot_move in Below. rewrite dot_comm, dot_opp.
    read_tests. lia.
  - intros y. specialize (Below y). rewrite !dot_opp. lia.
Qed.

(** * The inner gain *)

Fixpoint is_constant (t : node) : bool :=
  match t with
  | Linear L => match entries (as_row L) with [] => true | _ => false end
  | Times _ t => is_constant t
  | _ => false
  end.

Lemma is_constant_sound t x y : is_constant t = true -> gain_at t x = gain_at t y.
Proof.
  induction t as [L| | | |k t IH| |]; try easy; simpl; [|now intros ->%IH].
  rewrite <- !sparse_rise. now destruct entries.
Qed.

Fixpoint inner_gain (t : node) : node :=
  match t with
  | Times _ u | Ramp _ u => inner_gain u
  | Plus _ u u' => if is_constant u' then inner_gain u else t
  | _ => t
  end.

Lemma inner_gain_sound t : is_gain t -> is_gain (inner_gain t) /\
  forall x y, gain_at (inner_gain t) x <= gain_at (inner_gain t) y -> gain_at t x <= gain_at t y.
Proof.
  induction t as [| | |e t IH|k t IH|j t IH t' _|]; try easy; cbn [inner_gain].
  - intros [_ [Gain Rises]%IH]. split; [easy|]. intros x y ?%Rises. now apply ramp_rises.
  - intros [K [Gain Rises]%IH]. split; [easy|]. intros x y ?%Rises. simpl. nia.
  - destruct is_constant eqn:Constant; [|easy]. intros [[Gain Rises]%IH _]. split; [easy|].
    intros x y ?%Rises. simpl. rewrite (is_constant_sound t' x y Constant). lia.
Qed.

(** * Cases *)

(** Replaces the [max] node [j] by an operand. *)
Fixpoint case_of (j : Z) (is_left : bool) (t : node) : node :=
  match t with
  | Ramp e u => Ramp e (case_of j is_left u)
  | Times k u => Times k (case_of j is_left u)
  | Plus m u u' =>
      if j <=? m then Plus m (case_of j is_left u) u' else Plus m u (case_of j is_left u')
  | Greater m i u u' =>
      if j =? i then if is_left then u else u'
      else if j <=? m then Greater m i (case_of j is_left u) u'
      else Greater m i u (case_of j is_left u')
  | _ => t
  end.

Lemma case_is_gain j side t : is_gain t -> is_gain (case_of j side t).
Proof.
  induction t as [| | | | |m|m i]; simpl;
    try destruct (j =? i); try destruct (j <=? m); destruct side; simpl; tauto.
Qed.

Lemma some_case j t x : exists side, gain_at (case_of j side t) x = gain_at t x.
Proof.
  induction t as [| | |e t [s E]|k t [s E]|m t [s E] t' [s' E']|m i t [s E] t' [s' E']];
    try (now exists true); cbn [case_of].
  1, 2: exists s; simpl; now rewrite E.
  - destruct (j <=? m); [exists s | exists s']; simpl; congruence.
  - destruct (j =? i); [|destruct (j <=? m); [exists s | exists s']; simpl; congruence].
    destruct (Z.le_ge_cases (gain_at t x) (gain_at t' x)); [exists false | exists true]; simpl; lia.
Qed.
