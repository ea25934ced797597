(** Lexicographic sorting in constant stack space. The order is tested afterwards, so only the
    members need a proof. *)

From Coq Require Export Sorted.
From Knaphull Require Export Sparse.

Lemma in_rev_append {A} (x : A) a b : In x (rev_append a b) <-> In x a \/ In x b.
Proof. now rewrite rev_append_rev, in_app_iff, <- in_rev. Qed.

Fixpoint is_earlier (a b : sparse) : bool :=
  match a, b with
  | [], [] => false
  | [], (_, t) :: _ => 0 <? t
  | (_, s) :: _, [] => s <? 0
  | (i, s) :: a', (j, t) :: b' =>
      if i <? j then s <? 0 else if j <? i then 0 <? t
      else if s =? t then is_earlier a' b' else s <? t
  end.

Fixpoint merge (a : list sparse) : list sparse -> list sparse -> list sparse :=
  match a with
  | [] => fun b done => rev_append done b
  | x :: a' =>
      fix insert b done :=
        match b with
        | [] => rev_append done a
        | y :: b' => if is_earlier y x then insert b' (y :: done) else merge a' b (x :: done)
        end
  end.

Lemma in_merge x a : forall b done, In x (merge a b done) <-> In x a \/ In x b \/ In x done.
Proof.
  induction a as [|p a IHa]; [intros; simpl; rewrite in_rev_append; tauto|].
  induction b as [|q b IHb]; intros done; simpl in *; [rewrite in_rev_append; simpl; tauto|].
  destruct is_earlier; rewrite ?IHb, ?IHa; simpl; tauto.
Qed.

Fixpoint deal (points a b : list sparse) : list sparse * list sparse :=
  match points with [] => (a, b) | p :: rest => deal rest b (p :: a) end.

Lemma in_deal x points : forall a b,
  In x (fst (deal points a b)) \/ In x (snd (deal points a b)) <-> In x points \/ In x a \/ In x b.
Proof. induction points; intros; simpl; rewrite ?IHpoints; simpl; tauto. Qed.

Fixpoint merge_sort (depth : nat) (points : list sparse) : list sparse :=
  match depth, points with
  | S depth', _ :: _ :: _ =>
      let (a, b) := deal points [] [] in merge (merge_sort depth' a) (merge_sort depth' b) []
  | _, _ => points
  end.

Lemma in_merge_sort x depth : forall points, In x (merge_sort depth points) <-> In x points.
Proof.
  induction depth as [|depth IH]; intros [|p [|q rest]]; try easy. cbn [merge_sort].
  pose proof (in_deal x (p :: q :: rest) [] []) as H. destruct deal.
  rewrite in_merge, !IH. simpl in *. tauto.
Qed.

Fixpoint has_repeat (sorted : list sparse) : bool :=
  match sorted with p :: (q :: _) as rest => same p q || has_repeat rest | _ => false end.

Fixpoint is_rising (points : list point) : bool :=
  match points with
  | p :: (q :: _) as rest => comes_before p q && is_rising rest
  | _ => true
  end.

Lemma is_rising_sound points : is_rising points = true -> Sorted precedes points.
Proof.
  induction points as [|p [|q rest] IH]; auto.
  intros [Less%comes_before_precedes Rest]%andb_true_iff. auto.
Qed.
