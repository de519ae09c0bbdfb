import Data.List (foldl')
import Data.Maybe (fromMaybe, isJust)
import System.Environment (getArgs)

data Colour = R | B

data Tree a = Leaf | Node !Colour !(Tree a) !Int !a !(Tree a)

data Heap = Empty | Heap !Int !Int [Heap]

find :: Int -> Tree a -> Maybe a
find _ Leaf = Nothing
find key (Node _ l k v r)
  | key < k = find key l
  | key > k = find key r
  | otherwise = Just v

insert :: Int -> a -> Tree a -> Tree a
insert key value tree = case below tree of
  Node _ l k v r -> Node B l k v r
  Leaf -> Leaf
  where
    below Leaf = Node R Leaf key value Leaf
    below (Node colour l k v r)
      | key < k = left colour (below l) k v r
      | key > k = right colour l k v (below r)
      | otherwise = Node colour l key value r
    left B (Node R (Node R p x xv q) y yv c) z zv d = Node R (Node B p x xv q) y yv (Node B c z zv d)
    left B (Node R a y yv (Node R p x xv q)) z zv d = Node R (Node B a y yv p) x xv (Node B q z zv d)
    left colour l k v r = Node colour l k v r
    right B a x xv (Node R (Node R p z zv q) y yv d) = Node R (Node B a x xv p) z zv (Node B q y yv d)
    right B a x xv (Node R b y yv (Node R p z zv q)) = Node R (Node B a x xv b) y yv (Node B p z zv q)
    right colour l k v r = Node colour l k v r

foldTree :: (b -> Int -> a -> b) -> b -> Tree a -> b
foldTree f = go
  where
    go total Leaf = total
    go total (Node _ l k v r) = let left = go total l in left `seq` (go $! f left k v) r

meld :: Heap -> Heap -> Heap
meld Empty b = b
meld a Empty = a
meld a@(Heap p x xs) b@(Heap q y ys)
  | p <= q = Heap p x (b : xs)
  | otherwise = Heap q y (a : ys)

meldPairs :: [Heap] -> Heap
meldPairs [] = Empty
meldPairs [a] = a
meldPairs (a : b : others) = meld (meld a b) (meldPairs others)

graph :: Tree [(Int, Int)]
graph = foldl' (\tree node -> insert node (edgesOf node) tree) Leaf [0 .. 499]
  where
    hash a b = (a * a * 31 + b * 7919 + a * b * 131) `rem` 100003
    edgesOf node = [(hash node k `rem` 500, 1 + hash k node `rem` 20) | k <- [1 .. 5]]

search :: Tree Int -> Heap -> Tree Int
search settled Empty = settled
search settled (Heap distance node children)
  | isJust (find node settled) = search settled rest
  | otherwise = search (insert node distance settled) (foldl' relax rest (fromMaybe [] (find node graph)))
  where
    rest = meldPairs children
    relax heap (target, len)
      | isJust (find target settled) = heap
      | otherwise = meld (Heap (distance + len) target []) heap

run :: Int -> Int
run n = foldl' digest 0 [1 .. n]
  where
    histogram = foldTree (\counts _ d -> insert d (1 + fromMaybe 0 (find d counts)) counts) Leaf
    digest total start =
      foldTree (\s d count -> (s * 31 + d * count) `rem` 1000003) total $
        histogram (search Leaf (Heap 0 (start `rem` 500) []))

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
