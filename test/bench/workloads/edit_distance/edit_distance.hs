import System.Environment (getArgs)

nextRow :: [Int] -> [Int] -> Int -> [Int]
nextRow letters above letter = row
  where
    row = head above + 1 : cells letters above row
    cells [] _ _ = []
    cells (w : ws) (diagonal : up) (left : rest) =
      min (diagonal + (if w == letter then 0 else 1)) (min (head up) left + 1)
        : cells ws up rest

distance :: [Int] -> [Int] -> Int
distance a b = table !! length b !! length a
  where
    table = [0 ..] : zipWith (nextRow a) table b

word :: Int -> [Int]
word seed = map (`rem` 4) (take 200 (iterate (\x -> x * 48271 `rem` 2147483647) seed))

run :: Int -> Int
run n = sum [distance (word k) (word (k + 1000)) | k <- [1 .. n]]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
