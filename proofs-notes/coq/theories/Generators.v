(** From the vertices, rays and lines of a hull to the claims about them. *)

From Knaphull Require Export Recession.

(** An empty hull lists no direction. *)
Record hull := { vertex_list : list point; ray_list : list vector; line_list : list vector }.

Definition directions_of (H : hull) : list vector := directions (ray_list H) (line_list H).
Definition generators_of (H : hull) : list vector :=
  map (cons 1) (vertex_list H) ++ map (cons 0) (directions_of H).

Record is_hull (T : point -> Prop) (H : hull) : Prop := {
  hull_sorted : Sorted precedes (vertex_list H);
  hull_corners : corners T (vertex_list H);
  hull_recession : recession_of T (ray_list H) (line_list H);
  hull_empty : vertex_list H = [] -> directions_of H = []
}.

Definition make_hull (V R L : list vector) : hull := match V
  with [] => Build_hull [] [] [] | _ => Build_hull V R L end.

Lemma make_hull_sound T V R L : Sorted precedes V -> corners T V ->
  recession_of T R L ->
  is_hull T (make_hull V R L).
Proof.
  intros Sorted Corners Recession. destruct V; split; try easy.
  split; [constructor | | now intros ? ([|] & ? & ? & ? & _).. | easy].
  intros a _. exists 0. intros x X.
  destruct (corners_lowest _ _ Corners [] x) as (v & [] & _); [now exists 0 | easy].
Qed.

Lemma allowed_generators V D b a :
  allowed (map (cons 1) V ++ map (cons 0) D) (b :: a) <-> (forall v, In v V -> 0 <= b + dot a v) /\
    allowed D a.
Proof.
  unfold allowed. rewrite <- !Forall_forall, Forall_app, !Forall_map, !Forall_forall. cbn [dot].
  split; intros [Points Rays]; (split; [intros v ?%Points;
    rewrite (dot_comm v) in * | intros r ?%Rays]); lia.
Qed.

Theorem hull_spans T H : is_hull T H -> spans_hull T (generators_of H).
Proof.
  intros [_ [Inside Lowest _] [Recede Floors _ _ _] Empty].
  apply generators_span_hull; [now apply Forall_forall | easy | easy |].
  intros x X [|b a]; [easy|]. intros [Points Rays%Floors]%allowed_generators.
  destruct (Lowest a x Rays X) as (v & ?%Points & ?). cbn [dot]. lia.
Qed.

Theorem bounded_hull n (T : point -> Prop) H : (forall x y, T x -> T y -> length x = length y) ->
  is_hull T H -> directions_of H = [] ->
  holds_for n T (Vertices (vertex_list H)).
Proof.
  intros Lengths [Sorted Corners [_ Floors _ _ _] _] Bounded. unfold directions_of in Bounded.
  rewrite Bounded in Floors.
  destruct (corners_are_vertices T _ Lengths Corners); [intros; now apply Floors | easy].
Qed.

Lemma spanned_by_lists V R L d x :
  in_polyhedron (Build_polyhedron (map (pair 1) V) R L) d x <->
    spanned (generators_of (Build_hull V R L)) (d :: x).
Proof. rewrite in_polyhedron_spanned. unfold homogeneous. simpl. now rewrite map_map. Qed.

Theorem hull_generators n T H : is_hull T H ->
  holds_for n T (Generators (vertex_list H) (ray_list H) (line_list H)).
Proof.
  intros Hull. destruct (hull_spans T H Hull) as [Same Within].
  destruct Hull as [Sorted [Inside _ Exposed] [Recede _ Rays Lines OneWay] Empty], H as [V R L].
  unfold directions_of in Empty. cbn [vertex_list ray_list line_list] in *.
  rewrite Forall_forall in Recede.
  assert (Loses : forall V' R' L' b a x, T x -> b + dot a x < 0 -> (forall v, In v V' ->
    0 <= b + dot a v) ->
            allowed (directions R' L') a -> exists x, T x /\
              ~ in_polyhedron (Build_polyhedron (map (pair 1) V') R' L') 1 x).
  { intros V' R' L' b a x X Below Points Directions. exists x. split; [easy|].
    intros Spanned%spanned_by_lists.
    enough (H : 0 <= dot (b :: a) (1 :: x)) by (cbn [dot] in H; lia).
    now apply Spanned, allowed_generators. }
  assert (Far : forall R' L', falls_beyond (directions R' L') (directions R L) ->
            exists x, T x /\ ~ in_polyhedron (Build_polyhedron (map (pair 1) V) R' L') 1
              x).
  { intros R' L' (a & d & D & Falls & Others). destruct (above_all (dot a) V) as (M & _ & Above).
    destruct V as [|v V]; [now rewrite Empty in D|].
    destruct (recedes_below T v d a (- M)) as (y & Y & Below); [apply Inside;
      now left | auto | easy |].
    apply (Loses _ _ _ M a y); [easy | lia | intros u ?%Above; lia | easy]. }
  split; [now apply Forall_forall|]. split; [|split; [|split; [auto | split; [auto|]]]].
  - intros d x [D Length]. rewrite spanned_by_lists. split; [now apply Within|].
    intros Mixed c C. apply (hull_valid T); [easy | now apply Same | easy].
  - intros V' (before & v & after & Split & ->).
    assert (Own : In v V) by (rewrite Split; apply in_elt).
    destruct (Exposed v Own) as (a & Floored & Least).
    apply (Loses _ _ _ (- dot a v - 1) a v); [auto | lia | |].
    + intros u Other. enough (dot a v < dot a u) by lia.
      apply Least; [rewrite Split, in_app_iff in *; simpl; tauto|]. intros ->.
      apply (sorted_distinct _ _ precedes_irreflexive precedes_transitive) in Sorted.
      rewrite Split in Sorted.
      now apply NoDup_remove_2 in Sorted.
    + intros d D. rewrite dot_comm. apply (recedes_rising T v); auto.
  - intros r (a & Allowed & Rises)%OneWay Spanned%spanned_by_lists.
    destruct (above_all (dot a) V) as (M & _ & Above).
    enough (Back : 0 <= dot (M :: a) (0 :: map Z.opp r))
      by (cbn [dot] in Back; rewrite dot_comm, dot_opp in Back; lia).
    apply Spanned, allowed_generators. split; [intros v ?%Above; lia | easy].
Qed.

(** * A polyhedron of integer points is its own integer hull *)

Definition own_hull (P : problem) : option (list vector) :=
  match constraints P, congruences P, region P with
  | [], [], Some Q =>
      if forallb (fun ends => match ends with (None, None) => true | _ => false end) (bounds P) &&
         forallb (fun p => fst p =? 1) (points_of Q)
      then Some (homogeneous Q) else None
  | _, _, _ => None
  end.

Theorem own_hull_spans P G : own_hull P = Some G -> (forall g, In g G ->
  length g = S (length (bounds P))) ->
  (exists g, In g G /\ 0 < hd 0 g) -> spans_hull (feasible P) G.
Proof.
  unfold own_hull. destruct P as [ends [|] [|] [Q|]]; try easy.
  cbn [constraints congruences region bounds].
  next_test Plain. intros [= <-]. rewrite andb_true_iff, !forallb_forall in Plain.
  destruct Plain as [Free Integral].
  set (P := Build_problem _ _ _ _).
  assert (Feasible : forall x, feasible P x <-> length x = length ends /\
    spanned (homogeneous Q) (1 :: x)).
  { intros x. unfold feasible. simpl. rewrite in_polyhedron_spanned.
    enough (Forall2 within ends x <-> length x = length ends) by intuition.
    split; [now intros ?%Forall2_length|]. clear - Free. revert x.
    induction ends as [|e ends IH]; intros [|t x] L; try easy; constructor; [|apply IH; simpl in *;
      auto].
    specialize (Free e (or_introl eq_refl)). now destruct e as [[] []]. }
  assert (Lists : homogeneous Q = map (cons 1) (map snd (points_of Q)) ++ map (cons 0) (directions
    (rays_of Q) (lines_of Q))).
  { unfold homogeneous. f_equal. rewrite map_map. apply map_ext_in.
    now intros p ->%Integral%Z.eqb_eq. }
  rewrite Lists in *. clear Lists. set (V := map snd _) in *. set (D := directions _ _) in *.
  intros Lengths (g & Member & Point).
  apply generators_span_hull; [apply Forall_forall..| | now intros x ?%Feasible].
  - intros v Listed%(in_map (cons 1)). apply Feasible.
    split; [apply eq_add_S, (Lengths (1 :: v)); auto using in_or_app|].
    intros c C. rewrite dot_comm. auto using in_or_app.
  - intros r Listed%(in_map (cons 0)). exists 1. split; [easy|]. intros x [L X]%Feasible.
    exists (move 1 r x). split; [|intros; apply dot_move]. apply Feasible. split.
    + rewrite length_move; [easy|]. rewrite L. apply eq_add_S, (Lengths (0 :: r)).
      auto using in_or_app.
    + intros c C. specialize (X c C). specialize (C _ (in_or_app _ _ _ (or_intror Listed))).
      rewrite dot_comm in C. rewrite dot_split in *. cbn [hd tl] in *. rewrite dot_move. lia.
  - intros E. rewrite E in Member. now apply in_map_iff in Member as (r & <- & _).
Qed.
