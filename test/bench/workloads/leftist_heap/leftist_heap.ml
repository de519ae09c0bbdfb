type heap = Empty | Node of int * int * heap * heap

let rank = function Empty -> 0 | Node (r, _, _, _) -> r

let node key a b =
  if rank a >= rank b then Node (rank b + 1, key, a, b)
  else Node (rank a + 1, key, b, a)

let rec merge a b =
  match (a, b) with
  | Empty, _ -> b
  | _, Empty -> a
  | Node (_, x, al, ar), Node (_, y, bl, br) ->
      if x <= y then node x al (merge ar b) else node y bl (merge a br)

let insert key heap = merge (Node (1, key, Empty, Empty)) heap
let rec fill count = if count = 0 then Empty else insert count (fill (count - 1))

let rec churn count seed = function
  | Empty -> 0
  | Node (_, least, l, r) ->
      if count = 0 then least
      else
        churn (count - 1)
          (seed * 48271 mod 2147483647)
          (insert (least + (seed mod 1000)) (merge l r))

let run n = churn n 1 (fill 1000)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
