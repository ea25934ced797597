(** Laws of convex combinations, and the ways to show that a point is no vertex. *)

From Coq Require Export Lqa.
From Knaphull Require Export Vectors.

Section WeightedSums.
  Open Scope Q_scope.
  Implicit Types (terms : list (Q * point)) (f g : point -> Q).

  Lemma sum_ext terms f g : (forall w q, In (w, q) terms -> f q == g q) ->
    weighted_sum terms f == weighted_sum terms g.
  Proof.
    induction terms as [|[w q] terms IH]; simpl; intros H; [easy|]. rewrite IH, (H w q); eauto.
    easy.
  Qed.

  Lemma sum_linear terms a f g :
    weighted_sum terms (fun q => a * f q + g q) == a * weighted_sum terms f + weighted_sum terms g.
  Proof. induction terms as [|[w q] terms IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma sum_constant terms c :
    weighted_sum terms (fun _ => c) == c * weighted_sum terms (fun _ => 1).
  Proof. induction terms as [|[w q] terms IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma sum_monotone terms f g : (forall w q, In (w, q) terms -> 0 < w /\ f q <= g q) ->
    weighted_sum terms f <= weighted_sum terms g /\
    forall w q, In (w, q) terms -> f q < g q -> weighted_sum terms f < weighted_sum terms g.
  Proof.
    induction terms as [|[w q] terms IH]; simpl; intros H; [easy|].
    destruct IH as [Weak Strict]; [auto|]. destruct (H w q); [auto|]. split; [nra|].
    intros w' q' [[= <- <-]|Member] Less; [|specialize (Strict _ _ Member Less)]; nra.
  Qed.

  Context {x : point} {terms : list (Q * point)} (combination : convex_combination x terms).

  Lemma mean_constant c : weighted_sum terms (fun _ => c) == c.
  Proof. destruct combination as (_ & Total & _). rewrite sum_constant, Total. ring. Qed.

  Lemma mean_affine a b f :
    weighted_sum terms (fun q => a * f q + b) == a * weighted_sum terms f + b.
  Proof. now rewrite (sum_linear terms a f (fun _ => b)), mean_constant. Qed.

  Lemma mean_monotone f g : (forall w q, In (w, q) terms -> f q <= g q) ->
    weighted_sum terms f <= weighted_sum terms g.
  Proof. destruct combination as [Positive _]. intros H. apply sum_monotone. eauto. Qed.

  (** A mean reaches an upper bound only if every term does. *)
  Lemma mean_tight f c : (forall w q, In (w, q) terms -> f q <= c) -> c <= weighted_sum terms f ->
    forall w q, In (w, q) terms -> c <= f q.
  Proof.
    intros Bound Reached w q Member. apply Qnot_lt_le. intros Less.
    pose proof (mean_constant c). destruct combination as [Positive _].
    destruct (sum_monotone terms f (fun _ => c)) as [_ Strict]; [eauto|].
    specialize (Strict w q Member Less). lra.
  Qed.

  Lemma mean_dot a : weighted_sum terms (fun q => inject_Z (dot a q)) == inject_Z (dot a x).
  Proof.
    enough (H : forall i, weighted_sum terms (fun q => inject_Z (dot (skipn i q) a)) ==
                          inject_Z (dot (skipn i x) a)).
    { rewrite (dot_comm a x), <- (H O). apply sum_ext. intros. now rewrite dot_comm. }
    induction a as [|t a IH]; intros i.
    - rewrite dot_nil, <- (mean_constant (inject_Z 0)). apply sum_ext. intros. now rewrite dot_nil.
    - destruct combination as (_ & _ & Coordinates).
      rewrite dot_skipn, inject_Z_plus, inject_Z_mult, <- IH, <- Coordinates, Qmult_comm,
        <- sum_linear.
      apply sum_ext. intros. rewrite dot_skipn, inject_Z_plus, inject_Z_mult. ring.
  Qed.
End WeightedSums.

Lemma integer_sum_ext terms f g :
  (forall q, f q = g q) -> integer_sum terms f = integer_sum terms g.
Proof. intros E. induction terms as [|[w q] terms IH]; simpl; congruence. Qed.

Lemma integer_sum_shift terms f c :
  integer_sum terms (fun q => f q - c) = integer_sum terms f - c * integer_sum terms (fun _ => 1).
Proof. induction terms as [|[w q] terms IH]; simpl; lia. Qed.

Lemma normalize terms x : terms <> [] -> (forall w q, In (w, q) terms -> 0 < w) ->
  (forall i, integer_sum terms (fun q => coordinate i q - coordinate i x) = 0) ->
  exists scaled, convex_combination x scaled /\ map snd scaled = map snd terms.
Proof.
  intros Some Positive Balanced.
  assert (Total : 0 < integer_sum terms (fun _ => 1)).
  { clear Balanced. induction terms as [|[w q] [|t terms] IH]; [easy| |];
      pose proof (Positive w q (or_introl eq_refl)); [simpl; lia|].
    enough (0 < integer_sum (t :: terms) (fun _ => 1)) by (cbn [integer_sum] in *; lia).
    apply IH; [easy|]. intros w' q' ?. apply (Positive w' q'). now right. }
  destruct (integer_sum terms (fun _ => 1)) as [|total|] eqn:E; try easy.
  set (scale := map (fun t : Z * point => (fst t # total, snd t))).
  assert (Scaled : forall l f,
    weighted_sum (scale l) (fun q => inject_Z (f q)) == integer_sum l f # total).
  { intros l f. induction l as [|[w q] l IH]; simpl; [easy|]. rewrite IH. unfold Qeq. simpl. lia. }
  exists (scale terms). split; [split; [|split]|apply map_map].
  - intros w q ([w' q'] & [= <- <-] & Member%Positive)%in_map_iff. unfold Qlt. simpl. lia.
  - rewrite (Scaled terms (fun _ => 1)), E. unfold Qeq. simpl. lia.
  - intros i. specialize (Balanced i). rewrite integer_sum_shift, E in Balanced.
    rewrite Scaled. unfold Qeq. simpl. lia.
Qed.

(** Feasible points that balance around [x], one of them truly elsewhere, show that [x] is
    no vertex. *)
Lemma balanced_not_vertex P x terms :
  (forall w q, In (w, q) terms -> 0 <= w /\ feasible P q) ->
  (exists w q, In (w, q) terms /\ 0 < w /\ q <> x) ->
  (forall c, integer_sum terms (fun q => dot c q - dot c x) = 0) ->
  ~ vertex P x.
Proof.
  intros Feasible (w0 & q0 & Member & Weight & Other) Balanced [_ Vertex]. apply Vertex.
  set (matters := fun t : Z * point => negb (fst t =? 0) && negb (equal (snd t) x)).
  assert (Kept : forall w q,
    In (w, q) (filter matters terms) <-> In (w, q) terms /\ w <> 0 /\ q <> x).
  { intros w q. unfold matters. simpl.
    now rewrite filter_In, andb_true_iff, !negb_true_iff, Z.eqb_neq, <- not_true_iff_false,
      equal_spec. }
  destruct (normalize (filter matters terms) x) as (scaled & Combination & Points).
  - intros E. apply (in_nil (a := (w0, q0))). rewrite <- E. apply Kept. intuition lia.
  - intros w q [[? _]%Feasible ?]%Kept. lia.
  - intros i. rewrite <- (Balanced (unit_vector i)). clear.
    induction terms as [|[w q] terms IH]; [easy|]. simpl. rewrite <- IH, !unit_dot.
    unfold matters at 1. simpl. destruct (Z.eqb_spec w 0); [simpl; lia|].
    destruct (equal q x) eqn:E; [apply equal_spec in E as ->|]; simpl; lia.
  - exists scaled. split; [exact Combination|]. intros w q H%(in_map snd). rewrite Points in H.
    apply in_map_iff in H as ([w' q'] & E & [[_ ?]%Feasible [_ ?]]%Kept). simpl in E. now subst.
Qed.

Lemma midpoint_not_vertex P x p q : feasible P p -> feasible P q -> p <> x ->
  (forall c, dot c p + dot c q = 2 * dot c x) -> ~ vertex P x.
Proof.
  intros Fp Fq Other Middle. apply (balanced_not_vertex P x [(1, p); (1, q)]).
  - now intros w r [[= <- <-]|[[= <- <-]|[]]].
  - exists 1, p. simpl. auto with zarith.
  - intros c. specialize (Middle c). cbn [integer_sum]. lia.
Qed.

Lemma same_length {P x y} : feasible P x -> feasible P y -> length x = length y.
Proof. intros [X%Forall2_length _] [Y%Forall2_length _]. congruence. Qed.

Lemma vertex_has_no_opposite P x p :
  vertex P x -> feasible P p -> feasible P (opposite p x) -> p = x.
Proof.
  intros V Fp Fq. destruct (list_eq_dec Z.eq_dec p x) as [|Other]; [easy|].
  destruct (midpoint_not_vertex P x _ _ Fp Fq Other); [|exact V].
  intros c. rewrite dot_opposite by exact (same_length Fp (proj1 V)). lia.
Qed.
