type tree = Leaf | Node of tree * int * tree * int

let height = function Leaf -> 0 | Node (_, _, _, h) -> h
let node l k r = Node (l, k, r, 1 + Int.max (height l) (height r))

let rotate_right l k r =
  match l with
  | Leaf -> node l k r
  | Node (ll, lk, lr, _) -> node ll lk (node lr k r)

let rotate_left l k r =
  match r with
  | Leaf -> node l k r
  | Node (rl, rk, rr, _) -> node (node l k rl) rk rr

let lean_left = function
  | Node (l, k, r, _) when height r > height l -> rotate_left l k r
  | tree -> tree

let lean_right = function
  | Node (l, k, r, _) when height l > height r -> rotate_right l k r
  | tree -> tree

let balance l k r =
  if height l > height r + 1 then rotate_right (lean_left l) k r
  else if height r > height l + 1 then rotate_left l k (lean_right r)
  else node l k r

let rec insert key = function
  | Leaf -> node Leaf key Leaf
  | Node (l, k, r, _) as tree ->
      if key < k then balance (insert key l) k r
      else if key > k then balance l k (insert key r)
      else tree

let rec fill count seed tree =
  if count = 0 then tree
  else fill (count - 1) (seed * 48271 mod 2147483647) (insert (seed mod 50000) tree)

let rec weigh = function
  | Leaf -> 0
  | Node (l, k, r, h) -> weigh l + (k * h) + weigh r

let run n = weigh (fill n 1 Leaf)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
