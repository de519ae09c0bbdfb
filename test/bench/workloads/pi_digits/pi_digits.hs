import System.Environment (getArgs)

spigot :: Integer -> Integer -> Integer -> Integer -> Int -> Int -> Int
spigot q r t k left total
  | left == 0 = total
  | digit == (4 * q + r) `quot` t =
      spigot (10 * q) (10 * (r - digit * t)) t k (left - 1) (total + fromInteger digit)
  | otherwise = spigot (q * k) ((2 * q + r) * width) (t * width) (k + 1) left total
  where
    digit = (3 * q + r) `quot` t
    width = 2 * k + 1

run :: Int -> Int
run n = spigot 1 0 1 1 n 0

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
