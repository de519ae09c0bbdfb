import System.Environment (getArgs)

data Tree = Leaf | Node !Tree !Int !Tree !Int

height :: Tree -> Int
height Leaf = 0
height (Node _ _ _ h) = h

node, rotateRight, rotateLeft, balance :: Tree -> Int -> Tree -> Tree
node l k r = Node l k r (1 + max (height l) (height r))
rotateRight (Node ll lk lr _) k r = node ll lk (node lr k r)
rotateRight l k r = node l k r
rotateLeft l k (Node rl rk rr _) = node (node l k rl) rk rr
rotateLeft l k r = node l k r
balance l k r
  | height l > height r + 1 = rotateRight (leanLeft l) k r
  | height r > height l + 1 = rotateLeft l k (leanRight r)
  | otherwise = node l k r

leanLeft, leanRight :: Tree -> Tree
leanLeft (Node l k r _) | height r > height l = rotateLeft l k r
leanLeft tree = tree
leanRight (Node l k r _) | height l > height r = rotateRight l k r
leanRight tree = tree

insert :: Int -> Tree -> Tree
insert key Leaf = node Leaf key Leaf
insert key tree@(Node l k r _)
  | key < k = balance (insert key l) k r
  | key > k = balance l k (insert key r)
  | otherwise = tree

fill :: Int -> Int -> Tree -> Tree
fill 0 _ tree = tree
fill count seed tree =
  fill (count - 1) (seed * 48271 `rem` 2147483647) $! insert (seed `rem` 50000) tree

weigh :: Tree -> Int
weigh Leaf = 0
weigh (Node l k r h) = weigh l + k * h + weigh r

run :: Int -> Int
run n = weigh (fill n 1 Leaf)

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
