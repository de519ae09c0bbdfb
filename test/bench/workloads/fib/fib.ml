let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let run = fib

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
