(** From the [cone] section on the generators of a hull to the claim about its facets. *)

From Knaphull Require Export Claims Corners Polar.

Definition rows_of_section (s : cone_section) : list constraint :=
  map (fun e => Equal (normal e) (hd 0 e)) (equations s) ++
  map (fun h => AtMost (normal h) (hd 0 h)) (inequalities s).

Lemma dot_homogeneous h d x : dot h (d :: x) = d * hd 0 h - dot (normal h) x.
Proof. unfold normal. rewrite dot_split, dot_opp. cbn [hd tl]. lia. Qed.

Lemma dot_stretched d : forall a x, dot a (map (Z.mul d) x) = d * dot a x.
Proof. induction a; intros [|t x]; simpl; rewrite ?IHa; lia. Qed.

Lemma meets_rows d x E B :
  meets d x (map (fun e => Equal (normal e) (hd 0 e)) E ++ map (fun h =>
    AtMost (normal h) (hd 0 h)) B)
  <-> flat E (d :: x) /\ allowed B (d :: x).
Proof.
  unfold meets, flat, allowed. rewrite Forall_app, !Forall_map, !Forall_forall.
  setoid_rewrite dot_homogeneous. simpl.
  split; intros [F A]; (split; [intros h ?%F | intros h ?%A]); lia.
Qed.

Lemma hull_valid (T : point -> Prop) d x c : 0 < d -> (forall p, T p -> 0 <= dot (1 :: p) c) ->
  in_hull_of T d x -> 0 <= dot c (d :: x).
Proof.
  intros D Valid (terms & Mean & Points). rewrite dot_homogeneous.
  enough (dot (normal c) x <= d * hd 0 c) by lia.
  rewrite Zle_Qle, <- (mean_dot Mean), <- (mean_constant Mean (inject_Z (d * hd 0 c))).
  apply (mean_monotone Mean). intros w q (p & F%Valid & ->)%Points.
  rewrite dot_comm, dot_homogeneous in F. rewrite <- Zle_Qle, dot_stretched. nia.
Qed.

(** The cone of [G] is that over the convex hull of [T]. *)
Record spans_hull (T : point -> Prop) (G : list vector) : Prop := {
  same_inequalities : forall c, allowed G c <-> forall x, T x -> 0 <= dot (1 :: x) c;
  nothing_more : forall d x, 0 < d -> spanned G (d :: x) -> in_hull_of T d x
}.

Lemma in_hull_of_points T points d x : Forall T points -> 0 < d ->
  spanned (map (cons 1) points) (d :: x) -> in_hull_of T d x.
Proof.
  rewrite Forall_forall. intros Feasible D Inside.
  destruct (in_hull_or_beyond (map (map (Z.mul d)) points) x)
    as [(terms & Mean & Points)|(a & b & Valid & Beyond)].
  - exists terms. split; [easy|]. intros w q (p & <- & F%Feasible)%Points%in_map_iff. eauto.
  - enough (H : 0 <= dot (b :: map Z.opp (map (Z.mul d) a)) (d :: x)).
    { cbn [dot] in H. rewrite dot_opp, dot_comm, dot_stretched, dot_comm in H. nia. }
    apply Inside. intros g (p & <- & V%(in_map (map (Z.mul d)))%Valid)%in_map_iff. cbn [dot].
    rewrite dot_stretched in V. rewrite dot_comm, dot_opp, dot_comm, dot_stretched, dot_comm. lia.
Qed.

(** A combination of points and rays is one of points alone, if one of them goes far along the rays.
    *)
Theorem generators_span_hull T V D : Forall T V -> Forall (recedes T) D ->
  (V = [] -> D = []) ->
  (forall x, T x -> spanned (map (cons 1) V ++ map (cons 0) D) (1 :: x)) ->
  spans_hull T (map (cons 1) V ++ map (cons 0) D).
Proof.
  intros Feasible Recede Empty Spanned. pose proof Feasible as Each.
  rewrite Forall_forall in Each, Recede. split.
  - intros c. split; [intros Valid x F; rewrite dot_comm; now apply Spanned|].
    intros Valid g [(v & <- & Member)%in_map_iff|(r & <- & Member)%in_map_iff]%in_app_iff; [auto|].
    destruct V as [|v V]; [now rewrite Empty in Member|]. rewrite dot_split, dot_comm. cbn [hd tl].
    enough (0 <= dot (tl c) r) by lia.
    apply (recedes_rising T v); [apply Each; now left | auto |].
    exists (- hd 0 c). intros x F%Valid. rewrite dot_split, dot_comm in F. cbn [hd tl] in F. lia.
  - intros d x Positive (k & terms & K & Terms & Sum)%spanned_in_cone.
    assert (Parts : exists r, recedes T r /\
      ((forall c, integer_sum terms (fun g => dot g c) = dot (0 :: r) c) \/
       exists v, In v V /\ forall c, allowed (map (cons 1) V) c ->
                   dot (1 :: v) c + dot (0 :: r) c <= integer_sum terms (fun g => dot g c))).
    { clear Sum. induction terms as [|[w g] terms IH].
      { exists []. split; [apply recedes_nothing|]. left. now intros [|]. }
      destruct IH as (r & R & Rest); [intros; apply Terms; now right|]. cbn [integer_sum].
      destruct (Terms w g) as [W [(v & <- & Member)%in_map_iff|(s & <- &
        S%Recede)%in_map_iff]%in_app_iff];
        [now left | |].
      - exists r. split; [easy|]. right. exists v. split; [easy|]. intros c C.
        pose proof (C _ (in_map _ _ _ Member)). destruct Rest as [->|(u & U & Rest)]; [nia|].
        specialize (Rest c C). pose proof (C _ (in_map _ _ _ U)). nia.
      - exists (move w s r). split; [now apply recedes_sum|].
        assert (E : forall c, dot (0 :: move w s r) c = dot (0 :: r) c + w * dot (0 :: s) c).
        { intros [|t c]; cbn [dot]; rewrite ?move_dot; lia. }
        destruct Rest as [Rest|(u & U & Rest)]; [left; intros c; rewrite E, Rest; lia|].
        right. exists u. split; [easy|]. intros c C%Rest. rewrite E. lia. }
    destruct Parts as (r & (m & M & Far) & [Rays|(v & Member & Least)]).
    { specialize (Sum [1]). rewrite Rays in Sum. cbn [dot] in Sum. rewrite !dot_nil in Sum. nia. }
    destruct (Far v (Each v Member)) as (y & Y & Along).
    apply (in_hull_of_points T (y :: V)); [now constructor | easy |]. intros c C.
    assert (Cv : allowed (map (cons 1) V) c) by (intros g ?; apply C; now right).
    specialize (Least c Cv). specialize (Cv _ (in_map _ _ _ Member)).
    specialize (C _ (or_introl eq_refl)).
    rewrite Sum in Least. rewrite (dot_comm c). specialize (Along (tl c)).
    rewrite !(dot_comm (tl c)) in Along.
    rewrite dot_split in C, Cv. rewrite (dot_split (1 :: v)), (dot_split (0 :: r)) in Least.
    cbn [hd tl] in *.
    assert (0 <= 1 * hd 0 c + dot v (tl c) + dot r (tl c)) by nia. nia.
Qed.

Lemma split_map {A B} (f : A -> B) items before b after : map f items = before ++ b :: after ->
  exists early a late, items = early ++ a :: late /\ before = map f early /\ b = f a /\
    after = map f late.
Proof.
  intros (early & rest & -> & <- & (a & late & -> & <- & <-)%map_eq_cons)%map_eq_app. eauto 8.
Qed.

Lemma split_app {A} (xs ys before : list A) b after : xs ++ ys = before ++ b :: after ->
  (exists late, xs = before ++ b :: late /\ after = late ++ ys) \/
  exists early, ys = early ++ b :: after /\ before = xs ++ early.
Proof.
  intros ([|a middle] & [[-> E]|[-> ->]])%app_eq_app; eauto.
  - right. exists []. now rewrite !app_nil_r.
  - injection E as -> ->. eauto.
Qed.

Theorem facets_sound n T G s : spans_hull T G ->
  polar (S n) G (equations s) (inequalities s) ->
    holds_for n T (Facets (rows_of_section s)).
Proof.
  unfold rows_of_section. generalize (equations s), (inequalities s). clear s.
  intros E B [Same Inside] [_ _ Lengths Equations Valid Complete EquationNeeded InequalityNeeded].
  split; [|split].
  - intros d x [D L]. rewrite meets_rows. split.
    + intros [F A]. apply Inside; try easy. intros c. apply Complete; simpl; easy || lia.
    + intros Hull. assert (Holds : forall c, allowed G c -> 0 <= dot c (d :: x)).
      { intros c C. apply (hull_valid T); [easy | now apply Same | easy]. }
      split; [intros e ?%Equations; now apply (spanned_flat G) | intros h []%Valid; auto].
  - intros before c after Split.
    assert (Cut : forall y h, In h (E ++ B) -> dot h (hd 0 y :: resize n (tl y)) = dot h y).
    { intros y h L%Lengths. rewrite !(dot_comm h). apply (dot_resize (S n)). lia. }
    apply split_app in Split as [(late & (early & e & rest & Split & -> & -> & ->)%split_map & ->)|
                                 (late & (early & h & rest & Split & -> & -> & ->)%split_map & ->)];
      [destruct (EquationNeeded _ _ _ Split) as (y & D & F & A & Broken) |
       destruct (InequalityNeeded _ _ _ Split) as (y & D & F & A & Broken)];
      exists (hd 0 y), (resize n (tl y)); (split; [now rewrite length_resize|]);
      specialize (Cut y); rewrite Split in Cut; repeat setoid_rewrite in_app_iff in Cut;
        simpl In in Cut.
    + rewrite app_assoc, <- map_app, meets_rows. repeat split.
      * intros f Member. rewrite Cut; [auto | apply in_app_iff in Member; tauto].
      * intros h Member. rewrite Cut; auto.
      * intros Met%Forall_inv. rewrite <- Cut, dot_homogeneous in Broken by auto. simpl in Met. lia.
    + rewrite <- app_assoc, <- map_app, meets_rows. repeat split.
      * intros f Member. rewrite Cut; auto.
      * intros f Member. rewrite Cut; [auto | apply in_app_iff in Member; tauto].
      * intros Met%Forall_inv. rewrite <- Cut, dot_homogeneous in Broken by auto. simpl in Met. lia.
  - intros a b [(e & [=] & _)%in_map_iff|(h & [= <- <-] & [Above
      Proper]%Valid)%in_map_iff]%in_app_iff Tight.
    assert (Below : allowed G (mix (-1) h 0 [])).
    { apply Same. intros x F%Tight. rewrite dot_mix, dot_comm, dot_homogeneous. lia. }
    apply Proper. intros g Member. specialize (Above g Member). specialize (Below g Member).
    rewrite dot_mix in Below. lia.
Qed.

Definition check_facets (n : nat) (G : list vector) (s : cone_section) : result claim :=
  match G, equations s, inequalities s with
  | [], [], [] => Ok Infeasible
  | [], _, _ => reject "an empty hull has an equation or a facet"
  | _, _, _ => let* _ := check_polar (S n) G s in Ok (Facets (rows_of_section s))
  end.

Lemma check_facets_sound n T G s c : spans_hull T G -> check_facets n G s = Ok c ->
  holds_for n T c.
Proof.
  unfold check_facets. intros Spans H. destruct G as [|g G].
  - passed H. subst c. intros x F.
    enough (0 <= dot (1 :: x) [-1]) by (cbn [dot] in *; rewrite dot_nil in *; lia).
    apply (proj1 (same_inequalities _ _ Spans [-1])); [now intros ? [] | exact F].
  - destruct check_polar as [[]|] eqn:Polar; [|easy]. injection H as <-.
    eauto using facets_sound, check_polar_sound.
Qed.
