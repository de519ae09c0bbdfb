import Data.List (delete, elemIndex, foldl', group, tails)
import Data.Maybe (fromJust)
import System.Environment (getArgs)

data Tree = Leaf Int Int | Branch Int Tree Tree

randomText :: Int -> String
randomText seed = syllables !! (seed `quot` 16 `rem` 11) ++ randomText (nextSeed seed)
  where
    syllables = ["the", "an", "ing", "er", "on", "re", "st", " ", " ", "al", "qui"]

nextSeed :: Int -> Int
nextSeed seed = seed * 48271 `rem` 2147483647

mergeBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
mergeBy _ [] b = b
mergeBy _ a [] = a
mergeBy before a@(x : xs) b@(y : ys)
  | before y x = y : mergeBy before a ys
  | otherwise = x : mergeBy before xs b

sortBy :: (a -> a -> Bool) -> [a] -> [a]
sortBy before = mergeAll . map (: [])
  where
    mergeAll [] = []
    mergeAll [l] = l
    mergeAll ls = mergeAll (pairs ls)
    pairs (a : b : rest) = mergeBy before a b : pairs rest
    pairs ls = ls

transform :: String -> String
transform block = map last (sortBy (<) (map (take n) (take n (tails (block ++ block)))))
  where
    n = length block

toFront :: String -> String -> [Int]
toFront _ [] = []
toFront table (c : cs) = fromJust (elemIndex c table) : toFront (c : delete c table) cs

fromFront :: String -> [Int] -> String
fromFront _ [] = []
fromFront table (k : ks) = let c = table !! k in c : fromFront (c : delete c table) ks

toRuns :: [Int] -> [(Int, Int)]
toRuns l = [(length g, head g) | g <- group l]

huffmanTree :: [Int] -> Tree
huffmanTree = combine . sortBy lighter . map (uncurry Leaf) . toRuns . sortBy (<)
  where
    weight (Leaf w _) = w
    weight (Branch w _ _) = w
    lighter a b = weight a < weight b
    combine (a : b : rest) = combine (mergeBy lighter rest [Branch (weight a + weight b) a b])
    combine trees = head trees

codeTable :: Tree -> [(Int, [Bool])]
codeTable (Leaf _ x) = [(x, [])]
codeTable (Branch _ a b) = branch False a ++ branch True b
  where
    branch bit part = [(x, bit : bits) | (x, bits) <- codeTable part]

decode :: Tree -> [Bool] -> [Int]
decode _ [] = []
decode root bits = descend root bits
  where
    descend (Leaf _ x) rest = x : decode root rest
    descend (Branch _ a b) (bit : rest) = descend (if bit then b else a) rest

compressBlock :: Int -> Int
compressBlock seed
  | fromFront table (decode tree bits) == column && concatMap (uncurry replicate) runs == codes =
    length bits * 7 + length runs
  | otherwise = 0
  where
    column = transform (take 150 (randomText (nextSeed seed)))
    table = map head (group (sortBy (<) column))
    codes = toFront table column
    runs = toRuns codes
    tree = huffmanTree codes
    book = codeTable tree
    bits = concatMap (fromJust . (`lookup` book)) codes

run :: Int -> Int
run n = foldl' (\total seed -> (total * 31 + compressBlock seed) `rem` 1000003) 0 [1 .. n]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
