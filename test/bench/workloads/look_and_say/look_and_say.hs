{-# LANGUAGE BangPatterns #-}

import System.Environment (getArgs)

describe :: [Int] -> [Int]
describe (first : rest) = go first 1 [] rest
  where
    go !current !count said [] = reverse (current : count : said)
    go current count said (digit : digits)
      | digit == current = go current (count + 1) said digits
      | otherwise = go digit 1 (current : count : said) digits

run :: Int -> Int
run n = sum [length (iterate describe (start k) !! 25) | k <- [1 .. n]]
  where
    start k = [k `rem` 3 + 1, k `rem` 4 + 1, k `rem` 5 + 1]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
