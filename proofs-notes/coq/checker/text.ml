(* Lines, tokens, integers and vectors, read in one pass. *)

exception Rejected of int * string

type t = {
  limits : Limits.t;
  fill : bytes -> int -> int -> int;  (* as Stdlib.input *)
  mutable buffer : bytes;
  mutable filled : int;
  mutable unread : int;  (* where the next line starts *)
  mutable at : int;  (* where the next token starts *)
  mutable stop : int;  (* where the current line ends *)
  mutable line : int;
  mutable version : int;
  mutable longest : int;  (* the words of the longest number so far *)
  mutable held : int;  (* how many numbers of that length the current line may call for *)
}

let make limits fill buffer filled =
  { limits; fill; buffer; filled; unread = 0; at = 0; stop = 0; line = 0; version = 1; longest = 1;
    held = 0 }

let of_channel limits channel = make limits (input channel) (Bytes.create 65536) 0
let of_string limits text = make limits (fun _ _ _ -> 0) (Bytes.of_string text) (String.length text)
let reject t reason = raise (Rejected (t.line, reason))
let require t condition reason = if not condition then reject t reason

(* Lengths *)

let require_words t a b reason = require t (Limits.product_within t.limits.words a b) reason
let require_room t = require_words t t.held t.longest "the numbers exceed --max-words"
let note_length t words = if words > t.longest then (t.longest <- words; require_room t)
let hold t ~rows ~more = t.held <- (4 * rows) + more; require_room t

(* Lines *)

(* Drops the finished lines and reads on. False at the end of the input. *)
let refill t =
  let kept = t.filled - t.unread in
  if t.unread > 0 then Bytes.blit t.buffer t.unread t.buffer 0 kept;
  if kept = Bytes.length t.buffer then t.buffer <- Bytes.extend t.buffer 0 (kept + 1);
  t.unread <- 0;
  t.filled <- kept + t.fill t.buffer kept (Bytes.length t.buffer - kept);
  t.filled > kept

let rec find buffer (wanted : char) from stop =
  if from < stop && Bytes.get buffer from <> wanted then find buffer wanted (from + 1) stop
  else from

let rec find_line_feed t from =
  let found = find t.buffer '\n' from t.filled in
  if found < t.filled then found
  else
    let searched = found - t.unread in
    require t (refill t) "the text is cut short";
    find_line_feed t searched

let rec move_to t i =
  if i < t.stop && Bytes.get t.buffer i = ' ' then move_to t (i + 1) else t.at <- i
let at_end_of_line t = t.at = t.stop
let finish_line t = require t (at_end_of_line t) "the line has extra tokens"
let token_end t = find t.buffer ' ' t.at t.stop

let token t =
  let start = t.at and stop = token_end t in
  move_to t stop;
  Bytes.sub_string t.buffer start (stop - start)

(* Starts the next line and returns its keyword. *)
let keyword t =
  finish_line t;
  t.line <- t.line + 1;
  let feed = find_line_feed t t.unread in
  t.stop <- (if feed > t.unread && Bytes.get t.buffer (feed - 1) = '\r' then feed - 1 else feed);
  move_to t t.unread;
  t.unread <- feed + 1;
  token t

let expect t word = if keyword t <> word then reject t ("expected a line that starts with " ^ word)

let at_end_of_input t =
  finish_line t;
  t.unread = t.filled && not (refill t)

(* Takes the next token if it is just this character. *)
let accept t symbol =
  let found = t.at < t.stop && Bytes.get t.buffer t.at = symbol && token_end t = t.at + 1 in
  if found then move_to t (t.at + 1);
  found

let bar t = require t (accept t '|') "expected |"

(* Integers *)

let digits_in_a_word = String.length (string_of_int max_int) - 1

(* The value wraps around on a long number, and is then not used. *)
let rec word_value t i stop value =
  if i = stop then value
  else
    match Bytes.get t.buffer i with
    | '0' .. '9' as digit ->
        word_value t (i + 1) stop ((10 * value) + Char.code digit - Char.code '0')
    | _ -> reject t "expected an integer"

let integer_between t start stop =
  let negative = start < stop && Bytes.get t.buffer start = '-' in
  let first = if negative then start + 1 else start in
  let digits = stop - first in
  require t (digits > 0) "expected an integer";
  let word = word_value t first stop 0 in
  require t (digits <= t.limits.digits) "an integer is longer than --max-digits allows";
  if digits <= digits_in_a_word then Number.of_int (if negative then -word else word)
  else
    let value = Number.of_string_base 10 (Bytes.sub_string t.buffer start (stop - start)) in
    note_length t (Limits.words_of value);
    value

let integer t =
  let stop = token_end t in
  let value = integer_between t t.at stop in
  move_to t stop;
  value

let between t low high value reason =
  require t (Number.leq (Number.of_int low) value && Number.leq value (Number.of_int high)) reason;
  Number.to_int value

(* No text has as many lines as the bound, and sums of counts cannot overflow. *)
let count t ~least = between t least (max_int / 4) (integer t) "a count is out of range"

(* Reads [count] items in order, allocating nothing ahead of them. *)
let repeat count read =
  let rec from i items = if i = count then List.rev items else from (i + 1) (read i :: items) in
  from 0 []

(* Vectors *)

let at_end_of_field t = at_end_of_line t || Bytes.get t.buffer t.at = '|'
let rec zeros count rest = if count = 0 then rest else zeros (count - 1) (Number.zero :: rest)

let rec dense t length =
  if length = 0 then []
  else
    let first = integer t in
    first :: dense t (length - 1)

(* The entries after the first [given] that are not zero, each after its index from 0. *)
let rec entries t length given =
  if at_end_of_field t then []
  else
    let stop = token_end t in
    let colon = find t.buffer ':' t.at stop in
    require t (colon < stop) "a vector mixes the sparse and dense notations";
    let index =
      between t (given + 1) length (integer_between t t.at colon)
        "an index is out of order or range"
    in
    let value = integer_between t (colon + 1) stop in
    move_to t stop;
    let rest = entries t length index in
    if Number.sign value = 0 then rest else (Number.of_int (index - 1), value) :: rest

let field t length ~of_dense ~of_sparse =
  let stop = token_end t in
  let is_sparse = at_end_of_field t || find t.buffer ':' t.at stop < stop in
  let vector = if is_sparse then of_sparse (entries t length 0) else of_dense (dense t length) in
  require t (at_end_of_field t) "a vector has too many entries";
  vector

(* The entries from index [given] on, with zeros to make [length] in all. *)
let rec spread length given = function
  | [] -> zeros (Int.max 0 (length - given)) []
  | (i, value) :: rest ->
      let index = Number.to_int i in
      zeros (index - given) (value :: spread length (index + 1) rest)

let vector t length = field t length ~of_dense:Fun.id ~of_sparse:(spread length 0)

(* For the fields in which a short list stands for one that goes on with zeros. *)
let short_vector t length = field t length ~of_dense:Fun.id ~of_sparse:(spread 0 0)

(* For the fields of which the checker holds many at once. *)
let sparse_vector t length = field t length ~of_dense:Proved.compress ~of_sparse:Fun.id

(* Reads a bar and then a field. *)
let next_integer t = bar t; integer t
let next read t length = bar t; read t length
