import System.Environment (getArgs)

steps :: Int -> Int -> Int
steps x count
  | x == 1 = count
  | x `rem` 2 == 0 = steps (x `quot` 2) (count + 1)
  | otherwise = steps (3 * x + 1) (count + 1)

longest :: Int -> Int -> Int
longest 0 best = best
longest n best = longest (n - 1) (max best (steps n 0))

run :: Int -> Int
run n = longest n 0

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
