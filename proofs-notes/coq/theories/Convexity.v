(** Facts about functions on the feasible points, and the operations that keep them. *)

From Coq Require Import Qpower.
From Knaphull Require Export Claims Extremes.
Local Open Scope Q_scope.

Record facts := { is_convex : bool; is_concave : bool; non_negative : bool; non_positive : bool }.

Definition negated (a : facts) : facts :=
  Build_facts (is_concave a) (is_convex a) (non_positive a) (non_negative a).

Definition sum_facts (a b : facts) : facts :=
  Build_facts (is_convex a && is_convex b) (is_concave a && is_concave b)
              (non_negative a && non_negative b) (non_positive a && non_positive b).

Definition max_facts (a b : facts) : facts :=
  Build_facts (is_convex a && is_convex b) false
              (non_negative a || non_negative b) (non_positive a && non_positive b).

Definition abs_facts (a : facts) : facts :=
  Build_facts (is_convex a && is_concave a || is_convex a && non_negative a
               || is_concave a && non_positive a) false true false.

Definition odd_power_facts (a : facts) : facts :=
  Build_facts (is_convex a && non_negative a) (is_concave a && non_positive a)
              (non_negative a) (non_positive a).

(** On the non-negative numbers a power lies above each of its tangents, which rise. *)
Lemma power_tangent e a : (0 <= e)%Z -> 0 <= a ->
  exists g, 0 <= g /\ forall t, 0 <= t -> a ^ e + g * (t - a) <= t ^ e.
Proof.
  intros E A. pattern e. apply natlike_ind; [exists 0; simpl; split; intros; lra | | exact E].
  intros k K (g & G & Tangent). pose proof (Qpower_0_le a k A).
  exists (a ^ k + g * a). split; [nra|]. intros t T. specialize (Tangent t T).
  unfold Z.succ. rewrite !Qpower_plus', !Qpower_1_r by lia.
  assert (0 <= g * ((t - a) * (t - a))).
  { apply Qmult_le_0_compat; [easy|]. destruct (Qlt_le_dec t a); nra. }
  apply (Qmult_le_compat_r _ _ t) in Tangent; [lra | easy].
Qed.

Lemma even_power_opp e t : Z.even e = true -> (- t) ^ e == t ^ e.
Proof.
  intros [k ->]%Z.even_spec. rewrite !Qpower_mult. apply Qpower_comp; [|easy]. simpl. ring.
Qed.

Lemma odd_power_opp e t : Z.even e = false -> (- t) ^ e == - t ^ e.
Proof.
  rewrite <- Z.negb_odd, negb_false_iff. intros [k ->]%Z.odd_spec.
  rewrite !Qpower_plus', even_power_opp, !Qpower_1_r by (lia || now rewrite Z.even_mul). ring.
Qed.

Section Facts.
  Variable P : problem.
  Implicit Types f g : point -> Q.

  Definition concave f : Prop := convex P (fun x => - f x).

  Record describe (a : facts) f : Prop := {
    convex_fact : is_convex a = true -> convex P f;
    concave_fact : is_concave a = true -> concave f;
    non_negative_fact : non_negative a = true -> forall x, feasible P x -> 0 <= f x;
    non_positive_fact : non_positive a = true -> forall x, feasible P x -> f x <= 0
  }.

  Lemma convex_ext f g : convex P f -> (forall x, feasible P x -> f x == g x) -> convex P g.
  Proof.
    intros F E x terms M. pose proof M as (_ & Fx & Fq).
    rewrite <- (E x Fx), <- (sum_ext terms f g); eauto.
  Qed.

  Lemma convex_constant c : convex P (fun _ => c).
  Proof. intros x terms [C _]. rewrite (mean_constant C). lra. Qed.

  Lemma convex_combine k f g :
    0 <= k -> convex P f -> convex P g -> convex P (fun x => k * f x + g x).
  Proof.
    intros K F G x terms M. specialize (F x terms M). specialize (G x terms M). rewrite sum_linear.
    nra.
  Qed.

  Lemma convex_scale k f : 0 <= k -> convex P f -> convex P (fun x => k * f x).
  Proof.
    intros K F. apply (convex_ext _ _ (convex_combine k f _ K F (convex_constant 0))). intros. ring.
  Qed.

  Lemma convex_sum f g : convex P f -> convex P g -> convex P (fun x => f x + g x).
  Proof.
    intros F G. apply (convex_ext _ _ (convex_combine 1 f g ltac:(easy) F G)). intros. ring.
  Qed.

  (** A function is convex if at each point a convex one touches it from below. *)
  Lemma convex_supported f :
    (forall x, feasible P x ->
       exists g, convex P g /\ f x <= g x /\ forall y, feasible P y -> g y <= f y) -> convex P f.
  Proof.
    intros Support x terms M. pose proof M as (C & Fx & Fq).
    destruct (Support x Fx) as (g & G & Touch & Below). specialize (G x terms M).
    enough (weighted_sum terms g <= weighted_sum terms f) by lra. apply (mean_monotone C). eauto.
  Qed.

  Lemma convex_max f g : convex P f -> convex P g -> convex P (fun x => Qmax (f x) (g x)).
  Proof.
    intros F G. apply convex_supported. intros x _.
    destruct (Q.max_dec (f x) (g x)); [exists f | exists g]; repeat split;
      auto using Q.le_max_l, Q.le_max_r; lra.
  Qed.

  Lemma convex_power e f : (0 <= e)%Z -> convex P f -> (forall x, feasible P x -> 0 <= f x) ->
    convex P (fun x => f x ^ e).
  Proof.
    intros E F Sign. apply convex_supported. intros x Fx.
    destruct (power_tangent e (f x) E (Sign x Fx)) as (k & K & Tangent).
    exists (fun y => k * f y + (f x ^ e - k * f x)). split; [|split; [lra|]].
    - apply (convex_combine k f (fun _ => _)); auto using convex_constant.
    - intros y Fy. specialize (Tangent _ (Sign y Fy)). lra.
  Qed.

  Lemma describe_ext a f g : describe a f -> (forall x, f x == g x) -> describe a g.
  Proof.
    intros [Cv Cc Nn Np] E. split; intros H.
    - apply (convex_ext f); auto.
    - apply (convex_ext _ _ (Cc H)). intros. now rewrite E.
    - intros. rewrite <- E. auto.
    - intros. rewrite <- E. auto.
  Qed.

  Lemma describe_opp a f : describe a f -> describe (negated a) (fun x => - f x).
  Proof.
    intros [Cv Cc Nn Np]. split; simpl; intros H; [exact (Cc H) | | |].
    - apply (convex_ext f); [auto | intros; ring].
    - intros x Fx. specialize (Np H x Fx). lra.
    - intros x Fx. specialize (Nn H x Fx). lra.
  Qed.

  Lemma describe_scale k a f : 0 <= k -> describe a f -> describe a (fun x => k * f x).
  Proof.
    intros K [Cv Cc Nn Np]. split; intros H.
    - apply convex_scale; auto.
    - apply (convex_ext _ _ (convex_scale k _ K (Cc H))). intros. ring.
    - intros x Fx. specialize (Nn H x Fx). nra.
    - intros x Fx. specialize (Np H x Fx). nra.
  Qed.

  Lemma describe_sum a b f g : describe a f -> describe b g ->
    describe (sum_facts a b) (fun x => f x + g x).
  Proof.
    intros [Cv Cc Nn Np] [Cv' Cc' Nn' Np']. split; intros [A B]%andb_true_iff.
    - apply convex_sum; auto.
    - apply (convex_ext _ _ (convex_sum _ _ (Cc A) (Cc' B))). intros. ring.
    - intros x Fx. specialize (Nn A x Fx). specialize (Nn' B x Fx). lra.
    - intros x Fx. specialize (Np A x Fx). specialize (Np' B x Fx). lra.
  Qed.

  Lemma describe_max a b f g : describe a f -> describe b g ->
    describe (max_facts a b) (fun x => Qmax (f x) (g x)).
  Proof.
    intros [Cv _ Nn Np] [Cv' _ Nn' Np']. split; simpl; [| easy | |].
    - intros [A B]%andb_true_iff. apply convex_max; auto.
    - intros H%orb_true_iff x Fx. apply Q.max_le_iff. destruct H; auto.
    - intros [A B]%andb_true_iff x Fx. apply Q.max_lub; auto.
  Qed.

  Lemma describe_abs a f : describe a f -> describe (abs_facts a) (fun x => Qabs (f x)).
  Proof.
    intros [Cv Cc Nn Np]. split; cbn [abs_facts is_convex is_concave non_positive];
      [| easy | auto using Qabs_nonneg | easy].
    rewrite !orb_true_iff, !andb_true_iff. intros [[[A B]|[A B]]|[A B]].
    - apply (convex_ext _ _ (convex_max _ _ (Cv A) (Cc B))). intros x _.
      apply Qabs_case; intros; [apply Q.max_l | apply Q.max_r]; lra.
    - apply (convex_ext _ _ (Cv A)). intros. rewrite Qabs_pos; [easy | auto].
    - apply (convex_ext _ _ (Cc A)). intros. rewrite Qabs_neg; [easy | auto].
  Qed.

  Lemma describe_even_power e a f : (0 <= e)%Z -> Z.even e = true -> describe a f ->
    describe (abs_facts a) (fun x => f x ^ e).
  Proof.
    intros E Even [Cv _ Nn _]%describe_abs. apply describe_ext with (fun x => Qabs (f x) ^ e).
    - split; try easy; intros; auto using convex_power, Qpower_0_le.
    - intros x. apply Qabs_case; intros; [easy | now apply even_power_opp].
  Qed.

  Lemma describe_odd_power e a f : (0 <= e)%Z -> Z.even e = false -> describe a f ->
    describe (odd_power_facts a) (fun x => f x ^ e).
  Proof.
    intros E Odd D. destruct (describe_opp _ _ D) as [Cc _ Np _]. destruct D as [Cv _ Nn _].
    split; simpl in *.
    - intros [A B]%andb_true_iff. apply convex_power; auto.
    - intros [A B]%andb_true_iff. apply (convex_ext _ _ (convex_power e _ E (Cc A) (Np B))).
      intros. now apply odd_power_opp.
    - auto using Qpower_0_le.
    - intros H x Fx. pose proof (Qpower_0_le _ e (Np H x Fx)) as Sign.
      rewrite odd_power_opp in Sign by easy. lra.
  Qed.

  Lemma linear_convex (c0 : Z) (c : list Z) :
    convex P (fun x => inject_Z (c0 + dot c x)) /\ concave (fun x => inject_Z (c0 + dot c x)).
  Proof.
    split; [now apply (affine_convex P _ c c0)|].
    apply (affine_convex P (fun x => - (c0 + dot c x))%Z (map Z.opp c) (- c0)).
    intros. rewrite dot_opp. lia.
  Qed.
End Facts.
