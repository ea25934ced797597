(** A gain as an affine function plus functions of one variable each. *)

From Coq Require Import Mergesort Orders Permutation.
From Knaphull Require Export Gain.

(** * Nodes of one variable *)

Fixpoint named_variable (t : node) : option Z :=
  let first L := match entries (as_row L) with (i, _) :: _ => Some i | [] => None end in
  match t with
  | Linear L | EvenPower _ L | Products ((_, L, _) :: _) => first L
  | Products [] => None
  | Ramp _ u | Times _ u => named_variable u
  | Plus _ u u' | Greater _ _ u u' =>
      match named_variable u with None => named_variable u' | found => found end
  end.

Definition uses_only (i : Z) (L : affine_map) : bool :=
  match entries (as_row L) with [] => true | [(j, _)] => j =? i | _ => false end.

Fixpoint names_only (i : Z) (t : node) : bool :=
  match t with
  | Linear L | EvenPower _ L => uses_only i L
  | Products terms => forallb (fun '(_, L, L') => uses_only i L && uses_only i L') terms
  | Ramp _ u | Times _ u => names_only i u
  | Plus _ u u' | Greater _ _ u u' => names_only i u && names_only i u'
  end.

Definition single_rise (y : Z) (L : affine_map) : Z :=
  match entries (as_row L) with (_, c) :: _ => c * y | [] => 0 end.

Fixpoint single_at (t : node) (y : Z) : Z :=
  match t with
  | Linear L => constant (as_row L) + single_rise y L
  | Products terms => add_products (single_rise y) (single_rise y) terms
  | EvenPower e L => even_power e (constant (as_row L) + single_rise y L)
  | Ramp e t => ramp_power e (single_at t y)
  | Times k t => k * single_at t y
  | Plus _ t t' => single_at t y + single_at t' y
  | Greater _ _ t t' => Z.max (single_at t y) (single_at t' y)
  end.

(** Entry [j] of a list whose entries are numbered from [i]. *)
Fixpoint entry_from (i : Z) (x : point) (j : Z) : Z :=
  match x with [] => 0 | t :: rest => if j =? i then t else entry_from (i + 1) rest j end.

Lemma single_entry j c x : forall i, sparse_dot [(j, c)] (compress_from i x) = c * entry_from i x j.
Proof.
  assert (Early : forall y i, j < i -> entry_from i y j = 0).
  { induction y as [|t y IH]; intros i Less; simpl; [easy|].
    destruct (Z.eqb_spec j i); [|apply IH]; lia. }
  induction x as [|t x IH]; intros i; [simpl; lia|]. cbn [compress_from entry_from].
  specialize (IH (i + 1)). specialize (Early x (i + 1)). destruct (Z.eqb_spec t 0) as [->|].
  - rewrite IH. destruct (Z.eqb_spec j i); [rewrite Early|]; lia.
  - simpl in *. destruct (Z.eqb_spec j i), (Z.ltb_spec j i); lia.
Qed.

Lemma names_only_sound i x t : names_only i t = true ->
  single_at t (entry_from 0 x i) = gain_at t x.
Proof.
  assert (One : forall L, uses_only i L = true -> single_rise (entry_from 0 x i) L = rise L x).
  { intros L. rewrite <- sparse_rise. unfold uses_only, single_rise.
    destruct entries as [|[j c] [|]]; try easy. intros ->%Z.eqb_eq. symmetry. apply single_entry. }
  induction t as [L|terms|e L|e t IH|k t IH|j t IH t' IH'|j m t IH t' IH'];
    cbn [names_only single_at gain_at]; intros H; read_tests; rewrite ?One, ?IH, ?IH'; try easy.
  unfold pairing. induction terms as [|[[c L] L'] terms IH]; [easy|]. simpl in *. read_tests.
  now rewrite !One, IH.
Qed.

(** * The pieces *)

Record piece := { piece_variable : Z; piece_factor : Z; piece_node : node }.

Fixpoint pieces_at (val : Z -> Z) (pieces : list piece) : Z :=
  match pieces with
  | [] => 0
  | p :: rest =>
      piece_factor p * single_at (piece_node p) (val (piece_variable p)) + pieces_at val rest
  end.

(** Adds [k] times the node to the parts found so far. A constant goes with the first variable. *)
Fixpoint separate (k : Z) (t : node) (parts : plane * list piece) : option (plane * list piece) :=
  match t with
  | Linear L =>
      Some (plane_sum (fst parts) (plane_times k (constant (as_row L), as_trie L)), snd parts)
  | Times m u => separate (k * m) u parts
  | Plus _ u u' => match separate k u' parts with Some more => separate k u more | None => None end
  | _ =>
      let i := match named_variable t with Some i => i | None => 0 end in
      if names_only i t then Some (fst parts, Build_piece i k t :: snd parts) else None
  end.

Definition parts_at (x : point) (parts : plane * list piece) : Z :=
  plane_at (trie_of x) (fst parts) + pieces_at (entry_from 0 x) (snd parts).

Lemma separate_sound x t : forall k parts all, separate k t parts = Some all ->
  parts_at x all = k * gain_at t x + parts_at x parts.
Proof.
  induction t as [L| | | |m t IH|j t IH t' IH'|]; intros k parts all; cbn [separate].
  2, 3, 4, 7: destruct names_only eqn:Only; [|easy]; intros [= <-];
    rewrite <- (names_only_sound _ x _ Only); unfold parts_at;
    cbn [fst snd pieces_at piece_factor piece_node piece_variable named_variable]; ring.
  - intros [= <-]. unfold parts_at. cbn [fst snd gain_at]. rewrite at_sum, at_times.
    unfold plane_at at 2. cbn [fst snd]. rewrite as_trie_spec, sparse_trie_dot. unfold rise. ring.
  - intros ->%IH. cbn [gain_at]. ring.
  - destruct (separate k t') eqn:Right; [|easy]. intros ->%IH. rewrite (IH' _ _ _ Right).
    cbn [gain_at]. ring.
Qed.

Module PieceOrder <: TotalLeBool.
  Definition t := piece.
  Definition leb (p q : t) := piece_variable p <=? piece_variable q.
  Lemma leb_total p q : leb p q = true \/ leb q p = true.
  Proof. unfold leb. rewrite !Z.leb_le. lia. Qed.
End PieceOrder.
Module PieceSort := Sort PieceOrder.

Lemma sorted_pieces_at val pieces : pieces_at val (PieceSort.sort pieces) = pieces_at val pieces.
Proof. induction (PieceSort.Permuted_sort pieces); cbn [pieces_at]; lia. Qed.

(** The first pieces, as long as they have the variable [i], and the others. *)
Fixpoint pieces_of (i : Z) (pieces : list piece) : list piece * list piece :=
  match pieces with
  | p :: rest =>
      if piece_variable p =? i then let (own, later) := pieces_of i rest in (p :: own, later)
      else ([], pieces)
  | [] => ([], [])
  end.

Lemma pieces_of_sound val i pieces : pieces_at val pieces =
  pieces_at (fun _ => val i) (fst (pieces_of i pieces)) + pieces_at val (snd (pieces_of i pieces)).
Proof.
  induction pieces as [|p rest IH]; [easy|]. cbn [pieces_of].
  destruct (Z.eqb_spec (piece_variable p) i) as [<-|]; [|easy]. destruct pieces_of.
  cbn [pieces_at fst snd] in *. lia.
Qed.
