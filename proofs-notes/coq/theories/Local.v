(** The rule [local]: a smaller problem that has every point of a box, and only feasible points. *)

From Knaphull Require Export Zones.

Definition constraints_of (r : row) (domain : interval) : list constraint :=
  match fst domain with Some l => [AtLeast (slope r) (l - constant r)] | None => [] end ++
  match snd domain with Some u => [AtMost (slope r) (u - constant r)] | None => [] end.

Lemma constraints_of_spec x r domain :
  Forall (satisfies x) (constraints_of r domain) <-> within domain (value x r).
Proof.
  unfold constraints_of, within, value.
  destruct domain as [[l|] [u|]]; simpl; rewrite ?Forall_cons_iff, Forall_nil_iff; simpl; lia.
Qed.

Section Smaller.
  Variables (ends : list interval) (kept : list (row * interval)).

  Definition smaller_problem : problem :=
    plain ends (flat_map (fun k => constraints_of (fst k) (snd k)) kept).

  Lemma smaller_feasible x : feasible smaller_problem x <->
    Forall2 within ends x /\ Forall2 within (map snd kept) (map (value x) (map fst kept)).
  Proof.
    unfold smaller_problem. rewrite feasible_plain. apply and_iff_compat_l.
    induction kept as [|k rest IH]; [now split; constructor|]. cbn [flat_map map].
    rewrite Forall_app, constraints_of_spec, IH. split; [intros []; auto | now inversion 1].
  Qed.

  Lemma smaller_rows x : feasible smaller_problem x <->
    Forall2 within (ends ++ map snd kept) (values (map fst kept) x).
  Proof.
    rewrite smaller_feasible, values_eq. split; [intros []; now apply Forall2_app|].
    intros H. assert (L : length x = length ends).
    { apply Forall2_length in H. rewrite !app_length, !map_length in H. lia. }
    apply Forall2_prefix in H.
    now rewrite L, firstn_app, skipn_app, firstn_all, skipn_all, Nat.sub_diag, app_nil_r in H.
  Qed.

  Lemma smaller_count : length (ends ++ map snd kept) = (length ends + length (map fst kept))%nat.
  Proof. now rewrite app_length, !map_length. Qed.

  Definition smaller : system :=
    {| length_domains := smaller_count; feasible_rows := smaller_rows |}.
End Smaller.

Definition holds_on (outer : box) (r : row) (domain : interval) : bool :=
  let a := slope r in
  at_least (fst domain) (constant r + least a outer) &&
  at_most (snd domain) (constant r + greatest a outer).

Lemma holds_on_sound outer r domain y :
  holds_on outer r domain = true -> inside outer y -> within domain (value y r).
Proof.
  unfold holds_on, within, value. intros H Inside. pose proof (dot_bounds _ _ Inside (slope r)).
  destruct domain as [[l|] [u|]]; simpl in *; read_tests; lia.
Qed.

(** The listed rows with their domains, and their ranges. Fails unless the others hold. *)
Fixpoint choose_rows (outer : box) (listed : list bool) (rows : list row) (ends : list interval)
    (b : box) : option (list (row * interval) * box) :=
  match rows, ends, b with
  | [], [], [] => Some ([], [])
  | r :: rows', domain :: ends', range :: b' =>
      match choose_rows outer (tl listed) rows' ends' b' with
      | Some (kept, ranges) =>
          if hd false listed then Some ((r, domain) :: kept, range :: ranges)
          else if holds_on outer r domain then Some (kept, ranges) else None
      | None => None
      end
  | _, _, _ => None
  end.

Lemma choose_rows_sound outer rows : forall listed ends b kept ranges,
  choose_rows outer listed rows ends b = Some (kept, ranges) ->
  (forall y, inside outer y -> Forall2 within ends (map (value y) rows) <->
                               Forall2 within (map snd kept) (map (value y) (map fst kept))) /\
  forall x more, inside b (map (value x) rows ++ more) ->
                 inside ranges (map (value x) (map fst kept)).
Proof.
  induction rows as [|r rows IH]; intros listed [|domain ends] [|range b] kept ranges H; try easy.
  { injection H as <- <-. split; [easy | constructor]. }
  cbn [choose_rows] in H. destruct (choose_rows _ _ rows _ _) as [[rest later]|] eqn:E; [|easy].
  destruct (IH _ _ _ _ _ E) as [Same Inside]. destruct (hd false listed).
  - injection H as <- <-. split.
    + intros y Y. simpl. split; inversion_clear 1; constructor; try easy; now apply Same.
    + inversion_clear 1. constructor; [easy | eapply Inside; eassumption].
  - destruct holds_on eqn:Holds; [|easy]. injection H as <- <-. split.
    + intros y Y. rewrite <- Same by easy. simpl.
      split; [now inversion 1 | eauto using holds_on_sound].
    + inversion_clear 1. eapply Inside; eassumption.
Qed.

Definition localize (sys : system) (b : box) (outer : box) (listed : list bool)
    : result (system * box) :=
  let n := dimension sys in
  require has_length n (map fst outer) && covers (as_intervals outer) (firstn n b)
    else "the local bounds do not hold the box";
  require covers (firstn n (domains sys)) outer else "the local bounds pass a domain";
  match choose_rows outer listed (problem_rows sys) (skipn n (domains sys)) (skipn n b) with
  | Some (kept, ranges) => Ok (smaller (as_intervals outer) kept, firstn n b ++ ranges)
  | None => reject "local follows a form, or a dropped row can fail within the local bounds"
  end.

Lemma as_intervals_inside b : forall ys, Forall2 within (as_intervals b) ys -> inside b ys.
Proof. induction b as [|[l u] b IH]; inversion_clear 1; constructor; [easy | now apply IH]. Qed.

Theorem localize_sound sys forms b outer listed local b' x :
  localize sys b outer listed = Ok (local, b') ->
  feasible (source sys) x -> inside b (values (problem_rows sys ++ forms) x) ->
  (forall y, feasible (source local) y -> feasible (source sys) y) /\
  feasible (source local) x /\ inside b' (values (problem_rows local) x).
Proof.
  unfold localize. next_test Holds. next_test Within.
  apply andb_true_iff in Holds as [L%has_length_spec Holds]. rewrite map_length in L.
  destruct choose_rows as [[kept ranges]|] eqn:Chosen; [|easy]. intros [= <- <-] F Inside.
  apply choose_rows_sound in Chosen as [Same Ranges]. cbn [source smaller problem_rows].
  pose proof (feasible_length sys x F) as Lx.
  rewrite values_eq, map_app in Inside. apply Forall2_prefix in Inside as [Sides Others].
  rewrite Lx in Sides, Others.
  assert (Outer : Forall2 within (as_intervals outer) x).
  { apply fits_spec, (covers_sound _ _ Sides), Holds.
    unfold as_intervals. rewrite map_length. lia. }
  split; [|split].
  - intros y [Y%as_intervals_inside Kept]%smaller_feasible. apply feasible_rows.
    rewrite values_eq, <- (firstn_skipn (dimension sys) (domains sys)).
    apply Forall2_app; [|now apply Same]. apply fits_spec, (covers_sound _ _ Y), Within.
    rewrite firstn_length, length_domains, <- (Forall2_length Y). unfold range in *. lia.
  - apply smaller_feasible. split; [easy|]. apply Same; [now apply as_intervals_inside|].
    apply feasible_rows in F. rewrite values_eq in F. rewrite <- Lx. now apply Forall2_prefix in F.
  - rewrite values_eq. apply Forall2_app; [easy | eapply Ranges, Others].
Qed.
