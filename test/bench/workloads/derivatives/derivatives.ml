type term = Number of int | Variable | Sum of term * term | Product of term * term

let add a b =
  match (a, b) with Number 0, t | t, Number 0 -> t | _ -> Sum (a, b)

let multiply a b =
  match (a, b) with
  | Number 0, _ | _, Number 0 -> Number 0
  | Number 1, t | t, Number 1 -> t
  | _ -> Product (a, b)

let rec derive = function
  | Number _ -> Number 0
  | Variable -> Number 1
  | Sum (a, b) -> Sum (derive a, derive b)
  | Product (a, b) -> Sum (Product (derive a, b), Product (a, derive b))

let rec simplify = function
  | Sum (a, b) -> add (simplify a) (simplify b)
  | Product (a, b) -> multiply (simplify a) (simplify b)
  | term -> term

let rec value_at x = function
  | Number n -> n
  | Variable -> x
  | Sum (a, b) -> value_at x a + value_at x b
  | Product (a, b) -> value_at x a * value_at x b

let rec polynomial k degree =
  if degree = 0 then Number 1
  else Product (Sum (Variable, Number ((k + degree) mod 7)), polynomial k (degree - 1))

let rec repeat times term =
  if times = 0 then term else repeat (times - 1) (simplify (derive term))

let rec total k sum =
  if k = 0 then sum
  else total (k - 1) (sum + value_at 2 (repeat 4 (polynomial k 10)))

let run n = total n 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
