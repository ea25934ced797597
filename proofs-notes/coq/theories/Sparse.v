(** Sparse vectors. The checker holds its many points and rows in this form, and expands one at a
    time. The laws are about what [compress] returns, so no input has to be well formed. *)

From Knaphull Require Export Vectors.

(** The entries that are not zero, each after its index, which rises from 0. *)
Definition sparse := list (Z * Z).

Fixpoint compress_from (i : Z) (v : vector) : sparse :=
  match v with
  | [] => []
  | a :: v' => if a =? 0 then compress_from (i + 1) v' else (i, a) :: compress_from (i + 1) v'
  end.

Fixpoint expand_from (i : Z) (n : nat) (s : sparse) : vector :=
  match n, s with
  | O, _ => []
  | S n', [] => 0 :: expand_from i n' []
  | S n', (j, a) :: s' =>
      if j =? i then a :: expand_from (i + 1) n' s' else 0 :: expand_from (i + 1) n' s
  end.

Definition compress (v : vector) : sparse := compress_from 0 v.
Definition expand (n : nat) (s : sparse) : vector := expand_from 0 n s.

Definition starts_after (i : Z) (s : sparse) : Prop :=
  match s with [] => True | (j, _) :: _ => i < j end.

Lemma compress_starts_after v : forall i k, i < k -> starts_after i (compress_from k v).
Proof. induction v as [|a v IH]; simpl; intros; [|destruct (a =? 0); [apply IH|]]; easy || lia. Qed.

Lemma length_expand n s : length (expand n s) = n.
Proof.
  unfold expand. generalize 0. revert s.
  induction n; intros [|[j a] s] i; simpl; try destruct (j =? i); simpl; auto.
Qed.

Lemma expand_nothing n : forall i k, expand_from i n [] = expand_from k n [].
Proof. induction n; simpl; intros; f_equal; auto. Qed.

Lemma expand_compress n v : length v = n -> expand n (compress v) = v.
Proof.
  intros <-. unfold expand, compress. generalize 0. induction v as [|a v IH]; intros i; [easy|].
  simpl. destruct (Z.eqb_spec a 0) as [->|]; [|now rewrite Z.eqb_refl, IH].
  specialize (IH (i + 1)). pose proof (compress_starts_after v i (i + 1) ltac:(lia)) as After.
  destruct compress_from as [|[j b] s]; [now rewrite (expand_nothing _ i (i + 1)), IH|].
  destruct (Z.eqb_spec j i); [simpl in After; lia | now rewrite IH].
Qed.

Fixpoint sparse_dot (a : sparse) : sparse -> Z :=
  match a with
  | [] => fun _ => 0
  | (i, s) :: a' =>
      fix seek b :=
        match b with
        | [] => 0
        | (j, t) :: b' =>
            if i =? j then s * t + sparse_dot a' b' else if i <? j then sparse_dot a' b else seek b'
        end
  end.

Lemma sparse_dot_skips i t a b :
  (starts_after i b -> sparse_dot ((i, t) :: a) b = sparse_dot a b) /\
  (starts_after i a -> sparse_dot a ((i, t) :: b) = sparse_dot a b).
Proof.
  split; [destruct b as [|[j s] b]; [now destruct a as [|[]]|] | destruct a as [|[j s] a]; [easy|]];
    simpl; intros After.
  - destruct (Z.eqb_spec i j), (Z.ltb_spec i j); easy || lia.
  - destruct (Z.eqb_spec j i), (Z.ltb_spec j i); easy || lia.
Qed.

Lemma sparse_dot_compress a x : sparse_dot (compress a) (compress x) = dot a x.
Proof.
  unfold compress. generalize 0 as i. revert x. induction a as [|s a IH]; intros x i; [easy|].
  destruct x as [|t x]; [now destruct (compress_from i (s :: a)) as [|[]]|].
  cbn [compress_from dot]. specialize (IH x (i + 1)).
  destruct (Z.eqb_spec s 0), (Z.eqb_spec t 0); [lia | | |simpl; rewrite Z.eqb_refl; lia].
  - rewrite (proj2 (sparse_dot_skips _ _ _ _)); [|apply compress_starts_after]; lia.
  - rewrite (proj1 (sparse_dot_skips _ _ _ _)); [|apply compress_starts_after]; lia.
Qed.

Fixpoint same (a b : sparse) : bool :=
  match a, b with
  | [], [] => true
  | (i, s) :: a', (j, t) :: b' => (s =? t) && (i =? j) && same a' b'
  | _, _ => false
  end.

Lemma same_sound a : forall b, same a b = true -> a = b.
Proof.
  induction a as [|[i s] a IH]; intros [|[j t] b] H; try easy. simpl in H. read_tests.
  subst. f_equal. auto.
Qed.
