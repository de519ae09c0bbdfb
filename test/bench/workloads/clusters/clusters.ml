let rec take k = function x :: rest when k > 0 -> x :: take (k - 1) rest | _ -> []
let rec drop k = function _ :: rest when k > 0 -> drop (k - 1) rest | l -> l
let range a b = List.init (b - a + 1) (( + ) a)

let rec merge (a : float list) b =
  match (a, b) with
  | [], _ -> b
  | _, [] -> a
  | x :: ra, y :: rb -> if x <= y then x :: merge ra b else y :: merge a rb

let rec sort = function
  | ([] | [ _ ]) as l -> l
  | l ->
      let half = List.length l / 2 in
      merge (sort (take half l)) (sort (drop half l))

let median l = List.nth (sort l) (List.length l / 2)

let distance p q = List.fold_left2 (fun sum a b -> sum +. ((a -. b) *. (a -. b))) 0. p q

let mean points =
  let count = float (List.length points) in
  List.map (fun sum -> sum /. count) (List.fold_left (List.map2 ( +. )) [ 0.; 0.; 0. ] points)

let nearest centres p =
  let rec search best least k = function
    | [] -> best
    | c :: rest ->
        let gap = distance p c in
        if gap < least then search k gap (k + 1) rest else search best least (k + 1) rest
  in
  search 0 1e9 1 centres

let improve points centres =
  let labelled = List.map (fun p -> (nearest centres p, p)) points in
  let move i centre =
    match List.filter_map (fun (label, p) -> if label = i + 1 then Some p else None) labelled with
    | [] -> centre
    | members -> mean members
  in
  List.mapi move centres

let settle points =
  let centres = ref (take 6 points) in
  for _ = 1 to 8 do
    centres := improve points !centres
  done;
  !centres

let spread points centres =
  median (List.map (fun p -> distance p (List.nth centres (nearest centres p - 1))) points)

let coordinate seed k =
  let mixed = ((seed * 7919) + (k * 104729)) mod 1000003 in
  float (mixed * mixed mod 10007) /. 100.

let trial seed =
  let point k = List.map (coordinate seed) (range (3 * k) ((3 * k) + 2)) in
  let points = List.map point (range 1 300) in
  truncate (spread points (settle points))

let run n =
  List.fold_left (fun total x -> ((total * 31) + x) mod 1000003) 0 (List.map trial (range 1 n))

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
