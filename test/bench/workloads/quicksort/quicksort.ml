let rec sort : int list -> int list = function
  | [] -> []
  | pivot :: rest ->
      sort (List.filter (fun x -> x < pivot) rest)
      @ (pivot :: sort (List.filter (fun x -> x >= pivot) rest))

let rec randoms count seed =
  if count = 0 then []
  else seed :: randoms (count - 1) (seed * 48271 mod 2147483647)

let run n =
  sort (randoms n 123456789)
  |> List.fold_left (fun sum x -> ((sum * 31) + x) mod 1000003) 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
