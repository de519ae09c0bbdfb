let rec steps x count =
  if x = 1 then count
  else if x mod 2 = 0 then steps (x / 2) (count + 1)
  else steps ((3 * x) + 1) (count + 1)

let rec longest n best =
  if n = 0 then best else longest (n - 1) (Int.max best (steps n 0))

let run n = longest n 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
