type church = { times : 'a. ('a -> 'a) -> 'a -> 'a }

let zero = { times = (fun _ x -> x) }
let succ n = { times = (fun f x -> f (n.times f x)) }
let add m n = { times = (fun f x -> m.times f (n.times f x)) }
let mul m n = { times = (fun f -> m.times (n.times f)) }

let pred n =
  { times = (fun f x -> n.times (fun g h -> h (g f)) (fun _ -> x) Fun.id) }

let sub m n = n.times pred m
let to_int n = n.times (fun i -> i + 1) 0
let rec of_int i = if i = 0 then zero else succ (of_int (i - 1))
let polynomial k = add (mul k (mul k k)) (sub (mul k k) k)
let rec run n = if n = 0 then 0 else to_int (polynomial (of_int n)) + run (n - 1)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
