(** From an objective to its gain. *)

From Coq Require Import Qpower.
From Knaphull Require Export Gain Lifting Objectives.

Definition signed (aim : goal) (v : Q) : Q := match aim with Maximum => v | Minimum => - v end%Q.

(** What is to be made greatest. *)
Definition merit (aim : goal) (f : objective) (x : point) : Q := signed aim (evaluate f x).

Definition gains (aim : goal) (c : vector) : vector :=
  match aim with Maximum => c | Minimum => map Z.opp c end.

Definition flipped (aim : goal) : goal := match aim with Maximum => Minimum | _ => Maximum end.
Definition is_maximum (aim : goal) : bool := match aim with Maximum => true | _ => false end.

(** The node, its denominator, and the number of the last [max] node so far. *)
Record scaled := { numerator : node; denominator : Z; last_max : Z }.

Definition times (k : Z) (t : node) : node := if k =? 1 then t else Times k t.

Definition joined (is_sum : bool) (a b : scaled) : scaled :=
  let common := Z.gcd (denominator a) (denominator b) in
  let t := times (denominator b / common) (numerator a) in
  let t' := times (denominator a / common) (numerator b) in
  let E := denominator b / common * denominator a in
  if is_sum then Build_scaled (Plus (last_max a) t t') E (last_max b)
  else Build_scaled (Greater (last_max a) (last_max b + 1) t t') E (last_max b + 1).

Definition as_affine (f : objective) : option (Z * Z * vector) :=
  match f with Affine D c0 c => Some (D, c0, c) | _ => None end.

Lemma dot_firstn n : forall c z, dot c (resize n z) = dot (firstn n c) z.
Proof.
  induction n as [|n IH]; intros [|k c] z; try easy. rewrite (dot_split _ z). simpl. now rewrite IH.
Qed.

Section Translation.
  Variable P : problem.
  Let n := length (bounds P).

  (** It ignores the quotients of a point. *)
  Definition signed_linear (aim : goal) (c0 : Z) (c : vector) : affine_map :=
    affine_map_of
      (make_row (if is_maximum aim then c0 else - c0) (fun _ => gains aim (firstn n c))).

  Definition product_of (m : monomial) : Z * affine_map * affine_map :=
    let '(c, i, j) := m in
    (c, signed_linear Maximum 0 (unit_vector i), signed_linear Maximum 0 (unit_vector j)).

  Definition has_sign (aim : goal) (a : facts) : bool :=
    if is_maximum aim then non_negative a else non_positive a.

  (** The format's [tau]. *)
  Definition sign_of (f : objective) : result goal :=
    let* a := derive P f in
    if has_sign Maximum a then Ok Maximum
    else require has_sign Minimum a else "a term has no gain: its operand has no sign"; Ok Minimum.

  Definition is_raised_safely (aim : goal) (e : Z) (f : objective) : bool :=
    if Z.even e then is_maximum aim
    else match derive P f with Ok a => has_sign aim a | _ => false end.

  Fixpoint translate (aim : goal) (f : objective) (before : Z) : result scaled :=
    let join is_sum g h :=
      let* a := translate aim g before in
      let* b := translate aim h (last_max a) in Ok (joined is_sum a b) in
    match f with
    | Affine D c0 c => Ok (Build_scaled (Linear (signed_linear aim c0 c)) D before)
    | Quadratic monomials _ _ =>
        require is_maximum aim else "a term has no gain";
        Ok (Build_scaled (Products (map product_of monomials)) 1 before)
    | Scale p q g =>
        let* a := translate (if p <? 0 then flipped aim else aim) g before in
        Ok (Build_scaled (times (Z.abs p) (numerator a)) (q * denominator a) (last_max a))
    | Abs g =>
        require is_maximum aim else "a term has no gain";
        match as_affine g with
        | Some (D, c0, c) =>
            let side aim := Linear (signed_linear aim c0 c) in
            Ok (Build_scaled (Greater before (before + 1) (side Maximum) (side Minimum)) D
                             (before + 1))
        | None => let* sign := sign_of g in translate sign g before
        end
    | Power e g =>
        require is_raised_safely aim e g else "a term has no gain";
        match as_affine g with
        | Some (D, c0, c) =>
            Ok (Build_scaled (EvenPower e (signed_linear Maximum c0 c)) (to_power D e) before)
        | None =>
            let* sign := if Z.even e then sign_of g else Ok aim in
            let* a := translate sign g before in
            Ok (Build_scaled (Ramp e (numerator a)) (to_power (denominator a) e) (last_max a))
        end
    | Sum g h => join true g h
    | Max g h => require is_maximum aim else "a term has no gain"; join false g h
    | Min g h => require negb (is_maximum aim) else "a term has no gain"; join false g h
    end.

  Definition stands_for (t : node) (D : Z) (v : point -> Q) : Prop :=
    0 < D /\ is_gain t /\
    forall z, feasible P (resize n z) -> inject_Z (gain_at t z) == inject_Z D * v (resize n z).

  Lemma stands_for_ext t D v v' : stands_for t D v -> (forall x, feasible P x -> v x == v' x) ->
    stands_for t D v'.
  Proof. intros (? & ? & Value) E. repeat split; try easy. intros z F. rewrite Value, E; easy. Qed.

  Lemma positive_in_Q D : 0 < D -> (0 < inject_Z D)%Q.
  Proof. now rewrite Zlt_Qlt. Qed.

  Lemma inject_max s t : inject_Z (Z.max s t) == Qmax (inject_Z s) (inject_Z t).
  Proof.
    symmetry. apply Z.max_case_strong; rewrite Zle_Qle; [apply Q.max_l | apply Q.max_r].
  Qed.

  Lemma stands_max j i t t' D v v' : stands_for t D v -> stands_for t' D v' ->
    stands_for (Greater j i t t') D (fun x => Qmax (v x) (v' x)).
  Proof.
    intros (Positive & ? & Value) (_ & ? & Value'). repeat split; try easy. intros z F.
    apply positive_in_Q in Positive. cbn [gain_at]. rewrite inject_max, Value, Value' by easy.
    destruct (Q.max_spec (v (resize n z)) (v' (resize n z))) as [[? ->]|[? ->]];
      [apply Q.max_r | apply Q.max_l]; nra.
  Qed.

  Lemma stands_times k q t D v : 0 <= k -> 0 < q -> stands_for t D v ->
    stands_for (times k t) (q * D) (fun x => inject_Z k / inject_Z q * v x)%Q.
  Proof.
    intros K Q (Positive & Gain & Value). split; [nia|]. unfold times.
    split; [now destruct (k =? 1)|]. intros z F. apply positive_in_Q in Q.
    replace (gain_at _ z) with (k * gain_at t z)
      by (destruct (Z.eqb_spec k 1); cbn [gain_at]; nia).
    rewrite !inject_Z_mult, Value by easy. field. lra.
  Qed.

  Lemma stands_joined is_sum a b v v' :
    stands_for (numerator a) (denominator a) v -> stands_for (numerator b) (denominator b) v' ->
    stands_for (numerator (joined is_sum a b)) (denominator (joined is_sum a b))
               (fun x => if is_sum then v x + v' x else Qmax (v x) (v' x))%Q.
  Proof.
    destruct a as [t D j], b as [t' D' j']. unfold joined. cbn [numerator denominator last_max].
    intros A B. pose proof (proj1 A) as Positive. pose proof (proj1 B) as Positive'.
    assert (Widened : forall k u E w, 0 < k -> stands_for u E w ->
      stands_for (times k u) (k * E) w).
    { intros k u E w K U. apply (stands_for_ext _ _ _ _ (stands_times k k u E w ltac:(lia) K U)).
      intros x _. apply positive_in_Q in K. field. lra. }
    assert (Parts : 0 < D' / Z.gcd D D' /\ 0 < D / Z.gcd D D' /\
                    D / Z.gcd D D' * D' = D' / Z.gcd D D' * D).
    { clear - Positive Positive'. pose proof (Z.gcd_nonneg D D').
      destruct (Z.gcd_divide_l D D') as [k K], (Z.gcd_divide_r D D') as [k' K'].
      generalize dependent (Z.gcd D D'). intros g G -> ->. rewrite !Z.div_mul by nia. nia. }
    destruct Parts as (K & K' & Same). apply (Widened _ _ _ _ K) in A.
    apply (Widened _ _ _ _ K') in B. rewrite Same in B.
    destruct is_sum; cbn [numerator denominator]; [|now apply stands_max].
    destruct A as (? & ? & Value), B as (_ & ? & Value'). repeat split; try easy. intros z F.
    cbn [gain_at]. rewrite inject_Z_plus, Value, Value' by easy. ring.
  Qed.

  Lemma stands_affine aim D c0 c : 0 < D ->
    stands_for (Linear (signed_linear aim c0 c)) D (merit aim (Affine D c0 c)).
  Proof.
    intros Positive. repeat split; [easy|]. intros z _. apply positive_in_Q in Positive.
    unfold merit. cbn [evaluate]. rewrite dot_firstn.
    destruct aim; cbn [gain_at]; unfold rise, slope; cbn -[inject_Z Qmult Qdiv];
      rewrite ?dot_opp, <- ?Z.opp_add_distr, ?inject_Z_opp; field; lra.
  Qed.

  Lemma products_value monomials z :
    pairing (map product_of monomials) z z = polynomial monomials (resize n z).
  Proof.
    unfold pairing. induction monomials as [|[[c i] j] rest IH]; [easy|].
    cbn [map product_of add_products polynomial]. now rewrite IH, <- !unit_dot, !dot_firstn.
  Qed.

  Lemma quadratic_sign monomials s squares a x :
    derive P (Quadratic monomials s squares) = Ok a -> 0 <= polynomial monomials x.
  Proof.
    cbn [derive]. next_test Factors. next_test Squares. intros _.
    apply is_sum_of_squares_sound with (x := x) in Squares.
    apply andb_true_iff in Factors as [S%Z.ltb_lt Weights].
    enough (0 <= sum_of_squares squares x) by nia. clear - Weights.
    induction squares as [|[w v] rest IH]; [easy|]. simpl in *. read_tests.
    pose proof (Z.square_nonneg (dot v x)). intuition nia.
  Qed.

  Lemma has_sign_sound aim f a x : derive P f = Ok a -> has_sign aim a = true -> feasible P x ->
    (0 <= merit aim f x)%Q.
  Proof.
    intros [_ _ Above Below]%derive_sound Sign F. unfold merit.
    destruct aim; simpl; [auto | specialize (Below Sign x F); lra].
  Qed.

  Lemma sign_of_sound f sign x : sign_of f = Ok sign -> feasible P x -> (0 <= merit sign f x)%Q.
  Proof. unfold sign_of. intros H. passed H; subst; eapply has_sign_sound; eassumption. Qed.

  Lemma signed_abs aim v : (0 <= signed aim v)%Q -> signed aim v == Qabs v.
  Proof. destruct aim; simpl; intros; symmetry; [apply Qabs_pos | apply Qabs_neg]; lra. Qed.

  (** The node [u] is the size of [t] to the power [e]. *)
  Lemma stands_power aim sign e f t D u : 2 <= e -> is_raised_safely aim e f = true ->
    stands_for t D (merit sign f) -> is_gain u ->
    (forall z, feasible P (resize n z) -> gain_at u z = even_power e (gain_at t z)) ->
    stands_for u (to_power D e) (merit aim (Power e f)).
  Proof.
    intros E Safe (Positive & _ & Value) Gain Raised. rewrite to_power_eq.
    split; [apply Z.pow_pos_nonneg; lia|]. split; [easy|]. intros z F. rewrite (Raised z F).
    unfold even_power. rewrite to_power_eq, !Zpower_Qpower by lia.
    change (inject_Z (Z.abs ?y)) with (Qabs (inject_Z y)). apply positive_in_Q in Positive.
    rewrite (Value z F), Qabs_Qmult, Qmult_power, (Qabs_pos (inject_Z D)) by lra.
    apply Qmult_comp; [easy|]. unfold merit. cbn [evaluate]. set (v := evaluate f _).
    assert (Size : Qabs (signed sign v) == Qabs v) by (destruct sign; [easy | apply Qabs_opp]).
    rewrite Size. unfold is_raised_safely in Safe. destruct (Z.even e) eqn:Parity.
    - destruct aim; [|easy]. apply Qabs_case; intros; [easy | now apply even_power_opp].
    - destruct derive as [a|] eqn:Facts; [|easy].
      rewrite <- (signed_abs aim v (has_sign_sound aim f a _ Facts Safe F)).
      destruct aim; [easy | now apply odd_power_opp].
  Qed.

  Lemma as_affine_sound f D c0 c a : as_affine f = Some (D, c0, c) -> derive P f = Ok a ->
    f = Affine D c0 c /\ 0 < D.
  Proof. destruct f; try easy. intros [= -> -> ->] H. simpl in H. now passed H. Qed.

  Theorem translate_sound f : forall known aim before a, derive P f = Ok known ->
    translate aim f before = Ok a -> stands_for (numerator a) (denominator a) (merit aim f).
  Proof.
    induction f
      as [D c0 c|monomials s squares|p q f IH|f IH|e f IH|f IH g IH'|f IH g IH'|f IH g IH'];
      intros known aim before a Facts; cbn [translate].
    3-8: cbn [derive] in Facts.
    - intros [= <-]. now apply stands_affine, (as_affine_sound (Affine D c0 c) D c0 c known).
    - destruct aim; [|easy]. intros [= <-]. cbn [numerator denominator]. split; [easy|].
      split; intros z; cbn [gain_at]; rewrite products_value; [eauto using quadratic_sign|].
      intros _. symmetry. apply Qmult_1_l.
    - passed Facts. destruct translate as [b|] eqn:Inner; [|easy]. intros [= <-].
      apply (IH _ _ _ _ eq_refl), (stands_times (Z.abs p) q) in Inner; [|lia..].
      apply (stands_for_ext _ _ _ _ Inner). intros x _. unfold merit. cbn [evaluate]. unfold Qdiv.
      destruct (Z.ltb_spec p 0); [rewrite Z.abs_neq, inject_Z_opp | rewrite Z.abs_eq]; try lia;
        destruct aim; cbn [signed flipped]; ring.
    - destruct aim; [cbn [is_maximum]|easy]. destruct (derive P f) as [inner|] eqn:Derived; [|easy].
      destruct as_affine as [[[D c0] c]|] eqn:Shape.
      + destruct (as_affine_sound _ _ _ _ _ Shape Derived) as [-> Positive]. intros [= <-].
        eapply stands_for_ext; [apply stands_max; apply stands_affine, Positive|].
        intros x _. unfold merit. set (A := Affine D c0 c).
        set (v := evaluate A x). change (Qmax v (- v) == Qabs v). clearbody v.
        apply Qabs_case; intros; [apply Q.max_l | apply Q.max_r]; lra.
      + destruct sign_of as [sign|] eqn:Sign; [|easy]. intros Inner%(IH _ _ _ _ eq_refl).
        apply (stands_for_ext _ _ _ _ Inner). intros x F. now apply signed_abs, sign_of_sound.
    - destruct (Z.leb_spec 2 e) as [E|]; [|easy]. next_test Safe.
      destruct (derive P f) as [inner|] eqn:Derived; [|easy].
      destruct as_affine as [[[D c0] c]|] eqn:Shape.
      + destruct (as_affine_sound _ _ _ _ _ Shape Derived) as [-> Positive]. intros [= <-].
        apply (stands_power _ _ _ _ _ _ _ E Safe (stands_affine Maximum D c0 c Positive));
          [simpl; lia | easy].
      + destruct (if Z.even e then sign_of f else _) as [sign|] eqn:Sign; [|easy].
        destruct translate as [b|] eqn:Inner; [apply (IH _ _ _ _ eq_refl) in Inner|easy].
        intros [= <-].
        apply (stands_power _ _ _ _ _ _ _ E Safe Inner); [split; [lia | apply Inner]|].
        intros z F. assert (Above : (0 <= merit sign f (resize n z))%Q).
        { unfold is_raised_safely in Safe. rewrite Derived in Safe.
          destruct (Z.even e); [now apply sign_of_sound|]. injection Sign as <-.
          now apply (has_sign_sound _ _ inner). }
        destruct Inner as (Positive%positive_in_Q & _ & Value).
        assert (0 <= gain_at (numerator b) z)
          by (rewrite Zle_Qle, (Value z F); change (inject_Z 0) with 0%Q; nra).
        cbn [numerator gain_at]. unfold ramp_power, even_power. f_equal. lia.
    - passed Facts. intros H. passed H. subst a.
      eapply stands_for_ext; [apply (stands_joined true); [eapply IH | eapply IH']; eauto|].
      intros x _. unfold merit. destruct aim; cbn [signed evaluate]; ring.
    - passed Facts. destruct aim; [cbn [is_maximum]|easy]. intros H. passed H. subst a.
      eapply stands_for_ext; [apply (stands_joined false); [eapply IH | eapply IH']; eauto | easy].
    - passed Facts. destruct aim; [easy|cbn [is_maximum negb]]. intros H. passed H. subst a.
      eapply stands_for_ext; [apply (stands_joined false); [eapply IH | eapply IH']; eauto|].
      intros x _. unfold merit. cbn [signed evaluate].
      destruct (Q.max_spec (- evaluate f x) (- evaluate g x)),
        (Q.min_spec (evaluate f x) (evaluate g x)); lra.
  Qed.

  (** All that the claims need: the gain orders the feasible points as the objective does. *)
  Corollary gain_orders f known aim a : derive P f = Ok known -> translate aim f 0 = Ok a ->
    is_gain (numerator a) /\
    forall y z, feasible P (resize n y) -> feasible P (resize n z) ->
      gain_at (numerator a) y <= gain_at (numerator a) z ->
      (merit aim f (resize n y) <= merit aim f (resize n z))%Q.
  Proof.
    intros Facts (Positive%positive_in_Q & Gain & Value)%(translate_sound _ _ _ _ _ Facts).
    split; [easy|]. intros y z Y Z. rewrite Zle_Qle, !Value by easy. now apply Qmult_le_l.
  Qed.
End Translation.
