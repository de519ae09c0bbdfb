type colour = R | B
type 'a tree = Leaf | Node of colour * 'a tree * int * 'a * 'a tree
type heap = Empty | Heap of int * int * heap list

let rec find (key : int) = function
  | Leaf -> None
  | Node (_, l, k, v, r) -> if key < k then find key l else if key > k then find key r else Some v

let balance_left colour l z zv d =
  match (colour, l) with
  | B, Node (R, Node (R, p, x, xv, q), y, yv, c) -> Node (R, Node (B, p, x, xv, q), y, yv, Node (B, c, z, zv, d))
  | B, Node (R, a, y, yv, Node (R, p, x, xv, q)) -> Node (R, Node (B, a, y, yv, p), x, xv, Node (B, q, z, zv, d))
  | _ -> Node (colour, l, z, zv, d)

let balance_right colour a x xv r =
  match (colour, r) with
  | B, Node (R, Node (R, p, z, zv, q), y, yv, d) -> Node (R, Node (B, a, x, xv, p), z, zv, Node (B, q, y, yv, d))
  | B, Node (R, b, y, yv, Node (R, p, z, zv, q)) -> Node (R, Node (B, a, x, xv, b), y, yv, Node (B, p, z, zv, q))
  | _ -> Node (colour, a, x, xv, r)

let insert (key : int) value tree =
  let rec below = function
    | Leaf -> Node (R, Leaf, key, value, Leaf)
    | Node (colour, l, k, v, r) ->
        if key < k then balance_left colour (below l) k v r
        else if key > k then balance_right colour l k v (below r)
        else Node (colour, l, key, value, r)
  in
  match below tree with Node (_, l, k, v, r) -> Node (B, l, k, v, r) | Leaf -> Leaf

let rec fold_tree f total = function
  | Leaf -> total
  | Node (_, l, k, v, r) -> fold_tree f (f (fold_tree f total l) k v) r

let meld a b =
  match (a, b) with
  | Empty, h | h, Empty -> h
  | Heap (p, x, xs), Heap (q, y, ys) -> if p <= q then Heap (p, x, b :: xs) else Heap (q, y, a :: ys)

let rec meld_pairs = function
  | [] -> Empty
  | [ a ] -> a
  | a :: b :: others -> meld (meld a b) (meld_pairs others)

let graph =
  let hash a b = ((a * a * 31) + (b * 7919) + (a * b * 131)) mod 100003 in
  let edges node = List.init 5 (fun k -> (hash node (k + 1) mod 500, 1 + (hash (k + 1) node mod 20))) in
  List.fold_left (fun tree node -> insert node (edges node) tree) Leaf (List.init 500 Fun.id)

let rec search settled = function
  | Empty -> settled
  | Heap (distance, node, children) ->
      let rest = meld_pairs children in
      let relax heap (target, length) =
        if Option.is_some (find target settled) then heap else meld (Heap (distance + length, target, [])) heap
      in
      if Option.is_some (find node settled) then search settled rest
      else search (insert node distance settled) (List.fold_left relax rest (Option.value ~default:[] (find node graph)))

let digest total start =
  search Leaf (Heap (0, start mod 500, []))
  |> fold_tree (fun counts _ d -> insert d (1 + Option.value ~default:0 (find d counts)) counts) Leaf
  |> fold_tree (fun sum d count -> ((sum * 31) + (d * count)) mod 1000003) total

let run n = List.fold_left digest 0 (List.init n succ)
let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
