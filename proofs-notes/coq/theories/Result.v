(** Checks that either give a value or say why they fail. *)

From Coq Require Export Bool Lia.
From Coq Require String.
From Knaphull Require Export Spec.
Export String.StringSyntax.
Delimit Scope string_scope with string.

(** A failure with no [line] concerns the line that was read last. *)
Inductive result (A : Type) := Ok (value : A) | Fail (line : option Z) (reason : String.string).
Arguments Ok {A}.
Arguments Fail {A}.

Notation "'reject' reason" := (Fail None reason%string) (at level 10, reason at level 9).

Notation "'require' condition 'else' reason ; rest" :=
  (if condition then rest else Fail None reason%string)
  (at level 200, condition at level 100, reason at level 9, rest at level 200, only parsing).

Notation "'let*' x := first 'in' rest" :=
  (match first with Ok x => rest | Fail line reason => Fail line reason end)
  (at level 200, x pattern, first at level 200, rest at level 200, only parsing).

(** Turns Boolean facts among the hypotheses into propositions. *)
Ltac read_tests :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_true_iff in H; destruct H
  | H : _ || _ = false |- _ => apply orb_false_iff in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ <=? _) = false |- _ => apply Z.leb_gt in H
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  | H : (_ <? _) = false |- _ => apply Z.ltb_ge in H
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  | H : (_ =? _) = false |- _ => apply Z.eqb_neq in H
  end.

(** From [H : check = Ok _], collects what each test on the way must have found. *)
Ltac passed H :=
  cbv zeta in H;
  repeat match type of H with
  | match ?test with _ => _ end = _ => destruct test eqn:?; try discriminate H
  end;
  try (injection H as H); read_tests.

(** In a goal [check = Ok _ -> _], names what the first test must have found. *)
Ltac next_test name :=
  match goal with |- (if ?test then _ else _) = _ -> _ => destruct test eqn:name;
    [|discriminate] end.
