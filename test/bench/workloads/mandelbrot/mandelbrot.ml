let escape cx cy =
  let x = ref 0.0 and y = ref 0.0 and count = ref 0 in
  while !count < 200 && (!x *. !x) +. (!y *. !y) <= 4.0 do
    let next_x = (!x *. !x) -. (!y *. !y) +. cx in
    y := (2.0 *. !x *. !y) +. cy;
    x := next_x;
    incr count
  done;
  !count

let run n =
  let step = 2.5 /. float n and total = ref 0 in
  for row = 0 to n - 1 do
    for column = 0 to n - 1 do
      total :=
        !total + escape ((float column *. step) -. 2.0) ((float row *. step) -. 1.25)
    done
  done;
  !total

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
