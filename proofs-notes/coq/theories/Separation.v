(** A k-d tree over row values, which shows that a functional is greater on all other points of a
    face without visiting most of them. *)

From Knaphull Require Export Ranges.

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

Section Tree.
  Context {item : Type} (values_of : item -> vector).

  Inductive tree := Leaf (items : list item) | Fork (hull : box) (first second : tree).

  Fixpoint member (a : item) (t : tree) : Prop :=
    match t with
    | Leaf items => In a items
    | Fork hull first second => inside hull (values_of a) /\ (member a first \/ member a second)
    end.

  Definition enclose_all (items : list item) (b : box) : box :=
    fold_left (fun b a => enclose b (values_of a)) items b.

  Fixpoint divide (test : item -> bool) (items yes no : list item) : list item * list item :=
    match items with
    | [] => (yes, no)
    | q :: rest =>
        if test q then divide test rest (q :: yes) no else divide test rest yes (q :: no)
    end.

  Lemma in_divide a test items : forall yes no,
    In a (fst (divide test items yes no)) \/ In a (snd (divide test items yes no)) <->
    In a items \/ In a yes \/ In a no.
  Proof.
    induction items as [|q items IH]; intros; simpl; [|destruct (test q); rewrite IH; simpl]; tauto.
  Qed.

  (** [propose] gives a test that splits the items, or none. Any proposal is sound. *)
  Fixpoint build (propose : list item -> option (item -> bool)) (depth : nat) (items : list item)
      : tree :=
    match depth, propose items with
    | S depth', Some test =>
        let (yes, no) := divide test items [] [] in
        Fork (enclose_all items []) (build propose depth' yes) (build propose depth' no)
    | _, _ => Leaf items
    end.

  Hypothesis Lengths : forall a b, length (values_of a) = length (values_of b).

  Lemma enclose_all_sound a items : forall b,
    inside b (values_of a) \/ In a items -> inside (enclose_all items b) (values_of a).
  Proof.
    induction items as [|q items IH]; simpl; intros b H; [tauto|]. apply IH.
    destruct H as [|[->|]]; auto using enclose_old, enclose_new.
  Qed.

  Lemma build_member propose a depth :
    forall items, In a items -> member a (build propose depth items).
  Proof.
    induction depth as [|depth IH]; intros items H; simpl; [easy|].
    destruct (propose items) as [test|]; [|easy].
    pose proof (in_divide a test items [] []) as Parts. destruct divide as [yes no].
    split; [apply enclose_all_sound; auto|]. destruct (proj2 Parts (or_introl H)); auto.
  Qed.

  Variables (zone : list interval) (c : vector) (level : Z) (is_harmless : item -> bool).

  Fixpoint separated (t : tree) : bool :=
    match t with
    | Leaf items => forallb is_harmless items
    | Fork hull first second =>
        misses zone hull || (level <? least c hull) || (separated first && separated second)
    end.

  Theorem separated_sound t a : separated t = true -> member a t ->
    fits zone (values_of a) = true -> dot c (values_of a) <= level -> is_harmless a = true.
  Proof.
    intros H Member Fits Low. induction t as [items|hull first IH1 second IH2]; simpl in *.
    - rewrite forallb_forall in H. auto.
    - destruct Member as [Inside Member]. pose proof (dot_bounds _ _ Inside c).
      rewrite (misses_sound _ _ Inside _ Fits), (proj2 (Z.ltb_ge _ _)) in H by lia.
      apply andb_true_iff in H. tauto.
  Qed.
End Tree.
