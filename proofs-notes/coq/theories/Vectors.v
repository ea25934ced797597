(** Integer vectors as lists. A short list stands for one that goes on with zeros, so most laws
    need no condition on lengths. *)

From Knaphull Require Export Result.

Notation vector := (list Z) (only parsing).

Definition count {A} (items : list A) : Z := fold_left (fun n _ => n + 1) items 0.

(** Unlike [map], this takes constant stack space. *)
Definition map_reversed {A B} (f : A -> B) (items : list A) : list B :=
  fold_left (fun done a => f a :: done) items [].

Lemma in_map_reversed {A B} (f : A -> B) items b :
  In b (map_reversed f items) <-> In b (map f items).
Proof.
  unfold map_reversed. now rewrite <- fold_left_rev_right, (in_rev (map f items)), <- map_rev.
Qed.

Lemma in_reversed {A} (a : A) items : In a (rev' items) <-> In a items.
Proof. unfold rev'. now rewrite <- rev_alt, <- in_rev. Qed.

Fixpoint has_length (n : nat) (v : vector) : bool :=
  match n, v with
  | O, [] => true
  | S n', _ :: v' => has_length n' v'
  | _, _ => false
  end.

Lemma has_length_spec n v : has_length n v = true <-> length v = n.
Proof. revert v; induction n; intros [|a v]; simpl; try rewrite IHn; easy || lia. Qed.

Lemma dot_nil a : dot a [] = 0.
Proof. now destruct a. Qed.

Lemma dot_comm a : forall x, dot a x = dot x a.
Proof. induction a; intros [|t x]; simpl; try rewrite IHa; lia. Qed.

Lemma dot_app c : forall x y, dot c (x ++ y) = dot c x + dot (skipn (length x) c) y.
Proof. induction c; intros [|t x] y; simpl; try rewrite IHc; lia. Qed.

Lemma dot_skipn i : forall c t x,
  dot (skipn i c) (t :: x) = coordinate i c * t + dot (skipn (S i) c) x.
Proof. induction i; intros [|a c] t x; try reflexivity. apply IHi. Qed.

Lemma dot_opp a : forall x, dot (map Z.opp a) x = - dot a x.
Proof. induction a; intros [|t x]; simpl; try rewrite IHa; lia. Qed.

(** [x + k d] *)
Fixpoint move (k : Z) (d x : vector) : vector :=
  match d, x with
  | [], _ => x
  | a :: d', [] => k * a :: move k d' []
  | a :: d', t :: x' => t + k * a :: move k d' x'
  end.

Lemma dot_move c k : forall d x, dot c (move k d x) = dot c x + k * dot c d.
Proof. induction c; intros [|b d] [|t x]; simpl; rewrite ?IHc, ?dot_nil; lia. Qed.

Lemma move_dot c k d x : dot (move k d x) c = dot x c + k * dot d c.
Proof. rewrite !(dot_comm _ c). apply dot_move. Qed.

Lemma length_move k d : forall x, length d = length x -> length (move k d x) = length x.
Proof. induction d; intros [|t x] H; simpl in *; auto; easy. Qed.

Lemma move_app k d : forall x d' x', length d = length x ->
  move k (d ++ d') (x ++ x') = move k d x ++ move k d' x'.
Proof. induction d; intros [|t x] d' x' H; simpl in *; try easy. f_equal; auto. Qed.

(** [x + sum of k_j v_j] *)
Fixpoint move_all (ks : vector) (vs : list vector) (x : vector) : vector :=
  match ks, vs with
  | k :: ks', v :: vs' => move_all ks' vs' (if k =? 0 then x else move k v x)
  | _, _ => x
  end.

Lemma move_all_dot c ks : forall vs x,
  dot (move_all ks vs x) c = dot x c + dot ks (map (fun v => dot v c) vs).
Proof.
  induction ks as [|k ks IH]; intros [|v vs] x; simpl; try lia.
  rewrite IH. destruct (Z.eqb_spec k 0); rewrite ?move_dot; lia.
Qed.

(** [2 x - p] *)
Fixpoint opposite (p x : vector) : vector :=
  match p, x with
  | a :: p', t :: x' => t + t - a :: opposite p' x'
  | _, _ => []
  end.

Lemma dot_opposite c : forall p x, length p = length x ->
  dot c (opposite p x) = 2 * dot c x - dot c p.
Proof.
  induction c; intros [|b p] [|t x] H; try easy. cbn [dot opposite]. rewrite IHc by auto. lia.
Qed.

Lemma length_opposite p : forall x, length p = length x -> length (opposite p x) = length x.
Proof. induction p; intros [|t x] H; simpl in *; auto. Qed.

Fixpoint unit_vector (i : nat) : vector :=
  match i with O => [1] | S i' => 0 :: unit_vector i' end.

Lemma unit_dot i : forall x, dot (unit_vector i) x = coordinate i x.
Proof.
  unfold coordinate; induction i; intros [|t x]; cbn [dot unit_vector nth]; rewrite ?IHi; lia.
Qed.

Lemma coordinate_move i k d x : coordinate i (move k d x) = coordinate i x + k * coordinate i d.
Proof. rewrite <- !unit_dot. apply dot_move. Qed.

Lemma same_coordinates (x y : point) :
  length x = length y -> (forall i, coordinate i x = coordinate i y) -> x = y.
Proof. intros L H. apply (nth_ext x y 0 0 L). intros i _. apply H. Qed.

(** Cuts or pads [v] to length [n]. *)
Fixpoint resize (n : nat) (v : vector) : vector :=
  match n with O => [] | S n' => hd 0 v :: resize n' (tl v) end.

Lemma resize_dot x : forall v w y,
  dot (resize (length x) v ++ w) (x ++ y) = dot v x + dot w y.
Proof. induction x; intros [|b v] w y; simpl; rewrite ?IHx; simpl; lia. Qed.

Fixpoint is_zero (v : vector) : bool :=
  match v with [] => true | a :: v' => (a =? 0) && is_zero v' end.

Lemma zero_dot v : is_zero v = true -> forall x, dot v x = 0.
Proof. induction v; intros H [|t x]; simpl in *; read_tests; rewrite ?IHv; auto; lia. Qed.

Lemma move_changes d : is_zero d = false -> forall x, move 1 d x <> x.
Proof.
  induction d as [|a d IH]; intros H [|t x] E; try easy.
  cbn [move is_zero] in *. remember (1 * a) as b. injection E as E1 E2.
  destruct (Z.eqb_spec a 0); [exact (IH H x E2) | lia].
Qed.

Fixpoint equal (x y : vector) : bool :=
  match x, y with
  | [], [] => true
  | a :: x', b :: y' => (a =? b) && equal x' y'
  | _, _ => false
  end.

Lemma equal_spec x : forall y, equal x y = true <-> x = y.
Proof.
  induction x; intros [|b y]; simpl; try easy.
  rewrite andb_true_iff, Z.eqb_eq, IHx. intuition congruence.
Qed.

Fixpoint comes_before (x y : vector) : bool :=
  match x, y with
  | a :: x', b :: y' => if a =? b then comes_before x' y' else a <? b
  | _, _ => false
  end.

Lemma comes_before_precedes x : forall y, comes_before x y = true -> precedes x y.
Proof.
  induction x as [|a x IH]; intros [|b y] H; try easy. simpl in H.
  destruct (Z.eqb_spec a b); read_tests.
  - destruct (IH y H) as (i & Less & Same). exists (S i). split; [exact Less|].
    intros [|j] Hj; [assumption | apply Same; lia].
  - exists O. split; [assumption | lia].
Qed.

Lemma precedes_irreflexive x : ~ precedes x x.
Proof. intros (i & H & _). lia. Qed.

Lemma precedes_transitive x y z : precedes x y -> precedes y z -> precedes x z.
Proof.
  intros (i & Li & Si) (k & Lk & Sk). exists (Nat.min i k). split.
  - pose proof (Si k). pose proof (Sk i).
    destruct (Nat.min_spec i k) as [[? ->]|[? ->]]; [lia|].
    destruct (Nat.eq_dec i k); subst; lia.
  - intros j Hj. rewrite Si, Sk; lia.
Qed.

(** The first entry that is not zero is positive. *)
Fixpoint leads_positive (d : vector) : bool :=
  match d with [] => false | a :: d' => if a =? 0 then leads_positive d' else 0 <? a end.

Lemma leads_positive_precedes d x : leads_positive d = true -> precedes x (move 1 d x).
Proof.
  intros H. assert (Z : comes_before (map (fun _ => 0) d) d = true).
  { induction d as [|a d IH]; [easy|]. cbn [map comes_before leads_positive] in *.
    rewrite Z.eqb_sym. destruct (a =? 0); auto. }
  assert (N : forall j, coordinate j (map (fun _ => 0) d) = 0)
    by (intros j; apply (map_nth (fun _ => 0) d 0)).
  destruct (comes_before_precedes _ _ Z) as (i & Less & Same). exists i. split.
  - rewrite coordinate_move. rewrite N in Less. lia.
  - intros j Hj. rewrite coordinate_move, <- (Same j Hj), N. lia.
Qed.

(** Entry [r] of a list, counted from 1 as certificates count rows. *)
Fixpoint entry {A} (r : Z) (items : list A) : option A :=
  match items with
  | [] => None
  | a :: rest => if r =? 1 then Some a else entry (r - 1) rest
  end.

Fixpoint set_entry {A} (r : Z) (b : A) (items : list A) : list A :=
  match items with
  | [] => []
  | a :: rest => if r =? 1 then b :: rest else a :: set_entry (r - 1) b rest
  end.

Lemma Forall2_entry {A B} (R : A -> B -> Prop) xs ys : Forall2 R xs ys ->
  forall r a, entry r xs = Some a ->
  exists b, entry r ys = Some b /\ R a b /\ forall a', R a' b -> Forall2 R (set_entry r a' xs) ys.
Proof.
  induction 1 as [|x y xs ys Hxy Rest IH]; simpl; intros r a E; [easy|]. destruct (r =? 1).
  - injection E as <-. eauto 6.
  - destruct (IH _ _ E) as (b & ? & ? & ?). eauto 7.
Qed.

Lemma Forall2_length {A B} {R : A -> B -> Prop} {xs ys} : Forall2 R xs ys -> length xs = length ys.
Proof. induction 1; simpl; auto. Qed.

Lemma Forall2_prefix {A B} (R : A -> B -> Prop) ys : forall xs rest,
  Forall2 R xs (ys ++ rest) ->
  Forall2 R (firstn (length ys) xs) ys /\ Forall2 R (skipn (length ys) xs) rest.
Proof.
  induction ys; simpl; intros xs rest H; [auto|].
  inversion_clear H as [|? ? ? ? ? Tail]. destruct (IHys _ _ Tail). auto.
Qed.
