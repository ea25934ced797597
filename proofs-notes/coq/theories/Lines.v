(** Lines are removed by one equation each, and the vertices of what is left are brought back. *)

From Knaphull Require Export Reach.

(** Each line comes with a form that counts the steps along it, and along no other. *)
Fixpoint are_dual (pairs : list (vector * vector)) : bool :=
  match pairs with
  | [] => true
  | (l, w) :: rest =>
      (dot w l =? 1) && forallb (fun '(l', w') => (dot w l' =? 0) && (dot w' l =? 0)) rest &&
        are_dual rest
  end.

Definition without_lines (Q : problem) (pairs : list (vector * vector)) : problem :=
  plain (bounds Q) (constraints Q ++ map (fun p => Equal (snd p) 0) pairs).

Lemma without_lines_spec Q pairs z : feasible (linear_part (without_lines Q pairs)) z <->
  feasible (linear_part Q) z /\ flat (map snd pairs) z.
Proof.
  unfold linear_part, flat. rewrite !feasible_plain, <- Forall_forall. simpl.
  rewrite Forall_app, !Forall_map. simpl. tauto.
Qed.

(** Brings the leading coordinate of [l] into the range from zero to the line's entry. *)
Definition wind_back (z l : vector) : vector :=
  let j := leading_index l in move (- (coordinate j z / coordinate j l)) l z.

Definition restore (n : nat) (lines : list vector) (z : point) : point :=
  resize n (fold_left wind_back lines z).

Definition keeps (S : point -> Prop) (l : vector) : Prop := forall t z, S z -> S (move t l z).

Lemma wound_back (S : point -> Prop) lines : Forall (keeps S) lines -> forall z, S z ->
  S (fold_left wind_back lines z) /\ forall a, flat lines a ->
    dot a (fold_left wind_back lines z) = dot a z.
Proof.
  induction 1 as [|l lines Keeps _ IH]; intros z Z; [easy|]. simpl.
  destruct (IH (wind_back z l) (Keeps _ z Z)) as [Inside Same]. split; [easy|]. intros a Flat.
  rewrite Same by (intros u ?; apply Flat; now right). unfold wind_back.
  rewrite dot_move, (dot_comm a l), (Flat l (or_introl eq_refl)). lia.
Qed.

Lemma dual_pairs (S : point -> Prop) pairs : are_dual pairs = true ->
  Forall (keeps S) (map fst pairs) ->
  (forall z, S z -> exists y, S y /\ flat (map snd pairs) y /\ forall a, flat (map fst pairs) a ->
    dot a y = dot a z) /\
  forall a, exists b, flat (map fst pairs) b /\ forall z, flat (map snd pairs) z ->
    dot b z = dot a z.
Proof.
  induction pairs as [|[l w] pairs IH]; [split; [intros z ?; now exists z | intros a;
    now exists a]|].
  cbn [are_dual map fst snd].
  intros [[One%Z.eqb_eq Others]%andb_true_iff Dual]%andb_true_iff [Keeps Rest]%Forall_cons_iff.
  rewrite forallb_forall in Others. destruct (IH Dual Rest) as [Fix Pull]. split.
  - intros z (y & Y & Fixed & Same)%Fix. exists (move (- dot w y) l y). split; [auto|]. split.
    + intros u [<-|Member]; rewrite dot_move; [lia|]. rewrite (Fixed u Member).
      apply in_map_iff in Member as ([l' w'] & <- & ?%Others). read_tests. simpl. nia.
    + intros a Flat. rewrite dot_move, (dot_comm a l), (Flat l (or_introl eq_refl)), Same; [lia|].
      intros u ?. apply Flat. now right.
  - intros a. destruct (Pull a) as (b & Flat & Same). exists (move (- dot l b) w b). split.
    + intros u [<-|Member]; rewrite dot_move, (dot_comm _ w); [lia|]. rewrite (Flat u Member).
      apply in_map_iff in Member as ([l' w'] & <- & ?%Others). read_tests. simpl. nia.
    + intros z Fixed. rewrite move_dot, (Fixed w (or_introl eq_refl)), Same; [lia|].
      intros u ?. apply Fixed. now right.
Qed.

Lemma in_directions R L d : In d (directions R L) <-> In d R \/ exists l, In l L /\ (l = d \/
  map Z.opp l = d).
Proof. unfold directions. rewrite in_app_iff, in_flat_map. simpl. firstorder. Qed.

Lemma allowed_directions R L a : allowed (directions R L) a <-> allowed R a /\ flat L a.
Proof.
  unfold allowed, flat. setoid_rewrite in_directions. split.
  - intros A. split; [auto|]. intros l Member.
    enough (0 <= dot l a /\ 0 <= dot (map Z.opp l) a) by (rewrite dot_opp in *; lia).
    split; apply A; eauto.
  - intros [A F] d [|(l & Zero%F & [<-|<-])]; [auto | | rewrite dot_opp]; lia.
Qed.

Section Back.
  Variables (n : nat) (S : point -> Prop) (Q : problem) (pairs : list (vector * vector)).
  Let lines := map fst pairs.
  Let pointed := feasible (linear_part (without_lines Q pairs)).
  Hypothesis Lifted : lifted n S Q.
  Hypothesis Dual : are_dual pairs = true.
  Hypothesis Keeps : Forall (keeps (feasible (linear_part Q))) lines.

  Lemma lifted_flat a : flat (map (resize n) lines) a -> flat lines (resize n a).
  Proof. intros Flat l Member. rewrite resize_swap. now apply Flat, in_map. Qed.

  Lemma reached_from x : S x -> exists z, pointed z /\ forall a, flat lines (resize n a) ->
    dot (resize n a) z = dot a x.
  Proof.
    intros (y & (z & Z & Fixed & Same)%(proj1 (dual_pairs _ _ Dual Keeps)) & <-)%(lifted_up _ _ _
      Lifted).
    exists z. split; [now apply without_lines_spec|]. intros a Flat. now rewrite Same, resize_swap.
  Qed.

  Theorem corners_back V V' : Forall (recedes S) (directions [] (map (resize n) lines)) ->
    corners pointed V -> (forall x, In x V' <-> In x (map (restore n lines) V)) -> corners S V'.
  Proof.
    intros Recede [Inside Lowest Exposed] Same. rewrite Forall_forall in Recede.
    assert (Back : forall z, pointed z -> S (restore n lines z) /\
              forall a, flat lines (resize n a) -> dot a (restore n lines z) = dot (resize n a) z).
    { intros z [[Z Wound]%(wound_back _ _ Keeps) _]%without_lines_spec.
      split; [now apply (lifted_down _ _ _ Lifted)|]. intros a Flat. unfold restore.
      now rewrite resize_swap, Wound. }
    split.
    - intros v (z & <- & ?%Inside)%Same%in_map_iff. now apply Back.
    - intros a x Floored X. assert (Flat : flat lines (resize n a)).
      { apply lifted_flat, (allowed_directions []). intros d D. rewrite dot_comm.
        eauto using recedes_rising. }
      destruct (reached_from x X) as (z & Z & Level). rewrite <- (Level a Flat).
      destruct (Lowest (resize n a) z) as (v & Member & Lower); [|easy|].
      + destruct Floored as [floor Floor]. exists floor. intros y [Y Value]%Back.
        rewrite <- Value; auto.
      + exists (restore n lines v). split; [now apply Same, in_map|].
        now rewrite (proj2 (Back v (Inside v Member))).
    - intros v (z & <- & Member)%Same%in_map_iff.
      destruct (Exposed z Member) as (f & [floor Floor] & Least).
      destruct (proj2 (dual_pairs _ _ Dual Keeps) f) as (g & Flat & Agree).
      destruct (lifted_affine _ _ _ Lifted g) as (a & M & a0 & Positive & Affine).
      assert (Value : forall y, pointed y -> dot a (restore n lines y) = M * dot f y + a0).
      { intros y [[Y Wound]%(wound_back _ _ Keeps) Fixed]%without_lines_spec. unfold restore.
        now rewrite Affine, Wound, Agree. }
      exists a. split.
      + exists (M * floor + a0). intros x (y & Y & <-)%(lifted_up _ _ _ Lifted).
        rewrite (Affine y Y).
        destruct (proj1 (dual_pairs _ _ Dual Keeps) y Y) as (u & U & Fixed & Level).
        rewrite <- (Level g Flat), (Agree u Fixed). enough (floor <= dot f u) by nia.
        now apply Floor, without_lines_spec.
      + intros u (y & <- & Y)%Same%in_map_iff Other. rewrite !Value by auto.
        enough (dot f z < dot f y) by nia. apply Least; congruence.
  Qed.
End Back.
