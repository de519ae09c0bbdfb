import System.Environment (getArgs)

smooth, changes :: [Int] -> [Int]
smooth s = map (`quot` 2) (zipWith (+) s (tail s))
changes s = zipWith (-) (tail s) s

run :: Int -> Int
run n = sum (take n (filter (0 <) (changes (smooth (map (`rem` 1000) (iterate next 1))))))
  where
    next x = x * 48271 `rem` 2147483647

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
