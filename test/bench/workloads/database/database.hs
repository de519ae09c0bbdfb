import Data.List (foldl')
import System.Environment (getArgs)

data Trie a = Empty | Trie !a !(Trie a) !(Trie a)

data Order = Order {customer :: !Int, day :: !Int, status :: !Int, price :: !Int, items :: ![Int]}

table :: (Int -> a) -> Int -> Trie a
table f size = go 1 1
  where
    go key weight
      | key > size = Empty
      | otherwise = Trie (f key) (go (key + weight) (2 * weight)) (go (key + 2 * weight) (2 * weight))

get :: a -> Int -> Trie a -> a
get absent _ Empty = absent
get absent key (Trie value l r)
  | key == 1 = value
  | otherwise = get absent (key `quot` 2) (if even key then l else r)

change :: (a -> a) -> Int -> Trie a -> Trie a
change _ _ Empty = Empty
change f key (Trie value l r)
  | key == 1 = Trie (f value) l r
  | even key = Trie value (change f (key `quot` 2) l) r
  | otherwise = Trie value l (change f (key `quot` 2) r)

mapTrie :: (a -> a) -> Trie a -> Trie a
mapTrie _ Empty = Empty
mapTrie f (Trie value l r) = Trie (f value) (mapTrie f l) (mapTrie f r)

worth :: Order -> Int
worth o = price o + status o + sum (items o)

audit :: Int -> Trie Order -> Int
audit total Empty = total
audit total (Trie order l r) = audit (audit ((total * 3 + worth order) `rem` 1000003) l) r

hash :: Int -> Int -> Int
hash a b = (a * 7919 + b * 104729 + 17) `rem` 1000003

run :: Int -> Int
run n = fst (foldl' runRound (0, table newOrder n) [1 .. 6])
  where
    customerOf k = 1 + k `rem` (n `quot` 8)
    whole l = foldr seq l l
    newOrder i = Order (customerOf i) (hash i 1 `rem` 365) 0 (hash i 2 `rem` 1000) (whole [hash i k `rem` 50 | k <- [1 .. 1 + i `rem` 3]])
    index = table (\c -> whole [c - 1 + k * (n `quot` 8) | k <- [1 .. 7]]) (n `quot` 8)
    runRound (total, orders) r = result `seq` (result, next)
      where
        update trie k = change (if even k then ship else addItem (k `rem` 50)) (1 + hash k r * 7 `rem` n) trie
        ship o = o {status = status o + 1}
        addItem item o = o {price = price o + item, items = item : items o}
        updated = foldl' update orders [1 .. n `quot` 100]
        next = if even r then mapTrie (\o -> o {price = price o - price o `quot` 10}) updated else updated
        spending c = sum [worth o | i <- get [] c index, let o = get (Order 0 0 0 0 []) i next, day o <= 300]
        report = foldl' (\t k -> (t + spending (customerOf (hash k r))) `rem` 1000003) 0 [1 .. n `quot` 400]
        result = audit (total + report) next

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
