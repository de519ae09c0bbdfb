let rec randoms count seed =
  if count = 0 then []
  else (seed mod 100000) :: randoms (count - 1) (seed * 48271 mod 2147483647)

let rec alternate = function x :: _ :: rest -> x :: alternate rest | xs -> xs

let rec merge (xs : int list) ys =
  match (xs, ys) with
  | [], _ -> ys
  | _, [] -> xs
  | x :: xt, y :: yt -> if x <= y then x :: merge xt ys else y :: merge xs yt

let rec sort = function
  | _ :: (_ :: _ as rest) as xs ->
      merge (sort (alternate xs)) (sort (alternate rest))
  | xs -> xs

let checksum = List.fold_left (fun sum x -> ((sum * 31) + x) mod 1000003)

let rec rounds n sum =
  if n = 0 then sum else rounds (n - 1) (checksum sum (sort (randoms 2000 n)))

let run n = rounds n 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
