(** From the [cone] section on the generators of the integer hull to the claim about its facets. *)

From Knaphull Require Export Claims Polar.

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

Lemma hull_valid P d x c : 0 < d -> (forall p, feasible P p -> 0 <= dot (1 :: p) c) ->
  in_integer_hull P d x -> 0 <= dot c (d :: x).
Proof.
  intros D Valid (terms & Mean & Points). rewrite dot_homogeneous.
  enough (dot (normal c) x <= d * hd 0 c) by lia.
  rewrite Zle_Qle, <- (mean_dot Mean), <- (mean_constant Mean (inject_Z (d * hd 0 c))).
  apply (mean_monotone Mean). intros w q (p & F%Valid & ->)%Points.
  rewrite dot_comm, dot_homogeneous in F. rewrite <- Zle_Qle, dot_stretched. nia.
Qed.

(** The cone of [G] is that over the integer hull of [P]. *)
Record spans_hull (P : problem) (G : list vector) : Prop := {
  same_inequalities : forall c, allowed G c <-> forall x, feasible P x -> 0 <= dot (1 :: x) c;
  nothing_more : forall d x, 0 < d -> length x = length (bounds P) ->
    (forall c, allowed G c -> 0 <= dot c (d :: x)) -> in_integer_hull P d x
}.

Lemma vertices_span_hull P points : holds P (Vertices points) -> spans_hull P (map (cons 1) points).
Proof.
  intros (Exact & _ & Spanned). split.
  - intros c. split; [|intros Valid g (v & <- & [F _]%Exact)%in_map_iff; auto].
    intros Valid x (terms & Mean & Points)%Spanned. rewrite dot_comm, dot_homogeneous.
    enough (dot (normal c) x <= hd 0 c) by lia.
    rewrite Zle_Qle, <- (mean_dot Mean), <- (mean_constant Mean (inject_Z (hd 0 c))).
    apply (mean_monotone Mean). intros w q V%Points%(in_map (cons 1))%Valid.
    rewrite dot_comm, dot_homogeneous in V. rewrite <- Zle_Qle. lia.
  - intros d x D _ Inside.
    destruct (in_hull_or_beyond (map (map (Z.mul d)) points) x)
      as [(terms & Mean & Points)|(a & b & Valid & Beyond)].
    + exists terms. split; [easy|]. intros w q (p & <- & [F _]%Exact)%Points%in_map_iff. eauto.
    + enough (H : 0 <= dot (b :: map Z.opp (map (Z.mul d) a)) (d :: x)).
      { cbn [dot] in H. rewrite dot_opp, dot_comm, dot_stretched, dot_comm in H. nia. }
      apply Inside. intros g (p & <- & V%(in_map (map (Z.mul d)))%Valid)%in_map_iff. cbn [dot].
      rewrite dot_stretched in V. rewrite dot_comm, dot_opp, dot_comm, dot_stretched, dot_comm. lia.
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

Theorem facets_sound P G s : spans_hull P G ->
  polar (S (length (bounds P))) G (equations s) (inequalities s) ->
    holds P (Facets (rows_of_section s)).
Proof.
  unfold rows_of_section. generalize (equations s), (inequalities s). clear s.
  intros E B [Same Inside] [Lengths Equations Valid Complete EquationNeeded InequalityNeeded].
  set (n := length (bounds P)) in *. split; [|split].
  - intros d x [D L]. rewrite meets_rows. split.
    + intros [F A]. apply Inside; try easy. intros c. apply Complete; simpl; easy || lia.
    + intros Hull. assert (Holds : forall c, allowed G c -> 0 <= dot c (d :: x)).
      { intros c C. apply (hull_valid P); [easy | now apply Same | easy]. }
      split; [intros e Zero%Equations | intros h []%Valid; auto].
      assert (Both : forall t, 0 <= dot (mix t e 0 []) (d :: x)).
      { intros t. apply Holds. intros g Member. rewrite dot_mix, (Zero g Member). lia. }
      pose proof (Both 1) as Up. pose proof (Both (-1)) as Down. rewrite mix_dot in Up, Down. lia.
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

Definition check_facets (P : problem) (G : list vector) (s : cone_section) : result claim :=
  match G, equations s, inequalities s with
  | [], [], [] => Ok Infeasible
  | [], _, _ => reject "an empty hull has an equation or a facet"
  | _, _, _ => let* _ := check_polar (S (length (bounds P))) G s in Ok (Facets (rows_of_section s))
  end.

Lemma check_facets_sound P G s c : spans_hull P G -> check_facets P G s = Ok c -> holds P c.
Proof.
  unfold check_facets. intros Spans H. destruct G as [|g G].
  - passed H. subst c. intros x F.
    enough (0 <= dot (1 :: x) [-1]) by (cbn [dot] in *; rewrite dot_nil in *; lia).
    apply (proj1 (same_inequalities _ _ Spans [-1])); [now intros ? [] | exact F].
  - destruct check_polar as [[]|] eqn:Polar; [|easy]. injection H as <-.
    eauto using facets_sound, check_polar_sound.
Qed.
