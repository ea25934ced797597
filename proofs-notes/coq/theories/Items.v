(** Items with two values each, and what some of their copies can add up to. *)

From Coq Require Export Permutation.
From Coq Require Import Mergesort Orders.
From Knaphull Require Export Rows.

Notation duo := (Z * Z)%type (only parsing).

(** A move, and how many times it may be made. *)
Notation item := (Z * Z * Z)%type (only parsing).

(** Some copies of the items add at least [a] to the first value, and [b] to the second. *)
Fixpoint adds_up (items : list item) (a b : Z) : Prop :=
  match items with
  | [] => a <= 0 /\ b <= 0
  | (da, db, copies) :: rest => exists z, 0 <= z <= copies /\ adds_up rest (a - z * da) (b - z * db)
  end.

Lemma adds_less items :
  forall a b a' b', adds_up items a b -> a' <= a -> b' <= b -> adds_up items a' b'.
Proof.
  induction items as [|[[da db] c] rest IH]; simpl; intros a b a' b' H A B; [lia|].
  destruct H as (z & Z & H). exists z. split; [easy|]. apply (IH _ _ _ _ H); lia.
Qed.

Definition relaxes (old new : list item) : Prop := forall a b, adds_up old a b -> adds_up new a b.

Lemma relaxes_after front old new : relaxes old new -> relaxes (front ++ old) (front ++ new).
Proof.
  intros R. induction front as [|[[da db] c] front IH]; [easy|]. intros a b (z & Z & H%IH).
  now exists z.
Qed.

Lemma relaxes_reordered old new : Permutation old new -> relaxes old new.
Proof.
  induction 1 as [|i old new _ IH|[[da db] c] [[da' db'] c'] rest|]; try (red; now auto).
  - exact (relaxes_after [i] _ _ IH).
  - intros a b (y & Y & z & Z & H). exists z. split; [easy|]. exists y. split; [easy|].
    apply (adds_less _ _ _ _ _ H); lia.
Qed.

(** Whatever else there is. *)
Definition replaces (old new : list item) : Prop :=
  forall rest, relaxes (old ++ rest) (new ++ rest).

Lemma replaces_reordered old new : Permutation old new -> replaces old new.
Proof. intros P rest. now apply relaxes_reordered, Permutation_app_tail. Qed.

Lemma replaces_trans x y z : replaces x y -> replaces y z -> replaces x z.
Proof. intros F G rest a b H. now apply G, F. Qed.

Lemma replaces_app x x' y y' : replaces x x' -> replaces y y' -> replaces (x ++ y) (x' ++ y').
Proof.
  intros F G rest a b. rewrite <- !app_assoc. intros H%F. revert H. apply relaxes_after, G.
Qed.

(** * Items of one rank become one *)

Definition join (first second : item) : option item :=
  let '(a, b, copies) := first in
  let '(a', b', copies') := second in
  let ua := Z.sgn a * Z.gcd a a' in
  let ub := Z.sgn b * Z.gcd b b' in
  let k := (Z.abs a + Z.abs b) / (Z.abs ua + Z.abs ub) in
  let k' := (Z.abs a' + Z.abs b') / (Z.abs ua + Z.abs ub) in
  if (0 <=? k) && (0 <=? k') && (a =? k * ua) && (b =? k * ub) && (a' =? k' * ua) && (b' =? k' * ub)
  then Some (ua, ub, k * copies + k' * copies') else None.

Lemma join_sound first second both :
  join first second = Some both -> replaces [first; second] [both].
Proof.
  destruct first as [[a b] c], second as [[a' b'] c']. unfold join.
  generalize (Z.sgn a * Z.gcd a a') as ua, (Z.sgn b * Z.gcd b b') as ub. intros ua ub.
  generalize ((Z.abs a + Z.abs b) / (Z.abs ua + Z.abs ub)) as k,
    ((Z.abs a' + Z.abs b') / (Z.abs ua + Z.abs ub)) as k'. intros k k' H. passed H. subst.
  intros rest s t (y & Y & z & Z & H). exists (k * y + k' * z). split; [nia|].
  apply (adds_less _ _ _ _ _ H); lia.
Qed.

Module ByRank <: TotalLeBool.
  Definition t := (Z * item)%type.
  Definition leb (x y : t) : bool := fst x <=? fst y.
  Lemma leb_total x y : leb x y = true \/ leb y x = true.
  Proof. unfold leb. rewrite !Z.leb_le. lia. Qed.
End ByRank.
Module Ranked := Sort ByRank.

Fixpoint join_runs (rank : Z) (open : item) (later : list (Z * item)) (done : list item)
    : option (list item) :=
  match later with
  | [] => Some (rev' (open :: done))
  | (next, i) :: rest =>
      if next =? rank then
        match join open i with Some both => join_runs rank both rest done | None => None end
      else join_runs next i rest (open :: done)
  end.

Lemma join_runs_sound later :
  forall rank open done items, join_runs rank open later done = Some items ->
  replaces (rev done ++ open :: map snd later) items.
Proof.
  induction later as [|[next i] later IH]; cbn [join_runs map snd]; intros rank open done items H.
  - injection H as <-. unfold rev'. rewrite <- rev_alt. now apply replaces_reordered.
  - destruct (next =? rank).
    + destruct join as [both|] eqn:Joined; [|easy]. eapply replaces_trans; [|exact (IH _ _ _ _ H)].
      apply replaces_app; [now apply replaces_reordered|].
      apply (replaces_app [open; i] [both]); [now apply join_sound | now apply replaces_reordered].
    + apply IH in H. simpl in H. now rewrite <- app_assoc in H.
Qed.

Definition by_rank (ranked : list (Z * item)) : option (list item) :=
  match Ranked.sort ranked with [] => Some [] | (rank, i) :: later => join_runs rank i later [] end.

Lemma by_rank_sound ranked items : by_rank ranked = Some items -> replaces (map snd ranked) items.
Proof.
  unfold by_rank. intros H.
  eapply replaces_trans; [apply replaces_reordered, Permutation_map, Ranked.Permuted_sort|].
  destruct Ranked.sort as [|[rank i] later];
    [now injection H as <- | exact (join_runs_sound _ _ _ _ _ H)].
Qed.

(** * An item becomes a few moves that are each made at most once *)

Definition once (moves : list duo) : list item := map (fun m => (m, 1)) moves.

(** Half of the copies, rounded up, and so on. The last comes first. *)
Fixpoint halves (da db : Z) (copies : positive) (done : list duo) : list duo :=
  match copies with
  | xH => (da, db) :: done
  | xO p => halves da db p ((Zpos p * da, Zpos p * db) :: done)
  | xI p => halves da db p (((Zpos p + 1) * da, (Zpos p + 1) * db) :: done)
  end.

Lemma halve da db copies k p : 0 <= k <= p + 1 -> copies <= k + p ->
  replaces [(da, db, copies)] [(da, db, p); (k * da, k * db, 1)].
Proof.
  intros K C rest a b (z & Z & H). destruct (Z.le_gt_cases z p).
  - exists z. split; [lia|]. exists 0. split; [lia|]. apply (adds_less _ _ _ _ _ H); lia.
  - exists (z - k). split; [lia|]. exists 1. split; [lia|]. apply (adds_less _ _ _ _ _ H); lia.
Qed.

Lemma halves_sound da db copies : forall done,
  replaces ((da, db, Zpos copies) :: once done) (once (halves da db copies done)).
Proof.
  induction copies as [p IH|p IH|]; intros done; [| |easy]; cbn [halves];
    (eapply replaces_trans; [|apply IH]);
    apply (replaces_app [_] [_; _] (once done) (once done)); try easy; apply halve; lia.
Qed.

Definition add_moves (done : list duo) (i : item) : list duo :=
  let '(da, db, copies) := i in match copies with Zpos p => halves da db p done | _ => done end.

Definition moves_reversed (items : list item) : list duo := fold_left add_moves items [].

Lemma moves_reversed_sound items : replaces items (once (moves_reversed items)).
Proof.
  unfold moves_reversed. induction items as [|[[da db] copies] items IH] using rev_ind; [easy|].
  rewrite fold_left_app. cbn [fold_left add_moves].
  eapply replaces_trans; [apply replaces_reordered, Permutation_app_comm|].
  eapply replaces_trans;
    [apply (replaces_app [(da, db, copies)] [(da, db, copies)]); [easy | exact IH]|].
  destruct copies; [|apply halves_sound|]; intros rest a b (z & Z & H); [|lia].
  assert (z = 0) as -> by lia. apply (adds_less _ _ _ _ _ H); lia.
Qed.

(** * The items of a box *)

(** Starts each variable at the end that the price favours. Returns the two values there. *)
Fixpoint items_of (price : duo) (first second ranks : vector) (sides : box)
    : Z * Z * list (Z * item) :=
  match sides with
  | [] => (0, 0, [])
  | (l, u) :: sides' =>
      let '(a, b, items) := items_of price (tl first) (tl second) (tl ranks) sides' in
      let da := hd 0 first in
      let db := hd 0 second in
      let gain := fst price * da + snd price * db in
      if (u <=? l) || (da =? 0) && (db =? 0) then (a + da * l, b + db * l, items)
      else if (0 <? gain) || (gain =? 0) && (0 <? da)
      then (a + da * u, b + db * u, (hd 0 ranks, (- da, - db, u - l)) :: items)
      else (a + da * l, b + db * l, (hd 0 ranks, (da, db, u - l)) :: items)
  end.

Lemma items_of_sound price sides x : inside sides x -> forall first second ranks a b items,
  items_of price first second ranks sides = (a, b, items) ->
  adds_up (map snd items) (dot first x - a) (dot second x - b).
Proof.
  assert (Dot : forall v t y, dot v (t :: y) = hd 0 v * t + dot (tl v) y) by now intros [].
  induction 1 as [|[l u] t sides x Here _ IH]; intros first second ranks a b items H.
  { injection H as <- <- <-. now rewrite !dot_nil. }
  cbn [items_of] in H. destruct (items_of _ _ _ _ sides) as [[a' b'] later] eqn:E. apply IH in E.
  rewrite !Dot. unfold in_range in Here. simpl in Here.
  destruct ((u <=? l) || _) eqn:Idle; [|destruct ((0 <? _) || _)]; injection H as <- <- <-.
  - apply orb_true_iff in Idle as [|]; read_tests;
      [replace t with l by lia | replace (hd 0 first) with 0; replace (hd 0 second) with 0];
        try easy;
      apply (adds_less _ _ _ _ _ E); lia.
  - exists (u - t). split; [lia|]. apply (adds_less _ _ _ _ _ E); lia.
  - exists (t - l). split; [lia|]. apply (adds_less _ _ _ _ _ E); lia.
Qed.
