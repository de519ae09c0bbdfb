import System.Environment (getArgs)

fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

run :: Int -> Int
run = fib

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
