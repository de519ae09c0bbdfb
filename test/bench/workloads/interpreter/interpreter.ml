type op = Plus | Minus | Times | Remainder | Less

type term =
  | Number of int
  | Name of int
  | Operation of op * term * term
  | IfZero of term * term * term
  | Function of int * term
  | Call of term * term
  | Recursive of int * int * term

type value = Integer of int | Closure of int * int * term * (int * value) list

let integer = function Integer n -> n | Closure _ -> 0

let rec assoc (key : int) = function
  | [] -> None
  | (k, v) :: rest -> if k = key then Some v else assoc key rest

let operate o a b =
  match o with
  | Plus -> a + b
  | Minus -> a - b
  | Times -> a * b
  | Remainder -> a mod b
  | Less -> if a < b then 1 else 0

let rec evaluate env = function
  | Number n -> Integer n
  | Name x -> ( match assoc x env with None -> Integer 0 | Some value -> value)
  | Operation (o, a, b) -> Integer (operate o (integer (evaluate env a)) (integer (evaluate env b)))
  | IfZero (c, a, b) -> evaluate env (if integer (evaluate env c) = 0 then a else b)
  | Function (x, body) -> Closure (0, x, body, env)
  | Recursive (f, x, body) -> Closure (f, x, body, env)
  | Call (f, a) -> (
      let callee = evaluate env f and argument = evaluate env a in
      match callee with
      | Integer _ -> Integer 0
      | Closure (self, x, body, saved) ->
          let scope = if self = 0 then saved else (self, callee) :: saved in
          evaluate ((x, argument) :: scope) body)

let program k =
  let define x value body = Call (Function (x, body), value) in
  let plus a b = Operation (Plus, a, b) and minus a b = Operation (Minus, a, b) in
  let less a b = Operation (Less, a, b) and call f a = Call (Name f, a) in
  let n = Name 1 and d = Name 2 and one = Number 1 in
  let fib = Recursive (3, 1, IfZero (less n (Number 2), plus (call 3 (minus n one)) (call 3 (minus n (Number 2))), n)) in
  let divides = IfZero (Operation (Remainder, n, d), Number 0, call 4 (plus d one)) in
  let is_prime = Function (1, Call (Recursive (4, 2, IfZero (less n (Operation (Times, d, d)), divides, one)), Number 2)) in
  let count_primes = Recursive (6, 1, IfZero (minus n one, Number 0, plus (call 5 n) (call 6 (minus n one)))) in
  define 3 fib (define 5 is_prime (plus (call 3 (Number (10 + (k mod 5)))) (Call (count_primes, Number (200 + (k mod 50))))))

let run count =
  List.init count (fun k -> evaluate [] (program (k + 1)))
  |> List.fold_left (fun total value -> ((total * 31) + integer value) mod 1000003) 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
