type expression =
  | Number of int
  | Name of int
  | Operation of int * expression * expression
  | Binding of int * expression * expression
  | Choice of expression * expression * expression

type instruction =
  | Push of int
  | Fetch of int
  | Apply of int
  | Slide
  | Branch of instruction list * instruction list
  | ApplyTo of int * int

let operate op a b =
  if op = 0 then (a + b) mod 10007
  else if op = 1 then
    let rest = (a - b) mod 10007 in
    if rest < 0 then rest + 10007 else rest
  else a * b mod 10007

let rec fold = function
  | Operation (op, a, b) -> (
      match (fold a, fold b) with
      | Number m, Number n -> Number (operate op m n)
      | left, right -> Operation (op, left, right))
  | Binding (x, value, body) -> Binding (x, fold value, fold body)
  | Choice (test, a, b) -> (
      match fold test with
      | Number n -> if n land 1 = 0 then fold a else fold b
      | known -> Choice (known, fold a, fold b))
  | e -> e

let rec position_of (name : int) = function
  | [] -> 0
  | x :: rest -> if x = name then 0 else 1 + position_of name rest

let rec compile scope e next =
  match e with
  | Number n -> Push n :: next
  | Name x -> Fetch (position_of x scope) :: next
  | Operation (op, a, b) -> compile scope a (compile (0 :: scope) b (Apply op :: next))
  | Binding (x, value, body) -> compile scope value (compile (x :: scope) body (Slide :: next))
  | Choice (test, a, b) ->
      compile scope test (Branch (compile scope a [], compile scope b []) :: next)

let rec improve = function
  | [] -> []
  | Push n :: rest -> (
      match improve rest with
      | Apply op :: later -> ApplyTo (op, n) :: later
      | code -> Push n :: code)
  | Branch (a, b) :: rest -> Branch (improve a, improve b) :: improve rest
  | first :: rest -> first :: improve rest

let rec execute code stack =
  match code with
  | [] -> stack
  | first :: rest -> (
      match (first, stack) with
      | Push n, _ -> execute rest (n :: stack)
      | Fetch k, _ -> execute rest (List.nth stack k :: stack)
      | Apply op, b :: a :: base -> execute rest (operate op a b :: base)
      | Slide, top :: _ :: base -> execute rest (top :: base)
      | Branch (a, b), top :: base ->
          execute rest (execute (if top land 1 = 0 then a else b) base)
      | ApplyTo (op, n), top :: base -> execute rest (operate op top n :: base)
      | _ -> [])

let step seed = seed * 48271 mod 2147483647

let rec random depth last seed =
  let sort = seed / 8 mod 8 and first = step seed in
  let second = step (first + 1) and third = step (first + 2) in
  let below last seed = random (depth - 1) last seed in
  if depth = 0 then if sort < 4 then Number (first mod 100) else Name (1 + (first mod last))
  else if sort < 5 then Operation (sort mod 3, below last first, below last second)
  else if sort < 7 then Binding (last + 1, below last first, below (last + 1) second)
  else Choice (below last first, below last second, below last third)

let mix total x = ((total * 31) + x) mod 1000003

let trial k =
  let code = improve (compile [ 1; 2 ] (fold (random 7 2 (step (step k)))) []) in
  List.fold_left mix (List.length code)
    (List.map (fun input -> List.hd (execute code [ input; k ])) (List.init 20 succ))

let run n = List.fold_left (fun total k -> mix total (trial k)) 0 (List.init n succ)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
