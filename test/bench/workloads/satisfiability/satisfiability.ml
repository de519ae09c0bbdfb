let least_by (measure : 'a -> int) l =
  List.fold_left (fun best x -> if measure x < measure best then x else best) (List.hd l) (List.tl l)

let rec contains (literal : int) = function [] -> false | x :: rest -> x = literal || contains literal rest

let assume literal formula =
  formula |> List.filter (fun clause -> not (contains literal clause)) |> List.map (List.filter (fun x -> x <> -literal))

let rec solve choices = function
  | [] -> (choices, true)
  | formula -> (
      match least_by List.length formula with
      | [] -> (choices, false)
      | [ literal ] -> solve choices (assume literal formula)
      | clause -> (
          let literal = least_by (fun l -> -List.length (List.filter (contains l) formula)) clause in
          match solve (choices + 1) (assume literal formula) with
          | made, false -> solve made (assume (-literal) formula)
          | found -> found))

let random_formula seed =
  let literal k =
    let mixed = ((seed * 7919) + (k * 104729)) mod 1000003 in
    let r = mixed * mixed mod 1000003 / 7 in
    if r / 40 mod 2 = 0 then 1 + (r mod 40) else -(1 + (r mod 40))
  in
  List.init 170 (fun k -> List.init 3 (fun i -> literal ((3 * (k + 1)) + i)))

let digest total seed =
  let choices, satisfiable = solve 0 (random_formula seed) in
  ((total * 31) + (2 * choices) + Bool.to_int satisfiable) mod 1000003

let run n = List.fold_left digest 0 (List.init n succ)
let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
