import qualified Compression
import Data.List (foldl', sort, transpose)
import qualified GameTree
import qualified Inference
import qualified Parser
import qualified PowerSeries
import qualified Regex
import System.Environment (getArgs)

type Grid = [[[Int]]]

mixIn :: [Int] -> Int
mixIn = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0

scramble :: Int -> Int -> Int
scramble seed k = (seed * 1103 + k * 12347 + 7) `rem` 1000003

chunks :: Int -> [a] -> [[a]]
chunks _ [] = []
chunks k l = take k l : chunks k (drop k l)

byBoxes :: Grid -> Grid
byBoxes = map concat . concatMap transpose . chunks 3 . map (chunks 3)

isSingle :: [Int] -> Bool
isSingle [_] = True
isSingle _ = False

narrowFully :: Grid -> Grid
narrowFully grid
  | choices next == choices grid = grid
  | otherwise = narrowFully next
  where
    choices = sum . map length . concat
    next = narrowBy byBoxes (narrowBy transpose (narrowBy id grid))
    narrowBy view = view . map narrow . view
    narrow group = [if isSingle cell then cell else filter (`notElem` fixed) cell | cell <- group]
      where
        fixed = [d | [d] <- group]

solutions :: Grid -> [Grid]
solutions start
  | not (all (all isSound) [grid, transpose grid, byBoxes grid]) = []
  | all isSingle (concat grid) = [grid]
  | otherwise = concatMap (solutions . chunks 9) (guesses (concat grid))
  where
    grid = narrowFully start
    isSound group = not (any null group) && not (hasRepeat [d | [d] <- group])
    hasRepeat [] = False
    hasRepeat (x : xs) = x `elem` xs || hasRepeat xs
    guesses (cell : cells)
      | isSingle cell = map (cell :) (guesses cells)
      | otherwise = [[d] : cells | d <- cell]

sudoku :: Int -> Int
sudoku n = mixIn [mixIn (concat (concat (head (solutions (puzzle seed))))) | seed <- [1 .. n]]
  where
    puzzle seed = [[cell seed row column | column <- [0 .. 8]] | row <- [0 .. 8]]
    cell seed row column
      | scramble (seed * 81 + row * 9) (column * column) `rem` 100 < 55 = [1 .. 9]
      | otherwise = [1 + (3 * row + row `quot` 3 + column + seed) `rem` 9]

data Event = Event {time :: !Int, desk :: !Int, arrival :: !Int}

data Agenda = Done | Agenda Event Agenda Agenda

meld :: Agenda -> Agenda -> Agenda
meld Done b = b
meld a Done = a
meld a@(Agenda e al ar) b@(Agenda f bl br)
  | time e <= time f = Agenda e (meld ar b) al
  | otherwise = Agenda f (meld br a) bl

schedule :: Event -> Agenda -> Agenda
schedule e = meld (Agenda e Done Done)

stays :: [Int] -> Agenda -> [Int]
stays desks (Agenda (Event now k came) l r)
  | k == 3 = now - came : stays desks rest
  | otherwise = stays (replace k desks) (withNext (schedule (Event done (k + 1) came) rest))
  where
    rest = meld l r
    done = max now (desks !! k) + 1 + scramble now k `rem` (12 + 2 * k)
    replace 0 (_ : ds) = done : ds
    replace i (d : ds) = d : replace (i - 1 :: Int) ds
    next = now + 3 + scramble now 5 `rem` 15
    withNext = if k == 0 then schedule (Event next 0 next) else id

simulation :: Int -> Int
simulation n = mixIn (map summary (take n (chunks 50 (stays [0, 0, 0] (schedule (Event 0 0 0) Done)))))
  where
    summary batch = mixIn [maximum batch, sort batch !! 25, sum batch `quot` 50]

pascal :: Int -> Int
pascal n = foldl' (\total row -> (total * 31 + foldl' add 0 row) `rem` 1000003) count (take n triangle)
  where
    add a b = (a + b) `rem` 1000003
    triangle = iterate (\row -> zipWith add (0 : row) (row ++ [0])) [1]
    sums ((x : xs) : rows) = x : addLists (0 : xs) (0 : sums rows)
    addLists [] b = b
    addLists (a : as) (b : bs) = add a b : addLists as bs
    count = length (filter isPrime (take n (sums triangle)))
    isPrime k = k > 1 && all (\d -> k `rem` d /= 0) (takeWhile (\d -> d * d <= k) primes)
    primes = 2 : filter isPrime [3, 5 ..]

collatz :: Int -> Int
collatz k = if even k then k `quot` 2 else 3 * k + 1

run :: Int -> Int
run n =
  mixIn
    [ Parser.run (n * 8),
      GameTree.run (1 + n `quot` 10),
      PowerSeries.run (n * 5),
      Inference.run (n * 30),
      Compression.run (n * 2),
      Regex.run (n * 6),
      sudoku (1 + n `quot` 2),
      simulation (n * 20),
      pascal (n * 5),
      maximum [length (takeWhile (/= 1) (iterate collatz k)) | k <- [1 .. n * 200]]
    ]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
