{-# LANGUAGE BangPatterns #-}

import System.Environment (getArgs)

data Heap = Empty | Node !Int !Int !Heap !Heap

rank :: Heap -> Int
rank Empty = 0
rank (Node r _ _ _) = r

node :: Int -> Heap -> Heap -> Heap
node key a b
  | rank a >= rank b = Node (rank b + 1) key a b
  | otherwise = Node (rank a + 1) key b a

merge :: Heap -> Heap -> Heap
merge Empty b = b
merge a Empty = a
merge a@(Node _ x al ar) b@(Node _ y bl br)
  | x <= y = node x al (merge ar b)
  | otherwise = node y bl (merge a br)

insert :: Int -> Heap -> Heap
insert key = merge (Node 1 key Empty Empty)

churn :: Int -> Int -> Heap -> Int
churn _ _ Empty = 0
churn count !seed (Node _ least l r)
  | count == 0 = least
  | otherwise =
      churn (count - 1) (seed * 48271 `mod` 2147483647) $
        insert (least + seed `mod` 1000) (merge l r)

run :: Int -> Int
run n = churn n 1 (foldr insert Empty [1000, 999 .. 1])

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
