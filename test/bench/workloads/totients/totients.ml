let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let rec sum_to f n sum = if n = 0 then sum else sum_to f (n - 1) (sum + f n)
let totient n = sum_to (fun k -> if gcd n k = 1 then 1 else 0) n 0
let run n = sum_to totient n 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
