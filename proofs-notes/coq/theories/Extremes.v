(** A convex function on a face of a finite problem is greatest at a vertex.

    Being a vertex is not known to be decidable here, so existence is stated under a double
    negation, which needs no classical axiom. Farkas's lemma supplies the one witness that a claim
    states: a convex combination of the vertices. *)

From Knaphull Require Export Farkas.

Definition finite (P : problem) : Prop := exists points, forall x, feasible P x -> In x points.

Lemma maximal_element {A} (less : A -> A -> Prop) :
  (forall a, ~ less a a) -> (forall a b c, less a b -> less b c -> less a c) ->
  forall items (G : A -> Prop) a, (forall b, G b -> In b items) -> G a ->
  ~ ~ exists top, G top /\ forall b, G b -> ~ less top b.
Proof.
  intros Irreflexive Transitive. induction items as [|first rest IH]; intros G a Listed Ga None.
  - exact (Listed a Ga).
  - assert (Absent : ~ G first).
    { intros Gfirst. apply None. exists first. split; [easy|]. intros b Gb Less.
      apply (IH (fun c => G c /\ less first c) b); [|easy|].
      - intros c [[<-|]%Listed L]; [now apply Irreflexive in L | easy].
      - intros (top & [Gtop L] & Top). apply None. exists top. split; [easy|].
        intros c Gc L'. apply (Top c); eauto. }
    apply (IH G a); [|easy..]. intros b Gb. now destruct (Listed b Gb) as [<-|].
Qed.

Section Faces.
  Variable P : problem.

  Definition mixture (x : point) (terms : list (Q * point)) : Prop :=
    convex_combination x terms /\ feasible P x /\ forall w q, In (w, q) terms -> feasible P q.

  Definition convex (f : point -> Q) : Prop :=
    forall x terms, mixture x terms -> (f x <= weighted_sum terms f)%Q.

  (** A set of feasible points that contains whatever one of them is mixed from. *)
  Definition face (G : point -> Prop) : Prop :=
    (forall x, G x -> feasible P x) /\
    forall x terms, mixture x terms -> G x -> forall w q, In (w, q) terms -> G q.

  Lemma whole_face : face (feasible P).
  Proof. split; [easy|]. now intros x terms (_ & _ & H) _. Qed.

  Lemma affine_convex (f : point -> Z) a c0 :
    (forall x, feasible P x -> f x = c0 + dot a x) -> convex (fun x => inject_Z (f x)).
  Proof.
    intros E x terms (C & Fx & Fq).
    rewrite (sum_ext terms _ (fun q => 1 * inject_Z (dot a q) + inject_Z c0)%Q).
    - rewrite (mean_affine C), (mean_dot C), (E x Fx), inject_Z_plus. lra.
    - intros w q H%Fq. rewrite (E q H), inject_Z_plus. ring.
  Qed.

  Lemma top_face G f top : face G -> convex f -> (forall x, G x -> f x <= top)%Q ->
    face (fun x => G x /\ top <= f x)%Q.
  Proof.
    intros [Feasible Closed] Convex Bound. split; [intros x []; auto|].
    intros x terms M [Gx Top] w q Member. split; [eauto|].
    refine (mean_tight (proj1 M) f top _ _ w q Member); [eauto|].
    specialize (Convex x terms M). lra.
  Qed.

  Lemma last_is_vertex G x : face G -> G x -> (forall y, G y -> ~ precedes x y) -> vertex P x.
  Proof.
    intros [Feasible Closed] Gx Last. split; [auto|]. intros (terms & C & Others).
    assert (M : mixture x terms) by (split; [easy|]; split; [auto | apply Others]).
    assert (Same : forall i w q, In (w, q) terms -> coordinate i x = coordinate i q).
    { induction i as [i IH] using lt_wf_ind.
      assert (Below : forall w q, In (w, q) terms -> coordinate i q <= coordinate i x).
      { intros w q Member. apply Z.nlt_ge. intros Less. apply (Last q); [eauto|]. exists i. eauto. }
      intros w q Member. apply Z.le_antisymm; [|eauto]. rewrite Zle_Qle.
      refine (mean_tight C (fun q => inject_Z (coordinate i q)) _ _ _ w q Member).
      - intros. rewrite <- Zle_Qle. eauto.
      - destruct C as (_ & _ & ->). lra. }
    destruct terms as [|[w q] terms]; [now destruct C as (_ & Total & _)|].
    destruct (Others w q) as [Fq []]; [now left|]. symmetry.
    apply same_coordinates; [apply (same_length (P := P)); auto|]. intros i. apply (Same i w).
    now left.
  Qed.

  (** Take the points of the face at which [f] is greatest, and of those the last. *)
  Theorem best_vertex (G : point -> Prop) f x : (exists points, forall y, G y -> In y points) ->
    face G -> convex f -> G x ->
    ~ ~ exists v, vertex P v /\ G v /\
          forall y, G y -> (f y <= f v)%Q /\ ((f v <= f y)%Q -> ~ precedes v y).
  Proof.
    intros [points Listed] Face Convex Gx None. pose proof (proj1 Face) as Feasible.
    apply (maximal_element (fun a b => f a < f b)%Q) with (items := points) (G := G) (a := x);
      [intros; lra | intros; lra | auto | easy |].
    intros (top & Gtop & Top).
    assert (Bound : forall y, G y -> (f y <= f top)%Q) by (intros; now apply Qnot_lt_le, Top).
    apply (maximal_element precedes precedes_irreflexive precedes_transitive points
             (fun y => G y /\ f top <= f y)%Q top); [intros b []; auto | split; [easy | lra] |].
    intros (v & [Gv Best] & Last). apply None. exists v. split; [|split; [easy|]].
    - now apply (last_is_vertex _ v (top_face G f (f top) Face Convex Bound)).
    - intros y Gy. pose proof (Bound y Gy). split; [lra|]. intros ?. apply Last.
      split; [easy | lra].
  Qed.
End Faces.

(** Corollary 5 of the paper: a convex function is bounded by its values at the vertices. *)
Theorem bounded_by_vertices P f top : finite P -> convex P f ->
  (forall v, vertex P v -> f v <= top)%Q -> forall x, feasible P x -> (f x <= top)%Q.
Proof.
  intros Finite Convex Bound x F. apply Qnot_lt_le. intros Above.
  apply (best_vertex P _ f x Finite (whole_face P) Convex F). intros (v & V%Bound & _ & Best).
  destruct (Best x F). lra.
Qed.
