(** A k-d tree over row values, which shows that a functional is greater on all other points of a
    face without visiting most of them. *)

From Knaphull Require Export Ranges.

(** Proposes a test that splits a set of points, or none. Any proposal is sound. *)
Definition splitter := list vector -> option (vector -> bool).

Inductive tree := Leaf (points : list vector) | Fork (hull : box) (first second : tree).

Fixpoint member (y : vector) (t : tree) : Prop :=
  match t with
  | Leaf points => In y points
  | Fork hull first second => inside hull y /\ (member y first \/ member y second)
  end.

Fixpoint enclose (b : box) (ys : vector) : box :=
  match ys, b with
  | [], _ => []
  | y :: ys', [] => (y, y) :: enclose [] ys'
  | y :: ys', (l, u) :: b' => (Z.min l y, Z.max u y) :: enclose b' ys'
  end.

Lemma enclose_new ys : forall b, inside (enclose b ys) ys.
Proof. induction ys; intros [|[l u] b]; constructor; try apply IHys; split; simpl; lia. Qed.

Lemma enclose_old b y : inside b y -> forall ys, length ys = length y -> inside (enclose b ys) y.
Proof.
  induction 1 as [|[l u] t b y Here _ IH]; intros [|s ys] L; try easy; constructor;
    [|apply IH; auto].
  unfold in_range in *. simpl in *. lia.
Qed.

Lemma enclose_all y points : (forall q, In q points -> length q = length y) ->
  forall b, inside b y \/ In y points -> inside (fold_left enclose points b) y.
Proof.
  induction points as [|q points IH]; simpl; intros L b H; [tauto|]. apply IH; [auto|].
  destruct H as [|[->|]]; auto using enclose_old, enclose_new.
Qed.

Fixpoint divide (test : vector -> bool) (points yes no : list vector) : list vector * list vector :=
  match points with
  | [] => (yes, no)
  | q :: rest => if test q then divide test rest (q :: yes) no else divide test rest yes (q :: no)
  end.

Lemma in_divide y test points : forall yes no,
  In y (fst (divide test points yes no)) \/ In y (snd (divide test points yes no)) <->
  In y points \/ In y yes \/ In y no.
Proof.
  induction points as [|q points IH]; intros; simpl; [|destruct (test q); rewrite IH; simpl]; tauto.
Qed.

Fixpoint build (propose : splitter) (depth : nat) (points : list vector) : tree :=
  match depth, propose points with
  | S depth', Some test =>
      let (yes, no) := divide test points [] [] in
      Fork (fold_left enclose points []) (build propose depth' yes) (build propose depth' no)
  | _, _ => Leaf points
  end.

Lemma build_member propose y depth : forall points,
  (forall q, In q points -> length q = length y) -> In y points ->
  member y (build propose depth points).
Proof.
  induction depth as [|depth IH]; intros points L H; simpl; [easy|].
  destruct (propose points) as [test|]; [|easy].
  pose proof (fun q => in_divide q test points [] []) as Parts. destruct divide as [yes no].
  simpl in *. split; [apply enclose_all; auto|].
  destruct (proj2 (Parts y) (or_introl H)); [left|right]; apply IH; auto;
    intros q ?; apply L; specialize (Parts q); tauto.
Qed.

(** The box has no point in the zone. *)
Fixpoint misses (zone : list interval) (b : box) : bool :=
  match zone, b with
  | (low, high) :: zone', (l, u) :: b' => negb (at_least low u && at_most high l) || misses zone' b'
  | _, _ => false
  end.

Lemma misses_sound b ys : inside b ys -> forall zone, fits zone ys = true -> misses zone b = false.
Proof.
  induction 1 as [|[l u] y b ys Here _ IH]; intros [|[low high] zone]; try easy.
  intros [Within Rest%IH]%fits_cons. simpl.
  rewrite Rest, orb_false_r, negb_false_iff, andb_true_iff.
  unfold within, in_range in *. destruct low, high; simpl in *; rewrite ?Z.leb_le; intuition lia.
Qed.

Section Query.
  Variables (zone : list interval) (c own : vector) (level : Z).

  Fixpoint separated (t : tree) : bool :=
    match t with
    | Leaf points =>
        forallb (fun y => negb (fits zone y) || (level <? dot c y) || equal y own) points
    | Fork hull first second =>
        misses zone hull || (level <? least c hull) || (separated first && separated second)
    end.

  Theorem separated_sound t y :
    separated t = true -> member y t -> fits zone y = true -> dot c y <= level -> y = own.
  Proof.
    intros H Member Fits Low. induction t as [points|hull first IH1 second IH2]; simpl in *.
    - rewrite forallb_forall in H. specialize (H y Member).
      rewrite Fits, (proj2 (Z.ltb_ge _ _) Low) in H. now apply equal_spec.
    - destruct Member as [Inside Member]. pose proof (dot_bounds _ _ Inside c).
      rewrite (misses_sound _ _ Inside _ Fits), (proj2 (Z.ltb_ge _ _)) in H by lia.
      apply andb_true_iff in H. tauto.
  Qed.
End Query.
