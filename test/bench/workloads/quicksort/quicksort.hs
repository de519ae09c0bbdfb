import Data.List (foldl')
import System.Environment (getArgs)

sort :: [Int] -> [Int]
sort [] = []
sort (pivot : rest) = sort (filter (< pivot) rest) ++ pivot : sort (filter (>= pivot) rest)

randoms :: Int -> Int -> [Int]
randoms 0 _ = []
randoms count seed = seed : randoms (count - 1) (seed * 48271 `rem` 2147483647)

run :: Int -> Int
run n = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0 (sort (randoms n 123456789))

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
