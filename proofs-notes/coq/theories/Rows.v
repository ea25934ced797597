(** A problem as rows: affine functions, each with a domain. The variables are the first rows and
    are not stored. *)

From Knaphull Require Export Ranges Sparse.

(** The dense coefficients are made when they are needed, so that a row holds no copy of them. *)
Record row := {
  constant : Z;
  make_slope : unit -> vector;
  entries : sparse;
  entries_spec : entries = compress (make_slope tt)
}.

Definition make_row (c : Z) (make : unit -> vector) : row := Build_row c make _ eq_refl.

Definition slope (r : row) : vector := make_slope r tt.

Definition value (x : point) (r : row) : Z := constant r + dot (slope r) x.

Definition values (rows : list row) (x : point) : vector :=
  let s := compress x in x ++ map (fun r => constant r + sparse_dot (entries r) s) rows.

(** How the rows change along the direction [d]. *)
Definition slopes (rows : list row) (d : vector) : vector :=
  let s := compress d in d ++ map (fun r => sparse_dot (entries r) s) rows.

Lemma values_eq rows x : values rows x = x ++ map (value x) rows.
Proof.
  unfold values. f_equal. apply map_ext. intros r. now rewrite entries_spec, sparse_dot_compress.
Qed.

Lemma slopes_eq rows d : slopes rows d = d ++ map (fun r => dot (slope r) d) rows.
Proof.
  unfold slopes. f_equal. apply map_ext. intros r. now rewrite entries_spec, sparse_dot_compress.
Qed.

Lemma values_app rows more x : values (rows ++ more) x = values rows x ++ map (value x) more.
Proof. now rewrite !values_eq, map_app, app_assoc. Qed.

Lemma length_values rows x : length (values rows x) = (length x + length rows)%nat.
Proof. unfold values. now rewrite app_length, map_length. Qed.

Lemma length_slopes rows d : length (slopes rows d) = (length d + length rows)%nat.
Proof. unfold slopes. now rewrite app_length, map_length. Qed.

Lemma variables_of_values rows x : firstn (length x) (values rows x) = x.
Proof. now rewrite values_eq, firstn_app, firstn_all, Nat.sub_diag, app_nil_r. Qed.

Lemma values_move rows k d x : length d = length x ->
  values rows (move k d x) = move k (slopes rows d) (values rows x).
Proof.
  intros L. rewrite !values_eq, slopes_eq, move_app by exact L. f_equal.
  induction rows; simpl; f_equal; auto. unfold value. rewrite dot_move. lia.
Qed.

Lemma values_opposite rows p x : length p = length x ->
  values rows (opposite p x) = opposite (values rows p) (values rows x).
Proof.
  intros L. rewrite !values_eq.
  assert (E : map (value (opposite p x)) rows = opposite (map (value p) rows) (map (value x) rows)).
  { induction rows; simpl; f_equal; auto. unfold value. rewrite dot_opposite by exact L. lia. }
  rewrite E. clear E. generalize (map (value p) rows), (map (value x) rows).
  revert x L; induction p; intros [|t x] L u v; try easy. simpl. f_equal. auto.
Qed.

Lemma dot_row_values x ks : forall rows, dot ks (map (value x) rows) =
  dot ks (map constant rows) + dot ks (map (fun v => dot v x) (map slope rows)).
Proof. induction ks; intros [|r rows]; simpl; try easy. rewrite IHks. unfold value. lia. Qed.

Lemma values_affine rows n c :
  exists a c0, forall x, length x = n -> dot c (values rows x) = c0 + dot a x.
Proof.
  exists (move_all (skipn n c) (map slope rows) c), (dot (skipn n c) (map constant rows)).
  intros x <-. rewrite values_eq, dot_app, dot_row_values, move_all_dot. lia.
Qed.

Fixpoint subtract_rows (ks : vector) (rows : list row) (F : vector) : vector :=
  match ks, rows with
  | k :: ks', r :: rows' => subtract_rows ks' rows' (if k =? 0 then F else move (- k) (slope r) F)
  | _, _ => F
  end.

Lemma subtract_rows_dot x ks : forall rows F,
  dot (subtract_rows ks rows F) x = dot F x - dot ks (map (fun v => dot v x) (map slope rows)).
Proof.
  induction ks as [|k ks IH]; intros [|r rows] F; simpl; try lia.
  rewrite IH. destruct (Z.eqb_spec k 0); rewrite ?move_dot; lia.
Qed.

(** Writes the linear form [F] as a combination of all rows, up to a constant. The rows after the
    variables get the [multipliers], and the variables get what remains. *)
Definition row_weights (n : nat) (rows : list row) (F multipliers : vector) : vector :=
  resize n (subtract_rows multipliers rows F) ++ multipliers.

Lemma row_weights_spec rows F multipliers x :
  dot (row_weights (length x) rows F multipliers) (values rows x) =
  dot F x + dot multipliers (map constant rows).
Proof.
  unfold row_weights. rewrite values_eq, resize_dot, subtract_rows_dot, dot_row_values. lia.
Qed.

Lemma inside_variables rows b x : inside b (values rows x) -> inside (firstn (length x) b) x.
Proof. apply Forall2_prefix. Qed.

(** * The rows of a problem *)

Definition row_of (c : constraint) : row :=
  match c with
  | AtMost a b | Equal a b => make_row b (fun _ => map Z.opp a)
  | AtLeast a b => make_row (- b) (fun _ => a)
  end.

Definition domain_of (c : constraint) : interval :=
  match c with Equal _ _ => (Some 0, Some 0) | _ => (Some 0, None) end.

Lemma constraints_as_rows x cs :
  Forall (satisfies x) cs <-> Forall2 within (map domain_of cs) (map (value x) (map row_of cs)).
Proof.
  assert (One : forall c, satisfies x c <-> within (domain_of c) (value x (row_of c))).
  { intros []; unfold within, value, slope; simpl; rewrite ?dot_opp; lia. }
  induction cs; simpl; split; inversion 1; constructor; now apply One || apply IHcs.
Qed.

(** A problem with its rows worked out once. *)
Record system := {
  source : problem;
  dimension : nat;
  problem_rows : list row;
  domains : list interval;
  length_domains : length domains = (dimension + length problem_rows)%nat;
  feasible_rows : forall x, feasible source x <-> Forall2 within domains (values problem_rows x)
}.

Definition plain (ends : list interval) (rows : list constraint) : problem :=
  Build_problem ends rows [] None.

Definition linear_part (P : problem) : problem := plain (bounds P) (constraints P).

Lemma feasible_plain ends rows x :
  feasible (plain ends rows) x <-> Forall2 within ends x /\ Forall (satisfies x) rows.
Proof. unfold feasible. simpl. intuition. Qed.

Lemma problem_as_rows P x : feasible (linear_part P) x <->
  Forall2 within (bounds P ++ map domain_of (constraints P))
    (values (map row_of (constraints P)) x).
Proof.
  unfold linear_part. rewrite feasible_plain, constraints_as_rows, values_eq.
  split; [intros []; now apply Forall2_app|].
  intros H. assert (L : length x = length (bounds P)).
  { apply Forall2_length in H. rewrite !app_length, !map_length in H. lia. }
  apply Forall2_prefix in H.
  rewrite L, firstn_app, skipn_app, firstn_all, skipn_all, Nat.sub_diag, app_nil_r in H. exact H.
Qed.

Lemma problem_row_count P : length (bounds P ++ map domain_of (constraints P)) =
  (length (bounds P) + length (map row_of (constraints P)))%nat.
Proof. now rewrite app_length, !map_length. Qed.

(** Its [source] is the linear part of [P]. *)
Definition system_of (P : problem) : system :=
  {| length_domains := problem_row_count P; feasible_rows := problem_as_rows P |}.

Lemma feasible_length sys x : feasible (source sys) x -> length x = dimension sys.
Proof.
  intros H%feasible_rows%Forall2_length. rewrite length_domains, length_values in H. lia.
Qed.

Definition is_feasible (sys : system) (x : point) : bool :=
  has_length (dimension sys) x && fits (domains sys) (values (problem_rows sys) x).

Lemma is_feasible_sound sys x : is_feasible sys x = true -> feasible (source sys) x.
Proof.
  intros [L%has_length_spec H]%andb_true_iff. apply feasible_rows, fits_spec; [|exact H].
  now rewrite length_domains, length_values, L.
Qed.
