(** Extraction of [check] to OCaml. Every directive here is trusted: each replaces an operation on
    Coq's binary integers with Zarith's. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNativeString.
From Knaphull Require Import Check.

Extract Inductive positive => "Number.t"
  ["Number.twice_plus_one" "Number.twice" "Number.one"] "Number.match_positive".
Extract Inductive Z => "Number.t" ["Number.zero" "" "Number.neg"] "Number.match_sign".

Extract Inlined Constant Pos.mul => "Number.mul".
Extract Inlined Constant Z.add => "Number.add".
Extract Inlined Constant Z.sub => "Number.sub".
Extract Inlined Constant Z.mul => "Number.mul".
Extract Inlined Constant Z.div => "Number.floor_div".
Extract Inlined Constant Z.opp => "Number.neg".
Extract Inlined Constant Z.abs => "Number.abs".
Extract Inlined Constant Z.min => "Number.min".
Extract Inlined Constant Z.max => "Number.max".
Extract Inlined Constant Z.gcd => "Number.gcd".
Extract Inlined Constant Z.log2 => "Number.log2".
Extract Inlined Constant Z.land => "Number.logand".
Extract Inlined Constant Z.lor => "Number.logor".
Extract Inlined Constant Z.shiftl => "Number.shift".
Extract Inlined Constant ones => "Number.ones".
Extract Inlined Constant Z.even => "Number.is_even".
Extract Inlined Constant Z.eqb => "Number.equal".
Extract Inlined Constant Z.leb => "Number.leq".
Extract Inlined Constant Z.ltb => "Number.lt".
Extract Inlined Constant Z_le_dec => "Number.leq".
Extract Constant Z.compare =>
  "(fun a b -> if Number.lt a b then Lt else if Number.equal a b then Eq else Gt)".

Extraction "proved.ml" check.
