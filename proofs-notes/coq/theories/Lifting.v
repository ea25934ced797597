(** A problem as bounds and constraints alone: its polyhedron as facets, and each congruence as an
    equation with one more variable. *)

From Knaphull Require Export Facets Rows.

Definition left_side (c : constraint) : vector := match c
  with AtMost a _ | Equal a _ | AtLeast a _ => a end.

Definition is_short (P : problem) : Prop :=
  forall c, In c (constraints P) -> (length (left_side c) <= length (bounds P))%nat.

(** [L] has the points of [P] but for the congruences. *)
Record converted (P L : problem) : Prop := {
  same_bounds : bounds L = bounds P;
  short_rows : is_short L;
  proper_congruences : forall a b m, In (a, b, m) (congruences P) -> length a = length (bounds P) /\
    0 < m;
  same_points : forall x, feasible P x <-> feasible (linear_part L) x /\
    Forall (congruent x) (congruences P)
}.

Definition convert (P : problem) (section : option cone_section) : result problem :=
  let n := length (bounds P) in
  let* more :=
    match region P, section with
    | None, None => Ok []
    | Some Q, Some s => let* _ := check_polar (S n) (homogeneous Q) s in Ok (rows_of_section s)
    | _, _ => reject "given generators need a cone section, and nothing else has one here"
    end in
  let rows := constraints P ++ more in
  require forallb (fun c => has_length n (left_side c)) rows &&
          forallb (fun '(a, _, m) => has_length n a && (0 <? m)) (congruences P)
    else "a row has the wrong length, or a modulus is not positive";
  Ok (plain (bounds P) rows).

Lemma meets_integer x rows : meets 1 x rows <-> Forall (satisfies x) rows.
Proof. unfold meets. rewrite !Forall_forall. split; intros H [] ?%H; unfold satisfies in *; lia.
Qed.

Theorem convert_sound P section L : convert P section = Ok L -> converted P L.
Proof.
  unfold convert.
  destruct (match region P with Some _ => _ | None => _ end) as [more|] eqn:More; [|easy].
  next_test Lengths. intros [= <-]. rewrite andb_true_iff, !forallb_forall in Lengths.
  destruct Lengths as [Rows Moduli]. split; [easy | | |].
  - intros c ?%Rows%has_length_spec. simpl. lia.
  - intros a b m [?%has_length_spec ?%Z.ltb_lt]%Moduli%andb_true_iff. easy.
  - intros x. unfold linear_part. rewrite feasible_plain. unfold feasible. simpl.
    rewrite Forall_app.
    enough (Forall2 within (bounds P) x ->
            Forall (satisfies x) more <-> match region P
              with Some Q => in_polyhedron Q 1 x | None => True end) by tauto.
    intros Length%Forall2_length.
    destruct (region P) as [Q|], section as [s|]; try easy; [|now injection More as <-].
    destruct check_polar as [[]|] eqn:Polar; [apply check_polar_sound in Polar|easy].
    injection More as <-.
    unfold rows_of_section. rewrite <- meets_integer, meets_rows, in_polyhedron_spanned. split.
    + intros [F A] c. apply (nothing_missing _ _ _ _ Polar); simpl; easy || lia.
    + intros Spanned. split; [|intros h [? _]%(inequalities_hold _ _ _ _ Polar); auto].
      intros e Zero%(equations_hold _ _ _ _ Polar). now apply (spanned_flat _ _ _ Spanned).
Qed.

(** * Congruences *)

Definition with_quotient (c : congruence) (P : problem) : problem :=
  let '(a, b, m) := c in
  plain (bounds P ++ [(None, None)]) (constraints P ++ [Equal (resize (length (bounds P)) a ++ [-
    m]) b]).

(** The last congruence is the first of the list. *)
Definition lift (L : problem) (reversed : list congruence) : problem :=
  fold_right with_quotient L reversed.

Lemma dot_short a : forall x y, (length a <= length x)%nat -> dot a (x ++ y) = dot a x.
Proof. induction a; intros [|t x] y L; simpl in *; rewrite ?IHa; lia. Qed.

Lemma resize_short n : forall x y, (n <= length x)%nat -> resize n (x ++ y) = resize n x.
Proof. induction n; intros [|t x] y L; simpl in *; f_equal; try apply IHn; lia. Qed.

Lemma resize_same x : resize (length x) x = x.
Proof. induction x; simpl; congruence. Qed.

Lemma resize_swap n : forall a x, dot a (resize n x) = dot (resize n a) x.
Proof. induction n; intros a x; [apply dot_nil|]. rewrite dot_split, (dot_split _ x). simpl.
now rewrite IHn. Qed.

Lemma with_quotient_spec a b m P z : is_short P ->
  feasible (linear_part (with_quotient (a, b, m) P)) z <->
  exists x k, z = x ++ [k] /\ feasible (linear_part P) x /\ dot a x - b = k * m.
Proof.
  intros Short. unfold linear_part. simpl. setoid_rewrite feasible_plain. rewrite Forall_app.
  assert (Old : forall x y, Forall2 within (bounds P) x ->
            Forall (satisfies (x ++ y)) (constraints P) <-> Forall (satisfies x) (constraints P)).
  { intros x y L%Forall2_length. rewrite !Forall_forall.
    split; intros H c C; specialize (H c C); specialize (Short c C); rewrite L in Short;
      destruct c; simpl in *; now rewrite dot_short in *. }
  assert (New : forall x k, Forall2 within (bounds P) x ->
            dot (resize (length (bounds P)) a ++ [- m]) (x ++ [k]) = dot a x - m * k).
  { intros x k ->%Forall2_length. rewrite resize_dot. simpl. lia. }
  split.
  - intros [(x & rest & X & Last & ->)%Forall2_app_inv_l [Rows Equation%Forall_inv]].
    destruct rest as [|k [|]]; try (apply Forall2_length in Last; easy).
    exists x, k. simpl in Equation. rewrite New in Equation by easy. apply Old in Rows; [|easy].
    intuition lia.
  - intros (x & k & -> & [X Rows] & Equation). split; [apply Forall2_app; now repeat constructor|].
    split; [now apply Old|]. repeat constructor. simpl. rewrite New by easy. lia.
Qed.

(** The points of [Q] are those of [S] with further coordinates, which are affine in the first [n].
    *)
Record lifted (n : nat) (S : point -> Prop) (Q : problem) : Prop := {
  lifted_down : forall z, feasible (linear_part Q) z -> S (resize n z);
  lifted_up : forall x, S x -> exists z, feasible (linear_part Q) z /\ resize n z = x;
  lifted_affine : forall f, exists a M a0, 0 < M /\
    forall z, feasible (linear_part Q) z -> dot a (resize n z) = M * dot f z + a0
}.

Lemma feasible_bounds P x : feasible P x -> length x = length (bounds P).
Proof. now intros [?%Forall2_length _]. Qed.

Lemma lift_sound L cs : is_short L -> (forall a b m, In (a, b, m) cs ->
  length a = length (bounds L) /\ 0 < m) ->
  (is_short (lift L cs) /\ (length (bounds L) <= length (bounds (lift L cs)))%nat) /\
  lifted (length (bounds L)) (fun x => feasible (linear_part L) x /\
    Forall (congruent x) cs) (lift L cs).
Proof.
  intros Short. set (n := length (bounds L)). induction cs as [|[[a b] m] cs IH]; intros Proper.
  { assert (Same : forall z, feasible (linear_part L) z -> resize n z = z).
    { intros z E%feasible_bounds. simpl in E. unfold n. rewrite <- E. apply resize_same. }
    split; [easy|]. split; simpl.
    - intros z Z. now rewrite Same.
    - intros x [X _]. eauto.
    - intros f. exists f, 1, 0. split; [easy|]. intros z ->%Same. lia. }
  destruct IH as [[Short' Long] [Down Up Affine]]; [intros; eapply Proper; right; eassumption|].
  destruct (Proper a b m (or_introl eq_refl)) as [La M]. cbn [lift fold_right]. fold (lift L cs).
  set (P := lift L cs) in *. pose proof (fun z => with_quotient_spec a b m P z Short') as Spec.
  assert (Cut : forall x k, feasible (linear_part P) x -> resize n (x ++ [k]) = resize n x).
  { intros x k E%feasible_bounds. apply resize_short. simpl in E. lia. }
  assert (Own : forall x, dot a (resize n x) = dot a x) by (intros; rewrite !(dot_comm a);
    apply dot_resize; lia).
  split; [split|split].
  - intros c. simpl. rewrite app_length, in_app_iff. simpl.
    intros [?%Short'|[<-|[]]]; [|simpl; rewrite app_length, length_resize; simpl]; lia.
  - simpl. rewrite app_length. lia.
  - intros z (x & k & -> & X & Equation)%Spec. rewrite Cut by easy. destruct (Down x X).
    split; [easy|]. constructor; [exists k; now rewrite Own | easy].
  - intros x [X [[k Equation] Rest]%Forall_cons_iff]. destruct (Up x) as (y & Y & <-); [easy|].
    exists (y ++ [k]). split; [|now apply Cut]. apply Spec. exists y, k. now rewrite <- Own.
  - intros f. set (last := hd 0 (skipn (length (bounds P)) f)).
    destruct (Affine (mix m f last a)) as (g & K & g0 & Positive & Same).
    exists g, (K * m), (g0 + K * last * b). split; [nia|].
    intros z (x & k & -> & X & Equation)%Spec.
    rewrite Cut, Same, mix_dot, dot_app, (dot_split (skipn _ f)), (feasible_bounds _ _ X) by easy.
    cbn [hd tl linear_part plain bounds]. fold last. rewrite dot_nil.
    replace (dot a x) with (b + k * m) by lia. lia.
Qed.

Definition lifting (P L : problem) : problem := lift L (rev (congruences P)).

Theorem lifting_sound P L : converted P L -> lifted (length (bounds P)) (feasible P) (lifting P L).
Proof.
  intros [Bounds Short Proper Same].
  destruct (lift_sound L (rev (congruences P)) Short) as [_ [Down Up Affine]].
  { intros a b m ?%in_rev. rewrite Bounds. eauto. }
  rewrite Bounds in *. split; [| |exact Affine].
  - intros z [? C%Forall_rev]%Down. rewrite rev_involutive in C. now apply Same.
  - intros x [? ?%Forall_rev]%Same. now apply Up.
Qed.
