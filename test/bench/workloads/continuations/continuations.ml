let rec tak x y z k =
  if y < x then
    tak (x - 1) y z (fun a ->
        tak (y - 1) z x (fun b -> tak (z - 1) x y (fun c -> tak a b c k)))
  else k z

let rec rounds n sum =
  if n = 0 then sum
  else tak (16 + (n mod 5)) 12 6 (fun result -> rounds (n - 1) (sum + result))

let run n = rounds n 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
