(** Derives the facts about an objective from its terms. *)

From Knaphull Require Export Convexity Quadratic Ranges.

Fixpoint dot_interval (c : vector) (ends : list interval) : interval :=
  match c, ends with
  | k :: c', e :: ends' =>
      if k =? 0 then dot_interval c' ends'
      else add_intervals (scale_interval k e) (dot_interval c' ends')
  | _, _ => (Some 0, Some 0)
  end.

Lemma dot_interval_sound ends x : Forall2 within ends x ->
  forall c, within (dot_interval c ends) (dot c x).
Proof.
  induction 1; intros [|k c]; try easy. simpl.
  destruct (Z.eqb_spec k 0) as [->|]; simpl; auto using add_intervals_sound, scale_interval_sound.
Qed.

Definition affine_facts (P : problem) (c0 : Z) (c : vector) : facts :=
  let (low, high) := dot_interval c (bounds P) in
  Build_facts true true (match low with Some l => 0 <=? c0 + l | None => false end)
                        (match high with Some u => c0 + u <=? 0 | None => false end).

Definition square_facts : facts := Build_facts true false true false.

Fixpoint derive (P : problem) (f : objective) : result facts :=
  match f with
  | Affine D c0 c => require 0 <? D else "a denominator is not positive"; Ok (affine_facts P c0 c)
  | Quadratic monomials s squares =>
      require (0 <? s) && forallb (fun square => 0 <? fst square) squares
        else "a factor of a quadratic term is not positive";
      require is_sum_of_squares monomials s squares
        else "the squares do not add up to the quadratic term";
      Ok square_facts
  | Scale p q f =>
      require 0 <? q else "a denominator is not positive";
      let* a := derive P f in Ok (if 0 <=? p then a else negated a)
  | Abs f => let* a := derive P f in Ok (abs_facts a)
  | Power e f =>
      require 2 <=? e else "an exponent is less than 2";
      let* a := derive P f in Ok (if Z.even e then abs_facts a else odd_power_facts a)
  | Sum f g => let* a := derive P f in let* b := derive P g in Ok (sum_facts a b)
  | Max f g => let* a := derive P f in let* b := derive P g in Ok (max_facts a b)
  | Min f g =>
      let* a := derive P f in let* b := derive P g in
      Ok (negated (max_facts (negated a) (negated b)))
  end.

Lemma describe_divide P a f D :
  0 < D -> describe P a f -> describe P a (fun x => f x / inject_Z D)%Q.
Proof.
  intros Positive F.
  apply describe_ext with (fun x => / inject_Z D * f x)%Q; [|intros; apply Qmult_comm].
  apply describe_scale, F. apply Qinv_le_0_compat. rewrite <- (Zle_Qle 0). lia.
Qed.

Lemma describe_affine P c0 c : describe P (affine_facts P c0 c) (fun x => inject_Z (c0 + dot c x)).
Proof.
  pose proof (fun x (F : feasible P x) => dot_interval_sound _ _ (proj1 F) c) as Bounds.
  unfold affine_facts. destruct dot_interval as [low high].
  split; simpl; intros H; try apply linear_convex; intros x [Low High]%Bounds;
    change 0%Q with (inject_Z 0); rewrite <- Zle_Qle; destruct low, high; simpl in *; read_tests;
      easy || lia.
Qed.

Lemma describe_squares P squares : forallb (fun square => 0 <? fst square) squares = true ->
  describe P square_facts (fun x => inject_Z (sum_of_squares squares x)).
Proof.
  induction squares as [|[w a] rest IH]; simpl; intros H.
  - split; try easy. intros _. apply convex_constant.
  - read_tests.
    assert
      (Linear : describe P (Build_facts true true false false) (fun x => inject_Z (0 + dot a x)))
      by (split; try easy; intros _; apply linear_convex).
    apply (describe_even_power P 2), (describe_scale P (inject_Z w)) in Linear;
      [| rewrite <- (Zle_Qle 0); lia | easy..].
    apply (describe_ext _ _ _ _ (describe_sum _ _ _ _ _ Linear (IH ltac:(easy)))).
    intros x. now rewrite (inject_Z_plus (w * _)), !inject_Z_mult.
Qed.

Theorem derive_sound P f : forall a, derive P f = Ok a -> describe P a (evaluate f).
Proof.
  induction f
    as [D c0 c|monomials s squares|p q f IH|f IH|e f IH|f IHf g IHg|f IHf g IHg|f IHf g IHg];
    intros a H; cbn [derive] in H; passed H; subst a; try specialize (IH _ eq_refl).
  - now apply describe_divide, describe_affine.
  - eapply describe_ext; [apply describe_divide with (D := s), (describe_squares P squares); easy|].
    intros x. cbn [evaluate].
    rewrite <- (is_sum_of_squares_sound monomials s), inject_Z_mult by easy.
    field. unfold Qeq. simpl. lia.
  - apply (describe_divide _ _ _ q) in IH; [|easy]. destruct (Z.leb_spec 0 p).
    + eapply describe_ext; [apply (describe_scale P (inject_Z p)), IH; now rewrite <- (Zle_Qle 0)|].
      intros x. cbn [evaluate]. unfold Qdiv. ring.
    + eapply describe_ext;
        [apply describe_opp, (describe_scale P (inject_Z (- p))), IH; rewrite <- (Zle_Qle 0); lia|].
      intros x. cbn [evaluate]. rewrite inject_Z_opp. unfold Qdiv. ring.
  - now apply describe_abs.
  - destruct (Z.even e) eqn:Parity; [apply describe_even_power | apply describe_odd_power];
      easy || lia.
  - apply describe_sum; auto.
  - apply describe_max; auto.
  - eapply describe_ext;
      [apply describe_opp, describe_max; apply describe_opp; [apply IHf | apply IHg]; easy|].
    intros x. cbn [evaluate].
    destruct (Q.max_spec (- evaluate f x) (- evaluate g x)),
      (Q.min_spec (evaluate f x) (evaluate g x)); lra.
Qed.
