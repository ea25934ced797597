(* The limits of certs/format.md. *)

type t = {
  digits : int;
  rows : int;
  depth : int;
  cells : int;
  sweep_nodes : int;
  coordinates : int;
  words : int;
  growth : int;
}

type flag = { name : string; default : int; meaning : string }

let flag name default meaning = { name; default; meaning }
let digits = flag "--max-digits" 1_000_000 "digits of one integer"
let rows = flag "--max-rows" 1_000_000 "rows, and levels of one sweep"
let depth = flag "--max-depth" 1_000_000 "postponed boxes"
let cells = flag "--max-cells" 30_000_000 "numbers in the rows, the boxes or a list"
let sweep_nodes = flag "--max-sweep-nodes" 100_000 "nodes of one sweep"
let coordinates = flag "--max-coordinates" 300_000_000 "vertices times rows, and incidences"
let words = flag "--max-words" 125_000_000 "size of derived numbers, in words of 60 bits"
let growth = flag "--max-growth" 2_000 "words by which a bound outgrows the problem"
let flags = [ digits; rows; depth; cells; sweep_nodes; coordinates; words; growth ]

let make (value : flag -> int) =
  {
    digits = value digits;
    rows = value rows;
    depth = value depth;
    cells = value cells;
    sweep_nodes = value sweep_nodes;
    coordinates = value coordinates;
    words = value words;
    growth = value growth;
  }

(* Whether a * b <= limit, without overflow. *)
let product_within limit a b = b = 0 || a <= limit / b

let words_of_bits bits = if bits <= 60 then 1 else (bits + 59) / 60
let words_of z = if z == Number.zero then 1 else words_of_bits (Number.numbits z)

(* A number of over two words has a block of memory to itself. *)
let size_of_words words = if words <= 2 then words else words + 7
let size_of z = size_of_words (words_of z)
