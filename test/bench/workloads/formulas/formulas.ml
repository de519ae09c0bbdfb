type formula =
  | Constant of bool
  | Variable of int
  | Not of formula
  | And of formula * formula
  | Or of formula * formula

let make_not = function Constant b -> Constant (not b) | a -> Not a

let make_and a b =
  match (a, b) with
  | Constant t, _ -> if t then b else a
  | _, Constant t -> if t then a else b
  | _ -> And (a, b)

let make_or a b =
  match (a, b) with
  | Constant t, _ -> if t then a else b
  | _, Constant t -> if t then b else a
  | _ -> Or (a, b)

let rec assign (name : int) truth formula =
  match formula with
  | Constant _ -> formula
  | Variable v -> if v = name then Constant truth else formula
  | Not a -> make_not (assign name truth a)
  | And (a, b) -> make_and (assign name truth a) (assign name truth b)
  | Or (a, b) -> make_or (assign name truth a) (assign name truth b)

let rec models last = function
  | Constant t -> if t then 1 lsl last else 0
  | formula ->
      models (last - 1) (assign last false formula)
      + models (last - 1) (assign last true formula)

let is_consistent term =
  not (List.exists (fun a -> List.exists (fun b -> a + b = 0) term) term)

let product left right =
  List.filter is_consistent (List.concat_map (fun a -> List.map (( @ ) a) right) left)

let rec terms sign = function
  | Constant b -> if b = (sign > 0) then [ [] ] else []
  | Variable v -> [ [ sign * v ] ]
  | Not a -> terms (-sign) a
  | And (a, b) -> (if sign > 0 then product else ( @ )) (terms sign a) (terms sign b)
  | Or (a, b) -> (if sign > 0 then ( @ ) else product) (terms sign a) (terms sign b)

let next seed = seed * 48271 mod 2147483647

let rec random depth seed =
  let left = next seed in
  let right = next (left + 1) in
  let choice = seed / 8 mod 5 in
  if depth = 0 then Variable (1 + (seed / 8 mod 10))
  else if choice = 0 then Not (random (depth - 1) left)
  else if choice < 3 then And (random (depth - 1) left, random (depth - 1) right)
  else Or (random (depth - 1) left, random (depth - 1) right)

let trial k =
  let seed = next (next k) in
  models 10 (random 7 seed) + List.length (terms 1 (random 4 seed))

let run n =
  List.fold_left (fun total k -> ((total * 31) + trial k) mod 1000003) 0 (List.init n succ)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
