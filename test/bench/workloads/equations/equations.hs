import Data.List (foldl')
import System.Environment (getArgs)

numbers :: Int -> Int -> [Int]
numbers 0 _ = []
numbers n seed = seed `rem` 1000 : numbers (n - 1) ((seed * 75 + 74) `rem` 65537)

merge :: [Int] -> [Int] -> [Int]
merge [] y = y
merge x [] = x
merge (a : x) (b : y)
  | a <= b = a : merge x (b : y)
  | otherwise = b : merge (a : x) y

pairs :: [[Int]] -> [[Int]]
pairs (x : y : rest) = merge x y : pairs rest
pairs rest = rest

mergeAll :: [[Int]] -> [Int]
mergeAll [] = []
mergeAll [x] = x
mergeAll xs = mergeAll (pairs xs)

sort :: [Int] -> [Int]
sort x = mergeAll [[a] | a <- x]

runs :: [Int] -> [(Int, Int)]
runs [] = []
runs (a : x) = run 1 a x

run :: Int -> Int -> [Int] -> [(Int, Int)]
run n a (b : x) | a == b = run (n + 1) a x
run n a x = (n, a) : runs x

digest :: Int -> [(Int, Int)] -> Int
digest h [] = h
digest h ((n, a) : rest) = digest ((h * 31 + n * a) `rem` 1000003) rest

main :: IO ()
main = do
  [size] <- getArgs
  print (foldl' (+) 0
           [digest 0 (runs (sort (numbers 5000 i))) | i <- [1 .. read size]])
