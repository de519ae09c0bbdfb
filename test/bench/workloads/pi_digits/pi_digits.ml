let rec spigot q r t k left sum =
  if left = 0 then sum
  else
    let digit = Z.(((~$3 * q) + r) / t) in
    if Z.(equal digit (((~$4 * q) + r) / t)) then
      spigot Z.(~$10 * q) Z.(~$10 * (r - (digit * t))) t k (left - 1)
        (sum + Z.to_int digit)
    else
      let odd = Z.of_int ((2 * k) + 1) in
      spigot Z.(q * ~$k) Z.(((~$2 * q) + r) * odd) Z.(t * odd) (k + 1) left sum

let run n = spigot Z.one Z.zero Z.one 1 n 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
