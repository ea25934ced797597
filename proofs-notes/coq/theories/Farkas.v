(** Farkas's lemma. The proof eliminates one generator at a time, so it needs no classical axiom. *)

From Knaphull Require Export Mixtures.

(** A positive multiple of [b] is a positive combination of some of the vectors [f q]. *)
Definition in_cone (f : point -> vector) (items : list point) (b : vector) : Prop :=
  exists k terms, 0 < k /\ (forall w q, In (w, q) terms -> 0 < w /\ In q items) /\
    forall c, integer_sum terms (fun q => dot (f q) c) = k * dot b c.

Lemma zero_or_negative b : (forall c, dot b c = 0) \/ exists y, dot b y < 0.
Proof.
  induction b as [|t b [Zero|[y Negative]]]; [now left| |right; exists (0 :: y); simpl; lia].
  destruct (Z.eq_dec t 0) as [->|]; [left; intros [|s c]; simpl; auto|].
  right. exists [- t]. simpl. rewrite dot_nil. nia.
Qed.

Lemma integer_sum_non_negative terms f :
  (forall w q, In (w, q) terms -> 0 < w /\ 0 <= f q) -> 0 <= integer_sum terms f.
Proof.
  induction terms as [|[w q] terms IH]; simpl; intros H; [easy|].
  destruct (H w q); [auto|]. enough (0 <= integer_sum terms f) by nia. auto.
Qed.

Theorem farkas items : forall f b,
  in_cone f items b \/ exists y, (forall q, In q items -> 0 <= dot (f q) y) /\ dot b y < 0.
Proof.
  induction items as [|a items IH]; intros f b.
  { destruct (zero_or_negative b) as [Zero|[y ?]]; [left | right; now exists y].
    exists 1, []. repeat split; try easy. intros c. now rewrite Zero. }
  destruct (IH f b) as [(k & terms & K & Terms & Sum)|(y & Above & Below)].
  { left. exists k, terms. split; [easy|]. split; [|easy]. intros w q []%Terms. simpl. auto. }
  destruct (Z.le_gt_cases 0 (dot (f a) y)) as [|Wrong].
  { right. exists y. split; [intros q [<-|]; auto | easy]. }
  (* Project along [f a] into the hyperplane of [y]. *)
  remember (- dot (f a) y) as s eqn:S. set (project v := move (dot v y) (f a) (move s v [])).
  assert (Projected : forall v c, dot (project v) c = s * dot v c + dot v y * dot (f a) c)
    by (intros; unfold project; now rewrite !move_dot).
  destruct (IH (fun q => project (f q)) (project b))
    as [(k & terms & K & Terms & Sum)|(z & Above' & Below')].
  - left. set (height := integer_sum terms (fun q => dot (f q) y)).
    assert (0 <= height) by (apply integer_sum_non_negative; intros w q []%Terms; auto).
    set (scaled := map (fun t : Z * point => (s * fst t, snd t)) terms).
    exists (k * s), ((height - k * dot b y, a) :: scaled). split; [nia|]. split.
    + intros w q [[= <- <-]|([w' q'] & [= <- <-] & []%Terms)%in_map_iff]; simpl; split; auto; nia.
    + intros c. specialize (Sum c). rewrite Projected in Sum. cbn [integer_sum].
      enough (integer_sum terms (fun q => dot (project (f q)) c) =
              integer_sum scaled (fun q => dot (f q) c) + height * dot (f a) c) by lia.
      unfold scaled, height. clear - Projected.
      induction terms as [|[w q] terms IH]; simpl; rewrite ?Projected; lia.
  - right. exists (move (dot (f a) z) y (move s z [])).
    assert (Same : forall v, dot v (move (dot (f a) z) y (move s z [])) = dot (project v) z)
      by (intros; rewrite Projected, !dot_move, dot_nil; lia).
    split; [intros q [<-|]|]; rewrite Same; auto. rewrite Projected, S. lia.
Qed.

(** A point is in the hull of a list, or some inequality holds on the list and fails there. *)
Corollary in_hull_or_beyond points x :
  in_hull points x \/ exists a b, (forall q, In q points -> dot a q <= b) /\ b < dot a x.
Proof.
  destruct (farkas points (cons 1) (1 :: x)) as [(k & terms & K & Terms & Sum)|(y & Above & Below)].
  - left. assert (Total : integer_sum terms (fun _ => 1) = k).
    { rewrite <- (Z.mul_1_r k). specialize (Sum [1]). cbn [dot] in Sum. rewrite dot_nil in Sum.
      etransitivity; [|exact Sum]. apply integer_sum_ext. intros. now rewrite dot_nil. }
    destruct (normalize terms x) as (scaled & Combination & Points).
    + intros ->. simpl in Total. lia.
    + now intros w q []%Terms.
    + intros i. rewrite integer_sum_shift, Total.
      rewrite (integer_sum_ext _ _ (fun q => dot (1 :: q) (0 :: unit_vector i))), Sum; intros;
        cbn [dot]; rewrite dot_comm, unit_dot; lia.
    + exists scaled. split; [easy|]. intros w q Member%(in_map snd). rewrite Points in Member.
      apply in_map_iff in Member as ([w' q'] & E & []%Terms). simpl in E. now subst.
  - right. destruct y as [|b a]; [easy|]. exists (map Z.opp a), b. cbn [dot] in *.
    split; [intros q ?%Above|]; rewrite dot_opp, dot_comm; lia.
Qed.
