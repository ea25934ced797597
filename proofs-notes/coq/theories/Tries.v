(** Affine functions as binary trees over the variables. A function of one variable is one path, so
    to add it to a long sum, or to find its range over a box, takes logarithmic time. *)

From Knaphull Require Export Ranges.

(** The first entry, then those at odd places, then those at the other even places. *)
Inductive trie (A : Type) := Bare | Branch (first : A) (odd even : trie A).
Arguments Bare {A}.
Arguments Branch {A}.

Fixpoint prepend {A} (a : A) (t : trie A) : trie A :=
  match t with Bare => Branch a Bare Bare | Branch b o e => Branch a (prepend b e) o end.

Definition trie_of {A} (items : list A) : trie A := fold_right prepend Bare items.

Fixpoint trie_dot (s t : trie Z) : Z :=
  match s, t with
  | Branch a o e, Branch b o' e' => a * b + trie_dot o o' + trie_dot e e'
  | _, _ => 0
  end.

Lemma trie_dot_bare s : trie_dot s Bare = 0.
Proof. now destruct s. Qed.

(** * From lists and back *)

Definition pruned (a : Z) (o e : trie Z) : trie Z :=
  match o, e with Bare, Bare => if a =? 0 then Bare else Branch a o e | _, _ => Branch a o e end.

Lemma pruned_dot a o e t : trie_dot (pruned a o e) t = trie_dot (Branch a o e) t.
Proof.
  destruct o, e; try easy. simpl. destruct (Z.eqb_spec a 0) as [->|]; [now destruct t | easy].
Qed.

Fixpoint prepend_pruned (a : Z) (t : trie Z) : trie Z :=
  match t with Bare => pruned a Bare Bare | Branch b o e => pruned a (prepend_pruned b e) o end.

Definition sparse_trie (c : vector) : trie Z := fold_right prepend_pruned Bare c.

Lemma sparse_trie_dot c : forall x, trie_dot (sparse_trie c) (trie_of x) = dot c x.
Proof.
  assert (One : forall s a b t, trie_dot (prepend_pruned a s) (prepend b t) = a * b + trie_dot s t).
  { induction s as [|k o _ e IH]; intros a b [|k' o' e']; cbn [prepend_pruned];
      rewrite pruned_dot; cbn [prepend trie_dot]; rewrite ?IH, ?trie_dot_bare; ring. }
  induction c as [|a c IH]; intros [|b x]; try apply trie_dot_bare; [easy|].
  simpl. now rewrite One, IH.
Qed.

Fixpoint interleave (o e : trie Z) : trie Z :=
  match o with Bare => pruned 0 e Bare | Branch b o' e' => Branch b e (interleave o' e') end.

Lemma interleave_dot o : forall a e b t,
  trie_dot (Branch a o e) (prepend b t) = a * b + trie_dot (interleave o e) t.
Proof.
  induction o as [|k o IH e' _]; intros a e b [|k' p q]; cbn [interleave prepend];
    rewrite ?pruned_dot; try (cbn [trie_dot]; rewrite ?trie_dot_bare; ring).
  specialize (IH k e' k' q). set (s := Branch k o e') in *. cbn [trie_dot]. rewrite IH. ring.
Qed.

Fixpoint list_of (n : nat) (t : trie Z) : vector :=
  match n, t with S n', Branch a o e => a :: list_of n' (interleave o e) | _, _ => [] end.

Lemma list_of_dot x : forall t, dot (list_of (length x) t) x = trie_dot t (trie_of x).
Proof.
  induction x as [|b x IH]; intros [|a o e]; try easy.
  cbn [length list_of dot trie_of fold_right]. now rewrite interleave_dot, IH.
Qed.

(** * Arithmetic *)

Fixpoint trie_times (k : Z) (t : trie Z) : trie Z :=
  match t with Bare => Bare | Branch a o e => Branch (k * a) (trie_times k o) (trie_times k e) end.

Fixpoint trie_over (d : Z) (t : trie Z) : trie Z :=
  match t with Bare => Bare | Branch a o e => pruned (a / d) (trie_over d o) (trie_over d e) end.

Fixpoint trie_sum (s t : trie Z) : trie Z :=
  match s, t with
  | Bare, _ => t
  | _, Bare => s
  | Branch a o e, Branch b o' e' => Branch (a + b) (trie_sum o o') (trie_sum e e')
  end.

Lemma trie_times_dot k t : forall X, trie_dot (trie_times k t) X = k * trie_dot t X.
Proof. induction t as [|a o IHo e IHe]; intros []; simpl; rewrite ?IHo, ?IHe; ring. Qed.

Lemma trie_sum_dot s : forall t X, trie_dot (trie_sum s t) X = trie_dot s X + trie_dot t X.
Proof. induction s as [|a o IHo e IHe]; intros [] []; simpl; rewrite ?IHo, ?IHe; ring. Qed.

(** The point lies in the box. *)
Inductive boxed : trie range -> trie Z -> Prop :=
| both_bare : boxed Bare Bare
| both_branch r o e t o' e' :
    in_range r t -> boxed o o' -> boxed e e' -> boxed (Branch r o e) (Branch t o' e').

Lemma inside_boxed b x : inside b x -> boxed (trie_of b) (trie_of x).
Proof.
  induction 1 as [|r t b x Here _ Rest]; [constructor|]. simpl. revert r t Here.
  induction Rest; intros; simpl; auto using boxed.
Qed.

Fixpoint add_range (t : trie Z) (B : trie range) (sum : range) : range :=
  match t, B with
  | Branch a o e, Branch (l, u) o' e' =>
      add_range e e' (add_range o o'
        (if a =? 0 then sum
         else if 0 <? a then (fst sum + a * l, snd sum + a * u)
         else (fst sum + a * u, snd sum + a * l)))
  | _, _ => sum
  end.

Lemma add_range_sound B X : boxed B X -> forall t sum y,
  in_range sum y -> in_range (add_range t B sum) (y + trie_dot t X).
Proof.
  induction 1 as [|[l u] p q s p' q' Here _ IHo _ IHe]; intros [|a o e] sum y Y;
    cbn [add_range trie_dot]; try now rewrite Z.add_0_r.
  rewrite !Z.add_assoc. apply IHe, IHo. clear IHo IHe. unfold in_range in *.
  destruct (Z.eqb_spec a 0), (Z.ltb_spec 0 a); simpl in *; nia.
Qed.

(** * Affine functions *)

Definition plane := (Z * trie Z)%type.

Definition plane_at (X : trie Z) (A : plane) : Z := fst A + trie_dot (snd A) X.

Definition plane_sum (A A' : plane) : plane := (fst A + fst A', trie_sum (snd A) (snd A')).
Definition plane_shift (c : Z) (A : plane) : plane := (fst A + c, snd A).
Definition plane_times (k : Z) (A : plane) : plane :=
  if k =? 1 then A else (k * fst A, trie_times k (snd A)).
Definition plane_range (B : trie range) (A : plane) : range := add_range (snd A) B (fst A, fst A).

(** The format's [A // d]. *)
Definition plane_over (B : trie range) (A : plane) (d : Z) : plane :=
  let q := trie_over d (snd A) in
  (snd (plane_range B (plane_sum A (plane_times (- d) (0, q)))) / d, q).

Lemma at_sum X A A' : plane_at X (plane_sum A A') = plane_at X A + plane_at X A'.
Proof. unfold plane_at. simpl. rewrite trie_sum_dot. ring. Qed.

Lemma at_shift X c A : plane_at X (plane_shift c A) = plane_at X A + c.
Proof. unfold plane_at. simpl. ring. Qed.

Lemma at_times X k A : plane_at X (plane_times k A) = k * plane_at X A.
Proof.
  unfold plane_times, plane_at. destruct (Z.eqb_spec k 1) as [->|]; cbn [fst snd];
    rewrite ?trie_times_dot; ring.
Qed.

Lemma at_constant X c : plane_at X (c, Bare) = c.
Proof. apply Z.add_0_r. Qed.

Lemma plane_range_sound B X A : boxed B X -> in_range (plane_range B A) (plane_at X A).
Proof. intros Boxed. apply (add_range_sound _ _ Boxed). now split. Qed.

Lemma plane_over_sound B X A d y : boxed B X -> 0 < d -> d * y <= plane_at X A ->
  y <= plane_at X (plane_over B A d).
Proof.
  intros Boxed D Below. unfold plane_over. set (q := trie_over _ _).
  destruct (plane_range_sound B X (plane_sum A (plane_times (- d) (0, q))) Boxed) as [_ Rest].
  rewrite at_sum, at_times in Rest. set (top := snd (plane_range _ _)) in *.
  change (plane_at X (0, q)) with (trie_dot q X) in Rest.
  pose proof (floor_div_bound d (y - trie_dot q X) top D). unfold plane_at. cbn [fst snd]. lia.
Qed.
