let describe digits =
  let rec go (current : int) count said = function
    | [] -> List.rev (current :: count :: said)
    | digit :: digits ->
        if digit = current then go current (count + 1) said digits
        else go digit 1 (current :: count :: said) digits
  in
  go (List.hd digits) 1 [] (List.tl digits)

let run n =
  let total = ref 0 in
  for k = n downto 1 do
    let digits = ref [ (k mod 3) + 1; (k mod 4) + 1; (k mod 5) + 1 ] in
    for _ = 1 to 25 do
      digits := describe !digits
    done;
    total := !total + List.length !digits
  done;
  !total

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
