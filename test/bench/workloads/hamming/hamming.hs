import System.Environment (getArgs)

merge :: [Integer] -> [Integer] -> [Integer]
merge a@(x : xs) b@(y : ys)
  | x < y = x : merge xs b
  | x > y = y : merge a ys
  | otherwise = x : merge xs ys

hamming :: [Integer]
hamming = 1 : merge (map (2 *) hamming) (merge (map (3 *) hamming) (map (5 *) hamming))

run :: Int -> Integer
run n = hamming !! n `rem` 1000000007

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
