let rec horner coefficients x =
  match coefficients with [] -> 0.0 | c :: rest -> c +. (x *. horner rest x)

let integrate f n =
  let step = 1.0 /. float n in
  let sum = ref 0.0 in
  for i = n downto 1 do
    sum := !sum +. f (float i *. step)
  done;
  !sum *. step

let run n =
  truncate
    (1000000.0 *. integrate (horner [ 1.0; 2.5; 0.5; 4.0; 3.0; 0.25; 7.0; 1.5 ]) n)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
