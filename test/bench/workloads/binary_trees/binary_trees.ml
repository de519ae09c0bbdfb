type tree = Leaf | Node of tree * int * tree

let rec make item depth =
  if depth = 0 then Leaf
  else Node (make (2 * item) (depth - 1), item, make ((2 * item) + 1) (depth - 1))

let rec total = function
  | Leaf -> 0
  | Node (left, item, right) -> total left + item + total right

let rec churn count depth sum =
  if count = 0 then sum
  else churn (count - 1) depth (sum + total (make count depth))

let rec sweep depth n =
  if depth > n then 0
  else churn (1 lsl (n - depth + 4)) depth 0 + sweep (depth + 4) n

let run n =
  let long_lived = make 1 n in
  let short_lived = sweep 4 n in
  short_lived + total long_lived

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
