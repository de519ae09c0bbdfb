let rec safe column distance = function
  | [] -> true
  | other :: placed ->
      other <> column
      && other <> column + distance
      && other <> column - distance
      && safe column (distance + 1) placed

let rec place n row placed =
  let rec attempt column =
    if column > n then 0
    else if safe column 1 placed then
      place n (row + 1) (column :: placed) + attempt (column + 1)
    else attempt (column + 1)
  in
  if row = n then 1 else attempt 1

let run n =
  let rec from column =
    if 2 * column > n + 1 then 0
    else if 2 * column = n + 1 then place n 1 [ column ]
    else (2 * place n 1 [ column ]) + from (column + 1)
  in
  from 1

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
