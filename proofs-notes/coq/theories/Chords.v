(** The rule [chords]: an affine function that lies above a multiple of the gain in a box. *)

From Knaphull Require Export Gain.

(** The coefficients of each listed row, and the range of the row without its constant. *)
Fixpoint known_ranges (listed : list bool) (rows : list row) (b : box) : list (sparse * range) :=
  match listed, rows, b with
  | is_listed :: listed', r :: rows', (l, u) :: b' =>
      let rest := known_ranges listed' rows' b' in
      if is_listed then (entries r, (l - constant r, u - constant r)) :: rest else rest
  | _, _, _ => []
  end.

Definition are_known (x : point) : list (sparse * range) -> Prop :=
  Forall (fun k => in_range (snd k) (sparse_dot (fst k) (compress x))).

Lemma known_ranges_sound x listed : forall rows b, inside b (map (value x) rows) ->
  are_known x (known_ranges listed rows b).
Proof.
  induction listed as [|is_listed listed IH]; intros [|r rows] [|[l u] b]; try now constructor.
  inversion_clear 1 as [|? ? ? ? Here Rest]. apply IH in Rest. destruct is_listed; [|easy].
  constructor; [|easy]. unfold in_range, value in *. cbn [fst snd] in *.
  rewrite entries_spec, sparse_dot_compress. fold (slope r). lia.
Qed.

Fixpoint narrow_by (known : list (sparse * range)) (r : row) (a b : Z) : range :=
  match known with
  | [] => (a, Z.max a b)
  | (key, (l, u)) :: rest =>
      if same key (entries r)
      then narrow_by rest r (Z.max a (l + constant r)) (Z.min b (u + constant r))
      else narrow_by rest r a b
  end.

Lemma narrow_by_sound x known L : are_known x known -> forall a b,
  in_range (a, b) (constant (as_row L) + rise L x) ->
  in_range (narrow_by known (as_row L) a b) (constant (as_row L) + rise L x).
Proof.
  unfold are_known, in_range. induction 1 as [|[key [l u]] rest Here _ IH]; intros a b Y;
    cbn [narrow_by fst snd] in *; [lia|].
  destruct same eqn:E; apply IH; [|easy]. apply same_sound in E as ->. rewrite sparse_rise in Here.
  lia.
Qed.

Lemma below_an_end phi t k m a b : touches phi t k -> a <= t <= b ->
  phi t - m * t <= Z.max (phi a - m * a) (phi b - m * b).
Proof.
  intros Touch T. apply Z.max_le_iff.
  destruct (Z.le_ge_cases k m); [left; specialize (Touch a) | right; specialize (Touch b)]; nia.
Qed.

Lemma below_the_chord phi t k a b : touches phi t k -> a <= t <= b ->
  (b - a) * phi t <= (phi b - phi a) * t + (b * phi a - a * phi b).
Proof.
  intros Touch T. pose proof (Z.mul_le_mono_nonneg_l _ _ (b - t) ltac:(lia) (Touch a)).
  pose proof (Z.mul_le_mono_nonneg_l _ _ (t - a) ltac:(lia) (Touch b)). lia.
Qed.

Record estimate := { floor_of : Z; ceiling_of : Z; roof : plane }.

Section Roofs.
  Variables (scale : Z) (B : trie range) (known : list (sparse * range)).

  Definition plane_of (L : affine_map) : plane := (constant (as_row L), as_trie L).

  Definition greater_roof (U U' : plane) : plane :=
    let gap := plane_sum U (plane_times (-1) U') in
    let (a, b) := plane_range B gap in
    if 0 <=? a then U
    else if b <=? 0 then U'
    else plane_sum U' (plane_over B (plane_times b (plane_shift (- a) gap)) (b - a)).

  Definition even_estimate (e : Z) (L : affine_map) : estimate :=
    let (low, high) := plane_range B (plane_of L) in
    let (a, b) := narrow_by known (as_row L) low high in
    let at_a := even_power e a in
    let at_b := even_power e b in
    let m := (at_b - at_a) / (b - a) in
    {| floor_of := if (a <? 0) && (0 <? b) then 0 else Z.min at_a at_b;
       ceiling_of := Z.max at_a at_b;
       roof := plane_shift (scale * Z.max (at_a - m * a) (at_b - m * b))
                           (plane_times (scale * m) (plane_of L)) |}.

  Definition ramp_estimate (e : Z) (inner : estimate) : estimate :=
    let (a, b, U) := inner in
    let at_a := ramp_power e a in
    let at_b := ramp_power e b in
    {| floor_of := at_a; ceiling_of := at_b;
       roof := if b <=? a then (scale * at_a, Bare)
               else plane_over B (plane_shift (scale * (b * at_a - a * at_b))
                                              (plane_times (at_b - at_a) U)) (b - a) |}.

  (** The format's [T]. *)
  Fixpoint product_roofs (terms : list (Z * affine_map * affine_map)) : plane :=
    match terms with
    | [] => (0, Bare)
    | (c, L, L') :: rest =>
        let A := (0, as_trie L) in
        let A' := (0, as_trie L') in
        let (l, u) := plane_range B A in
        let (l', u') := plane_range B A' in
        plane_sum (product_roofs rest)
          (plane_shift (Z.abs c * ((u - l) * (u' - l')) - c * (l + u) * (l' + u'))
             (plane_sum (plane_times (2 * c * (l' + u')) A) (plane_times (2 * c * (l + u)) A')))
    end.

  Fixpoint estimate_of (t : node) : estimate :=
    match t with
    | Linear L =>
        let (a, b) := plane_range B (plane_of L) in
        Build_estimate a b (plane_times scale (plane_of L))
    | Products terms =>
        let U := plane_over B (plane_times scale (product_roofs terms)) 4 in
        Build_estimate 0 (snd (plane_range B U) / scale) U
    | EvenPower e L => even_estimate e L
    | Ramp e t => ramp_estimate e (estimate_of t)
    | Times k t =>
        let (a, b, U) := estimate_of t in Build_estimate (k * a) (k * b) (plane_times k U)
    | Plus _ t t' =>
        let (a, b, U) := estimate_of t in
        let (a', b', U') := estimate_of t' in Build_estimate (a + a') (b + b') (plane_sum U U')
    | Greater _ _ t t' =>
        let (a, b, U) := estimate_of t in
        let (a', b', U') := estimate_of t' in
        Build_estimate (Z.max a a') (Z.max b b') (greater_roof U U')
    end.

  Variable x : point.
  Notation X := (trie_of x).
  Hypothesis Positive : 0 < scale.
  Hypothesis Boxed : boxed B X.
  Hypothesis Known : are_known x known.

  Definition estimates (E : estimate) (y : Z) : Prop :=
    floor_of E <= y <= ceiling_of E /\ scale * y <= plane_at X (roof E).

  Lemma at_linear c L : plane_at X (c, as_trie L) = c + rise L x.
  Proof. unfold plane_at. cbn [fst snd]. now rewrite as_trie_spec, sparse_trie_dot. Qed.

  Lemma range_of_linear c L : in_range (plane_range B (c, as_trie L)) (c + rise L x).
  Proof. rewrite <- at_linear. now apply plane_range_sound. Qed.

  Lemma greater_roof_sound U U' :
    Z.max (plane_at X U) (plane_at X U') <= plane_at X (greater_roof U U').
  Proof.
    unfold greater_roof. set (gap := plane_sum U _).
    assert (Gap : plane_at X gap = plane_at X U - plane_at X U')
      by (unfold gap; rewrite at_sum, at_times; ring).
    pose proof (plane_range_sound B X gap Boxed) as Range. destruct plane_range as [a b].
    unfold in_range in Range. cbn [fst snd] in Range.
    destruct (Z.leb_spec 0 a); [lia|]. destruct (Z.leb_spec b 0); [lia|]. rewrite at_sum.
    set (over := plane_over _ _ _). enough (Z.max (plane_at X gap) 0 <= plane_at X over) by lia.
    apply plane_over_sound; [easy | lia |]. rewrite at_times, at_shift. clear Gap. nia.
  Qed.

  Lemma even_estimate_sound e L : 0 < e ->
    estimates (even_estimate e L) (gain_at (EvenPower e L) x).
  Proof.
    intros E. unfold even_estimate, plane_of. cbn [gain_at].
    pose proof (range_of_linear (constant (as_row L)) L) as Range.
    destruct plane_range as [low high]. apply (narrow_by_sound x known L Known) in Range.
    destruct narrow_by as [a b]. unfold in_range in Range. cbn [fst snd] in Range.
    unfold estimates. cbn [floor_of ceiling_of roof]. rewrite at_shift, at_times, at_linear.
    set (y := _ + rise L x) in *. set (m := _ / _). clearbody y m.
    destruct (even_touched e y E) as [k Touch]. repeat split.
    - unfold even_power. rewrite !to_power_eq.
      destruct (Z.ltb_spec a 0); [destruct (Z.ltb_spec 0 b)|]; cbn [andb];
        [apply Z.pow_nonneg | apply Z.min_le_iff; right; apply Z.pow_le_mono_l
         | apply Z.min_le_iff; left; apply Z.pow_le_mono_l]; lia.
    - pose proof (below_an_end _ y k 0 a b Touch Range). lia.
    - pose proof (below_an_end _ y k m a b Touch Range) as Below.
      apply (Z.mul_le_mono_pos_l _ _ scale Positive) in Below.
      generalize dependent (Z.max (even_power e a - m * a) (even_power e b - m * b)). lia.
  Qed.

  Lemma ramp_estimate_sound e inner y : 0 < e -> estimates inner y ->
    estimates (ramp_estimate e inner) (ramp_power e y).
  Proof.
    destruct inner as [a b U]. unfold estimates. cbn [ramp_estimate floor_of ceiling_of roof].
    intros E [Range Roof]. split; [split; now apply ramp_rises|].
    destruct (Z.leb_spec b a); [rewrite at_constant; now replace y with a by lia|].
    apply plane_over_sound; [easy | lia |]. rewrite at_shift, at_times.
    destruct (ramp_touched e y E) as (k & _ & Touch).
    pose proof (below_the_chord _ y k a b Touch Range) as Below.
    apply (Z.mul_le_mono_pos_l _ _ scale Positive) in Below.
    pose proof (ramp_rises e a b ltac:(lia)) as Rises%Zle_minus_le_0.
    apply (Z.mul_le_mono_nonneg_l _ _ _ Rises) in Roof. lia.
  Qed.

  Lemma product_roofs_sound terms : 4 * pairing terms x x <= plane_at X (product_roofs terms).
  Proof.
    unfold pairing. induction terms as [|[[c L] L'] terms IH]; [easy|].
    cbn [add_products product_roofs].
    pose proof (range_of_linear 0 L) as Range. pose proof (range_of_linear 0 L') as Range'.
    destruct plane_range as [l u], plane_range as [l' u']. unfold in_range in *.
    cbn [fst snd] in *. rewrite at_sum, at_shift, at_sum, !at_times, !at_linear.
    assert (Off : c * ((2 * rise L x - (l + u)) * (2 * rise L' x - (l' + u'))) <=
                  Z.abs c * ((u - l) * (u' - l'))).
    { set (product := c * _). apply Z.le_trans with (Z.abs product); [clearbody product; lia|].
      unfold product. rewrite !Z.abs_mul. apply Z.mul_le_mono_nonneg_l; [apply Z.abs_nonneg|].
      clear - Range Range'. apply Z.mul_le_mono_nonneg; lia. }
    generalize dependent (Z.abs c). lia.
  Qed.

  Theorem estimate_of_sound t : is_gain t -> estimates (estimate_of t) (gain_at t x).
  Proof.
    induction t as [L|terms|e L|e t IH|k t IH|j t IH t' IH'|j i t IH t' IH'];
      cbn [is_gain estimate_of].
    - intros _. unfold plane_of. pose proof (range_of_linear (constant (as_row L)) L) as Range.
      destruct plane_range. split; [exact Range|]. cbn [roof]. now rewrite at_times, at_linear.
    - intros Sign. set (U := plane_over _ _ _).
      assert (Roof : scale * pairing terms x x <= plane_at X U).
      { apply plane_over_sound; [easy..|]. rewrite at_times.
        pose proof (product_roofs_sound terms). nia. }
      repeat split; [apply Sign | | easy]. apply floor_div_bound; [easy|].
      apply Z.le_trans with (1 := Roof). now apply plane_range_sound.
    - apply even_estimate_sound.
    - intros [E Inner%IH]. now apply ramp_estimate_sound.
    - intros [K [Range Roof]%IH]. clear IH. destruct (estimate_of t). unfold estimates.
      cbn [floor_of ceiling_of roof gain_at] in *. rewrite at_times. nia.
    - intros [[]%IH []%IH']. clear IH IH'. destruct (estimate_of t), (estimate_of t').
      unfold estimates. cbn [floor_of ceiling_of roof gain_at] in *. rewrite at_sum. lia.
    - intros [[]%IH []%IH']. clear IH IH'.
      destruct (estimate_of t) as [a b U], (estimate_of t') as [a' b' U'].
      pose proof (greater_roof_sound U U'). unfold estimates.
      cbn [floor_of ceiling_of roof gain_at] in *.
      destruct (Z.max_spec (gain_at t x) (gain_at t' x)) as [[? ->]|[? ->]]; lia.
  Qed.
End Roofs.

(** The new row, and its range on the points at which [g] reaches [target]. *)
Definition chords (n : nat) (rows : list row) (b : box) (g : node) (target scale : Z)
    (listed : list bool) : row * range :=
  let B := trie_of (firstn n b) in
  let known := known_ranges listed rows (skipn n b) in
  let U := plane_shift (- scale * target) (roof (estimate_of scale B known g)) in
  let coefficients := list_of n (snd U) in
  (make_row (fst U) (fun _ => coefficients), (0, Z.max 0 (snd (plane_range B U)))).

Theorem chords_sound rows b g target scale listed x : is_gain g -> 0 < scale ->
  inside b (values rows x) -> target <= gain_at g x ->
  let (r, ends) := chords (length x) rows b g target scale listed in in_range ends (value x r).
Proof.
  intros Gain Positive Inside High. rewrite values_eq in Inside.
  apply Forall2_prefix in Inside as [Boxed%inside_boxed Known%(known_ranges_sound x listed)].
  destruct (estimate_of_sound scale _ _ x Positive Boxed Known g Gain) as [_ Roof].
  unfold chords. set (U := plane_shift _ _). unfold value, slope, in_range.
  cbn [make_row constant make_slope fst snd]. rewrite list_of_dot. fold (plane_at (trie_of x) U).
  split; [unfold U; rewrite at_shift | apply Z.max_le_iff; right; now apply plane_range_sound].
  apply (Z.mul_le_mono_pos_l _ _ scale Positive) in High. unfold range in *. lia.
Qed.
