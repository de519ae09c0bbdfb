let rec range low high = if low > high then [] else low :: range (low + 1) high

let rec zip_with f a b =
  match (a, b) with x :: xs, y :: ys -> f x y :: zip_with f xs ys | _ -> []

let sum = List.fold_left ( + ) 0

let score k =
  let samples = List.map (fun i -> ((i * i) + (k * i)) mod 1009) (range 1 1000) in
  zip_with ( + ) samples (List.tl samples)
  |> List.filter (fun x -> x mod 2 = 0)
  |> List.map (fun x -> x * x)
  |> sum

let run n = sum (List.map score (range 1 n))

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
