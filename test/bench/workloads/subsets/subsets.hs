{-# OPTIONS_GHC -fno-full-laziness #-}

-- Without the option, GHC builds the subsets only once.
import Data.List (foldl')
import System.Environment (getArgs)

subsets :: Int -> [[Int]]
subsets 0 = [[]]
subsets n = rest ++ map (n :) rest
  where
    rest = subsets (n - 1)

count :: Int -> Int
count k = foldl' (\n s -> if sum s `rem` k == 0 then n + 1 else n) 0 (subsets 14)

run :: Int -> Int
run n = if n == 0 then 0 else count n + run (n - 1)

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
