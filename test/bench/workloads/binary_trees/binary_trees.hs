{-# LANGUAGE BangPatterns #-}

import System.Environment (getArgs)

data Tree = Leaf | Node !Tree !Int !Tree

make :: Int -> Int -> Tree
make !_ 0 = Leaf
make item depth = Node (make (2 * item) (depth - 1)) item (make (2 * item + 1) (depth - 1))

total :: Tree -> Int
total Leaf = 0
total (Node left item right) = total left + item + total right

churn :: Int -> Int -> Int
churn count depth = sum [total (make item depth) | item <- [1 .. count]]

run :: Int -> Int
run n =
  let !longLived = make 1 n
      !shortLived = sum [churn (2 ^ (n - depth + 4)) depth | depth <- [4, 8 .. n]]
   in shortLived + total longLived

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
