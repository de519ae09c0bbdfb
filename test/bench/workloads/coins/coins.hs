import System.Environment (getArgs)

withCoin :: Int -> [Int] -> [Int]
withCoin coin ways = more
  where
    more = zipWith (\a b -> (a + b) `rem` 1000003) ways (replicate coin 0 ++ more)

search :: [Int] -> Int -> Int
search (x : rest) n = if x < 0 || n == 0 then x else search rest (n - 1)

run :: Int -> Int
run = search (foldr withCoin (1 : repeat 0) [1 .. 40])

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
