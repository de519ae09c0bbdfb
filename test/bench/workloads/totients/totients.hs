import System.Environment (getArgs)

euclid :: Int -> Int -> Int
euclid a b = if b == 0 then a else euclid b (a `rem` b)

totient :: Int -> Int
totient n = length [k | k <- [n, n - 1 .. 1], euclid n k == 1]

run :: Int -> Int
run n = sum (map totient [n, n - 1 .. 1])

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
