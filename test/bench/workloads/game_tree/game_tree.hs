import Data.List (minimumBy, transpose)
import Data.Ord (comparing)
import System.Environment (getArgs)

data Position = Position {mover :: Int, board :: [[Int]]}

data Tree a = Node a [Tree a]

instance Functor Tree where
  fmap f (Node x children) = Node (f x) (map (fmap f) children)

play :: Position -> Int -> Position
play (Position player columns) k = Position (-player) (changeAt k columns)
  where
    changeAt 0 (c : cs) = dropInto c : cs
    changeAt i (c : cs) = c : changeAt (i - 1 :: Int) cs
    dropInto (0 : cells) = player : cells
    dropInto (c : cells) = c : dropInto cells

legalMoves :: Position -> [Int]
legalMoves p = [k | k <- [2, 1, 3, 0, 4], board p !! k !! 3 == 0]

windows :: [a] -> [[a]]
windows l
  | length l < 4 = []
  | otherwise = take 4 l : windows (tail l)

linesOf :: [[Int]] -> [[Int]]
linesOf b = concat [b, concatMap windows (transpose b), map diagonal blocks, map (diagonal . reverse) blocks]
  where
    blocks = windows b
    diagonal [] = []
    diagonal (c : cs) = head c : diagonal (map tail cs)

worth :: Position -> Int
worth = sum . map lineWorth . linesOf . board
  where
    weight k = [0, 1, 5, 25, 10000] !! k
    lineWorth line
      | theirs == 0 = weight ours
      | ours == 0 = -weight theirs
      | otherwise = 0
      where
        ours = length (filter (== 1) line)
        theirs = length (filter (== -1) line)

isDecided :: Int -> Bool
isDecided w = w > 5000 || w < -5000

successors :: Position -> [Position]
successors p = map (play p) (legalMoves p)

searchTree :: Int -> Position -> Tree Int
searchTree depth = cut . fmap (\p -> mover p * worth p) . prune depth . unfold
  where
    unfold p = Node p (map unfold (successors p))
    prune 0 (Node x _) = Node x []
    prune d (Node x children) = Node x (map (prune (d - 1)) children)
    cut (Node x children) = Node x (if isDecided x then [] else map cut children)

negamax :: Int -> Int -> Tree Int -> Int
negamax _ _ (Node x []) = x
negamax start beta (Node _ children) = best start children
  where
    best alpha (t : ts) | alpha < beta = best (max alpha (-negamax (-beta) (-alpha) t)) ts
    best alpha _ = alpha

playOut :: Position -> [Position]
playOut p
  | isDecided (worth p) || null (legalMoves p) = [p]
  | otherwise = p : playOut (snd (minimumBy (comparing fst) replies))
  where
    replies = [(negamax (-100000) 100000 (searchTree 3 q), q) | q <- successors p]

run :: Int -> Int
run n = sum (map score [1 .. n])
  where
    start = Position 1 (replicate 5 (replicate 4 0))
    score k = length game + sum (map worth game)
      where
        game = playOut (foldl play start [k `rem` 5, k `quot` 5 `rem` 5, k `quot` 25 `rem` 5])

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
