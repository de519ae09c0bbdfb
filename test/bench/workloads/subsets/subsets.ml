let rec subsets n =
  if n = 0 then [ [] ]
  else
    let rest = subsets (n - 1) in
    rest @ List.map (fun s -> n :: s) rest

let count k =
  let tally n s = if List.fold_left ( + ) 0 s mod k = 0 then n + 1 else n in
  List.fold_left tally 0 (subsets 14)

let rec run n = if n = 0 then 0 else count n + run (n - 1)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
