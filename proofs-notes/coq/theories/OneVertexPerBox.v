(** The central lemma of Hayes and Larman, and of Brimkov: a box whose every side [l, u] has
    [u <= 2 l] holds at most one vertex of a knapsack polytope. *)

From Knaphull Require Export Mixtures Ranges.

(** [a.x <= b] over the non-negative integers. *)
Definition knapsack (a : list Z) (b : Z) : problem :=
  Build_problem (map (fun _ => (Some 0, None)) a) [AtMost a b] [] None.

Definition narrow (sides : box) : Prop := forall l u, In (l, u) sides -> u <= 2 * l.

Lemma opposite_non_negative (a : list Z) : forall sides p x,
  narrow sides -> inside sides p -> inside sides x -> length a = length x ->
  Forall2 within (map (fun _ => (Some 0, None)) a) (opposite p x).
Proof.
  induction a as [|weight a IH]; intros sides p x Narrow Hp Hx L;
    destruct Hx as [|[l u] t sides x Ht Hx]; try easy; inversion_clear Hp; constructor.
  - specialize (Narrow l u (or_introl eq_refl)). unfold within, in_range in *. cbn [fst snd] in *.
    lia.
  - apply (IH sides); auto. intros ? ? ?. apply Narrow. now right.
Qed.

(** A vertex in a narrow box is heavier than every other feasible point of the box. *)
Theorem vertex_is_heaviest a b sides v p :
  narrow sides -> inside sides v -> inside sides p ->
  vertex (knapsack a b) v -> feasible (knapsack a b) p -> dot a v <= dot a p -> p = v.
Proof.
  intros Narrow Hv Hp V Fp Lighter. apply (vertex_has_no_opposite _ _ _ V Fp).
  pose proof (same_length Fp (proj1 V)) as L. destruct V as [(Bounds & Weight & _) _].
  split; [|split; [|now repeat constructor]].
  - apply (opposite_non_negative a sides); auto.
    apply Forall2_length in Bounds. simpl in Bounds. now rewrite map_length in Bounds.
  - apply Forall_inv in Weight. repeat constructor. simpl in *. rewrite dot_opposite by exact L.
    lia.
Qed.

Corollary at_most_one_vertex a b sides v w :
  narrow sides -> inside sides v -> inside sides w ->
  vertex (knapsack a b) v -> vertex (knapsack a b) w -> v = w.
Proof.
  intros Narrow Hv Hw V W. destruct (Z.le_ge_cases (dot a v) (dot a w)); [symmetry|];
    apply (vertex_is_heaviest a b sides); auto; apply V || apply W.
Qed.
