(** Equations in reduced row echelon form, and the coordinates that they leave free. Coordinate 0 is
    the constant term, and never leads. *)

From Knaphull Require Export Blocks Sorting.

Fixpoint leading_index (v : vector) : nat :=
  match v with t :: rest => if t =? 0 then S (leading_index rest) else O | [] => O end.

Definition lead (e : vector) : nat := S (leading_index (tl e)).

(** A vector of at least [k] entries that is not zero just where some equation leads. *)
Definition leads_of (k : nat) (equations : list vector) : vector :=
  fold_right (fun e => move 1 (unit_vector (lead e))) (resize k []) equations.

Lemma coordinate_unit i j : coordinate j (unit_vector i) = if (i =? j)%nat then 1 else 0.
Proof. revert j. induction i; intros [|j]; try easy; [now destruct j | apply IHi]. Qed.

Lemma leads_spec k equations : (k <= length (leads_of k equations))%nat /\
  forall j, 0 <= coordinate j (leads_of k equations) /\
            (coordinate j (leads_of k equations) <> 0 <-> In j (map lead equations)).
Proof.
  induction equations as [|e equations [Long Marks]]; cbn [leads_of fold_right map In]; split.
  - now rewrite length_resize.
  - intros j. enough (coordinate j (resize k []) = 0) by lia. revert j.
    induction k; intros [|j]; try easy. apply IHk.
  - rewrite longer_move. unfold leads_of in Long. lia.
  - intros j. destruct (Marks j) as [? <-]. unfold leads_of in *.
    rewrite coordinate_move, coordinate_unit. destruct (Nat.eqb_spec (lead e) j); lia.
Qed.

Definition clear_of (leads v : vector) : Prop :=
  forall j, coordinate j leads <> 0 -> coordinate j v = 0.

Fixpoint is_clear (leads v : vector) : bool :=
  match leads, v with
  | m :: leads', t :: v' => ((m =? 0) || (t =? 0)) && is_clear leads' v'
  | _, _ => true
  end.

Lemma is_clear_sound leads : forall v, is_clear leads v = true -> clear_of leads v.
Proof.
  induction leads as [|m leads IH]; intros [|t v] H [|j]; try easy; simpl in H;
    apply andb_true_iff in H as [Head Rest]; [|exact (IH v Rest j)].
  unfold coordinate. simpl. apply orb_true_iff in Head as [|]; read_tests; lia.
Qed.

(** The entries of [v] where no equation leads. *)
Fixpoint free_part (leads v : vector) : vector :=
  match leads with
  | [] => []
  | m :: leads' => if m =? 0 then hd 0 v :: free_part leads' (tl v) else free_part leads' (tl v)
  end.

Lemma length_free_part leads : forall v w, length (free_part leads v) = length (free_part leads w).
Proof. induction leads as [|m leads IH]; intros; simpl; [|destruct (m =? 0)]; simpl; auto. Qed.

Lemma dot_free_part leads : forall c v, clear_of leads c -> (length v <= length leads)%nat ->
  dot (free_part leads c) (free_part leads v) = dot c v.
Proof.
  induction leads as [|m leads IH]; intros c v Clear L.
  { destruct v; [now rewrite !dot_nil | easy]. }
  rewrite (dot_split c), <- (IH (tl c) (tl v)); [| |destruct v; simpl in *; lia].
  - simpl. destruct (Z.eqb_spec m 0) as [|Leads]; [easy|]. specialize (Clear O Leads).
    destruct c; unfold coordinate in Clear; simpl in *; lia.
  - intros j Leads. specialize (Clear (S j) Leads). now destruct c; [destruct j|].
Qed.

Fixpoint indices_rise (indices : list nat) : bool :=
  match indices with
  | i :: (j :: _) as rest => (i <? j)%nat && indices_rise rest
  | _ => true
  end.

Lemma sorted_distinct {A} (less : A -> A -> Prop) items :
  (forall a, ~ less a a) -> (forall a b c, less a b -> less b c -> less a c) ->
  Sorted less items -> NoDup items.
Proof.
  intros Irreflexive Transitive S%Sorted_StronglySorted; [|exact Transitive].
  induction S as [|a items _ IH Later]; constructor; [|easy].
  intros Member. rewrite Forall_forall in Later. now apply (Irreflexive a), Later.
Qed.

Lemma rising_distinct indices : indices_rise indices = true -> NoDup indices.
Proof.
  intros H. apply (sorted_distinct lt); [lia | lia |]. induction indices as [|i [|j rest] IH]; auto.
  apply andb_true_iff in H as [?%Nat.ltb_lt ?]. auto.
Qed.

Definition is_reduced (leads e : vector) : bool :=
  let pivot := coordinate (lead e) e in
  negb (pivot =? 0) && is_clear leads (move (- pivot) (unit_vector (lead e)) e).

Section Reduced.
  Variables (k : nat) (equations : list vector).
  Hypothesis Reduced : forall e, In e equations -> is_reduced (leads_of k equations) e = true.

  Lemma pivots e f : In e equations -> In f equations ->
    coordinate (lead e) f = 0 <-> lead e <> lead f.
  Proof.
    intros E [Pivot Clear%is_clear_sound]%Reduced%andb_true_iff. read_tests.
    specialize (Clear (lead e) (proj2 (proj2 (proj2 (leads_spec k equations) _)) (in_map lead _ _
      E))).
    rewrite coordinate_move, coordinate_unit in Clear.
    destruct (Nat.eqb_spec (lead f) (lead e)) as [<-|]; lia.
  Qed.

  (** Where the equations hold, any functional is as good as one that avoids their leads. *)
  Lemma eliminate c : exists M c', 0 < M /\ clear_of (leads_of k equations) c' /\
    forall v, flat equations v -> dot c' v = M * dot c v.
  Proof.
    enough (H : forall some, incl some equations -> exists M c', 0 < M /\
      (forall e, In e some -> coordinate (lead e) c' = 0) /\
      forall v, flat equations v -> dot c' v = M * dot c v).
    { destruct (H _ (incl_refl _)) as (M & c' & ? & Clear & ?). exists M, c'.
      repeat split; try easy.
      intros j (e & <- & E)%leads_spec%in_map_iff. auto. }
    induction some as [|e some IH]; [exists 1, c; repeat split; intros; easy || lia|].
    intros Some.
    destruct (incl_cons_inv Some) as [E Others].
    destruct (IH Others) as (M & c' & Positive & Clear & Same).
    pose proof (pivots e e E E) as Pivot. set (p := coordinate (lead e) e) in *.
    exists (p * p * M), (mix (p * p) c' (- p * coordinate (lead e) c') e). split; [nia|]. split.
    - intros f F. rewrite <- unit_dot, dot_mix, !unit_dot.
      destruct (Nat.eq_dec (lead f) (lead e)) as [->|Other]; [fold p; lia|].
      destruct F as [->|F]; [easy|]. rewrite (Clear f F), (proj2 (pivots f e (Others f F) E) Other).
      lia.
    - intros v V. rewrite mix_dot, (Same v V), (V e E). lia.
  Qed.
End Reduced.
