(** What the vertices of a hull are good for,
    whether or not it is bounded: each linear function that
    has a floor is least at one of them. *)

From Knaphull Require Export Claims Cones.

Definition floored (S : point -> Prop) (a : vector) : Prop :=
  exists floor, forall x, S x -> floor <= dot a x.

Record corners (S : point -> Prop) (V : list point) : Prop := {
  corners_inside : forall v, In v V -> S v;
  corners_lowest : forall a x, floored S a -> S x -> exists v, In v V /\ dot a v <= dot a x;
  corners_exposed : forall v, In v V ->
    exists a, floored S a /\ forall u, In u V -> u <> v -> dot a v < dot a u
}.

(** * Cones by their functionals *)

Definition spanned (G : list vector) (y : vector) : Prop := forall c, allowed G c -> 0 <= dot c y.

Lemma spanned_in_cone G y : spanned G y -> in_cone (fun g => g) G y.
Proof.
  intros Spanned. destruct (farkas G (fun g => g) y) as [|(c & Valid%Spanned & Broken)]; [easy|].
  rewrite dot_comm in Valid. lia.
Qed.

Lemma spanned_flat G y e : spanned G y -> flat G e -> dot e y = 0.
Proof.
  intros Spanned Zero. assert (Both : forall t, 0 <= dot (mix t e 0 []) y).
  { intros t. apply Spanned. intros g Member. rewrite dot_mix, (Zero g Member). lia. }
  pose proof (Both 1) as Up. pose proof (Both (-1)) as Down. rewrite mix_dot in Up, Down. lia.
Qed.

Lemma in_polyhedron_spanned Q d x : in_polyhedron Q d x <-> spanned (homogeneous Q) (d :: x).
Proof.
  unfold in_polyhedron. generalize (d :: x). intros y. split.
  - intros (k & terms & K & Terms & Sum) c C.
    assert (Products : forall c i, integer_sum terms (fun g =>
      dot (skipn i g) c) = k * dot (skipn i y) c).
    { induction c0 as [|t c0 IH]; intros i.
      - rewrite dot_nil, Z.mul_0_r. clear. induction terms as [|[]]; simpl; rewrite ?dot_nil; lia.
      - rewrite dot_skipn, Z.mul_add_distr_l, <- IH, Z.mul_assoc, <- Sum. clear.
        induction terms as [|[]]; cbn [integer_sum]; rewrite ?dot_skipn; lia. }
    specialize (Products c O). simpl in Products. rewrite dot_comm.
    enough (0 <= integer_sum terms (fun g => dot g c)) by nia.
    apply integer_sum_non_negative. intros w g []%Terms. auto.
  - intros (k & terms & K & Terms & Sum)%spanned_in_cone. exists k, terms. repeat (split; [easy|]).
    intros i. rewrite <- unit_dot, dot_comm, <- Sum. apply integer_sum_ext. intros g.
    now rewrite dot_comm, unit_dot.
Qed.

(** * Directions without end *)

Definition recedes (S : point -> Prop) (r : vector) : Prop :=
  exists m, 0 < m /\ forall x, S x -> exists y, S y /\ forall c, dot c y = dot c x + m * dot c r.

Lemma recedes_often (S : point -> Prop) r m :
  (forall x, S x -> exists y, S y /\ forall c, dot c y = dot c x + m * dot c r) ->
  forall t, 0 <= t -> forall x, S x -> exists y, S y /\ forall c,
    dot c y = dot c x + t * m * dot c r.
Proof.
  intros Step. refine (natlike_ind _ _ _); [intros x X; exists x; split; intros; easy || lia|].
  intros t _ IH x (y & (z & Z & Last)%Step & Earlier)%IH. exists z. split; [easy|].
  intros c. rewrite Last, Earlier. lia.
Qed.

Lemma recedes_nothing S : recedes S [].
Proof. exists 1. split; [easy|]. intros x X. exists x. split; intros; rewrite ?dot_nil; easy || lia.
Qed.

Lemma recedes_sum S w s r : 0 < w -> recedes S s -> recedes S r -> recedes S (move w s r).
Proof.
  intros W (k & K & Along_s) (m & M & Along_r). exists (k * m). split; [nia|]. intros x X.
  destruct (recedes_often S s k Along_s (m * w)) with (x := x) as (y & Y & First); [nia | easy |].
  destruct (recedes_often S r m Along_r k) with (x := y) as (z & Z & Second); [lia | easy |].
  exists z. split; [easy|]. intros c. rewrite Second, First, dot_move. lia.
Qed.

Lemma recedes_below (S : point -> Prop) x r a level : S x -> recedes S r -> dot a r < 0 ->
  exists y, S y /\ dot a y < level.
Proof.
  intros X (m & M & Step) Falls.
  destruct (recedes_often S r m Step (Z.abs (dot a x - level) + 1)) with (x := x) as (y & Y & Far);
    [lia | easy |].
  exists y. split; [easy|]. rewrite Far. assert (m * dot a r <= -1) by nia. nia.
Qed.

Lemma recedes_rising (S : point -> Prop) x r a : S x -> recedes S r -> floored S a -> 0 <= dot a r.
Proof.
  intros X R [floor Floor]. apply Z.nlt_ge. intros Falls.
  destruct (recedes_below S x r a floor X R Falls) as (y & Y%Floor & Below). lia.
Qed.

(** * A floor is reached at a vertex *)

Definition halfway_down (P : problem) (w x : vector) : Prop :=
  exists y z, feasible P y /\ feasible P z /\ dot w y < dot w x /\ forall c,
    dot c y + dot c z = 2 * dot c x.

(** All but finitely many points are midpoints, with one end lower on a function that has a floor.
    *)
Definition tame (P : problem) : Prop :=
  exists w points, floored (feasible P) w /\ forall x, feasible P x -> In x points \/
    halfway_down P w x.

Lemma least_face P G a x : face P G -> floored (feasible P) a -> G x ->
  ~ ~ exists y, face P (fun z => G z /\ (inject_Z (dot (map Z.opp a) y) <= inject_Z (dot (map Z.opp
    a) z))%Q) /\
                G y /\ forall z, G z -> dot a y <= dot a z.
Proof.
  intros Face [floor Floor]. remember (Z.to_nat (dot a x - floor)) as height eqn:Height.
  revert x Height. induction height as [height IH] using lt_wf_ind. intros x -> Gx None.
  assert (Least : forall z, G z -> dot a x <= dot a z).
  { intros z Gz. apply Z.nlt_ge. intros Lower. specialize (Floor z (proj1 Face z Gz)).
    refine (IH _ _ z eq_refl Gz None). lia. }
  apply None. exists x. split; [|easy].
  apply (top_face P G (fun z => inject_Z (dot (map Z.opp a) z)));
    [easy | now apply (affine_convex P _ (map Z.opp a) 0) |].
  intros z Lower%Least. rewrite <- Zle_Qle, !dot_opp. lia.
Qed.

Theorem lowest_vertex P V : tame P -> (forall v, vertex P v -> In v V) ->
  forall a x, floored (feasible P) a -> feasible P x -> exists v, In v V /\ dot a v <= dot a x.
Proof.
  intros (w & points & W & Tame) Listed a x A X.
  destruct (Exists_dec (fun v => dot a v <= dot a x) V (fun v => Z_le_dec _ _))
    as [?%Exists_exists|None]; [easy|].
  exfalso. apply (least_face P _ a x (whole_face P) A X). intros (y & First & Y & Least_a).
  apply (least_face P _ w y First W); [split; [easy | apply Qle_refl]|].
  intros (z & Second & Z & Least_w).
  apply (best_vertex P _ (fun _ => inject_Z 0) z) with (2 := Second);
    [| now apply (affine_convex P _ [] 0) | split; [easy | apply Qle_refl] |].
  - exists points. intros u [U Low].
    destruct (Tame u (proj1 U)) as [|(p & q & Fp & Fq & Lower & Middle)]; [easy|].
    rewrite <- Zle_Qle, !dot_opp in Low. enough (dot w z <= dot w p) by lia. apply Least_w.
    apply (proj2 First u [(1 # 2, p); (1 # 2, q)]) with (w := 1 # 2); [|easy | now left].
    split; [split; [|split]|split; [apply U|]]; try easy.
    + now intros t r [[= <- <-]|[[= <- <-]|[]]].
    + intros i. specialize (Middle (unit_vector i)). rewrite !unit_dot in Middle.
      cbn [weighted_sum].
      apply inject_Z_injective in Middle. rewrite inject_Z_plus, inject_Z_mult in Middle.
      change (inject_Z 2) with 2%Q in Middle. lra.
    + now intros t r [[= <- <-]|[[= <- <-]|[]]].
  - intros (v & Vertex%Listed & [[_ Low] _] & _). apply None, Exists_exists. exists v.
    split; [easy|].
    rewrite <- Zle_Qle, !dot_opp in Low. specialize (Least_a x X). lia.
Qed.

(** * A bounded hull *)

Theorem corners_are_vertices (T : point -> Prop) V :
  (forall x y, T x -> T y -> length x = length y) ->
  corners T V -> (forall a, floored T a) ->
  (forall x, In x V <-> vertex_of T x) /\ forall x, T x -> in_hull V x.
Proof.
  intros Lengths [Inside Lowest Exposed] Floored.
  assert (Hull : forall x, T x -> in_hull V x).
  { intros x X. destruct (in_hull_or_beyond V x) as [|(a & b & Valid & Beyond)]; [easy|].
    destruct (Lowest (map Z.opp a) x (Floored _) X) as (v & Member%Valid & Lower).
    rewrite !dot_opp in Lower. lia. }
  split; [|easy]. intros x. split.
  - intros Member. split; [auto|]. intros (terms & Mean & Others).
    destruct (Exposed x Member) as (a & _ & Least).
    assert (Weak : forall u, In u V -> dot a x <= dot a u).
    { intros u U. destruct (list_eq_dec Z.eq_dec u x) as [->|Other]; [lia|].
      specialize (Least u U Other). lia. }
    assert (Tight : forall y ts, convex_combination y ts -> dot a y <= dot a x ->
              (forall w q, In (w, q) ts -> dot a x <= dot a q) -> forall w q, In (w, q) ts ->
                dot a q <= dot a x).
    { intros y ts Mix Low Above w q Term. rewrite Z.opp_le_mono, <- !dot_opp, Zle_Qle.
      apply (mean_tight Mix (fun q => inject_Z (dot (map Z.opp a) q))) with (w := w); [| |easy].
      - intros t r ?%Above. rewrite <- Zle_Qle, !dot_opp. lia.
      - rewrite (mean_dot Mix), <- Zle_Qle, !dot_opp. lia. }
    destruct terms as [|[w q] terms]; [now destruct Mean as (_ & Total & _)|].
    destruct (Others w q (or_introl eq_refl)) as [Fq []].
    destruct (Hull q Fq) as (ts & Mix & Listed).
    assert (Low : dot a q <= dot a x).
    { apply (Tight x _ Mean) with (w := w); [lia | | now left]. intros t r [R _]%Others.
      destruct (Lowest a r (Floored a) R) as (u & ?%Weak & ?). lia. }
    apply same_coordinates; [apply Lengths; auto|]. intros i.
    apply inject_Z_injective.
    rewrite <- (proj2 (proj2 Mix) i), <- (mean_constant Mix (inject_Z (coordinate i x))).
    apply sum_ext. intros t r Term. destruct (list_eq_dec Z.eq_dec r x) as [->|Other]; [easy|].
    specialize (Least r (Listed t r Term) Other). enough (dot a r <= dot a x) by lia.
    apply (Tight q ts Mix Low) with (w := t); eauto.
  - intros [X Vertex]. destruct (in_dec (list_eq_dec Z.eq_dec) x V) as [|Absent]; [easy|].
    destruct Vertex. destruct (Hull x X) as (terms & Mean & Listed). exists terms. split; [easy|].
    intros w q Member%Listed. split; [auto | congruence].
Qed.
